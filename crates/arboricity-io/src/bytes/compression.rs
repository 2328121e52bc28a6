//! Tells gzip, xz, zstd and bzip2 by their magic bytes and unpacks them as a stream.

use liblzma::stream::{CONCATENATED, Stream};

use super::{Bytes, peek, stream_fault};
use crate::error::Fault;

/// A download is sometimes compressed twice; a file that unpacks to itself must not loop.
const MAX_LAYERS: usize = 4;
/// The largest dictionary that an xz header may ask for. `xz -9` needs 64 MiB.
const MAX_XZ_MEMORY: u64 = 512 << 20;
/// Where a tar archive has its magic bytes.
const TAR_MAGIC: std::ops::Range<usize> = 257..263;

pub(super) fn decompress(mut bytes: Bytes) -> Result<Bytes, Fault> {
    for _ in 0..=MAX_LAYERS {
        let (start, packed) = peek(bytes, TAR_MAGIC.end)?;
        bytes = match start[..] {
            [0x1f, 0x8b, ..] => Box::new(flate2::read::MultiGzDecoder::new(packed)),
            [0xfd, b'7', b'z', b'X', b'Z', 0, ..] => {
                let stream = Stream::new_stream_decoder(MAX_XZ_MEMORY, CONCATENATED)
                    .map_err(|error| stream_fault(error.into()))?;
                Box::new(liblzma::read::XzDecoder::new_stream(packed, stream))
            }
            [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..] => {
                Box::new(zstd::Decoder::new(packed).map_err(stream_fault)?)
            }
            [b'B', b'Z', b'h', b'1'..=b'9', 0x31, 0x41, ..]
            | [b'B', b'Z', b'h', b'1'..=b'9', 0x17, 0x72, ..] => {
                Box::new(bzip2::read::MultiBzDecoder::new(packed))
            }
            [b'P', b'K', 3, 4, ..] => {
                return Err(Fault::new(
                    "this is a zip archive or a workbook; extract the graph, or save it as CSV",
                ));
            }
            _ if matches!(start.get(TAR_MAGIC), Some(b"ustar\0" | b"ustar "))
                && start.contains(&0) =>
            {
                return Err(Fault::new(
                    "this is a tar archive; extract the graph from it",
                ));
            }
            _ => return Ok(packed),
        };
    }
    Err(Fault::new(format!(
        "the file is compressed more than {MAX_LAYERS} times over"
    )))
}
