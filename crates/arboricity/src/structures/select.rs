//! Keeping the items that pass a test, on all threads.

use rayon::prelude::*;

use super::GRAIN;

/// What `keep` makes of the places of those `items` that pass a `test`. Its results are held as bits, so that nothing branches on
/// them and the list is made once.
pub(crate) fn select<T: Sync>(
    items: &[T],
    test: impl Fn(&T) -> bool + Sync,
    keep: impl Fn(usize) -> u32,
) -> Vec<u32> {
    let word = |own: &[T]| {
        let mut bits = 0;
        for (at, item) in own.iter().enumerate() {
            bits |= u64::from(test(item)) << at;
        }
        bits
    };
    let words = Vec::from_par_iter(items.par_chunks(64).with_min_len(GRAIN / 64).map(word));
    let mut kept = Vec::with_capacity(words.iter().map(|bits| bits.count_ones() as usize).sum());
    for (at, mut bits) in words.into_iter().enumerate() {
        while bits != 0 {
            kept.push(keep(64 * at + bits.trailing_zeros() as usize));
            bits &= bits - 1;
        }
    }
    kept
}
