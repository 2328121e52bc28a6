//! Chooses the edges with the [pebble game](Greedy), and notes the clumps that it meets.
//!
//! A sweep in the graph's order fetches the nearest room for each edge. That is quickest on meshes and on dense graphs, but elsewhere
//! it uses up all room within reach. So where it gets dear, the flow orients the graph in bulk, each edge has room waiting at
//! its owner, and a search only tests it. The vertices then come in a random order. With i of them still to come, the room that
//! waits for those is spread evenly, and a search meets it after about n/i steps: O(n log n) in all.

use rayon::prelude::*;

use super::{Clumps, Fate, Game, Greedy, Search, oriented, spread};
use crate::model::graph::{Adjacency, Incidence};
use crate::model::{Control, Graph, Pacer};
use crate::structures::{GRAIN, NONE};

/// Each edge earns the sweep so many steps. It may save up so many for each vertex and each unit of k, which pays for the largest clump.
const EARNED: usize = 32;
const SAVED: usize = 4;
/// How many edges ahead the ends are fetched into the cache.
const LOOKAHEAD: usize = 8;

/// Whether each edge is taken, a game that has those, and clumps whose times are edges.
pub(super) type Chosen = (Vec<bool>, Game, Clumps);

/// Takes the edges of `graph` in their order if it `is_ordered`, or else in any. Once stopped, it takes those that need no search.
pub(super) fn choose(
    (graph, adjacency): (&Graph, &Adjacency),
    counts: [u32; 2],
    is_ordered: bool,
    control: &Control,
) -> Chosen {
    let (n, edges) = (graph.vertex_count(), graph.edges());
    let most = SAVED * counts[0] as usize * n + EARNED * EARNED;
    let (mut chooser, mut saved) = (Chooser::new(graph, counts, control), most);
    let is_swept = (0..).zip(edges).all(|(edge, &ends)| {
        let steps = chooser.offer(edge, ends, Search::Lasting);
        saved = most.min(saved + EARNED).saturating_sub(steps);
        is_ordered || saved > 0
    });
    if is_swept {
        return chooser.finish();
    }
    drop(chooser);

    let k = counts[0];
    let (first_owns, removals) =
        rayon::join(|| oriented(graph, k, control), || removals(adjacency, k));
    let arc = |&(v, edge): &(u32, u32)| {
        let [first, second] = edges[edge as usize];
        (
            v,
            edge,
            if first_owns[edge as usize] {
                [first, second]
            } else {
                [second, first]
            },
        )
    };
    let mut arcs: Vec<(u32, u32, [u32; 2])> = removals
        .par_iter()
        .rev()
        .with_min_len(GRAIN)
        .map(arc)
        .collect();
    drop((first_owns, removals));
    // The edges that a vertex owns come last, so that it has room to offer for the others.
    for own in arcs.chunk_by_mut(|a, b| a.0 == b.0) {
        own.sort_by_key(|&(v, _, [owner, _])| owner == v);
    }
    let (mut room, mut spare) = (vec![k; n], Vec::new());
    arcs.retain(|&(_, edge, [owner, _])| {
        let left = room[owner as usize].checked_sub(1);
        room[owner as usize] = left.unwrap_or(0);
        spare.extend(left.is_none().then_some(edge));
        left.is_some()
    });
    let mut chooser = Chooser::new(graph, counts, control);
    for (at, &(_, edge, ends)) in arcs.iter().enumerate() {
        if let Some(&(_, _, soon)) = arcs.get(at + LOOKAHEAD) {
            chooser.greedy.prefetch(soon);
        }
        chooser.offer(edge, ends, Search::Trial);
    }
    spare.sort_unstable();
    for edge in spare {
        chooser.offer(edge, edges[edge as usize], Search::Lasting);
    }
    chooser.finish()
}

/// Each edge with the end that is removed first, in that order. Vertices with up to `k` edges go as they arise, as those need no
/// test, and otherwise a random one.
fn removals(adjacency: &Adjacency, k: u32) -> Vec<(u32, u32)> {
    let n = adjacency.vertex_count();
    let mut degrees = Vec::from_iter((0..n as u32).map(|v| adjacency.degree(v)));
    let mut queue = Vec::from_iter((0..n as u32).filter(|&v| degrees[v as usize] <= k));
    let (mut random, mut removals) = (
        spread(n).into_iter(),
        Vec::with_capacity(adjacency.items().len() / 2),
    );
    for head in 0..n {
        if head == queue.len() {
            let v = random
                .find(|&v| degrees[v as usize] != NONE)
                .expect("a vertex is left");
            queue.push(v);
        }
        let v = queue[head];
        degrees[v as usize] = NONE;
        for &Incidence { neighbor, edge } in adjacency.front(&queue[head..]) {
            let degree = &mut degrees[neighbor as usize];
            if *degree != NONE {
                *degree -= 1;
                queue.extend((*degree == k).then_some(neighbor));
            } else if neighbor != v || removals.last() == Some(&(v, edge)) {
                continue;
            }
            removals.push((v, edge));
        }
    }
    removals
}

struct Chooser<'a> {
    greedy: Greedy,
    is_taken: Vec<bool>,
    clumps: Clumps,
    /// A pin of each part that is a clump.
    pin_of: Vec<u32>,
    pacer: Pacer<'a>,
    is_stopped: bool,
}

impl<'a> Chooser<'a> {
    fn new(graph: &Graph, counts: [u32; 2], control: &'a Control) -> Self {
        Self {
            greedy: Greedy::new(graph.vertex_count(), counts, graph.is_simple()),
            is_taken: vec![false; graph.edge_count()],
            clumps: Clumps::default(),
            pin_of: vec![NONE; graph.vertex_count()],
            pacer: control.pacer(),
            is_stopped: control.should_stop(),
        }
    }

    /// Says how many steps it took.
    fn offer(&mut self, edge: u32, ends: [u32; 2], search: Search) -> usize {
        let search = if self.is_stopped {
            Search::None
        } else {
            search
        };
        match self.greedy.offer(ends, search) {
            Fate::Taken => self.is_taken[edge as usize] = true,
            Fate::Spanned => {}
            Fate::Closing => self.contract(edge),
        }
        let steps = std::mem::take(&mut self.greedy.game.steps);
        self.is_stopped |= self.pacer.should_stop_after(1 + steps);
        steps
    }

    fn contract(&mut self, time: u32) {
        let (mut parts, mut first) = (self.greedy.game.clump(), None);
        let is_alone = parts.len() == 1;
        for part in &mut parts {
            let known = Some(self.pin_of[part as usize]).filter(|&pin| pin != NONE);
            let pin = known.unwrap_or_else(|| self.clumps.pin(part));
            // A vertex that its loops fill is a clump with itself.
            let other = match is_alone && known.is_none() {
                true => self.clumps.pin(part),
                false => pin,
            };
            self.clumps.join(time, [*first.get_or_insert(pin), other]);
        }
        drop(parts);
        let part = self.greedy.contract() as usize;
        self.pin_of.resize(self.pin_of.len().max(part + 1), NONE);
        self.pin_of[part] = first.unwrap_or(NONE);
    }

    fn finish(self) -> Chosen {
        (self.is_taken, self.greedy.game, self.clumps)
    }
}
