//! The rows of a table of jobs or of sets. A row without a member gets one with an empty label.

use crate::error::Fault;
use crate::graph::Listing;
use crate::graph::labels::{Collector, Piece};
use crate::graph::members::Entries;
use crate::graph::parts::{Keys, Runs};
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
    /// The column that tells the parts apart, and its name.
    pub by: Option<(usize, String)>,
}

#[derive(Default)]
pub(crate) struct Block {
    piece: Piece,
    counts: Vec<u32>,
    /// The least and the greatest number of fields in a row.
    widths: Option<[usize; 2]>,
    cells: Grid,
    keys: Runs,
}

fn widen(widths: &mut Option<[usize; 2]>, [least, most]: [usize; 2]) {
    let own = widths.get_or_insert([least, most]);
    *own = [own[0].min(least), own[1].max(most)];
}

impl Members {
    pub fn read(&self, table: &mut impl Table) -> Result<Entries, Fault> {
        let (mut collector, mut all) = (Collector::default(), Block::default());
        let mut keys = self.by.clone().map(|(_, name)| Keys::new(name));
        table.scan(self, |block| {
            keys.iter_mut()
                .try_for_each(|keys| keys.absorb(&block.keys))?;
            all.counts.extend(block.counts);
            block
                .widths
                .into_iter()
                .for_each(|own| widen(&mut all.widths, own));
            all.cells.append(&block.cells)?;
            collector.absorb(&block.piece)
        })?;
        Ok(Entries {
            listing: Listing {
                keys,
                ..collector.finish()
            },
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
        let (job, by) = (self.job.map(cell), self.by.as_ref().map(|own| own.0));
        let others = (usize::from(job.is_some())..row.len())
            .filter(|&at| self.columns.is_none() && Some(at) != by);
        let columns = self.columns.iter().flatten().copied().chain(others);
        let mut members = columns.map(cell).filter(|member| !member.is_empty());
        members.try_for_each(|member| block.piece.push(job.unwrap_or(member), member))?;
        if block.piece.len() == before {
            block.piece.push(job.unwrap_or(b""), b"")?;
        }
        if let Some(by) = by {
            (before..block.piece.len()).try_for_each(|_| block.keys.push(cell(by)))?;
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
