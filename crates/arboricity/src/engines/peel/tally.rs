//! Counts at the vertices, on all threads.

use rayon::prelude::*;

use crate::model::Graph;
use crate::structures::GRAIN;

/// A count for each vertex. Each thread has counts of its own, to `enter` its edges in, and `add` sums those.
pub(super) fn tally<T: Copy + Default + Send>(
    graph: &Graph,
    enter: impl Fn(&mut [T], [usize; 2]) + Sync,
    add: impl Fn(T, T) -> T + Sync,
) -> Vec<T> {
    let (n, m) = (graph.vertex_count(), graph.edge_count());
    let count = |edges: &[[u32; 2]]| {
        let mut counts = vec![T::default(); n];
        for &[u, v] in edges {
            enter(&mut counts, [u as usize, v as usize]);
        }
        counts
    };
    let sum = |mut sums: Vec<T>, more: Vec<T>| {
        for (sum, more) in sums.iter_mut().zip(more) {
            *sum = add(*sum, more);
        }
        sums
    };
    let run = m.div_ceil(rayon::current_num_threads()).max(n).max(GRAIN);
    let counts = graph.edges().par_chunks(run).map(count).reduce_with(sum);
    counts.unwrap_or_else(|| count(&[]))
}
