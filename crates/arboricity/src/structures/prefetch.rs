//! A cache hint for loops that know a few steps ahead what they will touch.

/// Starts loading `items[index]`. An index out of range is harmless.
#[inline(always)]
pub(crate) fn prefetch<T>(items: &[T], index: usize) {
    prefetch_address(items.as_ptr().wrapping_add(index));
}

/// Starts loading the first three cache lines of `items`. The processor follows longer runs itself.
#[inline(always)]
pub(crate) fn prefetch_slice<T>(items: &[T]) {
    let last = size_of_val(items).saturating_sub(1);
    for offset in [0, last.min(64), last.min(128)] {
        prefetch_address(items.as_ptr().wrapping_byte_add(offset));
    }
}

#[inline(always)]
fn prefetch_address<T>(address: *const T) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: a prefetch never faults, whatever the address, and SSE is part of x86-64.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(address.cast());
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = address;
}
