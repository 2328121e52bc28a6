//! Collects the graphs of a document, for all parsers of whole documents.

use std::mem;

use crate::Labels;
use crate::error::Fault;
use crate::graph::labels::{Names, Words};
use crate::graph::positions::Positions;
use crate::graph::{Attributes, Listing, check_edge_count};
use crate::options::Request;

/// Collects the graphs of one document. Its faults carry no line: the parser adds that.
pub(crate) struct Builder<'a> {
    pub request: Request<'a>,
    /// The weight of an edge that has none, where the format defines it.
    default_weight: Option<f64>,
    graph: Draft<'a>,
    finished: Vec<Listing>,
}

/// The graph that is being read.
struct Draft<'a> {
    words: Words,
    captions: Words,
    positions: Positions,
    edges: Vec<[u32; 2]>,
    attributes: Attributes<'a>,
    directed: bool,
    notes: Vec<String>,
}

impl<'a> Draft<'a> {
    fn new(request: Request<'a>) -> Self {
        Self {
            words: Words::default(),
            captions: Words::default(),
            positions: Positions::default(),
            edges: Vec::new(),
            attributes: Attributes::new(request),
            directed: false,
            notes: Vec::new(),
        }
    }
}

impl<'a> Builder<'a> {
    pub fn new(request: Request<'a>) -> Self {
        Self {
            request,
            default_weight: None,
            graph: Draft::new(request),
            finished: Vec::new(),
        }
    }

    /// Whether it is worth passing an attribute of this name to [`edge`](Self::edge).
    pub fn wants(&self, attribute: &str) -> bool {
        self.graph.attributes.may_want(attribute)
    }

    /// Records that the file announces an attribute of the edges, of which there may be none.
    pub fn declare(&mut self, attribute: &str) {
        self.graph.attributes.declare(attribute);
    }

    /// Records that by the format's definition an edge without a weight weighs 1.
    pub fn weigh_one_by_default(&mut self) {
        self.default_weight = Some(1.0);
    }

    /// The vertex with this label, which is added if it is new. Vertices count up from 0.
    pub fn vertex(&mut self, label: &str) -> Result<u32, Fault> {
        self.graph.words.intern(label.as_bytes())
    }

    pub fn vertex_count(&self) -> usize {
        self.graph.words.len()
    }

    /// Names `vertex` for pictures. It has an effect if all vertices, in order, get distinct captions.
    pub fn caption(&mut self, vertex: u32, caption: &str) -> Result<(), Fault> {
        if vertex as usize == self.graph.captions.len() && !caption.is_empty() {
            self.graph.captions.intern(caption.as_bytes())?;
        }
        Ok(())
    }

    /// Where the coordinates of the current graph's vertices go.
    pub fn positions(&mut self) -> &mut Positions {
        &mut self.graph.positions
    }

    /// Adds an edge between two results of [`vertex`](Self::vertex), with the names and values of
    /// its attributes.
    pub fn edge(
        &mut self,
        ends: [u32; 2],
        attributes: &[(impl AsRef<str>, impl AsRef<str>)],
    ) -> Result<(), Fault> {
        let edge = self.edge_count();
        check_edge_count(edge + 1)?;
        self.graph.edges.try_reserve(1)?;
        self.graph.edges.push(ends);
        self.set_attributes(edge, attributes)
    }

    /// Adds an edge of a format that has one place for a weight.
    pub fn weighted_edge(&mut self, ends: [u32; 2], weight: Option<&str>) -> Result<(), Fault> {
        self.edge(ends, weight.map(|weight| ("weight", weight)).as_slice())
    }

    pub fn edge_count(&self) -> usize {
        self.graph.edges.len()
    }

    /// Overrides attributes of an earlier edge.
    pub fn set_attributes(
        &mut self,
        edge: usize,
        attributes: &[(impl AsRef<str>, impl AsRef<str>)],
    ) -> Result<(), Fault> {
        self.graph.attributes.set(edge, attributes)
    }

    /// Records that the current graph has directed edges.
    pub fn set_directed(&mut self) {
        self.graph.directed = true;
    }

    /// Tells the user something about the current graph.
    pub fn note(&mut self, note: String) {
        self.graph.notes.push(note);
    }

    /// Ends the current graph. A parser calls this after every graph, the last one too.
    pub fn end_graph(&mut self) -> Result<(), Fault> {
        let names = Names::Words(mem::take(&mut self.graph.words).into());
        let captions = mem::take(&mut self.graph.captions);
        self.end_graph_with(Labels::new(names, None).with_captions(captions))
    }

    /// Ends a graph whose vertices the parser has numbered and labelled itself.
    pub fn end_graph_with(&mut self, labels: Labels) -> Result<(), Fault> {
        let Draft {
            edges,
            attributes,
            positions,
            directed,
            notes,
            ..
        } = mem::replace(&mut self.graph, Draft::new(self.request));
        let mut listing = Listing {
            positions: positions.finish(labels.len()),
            directed,
            notes,
            ..Listing::new(labels, edges, Vec::new())
        };
        attributes.finish(&mut listing, self.default_weight)?;
        self.push(listing);
        Ok(())
    }

    /// Adds a graph that is complete already.
    pub fn push(&mut self, mut listing: Listing) {
        listing.notes.append(&mut self.graph.notes);
        self.finished.push(listing);
    }

    /// Refuses a document without a graph, for this `reason`.
    pub fn require_graph(&self, reason: &str) -> Result<(), Fault> {
        match self.finished.is_empty() {
            true => Err(Fault::new(reason)),
            false => Ok(()),
        }
    }

    pub fn finish(self) -> Vec<Listing> {
        self.finished
    }
}
