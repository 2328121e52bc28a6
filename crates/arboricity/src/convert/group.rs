//! A few pseudoforests as a graph of their own.
//!
//! That is linear in their number of edges, so that k classes never cost n × k.

use rayon::prelude::*;

use super::PseudoforestPartition;
use super::split::{Class, split};
use crate::graph::{GRAIN, Lists};
use crate::{ForestPartition, Graph, NONE};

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

/// Numbers the vertices of some edges from 0, and can be used again.
pub(super) struct Renumbering(Vec<u32>);

impl Renumbering {
    pub fn new(graph: &Graph) -> Self {
        Self(vec![NONE; graph.vertex_count()])
    }

    /// The `edges` of `graph` as a graph, and the original of each of its vertices.
    pub fn subgraph(&mut self, graph: &Graph, edges: &[u32]) -> (Graph, Vec<u32>) {
        let mut vertices = Vec::new();
        let mut number = |v: u32| {
            if self.0[v as usize] == NONE {
                self.0[v as usize] = vertices.len() as u32;
                vertices.push(v);
            }
            self.0[v as usize]
        };
        let ends = edges
            .iter()
            .map(|&e| graph.edges()[e as usize].map(&mut number))
            .collect();
        vertices.iter().for_each(|&v| self.0[v as usize] = NONE);
        (
            Graph::trusted(vertices.len(), ends, graph.is_simple()),
            vertices,
        )
    }
}

/// The edges of `graph`, filed under `key(edge)` for keys below `count`.
pub(super) fn edges_by(
    graph: &Graph,
    count: usize,
    key: impl Fn(usize) -> u32 + Sync,
) -> Lists<u32> {
    Lists::collect(count, graph.edges(), |edge, _| {
        Some([(key(edge as usize), edge)])
    })
}

/// Calls `work`, in parallel, with each list's index, its edges as a graph, and that graph's vertices.
pub(super) fn per_list<T: Send>(
    graph: &Graph,
    members: &Lists<u32>,
    work: impl Fn(u32, Graph, Vec<u32>) -> T + Sync,
) -> Vec<T> {
    let count = members.vertex_count();
    let one = |renumbering: &mut Renumbering, index: u32| {
        let (subgraph, vertices) = renumbering.subgraph(graph, &members[index]);
        work(index, subgraph, vertices)
    };
    // A bounded number of tasks keeps the scratch arrays linear in total.
    let batch = if graph.edge_count() < GRAIN {
        count
    } else {
        count.div_ceil(4 * rayon::current_num_threads())
    };
    (0..count as u32)
        .into_par_iter()
        .with_min_len(batch.max(1))
        .map_init(|| Renumbering::new(graph), one)
        .collect()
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
