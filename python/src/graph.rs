//! The graph class.

use std::sync::Arc;

use arboricity::{Control, RootedForest};
use numpy::IntoPyArray;
use pyo3::prelude::*;

use crate::arrays::{In, Out, PairsIn, PairsOut, copy, list, pairs, pairs_out, places};
use crate::errors::invalid;
use crate::job::Job;
use crate::memory::afford;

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
        afford(graph.edge_count(), graph.vertex_count())?;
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
    #[pyo3(signature = (vertex_count, edges, multi, job, loops = false))]
    fn new(
        py: Python<'_>,
        vertex_count: usize,
        edges: PairsIn<'_>,
        multi: bool,
        job: &Job,
        loops: bool,
    ) -> PyResult<Self> {
        let edges = pairs(&edges)?;
        afford(edges.len() / 4, vertex_count / 4)?;
        let build = match (multi, loops) {
            (true, true) => arboricity::Graph::looped,
            (true, false) => arboricity::Graph::multi,
            (false, _) => arboricity::Graph::simple,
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

    /// The edge of each row, or -1.
    fn locate<'py>(&self, rows: PairsIn<'py>, job: &Job) -> PyResult<Out<'py, i64>> {
        let (py, rows) = (rows.py(), pairs(&rows)?);
        let found = self.solve(py, job, move |graph, _| graph.locate(&rows).map(places))?;
        Ok(found.into_pyarray(py))
    }

    /// Roots the forest of the `chosen` edges: the parents, the edges to them, and the order from the leaves.
    fn rooted<'py>(&self, chosen: In<'py, bool>, job: &Job) -> PyResult<[Out<'py, i64>; 3]> {
        let (py, chosen) = (chosen.py(), list(&chosen)?);
        let lists = self.solve(py, job, move |graph, _| {
            let edges = (0..graph.edge_count() as u32)
                .zip(chosen)
                .filter_map(|(edge, keep)| keep.then_some(edge));
            let rooted = RootedForest::new(graph, edges);
            let lists = [
                rooted.parents(),
                rooted.parent_edges(),
                rooted.leaves_first(),
            ];
            Ok(lists.map(|list| places(list.iter().copied())))
        })?;
        Ok(lists.map(|list| list.into_pyarray(py)))
    }
}
