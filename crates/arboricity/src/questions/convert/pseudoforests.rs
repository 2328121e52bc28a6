//! Pseudoforest partitions, and their equivalence with orientations, both ways in linear time.

use super::split::{Crowded, split};
use crate::model::{Error, ForestPartition, Graph, Orientation, Result, close_gaps};
use crate::structures::{NONE, UnionFind};

/// The class of every edge, where no component of a class has two cycles. No class is empty.
///
/// Methods that take a graph expect the one that the partition was made for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PseudoforestPartition {
    class_of: Vec<u32>,
    count: u32,
}

impl PseudoforestPartition {
    /// Checks that `classes`, one number per edge, are pseudoforests. Gaps in the numbers are closed.
    pub fn new(graph: &Graph, mut classes: Vec<u32>) -> Result<Self> {
        graph.require_no_loops()?;
        Error::check_length("class numbers", graph.edge_count(), classes.len())?;
        let names = close_gaps(&mut classes);
        let Err(Crowded { class, vertex }) = split(graph, &classes, names.len() as u32) else {
            return Ok(Self {
                class_of: classes,
                count: names.len() as u32,
            });
        };
        let members = graph.edges().iter().zip(classes);
        let mut edges: Vec<[u32; 2]> = members
            .filter_map(|(&ends, of)| (of == class).then_some(ends))
            .collect();
        let mut components = UnionFind::new(graph.vertex_count());
        for &[u, v] in &edges {
            components.union(u, v);
        }
        edges.retain(|&[u, _]| components.same(u, vertex));
        Err(Error::NotPseudoforest {
            class: names[class as usize],
            edges,
        })
    }

    /// The number of pseudoforests.
    pub fn count(&self) -> u32 {
        self.count
    }

    /// The pseudoforest of each edge, in the graph's order.
    pub fn class_of(&self) -> &[u32] {
        &self.class_of
    }

    /// An orientation in which each vertex owns at most one edge of each class.
    pub fn to_orientation(&self, graph: &Graph) -> Orientation {
        let mut reversed = vec![false; graph.edge_count()];
        for class in split(graph, &self.class_of, self.count).unwrap_or_default() {
            for (owner, edge) in class.vertices.into_iter().zip(class.owned) {
                if edge != NONE {
                    reversed[edge as usize] = graph.edges()[edge as usize][0] == owner;
                }
            }
        }
        Orientation::from_reversed(reversed)
    }

    pub(super) fn check_size(&self, graph: &Graph) -> Result<()> {
        Error::check_length("class numbers", graph.edge_count(), self.class_of.len())
    }
}

impl Orientation {
    /// As many pseudoforests as the maximum indegree: the i-th edge that a vertex owns goes to class i.
    pub fn to_pseudoforests(&self, graph: &Graph) -> PseudoforestPartition {
        let mut used = vec![0; graph.vertex_count()];
        let next = |[_, head]: [u32; 2]| {
            used[head as usize] += 1;
            used[head as usize] - 1
        };
        let classes = ForestPartition::from_colors(self.arcs(graph).map(next).collect());
        PseudoforestPartition {
            count: classes.count(),
            class_of: classes.into_vec(),
        }
    }
}
