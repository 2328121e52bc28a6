//! Splits the tables that are read row by row: lists of vertices, and the header of any result.

use std::borrow::Cow;
use std::path::Path;

use super::with_result;
use crate::bytes::decode;
use crate::container::Written;
use crate::error::Fault;
use crate::graph::positions::axes;
use crate::table::text::Dialect;
use crate::table::{Row, decoded};
use crate::write::{is_guarded, unguard};
use crate::{Format, Labels, Result, format};

/// The name of the column of labels.
pub(super) const VERTEX: &str = "vertex";

/// A row that is not empty.
pub(super) struct Cells<'a> {
    pub row: &'a [Cow<'a, [u8]>],
    /// Whether a label that a spreadsheet would take for a formula has a guard before it.
    is_guarded: bool,
}

impl Cells<'_> {
    /// The label in a column; empty if the row is too short.
    pub fn label(&self, column: usize) -> Cow<'_, str> {
        let cell = self.row.get(column).map_or(&[][..], |cell| cell);
        decode(if self.is_guarded { unguard(cell) } else { cell })
    }
}

pub(super) fn is_named(cell: &[u8], name: &str) -> bool {
    cell.eq_ignore_ascii_case(name.as_bytes())
}

/// Whether these `names` head a list of vertices, or a table of their positions.
fn is_header(names: &[String]) -> bool {
    names.iter().any(|name| is_named(name.as_bytes(), VERTEX)) || axes(names).is_some()
}

/// The first row of a result, such as the header of a vertex set, if that is a table.
pub fn read_header(path: impl AsRef<Path>) -> Result<Vec<String>> {
    with_result(path.as_ref(), |written, _| match written {
        Written::Text(text) => {
            let (_, names) = first_row(text.head());
            Ok(decoded(&names))
        }
        #[cfg(feature = "parquet")]
        Written::Parquet(table) => Ok(table.names()),
    })
}

/// The first of tab, comma and semicolon that splits the first row of `text`, if one does, and that row.
fn first_row(text: &[u8]) -> (Option<u8>, Row<'_>) {
    let split = |separator| {
        let (dialect, mut rest, mut row) = (Dialect::new(Some(separator)), text, Row::new());
        while row.is_empty() && !rest.is_empty() {
            if dialect.take_row(&mut rest, &mut row).is_err() {
                return Row::new();
            }
        }
        row
    };
    let mut splits = b"\t,;"
        .iter()
        .map(|&separator| (Some(separator), split(separator)));
    splits
        .find(|(_, row)| row.len() > 1)
        .unwrap_or_else(|| (None, split(b'\t')))
}

/// The separator of a list of vertices. A header tells it, and else the file's `name`. Witnesses of format version 1
/// are tab-separated whatever their name: their first row has a bare tab, or a line with a comma is one of the `labels`.
fn separator(name: &str, text: &[u8], labels: Option<&Labels>) -> u8 {
    let is_csv = format::by_extension(name) == Some(Format::Csv);
    let separator = match first_row(text) {
        (Some(b'\t'), _) => return b'\t',
        // In a plain list of known labels, those may hold the separator bare.
        (Some(separator), names) if (is_csv || labels.is_none()) && is_header(&decoded(&names)) => {
            separator
        }
        _ if is_csv => b',',
        _ => return b'\t',
    };
    let splits_a_label = labels.is_some_and(|labels| {
        let mut lines = text.split(|&byte| byte == b'\n');
        lines.any(|line| line.contains(&separator) && labels.find(&decode(line)).is_some())
    });
    if splits_a_label { b'\t' } else { separator }
}

/// Shows each row of a list of vertices. One of `width` fields is shown even if it looks like a comment.
pub(super) fn for_each_cells(
    path: &Path,
    width: usize,
    labels: Option<&Labels>,
    mut visit: impl FnMut(Cells) -> Result<(), Fault>,
) -> Result<()> {
    with_result(path, |written, name| {
        let all = match written {
            Written::Text(mut text) => text.take_all()?,
            #[cfg(feature = "parquet")]
            Written::Parquet(table) => return parquet_cells(table, visit),
        };
        let separator = separator(name, &all, labels);
        let dialect = Dialect {
            hashtag_width: Some(width),
            ..Dialect::new(Some(separator))
        };
        let (mut rest, mut row, mut line) = (&all[..], Row::new(), 1);
        while !rest.is_empty() {
            let spanned = dialect
                .take_row(&mut rest, &mut row)
                .map_err(|bad| Fault::from(bad).on_line(line))?;
            if !row.is_empty() {
                visit(Cells {
                    row: &row,
                    is_guarded: is_guarded(separator),
                })
                .map_err(|fault| fault.on_line(line))?;
            }
            line += spanned;
        }
        Ok(())
    })
}

/// The same for a Parquet table, whose names count as a row if they are a header.
#[cfg(feature = "parquet")]
fn parquet_cells(
    mut table: crate::table::typed::Typed,
    mut visit: impl FnMut(Cells) -> Result<(), Fault>,
) -> Result<(), Fault> {
    let grid = crate::table::Grid::of(&mut table, None)?;
    let names = table.names();
    let mut show = |cells: Vec<&str>| {
        let row: Row = cells
            .into_iter()
            .map(|cell| cell.as_bytes().into())
            .collect();
        match row.is_empty() {
            true => Ok(()),
            false => visit(Cells {
                row: &row,
                is_guarded: false,
            }),
        }
    };
    if is_header(&names) {
        show(names.iter().map(String::as_str).collect())?;
    }
    (0..grid.len()).try_for_each(|row| {
        show(
            (0..names.len())
                .map(|column| grid.get(row, column))
                .collect(),
        )
    })
}
