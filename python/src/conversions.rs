//! From orientations to pseudoforests, and from pseudoforests to forests.

use arboricity::convert::{self, Conversion};
use arboricity::{Control, ForestMethod, ForestPartition, Orientation, PseudoforestPartition};
use pyo3::prelude::*;

use crate::arrays::{In, Out, list, out};
use crate::errors::invalid;
use crate::graph::{Graph, Proved, proved_forests};
use crate::job::Job;

/// The pseudoforest of each edge.
#[pyfunction]
pub fn pseudoforests<'py>(
    py: Python<'py>,
    graph: &Graph,
    reversed: In<'py, bool>,
    job: &Job,
) -> PyResult<Out<'py>> {
    let orientation = Orientation::from_reversed(list(&reversed)?);
    if orientation.reversed().len() != graph.0.edge_count() {
        return Err(invalid("the orientation belongs to another graph"));
    }
    let classes = graph.solve(py, job, move |graph, _| {
        Ok(orientation.to_pseudoforests(graph))
    })?;
    out(py, classes.class_of())
}

/// A construction proves no lower bound, so its forests get the witness that peeling finds.
fn construct<'py>(
    py: Python<'py>,
    graph: &Graph,
    name: &'static str,
    job: &Job,
    build: impl FnOnce(&arboricity::Graph, &Control) -> arboricity::Result<ForestPartition>
    + Send
    + 'static,
) -> PyResult<Proved<'py, u32>> {
    let (partition, greedy) = graph.solve(py, job, |graph, control| {
        Ok((
            build(graph, control)?,
            arboricity::forests(graph, ForestMethod::Greedy, &Control::new())?,
        ))
    })?;
    proved_forests(py, name, partition, &greedy.witness)
}

#[pyfunction]
pub fn to_forests<'py>(
    py: Python<'py>,
    graph: &Graph,
    classes: In<'py>,
    method: &str,
    job: &Job,
) -> PyResult<Proved<'py, u32>> {
    let (classes, method) = (
        list(&classes)?,
        Conversion::from_name(method).map_err(invalid)?,
    );
    construct(py, graph, method.name(), job, move |graph, control| {
        convert::convert(
            graph,
            &PseudoforestPartition::new(graph, classes)?,
            method,
            control,
        )
    })
}

#[pyfunction]
pub fn two_linear_forests<'py>(
    py: Python<'py>,
    graph: &Graph,
    job: &Job,
) -> PyResult<Proved<'py, u32>> {
    construct(py, graph, "two-linear-forests", job, |graph, _| {
        convert::two_linear_forests(graph)
    })
}
