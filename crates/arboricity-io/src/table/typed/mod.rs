//! Tables whose cells have types: Parquet, sheets, NumPy's arrays and data frames.
//!
//! Each is a [`Source`] of Arrow arrays, and [`Typed`] makes a [`Table`] of any of them. Groups of rows are
//! read on all threads, and of each only the columns that the layout needs.

pub(crate) mod casts;
#[cfg(feature = "numpy")]
pub(crate) mod npy;
#[cfg(feature = "parquet")]
pub(crate) mod parquet;
#[cfg(feature = "xlsx")]
pub(crate) mod xlsx;

use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use arrow_array::{Array, ArrayRef, RecordBatch};

use super::{Origin, Reader, Row, SAMPLE_ROWS, Sample, Stored, Table};
use crate::Cause;
use crate::error::Fault;
use casts::Texts;

/// About how many cells are decoded at a time, and sampled.
const CELLS: usize = 1 << 18;
/// The fewest rows that are decoded at a time. Each column of a wide matrix costs as much as some dozen cells.
const MIN_ROWS: usize = 256;
/// Only an edge index has three rows or fewer of more columns than this, and their start tells that.
const INDEX_COLUMNS: usize = 1 << 12;

/// The consecutive pieces of one column.
pub(crate) type Pieces<'a> = Box<dyn Iterator<Item = Result<ArrayRef, Fault>> + 'a>;

/// Columns, in groups of rows that can be read apart.
pub(crate) trait Source: Send + Sync {
    /// What is known before any cell is read. Its only row holds the columns' names, if they have any.
    fn heading(&self) -> Sample<'_>;

    fn width(&self) -> usize;

    /// The rows of each group.
    fn groups(&self) -> Vec<Range<usize>>;

    /// A `column` within the group of these `rows`, in pieces of this `length` and a shorter last one.
    fn column(&self, rows: Range<usize>, column: usize, length: usize)
    -> Result<Pieces<'_>, Fault>;

    /// Says in a `fault` that it lies in this `row`.
    fn blame(&self, row: usize, fault: Fault) -> Fault {
        fault.within(&format!("row {}", row + 1))
    }

    /// The line of a `row`, for notes.
    fn line(&self, row: usize) -> u64 {
        row as u64 + 2
    }

    /// The same table with rows for columns, if that needs no copy.
    fn turned(&self) -> Option<Typed> {
        None
    }

    /// See [`Table::stored`].
    fn stored(&self) -> Option<Stored> {
        None
    }
}

/// How many rows of so many `columns` are decoded at a time.
fn batch_length(columns: usize) -> usize {
    (CELLS / columns.max(1)).max(MIN_ROWS)
}

/// `rows`, in runs of this `length`.
fn runs(rows: Range<usize>, length: usize) -> impl Iterator<Item = Range<usize>> {
    let end = rows.end;
    rows.step_by(length)
        .map(move |start| start..end.min(start + length))
}

impl Source for RecordBatch {
    fn heading(&self) -> Sample<'_> {
        let fields = self.schema_ref().fields().iter();
        Sample::under(fields.map(|field| field.name().as_bytes().into()).collect())
    }

    fn width(&self) -> usize {
        self.num_columns()
    }

    fn groups(&self) -> Vec<Range<usize>> {
        runs(0..self.num_rows(), batch_length(self.width())).collect()
    }

    fn column(&self, rows: Range<usize>, at: usize, length: usize) -> Result<Pieces<'_>, Fault> {
        let slice = move |run: Range<usize>| Ok(self.column(at).slice(run.start, run.len()));
        Ok(Box::new(runs(rows, length).map(slice)))
    }
}

pub(crate) struct Typed {
    source: Arc<dyn Source>,
    /// How many rows below the names are skipped.
    skipped: usize,
    /// Whether the cells are for people to read, and not ids or weights.
    pub is_shown: bool,
    pub stop: Option<Arc<AtomicBool>>,
}

impl Typed {
    pub fn new(source: impl Source + 'static) -> Self {
        Self {
            source: Arc::new(source),
            skipped: 0,
            is_shown: false,
            stop: None,
        }
    }

    /// The names of the columns.
    #[cfg(feature = "parquet")]
    pub fn names(&self) -> Vec<String> {
        self.source
            .heading()
            .rows
            .iter()
            .flat_map(super::decoded)
            .collect()
    }

    fn read_group<R: Reader>(
        &self,
        rows: Range<usize>,
        wanted: &[usize],
        reader: &R,
    ) -> Result<R::Block, Fault> {
        crate::graph::check_edge_count(rows.len())?;
        let (mut block, length) = (R::Block::default(), batch_length(wanted.len()));
        let open = |&column: &usize| self.source.column(rows.clone(), column, length);
        let mut columns: Vec<Pieces> = wanted.iter().map(open).collect::<Result<_, _>>()?;
        for run in runs(rows, length) {
            if self.stop.as_ref().is_some_and(|stop| stop.load(Relaxed)) {
                return Err(Cause::Stopped.into());
            }
            let skipped = self.skipped.saturating_sub(run.start).min(run.len());
            let next = |pieces: &mut Pieces| {
                Ok(next_piece(pieces, run.len())?.slice(skipped, run.len() - skipped))
            };
            let batch: Vec<ArrayRef> =
                columns.iter_mut().map(next).collect::<Result<_, Fault>>()?;
            self.feed(&batch, wanted, run.start + skipped, reader, &mut block)?;
        }
        Ok(block)
    }

    /// Hands `reader` the rows of a `batch` that begins at row `first`, and whose columns have these `places`.
    fn feed<R: Reader>(
        &self,
        batch: &[ArrayRef],
        places: &[usize],
        first: usize,
        reader: &R,
        block: &mut R::Block,
    ) -> Result<(), Fault> {
        if let ([sources, targets], Some([_, _])) = (batch, reader.columns().as_deref())
            && let Some(pairs) = reader.pairs(block)
            && let Some(sources) = casts::ids(sources)
            && let Some(targets) = casts::ids(targets)
        {
            pairs.try_reserve(sources.len())?;
            pairs.extend(sources.iter().zip(&targets).map(|(&u, &v)| [u, v]));
            return Ok(());
        }
        let texts = batch.iter().map(|array| Texts::of(array, self.is_shown));
        let texts: Vec<Texts> = texts.collect::<Result<_, _>>()?;
        let width = places.iter().max().map_or(0, |last| last + 1);
        let mut row: Row = vec![Default::default(); width];
        for at in 0..batch.first().map_or(0, |array| array.len()) {
            for (&place, texts) in places.iter().zip(&texts) {
                row[place] = texts.get(at).into();
            }
            let pushed = reader.push(&row, block);
            pushed.map_err(|fault| self.source.blame(first + at, fault))?;
        }
        Ok(())
    }
}

/// The next piece of a column, which must have this `length`.
fn next_piece(pieces: &mut Pieces, length: usize) -> Result<ArrayRef, Fault> {
    let piece = pieces.next().transpose()?;
    piece.filter(|piece| piece.len() == length).ok_or_else(|| {
        Fault::new("the file is damaged: a column has fewer values than the table has rows")
    })
}

impl Table for Typed {
    fn sample(&self) -> Result<Sample<'_>, Fault> {
        let (mut sample, groups) = (self.source.heading(), self.source.groups());
        let total = groups.last().map_or(0, |last| last.end);
        let most = if total <= 3 {
            INDEX_COLUMNS
        } else {
            usize::MAX
        };
        let width = self.source.width().min(most);
        let count = total.min((2 * CELLS / width.max(1)).clamp(8, SAMPLE_ROWS));
        let above = sample.rows.len();
        sample.is_whole = count == total;
        sample
            .lines
            .extend((0..count).map(|row| self.source.line(row)));
        sample
            .rows
            .resize(above + count, vec![Default::default(); width]);
        for rows in groups.into_iter().take_while(|rows| rows.start < count) {
            let length = rows.len().min(count - rows.start);
            for column in 0..width {
                let pieces = self.source.column(rows.clone(), column, length);
                // A column that cannot be read is an error only once it is needed.
                let Ok(piece) = pieces.and_then(|mut pieces| next_piece(&mut pieces, length))
                else {
                    continue;
                };
                sample
                    .dated
                    .extend(casts::is_time(&piece).then_some(column));
                let Ok(texts) = Texts::of(&piece, false) else {
                    continue;
                };
                for (at, row) in (0..length).zip(&mut sample.rows[above + rows.start..]) {
                    row[column] = texts.get(at).to_vec().into();
                }
            }
        }
        Ok(sample)
    }

    fn stored(&self) -> Option<Stored> {
        self.source.stored()
    }

    fn skip(&mut self, count: usize) {
        let has_names = self.source.heading().origin == Origin::Schema;
        self.skipped = count.saturating_sub(has_names.into());
    }

    fn scan<R: Reader>(
        &mut self,
        reader: &R,
        absorb: impl FnMut(R::Block) -> Result<(), Fault> + Send,
    ) -> Result<(), Fault> {
        let (width, groups) = (self.source.width(), self.source.groups());
        let mut wanted = reader.columns().unwrap_or_else(|| (0..width).collect());
        wanted.retain(|&column| column < width);
        let read = |at: usize| self.read_group(groups[at].clone(), &wanted, reader);
        super::read_in_order(groups.len(), read, absorb)
    }

    fn scan_turned<R: Reader>(
        &mut self,
        first: usize,
        reader: &R,
        absorb: impl FnMut(R::Block) -> Result<(), Fault> + Send,
    ) -> Result<(), Fault> {
        match self.source.turned().filter(|_| self.skipped + first == 0) {
            Some(mut turned) => turned.scan(reader, absorb),
            None => super::scan_copy_turned(self, first, reader, absorb),
        }
    }
}
