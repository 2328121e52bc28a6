//! Tells a file's format from its content, and only where that leaves it open from its extension.

use super::lines::{dimacs, graph6, matrix_market, metis};
use crate::Format;
use crate::bytes::{Text, lines};
use crate::error::Fault;
use crate::format::lines::{header_numbers, tokens};

/// How far the first line that is no comment is looked for.
const MAX_PREAMBLE: usize = 16 << 20;
const COMPRESSED: [&str; 7] = ["gz", "gzip", "xz", "zst", "zstd", "bz2", "txt"];

/// The format that the last telling extension of `name` stands for.
pub(crate) fn by_extension(name: &str) -> Option<Format> {
    let (_, extensions) = name.rsplit(['/', '\\']).next()?.split_once('.')?;
    extensions
        .rsplit('.')
        .find(|extension| {
            !COMPRESSED
                .iter()
                .any(|known| known.eq_ignore_ascii_case(extension))
        })
        .and_then(Format::from_name)
}

/// The lines that are not blank and do not begin with one of `comment`, trimmed.
fn content<'a>(head: &'a [u8], comment: &[u8]) -> impl Iterator<Item = &'a [u8]> {
    lines(head)
        .map(<[u8]>::trim_ascii)
        .filter(|line| line.first().is_some_and(|first| !comment.contains(first)))
}

/// Refuses a start that has zero bytes or many other control characters.
pub(crate) fn refuse_binary(start: &[u8]) -> Result<(), Fault> {
    let start = &start[..start.len().min(4096)];
    let mut controls =
        (0..start.len()).filter(|&at| start[at] < b' ' && !start[at].is_ascii_whitespace());
    match start
        .iter()
        .position(|&byte| byte == 0)
        .or_else(|| controls.nth(start.len() / 16 + 8))
    {
        Some(at) => Err(
            Fault::new("this is a binary file, not a graph in a text format")
                .on_line(lines(&start[..=at]).count() as u64),
        ),
        None => Ok(()),
    }
}

/// Looks at the start of `text` without taking any of it.
pub(crate) fn detect(text: &mut Text, name: &str) -> Result<Format, Fault> {
    let named = by_extension(name);
    while !text.head_is_all()
        && text.buffered().len() < MAX_PREAMBLE
        && content(text.head(), b"c%#").next().is_none()
    {
        text.fill()?;
    }
    if let Some(format) = document(text.buffered()).or_else(|| by_lines(text, named)) {
        return Ok(format);
    }
    let start = text.buffered().trim_ascii_start();
    let is_markup = [&b"<?xml"[..], b"<!doctype", b"<html"].iter().any(|tag| {
        start
            .get(..tag.len())
            .is_some_and(|start| start.eq_ignore_ascii_case(tag))
    });
    let mut rows = content(text.head(), b"%#").take(20).peekable();
    let is_numbers = rows.peek().is_some()
        && rows.all(|row| {
            tokens(row)
                .take(2)
                .filter(|token| token[0].is_ascii_digit())
                .count()
                == 2
        });
    Ok(match named {
        Some(format @ (Format::GraphMl | Format::Gexf)) if is_markup => format,
        _ if is_markup => return Err(Fault::new("this is HTML or XML, but neither GraphML nor GEXF; was a web page saved instead of the file?").on_line(1)),
        Some(format @ (Format::Csv | Format::Tsv | Format::AdjacencyList)) => format,
        None | Some(Format::Metis | Format::MatrixMarket) => Format::EdgeList,
        Some(_) if is_numbers => Format::EdgeList,
        Some(format) => format,
    })
}

/// Drops blanks and the comments of GML, DOT and Pajek.
fn skip_comments(mut text: &[u8]) -> &[u8] {
    loop {
        text = text.trim_ascii_start();
        text = match text {
            [b'#' | b'%', ..] | [b'/', b'/', ..] => &text[crate::bytes::line_end(text).1..],
            [b'/', b'*', rest @ ..] => {
                memchr::memmem::find(rest, b"*/").map_or(&[], |end| &rest[end + 2..])
            }
            _ => return text,
        };
    }
}

/// The letters at the front of `text` in lower case, and what follows them and any comments.
fn keyword(text: &[u8]) -> (Vec<u8>, &[u8]) {
    let (word, rest) = text.split_at(
        text.iter()
            .take_while(|byte| byte.is_ascii_alphabetic())
            .count(),
    );
    (word.to_ascii_lowercase(), skip_comments(rest))
}

fn document(start: &[u8]) -> Option<Format> {
    let text = skip_comments(start);
    let has_element = |name: &str| {
        ["<", ":"].iter().any(|before| {
            memchr::memmem::find(text, format!("{before}{name}").as_bytes()).is_some()
        })
    };
    let (word, rest) = keyword(text);
    match (&word[..], text) {
        (_, [b'<', ..]) if has_element("graphml") => Some(Format::GraphMl),
        (_, [b'<', ..]) if has_element("gexf") => Some(Format::Gexf),
        (_, [b'{', rest @ ..]) if matches!(rest.trim_ascii_start(), [b'"' | b'}', ..]) => {
            Some(Format::Json)
        }
        (_, [b'[', rest @ ..]) if matches!(rest.trim_ascii_start(), [b'[' | b'{' | b']', ..]) => {
            Some(Format::Json)
        }
        (_, [b'*', rest @ ..]) => matches!(
            &keyword(rest).0[..],
            b"network" | b"vertices" | b"edges" | b"arcs"
        )
        .then_some(Format::Pajek),
        (b"graph", _) if rest.starts_with(b"[") => Some(Format::Gml),
        (b"graph" | b"digraph" | b"strict", _) => {
            let before_brace = &rest[..memchr::memchr(b'{', rest)?];
            (lines(before_brace).count() <= 2
                && !rest[before_brace.len()..].starts_with(b"{'")
                && !rest.starts_with(b","))
            .then_some(Format::Dot)
        }
        // GML may have any keys before its graph, most often `Creator` and `Version`.
        ([_, ..], _) => {
            let mut starts = lines(text)
                .take(20)
                .map(|line| &text[line.as_ptr().addr() - text.as_ptr().addr()..]);
            starts.any(|rest| matches!(keyword(rest.trim_ascii_start()), (word, [b'[', ..]) if word == b"graph")).then_some(Format::Gml)
        }
        _ => None,
    }
}

fn by_lines(text: &Text, named: Option<Format>) -> Option<Format> {
    let head = text.head();
    if content(head, b"")
        .take_while(|line| b"%#".contains(&line[0]))
        .any(|line| matrix_market::banner(line).is_some())
    {
        return Some(Format::MatrixMarket);
    }
    if content(head, b"c%#")
        .next()
        .and_then(dimacs::problem)
        .is_some()
    {
        return Some(Format::Dimacs);
    }
    let mut rows = content(head, b"%#");
    let Some(first) = rows.next() else {
        let is_one_long_word = head.is_empty()
            && text.buffered().len() > 1
            && text.buffered()[1..]
                .iter()
                .all(|byte| (b'>'..=b'~').contains(byte) || b":<6".contains(byte));
        return is_one_long_word.then_some(Format::Graph6);
    };
    let second = rows.next();
    let is_lone = |line: &[u8]| {
        !line
            .iter()
            .any(|byte| b" \t,".contains(byte) || byte.is_ascii_digit())
    };
    if graph6::recognise(first)
        && (first[0] == b'>' || second.is_none_or(is_lone))
        && named != Some(Format::AdjacencyList)
    {
        return Some(Format::Graph6);
    }
    let is_size =
        matches!(header_numbers(first).as_deref(), Some([rows, columns, _]) if rows == columns);
    match named {
        // Without a banner, only a size line that cannot be an entry binds.
        Some(Format::MatrixMarket)
            if is_size && second.is_some_and(|row| tokens(row).count() == 2) =>
        {
            named
        }
        None | Some(Format::Metis)
            if metis::recognise(head, text.head_is_all(), named.is_some()) =>
        {
            Some(Format::Metis)
        }
        _ => None,
    }
}
