//! A partition of the vertices, which bounds the number of spanning trees.

use rayon::prelude::*;

use crate::model::Graph;
use crate::structures::{GRAIN, NONE, UnionFind};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Partition {
    pub part_of: Vec<u32>,
    pub count: usize,
    pub crossing: usize,
}

impl Partition {
    /// Every vertex in a part of its own.
    pub fn singles(graph: &Graph) -> Self {
        let count = graph.vertex_count();
        Self {
            part_of: (0..count as u32).collect(),
            count,
            crossing: graph.edge_count(),
        }
    }

    /// Vertices share a part where `representative` gives them the same vertex.
    pub fn new(graph: &Graph, representative: impl FnMut(u32) -> u32) -> Self {
        let parts = Self::numbered(graph.vertex_count(), representative);
        let crosses = |&&[u, v]: &&[u32; 2]| parts.part_of[u as usize] != parts.part_of[v as usize];
        let crossing = graph
            .edges()
            .par_iter()
            .with_min_len(GRAIN)
            .filter(crosses)
            .count();
        Self { crossing, ..parts }
    }

    /// [`new`](Self::new), where no edge crosses.
    pub fn numbered(vertex_count: usize, mut representative: impl FnMut(u32) -> u32) -> Self {
        let (mut numbers, mut count) = (vec![NONE; vertex_count], 0);
        let number = |v| {
            let number = &mut numbers[representative(v) as usize];
            if *number == NONE {
                *number = count as u32;
                count += 1;
            }
            *number
        };
        let part_of = (0..vertex_count as u32).map(number).collect();
        Self {
            part_of,
            count,
            crossing: 0,
        }
    }

    pub fn bound(&self) -> u32 {
        (self.crossing / (self.count.max(2) - 1)) as u32
    }
}

/// A spanning forest as tree 0, and its components.
pub(crate) fn first_tree(graph: &Graph) -> (Vec<u32>, Partition) {
    let mut components = UnionFind::new(graph.vertex_count());
    let take = |&[u, v]: &[u32; 2]| if components.union(u, v) { 0 } else { NONE };
    let tree_of = graph.edges().iter().map(take).collect();
    (
        tree_of,
        Partition::numbered(graph.vertex_count(), |v| components.find(v)),
    )
}
