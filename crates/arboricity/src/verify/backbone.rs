//! The checks of the heaviest k forests and of the cheapest k spanning trees.

use super::clumps::Nesting;
use super::{Rejection, classes, reject, trees};
use crate::model::{Amount, Bounds, Goal, Graph, Question, Shape, decimal_sum};

/// The weight of the edges that have a `class`, and the bound that the clumps give.
pub(super) fn backbone(
    graph: &Graph,
    question: &Question,
    class: &[u32],
    proof: Option<&Shape>,
) -> Result<Bounds, Rejection> {
    let is_cheapest = question.goal == Goal::CheapestTrees;
    let count = match is_cheapest {
        true => trees::spanning(graph, class)?,
        false => classes(graph, class, false)?,
    };
    let k = question.k.unwrap_or(count);
    if count > k || is_cheapest && count < k {
        let (noun, at_most) = (
            question.goal.noun(),
            if is_cheapest { "" } else { "at most " },
        );
        return reject(
            [],
            format!("the number of {noun}s is given as {at_most}{k}, but is {count}"),
        );
    }
    let weights = super::weights(graph, question, f64::MIN)?;
    let is_chosen = Vec::from_iter(class.iter().map(|&class| class != Shape::UNUSED));
    let chosen = weights
        .iter()
        .zip(&is_chosen)
        .filter(|(_, chosen)| **chosen);
    let weight = decimal_sum(chosen.map(|(&weight, _)| weight), 1);
    let mut bounds = Bounds::new(Amount::Weight(weight), None, None);
    if let Some(Shape::Clumps(clumps)) = proof {
        let sign = if is_cheapest { -1.0 } else { 1.0 };
        let worths: Vec<f64> = weights.iter().map(|weight| sign * weight).collect();
        // Outside all clumps a place is free. Spanning trees have equally many edges, so there it may cost the least worth.
        let outside = worths
            .iter()
            .copied()
            .filter(|_| is_cheapest)
            .fold(0.0, f64::min);
        let gap = Nesting::new(graph, clumps, [k, k])?.gap(graph, (&worths, outside), &is_chosen);
        let least = decimal_sum(weights.iter().map(|weight| weight.min(0.0)), 1);
        let bound = if gap == 0.0 {
            weight
        } else {
            (weight + sign * gap).max(least)
        };
        (bounds.bound, bounds.is_optimal) = (Some(Amount::Weight(bound)), gap == 0.0);
    }
    Ok(bounds)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::graphs::random_graph;

    /// Whatever forest and whatever clumps are given, the bound holds, and only the best is called optimal.
    #[test]
    fn no_clumps_prove_a_false_bound() {
        let (mut rng, mut proved) = (fastrand::Rng::with_seed(1), 0);
        for _ in 0..300 {
            let graph = random_graph(&mut rng, 4, 7, true);
            let weights: Vec<f64> = graph.edges().iter().map(|_| rng.i8(-2..4).into()).collect();
            let (mut heavy, mut cheap) = (Vec::new(), Vec::new());
            for set in 0..1 << weights.len() {
                let class = |edge| {
                    if set >> edge & 1 == 1 {
                        0
                    } else {
                        Shape::UNUSED
                    }
                };
                let class: Vec<u32> = (0..weights.len()).map(class).collect();
                let mut clumps: Vec<[u32; 2]> = (0..4).map(|v| [v, rng.u32(..4)]).collect();
                rng.shuffle(&mut clumps);
                let check = |goal: Goal| {
                    let (k, weights) = (Some(1), Some(weights.clone().into()));
                    let question = Question {
                        k,
                        weights,
                        ..goal.into()
                    };
                    backbone(
                        &graph,
                        &question,
                        &class,
                        Some(&Shape::Clumps(clumps.clone())),
                    )
                };
                heavy.extend(check(Goal::HeaviestForests));
                cheap.extend(check(Goal::CheapestTrees));
            }
            for (verdicts, sign) in [(heavy, 1.0), (cheap, -1.0)] {
                let best = verdicts
                    .iter()
                    .map(|verdict| sign * verdict.value.to_f64())
                    .fold(f64::MIN, f64::max);
                for verdict in verdicts {
                    assert!(sign * verdict.bound.unwrap().to_f64() >= best);
                    assert!(!verdict.is_optimal() || sign * verdict.value.to_f64() == best);
                    proved += usize::from(verdict.is_optimal());
                }
            }
        }
        assert!(proved > 50, "{proved}");
    }
}
