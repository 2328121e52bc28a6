//! A program against all that the three crates made public in commit 7856e4c. It builds and passes
//! there, and must do so unchanged in every later version.

mod algorithms;
mod files;

#[global_allocator]
static ALLOCATOR: arboricity_cli::HugePages = arboricity_cli::HugePages;

/// Builds only for a type that threads may share.
fn shared<T: std::fmt::Debug + Send + Sync + Unpin>() {}

/// Builds only for a shared type that can be cloned.
fn cloned<T: Clone + std::fmt::Debug + Send + Sync + Unpin>() {}

/// Builds only for a plain value.
fn plain<T: Copy + PartialEq + std::fmt::Debug + Send + Sync>() {}

#[test]
fn the_command_runs_as_a_function() {
    let run = |arguments: [&str; 2]| -> u8 { arboricity_cli::run(arguments.map(Into::into)) };
    assert_eq!(run(["arboricity", "--version"]), 0);
    assert_eq!(run(["arboricity", "no such file"]), 2);
}
