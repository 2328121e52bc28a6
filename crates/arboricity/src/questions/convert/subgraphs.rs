//! Lists of edges as graphs of their own, in time linear in their number of edges.

use rayon::prelude::*;

use crate::model::Graph;
use crate::model::graph::Lists;
use crate::structures::{GRAIN, NONE};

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
