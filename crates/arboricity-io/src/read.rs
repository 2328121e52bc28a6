//! From a file to its graphs: open, detect, parse, build.

use std::fmt;
use std::io::Read;
use std::path::Path;

use crate::bytes::{self, Text, Watched};
use crate::error::Fault;
use crate::graph::{self, Listing};
use crate::options::Request;
use crate::{Format, Loaded, ReadOptions, Result, format};

/// Opens the file at `path`, or standard input for `-`. Parsing runs in the current rayon pool.
pub fn read(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Graphs> {
    let (name, bytes) = bytes::open(path.as_ref())?;
    read_from(&name, bytes, options)
}

/// Like [`read`], for bytes from anywhere. `name` appears in errors, and its extension is a hint.
pub fn read_from(
    name: &str,
    bytes: impl Read + Send + 'static,
    options: &ReadOptions,
) -> Result<Graphs> {
    let open = || {
        let plain = bytes::decompress(Box::new(Watched::new(bytes, options)))?;
        format::foreign::refuse_magic(&plain.start)?;
        let mut text = bytes::text(plain.bytes)?;
        let format = format::detect(&mut text, name, options)?;
        Ok((text, format))
    };
    let (text, format) = open().map_err(|fault: Fault| fault.in_file(name))?;
    Ok(Graphs {
        name: name.to_owned(),
        format,
        options: options.clone(),
        text: Some(text),
        parsed: Vec::new().into_iter(),
        started: false,
    })
}

/// The graphs of a file, in order. There is at least one item, and none after an error.
pub struct Graphs {
    name: String,
    format: Format,
    options: ReadOptions,
    /// `None` once there is nothing more to parse.
    text: Option<Text<'static>>,
    parsed: std::vec::IntoIter<Listing>,
    started: bool,
}

impl Graphs {
    /// The file's one graph. A file with several is an error.
    pub fn only(mut self) -> Result<Loaded> {
        match (self.next().transpose()?, self.next().transpose()?) {
            (Some(loaded), None) => Ok(loaded),
            (Some(_), Some(_)) => Err(Fault::new(
                "the file holds several graphs, and only one can be used here",
            )
            .in_file(&self.name)),
            (None, _) => Err(no_graph().in_file(&self.name)),
        }
    }

    fn load_next(&mut self) -> Result<Option<Loaded>, Fault> {
        let request = Request::graph(&self.options);
        if let Some(text) = &mut self.text {
            self.parsed = format::parse(text, self.format, request)?.into_iter();
            if self.format != Format::Graph6 {
                self.text = None;
            }
            if self.parsed.len() == 0 && !self.started {
                return Err(no_graph());
            }
            self.started = true;
        }
        self.parsed
            .next()
            .map(|listing| graph::build(listing, self.format, request))
            .transpose()
    }
}

pub(crate) fn no_graph() -> Fault {
    Fault::new("the file holds no graph")
}

impl Iterator for Graphs {
    type Item = Result<Loaded>;

    fn next(&mut self) -> Option<Self::Item> {
        let next = self
            .load_next()
            .map_err(|fault| fault.in_file(&self.name))
            .transpose();
        if !matches!(next, Some(Ok(_))) {
            (self.text, self.parsed) = Default::default();
        }
        next
    }
}

impl fmt::Debug for Graphs {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Graphs")
            .field("name", &self.name)
            .field("format", &self.format)
            .finish_non_exhaustive()
    }
}
