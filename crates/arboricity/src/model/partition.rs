//! A partition of the edges into forests, and one forest as parent pointers.

use rayon::prelude::*;

use crate::model::{Error, Graph, Result};
use crate::structures::{GRAIN, NONE};

/// Numbers the `classes` anew from 0, in their order and without gaps, and gives the old number of each.
pub(crate) fn close_gaps(classes: &mut [u32]) -> Vec<u32> {
    let mut names = classes.to_vec();
    names.sort_unstable();
    names.dedup();
    for class in classes {
        *class = names.partition_point(|name| name < class) as u32;
    }
    names
}

/// The forest of every edge of a graph. Forests are numbered from 0, and none is empty.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ForestPartition {
    forest_of: Vec<u32>,
    count: u32,
}

impl ForestPartition {
    /// From a colouring whose classes are forests. Unused colours are dropped.
    pub(crate) fn from_colors(mut forest_of: Vec<u32>) -> Self {
        let limit = forest_of
            .par_chunks(GRAIN)
            .filter_map(|chunk| chunk.iter().copied().max())
            .max()
            .map_or(0, |top| top + 1);
        let mut number = vec![NONE; limit as usize];
        let mut count = 0;
        for &color in &forest_of {
            if number[color as usize] == NONE {
                number[color as usize] = 0;
                count += 1;
                if count == limit {
                    return Self { forest_of, count };
                }
            }
        }
        for (next, number) in (0..).zip(number.iter_mut().filter(|number| **number != NONE)) {
            *number = next;
        }
        for color in &mut forest_of {
            *color = number[*color as usize];
        }
        Self { forest_of, count }
    }

    /// The number of forests.
    pub fn count(&self) -> u32 {
        self.count
    }

    /// The forest of each edge, in the graph's order.
    pub fn forest_of(&self) -> &[u32] {
        &self.forest_of
    }

    /// [`forest_of`](Self::forest_of), without a copy.
    pub fn into_vec(self) -> Vec<u32> {
        self.forest_of
    }

    /// The number of edges in each forest.
    pub fn sizes(&self) -> Vec<usize> {
        let mut sizes = vec![0; self.count as usize];
        for &forest in &self.forest_of {
            sizes[forest as usize] += 1;
        }
        sizes
    }

    /// The ends of the edges of one forest, in the order of `graph`.
    pub fn edges<'a>(
        &'a self,
        graph: &'a Graph,
        forest: u32,
    ) -> Result<impl Iterator<Item = [u32; 2]> + 'a> {
        Ok(self
            .members(graph, forest)?
            .map(|edge| graph.edges()[edge as usize]))
    }

    /// One forest as parent pointers over all vertices of `graph`, in O(n + m) time.
    pub fn rooted(&self, graph: &Graph, forest: u32) -> Result<RootedForest> {
        Ok(RootedForest::new(graph, self.members(graph, forest)?))
    }

    fn members(&self, graph: &Graph, forest: u32) -> Result<impl Iterator<Item = u32> + use<'_>> {
        Error::check_length("forest numbers", graph.edge_count(), self.forest_of.len())?;
        if forest >= self.count {
            return Err(Error::ForestOutOfRange {
                forest,
                count: self.count,
            });
        }
        Ok((0..)
            .zip(&self.forest_of)
            .filter(move |&(_, &of)| of == forest)
            .map(|(edge, _)| edge))
    }
}

/// A forest with a root in every tree. A vertex without edges is a tree of its own.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RootedForest {
    parents: Vec<u32>,
    parent_edges: Vec<u32>,
    leaves_first: Vec<u32>,
}

impl RootedForest {
    /// What a root has for a parent and for a parent edge.
    pub const ROOT: u32 = NONE;

    /// Roots these `edges` of `graph`, which must be a forest.
    ///
    /// It strips leaves. Each vertex keeps the exclusive or of its remaining neighbours and edges, which
    /// at degree 1 is its parent and parent edge, so no adjacency list is needed.
    pub fn new(graph: &Graph, edges: impl Iterator<Item = u32>) -> Self {
        let n = graph.vertex_count();
        let (mut degree, mut parents, mut parent_edges) = (vec![0u32; n], vec![0; n], vec![0; n]);
        for edge in edges {
            let [u, v] = graph.edges()[edge as usize];
            for (end, other) in [(u as usize, v), (v as usize, u)] {
                degree[end] += 1;
                parents[end] ^= other;
                parent_edges[end] ^= edge;
            }
        }
        let mut leaves_first: Vec<u32> =
            (0..n as u32).filter(|&v| degree[v as usize] <= 1).collect();
        let mut head = 0;
        while let Some(&leaf) = leaves_first.get(head) {
            head += 1;
            let v = leaf as usize;
            if degree[v] == 0 {
                (parents[v], parent_edges[v]) = (Self::ROOT, Self::ROOT);
                continue;
            }
            let parent = parents[v] as usize;
            parents[parent] ^= leaf;
            parent_edges[parent] ^= parent_edges[v];
            degree[parent] -= 1;
            if degree[parent] == 1 {
                leaves_first.push(parent as u32);
            }
        }
        Self {
            parents,
            parent_edges,
            leaves_first,
        }
    }

    /// The parent of each vertex, or [`ROOT`](Self::ROOT).
    pub fn parents(&self) -> &[u32] {
        &self.parents
    }

    /// The edge from each vertex to its parent, or [`ROOT`](Self::ROOT).
    pub fn parent_edges(&self) -> &[u32] {
        &self.parent_edges
    }

    /// All vertices, each before its parent.
    pub fn leaves_first(&self) -> &[u32] {
        &self.leaves_first
    }
}
