//! The edges of one block, as the thread that parsed it leaves them.

use std::sync::Arc;

use super::memo::{ABSENT, BATCH, Memo, Slots};
use super::{Key, Labels, plain_number};
use crate::bytes::decode;
use crate::error::Fault;
use crate::graph::Edges;

/// Stands for a label that is kept as text.
pub(super) const SPELLED: u32 = ABSENT;

/// First the edges between numbers, then all others.
#[derive(Debug, Default)]
pub(crate) struct Piece {
    /// The values are those of both kinds of edge.
    pub edges: Edges,
    /// For both ends of each further edge its entry in the dictionary, or [`SPELLED`].
    pub(super) entries: Vec<u32>,
    text: Vec<u8>,
    /// Where each label in `text` ends.
    cuts: Vec<usize>,
    /// The last labels, which are yet to be looked up in `slots`.
    staged: Vec<[Key; 2]>,
    slots: Option<Arc<Slots>>,
    /// The positions of the loops that only stand for their vertex.
    pub(super) lone: Vec<usize>,
}

impl Piece {
    pub fn len(&self) -> usize {
        self.edges.ends.len() + self.entries.len() / 2 + self.staged.len()
    }

    /// Whether an edge between numbers may be added to `edges` directly.
    pub fn is_numeric(&self) -> bool {
        self.entries.is_empty()
    }

    #[inline]
    pub fn push(&mut self, source: &[u8], target: &[u8]) -> Result<(), Fault> {
        if self.is_numeric()
            && let (Some(source), Some(target)) = (plain_number(source), plain_number(target))
        {
            self.edges.ends.try_reserve(1)?;
            self.edges.ends.push([source, target]);
            return Ok(());
        }
        self.spell_both(source, target)
    }

    /// Like [`push`](Self::push), and faster for labels that are in the `memo`.
    /// The piece must be [`flush`](Self::flush)ed at its end.
    #[inline]
    pub fn push_recalled(
        &mut self,
        source: &[u8],
        target: &[u8],
        memo: &Memo,
    ) -> Result<(), Fault> {
        if self.is_numeric() {
            self.push(source, target)
        } else {
            self.push_words(source, target, memo)
        }
    }

    /// [`push_recalled`](Self::push_recalled), where even numbers go into the dictionary.
    #[inline]
    pub fn push_words(&mut self, source: &[u8], target: &[u8], memo: &Memo) -> Result<(), Fault> {
        let (Some(source), Some(target)) = (Key::new(source), Key::new(target)) else {
            return self.spell_both(source, target);
        };
        self.slots.get_or_insert_with(|| memo.current());
        self.stage([source, target])
    }

    /// Whether labels have begun to be looked up in a memo.
    pub fn is_recalling(&self) -> bool {
        self.slots.is_some()
    }

    /// Adds an edge to a piece that [`is_recalling`](Self::is_recalling).
    #[inline(always)]
    pub fn stage(&mut self, ends: [Key; 2]) -> Result<(), Fault> {
        self.staged.push(ends);
        if self.staged.len() < BATCH {
            Ok(())
        } else {
            self.flush()
        }
    }

    fn spell_both(&mut self, source: &[u8], target: &[u8]) -> Result<(), Fault> {
        self.flush()?;
        self.entries.try_reserve(2)?;
        self.entries.extend([SPELLED; 2]);
        self.spell(source)?;
        self.spell(target)
    }

    /// Adds a vertex that may have no edge.
    pub fn push_vertex(&mut self, label: &[u8]) -> Result<(), Fault> {
        self.lone.push(self.len());
        self.push(label, label)
    }

    /// Looks up the labels that are staged.
    pub fn flush(&mut self) -> Result<(), Fault> {
        let Some(slots) = self.slots.as_ref().filter(|_| !self.staged.is_empty()) else {
            return Ok(());
        };
        let (mut staged, mut found) = (std::mem::take(&mut self.staged), [[SPELLED; 2]; BATCH]);
        let found = &mut found[..staged.len()];
        slots.look_up(&staged, found);
        let found = found.as_flattened();
        self.entries.try_reserve(found.len())?;
        self.entries.extend_from_slice(found);
        for (key, _) in staged
            .as_flattened()
            .iter()
            .zip(found)
            .filter(|(_, entry)| **entry == SPELLED)
        {
            self.spell(key.spell(&mut Default::default()))?;
        }
        staged.clear();
        self.staged = staged;
        Ok(())
    }

    /// The labels that are kept as text.
    pub(super) fn spelled(&self) -> impl Iterator<Item = &[u8]> {
        debug_assert!(self.staged.is_empty());
        let label = |start: &mut usize, &end| Some(&self.text[std::mem::replace(start, end)..end]);
        self.cuts.iter().scan(0, label)
    }

    /// Whether the edges are exactly these `edges` between vertices with these `labels`.
    pub fn spells(&self, edges: &[[u32; 2]], labels: &Labels) -> bool {
        let (numbers, words) = edges.split_at(self.edges.ends.len());
        let mut own = Vec::new();
        let mut is_called = |vertex, label: &[u8]| {
            own.clear();
            labels.write(vertex, &mut own);
            own == label
        };
        let mut numbers = numbers
            .as_flattened()
            .iter()
            .zip(self.edges.ends.as_flattened());
        let mut words = words.as_flattened().iter().zip(self.spelled());
        self.cuts.len() == self.entries.len()
            && numbers.all(|(&vertex, &id)| match labels.number(vertex) {
                Some(number) => number == id,
                None => is_called(vertex, itoa::Buffer::new().format(id).as_bytes()),
            })
            && words.all(|(&vertex, label)| is_called(vertex, label))
    }

    fn spell(&mut self, label: &[u8]) -> Result<(), Fault> {
        self.text.try_reserve(label.len())?;
        if label.is_ascii() {
            self.text.extend_from_slice(label);
        } else {
            self.text.extend_from_slice(decode(label).as_bytes());
        }
        self.cuts.try_reserve(1)?;
        self.cuts.push(self.text.len());
        Ok(())
    }
}
