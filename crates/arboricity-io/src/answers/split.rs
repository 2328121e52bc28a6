//! A result for a table that was read by a column, as a file in memory for each of its values.

use std::borrow::Cow;

use foldhash::HashMap;

use super::Saved;
use super::rows::Cells;
use super::saved::Data;
use crate::bytes::decode;
use crate::write::unguard_tabbed;
use crate::{Labels, Result};

/// The rows of each part that has not been taken.
pub struct Split {
    file: Saved,
    header: Vec<u8>,
    rows: HashMap<String, Vec<u8>>,
}

impl Saved {
    /// Its rows by the `column` that they keep, or else by their last cell, which they lose. The first is a header if it `has_header`.
    pub fn split(&self, column: Option<usize>, has_header: bool) -> Result<Split> {
        let (names, mut rows) = (self.header()?, HashMap::<_, Vec<u8>>::default());
        let (mut is_guarded, mut may_be_header) = (false, has_header);
        let kept = |width: usize| width.saturating_sub(column.is_none().into());
        let add = |cells: Cells| {
            is_guarded = cells.is_guarded;
            if std::mem::take(&mut may_be_header)
                && cells
                    .row
                    .iter()
                    .map(|cell| decode(cell))
                    .eq(names.iter().map(Cow::from))
            {
                return Ok(());
            }
            let value = cells.label(column.unwrap_or(cells.row.len() - 1));
            let value = if cells.is_tabbed {
                unguard_tabbed(&value)
            } else {
                &value
            };
            put(
                &cells.row[..kept(cells.row.len())],
                is_guarded,
                rows.entry(value.to_owned()).or_default(),
            );
            Ok(())
        };
        self.for_each_cells(0, &Labels::numbered(0, 0), add)?;
        let mut header = Vec::new();
        if has_header {
            put(&names[..kept(names.len())], is_guarded, &mut header);
        }
        let name = format!(
            "{} (one part).{}",
            self.name,
            if is_guarded { "csv" } else { "tsv" }
        );
        Ok(Split {
            file: Self {
                name,
                ..self.clone()
            },
            header,
            rows,
        })
    }
}

/// Appends a row with these `cells`, as CSV or else as TSV.
fn put(cells: &[impl AsRef<[u8]>], is_csv: bool, out: &mut Vec<u8>) {
    for (at, cell) in cells.iter().map(AsRef::as_ref).enumerate() {
        out.extend((at > 0).then_some(if is_csv { b',' } else { b'\t' }));
        match cell.iter().all(u8::is_ascii_alphanumeric) {
            true => out.extend(cell),
            false => out.extend(format!("\"{}\"", decode(cell).replace('"', "\"\"")).bytes()),
        }
    }
    out.push(b'\n');
}

impl Split {
    /// The file for the part with this `value`.
    pub fn take(&mut self, value: &str) -> Saved {
        let rows = self.rows.remove(value).unwrap_or_default();
        Saved {
            data: Data::Memory([&self.header[..], &rows].concat().into()),
            ..self.file.clone()
        }
    }

    /// A value that the file has, and that has not been taken.
    pub fn left_over(&self) -> Option<&str> {
        self.rows.keys().min().map(String::as_str)
    }
}
