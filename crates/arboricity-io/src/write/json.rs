//! Node-link JSON, as NetworkX reads it.

use std::io::{self, Write};

use super::rows::{self, Line};
use super::{Attributes, Edges};

pub(super) fn edges(table: &Edges, out: &mut (dyn Write + Send)) -> io::Result<()> {
    let Edges {
        labels,
        directed,
        multi,
        ..
    } = *table;
    let before = |row| if row == 0 { "\n" } else { ",\n" };
    write!(
        out,
        r#"{{"directed": {directed}, "multigraph": {multi}, "graph": {{}}, "nodes": ["#
    )?;
    rows::write(out, labels.len(), |vertex, line| {
        line.text(before(vertex))
            .text(r#"{"id": ""#)
            .label(labels, vertex as u32, escape);
        close(table.nodes.of(vertex), line);
    })?;
    write!(out, "\n], \"edges\": [")?;
    rows::write(out, table.ends.len(), |row, line| {
        let [u, v] = table.ends[row];
        line.text(before(row))
            .text(r#"{"source": ""#)
            .label(labels, u, escape);
        line.text(r#"", "target": ""#).label(labels, v, escape);
        close(table.columns.of(row), line);
    })?;
    writeln!(out, "\n]}}")
}

/// Ends the last label of an object, and then that.
fn close(attributes: impl Attributes, line: &mut Line) {
    line.char('"');
    for (name, value) in attributes {
        line.text(", \"").text(name).text("\": ").value(value);
    }
    line.char('}');
}

fn escape(label: &str, line: &mut Line) {
    let quoted = serde_json::Value::from(label).to_string();
    line.text(&quoted[1..quoted.len() - 1]);
}
