//! The graph: a vertex count and one flat array of edges, 8 bytes an edge.
//!
//! Adjacency lists are built by the stage that needs them and dropped after it.

mod bundles;
mod duplicates;
mod lists;
mod locate;
mod subgraph;
mod trails;

use rayon::prelude::*;

use crate::model::{Error, Result};
use crate::structures::GRAIN;
pub(crate) use bundles::Bundles;
pub(crate) use lists::{Adjacency, Incidence, Lists};
pub(crate) use subgraph::{Subgraph, marked, mask, places};
pub(crate) use trails::trails;

/// The most vertices that a graph can have.
pub const MAX_VERTICES: usize = i32::MAX as usize;
/// The most edges that a graph can have, loops and repeats included.
pub const MAX_EDGES: usize = i32::MAX as usize;

/// An undirected graph, without loops unless it is [`looped`](Self::looped). Edge `e` is `edges()[e]`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Graph {
    vertex_count: usize,
    edges: Vec<[u32; 2]>,
    simple: bool,
    has_loops: bool,
    loops_dropped: usize,
    duplicates_merged: usize,
}

/// What becomes of an edge that repeats an earlier one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Repeats {
    /// It is dropped, and the graph is simple.
    Merge,
    /// It is a parallel edge.
    Keep,
}

impl Graph {
    /// A simple graph: loops are dropped, and of repeated edges the first is kept, in input order.
    pub fn simple(vertex_count: usize, edges: Vec<[u32; 2]>) -> Result<Self> {
        Self::build(vertex_count, edges, Repeats::Merge, |_| ())
    }

    /// A multigraph: loops are dropped, and repeated edges are parallel edges.
    pub fn multi(vertex_count: usize, edges: Vec<[u32; 2]>) -> Result<Self> {
        Self::build(vertex_count, edges, Repeats::Keep, |_| ())
    }

    /// A multigraph whose loops are edges too. Only [`sparse`](crate::sparse()) takes one that has some, for l < k.
    pub fn looped(vertex_count: usize, edges: Vec<[u32; 2]>) -> Result<Self> {
        let has_loops = Self::survey(vertex_count, &edges)? > 0;
        Ok(Self {
            has_loops,
            ..Self::trusted(vertex_count, edges, false)
        })
    }

    /// The graph of any pairs, such as `(u32, u32)` or `[u32; 2]`, on the vertices from 0 to the
    /// largest that they name.
    ///
    /// ```
    /// use arboricity::{Graph, Repeats};
    ///
    /// let ring = Graph::from_pairs((0..5).map(|v| (v, (v + 1) % 5)), Repeats::Merge)?;
    /// assert_eq!((ring.vertex_count(), ring.edge_count()), (5, 5));
    /// # Ok::<(), arboricity::Error>(())
    /// ```
    pub fn from_pairs(
        pairs: impl IntoIterator<Item = impl Into<[u32; 2]>>,
        repeats: Repeats,
    ) -> Result<Self> {
        let edges: Vec<[u32; 2]> = pairs.into_iter().map(Into::into).collect();
        let largest = edges.as_flattened().iter().max();
        Self::build(
            largest.map_or(0, |&largest| (largest as usize).saturating_add(1)),
            edges,
            repeats,
            |_| (),
        )
    }

    /// Like [`simple`](Self::simple) or [`multi`](Self::multi), together with the position in `edges`
    /// of each kept edge.
    pub fn traced(
        vertex_count: usize,
        edges: Vec<[u32; 2]>,
        repeats: Repeats,
    ) -> Result<(Self, Vec<u32>)> {
        let mut origins = Vec::new();
        let graph = Self::build(vertex_count, edges, repeats, |all| {
            origins.extend((0..).zip(all).filter(|(_, [u, v])| u != v).map(|(e, _)| e));
        })?;
        Ok((graph, origins))
    }

    /// `inspect` sees all edges in place, with those about to be dropped turned into loops.
    fn build(
        vertex_count: usize,
        mut edges: Vec<[u32; 2]>,
        repeats: Repeats,
        inspect: impl FnOnce(&[[u32; 2]]),
    ) -> Result<Self> {
        let loops_dropped = Self::survey(vertex_count, &edges)?;
        let duplicates_merged = if repeats == Repeats::Keep {
            0
        } else {
            duplicates::turn_into_loops(vertex_count, &mut edges)
        };
        inspect(&edges);
        if loops_dropped + duplicates_merged > 0 {
            edges.retain(|[u, v]| u != v);
        }
        edges.shrink_to_fit();
        Ok(Self {
            vertex_count,
            edges,
            simple: repeats == Repeats::Merge,
            has_loops: false,
            loops_dropped,
            duplicates_merged,
        })
    }

    /// How many of the `edges` are loops, if they are within the limits.
    fn survey(vertex_count: usize, edges: &[[u32; 2]]) -> Result<usize> {
        if vertex_count > MAX_VERTICES {
            return Err(Error::TooManyVertices(vertex_count));
        }
        if edges.len() > MAX_EDGES {
            return Err(Error::TooManyEdges(edges.len()));
        }
        let survey = |chunk: &[[u32; 2]]| {
            chunk.iter().fold((0, 0), |(top, loops), &[u, v]| {
                (u.max(v).max(top), loops + usize::from(u == v))
            })
        };
        let (vertex, loops) = edges
            .par_chunks(GRAIN)
            .map(survey)
            .reduce(|| (0, 0), |a, b| (a.0.max(b.0), a.1 + b.1));
        if !edges.is_empty() && vertex as usize >= vertex_count {
            return Err(Error::VertexOutOfRange {
                vertex,
                count: vertex_count,
            });
        }
        Ok(loops)
    }

    /// A graph of the same kind, with these `edges` among so many vertices.
    pub(crate) fn part(&self, vertex_count: usize, edges: Vec<[u32; 2]>) -> Self {
        Self {
            has_loops: self.has_loops && edges.iter().any(|[u, v]| u == v),
            ..Self::trusted(vertex_count, edges, self.simple)
        }
    }

    /// The same graph, as one that was built from so many `rows`, of which so many `loops` were dropped.
    #[must_use]
    pub fn listed_as(self, rows: usize, loops: usize) -> Self {
        Self {
            loops_dropped: loops,
            duplicates_merged: rows.saturating_sub(loops + self.edges.len()),
            ..self
        }
    }

    /// A graph from edges that are known to be in range, free of loops and, if `simple`, distinct.
    pub(crate) fn trusted(vertex_count: usize, edges: Vec<[u32; 2]>, simple: bool) -> Self {
        Self {
            vertex_count,
            edges,
            simple,
            has_loops: false,
            loops_dropped: 0,
            duplicates_merged: 0,
        }
    }

    /// The number of vertices, isolated ones included.
    pub fn vertex_count(&self) -> usize {
        self.vertex_count
    }

    /// The number of kept edges.
    pub fn edge_count(&self) -> usize {
        self.edges.len()
    }

    /// The kept edges, in input order and with their ends as given.
    pub fn edges(&self) -> &[[u32; 2]] {
        &self.edges
    }

    /// Whether the graph was built as a simple graph, so that it cannot have parallel edges.
    pub fn is_simple(&self) -> bool {
        self.simple
    }

    /// Whether some of its edges are loops.
    pub fn has_loops(&self) -> bool {
        self.has_loops
    }

    /// How many loops were dropped from the input.
    pub fn loops_dropped(&self) -> usize {
        self.loops_dropped
    }

    /// How many edges of the input repeated an earlier one and were merged into it.
    pub fn duplicates_merged(&self) -> usize {
        self.duplicates_merged
    }

    /// Refuses a graph with loops.
    pub(crate) fn require_no_loops(&self) -> Result<()> {
        let refusal = Error::BadQuestion("loops are edges only in (k, l)-sparse sets with l < k");
        (!self.has_loops).then_some(()).ok_or(refusal)
    }

    /// Refuses a multigraph on behalf of `method`.
    pub(crate) fn require_simple(&self, method: &'static str) -> Result<()> {
        if self.simple {
            Ok(())
        } else {
            Err(Error::NeedsSimpleGraph(method))
        }
    }
}
