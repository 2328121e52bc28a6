//! The data structures that the algorithms are built on.

mod edge_index;
mod fibonacci_heap;
mod link_cut;
mod prefetch;
mod scatter;
mod select;
mod union_find;

pub(crate) use edge_index::{BrodalFagerberg, EdgeIndex, PerfectHash};
pub(crate) use fibonacci_heap::FibonacciHeap;
pub(crate) use link_cut::LinkCutTrees;
pub(crate) use prefetch::{prefetch, prefetch_slice};
pub(crate) use scatter::scatter;
pub(crate) use select::select;
pub(crate) use union_find::UnionFind;

/// Stands for "no vertex", "no edge" or "no colour" in flat arrays.
pub(crate) const NONE: u32 = u32::MAX;
/// The fewest items that are worth handing to another thread.
pub(crate) const GRAIN: usize = 1 << 15;

/// The greatest common divisor.
#[inline]
pub(crate) fn gcd<T: Copy + Default + PartialEq + std::ops::Rem<Output = T>>(
    mut a: T,
    mut b: T,
) -> T {
    while b != T::default() {
        (a, b) = (b, a % b);
    }
    a
}
