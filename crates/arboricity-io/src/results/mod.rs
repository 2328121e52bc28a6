//! Reads results back: tables with a row per edge, and lists with a row per vertex, a user's coordinates among them.

mod edges;
mod positions;
mod rows;
mod vertices;

use std::path::Path;

use crate::container::{self, Source, Written};
use crate::error::Fault;
use crate::{ReadOptions, Result, bytes};
pub use edges::{Table, read_table, read_table_column, read_table_numbers, read_table_of};
pub use positions::read_positions;
pub use rows::read_header;
pub use vertices::{read_vertex_columns, read_vertex_numbers, read_vertex_rows, read_vertices};

/// A column of whole numbers, if the file has it.
type Numbers = Option<Vec<u64>>;

fn with_result<T>(path: &Path, parse: impl FnOnce(Written, &str) -> Result<T, Fault>) -> Result<T> {
    let ((name, bytes), options) = (bytes::open(path)?, ReadOptions::default());
    let source = Source {
        name: &name,
        bytes: Box::new(bytes::Watched::new(bytes, &options)),
        path: (path != Path::new("-") && path.is_file()).then_some(path),
        depth: 0,
    };
    container::open_result(source, &options)
        .and_then(|written| parse(written, &name))
        .map_err(|fault| fault.in_file(&name))
}
