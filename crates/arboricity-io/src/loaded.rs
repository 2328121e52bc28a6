//! What reading gives: a graph, and what the user should know about it.

use arboricity::Graph;

use crate::{Format, Key, Labels, Parts, Rows};

/// A graph of a file, with all that the file says about it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loaded {
    /// The undirected graph.
    pub graph: Graph,
    /// The label of each vertex.
    pub labels: Labels,
    /// The weight of each kept edge, if the options [asked for it](crate::ReadOptions::gives_weights).
    pub weights: Option<Vec<f64>>,
    /// The vertex of each loop that was dropped, where repeated edges are parallel edges.
    pub loops: Vec<u32>,
    /// What was decided about the labels.
    pub settled: Settled,
    /// Whether the file calls the graph directed.
    pub directed: bool,
    /// The format that the file was read as.
    pub format: Format,
    /// The class of each edge, where the file is a partition.
    pub classes: Option<Vec<u32>>,
    /// Which columns were used, where the file is a table of more than two.
    pub columns: Option<Columns>,
    /// What the user should know about how the file was read, in sentences without a full stop.
    pub notes: Vec<String>,
    /// The edges as the file lists them, if [`ReadOptions::keep_pairs`](crate::ReadOptions::keep_pairs)
    /// asked for them. A row that was skipped has the ends `u32::MAX`. [`Graph::locate`] gives the edge of each.
    pub pairs: Option<Vec<[u32; 2]>>,
    /// The table, if [`ReadOptions::keep_columns`](crate::ReadOptions::keep_columns) asked for it.
    pub rows: Option<Rows>,
    /// The coordinates of each vertex, where the file has them for all. The second axis points up.
    pub positions: Option<Vec<[f64; 2]>>,
    /// The graph's line, where the format is graph6.
    pub graph6: Option<String>,
    /// Where the table was read [by a column](crate::ReadOptions::by), its parts. Vertices then have their labels through those.
    pub parts: Option<Box<Parts>>,
    /// For one of those, which it is.
    pub key: Option<Key>,
}

impl Loaded {
    /// A graph of which no more is known.
    pub(crate) fn plain(graph: Graph, labels: Labels) -> Self {
        Self {
            graph,
            labels,
            weights: None,
            loops: Vec::new(),
            settled: Settled::default(),
            directed: false,
            format: Format::EdgeList,
            classes: None,
            columns: None,
            notes: Vec::new(),
            pairs: None,
            rows: None,
            positions: None,
            graph6: None,
            parts: None,
            key: None,
        }
    }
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

/// What was decided about the labels of a graph, so that another table can be read alike.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Settled {
    /// The marks that were taken for missing ends.
    pub missing: Vec<String>,
    /// Whether the spellings of a whole number were taken as one label.
    pub numeric_ids: bool,
    /// The two sets of a two-mode graph. The first end of each edge is in the first.
    pub sides: Option<Sides>,
    /// The column that names the jobs or sets of a table, from 0. Without one they are numbered by their rows.
    pub job_column: Option<usize>,
}

/// The two vertex sets of a two-mode graph. Their labels have a prefix only if [they need one](Labels::second_side).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sides {
    /// The names of their columns.
    pub names: Option<[String; 2]>,
    /// The number of vertices in each.
    pub sizes: [usize; 2],
}

impl Settled {
    /// The names of the two modes, if there are those. Columns without names are `source` and `target`.
    pub fn side_names(&self) -> Option<[&str; 2]> {
        let names = self.sides.as_ref()?.names.as_ref();
        Some(names.map_or(["source", "target"], |own| {
            own.each_ref().map(String::as_str)
        }))
    }
}
