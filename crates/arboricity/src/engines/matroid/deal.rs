//! The start: each vertex deals the edges that it owns into different forests.
//!
//! Dealing makes k pseudoforests, and the [`sweep`](super::sweep) takes their cycles out. A vertex deals
//! round the forests from a first one that is drawn from a fixed seed. With the same first forest for
//! all, the forests would come out alike and could not help each other. O(m + nk) time.

use fastrand::Rng;

use super::shelf::Shelf;
use super::table::Node;
use crate::model::{Graph, Orientation};
use crate::structures::prefetch;

/// So many edges go through each step together, while what the next one needs is fetched into the cache.
const BATCH: usize = 128;

/// Where a vertex is in its round.
#[derive(Clone, Copy)]
struct Hand {
    forest: u32,
    left: u32,
}

/// The first edges that each vertex owns, as pseudoforests: as many as `loads` says, and at most `k`.
pub(super) fn deal(graph: &Graph, orientation: &Orientation, loads: &[u32], k: u32) -> Shelf {
    let mut shelf = Shelf::new(graph.vertex_count(), k);
    let mut table = shelf.table();
    let mut hands = hands(loads, k);
    let (edges, reversed) = (graph.edges(), orientation.reversed());
    let owner = |(ends, &first): (&[u32; 2], &bool)| ends[usize::from(!first)];
    let mut slots = [0; BATCH];
    for (first, (edges, reversed)) in (0..)
        .step_by(BATCH)
        .zip(edges.chunks(BATCH).zip(reversed.chunks(BATCH)))
    {
        let arcs = || edges.iter().zip(reversed);
        arcs().for_each(|arc| prefetch(&hands, owner(arc) as usize));
        for (slot, v) in slots.iter_mut().zip(arcs().map(owner)) {
            let hand = &mut hands[v as usize];
            *slot = if hand.left > 0 {
                table.slot(hand.forest, v)
            } else {
                usize::MAX
            };
            hand.forest = if hand.forest + 1 == k {
                0
            } else {
                hand.forest + 1
            };
            hand.left = hand.left.saturating_sub(1);
            prefetch(table.rows().0, *slot);
        }
        for ((edge, &slot), (ends, &first)) in (first..).zip(&slots).zip(arcs()) {
            if let Some(node) = table.rows().0.get_mut(slot) {
                *node = Node {
                    parent: ends[usize::from(first)],
                    edge,
                };
            }
        }
    }
    shelf
}

/// Where each vertex starts. The places that stay free go round the forests in turn, so that each
/// band gets its share of true roots, in every part of the graph. A forest without one would have to
/// search all others for it.
fn hands(loads: &[u32], k: u32) -> Vec<Hand> {
    let (mut rng, mut next_free) = (Rng::with_seed(0), 0);
    let hand = |&load: &u32| {
        let forest = match k.checked_sub(load) {
            Some(free @ 1..) => {
                next_free += free;
                next_free -= if next_free >= k { k } else { 0 };
                next_free
            }
            _ => rng.u32(..k.max(1)),
        };
        Hand {
            forest,
            left: load.min(k),
        }
    };
    loads.iter().map(hand).collect()
}
