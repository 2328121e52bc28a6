//! A lack of memory as a `MemoryError`, where Rust would abort the interpreter.
//!
//! An allocator may not unwind. So a worker whose request fails raises its job's alarm and sleeps for
//! good, and the caller raises the exception. What that work holds is not given back.

use std::alloc::{GlobalAlloc, Layout};
use std::cell::OnceCell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use arboricity_cli::HugePages;
use pyo3::PyErr;
use pyo3::exceptions::PyMemoryError;

thread_local! {
    static ALARM: OnceCell<Arc<AtomicBool>> = const { OnceCell::new() };
}

/// Makes this thread a worker, which raises `alarm` when it gets no more memory.
pub fn watch(alarm: Arc<AtomicBool>) {
    ALARM.with(|own| drop(own.set(alarm)));
}

pub fn exhausted() -> PyErr {
    PyMemoryError::new_err(
        "there is not enough memory for this graph; arboricity.spark takes larger ones",
    )
}

#[cold]
fn halt_if_worker() {
    if let Ok(Some(alarm)) = ALARM.try_with(|own| own.get().cloned()) {
        alarm.store(true, Ordering::Relaxed);
        loop {
            std::thread::sleep(Duration::MAX);
        }
    }
}

#[inline]
fn watched(block: *mut u8) -> *mut u8 {
    if block.is_null() {
        halt_if_worker();
    }
    block
}

struct Watched;

#[global_allocator]
static ALLOCATOR: Watched = Watched;

// SAFETY: every call goes to `HugePages` unchanged, and its result comes back unchanged, or never.
unsafe impl GlobalAlloc for Watched {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's contract is that of `HugePages`.
        watched(unsafe { HugePages.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's contract is that of `HugePages`.
        watched(unsafe { HugePages.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller's contract is that of `HugePages`.
        watched(unsafe { HugePages.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the caller's contract is that of `HugePages`.
        unsafe { HugePages.dealloc(block, layout) }
    }
}
