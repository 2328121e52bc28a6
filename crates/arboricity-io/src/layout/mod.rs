//! Decides what a table is, for every source of tables, and reads it as that.
//!
//! A proof about the wrong graph is worse than none, so nothing falls through. Each layout is judged
//! on the header and a sample of the rows, in [`evidence`], and comes out with a [`Fit`]. An edge
//! list with its ends in columns 1 and 2 stays the answer wherever it is plausible. Another layout
//! that clearly fits is taken, and named. Where two fit, the likelier is taken, and a warning names
//! the flag for each.

mod evidence;
mod plan;
mod readers;

use crate::error::Fault;
use crate::graph::Listing;
use crate::options::Request;
use crate::table::{Sample, Table};
use crate::{Format, Note, ReadOptions};
pub(crate) use evidence::names_its_ends;
use plan::{Layout, Plan};
use readers::edges::Shape;

/// How well a layout fits, against an edge list with its ends in the first two columns.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    /// It is not taken, but named in a warning.
    Possible,
    /// It is taken, with a warning.
    Likely,
    /// It is taken.
    Sure,
}

impl Fit {
    /// The best fit for which any of the signs is there.
    fn best(sure: &[bool], likely: &[bool], possible: &[bool]) -> Option<Self> {
        let all = [
            (Self::Sure, sure),
            (Self::Likely, likely),
            (Self::Possible, possible),
        ];
        all.into_iter()
            .find(|(_, signs)| signs.contains(&true))
            .map(|(fit, _)| fit)
    }
}

/// The columns of the ends in a table that must be an edge list, and the remarks on them.
pub(crate) fn ends(sample: Sample) -> Result<([usize; 2], Vec<Note>), Fault> {
    let plan = plan::decide(
        sample,
        Format::Parquet,
        Request::graph(&ReadOptions::default()),
    )?;
    let what = match plan.layout {
        Layout::Edges(list) if matches!(list.shape, Shape::Rows) && !list.bipartite => {
            return Ok((list.ends, plan.notes));
        }
        Layout::Edges(list) if list.bipartite => "edges between two separately numbered sets",
        Layout::Edges(_) => "a 2 × m edge index",
        Layout::Matrix(_) => "an adjacency matrix",
        Layout::Lists(lists) => lists.description().0,
    };
    Err(Fault::new(format!("the table looks like {what}")))
}

/// Reads `table`. The `format` may state its layout.
pub(crate) fn read(
    table: &mut impl Table,
    format: Format,
    request: Request,
) -> Result<Listing, Fault> {
    let Plan {
        layout,
        skipped,
        mut notes,
    } = plan::decide(table.sample()?, format, request)?;
    table.skip(skipped);
    let mut listing = match layout {
        Layout::Edges(edges) => edges.read(table, request.known)?,
        Layout::Matrix(matrix) => matrix.read(table)?,
        Layout::Lists(lists) => lists.read(table)?,
    };
    notes.append(&mut listing.notes);
    notes.extend(
        listing
            .edges
            .is_empty()
            .then(|| Note::warning("the file lists no edges")),
    );
    Ok(Listing { notes, ..listing })
}
