//! For tables that the caller holds in memory, such as data frames: the rules by which a file's ends and
//! coordinates are found, and the numbering of labels on all threads.

use std::ops::Range;

use crate::error::Fault;
use crate::graph::labels::{Collector, Piece};
pub use crate::graph::positions::axes;
use crate::table::{Origin, SAMPLE_ROWS, Sample, read_in_order};
use crate::{Cause, Labels, Note, layout};

/// How many rows are numbered by one task.
const BLOCK: usize = 1 << 15;

/// The start of a table, as text.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Head {
    /// The name of each column.
    pub names: Vec<String>,
    /// The first rows. A few thousand are looked at, and a missing cell is empty.
    pub rows: Vec<Vec<String>>,
    /// Whether the table has no further rows.
    pub is_whole: bool,
    /// The columns that hold times.
    pub times: Vec<usize>,
}

impl Head {
    /// The columns that would be the ends if the table were a file, and the remarks on that choice. A table
    /// that is no edge list is an error.
    pub fn ends(&self) -> Result<([usize; 2], Vec<Note>), Cause> {
        let rows = [&self.names]
            .into_iter()
            .chain(self.rows.iter().take(SAMPLE_ROWS));
        let rows: Vec<_> = rows
            .map(|row| row.iter().map(|cell| cell.as_bytes().into()).collect())
            .collect();
        let sample = Sample {
            lines: (1..=rows.len() as u64).collect(),
            is_whole: self.is_whole && rows.len() > self.rows.len(),
            rows,
            origin: Origin::Schema,
            dated: self.times.clone(),
            ..Sample::default()
        };
        layout::ends(sample).map_err(|fault| fault.cause)
    }
}

/// Numbers the labels of `count` rows in the order of their first appearance, and gives the ends of each row.
/// `cells` gives the sources and the targets of a run of rows.
pub fn number<'a>(
    count: usize,
    cells: impl Fn(Range<usize>) -> [Vec<&'a str>; 2] + Sync,
) -> Result<(Labels, Vec<[u32; 2]>), Cause> {
    let mut collector = Collector::new(false);
    let reserved = collector.edges.ends.try_reserve_exact(count);
    reserved.map_err(|error| Fault::from(error).cause)?;
    let memo = collector.memo();
    let read = |block: usize| -> Result<Piece, Fault> {
        let [sources, targets] = cells(block * BLOCK..count.min((block + 1) * BLOCK));
        let mut piece = Piece::default();
        for (source, target) in sources.into_iter().zip(targets) {
            piece.push_words(source.as_bytes(), target.as_bytes(), 0, &memo)?;
        }
        piece.flush().map(|()| piece)
    };
    read_in_order(count.div_ceil(BLOCK), read, |piece| {
        collector.absorb(&piece)
    })
    .map_err(|fault| fault.cause)?;
    let listing = collector.finish();
    Ok((listing.labels, listing.edges))
}
