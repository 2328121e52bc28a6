//! Collects the graphs of a document, for all parsers of whole documents.

use std::cell::Cell;

use crate::error::Fault;
use crate::graph::labels::{Names, Words};
use crate::graph::{Listing, Wanted, check_edge_count, parse_value, parse_weight};
use crate::{Labels, Note};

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
