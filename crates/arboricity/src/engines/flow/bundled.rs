//! The flow on a core with many parallel edges, in which each bundle of them is one edge with a weight.
//!
//! Every search then reads a bundle once and not each of its copies, and one push turns many of them. A run costs two
//! more passes over the single edges, to count them and to turn them.

use super::share::{Share, Weighted};
use super::state::Flow;
use crate::model::Graph;
use crate::model::graph::{Adjacency, Bundles};

/// The fewest edges of the mean bundle.
const THINNEST: usize = 3;

pub(crate) struct Bundled {
    /// One edge for each bundle, in the core's order.
    pub graph: Graph,
    adjacency: Adjacency,
    counts: Vec<u32>,
    of_edge: Vec<u32>,
}

impl Bundled {
    /// The bundles of a `core`, if they are thick enough.
    pub fn new(core: &Graph) -> Option<Self> {
        let Bundles {
            ends,
            counts,
            of_edge,
        } = Bundles::new(core, core.edge_count() / THINNEST)?;
        let graph = Graph::trusted(core.vertex_count(), ends, true);
        Some(Self {
            adjacency: Adjacency::new(&graph),
            graph,
            counts,
            of_edge,
        })
    }

    /// The flow in which the single edges have these `shares` of `whole` units, and leave this `excess`.
    pub fn flow<T: Share>(&self, whole: i64, shares: &[T], excess: Vec<i64>) -> Flow<'_, Weighted> {
        let mut sums = Vec::from_iter(self.counts.iter().map(|&count| Weighted::new(count.into())));
        for (&bundle, share) in self.of_edge.iter().zip(shares) {
            let sum = &mut sums[bundle as usize];
            *sum = sum.with(sum.units() + share.units());
        }
        Flow::resume(&self.adjacency, whole, sums, excess)
    }

    /// Says of each single edge whether its earlier end owns it, when that owns these `shares` of the bundles.
    pub(super) fn turn(&self, mut shares: Vec<Weighted>, earlier_owns: &mut [u8]) {
        for (&bundle, owns) in self.of_edge.iter().zip(earlier_owns) {
            let share = &mut shares[bundle as usize];
            *owns = u8::from(share.units() > 0);
            *share = share.with(share.units() - 1);
        }
    }
}
