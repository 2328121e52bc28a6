//! Graphs that are given as nodes and links.
//!
//! Links name nodes by `id`, or by position where the ids do not fit them.

use std::borrow::Cow;

use super::super::Builder;
use super::super::naming::{self, Declared};
use super::value::{Document, Object, Value, array, end_id, object, pick, record};
use crate::error::{Fault, quote};
use crate::graph::positions::{Positions, is_coordinate};
use crate::graph::{Edges, merge_mirrors};
use crate::names::{self, Name};

/// How many keys of a record may be those of the ends.
const MAX_KEYS: usize = 256;
const ID: [&str; 4] = ["id", "key", "name", "label"];

/// The keys of the ends, if `fields` have some whose names leave no doubt: `source` and `target`, `subject` and
/// `object`, `station1` and `station2`.
pub(super) fn end_keys(fields: &Object) -> Option<[String; 2]> {
    let names: Vec<Name> = fields
        .iter()
        .take(MAX_KEYS)
        .map(|(key, _)| Name::new(key))
        .collect();
    let pair = names::pairs(&names)
        .into_iter()
        .find(names::Pair::is_strong)?;
    Some(pair.ends.map(|end| fields[end].0.clone()))
}

pub(super) struct Link<'a> {
    ends: [Value<'a>; 2],
    /// Those that may be wanted.
    attributes: Object<'a>,
}

impl<'a> Link<'a> {
    fn new(ends: [Value<'a>; 2], mut attributes: Object<'a>, builder: &Builder) -> Self {
        attributes.retain(|(key, value)| builder.wants(key) && value.get() != "null");
        attributes.reverse();
        attributes.shrink_to_fit();
        Self { ends, attributes }
    }

    /// An object with the ends under these `keys` or under others, or an array of both ends and a value.
    pub fn read(
        document: Document<'a>,
        link: Value<'a>,
        keys: &mut [String; 2],
        builder: &Builder,
    ) -> Result<Self, Fault> {
        let (ends, attributes) = if let Some(mut fields) = record(link) {
            if keys.iter().any(|key| pick(&fields, &[key]).is_none()) {
                *keys = end_keys(&fields).unwrap_or_default();
            }
            let ends = keys.each_ref().map(|key| pick(&fields, &[key]));
            fields.retain(|(key, _)| !keys.contains(key));
            (ends, fields)
        } else {
            let items = array(link).unwrap_or_default();
            let name = builder
                .request
                .wanted
                .names()
                .first()
                .copied()
                .unwrap_or_default();
            let attributes = match items.get(2..).unwrap_or_default() {
                [] => Vec::new(),
                // Which of several values is a result's class is for the user to say, by position.
                values @ [_, _, ..] if builder.request.is_result() => (3u32..)
                    .map(|place| place.to_string())
                    .zip(values.iter().copied())
                    .collect(),
                &[third, ..] => object(third).unwrap_or_else(|| vec![(name.to_owned(), third)]),
            };
            ([items.first().copied(), items.get(1).copied()], attributes)
        };
        match ends.map(|end| end_id(end?)) {
            [Some(source), Some(target)] => Ok(Self::new([source, target], attributes, builder)),
            _ => Err(document.expected("a link with a \"source\" and a \"target\"", link)),
        }
    }
}

/// Offers the coordinates of a `node`. Cytoscape.js has those of a screen, in an object of their own.
fn place(node: Value, vertex: u32, positions: &mut Positions) {
    for (name, value) in record(node)
        .unwrap_or_default()
        .iter()
        .filter(|(name, _)| is_coordinate(name))
    {
        match object(value) {
            Some(axes) => {
                positions.point_down();
                axes.iter()
                    .for_each(|(name, value)| positions.offer(vertex, name, value.get()));
            }
            None => positions.offer(vertex, name, value.get().trim_matches('"')),
        }
    }
}

fn id(node: Value<'_>) -> Option<Value<'_>> {
    record(node).map_or(Some(node), |node| pick(&node, &ID))
}

/// The links of NetworkX's `adjacency`, which has a list of neighbours for each of the `nodes`.
/// Unless the graph is directed, each edge is in two lists and counts once.
pub(super) fn adjacency<'a>(
    document: Document<'a>,
    nodes: &[Value<'a>],
    lists: Value<'a>,
    directed: bool,
    builder: &Builder,
) -> Result<Vec<Link<'a>>, Fault> {
    let (all, mut links) = (document.array(lists)?, Vec::new());
    if all.len() != nodes.len() {
        return Err(document.expected("a list of neighbours for each node", lists));
    }
    let id = |node| id(node).ok_or_else(|| document.expected("a node with an \"id\"", node));
    for (&node, list) in nodes.iter().zip(all) {
        let source = id(node)?;
        for neighbor in document.array(list)? {
            links.push(Link::new(
                [source, id(neighbor)?],
                object(neighbor).unwrap_or_default(),
                builder,
            ));
        }
    }
    if directed {
        return Ok(links);
    }
    // The values carry each link's position through the merging.
    let (mut numbers, mut entries) = (foldhash::HashMap::default(), Edges::default());
    for (position, link) in links.iter().enumerate() {
        let mut number = |end| {
            let next = numbers.len() as u32;
            Ok::<_, Fault>(*numbers.entry(document.text_of(end)?).or_insert(next))
        };
        entries
            .ends
            .push([number(link.ends[0])?, number(link.ends[1])?]);
        entries.values.push(position as f64);
    }
    merge_mirrors(&mut entries);
    let mut kept = entries.values.into_iter().peekable();
    let links = links.into_iter().enumerate();
    Ok(links
        .filter_map(|(position, link)| kept.next_if_eq(&(position as f64)).map(|_| link))
        .collect())
}

pub(super) fn build<'a>(
    document: Document<'a>,
    nodes: &[Value<'a>],
    links: Vec<Link<'a>>,
    builder: &mut Builder,
) -> Result<(), Fault> {
    let ids: Vec<Option<Value>> = nodes.iter().copied().map(id).collect();
    let names = ids
        .iter()
        .map(|id| id.map(|id| document.text_of(id)).transpose());
    let names: Vec<Option<Cow<str>>> = names.collect::<Result<_, _>>()?;

    let position = |end: Value<'a>| {
        let number = document
            .text_of(end)
            .ok()
            .filter(|_| !end.get().starts_with('"'))?;
        number
            .parse::<u32>()
            .ok()
            .filter(|&at| (at as usize) < nodes.len())
    };
    let ends = || links.iter().flat_map(|link| link.ends);
    let by_position = ends().all(|end| position(end).is_some()) && {
        let declared: foldhash::HashSet<&str> =
            names.iter().flatten().map(|name| &**name).collect();
        !ends().all(|end| {
            document
                .text_of(end)
                .is_ok_and(|name| declared.contains(&*name))
        })
    };
    if by_position {
        builder.note("links name their ends by position in the list of nodes".to_owned());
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
        (0..)
            .zip(nodes)
            .for_each(|(vertex, node)| place(node, vertex, builder.positions()));
    } else {
        let mut is_string = Vec::new();
        for ((node, id), name) in nodes.iter().zip(ids).zip(names) {
            let (id, name) = id
                .zip(name)
                .ok_or_else(|| document.expected("a node with an \"id\"", node))?;
            let (vertex, string) = (builder.vertex(&name)? as usize, id.get().starts_with('"'));
            place(node, vertex as u32, builder.positions());
            is_string.resize(is_string.len().max(vertex + 1), string);
            if is_string[vertex] != string {
                let message = format!(
                    "the id {} is used both with quotes and without, and labels are text; rename one",
                    quote(&*name)
                );
                return Err(document.blame(Fault::new(message), id));
            }
        }
    }

    let (declared, mut undeclared) = (builder.vertex_count(), None);
    for Link {
        ends: [source, target],
        attributes,
    } in links
    {
        let mut vertex = |end| match by_position.then(|| position(end)).flatten() {
            Some(at) => Ok(at),
            None => {
                let vertex = builder.vertex(&document.text_of(end)?)?;
                undeclared = undeclared.or((vertex as usize >= declared).then_some(end));
                Ok::<_, Fault>(vertex)
            }
        };
        let ends = [vertex(source)?, vertex(target)?];
        let texts = attributes
            .iter()
            .map(|(key, value)| Ok((key, document.text_of(value)?)));
        let texts: Vec<_> = texts.collect::<Result<_, Fault>>()?;
        builder
            .edge(ends, &texts)
            .map_err(|fault| document.blame(fault, source))?;
    }
    if let Some(first) = undeclared.filter(|_| !nodes.is_empty()) {
        builder.note(format!(
            "links name vertices that are not among the nodes, such as {}, and these were added: {}",
            quote(&*document.text_of(first)?),
            builder.vertex_count() - declared
        ));
    }
    builder.end_graph()
}
