//! The Trivial Graph Format: a line `id label` for each vertex, a line `#`, and a line
//! `source target label` for each edge. Vertices go by their labels where those are distinct.

use foldhash::{HashMap, HashSet};

use super::Builder;
use super::naming::{self, Declared};
use super::scanner::each_line;
use crate::error::{Fault, quote};
use crate::format::lines::{content, tokens};

/// Whether `head` has a line `#` with declarations above it, and edges between those below.
pub(crate) fn recognise(head: &[u8]) -> bool {
    let mut lines = content(head, b"");
    let Some(count) = lines
        .clone()
        .position(|line| line[0] == b'#')
        .filter(|&count| count > 0)
    else {
        return false;
    };
    let vertices: Vec<[Option<&[u8]>; 2]> = lines
        .by_ref()
        .take(count)
        .map(|line| [tokens(line).next(), tokens(line).nth(1)])
        .collect();
    let ids: HashSet<_> = vertices.iter().map(|[id, _]| *id).collect();
    let like_edges = vertices
        .iter()
        .filter(|[id, label]| label != id && ids.contains(label))
        .count();
    let is_edge = |line| {
        [0, 1]
            .iter()
            .all(|&end| ids.contains(&tokens(line).nth(end)))
    };
    lines.next() == Some(b"#")
        && ids.len() == count
        && 2 * like_edges < count
        && lines.clone().next().is_some()
        && lines.take(100).all(is_edge)
}

/// The first word of `text`, and the rest.
fn first_word(text: &str) -> (&str, &str) {
    let (word, rest) = text.split_once([' ', '\t']).unwrap_or((text, ""));
    (word, rest.trim_ascii_start())
}

pub(crate) fn read(text: &str, builder: &mut Builder) -> Result<(), Fault> {
    let (mut vertices, mut positions, mut has_edges) = (Vec::new(), HashMap::default(), false);
    each_line(text, &[], |line, _| {
        let (id, rest) = first_word(line);
        if line.starts_with('#') && !has_edges {
            has_edges = true;
            naming::add_all(&vertices, builder)
        } else if has_edges {
            let (target, label) = first_word(rest);
            let vertex = |id| {
                positions
                    .get(id)
                    .copied()
                    .ok_or_else(|| Fault::new(format!("no vertex has the id {}", quote(id))))
            };
            builder.edge([vertex(id)?, vertex(target)?], &[("label", label)])
        } else if positions.insert(id, vertices.len() as u32).is_some() {
            Err(Fault::new(format!(
                "two vertices have the id {}",
                quote(id)
            )))
        } else {
            vertices.push(Declared {
                id: id.into(),
                label: (!rest.is_empty()).then(|| rest.into()),
            });
            Ok(())
        }
    })?;
    if !has_edges {
        return Err(Fault::new(
            "this TGF file has no line '#' between its vertices and its edges",
        ));
    }
    builder.end_graph()
}
