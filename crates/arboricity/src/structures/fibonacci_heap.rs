//! Fredman and Tarjan's Fibonacci heap on the items `0..len`, in flat arrays.
//!
//! Lowering a key takes O(1) amortised time, and removing the least item O(log n).

use super::NONE;

#[derive(Clone, Copy)]
struct Node {
    key: f64,
    parent: u32,
    child: u32,
    /// The siblings, in a list that ends in `NONE` on both sides.
    before: u32,
    after: u32,
    children: u8,
    /// Whether it has lost a child since it got its parent.
    is_marked: bool,
}

/// A queue of items by their keys, and among equal keys by their numbers.
pub(crate) struct FibonacciHeap {
    nodes: Vec<Node>,
    roots: Vec<u32>,
    /// Room for one root with each number of children.
    by_children: Vec<u32>,
}

impl FibonacciHeap {
    pub fn new(keys: impl Iterator<Item = f64>) -> Self {
        let node = |key| Node {
            key,
            parent: NONE,
            child: NONE,
            before: NONE,
            after: NONE,
            children: 0,
            is_marked: false,
        };
        let nodes: Vec<Node> = keys.map(node).collect();
        Self {
            roots: (0..nodes.len() as u32).collect(),
            nodes,
            by_children: Vec::new(),
        }
    }

    /// Removes the least item, and gives it with its key.
    pub fn pop(&mut self) -> Option<(u32, f64)> {
        self.link_equal_trees();
        let least = (0..self.roots.len()).reduce(|a, b| {
            if self.is_less(self.roots[b], self.roots[a]) {
                b
            } else {
                a
            }
        })?;
        let item = self.roots.swap_remove(least);
        let Node { key, mut child, .. } = self.nodes[item as usize];
        while child != NONE {
            self.roots.push(child);
            let node = &mut self.nodes[child as usize];
            (node.parent, child) = (NONE, node.after);
        }
        Some((item, key))
    }

    /// Lowers the key of an `item` that is still in the heap by this `amount`.
    pub fn decrease(&mut self, mut item: u32, amount: f64) {
        self.nodes[item as usize].key -= amount;
        let parent = self.nodes[item as usize].parent;
        if parent == NONE || self.is_less(parent, item) {
            return;
        }
        loop {
            item = self.cut(item);
            let node = &mut self.nodes[item as usize];
            if node.parent == NONE || !std::mem::replace(&mut node.is_marked, true) {
                return;
            }
        }
    }

    fn is_less(&self, a: u32, b: u32) -> bool {
        (self.nodes[a as usize].key, a) < (self.nodes[b as usize].key, b)
    }

    /// Makes `item` a root, and returns what was its parent.
    fn cut(&mut self, item: u32) -> u32 {
        let Node {
            parent,
            before,
            after,
            ..
        } = self.nodes[item as usize];
        match before {
            NONE => self.nodes[parent as usize].child = after,
            _ => self.nodes[before as usize].after = after,
        }
        if after != NONE {
            self.nodes[after as usize].before = before;
        }
        self.nodes[parent as usize].children -= 1;
        self.nodes[item as usize].parent = NONE;
        self.roots.push(item);
        parent
    }

    /// Leaves no two roots with equally many children.
    fn link_equal_trees(&mut self) {
        while let Some(root) = self.roots.pop() {
            let children = usize::from(self.nodes[root as usize].children);
            self.by_children
                .resize(self.by_children.len().max(children + 1), NONE);
            match std::mem::replace(&mut self.by_children[children], NONE) {
                NONE => self.by_children[children] = root,
                other if self.is_less(other, root) => self.link(other, root),
                other => self.link(root, other),
            }
        }
        self.roots
            .extend(self.by_children.drain(..).filter(|&root| root != NONE));
    }

    fn link(&mut self, parent: u32, item: u32) {
        let after = std::mem::replace(&mut self.nodes[parent as usize].child, item);
        self.nodes[parent as usize].children += 1;
        if after != NONE {
            self.nodes[after as usize].before = item;
        }
        let node = &mut self.nodes[item as usize];
        *node = Node {
            parent,
            before: NONE,
            after,
            is_marked: false,
            ..*node
        };
        self.roots.push(parent);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_a_search_and_keeps_its_trees_broad() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut left: Vec<(f64, u32)> = (0..3000).map(|item| (rng.u8(..).into(), item)).collect();
        let mut heap = FibonacciHeap::new(left.iter().map(|&(key, _)| key));
        while !left.is_empty() {
            for _ in 0..rng.u8(..9) {
                let (at, amount) = (rng.usize(..left.len()), rng.u8(..40).into());
                left[at].0 -= amount;
                heap.decrease(left[at].1, amount);
            }
            let least = (0..left.len()).min_by(|&a, &b| left[a].partial_cmp(&left[b]).unwrap());
            let (key, item) = left.swap_remove(least.unwrap());
            assert_eq!(heap.pop(), Some((item, key)));
            // A tree whose root has k children has at least φ to the k nodes.
            let most = left
                .iter()
                .map(|&(_, item)| heap.nodes[item as usize].children)
                .max();
            assert!(most.is_none_or(|most| 1.618f64.powi(most.into()) <= left.len() as f64));
        }
        assert_eq!(heap.pop(), None);
    }
}
