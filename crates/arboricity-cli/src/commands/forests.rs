//! `arboricity forests`.

use std::path::PathBuf;

use anyhow::Result;
use arboricity::{ForestMethod, Goal, Question};
use arboricity_io::answers::Part;
use clap::Args;
use clap::builder::PossibleValuesParser;

use crate::Status;
use crate::ask::{Asking, Extras, Start};

/// Split the edges into the fewest forests (the default command)
#[derive(Args)]
#[command(after_help = "Examples:
  arboricity forests graph.txt -o answer.zip
  arboricity forests graph.txt -o forests.tsv --witness witness.txt
  arboricity forests ties.csv --keep-columns -o ties.parquet
  arboricity forests graph.txt --epsilon 0.1 --json
  arboricity forests trade.csv -k 3 --weight volume -o backbone.csv")]
pub struct Forests {
    /// Write the vertex set that proves the lower bound, or with -k the clumps
    #[arg(long, value_name = "OUT", help_heading = "Files")]
    witness: Option<PathBuf>,
    /// Keep the most edges, or the most weight, that K forests hold
    #[arg(short, long = "forests", value_name = "K")]
    k: Option<u32>,
    /// How to find the forests [default: exact]
    #[arg(long, value_name = "M", value_parser = PossibleValuesParser::new(ForestMethod::NAMES))]
    method: Option<String>,
    /// The scheme's accuracy, above 0; implies --method scheme
    #[arg(long, value_name = "E", allow_hyphen_values = true)]
    epsilon: Option<f64>,
    #[command(flatten)]
    start: Start,
    #[command(flatten)]
    asking: Asking,
}

impl Forests {
    pub fn run(&self) -> Result<Status> {
        let question = Question {
            k: self.k,
            method: self.method.clone(),
            epsilon: self.epsilon,
            ..Goal::Forests.into()
        };
        self.asking.ask(
            question,
            &[(Part::Witness, &self.witness)],
            Extras {
                start: Some(&self.start),
                ..Extras::default()
            },
        )
    }
}
