//! A stream of text, taken line by line or in blocks of whole lines that are parsed in parallel.
//!
//! A line ends with LF, CRLF or CR. Memory is a few blocks per thread, whatever the file's size.
//! Blocks are handed on in file order, so that neither a result nor the first error depends on the
//! number of threads.

use rayon::prelude::*;

use super::{Bytes, append};
use crate::error::Fault;
use crate::limits::{MAX_DOCUMENT, MAX_LINE};

/// Small enough that a block is still in the cache when it is parsed.
const BLOCK: usize = 1 << 18;
const BLOCKS_PER_THREAD: usize = 4;

/// Where the first line of `text` ends, and where the next begins.
#[inline]
pub(crate) fn line_end(text: &[u8]) -> (usize, usize) {
    match memchr::memchr2(b'\n', b'\r', text) {
        Some(end) => (end, end + 1 + usize::from(text[end..].starts_with(b"\r\n"))),
        None => (text.len(), text.len()),
    }
}

/// The lines of `text`, without their ends.
pub(crate) fn lines(mut text: &[u8]) -> impl Iterator<Item = &[u8]> + Clone {
    std::iter::from_fn(move || {
        let (end, next) = line_end(text);
        let line = &text[..end];
        text = &text[next..];
        (next > 0).then_some(line)
    })
}

/// The length of the lines of `text` that have surely ended. A last CR may be half of a CRLF.
fn whole_lines(text: &[u8]) -> usize {
    memchr::memrchr2(b'\n', b'\r', text.strip_suffix(b"\r").unwrap_or(text))
        .map_or(0, |end| end + 1)
}

pub(crate) struct Text<'a> {
    bytes: Bytes<'a>,
    buffer: Vec<u8>,
    /// `buffer[start..whole]` holds the whole lines that are not yet taken.
    start: usize,
    whole: usize,
    ended: bool,
    line: u64,
}

impl<'a> Text<'a> {
    pub(super) fn new(bytes: Bytes<'a>) -> Self {
        Self {
            bytes,
            buffer: Vec::new(),
            start: 0,
            whole: 0,
            ended: false,
            line: 1,
        }
    }

    /// The number of the next line.
    pub fn line(&self) -> u64 {
        self.line
    }

    /// The whole lines that are buffered. They stay to be taken.
    pub fn head(&self) -> &[u8] {
        &self.buffer[self.start..self.whole]
    }

    /// Everything that is buffered, with the beginning of a line that has not ended.
    pub fn buffered(&self) -> &[u8] {
        &self.buffer[self.start..]
    }

    /// Whether [`head`](Self::head) is all that is left.
    pub fn head_is_all(&self) -> bool {
        self.ended
    }

    /// Buffers one more block.
    pub fn fill(&mut self) -> Result<(), Fault> {
        self.buffer.drain(..self.start);
        self.whole -= std::mem::take(&mut self.start);
        if !self.ended {
            let searched = self.buffer.len().saturating_sub(1);
            self.ended = append(&mut self.bytes, &mut self.buffer, BLOCK).map_err(|fault| {
                match fault.cause {
                    crate::Cause::Invalid(_) => fault
                        .on_line(self.line + lines(&self.buffer).count().saturating_sub(1) as u64),
                    _ => fault,
                }
            })?;
            match whole_lines(&self.buffer[searched..]) {
                _ if self.ended => self.whole = self.buffer.len(),
                0 => {}
                length => self.whole = searched + length,
            }
        }
        Ok(())
    }

    /// Buffers at least one more whole line, unless the text ends.
    pub fn fill_line(&mut self) -> Result<(), Fault> {
        let before = self.head().len();
        while !self.ended && self.head().len() == before {
            if self.buffered().len() > MAX_LINE {
                let message = format!(
                    "a line or quoted field is longer than the limit of {} MiB",
                    MAX_LINE >> 20
                );
                return Err(Fault::new(message).on_line(self.line));
            }
            self.fill()?;
        }
        Ok(())
    }

    /// Buffers one more block, and more until there are `count` lines or the text ends.
    pub fn fill_lines(&mut self, count: usize) -> Result<(), Fault> {
        self.fill()?;
        while !self.ended && lines(self.head()).nth(count).is_none() {
            self.fill_line()?;
        }
        Ok(())
    }

    /// Drops the first `length` bytes of the head, which must end with a line.
    pub fn skip(&mut self, length: usize) {
        self.line += lines(&self.head()[..length]).count() as u64;
        self.start += length;
    }

    /// Takes the next line, with its number.
    pub fn next_line(&mut self) -> Result<Option<(u64, &[u8])>, Fault> {
        if self.head().is_empty() {
            self.fill_line()?;
        }
        let (start, (end, next)) = (self.start, line_end(self.head()));
        if next == 0 {
            return Ok(None);
        }
        self.start += next;
        self.line += 1;
        Ok(Some((self.line - 1, &self.buffer[start..start + end])))
    }

    /// Takes about a block of whole lines, or none at the end.
    pub fn take_lines(&mut self) -> Result<Vec<u8>, Fault> {
        if self.head().is_empty() {
            self.fill_line()?;
        }
        let taken = self.head().to_vec();
        self.skip(taken.len());
        Ok(taken)
    }

    /// Drops lines as long as they are blank or begin with one of `comment`, and shows each to `inspect`.
    pub fn skip_comments(
        &mut self,
        comment: &[u8],
        mut inspect: impl FnMut(&[u8]),
    ) -> Result<(), Fault> {
        loop {
            if self.head().is_empty() {
                self.fill_line()?;
            }
            let (end, next) = line_end(self.head());
            let line = self.head()[..end].trim_ascii();
            if next == 0 || line.first().is_some_and(|first| !comment.contains(first)) {
                return Ok(());
            }
            inspect(line);
            self.skip(next);
        }
    }

    /// Takes all that is left.
    pub fn take_all(&mut self) -> Result<Vec<u8>, Fault> {
        while !self.ended {
            if self.buffer.len() > MAX_DOCUMENT {
                let message = format!(
                    "a file of this format may have at most {} MiB; save the graph as an edge list",
                    MAX_DOCUMENT >> 20
                );
                return Err(Fault::new(message));
            }
            self.fill()?;
        }
        self.fill()?;
        self.whole = 0;
        Ok(std::mem::take(&mut self.buffer))
    }

    /// Takes the next block, which is empty at the end. `spare` becomes the new buffer.
    fn next_block(
        &mut self,
        mut spare: Vec<u8>,
        cut: &impl Fn(&[u8]) -> usize,
    ) -> Result<Vec<u8>, Fault> {
        self.fill()?;
        let mut length = cut(self.head());
        while length == 0 && !self.ended {
            // Doubling keeps the cuts linear in time when a quoted field spans many blocks.
            let wanted = 2 * self.head().len();
            while !self.ended && self.head().len() <= wanted {
                self.fill_line()?;
            }
            length = cut(self.head());
        }
        let length = if self.ended { self.whole } else { length };
        spare.clear();
        spare.extend_from_slice(&self.buffer[length..]);
        self.buffer.truncate(length);
        self.whole -= length;
        Ok(std::mem::replace(&mut self.buffer, spare))
    }

    /// Takes all that is left in blocks, while reading, parsing and absorbing overlap.
    ///
    /// `cut` shortens whole lines to whole records. `parse` returns its result and the number of
    /// lines in the block. It and `absorb` count the lines of their faults from 0 within the block.
    pub fn parse_blocks<T: Send>(
        &mut self,
        cut: impl Fn(&[u8]) -> usize + Sync,
        parse: impl Fn(&[u8]) -> Result<(T, u64), Fault> + Sync,
        mut absorb: impl FnMut(T) -> Result<(), Fault> + Send,
    ) -> Result<(), Fault> {
        let mut line = std::mem::take(&mut self.line);
        let mut absorb_all = |parsed: Vec<Result<(T, u64), Fault>>| {
            for result in parsed {
                let absorbed = result.and_then(|(item, count)| absorb(item).map(|()| count));
                line += absorbed.map_err(|fault| Fault {
                    line: fault.line.map(|within| line + within),
                    ..fault
                })?;
            }
            Ok::<_, Fault>(())
        };
        let batch_size = BLOCKS_PER_THREAD * rayon::current_num_threads();
        let mut failure = None;
        let mut read_batch = |mut spares: Vec<Vec<u8>>| {
            let mut batch = Vec::new();
            while batch.len() < batch_size
                && failure.is_none()
                && !(self.ended && self.buffered().is_empty())
            {
                match self.next_block(spares.pop().unwrap_or_default(), &cut) {
                    Ok(block) => batch.push(block),
                    Err(fault) => failure = Some(fault),
                }
            }
            batch
        };
        let (mut spares, mut batch, mut parsed) = (Vec::new(), read_batch(Vec::new()), Vec::new());
        while !batch.is_empty() {
            let (next, (absorbed, results)) = rayon::join(
                || read_batch(spares),
                || {
                    rayon::join(
                        || absorb_all(parsed),
                        || {
                            batch
                                .par_iter()
                                .with_max_len(1)
                                .map(|block| parse(block))
                                .collect()
                        },
                    )
                },
            );
            absorbed?;
            (spares, batch, parsed) = (batch, next, results);
        }
        absorb_all(parsed)?;
        self.line = line;
        // The stream's own fault comes last, since the blocks before it may hold an earlier one.
        failure.map_or(Ok(()), |fault| {
            Err(Fault {
                line: fault.line.map(|within| line + within),
                ..fault
            })
        })
    }
}
