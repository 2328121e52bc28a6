//! The forests side by side, with a *node* for each vertex and colour that meet.

use std::collections::HashMap;

use crate::model::graph::Lists;
use crate::questions::convert::split::Class;
use crate::structures::{NONE, UnionFind};

/// The nodes of all forests, and which of them share a tree.
pub(super) struct Nodes {
    /// The nodes of each vertex, as ascending `(colour, node)`.
    by_vertex: Lists<(u32, u32)>,
    /// Nodes for the few vertices that enter a forest in which they had no edge.
    late: HashMap<(u32, u32), u32>,
    pub trees: UnionFind,
    /// A parent of each node, for the forests as they were at the start.
    pub first_parents: Vec<u32>,
}

impl Nodes {
    /// The forests that `classes` leave when the named node of each cycle gives up its edge.
    pub fn new(vertex_count: usize, classes: Vec<Class>) -> Self {
        let (mut memberships, mut first_parents, mut cycles) = (Vec::new(), Vec::new(), 0);
        for (color, mut class) in (0..).zip(classes) {
            for &node in &class.cycles {
                class.parents[node as usize] = NONE;
            }
            cycles += class.cycles.len();
            let first = memberships.len() as u32;
            first_parents.extend(class.parents.iter().map(|node| node.saturating_add(first)));
            memberships.extend(class.vertices.iter().map(|&v| [v, color]));
        }
        // Each edge that leaves H brings at most one late node, and H never grows.
        first_parents.resize(memberships.len() + cycles, NONE);
        let mut trees = UnionFind::new(first_parents.len());
        for (node, &parent) in (0..).zip(&first_parents) {
            if parent != NONE {
                trees.union(node, parent);
            }
        }
        Self {
            by_vertex: Lists::collect(vertex_count, &memberships, |node, [v, color]| {
                Some([(v, (color, node))])
            }),
            late: HashMap::new(),
            trees,
            first_parents,
        }
    }

    /// The node of `v` in the forest `color`, which is made if there is none.
    pub fn of(&mut self, v: u32, color: u32) -> u32 {
        let next = (self.by_vertex.items().len() + self.late.len()) as u32;
        match self.by_vertex[v].binary_search_by_key(&color, |&(color, _)| color) {
            Ok(at) => self.by_vertex[v][at].1,
            Err(_) => *self.late.entry((v, color)).or_insert(next),
        }
    }

    /// The vertex of each node but the late ones.
    pub fn vertices(&self) -> Vec<u32> {
        let mut vertices = vec![NONE; self.first_parents.len()];
        for v in 0..self.by_vertex.vertex_count() as u32 {
            for &(_, node) in &self.by_vertex[v] {
                vertices[node as usize] = v;
            }
        }
        vertices
    }
}
