//! What push-relabel and the waves work on: edges split between their ends, and the pushes that shift them.
//!
//! Each edge is a number of units split between its ends, and each vertex has a capacity. A push
//! hands units of one edge to its other end. With one unit per edge that reverses it, and with q
//! units it shifts a fractional orientation.

use super::level::Level;
use super::network::{Cargo, EXCESS, Network};
use super::push_relabel::{PushRelabel, Until};
use super::share::Share;
use crate::engines::Holders;
use crate::model::graph::{Adjacency, Incidence, mask};
use crate::model::{Control, Graph, Orientation};
use crate::structures::prefetch;

/// How many edges of a list are fetched into the cache.
const FETCHED: usize = 8;

/// How a run ended.
pub(crate) enum Outcome {
    /// No vertex is above its capacity.
    Feasible,
    /// The marked vertices hold too much.
    Dense(Vec<bool>),
    Stopped,
}

/// The units of every edge, split between its ends.
pub(crate) struct Flow<'a, T> {
    pub adjacency: &'a Adjacency,
    /// The units of an edge of weight 1.
    pub whole: i64,
    /// The units of each edge that its smaller end holds.
    pub shares: Vec<T>,
    /// They count whenever the level is set.
    pub(super) holders: Holders,
    /// Load less capacity.
    pub excess: Vec<i64>,
}

impl<'a, T: Share + Default> Flow<'a, T> {
    /// Starts balanced: from halves, each edge in turn leans toward its less loaded end. The
    /// imbalance that this leaves is local, while that of the peeling order spans the graph.
    pub fn new(graph: &Graph, adjacency: &'a Adjacency, level: Level, holders: Holders) -> Self {
        let (n, whole) = (graph.vertex_count(), level.whole());
        let load = |v| whole * (i64::from(adjacency.degree(v)) + 2 * holders.base(v));
        // Doubled, so that halves are whole.
        let mut excess: Vec<i64> = (0..n as u32)
            .map(|v| load(v) - 2 * holders.room(v, level.capacity()))
            .collect();
        let lean = |&[u, v]: &[u32; 2]| {
            let (small, large) = (u.min(v) as usize, u.max(v) as usize);
            let share = ((excess[large] - excess[small] + 2 * whole + 2) >> 2).clamp(0, whole);
            excess[small] += 2 * share - whole;
            excess[large] -= 2 * share - whole;
            T::default().with(share)
        };
        let shares = graph.edges().iter().map(lean).collect();
        excess.iter_mut().for_each(|excess| *excess /= 2);
        Self {
            holders,
            ..Self::resume(adjacency, whole, shares, excess)
        }
    }
}

impl<'a, T: Share> Flow<'a, T> {
    /// Starts from the `shares` of the smaller ends, which leave each vertex this `excess`.
    pub fn resume(adjacency: &'a Adjacency, whole: i64, shares: Vec<T>, excess: Vec<i64>) -> Self {
        Self {
            adjacency,
            whole,
            shares,
            holders: Holders::default(),
            excess,
        }
    }

    /// The shares, and the units of an edge of weight 1.
    pub fn into_shares(self) -> (Vec<T>, i64) {
        (self.shares, self.whole)
    }

    /// The units of an edge at `v` that `v` holds.
    #[inline]
    pub fn held(&self, v: u32, step: Incidence) -> i64 {
        self.passage(v, step, EXCESS)
    }

    /// How much of the `cargo` `v` can send along an edge.
    #[inline]
    pub(super) fn passage(&self, v: u32, step: Incidence, cargo: Cargo) -> i64 {
        let share = self.shares[step.edge as usize];
        if (v < step.neighbor) == (cargo == EXCESS) {
            share.units()
        } else {
            self.whole * share.weight() - share.units()
        }
    }

    /// Hands `units` from `v` to the other end.
    #[inline]
    pub fn push(&mut self, v: u32, step: Incidence, units: i64) {
        let share = &mut self.shares[step.edge as usize];
        *share = share.with(share.units() + if v < step.neighbor { -units } else { units });
        self.excess[v as usize] -= units;
        self.excess[step.neighbor as usize] += units;
    }

    /// Starts loading the shares of the first of these `steps`, and has the caller do so for what it reads `at_end` of each.
    #[inline]
    pub fn prefetch_along(&self, steps: &[Incidence], at_end: impl Fn(usize)) {
        for step in steps.iter().take(FETCHED) {
            at_end(step.neighbor as usize);
            prefetch(&self.shares, step.edge as usize);
        }
    }

    /// Drains the excess. Capacities may change between runs.
    pub fn run(&mut self, until: Until, control: &Control) -> Outcome {
        if self.is_feasible() {
            return Outcome::Feasible;
        }
        let mut pushes = PushRelabel::new(self, self.adjacency);
        let mut all = pushes.all();
        match pushes.drain::<EXCESS>(&mut all, 0, until, control) {
            None => Outcome::Stopped,
            Some(0) => Outcome::Feasible,
            Some(cut) => Outcome::Dense(mask(all.iter().rev().take(cut).copied(), all.len())),
        }
    }

    /// Whether no vertex is above its capacity.
    pub fn is_feasible(&self) -> bool {
        self.excess.iter().all(|&excess| excess <= 0)
    }

    /// Marks the vertices that can reach no room.
    pub fn saturated(&mut self) -> Vec<bool> {
        let mut marks = PushRelabel::new(self, self.adjacency).drainable::<EXCESS>(0);
        marks.iter_mut().for_each(|mark| *mark = !*mark);
        marks
    }
}

impl<T: Share> Network for Flow<'_, T> {
    type Step = Incidence;

    #[inline]
    fn excess(&self, v: u32, level: u32) -> i64 {
        self.excess[v as usize] - i64::from(level)
    }

    #[inline]
    fn ways(&self, v: u32, step: Incidence, cargo: Cargo, mut visit: impl FnMut(u32, i64)) {
        visit(step.neighbor, self.passage(v, step, cargo));
    }

    #[inline]
    fn send(&mut self, v: u32, step: Incidence, _: u32, units: i64) {
        self.push(v, step, units);
    }

    #[inline]
    fn prefetch(&self, v: u32, steps: &[Incidence], heights: &[u32]) {
        prefetch(&self.excess, v as usize);
        self.prefetch_along(steps, |w| {
            prefetch(heights, w);
            prefetch(&self.excess, w);
        });
    }
}

impl Flow<'_, u8> {
    /// The orientation that one unit per edge stands for.
    pub fn orientation(&self, graph: &Graph) -> Orientation {
        let first_holds = |(&[u, v], &share): (&[u32; 2], &u8)| (share == 1) == (u < v);
        Orientation::from_reversed(
            graph
                .edges()
                .iter()
                .zip(&self.shares)
                .map(first_holds)
                .collect(),
        )
    }
}
