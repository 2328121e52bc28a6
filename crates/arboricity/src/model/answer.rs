//! An answer: the question, the solution, the proof, and the bounds that those two show.

use std::fmt;

use super::{Components, Density, Form, Goal, Question, Shape, Witness};

/// What [`solve`](crate::solve) gives and [`check`](crate::check) confirms. It displays as a few sentences.
#[derive(Clone, Debug, PartialEq)]
pub struct Answer {
    /// What was asked.
    pub question: Question,
    /// What was found.
    pub solution: Shape,
    /// Why nothing is better than the bound.
    pub proof: Option<Shape>,
    /// How good the solution is, and how good one could be.
    pub bounds: Bounds,
    /// Whether the search was stopped. Layers may then split further, an orientation need not be egalitarian, and
    /// capacities may be exceeded.
    pub stopped: bool,
}

impl Answer {
    /// The answer of a search that came to its end.
    pub(crate) fn new(goal: Goal, solution: Shape, proof: Option<Shape>, bounds: Bounds) -> Self {
        Self {
            question: goal.into(),
            solution,
            proof,
            bounds,
            stopped: false,
        }
    }

    /// A minimum of this `value`, of which the `witness` shows that it is at least the `bound`.
    pub(crate) fn witnessed(
        goal: Goal,
        solution: Shape,
        [value, bound]: [u32; 2],
        witness: Witness,
    ) -> Self {
        let bounds = Bounds::new(value, Some(bound), Some(witness.size()));
        Self::new(goal, solution, Some(witness.into()), bounds)
    }

    /// Whether the limit that the question states, capacities or `k` trees, can be met. The outer `None` is for a
    /// question without one, and the inner for a search that was stopped before it knew.
    pub fn is_feasible(&self) -> Option<Option<bool>> {
        let Bounds { value, bound, .. } = self.bounds;
        Some(match (self.question.goal, self.question.k) {
            _ if self.is_overfull() => Some(false),
            _ if self.question.has_capacities() => (!self.stopped).then_some(true),
            (Goal::CheapestTrees, _) => Some(true),
            (Goal::Trees, Some(k)) if value.count() >= k => Some(true),
            (Goal::Trees, Some(k)) => bound.filter(|most| most.count() < k).map(|_| false),
            _ => return None,
        })
    }

    /// Whether its solution is a set that rules out the capacities.
    pub fn is_overfull(&self) -> bool {
        self.question.has_capacities() && self.solution.form() == Form::Set
    }

    /// For a question about sparsity, its solution with its k and its l.
    pub fn components(&self) -> Option<(&Components, [u32; 2])> {
        match &self.solution {
            Shape::Components(own) => Some((own, self.question.sparsity().ok()?)),
            _ => None,
        }
    }

    /// The largest weight. Some vertex owns it, so it bounds an orientation too.
    pub fn heaviest_edge(&self) -> f64 {
        let weights = self.question.weights().unwrap_or_default();
        weights.iter().copied().fold(0.0, f64::max)
    }
}

/// What a solution achieves, and what its proof shows.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Bounds {
    /// What the solution achieves. For a set that rules out capacities, the capacity that it has.
    pub value: Amount,
    /// What no solution can beat, if that is known.
    pub bound: Option<Amount>,
    /// The size of the vertex set that is the proof or the solution. For a partition, its parts and the edges between them;
    /// for machines, the jobs that they cannot pass on.
    pub witness: Option<Size>,
    pub(crate) is_optimal: bool,
}

impl Bounds {
    /// Bounds that are optimal where they meet, unless the weights were rounded.
    pub fn new<T: Into<Amount>>(value: T, bound: Option<T>, witness: Option<Size>) -> Self {
        let (value, bound) = (value.into(), bound.map(Into::into));
        Self {
            value,
            bound,
            witness,
            is_optimal: bound == Some(value) && !value.density().is_rounded(),
        }
    }

    /// Whether no solution is better. For layers, whether every density is proved.
    pub fn is_optimal(&self) -> bool {
        self.is_optimal
    }
}

/// How many vertices and edges something has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[expect(missing_docs)]
pub struct Size {
    pub vertices: usize,
    pub edges: usize,
}

/// The value of a solution, or a bound on it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Amount {
    /// A number of forests, trees or edges.
    Count(u32),
    /// A sum of weights.
    Weight(f64),
    /// Edges, or weight, per vertex.
    Density(Density),
}

impl Amount {
    /// The nearest floating-point number.
    pub fn to_f64(self) -> f64 {
        match self {
            Self::Count(count) => count.into(),
            Self::Weight(weight) => weight,
            Self::Density(density) => density.to_f64(),
        }
    }

    /// The amount, rounded down.
    pub fn count(self) -> u32 {
        self.to_f64() as u32
    }

    /// The density that it is, or else its [`count`](Self::count) as one.
    pub fn density(self) -> Density {
        match self {
            Self::Density(density) => density,
            _ => Density::new(self.count().into(), 1, 0),
        }
    }
}

impl From<u32> for Amount {
    fn from(count: u32) -> Self {
        Self::Count(count)
    }
}

impl<T: Into<Density>> From<T> for Amount {
    fn from(density: T) -> Self {
        Self::Density(density.into())
    }
}

impl fmt::Display for Amount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Count(count) => count.fmt(f),
            Self::Weight(weight) => weight.fmt(f),
            Self::Density(density) => density.fmt(f),
        }
    }
}
