//! LGL: a line `# name` for a vertex, and below it a line for each neighbour, with an optional weight.

use foldhash::HashSet;

use super::{collect_in_order, content, tokens};
use crate::bytes::Text;
use crate::error::{Fault, quote};
use crate::graph::labels::number;
use crate::graph::{Listing, parse_value, real};
use crate::options::Request;

/// The vertex that `line` opens.
fn heading(line: &[u8]) -> Option<&[u8]> {
    let mut words = tokens(line.strip_prefix(b"#")?);
    words.next().filter(|_| words.next().is_none())
}

/// Whether `head` is LGL, and hardly an edge list with comments of one word.
pub(crate) fn recognise(head: &[u8]) -> bool {
    let (mut vertex, mut headings, mut neighbors) = (None, HashSet::default(), HashSet::default());
    let (mut are_edges, mut are_numbers, mut blocks, mut is_open) = (true, true, 0, false);
    for line in content(head, b"").take(2000) {
        let mut fields = tokens(line);
        match (fields.next(), fields.next(), fields.next()) {
            _ if line[0] == b'#' => {
                vertex = heading(line).filter(|&name| line[1] == b' ' && headings.insert(name));
                is_open = false;
            }
            (Some(name), weight, None)
                if weight.is_none_or(|weight| real(weight).is_some())
                    && vertex != Some(name)
                    && !name.iter().any(|byte| b",;|".contains(byte)) =>
            {
                are_edges &= weight.is_some_and(|weight| number(weight).is_some());
                are_numbers &= number(name).is_some();
                blocks += usize::from(!std::mem::replace(&mut is_open, true));
                neighbors.insert(name);
            }
            _ => return false,
        }
        if vertex.is_none() {
            return false;
        }
    }
    let is_alike = headings
        .iter()
        .all(|name| number(name).is_some() == are_numbers);
    is_alike && blocks > 0 && (!are_edges || blocks > 1 || !headings.is_disjoint(&neighbors))
}

pub(crate) fn read(text: &mut Text, request: Request) -> Result<Listing, Fault> {
    let mut vertex = None;
    collect_in_order(text, |line, piece| {
        let mut fields = tokens(line);
        match (
            heading(line),
            &vertex,
            [fields.next(), fields.next(), fields.next()],
        ) {
            (Some(name), ..) => piece.push_vertex(vertex.insert(name.to_vec())),
            (None, Some(vertex), [Some(neighbor), weight, None]) if line[0] != b'#' => {
                if request.wants_values() {
                    piece
                        .edges
                        .values
                        .push(weight.map_or(Ok(f64::NAN), parse_value)?);
                }
                piece.push(vertex, neighbor)
            }
            _ => Err(Fault::new(format!(
                "expected '# VERTEX', or below that a neighbour and its weight, found {}",
                quote(line)
            ))),
        }
    })
}
