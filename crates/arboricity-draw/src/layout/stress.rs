//! Minimises the stress of one component by stochastic gradient descent (Zheng, Pawar and Goodman).
//!
//! An edge between vertices with different neighbourhoods is longer, which opens up hubs. A small component has a term
//! for each pair of vertices, and a few seeded starts. A large one has terms for its edges, and for each vertex with
//! each of some far-flung *pivots*, which stand for the vertices near them (Ortmann, Klimenta and Brandes).

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use fastrand::Rng;

use super::{Point, apart, neighbors, relax};

/// The step size falls over 2^`HALVINGS` passes, so that its ratio is a repeated square root.
const HALVINGS: u32 = 6;
/// Small components get more starts: about this many terms in all.
const TERM_BUDGET: usize = 60_000;
/// With more vertices than this, only so many are pivots.
const MOST_FOR_ALL_PAIRS: usize = 400;
const PIVOTS: usize = 100;
/// The edges of a vertex together stand for at least so many near pairs, or a mesh would ripple between the pivots.
const MESH_STIFFNESS: usize = 32;

/// Two vertices should be `wanted` apart.
#[derive(Clone, Copy)]
struct Term {
    ends: [u32; 2],
    wanted: f32,
    /// For how many pairs it stands.
    weight: f32,
    /// Whether the second end is a pivot, which this term does not move.
    is_anchored: bool,
}

/// For each vertex its neighbours, with the length of the edge.
type Lengths = Vec<Vec<(usize, f64)>>;

/// A point for each of the `n` vertices of a connected graph.
pub fn least(n: usize, edges: &[[usize; 2]], rng: &mut Rng) -> Vec<Point> {
    let lengths = lengths(n, edges);
    let mut terms = if n <= MOST_FOR_ALL_PAIRS {
        all_pairs(&lengths)
    } else {
        edges_and_pivots(&lengths)
    };
    let starts = (TERM_BUDGET / terms.len().max(1)).clamp(1, 12.min(n));
    let descents = (0..starts).map(|_| descend(n, &mut terms, rng));
    descents
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .map_or_else(Vec::new, |(_, points)| points)
}

/// The stress and the points of one descent.
fn descend(n: usize, terms: &mut [Term], rng: &mut Rng) -> (f64, Vec<Point>) {
    let diameter = terms
        .iter()
        .map(|term| f64::from(term.wanted))
        .fold(1.0, f64::max);
    let (mut step, last_step) = (diameter * diameter, 0.01);
    let decay = (0..HALVINGS).fold(last_step / step, |ratio, _| ratio.sqrt());
    let mut points: Vec<Point> = (0..n).map(|_| [rng.f64(), rng.f64()]).collect();
    for _ in 0..1 << HALVINGS {
        rng.shuffle(terms);
        for term in &*terms {
            let (ends, wanted) = (term.ends.map(|end| end as usize), f64::from(term.wanted));
            let second = points[ends[1]];
            let share = step * f64::from(term.weight) / (wanted * wanted);
            relax(&mut points, ends, wanted, share.min(1.0));
            if term.is_anchored {
                points[ends[1]] = second;
            }
        }
        step *= decay;
    }
    let error = |term: &Term| {
        let [a, b] = term.ends.map(|end| points[end as usize]);
        apart(a, b) / f64::from(term.wanted) - 1.0
    };
    (
        terms.iter().map(error).map(|error| error * error).sum(),
        points,
    )
}

fn term(ends: [usize; 2], wanted: f64, weight: usize) -> Term {
    Term {
        ends: ends.map(|end| end as u32),
        wanted: wanted as f32,
        weight: weight as f32,
        is_anchored: false,
    }
}

fn all_pairs(lengths: &Lengths) -> Vec<Term> {
    let earlier = |u| {
        distances(lengths, u)
            .into_iter()
            .take(u)
            .enumerate()
            .map(move |(v, far)| term([u, v], far, 1))
    };
    (0..lengths.len()).flat_map(earlier).collect()
}

fn edges_and_pivots(lengths: &Lengths) -> Vec<Term> {
    let n = lengths.len();
    // Each pivot is the vertex that is farthest from those before it.
    let (mut pivots, mut nearest, mut next) = (Vec::new(), vec![(f64::INFINITY, 0); n], 0);
    for _ in 0..PIVOTS {
        let distances = distances(lengths, next);
        for (nearest, &far) in nearest
            .iter_mut()
            .zip(&distances)
            .filter(|(nearest, far)| **far < nearest.0)
        {
            *nearest = (far, next);
        }
        pivots.push((next, distances));
        next = (0..n)
            .max_by(|&a, &b| nearest[a].0.total_cmp(&nearest[b].0))
            .unwrap_or(0);
    }
    let mut terms = Vec::new();
    for (pivot, distances) in pivots {
        let mut region: Vec<f64> = nearest
            .iter()
            .filter(|near| near.1 == pivot)
            .map(|near| near.0)
            .collect();
        region.sort_by(f64::total_cmp);
        let crowd = |far: f64| region.partition_point(|&near| near <= far / 2.0);
        let others = distances
            .into_iter()
            .enumerate()
            .filter(|&(v, _)| v != pivot);
        terms.extend(others.map(|(v, far)| Term {
            is_anchored: true,
            ..term([v, pivot], far, crowd(far))
        }));
    }
    let stiffness = (MESH_STIFFNESS * n).div_ceil(lengths.iter().map(Vec::len).sum());
    for (u, own) in lengths.iter().enumerate() {
        terms.extend(
            own.iter()
                .filter(|&&(v, _)| u < v)
                .map(|&(v, length)| term([u, v], length, stiffness)),
        );
    }
    terms
}

/// Each edge is as long as the fourth root of the number of vertices that are adjacent to just one of its ends.
fn lengths(n: usize, edges: &[[usize; 2]]) -> Lengths {
    let (neighbors, mut lengths) = (neighbors(n, edges), vec![Vec::new(); n]);
    let mut adjacent_to = vec![n; n];
    for (u, own) in neighbors.iter().enumerate() {
        own.iter().for_each(|&v| adjacent_to[v] = u);
        for &v in own
            .iter()
            .filter(|&&v| (neighbors[v].len(), v) < (own.len(), u))
        {
            let shared = neighbors[v]
                .iter()
                .filter(|&&w| adjacent_to[w] == u)
                .count();
            let length = ((own.len() + neighbors[v].len() - 2 * shared) as f64)
                .sqrt()
                .sqrt();
            lengths[u].push((v, length));
            lengths[v].push((u, length));
        }
    }
    lengths
}

/// Dijkstra's algorithm. Floats that are not negative are ordered as their bits are.
fn distances(lengths: &Lengths, source: usize) -> Vec<f64> {
    let mut distances = vec![f64::INFINITY; lengths.len()];
    let mut heap = BinaryHeap::from([Reverse((0, source))]);
    distances[source] = 0.0;
    while let Some(Reverse((bits, u))) = heap.pop() {
        let far = f64::from_bits(bits);
        for &(v, length) in if far == distances[u] {
            &lengths[u][..]
        } else {
            &[]
        } {
            if far + length < distances[v] {
                distances[v] = far + length;
                heap.push(Reverse((distances[v].to_bits(), v)));
            }
        }
    }
    distances
}
