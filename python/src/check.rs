//! The independent checker. A rejection is a `Rejected` exception in the caller's labels.

use arboricity::verify::{self, Rejection};
use numpy::PyArrayMethods;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::arrays::{In, PairsIn, pairs};
use crate::graph::{Graph, label};
use crate::job::Job;
use crate::questions::{Ratio, ratio};

pyo3::create_exception!(
    arboricity._native,
    Rejected,
    PyValueError,
    "A claim that is false."
);

/// Checks claims about one graph.
#[pyclass(frozen, module = "arboricity._native")]
pub struct Checker {
    graph: Py<Graph>,
    name: Py<PyAny>,
    job: Py<Job>,
}

impl Checker {
    fn check<T: Send + 'static>(
        &self,
        py: Python<'_>,
        claim: impl FnOnce(&arboricity::Graph) -> Result<T, Rejection> + Send + 'static,
    ) -> PyResult<T> {
        let verdict = self
            .graph
            .get()
            .solve(py, self.job.get(), |graph, _| Ok(claim(graph)))?;
        verdict.map_err(|why| Rejected::new_err(why.describe(|v| label(self.name.bind(py), v))))
    }
}

#[pymethods]
impl Checker {
    #[new]
    fn new(graph: Py<Graph>, name: Py<PyAny>, job: Py<Job>) -> Self {
        Self { graph, name, job }
    }

    fn forests(&self, py: Python<'_>, rows: PairsIn<'_>, forest: In<'_>) -> PyResult<u32> {
        let (rows, forest) = (pairs(&rows)?, forest.to_vec()?);
        self.check(py, move |graph| verify::forests(graph, &rows, &forest))
    }

    fn orientation(&self, py: Python<'_>, arcs: PairsIn<'_>) -> PyResult<u32> {
        let arcs = pairs(&arcs)?;
        self.check(py, move |graph| verify::orientation(graph, &arcs))
    }

    fn spanning_trees(&self, py: Python<'_>, rows: PairsIn<'_>, tree: In<'_>) -> PyResult<u32> {
        let (rows, tree) = (pairs(&rows)?, tree.to_vec()?);
        self.check(py, move |graph| verify::spanning_trees(graph, &rows, &tree))
    }

    fn tree_bound(&self, py: Python<'_>, part: In<'_>) -> PyResult<u32> {
        let part = part.to_vec()?;
        self.check(py, move |graph| {
            Ok(verify::partition(graph, &part)?.tree_bound())
        })
    }

    fn largest_load(
        &self,
        py: Python<'_>,
        rows: PairsIn<'_>,
        shares: PairsIn<'_>,
    ) -> PyResult<Ratio> {
        let (rows, shares) = (pairs(&rows)?, pairs(&shares)?);
        self.check(py, move |graph| {
            verify::fractional_orientation(graph, &rows, &shares).map(ratio)
        })
    }

    /// The set's edges per vertex or, for `forests`, per vertex less one.
    fn density(&self, py: Python<'_>, vertices: In<'_>, forests: bool) -> PyResult<Ratio> {
        let vertices = vertices.to_vec()?;
        let found = self.check(py, move |graph| verify::witness(graph, &vertices))?;
        Ok(ratio(if forests {
            found.forest_density()
        } else {
            found.density()
        }))
    }
}
