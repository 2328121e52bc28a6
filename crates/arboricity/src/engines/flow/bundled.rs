//! The flow on a core with many parallel edges, in which each bundle of them is one edge with a weight.
//!
//! Every search then reads a bundle once and not each of its copies, and one push turns many of them. A run costs two
//! more passes over the single edges, to count them and to turn them.

use super::push_relabel::Flow;
use super::share::{Share, Weighted};
use crate::model::Graph;
use crate::model::graph::{Adjacency, Bundles};

/// The fewest edges of the mean bundle.
const THINNEST: usize = 3;

pub(super) struct Bundled {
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
        Some(Self {
            adjacency: Adjacency::new(&Graph::trusted(core.vertex_count(), ends, true)),
            counts,
            of_edge,
        })
    }

    /// Lends the flow in which `earlier_owns` says of each single edge who owns it, and then turns those as it has.
    pub fn with_flow<T>(
        &self,
        earlier_owns: &mut [u8],
        excess: &mut Vec<i64>,
        work: impl FnOnce(&mut Flow<Weighted>) -> T,
    ) -> T {
        let mut owned = vec![0; self.counts.len()];
        for (&bundle, &owns) in self.of_edge.iter().zip(&*earlier_owns) {
            owned[bundle as usize] += i64::from(owns);
        }
        let share = |(&count, &owned): (&u32, &i64)| Weighted::new(count.into()).with(owned);
        let shares = self.counts.iter().zip(&owned).map(share).collect();
        let mut flow = Flow::resume(&self.adjacency, 1, shares, std::mem::take(excess));
        let outcome = work(&mut flow);
        *excess = flow.excess;
        let mut left = flow.shares;
        for (&bundle, owns) in self.of_edge.iter().zip(earlier_owns) {
            let share = &mut left[bundle as usize];
            *owns = u8::from(share.units() > 0);
            *share = share.with(share.units() - 1);
        }
        outcome
    }
}
