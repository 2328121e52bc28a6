//! Graphviz DOT.

use std::io::{self, Write};

use super::Edges;
use super::rows::{self, Line};

pub(super) fn edges(table: &Edges, out: &mut (dyn Write + Send)) -> io::Result<()> {
    let labels = table.labels;
    let (keyword, link) = if table.directed {
        ("digraph", "\" -> \"")
    } else {
        ("graph", "\" -- \"")
    };
    writeln!(out, "{keyword} {{")?;
    rows::write(out, labels.len(), |vertex, line| {
        line.text("  \"")
            .label(labels, vertex as u32, escape)
            .text("\";\n");
    })?;
    rows::write(out, table.ends.len(), |row, line| {
        let [u, v] = table.ends[row];
        line.text("  \"")
            .label(labels, u, escape)
            .text(link)
            .label(labels, v, escape)
            .char('"');
        for (name, value) in table.values(row) {
            line.text(" [").text(name).char('=').number(value).char(']');
        }
        line.text(";\n");
    })?;
    writeln!(out, "}}")
}

fn escape(label: &str, line: &mut Line) {
    for c in label.chars() {
        if matches!(c, '"' | '\\') {
            line.char('\\');
        }
        line.char(c);
    }
}
