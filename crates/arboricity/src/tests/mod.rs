//! The tests that cut across modules, and what all tests share.

mod assignments;
mod claims;
mod cliffs;
pub(crate) mod graphs;
mod groups;
mod layers;
mod model;
mod planar;
pub(crate) mod shapes;
mod sparsity;
mod starts;
mod suite;
