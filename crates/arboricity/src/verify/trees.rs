//! The checks of a tree packing: the trees, and the partition that bounds their number.

use super::{Rejection, classes, match_edges, per_vertex, same_length};
use crate::model::Graph;

/// Checks that `rows[i]` in tree `tree[i]` are edge-disjoint spanning trees, and counts them.
pub fn spanning_trees(graph: &Graph, rows: &[[u32; 2]], tree: &[u32]) -> Result<u32, Rejection> {
    match_edges(graph, rows, false)?;
    let count = classes(graph, rows, tree, false)?;
    let mut sorted = tree.to_vec();
    sorted.sort_unstable();
    for members in sorted.chunk_by(|a, b| a == b) {
        let missing = graph.vertex_count() - 1 - members.len();
        if missing > 0 {
            return Err(Rejection::NotSpanning {
                tree: members[0],
                missing,
            });
        }
    }
    Ok(count)
}

/// The size of a vertex partition, as the checker counted it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Partition {
    /// The number of parts.
    pub parts: usize,
    /// The number of edges that join different parts.
    pub crossing_edges: usize,
    vertices: usize,
}

impl Partition {
    /// The most edge-disjoint spanning trees that it allows. A single part bounds nothing and gives
    /// `u32::MAX`, except that a graph of fewer than two vertices has no trees.
    pub fn tree_bound(self) -> u32 {
        match (self.vertices, self.parts) {
            (0 | 1, _) => 0,
            (_, 1) => u32::MAX,
            (_, parts) => (self.crossing_edges / (parts - 1)) as u32,
        }
    }
}

/// Counts the partition that puts vertex `v` into part `part_of[v]`.
pub fn partition(graph: &Graph, part_of: &[u32]) -> Result<Partition, Rejection> {
    same_length(graph.vertex_count(), part_of.len())?;
    let mut parts = part_of.to_vec();
    parts.sort_unstable();
    parts.dedup();
    let crossing = graph
        .edges()
        .iter()
        .filter(|&&[u, v]| part_of[u as usize] != part_of[v as usize]);
    Ok(Partition {
        parts: parts.len(),
        crossing_edges: crossing.count(),
        vertices: part_of.len(),
    })
}

/// Counts the partition that is given as pairs of a vertex and its part.
pub(super) fn listed_partition(graph: &Graph, parts: &[[u32; 2]]) -> Result<Partition, Rejection> {
    let unlisted = |vertex| Rejection::NoPart { vertex };
    partition(graph, &per_vertex(graph, parts.iter().copied(), unlisted)?)
}
