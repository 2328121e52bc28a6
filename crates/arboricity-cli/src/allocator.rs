//! The system allocator, which asks Linux for huge pages under large arrays and says so when memory runs out.
//!
//! The solvers touch arrays of many megabytes at random. With 4 KiB pages most such accesses also
//! miss the address cache, and first touching the array takes a fault for every page.

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::Write;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::{Status, interrupt};

/// Whether the command is running, and so may end the process when there is no more memory.
static IS_COMMAND: AtomicBool = AtomicBool::new(false);

/// Up to this size glibc has blocks at hand for each thread, which `calloc` passes over.
const SMALL: usize = 1 << 10;
/// The size from which a block counts as large.
const LARGE: usize = 4 << 20;
/// From this size on, the faults of small pages take as long as the work on a block.
#[cfg(target_os = "linux")]
const MEDIUM: usize = 128 << 10;
#[cfg(target_os = "linux")]
const HUGE_PAGE: usize = 2 << 20;

/// A global allocator for programs that run the solvers on large graphs.
#[derive(Clone, Copy, Debug, Default)]
pub struct HugePages;

/// Has glibc give back every block of a huge page or more when it is freed, and keep some small ones for reuse.
/// Left to adapt, it holds on to blocks of up to 32 MiB, which adds a quarter to the peak on a mesh. The heap
/// grows in steps that have room for huge pages.
pub(crate) fn fix_thresholds() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    // SAFETY: these settings may change at any time, and affect no block that is in use.
    unsafe {
        libc::mallopt(libc::M_MMAP_THRESHOLD, HUGE_PAGE as i32);
        libc::mallopt(libc::M_TOP_PAD, 2 * LARGE as i32);
        libc::mallopt(libc::M_TRIM_THRESHOLD, 4 * LARGE as i32);
    }
}

/// Runs `command`. If memory runs out meanwhile, the process ends with one line and the status of a
/// failure, where it would abort.
pub(crate) fn ending_without_memory<T>(command: impl FnOnce() -> T) -> T {
    IS_COMMAND.store(true, Ordering::Relaxed);
    let outcome = command();
    IS_COMMAND.store(false, Ordering::Relaxed);
    outcome
}

#[cold]
fn out_of_memory() -> ! {
    // Of several threads that fail, one speaks: the others wait for this lock until the process has ended.
    let mut stderr = std::io::stderr().lock();
    let _ = stderr.write_all(b"error: there is not enough memory for this graph; arboricity-spark, of the Python package, takes larger edge lists\n");
    interrupt::remove_unfinished();
    std::process::exit(Status::Failed as i32)
}

/// Returns `block` after giving the hint, which may be ignored and changes no contents.
#[inline]
fn advise(block: *mut u8, size: usize) -> *mut u8 {
    if block.is_null() && IS_COMMAND.load(Ordering::Relaxed) {
        out_of_memory();
    }
    #[cfg(target_os = "linux")]
    if !block.is_null() && (size >= LARGE || size >= MEDIUM && IS_COMMAND.load(Ordering::Relaxed)) {
        // A medium block shares its huge page with its neighbours in the heap, and with those to come.
        // Only the command knows that those are its own.
        let (offset, size) = match size {
            LARGE.. => (block.addr() % 4096, size),
            _ => (block.addr() % HUGE_PAGE, size + 2 * HUGE_PAGE),
        };
        // SAFETY: the advice changes no contents and no access, whoever owns the pages. For those that are
        // not mapped, or with another page size, the call merely fails.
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

// SAFETY: every block is one of `System`, with the layout that was asked for.
unsafe impl GlobalAlloc for HugePages {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's contract is that of `System`.
        advise(unsafe { System.alloc(layout) }, layout.size())
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        if layout.size() > SMALL {
            // SAFETY: the caller's contract is that of `System`.
            return advise(unsafe { System.alloc_zeroed(layout) }, layout.size());
        }
        // SAFETY: the same, and a block that is not null has this size. The compiler must not join the two calls again.
        unsafe {
            let block = std::hint::black_box(self.alloc(layout));
            if !block.is_null() {
                block.write_bytes(0, layout.size());
            }
            block
        }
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
