//! Formats rows on all threads and writes them in order, with a bounded buffer.

use std::io::{self, Write};

use rayon::prelude::*;

use super::Number;
use crate::Labels;
use crate::in_order::in_order;

/// Rows that one task formats.
const BLOCK: usize = 1 << 13;
/// Blocks that are formatted while the previous batch is being written.
const BATCH: usize = 16;
/// The bytes of one of the [`Stamps`].
const STAMP: usize = 16;

/// Writes what `row` appends for each of `0..count`.
pub(super) fn write(
    out: &mut (dyn Write + Send),
    count: usize,
    row: impl Fn(usize, &mut Line) + Sync,
) -> io::Result<()> {
    let format = |block: usize| {
        let rows = block * BLOCK..count.min((block + 1) * BLOCK);
        let mut line = Line(Vec::with_capacity(24 * rows.len()));
        rows.for_each(|at| row(at, &mut line));
        line.0
    };
    if count <= BLOCK {
        return out.write_all(&format(0));
    }
    in_order(count.div_ceil(BLOCK), BATCH, format, |text| {
        out.write_all(&text)
    })
}

/// Short texts that come up in many rows, each formatted once. Copying a fixed number of bytes needs no call and no branch.
pub(super) struct Stamps(Vec<[u8; STAMP]>);

impl Stamps {
    /// What `text` appends for each of `0..count`.
    pub fn new(count: usize, text: impl Fn(u32, &mut Line) + Sync) -> Self {
        let stamp = |line: &mut Line, at: usize| {
            line.0.clear();
            text(at as u32, line);
            // The last byte has the length, or 0 for a text that is too long.
            let (mut stamp, length) = ([0; STAMP], line.0.len());
            if length < STAMP {
                stamp[..length].copy_from_slice(&line.0);
                stamp[STAMP - 1] = length as u8;
            }
            stamp
        };
        if count == 0 {
            return Self(Vec::new());
        }
        let all = (0..count).into_par_iter().with_min_len(BLOCK);
        Self(all.map_init(|| Line(Vec::new()), stamp).collect())
    }

    /// Brings the texts of these `numbers` into the cache together. One by one, each would be waited for.
    #[inline]
    pub fn fetch(&self, numbers: &[u32]) {
        let stamps = numbers
            .iter()
            .filter_map(|&number| self.0.get(number as usize));
        std::hint::black_box(stamps.fold(0, |sum, stamp| sum ^ stamp[0]));
    }

    /// Appends the text of this number, and says whether it has that.
    #[inline]
    pub fn put(&self, number: u64, line: &mut Line) -> bool {
        let Some(stamp) = self.0.get(number as usize) else {
            return false;
        };
        let (length, end) = (usize::from(stamp[STAMP - 1]), line.0.len());
        line.0.extend_from_slice(stamp);
        line.0.truncate(end + length);
        length > 0
    }
}

/// Text under construction.
pub(super) struct Line(Vec<u8>);

impl Line {
    #[inline]
    pub fn text(&mut self, text: &str) -> &mut Self {
        self.0.extend_from_slice(text.as_bytes());
        self
    }

    #[inline]
    pub fn char(&mut self, c: char) -> &mut Self {
        self.text(c.encode_utf8(&mut [0; 4]))
    }

    #[inline]
    pub fn number(&mut self, number: impl itoa::Integer) -> &mut Self {
        self.text(itoa::Buffer::new().format(number))
    }

    /// A real number always has a point, as GML asks.
    pub fn value(&mut self, value: Number) -> &mut Self {
        match value {
            Number::Whole(whole) => self.number(whole),
            Number::Real(real) => match format!("{real:?}") {
                text if text.contains('.') => self.text(&text),
                text => self.text(&text.replace('e', ".0e")),
            },
        }
    }

    /// Makes a line end of the separator that was appended last.
    #[inline]
    pub fn end(&mut self) {
        if let Some(last) = self.0.last_mut() {
            *last = b'\n';
        }
    }

    /// A vertex's label, passed through `escape` unless all labels are numbers.
    #[inline]
    pub fn label(
        &mut self,
        labels: &Labels,
        vertex: u32,
        escape: impl Fn(&str, &mut Self),
    ) -> &mut Self {
        if labels.is_numeric() {
            labels.write(vertex, &mut self.0);
        } else {
            escape(&labels.get(vertex), self);
        }
        self
    }

    /// A character as XML and GML refer to it.
    pub fn reference(&mut self, c: char) -> &mut Self {
        match c {
            '&' => self.text("&amp;"),
            '"' => self.text("&quot;"),
            _ => self.text("&#").number(u32::from(c)).char(';'),
        }
    }
}
