//! The fast path for [plain](super::plain) rows of which only two short labels are wanted.
//!
//! The breaks between fields are found for a window at a time, whatever rows lie in it, and a label becomes a [`Key`] by
//! a load and a mask. So no row waits for the one before, and no branch depends on the length of a label.

use super::Dialect;
use super::plain::opens_field;
use crate::error::Fault;
use crate::graph::labels::Key;

const WINDOW: usize = 64;

impl Dialect {
    /// Moves plain rows from the front of `text`, gives the labels in the two `columns` of each to `take`, and counts them.
    /// Stops at a row that is not plain, lacks a column, has too long a label, or is among the last few.
    #[inline(always)]
    pub(super) fn take_keys(
        &self,
        text: &mut &[u8],
        columns: [usize; 2],
        mut take: impl FnMut([Key; 2]) -> Result<(), Fault>,
    ) -> Result<u64, Fault> {
        let (all, separator) = (*text, self.separator.unwrap_or(b' '));
        let (mut row_start, mut start, mut column, mut count) = (0, 0, 0, 0);
        let [mut source, mut target] = [Key::default(); 2];
        'rows: for (index, window) in all.as_chunks().0.iter().enumerate() {
            let mut breaks = breaks(window, separator);
            while breaks != 0 {
                let end = index * WINDOW + breaks.trailing_zeros() as usize;
                breaks &= breaks - 1;
                // Only the second half of a CRLF lies before the start.
                let Some(length) = end.checked_sub(start) else {
                    continue;
                };
                let room = all[start..].first_chunk();
                let Some(room) = room.filter(|room| length > 0 && opens_field(room[0])) else {
                    break 'rows;
                };
                match Key::at_start(room, length) {
                    Some(key) if column == columns[0] => source = key,
                    Some(key) if column == columns[1] => target = key,
                    None if columns.contains(&column) => break 'rows,
                    _ => {}
                }
                (start, column) = (end + 1, column + 1);
                match all[end] {
                    byte if byte == separator => continue,
                    b'\n' => {}
                    b'\t' if self.separator.is_none() => continue,
                    b'\r' if all.get(start) == Some(&b'\n') => start += 1,
                    _ => break 'rows,
                }
                if column <= columns[0].max(columns[1]) || columns[0] == columns[1] {
                    break 'rows;
                }
                take([source, target])?;
                (row_start, column, count) = (start, 0, count + 1);
            }
        }
        *text = &all[row_start..];
        Ok(count)
    }
}

/// A bit for each `separator`, blank and control character. The compiler compares many bytes at once.
#[inline(always)]
fn breaks(window: &[u8; WINDOW], separator: u8) -> u64 {
    /// Multiplying by this gathers the lowest bits of eight bytes in the highest one.
    const GATHER: u64 = 0x0102_0408_1020_4080;
    let mut flags = [0; WINDOW];
    for (flag, &byte) in flags.iter_mut().zip(window) {
        *flag = u8::from((byte <= b' ') | (byte == separator));
    }
    let words = flags.as_chunks().0.iter().rev();
    words.fold(0, |bits, &word| {
        bits << 8 | u64::from_le_bytes(word).wrapping_mul(GATHER) >> 56
    })
}

#[cfg(test)]
mod tests {
    use super::super::plain::tests::nearly_plain;
    use super::*;
    use crate::table::Row;

    #[test]
    fn the_keys_are_those_of_the_general_parsers_fields() {
        let (mut rng, mut rows) = (fastrand::Rng::with_seed(1), 0);
        for _ in 0..100_000 {
            let ((dialect, text), columns) = (
                nearly_plain(&mut rng, 200),
                [(); 2].map(|()| rng.usize(..3)),
            );
            let ([mut fast, mut general], mut row, before) = ([&text[..]; 2], Row::new(), rows);
            let count = dialect.take_keys(&mut fast, columns, |keys| {
                assert_eq!(dialect.take_row(&mut general, &mut row), Ok(1));
                assert_eq!(keys.map(Some), columns.map(|column| Key::new(&row[column])));
                rows += 1;
                Ok(())
            });
            assert_eq!((count.ok(), fast), (Some(rows - before), general));
        }
        assert!(rows > 10_000, "{rows}");
    }
}
