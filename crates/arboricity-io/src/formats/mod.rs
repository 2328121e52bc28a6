//! One module per file format.
//!
//! A format that is parsed from memory has `read(text: &str, builder: &mut Builder) -> Result<(), Fault>`
//! and a line in [`document_parser`].

mod dot;
mod gexf;
mod gml;
mod graphml;
mod json;
mod naming;
mod pajek;
mod scanner;
mod xml;

use crate::Format;
use crate::builder::Builder;
use crate::error::Fault;

type DocumentParser = fn(&str, &mut Builder) -> Result<(), Fault>;

/// The parser of a format that needs its whole text at once.
pub(crate) fn document_parser(format: Format) -> Option<DocumentParser> {
    match format {
        Format::Gml => Some(gml::read),
        Format::GraphMl => Some(graphml::read),
        Format::Gexf => Some(gexf::read),
        Format::Pajek => Some(pajek::read),
        Format::Dot => Some(dot::read),
        Format::Json => Some(json::read),
        _ => None,
    }
}
