//! The rows of a table of jobs or of sets. A row without a member gets one with an empty label.

use crate::error::Fault;
use crate::graph::labels::{Collector, Piece};
use crate::graph::members::Entries;
use crate::layout::profile::filled;
use crate::table::{Grid, Reader, Row, Table};

pub(in crate::layout) struct Members {
    /// The column that names the job.
    pub job: Option<usize>,
    /// Those of its members, unless they are all others.
    pub columns: Option<Vec<usize>>,
    /// Whether a row of empty cells is no job.
    pub has_blank_rows: bool,
    pub keeps_cells: bool,
}

#[derive(Default)]
pub(crate) struct Block {
    piece: Piece,
    counts: Vec<u32>,
    /// The least and the greatest number of fields in a row.
    widths: Option<[usize; 2]>,
    cells: Grid,
}

fn widen(widths: &mut Option<[usize; 2]>, [least, most]: [usize; 2]) {
    let own = widths.get_or_insert([least, most]);
    *own = [own[0].min(least), own[1].max(most)];
}

impl Members {
    pub fn read(&self, table: &mut impl Table) -> Result<Entries, Fault> {
        let (mut collector, mut all) = (Collector::default(), Block::default());
        table.scan(self, |block| {
            all.counts.extend(block.counts);
            block
                .widths
                .into_iter()
                .for_each(|own| widen(&mut all.widths, own));
            all.cells.append(&block.cells)?;
            collector.absorb(&block.piece)
        })?;
        Ok(Entries {
            listing: collector.finish(),
            counts: all.counts,
            widths: all.widths.unwrap_or_default(),
            cells: all.cells,
            are_named: self.job.is_some(),
            are_pairs: false,
        })
    }
}

impl Reader for Members {
    type Block = Block;

    fn push(&self, row: &Row, block: &mut Block) -> Result<(), Fault> {
        let (width, before) = (filled(row), block.piece.len());
        if width == 0 && self.has_blank_rows {
            return Ok(());
        }
        let cell = |column: usize| row.get(column).map_or(&[][..], |cell| cell.trim_ascii());
        let job = self.job.map(cell);
        let others = (usize::from(job.is_some())..row.len()).filter(|_| self.columns.is_none());
        let columns = self.columns.iter().flatten().copied().chain(others);
        let mut members = columns.map(cell).filter(|member| !member.is_empty());
        members.try_for_each(|member| block.piece.push(job.unwrap_or(member), member))?;
        if block.piece.len() == before {
            block.piece.push(job.unwrap_or(b""), b"")?;
        }
        block.counts.push((block.piece.len() - before) as u32);
        widen(&mut block.widths, [width; 2]);
        if self.keeps_cells {
            block.cells.push(row)
        } else {
            Ok(())
        }
    }
}
