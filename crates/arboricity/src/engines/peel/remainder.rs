//! What peeling worked on, kept until the core has been cut from it.
//!
//! The core's vertices are [numbered](numbering) about breadth first, so that neighbours lie close in
//! memory and nearly every vertex has an earlier one. Its edges are sorted by their later end. A [dense](super::dense)
//! core keeps the order of the input, and so may one with room to spare whose input is local already.

use rayon::prelude::*;

use super::dense::is_dense;
use super::{Peeling, numbering};
use crate::engines::room::{is_scarce, room};
use crate::model::graph::{Lists, Subgraph, marked, mask, places};
use crate::model::{Graph, Witness};
use crate::structures::{GRAIN, NONE};

/// The graph or its trimmed part, with the neighbours of each vertex.
pub(crate) struct Remainder<'a> {
    pub(super) whole: &'a Graph,
    pub(super) trimmed: Option<Subgraph>,
    pub(super) neighbors: Lists<u32>,
    needs_search: bool,
}

impl<'a> Remainder<'a> {
    pub(super) fn new(whole: &'a Graph, trimmed: Option<Subgraph>) -> Self {
        let graph = trimmed.as_ref().map_or(whole, |trimmed| &trimmed.graph);
        let both_ways = |_, [u, v]: [u32; 2]| Some([(u, v), (v, u)]);
        Self {
            neighbors: Lists::collect(graph.vertex_count(), graph.edges(), both_ways),
            whole,
            trimmed,
            needs_search: true,
        }
    }

    /// Without the neighbours, for a simple graph whose core is dense.
    pub(super) fn unlisted(whole: &'a Graph) -> Self {
        Self {
            neighbors: Lists::collect::<0>(0, &[], |_, _| None),
            whole,
            trimmed: None,
            needs_search: true,
        }
    }

    /// For work on whole edges, to which the order of a core with room matters only for the cache.
    pub fn in_any_local_order(self) -> Self {
        Self {
            needs_search: false,
            ..self
        }
    }

    /// The two vertices with the most edges between them. Peeling misses that witness wherever they
    /// have many other edges too.
    pub fn heaviest_pair(&self) -> Witness {
        let (mut copies, mut most, mut pair) = (vec![0; self.neighbors.vertex_count()], 0, vec![]);
        for u in 0..copies.len() as u32 {
            if self.neighbors.degree(u) <= most {
                continue;
            }
            self.neighbors[u]
                .iter()
                .for_each(|&v| copies[v as usize] += 1);
            for &v in &self.neighbors[u] {
                let count = std::mem::take(&mut copies[v as usize]);
                if count > most {
                    (most, pair) = (count, vec![u, v]);
                }
            }
        }
        if let Some(trimmed) = &self.trimmed {
            pair.iter_mut()
                .for_each(|v| *v = trimmed.vertices[*v as usize]);
        }
        Witness::counted(pair, most as usize)
    }

    /// The subgraph on the vertices that `peeling` removes after the first `outside`.
    pub(super) fn suffix(self, peeling: &Peeling, outside: usize) -> Subgraph {
        let Self {
            whole,
            trimmed,
            neighbors,
            needs_search,
        } = self;
        let kept = &peeling.order[outside..];
        let edges = peeling.degrees[outside..].iter().map(|&d| d as usize).sum();
        let Some(trimmed) = trimmed else {
            return renumbered(whole, neighbors, kept, edges, needs_search);
        };
        let inner = places(&trimmed.vertices, whole.vertex_count());
        let kept: Vec<u32> = kept.iter().map(|&v| inner[v as usize]).collect();
        drop(inner);
        let mut core = renumbered(&trimmed.graph, neighbors, &kept, edges, needs_search);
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

/// The subgraph on `kept`, which has so many `edges`, numbered anew.
fn renumbered(
    graph: &Graph,
    neighbors: Lists<u32>,
    kept: &[u32],
    edges: usize,
    needs_search: bool,
) -> Subgraph {
    let has_room = edges >= GRAIN && !is_scarce(room(kept.len(), edges), kept.len());
    let vertices =
        if is_dense(graph, kept.len(), edges) || !needs_search && has_room && graph.is_local() {
            // Most files are sorted by the smaller end, which thus becomes the later one.
            let mut vertices = marked(&mask(kept.iter().copied(), graph.vertex_count()));
            vertices.reverse();
            vertices
        } else {
            numbering::order(&neighbors, kept, edges)
        };
    drop(neighbors);
    let number = places(&vertices, graph.vertex_count());
    let earlier = Lists::collect(kept.len(), graph.edges(), |edge, ends| {
        let [u, v] = ends.map(|v| number[v as usize]);
        let (neighbor, later) = (u.min(v), u.max(v));
        (later != NONE).then_some([(later, [neighbor, edge])])
    });
    let (ends, edges) = earlier.map_in_place(|later, [_, edge]| std::mem::replace(edge, later));
    Subgraph {
        graph: Graph::trusted(kept.len(), ends, graph.is_simple()),
        vertices,
        edges,
    }
}
