//! Decides which edges still fit into a (k, l)-sparse set: the pebble game of Lee and Streinu.
//!
//! Only an orientation is kept, in which no vertex owns more than k edges. So many more edges fit between two vertices
//! as those can be given room for beyond l, by handing on their edges along augmenting paths. Where a search finds no
//! more room, the vertices that it has reached are a clump, a tight set. It is contracted, so that later edges in it cost nothing
//! and searches cross it in one step. Parallel edges that are offered together are one number, and move together.
//!
//! For l ≤ k a clump becomes one vertex with room for l. For l > k clumps may share a vertex, so a clump becomes a *body* with
//! room for l, to which each of its vertices is pinned by k edges. Every count stays as it was, and a search passes only the hinges.
//!
//! There are at most l + 1 searches for each edge that is taken or that finds a clump, so O(k³n²) time at worst. Most end
//! after a few steps. Memory is 8k bytes for each vertex, and twice that for a body.

use crate::structures::{NONE, UnionFind, prefetch};

/// The marks of a part. A search reads nothing else of the parts that it meets, and one byte each stays in the cache.
const VISITED: u8 = 1;
const FULL: u8 = 2;
/// It lies in a clump and does not lead it.
const MERGED: u8 = 4;
/// It lies in the component that is being traced.
const HELD: u8 = 8;

#[derive(Clone, Copy)]
struct Holding {
    /// How many more edges the part may own.
    room: u32,
    /// How many slots its edges fill.
    slots: u32,
}

/// So many edges to one `other` part.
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

/// A *part* is a vertex, a contracted clump under the number of its leader, or a body. Bodies are numbered after the vertices.
pub(crate) struct Game {
    k: u32,
    l: u32,
    vertex_count: u32,
    leaders: UnionFind,
    marks: Vec<u8>,
    holdings: Vec<Holding>,
    /// k for each number. A body has two numbers.
    slots: Vec<Slot>,
    visits: Vec<Visit>,
    /// The edges that a [trial](Self::try_edge) has turned: their owner now, their other end, and their count.
    turned: Vec<[u32; 3]>,
    /// The parts that are held, and those that are known to reach room and so are not marked as full.
    held: Vec<u32>,
    loose: Vec<u32>,
    /// The work since the caller last took it.
    pub steps: usize,
}

impl Game {
    pub fn new(n: usize, k: u32, l: u32) -> Self {
        Self {
            k,
            l,
            vertex_count: n as u32,
            leaders: UnionFind::new(n),
            marks: vec![0; n],
            holdings: vec![Holding { room: k, slots: 0 }; n],
            slots: vec![Slot::default(); n * k as usize],
            visits: Vec::new(),
            turned: Vec::new(),
            held: Vec::new(),
            loose: Vec::new(),
            steps: 0,
        }
    }

    /// Whether clumps may share a vertex.
    pub fn has_hinges(&self) -> bool {
        self.l > self.k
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

    /// How many more edges a part may own.
    pub fn room(&self, part: u32) -> u32 {
        self.holdings[part as usize].room
    }

    /// How many more edges fit between two parts as their room stands.
    #[inline]
    pub fn spare(&self, [u, v]: [u32; 2]) -> u32 {
        self.room_at([u, v]).saturating_sub(self.l)
    }

    #[inline]
    fn room_at(&self, [u, v]: [u32; 2]) -> u32 {
        self.room(u) + if u == v { 0 } else { self.room(v) }
    }

    /// Whether two vertices have as many parallel edges as fit, where those are in no body.
    pub fn are_saturated(&self, [u, v]: [u32; 2]) -> bool {
        self.owned(u, v) + self.owned(v, u) >= 2 * self.k - self.l
    }

    /// Whether two vertices are pinned to one body. That has no room for all the pins of both.
    pub fn share_body(&mut self, [u, v]: [u32; 2]) -> bool {
        for (own, other) in [(u, v), (v, u)] {
            for at in self.used(own) {
                if self.slots[at].other >= self.vertex_count {
                    let body = self.target(at);
                    let mut pins = self.used(other);
                    if self.owned(body, other) > 0 || pins.any(|at| self.target(at) == body) {
                        return true;
                    }
                }
            }
        }
        false
    }

    /// Takes as many of `count` edges between two parts as fit, if it can for the `owner`, and says how many. If those are
    /// not all, the two lie in a [`clump`](Self::clump).
    pub fn offer(&mut self, owner: u32, other: u32, count: u32) -> u32 {
        let mut left = count;
        loop {
            let fitting = left.min(self.spare([owner, other]));
            let own = fitting.min(self.room(owner));
            for (owner, other, count) in [(owner, other, own), (other, owner, fitting - own)] {
                if count > 0 {
                    self.give(owner, other, count);
                }
            }
            left -= fitting;
            if left == 0 || !self.gather::<false>([other, owner], left) {
                return count - left;
            }
        }
    }

    /// Whether one more edge fits between two parts. If not, they lie in a [`clump`](Self::clump). The room that it has
    /// brought to them is to be [put back](Self::put_back), so that it stays as evenly spread as it was.
    pub fn try_edge(&mut self, ends: [u32; 2]) -> bool {
        self.gather::<true>(ends, 1)
    }

    pub fn put_back(&mut self) {
        while let Some([owner, other, count]) = self.turned.pop() {
            self.release(owner, other, count);
            self.give(other, owner, count);
        }
    }

    /// Brings room to the `ends` until one more edge fits, or some toward so many that are `wanted`, and says whether it could.
    fn gather<const IS_TRIAL: bool>(&mut self, ends: [u32; 2], wanted: u32) -> bool {
        while self.spare(ends) == 0 {
            if !self.search(ends) {
                return false;
            }
            self.hand_on::<IS_TRIAL>(wanted.saturating_add(self.l - self.room_at(ends)));
        }
        true
    }

    /// Adds `count` edges that are known to fit, and for which the `owner` has room.
    #[inline]
    pub fn give(&mut self, owner: u32, other: u32, count: u32) {
        let (used, holding) = (self.used(owner), &mut self.holdings[owner as usize]);
        let (end, mut slots) = (used.end, self.slots[used].iter_mut());
        match slots.find(|slot| slot.other == other) {
            Some(slot) => slot.count += count,
            None => {
                self.slots[end] = Slot { other, count };
                holding.slots += 1;
            }
        }
        holding.room -= count;
        self.marks[owner as usize] |= FULL * u8::from(holding.room == 0);
    }

    /// Takes `count` edges to an `other` part from an `owner`, and says whether that had them.
    pub fn release(&mut self, owner: u32, other: u32, count: u32) -> bool {
        let first = self.first_slot(owner);
        let fits = |game: &mut Self, at| game.target(at) == other && game.slots[at].count >= count;
        let found = self.used(owner).find(|&at| fits(self, at));
        found
            .inspect(|at| self.take(owner, (at - first) as u32, count))
            .is_some()
    }

    /// After an offer was cut short: the parts of the clump, beginning with the offer's other part.
    pub fn clump(&self) -> impl ExactSizeIterator<Item = u32> + '_ {
        self.visits.iter().map(|visit| visit.part)
    }

    /// Makes one part or one body of the [`clump`](Self::clump), and returns it. Room and the edges that leave stay where they are.
    pub fn contract(&mut self) -> u32 {
        let mut visits = std::mem::take(&mut self.visits);
        let first_merged = if self.has_hinges() {
            self.vertex_count
        } else {
            0
        };
        // What the new part is to own, and for a vertex in place of its `slot` the pins that it is to own.
        let mut outward = Vec::new();
        for visit in &mut visits {
            visit.slot = self.release_toward(visit.part, VISITED);
            if visit.part >= first_merged {
                outward.extend_from_slice(&self.slots[self.used(visit.part)]);
            } else if visit.slot < self.k {
                outward.push(Slot {
                    other: visit.part,
                    count: self.k - visit.slot,
                });
            }
        }
        let mut first = None;
        for &Visit { part, .. } in visits.iter().filter(|own| own.part >= first_merged) {
            self.leaders.union(*first.get_or_insert(part), part);
            self.marks[part as usize] = MERGED;
        }
        let leader = match first {
            Some(first) => self.leaders.find(first),
            None => self.new_body(),
        };
        self.marks[leader as usize] = FULL * u8::from(self.l == 0);
        self.holdings[leader as usize] = Holding {
            room: self.l,
            slots: 0,
        };
        outward
            .iter()
            .for_each(|slot| self.give(leader, slot.other, slot.count));
        for Visit { part, slot, .. } in visits.drain(..).filter(|own| own.part < first_merged) {
            self.marks[part as usize] &= !VISITED;
            if slot > 0 {
                self.give(part, leader, slot);
            }
        }
        self.visits = visits;
        leader
    }

    /// Takes from an `owner` its edges to the parts with a `mark`, and says how many.
    fn release_toward(&mut self, owner: u32, mark: u8) -> u32 {
        let (first, before) = (self.first_slot(owner), self.room(owner));
        for at in self.used(owner).rev() {
            let other = self.target(at);
            if self.marks[other as usize] & mark != 0 {
                self.take(owner, (at - first) as u32, self.slots[at].count);
            }
        }
        self.room(owner) - before
    }

    /// Counts the [`clump`](Self::clump) to the component that is being traced.
    pub fn hold(&mut self) {
        for Visit { part, .. } in self.visits.drain(..) {
            self.marks[part as usize] = self.marks[part as usize] & !VISITED | HELD;
            self.held.push(part);
        }
    }

    /// Whether a `part` lies in that component, as it does if it reaches no other room.
    #[inline]
    pub fn is_held(&mut self, part: u32) -> bool {
        let marks = self.marks[part as usize];
        if marks & (HELD | FULL) != FULL {
            return marks & HELD != 0;
        }
        if !self.search([part; 2]) {
            self.hold();
            return true;
        }
        let mut at = self.visits[self.visits.len() - 1].parent;
        while let Some(&Visit { part, parent, .. }) = self.visits.get(at as usize) {
            self.marks[part as usize] &= !FULL;
            self.loose.push(part);
            at = parent;
        }
        false
    }

    /// Puts back the room, and takes out the edges of that component, once all of it is held.
    pub fn dissolve(&mut self) {
        for part in self.loose.drain(..) {
            self.marks[part as usize] |= FULL;
        }
        self.put_back();
        self.held.sort_unstable();
        for at in 0..self.held.len() {
            self.release_toward(self.held[at], HELD);
        }
        for part in self.held.drain(..) {
            self.marks[part as usize] &= !HELD;
        }
    }

    fn new_body(&mut self) -> u32 {
        let [body, _] = [(); 2].map(|()| self.leaders.push());
        let count = self.leaders.len();
        self.marks.resize(count, 0);
        self.holdings.resize(count, Holding { room: 0, slots: 0 });
        self.slots.resize(count * self.k as usize, Slot::default());
        body
    }

    #[inline]
    fn first_slot(&self, part: u32) -> usize {
        part as usize * self.k as usize
    }

    #[inline]
    fn used(&self, part: u32) -> std::ops::Range<usize> {
        let first = self.first_slot(part);
        first..first + self.holdings[part as usize].slots as usize
    }

    /// The part that a slot leads to.
    #[inline]
    fn target(&mut self, at: usize) -> u32 {
        let other = self.slots[at].other;
        if self.marks[other as usize] & MERGED == 0 {
            return other;
        }
        self.slots[at].other = self.leaders.find(other);
        self.slots[at].other
    }

    /// How many edges to a `vertex` an `owner` has.
    pub fn owned(&self, owner: u32, vertex: u32) -> u32 {
        let mut slots = self.slots[self.used(owner)].iter();
        slots
            .find(|slot| slot.other == vertex)
            .map_or(0, |slot| slot.count)
    }

    /// Follows owned edges from both `ends`, and says whether it has come to another part with room that is not held.
    fn search(&mut self, ends: [u32; 2]) -> bool {
        for Visit { part, .. } in self.visits.drain(..) {
            self.marks[part as usize] &= !VISITED;
        }
        for &part in &ends[usize::from(ends[0] == ends[1])..] {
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
                let part = self.target(self.first_slot(from) + slot as usize);
                self.steps += 1;
                let marks = self.marks[part as usize];
                if marks & (VISITED | HELD) == 0 {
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
        self.prefetch(visit.part);
        self.visits.push(visit);
    }

    #[inline]
    pub fn prefetch(&self, part: u32) {
        prefetch(&self.holdings, part as usize);
        prefetch(&self.slots, self.first_slot(part));
    }

    /// Reverses the path that the search has found, for up to `wanted` edges.
    fn hand_on<const IS_TRIAL: bool>(&mut self, wanted: u32) {
        let last = self.visits[self.visits.len() - 1];
        let (mut visit, mut count) = (last, wanted.min(self.room(last.part)));
        while let Some(&before) = self.visits.get(visit.parent as usize).filter(|_| count > 1) {
            count = count.min(self.slots[self.first_slot(before.part) + visit.slot as usize].count);
            visit = before;
        }
        visit = last;
        while let Some(&before) = self.visits.get(visit.parent as usize) {
            self.give(visit.part, before.part, count);
            self.take(before.part, visit.slot, count);
            if IS_TRIAL {
                self.turned.push([visit.part, before.part, count]);
            }
            visit = before;
        }
    }

    /// Takes `count` edges out of a `slot` of their `owner`.
    fn take(&mut self, owner: u32, slot: u32, count: u32) {
        let (first, holding) = (self.first_slot(owner), &mut self.holdings[owner as usize]);
        let slots = &mut self.slots[first..];
        holding.room += count;
        slots[slot as usize].count -= count;
        if slots[slot as usize].count == 0 {
            holding.slots -= 1;
            slots[slot as usize] = slots[holding.slots as usize];
        }
        self.marks[owner as usize] &= !FULL;
    }
}
