//! Abrupt ends. The first Ctrl-C asks the solver to finish with what it has. A second, one that comes
//! before there is anything to finish, SIGTERM and SIGHUP remove the unfinished files and end the process.

use std::io;
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock, Mutex, MutexGuard, Once, PoisonError};

use arboricity_io::write::Output;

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
    // Where no handler can be installed, a signal keeps its usual meaning.
    #[cfg(unix)]
    HANDLER.call_once(|| drop(listen_for_signals()));
    #[cfg(not(unix))]
    HANDLER.call_once(|| drop(ctrlc::set_handler(on_interrupt)));
}

fn on_interrupt() {
    if STOP.swap(true, Ordering::Relaxed) || !HAS_WORK.load(Ordering::Relaxed) {
        let _no_more_files = remove(unfinished());
        std::process::exit(Status::Interrupted as i32);
    }
}

/// The process still dies of SIGTERM and SIGHUP. A signal that is ignored, as under `nohup` or `&`, stays so.
#[cfg(unix)]
fn listen_for_signals() -> io::Result<()> {
    let is_ignored = |&signal: &i32| {
        // SAFETY: all zeros are a valid `sigaction`, and with no new action the call only fills it in.
        unsafe {
            let mut current: libc::sigaction = std::mem::zeroed();
            libc::sigaction(signal, std::ptr::null(), &mut current) == 0
                && current.sa_sigaction == libc::SIG_IGN
        }
    };
    let heeded = [libc::SIGINT, libc::SIGTERM, libc::SIGHUP]
        .into_iter()
        .filter(|signal| !is_ignored(signal));
    let mut signals = signal_hook::iterator::Signals::new(heeded)?;
    let listen = move || {
        for signal in signals.forever() {
            if signal == libc::SIGINT {
                on_interrupt();
                continue;
            }
            let _no_more_files = remove(unfinished());
            drop(signal_hook::low_level::emulate_default_handler(signal));
        }
    };
    std::thread::Builder::new().spawn(listen).map(drop)
}

/// Removes the unfinished files from a thread that may be in the middle of noting one.
pub fn remove_unfinished() {
    drop(UNFINISHED.try_lock().map(remove));
}

/// Removes the files, and hands back the lock under which no other can be started.
fn remove(paths: MutexGuard<'_, Vec<PathBuf>>) -> MutexGuard<'_, Vec<PathBuf>> {
    paths
        .iter()
        .for_each(|path| drop(std::fs::remove_file(path)));
    paths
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

/// The output that `create` makes. Its temporary file is removed on an abrupt end.
pub fn removed_on_exit(create: impl FnOnce() -> io::Result<Output>) -> io::Result<Output> {
    let mut paths = unfinished();
    let output = create()?;
    paths.extend(output.temporary_path().map(Into::into));
    Ok(output)
}

fn unfinished() -> MutexGuard<'static, Vec<PathBuf>> {
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}
