//! Edge lists with any separator: SNAP, KONECT, Network Repository, CSV and TSV.
//!
//! The start of the file settles the [`Plan`]. The rest is parsed in parallel blocks, where lines
//! that begin with two integers take the fast path.

mod dialect;
mod header;
mod separator;
mod size_line;

use crate::bytes::{Text, line_end};
use crate::error::{Fault, quote};
use crate::format::Request;
use crate::format::lines::{PairShape, tokens};
use crate::graph::labels::{Collector, Piece, number};
use crate::graph::{Listing, parse_value, parse_weight};
use crate::write::is_formula;
use crate::{Format, Note};
pub(crate) use dialect::{Dialect, Row};
use header::Plan;
use size_line::{SizeLine, Verdict};

/// A label of a CSV result without the apostrophe that kept a spreadsheet from running it.
pub(crate) fn unguard(label: &[u8]) -> &[u8] {
    label
        .strip_prefix(b"'")
        .filter(|bare| str::from_utf8(bare).is_ok_and(is_formula))
        .unwrap_or(label)
}

struct Parser<'a> {
    plan: &'a Plan,
    is_result: bool,
    shape: Option<PairShape>,
}

impl<'a> Parser<'a> {
    fn new(plan: &'a Plan, is_result: bool) -> Self {
        let shape = (plan.ends == [0, 1] && plan.value.is_none()).then(|| PairShape {
            keyword: None,
            separators: plan
                .dialect
                .separator
                .map_or(*b" \t", |separator| [separator; 2]),
            more_fields: true,
            ranges: [0..=u32::MAX, 0..=u32::MAX],
        });
        Self {
            plan,
            is_result,
            shape,
        }
    }

    fn parse_block(&self, mut block: &[u8]) -> Result<(Piece, u64), Fault> {
        let (mut piece, mut row, mut line) = (Piece::default(), Row::new(), 0);
        while !block.is_empty() {
            if let Some(shape) = self.shape.as_ref().filter(|_| piece.is_numeric()) {
                line += shape.scan(&mut block, &mut piece.edges.ends);
            }
            if !block.is_empty() {
                let spanned = self
                    .plan
                    .dialect
                    .take_row(&mut block, &mut row)
                    .map_err(Fault::from);
                line += spanned
                    .and_then(|spanned| self.push_row(&row, &mut piece).map(|()| spanned))
                    .map_err(|fault| fault.on_line(line))?;
            }
        }
        Ok((piece, line))
    }

    fn push_row(&self, row: &Row, piece: &mut Piece) -> Result<(), Fault> {
        let Plan {
            dialect,
            ends,
            value,
            ..
        } = *self.plan;
        // The second is the end-of-file mark of DOS.
        if row.is_empty() || *row[0] == *b"\x1a" && row.len() == 1 {
            return Ok(());
        }
        let is_label = |field: &&[u8]| {
            self.is_result || !field.is_empty() && (dialect.separator.is_some() || *field != b"#")
        };
        let [source, target] =
            match ends.map(|column| row.get(column).map(|field| &**field).filter(is_label)) {
                [Some(source), Some(target)] => [source, target],
                _ => self.loose_ends(row)?,
            };
        if self.is_result && dialect.separator == Some(b',') {
            piece.push(unguard(source), unguard(target))?;
        } else if !self.is_result && (source.contains(&0) || target.contains(&0)) {
            return Err(Fault::new(
                "a label holds a zero byte; the file is binary or damaged",
            ));
        } else {
            piece.push(source, target)?;
        }
        if let Some((column, _)) = value {
            let parse = if self.is_result {
                parse_value
            } else {
                parse_weight
            };
            piece
                .edges
                .values
                .push(parse(row.get(column).map_or(&[], |field| field))?);
        }
        Ok(())
    }

    /// The ends in a row that lacks one of its columns. Lists of numbers often mix tabs with spaces,
    /// or align their columns with several tabs; anything else is an error.
    #[cold]
    fn loose_ends<'r>(&self, row: &'r Row) -> Result<[&'r [u8]; 2], Fault> {
        let Plan {
            dialect,
            ends,
            ref header,
            ..
        } = *self.plan;
        let mut parts = row.iter().flat_map(|field| tokens(field));
        if let (Some(source), Some(target)) = (parts.next(), parts.next())
            && (dialect.separator == Some(b'\t')
                && header.is_none()
                && self.shape.is_some()
                && number(source).and(number(target)).is_some())
        {
            return Ok([source, target]);
        }
        let (shown, [source, target]) = (
            quote(row.join(&[dialect.separator.unwrap_or(b' ')][..])),
            ends.map(|column| column.saturating_add(1)),
        );
        Err(Fault::new(match row.len() {
            1 => format!(
                "an edge needs two ends, but {shown} is a lone field; for adjacency lists pass --format adjlist"
            ),
            _ => format!(
                "an edge needs its ends in columns {source} and {target}, but the row is {shown}"
            ),
        }))
    }

    /// Takes the first row from `text` if it may be a size line, along with its reading as an edge.
    fn hold_back(&self, text: &mut Text) -> Option<(SizeLine, Result<Piece, Fault>)> {
        let (line, next) = (text.line(), line_end(text.head()).1);
        let (first, mut row) = (&text.head()[..next], Row::new());
        self.plan.dialect.take_row(&mut { first }, &mut row).ok()?;
        let numbers: Vec<u64> = row
            .iter()
            .flat_map(|field| tokens(field))
            .take(4)
            .map(number)
            .collect::<Option<_>>()?;
        if !(2..=3).contains(&numbers.len()) {
            return None;
        }
        let as_edge = self
            .parse_block(first)
            .map(|(piece, _)| piece)
            .map_err(|fault| Fault {
                line: Some(line),
                ..fault
            });
        text.skip(next);
        Some((SizeLine { line, numbers }, as_edge))
    }
}

/// A warning about a graph that was read as written, but probably not as meant.
fn doubt(listing: &Listing, plan: &Plan) -> Option<Note> {
    let is_label = |name: &str| listing.labels.find(name).is_some();
    if listing.edges.is_empty() {
        Some(Note::warning("the file lists no edges"))
    } else if plan.header.as_ref().is_some_and(|names| {
        names
            .iter()
            .all(|name| number(name.as_bytes()).is_none() && is_label(name))
    }) {
        Some(Note::warning(
            "the header's names are also vertices; if files were joined, remove the repeated header",
        ))
    } else {
        let mark = dialect::MISSING.iter().find(|mark| is_label(mark))?;
        Some(Note::warning(format!(
            "'{mark}' was taken as a vertex, but may mark a missing value"
        )))
    }
}

pub(crate) fn read(text: &mut Text, format: Format, request: Request) -> Result<Listing, Fault> {
    let (mut bipartite, mut directed) = (request.options.bipartite, false);
    text.skip_comments(b"%#", |comment| {
        // KONECT and SNAP state the kind of graph in a comment's first word.
        let word = comment
            .get(1..)
            .and_then(|rest| tokens(rest).next())
            .unwrap_or_default();
        bipartite |= comment.starts_with(b"%") && word == b"bip";
        directed |= word == b"asym" || word.eq_ignore_ascii_case(b"directed");
    })?;
    text.fill()?;
    let plan = header::plan(text, format, request)?;
    let parser = Parser::new(&plan, request.is_result);
    let may_have_size = plan.header.is_none()
        && !request.is_result
        && request.options.header.is_none()
        && plan.ends == [0, 1];
    let held_back = if may_have_size {
        parser.hold_back(text)
    } else {
        None
    };

    let mut collector = Collector::new(bipartite && !request.is_result);
    text.parse_blocks(
        |lines| plan.dialect.whole_rows(lines),
        |block| parser.parse_block(block),
        |piece| collector.absorb(&piece),
    )?;

    let mut notes = plan.notes.clone();
    if let Some((size, as_edge)) = held_back {
        let verdict = size.judge(&collector, plan.width);
        notes.extend(size.note(&verdict));
        match verdict {
            Verdict::Size if size.is_rectangular() => collector.split_sides(),
            Verdict::Size => {}
            Verdict::Edge | Verdict::Either => collector.prepend(&as_edge?)?,
        }
    }
    let mut listing = collector.finish();
    notes.append(&mut listing.notes);
    notes.extend(doubt(&listing, &plan));
    Ok(Listing {
        directed,
        notes,
        column: plan.value.and_then(|(_, name)| name),
        ..listing
    })
}
