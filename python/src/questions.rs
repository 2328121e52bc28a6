//! The questions beside forests: density, tree packing, peeling, and other orientations.

use arboricity::{Capacitated, Epsilon, Fraction, Packing};
use numpy::{IntoPyArray, PyArrayMethods, ToPyArray};
use pyo3::prelude::*;

use crate::arrays::{In, Out, PairsOut, pairs_out};
use crate::graph::Graph;
use crate::job::Job;

/// A numerator and a denominator.
pub type Ratio = (u64, u64);

pub fn ratio(fraction: Fraction) -> Ratio {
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
    let found = graph.solve(py, job, move |graph, control| {
        arboricity::densest(graph, epsilon.map(Epsilon::new).transpose()?, control)
    })?;
    let shares = pairs_out(py, found.certificate.shares().collect())?;
    Ok((
        ratio(found.value()),
        ratio(found.upper_bound()),
        found.witness.vertices().to_pyarray(py),
        shares,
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
        found.witness.vertices().to_pyarray(py),
    ))
}

/// The number of trees, its upper bound, each edge's tree or -1, and each vertex's part.
#[pyfunction]
pub fn pack<'py>(
    py: Python<'py>,
    graph: &Graph,
    trees: Option<u32>,
    job: &Job,
) -> PyResult<(u32, u32, Out<'py, i64>, Out<'py>)> {
    let found = graph.solve(py, job, move |graph, control| {
        arboricity::pack(graph, trees, control)
    })?;
    let signed = |&tree: &u32| {
        if tree == Packing::UNUSED {
            -1
        } else {
            i64::from(tree)
        }
    };
    let tree: Vec<i64> = found.tree_of().iter().map(signed).collect();
    Ok((
        found.value(),
        found.upper_bound(),
        tree.into_pyarray(py),
        found.part_of().to_pyarray(py),
    ))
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
        found.order().to_pyarray(py),
        found.degrees().to_pyarray(py),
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
    let capacities = capacities.to_vec()?;
    let found = graph.solve(py, job, move |graph, control| {
        arboricity::orient_within(graph, &capacities, control)
    })?;
    Ok(match found {
        Capacitated::Feasible(done) => (Some(true), Some(done.reversed().to_pyarray(py)), None),
        Capacitated::Undecided(best) => (None, Some(best.reversed().to_pyarray(py)), None),
        Capacitated::Infeasible(set) => (Some(false), None, Some(set.vertices().to_pyarray(py))),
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
    let weights = weights.to_vec()?;
    let found = graph.solve(py, job, move |graph, _| {
        arboricity::orient_weighted(graph, &weights)
    })?;
    Ok((
        found.orientation.reversed().to_pyarray(py),
        found.value,
        found.lower_bound,
        found.witness.into_pyarray(py),
    ))
}
