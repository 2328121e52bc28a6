//! The orientation of Asahiro, Miyano, Ono and Zenmyo for edges with weights.

use super::asahiro::along_trails;
use crate::model::graph::{Adjacency, Subgraph, marked};
use crate::model::{Amount, Answer, Error, Goal, Graph, Orientation, Question, Result, Shape};
use crate::structures::FibonacciHeap;
use crate::verify::{self, Rejection, Verdict};

/// An orientation of a graph with edge weights, and a bound on how much better one could do.
#[derive(Clone, Debug, PartialEq)]
pub struct WeightedOrientation {
    /// The direction of every edge.
    pub orientation: Orientation,
    /// The largest total weight that one vertex owns. It is at most twice `lower_bound`.
    pub value: f64,
    /// The total weight inside `witness`, per vertex: no orientation has a smaller value.
    pub lower_bound: f64,
    /// The vertices that prove `lower_bound`, in ascending order.
    pub witness: Vec<u32>,
    /// The largest weight. Some vertex owns it, so no orientation has a smaller value than this either.
    pub heaviest_edge: f64,
    bounds: Verdict,
}

impl WeightedOrientation {
    /// Whether the value meets one of the two lower bounds.
    pub fn is_optimal(&self) -> bool {
        self.bounds.is_optimal()
    }

    /// Has the checker confirm this answer for `graph` and its `weights`, with its value and its bound.
    pub fn verify(&self, graph: &Graph, weights: &[f64]) -> Result<Verdict, Rejection> {
        let (owners, set) = (self.orientation.clone(), self.witness.clone());
        let mut answer = Answer::new(
            Goal::WeightedOrientation,
            Shape::Owners(owners),
            Some(Shape::Set(set)),
            self.bounds,
        );
        answer.question.weights = Some(weights.to_vec().into());
        answer.bounds.value = Amount::Weight(self.value);
        answer.bounds.bound = Some(Amount::Weight(self.lower_bound));
        verify::check(graph, &answer)
    }
}

/// Orients `graph` so that no vertex owns more than twice the weight that it must, up to rounding.
///
/// With positive whole weights, and l the witness's weight per vertex, no vertex owns more than the larger of
/// the heaviest edge and ⌈2l⌉ − 1. A Fibonacci heap removes the vertex of least weighted degree while that is below
/// twice the density of what is left. The rest is regular. Along Euler tours each of its vertices is rid of one
/// edge, unless it has only one. O(m + n log n) time.
///
/// ```
/// use arboricity::{Graph, Repeats, orient_weighted};
///
/// let triangle = Graph::from_pairs([(0, 1), (1, 2), (2, 0)], Repeats::Merge)?;
/// let weights = [4.0, 1.0, 1.0];
/// let answer = orient_weighted(&triangle, &weights)?;
/// assert!(answer.value <= 2.0 * answer.lower_bound);
/// answer.verify(&triangle, &weights)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn orient_weighted(graph: &Graph, weights: &[f64]) -> Result<WeightedOrientation> {
    graph.require_no_loops()?;
    let question = Question {
        weights: Some(weights.to_vec().into()),
        ..Goal::WeightedOrientation.into()
    };
    let answer = by_weight(graph, weights, &question)?;
    let (heaviest_edge, bounds) = (answer.heaviest_edge(), answer.bounds);
    let (Shape::Owners(orientation), Some(Shape::Set(witness))) = (answer.solution, answer.proof)
    else {
        unreachable!("those are the shapes of this goal")
    };
    Ok(WeightedOrientation {
        orientation,
        value: bounds.value.to_f64(),
        lower_bound: bounds.bound.map_or(0.0, Amount::to_f64),
        witness,
        heaviest_edge,
        bounds,
    })
}

/// [`orient_weighted`] for a `question` with these `weights`. The checker adds them up, as it does so exactly.
pub(crate) fn by_weight(graph: &Graph, weights: &[f64], question: &Question) -> Result<Answer> {
    Error::check_weights(graph, weights)?;
    let (n, adjacency) = (graph.vertex_count(), Adjacency::new(graph));
    let degree = |v| {
        adjacency[v]
            .iter()
            .map(|step| weights[step.edge as usize])
            .sum()
    };
    let mut queue = FibonacciHeap::new((0..n as u32).map(degree));
    let (mut is_left, mut reversed) = (vec![true; n], vec![false; graph.edge_count()]);
    let (mut order, mut weight_left) = (Vec::with_capacity(n), weights.iter().sum::<f64>());
    while let Some((v, least)) = queue.pop() {
        // With one rounding only, the sign is exact for whole weights.
        if (least / 2.0).mul_add((n - order.len()) as f64, -weight_left) >= 0.0 {
            break;
        }
        is_left[v as usize] = false;
        let mut load = 0.0;
        for step in adjacency[v]
            .iter()
            .filter(|step| is_left[step.neighbor as usize])
        {
            let edge = step.edge as usize;
            reversed[edge] = graph.edges()[edge][0] == v;
            load += weights[edge];
            queue.decrease(step.neighbor, weights[edge]);
        }
        order.push((v, load));
        weight_left -= load;
    }
    drop(adjacency);
    let Subgraph {
        graph: regular,
        vertices: mut witness,
        edges,
    } = Subgraph::induced(graph, marked(&is_left));
    for (&edge, back) in edges.iter().zip(along_trails(&regular).reversed) {
        reversed[edge as usize] = back;
    }

    // The witness is the densest of the sets that were left on the way.
    let mut inside: f64 = edges
        .iter()
        .map(|&edge| weights[edge as usize])
        .fold(0.0, |sum, weight| sum + weight);
    let (mut lower_bound, mut first) = (inside / witness.len().max(1) as f64, order.len());
    for (at, &(_, load)) in order.iter().enumerate().rev() {
        inside += load;
        if inside / (n - at) as f64 > lower_bound {
            (lower_bound, first) = (inside / (n - at) as f64, at);
        }
    }
    witness.extend(order[first..].iter().map(|&(v, _)| v));
    witness.retain(|_| lower_bound > 0.0);
    witness.sort_unstable();
    let (owners, proof) = (Orientation::from_reversed(reversed), Shape::Set(witness));
    let answer = verify::accept(
        graph,
        question.clone(),
        Shape::Owners(owners),
        Some(proof),
        false,
    );
    Ok(answer.expect("any owners are valid"))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::graphs::{clique, random_graph, small_graph};

    #[test]
    fn whole_weights_meet_the_bound_of_the_paper() {
        let mut rng = fastrand::Rng::with_seed(3);
        let cliques = (2..9).map(|n| Graph::simple(n as usize, clique(n)).unwrap());
        let graphs: Vec<Graph> = cliques
            .chain((0..3000).map(|round| small_graph(&mut rng, round % 2 == 0)))
            .collect();
        for (graph, most) in graphs
            .iter()
            .flat_map(|graph| [1, 2, 9].map(|most| (graph, most)))
        {
            let weights: Vec<f64> = graph
                .edges()
                .iter()
                .map(|_| rng.u8(1..=most).into())
                .collect();
            let answer = orient_weighted(graph, &weights).unwrap();
            assert_eq!(
                answer.verify(graph, &weights).unwrap().is_optimal(),
                answer.is_optimal()
            );
            assert!(
                answer.value
                    <= answer
                        .heaviest_edge
                        .max((2.0 * answer.lower_bound).ceil() - 1.0),
                "{graph:?} {weights:?}"
            );
        }
    }

    #[test]
    fn rounding_does_not_hide_an_optimum() {
        for (n, weight) in [(5, 0.1), (7, 0.3)] {
            let graph = Graph::simple(n as usize, clique(n)).unwrap();
            let weights = vec![weight; graph.edge_count()];
            let answer = orient_weighted(&graph, &weights).unwrap();
            assert!(answer.is_optimal(), "{answer:?}");
            assert!(answer.verify(&graph, &weights).unwrap().is_optimal());
        }
    }

    #[test]
    fn rounding_does_not_make_an_optimum() {
        let graph = Graph::simple(4, vec![[0, 1], [1, 2], [2, 0], [3, 0]]).unwrap();
        for (heavy, light) in [(1e13, 5.0), (1e17, 1.0), (1.0, 1e-40), (1e300, 1e-300)] {
            let question = Question {
                weights: Some(vec![heavy, heavy, heavy, light].into()),
                ..Goal::WeightedOrientation.into()
            };
            for is_apart in [false, true] {
                let owners = Orientation::from_reversed(vec![false, false, false, is_apart]);
                let parts = (&Shape::Owners(owners), Some(&Shape::Set(vec![0, 1, 2])));
                let found = verify::measure(&graph, &question, parts, false).unwrap();
                assert_eq!(found.is_optimal(), is_apart, "{heavy} {light}");
            }
        }
    }

    #[test]
    fn weighted_loads_are_within_twice_the_optimum() {
        let mut rng = fastrand::Rng::with_seed(2);
        for _ in 0..300 {
            let graph = random_graph(&mut rng, 6, 10, true);
            let weights: Vec<f64> = graph
                .edges()
                .iter()
                .map(|_| f64::from(rng.u8(..40)) / 4.0)
                .collect();
            let load = |orientation: &Orientation| {
                let mut loads = [0.0; 6];
                orientation
                    .arcs(&graph)
                    .zip(&weights)
                    .for_each(|([_, head], weight)| loads[head as usize] += weight);
                loads.into_iter().fold(0.0, f64::max)
            };
            let choice = |bits: u32| {
                Orientation::from_reversed((0..weights.len()).map(|e| bits >> e & 1 == 1).collect())
            };
            let best = (0..1 << weights.len())
                .map(|bits| load(&choice(bits)))
                .fold(f64::MAX, f64::min);
            let answer = orient_weighted(&graph, &weights).unwrap();
            assert_eq!(answer.value, load(&answer.orientation));
            assert!(answer.heaviest_edge <= best && (answer.value == best || !answer.is_optimal()));
            assert!(answer.lower_bound <= best && answer.value <= 2.0 * answer.lower_bound + 1e-9);
        }
        let edge = Graph::simple(2, vec![[0, 1]]).unwrap();
        assert!(
            [-1.0, f64::NAN, f64::INFINITY]
                .iter()
                .all(|&weight| orient_weighted(&edge, &[weight]).is_err())
        );
    }
}
