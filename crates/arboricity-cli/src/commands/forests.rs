//! `arboricity forests`.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use arboricity::{ForestMethod, Witness};
use arboricity_io::Purpose;
use clap::Args;

use super::backbone::Sought;
use crate::Status;
use crate::answer::Answer;
use crate::destination::{TableDestination, Target};
use crate::flags::{Common, ForestChoice, TimeLimit, Weights};
use crate::proofs::forest_proof;
use crate::session::Session;

/// Split the edges into the fewest forests (the default command)
#[derive(Args)]
#[command(after_help = "Examples:
  arboricity forests graph.txt -o forests.tsv --witness witness.txt
  arboricity forests ties.csv --keep-columns -o ties.parquet
  arboricity forests graph.txt --epsilon 0.1 --json
  arboricity forests trade.csv -k 3 --weight volume -o backbone.csv")]
pub struct Forests {
    #[command(flatten)]
    destination: TableDestination,
    /// Write the vertex set that proves the lower bound, or with -k the clumps
    #[arg(long, value_name = "OUT")]
    witness: Option<PathBuf>,
    /// Keep the most edges, or the most weight, that K forests hold
    #[arg(short = 'k', long = "forests", value_name = "K")]
    most: Option<u32>,
    #[command(flatten)]
    weights: Weights,
    #[command(flatten)]
    choice: ForestChoice,
    #[command(flatten)]
    limit: TimeLimit,
    #[command(flatten)]
    common: Common,
}

impl Forests {
    pub fn run(&self) -> Result<Status> {
        let method = self.choice.method()?;
        ensure!(
            self.most.is_none() || method == ForestMethod::Exact,
            "-k belongs to the method 'exact'"
        );
        ensure!(
            self.most.is_some()
                || !self.weights.are_wanted()
                || self.common.read_options().filters(),
            "weights need -k K, the number of forests to fill, or --min-weight; the fewest forests hold every edge"
        );
        let (result, proof) = (self.destination.target()?, Target::witness(&self.witness)?);
        let session = Session::new(&self.common)
            .weights(
                &self.weights,
                self.most.map_or(Purpose::Filter, |_| Purpose::Heaviest),
            )
            .answering(&self.destination)
            .writing(&self.witness);
        session.time_limit(self.limit.duration).run(|job| {
            if let Some(k) = self.most {
                let weights = job.input.weights.as_deref();
                let found = arboricity::heaviest_forests(job.graph, k, weights, &job.control)?;
                return Sought::forests(weights.is_some()).report(job, &found, result, proof);
            }
            let found = arboricity::forests(job.graph, method, &job.control)?;
            job.write_classes(result, "forest", found.partition.forest_of())?;
            job.write_witness(proof, found.witness.vertices())?;
            Ok(answer(method.name(), found.value(), &found.witness))
        })
    }
}

/// The answer that there are `value` forests.
pub(super) fn answer(method: &str, value: u32, witness: &Witness) -> Answer {
    let (lower, vertices, edges) = (
        witness.forest_bound(),
        witness.vertices().len(),
        witness.edge_count(),
    );
    let headline = if value == lower {
        format!("Arboricity: {value}")
    } else {
        format!("Forests: {value} (method {method})")
    };
    Answer::new(format!(
        "{headline}\n{}",
        forest_proof(value, lower, vertices, edges)
    ))
    .with("method", method)
    .with_bounds(value, lower)
    .with_witness(vertices, edges)
}
