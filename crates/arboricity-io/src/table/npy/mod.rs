//! NumPy's arrays as tables: of numbers or strings in two dimensions, or of records in one.

mod array;

use npyz::TypeChar;

use super::columns::{self, Column};
use super::typed::Cell;
use super::{Origin, Reader, Row, SAMPLE_ROWS, Sample, Table};
use crate::error::Fault;
pub(crate) use array::Array;

/// The most cells of a block, and about the most of a sample.
const BLOCK: usize = 1 << 18;

impl Array {
    pub fn into_table(self) -> Result<ArrayTable, Fault> {
        let (size, steps) = match (&self.shape[..], self.names.len()) {
            (&[rows], fields @ 2..) => ([rows, fields], [1, 0]),
            (&[rows, columns], 0) if self.len() == 0 => ([0, 2], [rows, columns]),
            (&[rows, columns @ (2..)], 0) => (
                [rows, columns],
                if self.is_by_columns {
                    [1, rows]
                } else {
                    [columns, 1]
                },
            ),
            (shape, _) => {
                return Err(Fault::new(format!(
                    "an array of the shape {shape:?} is no graph; save m × 2 edges, a 2 × m index or an adjacency matrix"
                )));
            }
        };
        Ok(ArrayTable {
            array: self,
            size,
            steps,
            first: 0,
        })
    }
}

pub(crate) struct ArrayTable {
    array: Array,
    /// The numbers of rows and columns.
    size: [usize; 2],
    /// How many items lie between two rows, and between two columns.
    steps: [usize; 2],
    /// The first row that is not skipped.
    first: usize,
}

impl ArrayTable {
    #[inline]
    fn cell(&self, row: usize, column: usize) -> Cell<'_> {
        let field = if self.array.names.is_empty() {
            0
        } else {
            column
        };
        self.array
            .field(row * self.steps[0] + column * self.steps[1], field)
    }

    /// Reads `size[0]` rows of `size[1]` cells, each row being a `line` of the array.
    fn scan_cells<'s, R: Reader>(
        size: [usize; 2],
        line: &str,
        cell: impl Fn(usize, usize) -> Cell<'s> + Sync,
        reader: &R,
        absorb: impl FnMut(R::Block) -> Result<(), Fault> + Send,
    ) -> Result<(), Fault> {
        let mut wanted = reader.columns().unwrap_or_else(|| (0..size[1]).collect());
        wanted.retain(|&column| column < size[1]);
        let rows = (BLOCK / wanted.len().max(1)).max(16);
        let read = |at: usize| {
            let gather = |&column: &usize| {
                let mut cells = Column::default();
                (at * rows..size[0].min((at + 1) * rows))
                    .try_for_each(|row| cells.push(cell(row, column)))?;
                Ok((column, cells))
            };
            let mut block = R::Block::default();
            let fed = columns::feed(
                wanted.iter().map(gather).collect::<Result<_, Fault>>()?,
                reader,
                &mut block,
            );
            fed.map(|()| block)
                .map_err(|fault| fault.in_row(line, at * rows))
        };
        super::read_in_order(size[0].div_ceil(rows), read, absorb)
    }
}

impl Table for ArrayTable {
    fn sample(&self) -> Result<Sample<'_>, Fault> {
        let Array { names, scalars, .. } = &self.array;
        // Only an edge index has a few rows that are too long for a sample, and their start tells that.
        let width = if self.size[0] <= 3 {
            self.size[1].min(BLOCK)
        } else {
            self.size[1]
        };
        let count = self.size[0].min(SAMPLE_ROWS).min((BLOCK / width).max(8));
        let header =
            (!names.is_empty()).then(|| names.iter().map(|name| name.as_bytes().into()).collect());
        let row = |row| {
            (0..width)
                .map(|column| self.cell(row, column).into_text())
                .collect()
        };
        let rows: Vec<Row> = header.into_iter().chain((0..count).map(row)).collect();
        Ok(Sample {
            lines: (1..=rows.len() as u64).collect(),
            rows,
            is_whole: count == self.size[0],
            origin: match scalars[0].kind {
                _ if !names.is_empty() => Origin::Schema,
                TypeChar::ByteStr | TypeChar::UnicodeStr => Origin::Cells,
                _ => Origin::Array,
            },
            dated: (0..names.len())
                .filter(|&field| scalars[field].kind == TypeChar::DateTime)
                .collect(),
            ..Sample::default()
        })
    }

    fn skip(&mut self, count: usize) {
        self.first = count.saturating_sub(usize::from(!self.array.names.is_empty()));
    }

    fn scan<R: Reader>(
        &mut self,
        reader: &R,
        absorb: impl FnMut(R::Block) -> Result<(), Fault> + Send,
    ) -> Result<(), Fault> {
        let size = [self.size[0] - self.first, self.size[1]];
        Self::scan_cells(
            size,
            "row",
            |row, column| self.cell(self.first + row, column),
            reader,
            absorb,
        )
    }

    fn scan_turned<R: Reader>(
        &mut self,
        first: usize,
        reader: &R,
        absorb: impl FnMut(R::Block) -> Result<(), Fault> + Send,
    ) -> Result<(), Fault> {
        let size = [self.size[1] - first, self.size[0] - self.first];
        Self::scan_cells(
            size,
            "column",
            |column, row| self.cell(self.first + row, first + column),
            reader,
            absorb,
        )
    }
}
