//! Data frames: the reader's rules for their ends and coordinates, and the numbering of their strings on all threads.

use std::ffi::CStr;
use std::ops::Range;

use arboricity_io::frame::{self, Head};
use arrow_array::cast::AsArray;
use arrow_array::ffi_stream::{FFI_ArrowArrayStream, RecordBatchStreamReader};
use arrow_array::{Array, RecordBatch};
use pyo3::prelude::*;
use pyo3::types::{PyCapsule, PyList, PyString};

use crate::arrays::{In, PairsOut, pairs_out, texts};
use crate::errors::invalid;
use crate::job::Job;
use crate::memory::exhausted;

const STREAM: &CStr = c"arrow_array_stream";

/// The labels in their order of appearance, and the ends of each row.
type Numbered<'py> = (Bound<'py, PyList>, PairsOut<'py>);

/// The columns of the ends, and the doubts about that choice.
#[pyfunction]
pub fn find_ends(
    names: Vec<String>,
    rows: Vec<Vec<String>>,
    is_whole: bool,
    times: Vec<usize>,
) -> PyResult<([usize; 2], Vec<String>)> {
    let mut head = Head::default();
    (head.names, head.rows, head.is_whole, head.times) = (names, rows, is_whole, times);
    let (ends, notes) = head.ends().map_err(invalid)?;
    let doubts = notes.into_iter().filter(|note| note.is_warning);
    Ok((ends, doubts.map(|note| note.text).collect()))
}

/// The columns of the two coordinates, if their `names` say so.
#[pyfunction]
pub fn find_axes(names: Vec<String>) -> Option<[usize; 2]> {
    frame::axes(&names)
}

/// Two columns of strings that any thread may read.
trait Strings: Send + Sync + 'static {
    fn len(&self) -> usize;

    /// The sources (0) or the targets (1) of some rows.
    fn cells(&self, side: usize, rows: Range<usize>) -> Vec<&str>;
}

fn number<'py>(strings: impl Strings, job: &Bound<'py, Job>) -> PyResult<Numbered<'py>> {
    let work = move |_: &_| {
        frame::number(strings.len(), |rows| {
            [0, 1].map(|side| strings.cells(side, rows.clone()))
        })
    };
    let py = job.py();
    let (labels, ends) = job.get().run(py, work)?.map_err(invalid)?;
    Ok((
        texts(py, labels.len(), |vertex| labels.get(vertex))?,
        pairs_out(py, ends)?,
    ))
}

/// The batches of an Arrow table, and the row at which each ends.
struct Batches {
    batches: Vec<RecordBatch>,
    limits: Vec<usize>,
}

impl Strings for Batches {
    fn len(&self) -> usize {
        self.limits.last().copied().unwrap_or(0)
    }

    fn cells(&self, side: usize, mut rows: Range<usize>) -> Vec<&str> {
        let mut cells = Vec::with_capacity(rows.len());
        while !rows.is_empty() {
            let at = self.limits.partition_point(|&limit| limit <= rows.start);
            let (column, end) = (self.batches[at].column(side), self.limits[at].min(rows.end));
            let first = self.limits[at] - column.len();
            let own = rows.start - first..end - first;
            if let Some(column) = column.as_string_view_opt() {
                cells.extend(own.map(|row| column.value(row)));
            } else if let Some(column) = column.as_string_opt::<i64>() {
                cells.extend(own.map(|row| column.value(row)));
            } else {
                let column = column.as_string::<i32>();
                cells.extend(own.map(|row| column.value(row)));
            }
            rows.start = end;
        }
        cells
    }
}

/// Numbers an Arrow table of two string columns, without a copy. It gives `None` if a cell is null.
#[pyfunction]
pub fn number_arrow<'py>(
    table: &Bound<'py, PyAny>,
    job: &Bound<'py, Job>,
) -> PyResult<Option<Numbered<'py>>> {
    let capsule = table.call_method0("__arrow_c_stream__")?;
    let pointer = capsule.cast::<PyCapsule>()?.pointer_checked(Some(STREAM))?;
    // SAFETY: a capsule of this name holds a stream of the Arrow C interface. It is moved out, and
    // the capsule is left with a released one, as that interface asks.
    let stream = unsafe { FFI_ArrowArrayStream::from_raw(pointer.as_ptr().cast()) };
    let batches: Vec<RecordBatch> = RecordBatchStreamReader::try_new(stream)
        .and_then(Iterator::collect)
        .map_err(invalid)?;
    let mut columns = batches.iter().flat_map(RecordBatch::columns);
    if columns.any(|column| column.null_count() > 0) {
        return Ok(None);
    }
    let limit = |rows: &mut usize, batch: &RecordBatch| {
        *rows += batch.num_rows();
        Some(*rows)
    };
    let limits = batches.iter().scan(0, limit).collect();
    number(Batches { batches, limits }, job).map(Some)
}

/// The strings of one column, copied end to end.
struct Joined {
    text: String,
    /// Where each begins, and where the last ends.
    starts: Vec<usize>,
}

impl Joined {
    /// `None` unless every cell is a plain string that UTF-8 can hold.
    fn new(py: Python<'_>, cells: &In<'_, Py<PyAny>>) -> PyResult<Option<Self>> {
        let cells = cells.as_array();
        let (mut text, mut starts) = (String::new(), vec![0]);
        starts.try_reserve(cells.len()).map_err(|_| exhausted())?;
        for cell in cells {
            let cell = cell.bind(py).cast_exact::<PyString>().ok();
            let Some(cell) = cell.and_then(|cell| cell.to_str().ok()) else {
                return Ok(None);
            };
            text.try_reserve(cell.len()).map_err(|_| exhausted())?;
            text.push_str(cell);
            starts.push(text.len());
        }
        Ok(Some(Self { text, starts }))
    }
}

impl Strings for [Joined; 2] {
    fn len(&self) -> usize {
        self[0].starts.len().min(self[1].starts.len()) - 1
    }

    fn cells(&self, side: usize, rows: Range<usize>) -> Vec<&str> {
        let Joined { text, starts } = &self[side];
        rows.map(|row| &text[starts[row]..starts[row + 1]])
            .collect()
    }
}

/// Numbers two arrays of objects, if all of those are strings.
#[pyfunction]
pub fn number_strings<'py>(
    sources: In<'py, Py<PyAny>>,
    targets: In<'py, Py<PyAny>>,
    job: &Bound<'py, Job>,
) -> PyResult<Option<Numbered<'py>>> {
    let py = job.py();
    match (Joined::new(py, &sources)?, Joined::new(py, &targets)?) {
        (Some(sources), Some(targets)) => number([sources, targets], job).map(Some),
        _ => Ok(None),
    }
}
