//! NumPy's arrays as tables: of numbers or strings in two dimensions, or of records in one.

mod array;

use std::ops::Range;

use arrow_array::{ArrayRef, RecordBatch, UInt64Array};
use arrow_schema::DataType;
use arrow_select::take::take;

use super::{Pieces, Source, Typed, batch_length, runs};
use crate::error::Fault;
use crate::table::{Origin, Sample};
pub(crate) use array::Array;

impl Array {
    pub fn into_table(mut self) -> Result<Typed, Fault> {
        let size = match (&self.shape[..], &self.fields[..]) {
            ([_], [_, _, ..]) => return Ok(Typed::new(RecordBatch::try_from_iter(self.fields)?)),
            ([_, _], [(_, items)]) if items.is_empty() => [0, 2],
            (&[rows, columns @ (2..)], [_]) => [rows, columns],
            (shape, _) => {
                return Err(Fault::new(format!(
                    "an array of the shape {shape:?} is no graph; save m × 2 edges, a 2 × m index or an adjacency matrix"
                )));
            }
        };
        Ok(Typed::new(Matrix {
            items: self.fields.remove(0).1,
            size,
            is_by_columns: self.is_by_columns,
            line: "row",
        }))
    }
}

struct Matrix {
    items: ArrayRef,
    /// The numbers of rows and columns.
    size: [usize; 2],
    is_by_columns: bool,
    /// What the user calls a row.
    line: &'static str,
}

impl Source for Matrix {
    fn heading(&self) -> Sample<'_> {
        let is_text = *self.items.data_type() == DataType::LargeUtf8;
        Sample {
            origin: if is_text {
                Origin::Cells
            } else {
                Origin::Array
            },
            ..Sample::default()
        }
    }

    fn width(&self) -> usize {
        self.size[1]
    }

    fn groups(&self) -> Vec<Range<usize>> {
        runs(0..self.size[0], batch_length(self.size[1])).collect()
    }

    fn column(&self, rows: Range<usize>, at: usize, length: usize) -> Result<Pieces<'_>, Fault> {
        let [height, width] = self.size;
        Ok(Box::new(runs(rows, length).map(move |run| {
            if self.is_by_columns {
                return Ok(self.items.slice(at * height + run.start, run.len()));
            }
            let places = UInt64Array::from_iter_values(run.map(|row| (row * width + at) as u64));
            Ok(take(&self.items, &places, None)?)
        })))
    }

    fn blame(&self, row: usize, fault: Fault) -> Fault {
        fault.within(&format!("{} {}", self.line, row + 1))
    }

    fn line(&self, row: usize) -> u64 {
        row as u64 + 1
    }

    fn turned(&self) -> Option<Typed> {
        Some(Typed::new(Self {
            items: self.items.clone(),
            size: [self.size[1], self.size[0]],
            is_by_columns: !self.is_by_columns,
            line: "column",
        }))
    }
}
