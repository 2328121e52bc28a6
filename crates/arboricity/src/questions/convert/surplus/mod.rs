//! k pseudoforests into k + 1 forests, in O(mk log k + m log n) time.
//!
//! One edge of each cycle goes into the *surplus graph* H and keeps its colour. Invariant, which the
//! paper calls a *valid* partition: an edge of H with colour i has both ends in one tree of forest i,
//! and no tree has two such edges. Exchanges first make H *colourful*, with no colour twice in a
//! component, and then acyclic. H is the last forest, and none of its trees has more than k edges.
//!
//! Departure: in the cycle exchange the paper moves colour i to *some* edge at v. That edge must lie
//! on a cycle of H, or the exchange breaks no cycle and may repeat for ever.

mod cycle_exchange;
mod graph;
mod nodes;

use super::group::Group;
use cycle_exchange::CycleExchange;
pub use cycle_exchange::EdgeFinder;
use graph::{Component, SurplusGraph};

/// How often each step ran.
#[derive(Clone, Copy, Default)]
pub(super) struct Steps {
    /// The four cases of the exchange lemma.
    pub exchanges: [usize; 4],
    pub cycle_exchanges: usize,
}

/// Colours `0..=k` for the edges of `group`.
pub(super) fn convert(group: &Group, finder: EdgeFinder) -> (Vec<u32>, Steps) {
    let mut surplus = SurplusGraph::new(group);
    let mut cyclic = Vec::new();
    while let Some(edge) = make_colorful(&mut surplus) {
        cyclic.extend(group.graph.edges()[edge as usize]);
    }
    if !cyclic.is_empty() {
        let mut exchange = CycleExchange::new(&mut surplus, finder);
        surplus.unsettled.extend(cyclic);
        while let Some(edge) = make_colorful(&mut surplus) {
            exchange.exchange_on_cycle(&mut surplus, edge);
        }
    }
    surplus.finish()
}

/// Removes repeated colours from the unsettled components, until one is colourful but has a cycle.
/// Returns an edge on that cycle, or `None` when all are settled.
fn make_colorful(surplus: &mut SurplusGraph) -> Option<u32> {
    while let Some(v) = surplus.unsettled.pop() {
        match surplus.explore(v) {
            Component::RepeatsColor(first, second) => {
                surplus.unsettled.push(v);
                let shrunk = !surplus.move_color(first, second);
                debug_assert!(shrunk);
            }
            Component::Cyclic(edge) => return Some(edge),
            Component::Tree => {}
        }
    }
    None
}
