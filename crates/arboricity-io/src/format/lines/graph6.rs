//! nauty's graph6, sparse6 and digraph6: one graph a line, six bits to a character, vertices from 0.

use std::ops::ControlFlow;

use arboricity::{Graph, Repeats};
use rayon::prelude::*;

use super::{check_backed, declared_count};
use crate::Labels;
use crate::bytes::{Text, lines};
use crate::error::{Fault, quote};
use crate::graph::Listing;

/// The most graphs that a thread takes on at once.
const SHARE: usize = 64;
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

    /// The `edge` at each bit that is set, in a matrix whose lines have these `length`s, from its line and
    /// its place there.
    fn marked(
        &self,
        length: impl Fn(u32) -> u32,
        edge: impl Fn(u32, u32) -> [u32; 2],
    ) -> Result<Vec<[u32; 2]>, Fault> {
        let mut edges = Vec::new();
        edges.try_reserve(
            self.data
                .iter()
                .map(|byte| (byte - 63).count_ones() as usize)
                .sum(),
        )?;
        let (mut line, mut start) = (0, 0);
        for (first, characters) in (0u64..).step_by(60).zip(self.data.chunks(10)) {
            let push = |bits, byte: &u8| bits << 6 | u64::from(byte - 63);
            let bits: u64 = characters.iter().fold(0, push) << (64 - 6 * characters.len());
            let mut bits = bits.reverse_bits();
            while bits != 0 {
                let place = first + u64::from(bits.trailing_zeros());
                bits &= bits - 1;
                while line < self.vertices && place - start >= length(line).into() {
                    start += u64::from(length(line));
                    line += 1;
                }
                if line < self.vertices {
                    edges.push(edge(line, (place - start) as u32));
                }
            }
        }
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

    fn edges(&self) -> Result<Vec<[u32; 2]>, Fault> {
        let n = self.vertices;
        let edges = match self.kind {
            None => self.marked(|column| column, |column, row| [row, column])?,
            Some(b'&') => self.marked(|_| n, |row, column| [row, column])?,
            Some(_) => self.sparse_edges()?,
        };
        check_backed(n as usize, edges.len())?;
        Ok(edges)
    }
}

fn listing(line: &[u8]) -> Result<Listing, Fault> {
    let encoded = Encoded::parse(line)?;
    let labels = Labels::numbered(0, encoded.vertices as usize);
    Ok(Listing {
        directed: encoded.kind == Some(b'&'),
        graph6: Some(String::from_utf8_lossy(line).into_owned()),
        ..Listing::new(labels, encoded.edges()?, Vec::new())
    })
}

fn graph(line: &[u8], repeats: Repeats) -> Result<Graph, Fault> {
    let encoded = Encoded::parse(line)?;
    let build = match repeats {
        Repeats::Merge => Graph::simple,
        Repeats::Keep => Graph::multi,
    };
    let graph = build(encoded.vertices as usize, encoded.edges()?)?;
    // No summary says that edges were merged, as one does for a single graph.
    match encoded.kind == Some(b':') && graph.duplicates_merged() > 0 {
        true => Err(Fault::new(
            "the graph has parallel edges; pass --multi to count them",
        )),
        false => Ok(graph),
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
            return listing(line)
                .map(Some)
                .map_err(|fault| fault.on_line(number));
        }
    }
    Ok(None)
}

/// Solves one block of lines while the next is read. See [`Graphs::solve_lines`](crate::Graphs::solve_lines).
pub(crate) fn solve_all<T: Send>(
    mut text: Text,
    repeats: Repeats,
    solve: impl Fn(&Graph) -> T + Sync,
    mut take: impl FnMut(&[u8], T) -> ControlFlow<()> + Send,
) -> Result<(), Fault> {
    let (mut first, mut block) = (text.line(), text.take_lines()?);
    while !block.is_empty() {
        let work = || -> Result<ControlFlow<()>, Fault> {
            let all: Vec<&[u8]> = lines(&block).map(without_header).collect();
            let answer = |line: &&[u8]| {
                let graph = (!line.is_empty()).then(|| graph(line, repeats))?;
                Some(graph.map(|graph| solve(&graph)).map_err(Box::new))
            };
            let answers: Vec<_> = all.par_iter().with_max_len(SHARE).map(answer).collect();
            for ((number, line), answer) in (first..).zip(all).zip(answers) {
                let answer = answer.transpose().map_err(|fault| fault.on_line(number))?;
                if answer.is_some_and(|answer| take(line, answer).is_break()) {
                    return Ok(ControlFlow::Break(()));
                }
            }
            Ok(ControlFlow::Continue(()))
        };
        let (flow, next) = rayon::join(work, || (text.line(), text.take_lines()));
        if flow?.is_break() {
            break;
        }
        (first, block) = (next.0, next.1?);
    }
    Ok(())
}
