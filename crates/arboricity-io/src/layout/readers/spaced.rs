//! Puts labels together again that NetworkX has written with their spaces: `Old Oak Red Elm {}`.
//!
//! The words before the dictionary are two labels, but the file does not say where the first ends.
//! A true label stands at the start of one row and at the end of another, or beside many different
//! words, where a piece of a label is always continued by the rest of it.

use std::borrow::Cow;

use foldhash::{HashMap, HashSet};

use crate::Note;
use crate::error::{Fault, quote};
use crate::table::text::brackets::is_dictionary;
use crate::table::{Cells, Reader, Row, Table};

/// The most words of two labels. Each place between them is tried.
const MAX_WORDS: usize = 64;

/// The words of a row, with one space between them, and its dictionary.
type Line = [Vec<u8>; 2];

struct Lines;

impl Reader for Lines {
    type Block = Vec<Line>;

    fn push(&self, row: &Row, block: &mut Vec<Line>) -> Result<(), Fault> {
        match row.split_last() {
            Some((last, words))
                if is_dictionary(last) && (2..=MAX_WORDS).contains(&words.len()) =>
            {
                block.push([words.join(&b' '), last.to_vec()]);
                Ok(())
            }
            _ => Err(Fault::new(
                "expected two labels and a dictionary, as in the rows above",
            )),
        }
    }
}

/// Each way to cut `words` in two.
fn cuts(words: &[u8]) -> impl Iterator<Item = [&[u8]; 2]> {
    memchr::memchr_iter(b' ', words).map(|at| [&words[..at], &words[at + 1..]])
}

/// The rows of `table` as source, target and dictionary, and the warning that this takes.
pub(super) fn rejoin(table: &mut impl Table) -> Result<(Cells<'static>, Note), Fault> {
    let mut lines = Vec::new();
    table.scan(&Lines, |block| {
        lines.extend(block);
        Ok(())
    })?;
    // For a run of words, the words that follow it at a row's start and that precede it at a row's end.
    let mut beside: HashMap<&[u8], [HashSet<&[u8]>; 2]> = HashMap::default();
    for [start, end] in lines.iter().flat_map(|[words, _]| cuts(words)) {
        let is_space = |byte: &u8| *byte == b' ';
        beside.entry(start).or_default()[0].extend(end.split(is_space).next());
        beside.entry(end).or_default()[1].extend(start.rsplit(is_space).next());
    }
    let merit = |cut: &[&[u8]; 2]| {
        let seen = cut.map(|label| &beside[label]);
        let at_both_ends = seen
            .iter()
            .filter(|[after, before]| !after.is_empty() && !before.is_empty());
        let [a, b] = seen.map(|[after, before]| after.len() + before.len());
        let [left, right] = cut.map(|label| memchr::memchr_iter(b' ', label).count());
        (
            at_both_ends.count(),
            a.min(b),
            std::cmp::Reverse(left.abs_diff(right)),
            a.max(b),
        )
    };
    let (mut rows, mut example) = (Cells::default(), None);
    for (line, [words, dictionary]) in (1..).zip(&lines) {
        let [source, target] = cuts(words).max_by_key(merit).unwrap_or_default();
        if example.is_none() && cuts(words).nth(1).is_some() {
            example = Some(format!("{} and {}", quote(source), quote(target)));
        }
        rows.push(
            line,
            [source, target, dictionary]
                .map(|field| Cow::Owned(field.to_vec()))
                .into(),
        )?;
    }
    let doubt = Note::warning(format!(
        "labels hold spaces, so each row was cut where its words recur, as into {}; to be sure, write the file with tabs and pass --format tsv",
        example.unwrap_or_default()
    ));
    Ok((rows, doubt))
}
