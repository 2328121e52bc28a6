//! Turns a panic of another crate's parser into an error. Those for binary formats index with the
//! numbers that a file gives them, and a damaged file must get a message like any other.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};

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

/// Keeps the message of such a panic off standard error. That wraps the panic hook, so it is for a program that owns
/// its hook to call, once: the command, and the Python module, which has a hook of its own.
pub fn silence_parser_panics() {
    let usual = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        if !IS_GUARDED.get() {
            usual(info);
        }
    }));
}

/// Runs `parse`, which is a call into the crate for this `format`.
pub(crate) fn guarded<T, E: ToString>(
    format: &str,
    parse: impl FnOnce() -> Result<T, E>,
) -> Result<T, Fault> {
    let before = IS_GUARDED.replace(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(parse));
    IS_GUARDED.set(before);
    match outcome {
        Ok(outcome) => outcome.map_err(|reason| damaged(format, reason)),
        Err(_) => Err(damaged(format, "its numbers contradict each other")),
    }
}
