//! The checks of an orientation against edge weights and against capacities.

use super::{Rejection, entry, mask, reject, same_length, span};
use crate::model::{Amount, Bounds, Graph, Orientation, Question, decimal_sum};

/// A sum of weights in floating point is within this factor of the true one.
const NEAR: f64 = 1.0 - 1e-6;

/// How many edges each vertex owns.
pub(super) fn counted(graph: &Graph, owners: &Orientation) -> Result<Vec<u32>, Rejection> {
    same_length(graph.edge_count(), owners.reversed().len())?;
    Ok(owners.indegrees(graph))
}

/// The decimal that `weight` stands for, in units of ten to the power `unit`: rounded down, and rounded up.
fn in_units(weight: f64, unit: i32) -> [u128; 2] {
    let (digits, exponent) = if weight.fract() == 0.0 && weight < 1e15 {
        (weight as u128, 0)
    } else {
        let text = format!("{weight:e}");
        let (mantissa, exponent) = text.split_once('e').expect("it is formatted so");
        let digits = mantissa.replace('.', "");
        let exponent = exponent.parse::<i32>().expect("so too") + 1 - digits.len() as i32;
        (digits.parse().expect("there are at most 17"), exponent)
    };
    let power = 10u128.saturating_pow(exponent.abs_diff(unit));
    match exponent >= unit {
        true => [digits * power; 2],
        false => [digits / power, digits.div_ceil(power)],
    }
}

/// Whatever is near the largest load is added again in whole units, 27 digits below the heaviest weight. Loads are
/// rounded up and the witness down, so that no rounding makes an orientation optimal.
pub(super) fn weighted(
    graph: &Graph,
    owners: &Orientation,
    weights: &[f64],
    set: Option<&[u32]>,
) -> Result<Bounds, Rejection> {
    same_length(graph.edge_count(), owners.reversed().len())?;
    let owned = || owners.arcs(graph).map(|[_, v]| v as usize).zip(weights);
    let mut loads = vec![0.0; graph.vertex_count()];
    owned().for_each(|(owner, weight)| loads[owner] += weight);
    let [heaviest, top] = [weights, &loads].map(|list| list.iter().copied().fold(0.0, f64::max));
    let unit = heaviest.log10().max(-330.0) as i32 - 27;
    let mut exact = vec![0; loads.len()];
    for (owner, &weight) in owned().filter(|&(owner, _)| loads[owner] >= NEAR * top) {
        exact[owner] += in_units(weight, unit)[1];
    }
    let most = exact.into_iter().max().unwrap_or(0);
    let value: f64 = format!("{most}e{unit}").parse().expect("it is a number");
    let mut bounds = Bounds::new(Amount::Weight(value), None, None);
    bounds.is_optimal = most <= in_units(heaviest, unit)[0];
    if let Some(set) = set {
        let (size, inside) = (span(graph, set)?, mask(graph, set)?);
        let edges = graph.edges().iter().zip(weights);
        let within = edges.filter(|(edge, _)| edge.iter().all(|&end| inside[end as usize]));
        let (within, count) = (within.map(|(_, &weight)| weight), size.vertices.max(1));
        let mean = decimal_sum(within.clone(), count);
        let units = within.map(|weight| in_units(weight, unit)[0]);
        let is_met = mean >= NEAR * value && most <= units.sum::<u128>() / count as u128;
        let bound = if is_met {
            value
        } else {
            mean.min(value.next_down())
        };
        (bounds.bound, bounds.witness) = (Some(Amount::Weight(bound)), Some(size));
        bounds.is_optimal |= is_met;
    }
    Ok(bounds)
}

/// A search that was `stopped` claims no more than an orientation.
pub(super) fn within(
    graph: &Graph,
    question: &Question,
    owners: &Orientation,
    stopped: bool,
) -> Result<Bounds, Rejection> {
    same_length(graph.vertex_count(), question.capacities.len())?;
    let mut loads = counted(graph, owners)?;
    for &vertex in &question.loops {
        *entry(&mut loads, vertex)? += 1;
    }
    let mut limits = (0..).zip(loads.iter().zip(&question.capacities));
    match limits.find(|(_, (load, capacity))| load > capacity && !stopped) {
        Some((vertex, (load, capacity))) => {
            let degree = question.degree();
            let words = format!("vertex @ has {degree} {load} and capacity {capacity}");
            reject([vertex], words)
        }
        None => Ok(Bounds::new(
            loads.into_iter().max().unwrap_or(0),
            None,
            None,
        )),
    }
}

/// The value is the capacity that the `set` has.
pub(super) fn overfull(
    graph: &Graph,
    question: &Question,
    set: &[u32],
) -> Result<Bounds, Rejection> {
    same_length(graph.vertex_count(), question.capacities.len())?;
    let (mut size, mut inside) = (span(graph, set)?, mask(graph, set)?);
    for &vertex in &question.loops {
        size.edges += usize::from(*entry(&mut inside, vertex)?);
    }
    let members = inside.into_iter().zip(&question.capacities);
    let room = members.map(|(inside, &capacity)| u64::from(capacity) * u64::from(inside));
    match room.sum::<u64>() {
        room if room < size.edges as u64 => Ok(Bounds::new(room as u32, None, Some(size))),
        room => reject([], size.with_room(room)),
    }
}
