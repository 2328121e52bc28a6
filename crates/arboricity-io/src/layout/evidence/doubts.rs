//! Signs that an edge list, although its ends are settled, holds something else than its edges.

use super::Header;
use super::profile::{Column, Kind, Pairing};
use super::spaces;
use crate::Note;
use crate::error::quote;
use crate::table::{Origin, Row, Sample};

/// The rows below the header, and what is known about them.
pub(crate) struct EdgeTable<'a> {
    pub sample: &'a Sample<'a>,
    pub header: &'a Header,
    pub columns: &'a [Column<'a>],
    pub ends: [usize; 2],
}

impl EdgeTable<'_> {
    /// The first doubt that applies. `--columns` silences all of them.
    pub fn doubt(&self) -> Option<Note> {
        let [source, target] = self.ends.map(|end| self.columns.get(end));
        let ends = [source?, target?];
        let doubt = self
            .uneven_words()
            .or_else(|| self.lists())
            .or_else(|| self.arrows(ends))
            .or_else(|| self.punctuation(ends))
            .or_else(|| self.hashtags())
            .or_else(|| self.melted(ends))
            .or_else(|| self.loops(ends))?;
        Some(Note::warning(format!(
            "{doubt}; {} confirms the reading",
            self.header.flag(self.ends)
        )))
    }

    fn rows(&self) -> &[Row<'_>] {
        &self.sample.rows[self.header.rows..]
    }

    fn uneven_words(&self) -> Option<String> {
        spaces::are_uneven(self.rows(), self.header.names.len(), self.sample.origin).then(|| {
            format!(
                "the rows differ in their number of words, and {}",
                spaces::ADVICE
            )
        })
    }

    fn lists(&self) -> Option<String> {
        let has_lists =
            self.sample.has_lists || self.columns.iter().any(|column| column.kind == Kind::List);
        let are_labels = self
            .ends
            .iter()
            .all(|&end| self.columns[end].kind == Kind::List);
        (has_lists && !are_labels && self.header.pairs.is_empty())
            .then(|| "a column holds lists, which are not read; if those are the neighbours, give each a row of its own".to_owned())
    }

    /// Edges that were typed side by side, as in `1->2, 2->3`. Unlike labels, none comes twice.
    fn arrows(&self, [source, target]: [&Column; 2]) -> Option<String> {
        let is_edge = |cell: &[u8]| {
            let inner = cell
                .get(1..cell.len().saturating_sub(1))
                .unwrap_or_default();
            inner.windows(2).any(|sign| matches!(sign, b"->" | b"--"))
        };
        let has_two = |row: &Row| {
            self.ends
                .iter()
                .all(|&end| row.get(end).is_some_and(|cell| is_edge(cell)))
        };
        let is_matching = || Pairing::new(source, target).vertices() == 2 * self.rows().len();
        let first = self.rows().first()?;
        (self.header.names.is_empty() && self.rows().iter().all(has_two) && is_matching()).then(
            || {
                format!(
                    "{} was taken as a vertex; if it is an edge, put each on a line of its own",
                    quote(&first[self.ends[0]])
                )
            },
        )
    }

    fn punctuation(&self, ends: [&Column; 2]) -> Option<String> {
        let at = (0..2).find(|&at| {
            ends[at].trailing_sign().is_some()
                && ends[1 - at].trailing_sign() != ends[at].trailing_sign()
        })?;
        let example = self.rows().iter().find_map(|row| row.get(self.ends[at]))?;
        (self.header.names.is_empty() && ends[at].distinct() > 1).then(|| {
            format!(
                "the sign at the end of {} was taken as part of the label",
                quote(example)
            )
        })
    }

    fn hashtags(&self) -> Option<String> {
        let is_tag = |row: &Row| {
            row.get(self.ends[1])
                .is_some_and(|end| end.len() > 1 && end.starts_with(b"#") && **end != *b"#N/A")
        };
        let origin = self.sample.origin;
        let has_comments = origin.splits_at_blanks()
            || self.header.rows == 0 && matches!(origin, Origin::Text { .. });
        (has_comments && self.rows().iter().any(is_tag))
            .then(|| "some labels begin with #, but a line that does so is a comment unless its label is in quotes".to_owned())
    }

    /// What two columns of a matrix give, if something else has kept it from being taken for one.
    fn loops(&self, [source, target]: [&Column; 2]) -> Option<String> {
        if self.columns.len() < 3 || self.header.names_ends() {
            return None;
        }
        let graph = Pairing::new(source, target);
        let is_binary = graph.vertices() <= 2
            && source.is_whole()
            && source.largest().max(target.largest()) <= 1.0;
        (graph.loops > 0 && (is_binary || graph.rows > 1 && 2 * graph.loops >= graph.rows)).then(|| {
            "the ends make loops as the columns of a matrix do; if it is one, keep only its names and numbers, and pass --format matrix".to_owned()
        })
    }

    /// Every pair with its entry, as a matrix in long form has them.
    fn melted(&self, [source, target]: [&Column; 2]) -> Option<String> {
        let has_zeros = |(at, column): (usize, &Column)| {
            !self.ends.contains(&at)
                && 4 * column.numbers.iter().filter(|&&value| value == 0.0).count()
                    >= self.rows().len()
        };
        let is_full = || {
            let graph = Pairing::new(source, target);
            graph.sizes[0] > 2
                && graph.repeats() == 0
                && graph.rows + graph.sizes[1] > graph.sizes[0] * graph.sizes[1]
                && graph.loops >= graph.sizes[0]
        };
        (self.columns.iter().enumerate().any(has_zeros) && is_full()).then(|| {
            "every pair of vertices has a row, and those with the value 0 count as edges too"
                .to_owned()
        })
    }
}
