//! Tells a table's separator from its first lines.

use super::brackets;
use crate::Format;
use crate::bytes::lines;
use crate::format::lines::tokens;
use crate::graph::labels::number;

/// On a tie the earlier wins: `1;2;0,5` has a decimal comma.
const CANDIDATES: &[u8] = b"\t;,|";
const SAMPLE_LINES: usize = 200;

/// `line` with one letter for each group in brackets that begins a field.
fn without_groups(mut line: &[u8]) -> Vec<u8> {
    let mut kept = Vec::with_capacity(line.len());
    while let Some(&byte) = line.first() {
        let begins_field = kept
            .last()
            .is_none_or(|last| *last == b' ' || CANDIDATES.contains(last));
        let group = begins_field.then(|| brackets::group_length(line)).flatten();
        kept.push(group.map_or(byte, |_| b'x'));
        line = &line[group.unwrap_or(1)..];
    }
    kept
}

/// Whether `separator` splits `line` outside quotes, and not merely a weight or remark after two ends.
fn splits(line: &[u8], separator: u8) -> bool {
    let mut quoted = false;
    let outside_quotes = |&byte: &u8| {
        quoted ^= byte == b'"';
        byte == separator && !quoted
    };
    let Some(at) = line.iter().position(outside_quotes).or_else(|| {
        line.iter()
            .position(|&byte| byte == separator)
            .filter(|_| quoted)
    }) else {
        return false;
    };
    let (first, rest) = (&line[..at], &line[at + 1..]);
    let parts = first
        .split(|byte| b" \t,".contains(byte))
        .filter(|part| !part.is_empty());
    let holds_both_ends = parts.take(2).filter_map(number).count() == 2;
    let third = tokens(first).nth(2).filter(|_| separator == b',');
    let is_in_third = third.is_some_and(|third| {
        third[0] == b'{' || number(third).and(number(rest.trim_ascii())).is_some()
    });
    !holds_both_ends && !is_in_third
}

/// Whether `line` is one word that begins with two numbers, with colons between them.
fn has_colons(line: &[u8]) -> bool {
    let parts = line
        .trim_ascii()
        .split(|&byte| byte == b':')
        .filter(|part| !part.is_empty());
    tokens(line).count() == 1 && parts.take(2).filter_map(number).count() == 2
}

/// The separator that splits most lines, or `None` for blanks.
pub(super) fn detect(head: &[u8], format: Format) -> Option<u8> {
    let content = lines(head).filter(|line| !matches!(line.trim_ascii(), [] | [b'#' | b'%', ..]));
    let sample: Vec<_> = content.take(SAMPLE_LINES).map(without_groups).collect();
    let score = |separator| sample.iter().filter(|line| splits(line, separator)).count();
    let (best, separator) = CANDIDATES
        .iter()
        .rev()
        .map(|&separator| (score(separator), separator))
        .max_by_key(|&(score, _)| score)?;
    let by_blanks_only = sample
        .iter()
        .filter(|line| !splits(line, separator) && tokens(line).nth(1).is_some())
        .count();
    match format {
        // One tab anywhere makes the spaces of a SIF file part of its names.
        Format::Sif if score(b'\t') > 0 => Some(b'\t'),
        Format::Sif if by_blanks_only > 0 => None,
        Format::Tsv if score(b'\t') >= best.max(1) => Some(b'\t'),
        Format::Csv if best > 0 && separator != b'\t' && 4 * best >= by_blanks_only => {
            Some(separator)
        }
        // A first row with a separator is most often the header, and quoted fields may span lines.
        _ if best > by_blanks_only
            || sample.first().is_some_and(|first| {
                splits(first, separator)
                    && tokens(first).all(|token| token[0] != b'"')
                    && head.contains(&b'"')
            }) =>
        {
            Some(separator)
        }
        // MovieLens has `1::1193::5`.
        _ => (!sample.is_empty() && sample.iter().all(|line| has_colons(line))).then_some(b':'),
    }
}
