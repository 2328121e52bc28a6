//! Edges as people type them: `a -> b`, `a--b;`, `a -> b -> c`, `a -> b, c`, `a -> b 2.5`.
//!
//! Labels may hold spaces. So what follows the last label is cut off only where it is set apart, by a
//! bracket, a tab or a colon, or where it is a number and no label on the left has a space.

use super::{content, tokens};
use crate::bytes::{Text, lines};
use crate::error::{Fault, quote};
use crate::graph::labels::{Collector, Piece, number};
use crate::graph::{Listing, Notation, real};
use crate::options::Request;

/// An arrow comes before those that it contains. The dashes, which labels have too, come last.
const ARROWS: [&str; 15] = [
    "<-->", "<->", "<=>", "-->", "<--", "--|", "->", "=>", "<-", "-|", "→", "↔", "←", "--", " - ",
];
const SAMPLE_LINES: usize = 200;

/// A line around its first arrow.
#[derive(Clone, Copy)]
struct Link<'a> {
    left: &'a [u8],
    arrow: &'static str,
    right: &'a [u8],
}

impl<'a> Link<'a> {
    fn find(line: &'a [u8], arrows: &[&'static str]) -> Option<Self> {
        let mut is_quoted = false;
        (0..line.len()).find_map(|at| {
            is_quoted ^= line[at] == b'"';
            let arrow = arrows
                .iter()
                .find(|arrow| !is_quoted && line[at..].starts_with(arrow.as_bytes()))?;
            Some(Self {
                left: line[..at].trim_ascii(),
                arrow,
                right: line[at + arrow.len()..].trim_ascii(),
            })
        })
    }

    /// Whether the arrow points to the right, and whether to the left.
    fn heads(&self) -> [bool; 2] {
        [
            self.arrow.ends_with(['>', '|', '→', '↔']),
            self.arrow.starts_with(['<', '←', '↔']),
        ]
    }

    /// Whether the arrow stands between the ends in `line`, and not inside a field of a table.
    fn joins_ends(&self, line: &[u8]) -> bool {
        let Self { left, right, .. } = *self;
        let has_any = |text: &[u8], signs: &[u8]| text.iter().any(|byte| signs.contains(byte));
        let is_label = !left.is_empty()
            && !has_any(left, b"\t,;|")
            && tokens(left).take(2).filter_map(real).count() < 2;
        let is_alone = !has_any(right.strip_suffix(b";").unwrap_or(right), b"\t,;|")
            && !has_space(right)
            && !has_space(left);
        let is_set_off = line[left.len()].is_ascii_whitespace();
        is_label
            && (is_alone || is_set_off && (self.heads().contains(&true) || !has_any(right, b"\t,")))
    }
}

fn has_space(text: &[u8]) -> bool {
    tokens(text).nth(1).is_some() && !text.starts_with(b"\"")
}

fn sample(head: &[u8]) -> impl Iterator<Item = &[u8]> {
    content(head, b"#%").take(SAMPLE_LINES)
}

/// How the lines of a file are written.
struct Style {
    arrows: &'static [&'static str],
    /// Whether a label left of an arrow has a space.
    has_spaces: bool,
    /// Whether blanks separate several numbers right of an arrow, so that the last is no weight.
    has_lists: bool,
}

impl Style {
    fn of(head: &[u8]) -> Self {
        let tried = [&ARROWS[..ARROWS.len() - 2], &ARROWS[..ARROWS.len() - 1]];
        let is_enough = |arrows: &&[&'static str]| {
            sample(head).all(|line| {
                Link::find(line, arrows).is_some() || Link::find(line, &ARROWS).is_none()
            })
        };
        let arrows = tried.into_iter().find(is_enough).unwrap_or(&ARROWS);
        let links = || sample(head).filter_map(|line| Link::find(line, arrows));
        let lengths = || {
            links().map(|link| {
                tokens(link.right)
                    .map(number)
                    .collect::<Option<Vec<_>>>()
                    .map(|numbers| numbers.len())
            })
        };
        let has_spaces = links().any(|link| has_space(link.left));
        Self {
            arrows,
            has_spaces,
            has_lists: !has_spaces
                && lengths().all(|length| length.is_some())
                && lengths().any(|length| length != Some(2)),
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
        let last_word = text
            .iter()
            .rposition(|&byte| byte == b' ')
            .filter(|_| !self.has_spaces && !self.has_lists);
        let weight =
            last_word.filter(|&at| real(&text[at + 1..]).is_some() && !text[..at].ends_with(b","));
        let end = (1..text.len())
            .find(|&at| is_mark(at))
            .or(weight)
            .unwrap_or(text.len());
        [text[..end].trim_ascii_end(), &text[end..]]
    }

    /// Adds the edges of `line`, and says whether it has an arrow with one head.
    fn parse_line(
        &self,
        line: &[u8],
        weights: Option<&Notation>,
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
        let (mut last, mut links) = (
            Link::find(line, self.arrows).ok_or_else(lacks_end)?,
            Vec::new(),
        );
        while let Some(next) = Link::find(last.right, self.arrows) {
            if !is_enclosed(next.left) && next.left.iter().any(|byte| b",;".contains(byte)) {
                return Err(Fault::new(format!(
                    "{} stands between two arrows; put each edge on a line of its own, or double quotes around the label",
                    quote(next.left)
                )));
            }
            links.push(Link {
                right: next.left,
                ..last
            });
            last = next;
        }
        let [targets, remark] = self.tail(last.right);
        let is_one_label =
            targets.starts_with(b"\"") || self.has_spaces && last.left.contains(&b',');
        let separates =
            |&byte: &u8| !is_one_label && (byte == b',' || byte == b' ' && self.has_lists);
        let targets = targets
            .split(separates)
            .map(<[u8]>::trim_ascii)
            .filter(|target| !target.is_empty());
        links.extend(targets.map(|right| Link { right, ..last }));
        if links.is_empty() {
            piece.push_vertex(bare(last.left)?)?;
        }
        for link in &links {
            let [source, target] = if link.heads() == [false, true] {
                [link.right, link.left]
            } else {
                [link.left, link.right]
            };
            piece.push(bare(source)?, bare(target)?)?;
            if let Some(notation) = weights {
                piece.edges.values.push(notation.read(weight(remark))?);
            }
        }
        Ok(links
            .iter()
            .map(Link::heads)
            .any(|[right, left]| right != left))
    }

    /// Stops where what follows an arrow in `head` may be a label and more, as it has a word that is a label elsewhere.
    fn refuse_doubt(&self, head: &[u8]) -> Result<(), Fault> {
        let links = || sample(head).filter_map(|line| Link::find(line, self.arrows));
        let labels: foldhash::HashSet<_> = links()
            .flat_map(|link| [link.left, self.tail(link.right)[0]])
            .collect();
        for link in links().take_while(|_| !self.has_spaces && !self.has_lists) {
            let (target, advice) = match Link::find(link.right, self.arrows) {
                Some(next) => (next.left, "put each edge on a line of its own"),
                None => (
                    self.tail(link.right)[0],
                    "put commas between several, or pass --columns 1,3 for the first word",
                ),
            };
            if has_space(target)
                && !target.contains(&b',')
                && tokens(target).any(|word| labels.contains(word))
            {
                return Err(Fault::new(format!(
                    "{} may be one label or more; {advice}, or pass --format arrows to take it as one",
                    quote(target)
                )));
            }
        }
        Ok(())
    }
}

/// Whether `label` is one group in quotes or brackets.
fn is_enclosed(label: &[u8]) -> bool {
    let pairs = [b"\"\"", b"''", b"()", b"[]"];
    pairs.iter().any(|[open, close]| {
        matches!(label, [first, inner @ .., last] if first == open && last == close && !inner.contains(close))
    })
}

fn unquoted(label: &[u8]) -> &[u8] {
    label
        .strip_prefix(b"\"")
        .and_then(|rest| rest.strip_suffix(b"\""))
        .unwrap_or(label)
}

/// The number in `2.5`, `: 2.5` or `[weight=2.5]`.
fn weight(remark: &[u8]) -> &[u8] {
    let named = memchr::memmem::find(remark, b"weight").map(|at| &remark[at + b"weight".len()..]);
    let mut words = named
        .unwrap_or(remark)
        .split(|byte| b" \t:=[]\"".contains(byte))
        .filter(|word| !word.is_empty());
    let word = words.next().unwrap_or_default();
    word.strip_suffix(b",").unwrap_or(word)
}

/// Whether the lines of `head` have an arrow between their ends, and not just in a label or a remark.
pub(crate) fn recognise(head: &[u8]) -> bool {
    let is_short = |line: &[u8]| line.len() < 1 << 16;
    if sample(head)
        .next()
        .is_none_or(|first| !is_short(first) || Link::find(first, &ARROWS).is_none())
    {
        return false;
    }
    let style = Style::of(head);
    let links: Vec<Link> = sample(head)
        .filter_map(|line| Link::find(line, style.arrows).filter(|link| link.joins_ends(line)))
        .collect();
    let has_heads = links.iter().all(|link| link.heads().contains(&true));
    let recurs = || {
        links.iter().any(|link| {
            links
                .iter()
                .any(|other| other.left == style.tail(link.right)[0])
        })
    };
    10 * links.len() >= 9 * sample(head).count() && (has_heads || !style.has_spaces || recurs())
}

pub(crate) fn read(text: &mut Text, request: Request) -> Result<Listing, Fault> {
    let style = Style::of(text.head());
    if request.options.format.is_none() {
        style.refuse_doubt(text.head())?;
    }
    let weights = request
        .wants_values()
        .then(|| Notation::new(request.options));
    let parse = |block: &[u8]| {
        let (mut piece, mut directed, mut count) = (Piece::default(), false, 0);
        for line in lines(block).map(<[u8]>::trim_ascii) {
            if !matches!(line, [] | [b'#' | b'%', ..]) {
                directed |= style
                    .parse_line(line, weights.as_ref(), &mut piece)
                    .map_err(|fault| fault.on_line(count))?;
            }
            count += 1;
        }
        Ok(((piece, directed), count))
    };
    let (mut collector, mut directed) = (Collector::default(), false);
    text.parse_blocks(<[u8]>::len, parse, |(piece, has_heads)| {
        directed |= has_heads;
        collector.absorb(&piece)
    })?;
    Ok(Listing {
        directed,
        ..collector.finish()
    })
}
