//! The trees of the one forest that is being mended, found only as far as they are asked for.
//!
//! A vertex learns its tree by climbing to one that knows it, or to the root, and so do all on the way.
//! That is O(n) for a forest at worst, and next to nothing where few edges wait in it.

use super::table::Table;
use crate::structures::{NONE, UnionFind, prefetch};

/// The trees of one forest. They only merge.
#[derive(Default)]
pub(super) struct Trees {
    pub forest: u32,
    /// For each vertex, `first` more than the number of a tree that it was in. Below `first` it is stale.
    numbers: Vec<u32>,
    first: u32,
    merged: UnionFind,
    path: Vec<u32>,
}

impl Trees {
    /// Forgets all, and turns to `forest`.
    pub fn turn_to(&mut self, table: &Table, forest: u32) {
        self.first += self.merged.len() as u32;
        if self.numbers.is_empty() || self.first > u32::MAX / 2 {
            (self.numbers, self.first) = (vec![0; table.vertex_count()], 1);
        }
        self.merged.clear();
        self.forest = forest;
    }

    /// Finds all trees at once. None may be known.
    pub fn survey(&mut self, table: &mut Table) {
        debug_assert_eq!(self.numbered(), 0);
        for [v, parent] in table.leaves_first(self.forest).into_iter().rev() {
            let above = self.numbers.get(parent as usize).copied();
            self.numbers[v as usize] = above.unwrap_or_else(|| self.first + self.merged.push());
        }
    }

    /// How many trees have been given a number, from 0. Some may have merged since.
    pub fn numbered(&self) -> usize {
        self.merged.len()
    }

    /// The number of the tree of `v`, which must lead its clump.
    #[inline]
    pub fn of(&mut self, table: &mut Table, v: u32) -> u32 {
        let known = self.numbers[v as usize].checked_sub(self.first);
        let tree = known.unwrap_or_else(|| self.climb(table, v));
        self.merged.find(tree)
    }

    #[inline]
    pub fn prefetch(&self, v: u32) {
        prefetch(&self.numbers, v as usize);
    }

    /// The tree that `tree` has become a part of.
    pub fn current(&mut self, tree: u32) -> u32 {
        self.merged.find(tree)
    }

    pub fn merge(&mut self, [a, b]: [u32; 2]) {
        self.merged.union(a, b);
    }

    fn climb(&mut self, table: &mut Table, mut v: u32) -> u32 {
        while v != NONE && self.numbers[v as usize] < self.first {
            self.path.push(v);
            v = table.node(self.forest, v).parent;
        }
        let number = match self.numbers.get(v as usize) {
            Some(&number) => number,
            None => self.first + self.merged.push(),
        };
        table.steps += self.path.len();
        self.path
            .drain(..)
            .for_each(|v| self.numbers[v as usize] = number);
        number - self.first
    }
}
