//! k rooted forests on the same vertices, each with a union-find of its trees.
//!
//! The table is vertex-major: all that the forests know of one vertex lies together, because the
//! searches ask many forests about the same two vertices. The union-finds halve paths but keep no
//! sizes: O(log n) amortised per find, and no second cache miss per union.

use crate::structures::{NONE, prefetch};

/// What one forest knows of one vertex.
#[derive(Clone, Copy)]
pub(super) struct Node {
    pub parent: u32,
    /// The edge to the parent.
    pub edge: u32,
    /// Scratch space for searches.
    pub mark: u32,
    /// The union-find parent, or `NONE` for the representative.
    set: u32,
}

const ALONE: Node = Node {
    parent: NONE,
    edge: NONE,
    mark: 0,
    set: NONE,
};

/// A [`Node`] for every forest and vertex.
pub(super) struct Table {
    nodes: Vec<Node>,
    /// The number of trees in each forest.
    trees: Vec<u32>,
    vertex_count: usize,
}

impl Table {
    pub fn new(vertex_count: usize, k: u32) -> Self {
        Self {
            nodes: vec![ALONE; vertex_count * k as usize],
            trees: vec![vertex_count as u32; k as usize],
            vertex_count,
        }
    }

    pub fn k(&self) -> u32 {
        self.trees.len() as u32
    }

    /// Adds empty forests until there are `k`.
    pub fn grow(&mut self, k: u32) {
        let (old, new) = (self.trees.len(), k as usize);
        debug_assert!(new >= old);
        self.nodes.reserve_exact(self.vertex_count * (new - old));
        self.nodes.resize(self.vertex_count * new, ALONE);
        for v in (0..self.vertex_count).rev() {
            self.nodes.copy_within(v * old..(v + 1) * old, v * new);
            self.nodes[v * new + old..(v + 1) * new].fill(ALONE);
        }
        self.trees.resize(new, self.vertex_count as u32);
    }

    #[inline]
    pub fn node(&self, forest: u32, v: u32) -> &Node {
        &self.nodes[v as usize * self.trees.len() + forest as usize]
    }

    #[inline]
    pub fn node_mut(&mut self, forest: u32, v: u32) -> &mut Node {
        &mut self.nodes[v as usize * self.trees.len() + forest as usize]
    }

    #[inline]
    pub fn prefetch(&self, forest: u32, v: u32) {
        prefetch(&self.nodes, v as usize * self.trees.len() + forest as usize);
    }

    pub fn clear_marks(&mut self) {
        self.nodes.iter_mut().for_each(|node| node.mark = 0);
    }

    /// Whether `forest` is one tree on all vertices.
    pub fn spans(&self, forest: u32) -> bool {
        self.trees[forest as usize] <= 1
    }

    /// The representative of the tree of `v`.
    #[inline]
    pub fn find(&mut self, forest: u32, mut v: u32) -> u32 {
        loop {
            let up = self.node(forest, v).set;
            if up == NONE {
                return v;
            }
            let further = self.node(forest, up).set;
            if further == NONE {
                return up;
            }
            self.node_mut(forest, v).set = further;
            v = further;
        }
    }

    /// Whether `u` and `v` are in one tree of `forest`.
    #[inline]
    pub fn connected(&mut self, forest: u32, u: u32, v: u32) -> bool {
        self.find(forest, u) == self.find(forest, v)
    }

    /// Hangs `root`, which also represents its tree, under `parent` in another tree. This touches
    /// one node, and as long as only it is used, every root represents its tree.
    #[inline]
    pub fn hang(&mut self, forest: u32, edge: u32, root: u32, parent: u32) {
        debug_assert!(
            self.node(forest, root).parent == NONE && self.node(forest, root).set == NONE
        );
        *self.node_mut(forest, root) = Node {
            parent,
            edge,
            mark: 0,
            set: parent,
        };
        self.trees[forest as usize] -= 1;
    }

    /// Joins the trees of `u` and `v` by `edge`. The end nearer to its root becomes the child, so
    /// that a link at a root takes constant time, and all links together O(n log n).
    #[inline]
    pub fn link(&mut self, forest: u32, edge: u32, u: u32, v: u32) {
        let (a, b) = (self.find(forest, u), self.find(forest, v));
        debug_assert_ne!(a, b);
        self.node_mut(forest, a).set = b;
        self.trees[forest as usize] -= 1;
        self.exchange(forest, NONE, edge, [u, v]);
    }

    /// Replaces `leaving` by `entering`, on whose cycle it lies: finds the end that hangs below
    /// `leaving`, and reverses the path between them. For `leaving = NONE` that path ends at a root.
    #[inline]
    pub fn exchange(&mut self, forest: u32, leaving: u32, mut entering: u32, ends: [u32; 2]) {
        let mut tips = ends;
        let mut side = 0;
        loop {
            let node = self.node(forest, tips[side]);
            if node.edge == leaving {
                break;
            }
            if node.parent != NONE {
                tips[side] = node.parent;
            }
            side ^= 1;
        }
        let (mut child, mut parent) = (ends[side], ends[side ^ 1]);
        loop {
            let node = self.node_mut(forest, child);
            let old_parent = std::mem::replace(&mut node.parent, parent);
            entering = std::mem::replace(&mut node.edge, entering);
            if entering == leaving {
                return;
            }
            (parent, child) = (child, old_parent);
        }
    }
}
