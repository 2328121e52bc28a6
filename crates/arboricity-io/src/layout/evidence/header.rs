//! Finds a table's header, and any title above it.
//!
//! A row is a header if it has a known pair of names, if it stands over an index column, or if it has
//! words where the rows below have numbers. Names that could be labels as well count only if they do
//! not come up again. A comment is a header if it has a field for each column and names the ends.

use super::MAX_TITLE_ROWS;
use super::first_row::Rows;
use super::names::{self, Name, Pair, Strength};
use super::profile::{Column, MAX_COLUMNS, Pairing, counts_up, filled};
use crate::Note;
use crate::error::{Fault, quote};
use crate::graph::Wanted;
use crate::graph::labels::number;
use crate::layout::Fit;
use crate::options::Request;
use crate::table::text::Dialect;
use crate::table::{Origin, Row, Sample, decoded};

/// The names of a table's columns. A table without a header has none.
#[derive(Default)]
pub(crate) struct Header {
    pub names: Vec<String>,
    /// How many rows the title and the header take.
    pub rows: usize,
    pub(super) words: Vec<Name>,
    pub(super) pairs: Vec<Pair>,
    /// The row that is, or may be, the header, and how surely.
    found: Option<(usize, Fit)>,
    /// 1 where the header has no field for the row names, which positions then do not count.
    shift: usize,
    /// Whether the names are the numbers that pandas gives, which would be mistaken for positions.
    is_numbered: bool,
}

fn position(names: &[String], name: &str) -> Option<usize> {
    let (name, lower) = (name.trim(), name.trim().to_lowercase());
    let unmarked = name.trim_start_matches(['#', '%']).trim_start();
    let find = |name: &str| names.iter().position(|own| own == name);
    find(name)
        .or_else(|| names.iter().position(|own| own.to_lowercase() == lower))
        .or_else(|| find(unmarked))
        .filter(|_| !name.is_empty())
}

impl Header {
    fn new(names: Vec<String>) -> Self {
        let words: Vec<Name> = names
            .iter()
            .take(MAX_COLUMNS)
            .map(|name| Name::new(name))
            .collect();
        let has_letters = words
            .iter()
            .any(|name| name.joined().contains(char::is_alphabetic));
        let pairs = if has_letters {
            names::pairs(&words)
        } else {
            Vec::new()
        };
        Self {
            names,
            words,
            pairs,
            ..Self::default()
        }
    }

    /// Whether the first of more than two columns has no name, as the index of pandas and R.
    pub fn has_index(&self) -> bool {
        self.names.len() > 2 && self.name(0).is_empty()
    }

    pub fn find(sample: &Sample, request: Request) -> Self {
        let (options, rows) = (request.options, Rows(&sample.rows));
        if sample.origin == Origin::Schema {
            return Self::at(sample, 0, Fit::Sure, false);
        }
        if !options.header.unwrap_or(sample.origin != Origin::Array) {
            return Self::default();
        }
        let weight = match request.wanted {
            Wanted::Weight(name) => name,
            _ => None,
        };
        let ends = options.columns.iter().flatten().map(String::as_str);
        let asked = ends
            .clone()
            .chain(weight)
            .find(|name| number(name.as_bytes()).is_none());
        let is_asked = |names: &[String]| asked.is_some_and(|name| position(names, name).is_some());
        let is_stated = options.header == Some(true);
        let candidates =
            || (0..rows.0.len().min(MAX_TITLE_ROWS + 1)).filter(|&row| rows.only_title_above(row));
        let named = candidates()
            .find(|&row| is_asked(&decoded(&rows.0[row])))
            .map(|row| (row, Fit::Sure));
        // Of equal fits the first row wins.
        let judged = || {
            candidates()
                .filter_map(|row| Some((row, rows.judge(row, sample.origin)?)))
                .min_by_key(|&(_, fit)| std::cmp::Reverse(fit))
        };
        let ruled = rows
            .0
            .first()
            .filter(|_| sample.may_be_headed)
            .map(|first| {
                let is_numbers = first.iter().all(|cell| number(cell).is_some());
                (
                    0,
                    if is_numbers {
                        Fit::Possible
                    } else {
                        Fit::Likely
                    },
                )
            });
        let found = ruled
            .into_iter()
            .chain(named.or_else(judged))
            .max_by_key(|&(_, fit)| fit);
        if found.is_none_or(|(_, fit)| fit == Fit::Possible)
            && let Some(header) = Self::in_remarks(sample, is_asked, is_stated)
        {
            return header;
        }
        let is_needed = is_stated || ends.clone().any(|name| number(name.as_bytes()).is_none());
        match found {
            _ if rows.0.is_empty() => Self::default(),
            Some((row, Fit::Sure)) => Self::at(sample, row, Fit::Sure, is_stated),
            _ if is_needed => {
                let row = candidates().find(|&row| filled(&rows.0[row]) > 1);
                Self::at(sample, row.unwrap_or(0), Fit::Sure, is_stated)
            }
            Some((row, Fit::Likely)) => Self::at(sample, row, Fit::Likely, false),
            _ => Self {
                found,
                ..Self::default()
            },
        }
    }

    fn at(sample: &Sample, row: usize, fit: Fit, is_stated: bool) -> Self {
        let mut names = decoded(&sample.rows[row]);
        let rows = row + 1;
        let is_numbered =
            !is_stated && counts_up(names.iter().filter(|name| !Name::new(name).is_index()));
        let shift = usize::from(has_unnamed_row_names(
            &names,
            &sample.rows[rows..],
            sample.origin,
        ));
        if shift > 0 {
            names.insert(0, String::new());
        }
        Self {
            rows,
            found: Some((row, fit)),
            shift,
            is_numbered,
            ..Self::new(names)
        }
    }

    /// The last comment that is a header. Where the user has stated that there is one, the last
    /// comment needs no known names, if it has none of the looks of prose or the first row is data.
    fn in_remarks(
        sample: &Sample,
        is_asked: impl Fn(&[String]) -> bool,
        is_stated: bool,
    ) -> Option<Self> {
        let (Origin::Text { separator, .. }, Some(last)) = (sample.origin, sample.rows.last())
        else {
            return None;
        };
        let rows = Rows(&sample.rows);
        let may_be_size = rows.0[0]
            .last()
            .and_then(|count| number(count))
            .is_some_and(|count| !sample.is_whole || count == rows.0.len() as u64 - 1);
        let is_data = rows.comes_up_again(0, [0, 1]) && !may_be_size;
        let as_header = |(back, remark): (usize, &Vec<u8>), separator| {
            let (text, mut row) = (
                &remark[remark
                    .iter()
                    .take_while(|byte| b"#%".contains(byte))
                    .count()..],
                Row::new(),
            );
            Dialect::new(separator)
                .take_row(&mut { text }, &mut row)
                .ok()?;
            let is_prose = separator.is_none() && text.starts_with(b" ") && !text.contains(&b'\t');
            // `# columns: from to`
            if is_prose && row.first()?.ends_with(b":") {
                row.remove(0);
            }
            let header = Self::new(decoded(&row));
            let names_ends = header.pairs.first().is_some_and(|pair| {
                let is_known =
                    |(at, name): (usize, &Name)| pair.ends.contains(&at) || name.is_known();
                !is_prose || pair.ends == [0, 1] || header.words.iter().enumerate().all(is_known)
            });
            let is_meant = is_stated && back == 0 && (!is_prose || is_data);
            let is_known = header.words.iter().all(Name::is_known);
            (row.len() == last.len()
                && (names_ends || is_known || is_meant || is_asked(&header.names)))
            .then_some(header)
        };
        let mut remarks = sample.remarks.iter().rev().enumerate();
        remarks.find_map(|remark| as_header(remark, separator).or_else(|| as_header(remark, None)))
    }

    /// Whether the header stands in a comment.
    pub fn is_remark(&self) -> bool {
        self.rows == 0 && !self.names.is_empty()
    }

    /// Whether two names differ in one mark.
    pub fn has_pair(&self) -> bool {
        !self.pairs.is_empty()
    }

    /// Whether two names are those of an edge's ends beyond doubt.
    pub fn names_ends(&self) -> bool {
        self.pairs
            .first()
            .is_some_and(|pair| pair.strength < Strength::Weak || pair.stem.is_vertex())
    }

    /// Whether the `ends` count in two of Neo4j's id spaces, in which one id may name two vertices.
    pub fn separates_sides(&self, ends: [usize; 2]) -> bool {
        matches!(ends.map(|end| names::id_space(self.name(end))), [Some((_, from)), Some((_, to))] if from != to)
    }

    pub fn name(&self, column: usize) -> &str {
        self.names.get(column).map_or("", String::as_str)
    }

    pub(super) fn word(&self, column: usize) -> Option<&Name> {
        self.words.get(column)
    }

    pub(super) fn position(&self, name: &str) -> Option<usize> {
        position(&self.names, name)
    }

    /// The position of `column`, as `--columns` counts.
    pub(super) fn place(&self, column: usize) -> usize {
        (column + 1).saturating_sub(self.shift)
    }

    /// What to call `column`: its name, or else its position.
    pub fn title(&self, column: usize) -> String {
        match self.name(column) {
            name if name.is_empty() || self.is_numbered => self.place(column).to_string(),
            name => name.to_owned(),
        }
    }

    /// The flag that chooses these `ends`.
    pub fn flag(&self, ends: [usize; 2]) -> String {
        format!("--columns {},{}", self.place(ends[0]), self.place(ends[1]))
    }

    /// The columns that the user asks for. Where pandas has numbered them, a 0 shows that those numbers are meant.
    pub fn chosen_ends(&self, names: &[String; 2]) -> Result<[usize; 2], Fault> {
        let by_name = names.iter().any(|name| name.trim() == "0");
        Ok([
            self.lookup(&names[0], by_name)?,
            self.lookup(&names[1], by_name)?,
        ])
    }

    /// The column that the user asks for by name or by position from 1.
    pub(super) fn chosen(&self, name: &str) -> Result<usize, Fault> {
        self.lookup(name, false)
    }

    fn lookup(&self, name: &str, prefers_names: bool) -> Result<usize, Fault> {
        let by_name = self
            .position(name)
            .filter(|_| prefers_names || !self.is_numbered);
        let place = number(name.trim().as_bytes())
            .and_then(|place| u32::try_from(place).ok()?.checked_sub(1));
        by_name
            .or(place.map(|place| place as usize + self.shift))
            .ok_or_else(|| {
                let known = match self.names.is_empty() {
                    true => "there is no header".to_owned(),
                    false => format!("the header has {}", quote(self.names.join(", "))),
                };
                Fault::new(format!(
                    "no column {}: {known}, and positions count from 1",
                    quote(name)
                ))
            })
    }

    /// What the user should know about the title and the header, given the columns of the `ends`.
    pub fn notes(&self, sample: &Sample, ends: Option<[usize; 2]>) -> Vec<Note> {
        let Some((row, fit)) = self.found else {
            return Vec::new();
        };
        let (line, shown) = (
            sample.lines[row],
            quote(sample.rows[row].join(&[sample.origin.separator()][..])),
        );
        let title = (row > 0).then(|| {
            Note::info(format!(
                "what stands above the header on line {line} was skipped as a title"
            ))
        });
        let doubt = match (fit, ends.map(|ends| ends.map(|end| self.place(end)))) {
            (Fit::Sure, _) => None,
            (Fit::Likely, Some([source, target])) => Some(format!(
                "as a header, with the ends in columns {source} and {target}; --header, --no-header and --columns settle this"
            )),
            (Fit::Likely, None) => {
                Some("as a header; --header and --no-header settle this".to_owned())
            }
            (Fit::Possible, _) => {
                Some("as an edge; pass --header if it is a header, or --no-header".to_owned())
            }
        };
        let doubt =
            doubt.map(|doubt| Note::warning(format!("line {line}, {shown}, was taken {doubt}")));
        title.into_iter().chain(doubt).collect()
    }
}

/// Whether the rows begin with a name that a header of these `names` has no field for, as R and
/// pandas' `to_string` write them, and do not just end with an unnamed weight.
fn has_unnamed_row_names(names: &[String], data: &[Row], origin: Origin) -> bool {
    let width = names.len();
    if data.is_empty()
        || data
            .iter()
            .any(|row| row.len() != width + 1 || row[width].is_empty())
    {
        return false;
    }
    let [first, second, third] = [0, 1, 2].map(|column| Column::of(data, column));
    let (as_ends, shifted) = (Pairing::new(&first, &second), Pairing::new(&second, &third));
    let is_no_end = as_ends.loops > shifted.loops
        || !as_ends.shares() && (first.counts_up() || shifted.is_one_mode());
    let is_set_off = matches!(
        origin,
        Origin::Text {
            is_set_off: true,
            ..
        }
    );
    let is_index = first.counts_up() && (width > 2 || counts_up(names));
    first.is_unique()
        && (is_index || (width > 2 || third.may_hold_labels()) && (is_set_off || is_no_end))
}
