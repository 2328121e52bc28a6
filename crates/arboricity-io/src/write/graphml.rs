//! GraphML, with each label as its node's id.

use std::io::{self, Write};

use super::rows::{self, Line};
use super::{Edges, refusal};
use crate::error::quote;

pub(super) fn edges(table: &Edges, out: &mut (dyn Write + Send)) -> io::Result<()> {
    let labels = table.labels;
    let mut names = (0..labels.len() as u32).map(|vertex| labels.get(vertex));
    if let Some(label) = names.find(|label| label.contains(is_forbidden)) {
        let label = quote(&*label);
        return Err(refusal(format!(
            "the label {label} has a character that XML cannot hold; choose another format"
        )));
    }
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

fn is_forbidden(c: char) -> bool {
    matches!(c, '\0'..='\x08' | '\x0b' | '\x0c' | '\x0e'..='\x1f' | '\u{fffe}' | '\u{ffff}')
}

/// Tabs and line ends are written as references because a parser turns literal ones into spaces.
fn escape(label: &str, line: &mut Line) {
    for c in label.chars() {
        match c {
            '&' | '<' | '>' | '"' | '\t' | '\n' | '\r' => line.reference(c),
            _ => line.char(c),
        };
    }
}
