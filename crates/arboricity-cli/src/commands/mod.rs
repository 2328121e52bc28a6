//! The commands. Adding one is a module here and a line in each of the two lists below.

mod assign;
mod convert;
mod densest;
mod draw;
mod filter;
mod forests;
mod layers;
mod manual;
mod orient;
mod pack;
mod sparse;
mod verify;

use anyhow::Result;
use clap::{Parser, Subcommand};

use crate::Status;

/// Split a graph's edges into the fewest forests, with a proof
#[derive(Parser)]
#[command(
    name = "arboricity",
    bin_name = "arboricity",
    version,
    max_term_width = 100
)]
#[command(override_usage = "arboricity [COMMAND] [OPTIONS] <FILE>")]
#[command(after_help = "Examples:
  arboricity graph.txt
  arboricity forests graph.txt -o answer.zip
  arboricity verify graph.txt answer.zip

Exit status: 0 for an answer, 1 for a rejected result or an infeasible limit,
2 for bad input, usage or I/O, 130 after Ctrl-C.")]
pub struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Forests(forests::Forests),
    Orient(orient::Orient),
    Assign(assign::Assign),
    Convert(convert::Convert),
    Densest(densest::Densest),
    Layers(layers::Layers),
    Pack(pack::Pack),
    Sparse(sparse::Sparse),
    Rigid(sparse::Rigid),
    Filter(filter::Filter),
    Verify(verify::Verify),
    Draw(draw::Draw),
    Completions(manual::Completions),
    Man(manual::Man),
}

impl Cli {
    pub fn run(&self) -> Result<Status> {
        match &self.command {
            Command::Forests(command) => command.run(),
            Command::Orient(command) => command.run(),
            Command::Assign(command) => command.run(),
            Command::Convert(command) => command.run(),
            Command::Densest(command) => command.run(),
            Command::Layers(command) => command.run(),
            Command::Pack(command) => command.run(),
            Command::Sparse(command) => command.run(),
            Command::Rigid(command) => command.run(),
            Command::Filter(command) => command.run(),
            Command::Verify(command) => command.run(),
            Command::Draw(command) => command.run(),
            Command::Completions(command) => command.run(),
            Command::Man(command) => command.run(),
        }
    }
}
