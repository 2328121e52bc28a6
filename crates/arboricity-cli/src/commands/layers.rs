//! `arboricity layers`.

use std::path::PathBuf;

use anyhow::Result;
use arboricity::Goal;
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
    #[arg(long, value_name = "OUT")]
    certificate: Option<PathBuf>,
    #[command(flatten)]
    asking: Asking,
}

impl Layers {
    pub fn run(&self) -> Result<Status> {
        let proofs = [(Part::Certificate, &self.certificate)];
        self.asking
            .ask(Goal::Layers.into(), &proofs, Extras::default())
    }
}
