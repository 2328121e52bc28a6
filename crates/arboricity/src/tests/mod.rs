//! The tests that cut across modules, and what all tests share.

pub(crate) mod graphs;
mod layers;
mod suite;
