//! The `arboricity` command.

use std::process::ExitCode;

fn main() -> ExitCode {
    arboricity_cli::run(std::env::args_os()).into()
}
