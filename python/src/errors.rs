//! Rust errors as Python exceptions.

use std::fmt::Display;

use arboricity_io::Cause;
use pyo3::PyErr;
use pyo3::exceptions::{PyOSError, PyValueError};

/// A `ValueError`.
pub fn invalid(error: impl Display) -> PyErr {
    PyValueError::new_err(error.to_string())
}

/// An `OSError`, of the subclass that its number selects, or a `ValueError` for bad content.
pub fn unreadable(error: arboricity_io::Error) -> PyErr {
    let Cause::Io(cause) = &error.cause else {
        return invalid(error);
    };
    match cause.raw_os_error() {
        Some(number) => PyOSError::new_err((number, cause.to_string(), error.file)),
        None => PyOSError::new_err(error.to_string()),
    }
}
