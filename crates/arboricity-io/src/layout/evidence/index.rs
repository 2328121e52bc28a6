//! The 2 × m index of PyTorch Geometric and NumPy: a row of sources above a row of targets.
//!
//! Two edges with many extra columns have the same shape. They differ in that an index draws both
//! rows from one set of values, uses a vertex again and again, and seldom makes a loop.

use std::borrow::Cow;

use super::names::{self, Name};
use super::profile::{Column, Pairing, are_distinct, counts_up, is_numeric};
use crate::bytes::decode;
use crate::layout::Fit;
use crate::table::{Origin, Sample};

/// Where the index begins, behind the column numbers and row names that pandas adds.
#[derive(Clone, Copy)]
pub(crate) struct Frame {
    pub first_row: usize,
    pub first_column: usize,
    /// Whether a header or the rows' names say what it is.
    is_marked: bool,
}

pub(crate) fn frame(sample: &Sample) -> Frame {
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
            .any(|pair| pair.strength < names::Strength::Weak);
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

pub(crate) fn judge(sample: &Sample) -> Option<(Frame, Fit)> {
    if !sample.is_whole || !(2..=4).contains(&sample.rows.len()) {
        return None;
    }
    let frame = frame(sample);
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
        return (!is_same_either_way).then_some((
            frame,
            if graph.rows == 2 {
                Fit::Possible
            } else {
                Fit::Sure
            },
        ));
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
    let has_loop_as_list = rows.iter().any(|row| row[0] == row[1]);
    let fit = match (rows.len(), graph.rows) {
        (2, 20..) => Fit::Sure,
        (2, 8..) if is_connected => Fit::Sure,
        (2, 6..) if is_connected && graph.repeats() == 0 => Fit::Likely,
        (2, 6..) => Fit::Possible,
        (2, _) if is_connected && frame.is_marked => Fit::Likely,
        (2, 4..) if is_connected && graph.shares() => Fit::Possible,
        (2, 3) if is_connected && has_loop_as_list => Fit::Possible,
        (3, 8..) if is_connected || graph.rows >= 20 => Fit::Likely,
        (3, 5..) if is_connected && has_loop_as_list => Fit::Possible,
        _ => return None,
    };
    Some((frame, fit))
}
