//! GEXF, versions 1.0 to 1.3. Vertices go by their `id`s.
//!
//! Nested nodes are vertices like any other, and a dynamic graph is the union over all times.

use super::Builder;
use super::xml::{self, Tag, Visitor};
use crate::error::Fault;

pub(crate) fn read(text: &str, builder: &mut Builder) -> Result<(), Fault> {
    let mut document = Document {
        builder,
        key: None,
        default: None,
        ends: [0; 2],
        value: None,
        directed: false,
        found: false,
    };
    xml::walk(text, &mut document)?;
    if document.found {
        Ok(())
    } else {
        Err(Fault::new("there is no 'graph' element in this GEXF file"))
    }
}

struct Document<'a> {
    builder: &'a mut Builder,
    /// The id of the wanted attribute.
    key: Option<String>,
    default: Option<String>,
    /// The open edge, and its value.
    ends: [u32; 2],
    value: Option<String>,
    /// Whether edges are directed unless they say otherwise.
    directed: bool,
    found: bool,
}

#[derive(Clone, Copy)]
enum Place {
    Root,
    Graph,
    EdgeAttributes,
    WantedAttribute,
    Default,
    /// `nodes`, `node` or `edges`, which nest in a hierarchical graph.
    Container,
    Edge,
    Values,
}

impl Visitor for Document<'_> {
    type Place = Place;

    fn open(&mut self, parent: Option<Place>, tag: &Tag) -> Result<Option<Place>, Fault> {
        Ok(Some(match (parent, tag.name()) {
            (None, b"gexf") => Place::Root,
            (Some(Place::Root), b"graph") => {
                self.directed = tag.is("defaultedgetype", &["directed"])?;
                self.key = None;
                self.default = self.builder.wants("weight").then(|| "1".to_owned());
                Place::Graph
            }
            (Some(Place::Graph), b"attributes") if tag.is("class", &["edge"])? => {
                Place::EdgeAttributes
            }
            (Some(Place::EdgeAttributes), b"attribute") if self.key.is_none() => {
                let id = tag.require("id")?;
                if !self
                    .builder
                    .wants(tag.get("title")?.as_deref().unwrap_or(&id))
                {
                    return Ok(None);
                }
                self.key = Some(id.into_owned());
                Place::WantedAttribute
            }
            (Some(Place::WantedAttribute), b"default") => Place::Default,
            (Some(Place::Graph | Place::Container), b"nodes" | b"edges") => Place::Container,
            (Some(Place::Graph | Place::Container), b"node") => {
                self.builder.vertex(&tag.require("id")?)?;
                Place::Container
            }
            (Some(Place::Graph | Place::Container), b"edge") => {
                if tag
                    .get("type")?
                    .map_or(self.directed, |kind| kind == "directed")
                {
                    self.builder.set_directed();
                }
                self.ends = [
                    self.builder.vertex(&tag.require("source")?)?,
                    self.builder.vertex(&tag.require("target")?)?,
                ];
                self.value = if self.builder.wants("weight") {
                    tag.get("weight")?.map(Into::into)
                } else {
                    None
                };
                Place::Edge
            }
            (Some(Place::Edge), b"attvalues") if self.key.is_some() => Place::Values,
            (Some(Place::Values), b"attvalue") => {
                // Version 1.0 says `id` where later ones say `for`.
                if self.value.is_none()
                    && tag.get("for")?.or(tag.get("id")?).as_deref() == self.key.as_deref()
                {
                    self.value = Some(tag.require("value")?.into_owned());
                }
                return Ok(None);
            }
            _ => return Ok(None),
        }))
    }

    fn close(&mut self, place: Place, text: &str) -> Result<(), Fault> {
        match place {
            Place::Default => self.default = Some(text.to_owned()),
            Place::Edge => self.builder.edge(
                self.ends[0],
                self.ends[1],
                self.value.as_deref().or(self.default.as_deref()),
            )?,
            Place::Graph => {
                self.found = true;
                self.builder.end_graph();
            }
            _ => {}
        }
        Ok(())
    }
}
