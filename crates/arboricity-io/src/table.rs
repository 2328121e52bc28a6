//! Reads results back: tables with a row per edge, and lists with a row per vertex.

use std::path::Path;

use crate::error::Fault;
use crate::{Labels, Result};

/// The rows of a result, with their direction, order and repeats.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Table {
    /// Source and target of each row, as vertices of the graph.
    pub rows: Vec<[u32; 2]>,
    /// The name of the class column that was found, and its entry for each row.
    pub column: Option<(&'static str, Vec<u32>)>,
    /// Labels that the graph does not have. In `rows`, entry `i` is the vertex `labels.len() + i`.
    pub unknown: Vec<String>,
}

/// Reads a result for the graph with these `labels`, in any format that holds one.
///
/// The class column is the first of `columns` (such as `forest`) that the file has. In a table
/// without a header, a third column counts as `columns[0]`.
pub fn read_table(path: impl AsRef<Path>, labels: &Labels, columns: &'static [&'static str]) -> Result<Table> {
    Err(Fault::new("the readers are not connected yet").in_file(""))
}

/// Reads a vertex set, one label a line. A label that is not among `labels` is returned as the
/// inner error, since it makes the set wrong rather than the file unreadable.
pub fn read_vertices(path: impl AsRef<Path>, labels: &Labels) -> Result<Result<Vec<u32>, String>> {
    Err(Fault::new("the readers are not connected yet").in_file(""))
}

/// Reads lines of a label and a whole number, such as a capacity, as pairs of vertex and number.
pub fn read_vertex_numbers(path: impl AsRef<Path>, labels: &Labels) -> Result<Vec<(u32, u32)>> {
    Err(Fault::new("the readers are not connected yet").in_file(""))
}
