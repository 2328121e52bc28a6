//! GEXF 1.2, which both Gephi and NetworkX read. Each label is its node's id.

use std::io::{self, Write};

use super::rows::{self, Line};
use super::xml::{self, escape};
use super::{Attributes, Columns, Edges, Number};

pub(super) fn edges(table: &Edges, out: &mut (dyn Write + Send)) -> io::Result<()> {
    let labels = table.labels;
    xml::check(labels)?;
    let kind = if table.directed {
        "directed"
    } else {
        "undirected"
    };
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(
        out,
        r#"<gexf xmlns="http://www.gexf.net/1.2draft" version="1.2">"#
    )?;
    writeln!(out, r#"  <graph mode="static" defaultedgetype="{kind}">"#)?;
    // An edge has its weight in an attribute of the format's own.
    let wholes = Columns {
        reals: None,
        ..table.columns.clone()
    };
    for (owner, columns) in [("node", &table.nodes), ("edge", &wholes)] {
        writeln!(out, r#"    <attributes class="{owner}" mode="static">"#)?;
        for (name, kind) in columns.declared() {
            writeln!(
                out,
                r#"      <attribute id="{name}" title="{name}" type="{kind}"/>"#
            )?;
        }
        writeln!(out, "    </attributes>")?;
    }
    writeln!(out, "    <nodes>")?;
    rows::write(out, labels.len(), |vertex, line| {
        line.text(r#"      <node id=""#)
            .label(labels, vertex as u32, escape);
        line.text(r#"" label=""#);
        escape(
            &labels
                .caption(vertex as u32)
                .replace(xml::is_forbidden, " "),
            line,
        );
        close("node", table.nodes.of(vertex), line);
    })?;
    writeln!(out, "    </nodes>\n    <edges>")?;
    rows::write(out, table.ends.len(), |row, line| {
        let [u, v] = table.ends[row];
        line.text(r#"      <edge id=""#).number(row);
        line.text(r#"" source=""#).label(labels, u, escape);
        line.text(r#"" target=""#).label(labels, v, escape);
        if let Some((_, weights)) = table.columns.reals {
            line.text(r#"" weight=""#).value(Number::Real(weights[row]));
        }
        close("edge", wholes.of(row), line);
    })?;
    writeln!(out, "    </edges>\n  </graph>\n</gexf>")
}

/// Ends the last attribute of the tag of an `element`, and then that.
fn close(element: &str, attributes: impl Attributes, line: &mut Line) {
    let mut attributes = attributes.peekable();
    if attributes.peek().is_none() {
        line.text("\"/>\n");
        return;
    }
    line.text("\"><attvalues>");
    for (name, value) in attributes {
        line.text(r#"<attvalue for=""#).text(name);
        line.text(r#"" value=""#).value(value).text("\"/>");
    }
    line.text("</attvalues></").text(element).text(">\n");
}
