//! Rust errors as Python exceptions.

use std::fmt::Display;
use std::io;
use std::path::Path;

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

/// An `OSError` for a file that cannot be written, or a `ValueError` for what its format cannot hold.
pub fn unwritable(error: io::Error, path: &Path) -> PyErr {
    let name = path.display().to_string();
    match error.kind() {
        io::ErrorKind::InvalidInput => invalid(format!("{name}: {error}")),
        kind => io::Error::new(kind, format!("cannot write {name}: {error}")).into(),
    }
}
