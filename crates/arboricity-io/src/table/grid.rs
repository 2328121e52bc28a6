//! Rows of text in three flat arrays, for a table that is to be written again.

use crate::bytes::decode;
use crate::error::Fault;

#[derive(Clone, Default)]
pub(crate) struct Grid {
    text: String,
    /// Where each cell ends in `text`.
    cells: Vec<usize>,
    /// Where each row ends in `cells`.
    rows: Vec<usize>,
    width: usize,
}

/// The span that ends at `ends[at]`.
fn span(ends: &[usize], at: usize) -> std::ops::Range<usize> {
    at.checked_sub(1).map_or(0, |before| ends[before])..ends[at]
}

impl Grid {
    pub fn len(&self) -> usize {
        self.rows.len()
    }

    /// The length of the longest row.
    pub fn width(&self) -> usize {
        self.width
    }

    /// Whether all rows have one length.
    pub fn is_even(&self) -> bool {
        self.cells.len() == self.len() * self.width
    }

    /// A cell, which is empty beyond the end of its row.
    pub fn get(&self, row: usize, column: usize) -> &str {
        let cell = span(&self.rows, row).nth(column);
        cell.map_or("", |cell| &self.text[span(&self.cells, cell)])
    }

    pub fn push(&mut self, row: impl IntoIterator<Item = impl AsRef<[u8]>>) -> Result<(), Fault> {
        let first = self.cells.len();
        for cell in row {
            let cell = decode(cell.as_ref());
            self.text.try_reserve(cell.len())?;
            self.cells.try_reserve(1)?;
            self.text.push_str(&cell);
            self.cells.push(self.text.len());
        }
        self.width = self.width.max(self.cells.len() - first);
        self.rows.push(self.cells.len());
        Ok(())
    }

    pub fn append(&mut self, more: &Self) -> Result<(), Fault> {
        let (bytes, cells) = (self.text.len(), self.cells.len());
        self.text.try_reserve(more.text.len())?;
        self.cells.try_reserve(more.cells.len())?;
        self.rows.try_reserve(more.rows.len())?;
        self.text.push_str(&more.text);
        self.cells.extend(more.cells.iter().map(|end| bytes + end));
        self.rows.extend(more.rows.iter().map(|end| cells + end));
        self.width = self.width.max(more.width);
        Ok(())
    }

    /// The rows that are left of `table`, with only these `columns` filled for sure.
    pub fn of(table: &mut impl super::Table, columns: Option<Vec<usize>>) -> Result<Self, Fault> {
        struct Keeper(Option<Vec<usize>>);
        impl super::Reader for Keeper {
            type Block = Grid;

            fn push(&self, row: &super::Row, block: &mut Grid) -> Result<(), Fault> {
                block.push(row)
            }

            fn columns(&self) -> Option<Vec<usize>> {
                self.0.clone()
            }
        }
        let mut grid = Self::default();
        table.scan(&Keeper(columns), |block| grid.append(&block))?;
        Ok(grid)
    }
}
