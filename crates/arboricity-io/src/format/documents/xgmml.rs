//! XGMML, as Cytoscape writes it. Vertices go by their `id`s, and pictures show their `label`s.
//!
//! The graphs that are nested in attributes, for groups and subnetworks, are part of the whole. Their
//! nodes and edges are declared once, and elsewhere only referred to.

use super::Builder;
use super::xml::{self, Attribute, Tag, Visitor};
use crate::error::Fault;

pub(crate) fn read(text: &str, builder: &mut Builder) -> Result<(), Fault> {
    let mut document = Document {
        builder,
        edges: Vec::new(),
        directed: false,
    };
    xml::walk(text, &mut document)?;
    builder.require_graph("there is no 'graph' element in this XGMML file")
}

struct Document<'a, 'b> {
    builder: &'a mut Builder<'b>,
    /// The edges that are open, with their attributes.
    edges: Vec<([u32; 2], Vec<Attribute>)>,
    /// Whether edges are directed unless they say otherwise.
    directed: bool,
}

#[derive(Clone, Copy)]
enum Place {
    Root,
    /// A nested graph or an attribute, which like a node may hold more of the graph.
    Inner,
    Node(u32),
    Edge,
}

impl Visitor for Document<'_, '_> {
    type Place = Place;

    fn open(&mut self, parent: Option<Place>, tag: &Tag) -> Result<Option<Place>, Fault> {
        Ok(Some(match (parent, tag.name()) {
            (None, b"graph") => {
                self.directed = tag.is("directed", &["1", "true"])?;
                Place::Root
            }
            (None, _) => return Ok(None),
            (_, b"node" | b"edge") if tag.get("xlink:href")?.is_some() => return Ok(None),
            (_, b"node") => {
                let label = tag.get("label")?;
                let id = tag.require(if tag.get("id")?.is_none() && label.is_some() {
                    "label"
                } else {
                    "id"
                })?;
                let vertex = self.builder.vertex(&id)?;
                self.builder.caption(vertex, &label.unwrap_or_default())?;
                Place::Node(vertex)
            }
            (Some(Place::Node(vertex)), b"graphics") => {
                self.builder.positions().point_down();
                tag.place(vertex, self.builder.positions());
                return Ok(None);
            }
            (_, b"edge") => {
                if tag
                    .get("cy:directed")?
                    .map_or(self.directed, |directed| directed == "1")
                {
                    self.builder.set_directed();
                }
                let mut end = |name| self.builder.vertex(&tag.require(name)?);
                let ends = [end("source")?, end("target")?];
                let weight = tag
                    .get("weight")?
                    .map(|weight| ("weight".to_owned(), weight.into_owned()));
                self.edges.push((ends, Vec::from_iter(weight)));
                Place::Edge
            }
            (Some(Place::Edge), b"att") => {
                if let Some(name) = tag.get("name")?.filter(|name| self.builder.wants(name))
                    && let (Some(value), Some((_, attributes))) =
                        (tag.get("value")?, self.edges.last_mut())
                {
                    attributes.push((name.into_owned(), value.into_owned()));
                }
                Place::Inner
            }
            (_, b"att" | b"graph") => Place::Inner,
            _ => return Ok(None),
        }))
    }

    fn close(&mut self, place: Place, _: &str) -> Result<(), Fault> {
        match place {
            Place::Edge => self.edges.pop().map_or(Ok(()), |(ends, attributes)| {
                self.builder.edge(ends, &attributes)
            }),
            Place::Root => self.builder.end_graph(),
            Place::Inner | Place::Node(_) => Ok(()),
        }
    }
}
