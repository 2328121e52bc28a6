//! The formats that stream line by line, and what they share: the loop over a block, the fast path
//! for pairs of integers, and declared vertex ranges.

pub(super) mod arrows;
pub(super) mod dimacs;
pub(crate) mod graph6;
pub(super) mod hmetis;
pub(super) mod lgl;
pub(super) mod matrix_market;
pub(super) mod metis;
pub(super) mod multiline;
mod pairs;

use arboricity::MAX_VERTICES;

use crate::bytes::{Text, line_end, lines};
use crate::error::{Fault, quote};
use crate::graph::labels::{Collector, Piece, number};
use crate::graph::{Edges, Listing};
use crate::limits::MAX_UNBACKED_VERTICES;
pub(crate) use pairs::PairShape;

/// The fields of a line that is separated by blanks.
#[inline]
pub(crate) fn tokens(line: &[u8]) -> impl Iterator<Item = &[u8]> + Clone {
    line.split(u8::is_ascii_whitespace)
        .filter(|token| !token.is_empty())
}

/// The lines that are not blank and do not begin with one of `comment`, trimmed.
pub(crate) fn content<'a>(
    head: &'a [u8],
    comment: &[u8],
) -> impl Iterator<Item = &'a [u8]> + Clone {
    lines(head)
        .map(<[u8]>::trim_ascii)
        .filter(|line| line.first().is_some_and(|first| !comment.contains(first)))
}

/// Reads a format whose lines depend on those before them. `parse_line` sees each that is not blank, trimmed.
fn collect_in_order(
    text: &mut Text,
    mut parse_line: impl FnMut(&[u8], &mut Piece) -> Result<(), Fault>,
) -> Result<Listing, Fault> {
    const PIECE: usize = 1 << 14;
    let (mut collector, mut piece) = (Collector::default(), Piece::default());
    while let Some((number, line)) = text.next_line()? {
        if !line.trim_ascii().is_empty() {
            parse_line(line.trim_ascii(), &mut piece).map_err(|fault| fault.on_line(number))?;
        }
        if piece.len() >= PIECE {
            collector.absorb(&std::mem::take(&mut piece))?;
        }
    }
    collector.absorb(&piece)?;
    Ok(collector.finish())
}

/// The numbers on a line that has nothing else, and no more than a header could have.
pub(crate) fn header_numbers(line: &[u8]) -> Option<Vec<u64>> {
    tokens(line)
        .enumerate()
        .map(|(index, token)| number(token).filter(|_| index < 4))
        .collect()
}

/// Parses a block for [`Text::parse_blocks`](crate::bytes::Text::parse_blocks). Lines of the given
/// `shape` take the fast path, and `parse_line` sees all others.
pub(crate) fn parse_edges(
    mut block: &[u8],
    shape: Option<&PairShape>,
    mut parse_line: impl FnMut(&[u8], &mut Edges) -> Result<(), Fault>,
) -> Result<(Edges, u64), Fault> {
    let (mut edges, mut line) = (Edges::default(), 0);
    while !block.is_empty() {
        if let Some(shape) = shape {
            line += shape.scan(&mut block, &mut edges.ends);
        }
        let (end, next) = line_end(block);
        parse_line(&block[..end], &mut edges).map_err(|fault| fault.on_line(line))?;
        block = &block[next..];
        line += u64::from(next > 0);
    }
    Ok((edges, line))
}

/// The index from 0 of the vertex, row or column that `token` numbers from 1 to `count`.
#[inline]
pub(crate) fn declared_index(token: Option<&[u8]>, count: u32, what: &str) -> Result<u32, Fault> {
    let token = token.ok_or_else(|| Fault::new(format!("a {what} number is missing")))?;
    match number(token) {
        Some(index) if (1..=count.into()).contains(&index) => Ok(index as u32 - 1),
        Some(index) => Err(Fault::new(format!(
            "{what} {index} is outside the declared range 1 to {count}"
        ))),
        None => Err(Fault::new(format!(
            "expected a {what} number from 1 to {count}, found {}",
            quote(token)
        ))),
    }
}

/// A vertex count from a header, if a graph can have that many.
pub(crate) fn declared_count(count: u64) -> Result<u32, Fault> {
    let count = usize::try_from(count).unwrap_or(usize::MAX);
    if count > MAX_VERTICES {
        Err(arboricity::Error::TooManyVertices(count).into())
    } else {
        Ok(count as u32)
    }
}

/// Refuses a vertex count that is far beyond what the file's `entries` bear out.
pub(crate) fn check_backed(vertices: usize, entries: usize) -> Result<(), Fault> {
    if vertices.saturating_sub(2 * entries) <= MAX_UNBACKED_VERTICES {
        return Ok(());
    }
    Err(Fault::new(format!(
        "{vertices} vertices are declared, but at most {MAX_UNBACKED_VERTICES} beyond the edges' ends may exist by a header's \
         word alone; correct the header, or save the graph as an edge list"
    )))
}
