//! Compresses an output whose name asks for it, at levels that favour speed.

use std::io::{self, Write};
use std::path::Path;

/// Where bytes go. It may hold some back until it is finished.
pub(super) trait Sink: Write + Send {
    /// Ends the stream. Nothing may be written after that.
    fn finish(&mut self) -> io::Result<()>;
}

type Target = Box<dyn Write + Send>;

impl Sink for Target {
    fn finish(&mut self) -> io::Result<()> {
        self.flush()
    }
}

macro_rules! sinks {
    ($($encoder:ty => $finish:ident,)*) => {$(
        impl Sink for $encoder {
            fn finish(&mut self) -> io::Result<()> {
                self.$finish()?;
                self.get_mut().flush()
            }
        }
    )*};
}

sinks! {
    flate2::write::GzEncoder<Target> => try_finish,
    zstd::Encoder<'static, Target> => do_finish,
    liblzma::write::XzEncoder<Target> => try_finish,
    bzip2::write::BzEncoder<Target> => try_finish,
}

#[derive(Clone, Copy)]
pub(super) enum Codec {
    Gzip,
    Zstd,
    Xz,
    Bzip2,
}

impl Codec {
    /// The compression that the last extension of `path` names.
    pub fn of(path: &Path) -> Option<Self> {
        match &*path.extension()?.to_str()?.to_ascii_lowercase() {
            "gz" | "gzip" => Some(Self::Gzip),
            "zst" | "zstd" => Some(Self::Zstd),
            "xz" => Some(Self::Xz),
            "bz2" => Some(Self::Bzip2),
            _ => None,
        }
    }
}

/// A sink that writes to `target` what belongs into a file called `path`.
pub(super) fn sink(path: &Path, target: Target) -> io::Result<Box<dyn Sink>> {
    Ok(match Codec::of(path) {
        None => Box::new(target),
        Some(Codec::Gzip) => Box::new(flate2::write::GzEncoder::new(
            target,
            flate2::Compression::new(2),
        )),
        Some(Codec::Zstd) => Box::new(zstd::Encoder::new(target, 3)?),
        Some(Codec::Xz) => Box::new(liblzma::write::XzEncoder::new(target, 1)),
        Some(Codec::Bzip2) => Box::new(bzip2::write::BzEncoder::new(
            target,
            bzip2::Compression::fast(),
        )),
    })
}
