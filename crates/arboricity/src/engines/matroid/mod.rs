//! Fills k forests: a sweep that colours an orientation, and augmenting paths for what it leaves.

mod augment;
mod palette;
mod sweep;
mod table;

pub(crate) use augment::Augmenter;
pub(crate) use sweep::{fill, sweep};
