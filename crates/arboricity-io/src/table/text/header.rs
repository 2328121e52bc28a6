//! Finds an edge list's header, any title above it, and the columns to read.
//!
//! A row is a header if it has a known pair of names, or if it has words where the rows below have
//! numbers. Names that could be labels as well count only if they do not come up again.

use std::borrow::Cow;

use super::dialect::{Dialect, Row};
use super::separator;
use crate::bytes::{Text, decode_label, line_end, lines};
use crate::error::{Fault, quote};
use crate::format::Request;
use crate::format::lines::tokens;
use crate::graph::labels::number;
use crate::{Format, Note};

const SAMPLE_ROWS: usize = 200;
const MAX_TITLE_ROWS: usize = 10;
/// Names that always make a header, alone or as in `source_id` and `FromNodeId`.
const SURE_PAIRS: [[&str; 2]; 8] = [
    ["source", "target"],
    ["source", "destination"],
    ["source", "dest"],
    ["src", "dst"],
    ["src", "dest"],
    ["src", "tgt"],
    ["src", "trg"],
    ["from", "to"],
];
/// Names that make a header unless they come up as labels.
const LIKELY_PAIRS: [[&str; 2]; 9] = [
    ["start", "end"],
    ["tail", "head"],
    ["origin", "destination"],
    ["origin", "dest"],
    ["sender", "receiver"],
    ["sender", "recipient"],
    ["parent", "child"],
    ["follower", "followee"],
    ["user", "item"],
];

/// How to read the rows of a file.
pub(super) struct Plan {
    pub dialect: Dialect,
    /// The columns of source and target.
    pub ends: [usize; 2],
    /// The column of the wanted value, and the name that it was found under.
    pub value: Option<(usize, Option<&'static str>)>,
    /// What the header calls the ends, if there is one.
    pub header: Option<[String; 2]>,
    /// The number of fields that the second row of data has.
    pub width: Option<usize>,
    pub notes: Vec<Note>,
}

/// The first rows that are neither blank nor comments.
struct Sample<'a> {
    rows: Vec<Row<'a>>,
    /// Where each row ends in the text.
    ends: Vec<usize>,
}

fn is_numeric(field: &[u8]) -> bool {
    field.iter().any(u8::is_ascii_digit)
        && str::from_utf8(field).is_ok_and(|text| text.replacen(',', ".", 1).parse::<f64>().is_ok())
}

/// In lower case, with letters and digits only.
fn simplify(name: &[u8]) -> String {
    decode_label(name)
        .chars()
        .filter(|c| c.is_alphanumeric())
        .flat_map(char::to_lowercase)
        .collect()
}

fn filled(row: &Row) -> usize {
    row.iter().filter(|field| !field.is_empty()).count()
}

/// The columns whose names differ only by the two words of one of the `pairs`. The shortest names win.
fn find_pair(names: &[String], pairs: &[[&str; 2]]) -> Option<[usize; 2]> {
    let matches = |pair: usize| {
        let [first, second] = pairs[pair];
        names.iter().enumerate().filter_map(move |(source, name)| {
            let partner = name
                .strip_prefix(first)
                .map(|rest| format!("{second}{rest}"))
                .or_else(|| Some(format!("{}{second}", name.strip_suffix(first)?)))?;
            Some([source, names.iter().position(|other| *other == partner)?])
        })
    };
    (0..pairs.len())
        .flat_map(matches)
        .min_by_key(|&[source, _]| names[source].len())
}

impl<'a> Sample<'a> {
    fn new(head: &'a [u8], dialect: Dialect) -> Self {
        let (mut sample, mut rest, mut row) = (
            Self {
                rows: Vec::new(),
                ends: Vec::new(),
            },
            head,
            Row::new(),
        );
        while !rest.is_empty()
            && sample.rows.len() < SAMPLE_ROWS
            && dialect.take_row(&mut rest, &mut row).is_ok()
        {
            if !row.is_empty() {
                sample.rows.push(std::mem::take(&mut row));
                sample.ends.push(head.len() - rest.len());
            }
        }
        sample
    }

    fn names(&self, row: usize) -> Vec<String> {
        self.rows[row]
            .iter()
            .take(SAMPLE_ROWS)
            .map(|name| simplify(name))
            .collect()
    }

    /// Whether `column` holds numbers in the row after `row` and in nearly all that follow.
    fn numbers_below(&self, row: usize, column: usize) -> bool {
        let below = &self.rows[row + 1..];
        let has_number = |row: &&Row| row.get(column).is_some_and(|field| is_numeric(field));
        below.first().is_some_and(|next| has_number(&next))
            && 4 * below.iter().filter(has_number).count() >= 3 * below.len()
    }

    /// Whether a field below `row` passes `test`.
    fn any_below(&self, row: usize, test: impl Fn(&[u8]) -> bool) -> bool {
        self.rows[row + 1..]
            .iter()
            .flatten()
            .any(|field| test(field))
    }

    fn comes_up_again(&self, row: usize, columns: [usize; 2]) -> bool {
        self.any_below(row, |field| {
            columns.iter().any(|&column| {
                self.rows[row]
                    .get(column)
                    .is_some_and(|name| **name == *field)
            })
        })
    }

    /// The columns of the ends, if `row` names them.
    fn named_ends(&self, row: usize) -> Option<[usize; 2]> {
        let names = self.names(row);
        let is_exact =
            |&[source, _]: &[usize; 2]| SURE_PAIRS.iter().any(|pair| pair[0] == names[source]);
        let is_new =
            |&ends: &[usize; 2]| row + 1 < self.rows.len() && !self.comes_up_again(row, ends);
        let numbered = |&[source, _]: &[usize; 2]| {
            let stem = names[source].strip_suffix(['1', 'a']).unwrap_or_default();
            stem.len() > 1
                && stem.chars().all(char::is_alphabetic)
                && !self.any_below(row, |field| simplify(field).starts_with(stem))
        };
        let sure = find_pair(&names, &SURE_PAIRS).filter(|ends| is_exact(ends) || is_new(ends));
        sure.or_else(|| {
            find_pair(&names, &LIKELY_PAIRS)
                .filter(|&[source, _]| LIKELY_PAIRS.iter().any(|pair| pair[0] == names[source]))
                .filter(is_new)
        })
        .or_else(|| {
            find_pair(&names, &[["1", "2"], ["a", "b"]])
                .filter(is_new)
                .filter(numbered)
        })
    }

    /// Whether `row` has words above columns of numbers, and so can hardly be an edge.
    fn has_words_above_numbers(&self, row: usize) -> bool {
        let fields = &self.rows[row];
        let heads_numbers = |column| self.numbers_below(row, column);
        !fields
            .iter()
            .any(|field| tokens(field).next().is_some() && tokens(field).all(is_numeric))
            && !self.comes_up_again(row, [0, 1])
            && (heads_numbers(0) && heads_numbers(1)
                || (if self.rows.len() > row + 2 { 0 } else { 2 }..fields.len())
                    .any(|column| !fields[column].is_empty() && heads_numbers(column)))
    }

    /// Whether the rows above `row` can be a title, and not data.
    fn only_title_above(&self, row: usize) -> bool {
        let width = self
            .rows
            .get(row + 1)
            .map_or(filled(&self.rows[row]), filled);
        let unlike_data = |title: &Row| filled(title) != width || self.numbers_below(row, 0);
        self.rows[..row]
            .iter()
            .all(|title| unlike_data(title) && !title.iter().take(2).all(|field| is_numeric(field)))
    }

    /// The header's row, and whether it is only a guess.
    fn find_header(&self, request: Request) -> Option<(usize, bool)> {
        let options = request.options;
        if options.header == Some(false) || self.rows.is_empty() {
            return None;
        }
        let candidates = || {
            (0..self.rows.len().min(MAX_TITLE_ROWS + 1)).filter(|&row| self.only_title_above(row))
        };
        let by_name = options
            .columns
            .iter()
            .flatten()
            .find(|name| number(name.as_bytes()).is_none());
        let named = match by_name {
            Some(name) => candidates()
                .find(|&row| position(&self.rows[row], name).is_some())
                .or(Some(0)),
            None => candidates().find(|&row| self.named_ends(row).is_some()),
        };
        if named.is_some() || options.header == Some(true) {
            return Some((
                named
                    .or_else(|| candidates().find(|&row| filled(&self.rows[row]) > 1))
                    .unwrap_or(0),
                false,
            ));
        }
        // Several rows of words with the width of the data are edges, whatever follows them.
        let is_title = |row: usize| {
            self.rows[..row]
                .iter()
                .all(|title| filled(title) != filled(&self.rows[row + 1]))
        };
        candidates()
            .find(|&row| self.has_words_above_numbers(row) && is_title(row))
            .map(|row| (row, true))
    }
}

fn position(header: &[Cow<[u8]>], name: &str) -> Option<usize> {
    let find = |same: fn(&str, &str) -> bool| {
        header
            .iter()
            .position(|field| same(&decode_label(field), name.trim()))
    };
    find(|a, b| a == b).or_else(|| find(|a, b| a.to_lowercase() == b.to_lowercase()))
}

/// The column that the user asks for by name or by position from 1.
fn chosen_column(header: &[Cow<[u8]>], name: &str) -> Result<usize, Fault> {
    let by_number = || {
        usize::try_from(number(name.trim().as_bytes())?)
            .ok()?
            .checked_sub(1)
    };
    position(header, name).or_else(by_number).ok_or_else(|| {
        let known = if header.is_empty() {
            "there is no header".to_owned()
        } else {
            format!("the header has {}", quote(header.join(&b", "[..])))
        };
        Fault::new(format!(
            "no column {}: {known}, and positions count from 1",
            quote(name)
        ))
    })
}

/// Looks at the start of `text`, and takes the title and the header from it.
pub(super) fn plan(text: &mut Text, format: Format, request: Request) -> Result<Plan, Fault> {
    // Excel may announce the separator on a line of its own.
    let announced = match lines(text.head()).next() {
        Some(&[b's', b'e', b'p', b'=', separator])
            if separator.is_ascii_punctuation() || separator == b'\t' =>
        {
            Some(separator)
        }
        _ => None,
    };
    if announced.is_some() {
        text.skip(line_end(text.head()).1);
    }
    let head = text.head();
    let mut dialect = Dialect::new(announced.or_else(|| separator::detect(head, format)));
    let sample = Sample::new(head, dialect);
    let found = sample.find_header(request);
    let header = found.map_or(&[][..], |(row, _)| &sample.rows[row]);
    let data = &sample.rows[found.map_or(0, |(row, _)| row + 1)..];
    let line_of = |row: usize| text.line() + lines(&head[..sample.ends[row]]).count() as u64 - 1;

    // R leaves the column of row names out of the header, and pandas leaves its name empty.
    let shift = usize::from(
        found.is_some()
            && !data.is_empty()
            && head.starts_with(b"\"")
            && data.iter().all(|row| row.len() == header.len() + 1),
    );
    let first = usize::from(header.len() > 2 && header[0].is_empty());
    let named = found.and_then(|(row, _)| sample.named_ends(row));
    let ends = match &request.options.columns {
        Some([source, target]) => [
            chosen_column(header, source)?,
            chosen_column(header, target)?,
        ],
        None => named.unwrap_or([first, first + 1]),
    };
    if ends[0] == ends[1] {
        return Err(Fault::new("--columns names the same column twice"));
    }
    let by_name = request
        .wanted
        .iter()
        .find_map(|&name| Some((position(header, name)?, Some(name))));
    let by_place = (first..)
        .find(|column| !ends.contains(column))
        .filter(|_| request.wants_values())
        .map(|column| (column, None));
    let value = by_name
        .or(by_place)
        .map(|(column, name)| (column + shift, name));
    let ends = ends.map(|column| column.saturating_add(shift));

    let mut notes = Vec::new();
    if let Some((row, is_guess)) = found {
        let shown = quote(header.join(&[dialect.separator.unwrap_or(b' ')][..]));
        if row > 0 {
            notes.push(Note::info(format!(
                "what stands above the header on line {} was skipped as a title",
                line_of(row)
            )));
        }
        if is_guess {
            let (line, [source, target]) =
                (line_of(row), ends.map(|column| column.saturating_add(1)));
            notes.push(Note::warning(format!(
                "line {line}, {shown}, was taken as a header, with the ends in columns {source} and {target}; --header, --no-header and --columns settle this"
            )));
        }
    } else if let Some(first) = data.first().filter(|_| request.options.header.is_none())
        && (format == Format::Csv
            && data.len() > 2
            && !first.iter().any(|field| is_numeric(field))
            && !sample.comes_up_again(0, ends))
    {
        let shown = quote(first.join(&b","[..]));
        notes.push(Note::warning(format!("line {}, {shown}, was taken as an edge; pass --header if it is a header, or --no-header", line_of(0))));
    }

    let is_integer = |field: &Cow<[u8]>| number(field).is_some();
    let numbered = !data.is_empty()
        && data.iter().all(|row| {
            ends.iter()
                .all(|&column| row.get(column).is_none_or(is_integer))
        });
    if found.is_some() && dialect.separator.is_some() && (!numbered || request.is_result) {
        dialect.hashtag_width = Some(header.len());
    }
    let mut widths: Vec<usize> = data
        .iter()
        .filter(|row| row.iter().all(is_integer))
        .map(Vec::len)
        .collect();
    widths.sort_unstable();
    widths.dedup();
    if widths.len() > 2 && request.options.format.is_none() {
        notes.push(Note::warning("the rows differ in length, and only two fields of each were read; for adjacency lists pass --format adjlist or --format metis"));
    }
    let plan = Plan {
        dialect,
        ends,
        value,
        header: found.map(|_| {
            ends.map(|column| {
                header
                    .get(column - shift)
                    .map(|name| decode_label(name).into_owned())
                    .unwrap_or_default()
            })
        }),
        width: data.get(1).map(filled),
        notes,
    };
    let taken = found.map_or(0, |(row, _)| sample.ends[row]);
    text.skip(taken);
    Ok(plan)
}
