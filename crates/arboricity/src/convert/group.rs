//! A few pseudoforests as a graph of their own, and that graph split by class.
//!
//! Both are linear in their number of edges, so that k classes never cost n × k.

use rayon::prelude::*;

use super::PseudoforestPartition;
use crate::graph::Lists;
use crate::{ForestPartition, Graph, NONE};

/// Pseudoforests `0..k` on just the vertices that they touch.
pub(super) struct Group {
    pub graph: Graph,
    pub class_of: Vec<u32>,
    pub k: u32,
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
    let members = edges_by(graph, groups as usize, |edge| class_of[edge] / size);
    let convert = |renumbering: &mut Renumbering, index: u32| {
        let class_of = members[index]
            .iter()
            .map(|&e| class_of[e as usize] % size)
            .collect();
        let graph = renumbering.subgraph(graph, &members[index]).0;
        method(&Group {
            graph,
            class_of,
            k: size.min(count - index * size),
        })
    };
    // A bounded number of tasks keeps the scratch arrays linear in total.
    let batch = (groups as usize)
        .div_ceil(4 * rayon::current_num_threads())
        .max(1);
    let converted: Vec<Vec<u32>> = (0..groups)
        .into_par_iter()
        .with_min_len(batch)
        .map_init(|| Renumbering::new(graph), convert)
        .collect();
    let mut colors = vec![0; graph.edge_count()];
    for (index, local) in (0..).zip(converted) {
        for (&edge, color) in members[index].iter().zip(local) {
            colors[edge as usize] = index * (size + extra) + color;
        }
    }
    ForestPartition::from_colors(colors)
}

/// A coloured graph with a *node* for each vertex and class that meet: the disjoint union of the
/// classes. Edges keep their indices, and the nodes of a class are consecutive.
pub(super) struct Split {
    pub ends: Vec<[u32; 2]>,
    /// The vertex of each node.
    pub vertices: Vec<u32>,
}

impl Split {
    pub fn new(graph: &Graph, class_of: &[u32], count: u32) -> Self {
        let members = edges_by(graph, count as usize, |edge| class_of[edge]);
        let mut renumbering = Renumbering::new(graph);
        let mut split = Self {
            ends: vec![[0; 2]; graph.edge_count()],
            vertices: Vec::new(),
        };
        for class in 0..count {
            let (subgraph, vertices) = renumbering.subgraph(graph, &members[class]);
            let first = split.vertices.len() as u32;
            for (&edge, ends) in members[class].iter().zip(subgraph.edges()) {
                split.ends[edge as usize] = ends.map(|node| first + node);
            }
            split.vertices.extend(vertices);
        }
        split
    }

    /// The other end of `edge`.
    #[inline]
    pub fn across(&self, edge: u32, node: u32) -> u32 {
        let [a, b] = self.ends[edge as usize];
        a ^ b ^ node
    }

    /// Gives each node at most one edge to own, toward its component's cycle or root, by stripping
    /// leaves and then walking the cycles. Also returns one node of each cycle. If there is a
    /// component with two cycles, gives one of its nodes instead.
    pub fn orient(&self) -> Result<(Vec<u32>, Vec<u32>), u32> {
        let n = self.vertices.len();
        // The exclusive or of a node's remaining edges is, at degree 1, that edge.
        let (mut degree, mut owned) = (vec![0u32; n], vec![0; n]);
        for (edge, ends) in (0..).zip(&self.ends) {
            for &node in ends {
                degree[node as usize] += 1;
                owned[node as usize] ^= edge;
            }
        }
        for mut leaf in 0..n {
            while degree[leaf] == 1 {
                let next = self.across(owned[leaf], leaf as u32) as usize;
                degree[leaf] = 0;
                degree[next] -= 1;
                owned[next] = if degree[next] == 0 {
                    NONE
                } else {
                    owned[next] ^ owned[leaf]
                };
                leaf = next;
            }
        }
        if let Some(crowded) = degree.iter().position(|&degree| degree > 2) {
            return Err(crowded as u32);
        }
        let mut cycles = Vec::new();
        for (mut edge, &[mut node, other]) in (0..).zip(&self.ends) {
            if degree[node as usize] == 2 && degree[other as usize] == 2 {
                cycles.push(node);
                while degree[node as usize] == 2 {
                    degree[node as usize] = 0;
                    edge ^= owned[node as usize];
                    owned[node as usize] = edge;
                    node = self.across(edge, node);
                }
            }
        }
        Ok((owned, cycles))
    }
}
