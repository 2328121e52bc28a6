//! What reading gives: a graph, and what the user should know about it.

use std::fmt;

use arboricity::Graph;

use crate::{Format, Labels, Rows};

/// A graph of a file, with all that the file says about it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loaded {
    /// The undirected graph.
    pub graph: Graph,
    /// The label of each vertex.
    pub labels: Labels,
    /// The weight of each kept edge, if [`ReadOptions::weighted`](crate::ReadOptions::weighted) asked for it.
    pub weights: Option<Vec<f64>>,
    /// Whether the file calls the graph directed.
    pub directed: bool,
    /// The format that the file was read as.
    pub format: Format,
    /// Which columns were used, where the file is a table of more than two.
    pub columns: Option<Columns>,
    /// What the user should know about how the file was read.
    pub notes: Vec<Note>,
    /// The edges as the file lists them, if [`ReadOptions::keep_pairs`](crate::ReadOptions::keep_pairs)
    /// asked for them. A row with an empty end is a loop here. [`Graph::locate`] gives the edge of each.
    pub pairs: Option<Vec<[u32; 2]>>,
    /// The table, if [`ReadOptions::keep_columns`](crate::ReadOptions::keep_columns) asked for it.
    pub rows: Option<Rows>,
    /// The coordinates of each vertex, where the file has them for all. The second axis points up.
    pub positions: Option<Vec<[f64; 2]>>,
    /// The graph's line, where the format is graph6.
    pub graph6: Option<String>,
}

/// The columns that a graph was taken from, each by its name or else by its position from 1.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Columns {
    /// The columns of source and target.
    pub ends: [String; 2],
    /// The column of the weights, if those were asked for.
    pub weight: Option<String>,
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
        Self {
            is_warning: false,
            text: text.into(),
        }
    }

    pub(crate) fn warning(text: impl Into<String>) -> Self {
        Self {
            is_warning: true,
            text: text.into(),
        }
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}
