//! Orientations with a small maximum indegree.
//!
//! Peeling gives a lower bound k, a method orients the (k + 1)-core, and the lift does the rest.

mod orientation;

use crate::peel::Core;
use crate::{Control, Graph, OrientMethod, Result, Witness, peeling};
pub use orientation::Orientation;

/// An orientation, and a witness that bounds how much better one could do.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Oriented {
    /// The direction of every edge.
    pub orientation: Orientation,
    /// The vertex set that proves [`lower_bound`](Self::lower_bound).
    pub witness: Witness,
    value: u32,
}

impl Oriented {
    pub(crate) fn new(graph: &Graph, orientation: Orientation, witness: Witness) -> Self {
        Self { value: orientation.max_indegree(graph), orientation, witness }
    }

    /// The maximum indegree.
    pub fn value(&self) -> u32 {
        self.value
    }

    /// No orientation has a smaller maximum indegree than this.
    pub fn lower_bound(&self) -> u32 {
        self.witness.orientation_bound()
    }

    /// Whether the witness proves that [`value`](Self::value) is the pseudoarboricity.
    pub fn is_optimal(&self) -> bool {
        self.value() == self.lower_bound()
    }
}

/// Orients the edges of `graph` so that the maximum indegree is small.
pub fn orient(graph: &Graph, _method: OrientMethod, _control: &Control) -> Result<Oriented> {
    let peeling = peeling(graph);
    let core = Core::new(graph, &peeling, peeling.degeneracy());
    Ok(Oriented::new(graph, core.lift_orientation(&core.greedy_orientation()), peeling.densest_suffix(0)))
}
