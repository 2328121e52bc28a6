//! The egalitarian orientation (Borradaile, Iglesias, Migler, Ochoa, Wilfong and Zhang).
//!
//! Its indegrees, sorted downward, are lexicographically smallest, and so is the sum of any convex function of
//! them. That holds exactly if no vertex can hand an edge, along a path, to one that owns two fewer.

use crate::engines::Holders;
use crate::engines::flow::{Balance, Flow, Level, PushRelabel};
use crate::engines::peel::{Core, OrientedCore, Peeling, Remainder};
use crate::model::{Control, Per, Phase};

/// The orientation, and whether the search came to its end.
pub(super) fn egalitarian<'a>(
    peeling: &'a Peeling,
    remainder: Remainder<'a>,
    control: &Control,
) -> (OrientedCore<'a>, bool) {
    let mut witness = peeling.densest_suffix(Per::Vertex);
    let mut core = Core::new(peeling, remainder, 0);
    control.report(
        Phase::Orient,
        witness.orientation_bound(),
        peeling.degeneracy(),
    );
    let mut flow = match Balance::if_full(&core, control) {
        Some(balance) => balance.into_flow(),
        None => Flow::new(
            &core.graph,
            core.adjacency(),
            Level::in_units(0, 1),
            Holders::default(),
        ),
    };
    let fullest = PushRelabel::new(&mut flow, core.adjacency()).even_out(control);
    let most = flow.excess.iter().copied().max().unwrap_or(0) as u32;
    let orientation = match most > peeling.degeneracy() {
        true => core.greedy_orientation(),
        false => flow.orientation(&core.graph),
    };
    // Those to which the fullest could hand an edge own only edges among them.
    if let Some(fullest) = fullest
        .as_ref()
        .filter(|_| most > witness.orientation_bound())
    {
        witness = core.witness(fullest);
    }
    core.drop_adjacency();
    (
        OrientedCore {
            core,
            orientation,
            witness,
        },
        fullest.is_some(),
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Goal, Orientation, Question, Shape};
    use crate::questions::method::OrientMethod;
    use crate::questions::orient::orient;
    use crate::tests::graphs::random_graph;
    use crate::verify::measure;

    #[test]
    fn the_solver_and_the_checker_agree_with_brute_force() {
        let mut rng = fastrand::Rng::with_seed(1);
        for round in 0..400 {
            let graph = random_graph(&mut rng, 2 + round % 7, 10, round % 2 == 0);
            let profile = |orientation: &Orientation| {
                let mut loads = orientation.indegrees(&graph);
                loads.sort_unstable_by(|a, b| b.cmp(a));
                loads
            };
            let m = graph.edge_count();
            let choice = |bits: u32| {
                Orientation::from_reversed((0..m).map(|e| bits >> e & 1 == 1).collect())
            };
            let best = (0..1 << m)
                .map(|bits| profile(&choice(bits)))
                .min()
                .unwrap();
            let answer = orient(&graph, OrientMethod::Egalitarian, &Control::new()).unwrap();
            assert!(answer.is_egalitarian() && answer.verify(&graph).unwrap().is_optimal());
            assert_eq!(profile(&answer.orientation), best);
            for other in (0..1 << m).step_by(7).map(choice) {
                let question = Question {
                    method: Some("egalitarian".into()),
                    ..Goal::Orientation.into()
                };
                let verdict = measure(
                    &graph,
                    &question,
                    (&Shape::Owners(other.clone()), None),
                    false,
                );
                assert_eq!(
                    verdict.ok().map(|verdict| verdict.is_optimal()),
                    (profile(&other) == best).then_some(true)
                );
            }
        }
    }
}
