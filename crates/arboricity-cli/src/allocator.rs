//! The system allocator, asking Linux for huge pages under large arrays.
//!
//! The solvers touch arrays of many megabytes at random. With 4 KiB pages most such accesses also
//! miss the address cache, and first touching the array takes a fault for every page.

use std::alloc::{GlobalAlloc, Layout, System};

/// The size from which a block counts as large.
const LARGE: usize = 4 << 20;

/// A global allocator for programs that run the solvers on large graphs.
#[derive(Clone, Copy, Debug, Default)]
pub struct HugePages;

/// Has glibc give back every large block when it is freed, and keep some small ones for reuse. Left
/// to adapt, it holds on to blocks of up to 32 MiB, which adds a quarter to the peak on a mesh.
pub(crate) fn fix_thresholds() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    // SAFETY: these two settings may change at any time, and affect no block that is in use.
    unsafe {
        libc::mallopt(libc::M_MMAP_THRESHOLD, LARGE as i32);
        libc::mallopt(libc::M_TRIM_THRESHOLD, 4 * LARGE as i32);
    }
}

/// Returns `block` after giving the hint, which may be ignored and changes no contents.
#[inline]
fn advise(block: *mut u8, size: usize) -> *mut u8 {
    #[cfg(target_os = "linux")]
    if size >= LARGE && !block.is_null() {
        let offset = block.addr() % 4096;
        // SAFETY: the range covers only pages that hold part of the block, and the advice is
        // harmless to their other contents. With another page size the call merely fails.
        unsafe {
            libc::madvise(
                block.wrapping_sub(offset).cast(),
                size + offset,
                libc::MADV_HUGEPAGE,
            )
        };
    }
    #[cfg(not(target_os = "linux"))]
    let _ = size;
    block
}

// SAFETY: every call goes to `System` unchanged, and its result comes back unchanged.
unsafe impl GlobalAlloc for HugePages {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's contract is that of `System`.
        advise(unsafe { System.alloc(layout) }, layout.size())
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's contract is that of `System`.
        advise(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller's contract is that of `System`.
        advise(unsafe { System.realloc(block, layout, size) }, size)
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the caller's contract is that of `System`.
        unsafe { System.dealloc(block, layout) }
    }
}
