//! The checker's verdict, in words and as JSON.

use arboricity::verify::{Amount, Claim, Verdict};

use crate::capacity;
use crate::commands::{densest, pack};
use crate::flags::Degree;
use crate::summary::{Answer, forest_proof, fraction, orientation_proof, size, weighted_proof};
use crate::words::count;

/// Accepts `claim`, and says what its proof shows.
pub fn accepted(claim: Claim, verdict: Verdict, degree: Degree) -> Answer {
    let valid = |what: &str| Answer::new(format!("Valid: {what}."));
    let (vertices, edges) = verdict
        .witness
        .map_or((0, 0), |found| (found.vertices, found.edges));
    let whole = |amount: Amount| amount.to_f64() as u32;
    let (value, bound) = (whole(verdict.value), verdict.bound.map(whole));
    let bounded = |what: &str, proof: fn(u32, u32, usize, usize) -> String| match bound {
        Some(lower) => valid(what)
            .then(&proof(value, lower, vertices, edges))
            .with_bounds(value, lower)
            .with_witness(vertices, edges),
        None => valid(what).with("value", value),
    };
    match (claim, verdict.value) {
        (Claim::Forests { .. }, _) => bounded(&count(value, "forest"), forest_proof),
        (Claim::Pseudoforests { .. }, _) => {
            bounded(&count(value, "pseudoforest"), orientation_proof)
        }
        (Claim::WithinCapacities { .. }, _) => {
            valid("an orientation within the capacities").with("value", value)
        }
        (Claim::Infeasible { .. }, _) => valid(&format!(
            "no orientation fits, since {}",
            capacity::shortage(vertices, edges, value.into())
        ))
        .with_witness(vertices, edges),
        (Claim::SpanningTrees { .. }, _) => {
            let answer = valid(&count(value, "edge-disjoint spanning tree")).with("value", value);
            match verdict.partition {
                Some(found) => pack::bounded(
                    answer,
                    value,
                    found.tree_bound(),
                    found.parts,
                    found.crossing_edges,
                ),
                None => answer,
            }
        }
        (_, Amount::Weight(value)) => {
            let answer = valid(&format!(
                "an orientation with maximum weighted degree {value}"
            ));
            match verdict.bound.map(Amount::to_f64) {
                Some(lower) => answer
                    .then(&weighted_proof(value, lower, vertices))
                    .with_bounds(value, lower)
                    .with_witness(vertices, edges),
                None => answer.with("value", value),
            }
        }
        (_, Amount::Ratio(value)) => {
            let unit = if matches!(claim, Claim::Densest { .. }) {
                "per vertex"
            } else {
                "per vertex less one"
            };
            let upper = verdict.bound.and_then(Amount::to_fraction);
            let answer = valid(&format!(
                "a set with {} edges {unit} ({})",
                fraction(value),
                size(vertices, edges)
            ));
            let answer = answer
                .with_fraction(value, upper)
                .with_witness(vertices, edges);
            upper.into_iter().fold(answer, |answer, upper| {
                answer.then(&densest::proof(value, upper))
            })
        }
        _ => bounded(
            &format!("an orientation with maximum {} {value}", degree.name()),
            orientation_proof,
        ),
    }
}
