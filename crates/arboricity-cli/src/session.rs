//! What every command does around its own work: it reads each graph of the file, hands it over as
//! a [`Job`], puts the files in place and prints the summary.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail};
use arboricity::{Control, Graph};
use arboricity_io::Labels;
use arboricity_io::write::{Edges, Layout, Output, Vertices};

use crate::files::{self, Files};
use crate::flags::{Basics, Common};
use crate::input::{self, GRAPH_COLUMN, Input};
use crate::progress::{Meter, Stage};
use crate::summary::{Answer, Seconds, Summary};
use crate::{Status, interrupt};

/// A run that has yet to start.
pub struct Session<'a> {
    basics: &'a Basics,
    /// How to read a graph file. Without it, the file is a result.
    common: Option<&'a Common>,
    inputs: Vec<&'a Path>,
    outputs: Vec<&'a Path>,
    time_limit: Option<Duration>,
    weighted: bool,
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
            weighted: false,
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

    pub fn time_limit(mut self, limit: Option<Duration>) -> Self {
        self.time_limit = limit;
        self
    }

    pub fn weighted(mut self, weighted: bool) -> Self {
        self.weighted = weighted;
        self
    }

    /// Calls `solve` for each graph.
    pub fn run(self, solve: impl FnMut(&mut Job) -> Result<Answer> + Send) -> Result<Status> {
        interrupt::listen();
        files::check(&self.inputs, &self.outputs)?;
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(self.basics.threads.into())
            .build();
        pool.context("cannot start the threads")?
            .install(|| self.each_graph(solve))
    }

    fn each_graph(&self, mut solve: impl FnMut(&mut Job) -> Result<Answer>) -> Result<Status> {
        let Basics { quiet, file, .. } = self.basics;
        let meter = Meter::start(*quiet, file.metadata().map_or(0, |file| file.len()));
        let mut graphs = self.graphs(&meter)?.peekable();
        let mut files = Files::default();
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
                files: &mut files,
                meter: &meter,
                seconds: Seconds {
                    read,
                    ..Seconds::default()
                },
            };
            let start = Instant::now();
            let answer = solve(&mut job)?;
            job.seconds.solve = start
                .elapsed()
                .saturating_sub(job.seconds.write + (job.seconds.read - read));
            let is_last = !has_next || interrupt::happened();
            if is_last && !self.outputs.is_empty() {
                job.timed_write(Files::commit)?;
            }
            let summary = Summary {
                input: &input,
                number: job.number,
                answer: &answer,
                seconds: &job.seconds,
            };
            status = status.max(answer.status);
            match meter.suspend(|| self.print(&summary)) {
                // Nobody reads the summaries any more, but files and a verdict may still be wanted.
                Err(error) if error.kind() == io::ErrorKind::BrokenPipe => {
                    if self.outputs.is_empty() {
                        break;
                    }
                }
                printed => printed.context("cannot print the summary")?,
            }
            if is_last {
                break;
            }
            number = number.saturating_add(1);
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
                options.weighted = self.weighted;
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
        let Basics {
            json, quiet, file, ..
        } = self.basics;
        for note in summary
            .input
            .notes
            .iter()
            .filter(|note| note.is_warning && !quiet)
        {
            writeln!(io::stderr(), "warning: {}: {note}", file.display())?;
        }
        let text = match (json, quiet) {
            (true, _) => summary.json(),
            (false, false) => summary.text(),
            (false, true) if summary.answer.status == Status::Refuted => {
                return writeln!(io::stderr(), "{}", summary.answer.text());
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

/// One graph to answer for, and the means to write the result.
pub struct Job<'a> {
    pub input: &'a Input,
    pub graph: &'a Graph,
    pub labels: &'a Labels,
    pub control: Control,
    /// The graph's place in a file of several.
    pub number: Option<u32>,
    files: &'a mut Files,
    meter: &'a Meter,
    seconds: Seconds,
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
        let layout = if header {
            Layout::of(path)
        } else {
            Layout::Tsv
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

    fn timed_write(&mut self, write: impl FnOnce(&mut Files) -> Result<()>) -> Result<()> {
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
