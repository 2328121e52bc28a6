//! The pebble game of Lee and Streinu, at its plainest. Each vertex has k pebbles, and spends one on each edge that it owns.

use crate::model::graph::Adjacency;

const NOBODY: u32 = u32::MAX;

#[derive(Clone, Copy)]
struct Vertex {
    /// Where the other ends of its edges begin, and how many it owns.
    first: u32,
    owned: u32,
    /// The last search that has reached it.
    reached: u64,
}

#[derive(Clone)]
pub(super) struct Game {
    k: u32,
    l: u32,
    vertices: Vec<Vertex>,
    others: Vec<u32>,
    /// The vertices that a search has reached, each with the place of the one before it.
    queue: Vec<[u32; 2]>,
    search: u64,
    /// The edges that have been turned since they were last put back, each as its owner now and its other end.
    turned: Vec<[u32; 2]>,
    /// For each vertex twice the last round in which it was closed, or one more if it was found to reach a pebble then.
    known: Vec<u32>,
    round: u32,
}

impl Game {
    pub fn new(adjacency: &Adjacency, [k, l]: [u32; 2]) -> Self {
        let (n, mut end) = (adjacency.vertex_count(), 0);
        let vertex = |v: u32| {
            let first = end;
            end += adjacency.degree(v).min(k);
            Vertex {
                first,
                owned: 0,
                reached: 0,
            }
        };
        Self {
            k,
            l,
            vertices: (0..n as u32).map(vertex).collect(),
            others: vec![0; end as usize],
            queue: Vec::new(),
            search: 0,
            turned: Vec::new(),
            known: vec![0; n],
            round: 0,
        }
    }

    /// Adds an edge, and says whether its `owner` had a pebble for it.
    pub fn insert(&mut self, owner: u32, other: u32) -> bool {
        let fits = self.pebbles(owner) > 0;
        if fits {
            self.push(owner, other);
        }
        fits
    }

    /// How many vertices the last search has reached.
    pub fn reached(&self) -> usize {
        self.queue.len()
    }

    /// Takes out an edge.
    pub fn remove(&mut self, [u, v]: [u32; 2]) {
        _ = self.pull(u, v) || self.pull(v, u);
    }

    /// Brings pebbles to the `ends`, and says whether they are more than l.
    pub fn gather(&mut self, [u, v]: [u32; 2]) -> bool {
        while self.pebbles(u) + if u == v { 0 } else { self.pebbles(v) } <= self.l {
            if !self.search([u, v], |game, w| Some(game.pebbles(w) > 0)) {
                return false;
            }
            let [mut head, mut before] = self.queue[self.queue.len() - 1];
            while let Some(&[tail, earlier]) = self.queue.get(before as usize) {
                self.push(head, tail);
                self.pull(tail, head);
                self.turned.push([head, tail]);
                (head, before) = (tail, earlier);
            }
        }
        true
    }

    /// Puts the pebbles that were gathered back, so that they stay evenly spread.
    pub fn put_back(&mut self) {
        while let Some([owner, other]) = self.turned.pop() {
            self.pull(owner, other);
            self.push(other, owner);
        }
    }

    /// Until the next call, no path leads through these `vertices` or to their pebbles.
    pub fn close(&mut self, vertices: &[u32]) {
        self.round += 2;
        vertices
            .iter()
            .for_each(|&v| self.known[v as usize] = self.round);
    }

    /// Whether a path leads from `v` to a pebble that counts.
    pub fn reaches_pebble(&mut self, v: u32) -> bool {
        let judge = |game: &Self, w: u32| {
            let known = game.known[w as usize];
            (known != game.round).then(|| known > game.round || game.pebbles(w) > 0)
        };
        let at_once = judge(self, v);
        if at_once != Some(false) || !self.search([v, v], judge) {
            return at_once == Some(true);
        }
        let mut at = self.queue.len() - 1;
        while let Some(&[w, before]) = self.queue.get(at) {
            (self.known[w as usize], at) = (self.round + 1, before as usize);
        }
        true
    }

    /// Follows owned edges from the `ends` to a vertex that it is to `judge` as found, and not through those that it has no word on.
    fn search(&mut self, ends: [u32; 2], judge: impl Fn(&Self, u32) -> Option<bool>) -> bool {
        self.search += 1;
        self.queue.clear();
        ends.into_iter().for_each(|end| _ = self.reach(end, NOBODY));
        let mut next = 0;
        while let Some(&[v, _]) = self.queue.get(next as usize) {
            let Vertex { first, owned, .. } = self.vertices[v as usize];
            for at in first..first + owned {
                let w = self.others[at as usize];
                if judge(self, w).is_some_and(|is_found| self.reach(w, next) && is_found) {
                    return true;
                }
            }
            next += 1;
        }
        false
    }

    fn reach(&mut self, v: u32, before: u32) -> bool {
        let is_new =
            std::mem::replace(&mut self.vertices[v as usize].reached, self.search) != self.search;
        if is_new {
            self.queue.push([v, before]);
        }
        is_new
    }

    fn pebbles(&self, v: u32) -> u32 {
        self.k - self.vertices[v as usize].owned
    }

    fn push(&mut self, owner: u32, other: u32) {
        let own = &mut self.vertices[owner as usize];
        self.others[(own.first + own.owned) as usize] = other;
        own.owned += 1;
    }

    /// Takes an edge from its `owner`, and says whether that had it.
    fn pull(&mut self, owner: u32, other: u32) -> bool {
        let own = &mut self.vertices[owner as usize];
        let others = &mut self.others[own.first as usize..][..own.owned as usize];
        let place = others.iter().rposition(|&own| own == other);
        if let Some(at) = place {
            others[at] = others[others.len() - 1];
            own.owned -= 1;
        }
        place.is_some()
    }
}
