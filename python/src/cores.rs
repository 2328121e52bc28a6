//! Peels a graph whose edges stay in a file. Each list of neighbours is read once, when its vertex goes.

use std::fs::File;
use std::io::{Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};

use numpy::PyReadwriteArray2;
use pyo3::prelude::*;

use crate::arrays::In;
use crate::errors::invalid;

/// The most neighbours that are in memory at a time.
const PIECE: usize = 1 << 12;

/// The file has the neighbours of vertex v from `starts[v]` to `starts[v + 1]`, in four bytes each. Fills the three
/// rows of `state`, each as long as there are vertices: their core numbers, the order in which they go, and scratch.
#[pyfunction]
pub fn peel_file(
    path: PathBuf,
    starts: In<'_>,
    mut state: PyReadwriteArray2<'_, u32>,
) -> PyResult<()> {
    let (starts, state) = (starts.as_slice()?, state.as_slice_mut()?);
    let n = state.len() / 3;
    if starts.len() != n + 1 {
        return Err(invalid(
            "the state must have three rows, and a column for each vertex",
        ));
    }
    let (cores, rest) = state.split_at_mut(n);
    let (order, waiting) = rest.split_at_mut(n);
    Ok(peel(&path, starts, cores, order, waiting)?)
}

fn peel(
    path: &Path,
    starts: &[u32],
    degrees: &mut [u32],
    order: &mut [u32],
    mut waiting: &mut [u32],
) -> std::io::Result<()> {
    let (mut file, mut buffer) = (File::open(path)?, [[0; 4]; PIECE]);
    for v in 0..degrees.len() {
        (degrees[v], waiting[v]) = (starts[v + 1] - starts[v], v as u32);
    }
    let (mut gone, mut queued, mut level) = (0, 0, 0);
    while queued < order.len() {
        // A degree never falls below the level, so it ends as the core number.
        let mut kept = 0;
        for at in 0..waiting.len() {
            let v = waiting[at];
            if degrees[v as usize] == level {
                (order[queued], queued) = (v, queued + 1);
            } else if degrees[v as usize] > level {
                (waiting[kept], kept) = (v, kept + 1);
            }
        }
        waiting = &mut waiting[..kept];
        while gone < queued {
            let [start, end] = [0, 1].map(|next| starts[order[gone] as usize + next] as usize);
            file.seek(SeekFrom::Start(4 * start as u64))?;
            for first in (start..end).step_by(PIECE) {
                let piece = &mut buffer[..PIECE.min(end - first)];
                file.read_exact(piece.as_flattened_mut())?;
                for w in piece.iter().copied().map(u32::from_ne_bytes) {
                    let degree = &mut degrees[w as usize];
                    if *degree > level {
                        *degree -= 1;
                        if *degree == level {
                            (order[queued], queued) = (w, queued + 1);
                        }
                    }
                }
            }
            gone += 1;
        }
        level += 1;
    }
    Ok(())
}
