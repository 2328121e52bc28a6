//! The sheets of an Excel workbook. A formula counts with the value that was saved for it.

use std::collections::BTreeMap;
use std::io::{Read, Seek};
use std::ops::Range;
use std::sync::Arc;

use arrow_array::{ArrayRef, LargeStringArray, RecordBatch};
use arrow_schema::Schema;
use calamine::{DataRef, ExcelDateTime, Reader, SheetType, SheetVisible, Xlsx};

use super::{Pieces, Source, Typed};
use crate::error::Fault;
use crate::guard::{damaged, guarded};
use crate::table::{SAMPLE_ROWS, Sample, check_cell_count};

/// Excel's own limit.
const MAX_COLUMNS: usize = 1 << 14;
/// From here on Excel has rounded a number to 15 digits.
const ROUNDED: f64 = 1e15;

pub(crate) struct Workbook<R>(Xlsx<R>);

/// The rows that have cells, by their number from 0.
type Rows = BTreeMap<u32, Vec<String>>;

/// A column of a sheet has no one type, so its cells are text.
struct Sheet {
    cells: RecordBatch,
    lines: Vec<u64>,
}

/// A cell as Excel shows it without a number format.
fn text(value: &DataRef) -> String {
    match value {
        DataRef::Empty => String::new(),
        DataRef::Int(whole) => whole.to_string(),
        DataRef::Float(real) if real.abs() >= ROUNDED => format!("{real:E}").replace('E', "E+"),
        DataRef::Float(real) => real.to_string(),
        DataRef::Bool(truth) => truth.to_string().to_uppercase(),
        DataRef::String(own) | DataRef::DateTimeIso(own) | DataRef::DurationIso(own) => {
            own.trim_ascii().to_owned()
        }
        DataRef::SharedString(shared) => shared.trim_ascii().to_owned(),
        DataRef::Error(error) => error.to_string(),
        DataRef::DateTime(time) => time_text(time),
    }
}

/// Excel counts days, so a time of day is a date below 1.
fn time_text(time: &ExcelDateTime) -> String {
    if time.is_duration() || time.as_f64() < 1.0 {
        let seconds = (time.as_f64().abs() * 86_400.0).round() as u64;
        let sign = if time.as_f64() < 0.0 { "-" } else { "" };
        let [hours, minutes] = [seconds / 3600, seconds / 60 % 60];
        return format!("{sign}{hours:02}:{minutes:02}:{:02}", seconds % 60);
    }
    let (year, month, day, hour, minute, second, _) = time.to_ymd_hms_milli();
    let full = format!("{year:04}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}");
    full.trim_end_matches(" 00:00:00").to_owned()
}

fn put(row: &mut Vec<String>, column: usize, text: String) {
    row.resize(row.len().max(column + 1), String::new());
    row[column] = text;
}

impl<R: Read + Seek> Workbook<R> {
    pub fn new(bytes: R) -> Result<Self, Fault> {
        guarded("xlsx", || Xlsx::new(bytes)).map(Self)
    }

    /// The names of the sheets that have cells, as charts do not, and whether each is visible.
    pub fn sheets(&self) -> Vec<(String, bool)> {
        let sheets = self.0.sheets_metadata().iter();
        sheets
            .filter(|sheet| sheet.typ == SheetType::WorkSheet)
            .map(|sheet| (sheet.name.clone(), sheet.visible == SheetVisible::Visible))
            .collect()
    }

    /// A whole sheet. A value in cells that are merged downward holds for each of their rows.
    pub fn sheet(&mut self, name: &str) -> Result<Typed, Fault> {
        let mut rows = self.rows(name, usize::MAX)?;
        for merged in guarded("xlsx", || self.0.merge_cells_by_sheet_name(name))? {
            let ((top, left), (bottom, _)) = (merged.start, merged.end);
            let value = rows.get(&top).and_then(|row| row.get(left as usize));
            if let Some(value) = value.filter(|_| top < bottom).cloned() {
                rows.range_mut(top..=bottom)
                    .for_each(|(_, row)| put(row, left as usize, value.clone()));
            }
        }
        Sheet::table(&rows)
    }

    /// Enough of a sheet for a sample.
    pub fn start_of(&mut self, name: &str) -> Result<Typed, Fault> {
        Sheet::table(&self.rows(name, SAMPLE_ROWS)?)
    }

    fn rows(&mut self, name: &str, most: usize) -> Result<Rows, Fault> {
        let mut reader = guarded("xlsx", || self.0.worksheet_cells_reader(name))?;
        let mut next = || {
            let cell = reader.next_cell();
            cell.map(|cell| cell.map(|cell| (cell.get_position(), text(cell.get_value()))))
        };
        let (mut rows, mut width) = (Rows::new(), 0);
        while let Some(((at, column), text)) = guarded("xlsx", &mut next)?
            && rows.len() <= most
        {
            if column as usize >= MAX_COLUMNS {
                return Err(damaged("xlsx", "a cell lies beyond the last column"));
            }
            if !text.is_empty() {
                put(rows.entry(at).or_default(), column as usize, text);
                width = width.max(column as usize + 1);
                check_cell_count(width * rows.len())?;
            }
        }
        Ok(rows)
    }
}

impl Sheet {
    /// The `rows`, from the first column that is used.
    fn table(rows: &Rows) -> Result<Typed, Fault> {
        let margin = |row: &Vec<String>| row.iter().take_while(|cell| cell.is_empty()).count();
        let first = rows.values().map(margin).min().unwrap_or(0);
        let column = |at: usize| {
            let cells = LargeStringArray::from_iter(rows.values().map(|row| row.get(at)));
            ("", Arc::new(cells) as ArrayRef)
        };
        let cells = match rows.values().map(Vec::len).max() {
            Some(width) => RecordBatch::try_from_iter((first..width).map(column))?,
            None => RecordBatch::new_empty(Schema::empty().into()),
        };
        let lines = rows.keys().map(|&row| u64::from(row) + 1).collect();
        Ok(Typed::new(Self { cells, lines }))
    }
}

impl Source for Sheet {
    fn heading(&self) -> Sample<'_> {
        Sample::default()
    }

    fn width(&self) -> usize {
        self.cells.width()
    }

    fn groups(&self) -> Vec<Range<usize>> {
        self.cells.groups()
    }

    fn column(&self, rows: Range<usize>, at: usize, length: usize) -> Result<Pieces<'_>, Fault> {
        Source::column(&self.cells, rows, at, length)
    }

    fn blame(&self, row: usize, fault: Fault) -> Fault {
        fault.on_line(self.line(row))
    }

    fn line(&self, row: usize) -> u64 {
        self.lines[row]
    }
}
