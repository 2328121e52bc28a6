//! The `arboricity` command.

mod huge_pages;

use std::process::ExitCode;

#[global_allocator]
static ALLOCATOR: huge_pages::HugePages = huge_pages::HugePages;

fn main() -> ExitCode {
    arboricity_cli::run(std::env::args_os()).into()
}
