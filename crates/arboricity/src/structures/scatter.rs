//! Writing values to scattered places of an array, on all threads.

use std::sync::atomic::{AtomicU32, Ordering};

use rayon::prelude::*;

/// `all` with each `(place, value)` of `changes` written into it. No place may come twice.
pub(crate) fn scatter(
    all: Vec<u32>,
    changes: impl ParallelIterator<Item = (u32, u32)>,
) -> Vec<u32> {
    // Both conversions keep the memory where it is, and the stores compile to plain ones.
    let all: Vec<AtomicU32> = all.into_iter().map(AtomicU32::new).collect();
    changes.for_each(|(place, value)| all[place as usize].store(value, Ordering::Relaxed));
    all.into_iter().map(AtomicU32::into_inner).collect()
}
