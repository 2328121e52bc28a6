//! One suite for every method: the checker, brute force over vertex sets, and known values.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use fastrand::Rng;

use crate::engines::peel::peeling;
use crate::model::{Control, Epsilon, Error, Graph, Per, Phase, Repeats, Weights};
use crate::questions::density::{densest_weighted, layers};
use crate::questions::forests::{Forests, forests};
use crate::questions::method::{ForestMethod, OrientMethod};
use crate::questions::orient::{Oriented, orient};
use crate::questions::pack::pack;
use crate::tests::graphs::{
    arboricity, clique, pseudoarboricity, random_graph, skewed_graph, small_graph, subgraphs,
    triangulation,
};

/// Forests whose two halves the checker has confirmed.
fn checked_forests(graph: &Graph, method: ForestMethod, control: &Control) -> Forests {
    let answer = forests(graph, method, control).unwrap();
    let found = answer.verify(graph).unwrap();
    let is_numbered = answer
        .partition
        .forest_of()
        .iter()
        .all(|&own| own < answer.value());
    assert!(
        is_numbered && found.bound == Some(answer.lower_bound().into()),
        "{method:?}"
    );
    answer
}

fn checked_orientation(graph: &Graph, method: OrientMethod, control: &Control) -> Oriented {
    let answer = orient(graph, method, control).unwrap();
    let found = answer.verify(graph).unwrap();
    assert_eq!(found.bound, Some(answer.lower_bound().into()), "{method:?}");
    answer
}

/// (Γ, p), each proved optimal.
fn exact(graph: &Graph) -> (u32, u32) {
    let forests = checked_forests(graph, ForestMethod::Exact, &Control::new());
    let oriented = checked_orientation(graph, OrientMethod::Exact, &Control::new());
    assert!(forests.is_optimal() && oriented.is_optimal(), "{graph:?}");
    (forests.value(), oriented.value())
}

fn simple(n: u32, edges: Vec<[u32; 2]>) -> Graph {
    Graph::simple(n as usize, edges).unwrap()
}

/// The union of `k` random spanning trees, parallel edges kept.
fn tree_union(rng: &mut Rng, n: u32, k: u32) -> Vec<[u32; 2]> {
    let mut order: Vec<u32> = (0..n).collect();
    let mut edges = Vec::new();
    for _ in 0..k {
        rng.shuffle(&mut order);
        edges.extend(
            (1..order.len()).map(|at| [order[at], order[rng.usize(at.saturating_sub(3)..at)]]),
        );
    }
    edges
}

#[test]
fn every_graph_of_up_to_six_vertices_agrees_with_brute_force() {
    for n in 0..=6 {
        let pairs = clique(n);
        for set in 0u32..1 << pairs.len() {
            let graph = simple(
                n,
                (0..)
                    .zip(&pairs)
                    .filter(|(at, _)| set >> at & 1 == 1)
                    .map(|(_, &edge)| edge)
                    .collect(),
            );
            assert_eq!(
                exact(&graph),
                (arboricity(&graph), pseudoarboricity(&graph))
            );
        }
    }
}

#[test]
fn random_graphs_and_multigraphs_agree_with_brute_force() {
    let mut rng = Rng::with_seed(1);
    for round in 0..6000 {
        let graph = small_graph(&mut rng, round % 2 == 0);
        let gamma = arboricity(&graph);
        assert_eq!(exact(&graph), (gamma, pseudoarboricity(&graph)));
        assert!(
            checked_forests(&graph, ForestMethod::Greedy, &Control::new()).value()
                < (2 * gamma).max(1)
        );
    }
}

#[test]
fn approximations_keep_their_guarantees() {
    let (mut rng, control) = (Rng::with_seed(2), Control::new());
    for _ in 0..1500 {
        let graph = small_graph(&mut rng, false);
        let greedy = peeling(&graph).degeneracy();
        for hundredths in [1, 10, 34, 100, 250] {
            let epsilon = Epsilon::new(hundredths as f64 / 100.0).unwrap();
            let stretch = |(n, m): (usize, usize)| (m * (100 + hundredths)).div_ceil(100 * n);
            let bound = subgraphs(&graph).map(stretch).max().unwrap();
            assert!(
                checked_orientation(&graph, OrientMethod::Scheme(epsilon), &control).value()
                    <= greedy.min(bound as u32)
            );
            assert!(
                checked_forests(&graph, ForestMethod::Scheme(epsilon), &control).value()
                    <= greedy.min(stretch((1, bound)) as u32)
            );
        }
        assert!(
            checked_forests(&graph, ForestMethod::NearExact, &control).value()
                <= pseudoarboricity(&graph) + 2
        );
    }
}

#[test]
fn larger_graphs_are_solved_by_every_method() {
    let (mut rng, control) = (Rng::with_seed(3), Control::new());
    for make in [random_graph, skewed_graph].repeat(150) {
        let n = rng.u32(20..200);
        let draws = (n * rng.u32(1..40)) as usize;
        exact(&make(&mut rng, n, draws, true));
        let graph = make(&mut rng, n, draws, false);
        let (gamma, p) = exact(&graph);
        let divided = checked_forests(&graph, ForestMethod::GabowWestermann, &control);
        assert_eq!((divided.value(), divided.lower_bound()), (gamma, gamma));
        assert!(checked_forests(&graph, ForestMethod::NearExact, &control).value() <= p + 2);
        let degeneracy = peeling(&graph).degeneracy();
        assert_eq!(
            checked_forests(&graph, ForestMethod::Greedy, &control).value(),
            degeneracy
        );
        assert_eq!(
            checked_orientation(&graph, OrientMethod::Greedy, &control).value(),
            degeneracy
        );
        let bound = (p * 11).div_ceil(10);
        assert!(
            checked_orientation(&graph, OrientMethod::Scheme(Epsilon::default()), &control).value()
                <= bound
        );
        assert!(
            checked_forests(&graph, ForestMethod::Scheme(Epsilon::default()), &control).value()
                <= (bound * 11).div_ceil(10)
        );
    }
}

#[test]
fn known_values() {
    for n in 2..60 {
        assert_eq!(exact(&simple(n, clique(n))), (n.div_ceil(2), n / 2));
    }
    for (a, b) in (1..14).flat_map(|a| (a..30).map(move |b| (a, b))) {
        let edges = (0..a)
            .flat_map(|u| (a..a + b).map(move |v| [u, v]))
            .collect();
        assert_eq!(exact(&simple(a + b, edges)).0, (a * b).div_ceil(a + b - 1));
    }
    assert_eq!(exact(&Graph::multi(2, vec![[0, 1]; 10]).unwrap()), (10, 5));
    let mut rng = Rng::with_seed(4);
    for n in [5, 12, 100, 1000, 5000] {
        let planar = simple(n, triangulation(&mut rng, n));
        assert_eq!(
            (planar.edge_count(), exact(&planar).0),
            (3 * n as usize - 6, 3)
        );
        for k in 1..7 {
            let mut edges = tree_union(&mut rng, n, k);
            assert_eq!(
                exact(&Graph::multi(n as usize, edges.clone()).unwrap()).0,
                k
            );
            edges.push([0, 1]);
            assert_eq!(exact(&Graph::multi(n as usize, edges).unwrap()).0, k + 1);
        }
    }
}

#[test]
fn hubs_each_add_a_forest_to_a_ring() {
    let n = 5000;
    for hubs in 1..4 {
        let spokes = (0..n).flat_map(|v| (n..n + hubs).map(move |hub| [v, hub]));
        let edges = spokes.chain((0..n).map(|v| [v, (v + 1) % n])).collect();
        assert_eq!(exact(&simple(n + hubs, edges)), (hubs + 1, hubs + 1));
    }
}

#[test]
fn a_failed_search_finds_the_clump_that_peeling_misses() {
    // A triangulation with four more edges needs 4 forests but has a 3-orientation with room to spare.
    // It hangs on a 6-regular graph less some edges, which peeling reaches last.
    let (small, large) = (30, 3000);
    let mut edges = triangulation(&mut Rng::with_seed(5), small);
    let absent = clique(small)
        .into_iter()
        .filter(|&[u, v]| !edges.contains(&[u, v]) && !edges.contains(&[v, u]));
    edges.extend(absent.take(4).collect::<Vec<_>>());
    let ring =
        (0..large).flat_map(|v| (1..=3).map(move |step| [small + v, small + (v + step) % large]));
    edges.extend(
        ring.enumerate()
            .filter(|(at, _)| at % 300 != 0)
            .map(|(_, edge)| edge),
    );
    edges.push([0, small]);
    let graph = simple(small + large, edges);
    assert_eq!(
        peeling(&graph)
            .densest_suffix(Per::VertexLessOne)
            .forest_bound(),
        3
    );
    assert_eq!(exact(&graph), (4, 3));
    let witness = checked_forests(&graph, ForestMethod::Exact, &Control::new()).witness;
    assert!(witness.vertices().iter().all(|&v| v < small));
}

#[test]
fn long_paths_and_cycles_need_no_deep_stack() {
    let n = 10_000_000;
    for (closed, gamma) in [(0, 1), (1, 2)] {
        let graph = simple(n, (0..n - 1 + closed).map(|v| [v, (v + 1) % n]).collect());
        assert_eq!(exact(&graph), (gamma, 1));
        assert_eq!(
            checked_forests(
                &graph,
                ForestMethod::Scheme(Epsilon::default()),
                &Control::new()
            )
            .value(),
            gamma
        );
    }
}

/// Peeling settles a path or a cycle. Here it gives one forest too many, so the engines must run.
#[test]
fn a_long_ladder_needs_no_deep_stack() {
    let n = 400_000;
    let rails = (0..n).map(|v| [v, (v + 2) % n]);
    let graph = simple(
        n,
        rails
            .chain((0..n / 2).map(|v| [2 * v, 2 * v + 1]))
            .collect(),
    );
    assert_eq!((peeling(&graph).degeneracy(), exact(&graph)), (3, (2, 2)));
    for method in [
        ForestMethod::Scheme(Epsilon::default()),
        ForestMethod::NearExact,
    ] {
        assert!(checked_forests(&graph, method, &Control::new()).value() <= 3);
    }
}

#[test]
fn every_method_takes_graphs_without_cycles() {
    for (graph, value) in [
        (simple(0, vec![]), 0),
        (simple(3, vec![[1, 1]]), 0),
        (simple(2, vec![[0, 1]]), 1),
        (simple(9, vec![[0, 1], [1, 2], [5, 6]]), 1),
    ] {
        for name in ForestMethod::NAMES {
            let answer = checked_forests(
                &graph,
                ForestMethod::from_name(Some(name), None).unwrap(),
                &Control::new(),
            );
            assert_eq!(
                (answer.value(), answer.lower_bound()),
                (value, value),
                "{name}"
            );
        }
        for name in OrientMethod::NAMES {
            let answer = checked_orientation(
                &graph,
                OrientMethod::from_name(Some(name), None).unwrap(),
                &Control::new(),
            );
            assert_eq!(answer.value(), value, "{name}");
        }
    }
}

#[test]
fn a_stopped_search_is_valid_and_close() {
    let mut rng = Rng::with_seed(6);
    let expired = Control::new().with_time_limit(Duration::ZERO);
    for multi in [false, true] {
        let graph = random_graph(&mut rng, 300, 9000, multi);
        let (gamma, p) = exact(&graph);
        checked_orientation(&graph, OrientMethod::Exact, &expired);
        let hurried = checked_forests(&graph, ForestMethod::Exact, &expired);
        assert!(gamma < hurried.value() && hurried.value() <= peeling(&graph).degeneracy());

        let flag = Arc::new(AtomicBool::new(false));
        let phases = Arc::new(Mutex::new(Vec::new()));
        let log = phases.clone();
        let once_oriented =
            Control::new()
                .with_stop_flag(flag.clone())
                .with_observer(move |progress| {
                    assert!(
                        progress.lower <= gamma && gamma <= progress.upper,
                        "{progress:?}"
                    );
                    flag.fetch_or(progress.phase == Phase::Augment, Ordering::Relaxed);
                    log.lock().unwrap().push(progress.phase);
                });
        let answer = checked_forests(&graph, ForestMethod::Exact, &once_oriented);
        assert!(
            multi || (answer.value() <= p + 1 && phases.lock().unwrap().contains(&Phase::Convert))
        );
    }
}

#[test]
fn results_do_not_depend_on_the_thread_count() {
    let run = |threads| {
        rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap()
            .install(|| {
                let mut rng = Rng::with_seed(7);
                let methods = [
                    ForestMethod::Exact,
                    ForestMethod::Scheme(Epsilon::default()),
                ];
                [random_graph, skewed_graph].map(|make| {
                    let (graph, control) = (make(&mut rng, 20_000, 300_000, false), Control::new());
                    let weights: Vec<f64> =
                        graph.edges().iter().map(|_| rng.u8(1..).into()).collect();
                    let weights = Weights::new(&graph, &weights).unwrap();
                    (
                        layers(&graph, None, &control).unwrap(),
                        densest_weighted(&graph, &weights, &control).unwrap(),
                        pack(&graph, None, &control).unwrap(),
                        checked_orientation(&graph, OrientMethod::Egalitarian, &control),
                        methods.map(|method| checked_forests(&graph, method, &Control::new())),
                        checked_orientation(&graph, OrientMethod::Exact, &Control::new()),
                    )
                })
            })
    };
    assert!(run(1) == run(3));
}

#[test]
fn wrong_input_is_an_error() {
    assert_eq!(
        Graph::simple(2, vec![[0, 2]]),
        Err(Error::VertexOutOfRange {
            vertex: 2,
            count: 2
        })
    );
    assert_eq!(
        ForestMethod::from_name(Some("greedy"), Some(0.1)),
        Err(Error::UnusedEpsilon("greedy"))
    );
    let doubled = Graph::multi(2, vec![[0, 1]; 2]).unwrap();
    assert_eq!(
        forests(&doubled, ForestMethod::NearExact, &Control::new()),
        Err(Error::NeedsSimpleGraph("near-exact"))
    );
}

#[test]
fn thick_multigraphs_agree_with_brute_force() {
    let mut rng = Rng::with_seed(10);
    for _ in 0..400 {
        let pairs = small_graph(&mut rng, false);
        let (most, mut edges) = (rng.usize(2..60), Vec::new());
        for &ends in pairs.edges() {
            edges.extend(vec![ends; most >> rng.u32(..3)]);
        }
        let graph = Graph::from_pairs(edges, Repeats::Keep).unwrap();
        let gamma = checked_forests(&graph, ForestMethod::Exact, &Control::new()).value();
        assert!(graph.edge_count() == 0 || gamma == arboricity(&graph));
    }
}

#[test]
fn the_bare_values_are_those_that_are_proved() {
    let mut rng = Rng::with_seed(16);
    for round in 0..2000 {
        let (n, draws) = (rng.u32(1..15), rng.usize(..[8, 60, 260][round % 3]));
        let graph = skewed_graph(&mut rng, n, draws, round % 2 == 0);
        let bare = (crate::arboricity(&graph), crate::pseudoarboricity(&graph));
        assert_eq!(bare, exact(&graph), "{graph:?}");
    }
    assert_eq!(crate::arboricity(&simple(0, Vec::new())), 0);
}
