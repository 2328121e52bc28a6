//! The edges that are in no forest, by the trees that they touch.

use crate::model::Graph;
use crate::model::graph::Lists;
use crate::structures::NONE;

/// Each edge is listed at both ends, and passed there once.
pub(super) struct Stock {
    edges: Lists<u32>,
    /// `NONE` for the edges that are in stock.
    marks: Vec<u32>,
    /// How many edges of each vertex have not been passed.
    left: Vec<u32>,
    /// For each tree its first and last vertex, in a list that `next` links.
    ends: Vec<[u32; 2]>,
    next: Vec<u32>,
}

impl Stock {
    /// The edges that have `NONE` in `forest_of`.
    pub fn new(graph: &Graph, forest_of: Vec<u32>) -> Self {
        let n = graph.vertex_count();
        let edges = Lists::collect(n, graph.edges(), |edge, [u, v]| {
            (forest_of[edge as usize] == NONE).then_some([(u, edge), (v, edge)])
        });
        Self {
            left: (0..n as u32).map(|v| edges.degree(v)).collect(),
            edges,
            marks: forest_of,
            ends: Vec::new(),
            next: vec![NONE; n],
        }
    }

    /// The vertices that may have edges in stock.
    pub fn vertices(&self) -> Vec<u32> {
        let all = 0..self.left.len() as u32;
        all.filter(|&v| self.left[v as usize] > 0).collect()
    }

    /// Files those `vertices` under `count` trees, in the order in which their edges are to be spent.
    pub fn sort(&mut self, count: usize, vertices: &[u32], mut tree_of: impl FnMut(u32) -> u32) {
        self.ends.clear();
        self.ends.resize(count, [NONE; 2]);
        for &v in vertices.iter().rev() {
            let [first, last] = &mut self.ends[tree_of(v) as usize];
            self.next[v as usize] = std::mem::replace(first, v);
            if *last == NONE {
                *last = v;
            }
        }
    }

    /// An edge with an end in `tree`.
    pub fn peek(&mut self, tree: u32) -> Option<u32> {
        let first = &mut self.ends[tree as usize][0];
        while let Some(left) = self.left.get_mut(*first as usize) {
            match self.edges[*first][..*left as usize].last() {
                Some(&edge) if self.marks[edge as usize] == NONE => return Some(edge),
                Some(_) => *left -= 1,
                None => *first = self.next[*first as usize],
            }
        }
        None
    }

    pub fn remove(&mut self, edge: u32) {
        self.marks[edge as usize] = 0;
    }

    /// Files the vertices of two trees, in this order, under their `union`.
    pub fn merge(&mut self, parts: [u32; 2], union: u32) {
        self.ends[union as usize] = match parts.map(|part| self.ends[part as usize]) {
            [[NONE, _], other] | [other, [NONE, _]] => other,
            [[first, middle], [second, last]] => {
                self.next[middle as usize] = second;
                [first, last]
            }
        };
    }
}
