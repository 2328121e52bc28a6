//! Adjacency lists: a vertex and then its neighbours. In SIF a relation stands between them.
//!
//! An edge may be listed from one end or from both, and a colon may follow the vertex.

use std::borrow::Cow;

use crate::Format;
use crate::error::{Fault, quote};
use crate::graph::labels::{Collector, Piece};
use crate::graph::{Edges, Listing, merge_mirrors};
use crate::table::{Origin, Reader, Row, Table};

/// Where a row is split into vertices.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Split {
    /// At the table's separator.
    Fields,
    /// At every separator, as in `1<tab>2,3` and `1: [2, 3]`.
    Everywhere,
}

#[derive(Clone, Copy)]
pub(crate) struct Lists {
    pub split: Split,
    pub has_relations: bool,
    pub bipartite: bool,
    /// Whether a `#` begins a comment in the middle of a row.
    pub has_remarks: bool,
}

impl Lists {
    pub fn new(split: Split, origin: Origin) -> Self {
        Self {
            split,
            has_relations: false,
            bipartite: false,
            has_remarks: origin.splits_at_blanks(),
        }
    }

    /// The layout in words, and the format that states it.
    pub fn description(&self) -> (&'static str, Format) {
        match self.has_relations {
            true => ("SIF, with a relation in column 2", Format::Sif),
            false => ("adjacency lists", Format::AdjacencyList),
        }
    }

    /// Whether a colon sets off the vertex at the start of `row`.
    pub fn has_colon(row: &Row) -> bool {
        let is_set_off =
            |field: &[u8]| field.ends_with(b":") || memchr::memmem::find(field, b": ").is_some();
        is_set_off(&row[0]) && !row[1..].iter().any(|field| is_set_off(field))
            || row.get(1).is_some_and(|field| **field == *b":")
    }

    /// The vertex of `row`, and what follows it.
    pub fn items<'r>(&self, row: &'r Row) -> impl Iterator<Item = &'r [u8]> + use<'r> {
        let Self {
            split,
            has_remarks,
            has_relations,
            ..
        } = *self;
        let (first, rest) = (&*row[0], &row[1..]);
        let is_glued =
            || split == Split::Everywhere && !rest.iter().any(|field| field.contains(&b':'));
        let colon = memchr::memchr(b':', first).filter(|&at| {
            !has_relations && (matches!(first.get(at + 1), None | Some(b' ')) || is_glued())
        });
        let head = colon.map_or([first, &[]], |at| [&first[..at], &first[at + 1..]]);
        let separates = move |byte: &u8| split == Split::Everywhere && b" \t,;|[]".contains(byte);
        let fields = head.into_iter().chain(rest.iter().map(|field| &**field));
        let items = fields
            .flat_map(move |field| field.split(separates))
            .map(<[u8]>::trim_ascii);
        items
            .filter(|item| !matches!(*item, b"" | b":"))
            .take_while(move |item| !has_remarks || has_relations || item[0] != b'#')
    }

    fn push_items<'r>(
        &self,
        mut items: impl Iterator<Item = &'r [u8]>,
        piece: &mut Piece,
    ) -> Result<(), Fault> {
        let Some(vertex) = items.next() else {
            return Ok(());
        };
        let (relation, before) = (
            self.has_relations.then(|| items.next()).flatten(),
            piece.len(),
        );
        items.try_for_each(|neighbor| piece.push(vertex, neighbor))?;
        match relation {
            _ if piece.len() > before => Ok(()),
            Some(relation) => Err(Fault::new(format!(
                "a row of SIF needs a vertex, a relation and a target, but has only {} and {}; for an edge list pass --format edgelist",
                quote(vertex),
                quote(relation)
            ))),
            // A lone vertex would be put on the second side too.
            None if self.bipartite => Ok(()),
            None => piece.push_vertex(vertex),
        }
    }

    pub fn read(self, table: &mut impl Table) -> Result<Listing, Fault> {
        let mut collector = Collector::default();
        table.scan(&self, |piece| collector.absorb(&piece))?;
        let listing = collector.finish();
        let mut edges = Edges {
            ends: listing.edges,
            values: Vec::new(),
        };
        if !self.has_relations && !self.bipartite {
            merge_mirrors(&mut edges);
        }
        Ok(Listing {
            edges: edges.ends,
            format: Some(self.description().1),
            ..listing
        })
    }
}

impl Reader for Lists {
    type Block = Piece;

    fn push(&self, row: &Row, piece: &mut Piece) -> Result<(), Fault> {
        // Numbers need no further splitting, whatever the separators.
        let is_number =
            |field: &Cow<[u8]>| !field.is_empty() && field.iter().all(u8::is_ascii_digit);
        match row.iter().all(is_number) {
            true => self.push_items(row.iter().map(Cow::as_ref), piece),
            false => self.push_items(self.items(row), piece),
        }
    }
}
