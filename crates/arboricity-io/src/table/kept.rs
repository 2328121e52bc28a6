//! An edge list as its file has it, with all its rows and columns, so that an answer can be put beside them.

use std::borrow::Cow;
use std::fmt;

use arboricity::Graph;

use super::Grid;
use crate::error::Fault;
use crate::graph::GAP;
use crate::{Integer, Result};

/// Where the cells are.
#[derive(Clone)]
pub(crate) enum Stored {
    Text(Grid),
    /// Still in their files, with their types.
    #[cfg(feature = "parquet")]
    Parquet(super::typed::parquet::Parquet),
}

impl Stored {
    /// The type of a `column`, if that is an integer.
    pub fn integer(&self, column: usize) -> Option<Integer> {
        match (self, column) {
            (Self::Text(_), _) => None,
            #[cfg(feature = "parquet")]
            (Self::Parquet(table), column) => table.integer(column),
        }
    }
}

/// The rows of an edge list, which [`ReadOptions::keep_columns`](crate::ReadOptions::keep_columns) asks
/// for and [`Annotated`](crate::write::Annotated) writes. Comments, titles and blank lines are no rows.
#[derive(Clone)]
pub struct Rows {
    pub(crate) stored: Stored,
    names: Vec<String>,
    ends: [usize; 2],
    pairs: Vec<[u32; 2]>,
    edge_of_row: Vec<u32>,
    /// Whether sources and targets are separate vertex sets.
    pub(crate) has_sides: bool,
}

impl Rows {
    /// Rows under the header's `names`, which may be too few, that have yet to be tied to a graph.
    pub(crate) fn new(stored: Stored, mut names: Vec<String>, ends: [usize; 2]) -> Self {
        let width = match &stored {
            Stored::Text(grid) => grid.width().max(ends[0].max(ends[1]) + 1),
            #[cfg(feature = "parquet")]
            Stored::Parquet(_) => 0,
        };
        names.extend((names.len()..width).map(|column| match column {
            _ if column == ends[0] => "source".to_owned(),
            _ if column == ends[1] => "target".to_owned(),
            _ => format!("column_{}", column + 1),
        }));
        Self {
            stored,
            names,
            ends,
            pairs: Vec::new(),
            edge_of_row: Vec::new(),
            has_sides: false,
        }
    }

    /// Rows that stand for the edges at these `places` of the listing.
    pub(crate) fn standing_for(self, places: Vec<u32>) -> Self {
        Self {
            edge_of_row: places,
            ..self
        }
    }

    /// Looks those up, once the `edges` have their final ends.
    pub(crate) fn resolve(&mut self, edges: &[[u32; 2]]) {
        let ends = |&place: &u32| edges.get(place as usize).copied().unwrap_or(GAP);
        self.pairs = self.edge_of_row.iter().map(ends).collect();
    }

    /// Ties the rows to `graph`, unless they are not the `pairs` that it was built from.
    pub(crate) fn tie(
        mut self,
        graph: &Graph,
        pairs: Vec<[u32; 2]>,
        has_sides: bool,
    ) -> Option<Self> {
        let pairs = if self.pairs.is_empty() {
            pairs
        } else {
            std::mem::take(&mut self.pairs)
        };
        let count = match &self.stored {
            Stored::Text(grid) => grid.len(),
            #[cfg(feature = "parquet")]
            Stored::Parquet(table) => table.row_count(),
        };
        let edge_of_row = graph.locate(&pairs).ok().filter(|_| count == pairs.len())?;
        Some(Self {
            pairs,
            edge_of_row,
            has_sides,
            ..self
        })
    }

    /// The name of each column. Where the file gives none, it is `source`, `target` or `column_N`.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// The columns of source and target, from 0.
    pub fn ends(&self) -> [usize; 2] {
        self.ends
    }

    /// The vertices of each row, which are `u32::MAX` for one that was skipped.
    pub fn pairs(&self) -> &[[u32; 2]] {
        &self.pairs
    }

    /// The edge of each row, or [`Graph::NO_EDGE`] for a loop and for a row that was skipped.
    pub fn edge_of_row(&self) -> &[u32] {
        &self.edge_of_row
    }

    /// What `visit` makes of each row, from its source and target, its edge and its cells in these `columns`.
    pub fn map<T, const N: usize>(
        &self,
        columns: [usize; N],
        mut visit: impl FnMut([u32; 2], u32, [&str; N]) -> T,
    ) -> Result<Vec<T>> {
        let grid = self
            .text(Some(columns.into()))
            .map_err(|fault| fault.in_file("the table"))?;
        let rows = self.pairs.iter().zip(&self.edge_of_row).enumerate();
        Ok(rows
            .map(|(row, (&pair, &edge))| {
                visit(pair, edge, columns.map(|column| grid.get(row, column)))
            })
            .collect())
    }

    /// The cells as text: all, or at least those of some `columns`.
    pub(crate) fn text(&self, columns: Option<Vec<usize>>) -> Result<Cow<'_, Grid>, Fault> {
        match (&self.stored, columns) {
            (Stored::Text(grid), _) => Ok(Cow::Borrowed(grid)),
            #[cfg(feature = "parquet")]
            (Stored::Parquet(table), columns) => table.shown(columns).map(Cow::Owned),
        }
    }
}

impl fmt::Debug for Rows {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Rows")
            .field("names", &self.names)
            .finish_non_exhaustive()
    }
}
