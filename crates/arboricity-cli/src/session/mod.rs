//! What every command does around its own work: it reads each graph of the file, hands it over as
//! a [`Job`], puts the files in place and prints the summary.

mod job;
mod summary;

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use arboricity::Control;
use arboricity_io::Purpose;
use arboricity_io::write::Output;

use crate::answer::Answer;
use crate::destination::TableDestination;
use crate::files::{self, Files};
use crate::flags::{Basics, Common, Weights};
use crate::input::{self, Input};
use crate::progress::{Meter, Stage};
use crate::{Status, interrupt};
pub use job::{Job, SHARES};
use summary::{Seconds, Summary};

/// A run that has yet to start.
pub struct Session<'a> {
    basics: &'a Basics,
    /// How to read a graph file. Without it, the file is a result.
    common: Option<&'a Common>,
    inputs: Vec<&'a Path>,
    outputs: Vec<&'a Path>,
    time_limit: Option<Duration>,
    weights: Option<(&'a Weights, Purpose)>,
    keeps_columns: bool,
    gives_verdict: bool,
}

impl<'a> Session<'a> {
    /// A run on the graphs of a file.
    pub fn new(common: &'a Common) -> Self {
        Self {
            common: Some(common),
            ..Self::on_result(&common.basics)
        }
    }

    /// A run on the result of an earlier command.
    pub fn on_result(basics: &'a Basics) -> Self {
        Self {
            basics,
            common: None,
            inputs: vec![&basics.file],
            outputs: Vec::new(),
            time_limit: None,
            weights: None,
            keeps_columns: false,
            gives_verdict: false,
        }
    }

    /// Names further files that the command reads.
    pub fn reading(mut self, paths: impl IntoIterator<Item = &'a PathBuf>) -> Self {
        self.inputs.extend(paths.into_iter().map(PathBuf::as_path));
        self
    }

    /// Names files that the command writes.
    pub fn writing(mut self, paths: impl IntoIterator<Item = &'a PathBuf>) -> Self {
        self.outputs.extend(paths.into_iter().map(PathBuf::as_path));
        self
    }

    /// Names the file for the result, and has the input's table kept if that is to hold it.
    pub fn answering(mut self, destination: &'a TableDestination) -> Self {
        self.keeps_columns = destination.keep_columns;
        self.writing(&destination.plain.output)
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

    pub fn weights(mut self, weights: &'a Weights, purpose: Purpose) -> Self {
        self.weights = Some((weights, purpose));
        self
    }

    /// Calls `solve` for each graph.
    pub fn run(self, solve: impl FnMut(&mut Job) -> Result<Answer> + Send) -> Result<Status> {
        interrupt::listen();
        files::check(&self.inputs, &self.outputs)?;
        self.basics.on_threads(|| self.each_graph(solve))
    }

    fn each_graph(&self, mut solve: impl FnMut(&mut Job) -> Result<Answer>) -> Result<Status> {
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
            let input = input?;
            let has_next = graphs.peek().is_some();
            interrupt::set_has_work(true);
            meter.enter(Stage::Working);
            let mut job = Job {
                input: &input,
                graph: &input.graph,
                labels: &input.labels,
                control: self.control(&meter),
                number: (has_next || number > 0).then_some(number),
                is_last: !has_next,
                files: &mut files,
                meter: &meter,
                seconds: Seconds {
                    read,
                    ..Seconds::default()
                },
            };
            let start = Instant::now();
            let mut answer = solve(&mut job)?;
            if job.control.has_stopped_work() {
                let cause = if interrupt::happened() {
                    "Ctrl-C"
                } else {
                    "the time limit"
                };
                answer = answer
                    .then(&format!("Stopped by {cause}."))
                    .with("stopped", true);
            }
            job.seconds.solve = start
                .elapsed()
                .saturating_sub(job.seconds.write + (job.seconds.read - read));
            job.seconds.phases = meter.take_phases();
            let is_last = !has_next || interrupt::happened();
            if is_last && !self.outputs.is_empty() {
                job.timed_write(Files::commit)?;
            }
            let summary = Summary {
                input: &input,
                number: job.number,
                chosen: self.common.and_then(|common| common.graph),
                answer: &answer,
                seconds: &job.seconds,
            };
            status = status.max(answer.status);
            match meter.suspend(|| self.print(&summary)) {
                // Nobody reads the summaries any more, but files and a verdict may still be wanted.
                Err(error) if error.kind() == io::ErrorKind::BrokenPipe => {
                    if self.outputs.is_empty() && !self.gives_verdict {
                        break;
                    }
                }
                printed => printed.context("cannot print the summary")?,
            }
            if is_last {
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
    fn graphs(&self, meter: &Meter) -> Result<impl Iterator<Item = (Result<Input>, Duration)>> {
        let Basics { file, multi, .. } = self.basics;
        let mut start = Some(Instant::now());
        let mut inputs = match self.common {
            Some(common) => {
                let mut options = common.read_options();
                self.weights
                    .iter()
                    .for_each(|&(weights, purpose)| weights.apply(purpose, &mut options));
                options.keep_columns = self.keeps_columns;
                options.bytes_read = Some(meter.bytes_read.clone());
                input::graphs(file, &options, common.graph)?
            }
            None => input::result(file, *multi)?,
        };
        Ok(std::iter::from_fn(move || {
            let start = start.take().unwrap_or_else(Instant::now);
            meter.enter(Stage::Reading);
            Some((inputs.next()?, start.elapsed()))
        }))
    }

    fn control(&self, meter: &Meter) -> Control {
        let control = meter.observe(Control::new().with_stop_flag(interrupt::flag()));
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
            (false, true) if summary.answer.status == Status::Refuted => {
                return writeln!(io::stderr(), "{}", summary.answer.text);
            }
            (false, true) => return Ok(()),
        };
        if self.outputs.iter().any(|path| Output::is_stdout(path)) {
            io::stderr().write_all(text.as_bytes())
        } else {
            io::stdout().write_all(text.as_bytes())
        }
    }
}
