//! Reads results back: tables with a row per edge, and lists with a row per vertex.

use std::borrow::Cow;
use std::path::Path;

use rayon::prelude::*;

use crate::bytes::{self, decode_label, lines};
use crate::container::{self, Source, Written};
use crate::error::{Fault, quote};
use crate::graph::labels::number;
use crate::graph::{Classes, Known, Listing, Wanted};
use crate::layout::unguard;
use crate::options::Request;
use crate::read::no_graph;
use crate::table::Row;
use crate::table::text::Dialect;
use crate::{Format, Labels, ReadOptions, Result, format};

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

/// A column of whole numbers, if the file has it.
type Numbers = Option<Vec<u64>>;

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
                crate::layout::read(&mut table, Format::Parquet, request)?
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

/// Reads a vertex set, one label a line. A label that is not among `labels` is returned as the
/// inner error, since it makes the set wrong rather than the file unreadable.
pub fn read_vertices(path: impl AsRef<Path>, labels: &Labels) -> Result<Result<Vec<u32>, String>> {
    let (mut vertices, mut unknown, mut is_first) = (Vec::new(), None, true);
    for_each_row(path.as_ref(), 1, Some(labels), |label, fields| {
        let is_header = std::mem::take(&mut is_first) && label == "vertex";
        if is_header
            && fields
                .iter()
                .any(|name| name.eq_ignore_ascii_case(b"layer"))
        {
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
        let second = fields.first().map(|field| decode_label(field));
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
            None if is_first && label == "vertex" || label.starts_with(['#', '%']) => {}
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

/// Reads a table under a header that begins with `vertex`: the labels, and each of these `columns` of whole
/// numbers that it has.
pub fn read_vertex_columns<const N: usize>(
    path: impl AsRef<Path>,
    columns: [&str; N],
) -> Result<(Vec<String>, [Numbers; N])> {
    let (mut labels, mut found) = (Vec::new(), None);
    for_each_row(path.as_ref(), N, None, |label, fields| {
        let Some(found) = &mut found else {
            let place = |name: &str| fields.iter().position(|field| **field == *name.as_bytes());
            found = (label == "vertex")
                .then(|| columns.map(|name| place(name).map(|place| (place, Vec::new()))));
            return match found.is_some() || label.starts_with(['#', '%']) {
                true => Ok(()),
                false => Err(Fault::new("expected a header that begins with 'vertex'")),
            };
        };
        for (name, column) in columns.iter().zip(found) {
            if let Some((place, values)) = column {
                let missing = || {
                    Fault::new(format!(
                        "the {name} of {} must be a whole number",
                        quote(label)
                    ))
                };
                values.push(
                    fields
                        .get(*place)
                        .and_then(|field| number(field))
                        .ok_or_else(missing)?,
                );
            }
        }
        labels.push(label.to_owned());
        Ok(())
    })?;
    let found = found.unwrap_or([const { None }; N]);
    Ok((labels, found.map(|column| column.map(|(_, values)| values))))
}

/// The first row of a result, such as the header of a vertex set, if that is a table.
pub fn read_header(path: impl AsRef<Path>) -> Result<Vec<String>> {
    with_result(path.as_ref(), |written, _| match written {
        Written::Text(text) => {
            let first = lines(text.head()).next().unwrap_or_default();
            let names = first.split(|byte| b"\t,".contains(byte));
            Ok(names.map(|name| decode_label(name).into_owned()).collect())
        }
        #[cfg(feature = "parquet")]
        Written::Parquet(table) => Ok(table.names().to_vec()),
    })
}

fn with_result<T>(path: &Path, parse: impl FnOnce(Written, &str) -> Result<T, Fault>) -> Result<T> {
    let ((name, bytes), options) = (bytes::open(path)?, ReadOptions::default());
    let source = Source {
        name: &name,
        bytes: Box::new(bytes::Watched::new(bytes, &options)),
        path: (path != Path::new("-") && path.is_file()).then_some(path),
        depth: 0,
    };
    container::open_result(source, &options)
        .and_then(|written| parse(written, &name))
        .map_err(|fault| fault.in_file(&name))
}

/// Whether a list is tab-separated in spite of its name, as witnesses of format version 1 always are:
/// its first row has a bare tab, or a whole line that CSV would split is one of the `labels`.
fn is_tsv(text: &[u8], labels: Option<&Labels>) -> bool {
    let mut first = Row::new();
    let is_label = |line: &[u8]| {
        line.contains(&b',')
            && labels.is_some_and(|labels| labels.find(&decode_label(line)).is_some())
    };
    Dialect::new(Some(b'\t'))
        .take_row(&mut &*text, &mut first)
        .is_ok()
        && first.len() > 1
        || text.split(|&byte| byte == b'\n').any(is_label)
}

/// Shows the label and the further fields of each row of a list of vertices, which is CSV by name or else TSV.
/// A row of `width` fields is shown even if it looks like a comment.
fn for_each_row(
    path: &Path,
    width: usize,
    labels: Option<&Labels>,
    mut visit: impl FnMut(&str, &[Cow<[u8]>]) -> Result<(), Fault>,
) -> Result<()> {
    with_result(path, |written, name| {
        let all = match written {
            Written::Text(mut text) => text.take_all()?,
            #[cfg(feature = "parquet")]
            Written::Parquet(mut table) => {
                let grid = crate::table::Grid::of(&mut table, None)?;
                let names = table.names();
                let fields = |cells: &mut dyn Iterator<Item = &str>| -> Row {
                    cells.map(|cell| cell.as_bytes().to_vec().into()).collect()
                };
                if names.first().is_some_and(|name| name == "vertex") {
                    visit(
                        "vertex",
                        &fields(&mut names[1..].iter().map(String::as_str)),
                    )?;
                }
                return (0..grid.len()).try_for_each(|row| {
                    let mut rest = (1..names.len()).map(|column| grid.get(row, column));
                    visit(grid.get(row, 0), &fields(&mut rest))
                });
            }
        };
        let is_csv = format::by_extension(name) == Some(Format::Csv) && !is_tsv(&all, labels);
        let dialect = Dialect {
            hashtag_width: Some(width),
            ..Dialect::new(Some(if is_csv { b',' } else { b'\t' }))
        };
        let (mut rest, mut row, mut line) = (&all[..], Row::new(), 1);
        while !rest.is_empty() {
            let spanned = dialect
                .take_row(&mut rest, &mut row)
                .map_err(|bad| Fault::from(bad).on_line(line))?;
            if let Some(label) = row.first() {
                let label = decode_label(if is_csv { unguard(label) } else { label });
                visit(&label, &row[1..]).map_err(|fault| fault.on_line(line))?;
            }
            line += spanned;
        }
        Ok(())
    })
}
