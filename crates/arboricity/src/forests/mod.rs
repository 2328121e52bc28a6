//! Partitions into few forests.
//!
//! Peeling gives a lower bound k, a method splits the (k + 1)-core, and the lift does the rest.

pub(crate) mod augment;
mod partition;
mod table;

use crate::peel::Core;
use crate::{Control, ForestMethod, Graph, Result, Witness, peeling};
pub use partition::{ForestPartition, RootedForest};

/// Forests, and a witness that bounds how much better one could do.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Forests {
    /// The forest of every edge.
    pub partition: ForestPartition,
    /// The vertex set that proves [`lower_bound`](Self::lower_bound).
    pub witness: Witness,
}

impl Forests {
    /// The number of forests.
    pub fn value(&self) -> u32 {
        self.partition.count()
    }

    /// No partition has fewer forests than this.
    pub fn lower_bound(&self) -> u32 {
        self.witness.forest_bound()
    }

    /// Whether the witness proves that [`value`](Self::value) is the arboricity.
    pub fn is_optimal(&self) -> bool {
        self.value() == self.lower_bound()
    }
}

/// Splits the edges of `graph` into few forests.
pub fn forests(graph: &Graph, _method: ForestMethod, _control: &Control) -> Result<Forests> {
    let peeling = peeling(graph);
    let core = Core::new(graph, &peeling, peeling.degeneracy());
    Ok(Forests { partition: core.lift_forests(&[]), witness: peeling.densest_suffix(1) })
}
