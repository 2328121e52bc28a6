//! The machinery that the questions share. An engine knows the model, and no question.
//!
//! On a large graph the time is in cache misses and in touching fresh memory, so lists and keys are built only when
//! first needed. All threads build lists, trim, lift and share the bands. Peeling, the front, each flow and the last
//! mending run on one, since each step depends on the one before and the output must not depend on timing. The flows
//! in separate pieces of a graph run side by side.

mod components;
pub(crate) mod counts;
pub(crate) mod flow;
pub(crate) mod matroid;
pub(crate) mod peel;
pub(crate) mod planar;
mod room;
mod search_tree;
pub(crate) mod subsets;

pub(crate) use search_tree::Branch;
