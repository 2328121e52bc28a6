//! Hands a file's text to the parser of its format.

use super::documents::{Builder, dot, gexf, gml, graphml, json, pajek};
use super::lines::{adjacency_list, dimacs, graph6, matrix_market, metis};
use crate::bytes::{Text, decode_document};
use crate::error::Fault;
use crate::graph::{Listing, Wanted};
use crate::table::text as edge_list;
use crate::{Format, ReadOptions};

/// What the caller wants from a file.
#[derive(Clone, Copy)]
pub(crate) struct Request<'a> {
    pub options: &'a ReadOptions,
    pub wanted: Wanted,
    /// The file is a result: it has no size line, and its labels are escaped as the writers do it.
    pub is_result: bool,
}

impl Request<'_> {
    pub fn wants_values(&self) -> bool {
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
