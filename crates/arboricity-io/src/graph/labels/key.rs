//! A short label as a few numbers, which are hashed and compared without a loop.

const LONGEST: usize = 24;

/// For each length, the bits of the words that it covers.
const MASKS: [[u64; 3]; LONGEST + 1] = {
    let (mut masks, mut length) = ([[0; 3]; LONGEST + 1], 0);
    while length < LONGEST {
        masks[length + 1] = masks[length];
        masks[length + 1][length / 8] |= 0xff << (length % 8 * 8);
        length += 1;
    }
    masks
};

/// A label of 1 to 24 bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Key {
    /// Its bytes, and then zeros.
    pub(super) words: [u64; 3],
    /// The length, which is not 0 for a label.
    pub(super) shape: u32,
}

impl Key {
    /// Loads that overlap stand in for a copy, which the processor could not read back at once.
    #[inline]
    pub fn new(label: &[u8]) -> Option<Self> {
        let length = label.len();
        let word = |at: usize| {
            label[at..]
                .first_chunk()
                .map_or(0, |&bytes| u64::from_le_bytes(bytes))
        };
        let half = |at: usize| {
            label[at..]
                .first_chunk()
                .map_or(0, |&bytes| u64::from(u32::from_le_bytes(bytes)))
        };
        let byte = |at: usize| u64::from(label[at]) << (8 * at);
        let last = |end: usize| word(length - 8) >> (8 * (end - length));
        let words = match length {
            1..4 => [byte(0) | byte(length / 2) | byte(length - 1), 0, 0],
            4..=8 => [half(0) | half(length - 4) << (8 * (length - 4)), 0, 0],
            9..=16 => [word(0), last(16), 0],
            17..=LONGEST => [word(0), word(8), last(LONGEST)],
            _ => return None,
        };
        let shape = length as u32;
        Some(Self { words, shape })
    }

    /// [`new`](Self::new) for a label of this `length`, at least 1, at the start of `room`. That takes no branch.
    #[inline(always)]
    pub fn at_start(room: &[u8; LONGEST], length: usize) -> Option<Self> {
        let (mask, bytes) = (MASKS.get(length)?, room.as_chunks().0);
        let word = |at: usize| u64::from_le_bytes(bytes[at]) & mask[at];
        Some(Self {
            words: [word(0), word(1), word(2)],
            shape: length as u32,
        })
    }

    /// Equality without a branch.
    #[inline(always)]
    pub(super) fn is(&self, [a, b, c]: [u64; 3], shape: u32) -> bool {
        let [x, y, z] = self.words;
        (a ^ x) | (b ^ y) | (c ^ z) | u64::from(shape ^ self.shape) == 0
    }

    /// The label, in `room`.
    pub(super) fn spell<'a>(&self, room: &'a mut [[u8; 8]; 3]) -> &'a [u8] {
        *room = self.words.map(u64::to_le_bytes);
        &room.as_flattened()[..self.shape as usize]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_key_holds_every_byte_of_its_label() {
        let text: Vec<u8> = (201..=225).collect();
        for length in 1..=LONGEST {
            let key = Key::new(&text[..length]).unwrap();
            assert_eq!(key.spell(&mut Default::default()), &text[..length]);
            assert_eq!(
                Key::at_start(text.first_chunk().unwrap(), length),
                Some(key)
            );
        }
        assert!(Key::new(&text).is_none() && Key::new(b"").is_none());
    }
}
