//! The fast path: lines that begin with two plain integers.
//!
//! With AVX2, one 32-byte load classifies a line, and both numbers are converted at once without a
//! branch on their lengths. Other processors get a byte loop. Either stops at the first line that is
//! in any way unusual and leaves it to the format's general parser, which alone reports errors.

use std::ops::RangeInclusive;

use crate::bytes::line_end;
use crate::graph::Edges;

/// Digits of the largest `u32`.
const MAX_DIGITS: usize = 10;

/// The form of a line: `[keyword ]number<separator>number[<separator>anything without a quote]`.
#[derive(Clone, Debug)]
pub(crate) struct PairShape {
    /// A letter that comes first, followed by a space.
    pub keyword: Option<u8>,
    pub separators: [u8; 2],
    /// Whether more fields may follow.
    pub more_fields: bool,
    /// The values that each number may have. The start of its range is subtracted from it.
    pub ranges: [RangeInclusive<u32>; 2],
}

impl PairShape {
    /// Two numbers from 1 to the given counts, between blanks.
    pub fn declared(counts: [u32; 2]) -> Self {
        Self {
            keyword: None,
            separators: *b" \t",
            more_fields: true,
            ranges: counts.map(|count| 1..=count),
        }
    }

    /// Moves lines of this shape from the front of `text` to `out`, and counts them.
    pub fn scan(&self, text: &mut &[u8], out: &mut Vec<[u32; 2]>) -> u64 {
        self.dispatch(text, out, |_, end| Some((end, ())), |()| ())
    }

    /// Like [`scan`](Self::scan), for lines whose third field is a whole number, which becomes the value.
    pub fn scan_valued(&self, text: &mut &[u8], out: &mut Edges) -> u64 {
        let third = |line: &[u8], end: usize| {
            let digits = line
                .get(end + 1..)
                .filter(|_| self.separators.contains(&line[end]))?;
            let (length, value) = digit_run(digits.first_chunk::<32>()?, 0);
            (1..=MAX_DIGITS)
                .contains(&length)
                .then_some((end + 1 + length, value as f64))
        };
        self.dispatch(text, &mut out.ends, third, |value| out.values.push(value))
    }

    #[inline]
    fn dispatch<T>(
        &self,
        text: &mut &[u8],
        out: &mut Vec<[u32; 2]>,
        further: impl Fn(&[u8], usize) -> Option<(usize, T)>,
        keep: impl FnMut(T),
    ) -> u64 {
        let before = out.len();
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("avx2") && is_x86_feature_detected!("bmi1") {
            // SAFETY: the processor has the features that the function is compiled for.
            *text = unsafe { avx2::scan(self, text, out, further, keep) };
            return (out.len() - before) as u64;
        }
        *text = self.scan_with(text, out, further, keep, split_bytewise);
        (out.len() - before) as u64
    }

    /// The loop around `split`, which reads the digits at the front of a line, one other byte and
    /// more digits. It returns where the two runs end and, if neither is too long, their values.
    /// `further` reads on in a line from the end of those, and says where it ended. What it read goes to `keep`.
    #[inline(always)]
    fn scan_with<'a, T>(
        &self,
        mut text: &'a [u8],
        out: &mut Vec<[u32; 2]>,
        further: impl Fn(&[u8], usize) -> Option<(usize, T)>,
        mut keep: impl FnMut(T),
        split: impl Fn(&[u8; 32]) -> ([usize; 2], [u64; 2]),
    ) -> &'a [u8] {
        let [low, high] = [RangeInclusive::start, RangeInclusive::end]
            .map(|bound| [0, 1].map(|i| u64::from(*bound(&self.ranges[i]))));
        let is_separator = |byte| (byte == self.separators[0]) | (byte == self.separators[1]);
        loop {
            let line = match self.keyword {
                None => text,
                Some(keyword) if text.starts_with(&[keyword, b' ']) => &text[2..],
                Some(_) => return text,
            };
            let Some(window) = line.first_chunk::<32>() else {
                return text;
            };
            let ([middle, end], values) = split(window);
            if middle.wrapping_sub(1) >= MAX_DIGITS || end.wrapping_sub(middle + 2) >= MAX_DIGITS {
                return text;
            }
            let padded = ((window[0] == b'0') & (middle > 1))
                | ((window[middle + 1] == b'0') & (end > middle + 2));
            let outside = (values[0] < low[0])
                | (values[0] > high[0])
                | (values[1] < low[1])
                | (values[1] > high[1]);
            if padded | outside | !is_separator(window[middle]) {
                return text;
            }
            let Some((end, more)) = further(line, end) else {
                return text;
            };
            let next = match line[end] {
                b'\n' => end + 1,
                b'\r' => end + 1 + usize::from(line[end + 1] == b'\n'),
                byte if self.more_fields && is_separator(byte) => {
                    match memchr::memchr3(b'\n', b'\r', b'"', &line[end..]) {
                        Some(rest) if line[end + rest] != b'"' => {
                            end + rest + terminator_length(&line[end + rest..])
                        }
                        _ => return text,
                    }
                }
                _ => return text,
            };
            out.push([(values[0] - low[0]) as u32, (values[1] - low[1]) as u32]);
            keep(more);
            text = &line[next..];
        }
    }
}

#[inline]
fn terminator_length(text: &[u8]) -> usize {
    if text[0] == b'\n' {
        1
    } else {
        line_end(text).1
    }
}

/// Where the digits from `start` end, and their value. It stops at one digit too many.
#[inline]
fn digit_run(window: &[u8; 32], start: usize) -> (usize, u64) {
    let digits = window[start..]
        .iter()
        .take(MAX_DIGITS + 1)
        .take_while(|byte| byte.is_ascii_digit());
    digits.fold((start, 0), |(end, value), byte| {
        (end + 1, 10 * value + u64::from(byte - b'0'))
    })
}

#[inline]
fn split_bytewise(window: &[u8; 32]) -> ([usize; 2], [u64; 2]) {
    let (middle, first) = digit_run(window, 0);
    let (end, second) = digit_run(window, middle + 1);
    ([middle, end], [first, second])
}

#[cfg(target_arch = "x86_64")]
mod avx2 {
    use std::arch::x86_64::*;

    use super::PairShape;

    /// Read from offset `n`, a shuffle that moves `n` digits to the end of a lane and zeroes the rest.
    const RIGHT_ALIGN: [u8; 32] = *b"\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\0\x01\x02\x03\x04\x05\x06\x07\x08\x09\x0a\x0b\x0c\x0d\x0e\x0f";

    /// The 16 bytes from `offset`, which is taken modulo 16.
    #[inline]
    #[target_feature(enable = "avx2")]
    fn lane(bytes: &[u8; 32], offset: usize) -> __m128i {
        // SAFETY: the load ends at byte 31 at the latest, and needs no alignment.
        unsafe { _mm_loadu_si128(bytes.as_ptr().add(offset % 16).cast()) }
    }

    #[target_feature(enable = "avx2,bmi1")]
    pub(super) fn scan<'a, T>(
        shape: &PairShape,
        text: &'a [u8],
        out: &mut Vec<[u32; 2]>,
        further: impl Fn(&[u8], usize) -> Option<(usize, T)>,
        keep: impl FnMut(T),
    ) -> &'a [u8] {
        shape.scan_with(text, out, further, keep, |window| {
            // SAFETY: the window has exactly the 32 bytes that are loaded, and needs no alignment.
            let bytes = unsafe { _mm256_loadu_si256(window.as_ptr().cast()) };
            // Signed comparison: the digits are shifted to the ten smallest values.
            let shifted = _mm256_add_epi8(bytes, _mm256_set1_epi8((128 - b'0') as i8));
            let others =
                _mm256_movemask_epi8(_mm256_cmpgt_epi8(shifted, _mm256_set1_epi8(i8::MIN + 9)))
                    as u32;
            let (middle, end) = (
                others.trailing_zeros() as usize,
                (others & others.wrapping_sub(1)).trailing_zeros() as usize,
            );

            let fields = _mm256_set_m128i(lane(window, middle + 1), lane(window, 0));
            let align = _mm256_set_m128i(
                lane(&RIGHT_ALIGN, end.wrapping_sub(middle + 1)),
                lane(&RIGHT_ALIGN, middle),
            );
            let digits = _mm256_shuffle_epi8(_mm256_and_si256(fields, _mm256_set1_epi8(15)), align);
            let twos = _mm256_maddubs_epi16(digits, _mm256_set1_epi16(1 << 8 | 10));
            let fours = _mm256_madd_epi16(twos, _mm256_set1_epi32(1 << 16 | 100));
            let eights = _mm256_madd_epi16(
                _mm256_packus_epi32(fours, fours),
                _mm256_set1_epi32(1 << 16 | 10_000),
            );
            let values = _mm256_add_epi64(
                _mm256_mul_epu32(eights, _mm256_set1_epi64x(100_000_000)),
                _mm256_srli_epi64::<32>(eights),
            );
            (
                [middle, end],
                [
                    _mm256_extract_epi64::<0>(values) as u64,
                    _mm256_extract_epi64::<2>(values) as u64,
                ],
            )
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// What the standard library makes of a line.
    fn expected(line: &str) -> Option<[u32; 2]> {
        let mut fields = line.split([' ', '\t']).map(|field| {
            field
                .parse::<u32>()
                .ok()
                .filter(|value| value.to_string() == field)
        });
        Some([fields.next()??, fields.next()??]).filter(|_| !line.contains('"'))
    }

    #[test]
    fn both_scanners_agree_with_the_standard_library() {
        let shape = PairShape {
            ranges: [0..=u32::MAX, 0..=u32::MAX],
            ..PairShape::declared([0, 0])
        };
        let mut random = fastrand::Rng::with_seed(1);
        let mut accepted = 0;
        for _ in 0..50_000 {
            let mut number = || random.u64(..) >> random.u32(24..64);
            let mut line = format!("{} {}", number(), number());
            if random.bool() {
                line.insert(
                    random.usize(..=line.len()),
                    random
                        .choice(['0', ' ', '\t', '/', ':', '-', '"', 'é'])
                        .unwrap(),
                );
            }
            let text = format!(
                "{line}{}{:40}",
                random.choice(["\n", "\r\n", "\r"]).unwrap(),
                ""
            );
            let (mut chosen, mut portable, mut rest) = (Vec::new(), Vec::new(), text.as_bytes());
            shape.scan(&mut rest, &mut chosen);
            assert_eq!(
                shape.scan_with(
                    text.as_bytes(),
                    &mut portable,
                    |_, end| Some((end, ())),
                    |()| (),
                    split_bytewise
                ),
                rest
            );
            assert_eq!(chosen, Vec::from_iter(expected(&line)), "{line:?}");
            assert_eq!(chosen, portable);
            assert_eq!(rest.len(), if chosen.is_empty() { text.len() } else { 40 });
            accepted += chosen.len();
        }
        assert!(accepted > 10_000);
    }
}
