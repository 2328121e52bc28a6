//! Seeded graphs and brute force, for the tests.

use fastrand::Rng;

use crate::model::{Goal, Graph, Shape};
use crate::verify::{Rejection, measure};

/// How many forests the checker counts, if edge `e` of `graph` is in forest `forest_of[e]`.
pub fn count_forests(graph: &Graph, forest_of: &[u32]) -> Result<u32, Rejection> {
    let solution = Shape::Classes(forest_of.into());
    let found = measure(graph, &Goal::Forests.into(), (&solution, None), false)?;
    Ok(found.value.count())
}

fn graph(n: u32, edges: Vec<[u32; 2]>, multi: bool) -> Graph {
    let build = if multi { Graph::multi } else { Graph::simple };
    build(n as usize, edges).unwrap()
}

/// `draws` random pairs on `n` vertices, less loops and, unless `multi`, less repeats.
pub fn random_graph(rng: &mut Rng, n: u32, draws: usize, multi: bool) -> Graph {
    let edges = (0..draws).map(|_| [rng.u32(..n), rng.u32(..n)]).collect();
    graph(n, edges, multi)
}

/// Like [`random_graph`], but a few vertices get most of the edges.
pub fn skewed_graph(rng: &mut Rng, n: u32, draws: usize, multi: bool) -> Graph {
    let mut vertex = || (f64::from(n) * rng.f64().powi(4)) as u32;
    let edges = (0..draws).map(|_| [vertex(), vertex()]).collect();
    graph(n, edges, multi)
}

/// A graph of 2 to 10 vertices and any density, small enough for [`subgraphs`].
pub fn small_graph(rng: &mut Rng, multi: bool) -> Graph {
    let n = rng.u32(2..=10);
    let draws = rng.usize(..=(n * n) as usize);
    random_graph(rng, n, draws, multi)
}

/// The edges of the complete graph on `0..n`.
pub fn clique(n: u32) -> Vec<[u32; 2]> {
    (0..n).flat_map(|v| (0..v).map(move |u| [u, v])).collect()
}

/// A maximal planar graph: vertices stacked into faces, then mixed by diagonal flips.
pub fn triangulation(rng: &mut Rng, n: u32) -> Vec<[u32; 2]> {
    // Maps each directed edge to the third corner of the face on its left.
    let mut apex = std::collections::BTreeMap::new();
    let face = |apex: &mut std::collections::BTreeMap<_, _>, [a, b, c]: [u32; 3]| {
        apex.extend([([a, b], c), ([b, c], a), ([c, a], b)])
    };
    let mut edges = vec![[0, 1], [1, 2], [2, 0]];
    face(&mut apex, [0, 1, 2]);
    face(&mut apex, [2, 1, 0]);
    for v in 3..n {
        let [a, b] = edges[rng.usize(..edges.len())];
        let c = apex[&[a, b]];
        for [x, y] in [[a, b], [b, c], [c, a]] {
            face(&mut apex, [x, y, v]);
            edges.push([x, v]);
        }
    }
    for _ in 0..10 * n {
        let at = rng.usize(..edges.len());
        let [a, b] = edges[at];
        let (c, d) = (apex[&[a, b]], apex[&[b, a]]);
        if c != d && !apex.contains_key(&[c, d]) {
            apex.remove(&[a, b]);
            apex.remove(&[b, a]);
            face(&mut apex, [a, d, c]);
            face(&mut apex, [b, c, d]);
            edges[at] = [c, d];
        }
    }
    edges
}

/// `(vertices, edges)` of every non-empty induced subgraph.
pub fn subgraphs(graph: &Graph) -> impl Iterator<Item = (usize, usize)> + '_ {
    (1u32..1 << graph.vertex_count()).map(|set| {
        let inside = graph
            .edges()
            .iter()
            .filter(|&&[u, v]| set >> u & set >> v & 1 == 1);
        (set.count_ones() as usize, inside.count())
    })
}

/// Γ by the formula of Nash-Williams.
pub fn arboricity(graph: &Graph) -> u32 {
    subgraphs(graph)
        .filter(|&(n, _)| n > 1)
        .map(|(n, m)| m.div_ceil(n - 1) as u32)
        .max()
        .unwrap_or(0)
}

/// p as the ceiling of the maximum density.
pub fn pseudoarboricity(graph: &Graph) -> u32 {
    subgraphs(graph)
        .map(|(n, m)| m.div_ceil(n) as u32)
        .max()
        .unwrap_or(0)
}

/// A square grid whose rows and columns are rings of this `length`.
pub fn torus(length: u32) -> Vec<[u32; 2]> {
    let n = length * length;
    let edges = |v| {
        [
            [v, (v + length) % n],
            [v, v / length * length + (v + 1) % length],
        ]
    };
    (0..n).flat_map(edges).collect()
}
