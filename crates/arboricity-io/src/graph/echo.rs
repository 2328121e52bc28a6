//! The rows of a result that repeat the graph's edges in their order, as a command writes them.
//!
//! They are compared as they are read and not kept, which spares a second copy of the graph and a second
//! numbering of its labels. From the first block that differs, rows are collected as usual.

use super::labels::{Labels, Piece};
use crate::error::Fault;

/// The graph that a result is about.
#[derive(Clone, Copy)]
pub(crate) struct Known<'a> {
    pub labels: &'a Labels,
    pub edges: &'a [[u32; 2]],
}

/// The first rows of a result, which are the first edges of the graph.
#[derive(Debug, Default)]
pub(crate) struct Echo {
    pub count: usize,
    /// The class of each, if the result has classes.
    pub classes: Vec<u32>,
    has_ended: bool,
}

impl Echo {
    /// Takes `piece` if it continues the echo.
    pub fn take(&mut self, piece: &Piece, known: Known) -> Result<bool, Fault> {
        let values = &piece.edges.values;
        let is_next = |edges| piece.spells(edges, known.labels);
        self.has_ended = self.has_ended
            || !known.edges[self.count..]
                .get(..piece.len())
                .is_some_and(is_next)
            || values.iter().any(|&value| f64::from(value as u32) != value);
        if !self.has_ended {
            self.count += piece.len();
            self.classes.try_reserve(values.len())?;
            self.classes
                .extend(values.iter().map(|&value| value as u32));
        }
        Ok(!self.has_ended)
    }
}
