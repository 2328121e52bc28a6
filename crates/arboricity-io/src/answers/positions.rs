//! A table of the user's own coordinates.

use std::path::Path;

use super::Saved;
use crate::error::{Fault, quote};
use crate::graph::positions::{axes, coordinate};
use crate::table::text::Dialect;
use crate::table::{Row, decoded};
use crate::{Labels, Result};

/// What a column of labels may be called, the likeliest first.
const NAMES: [&str; 5] = ["vertex", "id", "node", "name", "label"];

/// Reads a point for each of the vertices with these `labels`, from rows of a label and two numbers. Rows for other
/// labels are passed over. A header may name the columns `x` and `y`, or `longitude` and `latitude`, in any order and
/// among others.
pub fn read_positions(path: impl AsRef<Path>, labels: &Labels) -> Result<Vec<[f64; 2]>> {
    let mut rows: Vec<Vec<String>> = Vec::new();
    Saved::open(&path)?.for_each_cells(3, &Labels::numbered(0, 0), |cells| {
        rows.push(match cells.row.len() {
            1 => fields(&cells.label(0), labels),
            count => (0..count)
                .map(|column| cells.label(column).into_owned())
                .collect(),
        });
        Ok(())
    })?;
    points(&rows, labels).map_err(|fault| fault.in_file(&path.as_ref().display().to_string()))
}

/// The fields of a `line` that its file's separator has not split.
fn fields(line: &str, labels: &Labels) -> Vec<String> {
    let words: Vec<&str> = line.split_ascii_whitespace().collect();
    let is_known = |words: &[&str]| labels.find(&words.join(" ")).is_some();
    match words[..] {
        // The coordinates of the DIMACS challenges.
        ["v", label, x, y] if is_known(&[label]) => return [label, x, y].map(String::from).into(),
        [ref label @ .., x, y] if is_known(label) && coordinate(x).and(coordinate(y)).is_some() => {
            return vec![label.join(" "), x.to_owned(), y.to_owned()];
        }
        _ => {}
    }
    let split = |separator| {
        let mut row = Row::new();
        Dialect::new(separator)
            .take_row(&mut line.as_bytes(), &mut row)
            .ok()?;
        (row.len() > 1).then(|| decoded(&row))
    };
    [Some(b';'), Some(b','), None]
        .into_iter()
        .find_map(split)
        .unwrap_or_default()
}

fn points(rows: &[Vec<String>], labels: &Labels) -> Result<Vec<[f64; 2]>, Fault> {
    let mut header = rows.first().cloned().unwrap_or_default();
    // R leaves the column of row names out of its header.
    if axes(&header).is_some() && rows.get(1).is_some_and(|row| row.len() == header.len() + 1) {
        header.insert(0, String::new());
    }
    let vertex = |row: &[String], column: usize| labels.find(row.get(column)?);
    let (column, axes, rows) = match axes(&header) {
        Some([x, y]) => {
            let rank = |name: &String| {
                NAMES
                    .iter()
                    .position(|own| own.eq_ignore_ascii_case(name))
                    .unwrap_or(NAMES.len())
            };
            let fit = |&column: &usize| {
                let known = rows[1..].iter().filter(|row| vertex(row, column).is_some());
                (
                    std::cmp::Reverse(known.count().min(labels.len())),
                    rank(&header[column]),
                )
            };
            let column = (0..header.len())
                .filter(|column| ![x, y].contains(column))
                .min_by_key(fit);
            (
                column.ok_or_else(|| {
                    Fault::new("there is no column of labels beside the coordinates; in pandas, call reset_index() first")
                })?,
                [x, y],
                &rows[1..],
            )
        }
        None if header.len() > 3
            && header[1..3].iter().any(|cell| coordinate(cell).is_none())
            && rows[1..].iter().all(|row| row.len() == header.len()) =>
        {
            return Err(Fault::new(
                "the header does not say which columns are the coordinates; call them x and y",
            ));
        }
        None => (0, [1, 2], rows),
    };
    let mut points = vec![None; labels.len()];
    for (row, vertex) in rows
        .iter()
        .filter_map(|row| Some((row, vertex(row, column)?)))
    {
        let label = quote(&row[column]);
        let [Some(x), Some(y)] = axes.map(|axis| coordinate(row.get(axis)?)) else {
            return Err(Fault::new(format!(
                "expected two numbers for the position of {label}, such as 3.5 and -2"
            )));
        };
        if points[vertex as usize]
            .replace([x, y])
            .is_some_and(|earlier| earlier != [x, y])
        {
            return Err(Fault::new(format!("vertex {label} has two positions")));
        }
    }
    let missing = |vertex| {
        Fault::new(format!(
            "vertex {} has no position",
            quote(&*labels.get(vertex))
        ))
    };
    (0..)
        .zip(points)
        .map(|(vertex, point)| point.ok_or_else(|| missing(vertex)))
        .collect()
}
