//! What a caller can say about a file that the file cannot say itself.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64};

use crate::Format;

/// How to read a file. The default detects everything; set the fields that should differ.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The format, instead of detecting it.
    pub format: Option<Format>,
    /// Keep repeated edges as parallel edges.
    pub multi: bool,
    /// Whether the first row of an edge list is a header, instead of detecting it.
    pub header: Option<bool>,
    /// The columns of an edge list that hold the ends: header names, or positions from 1.
    pub columns: Option<[String; 2]>,
    /// The two columns of an edge list, or a matrix's rows and columns, are separate vertex sets.
    pub bipartite: bool,
    /// Read a weight for each edge: the column or attribute `weight`, or else the third column.
    pub weighted: bool,
    /// Reading ends with [`Cause::Stopped`](crate::Cause::Stopped) soon after this becomes true.
    pub stop: Option<Arc<AtomicBool>>,
    /// Counts the bytes taken from the file, before decompression, for a progress display.
    pub bytes_read: Option<Arc<AtomicU64>>,
}
