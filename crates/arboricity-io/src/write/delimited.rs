//! TSV and CSV.

use std::io::{self, Write};

use super::rows::{self, Line, Stamps};
use super::{Labelled, Layout, refusal, unused};
use crate::Labels;

/// The numbers below this are formatted once.
const SMALL_NUMBERS: usize = 1 << 12;
/// The labels of so many rows are fetched together.
const FETCHED: usize = 128;

pub(super) fn write<const N: usize>(
    table: &Labelled<N>,
    layout: Layout,
    has_header: bool,
    out: &mut (dyn Write + Send),
) -> io::Result<()> {
    let (
        Labelled {
            names,
            rows: vertices,
            labels,
            columns,
            texts,
            key,
        },
        separator,
    ) = (table, separator(layout)?);
    if has_header {
        let further = columns
            .iter()
            .map(|own| own.0)
            .chain(texts.iter().map(|own| own.0));
        let mut all = Vec::from_iter(names.iter().copied().chain(further).map(String::from));
        all.extend(key.map(|[name, _]| unused(name, &all)));
        rows::write(out, 1, |_, line| {
            all.iter()
                .for_each(|name| _ = cell(name, separator, line).char(separator));
            line.end();
        })?;
    }
    // Each field comes with a separator, and the last one of a row is then replaced.
    let label = |vertex, line: &mut Line| {
        line.label(labels, vertex, |label, line| field(label, separator, line))
            .char(separator);
    };
    let number = |value: u64, line: &mut Line| {
        line.number(value).char(separator);
    };
    let are_repeated = N * vertices.len() > 2 * labels.len() + FETCHED;
    let known = Stamps::new(if are_repeated { labels.len() } else { 0 }, label);
    let small = Stamps::new(
        SMALL_NUMBERS.min(vertices.len() / FETCHED * 16),
        |value, line| number(value.into(), line),
    );
    rows::write(out, vertices.len(), |row, line| {
        if row.is_multiple_of(FETCHED) {
            known.fetch(vertices[row..vertices.len().min(row + FETCHED)].as_flattened());
        }
        for vertex in vertices[row] {
            if !known.put(vertex.into(), line) {
                label(vertex, line);
            }
        }
        for value in columns.iter().map(|(_, values)| values.get(row)) {
            match value {
                Some(value) if small.put(value, line) => {}
                Some(value) => number(value, line),
                None => _ = line.char(separator),
            }
        }
        for (_, cells) in texts {
            field(&cells[row], separator, line);
            line.char(separator);
        }
        if let Some([_, value]) = key {
            cell(value, separator, line).char(separator);
        }
        line.end();
    })
}

/// The edges with their weights, as TSV.
pub(crate) fn weights_table(
    ends: &[[u32; 2]],
    labels: &Labels,
    weights: &[f64],
    out: &mut (dyn Write + Send),
) -> io::Result<()> {
    writeln!(out, "source\ttarget\tweight")?;
    rows::write(out, ends.len(), |row, line| {
        for vertex in ends[row] {
            line.label(labels, vertex, |label, line| field(label, '\t', line))
                .char('\t');
        }
        line.text(&format!("{:?}\n", weights[row]));
    })
}

pub(super) fn separator(layout: Layout) -> io::Result<char> {
    match layout {
        Layout::Tsv => Ok('\t'),
        Layout::Csv => Ok(','),
        Layout::Parquet if cfg!(not(feature = "parquet")) => Err(refusal(
            "this build does not write Parquet; build with the feature 'parquet'",
        )),
        Layout::Parquet => Err(refusal("rows can be added only to TSV and CSV")),
        _ => Err(refusal(
            "this result is a plain table; write it as .tsv, .csv or .parquet",
        )),
    }
}

/// A cell of the user's table. It is escaped as a label is, unless it is empty or a number.
pub(super) fn cell<'l>(text: &str, separator: char, line: &'l mut Line) -> &'l mut Line {
    if text.is_empty() || text.starts_with(['+', '-']) && text.parse::<f64>().is_ok() {
        line.text(text);
    } else {
        field(text, separator, line);
    }
    line
}

fn field(label: &str, separator: char, line: &mut Line) {
    let is_run = if separator == ',' {
        is_formula
    } else {
        is_tabbed_formula
    };
    let guard = if is_run(label) { "'" } else { "" };
    // Some spreadsheets split a CSV file at semicolons.
    let splits = |c: char| c == separator || (separator == ',' && c == ';');
    let needs_quotes = label.is_empty()
        || label.trim().len() < label.len()
        || label.starts_with(['#', '%', '\u{feff}'])
        || label.contains(|c: char| splits(c) || c == '"' || c.is_control());
    if needs_quotes {
        line.char('"')
            .text(guard)
            .text(&label.replace('"', "\"\""))
            .char('"');
    } else {
        line.text(guard).text(label);
    }
}

/// Whether a spreadsheet would run `label`, or would once it had lost its leading apostrophes.
/// Guarding the second kind too is what lets a reader take exactly one apostrophe off.
fn is_formula(label: &str) -> bool {
    let bare = label.trim_start_matches('\'');
    let is_number = |digits: &str| {
        digits
            .bytes()
            .all(|byte| byte.is_ascii_digit() || byte == b'.')
            && digits.parse::<f64>().is_ok()
    };
    bare.starts_with(['=', '+', '-', '@', '\t', '\r'])
        && !bare.strip_prefix('-').is_some_and(is_number)
}

/// The same for TSV, which mostly goes to programs. So `@ann`, `-x` and `+49` stay as they are.
pub(crate) fn is_tabbed_formula(label: &str) -> bool {
    match label.trim_start_matches('\'').as_bytes() {
        [b'=', ..] => true,
        [b'+' | b'-' | b'@', rest @ ..] => {
            rest.iter().any(|byte| b"(|!+*/^&=".contains(byte)) && label.parse::<f64>().is_err()
        }
        _ => false,
    }
}

/// [`unguard`] for TSV.
pub(crate) fn unguard_tabbed(label: &str) -> &str {
    label
        .strip_prefix('\'')
        .filter(|bare| is_tabbed_formula(bare))
        .unwrap_or(label)
}

/// Whether a result with this separator is CSV, as we write it or as a spreadsheet saves it again.
pub(crate) fn is_guarded(separator: u8) -> bool {
    matches!(separator, b',' | b';')
}

/// A label of a CSV result without the apostrophe that kept a spreadsheet from running it.
pub(crate) fn unguard(label: &[u8]) -> &[u8] {
    label
        .strip_prefix(b"'")
        .filter(|bare| str::from_utf8(bare).is_ok_and(is_formula))
        .unwrap_or(label)
}
