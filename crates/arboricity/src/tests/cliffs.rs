//! The hunt for cliffs: solves [composed](super::shapes) graphs, has the checker confirm every answer, and
//! looks at the most steps per edge. Steps are counted, so a run does not depend on the machine.
//!
//! The long hunt prints its worst cases, and takes the edges, the seeds and perhaps one `QUESTION` from the environment:
//!
//! ```sh
//! EDGES=4000000 SEEDS=0..200 QUESTION=forests cargo test --release -p arboricity --lib hunt -- --ignored --nocapture
//! ```

use std::ops::Range;
use std::time::{Duration, Instant};

use super::shapes::compose;
use crate::model::{Control, Counted, Goal, Graph, Grouping, Question};
use crate::questions::backbone::heaviest_forests;
use crate::questions::density::{densest, fractional_arboricity, layers};
use crate::questions::forests::forests;
use crate::questions::method::{ForestMethod, OrientMethod};
use crate::questions::orient::orient;
use crate::questions::pack::pack;
use crate::{Repeats, assign, check, groups, solve, sparse};

/// What one answer cost.
struct Cost {
    steps_per_edge: f64,
    nanoseconds_per_edge: f64,
    case: String,
}

/// Solves a question and returns its check, which says whether the answer is proved optimal.
type Solver = for<'g> fn(&'g Graph, &Control) -> Box<dyn FnOnce() -> bool + 'g>;

const QUESTIONS: [(&str, Solver); 14] = [
    ("forests", |graph, control| {
        let answer = forests(graph, ForestMethod::Exact, control).unwrap();
        Box::new(move || answer.verify(graph).unwrap().is_optimal())
    }),
    ("pack", |graph, control| {
        let answer = pack(graph, None, control).unwrap();
        Box::new(move || answer.verify(graph).unwrap().is_optimal())
    }),
    ("backbone", |graph, control| {
        weighted_backbone(graph, 1, control)
    }),
    ("tight backbone", |graph, control| {
        weighted_backbone(graph, 0, control)
    }),
    ("full backbone", |graph, control| {
        let k = graph.edge_count() / (graph.vertex_count().max(2) - 1);
        let answer = heaviest_forests(graph, k as u32, None, control).unwrap();
        Box::new(move || answer.verify(graph, None).unwrap().is_optimal())
    }),
    ("densest", |graph, control| {
        let answer = densest(graph, None, control).unwrap();
        Box::new(move || answer.verify(graph).unwrap().is_optimal())
    }),
    ("fractional arboricity", |graph, control| {
        let answer = fractional_arboricity(graph, control).unwrap();
        Box::new(move || answer.verify(graph).is_ok() && answer.is_optimal())
    }),
    ("layers", |graph, control| {
        let answer = layers(graph, None, control).unwrap();
        Box::new(move || answer.verify(graph, None).unwrap().is_optimal())
    }),
    ("egalitarian", |graph, control| {
        let answer = orient(graph, OrientMethod::Egalitarian, control).unwrap();
        Box::new(move || answer.verify(graph).unwrap().is_optimal() && answer.is_egalitarian())
    }),
    ("groups", |graph, control| {
        let answer = groups(graph, 3, Grouping::default(), control).unwrap();
        Box::new(move || check(graph, &answer).unwrap().is_optimal())
    }),
    ("triangles", |graph, control| {
        // Cliques have too many, so the graph is thinned to about ten edges at a vertex.
        let (n, edges) = (graph.vertex_count(), graph.edges().iter().copied());
        let step = graph.edge_count() / (5 * n.max(1)) + 1;
        let graph = Graph::simple(n, edges.step_by(step).collect()).unwrap();
        let question = Question {
            counted: Counted::Triangles,
            ..Goal::DenseSet.into()
        };
        let answer = solve(&graph, question, control).unwrap();
        Box::new(move || check(&graph, &answer).unwrap().is_optimal())
    }),
    ("assignment", |graph, control| {
        // A job may go to any end of two edges in a row.
        let n = graph.vertex_count() as u32;
        let jobs = (n..).zip(graph.edges().chunks(2));
        let choices = jobs.flat_map(|(job, own)| own.as_flattened().iter().map(move |&v| (job, v)));
        let graph = Graph::from_pairs(choices, Repeats::Merge).unwrap();
        let answer = assign(&graph, 1, &[], control).unwrap();
        Box::new(move || check(&graph, &answer).unwrap().is_optimal())
    }),
    ("rigid", |graph, control| nearly_tight(graph, 2, 3, control)),
    ("sparse", |graph, control| {
        let k = (graph.edge_count() / graph.vertex_count().max(1)).clamp(1, 6);
        nearly_tight(
            graph,
            k as u32,
            (graph.edge_count() % (2 * k)) as u32,
            control,
        )
    }),
];

/// A largest (`k`, `l`)-sparse set among about k edges for each vertex, where rigidity is hardest to tell.
fn nearly_tight<'g>(
    graph: &Graph,
    k: u32,
    l: u32,
    control: &Control,
) -> Box<dyn FnOnce() -> bool + 'g> {
    let (mut rng, wanted) = (
        fastrand::Rng::with_seed(1),
        k as usize * graph.vertex_count(),
    );
    let edges = graph
        .edges()
        .iter()
        .copied()
        .filter(|_| rng.usize(..graph.edge_count()) < wanted);
    let graph = graph.part(graph.vertex_count(), edges.collect());
    let answer = sparse(&graph, k, l, None, control).unwrap();
    Box::new(move || answer.verify(&graph).unwrap().is_optimal())
}

/// The heaviest forests by random weights, so many `fewer` than the graph has edges per vertex.
fn weighted_backbone<'g>(
    graph: &'g Graph,
    fewer: usize,
    control: &Control,
) -> Box<dyn FnOnce() -> bool + 'g> {
    let mut rng = fastrand::Rng::with_seed(1);
    let k = (graph.edge_count() / graph.vertex_count().max(1)).max(1 + fewer) - fewer;
    let weights: Vec<f64> = graph.edges().iter().map(|_| rng.f64()).collect();
    let answer = heaviest_forests(graph, k as u32, Some(&weights), control).unwrap();
    Box::new(move || answer.verify(graph, Some(&weights)).unwrap().is_optimal())
}

/// The costs of the questions whose name starts with `only`, for these `seeds`, the most steps first. A run that reaches
/// the `limit` has infinitely many.
fn costs(only: &str, seeds: Range<u64>, size: usize, limit: Duration) -> Vec<Cost> {
    let mut costs = Vec::new();
    for seed in seeds {
        let (graph, recipe) = compose(seed, size);
        for (name, solve) in QUESTIONS
            .into_iter()
            .filter(|(name, _)| name.starts_with(only))
        {
            let (control, start) = (Control::new().with_time_limit(limit), Instant::now());
            let check = solve(&graph, &control);
            let (time, edges) = (start.elapsed(), graph.edge_count().max(size / 2) as f64);
            let case = format!("{name}, seed {seed}: {recipe}");
            assert!(check() || control.has_stopped_work(), "{case}");
            costs.push(Cost {
                steps_per_edge: if control.has_stopped_work() {
                    f64::INFINITY
                } else {
                    control.steps() as f64 / edges
                },
                nanoseconds_per_edge: time.as_nanos() as f64 / edges,
                case,
            });
        }
    }
    costs.sort_by(|a, b| b.steps_per_edge.total_cmp(&a.steps_per_edge));
    costs
}

#[test]
fn small_composed_graphs_are_solved() {
    for size in [30, 100, 400, 2000] {
        assert_eq!(
            costs("", 0..300, size, Duration::MAX).len(),
            300 * QUESTIONS.len()
        );
    }
}

#[test]
fn no_composed_graph_takes_many_steps_per_edge() {
    for (name, _) in QUESTIONS {
        let most = match name {
            // It searches from every vertex, and on full graphs some searches go far.
            "fractional arboricity" => 400.0,
            // The edges come in a given order, and k is as large as it can be.
            "backbone" | "tight backbone" => 500.0,
            // A band has six corners of triangles for each edge.
            "triangles" => 600.0,
            _ => 200.0,
        };
        let Cost {
            steps_per_edge,
            case,
            ..
        } = &costs(name, 0..100, 50_000, Duration::MAX)[0];
        assert!(
            (1.0..most).contains(steps_per_edge),
            "{steps_per_edge} steps per edge for {case}"
        );
    }
}

#[test]
fn thousands_of_trees_among_many_clumps_take_few_steps() {
    for seed in [4, 69, 125, 218] {
        let ((graph, recipe), control) = (compose(seed, 300_000), Control::new());
        let answer = pack(&graph, None, &control).unwrap();
        assert!(answer.verify(&graph).unwrap().is_optimal(), "{recipe}");
        let steps_per_edge = control.steps() / graph.edge_count();
        assert!(steps_per_edge < 40, "{steps_per_edge} for {recipe}");
    }
}

/// Smaller graphs of these kinds are easy.
#[test]
fn the_hardest_kinds_of_the_long_hunt_take_few_steps() {
    for (name, seed, size, most) in [
        // Two long, thin graphs.
        ("forests", 138, 4_000_000, 20.0),
        ("forests", 398, 4_000_000, 20.0),
        // A band whose trees hang from its late end, so that their keys fall again and again.
        ("forests", 587, 4_000_000, 25.0),
        // A wheel whose room lies far from its hubs.
        ("forests", 98, 1_000_000, 45.0),
        // A long way for the flow, through thick bundles.
        ("forests", 257, 4_000_000, 12.0),
        // A graph sixty times over, with some room.
        ("forests", 401, 4_000_000, 4.0),
        // A rope whose trees are long stretches.
        ("pack", 11, 4_000_000, 17.0),
        // Cliques that are soon contracted.
        ("pack", 60, 4_000_000, 9.0),
        // A full graph sixty times over.
        ("pack", 144, 4_000_000, 40.0),
        // Last edges that are hard to place while others are to spare.
        ("pack", 126, 1_000_000, 7.0),
        // Light bundles among heavy ones.
        ("pack", 86, 4_000_000, 20.0),
        // A graph that outlasts the pebble game.
        ("pack", 216, 4_000_000, 20.0),
        // A rope with hundreds of ever denser sets.
        ("fractional arboricity", 217, 400_000, 600.0),
        // Scarce room, far from every root: among random paths, and along a band with chords.
        ("fractional arboricity", 83, 400_000, 120.0),
        ("fractional arboricity", 97, 400_000, 150.0),
        // A full graph, whose level rises to a whole number.
        ("fractional arboricity", 99, 1_000_000, 150.0),
        // Random paths of cliques, seven times over.
        ("fractional arboricity", 34, 400_000, 100.0),
        // Paths of full cliques, where waves leave one heap of excess to fill thousands of slivers of room.
        ("fractional arboricity", 168, 1_000_000, 100.0),
        // Scarce cargo that stalls, so that the other has to travel.
        ("fractional arboricity", 6, 150_000, 140.0),
        ("layers", 52, 150_000, 95.0),
        // Nearly spent edges carry each sliver, but not what they merge into.
        ("densest", 178, 100_000, 50.0),
        ("layers", 178, 100_000, 50.0),
    ] {
        let Cost {
            steps_per_edge,
            case,
            ..
        } = &costs(name, seed..seed + 1, size, Duration::MAX)[0];
        assert!(*steps_per_edge < most, "{steps_per_edge} for {case}");
    }
}

#[test]
#[ignore = "takes minutes, and reports"]
fn hunt() {
    let setting = |name, default: &str| std::env::var(name).unwrap_or(default.to_owned());
    let (size, seeds) = (
        setting("EDGES", "400000").parse().unwrap(),
        setting("SEEDS", "0..300"),
    );
    let (first, end) = seeds
        .split_once("..")
        .expect("SEEDS is a range, such as 0..300");
    let limit = Duration::from_micros(15 * size as u64);
    let mut costs = costs(
        &setting("QUESTION", ""),
        first.parse().unwrap()..end.parse().unwrap(),
        size,
        limit,
    );
    report("The most steps", &costs);
    // A step that misses the cache takes many times as long as one that does not.
    costs.sort_by(|a, b| b.nanoseconds_per_edge.total_cmp(&a.nanoseconds_per_edge));
    report("The most time", &costs);
}

/// Prints the first of the sorted `costs`, and the middle one.
fn report(title: &str, costs: &[Cost]) {
    println!("{title}, and then the median of {}:", costs.len());
    println!("steps/edge  ns/edge  case");
    for Cost {
        steps_per_edge,
        nanoseconds_per_edge,
        case,
    } in costs.iter().take(20).chain([&costs[costs.len() / 2]])
    {
        println!("{steps_per_edge:10.1} {nanoseconds_per_edge:8.0}  {case}");
    }
}

#[test]
fn a_stop_is_heeded_within_linear_work_and_leaves_true_bounds() {
    let mut stopped = 0;
    for seed in 0..60 {
        let (graph, recipe) = compose(seed, 30_000);
        for (name, solve) in QUESTIONS {
            let control = Control::new().stopping_after(graph.edge_count() + 1);
            solve(&graph, &control)();
            stopped += usize::from(control.has_stopped_work());
            let most = if name == "triangles" { 120 } else { 20 };
            assert!(
                control.steps() < most * graph.edge_count(),
                "{name}, {recipe}"
            );
        }
    }
    assert!(stopped > 30, "{stopped}");
}

#[test]
fn thick_networks_take_few_steps() {
    for seed in (7..200).step_by(8) {
        for name in ["forests", "pack"] {
            let Cost {
                steps_per_edge,
                case,
                ..
            } = &costs(name, seed..seed + 1, 300_000, Duration::MAX)[0];
            assert!(*steps_per_edge < 40.0, "{steps_per_edge} for {case}");
        }
    }
}
