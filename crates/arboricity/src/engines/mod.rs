//! The machinery that the questions share. An engine knows the model, and no question.
//!
//! On a large graph the time is in cache misses and in touching fresh memory, so lists and keys are built only when
//! first needed. All threads build lists, trim, lift and share the bands. Peeling, the front, each flow and the last
//! mending run on one, since each step depends on the one before and the output must not depend on timing. The flows
//! in separate pieces of the layers run side by side.

pub(crate) mod backbone;
mod components;
pub(crate) mod counts;
pub(crate) mod flow;
pub(crate) mod groups;
mod holders;
pub(crate) mod jobs;
pub(crate) mod matroid;
pub(crate) mod peel;
pub(crate) mod planar;
pub(crate) mod repair;
mod room;
pub(crate) mod roots;
mod search_tree;
pub(crate) mod sparsity;
pub(crate) mod subsets;
pub(crate) mod trees;
mod triangles;

pub(crate) use holders::Holders;
use search_tree::Branch;

use crate::model::{Control, Graph};

/// Finds the forest of each edge, unless they need more than so many or it is stopped first. An engine that makes a
/// smaller graph of its own is lent the whole solver for it.
pub(crate) type Split = fn(&Graph, u32, &Control) -> Option<Vec<u32>>;
