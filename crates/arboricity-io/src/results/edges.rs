//! Results with a row for each edge, in any format that holds one.

use std::path::Path;

use rayon::prelude::*;

use super::{Numbers, with_result};
use crate::container::Written;
use crate::error::{Fault, quote};
use crate::graph::{Classes, Known, Listing, Wanted};
use crate::options::Request;
use crate::read::no_graph;
use crate::{Labels, ReadOptions, Result, format};

/// The rows of a result, with their direction, order and repeats.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Table {
    /// Source and target of each row, as vertices of the graph.
    pub rows: Vec<[u32; 2]>,
    /// The name of the class column that was found, and its entry for each row.
    pub column: Option<(&'static str, Vec<u32>)>,
    /// Labels that the graph does not have. In `rows`, entry `i` is the vertex `labels.len() + i`.
    pub unknown: Vec<String>,
    /// The further columns or attributes that have none of the names asked for, or a later one. A
    /// column without a name is given by its position from 1.
    pub others: Vec<String>,
    /// What the file calls the class column that was asked for. It is `None` for one that has none of the
    /// names, and was taken for being the only further one.
    pub title: Option<String>,
    /// Whether the rows are the edges that [`read_table_of`] was given, in their order, and left out of `rows`.
    pub is_in_order: bool,
}

/// Reads a result for the graph with these `labels`, in any format that holds one.
///
/// The class column is the first of `columns` (such as `forest`) that the file has. In a table
/// that has none of them, the only further column counts as `columns[0]`, and is among the
/// [`others`](Table::others) too.
pub fn read_table(
    path: impl AsRef<Path>,
    labels: &Labels,
    columns: &'static [&'static str],
) -> Result<Table> {
    read_table_of(path, labels, &[], columns, None)
}

/// Like [`read_table`], for the column or attribute that a user names, or gives by its position
/// from 1. It is reported as `class`, and no other takes its place.
pub fn read_table_column(path: impl AsRef<Path>, labels: &Labels, column: &str) -> Result<Table> {
    read_table_of(path, labels, &[], &[], Some(column))
}

/// [`read_table_column`] for a `chosen` column and else [`read_table`], for the graph with these `edges`. A
/// table that lists them in their order takes less time and memory: see [`Table::is_in_order`].
pub fn read_table_of(
    path: impl AsRef<Path>,
    labels: &Labels,
    edges: &[[u32; 2]],
    columns: &'static [&'static str],
    chosen: Option<&str>,
) -> Result<Table> {
    let (path, known) = (path.as_ref(), Known { labels, edges });
    let (mut table, rest) = match chosen {
        Some(column) => read_classes(path, known, &[column], &[], u32::MAX.into()),
        None => read_classes(path, known, columns, columns, u32::MAX.into()),
    }?;
    if let Some((_, classes)) = &mut table.column {
        classes.extend(rest.iter().map(|&value| value as u32));
    }
    Ok(table)
}

/// Like [`read_table_column`], for whole numbers below 2⁵³. They come beside the table, if it has the column.
pub fn read_table_numbers(
    path: impl AsRef<Path>,
    labels: &Labels,
    column: &str,
) -> Result<(Table, Numbers)> {
    let known = Known { labels, edges: &[] };
    let (mut table, values) = read_classes(path.as_ref(), known, &[column], &[], (1 << 53) - 1)?;
    let numbers = table
        .column
        .take()
        .map(|_| values.into_iter().map(|value| value as u64).collect());
    Ok((table, numbers))
}

/// Looks for `columns`, which are reported under their `titles` and hold whole numbers up to the `largest`. The
/// table has the numbers of the rows that repeat the known edges, and the rest come beside it.
fn read_classes(
    path: &Path,
    known: Known,
    columns: &[&str],
    titles: &[&'static str],
    largest: u64,
) -> Result<(Table, Vec<f64>)> {
    let labels = known.labels;
    with_result(path, |written, name| {
        let request = Request {
            options: &ReadOptions::default(),
            wanted: Wanted::Class(columns),
            known: Some(known),
        };
        let listing = match written {
            Written::Text(mut text) => {
                let format = format::detect_result(&mut text, name)?;
                let listings = format::parse(&mut text, format, request)?;
                listings.into_iter().next().ok_or_else(no_graph)?
            }
            #[cfg(feature = "parquet")]
            Written::Parquet(mut table) => {
                crate::layout::read(&mut table, crate::Format::Parquet, request)?
            }
        };
        let Listing {
            labels: own,
            edges: mut rows,
            values,
            echo,
            classes:
                Classes {
                    found,
                    title,
                    others,
                },
            ..
        } = listing;

        let find = |vertex| labels.find(&own.get(vertex));
        // A header may declare millions of vertices that no row names.
        let mut vertex_of: Vec<Option<u32>> = if own.len() <= 2 * rows.len() {
            (0..own.len() as u32).into_par_iter().map(find).collect()
        } else {
            vec![None; own.len()]
        };
        let mut unknown = Vec::new();
        for end in rows.as_flattened_mut() {
            *end = *vertex_of[*end as usize].get_or_insert_with(|| {
                find(*end).unwrap_or_else(|| {
                    unknown.push(own.get(*end).into_owned());
                    (labels.len() + unknown.len() - 1) as u32
                })
            });
        }

        let is_present = !echo.classes.is_empty() || values.iter().any(|value| !value.is_nan());
        let name = match found {
            Some(rank) => Some(titles.get(rank).copied().unwrap_or("class")),
            None => titles.first().copied().filter(|_| is_present),
        };
        let name = name.filter(|_| is_present || rows.len() + echo.count == 0);
        let bad_class = |name, row: usize| {
            let [u, v] = rows[row].map(|end| {
                (end as usize)
                    .checked_sub(labels.len())
                    .map_or_else(|| quote(&*labels.get(end)), |other| quote(&unknown[other]))
            });
            Fault::new(format!(
                "the {name} of edge {u} {v} must be a whole number from 0 to {largest}"
            ))
        };
        if let (Some(name), Some(row)) = (
            name,
            values
                .iter()
                .position(|&value| (value as u64).min(largest) as f64 != value),
        ) {
            return Err(bad_class(name, row));
        }
        let column = name.map(|name| (name, echo.classes));
        let is_in_order = rows.is_empty() && echo.count == known.edges.len().max(1);
        if !is_in_order {
            rows.splice(..0, known.edges[..echo.count].iter().copied());
        }
        let table = Table {
            rows,
            title: title.filter(|_| column.is_some()),
            column,
            unknown,
            others,
            is_in_order,
        };
        Ok((table, values))
    })
}
