//! Divide and conquer on loads.
//!
//! A maximum flow at some level cuts a graph into an upper side, whose loads are at least the level, and a lower
//! side, whose loads are at most the level and which holds all of every edge between the two. The most even loads
//! can then be found for each side, and for each of its components, apart. The pieces of one round are worked
//! on in parallel.

use std::mem::take;

use rayon::prelude::*;

use super::level::Level;
use super::share::Share;
use super::state::Flow;
use crate::engines::Holders;
use crate::model::graph::{Adjacency, Subgraph};
use crate::model::{Control, Fraction, Graph};
use crate::structures::{NONE, UnionFind};

/// A connected part of a core, with its flow. One without edges has any number of single vertices, as a piece for each would
/// take more memory than the graph.
pub(crate) struct Piece<T> {
    pub part: Subgraph,
    pub shares: Vec<T>,
    /// The units of an edge of weight 1.
    pub whole: i64,
    /// Their bases have the weight of the edges to other pieces that they hold.
    pub holders: Holders,
}

/// What a flow has shown about a piece.
pub(crate) enum Finding {
    /// Its loads are as even as they can be.
    Even,
    /// The marked vertices are the upper side of a cut.
    Cut(Vec<bool>),
    Stopped,
}

/// Cuts the `core`, which starts with these `shares` of `whole` units, until `examine` finds no more cuts. Hands
/// each last piece to `finish`, and whether it is even. Returns for each edge between pieces whether its
/// earlier end holds it.
pub(crate) fn divide<T: Share>(
    core: Graph,
    (shares, whole): (Vec<T>, i64),
    mut holders: Holders,
    examine: impl Fn(&mut Piece<T>, &Adjacency) -> Finding + Sync,
    mut finish: impl FnMut(Piece<T>, bool),
) -> Vec<bool> {
    let (n, m) = (core.vertex_count(), core.edge_count());
    let part = Subgraph {
        graph: core,
        vertices: (0..n as u32).collect(),
        edges: (0..m as u32).collect(),
    };
    holders.base.resize(n, 0);
    let all = Piece {
        part,
        shares,
        whole,
        holders,
    };
    let (mut pieces, mut earlier_holds) = (all.split(&vec![false; n]).0, vec![false; m]);
    while !pieces.is_empty() {
        let step = |mut piece: Piece<T>| {
            if piece.shares.is_empty() {
                return Step::Last(piece, true);
            }
            let adjacency = Adjacency::new(&piece.part.graph);
            match examine(&mut piece, &adjacency) {
                Finding::Cut(upper) => {
                    drop(adjacency);
                    Step::Split(piece.split(&upper))
                }
                finding => Step::Last(piece, matches!(finding, Finding::Even)),
            }
        };
        // Pieces differ so much in size that threads must be able to take them over one by one.
        let steps: Vec<Step<T>> = take(&mut pieces)
            .into_par_iter()
            .with_max_len(1)
            .map(step)
            .collect();
        for step in steps {
            match step {
                Step::Last(piece, is_even) => finish(piece, is_even),
                Step::Split((parts, edges)) => {
                    pieces.extend(parts);
                    edges
                        .into_iter()
                        .for_each(|edge| earlier_holds[edge as usize] = true);
                }
            }
        }
    }
    earlier_holds
}

enum Step<T> {
    Last(Piece<T>, bool),
    Split((Vec<Piece<T>>, Vec<u32>)),
}

impl<T: Share> Piece<T> {
    /// The weight that the piece holds, per size.
    pub fn mean_load(&self) -> Fraction {
        let own = self.shares.iter().map(|share| share.weight());
        Fraction::new(
            own.chain(self.holders.base.iter().copied()).sum::<i64>() as u64,
            (0..self.part.vertices.len() as u32)
                .map(|v| self.holders.size(v) as u64)
                .sum(),
        )
    }

    /// Tries to give every vertex the mean load, with at most `finest` units to a weight of 1.
    pub fn at_mean(&mut self, adjacency: &Adjacency, finest: u64, control: &Control) -> Finding {
        let level = Level::new(self.mean_load(), self.shares.len(), finest);
        let (shares, holders) = (take(&mut self.shares), take(&mut self.holders));
        let graph = &self.part.graph;
        let mut flow = Flow::at_level(graph, adjacency, shares, self.whole, level, holders);
        let finding = if !flow.drain(graph, control) {
            Finding::Stopped
        } else if flow.excess.iter().all(|&excess| excess == 0) {
            Finding::Even
        } else {
            Finding::Cut(flow.saturated())
        };
        (self.shares, self.whole, self.holders) = (flow.shares, flow.whole, flow.holders);
        finding
    }

    /// The load of each vertex, in units.
    pub fn loads(&self) -> Vec<i64> {
        let mut loads: Vec<i64> = self
            .holders
            .base
            .iter()
            .map(|base| base * self.whole)
            .collect();
        for (&[u, v], share) in self.part.graph.edges().iter().zip(&self.shares) {
            loads[u as usize] += share.units();
            loads[v as usize] += share.weight() * self.whole - share.units();
        }
        loads
    }

    /// The components of both sides of a cut, and those edges of the cut whose earlier end is on the lower side.
    fn split(mut self, upper: &[bool]) -> (Vec<Self>, Vec<u32>) {
        let Subgraph {
            graph,
            vertices,
            edges,
        } = &self.part;
        let (n, mut crossing) = (vertices.len(), Vec::new());
        let (mut components, mut own) = (UnionFind::new(n), vec![0u32; n]);
        for ((&[u, v], share), &edge) in graph.edges().iter().zip(&self.shares).zip(edges) {
            if upper[u as usize] == upper[v as usize] {
                components.union(u, v);
                own[v as usize] += 1;
            } else if upper[u as usize] {
                self.holders.base[v as usize] += share.weight();
            } else {
                self.holders.base[u as usize] += share.weight();
                crossing.push(edge);
            }
        }
        // Each vertex's piece and its number there, and the vertices and edges of each piece.
        let (mut places, mut sizes) = (vec![[NONE; 2]; n], Vec::<[u32; 2]>::new());
        let mut first_single = None;
        for v in 0..n {
            let root = match components.is_single(v as u32) {
                true => *first_single.get_or_insert(v),
                false => components.find(v as u32) as usize,
            };
            if places[root][0] == NONE {
                places[root][0] = sizes.len() as u32;
                sizes.push([0, 0]);
            }
            let [vertices, edges] = &mut sizes[places[root][0] as usize];
            places[v] = [places[root][0], *vertices];
            (*vertices, *edges) = (*vertices + 1, *edges + own[v]);
        }
        let mut ends: Vec<Vec<[u32; 2]>> = sizes
            .iter()
            .map(|&[_, m]| Vec::with_capacity(m as usize))
            .collect();
        let mut pieces: Vec<Self> = sizes
            .iter()
            .map(|&[n, m]| self.with_room(n as usize, m as usize))
            .collect();
        for (at, (&[piece, _], &v)) in places.iter().zip(vertices).enumerate() {
            pieces[piece as usize].part.vertices.push(v);
            pieces[piece as usize].holders.push(&self.holders, at);
        }
        for ((pair, &share), &edge) in graph.edges().iter().zip(&self.shares).zip(edges) {
            if upper[pair[0] as usize] == upper[pair[1] as usize] {
                let [[piece, u], [_, v]] = pair.map(|end| places[end as usize]);
                ends[piece as usize].push([u, v]);
                pieces[piece as usize].shares.push(share);
                pieces[piece as usize].part.edges.push(edge);
            }
        }
        for (piece, ends) in pieces.iter_mut().zip(ends) {
            piece.part.graph = Graph::trusted(piece.part.vertices.len(), ends, graph.is_simple());
        }
        (pieces, crossing)
    }

    /// An empty piece in the same units, with room for `n` vertices and `m` edges.
    fn with_room(&self, n: usize, m: usize) -> Self {
        Self {
            part: Subgraph {
                graph: Graph::trusted(0, Vec::new(), true),
                vertices: Vec::with_capacity(n),
                edges: Vec::with_capacity(m),
            },
            shares: Vec::with_capacity(m),
            whole: self.whole,
            holders: Holders {
                base: Vec::with_capacity(n),
                ..Holders::default()
            },
        }
    }
}
