//! Rows out of columns, for the sources that store a table column by column.

use super::{Reader, Row};
use crate::error::Fault;
use crate::graph::labels::plain_number;

/// A run of cells. They stay numbers for as long as all are plain `u32`s, as vertex ids mostly are.
#[derive(Default)]
pub(super) struct Column {
    numbers: Vec<u32>,
    /// The cells after the numbers, end to end.
    text: Vec<u8>,
    ends: Vec<usize>,
}

impl Column {
    pub fn len(&self) -> usize {
        self.numbers.len() + self.ends.len()
    }

    #[inline]
    pub fn push_text(&mut self, cell: &[u8]) -> Result<(), Fault> {
        match self.ends.is_empty().then(|| plain_number(cell)) {
            Some(Some(number)) => self.numbers.push(number),
            _ => {
                self.text.try_reserve(cell.len())?;
                self.text.extend_from_slice(cell);
                self.ends.push(self.text.len());
            }
        }
        Ok(())
    }

    #[cfg(any(feature = "numpy", feature = "parquet"))]
    #[inline]
    pub fn push(&mut self, cell: super::typed::Cell) -> Result<(), Fault> {
        use super::typed::Cell;
        match cell.plain() {
            Cell::Whole(id @ 0..=0xffff_ffff) if self.ends.is_empty() => {
                self.numbers.push(id as u32)
            }
            Cell::Whole(whole) => self.push_text(itoa::Buffer::new().format(whole).as_bytes())?,
            cell => self.push_text(&cell.into_text())?,
        }
        Ok(())
    }

    fn spell_numbers(&mut self) {
        let (mut text, mut ends) = (Vec::new(), Vec::with_capacity(self.len()));
        for number in std::mem::take(&mut self.numbers) {
            text.extend_from_slice(itoa::Buffer::new().format(number).as_bytes());
            ends.push(text.len());
        }
        if !ends.is_empty() {
            ends.extend(self.ends.iter().map(|end| text.len() + end));
            text.extend_from_slice(&self.text);
            (self.text, self.ends) = (text, ends);
        }
    }

    /// A cell, once there are no more `numbers`.
    fn get(&self, row: usize) -> &[u8] {
        &self.text[row.checked_sub(1).map_or(0, |above| self.ends[above])..self.ends[row]]
    }
}

/// Hands `reader` the rows of `columns`, which are of one length and each come with their place in
/// a row. The line of a fault is its row, from 0.
pub(super) fn feed<R: Reader>(
    mut columns: Vec<(usize, Column)>,
    reader: &R,
    block: &mut R::Block,
) -> Result<(), Fault> {
    let numbers = |place| {
        let (_, column) = columns.iter().find(|(at, _)| *at == place)?;
        column.ends.is_empty().then_some(&column.numbers)
    };
    if let Some(&[source, target]) = reader.columns().as_deref()
        && let (Some(sources), Some(targets)) = (numbers(source), numbers(target))
        && let Some(pairs) = reader.pairs(block)
    {
        pairs.try_reserve(sources.len())?;
        pairs.extend(sources.iter().zip(targets).map(|(&u, &v)| [u, v]));
        return Ok(());
    }
    columns
        .iter_mut()
        .for_each(|(_, column)| column.spell_numbers());
    let width = columns.iter().map(|(place, _)| place + 1).max();
    let mut row: Row = vec![Default::default(); width.unwrap_or(0)];
    for at in 0..columns.first().map_or(0, |(_, column)| column.len()) {
        for (place, column) in &columns {
            row[*place] = column.get(at).into();
        }
        reader
            .push(&row, block)
            .map_err(|fault| fault.on_line(at as u64))?;
    }
    Ok(())
}
