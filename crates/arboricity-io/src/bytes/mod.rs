//! From the bytes of a file to its text: decompression, encodings and lines.

mod compression;
mod encoding;
mod text;

use std::fs::File;
use std::io::{self, Cursor, Read, Seek, SeekFrom};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use crate::error::Fault;
use crate::{Cause, ReadOptions, Result};
pub(crate) use compression::{Plain, decompress};
pub(crate) use encoding::decode;
pub(crate) use text::{Text, line_end, lines};

/// A stream of bytes.
pub(crate) type Bytes<'a> = Box<dyn Read + Send + 'a>;

/// Opens the file at `path`, or standard input for `-`, and names it for messages.
pub(crate) fn open(path: &Path) -> Result<(String, Bytes<'static>)> {
    if path == Path::new("-") {
        return Ok(("standard input".to_owned(), Box::new(io::stdin())));
    }
    let name = path.to_string_lossy().into_owned();
    match File::open(path) {
        Ok(file) => Ok((name, Box::new(file))),
        Err(error) => Err(Fault::from(Cause::Io(error)).in_file(&name)),
    }
}

/// All that is left of `bytes`, for a format that cannot be read as a stream.
pub(crate) fn take_all(mut bytes: Bytes) -> Result<Vec<u8>, Fault> {
    use crate::limits::MAX_DOCUMENT;
    let mut all = Vec::new();
    while !append(&mut bytes, &mut all, 1 << 20)? {
        if all.len() > MAX_DOCUMENT {
            return Err(Fault::new(format!(
                "the file would have to be held in memory, and has more than the limit of {} MiB",
                MAX_DOCUMENT >> 20
            )));
        }
    }
    Ok(all)
}

/// The text in `bytes`, which may have a stated `encoding`, with its first block buffered.
pub(crate) fn text<'a>(bytes: Bytes<'a>, encoding: Option<&str>) -> Result<Text<'a>, Fault> {
    let mut text = Text::new(encoding::transcode(bytes, encoding)?);
    text.fill()?;
    Ok(text)
}

/// The outermost reader. It counts, stops on request, and wraps its errors in a [`Cause`] so that
/// they can be told from those of a decompressor above it.
pub(crate) struct Watched<R> {
    bytes: R,
    stop: Option<Arc<AtomicBool>>,
    count: Option<Arc<AtomicU64>>,
}

impl<R> Watched<R> {
    pub fn new(bytes: R, options: &ReadOptions) -> Self {
        Self {
            bytes,
            stop: options.stop.clone(),
            count: options.bytes_read.clone(),
        }
    }
}

impl<R: Read> Read for Watched<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while !self.stop.as_ref().is_some_and(|stop| stop.load(Relaxed)) {
            match self.bytes.read(buffer) {
                Ok(length) => {
                    if let Some(count) = &self.count {
                        count.fetch_add(length as u64, Relaxed);
                    }
                    return Ok(length);
                }
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(io::Error::other(Cause::Io(error))),
            }
        }
        Err(io::Error::other(Cause::Stopped))
    }
}

impl<R: Seek> Seek for Watched<R> {
    fn seek(&mut self, place: SeekFrom) -> io::Result<u64> {
        self.bytes.seek(place)
    }
}

/// Appends up to `limit` bytes to `buffer`, and tells whether the stream has ended.
fn append(bytes: &mut Bytes, buffer: &mut Vec<u8>, limit: usize) -> Result<bool, Fault> {
    buffer.try_reserve(limit)?;
    match bytes.take(limit as u64).read_to_end(buffer) {
        Ok(length) => Ok(length < limit),
        Err(error) => Err(stream_fault(error)),
    }
}

/// The fault behind an error of a stream: a [`Cause`] from further down, or else damage.
pub(crate) fn stream_fault(error: io::Error) -> Fault {
    match error.downcast::<Cause>() {
        Ok(cause) => Fault { line: None, cause },
        Err(error) => Fault::new(format!(
            "the data cannot be unpacked ({error}); if it is cut off or damaged, get the file again"
        )),
    }
}

/// The first `length` bytes, and the stream with them put back.
fn peek(mut bytes: Bytes<'_>, length: usize) -> Result<(Vec<u8>, Bytes<'_>), Fault> {
    let mut start = Vec::new();
    let ended = append(&mut bytes, &mut start, length)?;
    let again = Cursor::new(start.clone());
    Ok((
        start,
        if ended {
            Box::new(again)
        } else {
            Box::new(again.chain(bytes))
        },
    ))
}
