//! `arboricity densest`.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use arboricity::{Goal, Question};
use arboricity_io::answers::Part;
use clap::Args;

use crate::Status;
use crate::ask::{Asking, Extras};
use crate::flags::Weights;
use crate::grouping::Groups;

/// Find the vertex set with the most edges, or the most weight, per vertex
#[derive(Args)]
#[command(after_help = "Examples:
  arboricity densest graph.txt -o set.tsv --certificate shares.tsv
  arboricity densest trade.csv --weight volume
  arboricity densest reviews.csv --top 10 --discount log -o groups.zip
  arboricity densest graph.txt --around ann --hops 2
  arboricity densest graph.txt --fractional-arboricity")]
pub struct Densest {
    /// Write the set's vertices with no header
    #[arg(long, value_name = "OUT", help_heading = "Files")]
    witness: Option<PathBuf>,
    /// Write the fractional orientation that proves the upper bound
    #[arg(long, value_name = "OUT", help_heading = "Files")]
    certificate: Option<PathBuf>,
    /// Count edges per vertex less one; the ceiling of the answer is the arboricity
    #[arg(long, conflicts_with_all = ["certificate", "epsilon", Weights::GROUP, Groups::GROUP])]
    fractional_arboricity: bool,
    /// Settle for a set whose density is within a factor of 1 + E of the best
    #[arg(long, value_name = "E", allow_hyphen_values = true, conflicts_with_all = [Weights::GROUP, Groups::GROUP])]
    epsilon: Option<f64>,
    #[command(flatten)]
    groups: Groups,
    #[command(flatten, next_help_heading = None::<&str>)]
    asking: Asking,
}

impl Densest {
    pub fn run(&self) -> Result<Status> {
        let goal = if self.fractional_arboricity {
            Goal::FractionalArboricity
        } else {
            Goal::Densest
        };
        let question = self.groups.refine(Question {
            epsilon: self.epsilon,
            ..goal.into()
        })?;
        let proofs = [
            (Part::Witness, &self.witness),
            (Part::Certificate, &self.certificate),
        ];
        ensure!(
            self.witness.is_none() || question.goal != Goal::Groups,
            "groups are written by -o, and proved by --certificate"
        );
        let extras = Extras {
            groups: Some(&self.groups),
            ..Extras::default()
        };
        self.asking.ask(question, &proofs, extras)
    }
}
