//! Reduction to the (k + 1)-core, and the lift back.
//!
//! A vertex of degree at most k can be put back last, owning its edges, each in another forest. So
//! an answer of k or more for the core is an answer for the graph. In the core n·k ≤ 2m, which
//! keeps tables of n × k entries linear. Its vertices are numbered in breadth-first order, so that
//! neighbours lie close in memory, and its edges are sorted by their later end.

use rayon::prelude::*;

use super::{LOOKAHEAD, Peeling};
use crate::graph::{Adjacency, GRAIN, Incidence};
use crate::{ForestPartition, Graph, NONE, Orientation, Witness};

/// The (k + 1)-core as a graph of its own, and the way back to the whole graph.
pub(crate) struct Core<'a> {
    /// Each edge is `[u, v]` with `u < v`, in ascending order of `v`.
    pub graph: Graph,
    /// The original of each core vertex.
    pub vertices: Vec<u32>,
    /// The original of each core edge.
    pub edges: Vec<u32>,
    whole: &'a Graph,
    peeling: &'a Peeling,
    /// How many vertices were peeled off.
    outside: u32,
}

impl<'a> Core<'a> {
    /// The largest subgraph of `whole` with every degree above `k`.
    pub fn new(whole: &'a Graph, peeling: &'a Peeling, k: u32) -> Self {
        let outside = peeling.outside_core(k) as u32;
        let kept = &peeling.order[outside as usize..];
        let (vertices, edges, ends) = if kept.is_empty() {
            Default::default()
        } else {
            // Until the search has numbered them, core vertices go by their place in the order.
            let place = |v: u32| peeling.position(v).wrapping_sub(outside);
            let adjacency = Adjacency::collect(kept.len(), whole.edges(), |edge, [u, v]| {
                let (u, v) = (place(u), place(v));
                let inside = (u.max(v) as usize) < kept.len();
                inside.then_some(Incidence::pair(edge, u, v))
            });
            let (order, edges, ends) = breadth_first(&adjacency);
            (
                order.into_iter().map(|v| kept[v as usize]).collect(),
                edges,
                ends,
            )
        };
        let graph = Graph::trusted(kept.len(), ends, whole.is_simple());
        Self {
            graph,
            vertices,
            edges,
            whole,
            peeling,
            outside,
        }
    }

    /// Whether `v` owns the edge of `incidence` in an `orientation` of a core.
    #[inline]
    pub fn owns(orientation: &Orientation, v: u32, incidence: Incidence) -> bool {
        orientation.reversed[incidence.edge as usize] == (v < incidence.neighbor)
    }

    /// The greedy answer for the whole graph.
    pub fn degeneracy(&self) -> u32 {
        self.peeling.degeneracy()
    }

    /// The same vertex set in the whole graph.
    pub fn lift_witness(&self, witness: &Witness) -> Witness {
        let vertices = witness
            .vertices()
            .iter()
            .map(|&v| self.vertices[v as usize]);
        Witness::counted(vertices.collect(), witness.edge_count())
    }

    /// Extends an orientation of the core: each peeled vertex owns the edges that went with it.
    pub fn lift_orientation(&self, orientation: &Orientation) -> Orientation {
        let whole = self.whole.edges();
        let earlier_first =
            |&[u, v]: &[u32; 2]| self.peeling.position(u) < self.peeling.position(v);
        let mut reversed: Vec<bool> = whole
            .par_iter()
            .with_min_len(GRAIN)
            .map(earlier_first)
            .collect();
        for (&edge, [_, head]) in self.edges.iter().zip(orientation.arcs(&self.graph)) {
            reversed[edge as usize] = whole[edge as usize][0] == self.vertices[head as usize];
        }
        Orientation::from_reversed(reversed)
    }

    /// Extends a fractional orientation of the core, given as the share of each edge's first end.
    pub fn lift_shares(&self, shares: &[u32], whole: u32) -> Vec<u32> {
        let toward_first = Orientation::from_reversed(vec![true; shares.len()]);
        let first_owns = self.lift_orientation(&toward_first).reversed;
        let mut lifted: Vec<u32> = first_owns
            .iter()
            .map(|&owns| u32::from(owns) * whole)
            .collect();
        for (&edge, &share) in self.edges.iter().zip(shares) {
            lifted[edge as usize] = if first_owns[edge as usize] {
                share
            } else {
                whole - share
            };
        }
        lifted
    }

    /// Extends forests of the core: each peeled vertex puts its edges into forests 0, 1, 2, ...
    pub fn lift_forests(&self, forest_of: &[u32]) -> ForestPartition {
        let mut colors = vec![0; self.whole.edge_count()];
        if self.edges.len() < colors.len() {
            let owner = |&[u, v]: &[u32; 2]| {
                self.peeling
                    .position(u)
                    .min(self.peeling.position(v))
                    .min(self.outside)
            };
            colors
                .par_iter_mut()
                .zip(self.whole.edges())
                .with_min_len(GRAIN)
                .for_each(|(color, edge)| *color = owner(edge));
            // Core edges count on a spare entry, which saves a branch; they are overwritten below.
            let mut used = vec![0; self.outside as usize + 1];
            for color in &mut colors {
                let used = &mut used[*color as usize];
                *color = *used;
                *used += 1;
            }
        }
        for (&edge, &forest) in self.edges.iter().zip(forest_of) {
            colors[edge as usize] = forest;
        }
        ForestPartition::from_colors(colors)
    }

    /// The greedy orientation of the core: the end that was peeled first owns the edge.
    pub fn greedy_orientation(&self) -> Orientation {
        let position: Vec<u32> = self
            .vertices
            .iter()
            .map(|&v| self.peeling.position(v))
            .collect();
        let reversed = self
            .graph
            .edges()
            .iter()
            .map(|&[u, v]| position[u as usize] < position[v as usize]);
        Orientation::from_reversed(reversed.collect())
    }
}

/// Renumbers a graph in breadth-first order, starting each component at its last vertex. Returns
/// the old vertices in the new order, the old edges in the new order, and their new ends.
fn breadth_first(adjacency: &Adjacency) -> (Vec<u32>, Vec<u32>, Vec<[u32; 2]>) {
    let (n, m) = (adjacency.vertex_count(), adjacency.items().len() / 2);
    let mut number = vec![NONE; n];
    // One spare place each: the loop writes first and then decides, without a branch, what to keep.
    let (mut order, mut edges, mut ends) = (vec![0; n + 1], vec![0; m + 1], vec![[0; 2]; m + 1]);
    let (mut queued, mut written) = (0, 0);
    let mut starts = (0..n as u32).rev();
    for head in 0..n {
        if head == queued
            && let Some(start) = starts.find(|&v| number[v as usize] == NONE)
        {
            (number[start as usize], order[head]) = (head as u32, start);
            queued += 1;
        }
        if head + LOOKAHEAD < queued {
            adjacency.prefetch(order[head + LOOKAHEAD]);
        }
        for &Incidence { neighbor, edge } in &adjacency[order[head]] {
            let known = number[neighbor as usize];
            number[neighbor as usize] = known.min(queued as u32);
            order[queued] = neighbor;
            queued += usize::from(known == NONE);
            (edges[written], ends[written]) = (edge, [known, head as u32]);
            written += usize::from(known < head as u32);
        }
    }
    order.pop();
    edges.pop();
    ends.pop();
    (order, edges, ends)
}
