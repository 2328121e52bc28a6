//! `arboricity verify`. The checks share nothing with the solvers.

mod claim;
mod loads;
mod sets;

use std::path::PathBuf;

use anyhow::{Result, ensure};
use arboricity::verify::{self, Rejection};
use arboricity_io::read_vertex_numbers;
use clap::Args;

use crate::Status;
use crate::capacity::Capacity;
use crate::flags::{Common, Degree, Weights};
use crate::session::{Job, Session};
use crate::summary::{Answer, forest_proof, orientation_proof};
use crate::words::{count, printable};
use claim::{Claim, Claims, Kind};

/// Check a result, ours or anyone's, and whether a witness proves it optimal
#[derive(Args)]
#[command(after_help = "Examples:
  arboricity verify graph.txt forests.tsv --witness witness.txt
  arboricity verify graph.txt set.tsv --certificate shares.tsv")]
#[command(mut_arg("multi", |multi| multi.conflicts_with(Weights::GROUP)))]
pub struct Verify {
    #[command(flatten)]
    common: Common,
    /// The result, as a command writes it; rows may come in any order
    result: PathBuf,
    /// The vertex set, or for spanning trees the partition, that is to prove the result optimal
    #[arg(long, value_name = "W")]
    witness: Option<PathBuf>,
    /// The fractional orientation that is to prove a vertex set densest
    #[arg(long, value_name = "C", conflicts_with = "witness")]
    certificate: Option<PathBuf>,
    /// What the result is, where its columns do not say
    #[arg(long, value_enum)]
    kind: Option<Kind>,
    /// Count a vertex set's edges per vertex less one
    #[arg(long, conflicts_with_all = ["certificate", "kind"])]
    fractional_arboricity: bool,
    /// The degree that an orientation keeps small
    #[arg(long, value_name = "DEGREE", value_enum, default_value_t)]
    minimize: Degree,
    #[command(flatten)]
    weights: Weights,
    #[command(flatten)]
    capacity: Capacity,
}

impl Verify {
    pub fn run(&self) -> Result<Status> {
        let mut claims = Claims::new(&self.result, self.witness.as_deref(), self.stated_kind());
        let inputs = [&self.witness, &self.certificate, &self.capacity.file];
        let session = Session::new(&self.common)
            .reading([&self.result])
            .reading(inputs.into_iter().flatten());
        session.weights(&self.weights).run(|job| {
            let (labels, number) = (job.labels, job.number);
            let capacities = self.capacity.read(job)?;
            let mut claim = job.timed_read(|| claims.about(labels, number))?;
            let answer = self.check(job, &mut claim, capacities.as_deref())?;
            let answer = answer.unwrap_or_else(|rejection| {
                Answer::rejected(rejection.describe(|vertex| claim.label(labels, vertex)))
            });
            let is_valid = answer.status == Status::Answered;
            Ok(answer
                .with("valid", is_valid)
                .with("kind", claim.kind.name()))
        })
    }

    /// The kind of result, where the flags or the header of a vertex set tell it.
    fn stated_kind(&self) -> Option<Kind> {
        let is_set = self.fractional_arboricity
            || self.certificate.is_some()
            || sets::has_header(&self.result);
        let is_orientation = self.weights.are_wanted() || self.capacity.is_given();
        self.kind
            .or(is_set.then_some(Kind::Densest))
            .or(is_orientation.then_some(Kind::Orientation))
    }

    /// The outer error is a file or a flag that cannot be used, the inner a fault in the result.
    fn check(
        &self,
        job: &Job,
        claim: &mut Claim,
        capacities: Option<&[u32]>,
    ) -> Result<Result<Answer, Rejection>> {
        let graph = job.graph;
        let set = claim.witness.as_deref().unwrap_or_default();
        Ok(match claim.kind {
            Kind::Forests => verify::forests(graph, &claim.rows, &claim.classes)
                .and_then(|value| bounded(job, claim, value, &count(value, "forest"))),
            Kind::Pseudoforests => verify::pseudoforests(graph, &claim.rows, &claim.classes)
                .and_then(|value| bounded(job, claim, value, &count(value, "pseudoforest"))),
            Kind::Orientation => self.orientation(job, claim, capacities),
            Kind::Trees => self.trees(job, claim)?,
            Kind::Densest => {
                ensure!(
                    self.witness.is_none(),
                    "a vertex set is proved densest by --certificate, not by --witness"
                );
                let read = self
                    .certificate
                    .as_ref()
                    .map(|path| sets::Certificate::read(path, job.labels));
                let (certificate, unknown) = read.transpose()?.unzip();
                claim.unknown.extend(unknown.into_iter().flatten());
                sets::density(graph, set, self.fractional_arboricity, certificate.as_ref())
            }
            Kind::Infeasible => {
                ensure!(capacities.is_some(), "--kind infeasible needs --capacity");
                loads::infeasible(graph, set, capacities.unwrap_or_default())
            }
        })
    }

    fn orientation(
        &self,
        job: &Job,
        claim: &Claim,
        capacities: Option<&[u32]>,
    ) -> Result<Answer, Rejection> {
        let arcs: Vec<[u32; 2]> = claim
            .rows
            .iter()
            .map(|&arc| self.minimize.apply(arc))
            .collect();
        let value = verify::orientation(job.graph, &arcs)?;
        if let Some(weights) = &job.input.weights {
            return loads::weighted(job.graph, &arcs, weights, claim.witness.as_deref());
        }
        let degree = self.minimize.name();
        let Some(capacities) = capacities else {
            return bounded(
                job,
                claim,
                value,
                &format!("an orientation with maximum {degree} {value}"),
            );
        };
        Ok(match loads::overloaded(&arcs, capacities) {
            None => Answer::new("Valid: an orientation within the capacities.".to_owned())
                .with("value", value),
            Some((vertex, load)) => {
                let (label, capacity) =
                    (claim.label(job.labels, vertex), capacities[vertex as usize]);
                Answer::rejected(format!(
                    "vertex {label} has {degree} {load} and capacity {capacity}"
                ))
            }
        })
    }

    fn trees(&self, job: &Job, claim: &Claim) -> Result<Result<Answer, Rejection>> {
        job.require_one_graph("checking spanning trees")?;
        let value = match verify::spanning_trees(job.graph, &claim.rows, &claim.classes) {
            Ok(value) => value,
            Err(rejection) => return Ok(Err(rejection)),
        };
        let answer = Answer::new(format!(
            "Valid: {}.",
            count(value, "edge-disjoint spanning tree")
        ))
        .with("value", value);
        let Some(path) = &self.witness else {
            return Ok(Ok(answer));
        };
        let mut parts = vec![None; job.graph.vertex_count()];
        for (vertex, part) in read_vertex_numbers(path, job.labels)? {
            parts[vertex as usize] = Some(part);
        }
        if let Some(vertex) = parts.iter().position(Option::is_none) {
            let label = printable(&job.labels.get(vertex as u32));
            return Ok(Ok(Answer::rejected(format!(
                "vertex {label} is in no part of the witness"
            ))));
        }
        let found = verify::partition(job.graph, &parts.into_iter().flatten().collect::<Vec<_>>());
        Ok(found.map(|found| {
            super::pack::bounded(
                answer,
                value,
                found.tree_bound(),
                found.parts,
                found.crossing_edges,
            )
        }))
    }
}

/// Accepts `what`, a valid result of this `value`, and says what the claim's witness shows about it.
fn bounded(job: &Job, claim: &Claim, value: u32, what: &str) -> Result<Answer, Rejection> {
    let answer = Answer::new(format!("Valid: {what}."));
    let Some(witness) = &claim.witness else {
        return Ok(answer.with("value", value));
    };
    let found = verify::witness(job.graph, witness)?;
    let of_forests = claim.kind == Kind::Forests;
    let lower = if of_forests {
        found.forest_bound()
    } else {
        found.orientation_bound()
    };
    let proof = if of_forests {
        forest_proof
    } else {
        orientation_proof
    };
    let answer = answer.then(&proof(value, lower, found.vertices, found.edges));
    Ok(answer
        .with_bounds(value, lower)
        .with_witness(found.vertices, found.edges))
}
