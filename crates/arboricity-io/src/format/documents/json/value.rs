//! JSON values as slices of the text.
//!
//! They are taken apart only when needed, so numbers keep their digits, every fault has a line, and
//! what is skipped may nest to any depth.

use std::borrow::Cow;
use std::fmt;

use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use crate::error::{Fault, quote};
use crate::graph::plain_spelling;

pub(super) type Value<'a> = &'a RawValue;
/// The fields of an object, in their order.
pub(super) type Object<'a> = Vec<(String, Value<'a>)>;

/// The text that values are slices of.
#[derive(Clone, Copy)]
pub(super) struct Document<'a>(pub &'a str);

impl<'a> Document<'a> {
    pub fn offset(self, value: Value) -> usize {
        value.get().as_ptr().addr() - self.0.as_ptr().addr()
    }

    pub fn blame(self, fault: Fault, value: Value) -> Fault {
        fault.at_offset(self.0, self.offset(value))
    }

    pub fn expected(self, what: &str, value: Value) -> Fault {
        self.blame(
            Fault::new(format!("expected {what}, found {}", quote(value.get()))),
            value,
        )
    }

    pub fn array(self, value: Value<'a>) -> Result<Vec<Value<'a>>, Fault> {
        array(value).ok_or_else(|| self.expected("an array", value))
    }

    /// A string's content, or any other value as written. JSON has one kind of number, so `2.0` is
    /// `2`. An array, which is how NetworkX writes a tuple, loses the white space between its items.
    pub fn text_of(self, value: Value<'a>) -> Result<Cow<'a, str>, Fault> {
        let raw = value.get();
        match raw.as_bytes().first() {
            Some(b'"') if !raw.contains('\\') => Ok(raw[1..raw.len() - 1].into()),
            Some(b'"') => serde_json::from_str::<String>(raw)
                .map(Cow::from)
                .map_err(|_| self.expected("valid Unicode", value)),
            Some(b'[') => {
                Ok(outside_strings(raw, |piece| piece.split_ascii_whitespace().collect()).into())
            }
            // A float beyond 15 digits has been rounded, and stays as one.
            _ => Ok(plain_spelling(raw.as_bytes())
                .filter(|plain| plain.len() <= 16)
                .map_or(raw.into(), Cow::from)),
        }
    }
}

struct InOrder;

impl<'a> Visitor<'a> for InOrder {
    type Value = Object<'a>;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<M: MapAccess<'a>>(self, mut map: M) -> Result<Object<'a>, M::Error> {
        std::iter::from_fn(|| map.next_entry().transpose()).collect()
    }
}

pub(super) fn object(value: Value<'_>) -> Option<Object<'_>> {
    let parse = || {
        serde_json::Deserializer::from_str(value.get())
            .deserialize_map(InOrder)
            .ok()
    };
    value.get().starts_with('{').then(parse)?
}

pub(super) fn array(value: Value<'_>) -> Option<Vec<Value<'_>>> {
    value
        .get()
        .starts_with('[')
        .then(|| serde_json::from_str(value.get()).ok())?
}

/// The fields of a node or link. Cytoscape keeps them under `data`, and graphology under `attributes`.
pub(super) fn record(value: Value<'_>) -> Option<Object<'_>> {
    let mut outer = object(value)?;
    let Some(mut fields) = pick(&outer, &["data", "attributes"]).and_then(object) else {
        return Some(outer);
    };
    fields.append(&mut outer);
    Some(fields)
}

/// The value of the first of `keys` that `object` has. Of two fields with one key the later counts.
pub(super) fn pick<'a>(object: &Object<'a>, keys: &[&str]) -> Option<Value<'a>> {
    keys.iter()
        .find_map(|key| Some(object.iter().rfind(|(own, _)| own == key)?.1))
}

/// What names the end of an edge, if anything. After a simulation D3 has replaced it by the node itself.
pub(super) fn end_id(end: Value<'_>) -> Option<Value<'_>> {
    object(end)
        .map_or(Some(end), |node| pick(&node, &["id", "index"]))
        .filter(|id| id.get() != "null")
}

/// `text` with `null` for `NaN` and `Infinity`, which Python writes though JSON has neither.
pub(super) fn without_nonfinite(text: &str) -> Cow<'_, str> {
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
