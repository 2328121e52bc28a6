//! GraphML. Vertices go by their `id`s.
//!
//! Each outermost `graph` is a graph, and those nested in its nodes or edges are part of it.
//! Hyperedges are refused, since leaving them out would change the answer silently.

use super::Builder;
use super::xml::{self, Tag, Visitor};
use crate::error::Fault;

pub(crate) fn read(text: &str, builder: &mut Builder) -> Result<(), Fault> {
    let mut document = Document {
        builder,
        keys: Vec::new(),
        default: None,
        edges: Vec::new(),
        found: false,
    };
    xml::walk(text, &mut document)?;
    if document.found {
        Ok(())
    } else {
        Err(Fault::new(
            "there is no 'graph' element in this GraphML file",
        ))
    }
}

struct Document<'a> {
    builder: &'a mut Builder,
    /// The ids of the keys for the wanted attribute. NetworkX declares one for each type of value.
    keys: Vec<String>,
    default: Option<String>,
    /// The edges that are open, with their values.
    edges: Vec<([u32; 2], Option<String>)>,
    found: bool,
}

#[derive(Clone, Copy)]
enum Place {
    Root,
    WantedKey,
    Default,
    Graph { outermost: bool, directed: bool },
    Node,
    Edge,
    WantedData,
}

impl Visitor for Document<'_> {
    type Place = Place;

    fn open(&mut self, parent: Option<Place>, tag: &Tag) -> Result<Option<Place>, Fault> {
        Ok(Some(match (parent, tag.name()) {
            (None, b"graphml") => Place::Root,
            (Some(Place::Root), b"key") => {
                let id = tag.require("id")?;
                let for_edges = tag
                    .get("for")?
                    .is_none_or(|domain| domain == "edge" || domain == "all");
                if !for_edges
                    || !self
                        .builder
                        .wants(tag.get("attr.name")?.as_deref().unwrap_or(&id))
                {
                    return Ok(None);
                }
                self.keys.push(id.into_owned());
                Place::WantedKey
            }
            (Some(Place::WantedKey), b"default") => Place::Default,
            (None | Some(Place::Root | Place::Node | Place::Edge), b"graph") => Place::Graph {
                outermost: matches!(parent, None | Some(Place::Root)),
                directed: tag.is("edgedefault", &["directed"])?,
            },
            (Some(Place::Graph { .. }), b"node") => {
                self.builder.vertex(&tag.require("id")?)?;
                Place::Node
            }
            (Some(Place::Graph { directed, .. }), b"edge") => {
                if tag
                    .get("directed")?
                    .map_or(directed, |value| value == "true" || value == "1")
                {
                    self.builder.set_directed();
                }
                let ends = [
                    self.builder.vertex(&tag.require("source")?)?,
                    self.builder.vertex(&tag.require("target")?)?,
                ];
                self.edges.push((ends, None));
                Place::Edge
            }
            (Some(Place::Graph { .. }), b"hyperedge") => {
                return Err(Fault::new(
                    "hyperedges are not supported; replace each by edges",
                ));
            }
            (Some(Place::Graph { .. }), b"locator") => {
                return Err(Fault::new(
                    "this graph is stored in another file; read that one",
                ));
            }
            (Some(Place::Edge), b"data")
                if tag
                    .get("key")?
                    .is_some_and(|key| self.keys.iter().any(|id| *id == key)) =>
            {
                Place::WantedData
            }
            _ => return Ok(None),
        }))
    }

    fn close(&mut self, place: Place, text: &str) -> Result<(), Fault> {
        match place {
            Place::Default => self.default = Some(text.to_owned()),
            Place::WantedData => {
                if let Some((_, value)) = self.edges.last_mut() {
                    value.get_or_insert_with(|| text.to_owned());
                }
            }
            Place::Edge => {
                if let Some(([source, target], value)) = self.edges.pop() {
                    self.builder.edge(
                        source,
                        target,
                        value.as_deref().or(self.default.as_deref()),
                    )?;
                }
            }
            Place::Graph {
                outermost: true, ..
            } => {
                self.found = true;
                self.builder.end_graph();
            }
            _ => {}
        }
        Ok(())
    }
}
