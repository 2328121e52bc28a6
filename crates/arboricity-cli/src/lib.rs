//! The `arboricity` command as a function, so that the binary and the Python package share it.
//!
//! Each command is a module of `commands` that turns its flags into a question, which `ask` answers and writes. All else
//! is the same for every command and lives in `session`: reading, progress, Ctrl-C, files and the summary.

mod allocator;
mod ask;
mod capacity;
mod commands;
mod destination;
mod files;
mod flags;
mod grouping;
mod interrupt;
mod phases;
mod progress;
mod session;

use std::ffi::OsString;
use std::io::{self, Write};
use std::path::Path;

use clap::error::{ContextKind, ErrorKind};
use clap::{CommandFactory, Parser};

pub use allocator::HugePages;
use commands::Cli;
pub use flags::MAX_THREADS;

/// The exit status. Of several graphs, the greatest counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Answered = 0,
    /// A result was rejected, or a stated limit is infeasible.
    Refuted = 1,
    /// Bad input, usage or I/O.
    Failed = 2,
    Interrupted = 130,
}

/// Runs a command line, whose first item is the program's name, and returns the exit status.
///
/// This takes over the process's handlers for Ctrl-C, SIGTERM and SIGHUP, which may end the process,
/// and tunes its `malloc`. Under [`HugePages`], a lack of memory ends the process with status 2.
pub fn run(args: impl IntoIterator<Item = OsString>) -> u8 {
    allocator::fix_thresholds();
    let status = match parse(args.into_iter().collect()) {
        Ok(cli) => {
            allocator::ending_without_memory(|| cli.run()).unwrap_or_else(|error| report(&error))
        }
        Err(error) => report_usage(&error),
    };
    status as u8
}

/// Parses the arguments. Where they name no command, the command is `forests`.
fn parse(mut args: Vec<OsString>) -> Result<Cli, clap::Error> {
    let error = match Cli::try_parse_from(&args) {
        Err(error)
            if matches!(
                error.kind(),
                ErrorKind::InvalidSubcommand | ErrorKind::UnknownArgument
            ) =>
        {
            error
        }
        outcome => return outcome,
    };
    // A command's name among the arguments may be misplaced, or be the value of a flag.
    let cli = Cli::command();
    let names_command = args
        .iter()
        .skip(1)
        .any(|arg| cli.find_subcommand(arg).is_some());
    if args
        .get(1)
        .is_some_and(|arg| cli.find_subcommand(arg).is_some())
    {
        return Err(error);
    }
    args.insert(1, "forests".into());
    let is_word = |arg: &OsString| {
        !Path::new(arg).exists() && arg.as_encoded_bytes().iter().all(u8::is_ascii_alphabetic)
    };
    let is_misspelt =
        error.get(ContextKind::SuggestedSubcommand).is_some() && args.get(2).is_some_and(is_word);
    let means_command = names_command || is_misspelt;
    Cli::try_parse_from(args).map_err(|second| {
        if means_command && second.kind() == ErrorKind::UnknownArgument
            || names_command && !second.use_stderr()
        {
            error
        } else {
            second
        }
    })
}

/// Prints an error as one line. A reader that closed its pipe has all it wants, and is no error.
fn report(error: &anyhow::Error) -> Status {
    if error
        .downcast_ref::<io::Error>()
        .is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
    {
        return Status::Answered;
    }
    let _ = writeln!(io::stderr(), "error: {error:#}");
    Status::Failed
}

/// Prints help, the version or a usage error. A bad value needs only the line that names it.
fn report_usage(error: &clap::Error) -> Status {
    let _ = match error.kind() {
        ErrorKind::ValueValidation => writeln!(
            io::stderr(),
            "{}",
            error.to_string().lines().next().unwrap_or_default()
        ),
        _ => error.print(),
    };
    if error.use_stderr() {
        Status::Failed
    } else {
        Status::Answered
    }
}
