//! A few pseudoforests as a graph of their own.
//!
//! That is linear in their number of edges, so that k classes never cost n × k.

use super::pseudoforests::PseudoforestPartition;
use super::split::{Class, split};
use super::subgraphs::{edges_by, per_list};
use crate::model::{ForestPartition, Graph};

/// Pseudoforests `0..k`, on just the vertices that they touch unless they are the whole graph.
pub(super) struct Group<'a> {
    pub graph: &'a Graph,
    pub class_of: &'a [u32],
    pub k: u32,
}

impl Group<'_> {
    /// Each pseudoforest by itself.
    pub fn classes(&self) -> Vec<Class> {
        split(self.graph, self.class_of, self.k).unwrap_or_default()
    }
}

/// Runs `method` on each group of `size` classes. It may use `extra` more colours than it is given.
pub(super) fn each(
    graph: &Graph,
    pseudoforests: &PseudoforestPartition,
    size: usize,
    extra: u32,
    method: impl Fn(&Group) -> Vec<u32> + Sync,
) -> ForestPartition {
    let (class_of, count) = (pseudoforests.class_of(), pseudoforests.count());
    let size = size.clamp(1, count.max(1) as usize) as u32;
    let groups = count.div_ceil(size);
    if groups == 1 {
        return ForestPartition::from_colors(method(&Group {
            graph,
            class_of,
            k: count,
        }));
    }
    let members = edges_by(graph, groups as usize, |edge| class_of[edge] / size);
    let converted = per_list(graph, &members, |index, subgraph, _| {
        let within = |&edge: &u32| class_of[edge as usize] % size;
        method(&Group {
            graph: &subgraph,
            class_of: &members[index].iter().map(within).collect::<Vec<_>>(),
            k: size.min(count - index * size),
        })
    });
    let mut colors = vec![0; graph.edge_count()];
    for (index, local) in (0..).zip(converted) {
        for (&edge, color) in members[index].iter().zip(local) {
            colors[edge as usize] = index * (size + extra) + color;
        }
    }
    ForestPartition::from_colors(colors)
}
