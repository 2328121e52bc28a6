//! The files for several graphs, whose last column numbers the graph.
//!
//! They are read once, under their own labels. Each graph's share is then renamed to its vertices.

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::{Context, Result};
use arboricity_io::{Labels, Table, read_table_column, read_vertex_rows};

use super::files::{self, Files};
use super::kind::Kind;
use super::stated::{Certificate, LayerRow, Stated};
use crate::input::GRAPH_COLUMN;

/// One graph's part of the files.
#[derive(Default)]
struct Share {
    /// Positions among the rows of the result or the certificate.
    rows: Vec<usize>,
    /// The labels in its vertex set or partition, each with its part.
    vertices: Vec<(String, u32)>,
    layers: Vec<LayerRow>,
}

pub struct Several {
    kind: Kind,
    has_vertices: bool,
    /// The result, or the certificate of a vertex set, and then also its shares.
    table: Option<(Table, Vec<[u64; 2]>)>,
    shares: BTreeMap<u32, Share>,
}

impl Several {
    pub fn read(files: &Files) -> Result<Self> {
        let none = Labels::numbered(0, 0);
        let is_regular = |path: &Path| {
            path.is_file().then_some(()).with_context(|| {
                format!(
                    "{}: the result for several graphs must be a regular file",
                    path.display()
                )
            })
        };
        let (kind, table, path, set) = match files.kind.filter(|kind| kind.is_set()) {
            Some(kind) => (
                kind,
                files
                    .certificate
                    .map(|path| files::shares(path, &none))
                    .transpose()?,
                files.certificate,
                Some(files.result),
            ),
            None => {
                is_regular(files.result)?;
                let (kind, table) = files.rows(&none, &[])?;
                (
                    kind,
                    Some((table, Vec::new())),
                    Some(files.result),
                    files.witness,
                )
            }
        };
        let mut shares = BTreeMap::<u32, Share>::new();
        if let Some(path) = path {
            let numbers = read_table_column(path, &none, GRAPH_COLUMN)?.column;
            let (_, numbers) = numbers.with_context(|| unnumbered(path))?;
            for (row, number) in numbers.into_iter().enumerate() {
                shares.entry(number).or_default().rows.push(row);
            }
        }
        let vertices = match set {
            Some(path) if kind == Kind::Layers => {
                for row in files::layers(path)? {
                    let number = row.graph.with_context(|| unnumbered(path))?;
                    shares.entry(number).or_default().layers.push(row);
                }
                Vec::new()
            }
            Some(path) if kind.is_partial() => read_vertex_rows(path)?,
            Some(path) => read_vertex_rows(path)?
                .into_iter()
                .map(|(label, [number])| (label, [0, number]))
                .collect(),
            None => Vec::new(),
        };
        for (label, [part, number]) in vertices {
            shares
                .entry(number)
                .or_default()
                .vertices
                .push((label, part));
        }
        Ok(Self {
            kind,
            has_vertices: set.is_some(),
            table,
            shares,
        })
    }

    /// Takes what the files say about graph `number`, which has these `labels`.
    pub fn take(&mut self, number: u32, labels: &Labels) -> Stated {
        let (share, mut stated) = (
            self.shares.remove(&number).unwrap_or_default(),
            Stated::empty(self.kind),
        );
        if let Some((table, shares)) = &self.table {
            let mut rename = |&row: &usize| {
                table.rows[row].map(|end| stated.vertex(labels, &table.unknown[end as usize]))
            };
            let rows = share.rows.iter().map(&mut rename).collect();
            if self.kind.is_set() {
                stated.certificate = Some(Certificate {
                    rows,
                    shares: share.rows.iter().map(|&row| shares[row]).collect(),
                });
            } else {
                let classes = table
                    .column
                    .iter()
                    .flat_map(|(_, classes)| share.rows.iter().map(|&row| classes[row]));
                (stated.rows, stated.classes) = (rows, classes.collect());
            }
        }
        let parts: Vec<[u32; 2]> = share
            .vertices
            .iter()
            .map(|(label, part)| [stated.vertex(labels, label), *part])
            .collect();
        match self.kind {
            _ if !self.has_vertices => {}
            Kind::Layers => stated.add_layers(labels, share.layers),
            kind if kind.is_partial() => stated.parts = Some(parts),
            _ => stated.set = Some(parts.into_iter().map(|[vertex, _]| vertex).collect()),
        }
        stated
    }

    /// The first graph that the files speak of, and that has not been taken.
    pub fn left_over(&self) -> Option<u32> {
        self.shares.keys().next().copied()
    }
}

fn unnumbered(path: &Path) -> String {
    format!(
        "{}: there is no column '{GRAPH_COLUMN}', and the file has several graphs; pick one with --graph N",
        path.display()
    )
}
