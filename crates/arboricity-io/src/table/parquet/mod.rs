//! Parquet: one file, or the parts of a folder. Row groups are read on all threads, and of each only
//! the columns that the layout needs. The sample takes the first page of every column.

mod display;
mod pages;
mod part;
mod values;

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use parquet::file::metadata::RowGroupMetaData;

use super::columns::{self, Column};
use super::{Grid, Origin, Reader, Row, SAMPLE_ROWS, Sample, Stored, Table};
use crate::error::{Fault, quote};
use crate::{Cause, ReadOptions};
use part::{Cells, blame, row_count};
pub(crate) use part::{Part, Store};

/// How many cells are decoded at a time.
const BATCH: usize = 1 << 17;
/// What pandas calls an index that has no name. It comes last in the file, and first in the frame.
const INDEX: &str = "__index_level_0__";

pub(crate) struct Parquet<'a> {
    parts: Arc<[Part]>,
    names: Vec<String>,
    /// Each row group that has rows, with its part and the number of rows before it there.
    groups: Vec<(usize, usize, usize)>,
    /// How many rows below the names are skipped.
    skipped: usize,
    /// Whether the cells are for people to read.
    is_shown: bool,
    options: &'a ReadOptions,
}

/// The cells of some `columns` of `parts`, or of all, as people read them.
pub(crate) fn shown(parts: Arc<[Part]>, columns: Option<Vec<usize>>) -> Result<Grid, Fault> {
    if let Some(name) = parts[0].list().filter(|_| columns.is_none()) {
        return Err(Fault::new(format!(
            "the column {} holds lists, which only Parquet can keep; write the result as .parquet",
            quote(name)
        )));
    }
    let options = ReadOptions::default();
    Grid::of(
        &mut Parquet {
            is_shown: true,
            ..Parquet::new(parts, &options)
        },
        columns,
    )
}

impl<'a> Parquet<'a> {
    /// The table of one or more `parts`. Its columns are those of the first.
    pub fn new(parts: Arc<[Part]>, options: &'a ReadOptions) -> Self {
        let mut names: Vec<String> = parts[0].stored().map(|(name, _)| name).collect();
        for (key, _) in &parts[0].constants {
            if !names.contains(key) {
                names.push(key.clone());
            }
        }
        names.sort_by_key(|name| name != INDEX);
        let mut groups = Vec::new();
        for (at, part) in parts.iter().enumerate() {
            let mut before = 0usize;
            for (group, rows) in part.metadata.row_groups().iter().map(row_count).enumerate() {
                groups.extend((rows > 0).then_some((at, group, before)));
                before = before.saturating_add(rows);
            }
        }
        Self {
            parts,
            names,
            groups,
            skipped: 0,
            is_shown: false,
            options,
        }
    }

    pub fn names(&self) -> &[String] {
        &self.names
    }

    fn group(&self, at: usize) -> (&Part, &RowGroupMetaData) {
        let (part, group, _) = self.groups[at];
        (
            &self.parts[part],
            self.parts[part].metadata.row_group(group),
        )
    }

    fn read_group<R: Reader>(
        &self,
        at: usize,
        wanted: &[usize],
        reader: &R,
    ) -> Result<R::Block, Fault> {
        let (part, group) = self.group(at);
        crate::graph::check_edge_count(row_count(group))?;
        let names: Vec<&str> = wanted.iter().map(|&column| &*self.names[column]).collect();
        let mut sources = part
            .open(group, &names)?
            .into_iter()
            .collect::<Result<Vec<_>, _>>()?;
        for cells in &mut sources {
            if let Cells::Stored(values) = cells {
                values.is_shown = self.is_shown;
            }
        }
        let before: usize = (0..at)
            .take(self.skipped)
            .map(|earlier| row_count(self.group(earlier).1))
            .fold(0, usize::saturating_add);
        let skipped = self.skipped.saturating_sub(before).min(row_count(group));
        sources
            .iter_mut()
            .try_for_each(|cells| cells.read(skipped, |_| Ok(())))?;
        let (mut block, batch) = (R::Block::default(), (BATCH / wanted.len().max(1)).max(16));
        for first in (skipped..row_count(group)).step_by(batch) {
            if self
                .options
                .stop
                .as_ref()
                .is_some_and(|stop| stop.load(Relaxed))
            {
                return Err(Cause::Stopped.into());
            }
            let decode = |(&place, cells): (&usize, &mut Cells)| {
                let mut column = Column::default();
                cells.read(batch.min(row_count(group) - first), |cell| {
                    column.push(cell)
                })?;
                Ok((place, column))
            };
            let decoded = wanted
                .iter()
                .zip(&mut sources)
                .map(decode)
                .collect::<Result<_, Fault>>()?;
            columns::feed(decoded, reader, &mut block)
                .map_err(|fault| fault.in_row("row", self.groups[at].2.saturating_add(first)))?;
        }
        if let (Store::File(_), Some(count)) = (&part.store, &self.options.bytes_read) {
            let sizes = group
                .columns()
                .iter()
                .map(|chunk| chunk.compressed_size().unsigned_abs());
            count.fetch_add(sizes.fold(0, u64::saturating_add), Relaxed);
        }
        Ok(block)
    }
}

impl Table for Parquet<'_> {
    fn sample(&self) -> Result<Sample<'_>, Fault> {
        if self.names.len() < 2 {
            return Err(Fault::new(
                "the table has fewer than two columns of plain values, and an edge needs two ends",
            ));
        }
        let names: Vec<&str> = self.names.iter().map(String::as_str).collect();
        let header = names
            .iter()
            .map(|&name| if name == INDEX { "" } else { name }.as_bytes().into());
        let mut sample = Sample {
            rows: vec![header.collect()],
            is_whole: true,
            origin: Origin::Schema,
            has_lists: self.parts[0].list().is_some(),
            ..Sample::default()
        };
        let most = SAMPLE_ROWS.min((4 * BATCH / names.len()).max(8));
        for (part, group) in (0..self.groups.len()).map(|at| self.group(at)) {
            let (first, count) = (
                sample.rows.len(),
                row_count(group).min(most + 1 - sample.rows.len()),
            );
            sample.is_whole &= count == row_count(group);
            if count == 0 {
                break;
            }
            sample
                .rows
                .resize(first + count, vec![Default::default(); names.len()] as Row);
            for (column, cells) in part.open(group, &names)?.into_iter().enumerate() {
                let mut rows = sample.rows[first..].iter_mut();
                // A column that cannot be read is an error only once it is needed.
                let _ = cells.and_then(|mut cells| {
                    sample.dated.extend(
                        matches!(&cells, Cells::Stored(values) if values.is_time())
                            .then_some(column),
                    );
                    cells.read(count, |cell| {
                        if let Some(row) = rows.next() {
                            row[column] = cell.into_text().into_owned().into();
                        }
                        Ok(())
                    })
                });
            }
        }
        sample.lines = (1..=sample.rows.len() as u64).collect();
        Ok(sample)
    }

    fn stored(&self) -> Option<Stored> {
        Some(Stored::Parquet(self.parts.clone()))
    }

    fn skip(&mut self, count: usize) {
        self.skipped = count.saturating_sub(1);
    }

    fn scan<R: Reader>(
        &mut self,
        reader: &R,
        absorb: impl FnMut(R::Block) -> Result<(), Fault> + Send,
    ) -> Result<(), Fault> {
        let mut wanted = reader
            .columns()
            .unwrap_or_else(|| (0..self.names.len()).collect());
        wanted.retain(|&column| column < self.names.len());
        let read = |at| {
            self.read_group(at, &wanted, reader)
                .map_err(|fault| blame(&self.group(at).0.name, fault))
        };
        super::read_in_order(self.groups.len(), read, absorb)
    }
}
