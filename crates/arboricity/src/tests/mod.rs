//! The tests that cut across modules, and what all tests share.

mod claims;
pub(crate) mod graphs;
mod layers;
mod suite;
