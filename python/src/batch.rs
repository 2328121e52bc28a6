//! Many graphs in one call, and an earlier answer as the start of a new one.

use std::path::PathBuf;
use std::sync::Arc;

use arboricity::{Batch, Error};
use arboricity_io::answers::{self, Saved};
use pyo3::prelude::*;
use pyo3::types::PyTuple;
use rayon::prelude::*;
use serde_json::Value;

use crate::answer::Answer;
use crate::arrays::{In, Out, PairsIn, PairsOut, list, out, pairs, pairs_out};
use crate::errors::{invalid, unreadable};
use crate::files::Named;
use crate::graph::{Graph, label};
use crate::job::Job;
use crate::shapes::{Asked, to_arrays};

/// The `rows` on vertices that each of `count` parts has to itself, and for each of those the old vertex and the part.
#[pyfunction]
pub fn separate<'py>(
    rows: PairsIn<'py>,
    part_of_row: In<'py>,
    count: usize,
    job: &Job,
) -> PyResult<(PairsOut<'py>, Out<'py>, Out<'py>)> {
    let (py, mut rows, parts) = (rows.py(), pairs(&rows)?, list(&part_of_row)?);
    let ([origins, part_of], rows) = job.run(py, move |_| {
        (Batch::separate(&mut rows, &parts, count), rows)
    })?;
    Ok((pairs_out(py, rows)?, out(py, &origins)?, out(py, &part_of)?))
}

/// The start that the `rows` of an earlier result give, with their `forests` if they have some.
#[pyfunction]
pub fn start<'py>(
    graph: &Graph,
    question: Asked<'_>,
    rows: PairsIn<'py>,
    forests: In<'py>,
    job: &Job,
) -> PyResult<Out<'py>> {
    let (py, question, rows, forests) = (
        rows.py(),
        question.refined()?,
        pairs(&rows)?,
        list(&forests)?,
    );
    out(
        py,
        &graph.solve(py, job, move |graph, _| {
            arboricity::start(graph, &question, &rows, &forests)
        })?,
    )
}

/// The same for a result in a file.
#[pyfunction]
pub fn read_start<'py>(
    graph: &Graph,
    named: Named,
    question: Asked<'_>,
    path: PathBuf,
    job: &Bound<'py, Job>,
) -> PyResult<Out<'py>> {
    let (labels, question) = (named.labels()?, question.refined()?);
    let read = move |graph: &_, _: &_| {
        Ok(Saved::open(path).and_then(|file| file.start((graph, &labels), &question)))
    };
    out(
        job.py(),
        &graph
            .solve(job.py(), job.get(), read)?
            .map_err(unreadable)?,
    )
}

/// An answer for each part of a graph.
#[pyclass(frozen, module = "arboricity._native")]
pub struct Answers {
    whole: Arc<arboricity::Graph>,
    batch: Batch,
    all: Vec<arboricity::Answer>,
}

#[pymethods]
impl Answers {
    /// For the part of each vertex among so many `parts`. An error has a vertex and a part under their `names`.
    #[new]
    fn new(
        graph: &Graph,
        parts: (In<'_>, usize),
        question: Asked<'_>,
        names: [Bound<'_, PyAny>; 2],
        job: &Bound<'_, Job>,
    ) -> PyResult<Self> {
        let (part_of, count, question) = (list(&parts.0)?, parts.1, question.refined()?);
        let (batch, all) = graph.solve(job.py(), job.get(), move |whole, control| {
            let batch = Batch::new(whole, &part_of, count)?;
            let solve = |part| {
                arboricity::solve(
                    &batch.graph(whole, part),
                    batch.question(&question, part),
                    &control.for_part(),
                )
            };
            let all: Vec<_> = (0..count).into_par_iter().map(solve).collect();
            Ok((batch, all))
        })?;
        let blamed = |(part, found): (usize, Result<_, Error>)| {
            let name = |vertex: u32| label(&names[0], batch.vertices(part)[vertex as usize]);
            found.map_err(|error| {
                invalid(format!(
                    "{}: {}",
                    label(&names[1], part as u32),
                    error.describe(name)
                ))
            })
        };
        Ok(Self {
            all: all
                .into_iter()
                .enumerate()
                .map(blamed)
                .collect::<PyResult<_>>()?,
            whole: graph.0.clone(),
            batch,
        })
    }

    /// The answer of a `part`.
    fn get(&self, part: usize) -> Answer {
        Answer(
            self.batch.graph(&self.whole, part).into(),
            self.all[part].clone().into(),
        )
    }

    /// The arrays of all solutions as one, unless their forms differ.
    fn merged<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyTuple>>> {
        let merged = self.batch.merge(
            &self.whole,
            &Vec::from_iter(self.all.iter().map(|own| &own.solution)),
        );
        merged
            .map(|shape| to_arrays(py, &shape, &self.all[0].question))
            .transpose()
    }

    /// The plain fields of the summaries, as JSON: for each its name and a list with a value for each part.
    fn summary(&self) -> String {
        let mut columns = Vec::<(&str, Vec<Value>)>::new();
        for (part, fields) in self
            .all
            .par_iter()
            .map(answers::fields)
            .collect::<Vec<_>>()
            .into_iter()
            .enumerate()
        {
            for (name, value) in fields
                .into_iter()
                .filter(|own| !own.1.is_object() && !own.1.is_array())
            {
                let at = columns
                    .iter()
                    .position(|own| own.0 == name)
                    .unwrap_or_else(|| {
                        columns.push((name, vec![Value::Null; self.all.len()]));
                        columns.len() - 1
                    });
                columns[at].1[part] = value;
            }
        }
        serde_json::json!(columns).to_string()
    }
}
