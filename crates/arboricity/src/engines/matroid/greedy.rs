//! The greedy algorithm on the union of k forests: each edge in turn is taken if it fits with those before it.
//!
//! Roskind and Tarjan find out by an augmenting path through the forests. Here only an orientation is kept, in which
//! no vertex owns more than k edges, and the forests are filled once, at the end. An edge fits exactly if its ends can
//! hand on so many edges that they have room for k + 1 between them (the pebble game of Lee and Streinu). If they
//! cannot, the vertices that the search has reached are a clump. It is contracted, so that later edges in it cost
//! nothing and searches cross it in one step.
//!
//! There are at most k searches for each edge that is taken or that finds a clump, so O(k³n²) time at worst, after
//! sorting. Most searches end after a few steps.

use crate::model::{Control, Graph};
use crate::structures::{NONE, UnionFind};

/// What the greedy algorithm has found.
pub(crate) struct Choice {
    /// For each edge whether it is taken. `None` after a stop.
    pub taken: Option<Vec<bool>>,
    /// The vertices of the clumps, each clump's together. With each is the number, from 1, of the first clump
    /// that holds it and the one before it, or 0.
    pub clumps: Vec<[u32; 2]>,
}

/// Offers the edges of `graph` in this `order`. Memory is k entries for each vertex.
pub(crate) fn choose(graph: &Graph, k: u32, order: &[u32], control: &Control) -> Choice {
    let (mut game, mut pacer) = (Game::new(graph.vertex_count(), k), control.pacer());
    let mut taken = vec![false; graph.edge_count()];
    let is_done = !control.should_stop()
        && order.iter().all(|&edge| {
            taken[edge as usize] = game.offer(graph.edges()[edge as usize]);
            !pacer.should_stop_after(1 + std::mem::take(&mut game.steps))
        });
    Choice {
        taken: is_done.then_some(taken),
        clumps: game.clumps(),
    }
}

/// The forest of each edge, or `NONE`, if each in this `order` goes into the first of `k` forests where it closes
/// no cycle. O(m log k) time.
pub(crate) fn first_fit(graph: &Graph, k: u32, order: &[u32]) -> Vec<u32> {
    // A vertex is in no more forests than it has edges.
    let mut starts = vec![0u32; graph.vertex_count() + 1];
    for &v in graph.edges().as_flattened() {
        starts[v as usize + 1] = k.min(starts[v as usize + 1] + 1);
    }
    (1..starts.len()).for_each(|v| starts[v] += starts[v - 1]);
    let (mut trees, mut forest_of) = (
        UnionFind::new(starts[graph.vertex_count()] as usize),
        vec![NONE; graph.edge_count()],
    );
    for &edge in order {
        let [u, v] =
            graph.edges()[edge as usize].map(|end| starts[end as usize]..starts[end as usize + 1]);
        // The trees of a forest lie within those of the one before.
        let count = u.len().min(v.len()) as u32;
        let (mut low, mut high) = (0, count);
        while low < high {
            let middle = low.midpoint(high);
            (low, high) = if trees.same(u.start + middle, v.start + middle) {
                (middle + 1, high)
            } else {
                (low, middle)
            };
        }
        if low < count {
            trees.union(u.start + low, v.start + low);
            forest_of[edge as usize] = low;
        }
    }
    forest_of
}

/// A vertex or a contracted clump, under the number of its leader.
#[derive(Clone, Copy)]
struct Part {
    /// How many edges it owns.
    owned: u32,
    /// How many edges have been taken at it; at least k for a clump.
    degree: u32,
    is_visited: bool,
}

/// How a search has reached a part: over the edge in this `slot` of the part at the place `parent`.
#[derive(Clone, Copy)]
struct Visit {
    part: u32,
    parent: u32,
    slot: u32,
}

struct Game {
    k: u32,
    leaders: UnionFind,
    parts: Vec<Part>,
    /// For each part k slots, with the other ends of the edges that it owns.
    others: Vec<u32>,
    visits: Vec<Visit>,
    /// The vertices of each part as a list: its first and last, and after each vertex the next with its number.
    lists: Vec<[u32; 2]>,
    next: Vec<[u32; 2]>,
    clump_count: u32,
    steps: usize,
}

impl Game {
    fn new(n: usize, k: u32) -> Self {
        Self {
            k,
            leaders: UnionFind::new(n),
            parts: vec![
                Part {
                    owned: 0,
                    degree: 0,
                    is_visited: false
                };
                n
            ],
            others: vec![0; n * k as usize],
            visits: Vec::new(),
            lists: (0..n as u32).map(|v| [v, v]).collect(),
            next: vec![[NONE, 0]; n],
            clump_count: 0,
            steps: 0,
        }
    }

    /// Takes the edge between these `ends` if it fits.
    fn offer(&mut self, ends: [u32; 2]) -> bool {
        let [u, v] = ends.map(|end| self.leaders.find(end));
        if u == v {
            return false;
        }
        // A vertex with fewer than k edges is in no clump of more than itself.
        let has_few = |part: u32| self.parts[part as usize].degree < self.k;
        if !has_few(u) && !has_few(v) {
            while self.parts[u as usize].owned + self.parts[v as usize].owned >= self.k {
                if !self.hand_on([u, v]) {
                    self.contract();
                    return false;
                }
            }
        }
        let is_emptier = self.parts[u as usize].owned <= self.parts[v as usize].owned;
        if is_emptier {
            self.own(u, v)
        } else {
            self.own(v, u)
        }
        for part in [u, v] {
            self.parts[part as usize].degree += 1;
        }
        true
    }

    fn slot(&self, part: u32, slot: u32) -> usize {
        part as usize * self.k as usize + slot as usize
    }

    fn own(&mut self, part: u32, other: u32) {
        let slot = self.slot(part, self.parts[part as usize].owned);
        self.others[slot] = other;
        self.parts[part as usize].owned += 1;
    }

    /// Searches from both `ends` along owned edges for a third part with room, and reverses the path to it.
    fn hand_on(&mut self, ends: [u32; 2]) -> bool {
        for Visit { part, .. } in self.visits.drain(..) {
            self.parts[part as usize].is_visited = false;
        }
        for part in ends {
            self.visits.push(Visit {
                part,
                parent: NONE,
                slot: 0,
            });
            self.parts[part as usize].is_visited = true;
        }
        let mut parent = 0;
        while let Some(&Visit { part: from, .. }) = self.visits.get(parent as usize) {
            for slot in 0..self.parts[from as usize].owned {
                let at = self.slot(from, slot);
                let part = self.leaders.find(self.others[at]);
                self.steps += 1;
                if !std::mem::replace(&mut self.parts[part as usize].is_visited, true) {
                    self.visits.push(Visit { part, parent, slot });
                    if self.parts[part as usize].owned < self.k {
                        self.reverse_path();
                        return true;
                    }
                }
            }
            parent += 1;
        }
        false
    }

    /// Each part on the path to the last visit takes the edge by which it was reached.
    fn reverse_path(&mut self) {
        let mut visit = self.visits[self.visits.len() - 1];
        while let Some(&before) = self.visits.get(visit.parent as usize) {
            self.own(visit.part, before.part);
            self.parts[before.part as usize].owned -= 1;
            let [slot, last] = [visit.slot, self.parts[before.part as usize].owned]
                .map(|slot| self.slot(before.part, slot));
            self.others[slot] = self.others[last];
            visit = before;
        }
    }

    /// Makes one part of those that a failed search has visited. They own no edge that leaves them.
    fn contract(&mut self) {
        self.clump_count += 1;
        let first = self.visits[0].part;
        let mut list = self.lists[first as usize];
        for &Visit { part, .. } in &self.visits[1..] {
            let [head, tail] = self.lists[part as usize];
            self.next[list[1] as usize] = [head, self.clump_count];
            list[1] = tail;
            self.leaders.union(first, part);
        }
        let leader = self.leaders.find(first) as usize;
        self.lists[leader] = list;
        (self.parts[leader].owned, self.parts[leader].degree) = (0, self.k);
    }

    fn clumps(mut self) -> Vec<[u32; 2]> {
        let mut rows = Vec::new();
        for v in 0..self.parts.len() as u32 {
            let [head, tail] = self.lists[v as usize];
            if head != tail && self.leaders.find(v) == v {
                let after = |&[v, _]: &[u32; 2]| {
                    Some(self.next[v as usize]).filter(|&[next, _]| next != NONE)
                };
                rows.extend(std::iter::successors(Some([head, 0]), after));
            }
        }
        rows
    }
}
