//! The heaviest k forests, and the cheapest k spanning trees (Roskind and Tarjan).
//!
//! The edge sets that fit into k forests are a matroid, so taking each edge that fits, the best first, is optimal.
//! A vertex with at most k edges keeps them all, so only the (k + 1)-core is searched. The proof is the clumps that
//! the search meets: each edge that is left out lies in one that k forests fill with edges that are no worse.

use rayon::prelude::*;

use super::forests;
use super::pack::{Packing, pack};
use crate::engines::backbone::{Choice, best, most, rows};
use crate::engines::matroid::first_fit;
use crate::engines::peel::{Core, peel_whole};
use crate::model::graph::marked;
use crate::model::{
    Amount, Answer, Bounds, Control, Error, Goal, Graph, Per, Phase, Result, Shape, decimal_sum,
};
use crate::structures::{GRAIN, NONE, scatter};
use crate::verify::{self, Rejection, Verdict};

/// Some of a graph's edges in at most k forests, and a bound on how much better their weight could be.
#[derive(Clone, Debug, PartialEq)]
pub struct Backbone(pub(super) Answer);

/// What comes of asking for the cheapest spanning trees.
#[derive(Clone, Debug, PartialEq)]
pub enum Cheapest {
    /// As many as were asked for.
    Trees(Backbone),
    /// There are fewer, or the search was stopped before it found so many.
    TooFew(Packing),
}

impl Backbone {
    /// What [`forest_of`](Self::forest_of) gives for an edge that is left out.
    pub const UNUSED: u32 = Shape::UNUSED;

    /// The forest or tree of each edge, in the graph's order, or [`UNUSED`](Self::UNUSED).
    pub fn forest_of(&self) -> &[u32] {
        self.0.solution.numbers()
    }

    /// The number of forests, none of which is empty.
    pub fn count(&self) -> u32 {
        self.0.solution.sizes().len() as u32
    }

    /// How many edges they hold.
    pub fn covered_edges(&self) -> usize {
        self.forest_of().iter().filter(|&&own| own != NONE).count()
    }

    /// The sum of the weights of those, or without weights their number.
    pub fn weight(&self) -> f64 {
        self.0.bounds.value.to_f64()
    }

    /// No k forests weigh more than this, or no k spanning trees less.
    pub fn bound(&self) -> f64 {
        self.0.bounds.bound.map_or(f64::NAN, Amount::to_f64)
    }

    /// Whether the clumps prove that no choice is better.
    pub fn is_optimal(&self) -> bool {
        self.0.bounds.is_optimal()
    }

    /// Has the checker confirm this answer for `graph` and its `weights`, with its weight and its bound.
    pub fn verify(&self, graph: &Graph, weights: Option<&[f64]>) -> Result<Verdict, Rejection> {
        let mut answer = self.0.clone();
        answer.question.weights = weights.map(|weights| weights.to_vec().into());
        verify::check(graph, &answer)
    }
}

/// Finds the most edges that `k` forests hold or, with `weights`, the most weight. For one forest that is a maximum
/// spanning forest, and for more a backbone of the graph. An edge of negative weight is left out. A stopped search
/// fills the forests one after the other.
///
/// ```
/// use arboricity::{Control, Graph, Repeats, heaviest_forests};
///
/// let triangle = Graph::from_pairs([(0, 1), (1, 2), (2, 0)], Repeats::Merge)?;
/// let answer = heaviest_forests(&triangle, 1, Some(&[4.0, 1.0, 2.0]), &Control::new())?;
/// assert!(answer.weight() == 6.0 && answer.covered_edges() == 2 && answer.is_optimal());
/// # Ok::<(), arboricity::Error>(())
/// ```
pub fn heaviest_forests(
    graph: &Graph,
    k: u32,
    weights: Option<&[f64]>,
    control: &Control,
) -> Result<Backbone> {
    graph.require_no_loops()?;
    if let Some(weights) = weights {
        Error::check_weights_from(f64::MIN, graph, weights)?;
        if weights.iter().any(|&weight| weight < 0.0) {
            return heaviest_without_losses(graph, k, weights, control);
        }
    }
    let quickly = || {
        first_fit(
            graph,
            k,
            &best_first(graph.edge_count(), |at| at, Goal::HeaviestForests, weights),
        )
    };
    Ok(select(
        graph,
        k,
        Goal::HeaviestForests,
        weights,
        quickly,
        control,
    ))
}

/// [`heaviest_forests`] among the edges whose weight is not negative.
fn heaviest_without_losses(
    graph: &Graph,
    k: u32,
    weights: &[f64],
    control: &Control,
) -> Result<Backbone> {
    let kept = marked(&Vec::from_iter(weights.iter().map(|&weight| weight >= 0.0)));
    let gains: Vec<f64> = kept.iter().map(|&edge| weights[edge as usize]).collect();
    let mut found = heaviest_forests(&with_only(graph, &kept), k, Some(&gains), control)?;
    let forest_of = scatter(
        vec![NONE; graph.edge_count()],
        kept.into_par_iter()
            .zip(found.forest_of().par_iter().copied()),
    );
    found.0.solution = Shape::Classes(forest_of);
    Ok(found)
}

/// The graph of some `edges`.
fn with_only(graph: &Graph, edges: &[u32]) -> Graph {
    let ends = edges.iter().map(|&edge| graph.edges()[edge as usize]);
    Graph::trusted(graph.vertex_count(), ends.collect(), graph.is_simple())
}

/// Finds `k` edge-disjoint spanning trees of the least weight. A stopped search gives any `k`, if it has found some.
///
/// ```
/// use arboricity::{Cheapest, Control, Graph, Repeats, cheapest_trees};
///
/// let triangle = Graph::from_pairs([(0, 1), (1, 2), (2, 0)], Repeats::Merge)?;
/// let trees = |k| cheapest_trees(&triangle, k, &[4.0, 1.0, 2.0], &Control::new());
/// assert!(matches!(trees(1)?, Cheapest::Trees(found) if found.weight() == 3.0));
/// assert!(matches!(trees(2)?, Cheapest::TooFew(most) if most.upper_bound() == 1));
/// # Ok::<(), arboricity::Error>(())
/// ```
pub fn cheapest_trees(
    graph: &Graph,
    k: u32,
    weights: &[f64],
    control: &Control,
) -> Result<Cheapest> {
    graph.require_no_loops()?;
    Error::check_weights_from(f64::MIN, graph, weights)?;
    let any = pack(graph, Some(k), control)?;
    if any.value() < k {
        return Ok(Cheapest::TooFew(any));
    }
    let quickly = || on_cheapest_copies(graph, any.tree_of(), weights);
    Ok(Cheapest::Trees(select(
        graph,
        k,
        Goal::CheapestTrees,
        Some(weights),
        quickly,
        control,
    )))
}

/// The same trees on the cheapest of parallel edges, as the checker takes them from a file.
fn on_cheapest_copies(graph: &Graph, tree_of: &[u32], weights: &[f64]) -> Vec<u32> {
    let pair = |&edge: &u32| {
        let [u, v] = graph.edges()[edge as usize];
        [u.min(v), u.max(v)]
    };
    let mut edges = best_first(tree_of.len(), |at| at, Goal::CheapestTrees, Some(weights));
    edges.par_sort_by_key(pair);
    let mut cheapest = vec![NONE; tree_of.len()];
    for copies in edges.chunk_by(|a, b| pair(a) == pair(b)) {
        let trees = copies
            .iter()
            .map(|&edge| tree_of[edge as usize])
            .filter(|&tree| tree != NONE);
        copies
            .iter()
            .zip(trees)
            .for_each(|(&edge, tree)| cheapest[edge as usize] = tree);
    }
    cheapest
}

/// The best choice, or after a stop the one that is found `quickly`.
fn select(
    graph: &Graph,
    k: u32,
    goal: Goal,
    weights: Option<&[f64]>,
    quickly: impl FnOnce() -> Vec<u32>,
    control: &Control,
) -> Backbone {
    let Choice {
        forest_of: best,
        joins,
    } = search(graph, k, goal, weights, control);
    let is_optimal = best.is_some();
    let forest_of = best.unwrap_or_else(quickly);
    let chosen = (0..forest_of.len()).filter(|&edge| forest_of[edge] != NONE);
    let weight = Amount::Weight(decimal_sum(
        chosen.map(|edge| weights.map_or(1.0, |all| all[edge])),
        1,
    ));
    let (solution, proof) = (
        Shape::Classes(forest_of),
        Some(Shape::Clumps(rows(graph.vertex_count(), joins))),
    );
    let mut found = Answer::new(
        goal,
        solution,
        proof,
        Bounds::new(weight, Some(weight), None),
    );
    found.question.k = Some(k);
    if !is_optimal {
        // What the clumps so far are worth is for the checker to say.
        found.question.weights = weights.map(|weights| weights.to_vec().into());
        let parts = (&found.solution, found.proof.as_ref());
        found.bounds = verify::measure(graph, &found.question, parts, true)
            .expect("the quick choice is valid");
    }
    Backbone(found)
}

fn search(graph: &Graph, k: u32, goal: Goal, weights: Option<&[f64]>, control: &Control) -> Choice {
    control.report(Phase::Peel, 0, k);
    let (peeling, remainder) = peel_whole(graph);
    // In a graph that fits, nothing needs to be chosen.
    if k >= peeling.densest_suffix(Per::VertexLessOne).forest_bound()
        && let Some(forest_of) = forests::within(graph, k, control)
    {
        return Choice {
            forest_of: Some(forest_of),
            joins: Vec::new(),
        };
    }
    let mut core = Core::new(&peeling, remainder, k);
    control.report(Phase::Augment, 0, k);
    if weights.is_none() {
        return most(graph, core, k, forests::within, control);
    }
    let order = best_first(
        core.edges.len(),
        |at| core.edges[at as usize],
        goal,
        weights,
    );
    let in_order = with_only(&core.take_graph(), &order);
    let Choice {
        forest_of,
        mut joins,
    } = best(in_order, k, forests::within, control);
    for join in &mut joins {
        join.ends = join.ends.map(|v| core.vertices[v as usize]);
    }
    let lift = |forests: Vec<u32>| {
        let placed = order.par_iter().copied().zip(forests).with_min_len(GRAIN);
        core.lift_colors(&scatter(vec![NONE; order.len()], placed))
    };
    Choice {
        forest_of: forest_of.map(lift),
        joins,
    }
}

/// The places from 0 to `count`, in the order in which their edges are offered.
pub(super) fn best_first(
    count: usize,
    edge_at: impl Fn(u32) -> u32,
    goal: Goal,
    weights: Option<&[f64]>,
) -> Vec<u32> {
    let Some(weights) = weights else {
        return (0..count as u32).collect();
    };
    // Floats are ordered as their bits are, but the negative ones come last, and backwards. Adding 0 makes -0 the same as 0.
    let ordered = |weight: f64| match (weight + 0.0).to_bits() {
        bits if weight < 0.0 => !bits,
        bits => bits | 1 << 63,
    };
    let flip = if goal == Goal::CheapestTrees {
        0
    } else {
        u64::MAX
    };
    let key = |at: u32| (ordered(weights[edge_at(at) as usize]) ^ flip, at);
    let mut keys: Vec<(u64, u32)> = (0..count as u32).map(key).collect();
    keys.par_sort_unstable();
    keys.into_iter().map(|(_, at)| at).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::questions::method::ForestMethod;
    use crate::tests::graphs::{arboricity, random_graph, torus};
    use crate::tests::shapes::compose;

    #[test]
    fn progress_stays_within_k() {
        let graph = Graph::simple(100, torus(10)).unwrap();
        let control = Control::new().with_observer(|now| assert!(now.upper <= 3, "{now:?}"));
        let found = heaviest_forests(&graph, 3, None, &control).unwrap();
        assert!(found.verify(&graph, None).unwrap().is_optimal());
    }

    #[test]
    fn both_agree_with_brute_force() {
        let (mut rng, control, mut feasible) = (fastrand::Rng::with_seed(1), Control::new(), 0);
        for round in 0..600 {
            let (n, k) = (rng.u32(2..=5), rng.u32(..4));
            let graph = random_graph(&mut rng, n, 10, round % 3 > 0);
            let weights: Vec<f64> = graph
                .edges()
                .iter()
                .map(|_| f64::from(rng.i8(-2 * i8::from(round % 2 == 0)..7)) / 4.0)
                .collect();
            // The size and the weight of each set of edges that fits.
            let measure = |set: u32| {
                let edges = (0..weights.len()).filter(|edge| set >> edge & 1 == 1);
                let part = Graph::multi(
                    n as usize,
                    edges.clone().map(|edge| graph.edges()[edge]).collect(),
                )
                .unwrap();
                (arboricity(&part) <= k).then(|| {
                    (
                        set.count_ones(),
                        edges.map(|edge| weights[edge]).sum::<f64>(),
                    )
                })
            };
            let sets: Vec<(u32, f64)> = (0..1 << weights.len()).filter_map(measure).collect();

            for given in [None, Some(&weights[..])] {
                let found = heaviest_forests(&graph, k, given, &control).unwrap();
                assert!(found.verify(&graph, given).unwrap().is_optimal() && found.count() <= k);
                let worth = |&(size, weight): &(u32, f64)| given.map_or(size.into(), |_| weight);
                assert_eq!(found.weight(), sets.iter().map(worth).fold(0.0, f64::max));
            }
            let spanning = sets.iter().filter(|&&(size, _)| size == k * (n - 1));
            match (
                cheapest_trees(&graph, k, &weights, &control).unwrap(),
                spanning.map(|set| set.1).reduce(f64::min),
            ) {
                (Cheapest::Trees(found), Some(least)) => {
                    assert!(found.verify(&graph, Some(&weights)).unwrap().is_optimal());
                    assert_eq!((found.weight(), found.count()), (least, k));
                    feasible += 1;
                }
                (Cheapest::TooFew(most), None) => assert!(most.upper_bound() < k),
                other => panic!("{other:?}"),
            }
        }
        assert!((200..550).contains(&feasible), "{feasible}");
    }

    #[test]
    fn a_graph_that_just_fits_costs_what_its_forests_do() {
        for seed in 0..40 {
            let ((graph, recipe), [whole, part]) =
                (compose(seed, 20_000), [Control::new(), Control::new()]);
            let k = forests::forests(&graph, ForestMethod::Exact, &whole)
                .unwrap()
                .value();
            let found = heaviest_forests(&graph, k, None, &part).unwrap();
            assert_eq!(found.covered_edges(), graph.edge_count());
            assert!(
                found.verify(&graph, None).unwrap().is_optimal() && part.steps() <= whole.steps(),
                "{recipe}"
            );
        }
    }

    #[test]
    fn a_torus_with_two_edges_too_many_takes_few_steps() {
        let (graph, control) = (Graph::simple(160_000, torus(400)).unwrap(), Control::new());
        let found = heaviest_forests(&graph, 2, None, &control).unwrap();
        assert_eq!(found.covered_edges(), graph.edge_count() - 2);
        assert!(found.verify(&graph, None).unwrap().is_optimal());
        let steps = control.steps() / graph.edge_count();
        assert!(steps < 40, "{steps}");
    }

    #[test]
    fn larger_runs_are_proved_and_stopped_ones_have_true_bounds() {
        let mut stopped = 0;
        for seed in 0..150 {
            let ((graph, recipe), mut rng) = (compose(seed, 6000), fastrand::Rng::with_seed(seed));
            let weights: Vec<f64> = graph.edges().iter().map(|_| rng.f64()).collect();
            let (k, hurried) = (rng.u32(1..6), || {
                Control::new().stopping_after(seed as usize * 200)
            });
            let [best, quick] = [Control::new(), hurried()]
                .map(|control| heaviest_forests(&graph, k, Some(&weights), &control).unwrap());
            assert!(
                best.verify(&graph, Some(&weights)).unwrap().is_optimal(),
                "{recipe}"
            );
            assert_eq!(
                quick.verify(&graph, Some(&weights)).unwrap().is_optimal(),
                quick.is_optimal()
            );
            assert!(
                quick.weight() <= best.weight() && best.weight() <= quick.bound() + 1e-9,
                "{recipe}"
            );
            stopped += usize::from(!quick.is_optimal());

            if let [Cheapest::Trees(best), Cheapest::Trees(quick)] = [Control::new(), hurried()]
                .map(|control| cheapest_trees(&graph, k, &weights, &control).unwrap())
            {
                assert!(
                    best.verify(&graph, Some(&weights)).unwrap().is_optimal(),
                    "{recipe}"
                );
                assert!(quick.verify(&graph, Some(&weights)).is_ok());
                assert!(
                    quick.bound() - 1e-9 <= best.weight() && best.weight() <= quick.weight(),
                    "{recipe}"
                );
            }
        }
        assert!(stopped > 20, "{stopped}");
    }
}
