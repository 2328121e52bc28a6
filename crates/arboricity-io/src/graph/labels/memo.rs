//! The numbers of short labels that have been met, for the threads that parse to look up by themselves.
//!
//! The dictionary numbers labels in the order of the file, on one thread, and a look-up in it waits for
//! memory three times. Here a label lies in its slot, so a look-up is one load that can be started early.
//! The memo may lack any label, which then goes to the dictionary; so no number depends on timing. One
//! thread writes, slots are never changed, and the size stays within about 10 bytes a row.

use std::hash::BuildHasher;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, LazyLock, Mutex, PoisonError};

use foldhash::fast::RandomState;

const LONGEST: usize = 24;
const FEWEST_SLOTS: usize = 1 << 10;
const ROWS_PER_SLOT: usize = 3;
/// How many slots a label may lie in.
const PROBES: usize = 8;

/// A label of 1 to 24 bytes as three words, which overlap where it is shorter.
#[derive(Clone, Copy, Debug)]
pub(super) struct Key {
    words: [u64; 3],
    /// The length, and above it the side of a bipartite graph. Never 0.
    shape: u32,
    hash: u32,
}

impl Key {
    #[inline]
    pub fn new(label: &[u8], side: usize) -> Option<Self> {
        let word = |at: usize| {
            label[at..]
                .first_chunk()
                .map_or(0, |&bytes| u64::from_le_bytes(bytes))
        };
        let half = |at: usize| {
            label[at..]
                .first_chunk()
                .map_or(0, |&bytes| u32::from_le_bytes(bytes).into())
        };
        let words = match label.len() {
            length @ 1..4 => [0, length / 2, length - 1].map(|at| label[at].into()),
            length @ 4..8 => [half(0), 0, half(length - 4)],
            length @ 8..=LONGEST => [word(0), word(length / 2 - 4), word(length - 8)],
            _ => return None,
        };
        Some(Self::hashed(words, (side << 8 | label.len()) as u32))
    }

    #[inline]
    fn hashed(words: [u64; 3], shape: u32) -> Self {
        static SEED: LazyLock<RandomState> = LazyLock::new(RandomState::default);
        let hash = SEED.hash_one((words[0], words[1], words[2], shape)) as u32;
        Self { words, shape, hash }
    }

    /// The label, in `room`.
    pub fn spell<'a>(&self, room: &'a mut [u8; LONGEST]) -> &'a [u8] {
        let length = self.shape as u8 as usize;
        let (width, starts) = match length {
            ..4 => (1, [0, length / 2, length - 1]),
            4..8 => (4, [0, 8, length - 4]),
            _ => (8, [0, length / 2 - 4, length - 8]),
        };
        for (word, start) in self.words.iter().zip(starts) {
            room[start..start + width].copy_from_slice(&word.to_le_bytes()[..width]);
        }
        &room[..length]
    }
}

#[derive(Debug, Default)]
#[repr(align(32))]
struct Slot {
    words: [AtomicU64; 3],
    /// The shape above the number, or 0 while the slot is free. It is written last.
    head: AtomicU64,
}

impl Slot {
    #[inline]
    fn words(&self) -> [u64; 3] {
        self.words
            .each_ref()
            .map(|word| word.load(Ordering::Relaxed))
    }
}

/// A power of two of slots.
#[derive(Debug, Default)]
pub(super) struct Slots(Vec<Slot>);

impl Slots {
    #[inline]
    fn probe(&self, key: &Key) -> impl Iterator<Item = &Slot> {
        let (first, mask) = (key.hash as usize, self.0.len().wrapping_sub(1));
        (0..PROBES).map_while(move |step| self.0.get(first.wrapping_add(step) & mask))
    }

    /// Starts loading the slot of `key`, where the processor has an instruction for that.
    #[inline]
    pub fn prefetch(&self, key: &Key) {
        let slot = self
            .0
            .as_ptr()
            .wrapping_add(key.hash as usize & self.0.len().wrapping_sub(1));
        #[cfg(target_arch = "x86_64")]
        // SAFETY: a prefetch never faults, whatever the address, and SSE is part of x86-64.
        unsafe {
            std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(slot.cast());
        }
        let _ = slot;
    }

    #[inline]
    pub fn get(&self, key: &Key) -> Option<u32> {
        for slot in self.probe(key) {
            let head = slot.head.load(Ordering::Acquire);
            let [a, b, c] = slot.words();
            if (a ^ key.words[0])
                | (b ^ key.words[1])
                | (c ^ key.words[2])
                | (head >> 32 ^ u64::from(key.shape))
                == 0
            {
                return Some(head as u32);
            }
            if head == 0 {
                break;
            }
        }
        None
    }

    /// Says whether there was room.
    fn put(&self, key: &Key, number: u32) -> bool {
        let free = self
            .probe(key)
            .find(|slot| slot.head.load(Ordering::Relaxed) == 0);
        free.inspect(|slot| {
            for (word, &value) in slot.words.iter().zip(&key.words) {
                word.store(value, Ordering::Relaxed);
            }
            slot.head.store(
                u64::from(key.shape) << 32 | u64::from(number),
                Ordering::Release,
            );
        })
        .is_some()
    }
}

/// What the threads that parse hold.
#[derive(Clone, Debug, Default)]
pub(crate) struct Memo(Arc<Mutex<Arc<Slots>>>);

impl Memo {
    pub(super) fn current(&self) -> Arc<Slots> {
        self.0
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .clone()
    }
}

/// What the one thread that writes holds.
#[derive(Debug, Default)]
pub(super) struct Writer {
    pub memo: Memo,
    slots: Arc<Slots>,
    count: usize,
}

impl Writer {
    /// Notes the `number` of a label, if there is room after so many `rows`.
    pub fn note(&mut self, label: &[u8], side: usize, number: u32, rows: usize) {
        let size = (2 * self.slots.0.len()).max(FEWEST_SLOTS);
        if 3 * self.count >= 2 * self.slots.0.len() && size * ROWS_PER_SLOT <= rows {
            self.grow(size);
        }
        if 4 * self.count < 3 * self.slots.0.len()
            && let Some(key) = Key::new(label, side).filter(|key| self.slots.get(key).is_none())
        {
            self.count += usize::from(self.slots.put(&key, number));
        }
    }

    fn grow(&mut self, size: usize) {
        let larger = Slots(std::iter::repeat_with(Slot::default).take(size).collect());
        for slot in &self.slots.0 {
            let head = slot.head.load(Ordering::Relaxed);
            if head != 0 {
                larger.put(&Key::hashed(slot.words(), (head >> 32) as u32), head as u32);
            }
        }
        self.slots = Arc::new(larger);
        *self.memo.0.lock().unwrap_or_else(PoisonError::into_inner) = self.slots.clone();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_key_holds_every_byte_of_its_label() {
        let text: Vec<u8> = (1..=25).collect();
        for length in 1..=LONGEST {
            let key = Key::new(&text[..length], 1).unwrap();
            assert_eq!(key.spell(&mut [0; LONGEST]), &text[..length]);
        }
        assert!(Key::new(&text, 0).is_none() && Key::new(b"", 0).is_none());
    }
}
