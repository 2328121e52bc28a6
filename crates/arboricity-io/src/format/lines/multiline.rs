//! NetworkX's multiline adjacency lists: a vertex and its degree, then a line for each neighbour with
//! the edge's dictionary.

use super::{collect_in_order, content};
use crate::bytes::{Text, lines};
use crate::error::{Fault, quote};
use crate::graph::labels::number;
use crate::graph::{Attributes, Listing};
use crate::options::Request;
use crate::table::text::brackets::{entries, is_dictionary};

const SEPARATORS: &[u8] = b" \t,;|";

/// A label, which may hold spaces, and its degree.
fn vertex(line: &[u8]) -> Option<(&[u8], u64)> {
    let at = line.iter().rposition(|byte| SEPARATORS.contains(byte))?;
    Some((&line[..at], number(&line[at + 1..])?))
}

/// A label and the dictionary after it.
fn neighbor(line: &[u8]) -> Option<[&[u8]; 2]> {
    let at =
        memchr::memchr_iter(b'{', line).find(|&at| at > 1 && SEPARATORS.contains(&line[at - 1]))?;
    Some([&line[..at - 1], &line[at..]]).filter(|[_, dictionary]| is_dictionary(dictionary))
}

/// Whether the first vertex that has a degree is followed by as many neighbours.
pub(crate) fn recognise(head: &[u8]) -> bool {
    let mut rows = content(head, b"#")
        .skip_while(|line| vertex(line).is_some_and(|(_, degree)| degree == 0))
        .peekable();
    let Some(first) = rows.next() else {
        // Without an edge, only NetworkX's comment tells it from a star around the vertex 0.
        return content(head, b"#").next().is_some()
            && lines(head).take(3).any(|line| line.starts_with(b"# GMT "));
    };
    let degree = vertex(first).map(|(_, degree)| degree.min(100) as usize);
    rows.peek().is_some()
        && degree.is_some_and(|degree| rows.take(degree).all(|line| neighbor(line).is_some()))
}

pub(crate) fn read(text: &mut Text, request: Request) -> Result<Listing, Fault> {
    let (mut source, mut left, mut edges) = (Vec::new(), 0, 0);
    let mut attributes = Attributes::new(request);
    let mut listing = collect_in_order(text, |line, piece| {
        let expected = |what| Fault::new(format!("expected {what}, found {}", quote(line)));
        if line[0] == b'#' {
            Ok(())
        } else if left == 0 {
            let (label, degree) =
                vertex(line).ok_or_else(|| expected("a vertex and its degree"))?;
            (source, left) = (label.to_vec(), degree);
            piece.push_vertex(label)
        } else {
            let [label, dictionary] =
                neighbor(line).ok_or_else(|| expected("a neighbour and a dictionary"))?;
            if request.wants_values() {
                attributes.set(edges, &entries(dictionary))?;
            }
            (left, edges) = (left - 1, edges + 1);
            piece.push(&source, label)
        }
    })?;
    if left > 0 {
        return Err(Fault::new(format!(
            "the file ends before the last {left} neighbours of {}; is it complete?",
            quote(source)
        )));
    }
    attributes.finish(&mut listing, None)?;
    Ok(listing)
}
