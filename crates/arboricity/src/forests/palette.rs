//! One step of the sweep: matching the edges that a vertex owns to colours in which they close no
//! cycle.
//!
//! Until it is swept, a vertex v is a root in every forest. So an edge from v to w can close a cycle
//! only if w is swept and v has a child in that forest. One word per vertex answers both questions,
//! and spares most edges the cache misses of a find.
//!
//! Each vertex tries the colours in a fresh order, from a fixed seed. With one order for all, the
//! forests come out alike, and an edge that closes a cycle in one closes it in all of them.

use fastrand::Rng;

use crate::NONE;
use crate::graph::Adjacency;
use crate::structures::prefetch;

/// The flag of a swept vertex.
const SWEPT: u32 = 1 << 31;

/// The flag of a vertex with a child in `forest`. Where forests share a flag, it means "perhaps".
fn has_child(forest: u32) -> u32 {
    1 << (forest % 31)
}

/// An edge that found no colour, and a forest in which its owner stayed a root.
pub(super) struct Surplus {
    pub edge: u32,
    pub owner: u32,
    pub forest: u32,
}

/// The colours so far, and scratch space for one matching.
pub(super) struct Palette<'a> {
    owned: &'a Adjacency,
    k: u32,
    rng: Rng,
    flags: Vec<u32>,
    /// For each vertex and forest an ancestor, or `NONE` at a root; vertex-major.
    ancestors: Vec<u32>,
    /// The colour of each entry of `owned`, or `NONE`.
    colors: Vec<u32>,
    surplus: Vec<Surplus>,
    free: Vec<u32>,
}

impl<'a> Palette<'a> {
    /// `k` colours for the lists of `owned` edges, none of which is longer than `k`.
    pub fn new(owned: &'a Adjacency, k: u32) -> Self {
        let n = owned.vertex_count();
        Self {
            owned,
            k,
            rng: Rng::with_seed(0),
            flags: vec![0; n],
            ancestors: vec![NONE; n * k as usize],
            colors: vec![NONE; owned.items().len()],
            surplus: Vec::new(),
            free: Vec::new(),
        }
    }

    /// Starts loading what sweeping `v` will touch.
    #[inline]
    pub fn prefetch(&self, v: u32) {
        prefetch(&self.ancestors, self.slot(v, 0));
        prefetch(&self.colors, self.owned.range(v).start);
        for edge in &self.owned[v] {
            prefetch(&self.flags, edge.neighbor as usize);
            prefetch(&self.ancestors, self.slot(edge.neighbor, 0));
        }
    }

    /// Sweeps `v`: gives each of its edges another colour, or adds it to the surplus.
    pub fn color(&mut self, v: u32) {
        self.deal(v);
        let (items, entries) = (self.owned.items(), self.owned.range(v));
        let earlier = self.surplus.len();
        for entry in entries.clone() {
            let edge = items[entry];
            if self.is_swept(edge.neighbor) {
                match self
                    .take_free(v, edge.neighbor)
                    .or_else(|| self.trade(v, entry))
                {
                    Some(color) => self.colors[entry] = color,
                    None => self.surplus.push(Surplus {
                        edge: edge.edge,
                        owner: v,
                        forest: 0,
                    }),
                }
            }
        }
        for entry in entries {
            let w = items[entry].neighbor;
            if !self.is_swept(w) {
                self.colors[entry] = self.free.pop().unwrap_or(NONE);
            }
            let color = self.colors[entry];
            if color != NONE {
                let slot = self.slot(v, color);
                self.ancestors[slot] = w;
                self.flags[w as usize] |= has_child(color);
            }
        }
        for (surplus, &forest) in self.surplus[earlier..].iter_mut().zip(&self.free) {
            surplus.forest = forest;
        }
        self.flags[v as usize] |= SWEPT;
    }

    /// The colour of each owned entry, and the surplus, shuffled to spread the searches evenly.
    pub fn finish(mut self) -> (Vec<u32>, Vec<Surplus>) {
        self.rng.shuffle(&mut self.surplus);
        (self.colors, self.surplus)
    }

    /// Frees all colours in a fresh order. Those in which `v` has no child go last, to be tried first.
    fn deal(&mut self, v: u32) {
        let flags = self.flags[v as usize];
        self.free.clear();
        self.free.extend(0..self.k);
        self.rng.shuffle(&mut self.free);
        let mut front = 0;
        for at in 0..self.free.len() {
            self.free.swap(front, at);
            front += usize::from(flags & has_child(self.free[front]) != 0);
        }
    }

    /// Takes a free colour in which an edge from `v` to `w` closes no cycle.
    #[inline]
    fn take_free(&mut self, v: u32, w: u32) -> Option<u32> {
        let at = (0..self.free.len())
            .rev()
            .find(|&at| self.fits(v, w, self.free[at]))?;
        Some(self.free.swap_remove(at))
    }

    /// Finds `entry` the colour of an earlier sibling that can take a free one instead.
    fn trade(&mut self, v: u32, entry: usize) -> Option<u32> {
        let items = self.owned.items();
        (self.owned.range(v).start..entry).find_map(|sibling| {
            let taken = self.colors[sibling];
            if taken == NONE || !self.fits(v, items[entry].neighbor, taken) {
                return None;
            }
            self.colors[sibling] = self.take_free(v, items[sibling].neighbor)?;
            Some(taken)
        })
    }

    /// Whether `w` is outside the tree of the root `v`. Halves the path that it climbs.
    #[inline]
    fn fits(&mut self, v: u32, mut w: u32, color: u32) -> bool {
        if self.flags[v as usize] & has_child(color) == 0 {
            return true;
        }
        loop {
            if !self.is_swept(w) {
                return w != v;
            }
            let slot = self.slot(w, color);
            let up = self.ancestors[slot];
            if up == NONE {
                return true;
            }
            if !self.is_swept(up) {
                return up != v;
            }
            w = self.ancestors[self.slot(up, color)];
            if w == NONE {
                return true;
            }
            self.ancestors[slot] = w;
        }
    }

    #[inline]
    fn is_swept(&self, v: u32) -> bool {
        self.flags[v as usize] & SWEPT != 0
    }

    #[inline]
    fn slot(&self, v: u32, color: u32) -> usize {
        v as usize * self.k as usize + color as usize
    }
}
