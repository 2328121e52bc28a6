//! The densest subgraph, with a fractional orientation as the proof that none is denser.
//!
//! With ε, each vertex may hold 1 + ε times the best density, and the flow stops early at any set
//! that is denser by a factor of about 1 + ε/2. That is the use of Kowalik's scheme that the paper
//! asks about.

use crate::engines::flow::{Flow, Outcome, Until};
use crate::engines::peel::{Core, peel};
use crate::model::{Control, Epsilon, Fraction, Graph, Per, Phase, Result, Witness};
use crate::verify::{self, Amount, Claim, Rejection, Verdict};

/// The units per edge of an approximate run, and the smallest ε that they resolve well.
const RESOLUTION: u32 = 1 << 30;
const SMALLEST_EPSILON: f64 = 1e-6;

/// Each edge split between its two ends. No vertex set is denser than the largest load.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FractionalOrientation {
    denominator: u32,
    first_shares: Vec<u32>,
}

impl FractionalOrientation {
    /// The sum of the two shares of every edge.
    pub fn denominator(&self) -> u32 {
        self.denominator
    }

    /// For each edge, the shares of its first and its second end.
    pub fn shares(&self) -> impl ExactSizeIterator<Item = [u32; 2]> + '_ {
        self.first_shares
            .iter()
            .map(|&first| [first, self.denominator - first])
    }

    fn largest_load(&self, graph: &Graph) -> Fraction {
        let mut loads = vec![0; graph.vertex_count()];
        for (&[u, v], [first, second]) in graph.edges().iter().zip(self.shares()) {
            loads[u as usize] += u64::from(first);
            loads[v as usize] += u64::from(second);
        }
        Fraction::new(
            loads.into_iter().max().unwrap_or(0),
            self.denominator.into(),
        )
    }
}

/// A dense vertex set, and a bound on how much denser one could be.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Densest {
    /// The set. An exact run that ends by itself gives the largest of maximum density.
    pub witness: Witness,
    /// The proof of [`upper_bound`](Self::upper_bound).
    pub certificate: FractionalOrientation,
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
        let shares: Vec<[u32; 2]> = self.certificate.shares().collect();
        let claim = Claim::Densest {
            vertices: self.witness.vertices(),
            certificate: Some((graph.edges(), &shares)),
        };
        verify::check(graph, claim)?.confirm(
            Amount::Ratio(self.value()),
            Some(Amount::Ratio(self.upper_bound)),
        )
    }

    /// Whether the certificate proves that [`value`](Self::value) is d*.
    pub fn is_optimal(&self) -> bool {
        self.value() == self.upper_bound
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
    loop {
        let best = witness.density(Per::Vertex);
        control.report(Phase::Orient, best.to_f64() as u32, peeling.degeneracy());
        let (whole, capacity) = match epsilon {
            None => (best.denominator() as u32, best.numerator()),
            Some(epsilon) => (
                RESOLUTION,
                ((1.0 + 0.999 * epsilon) * best.to_f64() * f64::from(RESOLUTION)) as u64,
            ),
        };
        let mut flow = Flow::<u32>::new(&core.graph, core.adjacency(), whole, |_| capacity);
        let until = epsilon.map_or(Until::Drained, |epsilon| Until::Thin(1.0 + epsilon / 2.0));
        match flow.run(until, control) {
            Outcome::Dense(inside) => {
                witness = core.witness(&inside);
                debug_assert!(witness.density(Per::Vertex) > best);
                continue;
            }
            Outcome::Feasible if epsilon.is_none() => witness = core.witness(&flow.saturated()),
            Outcome::Feasible | Outcome::Stopped => {}
        }
        let first_shares = core.lift_shares(&flow.shares, whole);
        let certificate = FractionalOrientation {
            denominator: whole,
            first_shares,
        };
        return Ok(Densest {
            upper_bound: certificate.largest_load(graph),
            witness,
            certificate,
        });
    }
}
