//! What a parser hands over, and the builder that the parsers of whole documents feed.

use std::cell::Cell;

use arboricity::MAX_EDGES;

use crate::error::{Fault, quote};
use crate::labels::{Names, Words};
use crate::{Labels, Note};

/// A graph as its file lists it, with direction, loops and repeats.
#[derive(Debug)]
pub(crate) struct Listing {
    pub labels: Labels,
    pub edges: Vec<[u32; 2]>,
    /// The wanted attribute of each edge, NaN where it has none. Empty if none is wanted.
    pub values: Vec<f64>,
    /// The name under which the wanted attribute was found, if it had one.
    pub column: Option<&'static str>,
    pub directed: bool,
    pub notes: Vec<Note>,
}

impl Listing {
    pub fn new(labels: Labels, edges: Vec<[u32; 2]>, values: Vec<f64>) -> Self {
        Self {
            labels,
            edges,
            values,
            column: None,
            directed: false,
            notes: Vec::new(),
        }
    }

    /// Moves the second ends, if they count within a side of their own, behind the first side.
    pub fn offset_right_side(&mut self) {
        if let Some(first) = self.labels.second_side() {
            self.edges.iter_mut().for_each(|[_, v]| *v += first);
            self.notes.push(Note::info(
                "the two sides are separate vertex sets, labelled L:... and R:...",
            ));
        }
    }
}

/// The names under which the one edge attribute of interest may appear. Empty if none is wanted.
pub(crate) type Wanted = &'static [&'static str];

/// The number in a weight or class field. An empty field has none.
pub(crate) fn parse_value(text: &[u8]) -> Result<f64, Fault> {
    let text = text.trim_ascii();
    if text.is_empty() {
        return Ok(f64::NAN);
    }
    let value = str::from_utf8(text).ok().and_then(|text| {
        text.parse()
            .or_else(|_| text.replacen(',', ".", 1).parse())
            .ok()
    });
    value
        .filter(|value: &f64| value.is_finite())
        .ok_or_else(|| Fault::new(format!("expected a number, found {}", quote(text))))
}

/// The number in a weight field, which must be there and must not be negative.
pub(crate) fn parse_weight(text: &[u8]) -> Result<f64, Fault> {
    match parse_value(text)? {
        weight if weight.is_nan() => Err(Fault::new("the edge has no weight")),
        weight if weight < 0.0 => Err(Fault::new(format!("the weight {weight} is negative"))),
        weight => Ok(weight),
    }
}

/// Refuses more edges than a graph can have.
pub(crate) fn check_edge_count(count: usize) -> Result<(), Fault> {
    if count > MAX_EDGES {
        Err(arboricity::Error::TooManyEdges(count).into())
    } else {
        Ok(())
    }
}

/// Collects the graphs of one document. Its faults carry no line: the parser adds that.
#[derive(Debug, Default)]
pub(crate) struct Builder {
    wanted: Wanted,
    found: Cell<Option<&'static str>>,
    words: Words,
    edges: Vec<[u32; 2]>,
    values: Vec<f64>,
    directed: bool,
    notes: Vec<Note>,
    finished: Vec<Listing>,
}

impl Builder {
    pub fn new(wanted: Wanted) -> Self {
        Self {
            wanted,
            ..Self::default()
        }
    }

    /// Whether the edge attribute of this name is the one to pass to [`edge`](Self::edge).
    pub fn wants(&self, attribute: &str) -> bool {
        let name = self
            .wanted
            .iter()
            .copied()
            .find(|name| name.eq_ignore_ascii_case(attribute));
        self.found.set(self.found.get().or(name));
        name.is_some()
    }

    /// The vertex with this label, which is added if it is new. Vertices count up from 0.
    pub fn vertex(&mut self, label: &str) -> Result<u32, Fault> {
        self.words.intern(label.as_bytes())
    }

    /// Adds an edge between two results of [`vertex`](Self::vertex), with its wanted attribute.
    pub fn edge(&mut self, source: u32, target: u32, value: Option<&str>) -> Result<(), Fault> {
        check_edge_count(self.edges.len() + 1)?;
        if !self.wanted.is_empty() {
            self.values.try_reserve(1)?;
            self.values.push(match value {
                Some(weight) if self.wanted.contains(&"weight") => parse_weight(weight.as_bytes())?,
                value => parse_value(value.unwrap_or_default().as_bytes())?,
            });
        }
        self.edges.try_reserve(1)?;
        self.edges.push([source, target]);
        Ok(())
    }

    /// Records that the current graph has directed edges.
    pub fn set_directed(&mut self) {
        self.directed = true;
    }

    /// Tells the user something about the current graph.
    pub fn note(&mut self, note: Note) {
        self.notes.push(note);
    }

    /// Ends the current graph. A parser calls this after every graph, the last one too.
    pub fn end_graph(&mut self) {
        let Self {
            found,
            words,
            edges,
            values,
            directed,
            notes,
            finished,
            ..
        } = std::mem::replace(self, Self::new(self.wanted));
        self.finished = finished;
        self.found = found;
        self.finished.push(Listing {
            labels: Labels::new(Names::Words(words.into()), None),
            edges,
            values,
            column: self.found.get(),
            directed,
            notes,
        });
    }

    pub fn finish(self) -> Vec<Listing> {
        self.finished
    }
}
