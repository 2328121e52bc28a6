//! Answers from a start are as exact as any, and stay near it.

use fastrand::Rng;

use super::graphs::{random_graph, skewed_graph};
use crate::{Answer, Control, Goal, Graph, Question, Shape, check, solve, start};

fn questions() -> [Question; 3] {
    let even = Question {
        method: Some("egalitarian".into()),
        ..Goal::Orientation.into()
    };
    [Goal::Forests.into(), Goal::Orientation.into(), even]
}

/// The answer for the `later` graph that begins from one for the `earlier`, and how much has moved.
fn again(earlier: &Graph, later: &Graph, mut question: Question) -> (Answer, usize) {
    let first = solve(earlier, question.clone(), &Control::new()).unwrap();
    let rows = match &first.solution {
        _ if question.goal == Goal::Assignment => first.assigned(earlier).collect(),
        Shape::Owners(owners) => owners.arcs(earlier).collect(),
        _ => earlier.edges().to_vec(),
    };
    question.start = Some(start(later, &question, &rows, first.solution.numbers()).unwrap());
    let answer = solve(later, question, &Control::new()).unwrap();
    assert!(check(later, &answer).unwrap().is_optimal() || answer.is_overfull());
    let moved = answer.moved(later).unwrap();
    (answer, moved)
}

/// The graph less its first `out` edges, and with so many random ones `added`.
fn changed(graph: &Graph, rng: &mut Rng, out: usize, added: usize) -> Graph {
    let n = graph.vertex_count() as u32;
    let edges = graph
        .edges()
        .iter()
        .skip(out)
        .copied()
        .chain((0..added).map(|_| [rng.u32(..n), rng.u32(..n)]));
    [Graph::multi, Graph::simple][usize::from(graph.is_simple())](n as usize, edges.collect())
        .unwrap()
}

#[test]
fn any_start_gives_an_optimum_and_the_same_graph_moves_nothing() {
    let mut rng = Rng::with_seed(1);
    for round in 0..400 {
        let (n, draws) = (rng.u32(2..400), rng.usize(..1500));
        let graph = [random_graph, skewed_graph][round % 2](&mut rng, n, draws, round % 3 == 0);
        let (out, added) = (rng.usize(..=draws), rng.usize(..=draws));
        let later = changed(&graph, &mut rng, out, added);
        for question in questions() {
            again(&graph, &later, question.clone());
            assert_eq!(again(&graph, &graph, question).1, 0);
        }
    }
}

#[test]
fn a_hundred_edges_out_and_in_move_few_others() {
    let mut rng = Rng::with_seed(2);
    for n in [10_000, 10_050, 20_100, 26_000, 50_000] {
        let graph = random_graph(&mut rng, n, 100_000, false);
        let later = changed(&graph, &mut rng, 100, 100);
        for question in questions() {
            let (answer, moved) = again(&graph, &later, question);
            assert!(moved <= 1000, "{moved} for {n} vertices: {answer}");
        }
    }
}

#[test]
fn a_new_disk_takes_about_its_share_and_no_more_moves() {
    let mut rng = Rng::with_seed(3);
    for (copies, capacities) in [(1, false), (2, false), (2, true)] {
        let choices = Vec::from_iter((0..12_000).map(|at| [21 + at / 4, rng.u32(..20)]));
        let choices = [
            choices,
            Vec::from_iter((0..6000).map(|at| [21 + at / 2, (at * 7 + at / 2) % 20])),
        ]
        .concat();
        let more = (0..3000).step_by(3).map(|job| [21 + job, 20]);
        let [before, after] = [choices.clone(), choices.into_iter().chain(more).collect()]
            .map(|own| Graph::simple(3021, own).unwrap());
        let question = Question {
            k: Some(copies),
            capacities: (0..3021)
                .filter(|_| capacities)
                .map(|v| if v < 3 { 50 } else { 900 })
                .collect(),
            ..Goal::Assignment.into()
        };
        let (answer, moved) = again(&before, &after, question);
        let share = answer.assigned(&after).filter(|row| row[1] == 20).count();
        assert!(
            share > 100 && (share..share + share / 10).contains(&moved),
            "{moved} {share}"
        );
    }
}

#[test]
fn forests_with_a_cycle_and_other_methods_are_refused() {
    let triangle = Graph::simple(3, vec![[0, 1], [1, 2], [2, 0]]).unwrap();
    for (earlier, method) in [([0, 0, 0], None), ([0, 0, 1], Some("greedy".into()))] {
        let question = Question {
            start: Some(earlier.into()),
            method,
            ..Goal::Forests.into()
        };
        assert!(solve(&triangle, question, &Control::new()).is_err());
    }
}
