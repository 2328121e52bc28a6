//! `arboricity pack`.

use std::path::PathBuf;

use anyhow::Result;
use arboricity::{Goal, Question};
use arboricity_io::answers::Part;
use clap::Args;

use crate::Status;
use crate::ask::{Asking, Extras};

/// Find the most edge-disjoint spanning trees, or the cheapest K
#[derive(Args)]
#[command(after_help = "Examples:
  arboricity pack graph.txt -o trees.tsv --witness parts.txt
  arboricity pack graph.txt -k 2
  arboricity pack cables.csv -k 2 --weight cost -o trees.csv")]
pub struct Pack {
    /// Write the vertex partition that proves the upper bound: a label and its part on each line. With weights, the clumps
    #[arg(long, value_name = "OUT", help_heading = "Files")]
    witness: Option<PathBuf>,
    /// Ask for K trees; the exit status is 1 where there are fewer
    #[arg(short, long = "trees", value_name = "K")]
    k: Option<u32>,
    #[command(flatten)]
    asking: Asking,
}

impl Pack {
    pub fn run(&self) -> Result<Status> {
        let question = Question {
            k: self.k,
            ..Goal::Trees.into()
        };
        self.asking.ask(
            question,
            &[(Part::Witness, &self.witness)],
            Extras::default(),
        )
    }
}
