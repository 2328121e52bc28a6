//! The data structures that the algorithms are built on.

mod union_find;

pub(crate) use union_find::UnionFind;
mod prefetch;
pub(crate) use prefetch::{prefetch, prefetch_address};
