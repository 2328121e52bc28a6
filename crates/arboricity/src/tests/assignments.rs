//! Assignments against brute force.

use fastrand::Rng;

use super::groups::hypergraph;
use crate::model::{Control, Error, Graph, Orientation, Shape};
use crate::questions::assign::assign;
use crate::verify::{accept, check};

/// `jobs` jobs after so many `machines`, each with at least `copies` choices.
fn choices(rng: &mut Rng, machines: u32, jobs: u32, copies: u32) -> Graph {
    let mut edges = Vec::new();
    for job in machines..machines + jobs {
        let (among, count) = (rng.u32(copies..=machines), rng.u32(copies..copies + 3));
        edges.extend(
            rng.choose_multiple(0..among, count as usize)
                .into_iter()
                .map(|machine| [job, machine]),
        );
    }
    rng.shuffle(&mut edges);
    Graph::simple((machines + jobs) as usize, edges).unwrap()
}

#[test]
fn loads_are_the_most_even_and_the_checker_knows_it() {
    let (mut infeasible, mut uneven) = (0, 0);
    for seed in 0..700 {
        let rng = &mut Rng::with_seed(seed);
        let (copies, machines, jobs) = (rng.u32(1..3), rng.u32(2..5), rng.u32(..5));
        let graph = choices(rng, machines, jobs, copies);
        let capacities =
            Vec::from_iter((0..(machines + jobs) * u32::from(rng.bool())).map(|_| rng.u32(..4)));
        let answer = assign(&graph, copies, &capacities, &Control::new()).unwrap();
        let verdict = check(&graph, &answer).unwrap_or_else(|why| panic!("{seed}: {why}"));

        let sorted_loads = |is_idle: &[bool]| {
            let mut counts = vec![0; graph.vertex_count()];
            let chosen = graph.edges().iter().zip(is_idle).filter(|own| !own.1);
            chosen
                .flat_map(|own| own.0)
                .for_each(|&v| counts[v as usize] += 1);
            let is_whole = counts
                .drain(machines as usize..)
                .all(|count| count == copies);
            let fits = counts
                .iter()
                .zip(&capacities)
                .all(|(load, capacity)| load <= capacity);
            counts.sort_by(|a, b| b.cmp(a));
            (is_whole && fits).then_some(counts)
        };
        let m = graph.edge_count();
        let ways = (0..1u32 << m).filter(|bits| bits.count_ones() == copies * jobs);
        let ways = ways.map(|bits| Vec::from_iter((0..m).map(|edge| bits >> edge & 1 == 0)));
        let valid = Vec::from_iter(ways.filter_map(|way| Some((sorted_loads(&way)?, way))));
        let Shape::Owners(owners) = &answer.solution else {
            assert!(valid.is_empty() && answer.is_overfull(), "{seed}");
            infeasible += 1;
            continue;
        };
        let best = valid.iter().map(|way| way.0.clone()).min();
        assert!(
            verdict.is_optimal() && sorted_loads(owners.reversed()) == best,
            "{seed}"
        );
        for (loads, way) in valid.into_iter().take(8) {
            let other = accept(
                &graph,
                answer.question.clone(),
                Shape::Owners(Orientation::from_reversed(way)),
                None,
                false,
            );
            assert_eq!(other.is_ok(), Some(loads) == best, "{seed}");
            uneven += usize::from(other.is_err());
        }
    }
    assert!(infeasible > 50 && uneven > 200, "{infeasible} {uneven}");
}

#[test]
fn larger_assignments_are_proved_and_stopped_ones_have_true_bounds() {
    let mut stopped = 0;
    for seed in 0..150 {
        let rng = &mut Rng::with_seed(seed);
        let (copies, machines) = (rng.u32(1..4), rng.u32(5..600));
        let graph = choices(rng, machines, 1500, copies);
        let mean = 1500 * copies / machines;
        let capacities = Vec::from_iter(
            (0..(machines + 1500) * u32::from(rng.bool())).map(|_| rng.u32(mean..8 * mean)),
        );
        let [best, quick] = [
            Control::new(),
            Control::new().stopping_after(seed as usize * 40),
        ]
        .map(|control| assign(&graph, copies, &capacities, &control).unwrap());
        assert!(
            check(&graph, &best).unwrap().is_optimal() || best.is_overfull(),
            "{seed}"
        );
        let bound = check(&graph, &quick)
            .unwrap()
            .bound
            .map_or(0, |own| own.count());
        assert!(
            best.is_overfull() || bound <= best.bounds.value.count(),
            "{seed}"
        );
        stopped += usize::from(quick.stopped);
    }
    assert!(stopped > 30, "{stopped}");
}

#[test]
fn a_job_with_too_few_choices_and_a_machine_that_is_a_job_are_errors() {
    let (graph, control) = (hypergraph(&mut Rng::with_seed(1), 3, 9), Control::new());
    assert!(matches!(
        assign(&graph, 4, &[], &control),
        Err(Error::TooFewChoices {
            job: 3,
            copies: 4,
            ..
        })
    ));
    let path = Graph::simple(3, vec![[0, 1], [1, 2]]).unwrap();
    assert_eq!(
        assign(&path, 1, &[], &control),
        Err(Error::NotTwoMode { vertex: 1 })
    );
}
