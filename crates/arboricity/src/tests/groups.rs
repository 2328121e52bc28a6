//! Dense groups against brute force, with every option at random.

use fastrand::Rng;

use super::graphs::random_graph;
use super::shapes::compose;
use crate::model::{Control, Counted, Goal, Graph, Group, Grouping, Question, Shape, Shares};
use crate::questions::density::{densest, groups};
use crate::questions::solve;
use crate::verify::{accept, check};

/// Sets of up to four among the vertices below `n`. The sets are the later vertices.
pub(super) fn hypergraph(rng: &mut Rng, n: u32, sets: u32) -> Graph {
    let mut edges = Vec::new();
    for set in n..n + sets {
        edges.extend((0..rng.u32(1..5)).map(|_| [set, rng.u32(..n)]));
    }
    Graph::simple((n + sets) as usize, edges).unwrap()
}

fn case(rng: &mut Rng, n: u32, draws: u32) -> (Graph, Question) {
    let counted = [Counted::Edges, Counted::Sets, Counted::Triangles][rng.usize(..3)];
    let is_discounted = counted == Counted::Edges && rng.u8(..4) == 0;
    let is_multi = counted == Counted::Edges && rng.bool();
    let graph = match counted {
        Counted::Sets => hypergraph(rng, n, draws / 2),
        _ if is_discounted => Graph::multi(
            n as usize,
            (0..draws)
                .map(|_| [rng.u32(..n / 2), rng.u32(n / 2..n)])
                .collect(),
        )
        .unwrap(),
        _ => random_graph(rng, n, draws as usize, is_multi),
    };
    let mut numbers = |count: usize, least: u8| {
        let count = count * usize::from(rng.u8(..3) == 0);
        Vec::from_iter(
            (0..count).map(|_| f64::from(rng.u8(least..9).saturating_sub(3 - 3 * least)) / 4.0),
        )
    };
    let [weights, vertex_weights] =
        [graph.edge_count(), graph.vertex_count()].map(|count| numbers(count, 0));
    let grouping = Grouping {
        vertex_sizes: numbers(graph.vertex_count(), 1),
        vertex_weights,
        is_discounted,
        removes_edges: rng.bool(),
        seeds: (0..rng.u32(..6).saturating_sub(3))
            .map(|_| rng.u32(..n))
            .collect(),
        hops: rng.u32(..3),
    };
    let k = (rng.u8(..4) > 0).then(|| rng.u32(1..n));
    let weights = (counted == Counted::Edges && !weights.is_empty()).then(|| weights.into());
    let goal = if k.is_some() {
        Goal::Groups
    } else {
        Goal::DenseSet
    };
    (
        graph,
        Question {
            k,
            weights,
            counted,
            grouping,
            ..goal.into()
        },
    )
}

/// All that is counted, as a mask of its members and its weight; and the masks of the steps between vertices.
fn items(graph: &Graph, question: &Question, n: u32) -> (Vec<(u32, f64)>, Vec<u32>) {
    let bits = |vertices: &[u32]| vertices.iter().fold(0, |bits, v| bits | 1 << v);
    if question.counted == Counted::Sets {
        let members = graph.members();
        let sets = Vec::from_iter((n..graph.vertex_count() as u32).map(|set| bits(&members[set])));
        return (sets.iter().map(|&set| (set, 1.0)).collect(), sets);
    }
    let edges = Vec::from_iter(graph.edges().iter().map(|ends| bits(ends)));
    let weight = |edge: usize| {
        let degree = graph
            .edges()
            .iter()
            .filter(|own| own[1] == graph.edges()[edge][1])
            .count();
        let discount = if question.grouping.is_discounted {
            (5.0 + degree as f64).ln()
        } else {
            1.0
        };
        question.weights().map_or(1.0, |all| all[edge]) / discount
    };
    let is_triangle = |set: &u32| {
        set.count_ones() == 3 && edges.iter().filter(|&&edge| edge & set == edge).count() == 3
    };
    let all = match question.counted {
        Counted::Triangles => (0..1 << n)
            .filter(is_triangle)
            .map(|set| (set, 1.0))
            .collect(),
        _ => (0..edges.len())
            .map(|edge| (edges[edge], weight(edge)))
            .collect(),
    };
    (all, edges)
}

#[test]
fn each_group_is_the_densest_of_what_is_left() {
    let mut later = 0;
    for seed in 0..3000 {
        let rng = &mut Rng::with_seed(seed);
        let (n, draws) = (rng.u32(2..9), rng.u32(..24));
        let (graph, question) = case(rng, n, draws);
        let answer = solve(&graph, question.clone(), &Control::new()).unwrap();
        let verdict = check(&graph, &answer).unwrap_or_else(|why| panic!("{seed}: {why}"));
        assert!(
            verdict.is_optimal() || verdict.value.density().is_rounded(),
            "{seed}: {answer}"
        );

        let (grouping, (mut items, steps)) = (&question.grouping, items(&graph, &question, n));
        let seeds = grouping.seeds.iter().fold(0, |bits, v| bits | 1 << v);
        let grow = |near: u32, _| {
            steps
                .iter()
                .filter(|&&step| step & near > 0)
                .fold(near, |all, step| all | step)
        };
        let mut left = if seeds == 0 {
            (1 << n) - 1
        } else {
            (0..grouping.hops).fold(seeds, grow)
        };
        let mut bases = grouping.vertex_weights.clone();
        bases.resize(n as usize, 0.0);
        for (number, set) in answer.solution.sets().into_iter().enumerate() {
            let inner = |set: u32| {
                items
                    .iter()
                    .filter(|item| item.0 & set == item.0)
                    .map(|item| item.1)
                    .sum::<f64>()
            };
            let density = |set: u32| {
                let members = || (0..n as usize).filter(move |v| set >> v & 1 == 1);
                let size: f64 = members()
                    .map(|v| grouping.vertex_sizes.get(v).unwrap_or(&1.0))
                    .sum();
                (inner(set) + members().map(|v| bases[v]).sum::<f64>()) / size.max(1e-9)
            };
            let best = (0..1 << n)
                .filter(|set| set & left == *set && set & seeds == seeds)
                .map(density)
                .fold(0.0, f64::max);
            let own = set.iter().fold(0, |bits, v| bits | 1 << v);
            let stated = answer
                .groups()
                .get(number)
                .map_or(answer.bounds.value.to_f64(), |group| group.value.to_f64());
            assert!(
                (density(own) - best).abs() < 1e-9
                    && (stated - best).abs() < 1e-9
                    && own & left == own,
                "{seed}"
            );
            if inner(own) == 0.0 {
                set.iter()
                    .filter(|&v| seeds >> v & 1 == 0)
                    .for_each(|&v| bases[v as usize] = 0.0);
            }
            let most = |item: u32| {
                if question.counted == Counted::Sets {
                    item.count_ones()
                } else {
                    2
                }
            };
            items.retain(|item| (item.0 & own).count_ones() < most(item.0));
            left &= if grouping.removes_edges {
                !0
            } else {
                !own | seeds
            };
            later += number.min(1);
        }
        let is_short = question
            .k
            .is_some_and(|k| answer.groups().len() < k as usize)
            && seeds == 0;
        assert!(
            !is_short
                || items
                    .iter()
                    .all(|item| item.0 & left != item.0 || item.1 == 0.0),
            "{seed}"
        );
    }
    assert!(later > 400, "{later}");
}

#[test]
fn larger_searches_are_proved_and_stopped_ones_have_true_bounds() {
    let (mut stopped, mut focused) = (0, 0);
    for seed in 0..200 {
        let rng = &mut Rng::with_seed(seed);
        let (mut graph, mut question) = case(rng, 400, [500, 1500][seed as usize % 2]);
        if question.counted == Counted::Triangles {
            let near = |_| [rng.u32(..390), rng.u32(1..10)];
            graph = Graph::simple(
                400,
                (0..1200).map(near).map(|[u, step]| [u, u + step]).collect(),
            )
            .unwrap();
        }
        question.k = question.k.map(|k| k.min(30));
        let [best, quick] = [
            Control::new(),
            Control::new().stopping_after(seed as usize * 50),
        ]
        .map(|control| {
            let answer = solve(&graph, question.clone(), &control).unwrap();
            check(&graph, &answer).unwrap_or_else(|why| panic!("{seed}: {why}"));
            answer
        });
        assert!(
            best.groups()
                .iter()
                .all(|group| group.bound == Some(group.value))
                && best.bounds.bound == Some(best.bounds.value)
        );
        let [low, high] = [quick.bounds.value, quick.bounds.bound.unwrap()].map(|own| own.to_f64());
        assert!((low..=high).contains(&best.bounds.value.to_f64()), "{seed}");
        stopped += usize::from(quick.stopped);
        if let Some(Shape::Sheets(sheets)) = &best.proof {
            focused += usize::from(sheets.windows(2).any(|pair| pair[0].group == pair[1].group));
        }
    }
    assert!(stopped > 40 && focused > 20, "{stopped} {focused}");
}

#[test]
fn the_first_group_has_the_maximum_density() {
    for seed in 0..60 {
        let ((graph, recipe), control) = (compose(seed, 3000), Control::new());
        let found = groups(&graph, 4, Grouping::default(), &control).unwrap();
        assert!(check(&graph, &found).unwrap().is_optimal(), "{recipe}");
        assert_eq!(
            found.groups()[0].value,
            densest(&graph, None, &control).unwrap().value().into()
        );
    }
}

#[test]
fn no_sheets_prove_a_set_that_is_not_the_densest() {
    let mut worse = 0;
    for seed in 0..1500 {
        let rng = &mut Rng::with_seed(seed);
        let (graph, question) = case(rng, 7, 16);
        let question = Question {
            goal: Goal::DenseSet,
            k: None,
            ..question
        };
        let mut best = solve(&graph, question.clone(), &Control::new()).unwrap();
        if let Some(Shape::Sheets(sheets)) = best.proof.as_mut().filter(|_| rng.bool()) {
            for sheet in sheets {
                sheet.shares = Shares::Own(
                    sheet
                        .links
                        .iter()
                        .map(|_| [rng.u64(..3), rng.u64(..2)])
                        .collect(),
                );
            }
        }
        let set = (0..7)
            .filter(|v| rng.bool() || question.grouping.seeds.contains(v))
            .collect();
        if let Ok(other) = accept(&graph, question, Shape::Set(set), best.proof, false) {
            assert!(
                other.bounds.bound.unwrap().to_f64() >= best.bounds.value.to_f64(),
                "{seed}"
            );
            worse += usize::from(other.bounds.value != best.bounds.value);
        }
    }
    assert!(worse > 500, "{worse}");
}

#[test]
fn groups_that_overlap_fall_apart_or_end_early_are_found_out() {
    let graph = Graph::simple(6, vec![[0, 1], [1, 2], [2, 0], [3, 4], [4, 5]]).unwrap();
    let best = groups(&graph, 3, Grouping::default(), &Control::new()).unwrap();
    let judge = |sets: &[&[u32]]| {
        let solution = Shape::Groups(
            sets.iter()
                .map(|set| Group::unmeasured(set.to_vec()))
                .collect(),
        );
        let found = accept(
            &graph,
            best.question.clone(),
            solution,
            best.proof.clone(),
            false,
        );
        found
            .map(|answer| answer.bounds.is_optimal())
            .map_err(|why| why.to_string())
    };
    assert_eq!(judge(&[&[0, 1, 2], &[3, 4, 5]]), Ok(true));
    assert_eq!(judge(&[&[0, 1, 2]]), Ok(false));
    assert_eq!(judge(&[&[3, 4, 5], &[0, 1, 2]]), Ok(false));
    assert!(judge(&[&[0, 1, 2], &[2]]).unwrap_err().contains("earlier"));
    assert!(
        judge(&[&[0, 1, 2, 3, 4]])
            .unwrap_err()
            .contains("2 connected pieces")
    );
}

#[test]
fn the_layers_of_sets_are_proved() {
    for seed in 0..400 {
        let rng = &mut Rng::with_seed(seed);
        let (n, sets) = (rng.u32(1..40), rng.u32(..60));
        let graph = hypergraph(rng, n, sets);
        let ask = |goal: Goal, control| {
            solve(
                &graph,
                Question {
                    counted: Counted::Sets,
                    ..goal.into()
                },
                &control,
            )
            .unwrap()
        };
        let [layers, quick] = [Control::new(), Control::new().stopping_after(20)]
            .map(|control| ask(Goal::Layers, control));
        assert!(check(&graph, &layers).unwrap().is_optimal(), "{seed}");
        assert_eq!(
            layers.bounds.value,
            ask(Goal::DenseSet, Control::new()).bounds.value
        );
        assert!(
            check(&graph, &quick).unwrap().bound.unwrap().to_f64() >= layers.bounds.value.to_f64()
        );
    }
}
