//! Splits a table's text into rows and fields.
//!
//! Quoting is that of RFC 4180. Unlike a general CSV reader, this one borrows its fields, works on
//! any block of a file, and takes a quote that cannot be quoting as part of the label.

use std::borrow::Cow;

use super::brackets;
use crate::bytes::{line_end, lines};
use crate::error::Fault;
use crate::graph::begins_with_mark;
use crate::limits::MAX_CELLS;
use crate::table::Row;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Dialect {
    /// `None` stands for any run of blanks.
    pub separator: Option<u8>,
    /// A line that begins with `#` or `%` is a comment unless it has this many fields, like the
    /// header: `#rust,#go` is an edge between hashtags.
    pub hashtag_width: Option<usize>,
    /// Whether a group in brackets is one field, whatever separators it holds.
    pub groups_brackets: bool,
    /// Whether the table is drawn, as in Markdown: rules are no rows, and a bar may frame each row.
    pub is_drawn: bool,
}

/// Why there is no row.
#[derive(Debug, PartialEq)]
pub(crate) enum BadRow {
    UnclosedQuote,
    StrayQuote,
    TooWide,
}

impl From<BadRow> for Fault {
    fn from(bad: BadRow) -> Self {
        match bad {
            BadRow::TooWide => Self::new(format!(
                "a row has more fields than the limit of {MAX_CELLS}"
            )),
            _ => Self::new("a field opens with a quote that is not properly closed"),
        }
    }
}

/// Whether `line` is the rule of a drawn table, such as `|---|:--|` or `----+----`.
pub(super) fn is_rule(line: &[u8]) -> bool {
    line.iter().all(|byte| b"-=+|: ".contains(byte))
        && line
            .windows(3)
            .any(|run| matches!(run, b"---" | b"===" | b"--:" | b":--"))
}

/// What the rules of a table say about its first row.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Ruling {
    /// No rule stands below the first row or the second.
    Nothing,
    /// A rule sets the first row off.
    Header,
    /// The same rule follows the second row too, or only that: all rows are ruled, or the header has two lines.
    Unclear,
}

impl Ruling {
    pub fn of(text: &[u8]) -> Self {
        let below: Vec<&[u8]> = lines(text)
            .skip_while(|line| is_rule(line))
            .skip(1)
            .take(3)
            .collect();
        match below[..] {
            [rule, _, again] if is_rule(rule) && again == rule => Self::Unclear,
            [rule, ..] if is_rule(rule) => Self::Header,
            [_, rule, row] if is_rule(rule) && !row.is_empty() => Self::Unclear,
            _ => Self::Nothing,
        }
    }
}

/// Where the quote that opens `text` is closed.
fn closing_quote(text: &[u8]) -> Option<usize> {
    let mut quotes = memchr::memchr_iter(b'"', text).skip(1);
    loop {
        let at = quotes.next()?;
        if text.get(at + 1) != Some(&b'"') {
            return Some(at);
        }
        quotes.next();
    }
}

fn undouble_quotes(field: &[u8]) -> Cow<'_, [u8]> {
    if field.contains(&b'"') {
        field
            .split_inclusive(|&byte| byte == b'"')
            .fold((Vec::new(), false), push_unless_doubled)
            .0
            .into()
    } else {
        field.into()
    }
}

/// Every second piece that ends in a quote is the double of the quote before it.
fn push_unless_doubled((mut field, skip): (Vec<u8>, bool), piece: &[u8]) -> (Vec<u8>, bool) {
    if !skip {
        field.extend_from_slice(piece);
    }
    (field, !skip)
}

impl Dialect {
    pub fn new(separator: Option<u8>) -> Self {
        Self {
            separator,
            hashtag_width: None,
            groups_brackets: false,
            is_drawn: false,
        }
    }

    /// The two bytes that may separate fields, which are alike unless they are the blanks.
    #[inline]
    pub(super) fn separators(&self) -> [u8; 2] {
        self.separator.map_or(*b" \t", |separator| [separator; 2])
    }

    fn separates(&self, byte: u8) -> bool {
        self.separator
            .map_or(byte == b' ' || byte == b'\t', |separator| byte == separator)
    }

    fn ends_field(&self, byte: u8) -> bool {
        byte == b'\n' || byte == b'\r' || self.separates(byte)
    }

    fn skip_padding<'a>(&self, text: &'a [u8]) -> &'a [u8] {
        &text[text
            .iter()
            .take_while(|&&byte| (byte == b' ' || byte == b'\t') && Some(byte) != self.separator)
            .count()..]
    }

    fn is_comment(&self, text: &[u8]) -> bool {
        let width = || {
            text[..line_end(text).0]
                .split(|&byte| self.separates(byte))
                .count()
        };
        matches!(text, [b'#' | b'%', ..])
            && (text.get(1) == Some(&b' ') || self.hashtag_width != Some(width()))
            && !begins_with_mark(text)
    }

    /// The quoted field at the front of `text` and what follows it, or `None` if its quote is literal.
    fn quoted<'a>(&self, text: &'a [u8]) -> Result<Option<[&'a [u8]; 2]>, BadRow> {
        if self.separator.is_none() {
            let close = closing_quote(&text[..line_end(text).0]).filter(|close| {
                text.get(close + 1)
                    .is_none_or(|&byte| self.ends_field(byte))
            });
            return Ok(close.map(|close| [&text[1..close], &text[close + 1..]]));
        }
        let close = closing_quote(text).ok_or(BadRow::UnclosedQuote)?;
        let (field, rest) = (&text[1..close], self.skip_padding(&text[close + 1..]));
        match rest.first() {
            Some(&byte) if !self.ends_field(byte) => {
                if line_end(field).0 < field.len() {
                    Err(BadRow::StrayQuote)
                } else {
                    Ok(None)
                }
            }
            _ => Ok(Some([field, rest])),
        }
    }

    /// The length of the field without quotes that `text` begins with.
    #[inline]
    fn bare_length(&self, text: &[u8]) -> usize {
        let is_end = |&at: &usize| text.get(at).is_none_or(|&byte| self.ends_field(byte));
        let group = brackets::group_length(text).filter(|at| self.groups_brackets && is_end(at));
        group
            .or_else(|| text.iter().position(|&byte| self.ends_field(byte)))
            .unwrap_or(text.len())
    }

    /// Moves the first row of `text` to `row`, and returns how many lines it spans. A comment and a
    /// row of empty fields leave `row` empty.
    pub fn take_row<'a>(&self, text: &mut &'a [u8], row: &mut Row<'a>) -> Result<u64, BadRow> {
        row.clear();
        let (mut rest, mut spanned, mut has_content) = (self.skip_padding(text), 1, false);
        let is_framed = self.is_drawn && rest.starts_with(b"|");
        if !(self.is_comment(rest) || self.is_drawn && is_rule(&rest[..line_end(rest).0])) {
            if is_framed {
                rest = self.skip_padding(&rest[1..]);
            }
            loop {
                let quoted = if rest.first() == Some(&b'"') {
                    self.quoted(rest)?
                } else {
                    None
                };
                let (field, after) = match quoted {
                    Some([field, after]) => {
                        spanned += lines(&rest[..field.len() + 2]).count() as u64 - 1;
                        (undouble_quotes(field), after)
                    }
                    None => {
                        let (field, after) = rest.split_at(self.bare_length(rest));
                        (field.trim_ascii_end().into(), after)
                    }
                };
                has_content |= !field.is_empty() || quoted.is_some() && row.is_empty();
                if row.len() == MAX_CELLS {
                    return Err(BadRow::TooWide);
                }
                if self.separator.is_some() || !field.is_empty() || quoted.is_some() {
                    row.push(field);
                }
                rest = after;
                match after.split_first() {
                    Some((&byte, more)) if self.separates(byte) => rest = self.skip_padding(more),
                    _ => break,
                }
            }
        }
        if !has_content {
            row.clear();
        } else if is_framed {
            row.pop_if(|last| last.is_empty());
        }
        *text = &rest[line_end(rest).1..];
        Ok(spanned)
    }

    /// The length of the rows that are complete in `text`, which consists of whole lines.
    pub fn whole_rows(&self, text: &[u8]) -> usize {
        if self.separator.is_some() && memchr::memchr(b'"', text).is_some() {
            let (mut rest, mut row) = (text, Row::new());
            while !rest.is_empty() {
                match self.take_row(&mut rest, &mut row) {
                    Ok(_) => {}
                    Err(BadRow::UnclosedQuote) => return text.len() - rest.len(),
                    Err(_) => break,
                }
            }
        }
        text.len()
    }
}
