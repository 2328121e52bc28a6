//! From the files and the flags to the checker's claim.

use arboricity::verify::Claim;

use super::Checking;
use super::kind::Kind;
use super::stated::{Counts, Stated};
use crate::session::Job;

impl Checking {
    /// What the files and the flags claim together.
    pub(super) fn claim<'a>(
        &self,
        job: &Job<'a>,
        stated: &'a Stated,
        counts: &'a Counts,
        capacities: Option<&'a [u32]>,
    ) -> Claim<'a> {
        let rows = if stated.is_in_order {
            job.graph.edges()
        } else {
            &stated.rows
        };
        let (classes, witness) = (&stated.classes[..], stated.set.as_deref());
        let vertices = witness.unwrap_or_default();
        let certificate = stated
            .certificate
            .as_ref()
            .map(|found| (&found.rows[..], &found.shares[..]));
        match (stated.kind, &job.input.weights, capacities) {
            (Kind::Forests, ..) => Claim::Forests {
                rows,
                forest: classes,
                witness,
            },
            (Kind::Pseudoforests, ..) => Claim::Pseudoforests {
                rows,
                class: classes,
                witness,
            },
            (Kind::Backbone, weights, _) => Claim::HeaviestForests {
                rows,
                places: stated.places.as_deref(),
                forest: classes,
                k: self.k.unwrap_or(counts.classes),
                weights: weights.as_deref(),
                clumps: stated.parts.as_deref(),
            },
            (Kind::Trees, Some(weights), _) => Claim::CheapestTrees {
                rows,
                places: stated.places.as_deref(),
                tree: classes,
                k: self.k.unwrap_or(counts.classes),
                weights,
                clumps: stated.parts.as_deref(),
            },
            (Kind::Trees, ..) => Claim::SpanningTrees {
                rows,
                tree: classes,
                parts: stated.parts.as_deref(),
            },
            (Kind::Orientation, Some(weights), _) => Claim::WeightedOrientation {
                arcs: rows,
                edges: job.graph.edges(),
                weights,
                witness,
            },
            (Kind::Orientation, None, Some(capacities)) => Claim::WithinCapacities {
                arcs: rows,
                capacities,
            },
            (Kind::Orientation, ..) if self.egalitarian => Claim::Egalitarian {
                arcs: rows,
                witness,
            },
            (Kind::Orientation, None, None) => Claim::Orientation {
                arcs: rows,
                witness,
            },
            (Kind::Infeasible, ..) => Claim::Infeasible {
                vertices,
                capacities: capacities.unwrap_or_default(),
            },
            (Kind::Densest, ..) if self.fractional_arboricity => {
                Claim::FractionalArboricity { vertices }
            }
            (Kind::Densest, ..) => match &counts.weights {
                Some(weights) => Claim::WeightedDensest {
                    vertices,
                    weights,
                    certificate,
                },
                None => Claim::Densest {
                    vertices,
                    certificate: certificate.map(|(rows, _)| (rows, &counts.narrow_shares[..])),
                },
            },
            (Kind::Layers, ..) => Claim::Layers {
                vertices: &stated.layers,
                weights: counts.weights.as_ref(),
                certificate,
                is_complete: !stated.was_stopped,
            },
        }
    }
}
