//! GraphML. Vertices go by their `id`s.
//!
//! Each outermost `graph` is a graph, and those nested in its nodes or edges are part of it.
//! Hyperedges are refused, since leaving them out would change the answer silently.

use foldhash::HashMap;

use super::Builder;
use super::xml::{self, Attribute, Tag, Visitor};
use crate::error::Fault;
use crate::graph::positions::is_coordinate;

pub(crate) fn read(text: &str, builder: &mut Builder) -> Result<(), Fault> {
    let mut document = Document {
        builder,
        keys: HashMap::default(),
        axes: HashMap::default(),
        defaults: Vec::new(),
        name: String::new(),
        edges: Vec::new(),
    };
    xml::walk(text, &mut document)?;
    builder.require_graph("there is no 'graph' element in this GraphML file")
}

struct Document<'a, 'b> {
    builder: &'a mut Builder<'b>,
    /// The attribute's name for each key that is wanted. NetworkX declares a key for each type of value.
    keys: HashMap<String, String>,
    /// The same for the keys of coordinates.
    axes: HashMap<String, String>,
    defaults: Vec<Attribute>,
    /// The attribute of the open key or data.
    name: String,
    /// The edges that are open, with their attributes.
    edges: Vec<([u32; 2], Vec<Attribute>)>,
}

#[derive(Clone, Copy)]
enum Place {
    Root,
    WantedKey,
    Default,
    Graph {
        outermost: bool,
        directed: bool,
    },
    Node(u32),
    /// Data of this vertex, or what yEd has inside it.
    NodeData(u32),
    Coordinate(u32),
    Edge,
    WantedData,
}

impl Visitor for Document<'_, '_> {
    type Place = Place;

    fn open(&mut self, parent: Option<Place>, tag: &Tag) -> Result<Option<Place>, Fault> {
        Ok(Some(match (parent, tag.name()) {
            (None, b"graphml") => Place::Root,
            (Some(Place::Root), b"key") => {
                let id = tag.require("id")?;
                let for_edges = tag
                    .get("for")?
                    .is_none_or(|domain| domain == "edge" || domain == "all");
                self.name = tag.get("attr.name")?.as_deref().unwrap_or(&id).to_owned();
                if is_coordinate(&self.name) {
                    self.axes.insert(id.to_string(), self.name.clone());
                }
                if !self.builder.wants(&self.name) {
                    return Ok(None);
                }
                // Files give edges the data of a key that they have declared for nodes.
                let name = self
                    .keys
                    .entry(id.into_owned())
                    .or_insert(self.name.clone());
                if !for_edges {
                    return Ok(None);
                }
                name.clone_from(&self.name);
                self.builder.declare(&self.name);
                Place::WantedKey
            }
            (Some(Place::WantedKey), b"default") => Place::Default,
            (None | Some(Place::Root | Place::Node(_) | Place::Edge), b"graph") => Place::Graph {
                outermost: matches!(parent, None | Some(Place::Root)),
                directed: tag.is("edgedefault", &["directed"])?,
            },
            (Some(Place::Graph { .. }), b"node") => {
                Place::Node(self.builder.vertex(&tag.require("id")?)?)
            }
            (Some(Place::Node(vertex)), b"data") => {
                match tag
                    .get("key")
                    .unwrap_or_default()
                    .and_then(|key| self.axes.get(&*key))
                {
                    Some(name) => {
                        self.name.clone_from(name);
                        Place::Coordinate(vertex)
                    }
                    None => Place::NodeData(vertex),
                }
            }
            (Some(Place::NodeData(vertex)), b"Geometry") => {
                self.builder.positions().point_down();
                tag.place(vertex, self.builder.positions());
                return Ok(None);
            }
            (Some(Place::NodeData(vertex)), _) => Place::NodeData(vertex),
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
                self.edges.push((ends, Vec::new()));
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
            (Some(Place::Edge), b"data") if !self.keys.is_empty() => {
                let Some(name) = tag.get("key")?.and_then(|key| self.keys.get(&*key)) else {
                    return Ok(None);
                };
                self.name.clone_from(name);
                Place::WantedData
            }
            _ => return Ok(None),
        }))
    }

    fn close(&mut self, place: Place, text: &str) -> Result<(), Fault> {
        match place {
            Place::Default => self.defaults.push((self.name.clone(), text.to_owned())),
            Place::Coordinate(vertex) => self.builder.positions().offer(vertex, &self.name, text),
            Place::WantedData => {
                if let Some((_, attributes)) = self.edges.last_mut() {
                    attributes.push((self.name.clone(), text.to_owned()));
                }
            }
            Place::Edge => {
                if let Some((ends, mut attributes)) = self.edges.pop() {
                    xml::add_defaults(&mut attributes, &self.defaults);
                    self.builder.edge(ends, &attributes)?;
                }
            }
            Place::Graph {
                outermost: true, ..
            } => {
                self.builder.end_graph()?;
            }
            _ => {}
        }
        Ok(())
    }
}
