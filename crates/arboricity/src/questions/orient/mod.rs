//! Orientations with a small maximum indegree.
//!
//! Peeling gives a lower bound k, a method orients the (k + 1)-core, and the lift does the rest.

mod asahiro;
mod capacity;
mod egalitarian;
mod weighted;

use super::method::OrientMethod;
use crate::engines::flow::{Balance, kowalik};
use crate::engines::peel::{Core, OrientedCore, peel, peel_whole};
use crate::engines::planar;
use crate::engines::subsets::densest_ceiling;
use crate::model::{
    Answer, Control, Error, Goal, Graph, Orientation, Per, Phase, Result, Shape, Witness,
};
use crate::verify::{self, Claim, Rejection, Verdict};
pub(super) use capacity::within;
pub use capacity::{Capacitated, orient_within};
pub(super) use weighted::by_weight;
pub use weighted::{WeightedOrientation, orient_weighted};

/// An orientation, and a witness that bounds how much better one could do.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Oriented {
    /// The direction of every edge.
    pub orientation: Orientation,
    /// The vertex set that proves [`lower_bound`](Self::lower_bound).
    pub witness: Witness,
    value: u32,
    is_egalitarian: bool,
}

impl Oriented {
    /// The maximum indegree.
    pub fn value(&self) -> u32 {
        self.value
    }

    /// No orientation has a smaller maximum indegree than this.
    pub fn lower_bound(&self) -> u32 {
        self.witness.orientation_bound()
    }

    /// Whether [`OrientMethod::Egalitarian`] has come to its end. [`verify`](Self::verify) then confirms that too.
    pub fn is_egalitarian(&self) -> bool {
        self.is_egalitarian
    }

    /// Has the checker confirm this answer for `graph`, with its value and its bound.
    pub fn verify(&self, graph: &Graph) -> Result<Verdict, Rejection> {
        verify::check(graph, &Answer::from(self.clone()))
    }

    /// Lends this answer as a [`Claim`], such as a picture takes.
    pub fn with_claim<T>(&self, _: &Graph, take: impl FnOnce(Claim) -> T) -> Result<T, Rejection> {
        Ok(take(Claim::Answer(&self.clone().into())))
    }

    /// Whether the witness proves that [`value`](Self::value) is the pseudoarboricity.
    pub fn is_optimal(&self) -> bool {
        self.value() == self.lower_bound()
    }
}

impl From<Oriented> for Answer {
    fn from(found: Oriented) -> Self {
        let bounds = [found.value, found.lower_bound()];
        let solution = Shape::Owners(found.orientation);
        let mut answer = Self::witnessed(Goal::Orientation, solution, bounds, found.witness);
        answer.question.method = found
            .is_egalitarian
            .then(|| OrientMethod::Egalitarian.name().into());
        answer
    }
}

/// The smallest maximum indegree of any orientation of `graph`. [`orient`] gives one, with the proof.
///
/// ```
/// use arboricity::{Graph, Repeats, pseudoarboricity};
///
/// let triangle = Graph::from_pairs([(0, 1), (1, 2), (2, 0)], Repeats::Merge)?;
/// assert_eq!(pseudoarboricity(&triangle), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn pseudoarboricity(graph: &Graph) -> u32 {
    assert!(!graph.has_loops(), "the graph has loops");
    densest_ceiling(graph, Per::Vertex)
        .unwrap_or_else(|| solve(graph, OrientMethod::Exact, &Control::new()).value())
}

/// Orients the edges of `graph` so that the maximum indegree is small.
///
/// ```
/// use arboricity::{Control, Graph, OrientMethod, Repeats, orient};
///
/// let triangle = Graph::from_pairs([(0, 1), (1, 2), (2, 0)], Repeats::Merge)?;
/// let answer = orient(&triangle, OrientMethod::Exact, &Control::new())?;
/// assert_eq!(answer.orientation.indegrees(&triangle), [1, 1, 1]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn orient(graph: &Graph, method: OrientMethod, control: &Control) -> Result<Oriented> {
    graph.require_no_loops()?;
    if method == OrientMethod::Planar {
        graph.require_simple(method.name())?;
    }
    match solve(graph, method, control) {
        found if method == OrientMethod::Planar && found.value > planar::INDEGREE => {
            Err(Error::NotPlanar)
        }
        found => Ok(found),
    }
}

fn solve(graph: &Graph, method: OrientMethod, control: &Control) -> Oriented {
    control.report(Phase::Peel, 0, graph.edge_count() as u32);
    let (peeling, remainder) = match method {
        OrientMethod::Asahiro | OrientMethod::Egalitarian => peel_whole(graph),
        _ => peel(graph),
    };
    let greedy = || OrientedCore {
        core: Core::empty(graph, &peeling),
        orientation: Orientation::from_reversed(Vec::new()),
        witness: peeling.densest_suffix(Per::Vertex),
    };
    let mut is_egalitarian = false;
    let OrientedCore {
        core,
        orientation,
        witness,
    } = match method {
        OrientMethod::Exact => {
            let witness = peeling.densest_suffix(Per::Vertex);
            let k = witness.orientation_bound();
            let core = Core::new(&peeling, remainder.in_any_local_order(), k);
            control.report(Phase::Orient, k, peeling.degeneracy());
            let mut balance = Balance::new(&core, k);
            OrientedCore {
                witness: balance.minimize(control).unwrap_or(witness),
                orientation: balance.orientation_or_greedy(),
                core,
            }
        }
        OrientMethod::Scheme(epsilon) => kowalik(&peeling, remainder, &[epsilon], control),
        OrientMethod::Asahiro => asahiro::asahiro(&peeling, remainder),
        OrientMethod::Egalitarian => {
            let oriented;
            (oriented, is_egalitarian) = egalitarian::egalitarian(&peeling, remainder, control);
            oriented
        }
        OrientMethod::Greedy => greedy(),
        OrientMethod::Planar => {
            let greedy = greedy();
            match planar::orient(&peeling, remainder, &greedy.witness, control) {
                Some((core, orientation)) => OrientedCore {
                    core,
                    orientation,
                    ..greedy
                },
                None => greedy,
            }
        }
    };
    let (value, orientation) = rayon::join(
        || core.lifted_max_indegree(&orientation),
        || core.lift_orientation(&orientation),
    );
    Oriented {
        orientation,
        witness,
        value,
        is_egalitarian,
    }
}
