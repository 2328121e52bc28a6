//! Tables in text, with any separator.
//!
//! The start of the file settles the [`Dialect`]. The rest is parsed in parallel blocks, where lines
//! that begin with two integers take the fastest path, those with two short labels go as [`keys`], and other [`plain`] ones
//! take a fast path too.

pub(crate) mod brackets;
mod dialect;
mod keys;
mod plain;
mod separator;

use super::{Origin, Reader, Row, SAMPLE_ROWS, Sample, Table};
use crate::Format;
use crate::bytes::{Text, line_end, lines};
use crate::error::Fault;
use crate::format::lines::PairShape;
use crate::options::Request;
pub(crate) use dialect::Dialect;
use dialect::Ruling;

/// How many of the first comments, and how many of the last, are kept for the sample.
const REMARKS: usize = 16;
/// The sample of a table of two columns, which leave little to decide.
const NARROW_ROWS: usize = 300;
/// However long the lines are, the sample has this many: enough to tell two rows from a matrix.
const MIN_LINES: usize = 5;

pub(crate) struct TextTable<'t, 'b> {
    text: &'t mut Text<'b>,
    dialect: Dialect,
    is_csv: bool,
    ruling: Ruling,
    remarks: Vec<Vec<u8>>,
}

impl<'t, 'b> TextTable<'t, 'b> {
    pub fn new(text: &'t mut Text<'b>, format: Format, request: Request) -> Result<Self, Fault> {
        let mut remarks = Vec::new();
        text.skip_comments(b"%#", |comment| {
            if remarks.len() == 2 * REMARKS {
                remarks.remove(REMARKS);
            }
            remarks.extend((!comment.is_empty()).then(|| comment.to_vec()));
        })?;
        text.fill_lines(MIN_LINES)?;
        // Excel may announce the separator on a line of its own.
        let announced = match lines(text.head()).next() {
            Some(&[b's', b'e', b'p', b'=', mark])
                if mark.is_ascii_punctuation() || mark == b'\t' =>
            {
                Some(mark)
            }
            _ => None,
        };
        if announced.is_some() {
            text.skip(line_end(text.head()).1);
        }
        let separator = announced.or_else(|| separator::detect(text.head(), format));
        let is_drawn = lines(text.head()).take(2).any(dialect::is_rule) && !request.is_result();
        let dialect = Dialect {
            is_drawn,
            groups_brackets: !request.is_result(),
            ..Dialect::new(separator)
        };
        let ruling = if is_drawn && separator.is_some() && request.options.header != Some(false) {
            Ruling::of(text.head())
        } else {
            Ruling::Nothing
        };
        Ok(Self {
            text,
            ruling,
            dialect,
            is_csv: format == Format::Csv,
            remarks,
        })
    }

    /// Up to `count` rows from the start of the buffer, each with its line and with where it ends.
    fn first_rows(&self, count: usize) -> impl Iterator<Item = (Row<'_>, u64, usize)> {
        let head = self.text.head();
        let (mut rest, mut next) = (head, self.text.line());
        let rows = std::iter::from_fn(move || {
            let (mut row, line) = (Row::new(), next);
            if self.dialect.take_plain_row(&mut rest, &mut row) {
                next += 1;
                return Some((row, line, head.len() - rest.len()));
            }
            next += (!rest.is_empty())
                .then(|| self.dialect.take_row(&mut rest, &mut row))?
                .ok()?;
            Some((row, line, head.len() - rest.len()))
        });
        rows.filter(|(row, ..)| !is_blank(row)).take(count)
    }
}

/// Whether `row` is empty, or the end-of-file mark of DOS.
fn is_blank(row: &Row) -> bool {
    row.is_empty() || row.len() == 1 && *row[0] == *b"\x1a"
}

impl Table for TextTable<'_, '_> {
    fn sample(&self) -> Result<Sample<'_>, Fault> {
        let is_narrow = self.first_rows(NARROW_ROWS).all(|(row, ..)| row.len() <= 2);
        let most = if is_narrow { NARROW_ROWS } else { SAMPLE_ROWS };
        let (rows, lines): (Vec<_>, _) = self
            .first_rows(most)
            .map(|(row, line, _)| (row, line))
            .unzip();
        let has_rows = !rows.is_empty();
        Ok(Sample {
            is_whole: self.text.head_is_all() && rows.len() < most,
            rows,
            lines,
            origin: if self.ruling == Ruling::Header && has_rows {
                Origin::Schema
            } else {
                Origin::Text {
                    separator: self.dialect.separator,
                    is_csv: self.is_csv,
                    is_set_off: matches!(self.text.head(), [b'"' | b' ', ..]),
                }
            },
            remarks: &self.remarks,
            may_be_headed: self.ruling == Ruling::Unclear,
            ..Sample::default()
        })
    }

    fn skip(&mut self, count: usize) {
        let end = self.first_rows(count).last().map_or(0, |(.., end)| end);
        self.text.skip(end);
    }

    fn scan<R: Reader>(
        &mut self,
        reader: &R,
        absorb: impl FnMut(R::Block) -> Result<(), Fault> + Send,
    ) -> Result<(), Fault> {
        let dialect = Dialect {
            hashtag_width: reader.hashtag_width(),
            ..self.dialect
        };
        let columns = reader.columns().unwrap_or_default();
        let shape = PairShape {
            keyword: None,
            separators: dialect.separators(),
            more_fields: true,
            ranges: [0..=u32::MAX, 0..=u32::MAX],
        };
        let parse = |mut text: &[u8]| {
            let (mut block, mut row, mut line) = (R::Block::default(), Row::new(), 0);
            while !text.is_empty() {
                line += match (&columns[..], reader.keys(&mut block)) {
                    (&[source, target], Some(piece)) => Some(dialect.take_keys(
                        &mut text,
                        [source, target],
                        |keys| piece.stage(keys),
                    )?),
                    ([0, 1], _) => reader
                        .pairs(&mut block)
                        .map(|pairs| shape.scan(&mut text, pairs)),
                    ([0, 1, 2], _) => reader
                        .triples(&mut block)
                        .map(|edges| shape.scan_valued(&mut text, edges)),
                    _ => None,
                }
                .unwrap_or(0);
                let at_line = |fault: Fault| fault.on_line(line);
                if dialect.take_plain_row(&mut text, &mut row) {
                    reader.push_plain(&row, &mut block).map_err(at_line)?;
                    line += 1;
                } else if !text.is_empty() {
                    let spanned = dialect
                        .take_row(&mut text, &mut row)
                        .map_err(|bad| at_line(bad.into()))?;
                    if !is_blank(&row) {
                        reader.push(&row, &mut block).map_err(at_line)?;
                    }
                    line += spanned;
                }
            }
            Ok((block, line))
        };
        self.text
            .parse_blocks(|lines| dialect.whole_rows(lines), parse, absorb)
    }
}
