//! Tells gzip, xz, zstd and bzip2 by their magic bytes and unpacks them as a stream.
//!
//! The crates that do this in one call (`niffler`, `deko`, `autocompress`) refuse zeros after a gzip member. Each also ends without
//! an error after the first of several members, or takes a text that begins with `BZ` for compressed. So each codec's own crate is called.

use std::io::{self, BufRead, BufReader, Read};

use flate2::bufread::GzDecoder;
use liblzma::stream::{CONCATENATED, Stream};

use super::{Bytes, peek, stream_fault};
use crate::error::Fault;
use crate::limits::{MAX_LAYERS, MAX_XZ_MEMORY, MAX_ZSTD_WINDOW_LOG};

/// Enough of a file's start for the marks of every container and binary format.
const MARKS: usize = 512;

/// A stream that is not compressed, or no longer.
pub(crate) struct Plain<'a> {
    pub bytes: Bytes<'a>,
    /// A copy of the first bytes.
    pub start: Vec<u8>,
    pub was_compressed: bool,
}

pub(crate) fn decompress(mut bytes: Bytes<'_>) -> Result<Plain<'_>, Fault> {
    for layer in 0..=MAX_LAYERS {
        let (start, packed) = peek(bytes, MARKS)?;
        bytes = match start[..] {
            [0x1f, 0x8b, ..] => {
                let packed = BufReader::with_capacity(1 << 15, packed);
                Box::new(GzipMembers(Some(GzDecoder::new(packed))))
            }
            [0xfd, b'7', b'z', b'X', b'Z', 0, ..] => {
                let stream = Stream::new_stream_decoder(MAX_XZ_MEMORY, CONCATENATED)
                    .map_err(|error| stream_fault(error.into()))?;
                Box::new(liblzma::read::XzDecoder::new_stream(packed, stream))
            }
            [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..] => {
                let mut decoder = zstd::Decoder::new(packed).map_err(stream_fault)?;
                decoder
                    .window_log_max(MAX_ZSTD_WINDOW_LOG)
                    .map_err(stream_fault)?;
                Box::new(decoder)
            }
            [b'B', b'Z', b'h', b'1'..=b'9', 0x31, 0x41, ..]
            | [b'B', b'Z', b'h', b'1'..=b'9', 0x17, 0x72, ..] => {
                Box::new(bzip2::read::MultiBzDecoder::new(packed))
            }
            _ => {
                return Ok(Plain {
                    bytes: packed,
                    start,
                    was_compressed: layer > 0,
                });
            }
        };
    }
    Err(Fault::new(format!(
        "the file is compressed more than {MAX_LAYERS} times over"
    )))
}

/// The members of a gzip file. Zeros may follow one, as tapes and block devices leave them.
struct GzipMembers<R>(Option<GzDecoder<R>>);

impl<R: BufRead> Read for GzipMembers<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = &mut self.0 {
            let length = member.read(buffer)?;
            if length > 0 || buffer.is_empty() {
                return Ok(length);
            }
            let has_more = skip_zeros(member.get_mut())?;
            let ended = self.0.take().filter(|_| has_more);
            self.0 = ended.map(|member| GzDecoder::new(member.into_inner()));
        }
        Ok(0)
    }
}

/// Passes zero bytes, and tells whether anything follows them.
fn skip_zeros(bytes: &mut impl BufRead) -> io::Result<bool> {
    loop {
        let buffered = bytes.fill_buf()?;
        match buffered.iter().take_while(|&&byte| byte == 0).count() {
            0 => return Ok(!buffered.is_empty()),
            zeros => bytes.consume(zeros),
        }
    }
}
