//! Checks an orientation against capacities or edge weights.

use std::collections::HashMap;

use arboricity::Graph;
use arboricity::verify::{self, Rejection};

use crate::capacity;
use crate::summary::{Answer, weighted_proof};

/// How far apart two sums of weights may be, relatively, and still count as equal.
const ROUNDING: f64 = 1e-12;

/// The first vertex that `arcs`, which orient the graph, load beyond its capacity, and its load.
pub fn overloaded(arcs: &[[u32; 2]], capacities: &[u32]) -> Option<(u32, u32)> {
    let mut loads = vec![0; capacities.len()];
    for &[_, head] in arcs {
        loads[head as usize] += 1;
    }
    (0..)
        .zip(loads)
        .find(|&(vertex, load)| load > capacities[vertex as usize])
}

/// Checks that `vertices` hold more edges than capacity, so that no orientation fits.
pub fn infeasible(
    graph: &Graph,
    vertices: &[u32],
    capacities: &[u32],
) -> Result<Answer, Rejection> {
    let found = verify::witness(graph, vertices)?;
    let (room, size) = capacity::room(capacities, &distinct(vertices), found.edges);
    Ok(if found.edges as u64 > room {
        Answer::new(format!("Valid: no orientation fits, since {size}."))
            .with_witness(found.vertices, found.edges)
    } else {
        Answer::rejected(size)
    })
}

/// The largest weight that a vertex takes under `arcs`, which orient the simple `graph`.
pub fn weighted(
    graph: &Graph,
    arcs: &[[u32; 2]],
    weights: &[f64],
    witness: Option<&[u32]>,
) -> Result<Answer, Rejection> {
    let key = |&[u, v]: &[u32; 2]| [u.min(v), u.max(v)];
    let heads: HashMap<[u32; 2], u32> = arcs.iter().map(|arc| (key(arc), arc[1])).collect();
    let mut loads = vec![0.0; graph.vertex_count()];
    for (edge, weight) in graph.edges().iter().zip(weights) {
        loads[heads[&key(edge)] as usize] += weight;
    }
    let value = loads.into_iter().fold(0.0, f64::max);
    let text = format!("Valid: an orientation with maximum weighted degree {value}.");
    let Some(witness) = witness else {
        return Ok(Answer::new(text).with("value", value));
    };
    let found = verify::witness(graph, witness)?;
    let witness = distinct(witness);
    let is_inside = |edge: &[u32; 2]| edge.iter().all(|end| witness.binary_search(end).is_ok());
    let inside = graph
        .edges()
        .iter()
        .zip(weights)
        .filter(|(edge, _)| is_inside(edge));
    let lower = inside.fold(0.0, |sum, (_, weight)| sum + weight) / found.vertices.max(1) as f64;
    let lower = if lower >= value * (1.0 - ROUNDING) {
        value
    } else {
        lower
    };
    let proof = weighted_proof(value, lower, found.vertices);
    Ok(Answer::new(format!("{text}\n{proof}"))
        .with_bounds(value, lower)
        .with_witness(found.vertices, found.edges))
}

fn distinct(vertices: &[u32]) -> Vec<u32> {
    let mut vertices = vertices.to_vec();
    vertices.sort_unstable();
    vertices.dedup();
    vertices
}
