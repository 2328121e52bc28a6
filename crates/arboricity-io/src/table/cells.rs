//! A table that is held in memory: the rows or records of a JSON file, which may differ in length.

use super::{Origin, Reader, Row, SAMPLE_ROWS, Sample, Table};
use crate::error::Fault;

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
        super::check_cell_count(self.count)?;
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
