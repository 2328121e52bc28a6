//! Sets the level: the load that every vertex may have, as a fraction.
//!
//! At the level p/q an edge of weight 1 is a multiple of q units, so that all amounts are whole. When the
//! level changes, the shares are scaled to the new units and rounded. The multiple is large enough that the
//! rounding is small beside the change, and small on a small graph, whose certificate a person may read.

use std::hint::select_unpredictable;

use super::share::Share;
use super::state::Flow;
use crate::engines::Holders;
use crate::model::graph::{Adjacency, Subgraph};
use crate::model::{Fraction, Graph};

/// The most units of an edge without weight, unless the level needs more. With p and q below 2³¹, every load
/// fits 62 bits.
pub(crate) const RESOLUTION: u32 = 1 << 30;

/// A load, and the units in which it is whole.
#[derive(Clone, Copy)]
pub(crate) struct Level {
    pub load: Fraction,
    /// The units of an edge of weight 1 are at most this many, unless the load needs more.
    resolution: u64,
}

impl Level {
    /// The `load` for a graph of so many `edges`, on which `finest` units to a weight of 1 cannot overflow.
    pub fn new(load: Fraction, edges: usize, finest: u64) -> Self {
        Self {
            load,
            // With 2, no edge has the single unit that a certificate gives to one without weight.
            resolution: (edges as u64 / 16).pow(2).min(finest).max(2),
        }
    }

    /// So many units of `capacity`, where an edge is `whole` units.
    pub fn in_units(capacity: u64, whole: u32) -> Self {
        Self {
            load: Fraction::new(capacity, whole.into()),
            resolution: whole.into(),
        }
    }

    /// Another `load`, at the same resolution.
    pub fn at(self, load: Fraction) -> Self {
        Self { load, ..self }
    }

    fn multiple(self) -> u64 {
        (self.resolution / self.load.denominator()).max(1)
    }

    /// The units of an edge of weight 1.
    pub fn whole(self) -> i64 {
        (self.load.denominator() * self.multiple()) as i64
    }

    /// The units that a vertex may hold.
    pub fn capacity(self) -> i64 {
        (self.load.numerator() * self.multiple()) as i64
    }

    /// Gives the earlier end of each edge the `units` for its number and its share, and counts the `excess`.
    pub(super) fn share_out<T: Share>(
        self,
        graph: &Graph,
        holders: &Holders,
        shares: &mut [T],
        excess: &mut [i64],
        units: impl Fn(usize, T) -> i64,
    ) {
        let (whole, empty) = (self.whole(), -self.capacity());
        excess.fill(empty);
        // A vertex is the later end of a run of edges before it is an earlier one.
        // Adding to one place in memory would make each edge wait for the last.
        let (mut later, mut sum) = (0, 0);
        for (edge, (&[u, v], share)) in graph.edges().iter().zip(shares).enumerate() {
            let units = units(edge, *share);
            *share = share.with(units);
            excess[u as usize] += units;
            sum = select_unpredictable(v == later, sum, empty) + share.weight() * whole - units;
            (later, excess[v as usize]) = (v, sum);
        }
        holders.correct(excess, whole, self.capacity());
    }
}

impl<'a, T: Share> Flow<'a, T> {
    /// The flow at this `level`, from `shares` of `whole` units to a weight of 1.
    pub(super) fn at_level(
        graph: &Graph,
        adjacency: &'a Adjacency,
        shares: Vec<T>,
        whole: i64,
        level: Level,
        holders: Holders,
    ) -> Self {
        let mut flow = Self::resume(adjacency, whole, shares, vec![0; graph.vertex_count()]);
        flow.holders = holders;
        flow.set_level(graph, level);
        flow
    }

    /// Changes the level. An edge that one end held alone stays so.
    pub fn set_level(&mut self, graph: &Graph, level: Level) {
        let (old, whole) = (self.whole, level.whole());
        let ratio = whole as f64 / old as f64;
        let scaled = |_, share: T| {
            let (units, all) = (share.units(), share.weight() * whole);
            let scaled = ((units as f64 * ratio + 0.5) as i64).min(all);
            select_unpredictable(units == share.weight() * old, all, scaled)
        };
        level.share_out(
            graph,
            &self.holders,
            &mut self.shares,
            &mut self.excess,
            scaled,
        );
        self.whole = whole;
    }

    /// The part of this flow on a `subgraph`, which has this `adjacency`.
    pub(super) fn within<'b>(&self, subgraph: &Subgraph, adjacency: &'b Adjacency) -> Flow<'b, T> {
        let shares = subgraph
            .edges
            .iter()
            .map(|&edge| self.shares[edge as usize]);
        let excess = subgraph.vertices.iter().map(|&v| self.excess[v as usize]);
        Flow {
            holders: self.holders.of(&subgraph.vertices),
            ..Flow::resume(adjacency, self.whole, shares.collect(), excess.collect())
        }
    }

    /// Takes over a `part` of this flow, which has the same units.
    pub(super) fn adopt(&mut self, subgraph: &Subgraph, part: &Flow<T>) {
        for (&edge, &share) in subgraph.edges.iter().zip(&part.shares) {
            self.shares[edge as usize] = share;
        }
        for (&v, &excess) in subgraph.vertices.iter().zip(&part.excess) {
            self.excess[v as usize] = excess;
        }
    }
}
