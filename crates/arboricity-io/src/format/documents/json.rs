//! Node-link JSON, as NetworkX and D3 write it: `nodes`, and `links` or `edges`.
//!
//! A file holds one such object, several in a row, an array of them, or a bare array of edges.
//! Values stay slices of the text until they are needed, so numbers keep their digits, every fault
//! has a line, and what is skipped may nest to any depth. Links name nodes by `id`, or by position
//! where the ids do not fit them.

use std::borrow::Cow;
use std::collections::BTreeMap;

use serde_json::value::RawValue;

use super::Builder;
use super::naming::{self, Declared};
use crate::Note;
use crate::error::{Fault, quote};

const EDGE_KEYS: [&str; 2] = ["links", "edges"];

type Object<'a> = BTreeMap<String, &'a RawValue>;

pub(crate) fn read(text: &str, builder: &mut Builder) -> Result<(), Fault> {
    let text = &*without_nonfinite(text);
    let document = Document { text };
    let mut outcome = Err(Fault::new("there is no JSON value in this file"));
    for value in serde_json::Deserializer::from_str(text).into_iter::<&RawValue>() {
        let value = value.map_err(|error| {
            Fault::new(format!("malformed JSON: {error}")).on_line(error.line() as u64)
        })?;
        let is_graph = |value: &&RawValue| {
            object(value)
                .is_some_and(|object| pick(&object, &["nodes", "links", "edges"]).is_some())
        };
        match array(value) {
            Some(items) if items.first().is_some_and(is_graph) => items
                .into_iter()
                .try_for_each(|item| document.graph(item, builder))?,
            Some(links) => document.build(&[], &links, builder)?,
            None => document.graph(value, builder)?,
        }
        outcome = Ok(());
    }
    outcome
}

struct Document<'a> {
    text: &'a str,
}

struct Link<'a> {
    ends: [&'a RawValue; 2],
    value: Option<&'a RawValue>,
}

impl<'a> Document<'a> {
    fn blame(&self, fault: Fault, value: &RawValue) -> Fault {
        fault.at_offset(
            self.text,
            value.get().as_ptr().addr() - self.text.as_ptr().addr(),
        )
    }

    fn expected(&self, what: &str, value: &RawValue) -> Fault {
        self.blame(
            Fault::new(format!("expected {what}, found {}", quote(value.get()))),
            value,
        )
    }

    fn graph(&self, value: &'a RawValue, builder: &mut Builder) -> Result<(), Fault> {
        let has_edges = |graph: &Object| pick(graph, &EDGE_KEYS).is_some();
        // The JSON Graph Format and Cytoscape wrap the lists in one more object.
        let unwrap = |outer: Object<'a>| {
            if has_edges(&outer) {
                Some(outer)
            } else {
                object(pick(&outer, &["elements", "graph"])?)
            }
        };
        let graph = object(value).and_then(unwrap).filter(has_edges);
        let graph =
            graph.ok_or_else(|| self.expected("an object with \"links\" or \"edges\"", value))?;
        if graph
            .get("directed")
            .is_some_and(|directed| directed.get() == "true")
        {
            builder.set_directed();
        }
        let list = |keys| {
            pick(&graph, keys).map_or(Ok(Vec::new()), |list| {
                array(list).ok_or_else(|| self.expected("an array", list))
            })
        };
        self.build(&list(&["nodes"])?, &list(&EDGE_KEYS)?, builder)
    }

    fn build(
        &self,
        nodes: &[&'a RawValue],
        links: &[&'a RawValue],
        builder: &mut Builder,
    ) -> Result<(), Fault> {
        let links = links
            .iter()
            .map(|&link| self.link(link, builder))
            .collect::<Result<Vec<_>, _>>()?;
        let id = |node: &&'a RawValue| {
            record(node).map_or(Some(*node), |node| {
                pick(&node, &["id", "key", "name", "label"])
            })
        };
        let ids: Vec<Option<&RawValue>> = nodes.iter().map(id).collect();
        let names: Vec<Option<Cow<str>>> = ids
            .iter()
            .map(|id| id.map(|id| self.text_of(id)).transpose())
            .collect::<Result<_, _>>()?;

        let position = |end: &RawValue| {
            end.get()
                .parse::<u32>()
                .ok()
                .filter(|&at| (at as usize) < nodes.len())
        };
        let ends = || links.iter().flat_map(|link| link.ends);
        let by_position = ends().all(|end| position(end).is_some()) && {
            let declared: foldhash::HashSet<&str> =
                names.iter().flatten().map(|name| &**name).collect();
            !ends().all(|end| declared.contains(end.get()))
        };
        if by_position {
            builder.note(Note::info(
                "links name their ends by position in the list of nodes",
            ));
        }
        if by_position || links.is_empty() {
            let declare = |(at, label): (usize, _)| Declared {
                id: at.to_string().into(),
                label,
            };
            naming::add_all(
                &names
                    .into_iter()
                    .enumerate()
                    .map(declare)
                    .collect::<Vec<_>>(),
                builder,
            )?;
        } else {
            let mut is_string = Vec::new();
            for ((node, id), name) in nodes.iter().zip(ids).zip(names) {
                let (id, name) = id
                    .zip(name)
                    .ok_or_else(|| self.expected("a node with an \"id\"", node))?;
                let (vertex, string) = (builder.vertex(&name)? as usize, id.get().starts_with('"'));
                is_string.resize(is_string.len().max(vertex + 1), string);
                if is_string[vertex] != string {
                    let message = format!(
                        "the id {} is used both with quotes and without, and labels are text; rename one",
                        quote(&*name)
                    );
                    return Err(self.blame(Fault::new(message), id));
                }
            }
        }

        for Link {
            ends: [source, target],
            value,
        } in links
        {
            let mut vertex = |end| match position(end).filter(|_| by_position) {
                Some(at) => Ok(at),
                None => builder.vertex(&self.text_of(end)?),
            };
            let (u, v) = (vertex(source)?, vertex(target)?);
            let text = value.map(|value| self.text_of(value)).transpose()?;
            builder
                .edge(u, v, text.as_deref())
                .map_err(|fault| self.blame(fault, value.unwrap_or(source)))?;
        }
        builder.end_graph();
        Ok(())
    }

    /// An object with `source` and `target` (or `from` and `to`), or an array of both ends and a value.
    fn link(&self, link: &'a RawValue, builder: &Builder) -> Result<Link<'a>, Fault> {
        let wanted = |fields: &Object<'a>| {
            fields
                .iter()
                .find(|(key, _)| builder.wants(key))
                .map(|(_, &value)| value)
        };
        let (source, target, value) = if let Some(fields) = record(link) {
            (
                pick(&fields, &["source", "from"]),
                pick(&fields, &["target", "to"]),
                wanted(&fields),
            )
        } else {
            let mut items = array(link).unwrap_or_default().into_iter();
            (
                items.next(),
                items.next(),
                items
                    .next()
                    .and_then(|third| object(third).map_or(Some(third), |fields| wanted(&fields))),
            )
        };
        // After a simulation D3 has replaced each end by the node itself.
        let end = |end: Option<&'a RawValue>| {
            object(end?)
                .map_or(end, |node| pick(&node, &["id", "index"]))
                .filter(|id| id.get() != "null")
        };
        let (source, target) = end(source)
            .zip(end(target))
            .ok_or_else(|| self.expected("a link with a \"source\" and a \"target\"", link))?;
        Ok(Link {
            ends: [source, target],
            value: value.filter(|value| value.get() != "null"),
        })
    }

    /// A string's content, or any other value as written. An array, which is how NetworkX writes a
    /// tuple, loses the white space between its items.
    fn text_of(&self, value: &'a RawValue) -> Result<Cow<'a, str>, Fault> {
        let raw = value.get();
        match raw.as_bytes().first() {
            Some(b'"') if !raw.contains('\\') => Ok(raw[1..raw.len() - 1].into()),
            Some(b'"') => serde_json::from_str::<String>(raw)
                .map(Cow::from)
                .map_err(|_| self.expected("valid Unicode", value)),
            Some(b'[') => {
                Ok(outside_strings(raw, |piece| piece.split_ascii_whitespace().collect()).into())
            }
            _ => Ok(raw.into()),
        }
    }
}

fn object(value: &RawValue) -> Option<Object<'_>> {
    value
        .get()
        .starts_with('{')
        .then(|| serde_json::from_str(value.get()).ok())?
}

fn array(value: &RawValue) -> Option<Vec<&RawValue>> {
    value
        .get()
        .starts_with('[')
        .then(|| serde_json::from_str(value.get()).ok())?
}

/// The fields of a node or link. Cytoscape keeps them under `data`, and graphology under `attributes`.
fn record(value: &RawValue) -> Option<Object<'_>> {
    let mut outer = object(value)?;
    let Some(mut fields) = pick(&outer, &["data", "attributes"]).and_then(object) else {
        return Some(outer);
    };
    fields.append(&mut outer);
    Some(fields)
}

/// The value of the first of `keys` that `object` has.
fn pick<'a>(object: &Object<'a>, keys: &[&str]) -> Option<&'a RawValue> {
    keys.iter().find_map(|&key| object.get(key).copied())
}

/// `text` with `null` for `NaN` and `Infinity`, which Python writes though JSON has neither.
fn without_nonfinite(text: &str) -> Cow<'_, str> {
    if !text.contains("NaN") && !text.contains("Infinity") {
        return text.into();
    }
    outside_strings(text, |piece| {
        piece
            .replace("-Infinity", "null")
            .replace("Infinity", "null")
            .replace("NaN", "null")
    })
    .into()
}

/// `text` with `change` applied to every stretch between strings.
fn outside_strings(mut text: &str, change: impl Fn(&str) -> String) -> String {
    let mut out = String::new();
    while let Some(open) = text.find('"') {
        let mut escaped = true;
        let length = text[open..].bytes().position(|byte| {
            let closes = byte == b'"' && !escaped;
            escaped = byte == b'\\' && !escaped;
            closes
        });
        let end = length.map_or(text.len(), |length| open + length + 1);
        out += &change(&text[..open]);
        out += &text[open..end];
        text = &text[end..];
    }
    out + &change(text)
}
