//! Weighs the evidence for each layout against the others, and against what the user has said.

use super::Fit;
use super::evidence::{Header, ends, index, lists, matrix, preamble, profile, spaces, weights};
use super::readers::edges::{EdgeList, Shape};
use super::readers::lists::Lists;
use super::readers::matrix::Matrix;
use crate::error::Fault;
use crate::options::Request;
use crate::table::{Row, Sample};
use crate::{Columns, Format, Note};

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
        let lists = lists::judge(&self.sample, header.rows).filter(|_| !header.names_ends());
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

    fn edge_list(&mut self, header: Header) -> Result<Layout, Fault> {
        let (sample, request) = (&self.sample, self.request);
        let data = &sample.rows[header.rows..];
        let columns = profile::columns(data, &sample.dated);
        let is_spaced = request.options.columns.is_none()
            && spaces::ends_in_dictionaries(data, sample.origin)
            && data.iter().any(|row| row.len() > 3);
        let mut doubts = Vec::new();
        let ends = match &request.options.columns {
            Some(names) => header.chosen_ends(names)?,
            None if is_spaced => [0, 1],
            None => ends::choose(&columns, &header, sample, request.is_result(), &mut doubts),
        };
        if ends[0] == ends[1] {
            return Err(Fault::new("--columns names the same column twice"));
        }
        if request.options.columns.is_none()
            && !is_spaced
            && spaces::are_uneven(data, header.names.len(), sample.origin)
        {
            doubts.insert(
                0,
                Note::warning(format!(
                    "the rows differ in their number of words; {}, and {} confirms the reading",
                    spaces::ADVICE,
                    header.flag(ends)
                )),
            );
        }
        // One warning about the layout is enough, and the first is the most specific.
        if !self.notes.iter().any(|note| note.is_warning) {
            self.notes.extend(doubts.into_iter().next());
        }
        self.notes.extend(header.notes(sample, Some(ends)));

        let mut list = EdgeList::new(ends, sample.origin, request);
        (list.directed, list.bipartite) = (
            self.preamble.directed,
            list.bipartite || self.preamble.bipartite,
        );
        list.bipartite |= header.separates_sides(ends);
        list.bipartite &= !request.is_result();
        if is_spaced {
            list.shape = Shape::Spaced;
            list.value = weights::among_attributes(data, 2, request.wanted)?;
        } else {
            let found = weights::choose(
                data,
                &columns,
                &header,
                ends,
                self.preamble.is_konect,
                request.wanted,
            )?;
            (list.value, list.class) = found;
            list.columns = (columns.len() > 2).then(|| Columns {
                ends: ends.map(|column| header.title(column)),
                weight: list.value.as_ref().map(|value| value.title(&header)),
            });
        }
        let has_header = header.rows > 0;
        list.header = has_header.then(|| ends.map(|column| header.name(column).to_owned()));
        let is_numbered = ends
            .iter()
            .all(|&end| columns.get(end).is_some_and(profile::Column::is_whole));
        list.hashtag_width =
            (has_header && (!is_numbered || request.is_result())).then_some(header.names.len());
        list.is_aligned = !has_header && ends == [0, 1] && profile::is_aligned(data, sample.origin);
        list.has_dictionaries = request.options.columns.is_none()
            && !is_spaced
            && spaces::ends_in_dictionaries(data, sample.origin);
        list.may_be_lists = !has_header && lists::may_be_lists(sample);
        let may_have_size = !has_header
            && request.options.header.is_none()
            && !request.is_result()
            && ends == [0, 1];
        let first: Option<&Row> = data.first().filter(|_| may_have_size && !is_spaced);
        let is_held_back = first.is_some_and(|row| list.hold_back(row, sample, header.is_remark()));
        self.skip(header.rows + usize::from(is_held_back));
        Ok(Layout::Edges(Box::new(list)))
    }
}
