//! `arboricity._native`: the library on numbered vertices and NumPy arrays. Labels, result types
//! and documentation are in the Python package around it.

mod arrays;
mod backbone;
mod check;
mod conversions;
mod cores;
mod errors;
mod files;
mod frames;
mod graph;
mod job;
mod judge;
mod memory;
mod questions;
mod reading;
mod save;

use pyo3::prelude::*;

#[pymodule]
mod _native {
    use std::ffi::OsString;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        backbone::{cheapest_trees, heaviest_forests},
        check::{Checker, Rejected},
        conversions::{pseudoforests, to_forests, two_linear_forests},
        cores::peel_file,
        files::{Loaded, Reader, read_positions},
        frames::{Labels, amounts, find_axes, merge, number_arrow, number_strings, plan, settle},
        graph::Graph,
        job::Job,
        judge::Easel,
        questions::{
            densest, densest_weighted, fractional_arboricity, layers, orient_weighted,
            orient_within, pack, peeling,
        },
        reading::check_reading,
        save::save,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// Runs the command line, and returns its exit status.
    #[pyfunction]
    fn main(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
        py.detach(|| arboricity_cli::run(arguments))
    }
}
