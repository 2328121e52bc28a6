//! The sheets of an Excel workbook. A formula counts with the value that was saved for it.

use std::io::{Read, Seek};

use calamine::{DataRef, Reader, SheetType, Xlsx};

use super::typed::Cell;
use super::{Cells, Row, SAMPLE_ROWS};
use crate::error::Fault;
use crate::guard::{damaged, guarded};

/// Excel's own limit.
const MAX_COLUMNS: usize = 1 << 14;

pub(crate) struct Workbook<R>(Xlsx<R>);

fn cell(value: &DataRef) -> Cell<'static> {
    let text = |text: &str| Cell::Text(text.trim_ascii().as_bytes().to_vec().into());
    match value {
        DataRef::Empty => Cell::EMPTY,
        DataRef::Int(whole) => Cell::Whole((*whole).into()),
        DataRef::Float(real) => Cell::Real(*real),
        DataRef::Bool(truth) => text(if *truth { "TRUE" } else { "FALSE" }),
        DataRef::String(own) | DataRef::DateTimeIso(own) | DataRef::DurationIso(own) => text(own),
        DataRef::SharedString(shared) => text(shared),
        DataRef::Error(error) => text(&error.to_string()),
        DataRef::DateTime(time) => {
            let (year, month, day, hour, minute, second, _) = time.to_ymd_hms_milli();
            let full = format!("{year:04}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}");
            text(full.trim_end_matches(" 00:00:00"))
        }
    }
}

impl<R: Read + Seek> Workbook<R> {
    pub fn new(bytes: R) -> Result<Self, Fault> {
        guarded("xlsx", || Xlsx::new(bytes)).map(Self)
    }

    /// The names of the sheets that have cells, as charts do not.
    pub fn sheets(&self) -> Vec<String> {
        let sheets = self
            .0
            .sheets_metadata()
            .iter()
            .filter(|sheet| sheet.typ == SheetType::WorkSheet);
        sheets.map(|sheet| sheet.name.clone()).collect()
    }

    pub fn sheet(&mut self, name: &str) -> Result<Cells<'static>, Fault> {
        self.rows(name, usize::MAX)
    }

    /// Enough of a sheet for a sample.
    pub fn start_of(&mut self, name: &str) -> Result<Cells<'static>, Fault> {
        self.rows(name, SAMPLE_ROWS)
    }

    fn rows(&mut self, name: &str, mut most: usize) -> Result<Cells<'static>, Fault> {
        let mut reader = guarded("xlsx", || self.0.worksheet_cells_reader(name))?;
        let mut next = || {
            Ok::<_, calamine::XlsxError>(
                reader
                    .next_cell()?
                    .map(|found| (found.get_position(), cell(found.get_value()).into_text())),
            )
        };
        let (mut table, mut row, mut line) = (Cells::default(), Row::new(), 0);
        while let Some(((at, column), text)) = guarded("xlsx", &mut next)?.filter(|_| most > 0) {
            let (at, column) = (u64::from(at) + 1, column as usize);
            if column >= MAX_COLUMNS {
                return Err(damaged("xlsx", "a cell lies beyond the last column"));
            }
            if at != line {
                most -= usize::from(!row.is_empty());
                table.push(std::mem::replace(&mut line, at), std::mem::take(&mut row))?;
            }
            if !text.is_empty() {
                row.resize(row.len().max(column + 1), Default::default());
                row[column] = text;
            }
        }
        table.push(line, row)?;
        table.square_off();
        Ok(table)
    }
}
