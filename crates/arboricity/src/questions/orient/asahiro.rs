//! The orientation of Asahiro, Miyano, Ono and Zenmyo, with the paper's faster implementation.
//!
//! With l the density of what is left, vertices of degree below ⌈2l⌉ are peeled off and own their
//! edges. That ends with nothing or with a regular graph, which Euler tours orient evenly. No
//! indegree exceeds ⌈2d*⌉ − 1 if d* > ½. Linear time.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::engines::peel::{Core, OrientedCore, Peeling, Remainder};
use crate::model::graph::{Adjacency, trails};
use crate::model::{Error, Graph, Orientation, Per, Result};
use crate::verify::{self, Amount, Claim, Rejection, Verdict};

/// The regular core at which the peeling stops, if any, oriented along Euler tours.
pub(super) fn asahiro<'a>(peeling: &'a Peeling, remainder: Remainder<'a>) -> OrientedCore<'a> {
    let mut rest = peeling.degrees();
    let mut edges: usize = rest.iter().map(|&degree| degree as usize).sum();
    let mut limit = peeling.degeneracy();
    while let Some(&smallest) = rest.first() {
        let threshold = (2 * edges).div_ceil(rest.len()) as u32;
        if smallest >= threshold {
            limit = smallest.saturating_sub(1);
            break;
        }
        let peeled = rest
            .iter()
            .take_while(|&&degree| degree < threshold)
            .count();
        edges -= rest[..peeled]
            .iter()
            .map(|&degree| degree as usize)
            .sum::<usize>();
        rest = &rest[peeled..];
    }
    let core = Core::new(peeling, remainder, limit);
    let mut reversed = vec![false; core.graph.edge_count()];
    trails(&Adjacency::new(&core.graph), |from, step, _| {
        reversed[step.edge as usize] = step.neighbor < from
    });
    OrientedCore {
        core,
        orientation: Orientation::from_reversed(reversed),
        witness: peeling.densest_suffix(Per::Vertex),
    }
}

/// An orientation of a graph with edge weights, and a bound on how much better one could do.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct WeightedOrientation {
    /// The direction of every edge.
    pub orientation: Orientation,
    /// The largest total weight that one vertex owns. It is at most twice `lower_bound`.
    pub value: f64,
    /// The total weight inside `witness`, per vertex: no orientation has a smaller value.
    pub lower_bound: f64,
    /// The vertices that prove `lower_bound`, in ascending order.
    pub witness: Vec<u32>,
}

impl WeightedOrientation {
    /// Has the checker confirm this answer for `graph` and its `weights`, with its value and its bound.
    pub fn verify(&self, graph: &Graph, weights: &[f64]) -> Result<Verdict, Rejection> {
        let arcs = &super::arcs(&self.orientation, graph)?;
        let claim = Claim::WeightedOrientation {
            arcs,
            edges: graph.edges(),
            weights,
            witness: Some(&self.witness),
        };
        verify::check(graph, claim)?.confirm(
            Amount::Weight(self.value),
            Some(Amount::Weight(self.lower_bound)),
        )
    }
}

/// Orients `graph` so that no vertex owns more than twice the weight that it must, up to rounding.
///
/// A priority queue removes the vertex of least weighted degree, which is at most twice the density
/// of what is left. The queue is a binary heap, so the time is O(m log n).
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
    Error::check_weights(graph, weights)?;
    let (n, adjacency) = (graph.vertex_count(), Adjacency::new(graph));
    let mut degree: Vec<f64> = (0..n as u32)
        .map(|v| adjacency[v].iter().map(|i| weights[i.edge as usize]).sum())
        .collect();
    // Floats that are not negative are ordered as their bits are.
    let entry = |degree: f64, v: u32| Reverse((degree.max(0.0).abs().to_bits(), v));
    let mut queue: BinaryHeap<_> = degree
        .iter()
        .zip(0..)
        .map(|(&degree, v)| entry(degree, v))
        .collect();
    let (mut removed, mut reversed) = (vec![false; n], vec![false; graph.edge_count()]);
    let mut order = Vec::with_capacity(n);
    while let Some(Reverse((_, v))) = queue.pop() {
        if std::mem::replace(&mut removed[v as usize], true) {
            continue;
        }
        let mut load = 0.0;
        for step in adjacency[v]
            .iter()
            .filter(|step| !removed[step.neighbor as usize])
        {
            let (edge, w) = (step.edge as usize, step.neighbor as usize);
            reversed[edge] = graph.edges()[edge][0] == v;
            load += weights[edge];
            degree[w] -= weights[edge];
            queue.push(entry(degree[w], step.neighbor));
        }
        order.push((v, load));
    }
    let (mut value, mut lower_bound, mut inside, mut size) = (0.0f64, 0.0, 0.0, 0);
    for (len, &(_, load)) in (1..).zip(order.iter().rev()) {
        (value, inside) = (value.max(load), inside + load);
        if inside / len as f64 > lower_bound {
            (lower_bound, size) = (inside / len as f64, len);
        }
    }
    let mut witness: Vec<u32> = order[n - size..].iter().map(|&(v, _)| v).collect();
    witness.sort_unstable();
    Ok(WeightedOrientation {
        orientation: Orientation::from_reversed(reversed),
        value,
        lower_bound,
        witness,
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Control;
    use crate::questions::method::OrientMethod;
    use crate::questions::orient::orient;
    use crate::tests::graphs::{clique, random_graph, small_graph, subgraphs};

    #[test]
    fn indegrees_stay_below_twice_the_density() {
        let mut rng = fastrand::Rng::with_seed(1);
        let cliques = (2..9).map(|n| Graph::simple(n as usize, clique(n)).unwrap());
        for graph in cliques.chain((0..3000).map(|round| small_graph(&mut rng, round % 2 == 0))) {
            let twice = subgraphs(&graph)
                .map(|(n, m)| (2 * m).div_ceil(n) as u32)
                .max()
                .unwrap();
            let value = orient(&graph, OrientMethod::Asahiro, &Control::new())
                .unwrap()
                .value();
            assert!(value < twice.max(2), "{graph:?}");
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
