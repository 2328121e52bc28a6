//! Numbers as people write them: `0,5`, `1,234.50`, `1.234,50 €`, `12%`.
//!
//! Only one form can be read in two ways: up to three digits, a point or a comma, and three more digits. The other
//! numbers of its column, or the user, must say which.

use super::labels::number;
use super::marks::is_mark;
use crate::ReadOptions;
use crate::bytes::decode;
use crate::error::{Fault, quote};

/// What may stand around a number.
const CURRENCIES: [char; 7] = ['$', '€', '£', '¥', '₹', ' ', '\u{a0}'];
/// What only ever groups digits.
const GAPS: [char; 5] = [' ', '\u{a0}', '\u{202f}', '\'', '’'];

/// A number, and what it shows about the notation.
struct Written {
    /// With any doubtful sign taken as a decimal one.
    value: f64,
    /// The decimal sign that it has, or implies by grouping with the other.
    decimal: Option<char>,
    /// Whether that sign could group thousands instead.
    is_doubtful: bool,
}

fn written(text: &[u8]) -> Option<Written> {
    let parse = |text: &str| text.parse().ok().filter(|value: &f64| value.is_finite());
    let is_doubtful = |text: &str| {
        let digits = text.trim_start_matches(['+', '-']).as_bytes();
        matches!(digits, [b'1'..=b'9', more @ .., b'.' | b',', b'0'..=b'9', b'0'..=b'9', b'0'..=b'9'] if more.len() <= 2)
    };
    let text = decode(text);
    if let Some(value) = parse(&text) {
        let decimal = text.contains('.').then_some('.');
        return Some(Written {
            value,
            decimal,
            is_doubtful: is_doubtful(&text),
        });
    }
    let text = text.trim_matches(CURRENCIES);
    let (text, unit) = text
        .strip_suffix('%')
        .map_or((text, ""), |rest| (rest, "e-2"));
    let (sign, text) = text
        .strip_prefix(['-', '−'])
        .map_or(("", text), |rest| ("-", rest));
    let text = text.trim_start_matches('+').trim_matches(CURRENCIES);
    let last = text.chars().rfind(|&c| c == '.' || c == ',');
    let other = |sign| if sign == '.' { ',' } else { '.' };
    let decimal = last.map(|last| {
        if text.matches(last).count() > 1 {
            other(last)
        } else {
            last
        }
    });
    let (whole, fraction) = decimal
        .and_then(|sign| text.split_once(sign))
        .unwrap_or((text, ""));
    let groups: Vec<&str> = whole
        .split(|c| GAPS.contains(&c) || Some(c) == decimal.map(other))
        .collect();
    // India groups by two before the last three.
    let is_grouped = match &groups[..] {
        [first, middle @ .., last] => {
            (1..=3).contains(&first.len())
                && last.len() == 3
                && middle.iter().all(|group| (2..=3).contains(&group.len()))
        }
        _ => true,
    };
    let value =
        parse(&format!("{sign}{}.{fraction}{unit}", groups.concat())).filter(|_| is_grouped)?;
    Some(Written {
        value,
        decimal,
        is_doubtful: unit.is_empty() && is_doubtful(text),
    })
}

/// The number in `text`, in which a sign that may be a decimal one is that.
pub(crate) fn amount(text: &[u8]) -> Option<f64> {
    number(text)
        .map(|whole| whole as f64)
        .or_else(|| Some(written(text)?.value))
}

pub(crate) fn is_amount(text: &[u8]) -> bool {
    amount(text).is_some()
}

/// How the numbers of a column are written.
#[derive(Clone, Debug, Default)]
pub(crate) struct Notation {
    /// The decimal sign, if it is known. Otherwise a point is one, and a doubtful comma is a fault.
    decimal: Option<char>,
    /// Whether a doubtful point is a fault too.
    doubts_points: bool,
    /// The user's marks for a missing value.
    marks: Option<Vec<String>>,
}

impl Notation {
    pub fn new(options: &ReadOptions) -> Self {
        Self {
            decimal: options
                .decimal_comma
                .map(|is_comma| if is_comma { ',' } else { '.' }),
            doubts_points: false,
            marks: options.missing.clone(),
        }
    }

    /// With what some `cells` show, of a table with this `separator`. Semicolons go with decimal commas.
    pub fn shown_by(self, cells: impl Iterator<Item = impl AsRef<[u8]>>, separator: u8) -> Self {
        let (mut decimal, mut has_whole) = (self.decimal, false);
        for number in cells.filter_map(|cell| written(cell.as_ref())) {
            has_whole |= number.decimal.is_none();
            decimal = decimal.or(number.decimal.filter(|_| !number.is_doubtful));
        }
        Self {
            decimal,
            doubts_points: has_whole && separator == b';',
            ..self
        }
    }

    pub fn has_own_marks(&self) -> bool {
        self.marks.is_some()
    }

    /// Whether `text` stands for no value.
    pub fn is_missing(&self, text: &[u8]) -> bool {
        let is_listed = |marks: &Vec<String>| marks.iter().any(|mark| mark.as_bytes() == text);
        text.is_empty() || self.marks.as_ref().map_or_else(|| is_mark(text), is_listed)
    }

    /// The number in `text`, or NaN if it is missing.
    #[inline]
    pub fn read(&self, text: &[u8]) -> Result<f64, Fault> {
        let text = text.trim_ascii();
        if self.is_missing(text) {
            return Ok(f64::NAN);
        } else if let Some(whole) = number(text) {
            return Ok(whole as f64);
        }
        let Written {
            value,
            decimal,
            is_doubtful,
        } = written(text)
            .ok_or_else(|| Fault::new(format!("expected a number, found {}", quote(text))))?;
        match self.decimal {
            _ if !is_doubtful || decimal == self.decimal => Ok(value),
            Some(_) => Ok((value * 1000.0).round()),
            None if decimal == Some('.') && !self.doubts_points => Ok(value),
            None => Err(Fault::new(format!(
                "{} may be {value} or {}; say which sign is the decimal one, with --decimal point or --decimal comma",
                quote(text),
                (value * 1000.0).round()
            ))),
        }
    }
}
