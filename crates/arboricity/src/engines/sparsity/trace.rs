//! The components of a sparse set, which are its maximal tight sets.
//!
//! With all the room that they can have at the ends of an edge, its component is what reaches no other room. It is traced from
//! neighbour to neighbour, and then taken out of the game, which changes no other component and frees room. Starts that are
//! [`spread`] over the graph come first, so the i-th search for room goes about n/i steps, and a large component is met early.
//!
//! Where components share vertices, none falls apart at one. So the vertex with the most edges is not scanned, which keeps
//! all scans within O(km) steps (Chiba and Nishizeki).

use super::{Game, spread};
use crate::model::Control;
use crate::model::graph::{Adjacency, Incidence};
use crate::structures::NONE;

/// An edge that has not been traced.
const OPEN: u32 = NONE - 1;

/// The component of each edge, or `NONE`, where the `game` has a largest sparse set of them. `None` if it is stopped.
pub(super) fn trace(adjacency: &Adjacency, game: &mut Game, control: &Control) -> Option<Vec<u32>> {
    let (n, mut pacer) = (adjacency.vertex_count(), control.pacer());
    let mut tracer = Tracer {
        adjacency,
        of_edge: vec![OPEN; adjacency.items().len() / 2],
        latest: vec![NONE; n],
        pending: Vec::new(),
        count: 0,
    };
    for v in spread(n) {
        // Each of its own edges that goes leaves it more room for the next.
        for is_last_pass in [false, true] {
            for &Incidence { neighbor, edge } in &adjacency[v] {
                if tracer.of_edge[edge as usize] != OPEN {
                    continue;
                }
                let [own, other] = [v, neighbor].map(|end| game.part(end));
                if !is_last_pass && game.owned(own, other) == 0 {
                    continue;
                } else if game.try_edge([own, other]) {
                    game.put_back();
                    _ = game.release(own, other, 1) || game.release(other, own, 1);
                    tracer.of_edge[edge as usize] = NONE;
                } else {
                    tracer.component([v, neighbor], game);
                }
                if pacer.should_stop_after(1 + std::mem::take(&mut game.steps)) {
                    return None;
                }
            }
        }
    }
    Some(tracer.of_edge)
}

struct Tracer<'a> {
    adjacency: &'a Adjacency,
    of_edge: Vec<u32>,
    /// The last component that each vertex was found in.
    latest: Vec<u32>,
    pending: Vec<u32>,
    count: u32,
}

impl Tracer<'_> {
    /// Traces the component of the game's clump, which has these `ends`.
    fn component(&mut self, ends: [u32; 2], game: &mut Game) {
        let (adjacency, number) = (self.adjacency, self.count);
        let mut hub = game.has_hinges().then_some(ends[0]);
        game.hold();
        self.pending.extend(&ends[usize::from(hub.is_some())..]);
        ends.iter()
            .for_each(|&end| self.latest[end as usize] = number);
        let mut head = 0;
        while let Some(&(mut v)) = self.pending.get(head) {
            // The lists of those ahead are fetched meanwhile.
            adjacency.front(&self.pending[head..]);
            head += 1;
            if let Some(hub) = hub
                .as_mut()
                .filter(|hub| adjacency.degree(**hub) < adjacency.degree(v))
            {
                std::mem::swap(hub, &mut v);
            }
            game.steps += adjacency[v].len();
            for &Incidence { neighbor, edge } in &adjacency[v] {
                if self.of_edge[edge as usize] != OPEN {
                    continue;
                }
                if self.latest[neighbor as usize] != number {
                    let part = game.part(neighbor);
                    if !game.is_held(part) {
                        continue;
                    }
                    self.latest[neighbor as usize] = number;
                    self.pending.push(neighbor);
                }
                self.of_edge[edge as usize] = number;
            }
        }
        self.pending.clear();
        game.dissolve();
        self.count += 1;
    }
}
