//! Reads the files that are to be checked.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use arboricity_io::{
    Labels, Table, read_header, read_table_column, read_table_of, read_vertex_numbers,
    read_vertices,
};

use super::kind::Kind;
use super::stated::{Certificate, Stated};
use crate::commands::densest::SHARES;
use crate::input::GRAPH_COLUMN;

/// The files, and what the flags say about them.
pub struct Files<'a> {
    pub result: &'a Path,
    pub witness: Option<&'a Path>,
    pub certificate: Option<&'a Path>,
    pub kind: Option<Kind>,
    pub class: Option<&'a str>,
}

/// The header of a vertex set.
#[derive(Clone, Copy, PartialEq)]
pub enum SetHeader {
    OfOneGraph,
    OfSeveralGraphs,
}

/// The header that `path` opens with, if it is that of a vertex set.
pub fn set_header(path: &Path) -> Option<SetHeader> {
    match header(path)?.as_slice() {
        [first] if first == "vertex" => Some(SetHeader::OfOneGraph),
        [first, second] if first == "vertex" && second == GRAPH_COLUMN => {
            Some(SetHeader::OfSeveralGraphs)
        }
        _ => None,
    }
}

/// The first row of `path`. A pipe cannot be looked into.
pub fn header(path: &Path) -> Option<Vec<String>> {
    path.is_file().then(|| read_header(path))?.ok()
}

fn numbers_graphs(table: &Table) -> bool {
    table.others.iter().any(|name| name == GRAPH_COLUMN)
}

impl Files<'_> {
    /// What the files say about the graph with these `labels` and `edges`, or `None` if they are about several.
    pub fn of_one_graph(&self, labels: &Labels, edges: &[[u32; 2]]) -> Result<Option<Stated>> {
        let (mut stated, set) = match self.kind.filter(|kind| kind.is_set()) {
            Some(_) if set_header(self.result) == Some(SetHeader::OfSeveralGraphs) => {
                return Ok(None);
            }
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
        table.column.take_if(|_| kind == Kind::Orientation);
        Ok((kind, table))
    }
}

/// Adds the vertex set, or for spanning trees the partition, that is in the file `set`.
pub fn read_set(stated: &mut Stated, set: Option<&Path>, labels: &Labels) -> Result<()> {
    match set {
        Some(path) if stated.kind == Kind::Trees => {
            stated.parts = Some(
                read_vertex_numbers(path, labels)?
                    .into_iter()
                    .map(Into::into)
                    .collect(),
            );
        }
        Some(path) => {
            // Only a dense set has a header, which would be taken for a vertex that is called `vertex`.
            let header = usize::from(
                stated.kind == Kind::Densest
                    && labels.find("vertex").is_some()
                    && set_header(path).is_some(),
            );
            stated.set = Some(match read_vertices(path, labels)? {
                Ok(mut vertices) => vertices.split_off(header),
                Err(label) => vec![stated.vertex(labels, &label)],
            });
        }
        None => {}
    }
    Ok(())
}

/// The rows of a certificate, and their shares.
pub fn shares(path: &Path, labels: &Labels) -> Result<(Table, Vec<[u32; 2]>)> {
    let name = path.display();
    ensure!(
        path.is_file(),
        "{name}: the certificate must be a regular file"
    );
    let mut table = read_table_column(path, labels, SHARES[0])?;
    let columns = table
        .column
        .take()
        .zip(read_table_column(path, labels, SHARES[1])?.column);
    let shares = columns
        .map(|((_, first), (_, second))| first.into_iter().zip(second).map(Into::into).collect());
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
