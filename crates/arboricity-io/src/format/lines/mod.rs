//! What the line-based formats share: the loop over a block, the fast path for pairs of integers,
//! declared vertex ranges, and edges that are listed from both ends.

pub(super) mod adjacency_list;
pub(super) mod dimacs;
pub(super) mod graph6;
pub(super) mod matrix_market;
pub(super) mod metis;
mod pairs;

use arboricity::MAX_VERTICES;

use crate::bytes::line_end;
use crate::error::{Fault, quote};
use crate::graph::Edges;
use crate::graph::labels::number;
use crate::limits::MAX_UNBACKED_VERTICES;
pub(crate) use pairs::PairShape;

/// The fields of a line that is separated by blanks.
#[inline]
pub(crate) fn tokens(line: &[u8]) -> impl Iterator<Item = &[u8]> + Clone {
    line.split(u8::is_ascii_whitespace)
        .filter(|token| !token.is_empty())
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
