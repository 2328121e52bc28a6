//! The fast path for rows that need none of a dialect's rules: no quotes, padding, comments or empty fields.
//!
//! Fields are searched eight bytes at a time. A row that is in any way unusual is left to the general parser.

use super::Dialect;
use crate::table::Row;

const ONES: u64 = u64::MAX / 255;
/// The most fields of a plain row. A wider one that turns out not to be plain would be split twice.
const MAX_FIELDS: usize = 64;

impl Dialect {
    /// Like [`take_row`](Self::take_row) for a row whose fields each begin with a letter or a digit, and hold
    /// no blank and no control character. Otherwise it leaves `text` as it is, and says so.
    #[inline(always)]
    pub(super) fn take_plain_row<'a>(&self, text: &mut &'a [u8], row: &mut Row<'a>) -> bool {
        let (mut rest, separators) = (*text, self.separators());
        row.clear();
        while rest.first().is_some_and(|&first| opens_field(first))
            && row.len() < MAX_FIELDS
            && let Some(length @ 1..) = plain_length(rest, separators[0])
        {
            row.push(rest[..length].into());
            match &rest[length..] {
                [b'\n', next @ ..] | [b'\r', b'\n', next @ ..] => {
                    *text = next;
                    return true;
                }
                [byte, next @ ..] if separators.contains(byte) => rest = next,
                _ => break,
            }
        }
        false
    }
}

/// Whether `byte` is a letter, a digit or beyond ASCII. A table saves the branches between those.
#[inline(always)]
pub(super) fn opens_field(byte: u8) -> bool {
    const OPENS: [bool; 256] = {
        let (mut opens, mut byte) = ([true; 256], 0u8);
        while byte.is_ascii() {
            opens[byte as usize] = byte.is_ascii_alphanumeric();
            byte += 1;
        }
        opens
    };
    OPENS[usize::from(byte)]
}

/// The place of the first `separator`, blank or control character. The last few bytes are not looked at.
#[inline]
fn plain_length(text: &[u8], separator: u8) -> Option<usize> {
    // The lowest byte that this marks is the first one below the limit.
    let below =
        |word: u64, limit: u8| word.wrapping_sub(ONES * u64::from(limit)) & !word & (ONES << 7);
    text.as_chunks()
        .0
        .iter()
        .enumerate()
        .find_map(|(at, &bytes)| {
            let word = u64::from_le_bytes(bytes);
            let marks = below(word, b' ' + 1) | below(word ^ (ONES * u64::from(separator)), 1);
            (marks != 0).then(|| 8 * at + marks.trailing_zeros() as usize / 8)
        })
}

#[cfg(test)]
pub(super) mod tests {
    use super::*;

    /// Any dialect, and so many bytes of rows of which some are plain.
    pub fn nearly_plain(rng: &mut fastrand::Rng, length: usize) -> (Dialect, Vec<u8>) {
        let dialect = Dialect {
            is_drawn: rng.bool(),
            groups_brackets: rng.bool(),
            ..Dialect::new(
                rng.choice([None, Some(b','), Some(b'\t'), Some(b'|'), Some(b' ')])
                    .unwrap(),
            )
        };
        let separator = dialect.separator.unwrap_or(b' ');
        let byte = |_| match rng.u8(..24) {
            0 => rng
                .choice(*b" \t,|\"#%({-!\0\r\x0c\x7f\x80\xa0\xff")
                .unwrap(),
            1 | 2 => separator,
            3 => b'\n',
            _ => rng.alphanumeric() as u8,
        };
        let text: Vec<u8> = (0..length).map(byte).collect();
        let text = if rng.bool() {
            text
        } else {
            text.split(|&byte| byte == b'\n')
                .collect::<Vec<_>>()
                .join(&b"\r\n"[..])
        };
        (dialect, text)
    }

    #[test]
    fn a_plain_row_is_what_the_general_parser_makes_of_it() {
        let (mut rng, mut plain) = (fastrand::Rng::with_seed(1), 0);
        for _ in 0..200_000 {
            let (dialect, text) = nearly_plain(&mut rng, 60);
            let ([mut fast, mut general], [mut first, mut second]) =
                ([&text[..]; 2], [Row::new(), Row::new()]);
            if dialect.take_plain_row(&mut fast, &mut first) {
                assert_eq!(dialect.take_row(&mut general, &mut second), Ok(1));
                assert_eq!(first, second);
                plain += 1;
            }
            assert_eq!(fast, general);
        }
        assert!(plain > 20_000, "{plain}");
    }
}
