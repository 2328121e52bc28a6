//! End-to-end tests: each runs the built binary in a directory of its own.

mod answers;
mod assignments;
mod backbones;
mod claims;
mod densities;
mod errors;
mod files;
mod filter;
mod groups;
#[cfg(unix)]
mod manual;
mod outputs;
mod pictures;
mod pipelines;
#[cfg(unix)]
mod process;
mod public_graphs;
mod questions;
mod reading;
mod released;
mod round_trips;
mod sparsity;

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use serde_json::Value;
use tempfile::TempDir;

const BINARY: &str = env!("CARGO_BIN_EXE_arboricity");

fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// Says why a test does not run. The harness would swallow an `eprintln!` of a test that passes.
fn skip(reason: &str) {
    use std::io::Write;
    let _ = writeln!(std::io::stderr(), "skipped: {reason}");
}

/// A directory to run the command in.
struct Desk(TempDir);

impl Desk {
    /// A directory that holds the graph `g.txt`.
    fn with(graph: &str) -> Self {
        let desk = Self(TempDir::new().unwrap());
        desk.put("g.txt", graph);
        desk
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn put(&self, name: &str, text: &str) {
        std::fs::write(self.path(name), text).unwrap();
    }

    fn get(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    fn names(&self) -> Vec<String> {
        let entries = std::fs::read_dir(self.0.path()).unwrap();
        let mut names: Vec<String> = entries
            .map(|entry| entry.unwrap().file_name().into_string().unwrap())
            .collect();
        names.sort();
        names
    }

    /// The command with the arguments in `line`, which are split at white space.
    fn command(&self, line: &str) -> Command {
        let mut command = Command::new(BINARY);
        command
            .current_dir(self.0.path())
            .args(line.split_whitespace());
        command
    }

    /// Runs `line`, which must end with `status`, and gives standard output and standard error.
    #[track_caller]
    fn run(&self, line: &str, status: i32) -> (String, String) {
        let output = self.command(line).output().unwrap();
        let streams = streams(&output);
        assert_eq!(output.status.code(), Some(status), "{line}: {streams:?}");
        streams
    }

    /// The summary of `line`, which must succeed.
    #[track_caller]
    fn json(&self, line: &str) -> Value {
        serde_json::from_str(&self.run(&format!("{line} --json"), 0).0).unwrap()
    }

    /// Runs both commands, which must agree on `fields`, and gives the summary of the first.
    #[track_caller]
    fn confirm(&self, solve: &str, verify: &str, fields: &[&str]) -> Value {
        let (solved, checked) = (self.json(solve), self.json(verify));
        for &field in fields {
            assert!(solved.get(field).is_some(), "{solve} gives no {field}");
            assert_eq!(solved[field], checked[field], "{field} of {solve}");
        }
        solved
    }

    /// Solves `graph` into `result`, and has `verify` confirm the value and the bound.
    #[track_caller]
    fn certify(&self, command: &str, graph: &str, result: &str) -> Value {
        self.confirm(
            &format!("{command} {graph} -o {result} --witness w.txt"),
            &format!("verify {graph} {result} --witness w.txt"),
            &["value", "lower_bound", "optimal", "witness"],
        )
    }
}

fn streams(output: &Output) -> (String, String) {
    [&output.stdout, &output.stderr]
        .map(|bytes| String::from_utf8_lossy(bytes).into_owned())
        .into()
}

fn edge_list(edges: impl IntoIterator<Item = (u32, u32)>) -> String {
    edges.into_iter().fold(String::new(), |mut text, (u, v)| {
        writeln!(text, "{u} {v}").unwrap();
        text
    })
}

fn clique(n: u32) -> String {
    edge_list((0..n).flat_map(|u| (u + 1..n).map(move |v| (u, v))))
}

/// A cycle of `n` vertices, and two more that are joined to all of those. It is planar.
fn bipyramid(n: u32) -> String {
    edge_list((0..n).flat_map(|v| [(v, (v + 1) % n), (v, n), (v, n + 1)]))
}

fn random_graph(n: u32, m: usize) -> String {
    let mut random = fastrand::Rng::with_seed(7);
    edge_list((0..m).map(|_| (random.u32(..n), random.u32(..n))))
}
