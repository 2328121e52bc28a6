//! `arboricity._native`: the library on numbered vertices and NumPy arrays. Labels, result types
//! and documentation are in the Python package around it.

mod arrays;
mod check;
mod errors;
mod files;
mod graph;
mod job;

use pyo3::prelude::*;

#[pymodule]
mod _native {
    use std::ffi::OsString;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        check::{Checker, Rejected},
        files::read,
        graph::Graph,
        job::Job,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// Runs the command line, and returns its exit status.
    #[pyfunction]
    fn main(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
        py.detach(|| arboricity_cli::run(arguments))
    }
}
