//! The stages of reading, for tables that the caller holds in memory and whose labels it keeps, such as data frames.
//!
//! [`Head::plan`] finds the ends and the weights, [`number`] numbers labels that are text, [`settle`] decides
//! which of them are vertices, [`amounts`] reads weights that are text, and [`merge`] gives those of the edges.

use arrow_array::RecordBatch;

use crate::error::Fault;
use crate::graph::labels::{Collector, Piece};
pub use crate::graph::positions::axes;
pub use crate::graph::weighing::merge;
use crate::graph::{self, Ends, Listing, Notation};
use crate::names::Kinship;
use crate::options::Request;
use crate::table::typed::Source;
use crate::table::typed::casts::Texts;
use crate::table::{Origin, SAMPLE_ROWS, Sample, read_in_order};
use crate::{Cause, Format, Labels, ReadOptions, Settled, layout};

type Pairs = Vec<[u32; 2]>;

/// The start of a table, as text.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Head {
    /// The name of each column. An array has none.
    pub names: Vec<String>,
    /// The first rows. A few thousand are looked at, and a missing cell is empty.
    pub rows: Vec<Vec<String>>,
    /// Whether the table has no further rows.
    pub is_whole: bool,
    /// The columns that hold times.
    pub times: Vec<usize>,
    /// How many of the first columns are the index of a frame.
    pub index: usize,
    /// The columns of the ends, if the caller knows them.
    pub ends: Option<[usize; 2]>,
}

/// What a table is.
#[derive(Clone, Copy, Debug)]
pub enum Plan {
    /// An edge in each row.
    Edges {
        /// The columns of source and target.
        ends: [usize; 2],
        /// The column of the weights, if those are wanted.
        weights: Option<usize>,
        /// The column that is 0 where a row is no edge, in a matrix in long form.
        entries: Option<usize>,
    },
    /// A matrix, an edge index or lists.
    Other(Format),
}

impl Head {
    /// The layout that the table would have as a file.
    pub fn plan(&self, options: &ReadOptions) -> Result<Plan, Cause> {
        let names = Some(&self.names).filter(|names| !names.is_empty());
        let rows = names.into_iter().chain(self.rows.iter().take(SAMPLE_ROWS));
        let rows: Vec<_> = rows
            .map(|row| row.iter().map(|cell| cell.as_bytes().into()).collect())
            .collect();
        let sample = Sample {
            lines: (1..=rows.len() as u64).collect(),
            is_whole: self.is_whole && self.rows.len() <= SAMPLE_ROWS,
            rows,
            origin: names.map_or(Origin::Array, |_| Origin::Schema),
            dated: self.times.clone(),
            index: self.index,
            ..Sample::default()
        };
        // With a zero before it, a position is not taken for a name that is a number.
        let columns = self
            .ends
            .map(|ends| ends.map(|end| format!("0{}", end + 1)));
        let options = ReadOptions {
            columns,
            ..options.clone()
        };
        layout::plan(sample, Request::graph(&options)).map_err(|fault| fault.cause)
    }
}

/// Numbers the labels in the first two columns of `batches` in the order of their appearance, on all threads, and
/// gives the ends of each row. A null is the empty label.
pub fn number(batches: &[RecordBatch]) -> Result<(Labels, Pairs), Cause> {
    let mut collector = Collector::default();
    let slices = |batch: &RecordBatch| {
        Vec::from_iter(
            batch
                .groups()
                .iter()
                .map(|rows| batch.slice(rows.start, rows.len())),
        )
    };
    let (blocks, memo) = (
        Vec::from_iter(batches.iter().flat_map(slices)),
        collector.memo(),
    );
    let read = |at: usize| -> Result<Piece, Fault> {
        let (block, mut piece) = (&blocks[at], Piece::default());
        let [sources, targets] = [
            Texts::of(block.column(0), false)?,
            Texts::of(block.column(1), false)?,
        ];
        (0..block.num_rows())
            .try_for_each(|row| piece.push_words(sources.get(row), targets.get(row), &memo))?;
        piece.flush().map(|()| piece)
    };
    read_in_order(blocks.len(), read, |piece| collector.absorb(&piece))
        .map_err(|fault| fault.cause)?;
    let listing = collector.finish();
    Ok((listing.labels, listing.edges))
}

/// The vertices of an edge list, once it is settled which labels are none, one or two.
#[derive(Debug)]
#[non_exhaustive]
pub struct Vertices {
    /// The labels and the ends of each row, unless they are as they were. A row that is no edge has the ends `u32::MAX`.
    pub changed: Option<(Labels, Pairs)>,
    /// What was decided.
    pub settled: Settled,
    /// The same in words.
    pub notes: Vec<String>,
}

/// Settles the vertices of `rows` between these `labels`, as in a table whose ends have these `names`. Without
/// names, rows that are no `table` are changed only as far as the `options` say.
pub fn settle(
    labels: Labels,
    rows: Pairs,
    (is_table, names): (bool, Option<[String; 2]>),
    options: &ReadOptions,
) -> Result<Vertices, Cause> {
    let run = || {
        let (before, mut listing) = (labels.len(), Listing::new(labels, rows, Vec::new()));
        let is_numeral = |vertex| {
            listing
                .labels
                .get(vertex)
                .bytes()
                .all(|byte| byte.is_ascii_digit())
        };
        if !listing.labels.is_numeric() && (0..before as u32).all(is_numeral) {
            listing.labels = Labels::new(listing.names_in(0..2)?, None);
        }
        let kinship = names
            .as_ref()
            .map(|[source, target]| Kinship::of([source, target]));
        listing.ends = is_table.then(|| Ends {
            kinship: kinship.unwrap_or_default(),
            names,
        });
        let settled = graph::settle(&mut listing, options)?;
        let labels = &listing.labels;
        let is_changed =
            labels.len() != before || labels.second_side().is_some() || !listing.gaps.is_empty();
        let rows = (is_changed || settled.numeric_ids)
            .then(|| listing.pairs())
            .transpose()?;
        Ok(Vertices {
            changed: Some(listing.labels).zip(rows),
            settled,
            notes: listing.notes,
        })
    };
    run().map_err(|fault: Fault| fault.cause)
}

/// The numbers in the `cells` of a column, with NaN for a missing one.
pub fn amounts(cells: &[String], options: &ReadOptions) -> Result<Vec<f64>, Cause> {
    let notation = Notation::new(options).shown_by(cells.iter().take(SAMPLE_ROWS), b',');
    let read = |cell: &String| notation.read(cell.as_bytes()).map_err(|fault| fault.cause);
    cells.iter().map(read).collect()
}
