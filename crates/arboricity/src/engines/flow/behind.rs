//! The vertices that have cargo although a wave has passed them, by the height that they need.

use std::ops::RangeInclusive;

pub(super) struct Behind {
    /// From that of the wave to the highest to which a vertex may rise. It changes only while none waits.
    pub heights: RangeInclusive<u32>,
    lists: [Vec<u32>; u64::BITS as usize],
    /// A bit for each list that is not empty.
    filled: u64,
}

impl Default for Behind {
    fn default() -> Self {
        Self {
            heights: 0..=0,
            lists: std::array::from_fn(|_| Vec::new()),
            filled: 0,
        }
    }
}

impl Behind {
    pub const MOST_RISE: u32 = u64::BITS - 1;

    /// Adds `v`, unless the wave has yet to come to its `height`, or it would rise too far.
    #[inline]
    pub fn push(&mut self, height: u32, v: u32) {
        if self.heights.contains(&height) {
            let rise = height - self.heights.start();
            self.lists[rise as usize].push(v);
            self.filled |= 1 << rise;
        }
    }

    /// One of the highest, after its height.
    #[inline]
    pub fn pop(&mut self) -> Option<(u32, u32)> {
        let rise = self.filled.checked_ilog2()?;
        let list = &mut self.lists[rise as usize];
        let v = list.pop()?;
        self.filled ^= u64::from(list.is_empty()) << rise;
        Some((self.heights.start() + rise, v))
    }
}
