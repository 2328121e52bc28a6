//! The questions beside forests: density, tree packing, peeling, and other orientations.

use arboricity::{Capacitated, Density, Epsilon, Fraction, Packing, Weights};
use numpy::IntoPyArray;
use pyo3::prelude::*;

use crate::arrays::{In, Out, PairsOut, copy, list, out, pairs_out, places};
use crate::graph::Graph;
use crate::job::Job;

/// A numerator and a denominator.
type Ratio = (u64, u64);

fn ratio(fraction: Fraction) -> Ratio {
    (fraction.numerator(), fraction.denominator())
}

/// The density, its upper bound, the set, and the shares that prove the bound.
#[pyfunction]
pub fn densest<'py>(
    py: Python<'py>,
    graph: &Graph,
    epsilon: Option<f64>,
    job: &Job,
) -> PyResult<(Ratio, Ratio, Out<'py>, PairsOut<'py>)> {
    let (shares, found) = graph.solve(py, job, move |graph, control| {
        let found = arboricity::densest(graph, epsilon.map(Epsilon::new).transpose()?, control)?;
        Ok((found.certificate.shares().collect(), found))
    })?;
    Ok((
        ratio(found.value()),
        ratio(found.upper_bound()),
        out(py, found.witness.vertices())?,
        pairs_out(py, shares)?,
    ))
}

/// A numerator, a denominator, and the power of ten that multiplies them.
pub type Scaled = (u64, u64, i32);

fn scaled(density: Density) -> Scaled {
    let (fraction, exponent) = density.parts();
    (fraction.numerator(), fraction.denominator(), exponent)
}

/// A lower and an upper bound that hold for the weights as they were given.
pub fn true_bounds(lower: Density, upper: Density) -> (Scaled, Scaled) {
    (scaled(lower.bounds()[0]), scaled(upper.bounds()[1]))
}

/// The bounds, the set, the shares that prove the upper bound, and whether the weights were rounded.
type DenseByWeight<'py> = ((Scaled, Scaled), Out<'py>, PairsOut<'py, u64>, bool);

#[pyfunction]
pub fn densest_weighted<'py>(
    py: Python<'py>,
    graph: &Graph,
    weights: In<'py, f64>,
    job: &Job,
) -> PyResult<DenseByWeight<'py>> {
    let weights = list(&weights)?;
    let found = graph.solve(py, job, move |graph, control| {
        arboricity::densest_weighted(graph, &Weights::new(graph, &weights)?, control)
    })?;
    Ok((
        true_bounds(found.value(), found.upper_bound()),
        out(py, found.witness.vertices())?,
        pairs_out(py, copy(found.shares())?)?,
        found.value().is_rounded(),
    ))
}

/// The bounds on the maximum density, each vertex's layer, each layer's density, the shares that prove those, and
/// whether the weights were rounded.
type Layers<'py> = (
    (Scaled, Scaled),
    Out<'py>,
    Vec<Scaled>,
    PairsOut<'py, u64>,
    bool,
);

#[pyfunction]
pub fn layers<'py>(
    py: Python<'py>,
    graph: &Graph,
    weights: Option<In<'py, f64>>,
    job: &Job,
) -> PyResult<Layers<'py>> {
    let weights = weights.as_ref().map(list).transpose()?;
    let found = graph.solve(py, job, move |graph, control| {
        let weights = weights
            .map(|weights| Weights::new(graph, &weights))
            .transpose()?;
        arboricity::layers(graph, weights.as_ref(), control)
    })?;
    Ok((
        true_bounds(found.value(), found.upper_bound()),
        out(py, found.layer_of())?,
        found.densities().iter().copied().map(scaled).collect(),
        pairs_out(py, copy(found.shares())?)?,
        found.value().is_rounded(),
    ))
}

/// The value, its upper bound, and the set.
#[pyfunction]
pub fn fractional_arboricity<'py>(
    py: Python<'py>,
    graph: &Graph,
    job: &Job,
) -> PyResult<(Ratio, Ratio, Out<'py>)> {
    let found = graph.solve(py, job, arboricity::fractional_arboricity)?;
    Ok((
        ratio(found.value()),
        ratio(found.upper_bound()),
        out(py, found.witness.vertices())?,
    ))
}

/// The number of trees, its upper bound, each edge's tree or -1, and each vertex's part.
pub type Packed<'py> = (u32, u32, Out<'py, i64>, Out<'py>);

pub fn packed<'py>(py: Python<'py>, found: &Packing) -> PyResult<Packed<'py>> {
    let tree = places(found.tree_of().iter().copied());
    Ok((
        found.value(),
        found.upper_bound(),
        tree.into_pyarray(py),
        out(py, found.part_of())?,
    ))
}

#[pyfunction]
pub fn pack<'py>(
    py: Python<'py>,
    graph: &Graph,
    trees: Option<u32>,
    job: &Job,
) -> PyResult<Packed<'py>> {
    packed(
        py,
        &graph.solve(py, job, move |graph, control| {
            arboricity::pack(graph, trees, control)
        })?,
    )
}

/// The degeneracy, the order of removal, and the degree at each removal.
#[pyfunction]
pub fn peeling<'py>(
    py: Python<'py>,
    graph: &Graph,
    job: &Job,
) -> PyResult<(u32, Out<'py>, Out<'py>)> {
    let found = graph.solve(py, job, |graph, _| Ok(arboricity::peeling(graph)))?;
    Ok((
        found.degeneracy(),
        out(py, found.order())?,
        out(py, found.degrees())?,
    ))
}

/// Whether the edges fit, if that was decided, then the directions or else the overfull set.
type Within<'py> = (Option<bool>, Option<Out<'py, bool>>, Option<Out<'py>>);

#[pyfunction]
pub fn orient_within<'py>(
    py: Python<'py>,
    graph: &Graph,
    capacities: In<'py>,
    job: &Job,
) -> PyResult<Within<'py>> {
    let capacities = list(&capacities)?;
    let found = graph.solve(py, job, move |graph, control| {
        arboricity::orient_within(graph, &capacities, control)
    })?;
    Ok(match found {
        Capacitated::Feasible(done) => (Some(true), Some(out(py, done.reversed())?), None),
        Capacitated::Undecided(best) => (None, Some(out(py, best.reversed())?), None),
        Capacitated::Infeasible(set) => (Some(false), None, Some(out(py, set.vertices())?)),
    })
}

/// The directions, the largest load, its lower bound, and the set that proves that.
#[pyfunction]
pub fn orient_weighted<'py>(
    py: Python<'py>,
    graph: &Graph,
    weights: In<'py, f64>,
    job: &Job,
) -> PyResult<(Out<'py, bool>, f64, f64, Out<'py>)> {
    let weights = list(&weights)?;
    let found = graph.solve(py, job, move |graph, _| {
        arboricity::orient_weighted(graph, &weights)
    })?;
    Ok((
        out(py, found.orientation.reversed())?,
        found.value,
        found.lower_bound,
        found.witness.into_pyarray(py),
    ))
}
