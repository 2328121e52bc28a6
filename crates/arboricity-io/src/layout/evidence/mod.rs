//! What the header and a sample of the rows say for each layout. Nothing here reads the whole table.

pub(super) mod doubts;
pub(super) mod ends;
mod first_row;
mod header;
pub(super) mod index;
pub(super) mod lists;
pub(super) mod matrix;
mod names;
pub(super) mod preamble;
pub(super) mod profile;
mod rivals;
pub(super) mod spaces;
pub(super) mod weights;

use crate::ReadOptions;
use crate::options::Request;
use crate::table::Sample;

/// The most rows that a title may have, above a header or a matrix.
const MAX_TITLE_ROWS: usize = 10;
pub(super) use header::Header;
pub(super) use names::unnamed_stem;

/// Whether the header of a table has names for the two ends of an edge.
pub(crate) fn names_its_ends(sample: &Sample) -> bool {
    Header::find(sample, Request::graph(&ReadOptions::default())).names_ends()
}
