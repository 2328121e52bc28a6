//! The exact orientation of a core: the front's pass, then the flow for what it left.
//!
//! Often the pass leaves nothing, and then no adjacency lists are built.

use std::cell::OnceCell;
use std::mem::take;

use super::bundled::Bundled;
use super::front;
use super::push_relabel::Until;
use super::state::{Flow, Outcome};
use crate::engines::peel::Core;
use crate::engines::room::room;
use crate::model::{Control, Orientation, Phase, Witness};

/// This many times k rises at the first dense set in sight. After that the flow drains all it can
/// first, which costs more but gives a longer step.
const EAGER_RISES: u32 = 6;

/// An orientation of a core on its way to indegrees of at most k.
pub(crate) struct Balance<'a> {
    core: &'a Core<'a>,
    k: u32,
    pub(super) earlier_owns: Vec<u8>,
    /// Owned edges less capacity.
    excess: Vec<i64>,
    /// Looked for when the flow is first needed.
    bundled: OnceCell<Option<Bundled>>,
}

impl<'a> Balance<'a> {
    pub fn new(core: &'a Core, k: u32) -> Self {
        let (earlier_owns, excess) =
            front::advance(&core.graph, k, core.depth(), || core.adjacency());
        Self {
            core,
            k,
            earlier_owns,
            excess,
            bundled: OnceCell::new(),
        }
    }

    /// An orientation with the least maximum, if the core has very nearly a whole number of edges for each vertex.
    pub fn if_full(core: &'a Core, control: &Control) -> Option<Self> {
        let (n, m) = (core.graph.vertex_count(), core.graph.edge_count());
        (room(n, m) <= n.isqrt() / 4).then(|| {
            let mut balance = Self::new(core, m.div_ceil(n.max(1)) as u32);
            balance.minimize(control);
            balance
        })
    }

    /// Drains all excess, unless it is stopped. Where that cannot be done, k rises to the bound of
    /// a denser set. Returns the last of those, as a set of the whole graph.
    pub fn minimize(&mut self, control: &Control) -> Option<Witness> {
        let (mut denser, mut rises) = (None, 0);
        loop {
            control.report(Phase::Orient, self.k, self.core.degeneracy());
            let until = if rises < EAGER_RISES {
                Until::Stuck
            } else {
                Until::Drained
            };
            let Outcome::Dense(stuck) = self.drain(until, control) else {
                return denser;
            };
            let witness = self.core.witness(&stuck);
            let rise = witness.orientation_bound() - self.k;
            self.k += rise;
            for excess in &mut self.excess {
                *excess -= i64::from(rise);
            }
            (denser, rises) = (Some(witness), rises + 1);
        }
    }

    /// An orientation with the least excess, unless it is stopped.
    pub fn drained(mut self, control: &Control) -> Orientation {
        self.drain(Until::Drained, control);
        self.orientation()
    }

    /// Drains with no capacity at vertex 0, as the root of k forests has none. A dense set that this meets
    /// has too many edges for k forests.
    pub fn root(&mut self, until: Until, control: &Control) -> Outcome {
        let k = i64::from(self.k);
        self.excess
            .iter_mut()
            .take(1)
            .for_each(|excess| *excess += k);
        let outcome = self.drain(until, control);
        self.excess
            .iter_mut()
            .take(1)
            .for_each(|excess| *excess -= k);
        outcome
    }

    /// After [`root`](Self::root) has drained all it can: marks the vertices that can reach no room.
    pub fn saturated(mut self) -> Vec<bool> {
        self.excess[0] += i64::from(self.k);
        if let Some(Some(bundled)) = self.bundled.get() {
            return bundled.flow(1, &self.earlier_owns, self.excess).saturated();
        }
        Flow::resume(self.core.adjacency(), 1, self.earlier_owns, self.excess).saturated()
    }

    /// The flow as it stands, with no capacity: its excess is the indegree.
    pub fn into_flow(mut self) -> Flow<'a, u8> {
        let k = i64::from(self.k);
        self.excess.iter_mut().for_each(|excess| *excess += k);
        Flow::resume(self.core.adjacency(), 1, self.earlier_owns, self.excess)
    }

    /// The indegrees as they stand.
    pub fn loads(&self) -> Vec<u32> {
        let load = |excess| (excess + i64::from(self.k)) as u32;
        self.excess.iter().map(load).collect()
    }

    /// The orientation as it stands.
    pub fn orientation(&self) -> Orientation {
        Orientation::from_reversed(self.earlier_owns.iter().map(|&owns| owns == 1).collect())
    }

    /// The orientation, or the greedy one if a stop has left it worse than that.
    pub fn orientation_or_greedy(&self) -> Orientation {
        let most = self.excess.iter().max().unwrap_or(&0) + i64::from(self.k);
        if most > self.core.degeneracy().into() {
            self.core.greedy_orientation()
        } else {
            self.orientation()
        }
    }

    fn drain(&mut self, until: Until, control: &Control) -> Outcome {
        if self.excess.iter().all(|&excess| excess <= 0) {
            return Outcome::Feasible;
        }
        if let Some(bundled) = self.bundled.get_or_init(|| Bundled::new(&self.core.graph)) {
            control.count(self.earlier_owns.len());
            let mut flow = bundled.flow(1, &self.earlier_owns, take(&mut self.excess));
            let outcome = flow.run(until, control);
            bundled.turn(flow.shares, &mut self.earlier_owns);
            self.excess = flow.excess;
            return outcome;
        }
        let (shares, excess) = (take(&mut self.earlier_owns), take(&mut self.excess));
        let mut flow = Flow::resume(self.core.adjacency(), 1, shares, excess);
        let outcome = flow.run(until, control);
        (self.earlier_owns, self.excess) = (flow.shares, flow.excess);
        outcome
    }
}
