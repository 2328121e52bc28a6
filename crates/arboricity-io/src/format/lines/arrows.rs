//! Edges as people type them: `a -> b`, `a--b;`, `a -> b -> c`, `a -> b, c`, `a -> b 2.5`.
//!
//! Labels may hold spaces. So what follows the last label is cut off only where it is set apart, by a
//! bracket, a tab or a colon, or where it is a number and no label on the left has a space.

use super::{content, tokens};
use crate::Note;
use crate::bytes::{Text, lines};
use crate::error::{Fault, quote};
use crate::graph::labels::{Collector, Piece};
use crate::graph::{Listing, parse_weight, real};
use crate::options::Request;

/// An arrow comes before those that it contains. The dashes, which labels have too, come last.
const ARROWS: [&str; 13] = [
    "<-->", "<->", "<=>", "-->", "<--", "->", "=>", "<-", "→", "↔", "←", "--", " - ",
];
const SAMPLE_LINES: usize = 200;

/// What stands before the first arrow of `line`, the arrow, and what follows.
fn split<'a>(
    line: &'a [u8],
    arrows: &[&'static str],
) -> Option<(&'a [u8], &'static str, &'a [u8])> {
    let mut is_quoted = false;
    (0..line.len()).find_map(|at| {
        is_quoted ^= line[at] == b'"';
        let arrow = arrows
            .iter()
            .find(|arrow| !is_quoted && line[at..].starts_with(arrow.as_bytes()))?;
        Some((
            line[..at].trim_ascii(),
            *arrow,
            line[at + arrow.len()..].trim_ascii(),
        ))
    })
}

fn has_space(text: &[u8]) -> bool {
    tokens(text).nth(1).is_some() && !text.starts_with(b"\"")
}

/// How the lines of a file are written.
struct Style {
    arrows: &'static [&'static str],
    /// Whether a label left of an arrow has a space.
    has_spaces: bool,
}

impl Style {
    fn of(head: &[u8]) -> Self {
        let sample = || content(head, b"#%").take(SAMPLE_LINES);
        let tried = [&ARROWS[..ARROWS.len() - 2], &ARROWS[..ARROWS.len() - 1]];
        let is_enough = |arrows: &&[&'static str]| {
            sample().all(|line| split(line, arrows).is_some() || split(line, &ARROWS).is_none())
        };
        let arrows = tried.into_iter().find(is_enough).unwrap_or(&ARROWS);
        Self {
            arrows,
            has_spaces: sample()
                .filter_map(|line| split(line, arrows))
                .any(|(left, ..)| has_space(left)),
        }
    }

    /// What follows the last arrow, as its labels and what is said about the edge.
    fn tail<'a>(&self, text: &'a [u8]) -> [&'a [u8]; 2] {
        let text = text.strip_suffix(b";").unwrap_or(text).trim_ascii_end();
        let is_mark = |at: usize| {
            matches!(
                text[at..],
                [b'\t', ..] | [b' ', b'[' | b'#', ..] | [b':', b' ', ..]
            )
        };
        let number = text.iter().rposition(|&byte| byte == b' ');
        let number = number.filter(|&at| {
            !self.has_spaces && real(&text[at + 1..]).is_some() && !text[..at].ends_with(b",")
        });
        let end = (1..text.len())
            .find(|&at| is_mark(at))
            .or(number)
            .unwrap_or(text.len());
        [text[..end].trim_ascii_end(), &text[end..]]
    }

    /// Adds the edges of `line`, and says whether it has an arrow with one head.
    fn parse_line(
        &self,
        line: &[u8],
        keeps_weights: bool,
        piece: &mut Piece,
    ) -> Result<bool, Fault> {
        let lacks_end = || {
            Fault::new(format!(
                "expected an arrow between two vertices, found {}",
                quote(line)
            ))
        };
        let bare = |label| {
            Some(unquoted(label))
                .filter(|label| !label.is_empty())
                .ok_or_else(lacks_end)
        };
        let (mut left, mut arrow, mut rest) = split(line, self.arrows).ok_or_else(lacks_end)?;
        let mut edges = Vec::new();
        while let Some((middle, next, after)) = split(rest, self.arrows) {
            edges.push((left, arrow, middle));
            (left, arrow, rest) = (middle, next, after);
        }
        let [targets, remark] = self.tail(rest);
        let is_list = !targets.starts_with(b"\"") && !(self.has_spaces && left.contains(&b','));
        let are_numbers = !self.has_spaces && tokens(targets).all(|token| real(token).is_some());
        let separates = |&byte: &u8| is_list && (byte == b',' || byte == b' ' && are_numbers);
        edges.extend(
            targets
                .split(separates)
                .filter(|target| !target.is_empty() || targets.is_empty())
                .map(|target| (left, arrow, target.trim_ascii())),
        );
        for &(left, arrow, right) in &edges {
            let points_left = arrow.starts_with(['<', '←']) && !arrow.ends_with('>');
            let [source, target] = if points_left {
                [right, left]
            } else {
                [left, right]
            };
            piece.push(bare(source)?, bare(target)?)?;
            if keeps_weights {
                piece.edges.values.push(weight(remark)?);
            }
        }
        Ok(edges
            .iter()
            .any(|(_, arrow, _)| matches!(*arrow, "-->" | "<--" | "->" | "=>" | "<-" | "→" | "←")))
    }
}

fn unquoted(label: &[u8]) -> &[u8] {
    label
        .strip_prefix(b"\"")
        .and_then(|rest| rest.strip_suffix(b"\""))
        .unwrap_or(label)
}

/// The number in `2.5`, `: 2.5` or `[weight=2.5]`.
fn weight(remark: &[u8]) -> Result<f64, Fault> {
    let named = memchr::memmem::find(remark, b"weight").map(|at| &remark[at + b"weight".len()..]);
    let mut words = named
        .unwrap_or(remark)
        .split(|byte| b" \t:=[]\"".contains(byte))
        .filter(|word| !word.is_empty());
    let word = words.next().unwrap_or_default();
    parse_weight(word.strip_suffix(b",").unwrap_or(word))
}

/// Whether the lines of `head` have an arrow between their ends, and not just in a label or a remark.
pub(crate) fn recognise(head: &[u8]) -> bool {
    let sample: Vec<&[u8]> = content(head, b"#%").take(SAMPLE_LINES).collect();
    if sample
        .first()
        .is_none_or(|first| split(first, &ARROWS).is_none())
    {
        return false;
    }
    let style = Style::of(head);
    let parts: Vec<_> = sample
        .iter()
        .filter_map(|line| Some((line, split(line, style.arrows)?)))
        .collect();
    let is_between_ends = |&(line, (left, arrow, right)): &(&&[u8], (&[u8], &str, &[u8]))| {
        let is_set_off = line[left.len()].is_ascii_whitespace();
        let is_alone = !right.iter().any(|byte| b"\t,|".contains(byte))
            && !has_space(right)
            && !has_space(left);
        let is_dash = arrow.trim().bytes().all(|byte| byte == b'-');
        let is_label =
            left.starts_with(b"\"") && left.ends_with(b"\"") && !left[1..].contains(&b',')
                || !left.iter().any(|byte| b"\t,;|".contains(byte));
        !left.is_empty()
            && is_label
            && tokens(left)
                .take(2)
                .filter(|token| real(token).is_some())
                .count()
                < 2
            && (is_alone
                && (is_set_off || !right.strip_suffix(b";").unwrap_or(right).contains(&b';'))
                || is_set_off && !(is_dash && right.iter().any(|byte| b"\t,".contains(byte))))
    };
    let has_heads = style.arrows.len() < ARROWS.len() - 1;
    let recurs = || {
        parts.iter().any(|(_, (_, _, right))| {
            parts
                .iter()
                .any(|(_, (left, ..))| *left == style.tail(right)[0])
        })
    };
    10 * parts.iter().filter(|part| is_between_ends(part)).count() >= 9 * sample.len()
        && (has_heads || !style.has_spaces || recurs())
}

pub(crate) fn read(text: &mut Text, request: Request) -> Result<Listing, Fault> {
    let style = Style::of(text.head());
    let parse = |block: &[u8]| {
        let (mut piece, mut directed, mut count) = (Piece::default(), false, 0);
        for line in lines(block).map(<[u8]>::trim_ascii) {
            if !matches!(line, [] | [b'#' | b'%', ..]) {
                directed |= style
                    .parse_line(line, request.wants_values(), &mut piece)
                    .map_err(|fault| fault.on_line(count))?;
            }
            count += 1;
        }
        Ok(((piece, directed), count))
    };
    let targets = content(text.head(), b"#%").filter_map(|line| {
        split(line, style.arrows).filter(|(.., rest)| split(rest, style.arrows).is_none())
    });
    let targets = targets
        .take(SAMPLE_LINES)
        .map(|(.., rest)| style.tail(rest)[0]);
    let is_doubtful = |target: &&[u8]| {
        !style.has_spaces
            && has_space(target)
            && !target.contains(&b',')
            && !tokens(target).all(|token| real(token).is_some())
    };
    let doubt = targets.into_iter().filter(is_doubtful).min().map(|target| {
        Note::warning(format!(
            "{} was taken as one label; if the label ends at the space, pass --columns 1,3",
            quote(target)
        ))
    });
    let (mut collector, mut directed) = (Collector::new(request.options.bipartite), false);
    text.parse_blocks(<[u8]>::len, parse, |(piece, has_heads)| {
        directed |= has_heads;
        collector.absorb(&piece)
    })?;
    let mut listing = collector.finish();
    listing.notes.extend(doubt);
    Ok(Listing {
        directed,
        ..listing
    })
}
