//! Adjacency lists as NetworkX writes them: a vertex and then its neighbours, with `#` comments.
//!
//! An edge may be listed from one end or from both. Commas, and a colon after the vertex, are allowed.

use crate::bytes::{Text, lines};
use crate::error::Fault;
use crate::graph::labels::{Collector, Piece};
use crate::graph::{Edges, Listing, merge_mirrors};

/// A vertex without neighbours is collected as a loop, whose position goes into `lone`.
fn parse_line(line: &[u8], piece: &mut Piece, lone: &mut Vec<usize>) -> Result<(), Fault> {
    let fields = line
        .split(|&byte| byte.is_ascii_whitespace() || byte == b',')
        .filter(|field| !field.is_empty());
    let mut fields = fields.take_while(|field| field[0] != b'#').peekable();
    let Some(first) = fields.next().filter(|first| first[0] != b'%') else {
        return Ok(());
    };
    let vertex = first.strip_suffix(b":").unwrap_or(first);
    fields.next_if(|&field| field == b":");
    if fields.peek().is_none() {
        lone.push(piece.len());
        return piece.push(vertex, vertex);
    }
    fields.try_for_each(|neighbor| piece.push(vertex, neighbor))
}

pub(crate) fn read(text: &mut Text) -> Result<Listing, Fault> {
    let parse = |block: &[u8]| {
        let (mut piece, mut lone, mut count) = (Piece::default(), Vec::new(), 0);
        for line in lines(block) {
            parse_line(line, &mut piece, &mut lone).map_err(|fault| fault.on_line(count))?;
            count += 1;
        }
        Ok(((piece, lone), count))
    };
    let (mut collector, mut all_lone) = (Collector::new(false), Vec::new());
    text.parse_blocks(<[u8]>::len, parse, |(piece, lone)| {
        all_lone.extend(
            lone.iter()
                .map(|position| collector.edges.ends.len() + position),
        );
        collector.absorb(&piece)
    })?;
    let listing = collector.finish();
    let mut edges = Edges {
        ends: listing.edges,
        values: Vec::new(),
    };
    let (mut lone, mut positions) = (all_lone.into_iter().peekable(), 0..);
    edges.ends.retain(|_| {
        positions
            .next()
            .is_some_and(|position| lone.next_if_eq(&position).is_none())
    });
    merge_mirrors(&mut edges);
    Ok(Listing {
        edges: edges.ends,
        ..listing
    })
}
