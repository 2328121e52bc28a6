//! `arboricity verify`. The checks themselves are the library's, and share nothing with the solvers.

mod claim;

use std::path::PathBuf;

use anyhow::Result;
use arboricity::verify::{self, Rejection};
use clap::Args;

use crate::Status;
use crate::flags::{Common, Degree};
use crate::session::{Job, Session};
use crate::summary::{Answer, count, forest_proof, orientation_proof};
use claim::{Claim, Claims, Kind};

/// Check a result, ours or anyone's, and whether a witness proves it optimal
#[derive(Args)]
#[command(after_help = "Example:
  arboricity verify graph.txt forests.tsv --witness witness.txt")]
pub struct Verify {
    #[command(flatten)]
    common: Common,
    /// The result, as a command writes it; rows may come in any order
    result: PathBuf,
    /// The vertex set that is to prove the result optimal
    #[arg(long, value_name = "W")]
    witness: Option<PathBuf>,
    /// What the result is, where its columns do not say
    #[arg(long, value_enum)]
    kind: Option<Kind>,
    /// The degree that an orientation keeps small
    #[arg(long, value_name = "DEGREE", value_enum, default_value_t)]
    minimize: Degree,
}

impl Verify {
    pub fn run(&self) -> Result<Status> {
        let mut claims = Claims::new(&self.result, self.witness.as_deref(), self.kind);
        Session::new(&self.common)
            .reading([&self.result])
            .reading(&self.witness)
            .run(|job| {
                let (labels, number) = (job.labels, job.number);
                let claim = job.timed_read(|| claims.about(labels, number))?;
                let answer = match self.check(job, &claim) {
                    Ok(answer) => answer.with("valid", true),
                    Err(rejection) => {
                        let reason = rejection.describe(|vertex| claim.label(labels, vertex));
                        Answer::new(format!("Rejected: {reason}."))
                            .with("valid", false)
                            .with("reason", reason)
                            .refuted()
                    }
                };
                Ok(answer.with("kind", claim.kind.name()))
            })
    }

    fn check(&self, job: &Job, claim: &Claim) -> Result<Answer, Rejection> {
        let graph = job.graph;
        let (value, what) = match claim.kind {
            Kind::Forests => {
                let value = verify::forests(graph, &claim.rows, &claim.classes)?;
                (value, count(value, "forest"))
            }
            Kind::Pseudoforests => {
                let value = verify::pseudoforests(graph, &claim.rows, &claim.classes)?;
                (value, count(value, "pseudoforest"))
            }
            Kind::Orientation => {
                let arcs: Vec<[u32; 2]> = claim
                    .rows
                    .iter()
                    .map(|&arc| self.minimize.apply(arc))
                    .collect();
                let value = verify::orientation(graph, &arcs)?;
                (
                    value,
                    format!(
                        "an orientation with maximum {} {value}",
                        self.minimize.name()
                    ),
                )
            }
        };
        let Some(witness) = &claim.witness else {
            return Ok(Answer::new(format!("Valid: {what}.")).with("value", value));
        };
        let found = verify::witness(graph, witness)?;
        let (lower, proof): (u32, fn(u32, u32, usize, usize) -> String) = match claim.kind {
            Kind::Forests => (found.forest_bound(), forest_proof),
            _ => (found.orientation_bound(), orientation_proof),
        };
        let proof = proof(value, lower, found.vertices, found.edges);
        Ok(Answer::new(format!("Valid: {what}.\n{proof}"))
            .with_bounds(value, lower)
            .with_witness(found.vertices, found.edges))
    }
}
