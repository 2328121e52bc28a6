//! `arboricity orient`.

use std::path::PathBuf;

use anyhow::Result;
use arboricity::{Goal, OrientMethod, Question};
use arboricity_io::answers::Part;
use clap::Args;
use clap::builder::PossibleValuesParser;

use crate::Status;
use crate::ask::{Asking, Extras, Start};
use crate::capacity::Capacity;
use crate::flags::{Degree, Weights};

/// Direct the edges so that the largest indegree is smallest (the pseudoarboricity)
#[derive(Args)]
#[command(after_help = "Examples:
  arboricity orient graph.txt -o arcs.tsv --witness witness.txt
  arboricity orient graph.txt --minimize out --pseudoforests -o arcs.dot
  arboricity orient flights.csv --weight seats -o arcs.csv

Weights are balanced to within a factor of 2, by the method asahiro.")]
pub struct Orient {
    /// Write the vertex set that proves the lower bound
    #[arg(long, value_name = "OUT", help_heading = "Files")]
    witness: Option<PathBuf>,
    /// How to find the orientation [default: exact]
    #[arg(long, value_name = "M", value_parser = PossibleValuesParser::new(OrientMethod::NAMES))]
    method: Option<String>,
    /// The scheme's accuracy, above 0; implies --method scheme
    #[arg(long, value_name = "E", allow_hyphen_values = true, conflicts_with = Weights::GROUP)]
    epsilon: Option<f64>,
    /// The degree to keep small
    #[arg(long, value_name = "DEGREE", value_enum, default_value_t)]
    minimize: Degree,
    /// Add a column that splits the edges into as many pseudoforests as the largest degree
    #[arg(long)]
    pseudoforests: bool,
    #[command(flatten)]
    capacity: Capacity,
    #[command(flatten)]
    start: Start,
    #[command(flatten)]
    asking: Asking,
}

impl Orient {
    pub fn run(&self) -> Result<Status> {
        let question = Question {
            method: self.method.clone(),
            epsilon: self.epsilon,
            is_outward: self.minimize == Degree::Out,
            ..Goal::Orientation.into()
        };
        let extras = Extras {
            capacity: Some(&self.capacity),
            start: Some(&self.start),
            pseudoforests: self.pseudoforests,
            groups: None,
        };
        self.asking
            .ask(question, &[(Part::Witness, &self.witness)], extras)
    }
}
