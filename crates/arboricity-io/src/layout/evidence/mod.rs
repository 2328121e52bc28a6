//! What the header and a sample of the rows say for each layout. Nothing here reads the whole table.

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

pub(super) use header::Header;
pub(super) use names::unnamed_stem;

/// Whether the header of a table has names for the two ends of an edge.
#[cfg(feature = "xlsx")]
pub(crate) fn names_its_ends(sample: &crate::table::Sample) -> bool {
    Header::find(sample, crate::options::Request::graph(&Default::default())).names_ends()
}
