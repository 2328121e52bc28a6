//! nauty's graph6, sparse6 and digraph6: one graph a line, six bits to a character, vertices from 0.

use super::{check_backed, declared_count};
use crate::Labels;
use crate::bytes::Text;
use crate::error::{Fault, quote};
use crate::graph::Listing;

const HEADERS: [&[u8]; 3] = [b">>graph6<<", b">>sparse6<<", b">>digraph6<<"];

/// A line that is split into its parts and checked for length.
struct Encoded<'a> {
    /// `:` for sparse6, `&` for digraph6.
    kind: Option<u8>,
    vertices: u32,
    data: &'a [u8],
}

fn without_header(line: &[u8]) -> &[u8] {
    let line = line.trim_ascii();
    HEADERS
        .iter()
        .find_map(|header| line.strip_prefix(*header))
        .unwrap_or(line)
}

impl<'a> Encoded<'a> {
    fn parse(line: &'a [u8]) -> Result<Self, Fault> {
        let kind = line.first().copied().filter(|first| b":&".contains(first));
        let body = &line[usize::from(kind.is_some())..];
        if let Some(&byte) = body.iter().find(|byte| !(63..=126).contains(*byte)) {
            let hint = if line[0] == b';' {
                "; expand incremental sparse6 with 'copyg -s'"
            } else {
                ""
            };
            return Err(Fault::new(format!(
                "{} is not a graph6 character{hint}",
                quote([byte])
            )));
        }
        let parts = match body {
            [126, 126, rest @ ..] => rest.split_at_checked(6),
            [126, rest @ ..] => rest.split_at_checked(3),
            _ => body.split_at_checked(1),
        };
        let (size, data) =
            parts.ok_or_else(|| Fault::new("the line ends within the number of vertices"))?;
        let vertices = declared_count(
            size.iter()
                .fold(0, |value, byte| value << 6 | u64::from(byte - 63)),
        )?;
        let n = u64::from(vertices);
        let length = if kind.is_some() {
            n * n
        } else {
            n * n.saturating_sub(1) / 2
        }
        .div_ceil(6);
        if kind != Some(b':') && data.len() as u64 != length {
            return Err(Fault::new(format!(
                "a graph on {n} vertices needs {length} characters of edges, but the line has {}",
                data.len()
            )));
        }
        Ok(Self {
            kind,
            vertices,
            data,
        })
    }

    fn bits(&self) -> impl Iterator<Item = bool> {
        self.data
            .iter()
            .flat_map(|byte| (0..6).rev().map(move |bit| (byte - 63) >> bit & 1 == 1))
    }

    /// The `places` whose bit is set.
    fn marked(&self, places: impl Iterator<Item = [u32; 2]>) -> Result<Vec<[u32; 2]>, Fault> {
        let mut edges = Vec::new();
        edges.try_reserve(
            self.data
                .iter()
                .map(|byte| (byte - 63).count_ones() as usize)
                .sum(),
        )?;
        edges.extend(
            self.bits()
                .zip(places)
                .filter_map(|(bit, place)| bit.then_some(place)),
        );
        Ok(edges)
    }

    /// Each group is a bit that advances the current vertex, and a vertex to jump or connect to.
    fn sparse_edges(&self) -> Result<Vec<[u32; 2]>, Fault> {
        let width = u32::BITS - self.vertices.saturating_sub(1).leading_zeros();
        let (mut bits, mut edges, mut current) = (self.bits(), Vec::new(), 0);
        while let Some(advance) = bits.next() {
            current += u32::from(advance);
            match (0..width).try_fold(0, |value, _| Some(value << 1 | u32::from(bits.next()?))) {
                Some(other) if other.max(current) >= self.vertices => break,
                Some(other) if other > current => current = other,
                Some(other) => {
                    edges.try_reserve(1)?;
                    edges.push([other, current]);
                }
                None => break,
            }
        }
        Ok(edges)
    }

    fn decode(&self) -> Result<Listing, Fault> {
        let n = self.vertices;
        let edges = match self.kind {
            None => self.marked((1..n).flat_map(|v| (0..v).map(move |u| [u, v])))?,
            Some(b'&') => self.marked((0..n).flat_map(|u| (0..n).map(move |v| [u, v])))?,
            Some(_) => self.sparse_edges()?,
        };
        check_backed(n as usize, edges.len())?;
        Ok(Listing {
            directed: self.kind == Some(b'&'),
            ..Listing::new(Labels::numbered(0, n as usize), edges, Vec::new())
        })
    }
}

/// Whether `line` is a graph of this family, or its header.
pub(crate) fn recognise(line: &[u8]) -> bool {
    HEADERS.iter().any(|header| line.starts_with(header))
        || Encoded::parse(without_header(line)).is_ok()
}

/// The next graph, or `None` at the end.
pub(crate) fn read_next(text: &mut Text) -> Result<Option<Listing>, Fault> {
    while let Some((number, line)) = text.next_line()? {
        let line = without_header(line);
        if !line.is_empty() {
            return Encoded::parse(line)
                .and_then(|encoded| encoded.decode())
                .map(Some)
                .map_err(|fault| fault.on_line(number));
        }
    }
    Ok(None)
}
