//! What a caller can ask. Each question reads like its outline, and leaves the work to the engines.

pub(crate) mod assign;
pub(crate) mod backbone;
pub mod convert;
pub(crate) mod density;
pub(crate) mod forests;
pub(crate) mod method;
pub(crate) mod orient;
pub(crate) mod pack;
pub(crate) mod sparse;
pub(crate) mod start;

use crate::model::{
    Answer, Bounds, Control, Counted, Epsilon, Error, Goal, Graph, Question, Result, Shape, Weights,
};
use backbone::Cheapest;
use method::{ForestMethod, OrientMethod};

/// Answers any question. The functions for single questions, such as [`forests`](crate::forests()), do the same with
/// types of their own.
///
/// ```
/// use arboricity::{Control, Goal, Graph, Question, Repeats, check, solve};
///
/// let triangle = Graph::from_pairs([(0, 1), (1, 2), (2, 0)], Repeats::Merge)?;
/// let weights = Some(vec![4.0, 1.0, 2.0].into());
/// let question = Question { k: Some(1), weights, ..Goal::HeaviestForests.into() };
/// let answer = solve(&triangle, question, &Control::new())?;
/// assert!(answer.to_string().starts_with("Most weight: 1 forest with 2 edges of weight 6"));
/// assert!(check(&triangle, &answer)?.is_optimal());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn solve(graph: &Graph, mut question: Question, control: &Control) -> Result<Answer> {
    let (name, epsilon) = (Some(question.method_name()?), question.epsilon);
    let k = || question.k.ok_or(Error::BadQuestion("the question needs k"));
    let weights = || {
        question
            .weights()
            .ok_or(Error::BadQuestion("the question needs weights"))
    };
    let exact = || {
        question
            .weights
            .clone()
            .map(|own| Weights::shared(graph, own))
            .transpose()
    };
    if !question.is_coherent() {
        return Err(Error::BadQuestion(
            "the goal has no use for a grouping, sets or triangles",
        ));
    }
    if !question.takes_loops() {
        graph.require_no_loops()?;
    }
    start::check(graph, &question)?;
    let oriented = || orient::orient(graph, OrientMethod::from_name(name, epsilon)?, control);
    let found = match question.goal {
        Goal::Forests => {
            forests::forests(graph, ForestMethod::from_name(name, epsilon)?, control)?.into()
        }
        Goal::Orientation => oriented()?.into(),
        Goal::Pseudoforests => {
            let found = oriented()?;
            let classes = found.orientation.to_pseudoforests(graph).class_of().into();
            Answer {
                question: Goal::Pseudoforests.into(),
                solution: Shape::Classes(classes),
                ..found.into()
            }
        }
        Goal::WeightedOrientation => orient::by_weight(graph, weights()?, &question)?,
        Goal::Capacities => orient::within(graph, &question, control)?,
        Goal::Trees => pack::pack(graph, question.k, control)?.0,
        Goal::HeaviestForests => {
            backbone::heaviest_forests(graph, k()?, question.weights(), control)?.0
        }
        Goal::CheapestTrees => match backbone::cheapest_trees(graph, k()?, weights()?, control)? {
            Cheapest::Trees(found) => found.0,
            Cheapest::TooFew(found) => found.0,
        },
        Goal::Densest => match exact()? {
            Some(weights) => density::densest_weighted(graph, &weights, control)?.into(),
            None => {
                density::densest(graph, epsilon.map(Epsilon::new).transpose()?, control)?.into()
            }
        },
        Goal::FractionalArboricity => density::fractional_arboricity(graph, control)?.into(),
        Goal::DenseSet if question.k.is_some() => {
            return Err(Error::BadQuestion("several dense sets are groups"));
        }
        Goal::DenseSet => density::groups::answer(graph, &question, control)?,
        Goal::Groups => k().and_then(|_| density::groups::answer(graph, &question, control))?,
        Goal::Assignment => assign::assign(
            graph,
            question.k.unwrap_or(1),
            &question.capacities,
            control,
        )?,
        Goal::Layers if question.counted != Counted::Edges => {
            density::of_sets(graph, &question, control)?
        }
        Goal::Layers => density::layers(graph, exact()?.as_ref(), control)?.0,
        Goal::Sparse | Goal::Rigid => sparse::answer(graph, &question, control)?,
        Goal::Peeling => {
            let found = crate::engines::peel::peeling(graph);
            let order = Shape::Order(found.order().into(), found.degrees().into());
            let bounds = Bounds::new(found.degeneracy(), Some(found.degeneracy()), None);
            Answer::new(Goal::Peeling, order, None, bounds)
        }
    };
    (question.goal, question.method) = (found.question.goal, name.map(Into::into));
    // Some answers claim less if they were stopped, and only their solvers know whether they need to.
    let stopped = match question.goal {
        Goal::Layers | Goal::Capacities | Goal::Assignment | Goal::DenseSet | Goal::Groups => {
            found.stopped
        }
        Goal::Sparse | Goal::Rigid => found.stopped,
        _ if question.is_egalitarian() => !found.question.is_egalitarian(),
        _ => control.has_stopped_work(),
    };
    let mut answer = Answer {
        question,
        stopped,
        ..found
    };
    if let Some(solution) = start::nearer(graph, &answer, control)? {
        answer.solution = solution;
    }
    Ok(answer)
}
