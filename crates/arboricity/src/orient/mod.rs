//! Orientations with a small maximum indegree.
//!
//! Peeling gives a lower bound k, a method orients the (k + 1)-core, and the lift does the rest.

mod asahiro;
mod capacity;
mod dinitz;
pub(crate) mod flow;
pub(crate) mod kowalik;
mod orientation;

use crate::graph::Adjacency;
use crate::peel::Core;
use crate::{Control, Graph, OrientMethod, Phase, Result, Witness, peeling};
pub use asahiro::{WeightedOrientation, orient_weighted};
pub use capacity::{Capacitated, orient_within};
use flow::{Flow, Outcome};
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
        Self {
            value: orientation.max_indegree(graph),
            orientation,
            witness,
        }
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
pub fn orient(graph: &Graph, method: OrientMethod, control: &Control) -> Result<Oriented> {
    control.report(Phase::Peel, 0, graph.edge_count() as u32);
    let peeling = peeling(graph);
    let OrientedCore {
        core,
        orientation,
        witness,
    } = match method {
        OrientMethod::Exact => {
            let witness = peeling.densest_suffix(0);
            let k = witness.orientation_bound();
            optimal(Core::new(graph, &peeling, k), witness, k, None, control)
        }
        OrientMethod::Scheme(epsilon) => kowalik::kowalik(graph, &peeling, &[epsilon], control),
        OrientMethod::Asahiro => asahiro::asahiro(graph, &peeling),
        OrientMethod::Greedy => {
            let core = Core::new(graph, &peeling, peeling.degeneracy());
            OrientedCore {
                orientation: core.greedy_orientation(),
                core,
                witness: peeling.densest_suffix(0),
            }
        }
    };
    Ok(Oriented::new(
        graph,
        core.lift_orientation(&orientation),
        witness,
    ))
}

/// A core, an orientation of it, and a witness in the whole graph.
pub(crate) struct OrientedCore<'a> {
    pub core: Core<'a>,
    pub orientation: Orientation,
    pub witness: Witness,
}

/// Orients `core` with indegrees of at most `k`, unless it is stopped. Where that cannot be done, a
/// denser set replaces `witness`, and its bound replaces `k`.
///
/// If k ends at `root_from` or above, vertex 0 then gives up all its edges, as the root of k forests
/// would. Where it cannot, the witness is a set with too many edges for k forests.
pub(crate) fn optimal<'a>(
    core: Core<'a>,
    mut witness: Witness,
    mut k: u32,
    root_from: Option<u32>,
    control: &Control,
) -> OrientedCore<'a> {
    control.report(Phase::Orient, k, core.degeneracy());
    let adjacency = Adjacency::new(&core.graph);
    let mut flow = Flow::new(&core.graph, &adjacency, 1, |_| k.into());
    while let Outcome::Dense(stuck) = flow.run(None, control) {
        witness = core.lift_witness(&Witness::from_mask(&core.graph, &stuck));
        let rise = witness.orientation_bound() - k;
        k += rise;
        flow.excess
            .iter_mut()
            .for_each(|excess| *excess -= i64::from(rise));
        control.report(Phase::Orient, k, core.degeneracy());
    }
    let mut orientation = flow.orientation(&core.graph);
    if root_from.is_some_and(|least| k >= least) && !flow.excess.is_empty() {
        flow.excess[0] += i64::from(k);
        match flow.run(None, control) {
            Outcome::Feasible => orientation = flow.orientation(&core.graph),
            Outcome::Dense(stuck) => {
                witness = core.lift_witness(&Witness::from_mask(&core.graph, &stuck))
            }
            Outcome::Stopped => {}
        }
    }
    // A flow that was stopped early can be worse than greedy.
    if control.should_stop() && orientation.max_indegree(&core.graph) > core.degeneracy() {
        orientation = core.greedy_orientation();
    }
    OrientedCore {
        core,
        orientation,
        witness,
    }
}
