//! The fractional arboricity γ = max |E(S)| / (|S| − 1).
//!
//! No set through a vertex r beats p/q exactly when all units fit with r holding none. So from one
//! feasible flow each vertex in turn is drained, by local searches, and then deleted, which makes
//! room for the next. A vertex left with at most p/q edges is in no smallest better set, and is
//! deleted without a search. A search that finds no room has found a better set.

use crate::engines::Branch;
use crate::engines::flow::{Flow, Outcome, Until};
use crate::engines::peel::{Core, peel};
use crate::model::graph::Incidence;
use crate::model::{Control, Fraction, Graph, Per, Phase, Result, Witness};
use crate::verify::{self, Amount, Claim, Rejection, Verdict};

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
        let claim = Claim::FractionalArboricity {
            vertices: self.witness.vertices(),
        };
        verify::check(graph, claim)?.confirm(Amount::Ratio(self.value()), None)
    }

    /// Whether the search has shown that [`value`](Self::value) is γ.
    pub fn is_optimal(&self) -> bool {
        self.value() == self.upper_bound
    }
}

/// Finds the vertex set with the most edges per vertex less one. The ceiling of that is Γ.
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
    control.report(Phase::Peel, 0, graph.edge_count() as u32);
    let (peeling, remainder) = peel(graph);
    let mut witness = peeling.densest_suffix(Per::VertexLessOne);
    let floor = |ratio: Fraction| (ratio.numerator() / ratio.denominator()) as u32;
    let core = Core::new(
        &peeling,
        remainder,
        floor(witness.density(Per::VertexLessOne)),
    );
    let upper_bound = loop {
        let best = witness.density(Per::VertexLessOne);
        control.report(Phase::Orient, floor(best), peeling.degeneracy());
        let mut flow = Flow::new(
            &core.graph,
            core.adjacency(),
            best.denominator() as u32,
            |_| best.numerator(),
        );
        let outcome = match flow.run(Until::Drained, control) {
            Outcome::Feasible => {
                Elimination::new(flow, floor(best)).run(best.numerator() as i64, control)
            }
            outcome => outcome,
        };
        match outcome {
            Outcome::Feasible => break best,
            Outcome::Dense(inside) => witness = core.witness(&inside),
            Outcome::Stopped => break Fraction::new(peeling.degeneracy().into(), 1),
        }
    };
    Ok(FractionalArboricity {
        witness,
        upper_bound,
    })
}

/// A feasible flow from which vertices are deleted one by one.
struct Elimination<'a> {
    flow: Flow<'a, u32>,
    floor: u32,
    degree: Vec<u32>,
    /// Deleted, or in the current search.
    closed: Vec<bool>,
    /// The current search.
    tree: Vec<Branch>,
}

impl<'a> Elimination<'a> {
    fn new(flow: Flow<'a, u32>, floor: u32) -> Self {
        let degree: Vec<u32> = (0..flow.excess.len() as u32)
            .map(|v| flow.adjacency.degree(v))
            .collect();
        Self {
            flow,
            floor,
            closed: vec![false; degree.len()],
            degree,
            tree: Vec::new(),
        }
    }

    fn run(mut self, capacity: i64, control: &Control) -> Outcome {
        for root in 0..self.closed.len() {
            if self.closed[root] {
                continue;
            }
            self.flow.excess[root] += capacity;
            while self.flow.excess[root] > 0 {
                if control.should_stop() {
                    return Outcome::Stopped;
                }
                if !self.drain(root as u32) {
                    let mut inside = vec![false; self.closed.len()];
                    self.tree
                        .iter()
                        .for_each(|branch| inside[branch.vertex() as usize] = true);
                    return Outcome::Dense(inside);
                }
            }
            self.delete(root as u32);
        }
        Outcome::Feasible
    }

    /// Grows a breadth-first tree until it has ample room, and sends down it all that it can carry.
    /// False if there is no room in reach.
    fn drain(&mut self, root: u32) -> bool {
        let flow = &mut self.flow;
        let wanted = 2 * i128::from(flow.excess[root as usize]);
        self.tree.clear();
        self.tree.push(Branch::root(root));
        self.closed[root as usize] = true;
        let (mut head, mut room) = (0, 0);
        while room < wanted
            && let Some(v) = self.tree.get(head).map(|branch| branch.vertex())
        {
            for &step in &flow.adjacency[v] {
                if !self.closed[step.neighbor as usize] && flow.held(v, step) > 0 {
                    self.closed[step.neighbor as usize] = true;
                    self.tree.push(Branch {
                        step,
                        parent: head as u32,
                    });
                    room -= i128::from(flow.excess[step.neighbor as usize]);
                }
            }
            head += 1;
        }
        let mut intake = vec![0; self.tree.len()];
        for (at, &Branch { step, parent }) in self.tree.iter().enumerate().skip(1).rev() {
            let carried = flow.held(self.tree[parent as usize].vertex(), step);
            intake[at] = carried.min(intake[at] - flow.excess[step.neighbor as usize]);
            intake[parent as usize] += intake[at];
        }
        for (&Branch { step, parent }, intake) in self.tree.iter().zip(intake).skip(1) {
            let from = self.tree[parent as usize].vertex();
            flow.push(from, step, intake.min(flow.excess[from as usize].max(0)));
        }
        self.tree
            .iter()
            .for_each(|branch| self.closed[branch.vertex() as usize] = false);
        room > 0
    }

    /// Deletes `v` with its edges, and every vertex whose degree that brings down to the floor.
    fn delete(&mut self, v: u32) {
        let mut doomed = vec![v];
        self.closed[v as usize] = true;
        while let Some(v) = doomed.pop() {
            for &Incidence { neighbor, edge } in &self.flow.adjacency[v] {
                let w = neighbor as usize;
                if !self.closed[w] {
                    self.flow.excess[w] -=
                        self.flow.held(neighbor, Incidence { neighbor: v, edge });
                    self.degree[w] -= 1;
                    if self.degree[w] <= self.floor {
                        self.closed[w] = true;
                        doomed.push(neighbor);
                    }
                }
            }
        }
    }
}
