//! k rooted forests on the same vertices, and the moves of an augmenting path.
//!
//! A *clump*, a vertex set on which every forest is a tree, can be contracted in place: one of its
//! vertices then stands for all, and the edges inside keep their forests for good.

use rayon::prelude::*;

use super::ancestry::Keys;
use crate::structures::{GRAIN, NONE, UnionFind, prefetch, scatter};

/// The most forests in a band: a row is one cache line.
pub(super) const LANES: usize = 8;

/// How many queue entries ahead a parent is fetched into the cache.
const LOOKAHEAD: usize = 24;

/// What one forest knows of one vertex.
#[derive(Clone, Copy)]
pub(super) struct Node {
    /// `NONE` at a root.
    pub parent: u32,
    /// The edge to the parent. At a root it is an edge of that vertex which *waits* for a place, or `NONE`.
    pub edge: u32,
}

impl Node {
    pub const ROOT: Self = Self {
        parent: NONE,
        edge: NONE,
    };
}

/// A [`Node`] for every forest and vertex, on a [`Shelf`](super::shelf::Shelf).
pub(super) struct Table<'a> {
    nodes: &'a mut [Node],
    /// For each forest, the place of the node of vertex 0.
    firsts: &'a [usize],
    /// From the node of one vertex to that of the next.
    stride: usize,
    vertex_count: usize,
    /// `None` until the first contraction.
    clumps: Option<UnionFind>,
    leader_count: usize,
    pub keys: Keys,
    /// The work on the table since the caller last took it.
    pub steps: usize,
}

impl<'a> Table<'a> {
    pub fn new(
        nodes: &'a mut [Node],
        firsts: &'a [usize],
        stride: usize,
        vertex_count: usize,
    ) -> Self {
        Self {
            nodes,
            firsts,
            stride,
            vertex_count,
            clumps: None,
            leader_count: vertex_count,
            keys: Keys::default(),
            steps: 0,
        }
    }

    /// The rows of a band, and their length.
    pub fn rows(&mut self) -> (&mut [Node], usize) {
        (self.nodes, self.stride)
    }

    /// For each of `count` edges its forest, or `NONE`. The table must be a whole shelf.
    pub fn colors(&self, count: usize) -> Vec<u32> {
        let (bands, n) = (self.firsts.len().div_ceil(LANES), self.vertex_count);
        let rows = self.nodes.par_chunks(self.stride.max(1)).enumerate();
        let placed = rows
            .with_min_len(GRAIN / LANES)
            .flat_map_iter(|(row, nodes)| {
                let forests = ((row / n) as u32..).step_by(bands);
                let held = nodes
                    .iter()
                    .zip(forests)
                    .filter(|(node, _)| node.parent != NONE);
                held.map(|(node, forest)| (node.edge, forest))
            });
        scatter(vec![NONE; count], placed)
    }

    pub fn k(&self) -> u32 {
        self.firsts.len() as u32
    }

    pub fn vertex_count(&self) -> usize {
        self.vertex_count
    }

    /// The number of slots.
    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    #[inline]
    pub fn prefetch(&self, forest: u32, v: u32) {
        prefetch(self.nodes, self.slot(forest, v));
    }

    #[inline]
    pub fn set(&mut self, forest: u32, v: u32, node: Node) {
        let slot = self.slot(forest, v);
        self.nodes[slot] = node;
    }

    /// A number for each forest and vertex.
    #[inline]
    pub fn slot(&self, forest: u32, v: u32) -> usize {
        self.firsts[forest as usize] + v as usize * self.stride
    }

    /// The vertices, with each clump counted as one.
    pub fn leader_count(&self) -> usize {
        self.leader_count
    }

    pub fn has_clumps(&self) -> bool {
        self.clumps.is_some()
    }

    /// The vertex that stands for the clump of `v`. All other methods take only such vertices.
    #[inline]
    pub fn leader(&mut self, v: u32) -> u32 {
        match &mut self.clumps {
            Some(clumps) => leader_among(clumps, v),
            None => v,
        }
    }

    #[inline(always)]
    pub fn node(&mut self, forest: u32, v: u32) -> Node {
        let node = self.nodes[self.slot(forest, v)];
        Node {
            parent: self.leader(node.parent),
            ..node
        }
    }

    /// Any vertex in the clump of the parent of `v`, which is quicker to find than its leader.
    #[inline]
    pub fn member_above(&self, forest: u32, v: u32) -> u32 {
        self.nodes[self.slot(forest, v)].parent
    }

    /// Each vertex that leads its clump, with its parent in `forest`, and before that parent. Unlike climbs,
    /// passes in this order know what they will need, and do not wait for memory.
    pub fn leaves_first(&mut self, forest: u32) -> Vec<[u32; 2]> {
        let n = self.vertex_count;
        // The parent and the number of children. The last entry stands above the roots.
        let mut links = vec![[NONE, 0]; n + 1];
        for (v, link) in (0..).zip(&mut links[..n]) {
            *link = if self.leader(v) == v {
                [self.node(forest, v).parent, 0]
            } else {
                [NONE, 1]
            };
        }
        let above = |parent: u32| n.min(parent as usize);
        for v in 0..n {
            let parent = above(links[v][0]);
            links[parent][1] += 1;
        }
        links[n][1] += 1;
        let (mut order, mut queued) = (vec![[0; 2]; n + 1], 0);
        for (v, &[parent, children]) in (0..).zip(&links[..n]) {
            order[queued] = [v, parent];
            queued += usize::from(children == 0);
        }
        let mut head = 0;
        while head < queued {
            prefetch(&links, order[n.min(head + LOOKAHEAD)][1] as usize);
            let parent = order[head][1];
            let [further, children] = &mut links[above(parent)];
            *children -= 1;
            order[queued] = [parent, *further];
            queued += usize::from(*children == 0);
            head += 1;
        }
        self.steps += n;
        order.truncate(queued);
        order
    }

    /// Takes the edge that waits at `v`, if that is a root and one does.
    pub fn take_waiting(&mut self, forest: u32, v: u32) -> Option<u32> {
        let Node { parent, edge } = self.node(forest, v);
        (parent == NONE && edge != NONE).then(|| {
            self.set(forest, v, Node::ROOT);
            edge
        })
    }

    /// Makes `v` the root of its tree, and hangs it by `edge` below `parent`. If that is `NONE`, the edge waits.
    pub fn hang(&mut self, forest: u32, edge: u32, [v, parent]: [u32; 2]) {
        let mut root = v;
        while self.node(forest, root).parent != NONE {
            root = self.node(forest, root).parent;
        }
        self.rehang(forest, v, root, Node { parent, edge });
    }

    /// Hangs `v` below `onto` and reverses the path from `v` up to `top`. Returns what `top` hung on.
    #[inline]
    pub fn rehang(&mut self, forest: u32, mut v: u32, top: u32, mut onto: Node) -> Node {
        let bottom = v;
        loop {
            let old = self.node(forest, v);
            self.set(forest, v, onto);
            if let Some(keys) = self.keys.of(forest) {
                keys[v as usize] = keys[top as usize];
            }
            self.steps += 1;
            if v == top {
                self.spread_key(forest, bottom);
                return old;
            }
            onto = Node {
                parent: v,
                edge: old.edge,
            };
            v = old.parent;
        }
    }

    /// Joins two trees by `edge`, in a forest where no edge waits. The end nearer to its root becomes
    /// the child, so that all links together take O(n log n).
    #[inline]
    pub fn link(&mut self, forest: u32, edge: u32, ends: [u32; 2]) {
        self.exchange(forest, NONE, edge, ends);
    }

    /// Replaces `leaving` by `entering`, on whose cycle it lies: finds the end that hangs below
    /// `leaving`, and reverses the path between them.
    #[inline]
    pub fn exchange(&mut self, forest: u32, leaving: u32, entering: u32, ends: [u32; 2]) {
        let (mut tips, mut steps) = (ends, 0);
        loop {
            let side = steps % 2;
            let node = self.node(forest, tips[side]);
            steps += 1;
            if node.edge == leaving {
                let onto = Node {
                    parent: ends[side ^ 1],
                    edge: entering,
                };
                self.rehang(forest, ends[side], tips[side], onto);
                return;
            }
            if node.parent != NONE {
                tips[side] = node.parent;
            }
        }
    }

    /// Contracts a clump, given its `vertices` and its highest vertex in each forest.
    pub fn contract(
        &mut self,
        vertices: impl Iterator<Item = u32>,
        tops: impl Iterator<Item = (u32, u32)>,
    ) {
        let count = self.vertex_count;
        let clumps = self.clumps.get_or_insert_with(|| UnionFind::new(count));
        let any = vertices.reduce(|any, v| {
            self.leader_count -= usize::from(clumps.union(any, v));
            any
        });
        let leader = self.leader(any.unwrap_or(NONE));
        for (forest, top) in tops {
            let (from, to) = (self.slot(forest, top), self.slot(forest, leader));
            self.nodes.swap(from, to);
            if let Some(keys) = self.keys.of(forest) {
                keys[leader as usize] = keys[top as usize];
            }
        }
    }
}

/// Out of line, since most tables have no clumps and their loops should stay small.
#[inline(never)]
fn leader_among(clumps: &mut UnionFind, v: u32) -> u32 {
    if v == NONE { NONE } else { clumps.find(v) }
}
