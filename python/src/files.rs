//! Reading a graph file.

use std::borrow::Cow;
use std::path::PathBuf;

use arboricity_io::{Format, ReadOptions};
use pyo3::prelude::*;
use pyo3::types::{PyList, PyString};

use crate::errors::{invalid, unreadable};
use crate::graph::Graph;
use crate::job::Job;

fn format_named(name: &str) -> PyResult<Format> {
    let known = Format::NAMES.join(", ");
    Format::from_name(name)
        .ok_or_else(|| invalid(format!("unknown format '{name}'; choose one of {known}")))
}

/// The reading options of the command line, from a dictionary.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Flags {
    format: Option<String>,
    multi: bool,
    multiplicity: Option<String>,
    header: Option<bool>,
    columns: Option<[String; 2]>,
    bipartite: bool,
    numeric_ids: bool,
    member: Option<String>,
    sheet: Option<String>,
}

/// A graph, its labels, what pictures show instead of those, and the reader's warnings.
type Read<'py> = (
    Graph,
    Bound<'py, PyList>,
    Option<Bound<'py, PyList>>,
    Vec<String>,
);

/// The `text` of each of `count` vertices. Every step can fail with a `MemoryError`.
fn texts<'py, 'a>(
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

#[pyfunction]
pub fn read<'py>(path: PathBuf, flags: Flags, job: &Bound<'py, Job>) -> PyResult<Read<'py>> {
    let mut options = ReadOptions::default();
    options.format = flags.format.as_deref().map(format_named).transpose()?;
    options.multi = flags.multi;
    options.multiplicity = flags.multiplicity;
    options.header = flags.header;
    options.columns = flags.columns;
    options.bipartite = flags.bipartite;
    options.numeric_ids = flags.numeric_ids;
    options.member = flags.member;
    options.sheet = flags.sheet;
    options.stop = Some(job.get().stop.clone());
    let (py, work) = (job.py(), move |_: &_| {
        arboricity_io::read(path, &options)?.only()
    });
    let loaded = job.get().run(py, work)?.map_err(unreadable)?;
    let labels = &loaded.labels;
    let captions = labels
        .has_captions()
        .then(|| texts(py, labels.len(), |v| labels.caption(v)));
    let doubts = loaded.notes.into_iter().filter(|note| note.is_warning);
    Ok((
        Graph(loaded.graph.into()),
        texts(py, labels.len(), |v| labels.get(v))?,
        captions.transpose()?,
        doubts.map(|note| note.text).collect(),
    ))
}
