//! The data structures that the algorithms are built on.

mod edge_index;
mod link_cut;
mod prefetch;
mod scatter;
mod union_find;

pub(crate) use edge_index::{BrodalFagerberg, EdgeIndex, PerfectHash};
pub(crate) use link_cut::LinkCutTrees;
pub(crate) use prefetch::{prefetch, prefetch_slice};
pub(crate) use scatter::scatter;
pub(crate) use union_find::UnionFind;
