//! A lack of memory as a `MemoryError`, where Rust would abort the interpreter.
//!
//! An allocator can neither unwind nor refuse. So large needs are tried before the work starts, and a reserve covers the
//! small ones: a request that fails frees it and is made again, and the jobs that then run are stopped.

use std::alloc::{GlobalAlloc, Layout};
use std::ptr::null_mut;
use std::sync::atomic::{AtomicPtr, AtomicUsize, Ordering::SeqCst};

use arboricity_cli::HugePages;
use pyo3::exceptions::PyMemoryError;
use pyo3::{PyErr, PyResult};

/// Address space only, as it is never written to.
const RESERVE: Layout = Layout::new::<[u8; 64 << 20]>();
/// More than any question has been measured to take, for each edge and for each vertex.
const BYTES: [usize; 2] = [96, 160];

static RESERVED: AtomicPtr<u8> = AtomicPtr::new(null_mut());
static SHORTAGES: AtomicUsize = AtomicUsize::new(0);

pub fn exhausted() -> PyErr {
    PyMemoryError::new_err(
        "there is not enough memory for this graph; arboricity.spark takes larger ones",
    )
}

/// Passes when there is room to work on a graph of this size.
pub fn afford(edges: usize, vertices: usize) -> PyResult<()> {
    arboricity_io::afford(BYTES[0] * edges + BYTES[1] * vertices).map_err(|_| exhausted())
}

/// Fills the reserve, and gives a test of whether it has been needed since.
pub fn watch() -> impl Fn() -> bool {
    if RESERVED.load(SeqCst).is_null() {
        // SAFETY: the size is not 0.
        exchange(unsafe { HugePages.alloc(RESERVE) });
    }
    let before = SHORTAGES.load(SeqCst);
    move || SHORTAGES.load(SeqCst) != before
}

/// Frees the reserve, and puts a `new` one or null in its place.
fn exchange(new: *mut u8) {
    let old = RESERVED.swap(new, SeqCst);
    if !old.is_null() {
        // SAFETY: it came from this allocator with this layout, and the swap has made it ours alone.
        unsafe { HugePages.dealloc(old, RESERVE) }
    }
}

#[inline]
fn insisting(request: impl Fn() -> *mut u8) -> *mut u8 {
    let block = request();
    if !block.is_null() {
        return block;
    }
    SHORTAGES.fetch_add(1, SeqCst);
    exchange(null_mut());
    request()
}

struct Insisting;

#[global_allocator]
static ALLOCATOR: Insisting = Insisting;

// SAFETY: every call goes to `HugePages` unchanged, again if it has failed and so changed nothing.
unsafe impl GlobalAlloc for Insisting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's contract is that of `HugePages`.
        insisting(|| unsafe { HugePages.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's contract is that of `HugePages`.
        insisting(|| unsafe { HugePages.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller's contract is that of `HugePages`.
        insisting(|| unsafe { HugePages.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the caller's contract is that of `HugePages`.
        unsafe { HugePages.dealloc(block, layout) }
    }
}
