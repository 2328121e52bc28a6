//! Answers two questions about all forests at once: which has room for an edge, and how many edges each has in a set.
//!
//! The forests are taken in *pages* of 64. Two vertices with equal hashes of 64 bits are taken to share all their
//! trees. No witness rests on that, since its edges are counted.

use std::hash::BuildHasher;

use foldhash::quality::FixedState;

use super::forest::Forest;

/// The forests of a page, one for each bit of a word.
const PAGE: usize = u64::BITS as usize;
/// So many bundles are counted in a page in one step.
const BUNDLES_PER_STEP: usize = 4;

struct Page {
    /// For each bundle, which forests have an edge of it.
    holders: Vec<u64>,
    /// For each vertex, a hash of its trees in these forests.
    hashes: Vec<u64>,
}

pub(super) struct Index {
    pages: Vec<Page>,
    /// For each vertex, a hash of its trees in all forests.
    hashes: Vec<u64>,
    bundle_count: usize,
}

impl Index {
    pub fn new(vertex_count: usize, bundle_count: usize) -> Self {
        Self {
            pages: Vec::new(),
            hashes: vec![0; vertex_count],
            bundle_count,
        }
    }

    /// Enters a `forest` at the next `place`.
    pub fn add(&mut self, place: usize, forest: &Forest) {
        self.pages.resize_with(place / PAGE + 1, || Page {
            holders: vec![0; self.bundle_count],
            hashes: vec![0; self.hashes.len()],
        });
        forest
            .bundles()
            .for_each(|bundle| self.flip_bundle(place, bundle));
        (0..)
            .zip(forest.trees())
            .for_each(|(v, &tree)| self.flip_tree(place, v, tree));
    }

    /// Notes that a `forest` has gained or lost its edge of a `bundle`.
    pub fn flip_bundle(&mut self, forest: usize, bundle: u32) {
        self.pages[forest / PAGE].holders[bundle as usize] ^= 1 << (forest % PAGE);
    }

    /// Notes that `v` has entered or left a `tree` of a `forest`.
    pub fn flip_tree(&mut self, forest: usize, v: u32, tree: u16) {
        let hash = FixedState::default().hash_one((forest as u64) << u16::BITS | u64::from(tree));
        self.pages[forest / PAGE].hashes[v as usize] ^= hash;
        self.hashes[v as usize] ^= hash;
    }

    /// One of the `forests` that has these `ends` in different trees. It is the newest, since those seldom have
    /// repeats, and a change to them makes no further forest.
    pub fn parting(&self, forests: &[Forest], ends: [u32; 2], steps: &mut usize) -> Option<usize> {
        let [u, v] = ends.map(|end| end as usize);
        if self.hashes[u] == self.hashes[v] {
            return None;
        }
        let page = self
            .pages
            .iter()
            .rposition(|page| page.hashes[u] != page.hashes[v])?;
        *steps += self.pages.len() - page;
        let newest = forests.len().min((page + 1) * PAGE);
        forests[..newest]
            .iter()
            .rposition(|forest| forest.trees()[u] != forest.trees()[v])
    }

    /// Adds to the entry of each forest in the `tally` how many of the `bundles` it has, and says how many steps that
    /// took.
    pub fn count(&self, bundles: &[u32], tally: &mut [u16]) -> usize {
        let pages = self.pages.iter().zip(tally.chunks_mut(PAGE));
        pages.for_each(|(page, tally)| page.count(bundles, tally));
        self.pages.len() * (1 + bundles.len() / BUNDLES_PER_STEP)
    }
}

impl Page {
    /// Adds to the `tally` of each forest how many of the `bundles` it has, for eight forests in the bytes of a word.
    fn count(&self, bundles: &[u32], tally: &mut [u16]) {
        for chunk in bundles.chunks(u8::MAX.into()) {
            let mut sums = [0u64; 8];
            for &bundle in chunk {
                let holders = self.holders[bundle as usize];
                for (bit, sum) in sums.iter_mut().enumerate() {
                    *sum += holders >> bit & u64::from_le_bytes([1; 8]);
                }
            }
            for (forest, edges) in tally.iter_mut().enumerate() {
                *edges += u16::from(sums[forest % 8].to_le_bytes()[forest / 8]);
            }
        }
    }
}
