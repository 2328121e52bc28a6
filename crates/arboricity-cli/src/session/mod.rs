//! What every command does around its own work: it reads each graph of the file, hands it over as
//! a [`Job`], puts the files in place and prints the summary.

mod job;
mod parts;
mod summary;

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use arboricity::{Control, Repeats};
use arboricity_io::answers::Saved;
use arboricity_io::write::{Layout, Output};
use arboricity_io::{Loaded, ReadOptions};

use crate::files::{self, Files};
use crate::flags::Basics;
use crate::progress::{Meter, Stage};
use crate::{Status, interrupt};
pub use job::Job;
use job::Sink;
pub use summary::Report;
use summary::{Seconds, Summary};

/// What a command does with a graph.
enum Solver<'s> {
    InTurn(&'s mut (dyn FnMut(&mut Job) -> Result<Report> + Send)),
    SideBySide(&'s (dyn Fn(&mut Job) -> Result<Report> + Sync)),
}

/// A run that has yet to start.
pub struct Session<'a> {
    basics: &'a Basics,
    options: ReadOptions,
    /// The table that is the graph, where the file is a result.
    result: Option<Saved>,
    inputs: Vec<&'a Path>,
    outputs: Vec<&'a Path>,
    /// Where the input's table goes with the answers, if it is kept.
    kept: Option<(&'a Path, Layout)>,
    time_limit: Option<Duration>,
    gives_verdict: bool,
    carries_weights: bool,
}

impl<'a> Session<'a> {
    /// A run on the graphs of a file.
    pub fn new(basics: &'a Basics, options: ReadOptions) -> Self {
        Self {
            basics,
            options,
            result: None,
            inputs: vec![&basics.file],
            outputs: Vec::new(),
            kept: None,
            time_limit: None,
            gives_verdict: false,
            carries_weights: false,
        }
    }

    /// A run on the `result` of an earlier command.
    pub fn on_result(basics: &'a Basics, result: Saved) -> Self {
        let mut session = Self::new(basics, ReadOptions::default());
        (session.result, session.options.multi) = (Some(result), basics.multi);
        session
    }

    /// Names further files that the command reads.
    pub fn reading(mut self, paths: impl IntoIterator<Item = &'a PathBuf>) -> Self {
        self.inputs.extend(paths.into_iter().map(PathBuf::as_path));
        self
    }

    /// Names files that the command writes.
    pub fn writing(self, outputs: Vec<&'a Path>) -> Self {
        Self { outputs, ..self }
    }

    /// Names the file of the kept table, to which the answers of all parts go.
    pub fn keeping(self, kept: Option<(&'a Path, Layout)>) -> Self {
        Self { kept, ..self }
    }

    /// Whether the input is to keep any weights that the question has no use for, as a graph file takes them along.
    pub fn carrying_weights(mut self, is_carried: bool) -> Self {
        self.carries_weights = is_carried && !self.options.gives_weights();
        self
    }

    /// Has every graph looked at, for the exit status, even when nobody reads the summaries.
    pub fn judging(mut self) -> Self {
        self.gives_verdict = true;
        self
    }

    pub fn time_limit(mut self, limit: Option<Duration>) -> Self {
        self.time_limit = limit;
        self
    }

    /// Calls `solve` for each graph.
    pub fn run(self, mut solve: impl FnMut(&mut Job) -> Result<Report> + Send) -> Result<Status> {
        self.start(Solver::InTurn(&mut solve))
    }

    /// The same, for the parts of a table on all threads.
    pub fn run_side_by_side(
        self,
        solve: impl Fn(&mut Job) -> Result<Report> + Sync,
    ) -> Result<Status> {
        self.start(Solver::SideBySide(&solve))
    }

    fn start(self, solver: Solver) -> Result<Status> {
        interrupt::listen();
        files::check(&self.inputs, &self.outputs)?;
        self.basics.on_threads(|| self.each_graph(solver))
    }

    fn each_graph(&self, mut solver: Solver) -> Result<Status> {
        let Basics { quiet, file, .. } = self.basics;
        let meter = Meter::start(*quiet, file);
        let mut graphs = self.graphs(&meter)?.peekable();
        let mut files = Files::new(self.outputs.len());
        if graphs.peek().is_none() {
            // A file without graphs has a result without rows, and leaves no earlier one in its place.
            self.outputs
                .iter()
                .try_for_each(|path| files.write(path, |_, _| Ok(())))?;
            files.commit()?;
        }
        let mut status = Status::Answered;
        let mut number = 0;
        while let Some((input, read)) = graphs.next() {
            let mut input = input?;
            if let Some(parts) = &input.parts {
                return self.each_part((&input, parts), solver, files, &meter);
            }
            let weights = input
                .weights
                .take_if(|_| !self.carries_weights)
                .map(Into::into);
            let has_next = graphs.peek().is_some();
            interrupt::set_has_work(true);
            meter.enter(Stage::Working);
            let mut job = Job {
                input: &input,
                whole: &input,
                columns: Vec::new(),
                joined: Vec::new(),
                options: &self.options,
                has_time_limit: self.time_limit.is_some(),
                wants_text: !self.basics.json,
                weights,
                control: meter.observe(self.control()),
                number: (has_next || number > 0).then_some(number),
                is_last: !has_next,
                sink: Sink::Files(&mut files),
                meter: &meter,
                seconds: Seconds {
                    read,
                    ..Seconds::default()
                },
            };
            let start = Instant::now();
            let report = match &mut solver {
                Solver::InTurn(solve) => solve(&mut job)?,
                Solver::SideBySide(solve) => solve(&mut job)?,
            };
            job.seconds.solve = start
                .elapsed()
                .saturating_sub(job.seconds.write + (job.seconds.read - read));
            job.seconds.phases = meter.take_phases();
            if !has_next {
                job.timed_write(Files::finish)?;
            }
            let summary = Summary {
                input: &input,
                options: &self.options,
                number: job.number,
                report: &report,
                seconds: &job.seconds,
            };
            status = status.max(report.status);
            match meter.suspend(|| self.print(&summary)) {
                // Nobody reads the summaries any more, but files and a verdict may still be wanted.
                Err(error) if error.kind() == io::ErrorKind::BrokenPipe => {
                    if self.outputs.is_empty() && !self.gives_verdict {
                        break;
                    }
                }
                printed => printed.context("cannot print the summary")?,
            }
            // Only now can nothing else fail. A result for some of the graphs replaces no file.
            if !has_next {
                files.commit()?;
            } else if interrupt::happened() {
                break;
            }
            number = number.saturating_add(1);
            meter.count(number.into());
        }
        Ok(if interrupt::happened() {
            Status::Interrupted
        } else {
            status
        })
    }

    /// The graphs that the flags select, each with the time that it took to read.
    fn graphs(
        &self,
        meter: &Meter,
    ) -> Result<impl Iterator<Item = (arboricity_io::Result<Loaded>, Duration)>> {
        let (mut start, mut options) = (Some(Instant::now()), self.options.clone());
        options.bytes_read = Some(meter.bytes_read.clone());
        let repeats = if options.multi {
            Repeats::Keep
        } else {
            Repeats::Merge
        };
        let mut inputs: Box<dyn Iterator<Item = _>> = match self.result.clone() {
            Some(result) => Box::new(std::iter::once_with(move || result.into_graph(repeats))),
            None if self.carries_weights => {
                let graphs = Saved::open(&self.basics.file)?.with_any_weights(&options)?;
                Box::new(graphs.into_iter().map(Ok))
            }
            None => Box::new(arboricity_io::read(&self.basics.file, &options)?),
        };
        Ok(std::iter::from_fn(move || {
            let start = start.take().unwrap_or_else(Instant::now);
            meter.enter(Stage::Reading);
            Some((inputs.next()?, start.elapsed()))
        }))
    }

    fn control(&self) -> Control {
        let control = Control::new().with_stop_flag(interrupt::flag());
        match self.time_limit {
            Some(limit) => control.with_time_limit(limit),
            None => control,
        }
    }

    fn print(&self, summary: &Summary) -> io::Result<()> {
        let Basics { json, quiet, .. } = self.basics;
        let text = match (json, quiet) {
            (true, _) => summary.json(),
            (false, false) => summary.text(),
            (false, true) if summary.report.status == Status::Refuted => {
                return writeln!(io::stderr(), "{}", summary.report.text);
            }
            (false, true) => return Ok(()),
        };
        self.show(&text)
    }

    fn show(&self, text: &str) -> io::Result<()> {
        if self.outputs.iter().any(|path| Output::is_stdout(path)) {
            io::stderr().write_all(text.as_bytes())
        } else {
            io::stdout()
                .write_all(text.as_bytes())
                .and_then(|()| io::stdout().flush())
        }
    }
}
