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

/// The reading options of the command line, from a dictionary.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Flags {
    format: Option<String>,
    multi: bool,
    header: Option<bool>,
    columns: Option<[String; 2]>,
    bipartite: bool,
    numeric_ids: bool,
    member: Option<String>,
    sheet: Option<String>,
}

/// A graph, its labels, what pictures show instead of those, and the reader's warnings.
type Read = (Graph, Vec<String>, Option<Vec<String>>, Vec<String>);

#[pyfunction]
pub fn read(path: PathBuf, flags: Flags, job: &Bound<'_, Job>) -> PyResult<Read> {
    let mut options = ReadOptions::default();
    options.format = flags.format.as_deref().map(format_named).transpose()?;
    options.multi = flags.multi;
    options.header = flags.header;
    options.columns = flags.columns;
    options.bipartite = flags.bipartite;
    options.numeric_ids = flags.numeric_ids;
    options.member = flags.member;
    options.sheet = flags.sheet;
    options.stop = Some(job.get().stop.clone());
    let work = move |_: &_| {
        let loaded = arboricity_io::read(path, &options)?.only()?;
        let vertices = 0..loaded.labels.len() as u32;
        let labels = vertices.clone().map(|v| loaded.labels.get(v).into_owned());
        let captions = vertices.map(|v| loaded.labels.caption(v).into_owned());
        let doubts = loaded
            .notes
            .into_iter()
            .filter(|note| note.is_warning)
            .map(|note| note.text);
        Ok((
            Graph(loaded.graph.into()),
            labels.collect(),
            loaded.labels.has_captions().then(|| captions.collect()),
            doubts.collect(),
        ))
    };
    job.get().run(job.py(), work)?.map_err(unreadable)
}
