//! Newton's method for the maximum density, inside one flow.
//!
//! The level is the density of the best set so far. The vertices that the excess can reach hold no part of an
//! edge that leaves them, so their load is their weight. When they are denser than the level, it rises at once,
//! and the flow goes on from where it is. A vertex that the excess cannot reach never takes part again, as a
//! rise only adds room. So the sets are nested, and the graph is cut down whenever half of it has dropped out.

use super::level::{Level, RESOLUTION};
use super::network::ROOM;
use super::push_relabel::Until;
use super::share::Share;
use super::state::{Flow, Outcome};
use super::waves::Waves;
use crate::engines::Holders;
use crate::engines::components::densest_component;
use crate::engines::peel::Core;
use crate::model::graph::{Adjacency, Subgraph, marked};
use crate::model::{Control, Fraction, Graph, Per, Witness};
use crate::structures::NONE;

/// Improves `witness` until the flow at its density, `per` vertex or vertex less one, is feasible. Gives the flow
/// and its level, and says whether it got that far.
pub(crate) fn exactly<'a>(
    core: &'a Core,
    witness: &mut Witness,
    per: Per,
    report: &dyn Fn(Fraction),
    control: &Control,
) -> (Flow<'a, u32>, Level, bool) {
    let edges = core.graph.edge_count();
    let level = Level::new(witness.density(per), edges, RESOLUTION.into());
    let mut newton = Newton::new(level, per, report, control);
    let (flow, is_done) = newton.run(core, vec![0; edges], Holders::default());
    if let Some(set) = newton.denser {
        *witness = core.witness_of(&set);
    }
    (flow, newton.level, is_done)
}

/// The search for a set with the most weight `per` vertex, or vertex less one.
pub(crate) struct Newton<'a> {
    pub level: Level,
    per: Per,
    /// The last set that raised the level, if any has.
    pub denser: Option<Vec<u32>>,
    control: &'a Control,
    /// Is told each new level.
    report: &'a dyn Fn(Fraction),
}

impl<'a> Newton<'a> {
    /// Starts from the `level` of some set.
    pub fn new(level: Level, per: Per, report: &'a dyn Fn(Fraction), control: &'a Control) -> Self {
        Self {
            level,
            per,
            denser: None,
            control,
            report,
        }
    }

    /// Raises the level until a flow on the `core` is feasible, and says whether it got that far. Only the weights of
    /// the `shares` count.
    pub fn run<'c, T: Share>(
        &mut self,
        core: &'c Core,
        shares: Vec<T>,
        holders: Holders,
    ) -> (Flow<'c, T>, bool) {
        let mut flow = Flow::start(core, shares, holders, self.level, self.control);
        let is_done = self.narrow_down(&core.graph, &mut flow) && {
            // Rounding may have left a few units too many on vertices that had dropped out.
            let outcome = flow.run(Until::Drained, self.control);
            debug_assert!(!matches!(outcome, Outcome::Dense(_)));
            matches!(outcome, Outcome::Feasible)
        };
        (flow, is_done)
    }

    fn narrow_down<T: Share>(&mut self, graph: &Graph, flow: &mut Flow<T>) -> bool {
        let mut waves = Waves::new(flow, self.control);
        loop {
            let tally = waves.tally(flow);
            if tally.overloaded == 0 {
                return true;
            }
            if self.control.should_stop() {
                return false;
            }
            let cargo = tally.cargo();
            waves.survey(flow, cargo);
            if cargo == ROOM {
                waves.close_the_rest();
                if 2 * waves.reached() <= graph.vertex_count() {
                    let subgraph = Subgraph::induced(graph, marked(&waves.open));
                    drop(waves);
                    return self.descend(graph, flow, &subgraph);
                }
                self.consider(graph, flow, &waves.open);
            } else {
                let open = waves.open.iter().zip(&waves.slope.heights);
                let stuck: Vec<bool> = open
                    .map(|(&open, &height)| open && height == NONE)
                    .collect();
                if stuck
                    .iter()
                    .zip(&flow.excess)
                    .any(|(&stuck, &excess)| stuck && excess > 0)
                {
                    self.consider_components(graph, flow, &stuck);
                    continue;
                }
            }
            waves.wave(flow, cargo);
        }
    }

    /// Goes on in the `subgraph`, which holds no part of an edge that leaves it.
    fn descend<T: Share>(
        &mut self,
        graph: &Graph,
        flow: &mut Flow<T>,
        subgraph: &Subgraph,
    ) -> bool {
        let (inner, adjacency) = (&subgraph.graph, Adjacency::new(&subgraph.graph));
        let (mut part, outer) = (flow.within(subgraph, &adjacency), self.denser.take());
        self.consider_components(inner, &mut part, &vec![true; inner.vertex_count()]);
        let is_done = self.narrow_down(inner, &mut part);
        match &mut self.denser {
            Some(set) => {
                set.iter_mut()
                    .for_each(|v| *v = subgraph.vertices[*v as usize]);
                flow.set_level(graph, self.level);
            }
            None => self.denser = outer,
        }
        flow.adopt(subgraph, &part);
        is_done
    }

    /// Offers the vertices `inside`, whose load is their weight.
    fn consider<T: Share>(&mut self, graph: &Graph, flow: &mut Flow<T>, inside: &[bool]) {
        let (mut size, mut load, capacity) = (0, 0, self.level.capacity());
        for (v, (&excess, &inside)) in (0..).zip(flow.excess.iter().zip(inside)) {
            size += flow.holders.size(v) as usize * usize::from(inside);
            load += i128::from((excess + flow.holders.room(v, capacity)) * i64::from(inside));
        }
        let density = Fraction::new(
            (load.max(0) / i128::from(flow.whole)) as u64,
            size.saturating_sub(self.per.discount()) as u64,
        );
        if density > self.level.load {
            self.rise(graph, flow, density, marked(inside));
        }
    }

    /// Offers the densest component among the vertices `inside`.
    fn consider_components<T: Share>(
        &mut self,
        graph: &Graph,
        flow: &mut Flow<T>,
        inside: &[bool],
    ) {
        let edges = graph.edges().iter().zip(&flow.shares);
        let edges = edges.filter(|&(&[u, v], _)| inside[u as usize] & inside[v as usize]);
        let edges = edges.map(|(&ends, share)| (ends, share.weight() as u64));
        if let Some((density, set)) = densest_component(
            inside.len(),
            &marked(inside),
            edges,
            &flow.holders,
            self.per,
            self.level.load,
        ) {
            self.rise(graph, flow, density, set);
        }
    }

    fn rise<T: Share>(
        &mut self,
        graph: &Graph,
        flow: &mut Flow<T>,
        density: Fraction,
        set: Vec<u32>,
    ) {
        (self.level, self.denser) = (self.level.at(density), Some(set));
        (self.report)(density);
        self.control.count(graph.edge_count());
        flow.set_level(graph, self.level);
    }
}
