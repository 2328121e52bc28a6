//! Collects edges between arbitrary labels, block by block.
//!
//! Labels are kept as numbers for as long as all are plain `u32`s. At the first that is not, the
//! edges so far are entered into a dictionary in their order, and so is all that follows. Vertex
//! numbers therefore do not depend on where the blocks were cut.

use std::borrow::Cow;

use super::{Labels, Names, Words, plain_number, renumber};
use crate::bytes::{decode_label, legacy_note};
use crate::error::Fault;
use crate::graph::{Edges, Listing, check_edge_count};

/// The edges of one block: first those between numbers, then all others.
#[derive(Debug, Default)]
pub(crate) struct Piece {
    /// The values are those of both kinds of edge.
    pub edges: Edges,
    text: Vec<u8>,
    /// Where the two labels of each further edge end in `text`.
    cuts: Vec<[usize; 2]>,
    /// The positions of the loops that only stand for their vertex.
    lone: Vec<usize>,
    legacy_encoding: bool,
}

impl Piece {
    pub fn len(&self) -> usize {
        self.edges.ends.len() + self.cuts.len()
    }

    /// Whether an edge between numbers may be added to `edges` directly.
    pub fn is_numeric(&self) -> bool {
        self.cuts.is_empty()
    }

    #[inline]
    pub fn push(&mut self, source: &[u8], target: &[u8]) -> Result<(), Fault> {
        let small = |label| u32::try_from(plain_number(label)?).ok();
        if self.is_numeric()
            && let (Some(source), Some(target)) = (small(source), small(target))
        {
            self.edges.ends.try_reserve(1)?;
            self.edges.ends.push([source, target]);
        } else {
            let cuts = [self.push_label(source)?, self.push_label(target)?];
            self.cuts.try_reserve(1)?;
            self.cuts.push(cuts);
        }
        Ok(())
    }

    /// Adds a vertex that may have no edge.
    pub fn push_vertex(&mut self, label: &[u8]) -> Result<(), Fault> {
        self.lone.push(self.len());
        self.push(label, label)
    }

    fn push_label(&mut self, label: &[u8]) -> Result<usize, Fault> {
        self.text.try_reserve(label.len())?;
        if label.is_ascii() {
            self.text.extend_from_slice(label);
        } else {
            let decoded = decode_label(label);
            self.legacy_encoding |= matches!(decoded, Cow::Owned(_));
            self.text.extend_from_slice(decoded.as_bytes());
        }
        Ok(self.text.len())
    }
}

/// The edges of all blocks so far.
#[derive(Debug, Default)]
pub(crate) struct Collector {
    /// Between ids while `words` is `None`, and between its entries after that.
    pub edges: Edges,
    /// The second dictionary is used only for a bipartite graph.
    words: Option<[Words; 2]>,
    lone: Vec<usize>,
    bipartite: bool,
    legacy_encoding: bool,
}

impl Collector {
    pub fn new(bipartite: bool) -> Self {
        Self {
            bipartite,
            ..Self::default()
        }
    }

    /// How many labels there are, unless all are still numbers.
    pub fn word_count(&self) -> Option<usize> {
        self.words
            .as_ref()
            .map(|[left, right]| left.len() + right.len())
    }

    /// Keeps the sides apart after all, which is possible while all labels are numbers.
    pub fn split_sides(&mut self) {
        self.bipartite |= self.words.is_none();
    }

    pub fn absorb(&mut self, piece: &Piece) -> Result<(), Fault> {
        let mut entered = self.edges.ends.len();
        check_edge_count(entered + piece.len())?;
        self.lone
            .extend(piece.lone.iter().map(|position| entered + position));
        self.edges.append(&piece.edges)?;
        if self.words.is_none() {
            if piece.is_numeric() {
                return Ok(());
            }
            entered = 0;
        }
        let (words, right) = (
            self.words.get_or_insert_default(),
            usize::from(self.bipartite),
        );
        for edge in &mut self.edges.ends[entered..] {
            for (end, side) in edge.iter_mut().zip([0, right]) {
                *end = words[side].intern(itoa::Buffer::new().format(*end).as_bytes())?;
            }
        }
        self.edges.ends.try_reserve(piece.cuts.len())?;
        let mut start = 0;
        for &[middle, end] in &piece.cuts {
            self.edges.ends.push([
                words[0].intern(&piece.text[start..middle])?,
                words[right].intern(&piece.text[middle..end])?,
            ]);
            start = end;
        }
        self.legacy_encoding |= piece.legacy_encoding;
        Ok(())
    }

    /// Like [`absorb`](Self::absorb), for edges that come before all others.
    pub fn prepend(&mut self, piece: &Piece) -> Result<(), Fault> {
        self.absorb(piece)?;
        self.edges.ends.rotate_right(piece.len());
        self.edges.values.rotate_right(piece.edges.values.len());
        Ok(())
    }

    pub fn finish(self) -> Listing {
        let Edges { mut ends, values } = self.edges;
        let (left, right) = match self.words {
            Some([left, right]) => (
                Names::Words(left.into()),
                self.bipartite.then(|| Names::Words(right.into())),
            ),
            None if self.bipartite => (renumber(&mut ends, 0..1), Some(renumber(&mut ends, 1..2))),
            None => (renumber(&mut ends, 0..2), None),
        };
        if !self.lone.is_empty() {
            let (mut lone, mut positions) = (self.lone.into_iter().peekable(), 0..);
            ends.retain(|_| {
                positions
                    .next()
                    .is_some_and(|position| lone.next_if_eq(&position).is_none())
            });
        }
        let mut listing = Listing::new(Labels::new(left, right), ends, values);
        listing.offset_right_side();
        listing.notes.extend(self.legacy_encoding.then(legacy_note));
        listing
    }
}
