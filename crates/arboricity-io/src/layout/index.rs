//! The 2 × m index of PyTorch Geometric and NumPy: a row of sources above a row of targets.
//!
//! Two edges with many extra columns have the same shape. They differ in that an index draws both
//! rows from one set of values, uses a vertex again and again, and seldom makes a loop.

use std::borrow::Cow;

use super::profile::{Column, Pairing, are_distinct, is_numeric};
use super::{CLEAR, OPEN, points};
use crate::bytes::decode;
use crate::names::{self, Name, Strength, counts_up};
use crate::table::{Origin, Sample};

/// Where the index begins, behind the column numbers and row names that pandas adds.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    pub first_row: usize,
    pub first_column: usize,
    /// Whether a header or the rows' names say what it is.
    is_marked: bool,
}

pub(super) fn frame(sample: &Sample) -> Frame {
    let rows = &sample.rows;
    let has_corner = rows.len() > 2 && rows[0].len() > 2 && rows[0][0].is_empty();
    let is_numbered = sample.origin != Origin::Array
        && rows.len() > 2
        && counts_up(&rows[0][usize::from(has_corner)..]);
    let first_row = usize::from(is_numbered || sample.origin == Origin::Schema);
    let data = &rows[first_row..];
    let heads: Vec<Name> = data
        .iter()
        .take(3)
        .map(|row| Name::new(&decode(&row[0])))
        .collect();
    let is_marked = is_numbered && has_corner
        || names::pairs(&heads)
            .iter()
            .any(|pair| pair.strength < Strength::Weak);
    let has_names = are_distinct(data.iter().map(|row| &*row[0]))
        && data
            .iter()
            .all(|row| row.len() > 1 && !is_numeric(&row[0]) && is_numeric(&row[1]));
    Frame {
        first_row,
        first_column: usize::from(is_marked || has_names),
        is_marked,
    }
}

pub(super) fn judge(sample: &Sample) -> Option<(Frame, f64)> {
    let frame = (sample.is_whole && (2..=4).contains(&sample.rows.len())).then(|| frame(sample))?;
    let rows = &sample.rows[frame.first_row..];
    if !(2..=3).contains(&rows.len()) || rows.iter().any(|row| row.len() != rows[0].len()) {
        return None;
    }
    let cells = |row: usize| {
        rows[row][frame.first_column..]
            .iter()
            .take(1000)
            .map(Cow::as_ref)
    };
    let [sources, targets] = [0, 1].map(|row| Column::new(cells(row)));
    let graph = Pairing::new(&sources, &targets);
    let is_binary = sources.is_whole() && sources.largest().max(targets.largest()) <= 1.0;
    let are_labels = sources.may_hold_labels()
        && sources.kind == targets.kind
        && (sources.is_whole() || sources.numbers.len() < graph.rows / 2);
    if sample.origin == Origin::Array
        && rows.len() == 2
        && are_labels
        && !(is_binary && graph.rows > 2)
    {
        let is_same_either_way = graph.rows == 2 && rows[0][1] == rows[1][0];
        return (!is_same_either_way)
            .then_some((frame, if graph.rows == 2 { OPEN } else { CLEAR }));
    }
    if !are_labels
        || is_binary
        || graph.rows < 3
        || 5 * graph.loops > graph.rows
        || 2 * graph.repeats() > graph.rows
    {
        return None;
    }
    let is_connected = graph.vertices() <= graph.rows + 1;
    let score = graph.rows as f64 / 2.0 - 4.5
        + points([
            (is_connected && graph.shares(), 2.5),
            (is_connected && graph.repeats() == 0 && graph.rows > 5, 2.0),
            (is_connected && frame.is_marked, 6.0),
            (is_connected && rows.iter().any(|row| row[0] == row[1]), 1.0),
            (rows.len() == 3, -1.5),
            // A time among small ids
            (sources.largest() > 1e8 && sources.numbers[0] < 1e6, -3.0),
        ]);
    Some((frame, score))
}
