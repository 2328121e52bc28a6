//! Moves the room of a [pebble game](super::pebbles) to where the next edges will need it.
//!
//! As a graph fills, its last room is left far from the edges that are still to come, and each of them searches a large
//! part of the graph for it. One flow serves them all: it orients them together with the edges that have been taken, and
//! when they are removed again, each leaves room at one of its ends. That changes no answer of the game, only its time.
//! It takes two flows at most, and about 36 bytes for each edge that has been taken.

use crate::engines::flow::{Flow, Outcome, Until};
use crate::model::graph::Adjacency;
use crate::model::{Control, Graph};

/// The flow is of use if the edges that find no room are at most one in this many, or are stuck among at most one vertex
/// in this many. Otherwise they pile up, and would leave wide stretches without room.
const FEW: usize = 16;

/// The `arcs`, each from its owner, turned so that the first of the `upcoming` edges find room. No vertex owns more than
/// its capacity, before or after. `None` if that is of no use, or if a stop cuts it short.
pub(super) fn make_room(
    mut arcs: Vec<[u32; 2]>,
    capacities: Vec<i64>,
    upcoming: impl Iterator<Item = [u32; 2]>,
    control: &Control,
) -> Option<Vec<[u32; 2]>> {
    let (n, taken) = (capacities.len(), arcs.len());
    let room = capacities.iter().sum::<i64>() as usize - taken;
    let mut excess = Vec::from_iter(capacities.into_iter().map(|capacity| -capacity));
    arcs.extend(upcoming.take(room));
    arcs.iter()
        .for_each(|&[owner, _]| excess[owner as usize] += 1);
    if let Outcome::Dense(is_stuck) = drain(&mut arcs, &mut excess, control) {
        let surplus: i64 = excess.iter().map(|&excess| excess.max(0)).sum();
        let stuck = is_stuck.into_iter().filter(|&is_stuck| is_stuck).count();
        if surplus as usize > (arcs.len() - taken) / FEW && stuck > n / FEW {
            return None;
        }
    }
    arcs.drain(taken..)
        .for_each(|[owner, _]| excess[owner as usize] -= 1);
    matches!(drain(&mut arcs, &mut excess, control), Outcome::Feasible).then_some(arcs)
}

/// Turns `arcs` until no more of the `excess` can reach room.
fn drain(arcs: &mut [[u32; 2]], excess: &mut Vec<i64>, control: &Control) -> Outcome {
    if excess.iter().all(|&excess| excess <= 0) {
        return Outcome::Feasible;
    }
    let adjacency = Adjacency::new(&Graph::trusted(excess.len(), arcs.to_vec(), false));
    let share = |&[owner, other]: &[u32; 2]| u8::from(owner < other);
    let shares = arcs.iter().map(share).collect();
    let mut flow = Flow::resume(&adjacency, 1, shares, std::mem::take(excess));
    let outcome = flow.run(Until::Drained, control);
    for (arc, held) in arcs.iter_mut().zip(flow.shares) {
        if held != share(arc) {
            arc.reverse();
        }
    }
    *excess = flow.excess;
    outcome
}
