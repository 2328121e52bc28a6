//! What a caller can say about a file that the file cannot say itself.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64};

use crate::Format;
use crate::error::{Fault, quote};
use crate::graph::{Known, Wanted};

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
    /// Read a weight for each edge: the column or attribute `weight`, else `value`, else the only
    /// numeric one that is left.
    pub weighted: bool,
    /// The column or attribute of the weights: a name, or a position from 1. It implies `weighted`.
    pub weight: Option<String>,
    /// The column or attribute that says for how many parallel edges each listed one stands: a name, or a
    /// position from 1. It implies `multi`, and rules out weights.
    pub multiplicity: Option<String>,
    /// Spellings of one whole number, such as `2`, `2.0` and `2e+00`, name one vertex.
    pub numeric_ids: bool,
    /// The encoding of a text without a byte-order mark, if it is neither UTF-8 nor Windows-1252.
    pub encoding: Option<String>,
    /// The file to read from an archive: its path there, or the end of that path.
    pub member: Option<String>,
    /// The sheet to read from a workbook.
    pub sheet: Option<String>,
    /// Keep the edges as the file lists them, in [`Loaded::pairs`](crate::Loaded::pairs).
    pub keep_pairs: bool,
    /// Keep the whole table, in [`Loaded::rows`](crate::Loaded::rows). A file that is no edge list is then an error.
    pub keep_columns: bool,
    /// A graph6 file without a line has no graphs, instead of being an error.
    pub may_be_empty: bool,
    /// Reading ends with [`Cause::Stopped`](crate::Cause::Stopped) soon after this becomes true.
    pub stop: Option<Arc<AtomicBool>>,
    /// Counts the bytes taken from the file, before decompression, for a progress display.
    pub bytes_read: Option<Arc<AtomicU64>>,
}

/// What the caller wants from a file.
#[derive(Clone, Copy)]
pub(crate) struct Request<'a> {
    pub options: &'a ReadOptions,
    pub wanted: Wanted<'a>,
    /// The graph, where the file is a result for it.
    pub known: Option<Known<'a>>,
}

impl<'a> Request<'a> {
    pub fn graph(options: &'a ReadOptions) -> Self {
        let wanted = match options.multiplicity.as_ref().or(options.weight.as_ref()) {
            Some(name) => Wanted::Weight(Some(name)),
            None if options.weighted => Wanted::Weight(None),
            None => Wanted::Nothing,
        };
        Self {
            options,
            wanted,
            known: None,
        }
    }

    pub fn is_multi(&self) -> bool {
        self.options.multi || self.options.multiplicity.is_some()
    }

    pub fn wants_values(&self) -> bool {
        !matches!(self.wanted, Wanted::Nothing | Wanted::Class([]))
    }

    /// Whether the file is a result: it is a list of edges without a size line, and its labels are
    /// escaped as the writers do it.
    pub fn is_result(&self) -> bool {
        matches!(self.wanted, Wanted::Class(_))
    }

    /// Refuses `--columns` and `--bipartite` for a file of `format`, unless it `takes` them.
    pub fn refuse_table_flags(&self, format: Format, takes: [bool; 2]) -> Result<(), Fault> {
        if self.options.columns.is_some() && !takes[0] || self.options.bipartite && !takes[1] {
            return Err(Fault::new(format!(
                "--bipartite and --columns are for edge lists, but the file's format is {}",
                format.name()
            )));
        }
        Ok(())
    }

    /// The request to a file that has one place for a weight, and no columns to choose from.
    pub fn without_choice(self) -> Result<Self, Fault> {
        let Wanted::Weight(Some(name)) = self.wanted else {
            return Ok(self);
        };
        if name != "3" && Wanted::Weight(None).rank(name).is_none() {
            let flag = match self.options.multiplicity {
                Some(_) => "--multiplicity value",
                None => "--weighted",
            };
            return Err(Fault::new(format!(
                "there is no column {}, as this file has at most one number for an edge; pass {flag} instead",
                quote(name)
            )));
        }
        Ok(Self {
            wanted: Wanted::Weight(None),
            ..self
        })
    }
}
