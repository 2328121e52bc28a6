//! Ctrl-C. The first asks the solver to finish with what it has. A second, or one that comes
//! before there is anything to finish, removes the unfinished files and ends the process.

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock, Mutex, MutexGuard, Once, PoisonError};

use crate::Status;

static STOP: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);
static HAS_WORK: AtomicBool = AtomicBool::new(false);
static UNFINISHED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// Starts listening, and forgets any earlier run in this process.
pub fn listen() {
    static HANDLER: Once = Once::new();
    STOP.store(false, Ordering::Relaxed);
    set_has_work(false);
    unfinished().clear();
    // Where no handler can be installed, Ctrl-C keeps its usual meaning.
    HANDLER.call_once(|| drop(ctrlc::set_handler(on_interrupt)));
}

fn on_interrupt() {
    if STOP.swap(true, Ordering::Relaxed) || !HAS_WORK.load(Ordering::Relaxed) {
        for path in unfinished().iter() {
            let _ = std::fs::remove_file(path);
        }
        std::process::exit(Status::Interrupted as i32);
    }
}

/// Says whether there is work that a first Ctrl-C should wait for.
pub fn set_has_work(has_work: bool) {
    HAS_WORK.store(has_work, Ordering::Relaxed);
}

/// The flag that the first Ctrl-C raises.
pub fn flag() -> Arc<AtomicBool> {
    Arc::clone(&STOP)
}

pub fn happened() -> bool {
    STOP.load(Ordering::Relaxed)
}

/// Notes a temporary file for removal on an abrupt end.
pub fn remove_on_exit(path: &Path) {
    unfinished().push(path.to_owned());
}

fn unfinished() -> MutexGuard<'static, Vec<PathBuf>> {
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}
