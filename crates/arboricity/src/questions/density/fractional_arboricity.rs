//! The fractional arboricity γ = max |E(S)| / (|S| − 1).
//!
//! Newton's method first finds a level at which all edges fit. [`Elimination`] then looks for a better set through
//! each vertex in turn, on bundles where edges are repeated. That is slow on a graph that fills a whole number of
//! forests but for a few edges. So the arboricity of what is left is asked as a bound: whenever the level is
//! whole, whenever the work has doubled, and after a stop.

use crate::engines::flow::{Bundled, Share, exactly};
use crate::engines::peel::{Core, peel};
use crate::engines::roots::{Elimination, Finding};
use crate::model::graph::Subgraph;
use crate::model::{Answer, Bounds, Control, Fraction, Goal, Graph, Per, Phase, Result, Witness};
use crate::questions::forests::forests;
use crate::questions::method::ForestMethod;
use crate::verify::{self, Rejection, Verdict};

/// A vertex set with many edges per vertex less one, and a bound on how many there could be.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FractionalArboricity {
    /// The set that attains [`value`](Self::value).
    pub witness: Witness,
    upper_bound: Fraction,
}

impl FractionalArboricity {
    /// The set's edges per vertex less one.
    pub fn value(&self) -> Fraction {
        self.witness.density(Per::VertexLessOne)
    }

    /// γ is at most this. Unlike the value, it comes with no certificate.
    pub fn upper_bound(&self) -> Fraction {
        self.upper_bound
    }

    /// Has the checker confirm the value for `graph`. The upper bound has no certificate.
    pub fn verify(&self, graph: &Graph) -> Result<Verdict, Rejection> {
        verify::check(graph, &Answer::from(self.clone()))
    }

    /// Whether the search has shown that [`value`](Self::value) is γ.
    pub fn is_optimal(&self) -> bool {
        self.value() == self.upper_bound
    }
}

impl From<FractionalArboricity> for Answer {
    fn from(found: FractionalArboricity) -> Self {
        let bounds = Bounds::new(
            found.value(),
            Some(found.upper_bound),
            Some(found.witness.size()),
        );
        Self::new(
            Goal::FractionalArboricity,
            found.witness.into(),
            None,
            bounds,
        )
    }
}

/// Finds the vertex set with the most edges per vertex less one. The ceiling of that is Γ.
///
/// A stopped search still finds Γ, the ceiling of its upper bound, which takes as long as exact [`forests`].
///
/// ```
/// use arboricity::{Control, Graph, Repeats, fractional_arboricity};
///
/// let triangle = Graph::from_pairs([(0, 1), (1, 2), (2, 0)], Repeats::Merge)?;
/// let value = fractional_arboricity(&triangle, &Control::new())?.value();
/// assert_eq!((value.numerator(), value.denominator(), value.ceil()), (3, 2, 2));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn fractional_arboricity(graph: &Graph, control: &Control) -> Result<FractionalArboricity> {
    graph.require_no_loops()?;
    control.report(Phase::Peel, 0, graph.edge_count() as u32);
    let (peeling, remainder) = peel(graph);
    let mut witness = peeling.densest_suffix(Per::VertexLessOne);
    let pair = (!graph.is_simple()).then(|| remainder.heaviest_pair());
    let density = |set: &Witness| set.density(Per::VertexLessOne);
    if let Some(pair) = pair.filter(|pair| density(pair) > density(&witness)) {
        witness = pair;
    }
    let mut best = FractionalArboricity {
        upper_bound: Fraction::new(peeling.degeneracy().into(), 1),
        witness,
    };
    let core = Core::new(&peeling, remainder, best.value().floor() as u32);
    let report =
        |best: Fraction| control.report(Phase::Orient, best.floor() as u32, peeling.degeneracy());
    report(best.value());
    if best.value().denominator() == 1 && !best.is_optimal() {
        best.meet_arboricity(&core.graph, &core.vertices, control)?;
    }
    if best.is_optimal() {
        return Ok(best);
    }

    let (flow, level, is_done) = exactly(
        &core,
        &mut best.witness,
        Per::VertexLessOne,
        &report,
        control,
    );
    if !is_done {
        best.meet_arboricity(&core.graph, &core.vertices, &Control::new())?;
    } else if let Some(bundled) = Bundled::new(&core.graph) {
        let flow = bundled.flow(flow.whole, &flow.shares, flow.excess);
        let elimination = Elimination::new(&bundled.graph, flow, level, control);
        best.eliminate(&core, elimination, &report, control)?;
    } else {
        let elimination = Elimination::new(&core.graph, flow, level, control);
        best.eliminate(&core, elimination, &report, control)?;
    }
    Ok(best)
}

impl FractionalArboricity {
    /// Improves the set and the bound until they meet, or the `elimination` of the `core` is stopped.
    fn eliminate<T: Share>(
        &mut self,
        core: &Core,
        mut elimination: Elimination<T>,
        report: &dyn Fn(Fraction),
        control: &Control,
    ) -> Result<()> {
        while !self.is_optimal() {
            report(self.value());
            let finding = elimination.search_above(self.value());
            match &finding {
                Finding::Nothing => self.upper_bound = self.value(),
                Finding::Better(set) => self.witness = core.witness_of(set),
                Finding::Slow | Finding::Stopped => {}
            }
            let goes_on = matches!(finding, Finding::Better(_)) && self.value().denominator() > 1;
            if goes_on || self.is_optimal() {
                continue;
            }
            let rest = Subgraph::induced(&core.graph, elimination.left(self.value()));
            let originals =
                Vec::from_iter(rest.vertices.iter().map(|&v| core.vertices[v as usize]));
            if matches!(finding, Finding::Stopped) {
                return self.meet_arboricity(&rest.graph, &originals, &Control::new());
            }
            self.meet_arboricity(&rest.graph, &originals, control)?;
        }
        Ok(())
    }

    /// Lowers the bound to the arboricity of the `rest`, which holds a better set if there is one, and takes the
    /// witness of that if it is better. The rest is induced by these `originals`.
    fn meet_arboricity(
        &mut self,
        rest: &Graph,
        originals: &[u32],
        control: &Control,
    ) -> Result<()> {
        let exact = forests(rest, ForestMethod::Exact, &control.unobserved())?;
        if exact.witness.density(Per::VertexLessOne) > self.value() {
            self.witness = exact.witness.renamed(originals);
        }
        let bound = self.value().max(Fraction::new(exact.value().into(), 1));
        self.upper_bound = self.upper_bound.min(bound);
        Ok(())
    }
}
