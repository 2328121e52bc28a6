//! Turns a listing into the graph that it means: first the vertices, then the edges with their weights.

use arboricity::Graph;

use super::parts::Parts;
use super::{Listing, copies, marks, members, modes, spellings, weighing};
use crate::error::Fault;
use crate::options::Request;
use crate::{Format, Loaded, ReadOptions, Settled};

/// Settles which labels of `listing` are vertices, and which of them are one.
pub(crate) fn settle(listing: &mut Listing, options: &ReadOptions) -> Result<Settled, Fault> {
    let missing = marks::skip(listing, options.missing.as_deref())?;
    let numeric_ids = spellings::settle(listing, options)?;
    let sides = modes::settle(listing, options)?;
    Ok(Settled {
        missing,
        numeric_ids,
        sides,
        job_column: None,
    })
}

pub(crate) fn build(
    mut listing: Listing,
    format: Format,
    request: Request,
) -> Result<Loaded, Fault> {
    let (options, format) = (request.options, listing.format.unwrap_or(format));
    if options.by.is_some() && listing.keys.is_none() {
        let words = format!(
            "--by needs a table with columns, and this {} file is none",
            format.name()
        );
        return Err(Fault::new(words));
    } else if options.keep_pairs {
        // Python asks for those, and must learn of a lack of memory before the graph is built.
        crate::afford(32 * listing.edges.len() + 32 * listing.labels.len())?;
    }
    let settled = match options.membership {
        Some(_) => {
            listing.notes.retain(|note| !note.contains("L:..."));
            listing.labels = listing.labels.bare();
            Settled {
                job_column: listing.job_column,
                ..Settled::default()
            }
        }
        None => settle(&mut listing, options)?,
    };
    if options.multiplicity.is_some() {
        copies::multiply(&mut listing, options)?;
    }
    listing.separate();
    let weighed = options
        .reads_weights()
        .then(|| weighing::weigh(&mut listing, options))
        .transpose()?;
    let copy = |is_wanted: bool| is_wanted.then(|| listing.pairs()).transpose();
    let (pairs, of_rows) = (copy(options.keep_pairs)?, copy(options.keep_columns)?);
    let (vertices, row_counts) = (listing.vertex_count(), listing.row_counts());
    let Listing {
        mut labels, edges, ..
    } = listing;
    labels.types = listing.types;
    if let Some(rows) = &mut listing.rows {
        rows.resolve(&edges);
    }
    let mut loops: Vec<u32> = edges
        .iter()
        .take_while(|_| request.is_multi() && !options.loops)
        .filter(|[u, v]| u == v)
        .map(|&[u, _]| u)
        .collect();
    loops.sort_unstable();
    let (graph, weights) = match weighed {
        Some((graph, weights)) => (graph, options.gives_weights().then_some(weights)),
        None if request.is_multi() && options.loops => (Graph::looped(vertices, edges)?, None),
        None if request.is_multi() => (Graph::multi(vertices, edges)?, None),
        None => (Graph::simple(vertices, edges)?, None),
    };
    if let Some(membership) = options.membership.filter(|_| options.by.is_none()) {
        members::require_members(&graph, &labels, membership)?;
    }
    let has_sides = labels.second_side().is_some();
    let tie = |pairs| {
        listing.rows.and_then(|rows| rows.tie(&graph, pairs, has_sides)).ok_or_else(|| {
            Fault::new(format!(
                "--keep-columns needs a table with one edge in each row, and this {} file is none",
                format.name()
            ))
        })
    };
    let parts = listing
        .keys
        .map(|keys| Parts::new(keys, row_counts, &graph, &labels));
    Ok(Loaded {
        parts: parts.transpose()?.map(Box::new),
        key: None,
        rows: of_rows.map(tie).transpose()?,
        pairs,
        graph6: listing.graph6,
        positions: listing.positions,
        graph,
        labels,
        weights,
        loops,
        settled,
        directed: listing.directed,
        format,
        classes: None,
        columns: listing.columns,
        notes: listing.notes,
    })
}
