//! A result and its proof as the files state them.

use arboricity_io::Labels;

use super::kind::Kind;
use crate::words::printable;

/// The rows of a fractional orientation.
#[derive(Default)]
pub struct Certificate {
    pub rows: Vec<[u32; 2]>,
    pub shares: Vec<[u32; 2]>,
}

/// What the files say about one graph, in its vertices.
pub struct Stated {
    pub kind: Kind,
    pub rows: Vec<[u32; 2]>,
    /// Whether the rows are the graph's edges in their order, and left out.
    pub is_in_order: bool,
    /// The class of each row; empty for an orientation.
    pub classes: Vec<u32>,
    /// The witness, or the result itself where that is a vertex set.
    pub set: Option<Vec<u32>>,
    /// For spanning trees the witness is a partition: each vertex with its part.
    pub parts: Option<Vec<[u32; 2]>>,
    pub certificate: Option<Certificate>,
    /// Labels that the graph lacks, numbered on from its last vertex.
    pub unknown: Vec<String>,
}

impl Stated {
    pub fn empty(kind: Kind) -> Self {
        Self {
            kind,
            rows: Vec::new(),
            is_in_order: false,
            classes: Vec::new(),
            set: None,
            parts: None,
            certificate: None,
            unknown: Vec::new(),
        }
    }

    /// A vertex's label, made safe to print.
    pub fn label(&self, labels: &Labels, vertex: u32) -> String {
        match (vertex as usize).checked_sub(labels.len()) {
            Some(at) => printable(&self.unknown[at]),
            None => printable(&labels.get(vertex)),
        }
    }

    /// The vertex with this label, or a new number beyond the graph.
    pub fn vertex(&mut self, labels: &Labels, label: &str) -> u32 {
        labels.find(label).unwrap_or_else(|| {
            self.unknown.push(label.to_owned());
            (labels.len() + self.unknown.len() - 1) as u32
        })
    }
}
