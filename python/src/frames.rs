//! Tables in memory: the stages of the reader, for labels that stay Python's objects.

use std::ffi::CStr;
use std::sync::Arc;

use arboricity_io::frame::{self, Head, Plan};
use arrow_array::builder::LargeStringBuilder;
use arrow_array::ffi_stream::{FFI_ArrowArrayStream, RecordBatchStreamReader};
use arrow_array::{ArrayRef, RecordBatch};
use numpy::IntoPyArray;
use pyo3::prelude::*;
use pyo3::types::{PyCapsule, PyList, PyString};

use crate::arrays::{In, Out, PairsIn, PairsOut, list, pairs, pairs_out, texts};
use crate::errors::invalid;
use crate::files::{Decisions, decisions, file_labels};
use crate::job::Job;
use crate::reading::Reading;

const STREAM: &CStr = c"arrow_array_stream";

/// Labels as the reader has them.
#[pyclass(frozen, module = "arboricity._native")]
pub struct Labels(arboricity_io::Labels);

#[pymethods]
impl Labels {
    /// From distinct strings, or from an array of ascending numbers.
    #[new]
    fn new(labels: &Bound<'_, PyAny>) -> PyResult<Self> {
        match labels.extract::<In<'_>>() {
            Ok(numbers) => arboricity_io::Labels::from_numbers(list(&numbers)?)
                .ok_or_else(|| invalid("the numbers must ascend")),
            Err(_) => file_labels(&labels.extract::<Vec<String>>()?),
        }
        .map(Self)
    }
}

/// The labels, the ends of each row, and the labels again for [`settle`].
type Numbered<'py> = (Bound<'py, PyList>, PairsOut<'py>, Labels);

/// The format of a table. For an edge list also the columns of the ends, of the weights and of a matrix's entries.
type Planned = (&'static str, [usize; 2], Option<usize>, Option<usize>);

#[derive(FromPyObject)]
pub struct Sample {
    names: Vec<String>,
    rows: Vec<Vec<String>>,
    is_whole: bool,
    times: Vec<usize>,
    levels: usize,
}

#[pyfunction]
pub fn plan(sample: Sample, ends: Option<[usize; 2]>, reading: Reading) -> PyResult<Planned> {
    let mut head = Head::default();
    (head.names, head.rows, head.is_whole) = (sample.names, sample.rows, sample.is_whole);
    (head.times, head.index, head.ends) = (sample.times, sample.levels, ends);
    Ok(match head.plan(&reading.0).map_err(invalid)? {
        Plan::Edges {
            ends,
            weights,
            entries,
        } => ("edgelist", ends, weights, entries),
        Plan::Other(format) => (format.name(), [0, 1], None, None),
    })
}

/// The columns of the two coordinates, if their `names` say so.
#[pyfunction]
pub fn find_axes(names: Vec<String>) -> Option<[usize; 2]> {
    frame::axes(&names)
}

fn numbered(
    py: Python<'_>,
    (labels, ends): (arboricity_io::Labels, Vec<[u32; 2]>),
) -> PyResult<Numbered<'_>> {
    let names = texts(py, labels.len(), |vertex| labels.get(vertex))?;
    Ok((names, pairs_out(py, ends)?, Labels(labels)))
}

fn number<'py>(batches: Vec<RecordBatch>, job: &Bound<'py, Job>) -> PyResult<Numbered<'py>> {
    let found = job.get().run(job.py(), move |_| frame::number(&batches))?;
    numbered(job.py(), found.map_err(invalid)?)
}

/// Numbers an Arrow table of two string columns, without a copy.
#[pyfunction]
pub fn number_arrow<'py>(
    table: &Bound<'py, PyAny>,
    job: &Bound<'py, Job>,
) -> PyResult<Numbered<'py>> {
    let capsule = table.call_method0("__arrow_c_stream__")?;
    let pointer = capsule.cast::<PyCapsule>()?.pointer_checked(Some(STREAM))?;
    // SAFETY: a capsule of this name holds a stream of the Arrow C interface. It is moved out, and
    // the capsule is left with a released one, as that interface asks.
    let stream = unsafe { FFI_ArrowArrayStream::from_raw(pointer.as_ptr().cast()) };
    let batches = RecordBatchStreamReader::try_new(stream).and_then(Iterator::collect);
    number(batches.map_err(invalid)?, job)
}

/// The column, unless a cell is not a plain string that UTF-8 can hold.
fn strings(py: Python<'_>, cells: &In<'_, Py<PyAny>>) -> Option<ArrayRef> {
    let mut column = LargeStringBuilder::new();
    for cell in cells.as_array() {
        column.append_value(cell.bind(py).cast_exact::<PyString>().ok()?.to_str().ok()?);
    }
    Some(Arc::new(column.finish()))
}

/// Numbers two arrays of objects, if all of those are strings.
#[pyfunction]
pub fn number_strings<'py>(
    sources: In<'py, Py<PyAny>>,
    targets: In<'py, Py<PyAny>>,
    job: &Bound<'py, Job>,
) -> PyResult<Option<Numbered<'py>>> {
    let Some((sources, targets)) = strings(job.py(), &sources).zip(strings(job.py(), &targets))
    else {
        return Ok(None);
    };
    let batch = RecordBatch::try_from_iter([("source", sources), ("target", targets)]);
    number(vec![batch.map_err(invalid)?], job).map(Some)
}

/// The new labels and the new ends of the `rows`, if they change, and what was decided.
#[pyfunction]
pub fn settle<'py>(
    labels: &Labels,
    rows: PairsIn<'py>,
    table: (bool, Option<[String; 2]>),
    reading: Reading,
    job: &Job,
) -> PyResult<(Option<Numbered<'py>>, Decisions)> {
    let (py, labels, rows) = (rows.py(), labels.0.clone(), pairs(&rows)?);
    let found = job
        .run(py, move |_| frame::settle(labels, rows, table, &reading.0))?
        .map_err(invalid)?;
    let second_side = found
        .changed
        .as_ref()
        .and_then(|(labels, _)| labels.second_side());
    let changed = found
        .changed
        .map(|changed| numbered(py, changed))
        .transpose()?;
    Ok((changed, decisions(second_side, found.settled, found.notes)))
}

/// The numbers that these `cells` spell.
#[pyfunction]
pub fn amounts(py: Python<'_>, cells: Vec<String>, reading: Reading) -> PyResult<Out<'_, f64>> {
    Ok(frame::amounts(&cells, &reading.0)
        .map_err(invalid)?
        .into_pyarray(py))
}

/// The weight of each edge from those of its rows, and what was done in words.
#[pyfunction]
pub fn merge<'py>(
    rows: PairsIn<'py>,
    values: In<'py, f64>,
    edge_of_row: In<'py>,
    reading: Reading,
    job: &Job,
) -> PyResult<(Out<'py, f64>, &'static str)> {
    let (py, rows, values, edges) = (
        rows.py(),
        pairs(&rows)?,
        list(&values)?,
        list(&edge_of_row)?,
    );
    let (weights, note) = job.run(py, move |_| {
        frame::merge(&rows, &values, &edges, &reading.0)
    })?;
    Ok((weights.into_pyarray(py), note))
}
