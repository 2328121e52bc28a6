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
    index: HashTable<u32>,
    hasher: foldhash::fast::RandomState,
}

fn word<'a>(bytes: &'a [u8], ends: &[usize], id: u32) -> &'a [u8] {
    let start = id
        .checked_sub(1)
        .map_or(0, |previous| ends[previous as usize]);
    &bytes[start..ends[id as usize]]
}

impl Words {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn get(&self, id: u32) -> &[u8] {
        word(&self.bytes, &self.ends, id)
    }

    pub fn iter(&self) -> impl Iterator<Item = &[u8]> {
        (0..self.len() as u32).map(|id| self.get(id))
    }

    pub fn find(&self, text: &[u8]) -> Option<u32> {
        self.index
            .find(self.hasher.hash_one(text), |&id| self.get(id) == text)
            .copied()
    }

    /// The number of `text`, which is added if it is new.
    pub fn intern(&mut self, text: &[u8]) -> Result<u32, Fault> {
        if let Some(id) = self.find(text) {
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
        let rehash = |&id: &u32| self.hasher.hash_one(word(&self.bytes, &self.ends, id));
        self.index
            .try_reserve(1, rehash)
            .map_err(|_| Fault::out_of_memory())?;
        self.index
            .insert_unique(self.hasher.hash_one(text), id, rehash);
        Ok(id)
    }
}
