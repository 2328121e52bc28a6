//! Between NumPy arrays and the library's lists. Input is copied, since another Python thread may
//! change it while the GIL is released.

use numpy::{
    IntoPyArray, PyArray1, PyArray2, PyArrayMethods, PyReadonlyArray1, PyReadonlyArray2,
    PyUntypedArrayMethods,
};
use pyo3::prelude::*;

use crate::errors::invalid;

/// An array that Python passes in.
pub type In<'py, T = u32> = PyReadonlyArray1<'py, T>;
/// An array that Python gets back.
pub type Out<'py, T = u32> = Bound<'py, PyArray1<T>>;
/// An (m, 2) array that Python passes in.
pub type PairsIn<'py> = PyReadonlyArray2<'py, u32>;
/// An (m, 2) array that Python gets back.
pub type PairsOut<'py> = Bound<'py, PyArray2<u32>>;

/// The rows of an (m, 2) array in C order.
pub fn pairs(array: &PairsIn<'_>) -> PyResult<Vec<[u32; 2]>> {
    if array.shape()[1] != 2 || !array.is_c_contiguous() {
        return Err(invalid(
            "edges must be a C-contiguous array of shape (m, 2)",
        ));
    }
    Ok(array.as_slice()?.as_chunks().0.to_vec())
}

/// An (m, 2) array that takes over the memory of `rows`.
pub fn pairs_out(py: Python<'_>, rows: Vec<[u32; 2]>) -> PyResult<PairsOut<'_>> {
    let shape = [rows.len(), 2];
    rows.into_flattened().into_pyarray(py).reshape(shape)
}
