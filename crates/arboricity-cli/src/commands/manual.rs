//! `arboricity completions` and `arboricity man`, both made from the definitions of the flags.

use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::{Context, Result};
use clap::{Args, CommandFactory};
use clap_complete::Shell;

use super::Cli;
use crate::Status;

/// Print a completion script for a shell
#[derive(Args)]
#[command(after_help = "Example:
  arboricity completions bash > arboricity.bash")]
pub struct Completions {
    /// The shell that will run the script
    shell: Shell,
}

impl Completions {
    pub fn run(&self) -> Result<Status> {
        // The generator panics on a write error, so it writes to memory.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "arboricity", &mut script);
        io::stdout().write_all(&script)?;
        Ok(Status::Answered)
    }
}

/// Print the man page, or write one for every command
#[derive(Args)]
#[command(after_help = "Examples:
  arboricity man > arboricity.1
  arboricity man --directory man1")]
pub struct Man {
    /// Write arboricity.1 and a page for each command into DIR
    #[arg(long, value_name = "DIR")]
    directory: Option<PathBuf>,
}

impl Man {
    pub fn run(&self) -> Result<Status> {
        match &self.directory {
            Some(directory) => std::fs::create_dir_all(directory)
                .and_then(|()| clap_mangen::generate_to(Cli::command(), directory))
                .with_context(|| format!("cannot write into {}", directory.display()))?,
            None => clap_mangen::Man::new(Cli::command()).render(&mut io::stdout())?,
        }
        Ok(Status::Answered)
    }
}
