//! A table of the user's own coordinates.

use std::path::Path;

use super::rows::for_each_cells;
use crate::error::{Fault, quote};
use crate::graph::positions::{axis, coordinate};
use crate::{Labels, Result};

/// What a column of labels may be called, the likeliest first.
const NAMES: [&str; 5] = ["vertex", "id", "node", "name", "label"];

/// Reads a point for each of the vertices with these `labels`, from rows of a label and two numbers. Rows for other
/// labels are passed over. A header may name the columns `x` and `y`, or `longitude` and `latitude`, in any order and
/// among others.
pub fn read_positions(path: impl AsRef<Path>, labels: &Labels) -> Result<Vec<[f64; 2]>> {
    let mut rows: Vec<Vec<String>> = Vec::new();
    for_each_cells(path.as_ref(), 3, None, |cells| {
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
    let fields = match words[..] {
        // The coordinates of the DIMACS challenges.
        ["v", _, _, _] if is_known(&words[1..2]) => words[1..].to_vec(),
        [ref label @ .., x, y] if is_known(label) && coordinate(x).and(coordinate(y)).is_some() => {
            return vec![label.join(" "), x.to_owned(), y.to_owned()];
        }
        _ if line.contains(';') => line.split(';').map(str::trim).collect(),
        _ if line.contains(',') => line.split(',').map(str::trim).collect(),
        _ => words,
    };
    fields
        .into_iter()
        .map(|field| field.trim_matches('"').to_owned())
        .collect()
}

fn points(rows: &[Vec<String>], labels: &Labels) -> Result<Vec<[f64; 2]>, Fault> {
    let header = rows.first().map_or(&[][..], Vec::as_slice);
    let named = |wanted| header.iter().position(|name| axis(name) == Some(wanted));
    let vertex = |row: &[String], column: usize| labels.find(row.get(column)?);
    let (column, axes, rows) = match named(0).zip(named(1)) {
        Some((x, y)) => {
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
                    Fault::new("there is no column of labels beside the coordinates")
                })?,
                [x, y],
                &rows[1..],
            )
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
                "expected two numbers for the position of {label}"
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
