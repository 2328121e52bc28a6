//! What push-relabel and the waves work on: edges split between their ends, and the pushes that shift them.
//!
//! Each edge is a number of units split between its ends, and each vertex has a capacity. A push
//! hands units of one edge to its other end. With one unit per edge that reverses it, and with q
//! units it shifts a fractional orientation.

use super::level::Level;
use super::share::Share;
use crate::engines::Holders;
use crate::model::graph::{Adjacency, Incidence};
use crate::model::{Graph, Orientation};
use crate::structures::NONE;

/// What travels: excess toward room, or room toward excess. It is the sign of the excess where it starts.
pub(crate) type Cargo = i64;
pub(crate) const EXCESS: Cargo = 1;
pub(crate) const ROOM: Cargo = -1;

/// How the pushes from a vertex along some of its edges ended.
pub(super) enum Pushed {
    /// Nothing is left. The last push was along the edge at this place.
    All(usize),
    /// Some is left, and the lowest neighbour that could take it has this height.
    Blocked(u32),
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
    /// At most the distance to room; `NONE` where there is none in reach.
    pub(super) height: Vec<u32>,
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
            height: vec![0; excess.len()],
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
        self.passage::<EXCESS>(v, step)
    }

    /// How much of the cargo `v` can send along an edge.
    #[inline]
    pub(super) fn passage<const CARGO: Cargo>(&self, v: u32, step: Incidence) -> i64 {
        let share = self.shares[step.edge as usize];
        if (v < step.neighbor) == (CARGO == EXCESS) {
            share.units()
        } else {
            self.whole * share.weight() - share.units()
        }
    }

    /// How much of the cargo can come to `v` along an edge.
    #[inline]
    pub(super) fn intake<const CARGO: Cargo>(&self, v: u32, step: Incidence) -> i64 {
        self.passage::<CARGO>(step.neighbor, step.back_to(v))
    }

    /// Hands `units` from `v` to the other end.
    #[inline]
    pub fn push(&mut self, v: u32, step: Incidence, units: i64) {
        let share = &mut self.shares[step.edge as usize];
        *share = share.with(share.units() + if v < step.neighbor { -units } else { units });
        self.excess[v as usize] -= units;
        self.excess[step.neighbor as usize] += units;
    }

    /// Sends the cargo of `v` along those of its `steps` that lead down. Calls `wake` with each vertex that
    /// had none before, and its height.
    #[inline]
    pub(super) fn push_downhill<const CARGO: Cargo>(
        &mut self,
        v: u32,
        steps: &[Incidence],
        mut wake: impl FnMut(u32, u32),
    ) -> Pushed {
        let (height, mut lowest) = (self.height[v as usize], NONE);
        for (at, &step) in steps.iter().enumerate() {
            let passage = self.passage::<CARGO>(v, step);
            let there =
                self.height[step.neighbor as usize] | u32::from(passage == 0).wrapping_neg();
            if there >= height {
                lowest = lowest.min(there);
                continue;
            }
            let units = passage.min(CARGO * self.excess[v as usize]);
            let before = CARGO * self.excess[step.neighbor as usize];
            self.push(v, step, CARGO * units);
            if before <= 0 && before + units > 0 {
                wake(step.neighbor, there);
            }
            if self.excess[v as usize] == 0 {
                return Pushed::All(at);
            }
        }
        Pushed::Blocked(lowest)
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
