//! The densities against brute force, and against each other.

use std::time::Duration;

use super::*;
use crate::model::{Answer, Control, Density, Epsilon, Fraction, Graph, Shape, Weights};
use crate::questions::forests::forests;
use crate::questions::method::ForestMethod;
use crate::tests::graphs::{random_graph, skewed_graph, small_graph, subgraphs};
use crate::tests::shapes::compose;
use crate::verify;

fn checked(graph: &Graph, epsilon: Option<f64>, control: &Control) -> Densest {
    let answer = densest(
        graph,
        epsilon.map(|epsilon| Epsilon::new(epsilon).unwrap()),
        control,
    )
    .unwrap();
    assert_eq!(
        answer.verify(graph).unwrap().bound,
        Some(answer.upper_bound().into())
    );
    answer
}

#[test]
fn both_densities_agree_with_brute_force() {
    let (mut rng, control) = (fastrand::Rng::with_seed(1), Control::new());
    for round in 0..3000 {
        let graph = small_graph(&mut rng, round % 2 == 0);
        let (best, size) = subgraphs(&graph)
            .map(|(n, m)| (Fraction::new(m as u64, n as u64), n))
            .max()
            .unwrap();
        let answer = checked(&graph, None, &control);
        assert!(answer.value() == best && answer.is_optimal());
        assert!(graph.edge_count() == 0 || answer.witness.vertices().len() == size);

        let gamma = subgraphs(&graph)
            .map(|(n, m)| Fraction::new(m as u64, n as u64 - 1))
            .max()
            .unwrap();
        let answer = fractional_arboricity(&graph, &control).unwrap();
        assert!(answer.value() == gamma && answer.is_optimal());
        assert_eq!(answer.verify(&graph).unwrap().value, gamma.into());
    }
}

#[test]
fn approximate_and_stopped_runs_have_true_bounds() {
    let (mut rng, control) = (fastrand::Rng::with_seed(2), Control::new());
    let expired = Control::new().with_time_limit(Duration::ZERO);
    for round in 0..200 {
        let graph = random_graph(&mut rng, 300, 150 + 6 * round, round % 2 == 0);
        let best = checked(&graph, None, &control).value();
        for epsilon in [1e-9, 0.001, 0.02, 0.5, 1e9] {
            let answer = checked(&graph, Some(epsilon), &control);
            assert!(answer.upper_bound().to_f64() <= (1.0 + epsilon) * answer.value().to_f64());
        }
        assert!(checked(&graph, None, &expired).upper_bound() >= best);
        let gamma = fractional_arboricity(&graph, &control).unwrap().value();
        assert_eq!(
            gamma.ceil(),
            forests(&graph, ForestMethod::Exact, &control)
                .unwrap()
                .value()
                .into()
        );
        let hurried = fractional_arboricity(&graph, &expired).unwrap();
        assert!(hurried.value() <= gamma && gamma <= hurried.upper_bound());
        assert_eq!(hurried.upper_bound().ceil(), gamma.ceil());
    }
}

/// The density of every vertex, by taking out the largest densest set again and again.
fn brute_force_layers(graph: &Graph, units: &[u64]) -> Vec<Fraction> {
    let n = graph.vertex_count();
    let weight = |set: u32| -> u64 {
        let edges = graph.edges().iter().zip(units);
        edges
            .map(|(&[u, v], units)| units * u64::from(set >> u & set >> v & 1))
            .sum()
    };
    let (mut taken, mut densities) = (0u32, vec![Fraction::new(0, 1); n]);
    while taken.count_ones() < n as u32 {
        let gain = |set: u32| {
            (
                Fraction::new(weight(taken | set) - weight(taken), set.count_ones().into()),
                set,
            )
        };
        let (density, set) = (1..1 << n)
            .filter(|set| set & taken == 0)
            .map(gain)
            .max()
            .unwrap();
        (0..n)
            .filter(|v| set >> v & 1 == 1)
            .for_each(|v| densities[v] = density);
        taken |= set;
    }
    densities
}

fn of_each_vertex(answer: &Layers) -> Vec<Fraction> {
    let density = |&layer: &u32| answer.densities()[layer as usize].to_fraction().unwrap();
    answer.layer_of().iter().map(density).collect()
}

#[test]
fn layers_and_weights_agree_with_brute_force() {
    let (mut rng, control) = (fastrand::Rng::with_seed(3), Control::new());
    for round in 0..1500 {
        let graph = small_graph(&mut rng, round % 2 == 0);
        let plain = layers(&graph, None, &control).unwrap();
        assert!(plain.verify(&graph, None).unwrap().is_optimal());
        assert_eq!(
            of_each_vertex(&plain),
            brute_force_layers(&graph, &vec![1; graph.edge_count()])
        );

        let most = [1, 3, 500, 1 << 40][round / 2 % 4];
        let cents: Vec<u64> = graph.edges().iter().map(|_| rng.u64(..=most)).collect();
        let given: Vec<f64> = cents.iter().map(|&cents| cents as f64 / 100.0).collect();
        let weights = Weights::new(&graph, &given).unwrap();
        let in_euros =
            |cents: Fraction| Fraction::new(cents.numerator(), 100 * cents.denominator());
        let expected: Vec<Fraction> = brute_force_layers(&graph, &cents)
            .into_iter()
            .map(in_euros)
            .collect();
        let all = layers(&graph, Some(&weights), &control).unwrap();
        assert!(all.verify(&graph, Some(&weights)).unwrap().is_optimal());
        assert_eq!(of_each_vertex(&all), expected);

        let best = densest_weighted(&graph, &weights, &control).unwrap();
        assert!(best.is_optimal() && best.verify(&graph, &weights).unwrap().is_optimal());
        assert_eq!(best.value().to_fraction(), expected.iter().copied().max());
        let top = (0..)
            .zip(all.layer_of())
            .filter(|&(_, &layer)| layer == 0 && graph.edge_count() > 0);
        assert!(
            top.map(|(v, _)| v)
                .eq(best.witness.vertices().iter().copied())
        );
    }
}

#[test]
fn the_shares_of_parallel_edges_may_come_in_any_order() {
    let (mut rng, control) = (fastrand::Rng::with_seed(6), Control::new());
    for round in 0..2000 {
        let graph = random_graph(&mut rng, 2 + round % 3, 7, true);
        let given: Vec<f64> = graph.edges().iter().map(|_| rng.u8(..4).into()).collect();
        let weights = &Weights::new(&graph, &given).unwrap();
        let mut best = Answer::from(densest_weighted(&graph, weights, &control).unwrap());
        let Some(Shape::Shares(shares)) = &best.proof else {
            panic!("no shares")
        };
        let mut listed = Vec::from_iter(graph.edges().iter().copied().zip(shares.iter()));
        rng.shuffle(&mut listed);
        let (rows, shares): (Vec<_>, Vec<_>) = listed.into_iter().unzip();
        best.proof = Some(verify::rows::shares(&graph, &best.question, &rows, &shares).unwrap());
        assert!(
            verify::check(&graph, &best).unwrap().is_optimal(),
            "{graph:?} {given:?}"
        );
    }
}

#[test]
fn rounded_weights_give_true_bounds() {
    let (mut rng, control) = (fastrand::Rng::with_seed(4), Control::new());
    for round in 0..300 {
        let graph = random_graph(&mut rng, 8, 25, true);
        // Whole numbers times a power of two are exact as floats, and have too many decimals.
        let scale = 2f64.powi([-900, -55, 10, 900][round % 4]);
        let units: Vec<u64> = graph.edges().iter().map(|_| rng.u64(..1 << 52)).collect();
        let given: Vec<f64> = units.iter().map(|&units| units as f64 * scale).collect();
        let weights = Weights::new(&graph, &given).unwrap();
        let (all, best) = (
            layers(&graph, Some(&weights), &control).unwrap(),
            densest_weighted(&graph, &weights, &control).unwrap(),
        );
        assert!(weights.is_rounded() && !all.is_optimal() && !best.is_optimal());
        assert!(!all.verify(&graph, Some(&weights)).unwrap().is_optimal());
        assert!(!best.verify(&graph, &weights).unwrap().is_optimal());
        assert_eq!(all.value(), best.value());
        for (truth, &layer) in brute_force_layers(&graph, &units)
            .into_iter()
            .zip(all.layer_of())
        {
            let [low, high] = all.densities()[layer as usize]
                .bounds()
                .map(Density::to_f64);
            assert!((low..=high).contains(&(truth.to_f64() * scale)));
            assert!(high - low < 1e-9 * best.value().to_f64());
        }
    }
}

/// Graphs that are large enough for waves, cuts and rounding, with weights of several kinds.
fn larger_graphs() -> impl Iterator<Item = (Graph, Weights)> {
    (0..240).map(|seed| {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let graph = match seed % 3 {
            0 => skewed_graph(rng, 1500, 5000, seed % 2 == 0),
            _ => compose(seed, 5000).0,
        };
        let range = [7..8, 10..12, 0..100, 0..1 << 35][seed as usize / 3 % 4].clone();
        let given: Vec<f64> = graph
            .edges()
            .iter()
            .map(|_| rng.u64(range.clone()) as f64)
            .collect();
        let weights = Weights::new(&graph, &given).unwrap();
        (graph, weights)
    })
}

#[test]
fn the_densest_set_is_layer_0() {
    let control = Control::new();
    for (graph, weights) in larger_graphs() {
        let sets = [
            checked(&graph, None, &control).witness,
            densest_weighted(&graph, &weights, &control)
                .unwrap()
                .witness,
        ];
        for (weights, set) in [None, Some(&weights)].into_iter().zip(sets) {
            let all = layers(&graph, weights, &control).unwrap();
            assert!(all.verify(&graph, weights).unwrap().is_optimal());
            let top = (0..).zip(all.layer_of()).filter(|&(_, &layer)| layer == 0);
            assert!(top.map(|(v, _)| v).eq(set.vertices().iter().copied()));
        }
    }
}

#[test]
fn runs_that_stop_anywhere_are_valid() {
    let mut stopped = 0;
    for ((graph, weights), steps) in larger_graphs().zip((0..8).cycle()) {
        let control = || Control::new().stopping_after(steps * steps * graph.edge_count());
        let all = layers(&graph, Some(&weights), &control()).unwrap();
        assert_eq!(
            all.verify(&graph, Some(&weights)).unwrap().is_optimal(),
            all.is_complete()
        );
        let best = densest_weighted(&graph, &weights, &control()).unwrap();
        assert_eq!(
            best.verify(&graph, &weights).unwrap().is_optimal(),
            best.is_optimal()
        );
        checked(&graph, None, &control());
        stopped += usize::from(!all.is_complete()) + usize::from(!best.is_optimal());
    }
    assert!(stopped > 100, "{stopped}");
}

/// The Nash-Williams bound of the graph with each edge q times is ⌈qγ⌉, which is p only if γ is at most p/q.
#[test]
fn no_set_beats_the_fractional_arboricity() {
    let (mut rng, control) = (fastrand::Rng::with_seed(5), Control::new());
    for round in 0..400 {
        let graph = match round % 2 {
            0 => compose(round, 150).0,
            _ => random_graph(&mut rng, 60, 60 + round as usize / 4, round % 4 == 1),
        };
        let answer = fractional_arboricity(&graph, &control).unwrap();
        assert!(answer.is_optimal() && answer.verify(&graph).is_ok());
        let thick = graph.edges().repeat(answer.value().denominator() as usize);
        let thick = Graph::multi(graph.vertex_count(), thick).unwrap();
        let forests = forests(&thick, ForestMethod::Exact, &control).unwrap();
        assert_eq!(
            u64::from(forests.value()),
            answer.value().numerator(),
            "{round}"
        );
    }
}

#[test]
fn graphs_without_edges_have_density_0() {
    for n in 0..3 {
        let (graph, control) = (Graph::simple(n, Vec::new()).unwrap(), Control::new());
        let weights = Weights::new(&graph, &[]).unwrap();
        let all = layers(&graph, Some(&weights), &control).unwrap();
        assert_eq!(
            (all.layer_of(), all.value().to_f64()),
            (&vec![0; n][..], 0.0)
        );
        assert!(all.verify(&graph, Some(&weights)).unwrap().is_optimal());
        let best = densest_weighted(&graph, &weights, &control).unwrap();
        assert!(
            best.witness.vertices().is_empty()
                && best.verify(&graph, &weights).unwrap().is_optimal()
        );
    }
}

#[test]
fn progress_shows_only_bounds_that_hold_for_the_answer() {
    use std::sync::{Arc, Mutex};

    let holds = |graph: &Graph, solve: &dyn Fn(&Control) -> f64| {
        let seen = Arc::new(Mutex::new(Vec::new()));
        let record = seen.clone();
        let control = Control::new().with_observer(move |now| record.lock().unwrap().push(now));
        let value = solve(&control);
        for now in seen
            .lock()
            .unwrap()
            .iter()
            .filter(|now| now.phase != crate::model::Phase::Peel)
        {
            assert!(
                (f64::from(now.lower)..=f64::from(now.upper)).contains(&value),
                "{value}: {now:?} for {graph:?}"
            );
        }
    };
    let mut rng = fastrand::Rng::with_seed(9);
    for round in 0..300 {
        let graph = crate::tests::graphs::small_graph(&mut rng, round % 2 == 0);
        let weights = Weights::new(&graph, &vec![100.0; graph.edge_count()]).unwrap();
        holds(&graph, &|control| {
            densest_weighted(&graph, &weights, control)
                .unwrap()
                .value()
                .to_f64()
        });
        holds(&graph, &|control| {
            fractional_arboricity(&graph, control)
                .unwrap()
                .value()
                .to_f64()
        });
    }
}
