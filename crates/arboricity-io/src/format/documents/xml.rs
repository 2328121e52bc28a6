//! Walks the elements of an XML document, for GraphML, GEXF and XGMML.
//!
//! Namespace prefixes are ignored. Entities that a document declares itself are never expanded.

use std::borrow::Cow;

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use super::scanner::check_depth;
use crate::error::{Fault, brief, quote};
use crate::graph::positions::{Positions, coordinate};

/// The name and value of one of an edge's attributes.
pub(super) type Attribute = (String, String);

/// Adds those of `defaults` whose names `attributes` lacks.
pub(super) fn add_defaults(attributes: &mut Vec<Attribute>, defaults: &[Attribute]) {
    let own = attributes.len();
    for default in defaults {
        if attributes[..own].iter().all(|(name, _)| *name != default.0) {
            attributes.push(default.clone());
        }
    }
}

/// An element's start tag.
pub(super) struct Tag<'a>(BytesStart<'a>);

impl Tag<'_> {
    pub fn name(&self) -> &[u8] {
        self.0.local_name().into_inner()
    }

    pub fn get(&self, name: &str) -> Result<Option<Cow<'_, str>>, Fault> {
        let attribute = self.0.try_get_attribute(name).map_err(malformed)?;
        attribute
            .map(|attribute| attribute.unescape_value().map_err(malformed))
            .transpose()
    }

    pub fn require(&self, name: &str) -> Result<Cow<'_, str>, Fault> {
        self.get(name)?.ok_or_else(|| {
            Fault::new(format!(
                "this {} element has no '{name}'",
                quote(self.name())
            ))
        })
    }

    /// Offers its attributes `x` and `y` as the coordinates of a `vertex`. With a `width` and a `height` they are
    /// those of a corner.
    pub fn place(&self, vertex: u32, positions: &mut Positions) {
        let number = |name| coordinate(&self.get(name).ok()??);
        for (axis, side) in [("x", "width"), ("y", "height")] {
            let half = number(side).unwrap_or(0.0) / 2.0;
            if let Some(value) = number(axis) {
                positions.offer(vertex, axis, &(value + half).to_string());
            }
        }
    }

    /// Whether the attribute `name` is one of `values`.
    pub fn is(&self, name: &str, values: &[&str]) -> Result<bool, Fault> {
        Ok(self
            .get(name)?
            .is_some_and(|value| values.contains(&&*value)))
    }
}

/// A format's reading of a document.
pub(super) trait Visitor {
    /// What an open element means to the format.
    type Place: Copy;

    /// Enters an element inside `parent`, which is `None` for the root. Returning `None` skips it whole.
    fn open(
        &mut self,
        parent: Option<Self::Place>,
        tag: &Tag,
    ) -> Result<Option<Self::Place>, Fault>;

    /// Leaves an element. `text` is what followed the last tag.
    fn close(&mut self, place: Self::Place, text: &str) -> Result<(), Fault>;
}

pub(super) fn walk(document: &str, visitor: &mut impl Visitor) -> Result<(), Fault> {
    let mut reader = Reader::from_str(document);
    reader.config_mut().expand_empty_elements = true;
    let mut open = Vec::new();
    let mut text = String::new();
    let mut step = |event| {
        match event {
            Event::Start(tag) => {
                check_depth(open.len() + 1)?;
                text.clear();
                open.push(match open.last().copied() {
                    Some(None) => None,
                    parent => visitor.open(parent.flatten(), &Tag(tag))?,
                });
            }
            Event::End(_) => {
                open.pop()
                    .flatten()
                    .map_or(Ok(()), |place| visitor.close(place, &text))?;
                text.clear();
            }
            Event::Text(piece) => text.push_str(&String::from_utf8_lossy(&piece)),
            Event::CData(piece) => text.push_str(&String::from_utf8_lossy(&piece)),
            Event::GeneralRef(entity) => {
                text.push(entity.resolve_char_ref().ok().flatten().unwrap_or('&'))
            }
            Event::Eof if open.is_empty() => return Ok(false),
            Event::Eof => {
                return Err(Fault::new(
                    "the file ends inside an element; it may be cut off",
                ));
            }
            _ => {}
        }
        Ok(true)
    };
    loop {
        let start = reader.buffer_position() as usize;
        if !reader
            .read_event()
            .map_err(malformed)
            .and_then(&mut step)
            .map_err(|fault| fault.at_offset(document, start))?
        {
            return Ok(());
        }
    }
}

fn malformed(error: impl ToString) -> Fault {
    let reason = brief(error);
    Fault::new(format!("malformed XML: {reason}"))
}

/// The encoding that the declaration of a document names.
pub(crate) fn encoding(document: &[u8]) -> Option<&'static encoding_rs::Encoding> {
    let Ok(Event::Decl(declaration)) = quick_xml::Reader::from_reader(document).read_event() else {
        return None;
    };
    encoding_rs::Encoding::for_label(&declaration.encoding()?.ok()?)
        .filter(|own| own.output_encoding() != encoding_rs::UTF_8)
}
