//! GEXF, versions 1.0 to 1.3. Vertices go by their `id`s, and pictures show their `label`s.
//!
//! Nested nodes are vertices like any other, and a dynamic graph is the union over all times.

use foldhash::HashMap;

use super::Builder;
use super::xml::{self, Attribute, Tag, Visitor};
use crate::error::Fault;
use crate::graph::positions::is_coordinate;

pub(crate) fn read(text: &str, builder: &mut Builder) -> Result<(), Fault> {
    builder.weigh_one_by_default();
    let mut document = Document {
        builder,
        titles: HashMap::default(),
        axes: HashMap::default(),
        title: String::new(),
        defaults: Vec::new(),
        ends: [0; 2],
        attributes: Vec::new(),
        directed: false,
    };
    xml::walk(text, &mut document)?;
    builder.require_graph("there is no 'graph' element in this GEXF file")
}

struct Document<'a, 'b> {
    builder: &'a mut Builder<'b>,
    /// The title for each id of an edge attribute.
    titles: HashMap<String, String>,
    /// The same for the coordinates among the attributes of nodes.
    axes: HashMap<String, String>,
    /// The title of the open declaration.
    title: String,
    defaults: Vec<Attribute>,
    /// The open edge, and its attributes.
    ends: [u32; 2],
    attributes: Vec<Attribute>,
    /// Whether edges are directed unless they say otherwise.
    directed: bool,
}

#[derive(Clone, Copy)]
enum Place {
    Root,
    Graph,
    NodeAttributes,
    EdgeAttributes,
    WantedAttribute,
    Default,
    /// `nodes` or `edges`, which nest in the nodes of a hierarchical graph.
    Container,
    Node(u32),
    NodeValues(u32),
    Edge,
    Values,
}

/// Which of the `titles` the value in a `tag` belongs to.
fn title_of<'a>(
    tag: &Tag,
    titles: &'a HashMap<String, String>,
) -> Result<Option<&'a String>, Fault> {
    // Version 1.0 says `id` where later ones say `for`.
    Ok(tag
        .get("for")?
        .or(tag.get("id")?)
        .and_then(|id| titles.get(&*id)))
}

impl Visitor for Document<'_, '_> {
    type Place = Place;

    fn open(&mut self, parent: Option<Place>, tag: &Tag) -> Result<Option<Place>, Fault> {
        Ok(Some(match (parent, tag.name()) {
            (None, b"gexf") => Place::Root,
            (Some(Place::Root), b"graph") => {
                self.directed = tag.is("defaultedgetype", &["directed"])?;
                self.titles.clear();
                self.axes.clear();
                self.defaults.clear();
                Place::Graph
            }
            (Some(Place::Graph), b"attributes") if tag.is("class", &["edge"])? => {
                Place::EdgeAttributes
            }
            (Some(Place::Graph), b"attributes") => Place::NodeAttributes,
            (Some(Place::NodeAttributes), b"attribute") => {
                if let (Ok(Some(id)), Ok(Some(title))) = (tag.get("id"), tag.get("title"))
                    && is_coordinate(&title)
                {
                    self.axes.insert(id.into_owned(), title.into_owned());
                }
                return Ok(None);
            }
            (Some(Place::Node(vertex)), b"attvalues") if !self.axes.is_empty() => {
                Place::NodeValues(vertex)
            }
            (Some(Place::NodeValues(vertex)), b"attvalue") => {
                if let (Ok(Some(title)), Ok(Some(value))) =
                    (title_of(tag, &self.axes), tag.get("value"))
                {
                    self.builder.positions().offer(vertex, title, &value);
                }
                return Ok(None);
            }
            (Some(Place::EdgeAttributes), b"attribute") => {
                let id = tag.require("id")?;
                self.title = tag.get("title")?.as_deref().unwrap_or(&id).to_owned();
                if !self.builder.wants(&self.title) {
                    return Ok(None);
                }
                self.titles.insert(id.into_owned(), self.title.clone());
                Place::WantedAttribute
            }
            (Some(Place::WantedAttribute), b"default") => Place::Default,
            (Some(Place::Graph | Place::Container | Place::Node(_)), b"nodes" | b"edges") => {
                Place::Container
            }
            (Some(Place::Graph | Place::Container | Place::Node(_)), b"node") => {
                let vertex = self.builder.vertex(&tag.require("id")?)?;
                // A label that cannot be decoded costs the captions, and not the graph.
                let label = tag.get("label").unwrap_or_default();
                self.builder.caption(vertex, &label.unwrap_or_default())?;
                Place::Node(vertex)
            }
            (Some(Place::Node(vertex)), b"position") => {
                tag.place(vertex, self.builder.positions());
                return Ok(None);
            }
            (Some(Place::Graph | Place::Container | Place::Node(_)), b"edge") => {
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
                self.attributes.clear();
                if self.builder.wants("weight")
                    && let Some(weight) = tag.get("weight")?
                {
                    self.attributes
                        .push(("weight".to_owned(), weight.into_owned()));
                }
                Place::Edge
            }
            (Some(Place::Edge), b"attvalues") if !self.titles.is_empty() => Place::Values,
            (Some(Place::Values), b"attvalue") => {
                if let Some(title) = title_of(tag, &self.titles)? {
                    self.attributes
                        .push((title.clone(), tag.require("value")?.into_owned()));
                }
                return Ok(None);
            }
            _ => return Ok(None),
        }))
    }

    fn close(&mut self, place: Place, text: &str) -> Result<(), Fault> {
        match place {
            Place::Default => self.defaults.push((self.title.clone(), text.to_owned())),
            Place::Edge => {
                xml::add_defaults(&mut self.attributes, &self.defaults);
                self.builder.edge(self.ends, &self.attributes)?;
            }
            Place::Graph => {
                self.builder.end_graph()?;
            }
            _ => {}
        }
        Ok(())
    }
}
