//! What a command sees of a run: one graph, and the means to write its result.

use std::io::{self, Write};
use std::path::Path;
use std::time::Instant;

use anyhow::{Result, bail};
use arboricity::{Control, Graph, Weights};
use arboricity_io::Labels;
use arboricity_io::write::{Annotated, Edges, Layout, Output, Vertices};

use super::summary::Seconds;
use crate::destination::Target;
use crate::files::Files;
use crate::input::{GRAPH_COLUMN, Input};
use crate::progress::{Meter, Stage};

/// The columns of a certificate.
pub const SHARES: [&str; 2] = ["source_share", "target_share"];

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

impl<'a> Job<'a> {
    /// Refuses a file of several graphs, for something that `what` names and that fits only one.
    pub fn require_one_graph(&self, what: &str) -> Result<()> {
        match self.number {
            Some(_) => {
                bail!("{what} takes one graph, and the file has several; pick one with --graph N")
            }
            None => Ok(()),
        }
    }

    /// Whether the command writes any file.
    pub fn has_outputs(&self) -> bool {
        self.files.are_wanted()
    }

    /// The weights as the densities count them, where weights were asked for.
    pub fn exact_weights(&self) -> Result<Option<Weights>> {
        let weights = self.input.weights.as_ref();
        Ok(weights
            .map(|weights| Weights::new(self.graph, weights))
            .transpose()?)
    }

    /// Counts the time of `read`, which reads a further input, as reading.
    pub fn timed_read<T>(&mut self, read: impl FnOnce() -> T) -> T {
        let start = Instant::now();
        let outcome = read();
        self.seconds.read += start.elapsed();
        outcome
    }

    /// Writes the class of each edge under `name`. One of `u32::MAX` is none, and its edge is left out
    /// unless the input's rows are kept.
    pub fn write_classes(
        &mut self,
        target: Option<Target>,
        name: &'static str,
        classes: &[u32],
    ) -> Result<()> {
        let Some(target) = target else { return Ok(()) };
        if let Some(table) = self.kept() {
            return self.write_kept(target, &table.with_column(name, classes));
        }
        if !classes.contains(&u32::MAX) {
            return self.write_edges(target, self.graph.edges(), false, &[(name, classes)]);
        }
        let rows = self.graph.edges().iter().zip(classes);
        let (ends, classes): (Vec<[u32; 2]>, Vec<u32>) =
            rows.filter(|&(_, &class)| class != u32::MAX).unzip();
        self.write_edges(target, &ends, false, &[(name, &classes)])
    }

    /// The input's table, where `--keep-columns` asks for it.
    pub fn kept(&self) -> Option<Annotated<'a>> {
        self.input.rows.as_ref().map(Annotated::new)
    }

    pub fn write_kept(&mut self, target: Target, table: &Annotated) -> Result<()> {
        self.write(target.path, |out, _| table.write(target.layout, out))
    }

    /// Refuses several graphs for a `layout` to which no rows can be added.
    fn require_room(&self, layout: Layout) -> Result<()> {
        match layout {
            Layout::Tsv | Layout::Csv => Ok(()),
            _ => self.require_one_graph("a result that is not TSV or CSV"),
        }
    }

    /// Writes a row for each of `ends`.
    pub fn write_edges(
        &mut self,
        target: Target,
        ends: &[[u32; 2]],
        directed: bool,
        columns: &[(&'static str, &[u32])],
    ) -> Result<()> {
        let table = Edges::new(ends, self.labels).directed(directed);
        let table = columns.iter().fold(table, |table, (name, values)| {
            table.with_column(name, values)
        });
        self.write_edge_table(target, table, ends.len())
    }

    /// Writes a certificate: the shares of both ends of each edge.
    pub fn write_shares(
        &mut self,
        target: Option<Target>,
        shares: impl Iterator<Item = [u64; 2]>,
    ) -> Result<()> {
        let Some(target) = target else { return Ok(()) };
        let (first, second): (Vec<u64>, Vec<u64>) = shares.map(<(u64, u64)>::from).unzip();
        let table = Edges::new(self.graph.edges(), self.labels)
            .with_wide_column(SHARES[0], &first)
            .with_wide_column(SHARES[1], &second);
        self.write_edge_table(target, table, first.len())
    }

    fn write_edge_table(
        &mut self,
        Target { path, layout }: Target,
        table: Edges,
        rows: usize,
    ) -> Result<()> {
        self.require_room(layout)?;
        let numbers = self.number.map(|number| vec![number; rows]);
        let table = table.multi(!self.graph.is_simple());
        let table = numbers.iter().fold(table, |table, numbers| {
            table.with_column(GRAPH_COLUMN, numbers)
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
        Target { path, layout }: Target,
        vertices: &[u32],
        header: bool,
        columns: &[(&'static str, &[u64])],
    ) -> Result<()> {
        self.require_room(layout)?;
        let numbers = self.number.map(|number| vec![number; vertices.len()]);
        let list = Vertices::new(vertices, self.labels);
        let list = columns.iter().fold(list, |list, (name, values)| {
            list.with_wide_column(name, values)
        });
        let list = numbers.iter().fold(list, |list, numbers| {
            list.with_column(GRAPH_COLUMN, numbers)
        });
        self.write(path, |out, is_new| {
            if header && is_new {
                list.write(layout, out)
            } else {
                list.append(layout, out)
            }
        })
    }

    /// Writes a witness, if a file was named for it.
    pub fn write_witness(&mut self, target: Option<Target>, vertices: &[u32]) -> Result<()> {
        target.map_or(Ok(()), |target| {
            self.write_vertices(target, vertices, false, &[])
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
