//! From a file to its graphs: open, detect, parse, build.

use std::fmt;
use std::io::Read;
use std::path::Path;

use arboricity::Graph;

use crate::bytes::{self, Text};
use crate::error::Fault;
use crate::format::{self, Request};
use crate::graph::{Listing, Wanted};
use crate::{Format, Labels, ReadOptions, Result};

/// The names of the attribute that holds an edge's weight.
const WEIGHT: Wanted = &["weight", "value"];

/// A graph of a file, with all that the file says about it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loaded {
    /// The undirected graph.
    pub graph: Graph,
    /// The label of each vertex.
    pub labels: Labels,
    /// The weight of each kept edge, if [`ReadOptions::weighted`] asked for it.
    pub weights: Option<Vec<f64>>,
    /// Whether the file calls the graph directed.
    pub directed: bool,
    /// The format that the file was read as.
    pub format: Format,
    /// What the user should know about how the file was read.
    pub notes: Vec<Note>,
}

/// A remark on how a file was read. It displays as its text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Note {
    /// Whether another reading was plausible, so that the graph may not be the one meant.
    pub is_warning: bool,
    /// One sentence, without a full stop.
    pub text: String,
}

impl Note {
    pub(crate) fn info(text: impl Into<String>) -> Self {
        Self {
            is_warning: false,
            text: text.into(),
        }
    }

    pub(crate) fn warning(text: impl Into<String>) -> Self {
        Self {
            is_warning: true,
            text: text.into(),
        }
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

/// Opens the file at `path`, or standard input for `-`. Parsing runs in the current rayon pool.
pub fn read(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Graphs> {
    let (name, bytes) = bytes::open(path.as_ref())?;
    read_from(&name, bytes, options)
}

/// Like [`read`], for bytes from anywhere. `name` appears in errors, and its extension is a hint.
pub fn read_from(
    name: &str,
    bytes: impl Read + Send + 'static,
    options: &ReadOptions,
) -> Result<Graphs> {
    let open = || {
        let mut text = bytes::text(Box::new(bytes), options)?;
        format::refuse_binary(text.buffered())?;
        let format = options
            .format
            .map_or_else(|| format::detect(&mut text, name), Ok)?;
        let is_table = matches!(
            format,
            Format::EdgeList | Format::Csv | Format::Tsv | Format::MatrixMarket
        );
        if !is_table && (options.bipartite || options.columns.is_some()) {
            return Err(Fault::new(format!(
                "--bipartite and --columns are for edge lists, but the file's format is {}",
                format.name()
            )));
        }
        Ok((text, format))
    };
    let (text, format) = open().map_err(|fault| fault.in_file(name))?;
    Ok(Graphs {
        name: name.to_owned(),
        format,
        options: options.clone(),
        text: Some(text),
        parsed: Vec::new().into_iter(),
        started: false,
    })
}

/// The graphs of a file, in order. There is at least one item, and none after an error.
pub struct Graphs {
    name: String,
    format: Format,
    options: ReadOptions,
    /// `None` once there is nothing more to parse.
    text: Option<Text>,
    parsed: std::vec::IntoIter<Listing>,
    started: bool,
}

impl Graphs {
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

    fn load_next(&mut self) -> Result<Option<Loaded>, Fault> {
        if let Some(text) = &mut self.text {
            let request = Request {
                options: &self.options,
                wanted: if self.options.weighted { WEIGHT } else { &[] },
                is_result: false,
            };
            self.parsed = format::parse(text, self.format, request)?.into_iter();
            if self.format != Format::Graph6 {
                self.text = None;
            }
            if self.parsed.len() == 0 && !self.started {
                return Err(no_graph());
            }
            self.started = true;
        }
        self.parsed
            .next()
            .map(|listing| self.build(listing))
            .transpose()
    }

    fn build(&self, listing: Listing) -> Result<Loaded, Fault> {
        let Listing {
            labels,
            edges,
            values,
            directed,
            mut notes,
            ..
        } = listing;
        let (vertices, multi) = (labels.len(), self.options.multi);
        let (graph, weights) = if self.options.weighted {
            let (graph, origins) = Graph::with_origins(vertices, edges, multi)?;
            let given = || {
                origins.iter().map(|&origin| {
                    values
                        .get(origin as usize)
                        .copied()
                        .filter(|value| !value.is_nan())
                })
            };
            match given().filter(Option::is_none).count() {
                0 => {}
                missing if missing == origins.len() => {
                    return Err(Fault::new("the file gives no edge weights"));
                }
                missing => notes.push(Note::warning(format!(
                    "edges without a weight were given the weight 1: {missing}"
                ))),
            }
            if graph.duplicates_merged() > 0 {
                notes.push(Note::info(
                    "a repeated edge keeps the weight of its first copy; --multi keeps every copy",
                ));
            }
            (
                graph,
                Some(given().map(|weight| weight.unwrap_or(1.0)).collect()),
            )
        } else {
            (
                if multi {
                    Graph::multi(vertices, edges)?
                } else {
                    Graph::simple(vertices, edges)?
                },
                None,
            )
        };
        Ok(Loaded {
            graph,
            labels,
            weights,
            directed,
            format: self.format,
            notes,
        })
    }
}

pub(crate) fn no_graph() -> Fault {
    Fault::new("the file holds no graph")
}

impl Iterator for Graphs {
    type Item = Result<Loaded>;

    fn next(&mut self) -> Option<Self::Item> {
        let next = self
            .load_next()
            .map_err(|fault| fault.in_file(&self.name))
            .transpose();
        if !matches!(next, Some(Ok(_))) {
            (self.text, self.parsed) = Default::default();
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
