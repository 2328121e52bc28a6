//! A result and its proof as the files state them.

use std::collections::BTreeSet;

use anyhow::{Context, Result};
use arboricity::verify::Layered;
use arboricity::{Density, Weights};
use arboricity_io::Labels;

use super::kind::Kind;
use crate::session::Job;
use crate::words::printable;

/// The rows of a fractional orientation.
#[derive(Default)]
pub struct Certificate {
    pub rows: Vec<[u32; 2]>,
    pub shares: Vec<[u64; 2]>,
}

/// A row of a density decomposition.
pub struct LayerRow {
    pub label: String,
    pub layer: u32,
    pub density: Density,
    pub was_stopped: bool,
    /// The graph's number, in the result for several.
    pub graph: Option<u32>,
}

/// What the files say about one graph, in its vertices.
pub struct Stated {
    pub kind: Kind,
    pub rows: Vec<[u32; 2]>,
    /// Whether the rows are the graph's edges in their order, and left out.
    pub is_in_order: bool,
    /// Which of the graph's edges each row is, where a kept table tells parallel ones apart.
    pub places: Option<Vec<u32>>,
    /// The class of each row; empty for an orientation.
    pub classes: Vec<u32>,
    /// The witness, or the result itself where that is a vertex set.
    pub set: Option<Vec<u32>>,
    /// For spanning trees the witness is a partition: each vertex with its part. Clumps have that form too.
    pub parts: Option<Vec<[u32; 2]>>,
    pub layers: Vec<Layered>,
    /// Whether the layers are those of a stopped search.
    pub was_stopped: bool,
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
            places: None,
            classes: Vec::new(),
            set: None,
            parts: None,
            layers: Vec::new(),
            was_stopped: false,
            certificate: None,
            unknown: Vec::new(),
        }
    }

    pub fn add_layers(&mut self, labels: &Labels, rows: Vec<LayerRow>) {
        for LayerRow {
            label,
            layer,
            density,
            was_stopped,
            ..
        } in rows
        {
            let vertex = self.vertex(labels, &label);
            self.layers.push(Layered {
                vertex,
                layer,
                density,
            });
            self.was_stopped |= was_stopped;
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

/// The numbers of a claim, in the form that the checker takes.
#[derive(Default)]
pub struct Counts {
    pub weights: Option<Weights>,
    /// The shares for a densest set without weights.
    pub narrow_shares: Vec<[u32; 2]>,
    /// How many classes the rows of a backbone or a packing have.
    pub classes: u32,
}

impl Counts {
    pub fn new(job: &Job, stated: &Stated) -> Result<Self> {
        let mut counts = Self::default();
        if matches!(stated.kind, Kind::Densest | Kind::Layers) {
            counts.weights = job.exact_weights()?;
        }
        if let (Kind::Densest, None, Some(certificate)) =
            (stated.kind, &counts.weights, &stated.certificate)
        {
            let narrow = |&[first, second]: &[u64; 2]| {
                Some([first.try_into().ok()?, second.try_into().ok()?])
            };
            let shares: Option<_> = certificate.shares.iter().map(narrow).collect();
            counts.narrow_shares = shares.context("the certificate has shares of 2^32 or more, as one for weights does; pass --weighted")?;
        }
        if stated.kind.is_partial() {
            counts.classes = stated.classes.iter().collect::<BTreeSet<_>>().len() as u32;
        }
        Ok(counts)
    }
}
