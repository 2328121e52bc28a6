//! The egalitarian orientation (Borradaile, Iglesias, Migler, Ochoa, Wilfong and Zhang).
//!
//! Its indegrees, sorted downward, are lexicographically smallest, and so is the sum of any convex function of
//! them. That holds exactly if no vertex can hand an edge, along a path, to one that owns two fewer.

use crate::engines::Holders;
use crate::engines::flow::{Balance, Flow, Level, Piece, divide};
use crate::engines::peel::{Core, OrientedCore, Peeling, Remainder};
use crate::model::graph::Adjacency;
use crate::model::{Control, Orientation, Per, Phase};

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
    let shares = Balance::if_full(&core, control).unwrap_or_else(|| {
        Flow::<u8>::new(
            &core.graph,
            core.adjacency(),
            Level::in_units(0, 1),
            Holders::default(),
        )
        .shares
    });
    core.drop_adjacency();

    let (mut inner, mut is_complete) = (vec![false; shares.len()], true);
    let finish = |piece: Piece<u8>, is_even: bool| {
        for (&edge, &share) in piece.part.edges.iter().zip(&piece.shares) {
            inner[edge as usize] = share == 1;
        }
        is_complete &= is_even;
    };
    let examine =
        |piece: &mut Piece<u8>, adjacency: &Adjacency| piece.near_mean(adjacency, control);
    let crossing = divide(
        core.graph.clone(),
        (shares, 1),
        Holders::default(),
        examine,
        finish,
    );
    let earlier_owns = inner
        .into_iter()
        .zip(crossing)
        .map(|(inner, crossing)| inner | crossing);
    let mut orientation = Orientation::from_reversed(earlier_owns.collect());

    let loads = orientation.indegrees(&core.graph);
    let most = loads.iter().copied().max().unwrap_or(0);
    if most > peeling.degeneracy() {
        orientation = core.greedy_orientation();
    } else if is_complete && most > witness.orientation_bound() {
        // Those who can hand an edge to no vertex below the maximum less one own all the edges among them.
        let shares = orientation
            .reversed
            .iter()
            .map(|&owns| u8::from(owns))
            .collect();
        let excess = loads
            .iter()
            .map(|&load| i64::from(load) + 1 - i64::from(most));
        witness = core.witness(
            &Flow::<u8>::resume(core.adjacency(), 1, shares, excess.collect()).saturated(),
        );
    }
    (
        OrientedCore {
            core,
            orientation,
            witness,
        },
        is_complete,
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Goal, Question, Shape};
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
