//! Reads the files that are to be checked.

use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use arboricity::Density;
use arboricity_io::{
    Labels, ReadOptions, Table, read_header, read_table_numbers, read_table_of,
    read_vertex_columns, read_vertex_numbers, read_vertices,
};

use super::kind::Kind;
use super::stated::{Certificate, LayerRow, Stated};
use crate::commands::layers::{COLUMNS, STOPPED};
use crate::input::GRAPH_COLUMN;
use crate::session::SHARES;
use crate::words::printable;

/// The files, and what the flags say about them.
pub struct Files<'a> {
    pub result: &'a Path,
    /// The [`header`] of the result.
    pub header: Vec<String>,
    /// How the graph is read.
    pub options: ReadOptions,
    pub witness: Option<&'a Path>,
    pub certificate: Option<&'a Path>,
    pub kind: Option<Kind>,
    /// Whether `--kind` says so, and not just a flag that mostly goes with that kind.
    pub is_kind_given: bool,
    pub class: Option<&'a str>,
}

/// The header of a result with rows for vertices.
#[derive(Clone, Copy, PartialEq)]
pub enum SetHeader {
    OneGraph,
    SeveralGraphs,
    Layers,
}

impl SetHeader {
    /// What a result with this `header` is, if it has rows for vertices.
    pub fn of(header: &[String]) -> Option<Self> {
        let has = |name: &str| header.iter().any(|own| own.eq_ignore_ascii_case(name));
        match header {
            [first] if first == "vertex" => Some(Self::OneGraph),
            [first, second] if first == "vertex" && second == GRAPH_COLUMN => {
                Some(Self::SeveralGraphs)
            }
            _ => (has("vertex") && has(COLUMNS[0])).then_some(Self::Layers),
        }
    }
}

/// The first row of `path`. It is empty for a pipe, which cannot be looked into.
pub fn header(path: &Path) -> Vec<String> {
    path.is_file()
        .then(|| read_header(path).ok())
        .flatten()
        .unwrap_or_default()
}

fn numbers_graphs(table: &Table) -> bool {
    table.others.iter().any(|name| name == GRAPH_COLUMN)
}

impl Files<'_> {
    /// What the files say about the graph with these `labels` and `edges`, or `None` if they are about several.
    pub fn of_one_graph(&self, labels: &Labels, edges: &[[u32; 2]]) -> Result<Option<Stated>> {
        let (mut stated, set) = match self.kind.filter(|kind| kind.is_set()) {
            Some(_) if SetHeader::of(&self.header) == Some(SetHeader::SeveralGraphs) => {
                return Ok(None);
            }
            Some(Kind::Layers) => (Stated::empty(Kind::Layers), None),
            Some(kind) => (Stated::empty(kind), Some(self.result)),
            None => match self.rows(labels, edges)? {
                (_, table) if numbers_graphs(&table) => return Ok(None),
                (
                    kind,
                    Table {
                        rows,
                        column,
                        unknown,
                        is_in_order,
                        ..
                    },
                ) => {
                    let classes = column.map_or_else(Vec::new, |(_, classes)| classes);
                    (
                        Stated {
                            rows,
                            classes,
                            unknown,
                            is_in_order,
                            ..Stated::empty(kind)
                        },
                        self.witness,
                    )
                }
            },
        };
        if let Some(path) = self.certificate {
            let (table, shares) = shares(path, labels)?;
            if numbers_graphs(&table) {
                return Ok(None);
            }
            stated.unknown = table.unknown;
            stated.certificate = Some(Certificate {
                rows: table.rows,
                shares,
            });
        }
        if stated.kind == Kind::Layers {
            let rows = layers(self.result)?;
            if rows.iter().any(|row| row.graph.is_some()) {
                return Ok(None);
            }
            stated.add_layers(labels, rows);
        }
        read_set(&mut stated, set, labels)?;
        Ok(Some(stated))
    }

    /// The result as a table, and its kind.
    pub fn rows(&self, labels: &Labels, edges: &[[u32; 2]]) -> Result<(Kind, Table)> {
        let mut table = read_table_of(
            self.result,
            labels,
            edges,
            Kind::columns(self.kind),
            self.class,
        )?;
        let kind = Kind::of(&table, self.kind, self.class)
            .with_context(|| self.result.display().to_string())?;
        let has_forests = table
            .others
            .iter()
            .any(|name| name.eq_ignore_ascii_case("forest"));
        ensure!(
            kind != Kind::Orientation || !has_forests || self.is_kind_given,
            "{}: these are forests, and the flags are those of an orientation; for the heaviest forests pass -k K, and for arcs --kind orientation",
            self.result.display()
        );
        table.column.take_if(|_| kind == Kind::Orientation);
        Ok((kind, table))
    }
}

/// Adds the vertex set, or the partition or the clumps, that is in the file `set`.
pub fn read_set(stated: &mut Stated, set: Option<&Path>, labels: &Labels) -> Result<()> {
    match set {
        Some(path) if stated.kind.is_partial() => {
            stated.parts = Some(
                read_vertex_numbers(path, labels)?
                    .into_iter()
                    .map(Into::into)
                    .collect(),
            );
        }
        Some(path) => {
            // Only a dense set has a header, which would be taken for a vertex that is called `vertex`.
            let skipped = usize::from(
                stated.kind == Kind::Densest
                    && labels.find("vertex").is_some()
                    && SetHeader::of(&header(path)).is_some(),
            );
            stated.set = Some(match read_vertices(path, labels)? {
                Ok(mut vertices) => vertices.split_off(skipped),
                Err(label) => vec![stated.vertex(labels, &label)],
            });
        }
        None => {}
    }
    Ok(())
}

/// The rows of a certificate, and their shares.
pub fn shares(path: &Path, labels: &Labels) -> Result<(Table, Vec<[u64; 2]>)> {
    let name = path.display();
    ensure!(
        path.is_file(),
        "{name}: the certificate must be a regular file"
    );
    let (table, first) = read_table_numbers(path, labels, SHARES[0])?;
    let columns = first.zip(read_table_numbers(path, labels, SHARES[1])?.1);
    let shares =
        columns.map(|(first, second)| first.into_iter().zip(second).map(Into::into).collect());
    let shares = shares.or(table.rows.is_empty().then(Vec::new));
    Ok((
        table,
        shares.with_context(|| {
            format!(
                "{name}: a certificate has the columns {}",
                SHARES.join(" and ")
            )
        })?,
    ))
}

/// The rows of a density decomposition.
pub fn layers(path: &Path) -> Result<Vec<LayerRow>> {
    let names = [COLUMNS[0], COLUMNS[1], COLUMNS[2], STOPPED, GRAPH_COLUMN];
    let (
        labels,
        [
            Some(layers),
            Some(numerators),
            Some(denominators),
            stopped,
            graphs,
        ],
    ) = read_vertex_columns(path, names)?
    else {
        bail!(
            "{}: layers have the columns vertex, {}",
            path.display(),
            COLUMNS.join(", ")
        );
    };
    let narrow = |number: u64| u32::try_from(number).unwrap_or(u32::MAX);
    let row = |(at, label): (usize, String)| {
        ensure!(
            denominators[at] > 0,
            "{}: the denominator of '{}' is 0",
            path.display(),
            printable(&label)
        );
        Ok(LayerRow {
            label,
            layer: narrow(layers[at]),
            density: Density::new(numerators[at], denominators[at], 0),
            was_stopped: stopped.as_ref().is_some_and(|flags| flags[at] != 0),
            graph: graphs.as_ref().map(|numbers| narrow(numbers[at])),
        })
    };
    labels.into_iter().enumerate().map(row).collect()
}
