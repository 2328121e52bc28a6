//! `arboricity densest`.

use std::path::PathBuf;

use anyhow::Result;
use arboricity::{Density, Epsilon, Witness};
use arboricity_io::Purpose;
use clap::Args;

use crate::Status;
use crate::answer::Answer;
use crate::destination::{TableDestination, Target};
use crate::flags::{Common, TimeLimit, Weights};
use crate::proofs::{density, density_proof, fraction, size};
use crate::session::{Job, Session};

/// Find the vertex set with the most edges, or the most weight, per vertex
#[derive(Args)]
#[command(after_help = "Examples:
  arboricity densest graph.txt -o set.tsv --certificate shares.tsv
  arboricity densest trade.csv --weight volume
  arboricity densest graph.txt --fractional-arboricity")]
pub struct Densest {
    #[command(flatten)]
    destination: TableDestination,
    /// Write the set's vertices with no header
    #[arg(long, value_name = "OUT")]
    witness: Option<PathBuf>,
    /// Write the fractional orientation that proves the upper bound
    #[arg(long, value_name = "OUT")]
    certificate: Option<PathBuf>,
    /// Count edges per vertex less one; the ceiling of the answer is the arboricity
    #[arg(long, conflicts_with_all = ["certificate", "epsilon", Weights::GROUP])]
    fractional_arboricity: bool,
    /// Settle for a set whose density is within a factor of 1 + E of the best
    #[arg(long, value_name = "E", allow_hyphen_values = true, conflicts_with = Weights::GROUP)]
    epsilon: Option<f64>,
    #[command(flatten)]
    weights: Weights,
    #[command(flatten)]
    limit: TimeLimit,
    #[command(flatten)]
    common: Common,
}

impl Densest {
    pub fn run(&self) -> Result<Status> {
        let epsilon = self.epsilon.map(Epsilon::new).transpose()?;
        let (result, proof) = (self.destination.target()?, Target::witness(&self.witness)?);
        let certificate = Target::new(&self.certificate, None)?;
        result.map_or(Ok(()), |result| result.require_table("a vertex set"))?;
        let write = |job: &mut Job, set: &Witness| {
            result.map_or(Ok(()), |result| write_set(job, result, set.vertices()))?;
            job.write_witness(proof, set.vertices())
        };
        let session = Session::new(&self.common)
            .weights(&self.weights, Purpose::Sums)
            .answering(&self.destination)
            .writing(&self.witness)
            .writing(&self.certificate);
        session.time_limit(self.limit.duration).run(|job| {
            if self.fractional_arboricity {
                let found = arboricity::fractional_arboricity(job.graph, &job.control)?;
                write(job, &found.witness)?;
                return Ok(self.answer(
                    &found.witness,
                    found.value().into(),
                    found.upper_bound().into(),
                ));
            }
            if let Some(weights) = job.exact_weights()? {
                let found = arboricity::densest_weighted(job.graph, &weights, &job.control)?;
                job.write_shares(certificate, found.shares().iter().copied())?;
                write(job, &found.witness)?;
                let answer = self.answer(&found.witness, found.value(), found.upper_bound());
                return Ok(answer.with_rounding(Some(&weights)));
            }
            let found = arboricity::densest(job.graph, epsilon, &job.control)?;
            job.write_shares(
                certificate,
                found.certificate.shares().map(|pair| pair.map(u64::from)),
            )?;
            write(job, &found.witness)?;
            Ok(self.answer(
                &found.witness,
                found.value().into(),
                found.upper_bound().into(),
            ))
        })
    }

    fn answer(&self, set: &Witness, value: Density, upper: Density) -> Answer {
        let name = if self.fractional_arboricity {
            "Fractional arboricity"
        } else if self.weights.are_wanted() {
            "Maximum weighted density"
        } else {
            "Maximum density"
        };
        let (vertices, edges) = (set.vertices().len(), set.edge_count());
        let at_least = if value == upper { "" } else { "at least " };
        let proof = match (self.fractional_arboricity, value == upper) {
            (false, _) => density_proof(value, upper),
            (true, true) => "Optimal: the search has ruled out every denser set.".to_owned(),
            (true, false) => format!("The optimum is at most {}.", fraction(upper)),
        };
        let answer = Answer::new(format!(
            "{name}: {at_least}{} ({})\n{proof}",
            density(value),
            size(vertices, edges)
        ));
        let answer = answer.with(
            "method",
            if self.epsilon.is_some() {
                "scheme"
            } else {
                "exact"
            },
        );
        answer
            .with_density(value, Some(upper), value == upper && !value.is_rounded())
            .with_witness(vertices, edges)
    }
}

/// Writes the vertices of `set`, or marks the rows of a kept table that have both ends in it.
fn write_set(job: &mut Job, target: Target, set: &[u32]) -> Result<()> {
    let Some(table) = job.kept() else {
        return job.write_vertices(target, set, true, &[]);
    };
    let mut inside = vec![0; job.graph.vertex_count()];
    set.iter().for_each(|&vertex| inside[vertex as usize] = 1);
    let marks: Vec<u32> = job
        .graph
        .edges()
        .iter()
        .map(|&[u, v]| inside[u as usize] & inside[v as usize])
        .collect();
    job.write_kept(target, &table.with_column("densest", &marks))
}
