//! Each pseudoforest by itself, with every edge directed toward its component's cycle or root.
//!
//! A vertex within one class is a *node*. Leaves are stripped until only cycles are left, and those
//! are walked. Linear time, with the classes in parallel.

use super::subgraphs::{edges_by, per_list};
use crate::model::Graph;
use crate::structures::{NONE, prefetch};

/// How many leaves ahead a node is fetched into the cache.
const LOOKAHEAD: usize = 16;

/// One pseudoforest, on the vertices that it touches.
pub(super) struct Class {
    /// The vertex of each node.
    pub vertices: Vec<u32>,
    /// The edge that each node owns, or `NONE` at the root of a tree.
    pub owned: Vec<u32>,
    /// The node at the other end of that edge.
    pub parents: Vec<u32>,
    /// One node of each cycle.
    pub cycles: Vec<u32>,
}

/// A vertex whose component in this class has two cycles.
pub(super) struct Crowded {
    pub class: u32,
    pub vertex: u32,
}

/// Classes `0..count` of `graph`, or the first that is no pseudoforest.
pub(super) fn split(graph: &Graph, class_of: &[u32], count: u32) -> Result<Vec<Class>, Crowded> {
    let members = edges_by(graph, count as usize, |edge| class_of[edge]);
    let classes = per_list(graph, &members, |class, subgraph, vertices| {
        direct(subgraph, &members[class], vertices).map_err(|vertex| Crowded { class, vertex })
    });
    classes.into_iter().collect()
}

/// What is left at a node. Edges and neighbours are kept as their exclusive or, which at degree 1
/// is the last one.
#[derive(Clone, Copy, Default)]
struct Node {
    degree: u32,
    edges: u32,
    neighbors: u32,
}

impl Node {
    /// Adds an edge that is absent, and removes one that is present. Leaves the degree alone.
    #[inline]
    fn toggle(&mut self, edge: u32, neighbor: u32) {
        self.edges ^= edge;
        self.neighbors ^= neighbor;
    }
}

/// `class` stands for these `edges` and `vertices` of the graph.
fn direct(class: Graph, edges: &[u32], vertices: Vec<u32>) -> Result<Class, u32> {
    let mut nodes = vec![Node::default(); vertices.len()];
    for (&edge, &[a, b]) in edges.iter().zip(class.edges()) {
        for (node, neighbor) in [(a, b), (b, a)] {
            nodes[node as usize].degree += 1;
            nodes[node as usize].toggle(edge, neighbor);
        }
    }
    strip_leaves(&mut nodes);
    if let Some(crowded) = nodes.iter().position(|node| node.degree > 2) {
        return Err(vertices[crowded]);
    }
    let mut cycles = Vec::new();
    // A byte per node stays in the cache while the edges go by.
    let on_cycles: Vec<bool> = nodes.iter().map(|node| node.degree == 2).collect();
    for (mut edge, &[mut at, mut from]) in edges.iter().copied().zip(class.edges()) {
        if on_cycles[at as usize] && on_cycles[from as usize] && nodes[at as usize].degree == 2 {
            cycles.push(at);
            while nodes[at as usize].degree == 2 {
                let node = &mut nodes[at as usize];
                node.degree = 0;
                node.toggle(edge, from);
                (edge, from, at) = (node.edges, at, node.neighbors);
            }
        }
    }
    Ok(Class {
        vertices,
        owned: nodes.iter().map(|node| node.edges).collect(),
        parents: nodes.iter().map(|node| node.neighbors).collect(),
        cycles,
    })
}

/// Gives each leaf its edge and a degree of 0, until there is none. A queue lets the misses overlap.
fn strip_leaves(nodes: &mut [Node]) {
    let mut leaves = vec![0; nodes.len() + 1];
    let (mut head, mut queued) = (0, 0);
    for (at, node) in (0..).zip(&*nodes) {
        leaves[queued] = at;
        queued += usize::from(node.degree == 1);
    }
    while head < queued {
        if head + 2 * LOOKAHEAD < queued {
            prefetch(nodes, leaves[head + 2 * LOOKAHEAD] as usize);
            let soon = nodes[leaves[head + LOOKAHEAD] as usize];
            prefetch(nodes, soon.neighbors as usize);
        }
        let at = leaves[head];
        head += 1;
        let leaf = &mut nodes[at as usize];
        if std::mem::take(&mut leaf.degree) == 0 {
            // Its last neighbour was a leaf too, and went first.
            leaf.toggle(NONE, NONE);
            continue;
        }
        let (edge, next) = (leaf.edges, leaf.neighbors);
        let parent = &mut nodes[next as usize];
        parent.degree -= 1;
        parent.toggle(edge, at);
        leaves[queued] = next;
        queued += usize::from(parent.degree == 1);
    }
}
