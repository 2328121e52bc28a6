//! A maximum flow by waves, for its minimum cut.
//!
//! A vertex that no excess reaches, or that reaches no room, lies on no path that is still of use, and never
//! will. The flow goes on among the others, in a graph of their own once they are at most half.

use super::share::Share;
use super::state::Flow;
use super::waves::Waves;
use crate::model::graph::{Adjacency, Subgraph, marked};
use crate::model::{Control, Graph};

/// A survey closes vertices on one side of the cut, so while excess and room are level, one in this many looks from the other.
/// So often, too, the scarcer of them gives way if it has stalled: it may be one heap that has many slivers to fill.
const TURN: usize = 3;
/// A round has stalled if it leaves more than this part of what may be delivered.
const STALLED: f64 = 0.75;

impl<T: Share> Flow<'_, T> {
    /// Pushes until no excess can reach room. False if it was stopped.
    pub fn drain(&mut self, graph: &Graph, control: &Control) -> bool {
        let mut waves = Waves::new(self, control);
        let (mut tally, mut round, mut has_stalled) = (waves.tally(self), 0, false);
        while tally.overloaded > 0 && tally.roomy > 0 {
            if control.should_stop() {
                return false;
            }
            if 2 * waves.reached() <= graph.vertex_count() && round > 0 {
                let subgraph = Subgraph::induced(graph, marked(&waves.open));
                drop(waves);
                let adjacency = Adjacency::new(&subgraph.graph);
                let mut part = self.within(&subgraph, &adjacency);
                let is_done = part.drain(&subgraph.graph, control);
                self.adopt(&subgraph, &part);
                return is_done;
            }
            round += 1;
            let cargo = match (tally.scarcer(), round % TURN == 0) {
                (Some(scarcer), is_turn) if !(is_turn && has_stalled) => scarcer,
                (None, true) => -tally.cargo(),
                _ => tally.cargo(),
            };
            waves.survey(self, cargo);
            waves.close_the_rest();
            waves.wave(self, cargo);
            let before = std::mem::replace(&mut tally, waves.tally(self));
            has_stalled = tally.deliverable() > STALLED * before.deliverable();
        }
        true
    }
}
