//! The graph class, and forests and orientations of it.

use std::sync::Arc;

use arboricity::{Control, ForestMethod, ForestPartition, OrientMethod, RootedForest, Witness};
use numpy::IntoPyArray;
use pyo3::prelude::*;

use crate::arrays::{In, Out, PairsIn, PairsOut, copy, list, out, pairs, pairs_out, places};
use crate::errors::invalid;
use crate::job::Job;

/// Method, value, lower bound, the witness's edge count and vertices, and the answer per edge.
pub type Proved<'py, T> = (&'static str, u32, u32, usize, Out<'py>, Out<'py, T>);

pub fn proved_forests<'py>(
    py: Python<'py>,
    method: &'static str,
    partition: ForestPartition,
    witness: &Witness,
) -> PyResult<Proved<'py, u32>> {
    Ok((
        method,
        partition.count(),
        witness.forest_bound(),
        witness.edge_count(),
        out(py, witness.vertices())?,
        partition.into_vec().into_pyarray(py),
    ))
}

/// A graph on numbered vertices. It is shared, because interrupted work may outlive its call.
#[pyclass(frozen, module = "arboricity._native")]
pub struct Graph(pub Arc<arboricity::Graph>);

impl Graph {
    /// Runs `work` on the graph as part of `job`. Its error becomes a `ValueError`.
    pub fn solve<T: Send + 'static>(
        &self,
        py: Python<'_>,
        job: &Job,
        work: impl FnOnce(&arboricity::Graph, &Control) -> arboricity::Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let graph = self.0.clone();
        job.run(py, move |control| work(&graph, control))?
            .map_err(invalid)
    }
}

/// Asks Python for the text of a vertex's label.
pub fn label(name: &Bound<'_, PyAny>, vertex: u32) -> String {
    name.call1((vertex,))
        .and_then(|text| text.extract())
        .unwrap_or_else(|_| format!("#{vertex}"))
}

#[pymethods]
impl Graph {
    #[new]
    fn new(
        py: Python<'_>,
        vertex_count: usize,
        edges: PairsIn<'_>,
        multi: bool,
        job: &Job,
    ) -> PyResult<Self> {
        let edges = pairs(&edges)?;
        let build = if multi {
            arboricity::Graph::multi
        } else {
            arboricity::Graph::simple
        };
        let graph = job.run(py, move |_| build(vertex_count, edges))?;
        Ok(Self(graph.map_err(invalid)?.into()))
    }

    fn edge_count(&self) -> usize {
        self.0.edge_count()
    }

    fn dropped(&self) -> (usize, usize) {
        (self.0.loops_dropped(), self.0.duplicates_merged())
    }

    fn edges<'py>(&self, py: Python<'py>) -> PyResult<PairsOut<'py>> {
        pairs_out(py, copy(self.0.edges())?)
    }

    fn forests<'py>(
        &self,
        py: Python<'py>,
        method: Option<&str>,
        epsilon: Option<f64>,
        job: &Job,
    ) -> PyResult<Proved<'py, u32>> {
        let method = ForestMethod::from_name(method, epsilon).map_err(invalid)?;
        let answer = self.solve(py, job, move |graph, control| {
            arboricity::forests(graph, method, control)
        })?;
        proved_forests(py, method.name(), answer.partition, &answer.witness)
    }

    fn orient<'py>(
        &self,
        py: Python<'py>,
        method: Option<&str>,
        epsilon: Option<f64>,
        job: &Job,
    ) -> PyResult<Proved<'py, bool>> {
        let method = OrientMethod::from_name(method, epsilon).map_err(invalid)?;
        let answer = self.solve(py, job, move |graph, control| {
            arboricity::orient(graph, method, control)
        })?;
        Ok((
            method.name(),
            answer.value(),
            answer.lower_bound(),
            answer.witness.edge_count(),
            out(py, answer.witness.vertices())?,
            out(py, answer.orientation.reversed())?,
        ))
    }

    /// The edge of each row, or -1.
    fn locate<'py>(&self, rows: PairsIn<'py>, job: &Job) -> PyResult<Out<'py, i64>> {
        let (py, rows) = (rows.py(), pairs(&rows)?);
        let found = self.solve(py, job, move |graph, _| graph.locate(&rows).map(places))?;
        Ok(found.into_pyarray(py))
    }

    /// Roots the forest of the `chosen` edges: the parents, the edges to them, and the order from the leaves.
    fn rooted<'py>(&self, chosen: In<'py, bool>, job: &Job) -> PyResult<[Out<'py, i64>; 3]> {
        let (py, chosen) = (chosen.py(), list(&chosen)?);
        let lists = self.solve(py, job, move |graph, control| {
            let (ids, edges): (Vec<u32>, _) = (0..)
                .zip(graph.edges().iter().copied())
                .zip(chosen)
                .filter_map(|(edge, keep)| keep.then_some(edge))
                .unzip();
            let forest = arboricity::Graph::multi(graph.vertex_count(), edges)?;
            let whole = arboricity::forests(&forest, ForestMethod::Greedy, control)?;
            let rooted = whole.partition.rooted(&forest, 0)?;
            let id = |&edge: &u32| *ids.get(edge as usize).unwrap_or(&RootedForest::ROOT);
            Ok([
                places(rooted.parents().iter().copied()),
                places(rooted.parent_edges().iter().map(id)),
                places(rooted.leaves_first().iter().copied()),
            ])
        })?;
        Ok(lists.map(|list| list.into_pyarray(py)))
    }
}
