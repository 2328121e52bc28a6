//! Between NumPy arrays and the library's lists. Input is copied, since another Python thread may
//! change it while the GIL is released. A copy that does not fit is a `MemoryError`.

use std::borrow::Cow;

use numpy::{
    Element, IntoPyArray, PyArray1, PyArray2, PyArrayMethods, PyReadonlyArray1, PyReadonlyArray2,
    PyUntypedArrayMethods,
};
use pyo3::prelude::*;
use pyo3::types::{PyList, PyString};

use crate::errors::invalid;
use crate::memory::exhausted;

/// An array that Python passes in.
pub type In<'py, T = u32> = PyReadonlyArray1<'py, T>;
/// An array that Python gets back.
pub type Out<'py, T = u32> = Bound<'py, PyArray1<T>>;
/// An (m, 2) array that Python passes in.
pub type PairsIn<'py, T = u32> = PyReadonlyArray2<'py, T>;
/// An (m, 2) array that Python gets back.
pub type PairsOut<'py, T = u32> = Bound<'py, PyArray2<T>>;

pub fn copy<T: Copy>(items: &[T]) -> PyResult<Vec<T>> {
    let mut own = Vec::new();
    own.try_reserve_exact(items.len())
        .map_err(|_| exhausted())?;
    own.extend_from_slice(items);
    Ok(own)
}

/// The items of a contiguous array.
pub fn list<T: Element + Copy>(array: &In<'_, T>) -> PyResult<Vec<T>> {
    copy(array.as_slice()?)
}

/// An array with a copy of `items`.
pub fn out<'py, T: Element + Copy>(py: Python<'py>, items: &[T]) -> PyResult<Out<'py, T>> {
    Ok(copy(items)?.into_pyarray(py))
}

/// The rows of an (m, 2) array in C order.
pub fn pairs<T: Element + Copy>(array: &PairsIn<'_, T>) -> PyResult<Vec<[T; 2]>> {
    if array.shape()[1] != 2 || !array.is_c_contiguous() {
        return Err(invalid(
            "edges must be a C-contiguous array of shape (m, 2)",
        ));
    }
    copy(array.as_slice()?.as_chunks().0)
}

/// An (m, 2) array that takes over the memory of `rows`.
pub fn pairs_out<T: Element>(py: Python<'_>, rows: Vec<[T; 2]>) -> PyResult<PairsOut<'_, T>> {
    let shape = [rows.len(), 2];
    rows.into_flattened().into_pyarray(py).reshape(shape)
}

/// The `text` of each of `count` vertices. Every step can fail with a `MemoryError`.
pub fn texts<'py, 'a>(
    py: Python<'py>,
    count: usize,
    text: impl Fn(u32) -> Cow<'a, str>,
) -> PyResult<Bound<'py, PyList>> {
    let list = PyList::empty(py);
    for vertex in 0..count as u32 {
        list.append(PyString::from_bytes(py, text(vertex).as_bytes())?)?;
    }
    Ok(list)
}

/// Positions as Python has them, with -1 for `u32::MAX`.
pub fn places(positions: impl IntoIterator<Item = u32>) -> Vec<i64> {
    let signed = |at| if at == u32::MAX { -1 } else { i64::from(at) };
    positions.into_iter().map(signed).collect()
}
