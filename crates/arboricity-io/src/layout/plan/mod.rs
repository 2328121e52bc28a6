//! Weighs the evidence for each layout against the others, and against what the user has said.

mod edge_list;

use super::Fit;
use super::evidence::{Header, index, lists, matrix, preamble, spaces, weights};
use super::readers::edges::{EdgeList, Shape};
use super::readers::lists::Lists;
use super::readers::matrix::Matrix;
use crate::error::Fault;
use crate::options::Request;
use crate::table::Sample;
use crate::{Format, Note};

/// How to read a table.
pub(super) struct Plan {
    pub layout: Layout,
    /// How many rows stand above the data.
    pub skipped: usize,
    pub notes: Vec<Note>,
}

pub(super) enum Layout {
    Edges(Box<EdgeList>),
    Matrix(Matrix),
    Lists(Lists),
}

/// A plan in the making.
struct Planner<'a> {
    /// The rows that are not yet skipped.
    sample: Sample<'a>,
    request: Request<'a>,
    preamble: preamble::Preamble,
    skipped: usize,
    notes: Vec<Note>,
}

pub(super) fn decide(sample: Sample, format: Format, request: Request) -> Result<Plan, Fault> {
    let mut notes = Vec::new();
    let preamble = preamble::read(&sample, format, request, &mut notes);
    let mut planner = Planner {
        sample,
        request,
        preamble,
        skipped: 0,
        notes,
    };
    planner.skip(preamble.rows);
    let layout = planner.layout(format)?;
    Ok(Plan {
        layout,
        skipped: planner.skipped,
        notes: planner.notes,
    })
}

impl Planner<'_> {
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
            || options.format == Some(Format::EdgeList)
            // Pathway Commons puts a header, and further columns, into SIF files.
            || format == Format::Sif && header.names_ends();
        match format {
            _ if is_edge_list => self.edge_list(header),
            Format::Matrix => self.matrix(matrix::stated(&self.sample, options.header)?),
            Format::EdgeIndex => self.index(index::frame(&self.sample)),
            Format::AdjacencyList | Format::Sif => {
                self.skip(usize::from(options.header == Some(true)).min(self.sample.rows.len()));
                Ok(self.lists(lists::stated(&self.sample, format == Format::Sif)))
            }
            _ => self.by_evidence(header),
        }
    }

    fn by_evidence(&mut self, header: Header) -> Result<Layout, Fault> {
        let index = index::judge(&self.sample).filter(|_| !header.names_ends());
        if let Some((frame, fit)) = index
            && self.takes(fit, "a 2 × m edge index", Format::EdgeIndex)
        {
            return self.index(frame);
        }
        let matrix = matrix::judge(
            &self.sample,
            self.request.options.header,
            header.names_ends(),
        )?;
        if let Some((frame, fit)) = matrix
            && self.takes(fit, "an adjacency matrix", Format::Matrix)
        {
            return self.matrix(frame);
        }
        if header.has_pair() {
            return self.edge_list(header);
        }
        lists::refuse_unread(&self.sample)?;
        let lists = lists::judge(&self.sample, header.rows);
        if let Some((lists, fit)) = lists {
            let (what, format) = lists.description();
            if self.takes(fit, what, format) {
                self.notes
                    .push(Note::info(format!("the table was read as {what}")));
                self.notes.extend(header.notes(&self.sample, None));
                self.skip(header.rows);
                return Ok(self.lists(lists));
            }
        }
        self.edge_list(header)
    }

    /// Whether a layout with this `fit` is taken. Unless it is sure, the user hears of both readings.
    fn takes(&mut self, fit: Fit, what: &str, format: Format) -> bool {
        let flag = format.name();
        let doubt = match fit {
            Fit::Sure => None,
            Fit::Likely => Some(format!(
                "the table was taken for {what}, but may be an edge list"
            )),
            Fit::Possible => Some(format!(
                "the table was taken for an edge list, but may be {what}"
            )),
        };
        let blanks = if format == Format::AdjacencyList && spaces::may_be_spaced(&self.sample) {
            format!(", and {}", spaces::ADVICE)
        } else {
            String::new()
        };
        self.notes.extend(doubt.map(|doubt| {
            Note::warning(format!(
                "{doubt}; --format {flag} or --format edgelist settles this{blanks}"
            ))
        }));
        fit > Fit::Possible
    }

    fn matrix(&mut self, frame: matrix::Frame) -> Result<Layout, Fault> {
        let request = self.request.without_choice()?;
        if frame.title > 0 {
            let line = self.sample.lines[frame.title];
            self.notes.push(Note::info(format!(
                "what stands above the matrix on line {line} was skipped"
            )));
        }
        let matrix = Matrix {
            column_names: frame.column_names(&self.sample.rows),
            has_row_names: frame.has_row_names,
            width: frame.width,
            keeps_values: request.wants_values(),
            bipartite: request.options.bipartite,
        };
        self.skip(frame.first_row());
        Ok(Layout::Matrix(matrix))
    }

    fn index(&mut self, frame: index::Frame) -> Result<Layout, Fault> {
        let request = self.request.without_choice()?;
        self.skip(frame.first_row);
        if request.wants_values() && self.sample.rows.len() < 3 {
            return Err(Fault::new("the file gives no edge weights"));
        }
        self.notes.push(Note::info(
            "the table was read as an edge index, with an edge in each column",
        ));
        Ok(Layout::Edges(Box::new(EdgeList {
            value: request.wants_values().then_some(weights::Value::Column(2)),
            shape: Shape::Turned {
                first: frame.first_column,
            },
            ..EdgeList::new([0, 1], self.sample.origin, request)
        })))
    }

    fn lists(&mut self, lists: Lists) -> Layout {
        if self.request.options.format.is_none() && lists::have_fallen_apart(lists, &self.sample) {
            self.notes.push(Note::warning(format!(
                "each word was taken as a vertex, but the rows do not look like that; {}, and --format adjlist confirms the reading", spaces::ADVICE
            )));
        }
        Layout::Lists(Lists {
            bipartite: self.request.options.bipartite,
            ..lists
        })
    }
}
