//! SciPy's sparse matrices, from the arrays that `save_npz` writes: CSR, CSC, COO, BSR and DIA.
//!
//! Every entry that is not zero is an edge. Rows and columns count from 0, and are two vertex sets
//! unless the matrix is square. Entries in one place add up, as they do in SciPy.

use arrow_array::types::{Float64Type, Int64Type};
use arrow_buffer::ScalarBuffer;
use rayon::prelude::*;

use super::lines::{check_backed, declared_count};
use crate::error::{Fault, quote};
use crate::graph::labels::Names;
use crate::graph::{Edges, Listing};
use crate::guard::damaged;
use crate::options::Request;
use crate::table::typed::casts::Texts;
use crate::table::typed::npy::Array;
use crate::{Format, Labels};

fn misfit() -> Fault {
    damaged("npz", "its arrays do not fit together")
}

fn index(array: &[i64], place: usize) -> Result<usize, Fault> {
    let index = array.get(place).and_then(|&at| usize::try_from(at).ok());
    index.ok_or_else(misfit)
}

/// Collects the entries of a matrix.
struct Entries {
    data: ScalarBuffer<f64>,
    shape: Vec<usize>,
    size: [u32; 2],
    found: Vec<([u32; 2], f64)>,
}

impl Entries {
    /// Adds the value at `place` of the data.
    fn push(&mut self, place: usize, [row, column]: [usize; 2]) -> Result<(), Fault> {
        let is_inside = row < self.size[0] as usize && column < self.size[1] as usize;
        let &value = self
            .data
            .get(place)
            .filter(|_| is_inside)
            .ok_or_else(misfit)?;
        self.found.try_reserve(1)?;
        self.found.push(([row as u32, column as u32], value));
        Ok(())
    }

    /// An edge for each place whose entries do not add up to zero.
    fn edges(mut self, keeps_values: bool) -> Result<Edges, Fault> {
        let (mut edges, mut values) = (Edges::default(), Vec::new());
        self.found.par_sort_by_key(|&(place, _)| place);
        for entries in self.found.chunk_by(|a, b| a.0 == b.0) {
            values.clear();
            values.extend(entries.iter().map(|&(_, value)| value));
            edges.push_entry(entries[0].0, values.iter().sum(), keeps_values)?;
        }
        Ok(edges)
    }

    /// CSR, or with `is_turned` CSC. In BSR each entry is a block.
    fn compressed(
        &mut self,
        starts: &[i64],
        indices: &[i64],
        is_turned: bool,
    ) -> Result<(), Fault> {
        let [height, width] = match self.shape[..] {
            [_, height, width] => [height, width],
            _ => [1, 1],
        };
        for line in 0..starts.len().saturating_sub(1) {
            let (start, end) = (index(starts, line)?, index(starts, line + 1)?);
            if start > end
                || end
                    > self
                        .shape
                        .first()
                        .copied()
                        .unwrap_or(0)
                        .min(self.data.len())
            {
                return Err(misfit());
            }
            for entry in start..end {
                let across = index(indices, entry)?.saturating_mul(width);
                for cell in 0..height * width {
                    let [row, column] = [
                        line.saturating_mul(height).saturating_add(cell / width),
                        across.saturating_add(cell % width),
                    ];
                    self.push(
                        entry * height * width + cell,
                        if is_turned {
                            [column, row]
                        } else {
                            [row, column]
                        },
                    )?;
                }
            }
        }
        Ok(())
    }

    /// Each row of the data is a diagonal, whose values stand in their own columns.
    fn diagonals(&mut self, offsets: &[i64]) -> Result<(), Fault> {
        let &[_, width] = &self.shape[..] else {
            return Err(misfit());
        };
        for place in 0..self.data.len() {
            let column = place % width;
            let &offset = offsets.get(place / width).ok_or_else(misfit)?;
            let row = usize::try_from(column as i128 - i128::from(offset));
            if let Some(row) = row
                .ok()
                .filter(|&row| row < self.size[0] as usize && column < self.size[1] as usize)
            {
                self.push(place, [row, column])?;
            }
        }
        Ok(())
    }
}

/// Reads the matrix whose arrays `find` gives by name.
pub(crate) fn read(
    find: &mut dyn FnMut(&str) -> Result<Option<Array>, Fault>,
    request: Request,
) -> Result<Listing, Fault> {
    request.refuse_table_flags(Format::Npz, [false, true])?;
    let keeps_values = request.without_choice()?.wants_values();
    let kind = match find("format")?.map(|kind| kind.items()).transpose()? {
        Some(kind) if kind.len() == 1 => Texts::of(&kind, false)?.get(0).to_vec(),
        _ => b"csr".to_vec(),
    };
    let mut array =
        |name: &str| find(name)?.ok_or_else(|| damaged("npz", format!("it has no array '{name}'")));
    let data = array("data")?;
    let mut array = |name| array(name)?.numbers::<Int64Type>();
    let shape = array("shape")?;
    if shape.len() != 2 {
        return Err(Fault::new(format!(
            "a sparse array with {} dimensions is no graph",
            shape.len()
        )));
    }
    let size = [
        declared_count(index(&shape, 0)? as u64)?,
        declared_count(index(&shape, 1)? as u64)?,
    ];
    let mut entries = Entries {
        data: data.numbers::<Float64Type>()?,
        shape: data.shape,
        size,
        found: Vec::new(),
    };
    match &kind[..] {
        b"csr" | b"csc" | b"bsr" => {
            entries.compressed(&array("indptr")?, &array("indices")?, kind == b"csc")?
        }
        b"dia" => entries.diagonals(&array("offsets")?)?,
        b"coo" => {
            let (rows, columns) = (array("row")?, array("col")?);
            (0..entries.data.len()).try_for_each(|place| {
                entries.push(place, [index(&rows, place)?, index(&columns, place)?])
            })?;
        }
        _ => {
            return Err(Fault::new(format!(
                "the sparse format {} is not read; save the matrix after tocsr()",
                quote(kind)
            )));
        }
    }
    let [rows, columns] = size.map(|count| Names::Range {
        first: 0,
        count: count as usize,
    });
    let labels = Labels::new(
        rows,
        (size[0] != size[1] || request.options.bipartite).then_some(columns),
    );
    let edges = entries.edges(keeps_values)?;
    check_backed(labels.len(), edges.ends.len())?;
    Ok(Listing::of_matrix(labels, edges))
}
