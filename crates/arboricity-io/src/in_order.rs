//! Work on all threads whose results are needed in order, with few of them in memory at a time.

use rayon::prelude::*;

/// Makes the items `0..count` in parallel, `batch` at a time, and meanwhile hands those of the batch before to `take`.
pub(crate) fn in_order<T: Send, E: Send>(
    count: usize,
    batch: usize,
    make: impl Fn(usize) -> T + Sync,
    mut take: impl FnMut(T) -> Result<(), E> + Send,
) -> Result<(), E> {
    let mut ready = Vec::new();
    // The last round has nothing left to make, and takes the final batch.
    for first in (0..count + batch).step_by(batch) {
        let items = (first..count.min(first + batch))
            .into_par_iter()
            .with_max_len(1);
        let (taken, next) = rayon::join(
            || ready.into_iter().try_for_each(&mut take),
            || items.map(&make).collect(),
        );
        taken?;
        ready = next;
    }
    Ok(())
}
