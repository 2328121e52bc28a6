//! One run of the checker on a saved result, graph by graph. `verify` and `draw` share it.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use arboricity::verify::{self, Claim, Rejection, Verdict};
use arboricity_io::Purpose;

use super::files::{self, Files};
use super::kind::Kind;
use super::several::Several;
use super::stated::{Counts, Stated};
use super::{Checking, accepted, kept};
use crate::Status;
use crate::answer::Answer;
use crate::capacity::{self, Room};
use crate::flags::{Common, Degree};
use crate::session::{Job, Session};
use crate::words::count;

/// What is done with a claim that the checker has accepted. It may add to the answer.
pub type Sequel<'a> = &'a (dyn Fn(&mut Job, Claim, Verdict, Answer) -> Result<Answer> + Sync);

/// One run of the checker on a saved `result`.
pub struct Check<'a> {
    pub common: &'a Common,
    pub flags: &'a Checking,
    pub result: &'a PathBuf,
    pub sequel: Sequel<'a>,
}

impl<'a> Check<'a> {
    pub fn run(&self, session: Session<'a>) -> Result<Status> {
        let (flags, header) = (self.flags, files::header(self.result));
        let mut options = self.common.read_options();
        let purpose = flags.purpose(self.result, &header, options.filters());
        flags.weights.apply(purpose, &mut options);
        let files = Files {
            result: self.result,
            witness: flags.witness.as_deref(),
            certificate: flags.certificate.as_deref(),
            kind: flags.stated_kind(&header, options.gives_weights()),
            is_kind_given: flags.kind.is_some(),
            header,
            options,
            class: flags.class.as_deref(),
        };
        flags.refuse_mismatches(files.kind, self.common.basics.multi)?;
        let inputs = [&flags.witness, &flags.certificate, &flags.capacity.file];
        let session = session
            .reading([self.result])
            .reading(inputs.into_iter().flatten());
        let (mut several, mut has_graph) = (None, false);
        let status = session
            .judging()
            .weights(&flags.weights, purpose)
            .run(|job| {
                has_graph = true;
                let capacities = flags.capacity.read(job)?;
                let capacities = capacities.as_ref();
                if job.number.is_none()
                    && kept::is_evident(&files)
                    && let Some(answer) = self.check_kept(job, &files, capacities)?
                {
                    return Ok(answer);
                }
                let answer = self.check_plain(job, &files, &mut several, capacities);
                match &answer {
                    Ok(Answer {
                        status: Status::Answered,
                        ..
                    }) => answer,
                    _ if job.number.is_some() => answer,
                    _ => self.check_kept(job, &files, capacities)?.map_or(answer, Ok),
                }
            })?;
        ensure!(
            has_graph || arboricity_io::read_header(self.result)?.is_empty(),
            "{}: there are rows, but the file has no graphs",
            self.result.display()
        );
        Ok(status)
    }

    /// Checks a result that has a row for each edge. That for `several` graphs is read once.
    fn check_plain(
        &self,
        job: &mut Job,
        files: &Files,
        several: &mut Option<Several>,
        capacities: Option<&Room>,
    ) -> Result<Answer> {
        let (graph, labels, place, chosen) = (job.graph, job.labels, job.number, self.common.graph);
        let stated = job.timed_read(|| {
            if place.is_none()
                && let Some(stated) = files.of_one_graph(labels, graph.edges())?
            {
                return Ok(stated);
            }
            let read = several.take().map_or_else(|| Several::read(files), Ok)?;
            anyhow::Ok(
                several
                    .insert(read)
                    .take(place.or(chosen).unwrap_or(0), labels),
            )
        })?;
        let kind = stated.kind;
        let stray = several
            .as_ref()
            .and_then(Several::left_over)
            .filter(|_| job.is_last && chosen.is_none());
        let answer = match stray {
            Some(stray) => {
                let graphs = count(place.map_or(1, |last| u64::from(last) + 1), "graph");
                let reason = format!(
                    "there is a row for graph {stray}, but the file has {graphs}, numbered from 0"
                );
                Answer::rejected(reason).with("valid", false)
            }
            None => self.check(job, files, stated, capacities)?,
        };
        Ok(answer.with("kind", kind.name()))
    }

    /// Checks the result as the input's table with a further column, if it is that.
    fn check_kept(
        &self,
        job: &mut Job,
        files: &Files,
        capacities: Option<&Room>,
    ) -> Result<Option<Answer>> {
        let input = job.input;
        let Some(mut stated) = job.timed_read(|| kept::read(files, input, self.flags.minimize))
        else {
            return Ok(None);
        };
        files::read_set(&mut stated, files.witness, job.labels)?;
        let kind = stated.kind.name();
        Ok(Some(
            self.check(job, files, stated, capacities)?
                .with("kind", kind),
        ))
    }

    fn check(
        &self,
        job: &mut Job,
        files: &Files,
        mut stated: Stated,
        capacities: Option<&Room>,
    ) -> Result<Answer> {
        if stated.kind == Kind::Orientation {
            if std::mem::take(&mut stated.is_in_order) {
                stated.rows = job.graph.edges().to_vec();
            }
            stated
                .rows
                .iter_mut()
                .for_each(|arc| *arc = self.flags.minimize.apply(*arc));
        }
        ensure!(
            stated.kind != Kind::Trees || self.flags.k.is_none() || self.flags.weights.are_wanted(),
            "-k goes with trees only if they are checked by weight"
        );
        let is_summed =
            files.options.purpose == Purpose::Heaviest && files.options.repeats.is_none();
        ensure!(
            stated.kind != Kind::Trees || !is_summed || job.graph.duplicates_merged() == 0,
            "these are trees, for which the least of repeated rows counts; pass --kind trees"
        );
        if let Some(overfull @ [first, ..]) = capacities.map(|room| &room.overfull[..]) {
            match (stated.kind, stated.set.as_deref()) {
                (Kind::Infeasible, Some([vertex])) if overfull.contains(vertex) => {
                    ensure!(
                        !job.has_outputs(),
                        "a vertex with more loops than capacity has no picture"
                    );
                    let reason = capacity::shortage_at(*vertex, job.labels);
                    return Ok(
                        Answer::new(format!("Valid: no orientation fits, since {reason}."))
                            .with("valid", true),
                    );
                }
                (Kind::Infeasible, _) => {}
                _ => {
                    return Ok(Answer::rejected(capacity::shortage_at(*first, job.labels))
                        .with("valid", false));
                }
            }
        }
        let counts = Counts::new(job, &stated)?;
        let claim = self
            .flags
            .claim(job, &stated, &counts, capacities.map(|room| &room.left[..]));
        Ok(match verify::check(job.graph, claim) {
            Ok(verdict) => {
                let answer = accepted(claim, verdict, self.flags.minimize, counts.classes);
                (self.sequel)(job, claim, verdict, answer)?.with("valid", true)
            }
            Err(rejection) => {
                let label = |vertex| stated.label(job.labels, vertex);
                let reason = match rejection {
                    Rejection::Overloaded {
                        vertex,
                        load,
                        capacity,
                    } if self.flags.minimize == Degree::Out => {
                        format!(
                            "vertex {} has outdegree {load} and capacity {capacity}",
                            label(vertex)
                        )
                    }
                    // One edge that is left out is more likely a slip.
                    Rejection::MissingEdge { .. }
                        if stated.kind == Kind::Forests
                            && !stated.is_in_order
                            && stated.rows.len() + 1 < job.graph.edge_count() =>
                    {
                        rejection.describe(label)
                            + "; if that is meant, as after `forests -k`, pass -k"
                    }
                    rejection => rejection.describe(label),
                };
                let place = job
                    .number
                    .or(self.common.graph)
                    .map(|number| format!("in graph {number}, "));
                Answer::rejected(place.unwrap_or_default() + &reason).with("valid", false)
            }
        })
    }
}
