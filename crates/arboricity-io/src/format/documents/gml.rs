//! GML: nested lists of keys and values, with a `graph` list for each graph.
//!
//! Edges name their ends by `id` and may come before them, so a graph is collected first and
//! resolved when its list closes. Vertices go by their `label`s where those are distinct.

use std::borrow::Cow;

use super::Builder;
use super::naming::{self, Declared};
use super::scanner::{Scanner, check_depth};
use crate::error::{Fault, quote};
use crate::graph::positions::is_coordinate;

pub(crate) fn read(text: &str, builder: &mut Builder) -> Result<(), Fault> {
    let mut scanner = Scanner::new(text);
    let outcome = entries(&mut scanner, 0, &mut |scanner, key, value| match value {
        None if key.eq_ignore_ascii_case("graph") => graph(scanner, builder),
        _ => skip(scanner, value, 1),
    });
    outcome.map_err(|fault| scanner.blame(fault, scanner.offset()))?;
    builder.require_graph("there is no 'graph [ ... ]' in this GML file")
}

/// A number or string as written, or `None` for a list, whose `[` has been passed.
type Value<'a> = Option<&'a str>;
type Visitor<'a, 'v> = dyn FnMut(&mut Scanner<'a>, &'a str, Value<'a>) -> Result<(), Fault> + 'v;

/// Visits the entries of a list up to its `]`, or at depth 0 up to the end. `visit` must read inner lists.
fn entries<'a>(
    scanner: &mut Scanner<'a>,
    depth: usize,
    visit: &mut Visitor<'a, '_>,
) -> Result<(), Fault> {
    check_depth(depth)?;
    let word = |scanner: &mut Scanner<'a>| {
        scanner.take_while(|c| !c.is_ascii_whitespace() && !matches!(c, '[' | ']' | '"'))
    };
    loop {
        scanner.skip_blanks(&["#"]);
        if if depth == 0 {
            scanner.rest.is_empty()
        } else {
            scanner.eat("]")
        } {
            return Ok(());
        }
        if !scanner
            .rest
            .starts_with(|c: char| c.is_alphabetic() || c == '_')
        {
            return Err(scanner.expected(if depth == 0 { "a key" } else { "a key or ']'" }));
        }
        let key = word(scanner);
        scanner.skip_blanks(&["#"]);
        let value = if scanner.eat("[") {
            None
        } else if scanner.eat("\"") {
            Some(
                scanner
                    .take_through("\"")
                    .ok_or_else(|| Fault::new("this string is never closed"))?,
            )
        } else {
            let word = Some(word(scanner)).filter(|word| !word.is_empty());
            Some(word.ok_or_else(|| scanner.expected(&format!("a value for {}", quote(key))))?)
        };
        visit(scanner, key, value)?;
    }
}

fn skip<'a>(scanner: &mut Scanner<'a>, value: Value<'a>, depth: usize) -> Result<(), Fault> {
    match value {
        Some(_) => Ok(()),
        None => entries(scanner, depth, &mut |scanner, _, value| {
            skip(scanner, value, depth + 1)
        }),
    }
}

/// Reads a node or an edge: the first plain value under each of two `keys`. `other` sees the rest,
/// and `graphics` the plain values in a list of that name.
fn fields<'a>(
    scanner: &mut Scanner<'a>,
    keys: [&str; 2],
    mut other: impl FnMut(&'a str, &'a str),
    mut graphics: impl FnMut(&'a str, &'a str),
) -> Result<[Value<'a>; 2], Fault> {
    let mut found = [None; 2];
    entries(scanner, 2, &mut |scanner, key, value| {
        match (among(keys, key), value) {
            (Some(at), _) => found[at] = found[at].or(value),
            (None, Some(value)) => other(key, value),
            (None, None) if key.eq_ignore_ascii_case("graphics") => {
                return entries(scanner, 3, &mut |scanner, key, value| {
                    value.into_iter().for_each(|value| graphics(key, value));
                    skip(scanner, value, 4)
                });
            }
            (None, None) => {}
        }
        skip(scanner, value, 3)
    })?;
    Ok(found)
}

fn among(names: [&str; 2], key: &str) -> Option<usize> {
    names.iter().position(|name| name.eq_ignore_ascii_case(key))
}

fn graph(scanner: &mut Scanner, builder: &mut Builder) -> Result<(), Fault> {
    let mut vertices = Vec::new();
    let mut positions = foldhash::HashMap::default();
    let mut edges = Vec::new();
    entries(scanner, 1, &mut |scanner, key, value| {
        let start = scanner.offset();
        match (among(["node", "edge"], key), value) {
            (Some(0), None) => {
                let (mut own, mut drawn) = (Vec::new(), Vec::new());
                let keep = |key, value| own.extend(is_coordinate(key).then_some((key, value)));
                let [id, label] = fields(scanner, ["id", "label"], keep, |key, value| {
                    drawn.push((key, value))
                })?;
                // NetworkX writes a pair as one key twice.
                if let [(first, x), (second, y), ..] = own[..]
                    && first == second
                {
                    own = vec![("x", x), ("y", y)];
                }
                for (key, value) in own.into_iter().chain(drawn) {
                    builder.positions().offer(vertices.len() as u32, key, value);
                }
                // No edge can name a node without an id, but it is still a vertex.
                let id = id.map_or_else(|| format!("node at byte {start}").into(), canonical);
                if positions
                    .insert(id.clone(), vertices.len() as u32)
                    .is_some()
                {
                    return Err(scanner.blame(
                        Fault::new(format!("two nodes have the id {}", quote(&*id))),
                        start,
                    ));
                }
                vertices.try_reserve(1)?;
                vertices.push(Declared {
                    id,
                    label: label.map(unescape),
                });
            }
            (Some(_), None) => {
                let mut attributes = Vec::new();
                let keep =
                    |key, value| attributes.extend(builder.wants(key).then_some((key, value)));
                let [Some(source), Some(target)] =
                    fields(scanner, ["source", "target"], keep, |_, _| ())?
                else {
                    return Err(
                        scanner.blame(Fault::new("an edge needs a source and a target"), start)
                    );
                };
                edges.try_reserve(1)?;
                edges.push((start, [source, target], attributes));
            }
            (_, Some("1")) if key.eq_ignore_ascii_case("directed") => builder.set_directed(),
            _ => skip(scanner, value, 2)?,
        }
        Ok(())
    })?;

    naming::add_all(&vertices, builder)?;
    let vertex = |id| {
        positions
            .get(&canonical(id))
            .copied()
            .ok_or_else(|| Fault::new(format!("no node has the id {}", quote(id))))
    };
    for (start, [source, target], attributes) in edges {
        let mut add = || builder.edge([vertex(source)?, vertex(target)?], &attributes);
        add().map_err(|fault| scanner.blame(fault, start))?;
    }
    builder.end_graph()
}

/// An id as text. GML allows a plus sign before a number.
fn canonical(id: &str) -> Cow<'_, str> {
    unescape(
        id.strip_prefix('+')
            .filter(|digits| digits.parse::<u64>().is_ok())
            .unwrap_or(id),
    )
}

/// Replaces character entities. An ampersand that opens none stays, as in the common "AT&T".
fn unescape(text: &str) -> Cow<'_, str> {
    if !text.contains('&') {
        return text.into();
    }
    let mut pieces = text.split('&');
    let mut out = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let entity = piece
            .split_once(';')
            .and_then(|(name, rest)| Some((character(name)?, rest)));
        let (first, rest) = entity.unwrap_or(('&', piece));
        out.push(first);
        out.push_str(rest);
    }
    out.into()
}

/// The character that an entity stands for: a number, or a name from XML or ISO 8859-1.
fn character(entity: &str) -> Option<char> {
    /// The names of U+00C0 to U+00FF, in order.
    const LATIN_1: &str = "Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml \
        ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig \
        agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc euml igrave iacute icirc iuml \
        eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc uuml yacute thorn yuml";
    char::from_u32(match entity.strip_prefix('#') {
        Some(number) => number
            .strip_prefix(['x', 'X'])
            .map_or_else(|| number.parse(), |hex| u32::from_str_radix(hex, 16))
            .ok()?,
        None => match quick_xml::escape::resolve_xml_entity(entity) {
            Some(text) => text.chars().next()?.into(),
            None => 0xc0 + LATIN_1.split(' ').position(|name| name == entity)? as u32,
        },
    })
}
