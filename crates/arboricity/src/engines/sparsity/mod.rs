//! The largest or the heaviest (k, l)-sparse set of edges, and its components.
//!
//! A vertex with fewer than k edges keeps them all, but for too many parallel ones, and is in no larger component. So only the k-core
//! is searched, in its breadth-first order. There it is to [`choose`](mod@choose) the edges, and to [`trace`](mod@trace) the components.
//! The cases (k, k) and (k, 0) are chosen in [`bulk`], by the engine for backbones and by the flow.

mod bulk;
mod choose;
mod greedy;
mod pebbles;
mod trace;

use std::borrow::Cow;

use foldhash::HashMap;

use super::Split;
use super::backbone::{Join, rows};
use super::flow::Balance;
use super::peel::{Core, peel_whole};
use crate::model::graph::{Adjacency, Subgraph, mask, places};
use crate::model::{Control, Graph, Phase};
use crate::structures::NONE;
use choose::choose;
pub(crate) use greedy::{Fate, Greedy, Search};
pub(crate) use pebbles::Game;
use trace::trace;

/// One vertex in so many is a random sample. The others go in their order, which suits the cache.
const SAMPLED: u8 = 8;

/// A sparse set. It is a largest one unless the search was stopped.
pub(crate) struct Basis {
    pub is_taken: Vec<bool>,
    /// The component of each edge or `NONE`, by any numbers below that of the edges; unless the search was stopped.
    pub components: Option<Vec<u32>>,
    pub clumps: Clumps,
}

/// Nested clumps. A vertex has a *pin* for each clump that it has entered.
#[derive(Default)]
pub(crate) struct Clumps {
    /// The vertex of each pin.
    pins: Vec<u32>,
    joins: Vec<Join>,
}

impl Clumps {
    fn pin(&mut self, vertex: u32) -> u32 {
        self.pins.push(vertex);
        self.pins.len() as u32 - 1
    }

    /// Two pins are in one clump from this `time` on.
    fn join(&mut self, time: u32, ends: [u32; 2]) {
        if ends[0] != ends[1] {
            self.joins.push(Join { time, ends });
        }
    }

    /// As [`Shape::Clumps`](crate::Shape::Clumps) has them.
    pub fn rows(self) -> Vec<[u32; 2]> {
        let of_vertex = |[pin, number]: [u32; 2]| [self.pins[pin as usize], number];
        Vec::from_iter(rows(self.pins.len(), self.joins).into_iter().map(of_vertex))
    }
}

/// The edges that fit with those before them in an `order` of all, or with none in any.
pub(crate) fn basis(
    graph: &Graph,
    [k, l]: [u32; 2],
    order: Option<&[u32]>,
    split: Split,
    control: &Control,
) -> Basis {
    control.report(Phase::Peel, 0, k);
    let (m, mut core) = (graph.edge_count(), k_core(graph, k));
    if let Some(order) = order {
        let place_of = places(&core.edges, m);
        let inner = order
            .iter()
            .map(|&edge| (edge, place_of[edge as usize] as usize));
        let ends = |(edge, place)| Some((edge, *core.graph.edges().get(place)?));
        let (edges, ends): (_, Vec<[u32; 2]>) = inner.filter_map(ends).unzip();
        (core.edges, core.graph) = (edges, core.graph.part(core.graph.vertex_count(), ends));
    }
    control.report(Phase::Augment, 0, k);
    let (adjacency, is_ordered) = (Adjacency::new(&core.graph), order.is_some());
    let (is_taken, mut game, mut clumps) =
        bulk::choose(&core.graph, [k, l], is_ordered, split, control)
            .unwrap_or_else(|| choose((&core.graph, &adjacency), [k, l], is_ordered, control));

    let count = is_taken.iter().filter(|&&is_in| is_in).count();
    let is_spanning = count + l as usize == k as usize * core.vertices.len();
    clumps
        .pins
        .iter_mut()
        .for_each(|v| *v = core.vertices[*v as usize]);
    let ranks = order.map(|order| places(order, m));
    let rank = |edge: u32| ranks.as_ref().map_or(0, |all| all[edge as usize]);
    for join in &mut clumps.joins {
        join.time = rank(core.edges[join.time as usize]);
    }
    let (mut basis, mut components) = (vec![true; m], vec![NONE; m]);
    for (&edge, is_taken) in core.edges.iter().zip(is_taken) {
        basis[edge as usize] = is_taken;
    }

    // The components outside the core are full bundles, and single edges where one fills a pair.
    let is_inner = mask(core.edges.iter().copied(), m);
    let outer = (0..m).map(|at| order.map_or(at, |all| all[at] as usize));
    let outer = outer.filter(|&edge| !is_inner[edge]);
    let (mut next, mut bundles) = (core.edges.len() as u32, HashMap::default());
    let pair = |edge: usize| {
        let [u, v] = graph.edges()[edge];
        ([u.min(v), u.max(v)], if u == v { k } else { 2 * k } - l)
    };
    for edge in outer.clone() {
        let ((ends, most), mut single) = (pair(edge), (0, next));
        let (count, _) = match graph.is_simple() {
            true => &mut single,
            false => bundles.entry(ends).or_insert(single),
        };
        (*count, next) = (*count + 1, next + 1);
        basis[edge] = *count <= most;
        components[edge] = if *count == most { next - 1 } else { NONE };
        if *count == most + 1 {
            let pins = ends.map(|end| clumps.pin(end));
            clumps.join(rank(edge as u32), pins);
        }
    }
    for edge in outer.take_while(|_| !graph.is_simple()) {
        let (ends, most) = pair(edge);
        let (count, first) = bundles[&ends];
        components[edge] = if count >= most { first } else { NONE };
    }

    control.report(Phase::Lift, 0, k);
    let inner = match control.has_stopped_work() {
        true => None,
        false if is_spanning => Some(vec![0; core.edges.len()]),
        false => trace(&adjacency, &mut game, control),
    };
    for (&edge, &component) in core.edges.iter().zip(inner.iter().flatten()) {
        // For l = 0 the union of tight sets is tight.
        components[edge as usize] = if l == 0 && component != NONE {
            0
        } else {
            component
        };
    }
    Basis {
        is_taken: basis,
        components: inner.map(|_| components),
        clumps,
    }
}

/// Whether the first end of each edge owns it, with as little beyond `k` as the flow leaves.
pub(crate) fn oriented(graph: &Graph, k: u32, control: &Control) -> Vec<bool> {
    let plain = grounded(graph, k);
    let (peeling, remainder) = peel_whole(&plain);
    let core = Core::new(&peeling, remainder, k);
    let owners = core.lift_orientation(&Balance::new(&core, k).drained(control));
    owners.reversed()[..graph.edge_count()].into()
}

/// Peeling and the flow know no loops. So those lead to a further vertex, which a bundle fills and keeps in the `k`-core.
fn grounded(graph: &Graph, k: u32) -> Cow<'_, Graph> {
    if !graph.has_loops() {
        return Cow::Borrowed(graph);
    }
    let (n, copies) = (graph.vertex_count() as u32, 2 * k as usize);
    let edges = graph
        .edges()
        .iter()
        .map(|&[u, v]| [u, if u == v { n } else { v }]);
    let edges = edges.chain(std::iter::repeat_n(
        [n, n + 1],
        copies.min(2 * graph.edge_count()),
    ));
    Cow::Owned(Graph::trusted(n as usize + 2, edges.collect(), false))
}

/// The largest subgraph in which each vertex has `k` edges, with loops counted once.
fn k_core(graph: &Graph, k: u32) -> Subgraph {
    let plain = grounded(graph, k);
    let (peeling, remainder) = peel_whole(&plain);
    let mut core = Core::new(&peeling, remainder, k - 1).into_subgraph();
    if graph.has_loops() {
        core.vertices
            .retain(|&v| (v as usize) < graph.vertex_count());
        core.edges
            .retain(|&edge| (edge as usize) < graph.edge_count());
        let place_of = places(&core.vertices, graph.vertex_count());
        let ends = |&edge: &u32| graph.edges()[edge as usize].map(|end| place_of[end as usize]);
        let edges = core.edges.iter().map(ends).collect();
        core.graph = Graph::looped(core.vertices.len(), edges).expect("it is a subgraph");
    }
    core
}

/// The vertices below `n`: a seeded sample in a random order, and then the others.
fn spread(n: usize) -> Vec<u32> {
    let mut rng = fastrand::Rng::with_seed(1);
    let (mut sample, others): (Vec<u32>, Vec<u32>) =
        (0..n as u32).partition(|_| rng.u8(..SAMPLED) == 0);
    rng.shuffle(&mut sample);
    sample.extend(others);
    sample
}
