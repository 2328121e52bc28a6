//! The machinery that the questions share. An engine knows the model, and no question.

pub(crate) mod counts;
pub(crate) mod flow;
pub(crate) mod matroid;
pub(crate) mod peel;
pub(crate) mod planar;
mod search_tree;
pub(crate) mod subsets;

pub(crate) use search_tree::Branch;
