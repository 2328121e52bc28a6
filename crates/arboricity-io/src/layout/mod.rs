//! Decides what a table is, for every source of tables, and reads it as that.
//!
//! A proof about the wrong graph is worse than none, so nothing falls through. Each column of a sample gets one
//! [`profile`], and each reading gets *points* against the plainest one, an edge list with its ends in the first two
//! columns and no header. Points are roughly the natural logarithm of the odds. A reading that is [`CLEAR`] is taken.
//! One that is only [`OPEN`] stops the run with the flag for each side.

mod edge_list;
mod ends;
mod first_row;
mod header;
mod index;
mod lists;
mod matrix;
mod members;
mod preamble;
mod profile;
mod readers;
mod weights;

use crate::error::Fault;
#[cfg(feature = "arrow")]
use crate::frame::Plan;
use crate::graph::Listing;
use crate::names::{Name, Role};
use crate::options::Request;
use crate::table::{Sample, Table};
use crate::{Format, ReadOptions};
use header::Header;
use preamble::Preamble;
use readers::edges::EdgeList;
use readers::lists::Lists;
use readers::matrix::Matrix;

/// From these points on, a reading is taken.
const CLEAR: f64 = 3.0;
/// From these points on, it cannot be ruled out.
const OPEN: f64 = 0.0;
/// By how many points a pair of columns must lead the next.
const MARGIN: f64 = 2.0;
/// The most rows that a title may have, above a header or a matrix.
const MAX_TITLE_ROWS: usize = 10;
/// The way out for labels that have fallen apart.
const SPACES: &str = "labels with spaces need quotes, or tabs between them";

/// The sum of the points of those `signs` that are there.
fn points<const N: usize>(signs: [(bool, f64); N]) -> f64 {
    signs.iter().filter(|sign| sign.0).map(|sign| sign.1).sum()
}

enum Layout {
    Edges(Box<EdgeList>),
    Matrix(Matrix),
    Lists(Lists),
}

/// Weighs the layouts against each other, and against what the user has said.
struct Judge<'a> {
    /// The rows that are not yet skipped.
    sample: Sample<'a>,
    request: Request<'a>,
    preamble: Preamble,
    /// How many rows stand above the data.
    skipped: usize,
    notes: Vec<String>,
}

/// Whether the header of a table has names for the two ends of an edge.
pub(crate) fn names_its_ends(sample: &Sample) -> bool {
    Header::find(sample, Request::graph(&ReadOptions::default())).names_ends()
}

/// What a table is, without reading it.
#[cfg(feature = "arrow")]
pub(crate) fn plan(sample: Sample, request: Request) -> Result<Plan, Fault> {
    let format = request.options.format.unwrap_or(Format::Parquet);
    Ok(match Judge::new(sample, format, request).layout(format)? {
        Layout::Edges(list) if list.first_turned.is_some() => Plan::Other(Format::EdgeIndex),
        Layout::Edges(list) => Plan::Edges {
            ends: list.ends,
            weights: list.value.as_ref().map(weights::Value::column),
            entries: list.entries,
        },
        Layout::Matrix(_) => Plan::Other(Format::Matrix),
        Layout::Lists(lists) => Plan::Other(lists.description().1),
    })
}

/// Reads `table`. The `format` may state its layout.
pub(crate) fn read(
    table: &mut impl Table,
    format: Format,
    request: Request,
) -> Result<Listing, Fault> {
    if let Some(membership) = request
        .options
        .membership
        .filter(|_| format != Format::Matrix)
    {
        return members::read(table, format, request, membership);
    }
    let mut judge = Judge::new(table.sample()?, format, request);
    let layout = judge.layout(format)?;
    let Judge {
        skipped, mut notes, ..
    } = judge;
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
            .then(|| "the file lists no edges".to_owned()),
    );
    Ok(Listing { notes, ..listing })
}

/// Whether the layout with this `score` is taken, which is `what` the flag for `format` states.
fn takes(score: f64, what: &str, format: Format) -> Result<bool, Fault> {
    if (OPEN..CLEAR).contains(&score) {
        return Err(Fault::new(format!(
            "the table may be {what} or an edge list; pass --format {} or --format edgelist",
            format.name()
        )));
    }
    Ok(score >= CLEAR)
}

impl<'a> Judge<'a> {
    fn new(sample: Sample<'a>, format: Format, request: Request<'a>) -> Self {
        let mut notes = Vec::new();
        let preamble = preamble::read(&sample, format, request, &mut notes);
        let mut judge = Self {
            sample,
            request,
            preamble,
            skipped: 0,
            notes,
        };
        judge.skip(preamble.rows);
        judge
    }

    fn skip(&mut self, count: usize) {
        self.sample.rows.drain(..count);
        self.sample.lines.drain(..count);
        self.skipped += count;
    }

    fn layout(&mut self, format: Format) -> Result<Layout, Fault> {
        let options = self.request.options;
        let header = Header::find(&self.sample, self.request);
        let is_edge_list = self.request.is_result()
            || options.columns.is_some()
            || options.by.is_some()
            || options.format == Some(Format::EdgeList)
            || self.sample.index == 2
            // Pathway Commons puts a header, and further columns, into SIF files.
            || format == Format::Sif && header.names_ends();
        match format {
            _ if is_edge_list => self.edge_list(header),
            _ if format == Format::Matrix
                || self.sample.index == 1 && self.sample.across.is_some() =>
            {
                self.matrix(matrix::stated(&self.sample, options.header)?)
            }
            Format::EdgeIndex => self.index(index::frame(&self.sample)),
            Format::AdjacencyList | Format::Sif => {
                self.skip(usize::from(options.header == Some(true)).min(self.sample.rows.len()));
                self.lists(lists::stated(&self.sample, format == Format::Sif))
            }
            _ => self.by_evidence(header),
        }
    }

    fn by_evidence(&mut self, header: Header) -> Result<Layout, Fault> {
        if let Some((frame, score)) = index::judge(&self.sample).filter(|_| !header.names_ends())
            && takes(score, "a 2 × m edge index", Format::EdgeIndex)?
        {
            return self.index(frame);
        }
        if let Some((frame, score)) = matrix::judge(
            &self.sample,
            self.request.options.header,
            header.names_ends(),
        )? && takes(score, "an adjacency matrix", Format::Matrix)?
        {
            return self.matrix(frame);
        }
        let is_detail =
            |name: &Name| matches!(name.role(), Role::Time | Role::Measure | Role::Category);
        if header.pairs.is_empty()
            && !header.words.iter().any(is_detail)
            && let Some((lists, score)) = lists::judge(&self.sample, header.rows)?
            && let (what, format) = lists.description()
            && takes(score, what, format).map_err(|fault| lists::advised(fault, &self.sample))?
        {
            self.notes.push(format!("the table was read as {what}"));
            self.notes
                .extend(header.settle(&self.sample).unwrap_or_default());
            self.skip(header.rows);
            return self.lists(lists);
        }
        self.edge_list(header)
    }

    fn matrix(&mut self, frame: matrix::Frame) -> Result<Layout, Fault> {
        let request = self.request.without_choice()?;
        if frame.title > 0 {
            let line = self.sample.lines[frame.title];
            self.notes.push(format!(
                "what stands above the matrix on line {line} was skipped"
            ));
        }
        let matrix = frame.reader(&self.sample, request);
        self.skip(frame.first_row());
        Ok(Layout::Matrix(matrix))
    }

    fn index(&mut self, frame: index::Frame) -> Result<Layout, Fault> {
        let request = self.request.without_choice()?;
        self.skip(frame.first_row);
        if request.wants_values() && self.sample.rows.len() < 3 {
            return Err(Fault::unweighted(""));
        }
        self.notes
            .push("the table was read as an edge index, with an edge in each column".to_owned());
        Ok(Layout::Edges(Box::new(EdgeList {
            value: request.wants_values().then_some(weights::Value::Column(2)),
            first_turned: Some(frame.first_column),
            ..EdgeList::new([0, 1], self.sample.origin, request)
        })))
    }

    fn lists(&mut self, lists: Lists) -> Result<Layout, Fault> {
        let options = self.request.options;
        if options.format.is_none() && lists::have_fallen_apart(lists, &self.sample) {
            return Err(Fault::new(format!(
                "the rows do not look as if each word were a vertex; {SPACES}, and --format adjlist takes them as they are"
            )));
        }
        Ok(Layout::Lists(Lists {
            bipartite: options.bipartite,
            ..lists
        }))
    }
}
