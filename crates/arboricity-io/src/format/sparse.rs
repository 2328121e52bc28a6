//! SciPy's sparse matrices, from the arrays that `save_npz` writes: CSR, CSC, COO, BSR and DIA.
//!
//! Every entry that is not zero is an edge. Rows and columns count from 0, and are two vertex sets
//! unless the matrix is square.

use super::lines::{check_backed, declared_count};
use crate::error::{Fault, quote};
use crate::graph::labels::Names;
use crate::graph::{Edges, Listing};
use crate::guard::damaged;
use crate::options::Request;
use crate::table::npy::Array;
use crate::table::typed::Cell;
use crate::{Format, Labels};

fn misfit() -> Fault {
    damaged("npz", "its arrays do not fit together")
}

fn whole(array: &Array, place: usize) -> Result<i128, Fault> {
    match (place < array.len()).then(|| array.get(place)) {
        Some(Cell::Whole(whole)) => Ok(whole),
        _ => Err(misfit()),
    }
}

fn index(array: &Array, place: usize) -> Result<usize, Fault> {
    usize::try_from(whole(array, place)?).map_err(|_| misfit())
}

/// Collects the entries of a matrix.
struct Entries {
    data: Array,
    size: [u32; 2],
    keeps_values: bool,
    edges: Edges,
}

impl Entries {
    /// Adds the value at `place` of the data.
    fn push(&mut self, place: usize, [row, column]: [usize; 2]) -> Result<(), Fault> {
        let is_inside = place < self.data.len()
            && row < self.size[0] as usize
            && column < self.size[1] as usize;
        let value = match is_inside.then(|| self.data.get(place)) {
            Some(Cell::Whole(whole)) => whole as f64,
            Some(Cell::Real(real)) => real,
            _ => return Err(misfit()),
        };
        self.edges
            .push_entry([row as u32, column as u32], value, self.keeps_values)
    }

    /// CSR, or with `is_turned` CSC. In BSR each entry is a block.
    fn compressed(
        &mut self,
        starts: &Array,
        indices: &Array,
        is_turned: bool,
    ) -> Result<(), Fault> {
        let [height, width] = match self.data.shape[..] {
            [_, height, width] => [height, width],
            _ => [1, 1],
        };
        for line in 0..starts.len().saturating_sub(1) {
            let (start, end) = (index(starts, line)?, index(starts, line + 1)?);
            if start > end
                || end
                    > self
                        .data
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
    fn diagonals(&mut self, offsets: &Array) -> Result<(), Fault> {
        let &[_, width] = &self.data.shape[..] else {
            return Err(misfit());
        };
        for place in 0..self.data.len() {
            let column = place % width;
            let row = usize::try_from(column as i128 - whole(offsets, place / width)?);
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
    let kind = find("format")?
        .filter(|kind| kind.len() == 1)
        .map_or(b"csr".to_vec(), |kind| kind.get(0).into_text().into_owned());
    let mut array =
        |name: &str| find(name)?.ok_or_else(|| damaged("npz", format!("it has no array '{name}'")));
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
        data: array("data")?,
        size,
        keeps_values,
        edges: Edges::default(),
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
    check_backed(labels.len(), entries.edges.ends.len())?;
    Ok(Listing::of_matrix(labels, entries.edges))
}
