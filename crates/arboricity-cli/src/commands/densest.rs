//! `arboricity densest`.

use std::path::PathBuf;

use anyhow::Result;
use arboricity::{Epsilon, Fraction, Witness};
use clap::Args;

use crate::Status;
use crate::destination::{TableDestination, Target};
use crate::flags::{Common, TimeLimit};
use crate::session::{Job, Session};
use crate::summary::{Answer, fraction, size};

/// The columns of a certificate.
pub(super) const SHARES: [&str; 2] = ["source_share", "target_share"];

/// Find the vertex set with the most edges per vertex
#[derive(Args)]
#[command(after_help = "Examples:
  arboricity densest graph.txt -o set.tsv --certificate shares.tsv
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
    #[arg(long, conflicts_with_all = ["certificate", "epsilon"])]
    fractional_arboricity: bool,
    /// Settle for a set whose density is within a factor of 1 + E of the best
    #[arg(long, value_name = "E", allow_hyphen_values = true)]
    epsilon: Option<f64>,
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
            .answering(&self.destination)
            .writing(&self.witness)
            .writing(&self.certificate);
        session.time_limit(self.limit.duration).run(|job| {
            if self.fractional_arboricity {
                let found = arboricity::fractional_arboricity(job.graph, &job.control)?;
                write(job, &found.witness)?;
                return Ok(self.answer(&found.witness, found.value(), found.upper_bound()));
            }
            let found = arboricity::densest(job.graph, epsilon, &job.control)?;
            if let Some(certificate) = certificate {
                let (first, second): (Vec<u32>, Vec<u32>) =
                    found.certificate.shares().map(<(u32, u32)>::from).unzip();
                job.write_edges(
                    certificate,
                    job.graph.edges(),
                    false,
                    &[(SHARES[0], &first), (SHARES[1], &second)],
                )?;
            }
            write(job, &found.witness)?;
            Ok(self.answer(&found.witness, found.value(), found.upper_bound()))
        })
    }

    fn answer(&self, set: &Witness, value: Fraction, upper: Fraction) -> Answer {
        let name = if self.fractional_arboricity {
            "Fractional arboricity"
        } else {
            "Maximum density"
        };
        let (vertices, edges) = (set.vertices().len(), set.edge_count());
        let at_least = if value == upper { "" } else { "at least " };
        let proof = match (self.fractional_arboricity, value == upper) {
            (false, _) => proof(value, upper),
            (true, true) => "Optimal: the search has ruled out every denser set.".to_owned(),
            (true, false) => format!("The optimum is at most {}.", fraction(upper)),
        };
        let answer = Answer::new(format!(
            "{name}: {at_least}{} ({})\n{proof}",
            fraction(value),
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
            .with_fraction(value, Some(upper))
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

/// What a fractional orientation with a largest load of `upper` shows about a set of density `value`.
pub(super) fn proof(value: Fraction, upper: Fraction) -> String {
    let verdict = if value == upper {
        "Optimal"
    } else {
        "An upper bound"
    };
    format!(
        "{verdict}: the edges can be shared between their ends so that no vertex takes more than {}.",
        fraction(upper)
    )
}
