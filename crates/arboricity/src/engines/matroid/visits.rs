//! The vertices that a climb has passed.

/// A set of few vertices. As bits it stays in the cache.
#[derive(Default)]
pub(super) struct Visits {
    bits: Vec<u64>,
    members: Vec<u32>,
}

impl Visits {
    pub fn make_room(&mut self, vertex_count: usize) {
        self.bits.resize(vertex_count.div_ceil(64), 0);
    }

    #[inline]
    pub fn forget(&mut self) {
        self.members
            .drain(..)
            .for_each(|v| self.bits[v as usize / 64] = 0);
    }

    /// Adds `v`, and says whether it is new.
    #[inline]
    pub fn first(&mut self, v: u32) -> bool {
        let (word, bit) = (&mut self.bits[v as usize / 64], 1 << (v % 64));
        self.members.push(v);
        std::mem::replace(word, *word | bit) & bit == 0
    }
}
