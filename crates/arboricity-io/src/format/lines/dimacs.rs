//! DIMACS and PACE: a problem line `p word n m`, then edges `e u v`, arcs `a u v w` or bare `u v`.

use super::{PairShape, check_backed, declared_count, declared_index, parse_edges, tokens};
use crate::Labels;
use crate::bytes::{Text, lines};
use crate::error::{Fault, quote};
use crate::graph::labels::number;
use crate::graph::{Edges, Listing, is_symmetric, merge_mirrors};
use crate::options::Request;

/// The problem's name and the numbers of vertices and edges, if `line` is a problem line.
pub(crate) fn problem(line: &[u8]) -> Option<(&[u8], u64, u64)> {
    let mut fields = tokens(line);
    let name = fields
        .next()
        .filter(|&first| first == b"p")
        .and(fields.next())
        .filter(|name| name.len() > 1 && name[0].is_ascii_alphabetic())?;
    let mut next = || number(fields.next()?);
    // One-sided crossing minimisation gives the sizes of two sides, which are numbered in one run.
    let vertices = if name == b"ocr" {
        next()?.checked_add(next()?)?
    } else {
        next()?
    };
    Some((name, vertices, next()?))
}

pub(crate) fn read(text: &mut Text, request: Request) -> Result<Listing, Fault> {
    text.skip_comments(b"c%#", |_| ())?;
    let header_line = text.line();
    let at_header = |fault: Fault| fault.on_line(header_line);
    let header = text.next_line()?.unwrap_or_default().1;
    let (name, vertices, promised) = problem(header).ok_or_else(|| {
        at_header(Fault::new(format!(
            "expected 'p edge VERTICES EDGES', found {}",
            quote(header)
        )))
    })?;
    if matches!(name, b"cnf" | b"wcnf" | b"hs") {
        return Err(at_header(Fault::new(format!(
            "a {} problem is not a graph",
            quote(name)
        ))));
    }
    let mut directed = matches!(name, b"sp" | b"max" | b"min" | b"asn");
    // An arc of a minimum-cost flow problem has its two capacities before its cost.
    let before_weight = if name == b"min" { 2 } else { 0 };
    let vertices = declared_count(vertices).map_err(at_header)?;

    let keyword = lines(text.head())
        .filter_map(|line| line.first().copied())
        .find(|first| b"ea".contains(first));
    let shape = (!request.wants_values()).then(|| PairShape {
        keyword,
        ..PairShape::declared([vertices; 2])
    });
    let parse_line = |line: &[u8], edges: &mut Edges| {
        let mut fields = tokens(line).peekable();
        match fields.peek().copied() {
            None | Some([b'c' | b'%' | b'#', ..] | b"n" | b"v" | b"d" | b"x") => return Ok(()),
            Some(b"e" | b"a") => drop(fields.next()),
            Some(b"p") => {
                return Err(Fault::new(
                    "a second problem line; keep one graph in each DIMACS file",
                ));
            }
            Some(_) => {}
        }
        edges.ends.push([
            declared_index(fields.next(), vertices, "vertex")?,
            declared_index(fields.next(), vertices, "vertex")?,
        ]);
        if request.wants_values() {
            edges.push_value(fields.nth(before_weight))
        } else {
            Ok(())
        }
    };
    let mut edges = Edges::default();
    text.parse_blocks(
        <[u8]>::len,
        |block| parse_edges(block, shape.as_ref(), parse_line),
        |more| edges.append(&more),
    )?;

    // Files differ in whether they count, and whether they list, an edge once or twice.
    let (found, mut notes) = (edges.ends.len() as u64, Vec::new());
    if found != promised && 2 * found != promised && Some(found) != promised.checked_mul(2) {
        let message =
            format!("the problem line promises {promised} edges, but the file has {found}");
        if found < promised {
            return Err(at_header(Fault::new(message + "; is it complete?")));
        }
        notes.push(message + "; all were read");
    } else if found < promised {
        notes.push(format!(
            "the file has {found} edges; its problem line seems to count each twice"
        ));
    }
    check_backed(vertices as usize, edges.ends.len()).map_err(at_header)?;
    if request.counts_repeats() && found > 0 && is_symmetric(&edges) {
        merge_mirrors(&mut edges);
        notes.push("every edge is listed from both ends, and counts once".to_owned());
        directed = false;
    }
    Ok(Listing {
        directed,
        notes,
        ..Listing::new(
            Labels::numbered(1, vertices as usize),
            edges.ends,
            edges.values,
        )
    })
}
