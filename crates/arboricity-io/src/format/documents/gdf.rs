//! GDF: a table of vertices under `nodedef>` and one of edges under `edgedef>`.
//!
//! Fields are separated by commas and may stand in either kind of quotes. Vertices go by their
//! `name`s, and pictures show their `label`s.

use super::Builder;
use super::scanner::each_line;
use crate::error::{Fault, quote};

/// The columns that `line` declares, if it opens with `keyword`.
fn columns(line: &str, keyword: &str) -> Option<Vec<String>> {
    let (word, rest) = line.trim_start_matches(['"', '\'']).split_once('>')?;
    let name = |declaration: &str| {
        declaration
            .split_ascii_whitespace()
            .next()
            .unwrap_or_default()
            .to_owned()
    };
    word.trim_end()
        .eq_ignore_ascii_case(keyword)
        .then(|| fields(rest).into_iter().map(name).collect())
}

pub(crate) fn recognise(first_line: &str) -> bool {
    columns(first_line, "nodedef")
        .or_else(|| columns(first_line, "edgedef"))
        .is_some()
}

/// The fields of `line`. A quote closes a field only before a comma or the line's end.
fn fields(mut line: &str) -> Vec<&str> {
    let mut fields = Vec::new();
    // A kind of quote that is not closed in the rest of the line is not looked for again.
    let mut quotes = vec!['"', '\''];
    loop {
        line = line.trim_ascii_start();
        let mark = line.chars().next().filter(|first| quotes.contains(first));
        let closes = |&(at, _): &(usize, &str)| {
            at > 0
                && matches!(
                    line[at + 1..].trim_ascii_start().as_bytes(),
                    [] | [b',', ..]
                )
        };
        let close = mark
            .and_then(|mark| line.match_indices(mark).find(closes))
            .map(|(at, _)| at);
        quotes.retain(|&quote| close.is_some() || Some(quote) != mark);
        let start = close.unwrap_or(0);
        let end = line[start..]
            .find(',')
            .map_or(line.len(), |comma| start + comma);
        fields.push(close.map_or(line[..end].trim_ascii_end(), |close| &line[1..close]));
        match line.get(end + 1..) {
            Some(rest) => line = rest,
            None => return fields,
        }
    }
}

pub(crate) fn read(text: &str, builder: &mut Builder) -> Result<(), Fault> {
    let (mut names, mut has_edges) = (Vec::new(), false);
    each_line(text, &[], |line, _| {
        if let Some(declared) = columns(line, "nodedef") {
            (names, has_edges) = (declared, false);
            return Ok(());
        } else if let Some(declared) = columns(line, "edgedef") {
            (names, has_edges) = (declared, true);
            return Ok(());
        }
        let row = fields(line);
        if line.starts_with('#') && row.len() != names.len() {
            return Ok(());
        } else if names.is_empty() {
            return Err(Fault::new(format!(
                "expected 'nodedef>', found {}",
                quote(line)
            )));
        }
        let column = |name: &str| names.iter().position(|own| own.eq_ignore_ascii_case(name));
        let field =
            |column: Option<usize>| row.get(column?).copied().filter(|field| !field.is_empty());
        if !has_edges {
            let vertex = builder.vertex(row[0])?;
            for (name, text) in names.iter().zip(&row) {
                builder.positions().offer(vertex, name, text);
            }
            return builder.caption(vertex, field(column("label")).unwrap_or_default());
        }
        let ends = column("node1")
            .zip(column("node2"))
            .map_or([0, 1], <[usize; 2]>::from);
        let [Some(source), Some(target)] = ends.map(|end| field(Some(end))) else {
            return Err(Fault::new(format!(
                "an edge needs two vertices, but the row is {}",
                quote(line)
            )));
        };
        if field(column("directed")).is_some_and(|directed| directed.eq_ignore_ascii_case("true")) {
            builder.set_directed();
        }
        let others = names
            .iter()
            .zip(&row)
            .enumerate()
            .filter(|(at, (_, field))| !ends.contains(at) && !field.is_empty());
        let attributes: Vec<_> = others
            .map(|(_, pair)| pair)
            .filter(|(name, _)| builder.wants(name))
            .collect();
        let ends = [builder.vertex(source)?, builder.vertex(target)?];
        builder.edge(ends, &attributes)
    })?;
    if !has_edges {
        return Err(Fault::new(
            "this GDF file has no line 'edgedef>'; is it complete?",
        ));
    }
    builder.end_graph()
}
