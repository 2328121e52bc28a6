//! What a command sees of a run: one graph, and the means to write its result.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Instant;

use anyhow::{Result, bail};
use arboricity::{Control, Graph};
use arboricity_io::Labels;
use arboricity_io::write::{Edges, Layout, Output, Vertices};

use crate::files::Files;
use crate::input::{GRAPH_COLUMN, Input};
use crate::progress::{Meter, Stage};
use crate::summary::Seconds;

/// One graph to answer for.
pub struct Job<'a> {
    pub input: &'a Input,
    pub graph: &'a Graph,
    pub labels: &'a Labels,
    pub control: Control,
    /// The graph's place in a file of several.
    pub number: Option<u32>,
    /// Whether no graph follows.
    pub is_last: bool,
    pub(super) files: &'a mut Files,
    pub(super) meter: &'a Meter,
    pub(super) seconds: Seconds,
}

impl Job<'_> {
    /// Refuses a file of several graphs, for something that `what` names and that fits only one.
    pub fn require_one_graph(&self, what: &str) -> Result<()> {
        match self.number {
            Some(_) => {
                bail!("{what} takes one graph, and the file has several; pick one with --graph N")
            }
            None => Ok(()),
        }
    }

    /// Counts the time of `read`, which reads a further input, as reading.
    pub fn timed_read<T>(&mut self, read: impl FnOnce() -> T) -> T {
        let start = Instant::now();
        let outcome = read();
        self.seconds.read += start.elapsed();
        outcome
    }

    /// Writes a row for each of `ends`, in the layout that the extension of `path` asks for.
    pub fn write_edges(
        &mut self,
        path: &Path,
        ends: &[[u32; 2]],
        directed: bool,
        columns: &[(&'static str, &[u32])],
    ) -> Result<()> {
        let layout = Layout::of(path);
        if !matches!(layout, Layout::Tsv | Layout::Csv) {
            self.require_one_graph("a result that is not TSV or CSV")?;
        }
        let numbers = self.number.map(|number| vec![number; ends.len()]);
        let table = Edges::new(ends, self.labels)
            .directed(directed)
            .multi(!self.graph.is_simple());
        let table = with_graph(columns, &numbers).fold(table, |table, (name, values)| {
            table.with_column(name, values)
        });
        self.write(path, |out, is_new| {
            if is_new {
                table.write(layout, out)
            } else {
                table.append(layout, out)
            }
        })
    }

    /// Writes a row for each of `vertices`: as a table with a header, or else as a bare witness list.
    pub fn write_vertices(
        &mut self,
        path: &Path,
        vertices: &[u32],
        header: bool,
        columns: &[(&'static str, &[u32])],
    ) -> Result<()> {
        let layout = match Layout::of(path) {
            layout if header || layout == Layout::Csv => layout,
            _ => Layout::Tsv,
        };
        let numbers = self.number.map(|number| vec![number; vertices.len()]);
        let list = Vertices::new(vertices, self.labels);
        let list = with_graph(columns, &numbers)
            .fold(list, |list, (name, values)| list.with_column(name, values));
        self.write(path, |out, is_new| {
            if header && is_new {
                list.write(layout, out)
            } else {
                list.append(layout, out)
            }
        })
    }

    /// Writes a witness, if a file was named for it.
    pub fn write_witness(&mut self, path: &Option<PathBuf>, vertices: &[u32]) -> Result<()> {
        path.as_ref().map_or(Ok(()), |path| {
            self.write_vertices(path, vertices, false, &[])
        })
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

/// `columns`, and after them the graph's number where the file has several.
fn with_graph<'a>(
    columns: &'a [(&'static str, &'a [u32])],
    numbers: &'a Option<Vec<u32>>,
) -> impl Iterator<Item = (&'static str, &'a [u32])> {
    columns
        .iter()
        .copied()
        .chain(numbers.as_deref().map(|numbers| (GRAPH_COLUMN, numbers)))
}
