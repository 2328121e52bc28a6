//! The checks of an orientation against edge weights and against capacities.

use super::verdict::{Amount, Verdict};
use super::{Rejection, key, mask, match_edges, orientation, same_length, witness};
use crate::model::Graph;

/// The head of each of `edges`, which are the `arcs` in another order.
fn heads(arcs: &[[u32; 2]], edges: &[[u32; 2]]) -> Vec<u32> {
    let [by_arc, by_edge] = [arcs, edges].map(|rows| {
        let mut order: Vec<u32> = (0..rows.len() as u32).collect();
        order.sort_by_key(|&row| key(&rows[row as usize]));
        order
    });
    let mut heads = vec![0; edges.len()];
    for (arc, edge) in by_arc.into_iter().zip(by_edge) {
        heads[edge as usize] = arcs[arc as usize][1];
    }
    heads
}

/// Passes when each of the `edges` has a weight that is not negative, and their sum is finite.
pub(super) fn check_weights(
    edges: &[[u32; 2]],
    weights: &[f64],
    least: f64,
) -> Result<(), Rejection> {
    same_length(edges.len(), weights.len())?;
    let mut total = 0.0;
    for (&edge, &weight) in edges.iter().zip(weights) {
        total += weight.abs();
        if weight < least || !total.is_finite() {
            return Err(Rejection::BadWeight { edge });
        }
    }
    Ok(())
}

pub(super) fn weighted(
    graph: &Graph,
    arcs: &[[u32; 2]],
    edges: &[[u32; 2]],
    weights: &[f64],
    set: Option<&[u32]>,
) -> Result<Verdict, Rejection> {
    match_edges(graph, arcs, true)?;
    match_edges(graph, edges, true)?;
    check_weights(edges, weights, 0.0)?;
    let mut loads = vec![0.0; graph.vertex_count()];
    for (head, weight) in heads(arcs, edges).into_iter().zip(weights) {
        loads[head as usize] += weight;
    }
    let value = Amount::Weight(loads.into_iter().fold(0.0, f64::max));
    let heaviest = Amount::Weight(weights.iter().copied().fold(0.0, f64::max));
    let verdict = Verdict {
        optimal: (heaviest == value).then_some(true),
        ..Verdict::of(value)
    };
    let Some(set) = set else {
        return Ok(verdict);
    };
    let (found, inside) = (witness(graph, set)?, mask(graph, set)?);
    let within = edges
        .iter()
        .zip(weights)
        .filter(|(edge, _)| edge.iter().all(|&end| inside[end as usize]));
    let mean = Amount::Weight(
        within.fold(0.0, |sum, (_, weight)| sum + weight) / found.vertices.max(1) as f64,
    );
    let bound = if mean.agrees_with(value) { value } else { mean };
    Ok(Verdict {
        bound: Some(bound),
        witness: Some(found),
        ..verdict
    })
}

pub(super) fn within(
    graph: &Graph,
    arcs: &[[u32; 2]],
    capacities: &[u32],
) -> Result<Verdict, Rejection> {
    same_length(graph.vertex_count(), capacities.len())?;
    let largest = orientation(graph, arcs)?;
    let loads = (0..).zip(super::indegrees(graph, arcs).into_iter().zip(capacities));
    match loads
        .into_iter()
        .find(|(_, (load, capacity))| load > *capacity)
    {
        Some((vertex, (load, &capacity))) => Err(Rejection::Overloaded {
            vertex,
            load,
            capacity,
        }),
        None => Ok(Verdict::of(Amount::Count(largest))),
    }
}

pub(super) fn infeasible(
    graph: &Graph,
    set: &[u32],
    capacities: &[u32],
) -> Result<Verdict, Rejection> {
    same_length(graph.vertex_count(), capacities.len())?;
    let found = witness(graph, set)?;
    let members = mask(graph, set)?
        .into_iter()
        .zip(capacities)
        .filter(|(inside, _)| *inside);
    match members.map(|(_, &capacity)| u64::from(capacity)).sum() {
        room if room < found.edges as u64 => Ok(Verdict {
            witness: Some(found),
            ..Verdict::of(Amount::Count(room as u32))
        }),
        room => Err(Rejection::EnoughRoom { set: found, room }),
    }
}
