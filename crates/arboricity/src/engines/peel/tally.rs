//! Counts at the vertices, on all threads.

use rayon::prelude::*;

use crate::structures::GRAIN;

/// A count for each of `n` vertices. Each thread has counts of its own, to `enter` its `items` in, and `add` sums those.
pub(super) fn tally<I: Copy + Sync, T: Copy + Default + Send>(
    (n, items): (usize, &[I]),
    enter: impl Fn(&mut [T], I) + Sync,
    add: impl Fn(T, T) -> T + Sync,
) -> Vec<T> {
    let count = |items: &[I]| {
        let mut counts = vec![T::default(); n];
        items.iter().for_each(|&item| enter(&mut counts, item));
        counts
    };
    let sum = |mut sums: Vec<T>, more: Vec<T>| {
        for (sum, more) in sums.iter_mut().zip(more) {
            *sum = add(*sum, more);
        }
        sums
    };
    let run = items
        .len()
        .div_ceil(rayon::current_num_threads())
        .max(n)
        .max(GRAIN);
    let counts = items.par_chunks(run).map(count).reduce_with(sum);
    counts.unwrap_or_else(|| count(&[]))
}
