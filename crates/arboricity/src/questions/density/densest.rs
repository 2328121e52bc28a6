//! The densest subgraph, with a fractional orientation as the proof that none is denser.
//!
//! With ε, each vertex may hold 1 + ε times the best density, and the flow stops early at any set
//! that is denser by a factor of about 1 + ε/2. That is the use of Kowalik's scheme that the paper
//! asks about.

use crate::engines::Holders;
use crate::engines::flow::{Flow, Level, Outcome, RESOLUTION, Until, exactly};
use crate::engines::peel::{Core, peel};
use crate::model::{
    Answer, Bounds, Control, Epsilon, Fraction, Goal, Graph, Per, Phase, Result, Shape, Shares,
    Witness,
};
use crate::verify::{self, Claim, Rejection, Verdict};

/// The smallest ε that the units of an edge resolve well.
const SMALLEST_EPSILON: f64 = 1e-6;

/// A dense vertex set, and a bound on how much denser one could be.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Densest {
    /// The set. An exact run that ends by itself gives the largest of maximum density.
    pub witness: Witness,
    /// The proof of [`upper_bound`](Self::upper_bound).
    pub certificate: Shares,
    upper_bound: Fraction,
}

impl Densest {
    /// The set's edges per vertex.
    pub fn value(&self) -> Fraction {
        self.witness.density(Per::Vertex)
    }

    /// No set has more edges per vertex than this.
    pub fn upper_bound(&self) -> Fraction {
        self.upper_bound
    }

    /// Has the checker confirm this answer for `graph`, with its value and its bound.
    pub fn verify(&self, graph: &Graph) -> Result<Verdict, Rejection> {
        self.with_claim(graph, |claim| verify::check(graph, claim))
    }

    /// Lends this answer as a [`Claim`], such as a picture takes.
    pub fn with_claim<T>(&self, _: &Graph, take: impl FnOnce(Claim) -> T) -> T {
        take(Claim::Answer(&self.clone().into()))
    }

    /// Whether the certificate proves that [`value`](Self::value) is d*.
    pub fn is_optimal(&self) -> bool {
        self.value() == self.upper_bound
    }
}

impl From<Densest> for Answer {
    fn from(found: Densest) -> Self {
        let bounds = Bounds::new(
            found.value(),
            Some(found.upper_bound),
            Some(found.witness.size()),
        );
        let proof = Some(Shape::Shares(found.certificate));
        Self::new(Goal::Densest, found.witness.into(), proof, bounds)
    }
}

/// Finds the vertex set with the most edges per vertex or, with `epsilon`, one of density at least
/// d*/(1 + ε). A graph without edges gives the empty set.
///
/// ```
/// use arboricity::{Control, Graph, Repeats, densest};
///
/// let k4 = Graph::from_pairs([(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)], Repeats::Merge)?;
/// let answer = densest(&k4, None, &Control::new())?;
/// assert_eq!(answer.value().to_f64(), 1.5);
/// assert!(answer.verify(&k4)?.is_optimal());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn densest(graph: &Graph, epsilon: Option<Epsilon>, control: &Control) -> Result<Densest> {
    graph.require_no_loops()?;
    control.report(Phase::Peel, 0, graph.edge_count() as u32);
    let (peeling, remainder) = peel(graph);
    let mut witness = peeling.densest_suffix(Per::Vertex);
    let epsilon = epsilon
        .map(|epsilon| epsilon.get().min(1.0))
        .filter(|&epsilon| epsilon >= SMALLEST_EPSILON);
    // A vertex of a densest set has at least d* edges in it.
    let core = Core::new(
        &peeling,
        remainder,
        witness.orientation_bound().saturating_sub(1),
    );
    let report =
        |best: Fraction| control.report(Phase::Orient, best.floor() as u32, peeling.degeneracy());
    report(witness.density(Per::Vertex));
    let (mut flow, is_done) = match epsilon {
        None => {
            let (flow, _, is_done) = exactly(&core, &mut witness, Per::Vertex, &report, control);
            (flow, is_done)
        }
        Some(epsilon) => approximately(&core, &mut witness, epsilon, &report, control),
    };
    let whole = flow.whole as u32;
    let lifted = |shares: &[u32]| Shares::Even(whole, core.lift_shares(shares, whole));
    let (certificate, upper_bound) = if is_done && epsilon.is_none() {
        witness = core.witness(&flow.saturated());
        (lifted(&flow.shares), witness.density(Per::Vertex))
    } else {
        // A flow in mid-course may have heaps above the degeneracy.
        let greedy = core
            .greedy_orientation()
            .reversed
            .into_iter()
            .map(|owns| u32::from(owns) * whole);
        let bounded = |shares: Shares| {
            let mut loads = vec![0; graph.vertex_count()];
            for (&[u, v], [first, second]) in graph.edges().iter().zip(shares.iter()) {
                loads[u as usize] += first;
                loads[v as usize] += second;
            }
            (
                shares,
                Fraction::new(loads.into_iter().max().unwrap_or(0), whole.into()),
            )
        };
        Some(bounded(lifted(&flow.shares)))
            .filter(|(_, bound)| bound.ceil() <= peeling.degeneracy().into())
            .unwrap_or_else(|| bounded(lifted(&greedy.collect::<Vec<_>>())))
    };
    Ok(Densest {
        witness,
        certificate,
        upper_bound,
    })
}

/// Improves `witness` until the flow is feasible with room for 1 + `epsilon` times its density.
fn approximately<'a>(
    core: &'a Core,
    witness: &mut Witness,
    epsilon: f64,
    report: &dyn Fn(Fraction),
    control: &Control,
) -> (Flow<'a, u32>, bool) {
    loop {
        let best = witness.density(Per::Vertex);
        let capacity = ((1.0 + 0.999 * epsilon) * best.to_f64() * f64::from(RESOLUTION)) as u64;
        let level = Level::in_units(capacity, RESOLUTION);
        let mut flow = Flow::new(&core.graph, core.adjacency(), level, Holders::default());
        match flow.run(Until::Thin(1.0 + epsilon / 2.0), control) {
            Outcome::Dense(inside) => *witness = core.witness(&inside),
            outcome => return (flow, matches!(outcome, Outcome::Feasible)),
        }
        debug_assert!(witness.density(Per::Vertex) > best);
        report(witness.density(Per::Vertex));
    }
}
