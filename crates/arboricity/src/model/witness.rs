//! The half of a certificate that proves a lower bound.

use rayon::prelude::*;

use crate::model::graph::{marked, mask};
use crate::model::{Error, Fraction, Graph, Result, Shape, Size};
use crate::structures::GRAIN;

/// What the edges of a vertex set are counted against.
#[derive(Clone, Copy)]
pub(crate) enum Per {
    /// That bounds orientations.
    Vertex,
    /// That bounds forests.
    VertexLessOne,
}

impl Per {
    /// How many of the vertices do not count.
    pub fn discount(self) -> usize {
        self as usize
    }
}

/// A vertex set, and the number of edges with both ends in it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Witness {
    vertices: Vec<u32>,
    edge_count: usize,
}

impl Witness {
    /// The subgraph of `graph` that `vertices` induce. Repeats count once.
    pub fn new(graph: &Graph, vertices: impl IntoIterator<Item = u32>) -> Result<Self> {
        let count = graph.vertex_count();
        let mut inside = vec![false; count];
        for vertex in vertices {
            *inside
                .get_mut(vertex as usize)
                .ok_or(Error::VertexOutOfRange { vertex, count })? = true;
        }
        Ok(Self::from_mask(graph, &inside))
    }

    /// The subgraph on the vertices marked `inside`.
    pub(crate) fn from_mask(graph: &Graph, inside: &[bool]) -> Self {
        let count = |edges: &[[u32; 2]]| {
            edges
                .iter()
                .filter(|&&[u, v]| inside[u as usize] & inside[v as usize])
                .count()
        };
        Self::counted(
            marked(inside),
            graph.edges().par_chunks(GRAIN).map(count).sum(),
        )
    }

    /// Distinct `vertices`, in any order, known to induce `edge_count` edges.
    pub(crate) fn counted(mut vertices: Vec<u32>, edge_count: usize) -> Self {
        let end = vertices.iter().max().map_or(0, |&last| last as usize + 1);
        // A set that has most of the numbers below its last is put in order without comparisons.
        if end < 2 * vertices.len() {
            vertices = marked(&mask(vertices, end));
        } else {
            vertices.par_sort_unstable();
        }
        Self {
            vertices,
            edge_count,
        }
    }

    /// The same set in a graph that has these `originals` for its vertices, and no other edges among them.
    pub(crate) fn renamed(&self, originals: &[u32]) -> Self {
        let vertices = self.vertices.iter().map(|&v| originals[v as usize]);
        Self::counted(vertices.collect(), self.edge_count)
    }

    /// The vertices, in ascending order.
    pub fn vertices(&self) -> &[u32] {
        &self.vertices
    }

    /// How many edges have both ends in the set.
    pub fn edge_count(&self) -> usize {
        self.edge_count
    }

    pub(crate) fn size(&self) -> Size {
        Size {
            vertices: self.vertices.len(),
            edges: self.edge_count,
        }
    }

    pub(crate) fn density(&self, per: Per) -> Fraction {
        Fraction::new(
            self.edge_count as u64,
            self.vertices.len().saturating_sub(per.discount()) as u64,
        )
    }

    /// ⌈edges / (vertices − 1)⌉: no partition has fewer forests.
    pub fn forest_bound(&self) -> u32 {
        self.edge_count.div_ceil(self.vertices.len().max(2) - 1) as u32
    }

    /// ⌈edges / vertices⌉: no orientation has a smaller maximum indegree.
    pub fn orientation_bound(&self) -> u32 {
        self.edge_count.div_ceil(self.vertices.len().max(1)) as u32
    }
}

impl From<Witness> for Shape {
    fn from(witness: Witness) -> Self {
        Self::Set(witness.vertices)
    }
}
