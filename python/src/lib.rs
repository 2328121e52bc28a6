//! `arboricity._native`: the library on numbered vertices and NumPy arrays. Labels, result types
//! and documentation are in the Python package around it.

mod answer;
mod arrays;
mod batch;
mod cores;
mod errors;
mod files;
mod frames;
mod graph;
mod job;
mod memory;
mod reading;
mod shapes;

use pyo3::prelude::*;

#[pymodule]
mod _native {
    use std::ffi::OsString;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        answer::{Answer, Archive, Rejected, accept, construct, solve, takes_weights},
        batch::{Answers, read_start, separate, start},
        cores::peel_file,
        files::{Loaded, Reader, read_positions},
        frames::{Labels, amounts, find_axes, merge, number_arrow, number_strings, plan, settle},
        graph::Graph,
        job::Job,
        reading::check_reading,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// The module is linked with a standard library of its own, so this is no hook of the host's.
    #[pymodule_init]
    fn init(_module: &Bound<'_, PyModule>) -> PyResult<()> {
        arboricity_io::silence_parser_panics();
        Ok(())
    }

    /// Runs the command line, and returns its exit status.
    #[pyfunction]
    fn main(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
        py.detach(|| arboricity_cli::run(arguments))
    }
}
