//! JSON. This file tells its shapes apart:
//!
//! | shape | written by |
//! | --- | --- |
//! | `nodes` with `links`, `edges` or `adjacency`, perhaps inside `graph` or `elements` | NetworkX, D3, graphology, Cytoscape |
//! | an array of elements, each a node or an edge | Cytoscape.js |
//! | an array of links, of rows or of records; one record a line; `columns` or `schema` with `data`; a column under each key | NumPy, pandas |
//! | `incidences` of `edge` and `node` | the Hypergraph Interchange Format |
//! | under any key, the one list of records whose keys name the ends of an edge | data sets of Vega, and many others |
//!
//! A file may hold several graphs, in a row or in an array.

mod node_link;
mod rows;
mod value;

use super::Builder;
use crate::error::{Fault, quote_all};
use crate::format::foreign;
use crate::names::Kinship;
use crate::options::Request;
use crate::{Format, ReadOptions};
use node_link::{Link, end_keys};
use value::{Document, Object, Value, array, object, pick, record, without_nonfinite};

const LISTS: [&str; 3] = ["links", "edges", "adjacency"];

pub(crate) fn read(text: &str, builder: &mut Builder) -> Result<(), Fault> {
    let text = &*without_nonfinite(text);
    let document = Document(text);
    let values = serde_json::Deserializer::from_str(text).into_iter::<Value>();
    let values: Vec<Value> = values.collect::<Result<_, _>>().map_err(|error| {
        Fault::new(format!("malformed JSON: {error}")).on_line(error.line() as u64)
    })?;
    let is_line = |first| {
        object(first).is_some_and(|fields| {
            !is_graph(&fields)
                && pick(&fields, &["columns", "schema"]).is_none()
                && (values.len() > 1
                    || end_keys(&fields)
                        .and_then(|[source, _]| pick(&fields, &[&source]))
                        .is_some_and(|end| !end.get().starts_with(['[', '{'])))
        })
    };
    match values.first() {
        None => Err(Fault::new("there is no JSON value in this file")),
        Some(first) if is_line(first) => items(document, &values, builder),
        Some(_) => values.iter().try_for_each(|&value| match array(value) {
            Some(all) => items(document, &all, builder),
            None => graph(document, value, builder),
        }),
    }
}

fn is_graph(fields: &Object) -> bool {
    let is_nested =
        |key| pick(fields, &[key]).is_some_and(|inner| inner.get().starts_with(['[', '{']));
    LISTS
        .into_iter()
        .chain(["nodes", "elements", "graph", "incidences"])
        .any(is_nested)
}

fn is_link(item: Value) -> bool {
    record(item).is_some_and(|fields| end_keys(&fields).is_some())
}

/// Whether `links` need the rules for tables: to choose their ends, or to tell whether those are of one kind.
fn are_rows(links: &[Value], builder: &Builder) -> bool {
    let options = builder.request.options;
    let is_plain = |[source, target]: [String; 2]| Kinship::of([&source, &target]) == Kinship::Same;
    links
        .first()
        .and_then(|first| record(first))
        .is_some_and(|fields| {
            options.columns.is_some()
                || options.bipartite
                || !end_keys(&fields).is_some_and(is_plain)
        })
}

/// Reads the items of an array.
fn items<'a>(
    document: Document<'a>,
    items: &[Value<'a>],
    builder: &mut Builder,
) -> Result<(), Fault> {
    let Some(&first) = items.first() else {
        return nodes_and_links(document, &[], &[], builder);
    };
    let options = builder.request.options;
    let is_for_table = options.columns.is_some() || options.bipartite;
    let is_flat = |row: &Value| {
        row.get().starts_with('[')
            && array(row)
                .is_some_and(|cells| !cells.iter().any(|cell| cell.get().starts_with(['[', '{'])))
    };
    match object(first) {
        Some(fields)
            if pick(&fields, &["numberVerification", "CXVersion", "metaData"]).is_some() =>
        {
            Err(foreign::CX.refusal())
        }
        Some(fields) if is_graph(&fields) => items
            .iter()
            .try_for_each(|item| graph(document, item, builder)),
        Some(fields) if !is_for_table && pick(&fields, &["data"]).and_then(object).is_some() => {
            elements(document, items, builder)
        }
        Some(_) if !builder.request.is_result() || !is_link(first) => {
            rows::read(document, None, items, builder)
        }
        None if items.iter().all(is_flat) => rows::read(document, None, items, builder),
        _ => nodes_and_links(document, &[], items, builder),
    }
}

/// Reads the elements of Cytoscape.js, among which an edge is known by its ends.
fn elements<'a>(
    document: Document<'a>,
    items: &[Value<'a>],
    builder: &mut Builder,
) -> Result<(), Fault> {
    let is_edge = |item: &Value| match object(item)
        .and_then(|fields| pick(&fields, &["group"]))
        .map(|group| group.get())
    {
        Some("\"nodes\"") => false,
        Some("\"edges\"") => true,
        _ => is_link(item),
    };
    let (links, nodes): (Vec<_>, Vec<_>) = items.iter().copied().partition(is_edge);
    if links.is_empty() {
        return Err(document.expected(
            "elements of which some have a \"source\" and a \"target\"",
            items[0],
        ));
    }
    nodes_and_links(document, &nodes, &links, builder)
}

fn nodes_and_links<'a>(
    document: Document<'a>,
    nodes: &[Value<'a>],
    links: &[Value<'a>],
    builder: &mut Builder,
) -> Result<(), Fault> {
    builder
        .request
        .refuse_table_flags(Format::Json, [false; 2])?;
    let mut keys = ["source", "target"].map(String::from);
    let links = links
        .iter()
        .map(|link| Link::read(document, link, &mut keys, builder));
    let links = links.collect::<Result<_, _>>()?;
    node_link::build(document, nodes, links, builder)
}

/// Reads an object.
fn graph<'a>(document: Document<'a>, value: Value<'a>, builder: &mut Builder) -> Result<(), Fault> {
    let mut fields = object(value).unwrap_or_default();
    let is_directed = |fields: &Object| {
        pick(fields, &["directed"]).is_some_and(|directed| directed.get() == "true")
    };
    let mut directed = is_directed(&fields);
    if let Some(incidences) = pick(&fields, &["incidences"]) {
        return hypergraph(document, incidences, builder);
    }
    if pick(&fields, &LISTS).is_none() {
        if let Some(data) =
            pick(&fields, &["data"]).filter(|_| pick(&fields, &["columns", "schema"]).is_some())
        {
            return rows::read(
                document,
                pick(&fields, &["columns"]),
                &document.array(data)?,
                builder,
            );
        }
        if let Some(table) = rows::by_columns(document, &fields)? {
            return rows::finish(table, builder);
        }
        // The JSON Graph Format and Cytoscape wrap the lists in one more object.
        let inner = pick(&fields, &["elements", "graph"]);
        if let Some(all) = pick(&fields, &["elements"])
            .and_then(array)
            .filter(|all| !all.is_empty())
        {
            return elements(document, &all, builder);
        }
        fields = inner.and_then(object).unwrap_or(fields);
        directed |= is_directed(&fields);
    }
    if directed {
        builder.set_directed();
    }
    let nodes = pick(&fields, &["nodes"]).map_or(Ok(Vec::new()), |nodes| document.array(nodes))?;
    let links = match pick(&fields, &LISTS[..2]) {
        None if pick(&fields, &LISTS[2..]).is_none() => only_list(&fields)?,
        links => links,
    };
    match (links.map(|links| document.array(links)).transpose()?, pick(&fields, &LISTS[2..])) {
        (Some(links), _) if are_rows(&links, builder) => rows::read(document, None, &links, builder),
        (Some(links), _) => nodes_and_links(document, &nodes, &links, builder),
        (None, Some(lists)) => {
            builder
                .request
                .refuse_table_flags(Format::Json, [false; 2])?;
            let links = node_link::adjacency(document, &nodes, lists, directed, builder)?;
            node_link::build(document, &nodes, links, builder)
        }
        (None, None) => Err(document.expected(
            "an object with \"links\" or \"edges\" (NetworkX's node_link_data), or an array of edges or records (pandas' orient='records')",
            value,
        )),
    }
}

/// The one list of records among `fields`, or in an object there, that may be the edges. Keys that name the ends
/// tell it from lists about the vertices.
fn only_list<'a>(fields: &Object<'a>) -> Result<Option<Value<'a>>, Fault> {
    let inner = fields
        .iter()
        .filter_map(|(_, value)| object(value))
        .flatten();
    let lists = fields
        .iter()
        .cloned()
        .chain(inner)
        .filter(|(key, _)| key != "nodes");
    let firsts = lists.filter_map(|(key, list)| Some((key, list, *array(list)?.first()?)));
    let (links, others): (Vec<_>, Vec<_>) = firsts
        .filter(|(.., first)| record(first).is_some())
        .partition(|(.., first)| is_link(first));
    match if links.is_empty() {
        &others[..]
    } else {
        &links[..]
    } {
        [] => Ok(None),
        [(_, list, _)] => Ok(Some(list)),
        several => Err(Fault::new(format!(
            "the edges could be any of the lists {}; pick one, as with: jq .NAME FILE | arboricity -",
            quote_all(several.iter().map(|(key, ..)| key))
        ))),
    }
}

/// Reads a hypergraph as the two-mode graph of its `incidences`.
fn hypergraph<'a>(
    document: Document<'a>,
    incidences: Value<'a>,
    builder: &mut Builder,
) -> Result<(), Fault> {
    let given = builder.request.options;
    let columns = given
        .columns
        .clone()
        .or(Some(["edge", "node"].map(String::from)));
    let options = ReadOptions {
        columns,
        ..given.clone()
    };
    let mut own = Builder::new(Request {
        options: &options,
        ..builder.request
    });
    rows::read(document, None, &document.array(incidences)?, &mut own)?;
    own.finish()
        .into_iter()
        .for_each(|listing| builder.push(listing));
    Ok(())
}
