//! Lists with a row for each vertex: sets, partitions, capacities and layers.

use std::borrow::Cow;
use std::path::Path;

use super::Numbers;
use super::rows::{VERTEX, for_each_cells, is_named};
use crate::bytes::decode;
use crate::error::{Fault, quote};
use crate::graph::labels::number;
use crate::{Labels, Result};

/// Reads a vertex set, one label a line. A label that is not among `labels` is returned as the
/// inner error, since it makes the set wrong rather than the file unreadable.
pub fn read_vertices(path: impl AsRef<Path>, labels: &Labels) -> Result<Result<Vec<u32>, String>> {
    let (mut vertices, mut unknown, mut is_first) = (Vec::new(), None, true);
    for_each_row(path.as_ref(), 1, Some(labels), |label, fields| {
        let is_header = std::mem::take(&mut is_first) && label == VERTEX;
        if is_header && fields.iter().any(|name| is_named(name, "layer")) {
            return Err(Fault::new(
                "this is a table of layers, and no vertex set; check it with --kind layers",
            ));
        }
        match labels.find(label) {
            Some(vertex) => vertices.push(vertex),
            None if is_header || label.starts_with(['#', '%']) => {}
            None => drop(unknown.get_or_insert_with(|| label.to_owned())),
        }
        Ok(())
    })?;
    Ok(unknown.map_or(Ok(vertices), Err))
}

/// Reads lines of a label and a whole number, such as a capacity, as pairs of vertex and number.
pub fn read_vertex_numbers(path: impl AsRef<Path>, labels: &Labels) -> Result<Vec<(u32, u32)>> {
    let (mut pairs, mut is_first) = (Vec::new(), true);
    for_each_row(path.as_ref(), 2, Some(labels), |label, fields| {
        let second = fields.first().map(|field| decode(field));
        let (label, field) = second
            .as_deref()
            .map(|field| (label, field))
            .or_else(|| label.rsplit_once([' ', ',', ';']))
            .unwrap_or((label, ""));
        let value = number(field.as_bytes()).and_then(|value| u32::try_from(value).ok());
        match (
            labels
                .find(label)
                .or_else(|| labels.find(label.trim_end_matches([' ', ',']))),
            value,
        ) {
            (Some(vertex), Some(value)) => pairs.push((vertex, value)),
            (None, _) if label.starts_with(['#', '%']) => return Ok(()),
            (None, None) if is_first && !field.is_empty() => {}
            (None, Some(_)) => {
                return Err(Fault::new(format!(
                    "the graph has no vertex {}",
                    quote(label)
                )));
            }
            (_, None) => {
                return Err(Fault::new(format!(
                    "expected a whole number after {}, found {}",
                    quote(label),
                    quote(field)
                )));
            }
        }
        is_first = false;
        Ok(())
    })?;
    Ok(pairs)
}

/// Reads lines of a label and `N` whole numbers, below a header if its first field is `vertex`. That is
/// the form of the vertex lists for a file of several graphs, whose last column numbers the graph.
pub fn read_vertex_rows<const N: usize>(path: impl AsRef<Path>) -> Result<Vec<(String, [u32; N])>> {
    let (mut rows, mut is_first) = (Vec::new(), true);
    for_each_row(path.as_ref(), N + 1, None, |label, fields| {
        let numbers = fields
            .iter()
            .map(|field| u32::try_from(number(field)?).ok());
        match numbers
            .collect::<Option<Vec<u32>>>()
            .and_then(|numbers| numbers.try_into().ok())
        {
            Some(numbers) => rows.push((label.to_owned(), numbers)),
            None if is_first && label == VERTEX || label.starts_with(['#', '%']) => {}
            None => {
                return Err(Fault::new(format!(
                    "expected {N} further columns after {}, the last with the graph's number",
                    quote(label)
                )));
            }
        }
        is_first = false;
        Ok(())
    })?;
    Ok(rows)
}

/// Reads a table whose header names a column `vertex`: the labels, and each of these `columns` of whole numbers
/// that it has. The names may be in any case and order, as after a pass through a spreadsheet or a data frame.
pub fn read_vertex_columns<const N: usize>(
    path: impl AsRef<Path>,
    columns: [&str; N],
) -> Result<(Vec<String>, [Numbers; N])> {
    let (mut labels, mut header) = (Vec::new(), None);
    for_each_cells(path.as_ref(), N, None, |cells| {
        let Some((vertex, found)) = &mut header else {
            let place = |name| cells.row.iter().position(|cell| is_named(cell, name));
            let found = columns.map(|name| place(name).map(|place| (place, Vec::new())));
            header = place(VERTEX).map(|vertex| (vertex, found));
            return match header.is_some() || cells.label(0).starts_with(['#', '%']) {
                true => Ok(()),
                false => Err(Fault::new("expected a header with a column 'vertex'")),
            };
        };
        let label = cells.label(*vertex);
        for (name, column) in columns.iter().zip(found) {
            if let Some((place, values)) = column {
                let value = cells.row.get(*place).and_then(|cell| whole(cell));
                values.push(value.ok_or_else(|| {
                    Fault::new(format!(
                        "the {name} of {} must be a whole number",
                        quote(&*label)
                    ))
                })?);
            }
        }
        labels.push(label.into_owned());
        Ok(())
    })?;
    let found = header.map_or([const { None }; N], |(_, found)| found);
    Ok((labels, found.map(|column| column.map(|(_, values)| values))))
}

/// A whole number, also as `3.0` or `1e+05` while a float holds it exactly.
fn whole(cell: &[u8]) -> Option<u64> {
    number(cell).or_else(|| {
        let value: f64 = str::from_utf8(cell).ok()?.parse().ok()?;
        ((value as u64).min((1 << 53) - 1) as f64 == value).then_some(value as u64)
    })
}

/// Like [`for_each_cells`], for rows of a label and further fields.
fn for_each_row(
    path: &Path,
    width: usize,
    labels: Option<&Labels>,
    mut visit: impl FnMut(&str, &[Cow<[u8]>]) -> Result<(), Fault>,
) -> Result<()> {
    for_each_cells(path, width, labels, |cells| {
        visit(&cells.label(0), &cells.row[1..])
    })
}
