//! METIS: a header `n m [fmt [ncon]]`, then the neighbours of vertex i on the i-th line.
//!
//! A block does not know which vertex its first line belongs to. It numbers its lines from 0, and
//! they are shifted when the blocks are joined.

use super::{check_backed, declared_count, declared_index, header_numbers, tokens};
use crate::Labels;
use crate::bytes::{Text, lines};
use crate::error::{Fault, quote};
use crate::graph::{Edges, Listing, is_mirrored, merge_mirrors, parse_value};
use crate::options::Request;

struct Header {
    vertices: u32,
    edges: u64,
    /// How many sizes and weights of the vertex come before its neighbours.
    vertex_fields: u64,
    edge_weights: bool,
}

/// The vertex lines of a block.
#[derive(Default)]
struct Rows {
    edges: Edges,
    count: u64,
    /// The row and the line of each line that is not blank.
    filled: Vec<(u64, u64)>,
}

impl Header {
    fn parse(line: &[u8]) -> Result<Self, Fault> {
        let numbers = header_numbers(line).unwrap_or_default();
        let (fmt, ncon) = (
            numbers.get(2).copied().unwrap_or(0),
            numbers.get(3).copied().unwrap_or(0),
        );
        if numbers.len() < 2 || ![0, 1, 10, 11, 100, 101, 110, 111].contains(&fmt) {
            return Err(Fault::new(format!(
                "expected the METIS header 'VERTICES EDGES [FMT [NCON]]', found {}",
                quote(line)
            )));
        }
        let vertex_fields = (fmt / 10 % 10 * ncon.max(1)).saturating_add(fmt / 100);
        Ok(Self {
            vertices: declared_count(numbers[0])?,
            edges: numbers[1],
            vertex_fields,
            edge_weights: fmt % 10 == 1,
        })
    }

    fn parse_rows(&self, block: &[u8], keep_weights: bool) -> Result<(Rows, u64), Fault> {
        let (mut rows, mut number) = (Rows::default(), 0);
        for line in lines(block) {
            let first = line.trim_ascii_start().first();
            if first.is_some_and(|&first| first != b'%') {
                self.parse_row(line, rows.count as u32, keep_weights, &mut rows.edges)
                    .map_err(|fault| fault.on_line(number))?;
                rows.filled.push((rows.count, number));
            }
            rows.count += u64::from(first != Some(&b'%'));
            number += 1;
        }
        Ok((rows, number))
    }

    fn parse_row(
        &self,
        line: &[u8],
        row: u32,
        keep_weights: bool,
        edges: &mut Edges,
    ) -> Result<(), Fault> {
        let mut fields = tokens(line);
        for _ in 0..self.vertex_fields {
            parse_value(fields.next().ok_or_else(|| {
                Fault::new("a vertex weight that the header announces is missing")
            })?)?;
        }
        while let Some(neighbor) = fields.next() {
            edges.ends.try_reserve(1)?;
            edges.ends.push([
                row,
                declared_index(Some(neighbor), self.vertices, "vertex")?,
            ]);
            let missing = || {
                Fault::new(format!(
                    "the edge to vertex {} lacks the weight that the header announces",
                    quote(neighbor)
                ))
            };
            let weight = self
                .edge_weights
                .then(|| fields.next().ok_or_else(missing))
                .transpose()?;
            if keep_weights {
                edges.push_value(weight)?;
            }
        }
        Ok(())
    }
}

/// Whether `head`, the start of a file or (`is_all`) the whole, reads as METIS and hardly as an edge
/// list. If the file is `named` like a METIS file, it is enough that it is not plainly an edge list.
pub(crate) fn recognise(head: &[u8], is_all: bool, named: bool) -> bool {
    let is_comment = |line: &[u8]| line.trim_ascii_start().starts_with(b"%");
    let mut content = lines(head)
        .filter(|line| !is_comment(line))
        .skip_while(|line| line.trim_ascii().is_empty());
    let Some(first) = content.next().filter(|first| !first.starts_with(b"#")) else {
        return false;
    };
    let is_table = || {
        let widths = content.clone().map(|line| tokens(line).count());
        let mut widths = widths.filter(|&width| width > 0);
        widths
            .next()
            .is_some_and(|width| (2..=3).contains(&width) && widths.all(|other| other == width))
    };
    if named && !is_table() {
        return header_numbers(first).is_some();
    }
    let Ok(header) = Header::parse(first) else {
        return false;
    };
    let after_header = &head[first.as_ptr_range().end.addr() - head.as_ptr().addr()..];
    let body = &after_header[crate::bytes::line_end(after_header).1..];
    let vertices = u64::from(header.vertices);
    if named && is_all && lines(body).filter(|line| !is_comment(line)).count() as u64 == vertices {
        return true;
    }
    let Ok((
        Rows {
            edges,
            count,
            filled,
        },
        _,
    )) = header.parse_rows(body, false)
    else {
        return false;
    };
    let mut seen = edges.ends;
    let entries = seen.len() as u64;
    seen.retain(|&[_, v]| u64::from(v) < count);
    let fits =
        filled.last().is_some_and(|&(row, _)| row < vertices) && seen.iter().all(|[u, v]| u != v);
    if is_all {
        // One wrong entry should be reported as such, and not turn the file into an edge list.
        let is_exact = entries == header.edges.saturating_mul(2) && is_mirrored(&seen);
        fits && count >= vertices
            && (is_exact
                || !is_table()
                    && count <= vertices + 1
                    && entries.abs_diff(header.edges.saturating_mul(2)) <= 2)
    } else {
        fits && is_mirrored(&seen) && !(is_table() && seen.is_empty())
    }
}

pub(crate) fn read(text: &mut Text, request: Request) -> Result<Listing, Fault> {
    text.skip_comments(b"%", |_| ())?;
    let header_line = text.line();
    let at_header = |fault: Fault| fault.on_line(header_line);
    let header = Header::parse(text.next_line()?.unwrap_or_default().1).map_err(at_header)?;
    let vertices = u64::from(header.vertices);

    let (mut edges, mut count) = (Edges::default(), 0);
    let absorb = |mut rows: Rows| {
        if let Some(&(_, line)) = rows.filled.iter().find(|(row, _)| count + row >= vertices) {
            return Err(Fault::new(format!(
                "more vertex lines than the {vertices} that the header declares"
            ))
            .on_line(line));
        }
        rows.edges
            .ends
            .iter_mut()
            .for_each(|[u, _]| *u += count as u32);
        count += rows.count;
        edges.append(&rows.edges)
    };
    text.parse_blocks(
        <[u8]>::len,
        |block| header.parse_rows(block, request.wants_values()),
        absorb,
    )?;

    let one_sided = merge_mirrors(&mut edges);
    let found = edges.ends.len() as u64;
    // An editor may trim the blank lines of the last isolated vertices, but then no edge is missing.
    if count < vertices && (one_sided.is_some() || found != header.edges) {
        return Err(at_header(Fault::new(format!(
            "the header declares {vertices} vertices, but the file has lines for {count}; is it complete?"
        ))));
    }
    check_backed(vertices.saturating_sub(count) as usize, edges.ends.len()).map_err(at_header)?;
    let mut listing = Listing::new(
        Labels::numbered(1, vertices as usize),
        edges.ends,
        edges.values,
    );
    if let Some([u, v]) = one_sided.map(|edge| edge.map(|vertex| vertex + 1)) {
        listing.notes.push(format!(
            "edge {u} {v} is listed at vertex {u} but not at vertex {v}; such edges were kept"
        ));
    } else if found != header.edges {
        listing.notes.push(format!(
            "the header declares {} edges, but the file has {found}",
            header.edges
        ));
    }
    Ok(listing)
}
