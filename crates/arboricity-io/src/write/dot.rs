//! Graphviz DOT.
//!
//! In a quoted name a backslash stands for itself, unless it is the last of an odd run before a quote
//! or a line end. A label that has such a run is written in angle brackets, where nothing is escaped.

use std::io::{self, Write};

use super::rows::{self, Line};
use super::{Attributes, Edges, Number, refusal};
use crate::Labels;
use crate::error::quote;

/// Sets a file apart from those of format version 1, which doubled every backslash.
const MARK: &str = "// Backslashes in names stand for themselves.";

pub(super) fn edges(table: &Edges, out: &mut (dyn Write + Send)) -> io::Result<()> {
    let labels = table.labels;
    let (keyword, link) = if table.directed {
        ("digraph", " -> ")
    } else {
        ("graph", " -- ")
    };
    if has_backslashes(labels)? {
        writeln!(out, "{MARK}")?;
    }
    writeln!(out, "{keyword} {{")?;
    rows::write(out, labels.len(), |vertex, line| {
        close(
            table.nodes.of(vertex),
            name(labels, vertex as u32, line.text("  ")),
        );
    })?;
    rows::write(out, table.ends.len(), |row, line| {
        let [u, v] = table.ends[row];
        name(labels, u, line.text("  ")).text(link);
        close(table.columns.of(row), name(labels, v, line));
    })?;
    writeln!(out, "}}")
}

/// Real numbers are left out, since Graphviz lays out by `weight` and wants that whole.
fn close(attributes: impl Attributes, line: &mut Line) {
    for (name, value) in attributes.filter(|own| matches!(own.1, Number::Whole(_))) {
        line.text(" [").text(name).char('=').value(value).char(']');
    }
    line.text(";\n");
}

/// Whether any label has a backslash. One that DOT cannot hold is an error.
fn has_backslashes(labels: &Labels) -> io::Result<bool> {
    let words = if labels.is_numeric() {
        0
    } else {
        labels.len() as u32
    };
    let mut found = false;
    for label in (0..words)
        .map(|vertex| labels.get(vertex))
        .filter(|label| label.contains('\\'))
    {
        if !fits_quotes(&label) && !fits_brackets(&label) {
            return Err(refusal(format!(
                "DOT cannot hold the label {}; choose another format",
                quote(&*label)
            )));
        }
        found = true;
    }
    Ok(found)
}

fn fits_quotes(label: &str) -> bool {
    let ends_evenly =
        |piece: &str| (piece.len() - piece.trim_end_matches('\\').len()).is_multiple_of(2);
    label.split(['"', '\r', '\n']).all(ends_evenly)
}

fn fits_brackets(label: &str) -> bool {
    let step =
        |depth: usize, c| depth.checked_add_signed(isize::from(c == '<') - isize::from(c == '>'));
    label.chars().try_fold(0, step) == Some(0)
}

fn name<'l>(labels: &Labels, vertex: u32, line: &'l mut Line) -> &'l mut Line {
    if labels.is_numeric() {
        return line.char('"').label(labels, vertex, |_, _| ()).char('"');
    }
    let label = labels.get(vertex);
    if fits_quotes(&label) {
        line.char('"').text(&label.replace('"', "\\\"")).char('"')
    } else {
        line.char('<').text(&label).char('>')
    }
}
