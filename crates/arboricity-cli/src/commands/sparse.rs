//! `arboricity sparse` and `arboricity rigid`.

use std::path::PathBuf;

use anyhow::Result;
use arboricity::{Goal, Question};
use arboricity_io::answers::Part;
use clap::Args;

use crate::Status;
use crate::ask::{Asking, Extras};

/// Find a largest (K, L)-sparse set of edges, or the heaviest, and its components
#[derive(Args)]
#[command(after_help = "Examples:
  arboricity sparse graph.txt -k 2 -l 2 -o edges.tsv
  arboricity sparse protein.csv -k 6 -l 6 --multiplicity bars -o answer.zip

A set of edges is sparse if no X vertices that have some of them have more than K·X - L.
With --multi and L < K, loops are edges.")]
pub struct Sparse {
    /// The edges that each vertex allows, from 1
    #[arg(short, value_name = "K", allow_negative_numbers = true)]
    k: u32,
    /// The edges that each vertex set has fewer, from 0 to 2K - 1
    #[arg(short, value_name = "L", allow_negative_numbers = true)]
    l: u32,
    #[command(flatten)]
    rest: Rest,
}

/// Tell whether bars and joints in the plane are rigid, and find the rigid clusters
#[derive(Args)]
#[command(after_help = "Examples:
  arboricity rigid bars.csv
  arboricity rigid bars.csv --keep-columns -o clusters.csv
  arboricity draw bars.csv --answer rigid --positions joints.csv -o clusters.svg

Each edge is a bar. The answer holds for joints in general position.")]
pub struct Rigid {
    #[command(flatten)]
    rest: Rest,
}

#[derive(Args)]
struct Rest {
    /// Write the clumps that prove a weight; without weights the components are the proof
    #[arg(long, value_name = "OUT", help_heading = "Files")]
    witness: Option<PathBuf>,
    #[command(flatten)]
    asking: Asking,
}

impl Rest {
    fn ask(&self, question: Question) -> Result<Status> {
        question.sparsity()?;
        self.asking.ask(
            question,
            &[(Part::Witness, &self.witness)],
            Extras::default(),
        )
    }
}

impl Sparse {
    pub fn run(&self) -> Result<Status> {
        self.rest.ask(Question {
            k: Some(self.k),
            l: Some(self.l),
            ..Goal::Sparse.into()
        })
    }
}

impl Rigid {
    pub fn run(&self) -> Result<Status> {
        self.rest.ask(Goal::Rigid.into())
    }
}
