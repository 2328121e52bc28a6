//! The library's answer for Python, which holds it as a dictionary of plain values: `question`, `solution`, `proof` and
//! `summary`. A shape is a tuple of arrays.

use std::io::Write;
use std::path::PathBuf;
use std::sync::Arc;

use arboricity::convert::{self, Conversion};
use arboricity::verify::{self, Rejection, rows};
use arboricity::{Amount, Bounds, Density, Form, Goal, PseudoforestPartition, Shape};
use arboricity_draw::{Medium, Picture};
use arboricity_io::answers::{self, Part, Saved, Writer};
use arboricity_io::write::{Output, same_file};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};

use crate::arrays::{In, Out, PairsIn, list, out, pairs};
use crate::errors::{invalid, unreadable, unwritable};
use crate::files::Named;
use crate::graph::{Graph, label};
use crate::job::Job;
use crate::reading::Reading;
use crate::shapes::{Asked, Scaled, from_arrays, grouped, scaled, to_arrays};

pyo3::create_exception!(
    arboricity._native,
    Rejected,
    PyValueError,
    "A claim that is false."
);

/// An answer that a solver has found or the checker has accepted, with its graph.
#[pyclass(frozen, module = "arboricity._native")]
pub struct Answer(pub Arc<arboricity::Graph>, pub Arc<arboricity::Answer>);

/// Whether a question with this `goal`, and with a `k` or without, counts weights where it has some.
#[pyfunction]
pub fn takes_weights(goal: &str, has_k: bool) -> bool {
    Goal::from_name(goal).is_some_and(|goal| goal.with(has_k, true, false).takes_weights())
}

/// The goal of the question is refined by its parameters. An error has each vertex under its `name`.
#[pyfunction]
pub fn solve(
    graph: &Graph,
    question: Asked<'_>,
    name: &Bound<'_, PyAny>,
    job: &Bound<'_, Job>,
) -> PyResult<Answer> {
    let question = question.refined()?;
    let found = graph.solve(job.py(), job.get(), |graph, control| {
        Ok(arboricity::solve(graph, question, control))
    })?;
    let answer = found.map_err(|error| invalid(error.describe(|vertex| label(name, vertex))))?;
    Ok(Answer(graph.0.clone(), answer.into()))
}

/// The forests that a `method` makes of the pseudoforests in `classes`, or without those two linear forests.
#[pyfunction]
pub fn construct(
    graph: &Graph,
    method: String,
    classes: Option<In<'_>>,
    job: &Bound<'_, Job>,
) -> PyResult<Answer> {
    let classes = classes.as_ref().map(list).transpose()?;
    let found = graph.solve(job.py(), job.get(), move |graph, control| {
        let forests = match classes {
            Some(classes) => {
                let (method, given) = (
                    Conversion::from_name(&method)?,
                    PseudoforestPartition::new(graph, classes)?,
                );
                convert::convert(graph, &given, method, control)?
            }
            None => convert::two_linear_forests(graph)?,
        };
        let answer = arboricity::Answer::constructed(graph, forests, &method);
        Ok(arboricity::Answer {
            stopped: control.has_stopped_work(),
            ..answer
        })
    })?;
    Ok(Answer(graph.0.clone(), found.into()))
}

/// What Python says of a graph.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Stated<'py> {
    question: Asked<'py>,
    solution: Bound<'py, PyTuple>,
    proof: Option<Bound<'py, PyTuple>>,
    #[pyo3(default)]
    stopped: bool,
    /// The edges that the classes are for, or the arcs, unless the solution is in the graph's order. A partition then has
    /// rows too.
    #[pyo3(default)]
    rows: Option<PairsIn<'py>>,
}

/// Has the checker measure a result. A rejection is a `Rejected`, with each vertex under its `name`.
#[pyfunction]
pub fn accept(
    graph: &Graph,
    stated: Stated<'_>,
    name: &Bound<'_, PyAny>,
    job: &Job,
) -> PyResult<Answer> {
    let (question, listed) = (
        stated.question.question()?,
        stated.rows.as_ref().map(pairs).transpose()?,
    );
    let is_set = stated
        .solution
        .get_item(0)
        .is_ok_and(|first| first.extract::<In<'_>>().is_ok());
    let form = match (question.goal, question.goal.solution()) {
        (Goal::Capacities | Goal::Assignment, _) if is_set => Form::Set,
        (_, Form::Owners) if listed.is_some() => Form::Set,
        (_, form) => form,
    };
    let solution = from_arrays(form, &stated.solution, (&graph.0, &question))?;
    let as_rows = |form| {
        if listed.is_some() && form == Form::Partition {
            Form::Clumps
        } else {
            form
        }
    };
    let proof = question.goal.proof().zip(stated.proof);
    let proof = proof
        .map(|(form, arrays)| from_arrays(as_rows(form), &arrays, (&graph.0, &question)))
        .transpose()?;
    let accept = move |graph: &arboricity::Graph| -> Result<_, Rejection> {
        let solution = match (&listed, solution) {
            (Some(ends), Shape::Classes(classes)) => {
                rows::classes(graph, &question, ends, classes, None)?
            }
            (Some(arcs), _) => rows::owners(graph, &question, arcs, None)?,
            (None, solution) => solution,
        };
        let proof = match proof {
            Some(Shape::Clumps(parts)) if listed.is_some() => Some(Shape::Partition(
                rows::per_vertex(graph, parts, "part of the witness")?,
            )),
            proof => proof,
        };
        verify::accept(graph, question, solution, proof, stated.stopped)
    };
    let found = graph.solve(name.py(), job, |graph, _| Ok(accept(graph)))?;
    let answer =
        found.map_err(|why| Rejected::new_err(why.describe(|vertex| label(name, vertex))))?;
    Ok(Answer(graph.0.clone(), answer.into()))
}

#[pymethods]
impl Answer {
    /// The goal, the solution, the proof, the summary as JSON, and any two bounds on a density, exactly.
    fn parts<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let (
            arboricity::Answer {
                question,
                solution,
                proof,
                bounds,
                ..
            },
            parts,
        ) = (&*self.1, PyDict::new(py));
        let moved = self.1.moved(&self.0).map(|count| ("moved", count.into()));
        let fields = answers::fields(&self.1).into_iter().chain(moved);
        let summary = serde_json::Map::from_iter(fields.map(|(key, value)| (key.into(), value)));
        let exact = |amount: Option<Amount>, side: usize| match amount {
            Some(Amount::Density(density)) => Some(scaled(density.bounds()[side])),
            _ => None,
        };
        parts.set_item("goal", question.goal.name())?;
        parts.set_item("solution", to_arrays(py, solution, question)?)?;
        parts.set_item(
            "proof",
            proof
                .as_ref()
                .map(|proof| to_arrays(py, proof, question))
                .transpose()?,
        )?;
        parts.set_item("summary", serde_json::Value::from(summary).to_string())?;
        parts.set_item(
            "densities",
            [exact(Some(bounds.value), 0), exact(bounds.bound, 1)],
        )?;
        Ok(parts)
    }

    /// The weights, the capacities and the grouping of the question.
    fn numbers<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        let question = &self.1.question;
        let weights = question
            .weights
            .as_ref()
            .map(|all| out(py, all))
            .transpose()?;
        (
            weights,
            out(py, &question.capacities)?,
            grouped(py, &question.grouping)?,
        )
            .into_pyobject(py)
    }

    /// The pseudoforest of each edge, for an orientation.
    fn pseudoforests<'py>(&self, py: Python<'py>) -> PyResult<Out<'py>> {
        match &self.1.solution {
            Shape::Owners(owners) => out(
                py,
                py.detach(|| owners.to_pseudoforests(&self.0)).class_of(),
            ),
            _ => Err(invalid("the answer is no orientation")),
        }
    }

    /// The same answer with an upper bound on its density for which there is no proof.
    fn bounded(&self, upper: Scaled) -> Self {
        let (own, upper) = (self.1.bounds, Density::new(upper.0, upper.1, upper.2));
        let bounds = Bounds::new(own.value, Some(upper.into()), own.witness);
        Self(
            self.0.clone(),
            arboricity::Answer {
                bounds,
                ..(*self.1).clone()
            }
            .into(),
        )
    }

    /// A figure or a report in a file with this `extension`, with a title and any names of two modes, in which each vertex has its `name`.
    fn draw(
        &self,
        name: Py<PyAny>,
        heading: (String, Option<[String; 2]>),
        extension: &str,
        positions: Option<PairsIn<'_, f64>>,
        job: &Bound<'_, Job>,
    ) -> PyResult<Vec<u8>> {
        let medium = Medium::from_extension(extension)
            .ok_or_else(|| invalid("that is no kind of picture"))?;
        let (answer, positions) = (self.1.clone(), positions.as_ref().map(pairs).transpose()?);
        let (title, sides) = heading;
        let draw = move |graph: &arboricity::Graph| {
            // After an interrupt the work may outlive the interpreter.
            let name =
                |vertex| Python::try_attach(|py| label(name.bind(py), vertex)).unwrap_or_default();
            let mut picture = Picture::new(graph, &*answer)
                .map_err(invalid)?
                .labelled(name)
                .sided(sides.as_ref().map(|own| own.each_ref().map(String::as_str)))
                .titled(&title);
            if let Some(positions) = &positions {
                picture = picture.at(positions).map_err(invalid)?;
            }
            picture.file(medium).map_err(invalid)
        };
        Graph(self.0.clone()).solve(job.py(), job.get(), move |graph, _| Ok(draw(graph)))?
    }

    /// Writes the result, or a `further` picture in its place, and any witness and certificate. A graph file gets any further weights. Then it puts all in place.
    fn save(
        &self,
        named: Named,
        reading: Reading,
        paths: [Option<PathBuf>; 3],
        further: (Option<Vec<u8>>, Option<In<'_, f64>>),
        job: &Bound<'_, Job>,
    ) -> PyResult<()> {
        let (picture, weights) = (further.0, further.1.as_ref().map(list).transpose()?);
        let parts = [Part::Result, Part::Witness, Part::Certificate]
            .into_iter()
            .zip(paths);
        let files = Vec::from_iter(parts.filter_map(|(part, path)| Some((part, path?))));
        if files[1..]
            .iter()
            .any(|(_, proof)| same_file(&files[0].1, proof))
        {
            return Err(invalid("the result and its proof need a file each"));
        }
        let answer = self.1.clone();
        let write_all = move |graph: &arboricity::Graph| {
            let (labels, reading) = (&named.labels()?, &reading.0);
            let writer = Writer {
                answer: &answer,
                graph,
                labels,
                sides: named.sides(),
                reading,
                rows: None,
                place: None,
                key: None,
                weights: weights.as_deref(),
                pseudoforests: false,
            };
            let write = |part: Part, path: &PathBuf| {
                let mut out = Output::create(path)?;
                match picture.as_ref().filter(|_| part == Part::Result) {
                    Some(bytes) => out.write_all(bytes),
                    None => writer.write(
                        part,
                        part.layout(answer.question.goal, path, None)?,
                        true,
                        &mut out,
                    ),
                }?;
                out.finish().map(|()| out)
            };
            let written = files
                .into_iter()
                .map(|(part, path)| match write(part, &path) {
                    Ok(out) => Ok((out, path)),
                    Err(error) => Err(unwritable(error, &path)),
                });
            written.collect::<PyResult<Vec<_>>>()
        };
        let written =
            Graph(self.0.clone()).solve(job.py(), job.get(), |graph, _| Ok(write_all(graph)))??;
        written
            .into_iter()
            .try_for_each(|(out, path)| out.commit().map_err(|error| unwritable(error, &path)))
    }
}

/// An answer in a zip file.
#[pyclass(frozen, module = "arboricity._native")]
pub struct Archive(answers::Archive);

#[pymethods]
impl Archive {
    #[new]
    fn new(path: PathBuf) -> PyResult<Self> {
        let archive = Saved::open(&path)
            .and_then(|saved| answers::Archive::open(&saved))
            .map_err(unreadable)?;
        let refusal = || {
            invalid(format!(
                "{}: this is no answer in a zip file, as save('NAME.zip') writes it",
                path.display()
            ))
        };
        archive.map(Self).ok_or_else(refusal)
    }

    /// The question and the reading options, as JSON.
    fn heading(&self) -> String {
        serde_json::json!([self.0.asked(), self.0.reading.keywords()]).to_string()
    }

    /// The answer for a `graph` that is so `named`, and with the weights and the loops of the `given` question.
    fn answer(
        &self,
        graph: &Graph,
        named: Named,
        given: Asked<'_>,
        job: &Bound<'_, Job>,
    ) -> PyResult<Answer> {
        let (archive, labels, given) = (self.0.clone(), named.labels()?, given.question()?);
        let found = graph.solve(job.py(), job.get(), move |graph, _| {
            Ok(archive.answer((graph, &labels), given))
        })?;
        let mut answer = found.map_err(unreadable)?.map_err(Rejected::new_err)?;
        answer.bounds = self.0.stated(answer.bounds);
        Ok(Answer(graph.0.clone(), answer.into()))
    }
}
