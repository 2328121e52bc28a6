//! Columns with a type, for the one format that has types.
#![cfg_attr(not(feature = "parquet"), expect(dead_code))]

use rayon::prelude::*;

#[cfg(feature = "parquet")]
pub(super) use super::parquet::write;

/// Appends the text of a row.
type Speller<'a> = dyn Fn(usize, &mut Vec<u8>) + Sync + 'a;

pub(super) struct Field<'a> {
    pub name: String,
    pub cells: Cells<'a>,
}

/// The cell of each row.
pub(super) enum Cells<'a> {
    Whole(Box<dyn Fn(usize) -> Option<i64> + Sync + 'a>),
    Real(Box<dyn Fn(usize) -> Option<f64> + Sync + 'a>),
    /// An empty text is missing.
    Text(Box<Speller<'a>>),
}

impl<'a> Field<'a> {
    pub fn whole(name: &str, cell: impl Fn(usize) -> Option<i64> + Sync + 'a) -> Self {
        Self::new(name, Cells::Whole(Box::new(cell)))
    }

    pub fn text(name: &str, cell: impl Fn(usize, &mut Vec<u8>) + Sync + 'a) -> Self {
        Self::new(name, Cells::Text(Box::new(cell)))
    }

    /// Text as it is.
    pub fn verbatim(name: &str, cell: impl Fn(usize) -> &'a str + Sync + 'a) -> Self {
        Self::text(name, move |row, text| {
            text.extend_from_slice(cell(row).as_bytes())
        })
    }

    /// Numbers, if the text of all `rows` is empty or a number that loses nothing by that: `007` is text.
    pub fn inferred(name: &str, rows: usize, cell: impl Fn(usize) -> &'a str + Sync + 'a) -> Self {
        let all = |test: fn(&str) -> bool| {
            (0..rows)
                .into_par_iter()
                .map(&cell)
                .all(|text| text.is_empty() || test(text))
        };
        if all(|_| false) {
            Self::verbatim(name, cell)
        } else if all(is_whole) {
            Self::whole(name, move |row| cell(row).parse().ok())
        } else if all(is_real) {
            Self::new(
                name,
                Cells::Real(Box::new(move |row| cell(row).parse().ok())),
            )
        } else {
            Self::verbatim(name, cell)
        }
    }

    fn new(name: &str, cells: Cells<'a>) -> Self {
        Self {
            name: name.to_owned(),
            cells,
        }
    }
}

fn is_whole(text: &str) -> bool {
    text.parse::<i64>()
        .is_ok_and(|whole| itoa::Buffer::new().format(whole) == text)
}

/// Whether `text` is a decimal number with no more digits than a double has.
fn is_real(text: &str) -> bool {
    let digits = text.strip_prefix('-').unwrap_or(text);
    let whole = digits.bytes().take_while(u8::is_ascii_digit).count();
    let mantissa = digits.split(['e', 'E']).next().unwrap_or_default();
    (1..=15).contains(&whole)
        && (whole == 1 || !digits.starts_with('0'))
        && mantissa.trim_matches(['0', '.']).len() <= 18
        && text.parse().is_ok_and(f64::is_finite)
}

#[cfg(not(feature = "parquet"))]
pub(super) fn write(_: &[Field], _: usize, _: &mut dyn std::io::Write) -> std::io::Result<()> {
    Err(super::refusal(
        "this build does not write Parquet; build with the feature 'parquet'",
    ))
}
