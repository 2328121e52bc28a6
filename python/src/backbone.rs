//! The heaviest forests and the cheapest trees.

use arboricity::{Backbone, Cheapest};
use numpy::IntoPyArray;
use pyo3::prelude::*;

use crate::arrays::{In, Out, PairsOut, copy, list, pairs_out, places};
use crate::graph::Graph;
use crate::job::Job;
use crate::questions::{Packed, packed};

/// The number of forests, their weight, its bound, whether that is met, each edge's forest or -1, and the clumps.
type Found<'py> = (u32, f64, f64, bool, Out<'py, i64>, PairsOut<'py>);

fn found<'py>(py: Python<'py>, backbone: &Backbone) -> PyResult<Found<'py>> {
    Ok((
        backbone.count(),
        backbone.weight(),
        backbone.bound(),
        backbone.is_optimal(),
        places(backbone.forest_of().iter().copied()).into_pyarray(py),
        pairs_out(py, copy(backbone.clumps())?)?,
    ))
}

#[pyfunction]
pub fn heaviest_forests<'py>(
    py: Python<'py>,
    graph: &Graph,
    k: u32,
    weights: Option<In<'py, f64>>,
    job: &Job,
) -> PyResult<Found<'py>> {
    let weights = weights.as_ref().map(list).transpose()?;
    let backbone = graph.solve(py, job, move |graph, control| {
        arboricity::heaviest_forests(graph, k, weights.as_deref(), control)
    })?;
    found(py, &backbone)
}

/// The cheapest trees, or else what `pack` gives.
#[pyfunction]
pub fn cheapest_trees<'py>(
    py: Python<'py>,
    graph: &Graph,
    k: u32,
    weights: In<'py, f64>,
    job: &Job,
) -> PyResult<(Option<Found<'py>>, Option<Packed<'py>>)> {
    let weights = list(&weights)?;
    Ok(
        match graph.solve(py, job, move |graph, control| {
            arboricity::cheapest_trees(graph, k, &weights, control)
        })? {
            Cheapest::Trees(backbone) => (Some(found(py, &backbone)?), None),
            Cheapest::TooFew(packing) => (None, Some(packed(py, &packing)?)),
        },
    )
}
