//! A table that holds a graph for each value of a column.
//!
//! All rows are read as one graph, in which each part has vertices of its own. So labels, modes and weights are judged once, on all.

use std::sync::Arc;

use arboricity::{Batch, Graph};

use super::Listing;
use super::labels::{Labels, Words};
use crate::error::Fault;
use crate::table::Grid;
use crate::{Loaded, Sides};

/// The part of each edge of a listing.
#[derive(Debug)]
pub(crate) struct Keys {
    name: String,
    values: Words,
    pub of_edge: Vec<u32>,
    /// Once the parts are [separate](Listing::separate): the label of each vertex, and its part.
    pub vertices: Option<[Vec<u32>; 2]>,
}

impl Keys {
    /// For the column of this `name`.
    pub fn new(name: String) -> Self {
        Self {
            name,
            values: Words::default(),
            of_edge: Vec::new(),
            vertices: None,
        }
    }

    /// Takes the parts of further edges.
    pub fn absorb(&mut self, runs: &Runs) -> Result<(), Fault> {
        for (at, &length) in runs.lengths.iter().enumerate() {
            let part = self.values.intern(runs.values.get(at, 0).as_bytes())?;
            self.of_edge.try_reserve(length)?;
            self.of_edge.extend(std::iter::repeat_n(part, length));
        }
        Ok(())
    }
}

/// The cells that name the parts of some edges. Those of one part tend to follow each other.
#[derive(Default)]
pub(crate) struct Runs {
    values: Grid,
    lengths: Vec<usize>,
    last: Vec<u8>,
}

impl Runs {
    #[inline]
    pub fn push(&mut self, cell: &[u8]) -> Result<(), Fault> {
        match self.lengths.last_mut().filter(|_| self.last == cell) {
            Some(length) => *length += 1,
            None => {
                cell.clone_into(&mut self.last);
                self.lengths.push(1);
                self.values.push([cell])?;
            }
        }
        Ok(())
    }
}

impl Listing {
    /// Gives each part vertices of its own.
    pub(super) fn separate(&mut self) {
        if let Some(keys) = &mut self.keys {
            keys.vertices = Some(Batch::separate(
                &mut self.edges,
                &keys.of_edge,
                keys.values.len(),
            ));
        }
    }

    /// For each part, how many rows it has and how many of those are loops.
    pub(super) fn row_counts(&self) -> Vec<[usize; 2]> {
        let mut counts = vec![[0; 2]; self.keys.as_ref().map_or(0, |keys| keys.values.len())];
        for (&part, [u, v]) in self
            .keys
            .iter()
            .flat_map(|keys| &keys.of_edge)
            .zip(&self.edges)
        {
            let [rows, loops] = &mut counts[part as usize];
            (*rows, *loops) = (*rows + 1, *loops + usize::from(u == v));
        }
        counts
    }
}

/// How a graph that was read [by a column](crate::ReadOptions::by) falls into parts.
#[derive(Clone, Debug)]
pub struct Parts {
    /// The column.
    pub name: String,
    /// The vertices and the edges of each part.
    pub batch: Batch,
    /// For each vertex, which of the labels it has.
    pub origins: Vec<u32>,
    /// The part of each vertex.
    pub part_of: Vec<u32>,
    /// The labels of all parts.
    pub labels: Arc<Labels>,
    values: Words,
    row_counts: Vec<[usize; 2]>,
}

/// Which of the [`Parts`] a graph is.
#[derive(Clone, Debug)]
pub struct Key {
    /// The name of the column, and its value here.
    pub cell: [String; 2],
    /// The labels of all parts.
    pub labels: Arc<Labels>,
    /// For each vertex, which of those it has.
    pub origins: Vec<u32>,
}

impl Parts {
    pub(super) fn new(
        keys: Keys,
        row_counts: Vec<[usize; 2]>,
        graph: &Graph,
        labels: &Labels,
    ) -> Result<Self, Fault> {
        let [origins, part_of] = keys.vertices.unwrap_or_default();
        Ok(Self {
            name: keys.name,
            batch: Batch::new(graph, &part_of, keys.values.len())?,
            origins,
            part_of,
            values: keys.values,
            row_counts,
            labels: labels.clone().into(),
        })
    }

    /// What the column has for a `part`.
    pub fn value(&self, part: usize) -> String {
        String::from_utf8_lossy(self.values.get(part as u32)).into_owned()
    }

    /// A `part` of the `whole`, whose loops ascend, as if it were a file of its own. The notes stay with the whole.
    pub fn get(&self, whole: &Loaded, part: usize) -> Loaded {
        let (vertices, [rows, loops]) = (self.batch.vertices(part), self.row_counts[part]);
        let origins = Vec::from_iter(vertices.iter().map(|&v| self.origins[v as usize]));
        let dropped = loops.min(whole.graph.loops_dropped());
        let graph = self
            .batch
            .graph(&whole.graph, part)
            .listed_as(rows, dropped);
        let mut settled = whole.settled.clone();
        if let Some(Sides { sizes, .. }) = &mut settled.sides
            && let Ok(is_first) = graph.first_side()
        {
            let count = is_first.iter().filter(|&&own| own).count();
            *sizes = [count, vertices.len() - count];
        }
        let first = vertices.first().copied().unwrap_or(0);
        let later = whole.loops[whole.loops.partition_point(|&v| v < first)..].iter();
        let weight = |all: &Vec<f64>| {
            self.batch
                .edges(part)
                .iter()
                .map(|&edge| all[edge as usize])
                .collect()
        };
        let labels = self.labels.pick(&origins);
        Loaded {
            key: Some(Key {
                cell: [self.name.clone(), self.value(part)],
                labels: self.labels.clone(),
                origins,
            }),
            weights: whole.weights.as_ref().map(weight),
            loops: later
                .map(|v| v - first)
                .take_while(|&v| (v as usize) < vertices.len())
                .collect(),
            settled,
            directed: whole.directed,
            format: whole.format,
            columns: whole.columns.clone(),
            ..Loaded::plain(graph, labels)
        }
    }
}
