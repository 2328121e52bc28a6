//! Tells a file's format from its content, and only where that leaves it open from its extension.

use quick_xml::events::Event;

use super::documents::{dl, dot, gdf, tgf};
use super::foreign;
use super::lines::{
    arrows, content, dimacs, graph6, header_numbers, lgl, matrix_market, metis, multiline, tokens,
};
use crate::bytes::{Text, lines};
use crate::error::Fault;
use crate::{Format, ReadOptions};

/// How far the first line that is no comment is looked for.
const MAX_PREAMBLE: usize = 16 << 20;
const COMPRESSED: [&str; 7] = ["gz", "gzip", "xz", "zst", "zstd", "bz2", "txt"];

/// The last extension of `name` that says more than that the file is text, or compressed.
pub(crate) fn extension(name: &str) -> Option<&str> {
    let (_, extensions) = name.rsplit(['/', '\\']).next()?.split_once('.')?;
    extensions.rsplit('.').find(|extension| {
        !COMPRESSED
            .iter()
            .any(|known| known.eq_ignore_ascii_case(extension))
    })
}

/// The format that the extension of `name` stands for.
pub(crate) fn by_extension(name: &str) -> Option<Format> {
    extension(name).and_then(Format::from_name)
}

/// The format to parse `text` in: the one that `options` state, or else its own. None of the text is taken.
pub(crate) fn detect(text: &mut Text, name: &str, options: &ReadOptions) -> Result<Format, Fault> {
    foreign::refuse_binary(text.buffered(), extension(name))?;
    match options.format {
        // These are layouts, and their table may be written in JSON.
        Some(Format::Matrix | Format::EdgeIndex | Format::EdgeList | Format::AdjacencyList)
            if is_json_rows(text.buffered()) =>
        {
            return Ok(Format::Json);
        }
        Some(format) => return Ok(format),
        None => {}
    }
    while !text.head_is_all()
        && text.buffered().len() < MAX_PREAMBLE
        && content(text.head(), b"c%#").next().is_none()
    {
        text.fill()?;
    }
    let named = by_extension(name);
    if let Some(format) = xml(text.buffered(), named)?.or_else(|| document(text.buffered())) {
        return Ok(format);
    }
    // Lines of numbers would pass for many a graph.
    if options.membership.is_some() && !text.head().starts_with(b"%%") {
        return Ok(match named {
            _ if extension(name).is_some_and(|own| own.eq_ignore_ascii_case("hgr")) => {
                Format::Hmetis
            }
            Some(format @ (Format::Csv | Format::Tsv | Format::AdjacencyList)) => format,
            _ => Format::EdgeList,
        });
    }
    // Whoever names columns has looked at the file, and has seen a table.
    let is_table = options.columns.is_some();
    if !is_table {
        foreign::refuse_text(text.head(), extension(name))?;
    }
    let loose = || by_loose_marks(text.head(), named).filter(|_| !is_table);
    Ok(loose()
        .or_else(|| by_lines(text, named))
        .unwrap_or_else(|| by_name(text.head(), named, is_table)))
}

/// Like [`detect`], for a result. That is a table whatever it is called, unless it is a document.
pub(crate) fn detect_result(text: &mut Text, name: &str) -> Result<Format, Fault> {
    let named = by_extension(name).filter(|format| matches!(format, Format::Csv | Format::Tsv));
    if text.head().starts_with(b"source\ttarget") || text.head().starts_with(b"source,target") {
        return Ok(named.unwrap_or(Format::EdgeList));
    }
    Ok(match detect(text, name, &ReadOptions::default())? {
        Format::Metis => Format::EdgeList,
        format => format,
    })
}

/// The format of a text without marks.
fn by_name(head: &[u8], named: Option<Format>, is_table: bool) -> Format {
    use Format::*;
    let mut rows = content(head, b"%#").take(20).peekable();
    let is_numbers = rows.peek().is_some()
        && rows.all(|row| {
            tokens(row)
                .take(2)
                .filter(|token| token[0].is_ascii_digit())
                .count()
                == 2
        });
    match named {
        Some(format @ (Csv | Tsv | AdjacencyList | Sif)) => format,
        Some(format @ (Tgf | Lgl))
            if !is_table && content(head, b"").any(|line| line[0] == b'#') =>
        {
            format
        }
        Some(
            format @ (Dimacs | Graph6 | Gml | GraphMl | Gexf | Pajek | Dot | Json | Tgf | Gdf | Dl
            | Xgmml),
        ) if !is_numbers => format,
        _ => EdgeList,
    }
}

/// The formats whose lines could be those of a table, were it not for how they follow each other.
fn by_loose_marks(head: &[u8], named: Option<Format>) -> Option<Format> {
    if multiline::recognise(head) {
        Some(Format::AdjacencyList)
    } else if matches!(named, Some(Format::AdjacencyList | Format::Sif)) {
        None
    } else if lgl::recognise(head)
        && !content(head, b"#")
            .next()
            .is_some_and(|line| graph6::recognise(line) && line.len() > 2)
    {
        Some(Format::Lgl)
    } else if tgf::recognise(head) {
        Some(Format::Tgf)
    } else {
        arrows::recognise(head).then_some(Format::Arrows)
    }
}

/// The format of XML, by its root element.
fn xml(start: &[u8], named: Option<Format>) -> Result<Option<Format>, Fault> {
    let text = skip_comments(start);
    if !text.starts_with(b"<") {
        return Ok(None);
    }
    let has = |mark: &str| memchr::memmem::find(text, mark.as_bytes()).is_some();
    let has_element = |name: &str| has(&format!("<{name}")) || has(&format!(":{name}"));
    let mut reader = quick_xml::Reader::from_reader(text);
    let root = std::iter::from_fn(|| {
        reader
            .read_event()
            .ok()
            .filter(|event| *event != Event::Eof)
    })
    .find_map(|event| match event {
        Event::Start(tag) | Event::Empty(tag) => {
            Some(String::from_utf8_lossy(tag.local_name().as_ref()).into_owned())
        }
        _ => None,
    });
    let is_page = text
        .get(..14)
        .is_some_and(|start| start.eq_ignore_ascii_case(b"<!doctype html"));
    let root = if is_page {
        "html".to_owned()
    } else {
        root.unwrap_or_default()
    };
    let has_prolog = text.starts_with(b"<?xml") || text.starts_with(b"<!");
    let is_markup = has_prolog
        || root.eq_ignore_ascii_case("html")
        || root.chars().all(char::is_alphanumeric) && (has("</") || has("\"/>") || has("=\""));
    match (root.as_str(), named) {
        ("graph", _) if is_markup && named != Some(Format::GraphMl) && !has("edgedefault") => {
            Ok(Some(Format::Xgmml))
        }
        ("gexf", _) => Ok(Some(Format::Gexf)),
        ("graphml", _) => Ok(Some(Format::GraphMl)),
        _ if !is_markup => Ok(None),
        ("graph", _) => Ok(Some(Format::GraphMl)),
        ("", _) if has_element("graphml") => Ok(Some(Format::GraphMl)),
        ("", Some(Format::GraphMl | Format::Gexf | Format::Xgmml)) => Ok(named),
        (root, _) => Err(foreign::xml(root)),
    }
}

fn is_json_rows(start: &[u8]) -> bool {
    start
        .trim_ascii_start()
        .strip_prefix(b"[")
        .is_some_and(|rest| rest.trim_ascii_start().starts_with(b"["))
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
    /// How much of the text a heading may take.
    const HEADING: usize = 1 << 16;
    let text = skip_comments(start);
    let heading = String::from_utf8_lossy(&text[..text.len().min(HEADING)]);
    let (word, rest) = keyword(text);
    match (&word[..], text) {
        (_, [b'{', rest @ ..]) if matches!(rest.trim_ascii_start(), [b'"' | b'}', ..]) => {
            Some(Format::Json)
        }
        (_, [b'[', rest @ ..]) if matches!(rest.trim_ascii_start(), [b'[' | b'{' | b']', ..]) => {
            Some(Format::Json)
        }
        (_, [b'*', rest @ ..])
            if matches!(
                &keyword(rest).0[..],
                b"network" | b"vertices" | b"edges" | b"arcs"
            ) =>
        {
            Some(Format::Pajek)
        }
        (b"graph", _) if rest.starts_with(b"[") => Some(Format::Gml),
        (b"graph" | b"digraph" | b"strict", _) if dot::recognise(&heading) => Some(Format::Dot),
        (b"dl", _) if dl::recognise(&heading) => Some(Format::Dl),
        _ if heading.lines().next().is_some_and(gdf::recognise) => Some(Format::Gdf),
        _ => {
            let mut starts = lines(text)
                .take(20)
                .map(|line| &text[line.as_ptr().addr() - text.as_ptr().addr()..]);
            starts.find_map(|rest| after_free_text(rest.trim_ascii_start(), !word.is_empty()))
        }
    }
}

/// The format that begins at `text`, below other lines. GML may have keys before its graph, most often
/// `Creator` and `Version`, and Pajek anything before its vertices.
fn after_free_text(text: &[u8], is_below_key: bool) -> Option<Format> {
    match keyword(text.strip_prefix(b"*").unwrap_or(text)) {
        (word, [b'0'..=b'9', ..]) if word == b"vertices" && text[0] == b'*' => Some(Format::Pajek),
        (word, [b'[', ..]) if word == b"graph" && is_below_key => Some(Format::Gml),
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
