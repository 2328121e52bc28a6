//! What a command sees of a run: one graph, and the means to write its files.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};
use std::time::Instant;

use anyhow::{Result, ensure};
use arboricity::{Control, Question};
use arboricity_io::write::{AnswerColumn, Output};
use arboricity_io::{Labels, Loaded, ReadOptions};

use super::summary::Seconds;
use crate::files::Files;
use crate::progress::{Meter, Stage};

/// Where a job writes: to the files, or to memory until its turn has come.
pub(super) enum Sink<'a> {
    Files(&'a mut Files),
    Held(Vec<(PathBuf, Vec<u8>)>),
}

/// One graph to answer for.
pub struct Job<'a> {
    pub input: &'a Loaded,
    /// What was read, of which that may be one part.
    pub whole: &'a Loaded,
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
    /// For a part, what its answer adds to the kept table.
    pub columns: Vec<AnswerColumn>,
    /// For a part, the files that it writes as CSV, and that become Parquet in the end.
    pub joined: Vec<PathBuf>,
    pub(super) sink: Sink<'a>,
    pub(super) meter: &'a Meter,
    pub(super) seconds: Seconds,
}

impl Job<'_> {
    /// Refuses a file of several graphs, for something that `what` names and that fits only one.
    pub fn require_one_graph(&self, what: &str) -> Result<()> {
        ensure!(
            self.input.key.is_none(),
            "{what} takes one graph, and does not go with --by"
        );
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

    /// Its place in a file of several that a result numbers, as it does unless a column tells them apart.
    pub fn counted(&self) -> Option<u32> {
        self.number.filter(|_| self.input.key.is_none())
    }

    /// What `read` gives for each vertex, from the file of a `flag`. For parts that is read once, and kept in a `cache`.
    pub fn per_vertex<T: Copy>(
        &mut self,
        flag: &str,
        cache: &OnceLock<Vec<T>>,
        read: impl FnOnce(&Labels) -> arboricity_io::Result<Vec<T>>,
    ) -> Result<Vec<T>> {
        let input = self.input;
        let Some(key) = &input.key else {
            self.require_one_graph(flag)?;
            return Ok(self.timed_read(|| read(&input.labels))?);
        };
        if cache.get().is_none() {
            let _ = cache.set(self.timed_read(|| read(&key.labels))?);
        }
        let all = cache.get().map_or(&[][..], Vec::as_slice);
        Ok(key.origins.iter().map(|&v| all[v as usize]).collect())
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
        write: impl FnOnce(&mut (dyn Write + Send), bool) -> io::Result<()>,
    ) -> Result<()> {
        if let Sink::Held(all) = &mut self.sink {
            let mut bytes = Vec::new();
            write(&mut bytes, self.number == Some(0))?;
            all.push((path.to_owned(), bytes));
            return Ok(());
        }
        let meter = self.meter;
        let to_screen = Output::is_stdout(path) && io::IsTerminal::is_terminal(&io::stdout());
        self.timed_write(|files| match to_screen {
            true => meter.suspend(|| {
                files.write(path, |out, is_new| {
                    write(out, is_new).and_then(|()| out.flush())
                })
            }),
            false => files.write(path, |out, is_new| write(out, is_new)),
        })
    }

    pub(super) fn timed_write(
        &mut self,
        write: impl FnOnce(&mut Files) -> Result<()>,
    ) -> Result<()> {
        self.meter.enter(Stage::Writing);
        let start = Instant::now();
        let outcome = match &mut self.sink {
            Sink::Files(files) if files.are_wanted() => write(files),
            _ => Ok(()),
        };
        self.seconds.write += start.elapsed();
        outcome
    }
}
