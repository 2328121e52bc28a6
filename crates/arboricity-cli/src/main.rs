//! The `arboricity` command.

use std::process::ExitCode;

use arboricity_cli::HugePages;

#[global_allocator]
static ALLOCATOR: HugePages = HugePages;

fn main() -> ExitCode {
    arboricity_io::silence_parser_panics();
    arboricity_cli::run(std::env::args_os()).into()
}
