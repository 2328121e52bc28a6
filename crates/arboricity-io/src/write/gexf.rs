//! GEXF 1.2, which both Gephi and NetworkX read. Each label is its node's id.

use std::io::{self, Write};

use super::xml::{self, escape};
use super::{Edges, rows};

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
    writeln!(out, r#"    <attributes class="edge" mode="static">"#)?;
    for (name, _) in &table.columns {
        writeln!(
            out,
            r#"      <attribute id="{name}" title="{name}" type="long"/>"#
        )?;
    }
    writeln!(out, "    </attributes>\n    <nodes>")?;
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
        line.text("\"/>\n");
    })?;
    writeln!(out, "    </nodes>\n    <edges>")?;
    rows::write(out, table.ends.len(), |row, line| {
        let [u, v] = table.ends[row];
        line.text(r#"      <edge id=""#).number(row);
        line.text(r#"" source=""#).label(labels, u, escape);
        line.text(r#"" target=""#).label(labels, v, escape);
        if table.columns.is_empty() {
            line.text("\"/>\n");
            return;
        }
        line.text("\"><attvalues>");
        for (name, value) in table.values(row) {
            line.text(r#"<attvalue for=""#).text(name);
            line.text(r#"" value=""#).number(value).text("\"/>");
        }
        line.text("</attvalues></edge>\n");
    })?;
    writeln!(out, "    </edges>\n  </graph>\n</gexf>")
}
