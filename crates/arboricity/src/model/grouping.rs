//! What a search for dense groups is told, and what it finds.

use super::graph::Lists;
use super::{Density, Error, Graph, Result, Shares, Size};
use crate::structures::NONE;

/// What a density or a load counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Counted {
    /// The edges of a graph.
    #[default]
    Edges,
    /// The sets of a hypergraph, or jobs. Each is a vertex of the graph, and the first end of an edge to each of its members.
    Sets,
    /// The triangles of a simple graph.
    Triangles,
}

impl Counted {
    /// The kind of this [`noun`](Self::noun).
    pub fn from_noun(noun: &str) -> Option<Self> {
        let all = [Self::Edges, Self::Sets, Self::Triangles];
        all.into_iter().find(|own| own.noun() == noun)
    }

    /// The word for one of them.
    pub fn noun(self) -> &'static str {
        ["edge", "set", "triangle"][self as usize]
    }
}

/// How dense groups are measured, and where they are sought. The density of a group is the weight of its edges and of its
/// vertices, over the sum of their sizes.
#[derive(Clone, Debug, PartialEq)]
pub struct Grouping {
    /// Whether a group takes only its edges along, so that later ones may share its vertices. One without edges takes
    /// the weights of its vertices.
    pub removes_edges: bool,
    /// Whether an edge of a two-mode graph weighs 1 / ln(5 + the degree of its second end), times its own weight.
    pub is_discounted: bool,
    /// The weight of each vertex, or none.
    pub vertex_weights: Vec<f64>,
    /// What each vertex counts for in the size of a group, or none where that is 1.
    pub vertex_sizes: Vec<f64>,
    /// The vertices that every group must hold. They are never taken out.
    pub seeds: Vec<u32>,
    /// The most steps from a seed to a vertex of a group.
    pub hops: u32,
}

impl Default for Grouping {
    fn default() -> Self {
        Self {
            removes_edges: false,
            is_discounted: false,
            vertex_weights: Vec::new(),
            vertex_sizes: Vec::new(),
            seeds: Vec::new(),
            hops: 1,
        }
    }
}

/// A dense group.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Group {
    /// In ascending order.
    pub vertices: Vec<u32>,
    /// The edges, or the sets, that lie inside and that no earlier group has taken.
    pub edges: usize,
    /// How many of those the density counts, or how many triangles.
    pub counted: usize,
    /// Their weight, with that of the vertices.
    pub weight: Density,
    /// The weight per size.
    pub value: Density,
    /// Nothing that was left was denser than this.
    pub bound: Option<Density>,
}

impl Group {
    /// A group whose figures are yet to be found by [`accept`](crate::verify::accept).
    pub fn unmeasured(vertices: Vec<u32>) -> Self {
        let nothing = Density::new(0, 1, 0);
        Self {
            vertices,
            edges: 0,
            counted: 0,
            weight: nothing,
            value: nothing,
            bound: None,
        }
    }

    /// The size of the group, with what is [`counted`](Self::counted) for its edges.
    pub fn size(&self) -> Size {
        Size {
            vertices: self.vertices.len(),
            edges: self.counted,
        }
    }

    /// The first of the `groups` that holds each edge of `graph`, or [`Shape::UNUSED`](super::Shape::UNUSED). The edges of a set are
    /// held together.
    pub fn of_edges(groups: &[&[u32]], graph: &Graph, counted: Counted) -> Vec<u32> {
        let numbered = (0..)
            .zip(groups)
            .flat_map(|(group, own)| own.iter().map(move |&v| [v, group]));
        let memberships = Vec::from_iter(numbered);
        let groups_of = Lists::collect(graph.vertex_count(), &memberships, |_, [v, group]| {
            Some([(v, group)])
        });
        let first = |members: &[u32]| {
            let holds_all = |group: &&u32| {
                members
                    .iter()
                    .all(|&v| groups_of[v].binary_search(group).is_ok())
            };
            let candidates = members.first().map_or(&[][..], |&v| &groups_of[v]);
            candidates.iter().find(holds_all).copied().unwrap_or(NONE)
        };
        let edges = graph.edges().iter();
        if counted != Counted::Sets {
            return edges.map(|ends| first(ends)).collect();
        }
        let members = graph.members();
        let of_set =
            Vec::from_iter((0..graph.vertex_count() as u32).map(|set| first(&members[set])));
        edges.map(|&[set, _]| of_set[set as usize]).collect()
    }
}

/// Shares that hold from one group on, in place of any earlier ones for the same edges.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sheet {
    /// The first group that they serve.
    pub group: u32,
    /// Each is an edge, a set and one of its members, or two corners of a triangle.
    pub links: Vec<[u32; 2]>,
    /// The third corner of each triangle.
    pub thirds: Vec<u32>,
    /// How each edge is split. Of a set or a triangle the second vertex takes its share, and leaves the rest to the others.
    pub shares: Shares,
}

impl Graph {
    /// Whether each vertex is the first end of an edge, if none is both a first and a second end.
    pub fn first_side(&self) -> Result<Vec<bool>> {
        let mut is_first = vec![false; self.vertex_count()];
        self.edges()
            .iter()
            .for_each(|&[u, _]| is_first[u as usize] = true);
        match self.edges().iter().find(|&&[_, v]| is_first[v as usize]) {
            Some(&[_, vertex]) => Err(Error::NotTwoMode { vertex }),
            None => Ok(is_first),
        }
    }

    /// The second ends of the edges of each first end.
    pub(crate) fn members(&self) -> Lists<u32> {
        Lists::collect(self.vertex_count(), self.edges(), |_, [set, member]| {
            Some([(set, member)])
        })
    }

    /// Whether each vertex is a set or a job, if the graph is one of those and their members.
    pub(crate) fn sets(&self) -> Result<Vec<bool>> {
        if !self.is_simple() {
            return Err(Error::BadQuestion(
                "a set or a job has each member once, so it does not go with parallel edges",
            ));
        }
        self.first_side()
    }
}
