//! `arboricity verify`. The checks share no engine with the solvers.

mod check;
mod checking;
mod kind;
mod plain;
mod several;

use std::path::PathBuf;

use anyhow::Result;
use arboricity::{Answer, Goal};
use clap::Args;

use crate::Status;
use crate::flags::Common;
use crate::session::{Job, Report};
pub use check::Check;
pub use checking::Checking;

/// Check a result, ours or anyone's, and whether a witness proves it optimal
#[derive(Args)]
#[command(after_help = "Examples:
  arboricity verify graph.txt answer.zip
  arboricity verify graph.txt forests.tsv --witness witness.txt
  arboricity verify graph.txt set.tsv --certificate shares.tsv
  arboricity verify graph.txt arcs.tsv --egalitarian")]
pub struct Verify {
    #[command(flatten)]
    common: Common,
    /// The answer in a zip file, or a result as a command writes it; rows may come in any order
    result: PathBuf,
    /// Exit with status 1 unless the witness or the certificate proves the result optimal
    #[arg(long, conflicts_with_all = ["capacity", "default_capacity"])]
    require_optimal: bool,
    #[command(flatten)]
    checking: Checking,
}

impl Verify {
    pub fn run(&self) -> Result<Status> {
        let sequel = |job: &mut Job, answer: &Answer, report: &mut Report| {
            // Capacities have no optimum to require.
            if self.require_optimal
                && !answer.bounds.is_optimal()
                && answer.question.goal != Goal::Capacities
                && !answer.is_overfull()
            {
                let of_graph = job
                    .number
                    .map(|number| format!(" for graph {number}"))
                    .unwrap_or_default();
                report.text +=
                    &format!("\nNot proved optimal{of_graph}, which --require-optimal asks for.");
                if answer.proof.is_none() && answer.question.goal.proof().is_some() {
                    report.text += " Give its proof with --witness or --certificate.";
                }
                report.status = Status::Refuted;
            }
            Ok(())
        };
        let check = Check {
            common: &self.common,
            flags: &self.checking,
            sequel: &sequel,
        };
        check.run(&self.result, &None, Vec::new())
    }
}
