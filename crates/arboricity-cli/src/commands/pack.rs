//! `arboricity pack`.

use std::path::PathBuf;

use anyhow::Result;
use arboricity::Packing;
use clap::Args;
use serde_json::json;

use crate::Status;
use crate::flags::{Common, TimeLimit};
use crate::session::{Job, Session};
use crate::summary::Answer;
use crate::words::count;

/// Find the most edge-disjoint spanning trees
#[derive(Args)]
#[command(after_help = "Examples:
  arboricity pack graph.txt -o trees.tsv --witness parts.txt
  arboricity pack graph.txt -k 2")]
pub struct Pack {
    /// Write the trees' edges: TSV, or by extension csv, json, graphml, gml or dot; - is standard output
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Write the vertex partition that proves the upper bound: a label and its part on each line
    #[arg(long, value_name = "OUT")]
    witness: Option<PathBuf>,
    /// Ask for K trees; the exit status is 1 where there are fewer
    #[arg(short = 'k', long = "trees", value_name = "K")]
    wanted: Option<u32>,
    #[command(flatten)]
    limit: TimeLimit,
    #[command(flatten)]
    common: Common,
}

impl Pack {
    pub fn run(&self) -> Result<Status> {
        let session = Session::new(&self.common)
            .writing(&self.output)
            .writing(&self.witness);
        session.time_limit(self.limit.duration).run(|job| {
            let found = arboricity::pack(job.graph, self.wanted, &job.control)?;
            self.write(job, &found)?;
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

    fn write(&self, job: &mut Job, found: &Packing) -> Result<()> {
        if let Some(path) = &self.output {
            let rows = job.graph.edges().iter().zip(found.tree_of());
            let (ends, trees): (Vec<[u32; 2]>, Vec<u32>) =
                rows.filter(|&(_, &tree)| tree != Packing::UNUSED).unzip();
            job.write_edges(path, &ends, false, &[("tree", &trees)])?;
        }
        let Some(path) = &self.witness else {
            return Ok(());
        };
        let vertices: Vec<u32> = (0..job.graph.vertex_count() as u32).collect();
        job.write_vertices(path, &vertices, false, &[("part", found.part_of())])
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
