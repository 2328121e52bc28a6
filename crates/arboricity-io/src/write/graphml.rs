//! GraphML, with each label as its node's id.

use std::io::{self, Write};

use super::rows::{self, Line};
use super::xml::{self, escape};
use super::{Attributes, Edges};

/// Sets the keys of vertices apart from those of edges.
const NODE: &str = "node_";

pub(super) fn edges(table: &Edges, out: &mut (dyn Write + Send)) -> io::Result<()> {
    let labels = table.labels;
    xml::check(labels)?;
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(
        out,
        r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns">"#
    )?;
    for (owner, prefix, columns) in [("node", NODE, &table.nodes), ("edge", "", &table.columns)] {
        for (name, kind) in columns.declared() {
            writeln!(
                out,
                r#"  <key id="{prefix}{name}" for="{owner}" attr.name="{name}" attr.type="{kind}"/>"#
            )?;
        }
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
            .text("\">");
        data(NODE, table.nodes.of(vertex), line).text("</node>\n");
    })?;
    rows::write(out, table.ends.len(), |row, line| {
        let [u, v] = table.ends[row];
        line.text(r#"    <edge source=""#).label(labels, u, escape);
        line.text(r#"" target=""#)
            .label(labels, v, escape)
            .text("\">");
        data("", table.columns.of(row), line).text("</edge>\n");
    })?;
    writeln!(out, "  </graph>\n</graphml>")
}

fn data<'l>(prefix: &str, attributes: impl Attributes, line: &'l mut Line) -> &'l mut Line {
    for (name, value) in attributes {
        line.text(r#"<data key=""#).text(prefix).text(name);
        line.text("\">").value(value).text("</data>");
    }
    line
}
