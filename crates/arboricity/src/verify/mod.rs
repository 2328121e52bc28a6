//! The checker. It takes anyone's result and shares no engine with the solvers: only the model, with its rule for rounding weights.
//!
//! [`accept`] measures a solution and its proof, and makes an [`Answer`] of them. [`check`] does that for an answer
//! that states its own bounds, and compares. A result that comes as a list of rows first gets its shape from [`rows`].

mod assignment;
mod backbone;
mod classes;
mod clumps;
mod density;
mod egalitarian;
pub(crate) mod groups;
mod loads;
mod order;
mod rejection;
pub mod rows;
mod shares;
pub(crate) mod sparsity;
mod trees;

use rayon::prelude::*;

pub use crate::model::Amount;
use crate::model::{Answer, Bounds, Fraction, Goal, Graph, Question, Shape, Size};
use classes::classes;
pub use density::densities;
pub use density::layers_with_sets;
pub use rejection::Rejection;
use rejection::reject;

/// Fewer edges than this are not worth handing to other threads.
const MANY_EDGES: usize = 1 << 15;

/// The bounds of a valid result, as the checker measured them.
pub type Verdict = Bounds;

/// What someone says about a graph. Rows may come in any order.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Claim<'a> {
    /// A whole answer, with the bounds that it states.
    Answer(&'a Answer),
    /// `rows[i]` lies in forest `forest[i]`.
    Forests {
        /// All edges.
        rows: &'a [[u32; 2]],
        /// The forest of each row.
        forest: &'a [u32],
        /// A set with too many edges for fewer forests.
        witness: Option<&'a [u32]>,
    },
    /// An orientation, measured by its largest indegree.
    Orientation {
        /// All edges, each as `[tail, head]`.
        arcs: &'a [[u32; 2]],
        /// A set with too many edges for a smaller one.
        witness: Option<&'a [u32]>,
    },
}

impl<'a> From<&'a Answer> for Claim<'a> {
    fn from(answer: &'a Answer) -> Self {
        Self::Answer(answer)
    }
}

impl Claim<'_> {
    /// The answer that it makes. A whole one keeps a bound for which its goal has no proof.
    pub fn accept(self, graph: &Graph) -> Result<Answer, Rejection> {
        let of_rows = |question: Question, solution, witness: Option<&[u32]>| {
            let proof = witness.map(|set| Shape::Set(set.into()));
            accept(graph, question, solution, proof, false)
        };
        match self {
            Self::Answer(answer) => check(graph, answer).map(|_| answer.clone()),
            Self::Forests {
                rows,
                forest,
                witness,
            } => {
                let question = Goal::Forests.into();
                let solution = rows::classes(graph, &question, rows, forest.into(), None)?;
                of_rows(question, solution, witness)
            }
            Self::Orientation { arcs, witness } => {
                let question = Goal::Orientation.into();
                let solution = rows::owners(graph, &question, arcs, None)?;
                of_rows(question, solution, witness)
            }
        }
    }
}

/// Checks an [`Answer`] or another [`Claim`], and the bound that its proof gives.
///
/// ```
/// use arboricity::verify::{Amount, Claim, check};
/// use arboricity::{Graph, Repeats};
///
/// let triangle = Graph::from_pairs([(0, 1), (1, 2), (2, 0)], Repeats::Merge)?;
/// let claim = |forest| Claim::Forests { rows: triangle.edges(), forest, witness: Some(&[0, 1, 2]) };
/// let verdict = check(&triangle, claim(&[0, 0, 1]))?;
/// assert!(verdict.value == Amount::Count(2) && verdict.is_optimal());
/// assert!(check(&triangle, claim(&[0, 0, 0])).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn check<'a>(graph: &Graph, claim: impl Into<Claim<'a>>) -> Result<Verdict, Rejection> {
    let answer = match claim.into() {
        Claim::Answer(answer) => answer,
        rows => return Ok(rows.accept(graph)?.bounds),
    };
    let (given, parts) = (answer.bounds, (&answer.solution, answer.proof.as_ref()));
    let found = measure(graph, &answer.question, parts, answer.stopped)?;
    let misstated = |what: &str, given: Amount, found: Amount| {
        reject(
            [],
            format!("the {what} is given as {given}, but is {found}"),
        )
    };
    match given.bound.zip(found.bound) {
        _ if given.value != found.value => misstated("value", given.value, found.value),
        Some((given, found)) if given != found => misstated("bound", given, found),
        Some(_) if given != found => reject([], "the proof does not show what is said of it"),
        _ => Ok(found),
    }
}

/// The answer that a `solution` and its `proof` make, if they are valid. Groups get their figures anew.
pub fn accept(
    graph: &Graph,
    question: Question,
    solution: Shape,
    proof: Option<Shape>,
    stopped: bool,
) -> Result<Answer, Rejection> {
    let (solution, bounds) = match solution {
        Shape::Groups(_) if question.goal == Goal::Groups => {
            let (all, is_complete) =
                groups::measure(graph, &question, &solution.sets(), proof.as_ref(), 0)?;
            let bounds = groups::bounds(&all, is_complete, proof.is_some());
            (Shape::Groups(all), bounds)
        }
        _ => {
            let bounds = measure(graph, &question, (&solution, proof.as_ref()), stopped)?;
            (solution, bounds)
        }
    };
    let mut answer = Answer {
        bounds,
        question,
        solution,
        proof,
        stopped,
    };
    if answer.is_overfull() {
        // The set is its own proof.
        answer.proof = None;
    }
    Ok(answer)
}

/// Checks that `arcs`, each `[tail, head]`, orient `graph`, and gives the maximum indegree.
pub fn orientation(graph: &Graph, arcs: &[[u32; 2]]) -> Result<u32, Rejection> {
    let witness = None;
    Ok(check(graph, Claim::Orientation { arcs, witness })?
        .value
        .count())
}

/// The check of each goal.
pub(crate) fn measure(
    graph: &Graph,
    question: &Question,
    (solution, proof): (&Shape, Option<&Shape>),
    stopped: bool,
) -> Result<Bounds, Rejection> {
    if proof.is_some_and(|proof| Some(proof.form()) != question.goal.proof()) {
        return reject([], "the proof is one for another question");
    }
    if !question.is_coherent() {
        return reject([], "the goal has no use for a grouping, sets or triangles");
    }
    if !question.takes_loops() {
        graph
            .require_no_loops()
            .or_else(|error| reject([], error.to_string()))?;
    }
    let set = proof.map(Shape::numbers);
    let at_least = |value, set: Option<&[u32]>, discount| {
        let found = set.map(|set| span(graph, set)).transpose()?;
        let bound = found.map(|size| ratio(size, discount).ceil() as u32);
        Ok(Bounds::new(value, bound, found))
    };
    match (question.goal, solution) {
        (goal @ (Goal::Forests | Goal::Pseudoforests), Shape::Classes(class)) => {
            same_length(graph.edge_count(), class.len())?;
            rows::require_all(graph, class)?;
            let is_forest = goal == Goal::Forests;
            at_least(classes(graph, class, !is_forest)?, set, is_forest.into())
        }
        (Goal::Orientation, Shape::Owners(owners)) => {
            let loads = loads::counted(graph, owners)?;
            let is_even = question.is_egalitarian() && !stopped;
            let fullest = is_even
                .then(|| egalitarian::no_improving_path(graph, owners, &loads, |_| Some(true)));
            let most = loads.iter().copied().max().unwrap_or(0);
            at_least(most, set.or(fullest.transpose()?.as_deref()), 0)
        }
        (Goal::WeightedOrientation, Shape::Owners(owners)) => {
            loads::weighted(graph, owners, &weights(graph, question, 0.0)?, set)
        }
        (Goal::Capacities, Shape::Owners(owners)) => {
            loads::within(graph, question, owners, stopped)
        }
        (Goal::Capacities, Shape::Set(set)) => loads::overfull(graph, question, set),
        (Goal::Trees, Shape::Classes(tree)) => trees::packing(graph, tree, set),
        (Goal::HeaviestForests | Goal::CheapestTrees, Shape::Classes(class)) => {
            backbone::backbone(graph, question, class, proof)
        }
        (Goal::Densest, Shape::Set(set)) => density::densest(graph, question, set, proof),
        (Goal::FractionalArboricity, Shape::Set(set)) => {
            span(graph, set).map(|size| Bounds::new(ratio(size, 1), None, Some(size)))
        }
        (Goal::Layers, Shape::Layers(layer_of, stated)) => {
            density::layers(graph, question, (layer_of, stated), proof, stopped)
        }
        (Goal::DenseSet, Shape::Set(_)) | (Goal::Groups, Shape::Groups(_)) => {
            groups::check(graph, question, solution, proof)
        }
        (Goal::Assignment, Shape::Owners(owners)) => {
            assignment::assignment(graph, question, owners, set, stopped)
        }
        (Goal::Assignment, Shape::Set(machines)) => assignment::overfull(graph, question, machines),
        (Goal::Sparse | Goal::Rigid, Shape::Components(own)) => {
            sparsity::check(graph, question, own, proof, stopped)
        }
        (Goal::Peeling, Shape::Order(order, degrees)) => order::peeling(graph, order, degrees),
        _ => reject([], "the solution is one for another question"),
    }
}

/// Edges per vertex, of which a `discount` do not count.
fn ratio(size: Size, discount: usize) -> Fraction {
    Fraction::new(
        size.edges as u64,
        size.vertices.saturating_sub(discount) as u64,
    )
}

/// Counts the subgraph that `vertices` induce.
pub(crate) fn span(graph: &Graph, vertices: &[u32]) -> Result<Size, Rejection> {
    let inside = mask(graph, vertices)?;
    let edges = graph.edges().par_iter().with_min_len(MANY_EDGES);
    let edges = edges.filter(|&&[u, v]| inside[u as usize] & inside[v as usize]);
    Ok(Size {
        vertices: inside.iter().filter(|&&inside| inside).count(),
        edges: edges.count(),
    })
}

/// Whether each vertex is a set or a job.
fn sets(graph: &Graph) -> Result<Vec<bool>, Rejection> {
    graph.sets().or_else(|error| reject([], error.to_string()))
}

/// Whether each vertex is among `vertices`.
fn mask(graph: &Graph, vertices: &[u32]) -> Result<Vec<bool>, Rejection> {
    let mut inside = vec![false; graph.vertex_count()];
    for &vertex in vertices {
        *entry(&mut inside, vertex)? = true;
    }
    Ok(inside)
}

/// The entry of `vertex` in a list for all vertices.
fn entry<T>(list: &mut [T], vertex: u32) -> Result<&mut T, Rejection> {
    match list.get_mut(vertex as usize) {
        Some(entry) => Ok(entry),
        None => reject([vertex], "the vertex @ is not in the graph"),
    }
}

/// The question's weights, or else ones, if none is below the `least` and their sum is finite.
fn weights<'a>(
    graph: &Graph,
    question: &'a Question,
    least: f64,
) -> Result<std::borrow::Cow<'a, [f64]>, Rejection> {
    let Some(weights) = question.weights() else {
        return Ok(vec![1.0; graph.edge_count()].into());
    };
    same_length(graph.edge_count(), weights.len())?;
    let mut total = 0.0;
    for (&edge, &weight) in graph.edges().iter().zip(weights) {
        total += weight.abs();
        if weight < least || !total.is_finite() {
            return reject(
                edge,
                "the weight of the edge @ -- @ is negative or too large",
            );
        }
    }
    Ok(weights.into())
}

/// Passes when there is a value for each row.
fn same_length(rows: usize, values: usize) -> Result<(), Rejection> {
    match rows == values {
        true => Ok(()),
        false => reject([], format!("{rows} rows come with {values} values")),
    }
}
