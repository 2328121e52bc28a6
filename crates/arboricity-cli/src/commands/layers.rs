//! `arboricity layers`.

use std::path::PathBuf;

use anyhow::{Context, Result};
use arboricity::{Density, Fraction};
use arboricity_io::Purpose;
use clap::Args;

use crate::Status;
use crate::answer::Answer;
use crate::destination::{TableDestination, Target};
use crate::flags::{Common, TimeLimit, Weights};
use crate::proofs::{density, layers_proof};
use crate::session::{Job, Session};
use crate::words::count;

/// The columns of the result, after the vertex.
pub(super) const COLUMNS: [&str; 3] = ["layer", "numerator", "denominator"];
/// The column that says, where it is there, whether the search was stopped.
pub(super) const STOPPED: &str = "stopped";
/// The summary lists so many of the densest layers.
const SHOWN: usize = 5;

/// Find the density of every vertex: the densest set is layer 0, the densest of the rest layer 1, and so on
#[derive(Args)]
#[command(after_help = "Examples:
  arboricity layers graph.txt -o layers.tsv --certificate shares.tsv
  arboricity layers trade.csv --weight volume -o layers.csv")]
pub struct Layers {
    #[command(flatten)]
    destination: TableDestination,
    /// Write the fractional orientation that proves every density
    #[arg(long, value_name = "OUT")]
    certificate: Option<PathBuf>,
    #[command(flatten)]
    weights: Weights,
    #[command(flatten)]
    limit: TimeLimit,
    #[command(flatten)]
    common: Common,
}

impl Layers {
    pub fn run(&self) -> Result<Status> {
        let (result, certificate) = (
            self.destination.target()?,
            Target::new(&self.certificate, None)?,
        );
        result.map_or(Ok(()), |result| {
            result.require_table("a row for each vertex")
        })?;
        let session = Session::new(&self.common)
            .weights(&self.weights, Purpose::Sums)
            .answering(&self.destination)
            .writing(&self.certificate);
        session.time_limit(self.limit.duration).run(|job| {
            let weights = job.exact_weights()?;
            let found = arboricity::layers(job.graph, weights.as_ref(), &job.control)?;
            result.map_or(Ok(()), |result| self.write(job, result, &found))?;
            job.write_shares(certificate, found.shares().iter().copied())?;
            Ok(Answer::new(overview(&found))
                .then(&layers_proof(
                    found.value(),
                    found.upper_bound(),
                    found.is_complete(),
                ))
                .with("method", "exact")
                .with("layers", found.densities().len())
                .with_density(found.value(), Some(found.upper_bound()), found.is_optimal())
                .with_rounding(weights.as_ref()))
        })
    }

    /// Writes a row for each vertex, or gives each row of a kept table the layer that counts its edge.
    fn write(&self, job: &mut Job, target: Target, found: &arboricity::Layers) -> Result<()> {
        let layer_of = found.layer_of();
        if let Some(table) = job.kept() {
            let later = |&[u, v]: &[u32; 2]| layer_of[u as usize].max(layer_of[v as usize]);
            let layers: Vec<u32> = job.graph.edges().iter().map(later).collect();
            return job.write_kept(target, &table.with_column(COLUMNS[0], &layers));
        }
        let fractions: Option<Vec<Fraction>> = found
            .densities()
            .iter()
            .copied()
            .map(Density::to_fraction)
            .collect();
        let fractions = fractions.context(
            "the densities do not fit fractions of 63 bits; scale the weights to be nearer to 1",
        )?;
        let column = |of: &dyn Fn(u32) -> u64| -> Vec<u64> {
            layer_of.iter().map(|&layer| of(layer)).collect()
        };
        let values = [
            column(&u64::from),
            column(&|layer| fractions[layer as usize].numerator()),
            column(&|layer| fractions[layer as usize].denominator()),
        ];
        // Several graphs share one header, which is written before it is known whether one will be stopped.
        let may_stop = match job.number {
            Some(_) => self.limit.duration.is_some(),
            None => !found.is_complete(),
        };
        let stopped = may_stop.then(|| column(&|_| u64::from(!found.is_complete())));
        let columns = COLUMNS.into_iter().zip(values.iter().map(Vec::as_slice));
        let columns: Vec<_> = columns
            .chain(stopped.as_deref().map(|flags| (STOPPED, flags)))
            .collect();
        let vertices: Vec<u32> = (0..layer_of.len() as u32).collect();
        job.write_vertices(target, &vertices, true, &columns)
    }
}

/// How many layers there are, and the densest ones.
fn overview(found: &arboricity::Layers) -> String {
    let mut sizes = vec![0usize; found.densities().len()];
    found
        .layer_of()
        .iter()
        .for_each(|&layer| sizes[layer as usize] += 1);
    let mut lines = vec![format!("Layers: {}", sizes.len())];
    for (layer, (&own, &size)) in found.densities().iter().zip(&sizes).enumerate().take(SHOWN) {
        lines.push(format!(
            "Layer {layer}: {} of density {}",
            count(size, "vertex"),
            density(own)
        ));
    }
    if let [.., last] = found.densities()[SHOWN.min(sizes.len())..] {
        lines.push(format!(
            "And {} more, down to {}",
            sizes.len() - SHOWN,
            density(last)
        ));
    }
    lines.join("\n")
}
