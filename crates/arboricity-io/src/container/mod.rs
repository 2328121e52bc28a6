//! Gets from a file to what it holds: through compression and archives to a text, or to a binary
//! table, which is read here and now. Nothing is ever unpacked to disk.

#[cfg(feature = "archives")]
mod choice;
#[cfg(feature = "parquet")]
mod folder;
#[cfg(feature = "archives")]
mod tar;
#[cfg(feature = "xlsx")]
mod workbook;
#[cfg(feature = "archives")]
mod zip;

use std::io::{Read, Seek};
use std::path::Path;

use crate::bytes::{self, Bytes, Plain, Text};
use crate::error::Fault;
use crate::format::{self, foreign};
use crate::graph::Listing;
use crate::options::Request;
#[cfg(feature = "arrow")]
use crate::table::typed::Typed;
#[cfg(feature = "parquet")]
use crate::table::typed::parquet::{Parquet, Part, Store};
use crate::{Format, ReadOptions};

pub(crate) trait Seekable: Read + Seek + Send {}

impl<T: Read + Seek + Send> Seekable for T {}

/// Bytes that may hold a graph.
pub(crate) struct Source<'n, 'a> {
    /// Its extension is a hint.
    pub name: &'n str,
    pub bytes: Bytes<'a>,
    /// The file on disk that has exactly these bytes, and can be read at any place.
    pub path: Option<&'n Path>,
    /// How many archives lie around it.
    #[cfg_attr(not(feature = "archives"), expect(dead_code))]
    pub depth: usize,
}

impl Source<'_, '_> {
    /// The source without its compression, and a copy of its first bytes.
    fn decompressed(self) -> Result<(Self, Vec<u8>), Fault> {
        let Plain {
            bytes,
            start,
            was_compressed,
        } = bytes::decompress(self.bytes)?;
        let path = self.path.filter(|_| !was_compressed);
        Ok((
            Self {
                bytes,
                path,
                ..self
            },
            start,
        ))
    }
}

/// The graphs of a source.
pub(crate) struct Content<'a> {
    pub format: Format,
    /// The text that is still to be parsed.
    pub text: Option<Text<'a>>,
    pub parsed: Vec<Listing>,
    /// What to tell the user about the file, with its first graph.
    pub notes: Vec<String>,
}

/// What has to be opened by its own crate.
#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Zip,
    Tar,
    Parquet,
    Npy,
}

impl Kind {
    fn of(start: &[u8]) -> Option<Self> {
        match start {
            [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => Some(Self::Zip),
            // A Thrift structure follows, where an edge list about the gene PAR1 has text.
            [b'P', b'A', b'R', b'1', 0x15 | 0x26, ..] => Some(Self::Parquet),
            [0x93, b'N', b'U', b'M', b'P', b'Y', ..] => Some(Self::Npy),
            _ => (matches!(start.get(257..263), Some(b"ustar\0" | b"ustar "))
                && start.contains(&0))
            .then_some(Self::Tar),
        }
    }
}

/// The refusal of a file that needs a cargo `feature` which is off.
#[cfg(not(all(feature = "numpy", feature = "parquet", feature = "xlsx")))]
fn left_out(what: &str, feature: &str) -> Fault {
    Fault::new(format!(
        "this is {what}, which this build does not read; build with the feature '{feature}'"
    ))
}

fn refuse_member(request: Request) -> Result<(), Fault> {
    refuse_flag(&request.options.member, "--member", "an archive")
}

fn refuse_sheet(request: Request) -> Result<(), Fault> {
    refuse_flag(&request.options.sheet, "--sheet", "a workbook")
}

/// Refuses a flag that was `given` for a file that is not `what` the flag needs.
fn refuse_flag(given: &Option<String>, flag: &str, what: &str) -> Result<(), Fault> {
    given.as_ref().map_or(Ok(()), |_| {
        Err(Fault::new(format!(
            "{flag} is for {what}, and this is none"
        )))
    })
}

pub(crate) fn open<'a>(source: Source<'_, 'a>, request: Request) -> Result<Content<'a>, Fault> {
    let (source, start) = source.decompressed()?;
    let kind = Kind::of(&start);
    if !matches!(kind, Some(Kind::Zip | Kind::Tar)) {
        refuse_member(request)?;
        refuse_sheet(request)?;
    }
    match kind {
        None => {
            foreign::refuse_magic(&start)?;
            let mut text = bytes::text(source.bytes, request.options.encoding.as_deref())?;
            let format = format::detect(&mut text, source.name, request.options)?;
            Ok(Content {
                format,
                notes: Vec::new(),
                text: Some(text),
                parsed: Vec::new(),
            })
        }
        #[cfg(feature = "archives")]
        Some(Kind::Zip) => zip::open(source, request),
        #[cfg(feature = "archives")]
        Some(Kind::Tar) => tar::open(source, request),
        #[cfg(not(feature = "archives"))]
        Some(Kind::Zip | Kind::Tar) => Err(left_out("an archive or a workbook", "archives")),
        #[cfg(feature = "parquet")]
        Some(Kind::Parquet) => {
            Content::of_table(parquet(source, request.options)?, Format::Parquet, request)
        }
        #[cfg(not(feature = "parquet"))]
        Some(Kind::Parquet) => Err(left_out("a Parquet file", "parquet")),
        #[cfg(feature = "numpy")]
        Some(Kind::Npy) => {
            let array = crate::table::typed::npy::Array::new(bytes::take_all(source.bytes)?)?;
            Content::of_table(array.into_table()?, Format::Npy, request)
        }
        #[cfg(not(feature = "numpy"))]
        Some(Kind::Npy) => Err(left_out("a NumPy array", "numpy")),
    }
}

#[cfg(feature = "parquet")]
fn parquet(source: Source, options: &ReadOptions) -> Result<Typed, Fault> {
    let store = match source.path {
        Some(path) => Store::File(path.to_owned()),
        None => Store::Memory(bytes::take_all(source.bytes)?.into()),
    };
    let parts = vec![Part::new(None, store, Vec::new())?];
    Ok(Typed::new(Parquet::new(parts, options.bytes_read.clone())))
}

/// A result, as one of our writers may have left it.
pub(crate) enum Written<'a> {
    Text(Text<'a>),
    #[cfg(feature = "parquet")]
    Parquet(Typed),
}

#[cfg_attr(not(feature = "parquet"), expect(unused_variables))]
pub(crate) fn open_result<'a>(
    source: Source<'_, 'a>,
    options: &'a ReadOptions,
) -> Result<Written<'a>, Fault> {
    #[cfg(feature = "parquet")]
    if let Some(path) = source.path.filter(|path| path.is_dir()) {
        return Ok(Written::Parquet(Typed::new(Parquet::new(
            folder::parts(path)?,
            None,
        ))));
    }
    let (source, start) = source.decompressed()?;
    match Kind::of(&start) {
        #[cfg(feature = "parquet")]
        Some(Kind::Parquet) => parquet(source, options).map(Written::Parquet),
        _ => bytes::text(source.bytes, None).map(Written::Text),
    }
}

/// Opens a folder of Parquet parts.
pub(crate) fn open_folder(path: &Path, request: Request) -> Result<Content<'static>, Fault> {
    refuse_member(request)?;
    refuse_sheet(request)?;
    #[cfg(feature = "parquet")]
    return Content::of_table(
        Typed::new(Parquet::new(
            folder::parts(path)?,
            request.options.bytes_read.clone(),
        )),
        Format::Parquet,
        request,
    );
    #[cfg(not(feature = "parquet"))]
    Err(left_out(
        &format!("a folder, {}", path.display()),
        "parquet",
    ))
}

#[cfg(any(feature = "numpy", feature = "parquet", feature = "xlsx"))]
impl Content<'_> {
    fn of_listing(listing: Listing, format: Format) -> Self {
        Self {
            format,
            text: None,
            parsed: vec![Listing {
                format: None,
                ..listing
            }],
            notes: Vec::new(),
        }
    }

    /// Reads a binary table. Its format is beyond doubt, so `--format` can only state its layout.
    fn of_table(mut table: Typed, format: Format, request: Request) -> Result<Self, Fault> {
        table.stop = request.options.stop.clone();
        let listing = crate::layout::read(
            &mut table,
            request.options.format.unwrap_or(format),
            request,
        )?;
        Ok(Self::of_listing(listing, format))
    }
}

/// Reads the member `name` of an archive at `depth` to its end, since the archive is about to move on.
#[cfg(feature = "archives")]
fn read_member(
    name: &str,
    bytes: Bytes,
    depth: usize,
    request: Request,
) -> Result<Content<'static>, Fault> {
    use crate::limits::MAX_LAYERS;
    if depth == MAX_LAYERS {
        return Err(Fault::new(format!(
            "archives lie more than {MAX_LAYERS} deep in each other"
        )));
    }
    let options = ReadOptions {
        member: None,
        ..request.options.clone()
    };
    let request = Request {
        options: &options,
        ..request
    };
    let read = || {
        let Content {
            format,
            text,
            mut parsed,
            notes,
        } = open(
            Source {
                name,
                bytes,
                path: None,
                depth: depth + 1,
            },
            request,
        )?;
        let mut rest = None;
        match text {
            // Its graphs may be millions, and are smallest as they are.
            Some(mut text) if format == Format::Graph6 => {
                rest = Some(bytes::text(
                    Box::new(std::io::Cursor::new(text.take_all()?)),
                    None,
                )?)
            }
            Some(mut text) => parsed = format::parse(&mut text, format, request)?,
            None => {}
        }
        Ok(Content {
            format,
            text: rest,
            parsed,
            notes,
        })
    };
    read().map_err(|fault: Fault| fault.within(&format!("in {}", crate::error::quote(name))))
}
