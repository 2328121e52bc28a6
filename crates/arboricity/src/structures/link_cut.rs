//! The link-cut trees of Sleator and Tarjan, on splay trees: O(log n) amortised per operation.
//!
//! Each tree is split into paths, and each path is a splay tree ordered by depth. The root of a
//! splay tree points up to the parent of its path's top, without being its child.

use crate::structures::NONE;

#[derive(Clone, Copy)]
struct Node {
    up: u32,
    children: [u32; 2],
    /// The order of this subtree is still to be reversed.
    flipped: bool,
}

/// Rooted trees that can be linked, cut and re-rooted.
pub(crate) struct LinkCutTrees {
    nodes: Vec<Node>,
    ancestors: Vec<u32>,
}

impl LinkCutTrees {
    /// The forest with these `parents`, `NONE` at a root.
    pub fn new(parents: &[u32]) -> Self {
        let nodes = parents.iter().map(|&up| Node {
            up,
            children: [NONE; 2],
            flipped: false,
        });
        Self {
            nodes: nodes.collect(),
            ancestors: Vec::new(),
        }
    }

    /// Makes `v` the root of its tree.
    pub fn evert(&mut self, v: u32) {
        self.expose(v);
        self.at(v).flipped ^= true;
    }

    /// Hangs `root` under `parent`, which is in another tree.
    pub fn link(&mut self, root: u32, parent: u32) {
        self.expose(root);
        self.expose(parent);
        self.at(root).up = parent;
    }

    /// Cuts `v`, which is no root, from its parent, and returns that parent.
    pub fn cut(&mut self, v: u32) -> u32 {
        self.expose(v);
        let mut parent = std::mem::replace(&mut self.at(v).children[0], NONE);
        self.at(parent).up = NONE;
        loop {
            self.push_down(parent);
            match self.at(parent).children[1] {
                NONE => break,
                deeper => parent = deeper,
            }
        }
        self.splay(parent);
        parent
    }

    fn at(&mut self, v: u32) -> &mut Node {
        &mut self.nodes[v as usize]
    }

    /// Which child `v` is in its splay tree, unless it is that tree's root.
    fn side(&self, v: u32) -> Option<usize> {
        let up = self.nodes.get(self.nodes[v as usize].up as usize)?;
        up.children.iter().position(|&child| child == v)
    }

    fn push_down(&mut self, v: u32) {
        if std::mem::take(&mut self.at(v).flipped) {
            self.at(v).children.reverse();
            for child in self
                .at(v)
                .children
                .into_iter()
                .filter(|&child| child != NONE)
            {
                self.at(child).flipped ^= true;
            }
        }
    }

    /// Lifts `v`, if it has a splay parent, above it.
    fn rotate(&mut self, v: u32) {
        let Some(side) = self.side(v) else { return };
        let parent = self.at(v).up;
        let above = self.at(parent).up;
        if let Some(parent_side) = self.side(parent) {
            self.at(above).children[parent_side] = v;
        }
        let inner = std::mem::replace(&mut self.at(v).children[side ^ 1], parent);
        self.at(parent).children[side] = inner;
        if inner != NONE {
            self.at(inner).up = parent;
        }
        self.at(parent).up = v;
        self.at(v).up = above;
    }

    fn splay(&mut self, v: u32) {
        let mut top = v;
        self.ancestors.push(v);
        while self.side(top).is_some() {
            top = self.at(top).up;
            self.ancestors.push(top);
        }
        while let Some(ancestor) = self.ancestors.pop() {
            self.push_down(ancestor);
        }
        while let Some(side) = self.side(v) {
            let parent = self.at(v).up;
            if let Some(parent_side) = self.side(parent) {
                self.rotate(if side == parent_side { parent } else { v });
            }
            self.rotate(v);
        }
    }

    /// Makes the path from the root to `v` one splay tree, with `v` at its top.
    fn expose(&mut self, v: u32) {
        let (mut below, mut next) = (NONE, v);
        while next != NONE {
            self.splay(next);
            self.at(next).children[1] = below;
            (below, next) = (next, self.at(next).up);
        }
        self.splay(v);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_plain_parent_pointers() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut parents: Vec<u32> = (0..60)
            .map(|v| if v % 9 == 0 { NONE } else { rng.u32(..v) })
            .collect();
        let mut trees = LinkCutTrees::new(&parents);
        let mut cuts = 0;
        for _ in 0..50_000 {
            let (u, v) = (rng.u32(..60), rng.u32(..60));
            if rng.u8(..5) == 0 && parents[u as usize] != NONE {
                assert_eq!(
                    trees.cut(u),
                    std::mem::replace(&mut parents[u as usize], NONE)
                );
                cuts += 1;
                continue;
            }
            trees.evert(u);
            let (mut below, mut next) = (NONE, u);
            while next != NONE {
                (below, next) = (next, std::mem::replace(&mut parents[next as usize], below));
            }
            let up = |&w: &u32| Some(parents[w as usize]).filter(|&parent| parent != NONE);
            if std::iter::successors(Some(v), up).last() != Some(u) {
                trees.link(u, v);
                parents[u as usize] = v;
            }
        }
        assert!(cuts > 5000);
    }
}
