//! Every kind of result passes the checker by one call, and a false claim of any kind does not.

use fastrand::Rng;

use super::graphs::{clique, count_forests, small_graph};
use crate::model::{Amount, Control, Goal, Graph, Question, Repeats, Shape};
use crate::questions::density::{densest, fractional_arboricity};
use crate::questions::forests::{arboricity, forests};
use crate::questions::method::{ForestMethod, OrientMethod};
use crate::questions::orient::{orient, orient_weighted, orient_within};
use crate::questions::pack::pack;
use crate::questions::solve;
use crate::verify::{self, accept, check, measure, rows};

#[test]
fn every_answer_is_confirmed_for_its_own_graph_and_no_other() {
    let (mut rng, control) = (Rng::with_seed(1), Control::new());
    let other = Graph::simple(12, clique(12)).unwrap();
    for round in 0..500 {
        let graph = &small_graph(&mut rng, round % 2 == 0);
        if graph.edge_count() == other.edge_count() {
            continue;
        }
        let weights: Vec<f64> = graph.edges().iter().map(|_| rng.f64()).collect();
        let capacities: Vec<u32> = (0..graph.vertex_count()).map(|_| rng.u32(..4)).collect();
        let split = forests(graph, ForestMethod::Exact, &control).unwrap();
        let oriented = orient(graph, OrientMethod::Exact, &control).unwrap();
        let dense = densest(graph, None, &control).unwrap();
        let trees = pack(graph, None, &control).unwrap();
        let weighted = orient_weighted(graph, &weights).unwrap();
        let within = orient_within(graph, &capacities, &control).unwrap();
        let exact = |graph| {
            [
                split.verify(graph),
                oriented.verify(graph),
                dense.verify(graph),
                trees.verify(graph),
            ]
        };
        let loads = |graph| {
            [
                weighted.verify(graph, &weights),
                within.verify(graph, &capacities),
            ]
        };

        assert!(
            exact(graph)
                .iter()
                .all(|verdict| verdict.as_ref().unwrap().is_optimal())
        );
        assert!(loads(graph).iter().all(Result::is_ok));
        assert!(
            exact(&other)
                .iter()
                .chain(&loads(&other))
                .all(Result::is_err)
        );
        let fractional = fractional_arboricity(graph, &control).unwrap();
        assert!(!fractional.verify(graph).unwrap().is_optimal());
        assert_eq!(arboricity(graph), super::graphs::arboricity(graph));
        let sizes =
            (0..split.value()).map(|forest| split.partition.edges(graph, forest).unwrap().count());
        assert_eq!(sizes.collect::<Vec<_>>(), split.partition.sizes());
    }
}

#[test]
fn every_goal_is_solved_with_the_bounds_that_the_checker_finds() {
    use Goal::*;
    let mut rng = Rng::with_seed(2);
    for round in 0..300 {
        let graph = &small_graph(&mut rng, round % 2 == 0);
        let weights: Vec<f64> = graph
            .edges()
            .iter()
            .map(|_| f64::from(rng.u8(..40)) / 10.0)
            .collect();
        let n = graph.vertex_count();
        for goal in [
            Forests,
            Pseudoforests,
            Orientation,
            WeightedOrientation,
            Capacities,
            Trees,
            HeaviestForests,
            CheapestTrees,
            Densest,
            FractionalArboricity,
            Layers,
            Peeling,
        ] {
            let is_weighted = matches!(goal, WeightedOrientation | CheapestTrees)
                || goal.takes_weights() && rng.bool();
            let question = Question {
                k: matches!(goal, HeaviestForests | CheapestTrees).then(|| rng.u32(..3)),
                weights: is_weighted.then(|| weights.clone().into()),
                capacities: (0..n).map(|_| rng.u32(..5)).collect(),
                loops: (0..rng.usize(..3)).map(|_| rng.u32(..n as u32)).collect(),
                ..goal.into()
            };
            let control =
                Control::new().stopping_after(if round % 3 == 0 { 0 } else { usize::MAX });
            let answer = solve(graph, question, &control).unwrap();
            let found = check(graph, &answer).unwrap();
            assert!(
                found == answer.bounds || goal == FractionalArboricity,
                "{answer:?}"
            );
            assert!(answer.to_string().starts_with(&answer.finding()[0]));
        }
    }
}

#[test]
fn a_set_without_weight_is_not_empty() {
    let question = Question {
        weights: Some(vec![0.0].into()),
        ..Goal::Densest.into()
    };
    let edge = Graph::simple(2, vec![[0, 1]]).unwrap();
    let answer = solve(&edge, question, &Control::new()).unwrap();
    assert!(
        answer.solution == Shape::Set(vec![0, 1]) && check(&edge, &answer).unwrap().is_optimal()
    );
}

#[test]
fn false_claims_are_named() {
    let path = Graph::simple(3, vec![[0, 1], [1, 2]]).unwrap();
    let owners = rows::owners(&path, &Question::default(), &[[2, 1], [0, 1]], None).unwrap();
    let limited = |capacities: [u32; 3], solution| {
        let question = Question {
            capacities: capacities.into(),
            ..Goal::Capacities.into()
        };
        accept(&path, question, solution, None, false).map(drop)
    };
    let weighted = |weights: [f64; 2]| {
        let question = Question {
            weights: Some(weights.to_vec().into()),
            ..Goal::WeightedOrientation.into()
        };
        accept(
            &path,
            question,
            owners.clone(),
            Some(Shape::Set(vec![0, 1, 1])),
            false,
        )
    };
    let parts = |rows: &[[u32; 2]]| rows::per_vertex(&path, rows.to_vec(), "part").map(drop);
    let of_goal =
        |goal: Goal, proof| accept(&path, goal.into(), owners.clone(), proof, false).map(drop);
    for (found, reason) in [
        (
            limited([1, 1, 1], owners.clone()),
            "vertex 1 has indegree 2 and capacity 1",
        ),
        (
            limited([0, 1, 0], Shape::Set(vec![0, 1, 1])),
            "2 vertices span 1 edge and have room for 1",
        ),
        (parts(&[[0, 0], [2, 1]]), "vertex 1 is in no part"),
        (
            parts(&[[0, 0], [1, 0], [1, 1], [2, 1]]),
            "vertex 1 has two rows",
        ),
        (
            weighted([1.0, -1.0]).map(drop),
            "the weight of the edge 1 -- 2 is negative or too large",
        ),
        (
            of_goal(Goal::Forests, None),
            "the solution is one for another question",
        ),
        (
            of_goal(Goal::Orientation, Some(Shape::Partition(vec![0; 3]))),
            "the proof is one for another question",
        ),
    ] {
        assert_eq!(found.unwrap_err().to_string(), reason);
    }
    let mut answer = weighted([5.0, 2.0]).unwrap();
    assert_eq!(
        (answer.bounds.value, answer.bounds.bound),
        (Amount::Weight(7.0), Some(Amount::Weight(2.5)))
    );
    answer.bounds.bound = Some(Amount::Weight(7.0));
    assert_eq!(
        check(&path, &answer).unwrap_err().to_string(),
        "the bound is given as 7, but is 2.5"
    );
}

#[test]
fn a_stated_weight_picks_the_copy() {
    let pair = Graph::multi(2, vec![[0, 1], [0, 1]]).unwrap();
    let question = Question {
        weights: Some(vec![9.0, 1.0].into()),
        ..Goal::HeaviestForests.into()
    };
    let chosen =
        |stated: Option<&[f64]>| rows::classes(&pair, &question, &[[1, 0]], vec![0], stated);
    assert_eq!(chosen(None), Ok(Shape::Classes(vec![0, Shape::UNUSED])));
    assert_eq!(
        chosen(Some(&[1.0])),
        Ok(Shape::Classes(vec![Shape::UNUSED, 0]))
    );
    assert!(chosen(Some(&[2.0])).is_err());
}

fn count_pseudoforests(graph: &Graph, class: &[u32]) -> Result<u32, String> {
    let found = measure(
        graph,
        &Goal::Pseudoforests.into(),
        (&Shape::Classes(class.into()), None),
        false,
    );
    found
        .map(|found| found.value.count())
        .map_err(|why| why.to_string())
}

#[test]
fn the_checker_names_each_fault() {
    let rows = [[0, 1], [1, 2], [2, 3], [3, 0], [0, 2]];
    let graph = Graph::simple(5, rows.to_vec()).unwrap();
    let with = |row| verify::orientation(&graph, &[&rows[..], &[row]].concat());
    for (found, reason) in [
        (
            verify::orientation(&graph, &rows[1..]),
            "the edge 0 -- 1 is missing from the result",
        ),
        (with([3, 1]), "the edge 3 -- 1 is not in the graph"),
        (with([9, 9]), "the edge 9 -- 9 is not in the graph"),
        (
            with([1, 0]),
            "the edge 1 -- 0 is in the result more often than in the graph",
        ),
        (
            count_forests(&graph, &[7, 7, 1, 1, 7]),
            "forest 7 has a cycle: 0 -- 1 -- 2 -- 0",
        ),
        (
            verify::span(&graph, &[5]).map(|_| 0),
            "the vertex 5 is not in the graph",
        ),
    ] {
        assert_eq!(found.unwrap_err().to_string(), reason);
    }
    assert_eq!(count_pseudoforests(&graph, &[7, 7, 1, 1, 7]), Ok(2));
    assert!(
        count_pseudoforests(&graph, &[0; 5])
            .unwrap_err()
            .contains("two cycles")
    );
}

#[test]
fn the_checker_finds_a_cycle_in_any_of_many_classes() {
    let (n, k) = (5000, 11);
    let paths = (0..k * n).map(|edge| [edge / k, edge / k + 1]);
    let graph = Graph::from_pairs(paths, Repeats::Keep).unwrap();
    let classes: Vec<u32> = (0..k * n).map(|edge| edge % k * 1_000_003).collect();
    assert_eq!(count_forests(&graph, &classes), Ok(k));
    for class in 0..k as usize {
        let mut wrong = classes.clone();
        wrong[(class + 1) % k as usize] = classes[class];
        let why = count_forests(&graph, &wrong).unwrap_err().to_string();
        assert!(why.starts_with(&format!("forest {} has a cycle", classes[class])));
        assert_eq!(count_pseudoforests(&graph, &wrong), Ok(k));
    }
}
