//! The sources of tables. Each shows a [`Sample`] to the stage that decides the layout, and then
//! hands its rows to that layout's [`Reader`].

mod cells;
mod grid;
mod kept;
pub(crate) mod text;
#[cfg(feature = "arrow")]
pub(crate) mod typed;

use std::borrow::Cow;

use crate::bytes::decode;
use crate::error::Fault;
use crate::graph::Edges;
use crate::graph::labels::Piece;
use crate::limits::MAX_CELLS;
pub(crate) use cells::Cells;
pub(crate) use grid::Grid;
pub use kept::Rows;
pub(crate) use kept::Stored;

/// The most rows of a sample. Telling ends from other numbers takes several rows for each vertex.
pub(crate) const SAMPLE_ROWS: usize = 5000;

/// Whatever the source, a cell is text, and a missing one is empty.
pub(crate) type Row<'a> = Vec<Cow<'a, [u8]>>;

/// The cells of a row as strings.
pub(crate) fn decoded(row: &Row) -> Vec<String> {
    row.iter().map(|cell| decode(cell).into_owned()).collect()
}

/// The first rows of a table that are neither blank nor comments.
#[derive(Default)]
pub(crate) struct Sample<'a> {
    pub rows: Vec<Row<'a>>,
    /// The line of each row, for messages.
    pub lines: Vec<u64>,
    /// Whether the table has no further rows.
    pub is_whole: bool,
    pub origin: Origin,
    /// The comments above the first row.
    pub remarks: &'a [Vec<u8>],
    /// The columns that the file declares to hold times.
    pub dated: Vec<usize>,
    /// Whether the file has columns of lists, which are left out.
    pub has_lists: bool,
    /// Whether the rules of a drawn table hint at a header, without settling it.
    pub may_be_headed: bool,
    /// How many of the first columns are the index of a data frame.
    pub index: usize,
    /// What the other columns are the values of, if that frame is a cross table.
    pub across: Option<String>,
}

impl<'a> Sample<'a> {
    /// A table whose columns have these `names`, before its rows.
    #[cfg(feature = "arrow")]
    pub fn under(names: Row<'a>) -> Self {
        Self {
            rows: vec![names],
            lines: vec![1],
            origin: Origin::Schema,
            ..Self::default()
        }
    }
}

/// Refuses more cells than a table in memory may have.
fn check_cell_count(count: usize) -> Result<(), Fault> {
    match count {
        ..=MAX_CELLS => Ok(()),
        _ => Err(Fault::new(format!(
            "the table has more cells than the limit of {MAX_CELLS}; save it as CSV"
        ))),
    }
}

/// What a table's source says about its first row.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Origin {
    /// Text, which may begin with a title, a header or the graph's size.
    Text {
        /// `None` stands for any run of blanks.
        separator: Option<u8>,
        /// Whether it is called CSV, and so usually has a header.
        is_csv: bool,
        /// Whether it opens with a quote or a blank, as a header over row names does in R and pandas.
        is_set_off: bool,
    },
    /// Cells, which may begin with a title or a header.
    #[default]
    Cells,
    /// An array of numbers, which has no header.
    Array,
    /// The first row holds the columns' names.
    Schema,
}

impl Origin {
    /// Whether blanks separate the fields, so that a label with a space falls apart.
    pub fn splits_at_blanks(self) -> bool {
        matches!(
            self,
            Self::Text {
                separator: None,
                ..
            }
        )
    }

    /// What stands between two fields, for messages.
    pub fn separator(self) -> u8 {
        match self {
            Self::Text { separator, .. } => separator.unwrap_or(b' '),
            _ => b',',
        }
    }
}

/// Makes sense of rows. Blocks of rows are read in parallel and absorbed in order.
pub(crate) trait Reader: Sync {
    type Block: Default + Send;

    /// Reads a row that is not blank.
    fn push(&self, row: &Row, block: &mut Self::Block) -> Result<(), Fault>;

    /// [`push`](Self::push), for a row whose fields each begin with a letter or a digit, and hold no blank
    /// and no control character.
    fn push_plain(&self, row: &Row, block: &mut Self::Block) -> Result<(), Fault> {
        self.push(row, block)
    }

    /// The only columns that [`push`](Self::push) looks at, if it does not look at all.
    fn columns(&self) -> Option<Vec<usize>> {
        None
    }

    /// Where a row may go without a call of [`push`](Self::push), if there are two
    /// [`columns`](Self::columns) and both hold plain numbers.
    fn pairs<'b>(&self, _: &'b mut Self::Block) -> Option<&'b mut Vec<[u32; 2]>> {
        None
    }

    /// Like [`pairs`](Self::pairs), if there are three columns and the last holds a whole number.
    fn triples<'b>(&self, _: &'b mut Self::Block) -> Option<&'b mut Edges> {
        None
    }

    /// Like [`pairs`](Self::pairs), for plain rows with short labels: the piece that stages them.
    fn keys<'b>(&self, _: &'b mut Self::Block) -> Option<&'b mut Piece> {
        None
    }

    /// The number of fields that makes a line a row, although it begins like a comment.
    fn hashtag_width(&self) -> Option<usize> {
        None
    }
}

pub(crate) trait Table: Sized {
    fn sample(&self) -> Result<Sample<'_>, Fault>;

    /// Drops the first `count` rows of the sample.
    fn skip(&mut self, count: usize);

    /// Reads all the rows that are left.
    fn scan<R: Reader>(
        &mut self,
        reader: &R,
        absorb: impl FnMut(R::Block) -> Result<(), Fault> + Send,
    ) -> Result<(), Fault>;

    /// Where the cells can be had again, if that is better than keeping their text.
    fn stored(&self) -> Option<Stored> {
        None
    }

    /// Like [`scan`](Self::scan), but reads each column from `first` on as a row.
    fn scan_turned<R: Reader>(
        &mut self,
        first: usize,
        reader: &R,
        absorb: impl FnMut(R::Block) -> Result<(), Fault> + Send,
    ) -> Result<(), Fault> {
        scan_copy_turned(self, first, reader, absorb)
    }
}

/// [`Table::scan_turned`], on a copy of the cells.
fn scan_copy_turned<R: Reader>(
    table: &mut impl Table,
    first: usize,
    reader: &R,
    mut absorb: impl FnMut(R::Block) -> Result<(), Fault>,
) -> Result<(), Fault> {
    let (grid, mut block, mut row) = (Grid::of(table, None)?, R::Block::default(), Row::new());
    if grid.len() < 2 || !grid.is_even() {
        return Err(Fault::new("an edge index needs two rows of one length"));
    }
    for column in first..grid.width() {
        row.clear();
        row.extend((0..grid.len()).map(|at| grid.get(at, column).as_bytes().into()));
        let pushed = reader.push(&row, &mut block);
        pushed.map_err(|fault| fault.within(&format!("column {}", column + 1)))?;
    }
    absorb(block)
}

/// Reads blocks `0..count` on all threads and absorbs them in order.
#[cfg(feature = "arrow")]
pub(crate) fn read_in_order<B: Send>(
    count: usize,
    read: impl Fn(usize) -> Result<B, Fault> + Sync,
    mut absorb: impl FnMut(B) -> Result<(), Fault> + Send,
) -> Result<(), Fault> {
    crate::in_order::in_order(count, 2 * rayon::current_num_threads(), read, |block| {
        absorb(block?)
    })
}
