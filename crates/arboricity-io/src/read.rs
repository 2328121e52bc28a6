//! From a file to its graphs: through the stages of bytes, container, format, table, layout and graph.

use std::fmt;
use std::io::Read;
use std::ops::ControlFlow;
use std::path::Path;

use arboricity::{Graph, Repeats};

use crate::bytes::{self, Text, Watched};
use crate::container::{self, Content, Source};
use crate::error::Fault;
use crate::format::lines::graph6;
use crate::graph::{self, Listing};
use crate::options::Request;
use crate::{Format, Loaded, ReadOptions, Result, format};

/// Opens the file or the folder of Parquet parts at `path`, or standard input for `-`. Parsing runs in
/// the current rayon pool.
pub fn read(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Graphs> {
    let path = path.as_ref();
    let is_named = path != Path::new("-");
    if is_named && path.is_dir() {
        return Graphs::new(
            &path.to_string_lossy(),
            container::open_folder(path, Request::graph(options)),
            options,
        );
    }
    let (name, bytes) = bytes::open(path)?;
    open(
        &name,
        bytes,
        (is_named && path.is_file()).then_some(path),
        options,
    )
}

/// Like [`read`], for bytes from anywhere. `name` appears in errors, and its extension is a hint.
pub fn read_from(
    name: &str,
    bytes: impl Read + Send + 'static,
    options: &ReadOptions,
) -> Result<Graphs> {
    open(name, bytes, None, options)
}

fn open(
    name: &str,
    bytes: impl Read + Send + 'static,
    path: Option<&Path>,
    options: &ReadOptions,
) -> Result<Graphs> {
    let source = Source {
        name,
        bytes: Box::new(Watched::new(bytes, options)),
        path,
        depth: 0,
    };
    Graphs::new(
        name,
        container::open(source, Request::graph(options)),
        options,
    )
}

/// The graphs of a file, in order. There is no item after an error, and at least one unless
/// [`ReadOptions::may_be_empty`] is set.
pub struct Graphs {
    name: String,
    format: Format,
    options: ReadOptions,
    /// `None` once there is nothing more to parse.
    text: Option<Text<'static>>,
    parsed: std::vec::IntoIter<Listing>,
    /// What the first graph gets before its own notes.
    notes: Vec<String>,
    /// How many graphs have been parsed.
    seen: u32,
}

impl Graphs {
    fn new(
        name: &str,
        content: Result<Content<'static>, Fault>,
        options: &ReadOptions,
    ) -> Result<Self> {
        options
            .check()
            .map_err(|cause| Fault::from(cause).in_file(name))?;
        let Content {
            format,
            text,
            parsed,
            notes,
        } = content.map_err(|fault| fault.in_file(name))?;
        Ok(Self {
            name: name.to_owned(),
            format,
            options: options.clone(),
            text,
            parsed: parsed.into_iter(),
            notes,
            seen: 0,
        })
    }

    /// The file's one graph. A file with several is an error.
    pub fn only(mut self) -> Result<Loaded> {
        match (self.next().transpose()?, self.next().transpose()?) {
            (Some(loaded), None) => Ok(loaded),
            (Some(_), Some(_)) => Err(Fault::new(
                "the file holds several graphs, and only one can be used here",
            )
            .in_file(&self.name)),
            (None, _) => Err(no_graph().in_file(&self.name)),
        }
    }

    /// Solves the graphs of a graph6 file on all threads, and shows `take` the line and the answer of each in
    /// their order, until it breaks off. The graphs before a bad line are shown before that is reported.
    pub fn solve_lines<T: Send>(
        self,
        solve: impl Fn(&Graph) -> T + Sync,
        take: impl FnMut(&[u8], T) -> ControlFlow<()> + Send,
    ) -> Result<()> {
        let repeats = if self.options.multi {
            Repeats::Keep
        } else {
            Repeats::Merge
        };
        match self.text.filter(|_| self.format == Format::Graph6) {
            Some(text) => graph6::solve_all(text, repeats, solve, take),
            None => Err(Fault::new("this is no file of graph6 or sparse6 lines")),
        }
        .map_err(|fault| fault.in_file(&self.name))
    }

    /// The next graph, or the one that the options pick.
    fn load_wanted(&mut self) -> Result<Option<Loaded>, Fault> {
        let Some(wanted) = self.options.graph else {
            return self.load_next();
        };
        while self.seen < wanted {
            self.load_next()?;
        }
        if self.seen == wanted {
            self.load_next()
        } else {
            Ok(None)
        }
    }

    fn load_next(&mut self) -> Result<Option<Loaded>, Fault> {
        let request = Request::graph(&self.options);
        if let Some(text) = &mut self.text {
            self.parsed = format::parse(text, self.format, request)?.into_iter();
            if self.format != Format::Graph6 {
                self.text = None;
            }
        }
        let wanted = self.options.graph;
        let Some(mut listing) = self.parsed.next() else {
            let is_allowed = self.options.may_be_empty && self.format == Format::Graph6;
            return match wanted {
                Some(wanted) => Err(Fault::new(format!(
                    "there is no graph {wanted}, only {} numbered from 0",
                    arboricity::words::count(self.seen, "graph")
                ))),
                None if self.seen == 0 && !is_allowed => Err(no_graph()),
                None => Ok(None),
            };
        };
        self.seen = self.seen.saturating_add(1);
        listing.notes.splice(..0, self.notes.drain(..));
        graph::build(listing, self.format, request).map(Some)
    }
}

pub(crate) fn no_graph() -> Fault {
    Fault::new("the file holds no graph")
}

impl Iterator for Graphs {
    type Item = Result<Loaded>;

    fn next(&mut self) -> Option<Self::Item> {
        let next = self
            .load_wanted()
            .map_err(|fault| fault.in_file(&self.name))
            .transpose();
        if !matches!(next, Some(Ok(_))) {
            (self.text, self.parsed, self.options.graph) = Default::default();
            self.seen = u32::MAX;
        }
        next
    }
}

impl fmt::Debug for Graphs {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Graphs")
            .field("name", &self.name)
            .field("format", &self.format)
            .finish_non_exhaustive()
    }
}
