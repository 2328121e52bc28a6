//! The checker's verdict, in words and as JSON.

use arboricity::Density;
use arboricity::verify::{Amount, Claim, Verdict};

use crate::answer::Answer;
use crate::capacity;
use crate::commands::backbone::Sought;
use crate::commands::pack;
use crate::flags::Degree;
use crate::proofs::{density, density_proof, forest_proof, layers_proof, orientation_proof, size};
use crate::words::count;

/// Accepts `claim`, and says what its proof shows. A backbone or a packing has so many `classes`.
pub fn accepted(claim: Claim, verdict: Verdict, degree: Degree, classes: u32) -> Answer {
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
    let dense_set = |value: Density, unit: &str| {
        let upper = verdict.bound.and_then(as_density);
        let answer = valid(&format!(
            "a set with {} {unit} ({})",
            density(value),
            size(vertices, edges)
        ))
        .with_density(value, upper, verdict.is_optimal())
        .with_witness(vertices, edges);
        upper.into_iter().fold(answer, |answer, upper| {
            answer.then(&density_proof(value, upper))
        })
    };
    let backbone = |sought: Sought, edges: usize| {
        let (weight, bound) = (
            verdict.value.to_f64(),
            verdict
                .bound
                .map(|bound| (bound.to_f64(), verdict.is_optimal())),
        );
        sought.measured(
            valid(&sought.describe(classes, edges, weight)),
            classes,
            edges,
            weight,
            bound,
        )
    };
    match (claim, verdict.value) {
        (Claim::HeaviestForests { rows, weights, .. }, _) => {
            backbone(Sought::forests(weights.is_some()), rows.len())
        }
        (Claim::CheapestTrees { rows, .. }, _) => backbone(Sought::CheapestTrees, rows.len()),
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
        (Claim::WeightedOrientation { weights, .. }, Amount::Weight(value)) => {
            let answer = valid(&format!(
                "an orientation with maximum weighted {} {value}",
                degree.name()
            ));
            let heaviest = weights.iter().copied().fold(0.0, f64::max);
            let witness = verdict.bound.map(|mean| (mean.to_f64(), vertices));
            let answer = answer.with_weighted_bounds(value, heaviest, witness);
            witness
                .into_iter()
                .fold(answer, |answer, _| answer.with_witness(vertices, edges))
        }
        (
            Claim::Layers {
                vertices,
                weights,
                is_complete,
                ..
            },
            Amount::Density(value),
        ) => {
            let layers = vertices.iter().map(|row| row.layer + 1).max().unwrap_or(0);
            let upper = verdict.bound.and_then(as_density);
            let proof = match upper {
                Some(upper) => layers_proof(value, upper, is_complete),
                None => "Each has the density that is stated. That none splits further needs --certificate.".to_owned(),
            };
            valid(&format!(
                "{}, the first of density {}",
                count(layers, "layer"),
                density(value)
            ))
            .then(&proof)
            .with("layers", layers)
            .with_density(value, upper, verdict.is_optimal())
            .with_rounding(weights)
        }
        (Claim::WeightedDensest { weights, .. }, Amount::Density(value)) => {
            dense_set(value, "of weight per vertex").with_rounding(Some(weights))
        }
        (Claim::Densest { .. }, Amount::Ratio(value)) => {
            dense_set(value.into(), "edges per vertex")
        }
        (_, Amount::Ratio(value)) => dense_set(value.into(), "edges per vertex less one"),
        _ => {
            let answer = bounded(
                &format!("an orientation with maximum {} {value}", degree.name()),
                orientation_proof,
            );
            match claim {
                Claim::Egalitarian { .. } => answer.with_egalitarian(true),
                _ => answer,
            }
        }
    }
}

fn as_density(amount: Amount) -> Option<Density> {
    match amount {
        Amount::Density(density) => Some(density),
        _ => amount.to_fraction().map(Density::from),
    }
}
