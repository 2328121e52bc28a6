//! Every kind of result passes the checker by one call, and a false claim of any kind does not.

use fastrand::Rng;

use super::graphs::{clique, small_graph};
use crate::model::{Control, Graph, Repeats};
use crate::questions::density::{densest, fractional_arboricity};
use crate::questions::forests::{arboricity, forests};
use crate::questions::method::{ForestMethod, OrientMethod};
use crate::questions::orient::{orient, orient_weighted, orient_within};
use crate::questions::pack::pack;
use crate::verify::{self, Amount, Claim, Rejection, check};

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
fn false_claims_are_named() {
    let path = Graph::simple(3, vec![[0, 1], [1, 2]]).unwrap();
    let (rows, arcs) = (path.edges(), &[[2, 1], [0, 1]]);
    let weighted = |weights| Claim::WeightedOrientation {
        arcs,
        edges: rows,
        weights,
        witness: Some(&[0, 1, 1]),
    };
    for (claim, reason) in [
        (
            Claim::WithinCapacities {
                arcs,
                capacities: &[1, 1, 1],
            },
            "vertex 1 has indegree 2 and capacity 1",
        ),
        (
            Claim::Infeasible {
                vertices: &[0, 1, 1],
                capacities: &[0, 1, 0],
            },
            "2 vertices span 1 edge and have room for 1",
        ),
        (
            Claim::SpanningTrees {
                rows,
                tree: &[0, 0],
                parts: Some(&[[0, 0], [2, 1]]),
            },
            "vertex 1 is in no part of the witness",
        ),
        (
            Claim::SpanningTrees {
                rows,
                tree: &[0, 0],
                parts: Some(&[[0, 0], [1, 0], [1, 1], [2, 1]]),
            },
            "vertex 1 has two rows",
        ),
        (
            weighted(&[1.0, -1.0]),
            "the weight of the edge 1 -- 2 is negative or too large",
        ),
    ] {
        assert_eq!(check(&path, claim).unwrap_err().to_string(), reason);
    }
    let verdict = check(&path, weighted(&[5.0, 2.0])).unwrap();
    assert_eq!(
        (verdict.value, verdict.bound),
        (Amount::Weight(7.0), Some(Amount::Weight(2.5)))
    );
    let misstated = verdict.confirm(Amount::Count(7), Some(Amount::Weight(7.0)));
    assert!(matches!(
        misstated,
        Err(Rejection::Misstated { what: "bound", .. })
    ));
}

#[test]
fn the_checker_names_each_fault() {
    let rows = [[0, 1], [1, 2], [2, 3], [3, 0], [0, 2]];
    let graph = Graph::simple(5, rows.to_vec()).unwrap();
    let with = |row| verify::orientation(&graph, &[&rows[..], &[row]].concat());
    assert_eq!(
        verify::orientation(&graph, &rows[1..]),
        Err(Rejection::MissingEdge { edge: [0, 1] })
    );
    assert_eq!(with([3, 1]), Err(Rejection::ForeignEdge { edge: [1, 3] }));
    assert_eq!(with([9, 9]), Err(Rejection::ForeignEdge { edge: [9, 9] }));
    assert_eq!(with([1, 0]), Err(Rejection::RepeatedEdge { edge: [0, 1] }));
    let Err(Rejection::Cycle {
        forest: 7,
        mut vertices,
    }) = verify::forests(&graph, &rows, &[7, 7, 1, 1, 7])
    else {
        panic!("no cycle found")
    };
    vertices.sort_unstable();
    assert_eq!(vertices, [0, 1, 2]);
    assert_eq!(
        verify::pseudoforests(&graph, &rows, &[7, 7, 1, 1, 7]),
        Ok(2)
    );
    assert!(matches!(
        verify::pseudoforests(&graph, &rows, &[0; 5]),
        Err(Rejection::SecondCycle { .. })
    ));
    assert_eq!(
        verify::witness(&graph, &[5]),
        Err(Rejection::ForeignVertex { vertex: 5 })
    );
}

#[test]
fn the_checker_finds_a_cycle_in_any_of_many_classes() {
    let (n, k) = (5000, 11);
    let paths = (0..k * n).map(|edge| [edge / k, edge / k + 1]);
    let graph = Graph::from_pairs(paths, Repeats::Keep).unwrap();
    let classes: Vec<u32> = (0..k * n).map(|edge| edge % k * 1_000_003).collect();
    assert_eq!(verify::forests(&graph, graph.edges(), &classes), Ok(k));
    for class in 0..k as usize {
        let mut wrong = classes.clone();
        wrong[(class + 1) % k as usize] = classes[class];
        let found = verify::forests(&graph, graph.edges(), &wrong);
        assert!(matches!(found, Err(Rejection::Cycle { forest, .. }) if forest == classes[class]));
        assert_eq!(verify::pseudoforests(&graph, graph.edges(), &wrong), Ok(k));
    }
}
