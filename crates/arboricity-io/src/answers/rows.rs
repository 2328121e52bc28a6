//! Splits the tables that are read row by row: lists of vertices, and the header of any result.

use std::borrow::Cow;

use super::{ASSIGNED, Saved, VERTEX, migrate};
use crate::bytes::decode;
use crate::container::Written;
use crate::error::Fault;
use crate::graph::positions::axes;
use crate::table::text::Dialect;
use crate::table::{Row, decoded};
use crate::write::{is_guarded, unguard};
use crate::{Format, Labels, Result, format};

/// A row that is not empty.
pub(super) struct Cells<'a> {
    pub row: &'a [Cow<'a, [u8]>],
    /// Whether a label that a spreadsheet would take for a formula has a guard before it.
    pub is_guarded: bool,
    pub is_tabbed: bool,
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
    names.iter().any(|name| {
        [VERTEX, ASSIGNED[1]]
            .iter()
            .any(|own| is_named(name.as_bytes(), own))
    }) || axes(names).is_some()
}

/// The first of tab, comma and semicolon that splits the first row of `text`, if one does, and that row.
pub(super) fn first_row(text: &[u8]) -> (Option<u8>, Row<'_>) {
    let split = |separator| {
        let (dialect, mut rest, mut row) = (Dialect::new(Some(separator)), text, Row::new());
        while row.is_empty() && !rest.is_empty() {
            if dialect.take_row(&mut rest, &mut row).is_err() {
                return Row::new();
            }
        }
        row
    };
    // A quoted first field may hold any of them, and the one that counts follows it.
    let mut is_quoted = false;
    let follows = text.iter().find(|&&byte| {
        is_quoted ^= byte == b'"';
        !is_quoted && byte != b'"'
    });
    let mut splits = b"\t,;"
        .iter()
        .filter(|&own| !text.starts_with(b"\"") || follows == Some(own))
        .map(|&separator| (Some(separator), split(separator)));
    splits
        .find(|(_, row)| row.len() > 1)
        .unwrap_or_else(|| (None, split(b'\t')))
}

/// The separator of a list of vertices. A header tells it, and else the file's `name`.
fn separator(name: &str, text: &[u8], labels: &Labels) -> u8 {
    let is_csv = format::by_extension(name) == Some(Format::Csv);
    let separator = match first_row(text) {
        (Some(b'\t'), _) => b'\t',
        (Some(separator), names) if is_header(&decoded(&names)) => separator,
        _ if is_csv => b',',
        _ => b'\t',
    };
    match separator != b'\t' && migrate::is_tabbed(text, separator, labels) {
        true => b'\t',
        false => separator,
    }
}

impl Saved {
    /// The first row, if the file is a table.
    pub fn header(&self) -> Result<Vec<String>> {
        self.with_content(|written| match written {
            Written::Text(text) => Ok(decoded(&first_row(text.head()).1)),
            #[cfg(feature = "parquet")]
            Written::Parquet(table) => Ok(table.names()),
        })
    }

    /// Shows each row of a list of vertices, and says whether those are tab-separated. A row of `width` fields is shown
    /// even if it looks like a comment.
    pub(super) fn for_each_cells(
        &self,
        width: usize,
        labels: &Labels,
        mut visit: impl FnMut(Cells) -> Result<(), Fault>,
    ) -> Result<bool> {
        self.with_content(|written| {
            let all = match written {
                Written::Text(mut text) => text.take_all()?,
                #[cfg(feature = "parquet")]
                Written::Parquet(table) => return parquet_cells(table, visit).map(|()| false),
            };
            let separator = separator(&self.name, &all, labels);
            let dialect = Dialect {
                hashtag_width: Some(width),
                ..Dialect::new(Some(separator))
            };
            let (mut rest, mut row, mut line) = (&all[..], Row::new(), 1);
            while !rest.is_empty() {
                let spanned = dialect.take_row(&mut rest, &mut row);
                let spanned = spanned.map_err(|bad| Fault::from(bad).on_line(line))?;
                if !row.is_empty() {
                    let is_guarded = is_guarded(separator);
                    visit(Cells {
                        row: &row,
                        is_guarded,
                        is_tabbed: separator == b'\t',
                    })
                    .map_err(|fault| fault.on_line(line))?;
                }
                line += spanned;
            }
            Ok(separator == b'\t')
        })
    }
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
                is_tabbed: false,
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
