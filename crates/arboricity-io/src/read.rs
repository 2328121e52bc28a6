//! From a file to its graphs: open, detect, parse, build.

use std::fmt;
use std::io::Read;
use std::path::Path;

use arboricity::Graph;

use crate::builder::{Listing, Wanted};
use crate::error::Fault;
use crate::{Format, Labels, ReadOptions, Result};

/// The names of the attribute that holds an edge's weight.
const WEIGHT: Wanted = &["weight", "value"];

/// A graph of a file, with all that the file says about it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loaded {
    /// The undirected graph.
    pub graph: Graph,
    /// The label of each vertex.
    pub labels: Labels,
    /// The weight of each kept edge, if [`ReadOptions::weighted`] asked for it.
    pub weights: Option<Vec<f64>>,
    /// Whether the file calls the graph directed.
    pub directed: bool,
    /// The format that the file was read as.
    pub format: Format,
    /// What the user should know about how the file was read.
    pub notes: Vec<Note>,
}

/// A remark on how a file was read. It displays as its text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Note {
    /// Whether another reading was plausible, so that the graph may not be the one meant.
    pub is_warning: bool,
    /// One sentence, without a full stop.
    pub text: String,
}

impl Note {
    pub(crate) fn info(text: impl Into<String>) -> Self {
        Self { is_warning: false, text: text.into() }
    }

    pub(crate) fn warning(text: impl Into<String>) -> Self {
        Self { is_warning: true, text: text.into() }
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

/// Opens the file at `path`, or standard input for `-`. Parsing runs in the current rayon pool.
pub fn read(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Graphs> {
    read_from(&path.as_ref().to_string_lossy(), std::io::empty(), options)
}

/// Like [`read`], for bytes from anywhere. `name` appears in errors, and its extension is a hint.
pub fn read_from(name: &str, bytes: impl Read + Send + 'static, options: &ReadOptions) -> Result<Graphs> {
    Err(Fault::new("the readers are not connected yet").in_file(name))
}

/// The graphs of a file, in order. There is at least one item, and none after an error.
pub struct Graphs {}

impl Graphs {
    /// The file's one graph. A file with several is an error.
    pub fn only(mut self) -> Result<Loaded> {
        self.next().unwrap()
    }
}

impl Iterator for Graphs {
    type Item = Result<Loaded>;

    fn next(&mut self) -> Option<Self::Item> {
        None
    }
}
