//! `arboricity pack`.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use arboricity::Cheapest;
use arboricity_io::Purpose;
use clap::Args;
use serde_json::json;

use super::backbone::Sought;
use crate::Status;
use crate::answer::Answer;
use crate::destination::{TableDestination, Target};
use crate::flags::{Common, TimeLimit, Weights};
use crate::session::Session;
use crate::words::count;

/// Find the most edge-disjoint spanning trees, or the cheapest K
#[derive(Args)]
#[command(after_help = "Examples:
  arboricity pack graph.txt -o trees.tsv --witness parts.txt
  arboricity pack graph.txt -k 2
  arboricity pack cables.csv -k 2 --weight cost -o trees.csv")]
pub struct Pack {
    #[command(flatten)]
    destination: TableDestination,
    /// Write the vertex partition that proves the upper bound: a label and its part on each line. With weights, the clumps
    #[arg(long, value_name = "OUT")]
    witness: Option<PathBuf>,
    /// Ask for K trees; the exit status is 1 where there are fewer
    #[arg(short = 'k', long = "trees", value_name = "K")]
    wanted: Option<u32>,
    #[command(flatten)]
    weights: Weights,
    #[command(flatten)]
    limit: TimeLimit,
    #[command(flatten)]
    common: Common,
}

impl Pack {
    pub fn run(&self) -> Result<Status> {
        ensure!(
            self.wanted.is_some()
                || !self.weights.are_wanted()
                || self.common.read_options().filters(),
            "weights need -k K, the number of trees, or --min-weight"
        );
        let (result, proof) = (self.destination.target()?, Target::witness(&self.witness)?);
        let session = Session::new(&self.common)
            .weights(
                &self.weights,
                match self.wanted {
                    Some(_) if self.weights.are_wanted() => Purpose::Cheapest,
                    _ => Purpose::Filter,
                },
            )
            .answering(&self.destination)
            .writing(&self.witness);
        session.time_limit(self.limit.duration).run(|job| {
            let found = match self.wanted.zip(job.input.weights.as_ref()) {
                None => arboricity::pack(job.graph, self.wanted, &job.control)?,
                Some((k, weights)) => {
                    match arboricity::cheapest_trees(job.graph, k, weights, &job.control)? {
                        Cheapest::TooFew(found) => found,
                        Cheapest::Trees(found) => {
                            let answer =
                                Sought::CheapestTrees.report(job, &found, result, proof)?;
                            return Ok(answer.with_feasible(Some(true)));
                        }
                    }
                }
            };
            job.write_classes(result, "tree", found.tree_of())?;
            if let Some(proof) = proof {
                let vertices: Vec<u32> = (0..job.graph.vertex_count() as u32).collect();
                let parts: Vec<u64> = found.part_of().iter().map(|&part| part.into()).collect();
                job.write_vertices(proof, &vertices, false, &[("part", &parts)])?;
            }
            let (value, upper) = (found.value(), found.upper_bound());
            let answer = Answer::new(format!("Edge-disjoint spanning trees: {value}"))
                .with("method", "exact")
                .with("value", value);
            let answer = bounded(
                answer,
                value,
                upper,
                found.part_count(),
                found.crossing_edges(),
            );
            Ok(match self.wanted {
                None => answer,
                Some(wanted) if value >= wanted => answer.with_feasible(Some(true)),
                Some(wanted) if upper < wanted => answer
                    .then(&format!(
                        "Infeasible: there is no room for {}.",
                        count(wanted, "tree")
                    ))
                    .with_feasible(Some(false)),
                Some(_) => answer
                    .then("Undecided: the search was stopped.")
                    .with_feasible(None),
            })
        })
    }
}

/// Adds what a partition, which allows `upper` trees, shows about `value` trees.
pub(super) fn bounded(
    answer: Answer,
    value: u32,
    upper: u32,
    parts: usize,
    crossing: usize,
) -> Answer {
    let verdict = if value == upper {
        "Optimal".to_owned()
    } else {
        format!("There are at most {upper}")
    };
    let proof = match (parts, crossing) {
        (..2, _) if value == upper => "Optimal: the graph has fewer than two vertices.".to_owned(),
        (..2, _) => "Not proved optimal: the partition has one part.".to_owned(),
        (_, 0) => {
            format!("Optimal: the graph is disconnected, with no edge between {parts} parts.")
        }
        _ => format!(
            "{verdict}: {parts} parts are joined by {}, and each tree needs {} of them.",
            count(crossing, "edge"),
            parts - 1
        ),
    };
    let answer = answer
        .then(&proof)
        .with("lower_bound", value)
        .with("upper_bound", upper)
        .with("optimal", value == upper);
    answer.with(
        "witness",
        json!({"parts": parts, "crossing_edges": crossing}),
    )
}
