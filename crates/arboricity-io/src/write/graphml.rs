//! GraphML, with each label as its node's id.

use std::io::{self, Write};

use super::xml::{self, escape};
use super::{Edges, rows};

pub(super) fn edges(table: &Edges, out: &mut (dyn Write + Send)) -> io::Result<()> {
    let labels = table.labels;
    xml::check(labels)?;
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(
        out,
        r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns">"#
    )?;
    for (name, _) in &table.columns {
        writeln!(
            out,
            r#"  <key id="{name}" for="edge" attr.name="{name}" attr.type="long"/>"#
        )?;
    }
    let kind = if table.directed {
        "directed"
    } else {
        "undirected"
    };
    writeln!(out, r#"  <graph edgedefault="{kind}">"#)?;
    rows::write(out, labels.len(), |vertex, line| {
        line.text(r#"    <node id=""#)
            .label(labels, vertex as u32, escape)
            .text("\"/>\n");
    })?;
    rows::write(out, table.ends.len(), |row, line| {
        let [u, v] = table.ends[row];
        line.text(r#"    <edge source=""#).label(labels, u, escape);
        line.text(r#"" target=""#)
            .label(labels, v, escape)
            .text("\">");
        for (name, value) in table.values(row) {
            line.text(r#"<data key=""#)
                .text(name)
                .text("\">")
                .number(value)
                .text("</data>");
        }
        line.text("</edge>\n");
    })?;
    writeln!(out, "  </graph>\n</graphml>")
}
