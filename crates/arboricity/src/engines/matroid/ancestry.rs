//! Keys that tell of most pairs of vertices at once which is not above the other, without a dynamic tree.
//!
//! Invariant: no vertex has a smaller key than its parent. A key starts as the first vertex of the subtree.
//! When a path is reversed, it takes the key of its top, and the keys above its new parent are lowered to
//! that. Since the vertices are in breadth-first order, this seldom goes far. Where it does, a long strand hangs from
//! a late vertex, and every step toward the first ones would lower all of it again. So it is lowered further than it
//! must be, in proportion to its length.
//!
//! A forest gets its keys, 4 bytes a vertex, only once climbing without them has cost about as much as they do.

use super::table::Table;
use super::visits::Visits;
use crate::structures::NONE;

/// A step of a climb, which waits for memory, costs about as much as the keys of this many vertices.
const CLIMB_COST: usize = 8;
/// A strand of more vertices than this is lowered further, by so much for each.
const LONG_STRAND: u32 = 64;
const MARGIN: u32 = 16;

#[derive(Default)]
pub(super) struct Keys {
    /// Empty until the first question.
    forests: Vec<Account>,
}

#[derive(Clone, Default)]
struct Account {
    /// Empty while there are none.
    keys: Vec<u32>,
    climbed: usize,
}

impl Keys {
    /// The key of each vertex of `forest`, if it has any.
    #[inline]
    pub fn of(&mut self, forest: u32) -> Option<&mut [u32]> {
        let keys = &mut self.forests.get_mut(forest as usize)?.keys;
        (!keys.is_empty()).then_some(keys)
    }
}

impl Table<'_> {
    /// The place in `pair` of a vertex that is no ancestor of the other in `forest`.
    pub fn lower(&mut self, forest: u32, pair: [u32; 2], visits: &mut Visits) -> usize {
        self.keys
            .forests
            .resize(self.k() as usize, Account::default());
        let account = &self.keys.forests[forest as usize];
        if account.keys.is_empty() && account.climbed * CLIMB_COST > self.vertex_count() {
            self.make_keys(forest);
        }
        let [first, second] = pair.map(|v| self.key(forest, v));
        if first != second {
            return usize::from(first < second);
        }
        visits.forget();
        pair.iter().for_each(|&v| _ = visits.first(v));
        let (mut tips, mut steps) = (pair, 0);
        // A climb that meets the other's trail began no higher. One that leaves the key without that has
        // not passed the other vertex, which is thus no ancestor of it.
        let lower = loop {
            let side = steps % 2;
            steps += 1;
            tips[side] = self.node(forest, tips[side]).parent;
            if tips[side] == NONE || self.key(forest, tips[side]) != first {
                break side ^ 1;
            }
            if !visits.first(tips[side]) {
                break side;
            }
        };
        self.keys.forests[forest as usize].climbed += steps;
        self.steps += steps;
        lower
    }

    /// Lowers the keys of the ancestors of `top` to at most its own.
    #[inline]
    pub(super) fn spread_key(&mut self, forest: u32, top: u32) {
        let Some(mut key) = self.keys.of(forest).map(|keys| keys[top as usize]) else {
            return;
        };
        let mut long = LONG_STRAND;
        loop {
            let length = self.cap_keys(forest, top, key);
            self.steps += length as usize;
            if length <= long {
                return;
            }
            (key, long) = (
                key.saturating_sub(length.saturating_mul(MARGIN)),
                2 * length,
            );
        }
    }

    /// Gives the ancestors of `top` this `key`, as far as the first that has no greater one. Says how many.
    #[inline]
    fn cap_keys(&mut self, forest: u32, top: u32, key: u32) -> u32 {
        let (mut v, mut length) = (self.node(forest, top).parent, 0);
        while let Some(above) = self.keys.forests[forest as usize].keys.get_mut(v as usize)
            && *above > key
        {
            *above = key;
            (v, length) = (self.node(forest, v).parent, length + 1);
        }
        length
    }

    fn key(&mut self, forest: u32, v: u32) -> u32 {
        self.keys.of(forest).map_or(0, |keys| keys[v as usize])
    }

    fn make_keys(&mut self, forest: u32) {
        let mut keys: Vec<u32> = (0..self.vertex_count() as u32).collect();
        for [v, parent] in self.leaves_first(forest) {
            let key = keys[v as usize];
            if let Some(above) = keys.get_mut(parent as usize) {
                *above = key.min(*above);
            }
        }
        self.keys.forests[forest as usize].keys = keys;
    }
}
