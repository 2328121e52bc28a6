//! Writing results, with the writers of the command line.

use std::io::{self, Write};
use std::path::PathBuf;

use arboricity_io::Labels;
use arboricity_io::write::{Edges, Layout, Output, Vertices, same_file};
use pyo3::prelude::*;

use crate::arrays::{In, list};
use crate::errors::{invalid, unwritable};
use crate::files::file_labels;
use crate::job::Job;

/// The columns that results have.
const COLUMNS: [&str; 11] = [
    "forest",
    "tree",
    "part",
    "degree",
    "source_share",
    "target_share",
    "layer",
    "numerator",
    "denominator",
    "stopped",
    "clump",
];

/// What goes into one file, as Python gives it.
#[derive(FromPyObject)]
pub struct Given<'py> {
    path: PathBuf,
    kind: String,
    vertices: In<'py>,
    columns: Vec<(String, In<'py, u64>)>,
    text: String,
}

enum Content {
    Edges {
        directed: bool,
    },
    Vertices,
    /// Vertices with no header.
    Witness,
    Text(String),
}

struct Sheet {
    path: PathBuf,
    content: Content,
    vertices: Vec<u32>,
    columns: Vec<(&'static str, Vec<u64>)>,
}

impl Sheet {
    fn new(given: Given<'_>) -> PyResult<Self> {
        let column = |(name, values): &(String, In<'_, u64>)| {
            let known = COLUMNS.into_iter().find(|known| known == name);
            Ok((known.ok_or_else(|| invalid(name))?, list(values)?))
        };
        Ok(Self {
            content: match given.kind.as_str() {
                "edges" => Content::Edges { directed: false },
                "arcs" => Content::Edges { directed: true },
                "vertices" => Content::Vertices,
                "witness" => Content::Witness,
                _ => Content::Text(given.text),
            },
            vertices: list(&given.vertices)?,
            columns: given.columns.iter().map(column).collect::<PyResult<_>>()?,
            path: given.path,
        })
    }

    /// Writes the whole file beside its place.
    fn write(&self, labels: &Labels, multi: bool) -> io::Result<Output> {
        let mut out = Output::create(&self.path)?;
        let (layout, columns) = (|| Layout::choose(&self.path, None), self.columns.iter());
        let vertices = columns.clone().fold(
            Vertices::new(&self.vertices, labels),
            |table, (name, values)| table.with_wide_column(name, values),
        );
        match self.content {
            Content::Text(ref text) => out.write_all(text.as_bytes()),
            Content::Vertices => vertices.write(layout()?, &mut out),
            Content::Witness => vertices.append(layout()?, &mut out),
            Content::Edges { directed } => {
                let edges = Edges::new(self.vertices.as_chunks().0, labels);
                columns
                    .fold(edges, |table, (name, values)| {
                        table.with_wide_column(name, values)
                    })
                    .directed(directed)
                    .multi(multi)
                    .write(layout()?, &mut out)
            }
        }?;
        out.finish().map(|()| out)
    }
}

/// Writes all the files, and then puts them in place.
#[pyfunction]
pub fn save(
    labels: Vec<String>,
    multi: bool,
    sheets: Vec<Given<'_>>,
    job: &Bound<'_, Job>,
) -> PyResult<()> {
    let sheets: Vec<Sheet> = sheets
        .into_iter()
        .map(Sheet::new)
        .collect::<PyResult<_>>()?;
    if let [result, proof] = &sheets[..]
        && same_file(&result.path, &proof.path)
    {
        return Err(invalid("the result and its proof need a file each"));
    }
    let paths: Vec<PathBuf> = sheets.iter().map(|sheet| sheet.path.clone()).collect();
    let written = job.get().run(job.py(), move |_| {
        let labels = file_labels(labels)?;
        let write = |sheet: &Sheet| {
            sheet
                .write(&labels, multi)
                .map_err(|error| unwritable(error, &sheet.path))
        };
        sheets.iter().map(write).collect::<PyResult<Vec<_>>>()
    })??;
    let mut outputs = written.into_iter().zip(&paths);
    outputs.try_for_each(|(output, path)| output.commit().map_err(|error| unwritable(error, path)))
}
