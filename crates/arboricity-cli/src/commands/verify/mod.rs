//! `arboricity verify`. The checks share nothing with the solvers.

mod check;
mod checking;
mod claim;
mod files;
mod kept;
mod kind;
mod several;
mod stated;
mod wording;

use std::path::PathBuf;

use anyhow::Result;
use arboricity::verify::{Claim, Verdict};
use clap::Args;

use crate::Status;
use crate::answer::Answer;
use crate::flags::Common;
use crate::session::{Job, Session};
pub use check::Check;
pub use checking::Checking;
pub use wording::accepted;

/// Check a result, ours or anyone's, and whether a witness proves it optimal
#[derive(Args)]
#[command(after_help = "Examples:
  arboricity verify graph.txt forests.tsv --witness witness.txt
  arboricity verify graph.txt set.tsv --certificate shares.tsv
  arboricity verify graph.txt arcs.tsv --egalitarian")]
pub struct Verify {
    #[command(flatten)]
    common: Common,
    /// The result, as a command writes it; rows may come in any order
    result: PathBuf,
    /// Exit with status 1 unless the witness or the certificate proves the result optimal
    #[arg(long, conflicts_with_all = ["capacity", "default_capacity"])]
    require_optimal: bool,
    #[command(flatten)]
    checking: Checking,
}

impl Verify {
    pub fn run(&self) -> Result<Status> {
        let sequel = |job: &mut Job, _: Claim, verdict: Verdict, mut answer: Answer| {
            if self.require_optimal && !verdict.is_optimal() {
                let of_graph = job
                    .number
                    .map(|number| format!(" for graph {number}"))
                    .unwrap_or_default();
                answer = answer.then(&format!(
                    "Not proved optimal{of_graph}, which --require-optimal asks for."
                ));
                answer.status = Status::Refuted;
            }
            Ok(answer)
        };
        let check = Check {
            common: &self.common,
            flags: &self.checking,
            result: &self.result,
            sequel: &sequel,
        };
        check.run(Session::new(&self.common))
    }
}
