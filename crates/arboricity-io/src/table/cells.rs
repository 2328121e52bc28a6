//! A table that is held in memory: a sheet, or the rows or records of a JSON file.

use super::{Origin, Reader, Row, SAMPLE_ROWS, Sample, Table};
use crate::error::Fault;
use crate::limits::MAX_CELLS;

#[derive(Default)]
pub(crate) struct Cells<'a> {
    /// Each with its line.
    rows: Vec<(u64, Row<'a>)>,
    count: usize,
    /// Shorter rows are filled up to this length with empty cells.
    width: usize,
    origin: Origin,
}

impl<'a> Cells<'a> {
    /// Adds a row, unless it is blank.
    pub fn push(&mut self, line: u64, row: Row<'a>) -> Result<(), Fault> {
        self.count += row.len();
        if self.count > MAX_CELLS {
            return Err(Fault::new(format!(
                "the table has more cells than the limit of {MAX_CELLS}; save it as CSV"
            )));
        }
        if row.iter().any(|cell| !cell.is_empty()) {
            self.rows.try_reserve(1)?;
            self.rows.push((line, row));
        }
        Ok(())
    }

    /// Puts the columns' names on top. What a row lacks of them is then an empty cell.
    pub fn name_columns(&mut self, names: Row<'a>) {
        (self.origin, self.width) = (Origin::Schema, names.len());
        self.rows.insert(0, (1, names));
    }

    /// Drops the columns on the left that are empty throughout, and fills the rows up to one length.
    #[cfg(feature = "xlsx")]
    pub fn square_off(&mut self) {
        let margins = self
            .rows
            .iter()
            .map(|(_, row)| row.iter().take_while(|cell| cell.is_empty()).count());
        let margin = margins.min().unwrap_or(0);
        self.rows
            .iter_mut()
            .for_each(|(_, row)| drop(row.drain(..margin)));
        self.width = self
            .rows
            .iter()
            .map(|(_, row)| row.len())
            .max()
            .unwrap_or(0);
    }

    fn padded<'r>(&self, row: &'r Row) -> Row<'r> {
        let cell = |column| {
            row.get(column)
                .map_or(&[][..], |cell: &std::borrow::Cow<[u8]>| cell)
                .into()
        };
        (0..self.width.max(row.len())).map(cell).collect()
    }
}

impl Table for Cells<'_> {
    fn sample(&self) -> Result<Sample<'_>, Fault> {
        let first = self.rows.iter().take(SAMPLE_ROWS);
        let (lines, rows) = first.map(|(line, row)| (*line, self.padded(row))).unzip();
        Ok(Sample {
            rows,
            lines,
            is_whole: self.rows.len() <= SAMPLE_ROWS,
            origin: self.origin,
            ..Sample::default()
        })
    }

    fn skip(&mut self, count: usize) {
        self.rows.drain(..count);
    }

    fn scan<R: Reader>(
        &mut self,
        reader: &R,
        mut absorb: impl FnMut(R::Block) -> Result<(), Fault> + Send,
    ) -> Result<(), Fault> {
        let mut block = R::Block::default();
        for (line, row) in &self.rows {
            reader
                .push(&self.padded(row), &mut block)
                .map_err(|fault| fault.on_line(*line))?;
        }
        absorb(block)
    }
}
