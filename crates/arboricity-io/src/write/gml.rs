//! GML, in 7-bit ASCII as its specification asks.

use std::io::{self, Write};

use super::rows::{self, Line};
use super::{Attributes, Edges};

pub(super) fn edges(table: &Edges, out: &mut (dyn Write + Send)) -> io::Result<()> {
    writeln!(out, "graph [\n  directed {}", u8::from(table.directed))?;
    if table.multi {
        writeln!(out, "  multigraph 1")?;
    }
    rows::write(out, table.labels.len(), |vertex, line| {
        line.text("  node [ id ").number(vertex);
        line.text(" label \"")
            .label(table.labels, vertex as u32, escape)
            .char('"');
        close(table.nodes.of(vertex), line);
    })?;
    rows::write(out, table.ends.len(), |row, line| {
        let [u, v] = table.ends[row];
        line.text("  edge [ source ")
            .number(u)
            .text(" target ")
            .number(v);
        close(table.columns.of(row), line);
    })?;
    writeln!(out, "]")
}

fn close(attributes: impl Attributes, line: &mut Line) {
    for (name, value) in attributes {
        line.char(' ').text(name).char(' ').value(value);
    }
    line.text(" ]\n");
}

fn escape(label: &str, line: &mut Line) {
    for c in label.chars() {
        match c {
            ' '..='~' if c != '&' && c != '"' => line.char(c),
            _ => line.reference(c),
        };
    }
}
