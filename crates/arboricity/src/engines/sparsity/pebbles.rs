//! Decides which edges still fit into k forests, without building the forests: the pebble game of Lee and Streinu.
//!
//! Only an orientation is kept, in which no vertex owns more than k edges. So many more edges fit between two vertices
//! as those can be given room for beyond k, by handing on their edges along augmenting paths. Where a search finds no
//! more room, the vertices that it has reached are a clump. It is contracted, so that later edges in it cost nothing
//! and searches cross it in one step. Parallel edges that are offered together are one number, and move together.
//!
//! There are at most k searches for each edge that is taken or that finds a clump, so O(k³n²) time at worst. Most end
//! after a few steps. Memory is 8k bytes for each vertex.

use crate::structures::{NONE, UnionFind, prefetch};

/// The marks of a vertex. A search reads nothing else of the parts that it meets, and one byte each stays in the cache.
const VISITED: u8 = 1;
const FULL: u8 = 2;
/// It lies in a clump and does not lead it.
const MERGED: u8 = 4;

/// What a part owns.
#[derive(Clone, Copy, Default)]
struct Holding {
    edges: u32,
    /// How many of its slots they fill.
    slots: u32,
}

/// So many edges to one `other` vertex.
#[derive(Clone, Copy, Default)]
struct Slot {
    other: u32,
    count: u32,
}

/// How a search has reached a part: over this `slot` of the part at the place `parent`.
#[derive(Clone, Copy)]
struct Visit {
    part: u32,
    parent: u32,
    slot: u32,
}

/// A *part* is a vertex or a contracted clump, under the number of its leader.
pub(crate) struct Game {
    k: u32,
    leaders: UnionFind,
    marks: Vec<u8>,
    holdings: Vec<Holding>,
    /// k for each part.
    slots: Vec<Slot>,
    visits: Vec<Visit>,
    /// The work since the caller last took it.
    pub steps: usize,
}

impl Game {
    pub fn new(n: usize, k: u32) -> Self {
        Self {
            k,
            leaders: UnionFind::new(n),
            marks: vec![0; n],
            holdings: vec![Holding::default(); n],
            slots: vec![Slot::default(); n * k as usize],
            visits: Vec::new(),
            steps: 0,
        }
    }

    /// The part of `v`. All other methods take only parts.
    #[inline]
    pub fn part(&mut self, v: u32) -> u32 {
        if self.marks[v as usize] & MERGED == 0 {
            v
        } else {
            self.leaders.find(v)
        }
    }

    /// How many edges a part owns.
    pub fn owned(&self, part: u32) -> u32 {
        self.holdings[part as usize].edges
    }

    /// Takes as many of `count` edges between two parts as fit, for the `owner`, and says how many. If those are
    /// not all, the two lie in a [`clump`](Self::clump).
    pub fn offer(&mut self, owner: u32, other: u32, count: u32) -> u32 {
        let mut left = count;
        loop {
            let held = self.owned(owner) + self.owned(other);
            let fitting = left.min(self.k.saturating_sub(held));
            if fitting > 0 {
                self.give(owner, other, fitting);
                left -= fitting;
            }
            if left == 0 || !self.search([other, owner]) {
                return count - left;
            }
            self.hand_on(left.saturating_add(held.saturating_sub(self.k)));
        }
    }

    /// Adds `count` edges that are known to fit, and for which the `owner` has room.
    #[inline]
    pub fn give(&mut self, owner: u32, other: u32, count: u32) {
        let (first, holding) = (self.first_slot(owner), &mut self.holdings[owner as usize]);
        let used = &mut self.slots[first..][..holding.slots as usize];
        match used.iter_mut().find(|slot| slot.other == other) {
            Some(slot) => slot.count += count,
            None => {
                self.slots[first + holding.slots as usize] = Slot { other, count };
                holding.slots += 1;
            }
        }
        holding.edges += count;
        self.marks[owner as usize] |= FULL * u8::from(holding.edges == self.k);
    }

    /// After an offer was cut short: the parts of the clump, beginning with the offer's other part.
    pub fn clump(&self) -> impl ExactSizeIterator<Item = u32> + '_ {
        self.visits.iter().map(|visit| visit.part)
    }

    /// Makes one part of the [`clump`](Self::clump), and returns it. It owns no edge that leaves it.
    pub fn contract(&mut self) -> u32 {
        let first = self.visits[0].part;
        for Visit { part, .. } in self.visits.drain(..) {
            self.leaders.union(first, part);
            self.marks[part as usize] = MERGED;
        }
        let leader = self.leaders.find(first);
        (self.marks[leader as usize], self.holdings[leader as usize]) = (0, Holding::default());
        leader
    }

    #[inline]
    fn first_slot(&self, part: u32) -> usize {
        part as usize * self.k as usize
    }

    /// Follows owned edges from both `ends`, and says whether it has come to a third part with room.
    fn search(&mut self, ends: [u32; 2]) -> bool {
        for Visit { part, .. } in self.visits.drain(..) {
            self.marks[part as usize] &= !VISITED;
        }
        for part in ends {
            self.visit(Visit {
                part,
                parent: NONE,
                slot: 0,
            });
        }
        let mut parent = 0;
        while let Some(&Visit { part: from, .. }) = self.visits.get(parent as usize) {
            // The newest edges lead to the most room.
            for slot in (0..self.holdings[from as usize].slots).rev() {
                let at = self.first_slot(from) + slot as usize;
                let part = self.part(self.slots[at].other);
                self.slots[at].other = part;
                self.steps += 1;
                let marks = self.marks[part as usize];
                if marks & VISITED == 0 {
                    self.visit(Visit { part, parent, slot });
                    if marks & FULL == 0 {
                        return true;
                    }
                }
            }
            parent += 1;
        }
        false
    }

    #[inline]
    fn visit(&mut self, visit: Visit) {
        self.marks[visit.part as usize] |= VISITED;
        prefetch(&self.holdings, visit.part as usize);
        prefetch(&self.slots, self.first_slot(visit.part));
        self.visits.push(visit);
    }

    /// Reverses the path that the search has found, for up to `wanted` edges.
    fn hand_on(&mut self, wanted: u32) {
        let last = self.visits[self.visits.len() - 1];
        let (mut visit, mut count) = (last, wanted.min(self.k - self.owned(last.part)));
        while let Some(&before) = self.visits.get(visit.parent as usize).filter(|_| count > 1) {
            count = count.min(self.slots[self.first_slot(before.part) + visit.slot as usize].count);
            visit = before;
        }
        visit = last;
        while let Some(&before) = self.visits.get(visit.parent as usize) {
            self.give(visit.part, before.part, count);
            self.take(before.part, visit.slot, count);
            visit = before;
        }
    }

    /// Takes `count` edges out of a `slot` of their `owner`.
    fn take(&mut self, owner: u32, slot: u32, count: u32) {
        let (first, holding) = (self.first_slot(owner), &mut self.holdings[owner as usize]);
        let slots = &mut self.slots[first..];
        holding.edges -= count;
        slots[slot as usize].count -= count;
        if slots[slot as usize].count == 0 {
            holding.slots -= 1;
            slots[slot as usize] = slots[holding.slots as usize];
        }
        self.marks[owner as usize] &= !FULL;
    }
}
