//! Changes an earlier solution into one within given limits, along shortest paths, so that little of it moves.

mod forests;
mod owners;

pub(crate) use forests::forests;
pub(crate) use owners::Owners;
