//! One step of the sweep: matching the edges that a vertex owns to colours in which they close no
//! cycle.
//!
//! The sweep goes from the last vertex to the first, and until it is swept a vertex v is a root in
//! every forest. So an edge from v to w can close a cycle only if w comes later and v has a child in
//! that forest. One bit per vertex and forest spares most edges the cache misses of a find.
//!
//! Colours are drawn at random, from a fixed seed. With one order for all vertices, the forests come
//! out alike, and an edge that closes a cycle in one closes it in all of them.

use fastrand::Rng;

use crate::model::graph::Adjacency;
use crate::structures::{NONE, prefetch};

/// How many owned edges ahead the rows of a neighbour are fetched into the cache.
const LOOKAHEAD: usize = 24;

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
    /// A bit for each vertex and forest, set once it has a child there; vertex-major.
    has_child: Vec<u64>,
    /// For each vertex and forest an ancestor, or `NONE` at a root; vertex-major.
    ancestors: Vec<u32>,
    /// The colour of each entry of `owned`, or `NONE`.
    colors: Vec<u32>,
    surplus: Vec<Surplus>,
    /// The free colours in which the vertex at hand has no child, so that any edge fits.
    safe: Vec<u32>,
    /// Its other free colours.
    risky: Vec<u32>,
}

impl<'a> Palette<'a> {
    /// `k` colours for the lists of `owned` edges. None is longer than `k`, and in each the earlier
    /// neighbours come first.
    pub fn new(owned: &'a Adjacency, k: u32) -> Self {
        let slots = owned.vertex_count() * k as usize;
        Self {
            owned,
            k,
            rng: Rng::with_seed(0),
            has_child: vec![0; slots.div_ceil(64)],
            ancestors: vec![NONE; slots],
            colors: vec![NONE; owned.items().len()],
            surplus: Vec::new(),
            safe: Vec::new(),
            risky: Vec::new(),
        }
    }

    /// Sweeps `v`: gives each of its edges another colour, or adds it to the surplus.
    pub fn color(&mut self, v: u32) {
        self.free_all(v);
        let (items, entries) = (self.owned.items(), self.owned.range(v));
        let earlier = self.owned[v].iter().filter(|edge| edge.neighbor < v);
        let first_later = entries.start + earlier.count();
        let known_surplus = self.surplus.len();
        for (entry, item) in (first_later..).zip(&items[first_later..entries.end]) {
            // The safe colours are kept for the last edges, which have the least choice.
            let color = if entries.end - entry <= self.safe.len() {
                draw(&mut self.rng, &mut self.safe)
            } else {
                self.take_fitting(v, item.neighbor)
                    .or_else(|| self.trade(v, first_later, entry))
            };
            match color {
                Some(color) => self.colors[entry] = color,
                None => self.surplus.push(Surplus {
                    edge: item.edge,
                    owner: v,
                    forest: 0,
                }),
            }
        }
        self.safe.append(&mut self.risky);
        for entry in entries.start..first_later {
            self.colors[entry] = draw(&mut self.rng, &mut self.safe).unwrap_or(NONE);
        }
        for (surplus, &forest) in self.surplus[known_surplus..].iter_mut().zip(&self.safe) {
            surplus.forest = forest;
        }
        for entry in entries {
            let soon = items[entry.saturating_sub(LOOKAHEAD)].neighbor;
            // An earlier neighbour will get a child, and a later one may be climbed from.
            prefetch(&self.has_child, self.slot(soon.min(v), 0) / 64);
            prefetch(&self.ancestors, self.slot(soon.max(v), self.k / 2));
            if self.colors[entry] != NONE {
                self.hang(v, items[entry].neighbor, self.colors[entry]);
            }
        }
    }

    /// The colour of each owned entry, and the surplus from the root outward.
    pub fn finish(mut self) -> (Vec<u32>, Vec<Surplus>) {
        self.surplus.reverse();
        (self.colors, self.surplus)
    }

    /// Sorts all colours into the safe and the risky ones for `v`.
    #[inline]
    fn free_all(&mut self, v: u32) {
        self.safe.resize(self.k as usize, 0);
        self.risky.resize(self.k as usize, 0);
        let mut risky = 0;
        for color in 0..self.k {
            self.safe[color as usize - risky] = color;
            self.risky[risky] = color;
            risky += usize::from(self.is_parent(v, color));
        }
        self.safe.truncate(self.k as usize - risky);
        self.risky.truncate(risky);
    }

    /// Takes a free colour in which an edge from `v` to `w` closes no cycle, a risky one if it can.
    #[inline]
    fn take_fitting(&mut self, v: u32, w: u32) -> Option<u32> {
        for untried in (1..=self.risky.len()).rev() {
            self.risky.swap(self.rng.usize(..untried), untried - 1);
            if self.fits(v, w, self.risky[untried - 1]) {
                return Some(self.risky.swap_remove(untried - 1));
            }
        }
        draw(&mut self.rng, &mut self.safe)
    }

    /// Finds `entry` the colour of a sibling from `first` on that can take a free one instead.
    fn trade(&mut self, v: u32, first: usize, entry: usize) -> Option<u32> {
        let items = self.owned.items();
        (first..entry).find_map(|sibling| {
            let taken = self.colors[sibling];
            if taken == NONE || !self.fits(v, items[entry].neighbor, taken) {
                return None;
            }
            self.colors[sibling] = self.take_fitting(v, items[sibling].neighbor)?;
            Some(taken)
        })
    }

    /// Whether `w` is outside the tree of the root `v`. Halves the path that it climbs.
    #[inline]
    fn fits(&mut self, v: u32, mut w: u32, color: u32) -> bool {
        let swept = |w: u32| v < w && w != NONE;
        while swept(w) {
            let slot = self.slot(w, color);
            w = self.ancestors[slot];
            if swept(w) {
                let further = self.ancestors[self.slot(w, color)];
                if further != NONE {
                    self.ancestors[slot] = further;
                }
                w = further;
            }
        }
        w != v
    }

    /// Makes `parent` the parent of `v` in the forest `color`. An earlier parent notes its child, and
    /// a later one is skipped for its own ancestor; clamping to `v` saves the branch between them.
    #[inline]
    fn hang(&mut self, v: u32, parent: u32, color: u32) {
        let (below, above) = (self.slot(v, color), self.slot(parent.min(v), color));
        self.has_child[above / 64] |= 1 << (above % 64);
        let further = self.ancestors[self.slot(parent.max(v), color)];
        self.ancestors[below] = if further == NONE { parent } else { further };
    }

    #[inline]
    fn is_parent(&self, v: u32, color: u32) -> bool {
        let slot = self.slot(v, color);
        self.has_child[slot / 64] >> (slot % 64) & 1 == 1
    }

    #[inline]
    fn slot(&self, v: u32, color: u32) -> usize {
        v as usize * self.k as usize + color as usize
    }
}

/// Removes one of `colors` at random.
#[inline]
fn draw(rng: &mut Rng, colors: &mut Vec<u32>) -> Option<u32> {
    (!colors.is_empty()).then(|| colors.swap_remove(rng.usize(..colors.len())))
}
