//! What a command sees of a run: one graph, and the means to write its files.

use std::io::{self, Write};
use std::path::Path;
use std::sync::Arc;
use std::time::Instant;

use anyhow::{Result, ensure};
use arboricity::{Control, Question};
use arboricity_io::write::Output;
use arboricity_io::{Loaded, ReadOptions};

use super::summary::Seconds;
use crate::files::Files;
use crate::progress::{Meter, Stage};

/// One graph to answer for.
pub struct Job<'a> {
    pub input: &'a Loaded,
    /// How it was read.
    pub options: &'a ReadOptions,
    pub control: Control,
    pub has_time_limit: bool,
    /// Whether the summary is in words, and not JSON.
    pub wants_text: bool,
    /// The graph's place in a file of several.
    pub number: Option<u32>,
    /// Whether no graph follows.
    pub is_last: bool,
    pub(super) weights: Option<Arc<Vec<f64>>>,
    pub(super) files: &'a mut Files,
    pub(super) meter: &'a Meter,
    pub(super) seconds: Seconds,
}

impl Job<'_> {
    /// Refuses a file of several graphs, for something that `what` names and that fits only one.
    pub fn require_one_graph(&self, what: &str) -> Result<()> {
        ensure!(
            self.number.is_none(),
            "{what} takes one graph, and the file has several; pick one with --graph N"
        );
        Ok(())
    }

    /// The `question` with the graph's weights and loops, and with these `capacities`.
    pub fn complete(&self, question: &Question, capacities: Vec<u32>) -> Question {
        Question {
            weights: self.weights.clone(),
            loops: self.input.loops.clone(),
            capacities,
            ..question.clone()
        }
    }

    /// Counts the time of `read`, which reads a further input, as reading.
    pub fn timed_read<T>(&mut self, read: impl FnOnce() -> T) -> T {
        let start = Instant::now();
        let outcome = read();
        self.seconds.read += start.elapsed();
        outcome
    }

    /// Passes `write` the file at `path`, and whether it has only now been started.
    pub fn write(
        &mut self,
        path: &Path,
        write: impl FnOnce(&mut Output, bool) -> io::Result<()>,
    ) -> Result<()> {
        let meter = self.meter;
        let to_screen = Output::is_stdout(path) && io::IsTerminal::is_terminal(&io::stdout());
        self.timed_write(|files| match to_screen {
            true => meter.suspend(|| {
                files.write(path, |out, is_new| {
                    write(out, is_new).and_then(|()| out.flush())
                })
            }),
            false => files.write(path, write),
        })
    }

    pub(super) fn timed_write(
        &mut self,
        write: impl FnOnce(&mut Files) -> Result<()>,
    ) -> Result<()> {
        self.meter.enter(Stage::Writing);
        let start = Instant::now();
        let outcome = write(self.files);
        self.seconds.write += start.elapsed();
        outcome
    }
}
