//! Hands a file's text to the parser of its format.

use super::documents::{Builder, dl, dot, gdf, gexf, gml, graphml, json, pajek, tgf, xgmml, xml};
use super::lines::{arrows, dimacs, graph6, hmetis, lgl, matrix_market, metis, multiline};
use crate::bytes::{Text, decode};
use crate::error::Fault;
use crate::graph::Listing;
use crate::options::Request;
use crate::table::text::TextTable;
use crate::{Format, layout};

/// Reads the next graphs: one of a graph6 stream, or none at its end; all of any other file.
pub(crate) fn parse(
    text: &mut Text,
    format: Format,
    request: Request,
) -> Result<Vec<Listing>, Fault> {
    use Format::*;
    refuse_table_flags(format, request)?;
    let has_names = matches!(
        format,
        EdgeList
            | Csv
            | Tsv
            | Sif
            | Gml
            | GraphMl
            | Gexf
            | Dot
            | Json
            | Gdf
            | Xgmml
            | AdjacencyList
    );
    let request = if has_names {
        request
    } else {
        request.without_choice()?
    };
    let one = |listing| vec![listing];
    let parse_document = match format {
        AdjacencyList if multiline::recognise(text.head()) => {
            request.refuse_table_flags(format, [false; 2])?;
            return multiline::read(text, request).map(one);
        }
        EdgeList | Csv | Tsv | AdjacencyList | Matrix | EdgeIndex | Sif | Sets => {
            return table(text, format, request).map(one);
        }
        MatrixMarket => return matrix_market::read(text, request).map(one),
        Hmetis => return hmetis::read(text).map(one),
        Metis => return metis::read(text, request).map(one),
        Dimacs => return dimacs::read(text, request).map(one),
        Arrows => return arrows::read(text, request).map(one),
        Lgl => return lgl::read(text, request).map(one),
        Graph6 => return graph6::read_next(text).map(Vec::from_iter),
        Xlsx | Parquet | Npy | Npz => {
            return Err(Fault::new(format!(
                "the file lacks the marks of the format {}; leave out --format",
                format.name()
            )));
        }
        Gml => gml::read,
        GraphMl => graphml::read,
        Gexf => gexf::read,
        Pajek => pajek::read,
        Dot => dot::read,
        Json => json::read,
        Tgf => tgf::read,
        Gdf => gdf::read,
        Dl => dl::read,
        Xgmml => xgmml::read,
    };
    let (bytes, mut builder) = (text.take_all()?, Builder::new(request));
    let declared = xml::encoding(&bytes).filter(|_| str::from_utf8(&bytes).is_err());
    let document = declared.map_or_else(|| decode(&bytes), |own| own.decode(&bytes).0);
    parse_document(&document, &mut builder)?;
    Ok(builder.finish())
}

/// Reads the rest of `text` as a table.
pub(super) fn table(text: &mut Text, format: Format, request: Request) -> Result<Listing, Fault> {
    layout::read(&mut TextTable::new(text, format, request)?, format, request)
}

/// Refuses `--columns` and `--bipartite` where they would be ignored. JSON decides that by its content.
fn refuse_table_flags(format: Format, request: Request) -> Result<(), Fault> {
    use Format::*;
    let has_columns = matches!(format, EdgeList | Csv | Tsv | Sif | MatrixMarket | Json);
    let has_sides = has_columns
        || matches!(
            format,
            Matrix | EdgeIndex | Arrows | AdjacencyList | Sets | Hmetis
        );
    request.refuse_table_flags(format, [has_columns, has_sides])
}
