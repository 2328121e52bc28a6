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
const TURN: usize = 3;

impl<T: Share> Flow<'_, T> {
    /// Pushes until no excess can reach room. False if it was stopped.
    pub fn drain(&mut self, graph: &Graph, control: &Control) -> bool {
        let mut waves = Waves::new(self, control);
        let (mut tally, mut round) = (waves.tally(self), 0);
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
            let cargo = tally.scarcer().unwrap_or(if round % TURN == 0 {
                -tally.cargo()
            } else {
                tally.cargo()
            });
            waves.survey(self, cargo, tally);
            waves.close_the_rest();
            waves.wave(self, cargo);
            tally = waves.tally(self);
        }
        true
    }
}
