//! `arboricity layers`.

use std::path::PathBuf;

use anyhow::Result;
use arboricity::{Counted, Goal, Question};
use arboricity_io::answers::Part;
use clap::Args;

use crate::Status;
use crate::ask::{Asking, Extras};

/// Find the density of every vertex: the densest set is layer 0, the densest of the rest layer 1, and so on
#[derive(Args)]
#[command(after_help = "Examples:
  arboricity layers graph.txt -o layers.tsv --certificate shares.tsv
  arboricity layers trade.csv --weight volume -o layers.csv")]
pub struct Layers {
    /// Write the fractional orientation that proves every density
    #[arg(long, value_name = "OUT", help_heading = "Files")]
    certificate: Option<PathBuf>,
    /// FILE is a hypergraph, read as for assign: count sets, and not edges
    #[arg(long)]
    sets: bool,
    #[command(flatten)]
    asking: Asking,
}

impl Layers {
    pub fn run(&self) -> Result<Status> {
        let proofs = [(Part::Certificate, &self.certificate)];
        let counted = if self.sets {
            Counted::Sets
        } else {
            Counted::Edges
        };
        self.asking.ask(
            Question {
                counted,
                ..Goal::Layers.into()
            },
            &proofs,
            Extras::default(),
        )
    }
}
