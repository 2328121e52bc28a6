//! Collects edges between arbitrary labels, block by block.
//!
//! Labels are kept as numbers for as long as all are plain `u32`s. At the first that is not, the
//! edges so far are entered into a dictionary in their order, and so is all that follows. Vertex
//! numbers therefore do not depend on where the blocks were cut.

use super::memo::{Memo, Writer};
use super::piece::{Piece, SPELLED};
use super::{Key, Labels, Names, Words, renumber};
use crate::error::Fault;
use crate::graph::{Edges, Listing, check_edge_count};

/// The edges of all blocks so far.
#[derive(Debug, Default)]
pub(crate) struct Collector {
    /// Between ids while `words` is `None`, and between its entries after that.
    pub edges: Edges,
    words: Option<Words>,
    writer: Option<Writer>,
    lone: Vec<usize>,
}

impl Collector {
    /// The memo for [`Piece::push_recalled`], which is kept from now on.
    pub fn memo(&mut self) -> Memo {
        self.writer.get_or_insert_default().memo.clone()
    }

    /// How many labels there are, unless all are still numbers.
    pub fn word_count(&self) -> Option<usize> {
        self.words.as_ref().map(Words::len)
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
        let words = self.words.get_or_insert_default();
        for end in self.edges.ends[entered..].as_flattened_mut() {
            *end = words.intern(itoa::Buffer::new().format(*end).as_bytes())?;
        }
        let first = self.edges.ends.len();
        self.edges.ends.try_reserve(piece.entries.len() / 2)?;
        self.edges
            .ends
            .extend_from_slice(piece.entries.as_chunks().0);
        let (rows, mut last) = (self.edges.ends.len(), [(None, 0); 2]);
        let ends = self.edges.ends[first..]
            .as_flattened_mut()
            .iter_mut()
            .enumerate();
        for ((at, end), label) in ends
            .filter(|(_, end)| **end == SPELLED)
            .zip(piece.spelled())
        {
            // A sorted file repeats a new label before the memo can have it.
            let (last_label, last_end) = &mut last[at % 2];
            if *last_label == Some(label) {
                *end = *last_end;
                continue;
            }
            let noted = self
                .writer
                .as_mut()
                .and_then(|writer| Some((writer, Key::new(label)?)));
            if let Some((writer, key)) = &noted {
                writer.expect(key);
            }
            *end = words.intern(label)?;
            (*last_label, *last_end) = (Some(label), *end);
            if let Some((writer, key)) = noted {
                writer.note(&key, *end, rows);
            }
        }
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
        let names = match self.words {
            Some(words) => Names::Words(words.into()),
            None => renumber(&mut ends, 0..2),
        };
        if !self.lone.is_empty() {
            let (mut lone, mut positions) = (self.lone.into_iter().peekable(), 0..);
            ends.retain(|_| {
                positions
                    .next()
                    .is_some_and(|position| lone.next_if_eq(&position).is_none())
            });
        }
        Listing::new(Labels::new(names, None), ends, values)
    }
}
