//! One module per file format.
//!
//! A format that is parsed from memory has `read(text: &str, builder: &mut Builder) -> Result<(), Fault>`
//! and a line in [`document_parser`].

use crate::Format;
use crate::builder::Builder;
use crate::error::Fault;

type DocumentParser = fn(&str, &mut Builder) -> Result<(), Fault>;

/// The parser of a format that needs its whole text at once.
pub(crate) fn document_parser(format: Format) -> Option<DocumentParser> {
    match format {
        _ => None,
    }
}
