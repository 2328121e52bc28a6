//! What a text says above its table: the kind of graph, in a comment or a word, and its size.

use super::profile::filled;
use crate::Format;
use crate::format::lines::tokens;
use crate::graph::labels::number;
use crate::names::Kinship;
use crate::options::Request;
use crate::table::{Origin, Row, Sample};

#[derive(Clone, Copy, Default)]
pub(super) struct Preamble {
    /// How many rows it takes.
    pub rows: usize,
    pub directed: bool,
    /// What it says about the two ends.
    pub kinship: Option<Kinship>,
    /// KONECT defines the third column as the weight, and the fourth as a time.
    pub is_konect: bool,
}

pub(super) fn read(
    sample: &Sample,
    format: Format,
    request: Request,
    notes: &mut Vec<String>,
) -> Preamble {
    let mut preamble = Preamble::default();
    // KONECT and SNAP state the kind of graph in a comment's first word.
    for remark in sample.remarks {
        let word = tokens(&remark[1..]).next().unwrap_or_default();
        let is_konect = remark[0] == b'%' && matches!(word, b"sym" | b"asym" | b"bip");
        preamble.is_konect |= is_konect;
        if is_konect
            || word.eq_ignore_ascii_case(b"directed")
            || word.eq_ignore_ascii_case(b"undirected")
        {
            preamble.kinship = Some(if word == b"bip" {
                Kinship::Stated
            } else {
                Kinship::Same
            });
        }
        preamble.directed |= word == b"asym" || word.eq_ignore_ascii_case(b"directed");
    }
    let may_be_lone = matches!(format, Format::AdjacencyList | Format::Sif);
    if may_be_lone
        || request.is_result()
        || request.options.header.is_some()
        || !matches!(sample.origin, Origin::Text { .. })
    {
        return preamble;
    }
    if let Some([word]) = sample.rows.first().map(Vec::as_slice) {
        let is = |kind: &str| word.eq_ignore_ascii_case(kind.as_bytes());
        preamble.rows = usize::from(is("directed") || is("undirected"));
        preamble.directed |= is("directed");
    }
    let counts = count_rows(&sample.rows[preamble.rows..], sample.is_whole);
    if preamble.rows + counts > 0 {
        preamble.kinship = Some(Kinship::Same);
    }
    if counts > 0 {
        preamble.rows += counts;
        let line = sample.lines[preamble.rows];
        notes.push(format!(
            "what stands above line {line} is the graph's size, and was skipped"
        ));
    }
    preamble
}

/// How many of the first rows are a lone count, of the vertices or of the edges, that fits the rest.
fn count_rows(rows: &[Row], is_whole: bool) -> usize {
    let lone = |row: &Row| (row.len() == 1).then(|| number(&row[0])).flatten();
    let counts: Vec<u64> = rows.iter().map_while(lone).take(2).collect();
    let rest = &rows[counts.len()..];
    let width = rest.first().map_or(0, filled);
    if rest.len() < 2 || !(2..=3).contains(&width) || rest.iter().any(|row| filled(row) != width) {
        return 0;
    }
    let is_edge_count = |count| {
        if is_whole {
            rest.len() as u64 == count
        } else {
            rest.len() as u64 <= count
        }
    };
    let is_vertex_count = |count| {
        rest.iter()
            .flat_map(|row| &row[..2])
            .all(|id| number(id).is_some_and(|id| id <= count))
    };
    let fits = match counts[..] {
        [count] => is_vertex_count(count) || is_whole && is_edge_count(count),
        [vertices, edges] => is_vertex_count(vertices) && is_edge_count(edges),
        _ => false,
    };
    if fits { counts.len() } else { 0 }
}
