//! A run on a table that holds a graph for each value of a column.
//!
//! The parts are answered on all threads, a window at a time. Each writes into memory, and then all is passed on in their order.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::PathBuf;
use std::time::Instant;

use anyhow::{Context, Result};
use arboricity::words::printable;
use arboricity_io::answers::write_joined;
use arboricity_io::write::{Annotated, AnswerColumn, Kind};
use arboricity_io::{Loaded, Parts};
use rayon::prelude::*;

use super::job::Sink;
use super::summary::{Seconds, Summary};
use super::{Job, Report, Session, Solver};
use crate::files::Files;
use crate::progress::{Meter, Stage};
use crate::{Status, interrupt};

const WINDOW: usize = 1 << 13;

/// What has come of one part.
struct Done {
    /// Its summary, and the header that goes above that if it is a row of a table.
    summary: [String; 2],
    written: Vec<(PathBuf, Vec<u8>)>,
    joined: Vec<PathBuf>,
    columns: Vec<AnswerColumn>,
    status: Status,
}

impl Session<'_> {
    pub(super) fn each_part(
        &self,
        (whole, parts): (&Loaded, &Parts),
        mut solver: Solver,
        mut files: Files,
        meter: &Meter,
    ) -> Result<Status> {
        let (count, mut status, mut columns) = (parts.batch.count(), Status::Answered, Vec::new());
        let (mut text, mut header) = (String::new(), String::new());
        let mut joined = BTreeMap::<PathBuf, Vec<u8>>::new();
        for note in whole
            .notes
            .iter()
            .filter(|_| !self.basics.json && !self.basics.quiet)
        {
            text += &format!("Note: {note}\n");
        }
        interrupt::set_has_work(true);
        meter.enter(Stage::Working);
        for first in (0..count).step_by(WINDOW) {
            let window = first..count.min(first + WINDOW);
            let one = |part, solve: &mut dyn FnMut(&mut Job) -> Result<Report>| {
                let place = || {
                    format!(
                        "where {} is '{}'",
                        printable(&parts.name),
                        printable(&parts.value(part))
                    )
                };
                self.part((whole, parts), part, solve, meter)
                    .with_context(place)
            };
            let all: Vec<Result<Done>> = match &mut solver {
                Solver::InTurn(solve) => window.map(|part| one(part, solve)).collect(),
                Solver::SideBySide(solve) => window
                    .into_par_iter()
                    .map(|part| one(part, &mut &**solve))
                    .collect(),
            };
            for (part, done) in (first..).zip(all) {
                let done = done?;
                status = status.max(done.status);
                gather(&mut columns, done.columns, (whole, parts), part);
                let [summary, own_header] = done.summary;
                if own_header != header && !own_header.is_empty() {
                    header = own_header;
                    text += &header;
                }
                text += &summary;
                for (path, bytes) in done.written {
                    match done.joined.contains(&path) {
                        true => joined.entry(path).or_default().extend(bytes),
                        false => files.write(&path, |out, _| out.write_all(&bytes))?,
                    }
                }
            }
            match meter.suspend(|| self.show(&std::mem::take(&mut text))) {
                Err(error) if error.kind() == io::ErrorKind::BrokenPipe => {}
                shown => shown.context("cannot print the summary")?,
            }
            meter.count(count.min(first + WINDOW) as u64);
            if interrupt::happened() {
                return Ok(Status::Interrupted);
            }
        }
        meter.enter(Stage::Writing);
        if let Some(((path, layout), rows)) = self.kept.zip(whole.rows.as_ref()) {
            files.write(path, |out, _| {
                Annotated::new(rows, &whole.labels, &columns).write(layout, out)
            })?;
        }
        for (path, csv) in joined {
            files.write(&path, |out, _| write_joined(csv, &parts.labels, out))?;
        }
        // A file that no part has written to has no rows, and leaves no earlier one in its place.
        self.outputs
            .iter()
            .try_for_each(|path| files.write(path, |_, _| Ok(())))?;
        files.commit().map(|()| status)
    }

    fn part(
        &self,
        (whole, parts): (&Loaded, &Parts),
        part: usize,
        solve: &mut dyn FnMut(&mut Job) -> Result<Report>,
        meter: &Meter,
    ) -> Result<Done> {
        let (start, mut input) = (Instant::now(), parts.get(whole, part));
        let weights = input.weights.take().map(Into::into);
        if part == 0 {
            input.notes.clone_from(&whole.notes);
        }
        let mut job = Job {
            input: &input,
            whole,
            options: &self.options,
            has_time_limit: self.time_limit.is_some(),
            wants_text: false,
            weights,
            control: self.control(),
            number: Some(part as u32),
            is_last: part + 1 == parts.batch.count(),
            columns: Vec::new(),
            joined: Vec::new(),
            sink: Sink::Held(Vec::new()),
            meter,
            seconds: Seconds::default(),
        };
        let report = solve(&mut job)?;
        job.seconds.solve = start.elapsed();
        let summary = Summary {
            input: &input,
            options: &self.options,
            number: job.number,
            report: &report,
            seconds: &job.seconds,
        };
        Ok(Done {
            summary: match (
                self.basics.json,
                self.basics.quiet && report.status != Status::Refuted,
            ) {
                (true, _) => [summary.json(), String::new()],
                (false, false) => summary.row(),
                (false, true) => Default::default(),
            },
            written: match job.sink {
                Sink::Held(all) => all,
                Sink::Files(_) => Vec::new(),
            },
            joined: job.joined,
            columns: job.columns,
            status: report.status,
        })
    }
}

/// Puts the `own` columns of a `part` into those of the `whole`.
fn gather(
    all: &mut Vec<AnswerColumn>,
    own: Vec<AnswerColumn>,
    (whole, parts): (&Loaded, &Parts),
    part: usize,
) {
    let (edges, vertices) = (parts.batch.edges(part), parts.batch.vertices(part));
    for (at, (name, kind, values)) in own.into_iter().enumerate() {
        if at == all.len() {
            all.push((name, kind, vec![u32::MAX; whole.graph.edge_count()]));
        }
        for (&edge, value) in edges.iter().zip(values) {
            all[at].2[edge as usize] = match kind {
                Kind::Number => value,
                Kind::End | Kind::EndOrLoop => vertices[value as usize],
                Kind::Label => parts.origins[vertices[value as usize] as usize],
            };
        }
    }
}
