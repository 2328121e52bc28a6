//! Finds a table's header, and any title above it. A comment is a header if it has a field for each column and names
//! the ends.

use super::first_row::Candidate;
use super::lists::is_from_networkx;
use super::profile::{Column, MAX_COLUMNS, Pairing, filled};
use super::{CLEAR, MAX_TITLE_ROWS, OPEN, points};
use crate::ReadOptions;
use crate::error::{Fault, quote, quote_all};
use crate::graph::Wanted;
use crate::graph::labels::number;
use crate::names::{self, Name, Pair, Role, counts_up};
use crate::options::Request;
use crate::table::text::Dialect;
use crate::table::{Origin, Row, Sample, decoded};

/// The names of a table's columns. A table without a header has none.
#[derive(Default)]
pub(super) struct Header {
    pub names: Vec<String>,
    /// How many rows the title and the header take.
    pub rows: usize,
    /// The first of the names as words, unless they are only numbers.
    pub words: Vec<Name>,
    pub pairs: Vec<Pair>,
    /// A row that was not taken, but may be a header.
    doubted: Option<usize>,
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
        let pairs = names::pairs(&words);
        Self {
            names,
            words,
            pairs,
            ..Self::default()
        }
    }

    pub fn find(sample: &Sample, request: Request) -> Self {
        let (options, rows) = (request.options, &sample.rows);
        if sample.origin == Origin::Schema {
            return Self::at(sample, 0, false);
        } else if !options.header.unwrap_or(sample.origin != Origin::Array) {
            return Self::default();
        }
        let ends = options
            .columns
            .iter()
            .flatten()
            .chain(&options.by)
            .map(String::as_str);
        let weight = if let Wanted::Weight(name) = request.wanted {
            name
        } else {
            None
        };
        let is_name = |name: &&str| number(name.as_bytes()).is_none();
        let asked = ends.clone().chain(weight).find(is_name);
        let is_asked = |names: &[String]| asked.is_some_and(|name| position(names, name).is_some());
        let is_stated = options.header == Some(true);
        let candidates = (0..rows.len().min(MAX_TITLE_ROWS + 1))
            .filter(|&row| Candidate::new(rows, row).has_only_title_above());
        let score = |row: usize| {
            // The rules of a drawn table hint at a header.
            let is_ruled = sample.may_be_headed
                && row == 0
                && !rows[0].iter().all(|cell| number(cell).is_some());
            let own =
                Candidate::new(rows, row).score(sample.origin) + points([(is_ruled, 2.0 * CLEAR)]);
            (
                row,
                if is_asked(&decoded(&rows[row])) {
                    f64::INFINITY
                } else {
                    own
                },
            )
        };
        // Of equal scores the first row wins.
        let best = candidates
            .clone()
            .map(score)
            .min_by(|a, b| b.1.total_cmp(&a.1));
        if let Some((row, _)) = best.filter(|&(_, score)| score >= CLEAR) {
            return Self::at(sample, row, is_stated);
        } else if let Some(header) = Self::in_remarks(sample, is_asked, is_stated) {
            return header;
        }
        if !rows.is_empty() && (is_stated || ends.clone().any(|name| is_name(&name))) {
            let row = candidates.clone().find(|&row| filled(&rows[row]) > 1);
            return Self::at(sample, row.unwrap_or(0), is_stated);
        }
        let doubted = best.filter(|&(_, score)| score >= OPEN).map(|(row, _)| row);
        Self {
            doubted,
            ..Self::default()
        }
    }

    fn at(sample: &Sample, row: usize, is_stated: bool) -> Self {
        let (mut names, rows) = (decoded(&sample.rows[row]), row + 1);
        let is_numbered = !is_stated
            && counts_up(
                names
                    .iter()
                    .filter(|name| Name::new(name).role() != Role::Index),
            );
        let shift = usize::from(has_unnamed_row_names(
            &names,
            &sample.rows[rows..],
            sample.origin,
        ));
        names.splice(..0, vec![String::new(); shift]);
        Self {
            rows,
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
        // Its first comment is the command line of whatever program called it.
        if is_from_networkx(sample) {
            return None;
        }
        let count = sample.rows[0].last().and_then(|count| number(count));
        let may_be_size =
            count.is_some_and(|count| !sample.is_whole || count == sample.rows.len() as u64 - 1);
        let is_data = Candidate::new(&sample.rows, 0).comes_up_again([0, 1]) && !may_be_size;
        let as_header = |(back, remark): (usize, &Vec<u8>), separator| {
            let marks = remark
                .iter()
                .take_while(|byte| b"#%".contains(byte))
                .count();
            let (text, mut row) = (&remark[marks..], Row::new());
            Dialect::new(separator)
                .take_row(&mut { text }, &mut row)
                .ok()?;
            let is_prose = separator.is_none() && text.starts_with(b" ") && !text.contains(&b'\t');
            // `# columns: from to`
            if is_prose && row.first()?.ends_with(b":") {
                row.remove(0);
            }
            let header = Self::new(decoded(&row));
            let ends = header.pairs.first().map(|pair| pair.ends);
            let is_end = |at| ends.is_some_and(|ends| ends.contains(&at));
            let is_known = header
                .words
                .iter()
                .zip(0..)
                .all(|(name, at)| is_end(at) || name.is_known() && name.joined() != "edges");
            let names_ends = ends.is_some_and(|ends| !is_prose || ends == [0, 1]);
            let is_meant = is_stated && back == 0 && (!is_prose || is_data);
            (row.len() == last.len()
                && (names_ends || is_known || is_meant || is_asked(&header.names)))
            .then_some(header)
        };
        let mut remarks = sample.remarks.iter().rev().enumerate();
        remarks.find_map(|remark| as_header(remark, separator).or_else(|| as_header(remark, None)))
    }

    /// Stops where a row may be a header or an edge. Otherwise it gives a note on any title.
    pub fn settle(&self, sample: &Sample) -> Result<Option<String>, Fault> {
        if let Some(row) = self.doubted {
            let shown = quote(sample.rows[row].join(&[sample.origin.separator()][..]));
            let doubt = format!("{shown} may be a header or an edge; pass --header or --no-header");
            return Err(Fault::new(doubt).on_line(sample.lines[row]));
        }
        let line = self
            .rows
            .checked_sub(1)
            .filter(|&row| row > 0)
            .map(|row| sample.lines[row]);
        Ok(line.map(|line| {
            format!("what stands above the header on line {line} was skipped as a title")
        }))
    }

    /// Whether the first of more than two columns has no name, as the index of pandas and R.
    pub fn has_index(&self) -> bool {
        self.names.len() > 2 && self.name(0).is_empty()
    }

    /// Whether two names are those of an edge's ends beyond doubt.
    pub fn names_ends(&self) -> bool {
        self.pairs.first().is_some_and(Pair::is_strong)
    }

    pub fn name(&self, column: usize) -> &str {
        self.names.get(column).map_or("", String::as_str)
    }

    pub fn position(&self, name: &str) -> Option<usize> {
        position(&self.names, name)
    }

    /// The position of `column`, as `--columns` counts.
    fn place(&self, column: usize) -> usize {
        (column + 1).saturating_sub(self.shift)
    }

    /// The note that these `columns` were not used, if there are any.
    pub fn note_unused(&self, columns: impl IntoIterator<Item = usize>) -> Option<String> {
        let titles = quote_all(columns.into_iter().map(|at| self.title(at)));
        (!titles.is_empty()).then(|| format!("columns that were not used: {titles}"))
    }

    /// What to call `column`: its name, or else its position.
    pub fn title(&self, column: usize) -> String {
        match self.name(column) {
            name if name.is_empty() || self.is_numbered => self.place(column).to_string(),
            name => name.to_owned(),
        }
    }

    /// Two columns, for a message.
    pub fn shown(&self, ends: [usize; 2]) -> String {
        let [source, target] = ends.map(|end| match self.title(end) {
            title if title == self.name(end) => quote(title),
            place => place,
        });
        format!("columns {source} and {target}")
    }

    /// The flag that chooses these `ends`.
    pub fn flag(&self, ends: [usize; 2]) -> String {
        format!("--columns {},{}", self.place(ends[0]), self.place(ends[1]))
    }

    /// The columns that the user asks for. Where pandas has numbered them, a 0 shows that those numbers are meant.
    pub fn chosen_ends(&self, names: &[String; 2]) -> Result<[usize; 2], Fault> {
        let by_name = names.iter().any(|name| name.trim() == "0");
        match [
            self.lookup(&names[0], by_name)?,
            self.lookup(&names[1], by_name)?,
        ] {
            [source, target] if source == target => {
                Err(Fault::new("--columns names the same column twice"))
            }
            ends => Ok(ends),
        }
    }

    /// The column by which the table is to be read, and its title.
    pub fn by(&self, options: &ReadOptions) -> Result<Option<(usize, String)>, Fault> {
        let column = options
            .by
            .as_ref()
            .map(|name| self.chosen(name))
            .transpose()?;
        Ok(column.map(|at| (at, self.title(at))))
    }

    /// Lets the name of a `column` say nothing.
    pub fn mute(&mut self, column: usize) {
        if let Some(word) = self.words.get_mut(column) {
            *word = Name::new("");
        }
        self.pairs = names::pairs(&self.words);
    }

    /// The column that the user asks for by name or by position from 1.
    pub fn chosen(&self, name: &str) -> Result<usize, Fault> {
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
