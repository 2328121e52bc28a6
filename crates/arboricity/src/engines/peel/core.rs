//! Reduction to the (k + 1)-core, and the lift back.
//!
//! A vertex of degree at most k can be put back last, owning its edges, each in another forest. So
//! an answer of k or more for the core is an answer for the graph. In the core n·k ≤ 2m, which
//! keeps tables of n × k entries linear.

use std::sync::{LazyLock, OnceLock};

use rayon::prelude::*;

use super::{Peeling, Remainder, peel_whole};
use crate::model::graph::{Adjacency, Incidence, Subgraph, mask};
use crate::model::{ForestPartition, Graph, Orientation, Witness};
use crate::structures::{GRAIN, scatter};

/// The depth is not counted beyond this.
const MOST_DEPTH: u32 = 1 << 10;

/// The (k + 1)-core as a graph of its own, and the way back to the whole graph.
pub(crate) struct Core<'a> {
    /// Each edge is `[u, v]` with `u < v`, in ascending order of `v`.
    pub graph: Graph,
    /// The original of each core vertex.
    pub vertices: Vec<u32>,
    /// The original of each core edge.
    pub edges: Vec<u32>,
    adjacency: OnceLock<Adjacency>,
    whole: &'a Graph,
    peeling: &'a Peeling,
    /// How many vertices were peeled off.
    outside: u32,
}

impl<'a> Core<'a> {
    /// The largest subgraph with every degree above `k`.
    pub fn new(peeling: &'a Peeling, remainder: Remainder<'a>, k: u32) -> Self {
        let (whole, outside) = (remainder.whole, peeling.outside_core(k));
        if outside == peeling.order.len() {
            return Self::empty(whole, peeling);
        }
        let Subgraph {
            graph,
            vertices,
            edges,
        } = remainder.suffix(peeling, outside);
        Self {
            graph,
            vertices,
            edges,
            adjacency: OnceLock::new(),
            whole,
            peeling,
            outside: outside as u32,
        }
    }

    /// The same of a `graph` that is freed, with its peeling. Only vertex sets can be lifted from it.
    pub fn alone(graph: Graph, k: u32) -> Self {
        static NOTHING: LazyLock<(Graph, Peeling)> = LazyLock::new(|| {
            let graph = Graph::trusted(0, Vec::new(), true);
            (graph, Peeling::new(Vec::new(), Vec::new()))
        });
        let (peeling, remainder) = peel_whole(&graph);
        let own = Core::new(&peeling, remainder, k);
        Self {
            graph: own.graph,
            vertices: own.vertices,
            edges: own.edges,
            ..Self::empty(&NOTHING.0, &NOTHING.1)
        }
    }

    /// The core beyond the degeneracy. Lifted, it gives the greedy answer.
    pub fn empty(whole: &'a Graph, peeling: &'a Peeling) -> Self {
        Self {
            graph: Graph::trusted(0, Vec::new(), true),
            vertices: Vec::new(),
            edges: Vec::new(),
            adjacency: OnceLock::new(),
            whole,
            peeling,
            outside: peeling.order.len() as u32,
        }
    }

    /// The edges at each vertex of the core. They are listed at the first call, as many runs need none.
    #[inline]
    pub fn adjacency(&self) -> &Adjacency {
        self.adjacency.get_or_init(|| Adjacency::new(&self.graph))
    }

    /// About how many levels the breadth-first order has: the steps from the last vertex to earlier ones.
    pub fn depth(&self) -> u32 {
        self.steps_to_root(|_| 0)
    }

    /// Whether most edges of a vertex lead far, as in a random graph. A few hubs on a mesh do not make it so.
    pub fn is_shallow(&self) -> bool {
        self.steps_to_root(|count| count / 2) <= 2 * (self.vertices.len() + 1).ilog2()
    }

    /// The steps from the last vertex, each to the earlier neighbour that has this `rank` among so many.
    fn steps_to_root(&self, rank: impl Fn(usize) -> usize) -> u32 {
        let (mut edges, mut depth) = (self.graph.edges(), 0);
        while let Some(&[_, last]) = edges.last().filter(|_| depth < MOST_DEPTH) {
            let own = edges.iter().rev().take_while(|&&[_, v]| v == last);
            let mut neighbors: Vec<u32> = own.map(|&[u, _]| u).collect();
            let rank = rank(neighbors.len());
            let earlier = *neighbors.select_nth_unstable(rank).1;
            edges = &edges[..edges.partition_point(|&[_, v]| v <= earlier)];
            depth += 1;
        }
        depth
    }

    /// The core alone, without the way back for peeled vertices.
    pub fn into_subgraph(self) -> Subgraph {
        Subgraph {
            graph: self.graph,
            vertices: self.vertices,
            edges: self.edges,
        }
    }

    /// Frees the 16 bytes an edge of [`adjacency`](Self::adjacency), for stages that have no use for it.
    pub fn drop_adjacency(&mut self) {
        self.adjacency.take();
    }

    /// Gives up the graph, for a stage that works on a copy. Colours can still be lifted.
    pub fn take_graph(&mut self) -> Graph {
        std::mem::replace(&mut self.graph, Graph::trusted(0, Vec::new(), true))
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

    /// The maximum indegree that `orientation` has once it is lifted.
    pub fn lifted_max_indegree(&self, orientation: &Orientation) -> u32 {
        let peeled = self.peeling.degrees[..self.outside as usize].iter();
        peeled.fold(orientation.max_indegree(&self.graph), |most, &degree| {
            most.max(degree)
        })
    }

    /// The same vertex set in the whole graph.
    pub fn lift_witness(&self, witness: &Witness) -> Witness {
        witness.renamed(&self.vertices)
    }

    /// A value for each vertex of the core, in the order of the whole graph, which the core must cover.
    pub fn lift_values(&self, values: impl Iterator<Item = u32>) -> Vec<u32> {
        let mut lifted = vec![0; self.whole.vertex_count()];
        for (&v, value) in self.vertices.iter().zip(values) {
            lifted[v as usize] = value;
        }
        lifted
    }

    /// The marked vertices of the core, as a set of the whole graph.
    pub fn witness(&self, inside: &[bool]) -> Witness {
        self.lift_witness(&Witness::from_mask(&self.graph, inside))
    }

    /// These vertices of the core, as a set of the whole graph.
    pub fn witness_of(&self, vertices: &[u32]) -> Witness {
        self.witness(&mask(vertices.iter().copied(), self.vertices.len()))
    }

    /// Extends an orientation of the core: each peeled vertex owns the edges that went with it.
    pub fn lift_orientation(&self, orientation: &Orientation) -> Orientation {
        // Every edge first goes to the end of lower rank, which in the core is its first end.
        let mut rank = self.peeling.position.clone();
        for (at, &v) in (self.outside..).zip(&self.vertices) {
            rank[v as usize] = at;
        }
        let whole = self.whole.edges().par_iter().with_min_len(GRAIN);
        let mut reversed: Vec<bool> = whole
            .map(|&[u, v]| rank[u as usize] < rank[v as usize])
            .collect();
        for (&edge, &first_owns) in self.edges.iter().zip(&orientation.reversed) {
            reversed[edge as usize] ^= !first_owns;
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
        ForestPartition::from_colors(self.lift_colors(forest_of))
    }

    /// The same, where some edges of the core may be in no forest.
    pub fn lift_colors(&self, forest_of: &[u32]) -> Vec<u32> {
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
        self.spread(forest_of, colors)
    }

    /// Writes `values`, one for each edge of the core, over their places in `all`.
    pub fn spread(&self, values: &[u32], all: Vec<u32>) -> Vec<u32> {
        scatter(
            all,
            self.edges
                .par_iter()
                .copied()
                .zip(values.par_iter().copied())
                .with_min_len(GRAIN),
        )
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

/// A core, an orientation of it, and a witness in the whole graph.
pub(crate) struct OrientedCore<'a> {
    pub core: Core<'a>,
    pub orientation: Orientation,
    pub witness: Witness,
}
