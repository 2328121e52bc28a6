//! The plan for an edge list: its ends, its weights, and what its first row is.

use super::header::Header;
use super::profile::{self, Column, Kind, Pairing, filled, is_numeric};
use super::readers::edges::EdgeList;
use super::{Judge, Layout, SPACES, ends, lists, weights};
use crate::Columns;
use crate::error::{Fault, quote};
use crate::format::lines::tokens;
use crate::graph::Notation;
use crate::names::{Kinship, Role};
use crate::table::text::brackets::is_dictionary;
use crate::table::{Origin, Row, Sample};

/// The rows below the header, and what is known about them.
struct Data<'a> {
    sample: &'a Sample<'a>,
    header: &'a Header,
    rows: &'a [Row<'a>],
    columns: &'a [Column<'a>],
}

impl Judge<'_> {
    pub(super) fn edge_list(&mut self, mut header: Header) -> Result<Layout, Fault> {
        // The column of the parts is no evidence of anything.
        let by = header.by(self.request.options)?;
        if let Some((column, _)) = by {
            header.mute(column);
            let cells = self.sample.rows[header.rows..]
                .iter_mut()
                .filter_map(|row| row.get_mut(column));
            cells.for_each(|cell| *cell = Default::default());
        }
        let (sample, request) = (&self.sample, self.request);
        let (options, has_header, is_result) =
            (request.options, header.rows > 0, request.is_result());
        let rows = &sample.rows[header.rows..];
        let columns = &profile::columns(rows, &header.words, &sample.dated);
        let data = Data {
            sample,
            header: &header,
            rows,
            columns,
        };
        let ends = match &options.columns {
            Some(names) => header.chosen_ends(names)?,
            None if is_result => {
                let first = usize::from(header.has_index());
                header
                    .pairs
                    .first()
                    .map_or([first, first + 1], |pair| pair.ends)
            }
            None => data.ends()?,
        };
        if let Some((_, name)) = by.as_ref().filter(|own| ends.contains(&own.0)) {
            return Err(Fault::new(format!(
                "--by names {}, which holds an end of each edge",
                quote(name)
            )));
        } else if !is_result {
            self.notes.extend(header.settle(sample)?);
        }
        let is_blank = sample.origin.splits_at_blanks();
        let is_numbered = ends
            .iter()
            .all(|&end| columns.get(end).is_some_and(Column::is_whole));
        let has_hashtags =
            has_header && !is_blank && (!is_numbered || is_result) || data.has_hashtags(ends);
        let names =
            (!header.names.is_empty()).then(|| ends.map(|column| header.name(column).to_owned()));
        let by_names = names
            .as_ref()
            .map(|[source, target]| Kinship::of([source, target]));
        let mut list = EdgeList {
            directed: self.preamble.directed,
            kinship: self.preamble.kinship.or(by_names).unwrap_or_default(),
            names,
            by,
            // Pairs of numbers whose gap is made of any blanks, so that tabs mark no columns.
            is_aligned: !has_header
                && ends == [0, 1]
                && sample.origin.separator() == b'\t'
                && rows.iter().all(|row| filled(row) <= 2),
            has_dictionaries: options.columns.is_none() && data.has_dictionaries(),
            hashtag_width: has_hashtags.then(|| {
                header
                    .names
                    .len()
                    .max(rows.first().map_or(0, Vec::len) * usize::from(!has_header))
            }),
            kept_names: options.keep_columns.then(|| header.names.clone()),
            may_be_lists: !has_header && lists::may_be_lists(sample),
            ..EdgeList::new(ends, sample.origin, request)
        };
        if is_result {
            (list.value, list.classes) = weights::class(columns, &header, ends, request.wanted);
        } else {
            list.value = weights::weight(columns, &header, ends, self.preamble.is_konect, request)?;
            let numbers = list
                .value
                .iter()
                .filter_map(|value| columns.get(value.column()));
            list.notation = Notation::new(options).shown_by(
                numbers.flat_map(|column| &column.cells),
                sample.origin.separator(),
            );
            list.entries = data.entries(ends).filter(|_| options.min_weight.is_none());
            list.columns = (columns.len() > 2).then(|| Columns {
                ends: ends.map(|column| header.title(column)),
                weight: list.value.as_ref().map(|value| value.title(&header)),
            });
            self.notes.extend(data.unused(&Vec::from_iter(list.used())));
        }
        let may_have_size = !has_header
            && options.header.is_none()
            && !is_result
            && ends == [0, 1]
            && list.by.is_none();
        let is_held_back = may_have_size && !rows.is_empty() && list.hold_back(sample);
        self.skip(header.rows + usize::from(is_held_back));
        Ok(Layout::Edges(Box::new(list)))
    }
}

impl Data<'_> {
    /// The ends, unless there are signs that the rows hold something else than edges.
    fn ends(&self) -> Result<[usize; 2], Fault> {
        let stop = |doubt: String, ends| {
            Fault::new(format!(
                "{doubt}; {} takes the table as it is",
                self.header.flag(ends)
            ))
        };
        if self.has_split_labels() {
            return Err(stop(
                format!("the labels seem to consist of several words, and {SPACES}"),
                [0, 1],
            ));
        } else if self.has_dictionaries() {
            return Ok([0, 1]);
        }
        let ends = ends::choose(self.columns, self.header, self.sample.index).map_err(|fault| {
            self.lists([0, 1])
                .map_or(fault, |doubt| stop(doubt, [0, 1]))
        })?;
        let doubt = || {
            self.lists(ends)
                .or_else(|| self.signs(ends))
                .or_else(|| self.loops(ends))
                .or_else(|| self.star(ends))
        };
        match (self.columns.len() > 1).then(doubt).flatten() {
            Some(doubt) => Err(stop(doubt, ends)),
            None => Ok(ends),
        }
    }

    fn pairing(&self, [source, target]: [usize; 2]) -> Pairing {
        Pairing::new(&self.columns[source], &self.columns[target])
    }

    /// Whether each row is fields between blanks and then NetworkX's dictionary, so that the fields are two labels.
    fn has_dictionaries(&self) -> bool {
        let has_one = |row: &Row| row.len() > 2 && is_dictionary(&row[row.len() - 1]);
        self.sample.origin.splits_at_blanks() && self.rows.iter().all(has_one)
    }

    /// Whether blanks have cut labels apart. A dictionary, a number or a header shows where the words should end.
    fn has_split_labels(&self) -> bool {
        let (rows, width) = (self.rows, self.header.names.len());
        let words = |row: &Row| {
            let fields = row.iter().take_while(|field| !field.starts_with(b"#"));
            fields.filter(|field| !is_numeric(field)).count()
        };
        // The first row may be a header that has fallen apart too.
        let ends_in_numbers =
            rows.len() > 2 && rows[1..].iter().all(|row| is_numeric(&row[row.len() - 1]));
        let is_uneven = |row: &Row| {
            width > 0 && row.len() > width && words(row) > 2
                || ends_in_numbers && row.len() != rows[0].len() && words(row) != words(&rows[0])
        };
        // `Old Oak Red Elm`, `Node 1 Node 2`
        let is_doubled = || {
            matches!(self.columns, [first, _, _, _, ..] if first.kind == Kind::Words && width == 0)
                && !self.pairing([0, 1]).shares()
                && self.pairing([0, 2]).shares()
                && self.pairing([1, 3]).shares()
        };
        self.sample.origin.splits_at_blanks()
            && (self.has_dictionaries() && rows.iter().any(|row| row.len() > 3)
                || rows.iter().any(|row| words(row) > 1)
                    && (rows.iter().any(is_uneven) || is_doubled()))
    }

    fn lists(&self, ends: [usize; 2]) -> Option<String> {
        let is_list = |column: &Column| column.kind == Kind::List;
        let [source, target] = ends.map(|end| is_list(&self.columns[end]));
        let is_beside = (self.sample.has_lists || self.columns.iter().any(is_list))
            && self.header.pairs.is_empty()
            && self.columns[ends[0]].is_unique()
            && !self.pairing(ends).shares();
        (source != target || is_beside && !source).then(|| {
            "a column holds lists, which are not read; if those are the neighbours, give each a row of its own".to_owned()
        })
    }

    /// Signs that were typed around the labels of a table without a header.
    fn signs(&self, ends: [usize; 2]) -> Option<String> {
        let [source, target] = ends.map(|end| &self.columns[end]);
        let is_edge = |cell: &&[u8]| {
            cell.windows(4)
                .any(|part| matches!(part, [_, b'-', b'>' | b'-', _]))
        };
        let are_edges = source.cells.iter().chain(&target.cells).all(is_edge);
        let sign = |column: &Column| {
            let last = *column
                .cells
                .first()?
                .last()
                .filter(|last| b";,.:)]".contains(last))?;
            column
                .cells
                .iter()
                .all(|cell| cell.ends_with(&[last]))
                .then_some(last)
        };
        let is_signed = |[own, other]: [&Column; 2]| {
            sign(own).is_some() && sign(own) != sign(other) && own.distinct() > 1
        };
        let signed = [[source, target], [target, source]]
            .into_iter()
            .find(|&both| is_signed(both));
        // The lines above the first row are gone as comments.
        let is_row = |remark: &&Vec<u8>| {
            target
                .cells
                .iter()
                .any(|tag| tag.len() > 1 && remark.starts_with(tag))
        };
        let lost = self
            .sample
            .remarks
            .iter()
            .find(is_row)
            .and_then(|remark| tokens(remark).next());
        let first = source
            .cells
            .first()
            .filter(|_| self.header.names.is_empty())?;
        if are_edges && self.pairing(ends).vertices() == 2 * self.rows.len() {
            Some(format!(
                "{} looks like an edge; put each on a line of its own",
                quote(first)
            ))
        } else if let Some([column, _]) = signed {
            Some(format!(
                "labels such as {} all end in one sign; take it off",
                quote(column.cells[0])
            ))
        } else {
            lost.map(|line| {
                format!(
                    "{} may be a comment or an edge; put a header above it",
                    quote(line)
                )
            })
        }
    }

    /// Whether labels begin with `#`, so that a line which does is no comment.
    fn has_hashtags(&self, ends: [usize; 2]) -> bool {
        let is_tag = |cell: &&[u8]| cell.len() > 1 && cell.starts_with(b"#");
        matches!(self.sample.origin, Origin::Text { .. })
            && self
                .columns
                .get(ends[1])
                .is_some_and(|target| target.cells.iter().any(is_tag))
    }

    /// What two columns of a matrix give, if something else has kept it from being taken for one.
    fn loops(&self, ends: [usize; 2]) -> Option<String> {
        let ([source, target], graph) = (ends.map(|end| &self.columns[end]), self.pairing(ends));
        let is_binary =
            source.is_whole() && target.is_whole() && source.largest().max(target.largest()) <= 1.0;
        let is_named = self.header.names_ends() || source.role == Role::Thing;
        let is_looped =
            is_binary && graph.loops > 0 || graph.loops > 2 && 2 * graph.loops > graph.rows;
        (self.columns.len() > 2 && !is_named && is_looped).then(|| {
            "the ends make loops as the columns of a matrix do; if it is one, keep only its names and numbers, and pass --format matrix".to_owned()
        })
    }

    /// A star that is listed again and again or whose leaves count the rows, beside two columns that make a graph.
    fn star(&self, ends: [usize; 2]) -> Option<String> {
        let graph = self.pairing(ends);
        let is_star = self.header.pairs.is_empty()
            && graph.sizes.contains(&1)
            && (2 * graph.repeats() > graph.rows || self.columns[ends[0]].counts_up())
            && graph.rows > 9;
        let mut others = (ends[1] + 2..self.columns.len())
            .map(|at| [at - 1, at])
            .filter(|_| is_star);
        let is_graph = |own: Pairing| own.is_one_mode() && own.loops == 0 && own.repeats() == 0;
        let other = others.find(|&other| is_graph(self.pairing(other)))?;
        Some(format!(
            "every row has one end in common, so the ends may be those of {}",
            self.header.flag(other)
        ))
    }

    /// The column of the entries, if the table is a matrix in long form: every pair has a row, and many the entry 0.
    fn entries(&self, ends: [usize; 2]) -> Option<usize> {
        let zeros = |column: &Column| column.numbers.iter().filter(|&&value| value == 0.0).count();
        let is_entry =
            |&at: &usize| !ends.contains(&at) && 4 * zeros(&self.columns[at]) >= self.rows.len();
        let column = (0..self.columns.len()).find(is_entry)?;
        let graph = Pairing::new(self.columns.get(ends[0])?, self.columns.get(ends[1])?);
        let [few, many] = graph.sizes;
        (few > 2 && graph.repeats() == 0 && graph.rows + many > few * many && graph.loops >= few)
            .then_some(column)
    }

    /// A note on the columns that are not `used`, with any weights first.
    fn unused(&self, used: &[usize]) -> Option<String> {
        let is_left = |&at: &usize| {
            let column = &self.columns[at];
            // A lone cell is part of a size line.
            let is_filled = column.cells.iter().filter(|cell| !cell.is_empty()).count()
                >= self.rows.len().clamp(1, 2);
            !used.contains(&at) && column.role != Role::Index && is_filled
        };
        let mut left: Vec<usize> = (0..self.columns.len()).filter(is_left).collect();
        left.sort_by_key(|&at| {
            (
                self.columns[at].name.weight_rank(),
                self.columns[at].role != Role::Measure,
            )
        });
        self.header.note_unused(left)
    }
}
