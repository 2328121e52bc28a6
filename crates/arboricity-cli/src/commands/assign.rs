//! `arboricity assign`.

use std::path::PathBuf;

use anyhow::Result;
use arboricity::{Goal, Question};
use arboricity_io::answers::Part;
use clap::Args;

use crate::Status;
use crate::ask::{Asking, Extras, Start};
use crate::capacity::Capacity;

/// Give each job one of its machines, so that the loads are as even as they can be
#[derive(Args)]
#[command(after_help = "Examples:
  arboricity assign pairs.csv -o plan.tsv
  arboricity assign shards.csv --job shard --choices first,second,third --copies 2
  arboricity assign lists.txt --format sets --capacity disks.tsv --witness full.txt")]
pub struct Assign {
    /// Give each job R different machines
    #[arg(long, value_name = "R", default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..))]
    copies: u32,
    /// Write the machines that prove the lower bound, or that are overfull
    #[arg(long, value_name = "OUT", help_heading = "Files")]
    witness: Option<PathBuf>,
    #[command(flatten)]
    capacity: Capacity,
    #[command(flatten)]
    start: Start,
    #[command(flatten)]
    asking: Asking,
}

impl Assign {
    pub fn run(&self) -> Result<Status> {
        let question = Question {
            k: Some(self.copies),
            ..Goal::Assignment.into()
        };
        let extras = Extras {
            capacity: Some(&self.capacity),
            start: Some(&self.start),
            ..Extras::default()
        };
        self.asking
            .ask(question, &[(Part::Witness, &self.witness)], extras)
    }
}
