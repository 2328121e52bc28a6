//! Pseudoforest partitions, and their equivalence with orientations, both ways in linear time.

use super::group::Split;
use crate::structures::UnionFind;
use crate::{Error, ForestPartition, Graph, NONE, Orientation, Result};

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
        Error::check_length("class numbers", graph.edge_count(), classes.len())?;
        let mut names = classes.clone();
        names.sort_unstable();
        names.dedup();
        for class in &mut classes {
            *class = names.partition_point(|name| name < class) as u32;
        }
        let split = Split::new(graph, &classes, names.len() as u32);
        let Err(node) = split.orient() else {
            return Ok(Self {
                class_of: classes,
                count: names.len() as u32,
            });
        };
        let mut components = UnionFind::new(split.vertices.len());
        for &[a, b] in &split.ends {
            components.union(a, b);
        }
        let inside: Vec<usize> = (0..classes.len())
            .filter(|&e| components.same(split.ends[e][0], node))
            .collect();
        let edges = inside.iter().map(|&e| graph.edges()[e]).collect();
        Err(Error::NotPseudoforest {
            class: names[classes[inside[0]] as usize],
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
        let split = Split::new(graph, &self.class_of, self.count);
        let mut reversed = vec![false; graph.edge_count()];
        for (node, edge) in (0..).zip(split.orient().unwrap_or_default().0) {
            if edge != NONE {
                reversed[edge as usize] = split.ends[edge as usize][0] == node;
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
