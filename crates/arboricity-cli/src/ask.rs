//! The way of every command that solves: from its question to the files and the summary of the answer.

use std::path::PathBuf;

use anyhow::{Result, anyhow, ensure};
use arboricity::words::printable;
use arboricity::{Answer, Error, Goal, Question};
use arboricity_io::answers::{Part, Saved};
use arboricity_io::repeat_edges;
use clap::Args;

use crate::Status;
use crate::capacity::Capacity;
use crate::destination::Destination;
use crate::flags::{Common, TimeLimit, Weights};
use crate::grouping::Groups;
use crate::session::{Job, Report, Session};

/// The flags that all those commands have.
#[derive(Args)]
pub struct Asking {
    #[command(flatten)]
    destination: Destination,
    /// Write every row of the input table, with the answer as a last column
    #[arg(
        long,
        requires = "output",
        conflicts_with = "multiplicity",
        help_heading = "Files"
    )]
    keep_columns: bool,
    #[command(flatten)]
    weights: Weights,
    #[command(flatten)]
    limit: TimeLimit,
    #[command(flatten)]
    common: Common,
}

/// The flag of the commands that can begin from an earlier answer.
#[derive(Args)]
pub struct Start {
    /// Begin from this earlier result, and move little of it; the answer is as exact as ever
    #[arg(id = "start", long, value_name = "RESULT")]
    file: Option<PathBuf>,
}

/// What only some commands have.
#[derive(Default)]
pub struct Extras<'a> {
    pub capacity: Option<&'a Capacity>,
    pub groups: Option<&'a Groups>,
    pub start: Option<&'a Start>,
    pub pseudoforests: bool,
}

impl Asking {
    /// Answers the `question` for each graph, and writes the result and these `proofs`.
    pub fn ask(
        &self,
        mut question: Question,
        proofs: &[(Part, &Option<PathBuf>)],
        extras: Extras,
    ) -> Result<Status> {
        let (none, mut options) = (Capacity::default(), self.common.read_options());
        let no_groups = Groups::default();
        let groups = extras.groups.unwrap_or(&no_groups);
        let capacity = extras.capacity.unwrap_or(&none);
        let is_document = self.destination.is_document();
        question.goal =
            self.weights
                .apply(&question, [capacity.is_given(), is_document], &mut options)?;
        question.method_name()?;
        let mut targets = self.destination.targets(question.goal, proofs)?;
        (targets.pseudoforests, options.keep_columns) = (extras.pseudoforests, self.keep_columns);
        if self.keep_columns {
            targets.require_table()?;
        }
        // The start is read before anything is written, so the result may replace it.
        let start = extras
            .start
            .and_then(|own| own.file.as_ref())
            .map(Saved::open)
            .transpose()?;
        let session = Session::new(&self.common.basics, options)
            .reading(&capacity.file)
            .reading(groups.files());
        let session = session
            .writing(targets.paths())
            .carrying_weights(is_document)
            .keeping(targets.table().filter(|_| self.keep_columns));
        session
            .time_limit(self.limit.duration)
            .run_side_by_side(|job| {
                let mut question = question.clone();
                if let Some(start) = &start {
                    job.require_one_graph("--start")?;
                    let known = (&job.input.graph, &job.input.labels);
                    question.start = Some(job.timed_read(|| start.start(known, &question))?);
                }
                let answer = solve(job, question, capacity, groups)?;
                targets.write(job, &answer)?;
                Ok(Report::of(job, &answer))
            })
    }
}

/// Answers the `question` for the graph of a `job`.
pub fn solve(
    job: &mut Job,
    question: Question,
    capacity: &Capacity,
    groups: &Groups,
) -> Result<Answer> {
    let graph = &job.input.graph;
    ensure!(
        question.goal != Goal::Capacities
            || !job.whole.rows.as_ref().is_some_and(|rows| {
                job.number.unwrap_or(0) == 0 && repeat_edges(&job.whole.graph, rows.pairs())
            }),
        "several rows give one edge, and its owner would have them all for one unit of capacity; pass --multi to count each row"
    );
    let (capacities, grouping) = (capacity.read(job)?, groups.read(job)?);
    let question = Question {
        grouping,
        ..job.complete(&question, capacities)
    };
    arboricity::solve(graph, question, &job.control).map_err(|error| {
        let advice = if matches!(error, Error::NotTwoMode { .. }) {
            ". Pass --bipartite if the columns are two sets"
        } else {
            ""
        };
        anyhow!(
            "{}{advice}",
            error.describe(|vertex| format!("'{}'", printable(&job.input.labels.get(vertex))))
        )
    })
}
