//! Node-link JSON, as NetworkX reads it.

use std::io::{self, Write};

use super::Edges;
use super::rows::{self, Line};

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
            .label(labels, vertex as u32, escape)
            .text(r#""}"#);
    })?;
    write!(out, "\n], \"edges\": [")?;
    rows::write(out, table.ends.len(), |row, line| {
        let [u, v] = table.ends[row];
        line.text(before(row))
            .text(r#"{"source": ""#)
            .label(labels, u, escape);
        line.text(r#"", "target": ""#)
            .label(labels, v, escape)
            .char('"');
        for (name, value) in table.values(row) {
            line.text(", \"").text(name).text("\": ").number(value);
        }
        line.char('}');
    })?;
    writeln!(out, "\n]}}")
}

fn escape(label: &str, line: &mut Line) {
    let quoted = serde_json::Value::from(label).to_string();
    line.text(&quoted[1..quoted.len() - 1]);
}
