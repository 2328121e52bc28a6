//! A set of strings, numbered in order of arrival and stored end to end.

use std::hash::BuildHasher;

use arboricity::MAX_VERTICES;
use hashbrown::HashTable;

use crate::error::Fault;

/// Distinct byte strings with a hash index.
#[derive(Clone, Debug, Default)]
pub(crate) struct Words {
    bytes: Vec<u8>,
    ends: Vec<usize>,
    index: HashTable<Entry>,
    hasher: foldhash::fast::RandomState,
}

/// With the hash at hand, the index grows without reading a string.
#[derive(Clone, Copy, Debug)]
struct Entry {
    id: u32,
    hash: u32,
}

/// A hash of 32 bits as one of 64, of which the index uses both ends.
fn widen(hash: u32) -> u64 {
    u64::from(hash).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

impl Words {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn get(&self, id: u32) -> &[u8] {
        let start = id
            .checked_sub(1)
            .map_or(0, |previous| self.ends[previous as usize]);
        &self.bytes[start..self.ends[id as usize]]
    }

    pub fn iter(&self) -> impl Iterator<Item = &[u8]> {
        (0..self.len() as u32).map(|id| self.get(id))
    }

    pub fn find(&self, text: &[u8]) -> Option<u32> {
        self.find_hashed(text, self.hasher.hash_one(text) as u32)
    }

    fn find_hashed(&self, text: &[u8], hash: u32) -> Option<u32> {
        let is_text = |entry: &Entry| entry.hash == hash && self.get(entry.id) == text;
        self.index.find(widen(hash), is_text).map(|entry| entry.id)
    }

    /// The number of `text`, which is added if it is new.
    pub fn intern(&mut self, text: &[u8]) -> Result<u32, Fault> {
        let hash = self.hasher.hash_one(text) as u32;
        if let Some(id) = self.find_hashed(text, hash) {
            return Ok(id);
        }
        if self.len() == MAX_VERTICES {
            return Err(arboricity::Error::TooManyVertices(MAX_VERTICES + 1).into());
        }
        let id = self.len() as u32;
        self.bytes.try_reserve(text.len())?;
        self.ends.try_reserve(1)?;
        self.bytes.extend_from_slice(text);
        self.ends.push(self.bytes.len());
        let rehash = |entry: &Entry| widen(entry.hash);
        self.index
            .try_reserve(1, rehash)
            .map_err(|_| Fault::out_of_memory())?;
        self.index
            .insert_unique(widen(hash), Entry { id, hash }, rehash);
        Ok(id)
    }
}
