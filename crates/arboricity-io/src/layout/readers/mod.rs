//! A reader for each layout, from the rows of any table to a listing.

pub(super) mod edges;
pub(super) mod lists;
pub(super) mod matrix;
pub(super) mod members;
mod size_line;
