//! The numbers of short labels that have been met, for the threads that parse to look up by themselves.
//!
//! The dictionary numbers labels in the order of the file, on one thread, and a look-up in it waits for
//! memory three times. Here a label lies in its slot, so a look-up is one load that can be started early.
//! The memo may lack any label, which then goes to the dictionary; so no number depends on timing. One
//! thread writes, slots are never changed, and a large memo stays within about 10 bytes a row.

use std::hash::BuildHasher;
use std::hint::select_unpredictable;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

use foldhash::fast::RandomState;

use super::Key;

const FEWEST_LINES: usize = 1 << 9;
/// Beyond so many lines, 32 MiB, the memo grows only with the rows.
const FREE_LINES: usize = 1 << 19;
const ROWS_PER_LINE: usize = 6;
/// How many lines a label may lie in.
const PROBES: usize = 6;
/// The most rows that are looked up together.
pub(super) const BATCH: usize = 96;
/// What a look-up gives for a label that the memo lacks.
pub(super) const ABSENT: u32 = u32::MAX;

#[derive(Debug, Default)]
struct Slot {
    words: [AtomicU64; 3],
    /// The shape above the number, or 0 while the slot is free. It is written last.
    head: AtomicU64,
}

impl Slot {
    #[inline(always)]
    fn words(&self) -> [u64; 3] {
        let [a, b, c] = &self.words;
        [a, b, c].map(|word| word.load(Ordering::Relaxed))
    }

    #[inline(always)]
    fn is_free(&self) -> bool {
        self.head.load(Ordering::Relaxed) == 0
    }

    /// The number of `key`, or else [`ABSENT`], which has every bit set.
    #[inline(always)]
    fn number(&self, key: &Key) -> u32 {
        let head = self.head.load(Ordering::Acquire);
        let is_other = !key.is(self.words(), (head >> 32) as u32);
        head as u32 | u32::from(is_other).wrapping_neg()
    }
}

/// The slots of one cache line.
#[derive(Debug, Default)]
#[repr(align(64))]
struct Line([Slot; 2]);

/// A power of two of lines.
#[derive(Debug, Default)]
pub(super) struct Slots {
    lines: Vec<Line>,
    hasher: RandomState,
}

impl Slots {
    /// Writes the numbers of the ends of each of the `rows` to `found`, or [`ABSENT`].
    ///
    /// All keys try their first line, and those that are left their next, in passes without a branch. The loads of a pass
    /// thus wait for memory together. A source that the row before has too, as in a sorted file, is not looked up again.
    pub fn look_up(&self, rows: &[[Key; 2]], found: &mut [[u32; 2]]) {
        // The place of a key among all ends, and its next line.
        let (mut left, mut count) = ([(0, 0); 2 * BATCH], 0);
        let mut repeats = [false; BATCH];
        for (row, [source, _]) in rows.iter().enumerate() {
            let [before, _] = &rows[row.saturating_sub(1)];
            repeats[row] = (row > 0) & source.is(before.words, before.shape);
            left[count].0 = 2 * row;
            count += usize::from(!repeats[row]);
            left[count].0 = 2 * row + 1;
            count += 1;
        }
        let (keys, numbers) = (rows.as_flattened(), found.as_flattened_mut());
        for (at, line) in &mut left[..count] {
            *line = self.first_line(&keys[*at]);
        }
        numbers.fill(ABSENT);
        for _ in 0..PROBES.min(self.lines.len()) {
            let pending = std::mem::take(&mut count);
            for &(_, line) in &left[..pending] {
                self.line(line).prefetch();
            }
            for place in 0..pending {
                let (at, line) = left[place];
                let [first, second] = &self.line(line).0;
                numbers[at] = first.number(&keys[at]) & second.number(&keys[at]);
                left[count] = (at, line + 1);
                count += usize::from((numbers[at] == ABSENT) & !second.is_free());
            }
        }
        let mut last = ABSENT;
        for ([source, _], repeats) in found.iter_mut().zip(repeats) {
            last = select_unpredictable(repeats, last, *source);
            *source = last;
        }
    }

    #[inline(always)]
    fn first_line(&self, &Key { words, shape }: &Key) -> usize {
        self.hasher.hash_one((words[0], words[1], words[2], shape)) as usize >> 1
    }

    /// The numbers of lines go round.
    #[inline(always)]
    fn line(&self, number: usize) -> &Line {
        &self.lines[number & (self.lines.len() - 1)]
    }

    /// Says whether the key is new and there was room.
    fn put(&self, key: &Key, number: u32) -> bool {
        let lines = (self.first_line(key)..).take(PROBES);
        let slots = lines.flat_map(|line| &self.line(line).0);
        let free = slots
            .take_while(|slot| slot.number(key) == ABSENT)
            .find(|slot| slot.is_free());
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

impl Line {
    /// Starts loading it, where the processor has an instruction for that.
    #[inline(always)]
    fn prefetch(&self) {
        #[cfg(target_arch = "x86_64")]
        // SAFETY: a prefetch never faults, and SSE is part of x86-64.
        unsafe {
            use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
            _mm_prefetch::<_MM_HINT_T0>(std::ptr::from_ref(self).cast());
        }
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
    /// Starts loading the line of a `key` that may soon be noted.
    pub fn expect(&self, key: &Key) {
        if !self.slots.lines.is_empty() {
            self.slots.line(self.slots.first_line(key)).prefetch();
        }
    }

    /// Notes the `number` of a `key`, if there is room after so many `rows`.
    pub fn note(&mut self, key: &Key, number: u32, rows: usize) {
        let size = (2 * self.slots.lines.len()).max(FEWEST_LINES);
        if 3 * self.count >= 4 * self.slots.lines.len()
            && size <= FREE_LINES.max(rows / ROWS_PER_LINE)
        {
            self.grow(size);
        }
        if 2 * self.count < 3 * self.slots.lines.len() {
            self.count += usize::from(self.slots.put(key, number));
        }
    }

    fn grow(&mut self, size: usize) {
        let larger = Slots {
            lines: std::iter::repeat_with(Line::default).take(size).collect(),
            hasher: self.slots.hasher.clone(),
        };
        for slot in self.slots.lines.iter().flat_map(|line| &line.0) {
            let head = slot.head.load(Ordering::Relaxed);
            if head != 0 {
                let (words, shape) = (slot.words(), (head >> 32) as u32);
                larger.put(&Key { words, shape }, head as u32);
            }
        }
        self.slots = Arc::new(larger);
        *self.memo.0.lock().unwrap_or_else(PoisonError::into_inner) = self.slots.clone();
    }
}
