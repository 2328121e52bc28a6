//! `arboricity forests`.

use std::path::PathBuf;

use anyhow::Result;
use arboricity::Witness;
use clap::Args;

use crate::Status;
use crate::destination::{TableDestination, Target};
use crate::flags::{Common, ForestChoice, TimeLimit};
use crate::session::Session;
use crate::summary::{Answer, forest_proof};

/// Split the edges into the fewest forests (the default command)
#[derive(Args)]
#[command(after_help = "Examples:
  arboricity forests graph.txt -o forests.tsv --witness witness.txt
  arboricity forests ties.csv --keep-columns -o ties.parquet
  arboricity forests graph.txt --epsilon 0.1 --json")]
pub struct Forests {
    #[command(flatten)]
    destination: TableDestination,
    /// Write the vertex set that proves the lower bound
    #[arg(long, value_name = "OUT")]
    witness: Option<PathBuf>,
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
        let (result, proof) = (self.destination.target()?, Target::witness(&self.witness)?);
        let session = Session::new(&self.common)
            .answering(&self.destination)
            .writing(&self.witness);
        session.time_limit(self.limit.duration).run(|job| {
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
