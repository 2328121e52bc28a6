//! Reading a graph file, or the positions of its vertices.

use std::path::PathBuf;
use std::sync::Mutex;

use arboricity_io::{Graphs, Integer, Labels, Settled};
use numpy::{IntoPyArray, PyArray1, PyArray2};
use pyo3::prelude::*;
use pyo3::types::PyList;

use crate::arrays::{pairs_out, texts};
use crate::errors::{invalid, unreadable};
use crate::graph::Graph;
use crate::job::Job;
use crate::reading::Reading;

/// The most graphs that are read ahead, and the most vertices and edges after which another is.
const MAX_BATCH: usize = 256;
const MAX_BATCH_SIZE: usize = 1 << 16;

/// Whether the labels have the prefixes of two sides, the marks for a missing end, whether the spellings of a number
/// are one label, the notes, and the names of any two modes.
pub type Decisions = (bool, Vec<String>, bool, Vec<String>, Option<[String; 2]>);

pub fn decisions(second_side: Option<u32>, settled: Settled, notes: Vec<String>) -> Decisions {
    let sides = settled.side_names().map(|names| names.map(String::from));
    (
        second_side.is_some(),
        settled.missing,
        settled.numeric_ids,
        notes,
        sides,
    )
}

/// A graph of a file.
#[pyclass(frozen, get_all, module = "arboricity._native")]
pub struct Loaded {
    graph: Py<Graph>,
    labels: Py<PyList>,
    /// What pictures show instead of the labels.
    captions: Option<Py<PyList>>,
    positions: Option<Py<PyArray2<f64>>>,
    /// The file's rows, unless they are the edges.
    rows: Option<Py<PyArray2<u32>>>,
    weights: Option<Py<PyArray1<f64>>>,
    /// The names of the ends, in a table of more than two columns.
    columns: Option<[String; 2]>,
    decisions: Decisions,
    loops: Vec<u32>,
    /// How many of the vertices are jobs or sets.
    jobs: u32,
    /// For each of two sides, whether its ids came as signed integers, and of how many bytes.
    types: Types,
    /// If it was read by a column: the values of that, and for each vertex its label and its part.
    parts: Option<(Vec<String>, Ids, Ids)>,
}

type Ids = Py<PyArray1<u32>>;
type Types = [Option<(bool, usize)>; 2];

impl Loaded {
    fn new(py: Python<'_>, loaded: arboricity_io::Loaded) -> PyResult<Self> {
        let labels = &loaded.labels;
        let captions = labels
            .has_captions()
            .then(|| texts(py, labels.len(), |v| labels.caption(v)));
        let rows = loaded
            .pairs
            .filter(|rows| rows.len() != loaded.graph.edge_count())
            .map(|rows| pairs_out(py, rows));
        let positions = loaded.positions.map(|points| pairs_out(py, points));
        let parts = loaded.parts.map(|own| {
            let values = (0..own.batch.count()).map(|part| own.value(part)).collect();
            (
                values,
                own.origins.into_pyarray(py).unbind(),
                own.part_of.into_pyarray(py).unbind(),
            )
        });
        Ok(Self {
            parts,
            types: labels
                .types
                .map(|own| own.map(|own| (own.is_signed, own.bytes))),
            graph: Py::new(py, Graph(loaded.graph.into()))?,
            labels: texts(py, labels.len(), |v| labels.get(v))?.unbind(),
            captions: captions.transpose()?.map(Bound::unbind),
            positions: positions.transpose()?.map(Bound::unbind),
            rows: rows.transpose()?.map(Bound::unbind),
            weights: loaded.weights.map(|own| own.into_pyarray(py).unbind()),
            columns: loaded.columns.map(|columns| columns.ends),
            decisions: decisions(labels.second_side(), loaded.settled, loaded.notes),
            jobs: labels.first_member(),
            loops: loaded.loops,
        })
    }
}

/// An open file.
#[pyclass(module = "arboricity._native")]
pub struct Reader {
    /// `None` at the end, and after an interrupt.
    graphs: Mutex<Option<Graphs>>,
    /// What follows the graphs that were last taken.
    error: Option<PyErr>,
    /// How many graphs were last taken.
    batch: usize,
}

impl Reader {
    fn graphs(&mut self) -> Option<Graphs> {
        self.graphs.get_mut().ok().and_then(Option::take)
    }
}

#[pymethods]
impl Reader {
    #[new]
    fn new(path: PathBuf, reading: Reading, job: &Bound<'_, Job>) -> PyResult<Self> {
        let Reading(mut options) = reading;
        options.keep_pairs = options.multiplicity.is_none();
        options.stop = Some(job.get().stop.clone());
        let open = move |_: &_| arboricity_io::read(path, &options);
        let graphs = job.get().run(job.py(), open)?.map_err(unreadable)?;
        Ok(Self {
            graphs: Mutex::new(Some(graphs)),
            error: None,
            batch: 0,
        })
    }

    /// The one graph of the file.
    fn only(&mut self, job: &Bound<'_, Job>) -> PyResult<Loaded> {
        let graphs = self.graphs().ok_or_else(|| invalid("the file is closed"))?;
        let loaded = job.get().run(job.py(), |_| graphs.only())?;
        Loaded::new(job.py(), loaded.map_err(unreadable)?)
    }

    /// The next graphs, or none at the end. Small ones come in growing batches, as a job costs more than they do.
    fn take(&mut self, job: &Bound<'_, Job>) -> PyResult<Vec<Loaded>> {
        let Some(mut graphs) = self.graphs() else {
            return self.error.take().map_or(Ok(Vec::new()), Err);
        };
        self.batch = (2 * self.batch).clamp(1, MAX_BATCH);
        let (py, count) = (job.py(), self.batch);
        let (batch, rest) = job.get().run(py, move |_| {
            let (mut batch, mut size) = (Vec::new(), 0);
            while batch.len() < count && size < MAX_BATCH_SIZE {
                match graphs.next() {
                    Some(Ok(loaded)) => {
                        size += loaded.graph.vertex_count() + loaded.graph.edge_count();
                        batch.push(loaded);
                    }
                    Some(Err(error)) => return (batch, Err(unreadable(error))),
                    None => return (batch, Ok(None)),
                }
            }
            (batch, Ok(Some(graphs)))
        })?;
        match rest {
            Ok(graphs) => self.graphs = Mutex::new(graphs),
            Err(error) if batch.is_empty() => return Err(error),
            Err(error) => self.error = Some(error),
        }
        let convert = |loaded| Loaded::new(py, loaded);
        batch.into_iter().map(convert).collect()
    }
}

/// The point of each of these `labels`, from a file as `draw --positions` takes it.
#[pyfunction]
pub fn read_positions<'py>(
    path: PathBuf,
    labels: Vec<String>,
    job: &Bound<'py, Job>,
) -> PyResult<Bound<'py, PyArray2<f64>>> {
    let labels = file_labels(&labels)?;
    let points = job.get().run(job.py(), move |_| {
        arboricity_io::answers::read_positions(path, &labels)
    })?;
    pairs_out(job.py(), points.map_err(unreadable)?)
}

/// The labels that these `names` of vertices have in a file.
pub fn file_labels(names: &[String]) -> PyResult<Labels> {
    Labels::from_names(names)
        .ok_or_else(|| invalid("two vertices would have the same label in a file"))
}

/// The labels as text, how many of the first are jobs or sets, the names of any two modes, and the types of integer ids.
#[derive(FromPyObject)]
pub struct Named(Vec<String>, usize, Option<[String; 2]>, Types);

impl Named {
    pub fn labels(&self) -> PyResult<Labels> {
        let (jobs, others) = self.0.split_at(self.1.min(self.0.len()));
        let mut labels = match jobs {
            [] => file_labels(others)?,
            _ => Labels::of_members(file_labels(jobs)?, file_labels(others)?),
        };
        labels.types = self
            .3
            .map(|own| own.map(|(is_signed, bytes)| Integer { is_signed, bytes }));
        Ok(labels)
    }

    pub fn sides(&self) -> Option<[&str; 2]> {
        self.2
            .as_ref()
            .map(|own| own.each_ref().map(String::as_str))
    }
}
