//! Reading a graph file.

use std::path::PathBuf;

use arboricity_io::{Format, ReadOptions};
use pyo3::prelude::*;

use crate::errors::{invalid, unreadable};
use crate::graph::Graph;
use crate::job::Job;

fn format_named(name: &str) -> PyResult<Format> {
    let known = Format::NAMES.join(", ");
    Format::from_name(name)
        .ok_or_else(|| invalid(format!("unknown format '{name}'; choose one of {known}")))
}

/// The file's graph, its labels, and the reader's warnings.
#[pyfunction]
pub fn read(
    path: PathBuf,
    format: Option<&str>,
    multi: bool,
    header: Option<bool>,
    columns: Option<[String; 2]>,
    bipartite: bool,
    job: &Bound<'_, Job>,
) -> PyResult<(Graph, Vec<String>, Vec<String>)> {
    let mut options = ReadOptions::default();
    options.format = format.map(format_named).transpose()?;
    options.multi = multi;
    options.header = header;
    options.columns = columns;
    options.bipartite = bipartite;
    options.stop = Some(job.get().stop.clone());
    let work = move |_: &_| {
        let loaded = arboricity_io::read(path, &options)?.only()?;
        let labels = (0..loaded.labels.len() as u32).map(|v| loaded.labels.get(v).into_owned());
        let doubts = loaded
            .notes
            .into_iter()
            .filter(|note| note.is_warning)
            .map(|note| note.text);
        Ok((
            Graph(loaded.graph.into()),
            labels.collect(),
            doubts.collect(),
        ))
    };
    job.get().run(job.py(), work)?.map_err(unreadable)
}
