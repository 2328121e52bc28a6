//! What a parser hands over: edges as the file lists them.

use arboricity::MAX_EDGES;

use super::parse_weight;
use crate::error::Fault;
use crate::{Labels, Note};

/// A graph as its file lists it, with direction, loops and repeats.
#[derive(Debug)]
pub(crate) struct Listing {
    pub labels: Labels,
    pub edges: Vec<[u32; 2]>,
    /// The wanted attribute of each edge, NaN where it has none. Empty if none is wanted.
    pub values: Vec<f64>,
    /// The name under which the wanted attribute was found, if it had one.
    pub column: Option<&'static str>,
    pub directed: bool,
    pub notes: Vec<Note>,
}

impl Listing {
    pub fn new(labels: Labels, edges: Vec<[u32; 2]>, values: Vec<f64>) -> Self {
        Self {
            labels,
            edges,
            values,
            column: None,
            directed: false,
            notes: Vec::new(),
        }
    }

    /// Moves the second ends, if they count within a side of their own, behind the first side.
    pub fn offset_right_side(&mut self) {
        if let Some(first) = self.labels.second_side() {
            self.edges.iter_mut().for_each(|[_, v]| *v += first);
            self.notes.push(Note::info(
                "the two sides are separate vertex sets, labelled L:... and R:...",
            ));
        }
    }
}

/// Refuses more edges than a graph can have.
pub(crate) fn check_edge_count(count: usize) -> Result<(), Fault> {
    if count > MAX_EDGES {
        Err(arboricity::Error::TooManyEdges(count).into())
    } else {
        Ok(())
    }
}

/// Edges between numbered vertices, with a value each if values are wanted.
#[derive(Debug, Default)]
pub(crate) struct Edges {
    pub ends: Vec<[u32; 2]>,
    pub values: Vec<f64>,
}

impl Edges {
    pub fn append(&mut self, more: &Self) -> Result<(), Fault> {
        check_edge_count(self.ends.len() + more.ends.len())?;
        self.ends.try_reserve(more.ends.len())?;
        self.values.try_reserve(more.values.len())?;
        self.ends.extend_from_slice(&more.ends);
        self.values.extend_from_slice(&more.values);
        Ok(())
    }

    /// Adds the weight in `field`.
    pub fn push_value(&mut self, field: Option<&[u8]>) -> Result<(), Fault> {
        self.values.push(parse_weight(field.unwrap_or_default())?);
        Ok(())
    }
}
