//! What peeling worked on, kept until the core has been cut from it.
//!
//! The core's vertices are numbered in breadth-first order, so that neighbours lie close in memory
//! and nearly every vertex has an earlier one. Its edges are sorted by their later end.

use rayon::prelude::*;

use super::{Peeling, places};
use crate::model::Graph;
use crate::model::graph::{Adjacency, Incidence, Lists, Subgraph};
use crate::structures::{GRAIN, NONE};

/// A hub has more than this many times the mean degree.
const HUB_FACTOR: usize = 64;

/// The graph or its trimmed part, with the neighbours of each vertex.
pub(crate) struct Remainder<'a> {
    pub(super) whole: &'a Graph,
    pub(super) trimmed: Option<Subgraph>,
    pub(super) neighbors: Lists<u32>,
}

impl<'a> Remainder<'a> {
    pub(super) fn new(whole: &'a Graph, trimmed: Option<Subgraph>) -> Self {
        let graph = trimmed.as_ref().map_or(whole, |trimmed| &trimmed.graph);
        let both_ways = |_, [u, v]: [u32; 2]| Some([(u, v), (v, u)]);
        Self {
            neighbors: Lists::collect(graph.vertex_count(), graph.edges(), both_ways),
            whole,
            trimmed,
        }
    }

    /// The subgraph on the vertices that `peeling` removes after the first `outside`.
    pub(super) fn suffix(self, peeling: &Peeling, outside: usize) -> Subgraph {
        let Self {
            whole,
            trimmed,
            neighbors,
        } = self;
        let kept = &peeling.order[outside..];
        let Some(trimmed) = trimmed else {
            return renumbered(whole, neighbors, kept);
        };
        let inner = |v: &u32| trimmed.vertices.partition_point(|kept| kept < v) as u32;
        let kept: Vec<u32> = kept.iter().map(inner).collect();
        let mut core = renumbered(&trimmed.graph, neighbors, &kept);
        for (ids, originals) in [
            (&mut core.vertices, &trimmed.vertices),
            (&mut core.edges, &trimmed.edges),
        ] {
            ids.par_iter_mut()
                .with_min_len(GRAIN)
                .for_each(|id| *id = originals[*id as usize]);
        }
        core
    }
}

/// The subgraph on `kept`, in breadth-first order.
fn renumbered(graph: &Graph, neighbors: Lists<u32>, kept: &[u32]) -> Subgraph {
    let vertices = breadth_first(&neighbors, kept);
    drop(neighbors);
    let number = places(&vertices, graph.vertex_count());
    let candidates = if kept.is_empty() { &[] } else { graph.edges() };
    let earlier = Adjacency::collect(kept.len(), candidates, |edge, ends| {
        let [u, v] = ends.map(|v| number[v as usize]);
        let (neighbor, later) = (u.min(v), u.max(v));
        (later != NONE).then_some([(later, Incidence { neighbor, edge })])
    });
    let edges = earlier.items().par_iter().with_min_len(GRAIN);
    let edges = edges.map(|item| item.edge).collect();
    let ends = earlier.map_in_place(|later, item| [item.neighbor, later]);
    Subgraph {
        graph: Graph::trusted(kept.len(), ends, graph.is_simple()),
        vertices,
        edges,
    }
}

/// `kept` in breadth-first order, each component from its last vertex. Hubs come first and are not
/// searched through, since that would scatter their neighbours.
fn breadth_first(neighbors: &Lists<u32>, kept: &[u32]) -> Vec<u32> {
    let degree = |v: u32| neighbors.degree(v) as usize;
    let hub = HUB_FACTOR * kept.iter().map(|&v| degree(v)).sum::<usize>() / kept.len().max(1);
    let mut waiting = vec![false; neighbors.vertex_count()];
    // One spare place lets a loop write before it knows whether it will keep the entry.
    let (mut order, mut queued) = (vec![0; kept.len() + 1], 0);
    for &v in kept.iter().rev() {
        waiting[v as usize] = degree(v) <= hub;
        order[queued] = v;
        queued += usize::from(degree(v) > hub);
    }
    let mut head = queued;
    for &start in kept.iter().rev() {
        order[queued] = start;
        queued += usize::from(std::mem::take(&mut waiting[start as usize]));
        while head < queued && queued < kept.len() {
            for &w in neighbors.front(&order[head..queued]) {
                order[queued] = w;
                queued += usize::from(std::mem::take(&mut waiting[w as usize]));
            }
            head += 1;
        }
    }
    order.pop();
    order
}
