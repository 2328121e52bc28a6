//! Turns a panic of another crate's parser into an error. Those for binary formats index with the
//! numbers that a file gives them, and a damaged file must get a message like any other.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

use crate::error::{Fault, brief};

thread_local! {
    static IS_GUARDED: Cell<bool> = const { Cell::new(false) };
}

/// The fault of a file in this `format` that cannot be taken apart.
pub(crate) fn damaged(format: &str, reason: impl ToString) -> Fault {
    let reason = brief(reason);
    Fault::new(format!(
        "the {format} file is cut off or damaged ({reason})"
    ))
}

/// Runs `parse`, which is a call into the crate for this `format`. The first call wraps the process's
/// panic hook, which goes on as before for every other panic.
pub(crate) fn guarded<T, E: ToString>(
    format: &str,
    parse: impl FnOnce() -> Result<T, E>,
) -> Result<T, Fault> {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let usual = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            if !IS_GUARDED.get() {
                usual(info);
            }
        }));
    });
    let before = IS_GUARDED.replace(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(parse));
    IS_GUARDED.set(before);
    match outcome {
        Ok(outcome) => outcome.map_err(|reason| damaged(format, reason)),
        Err(_) => Err(damaged(format, "its numbers contradict each other")),
    }
}
