//! A part of a graph, numbered anew.

use rayon::prelude::*;

use super::Graph;
use crate::structures::{GRAIN, NONE, select};

/// Some of a graph's edges as a graph of their own.
pub(crate) struct Subgraph {
    pub graph: Graph,
    /// The original of each vertex.
    pub vertices: Vec<u32>,
    /// The original of each edge.
    pub edges: Vec<u32>,
}

impl Subgraph {
    /// The subgraph on `vertices`. Edges keep their order, and the order of their ends.
    pub fn induced(graph: &Graph, vertices: Vec<u32>) -> Self {
        let inside = mask(vertices.iter().copied(), graph.vertex_count());
        let is_inside = |&[u, v]: &[u32; 2]| inside[u as usize] & inside[v as usize];
        let edges = select(graph.edges(), is_inside, |edge| edge as u32);
        Self::new(graph, vertices, edges)
    }

    /// The same, where its `edges` are known.
    pub fn new(graph: &Graph, vertices: Vec<u32>, edges: Vec<u32>) -> Self {
        let number = places(&vertices, graph.vertex_count());
        let ends = edges
            .par_iter()
            .with_min_len(GRAIN)
            .map(|&edge| graph.edges()[edge as usize].map(|v| number[v as usize]));
        Self {
            graph: Graph::trusted(vertices.len(), ends.collect(), graph.is_simple()),
            vertices,
            edges,
        }
    }
}

/// For each of `count` vertices its place in `vertices`, or `NONE`.
pub(crate) fn places(vertices: &[u32], count: usize) -> Vec<u32> {
    let mut places = vec![NONE; count];
    for (at, &v) in (0..).zip(vertices) {
        places[v as usize] = at;
    }
    places
}

/// For each of `count` vertices, whether it is among `vertices`.
pub(crate) fn mask(vertices: impl IntoIterator<Item = u32>, count: usize) -> Vec<bool> {
    let mut inside = vec![false; count];
    vertices.into_iter().for_each(|v| inside[v as usize] = true);
    inside
}

/// The vertices that are marked `inside`.
pub(crate) fn marked(inside: &[bool]) -> Vec<u32> {
    (0..inside.len() as u32)
        .filter(|&v| inside[v as usize])
        .collect()
}
