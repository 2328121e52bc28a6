//! One module per file format.
//!
//! The line-based formats stream. The others are parsed from memory and feed a [`Builder`].

mod adjacency_list;
mod detect;
mod dimacs;
mod dot;
mod edge_list;
mod gexf;
mod gml;
mod graph6;
mod graphml;
mod json;
mod matrix_market;
mod metis;
mod naming;
mod pajek;
mod scanner;
mod xml;

use crate::builder::{Builder, Listing, Wanted};
use crate::error::Fault;
use crate::input::{Text, decode_document};
use crate::{Format, ReadOptions};
pub(crate) use detect::{by_extension, detect, refuse_binary};
pub(crate) use edge_list::{Dialect, Row, unguard};

/// What the caller wants from a file.
#[derive(Clone, Copy)]
pub(crate) struct Request<'a> {
    pub options: &'a ReadOptions,
    pub wanted: Wanted,
    /// The file is a result: it has no size line, and its labels are escaped as the writers do it.
    pub is_result: bool,
}

impl Request<'_> {
    fn wants_values(&self) -> bool {
        !self.wanted.is_empty()
    }
}

/// Reads the next graphs: one of a graph6 stream, or none at its end; all of any other file.
pub(crate) fn parse(
    text: &mut Text,
    format: Format,
    request: Request,
) -> Result<Vec<Listing>, Fault> {
    let parse_document = match format {
        Format::EdgeList | Format::Csv | Format::Tsv => {
            return Ok(vec![edge_list::read(text, format, request)?]);
        }
        Format::AdjacencyList => return Ok(vec![adjacency_list::read(text)?]),
        Format::MatrixMarket => return Ok(vec![matrix_market::read(text, request)?]),
        Format::Metis => return Ok(vec![metis::read(text, request)?]),
        Format::Dimacs => return Ok(vec![dimacs::read(text, request)?]),
        Format::Graph6 => return Ok(Vec::from_iter(graph6::read_next(text)?)),
        Format::Gml => gml::read,
        Format::GraphMl => graphml::read,
        Format::Gexf => gexf::read,
        Format::Pajek => pajek::read,
        Format::Dot => dot::read,
        Format::Json => json::read,
    };
    let (document, note) = decode_document(text.take_all()?);
    let mut builder = Builder::new(request.wanted);
    note.into_iter().for_each(|note| builder.note(note));
    parse_document(&document, &mut builder)?;
    Ok(builder.finish())
}
