//! Turns a listing into a graph: loops go, repeats are merged, and each edge keeps its weight.

use arboricity::Graph;

use super::{Listing, copies, spellings};
use crate::error::Fault;
use crate::options::Request;
use crate::{Format, Loaded, Note};

pub(crate) fn build(
    mut listing: Listing,
    format: Format,
    request: Request,
) -> Result<Loaded, Fault> {
    if request.options.numeric_ids {
        spellings::merge(&mut listing)?;
    } else {
        listing.notes.extend(spellings::doubt(&listing.labels));
    }
    let is_counted = request.options.multiplicity.is_some();
    if is_counted {
        copies::multiply(&mut listing)?;
    }
    let (options, format) = (request.options, listing.format.unwrap_or(format));
    let copy = |is_wanted: bool| is_wanted.then(|| listing.pairs()).transpose();
    let (pairs, of_rows) = (copy(options.keep_pairs)?, copy(options.keep_columns)?);
    let Listing {
        labels,
        edges,
        values,
        mut notes,
        ..
    } = listing;
    let (vertices, multi) = (labels.len(), request.is_multi());
    let (graph, weights) = if request.wants_values() && !is_counted {
        let (graph, origins) = Graph::with_origins(vertices, edges, multi)?;
        let weights = kept_weights(&values, &origins, &mut notes)?;
        if graph.duplicates_merged() > 0 {
            notes.push(Note::info(
                "a repeated edge keeps the weight of its first copy; --multi keeps every copy",
            ));
        }
        (graph, Some(weights))
    } else if multi {
        (Graph::multi(vertices, edges)?, None)
    } else {
        (Graph::simple(vertices, edges)?, None)
    };
    let has_sides = labels.second_side().is_some();
    let tie = |pairs| {
        listing.rows.and_then(|rows| rows.tie(&graph, pairs, has_sides)).ok_or_else(|| {
            Fault::new(format!(
                "--keep-columns needs a table with one edge in each row, and this {} file is none",
                format.name()
            ))
        })
    };
    Ok(Loaded {
        rows: of_rows.map(tie).transpose()?,
        pairs,
        graph6: listing.graph6,
        // Merging the spellings of a number leaves fewer vertices, under other numbers.
        positions: listing.positions.filter(|points| points.len() == vertices),
        graph,
        labels,
        weights,
        directed: listing.directed,
        format,
        columns: listing.columns,
        notes,
    })
}

/// The weights of the listed edges at `origins`, with 1 for those that have none.
fn kept_weights(values: &[f64], origins: &[u32], notes: &mut Vec<Note>) -> Result<Vec<f64>, Fault> {
    let given = || {
        origins.iter().map(|&origin| {
            values
                .get(origin as usize)
                .copied()
                .filter(|value| !value.is_nan())
        })
    };
    match given().filter(Option::is_none).count() {
        0 => {}
        missing if missing == origins.len() => {
            return Err(Fault::new("the file gives no edge weights"));
        }
        missing => notes.push(Note::warning(format!(
            "edges without a weight were given the weight 1: {missing}"
        ))),
    }
    Ok(given().map(|weight| weight.unwrap_or(1.0)).collect())
}
