//! Why the checker turned a claim down, in words.

use std::fmt;

use super::Subgraph;
use crate::model::Density;

/// How many vertices of a cycle a message spells out.
const SHOWN: usize = 12;

/// The first fault that the checker found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rejection {
    /// An edge of the graph has no row.
    MissingEdge {
        /// Its ends.
        edge: [u32; 2],
    },
    /// A row is not an edge of the graph.
    ForeignEdge {
        /// Its ends.
        edge: [u32; 2],
    },
    /// An edge has more rows than the graph has copies of it.
    RepeatedEdge {
        /// Its ends.
        edge: [u32; 2],
    },
    /// A vertex is not in the graph.
    ForeignVertex {
        /// Its index.
        vertex: u32,
    },
    /// A forest has a cycle.
    Cycle {
        /// The forest's number.
        forest: u32,
        /// The vertices around the cycle, each once.
        vertices: Vec<u32>,
    },
    /// A component of a pseudoforest has two cycles.
    SecondCycle {
        /// The pseudoforest's number.
        pseudoforest: u32,
        /// An edge of that component.
        edge: [u32; 2],
    },
    /// A tree has too few edges to reach every vertex.
    NotSpanning {
        /// The tree's number.
        tree: u32,
        /// How many edges it lacks.
        missing: usize,
    },
    /// The two shares of an edge add up to 0, or to another sum than those of the first row.
    UnevenShares {
        /// Its ends.
        edge: [u32; 2],
    },
    /// The rows and their values differ in number.
    WrongLength {
        /// The number of rows.
        rows: usize,
        /// The number of values.
        values: usize,
    },
    /// A vertex owns more edges than its capacity.
    Overloaded {
        /// Its index.
        vertex: u32,
        /// How many it owns.
        load: u32,
        /// How many it may own.
        capacity: u32,
    },
    /// A set that is to rule out the capacities has room for its edges.
    EnoughRoom {
        /// Its size.
        set: Subgraph,
        /// The sum of its capacities.
        room: u64,
    },
    /// A weight is negative, not finite, or too large to be added to those before it.
    BadWeight {
        /// The ends of its edge.
        edge: [u32; 2],
    },
    /// A partition leaves out a vertex.
    NoPart {
        /// Its index.
        vertex: u32,
    },
    /// An order leaves out a vertex.
    Unordered {
        /// Its index.
        vertex: u32,
    },
    /// A decomposition leaves out a vertex.
    NoLayer {
        /// Its index.
        vertex: u32,
    },
    /// A decomposition, a partition or a list of clumps has two rows for a vertex.
    RepeatedVertex {
        /// Its index.
        vertex: u32,
    },
    /// A layer has no vertex, although a later one has.
    EmptyLayer {
        /// Its number.
        layer: u32,
    },
    /// A layer is at least as dense as the one before it.
    NotThinner {
        /// Its number.
        layer: u32,
    },
    /// A vertex is given another density than its layer has.
    WrongDensity {
        /// Its index.
        vertex: u32,
        /// What is stated.
        given: Density,
        /// What the checker counted.
        found: Density,
    },
    /// The shares of a vertex do not add up to its density.
    WrongLoad {
        /// Its index.
        vertex: u32,
        /// Their sum.
        load: Density,
        /// The density of its layer.
        density: Density,
    },
    /// An edge between layers gives something to its denser end.
    SharedUpward {
        /// Its ends, the denser one last.
        edge: [u32; 2],
    },
    /// The shares of a vertex have no common denominator that the checker can hold.
    TooFine {
        /// Its index.
        vertex: u32,
    },
    /// Reversing a path would make an orientation more even.
    ImprovingPath {
        /// The vertex that would hand an edge on, and the one that would take it.
        ends: [u32; 2],
        /// How many edges each of them owns.
        loads: [u32; 2],
    },
    /// A result states another value or bound than it has.
    Misstated {
        /// Which number it is.
        what: &'static str,
        /// What it states.
        given: String,
        /// What the checker found.
        found: String,
    },
}

impl Rejection {
    /// One sentence, with each vertex under the name that `label` gives it.
    pub fn describe(&self, label: impl Fn(u32) -> String) -> String {
        let ends = |&[u, v]: &[u32; 2]| format!("{} -- {}", label(u), label(v));
        match self {
            Self::MissingEdge { edge } => {
                format!("the edge {} is missing from the result", ends(edge))
            }
            Self::ForeignEdge { edge } => format!("the edge {} is not in the graph", ends(edge)),
            Self::RepeatedEdge { edge } => format!(
                "the edge {} is in the result more often than in the graph",
                ends(edge)
            ),
            Self::ForeignVertex { vertex } => {
                format!("the vertex {} is not in the graph", label(*vertex))
            }
            Self::Cycle { forest, vertices } => {
                let mut names: Vec<String> =
                    vertices.iter().take(SHOWN).map(|&v| label(v)).collect();
                if vertices.len() > SHOWN {
                    names.push(format!("({} more)", vertices.len() - SHOWN));
                }
                names.extend(vertices.first().map(|&v| label(v)));
                format!("forest {forest} has a cycle: {}", names.join(" -- "))
            }
            Self::SecondCycle { pseudoforest, edge } => {
                format!(
                    "pseudoforest {pseudoforest} has two cycles in the component of the edge {}",
                    ends(edge)
                )
            }
            Self::NotSpanning { tree, missing } => {
                format!("tree {tree} does not span the graph: it is short of edges by {missing}")
            }
            Self::UnevenShares { edge } => format!(
                "the shares of the edge {} do not add up to one whole edge",
                ends(edge)
            ),
            Self::Overloaded {
                vertex,
                load,
                capacity,
            } => format!(
                "vertex {} has indegree {load} and capacity {capacity}",
                label(*vertex)
            ),
            Self::EnoughRoom { set, room } => {
                let vertices = if set.vertices == 1 {
                    "vertex"
                } else {
                    "vertices"
                };
                let edges = if set.edges == 1 { "edge" } else { "edges" };
                format!(
                    "{} {vertices} span {} {edges} and have room for {room}",
                    set.vertices, set.edges
                )
            }
            Self::BadWeight { edge } => format!(
                "the weight of the edge {} is negative or too large",
                ends(edge)
            ),
            Self::NoPart { vertex } => {
                format!("vertex {} is in no part of the witness", label(*vertex))
            }
            Self::Unordered { vertex } => format!("vertex {} is not in the order", label(*vertex)),
            Self::NoLayer { vertex } => format!("vertex {} is in no layer", label(*vertex)),
            Self::RepeatedVertex { vertex } => format!("vertex {} has two rows", label(*vertex)),
            Self::EmptyLayer { layer } => format!("layer {layer} is empty, and a later one is not"),
            Self::NotThinner { layer } => {
                format!("layer {layer} is no less dense than the one before it")
            }
            Self::WrongDensity {
                vertex,
                given,
                found,
            } => format!(
                "the density of vertex {} is given as {given}, but its layer has {found}",
                label(*vertex)
            ),
            Self::WrongLoad {
                vertex,
                load,
                density,
            } => format!(
                "the shares of vertex {} add up to {load}, and not to its density {density}",
                label(*vertex)
            ),
            Self::SharedUpward { edge } => format!(
                "the edge {} gives a share to {}, which is in the denser layer",
                ends(edge),
                label(edge[1])
            ),
            Self::TooFine { vertex } => format!(
                "the shares of vertex {} are too fine to be added exactly in 64 bits",
                label(*vertex)
            ),
            Self::ImprovingPath {
                ends: [from, to],
                loads: [more, fewer],
            } => format!(
                "vertex {} takes {more} edges, and reversing a path would hand one to vertex {}, which takes {fewer}",
                label(*from),
                label(*to)
            ),
            Self::Misstated { what, given, found } => {
                format!("the {what} is given as {given}, but is {found}")
            }
            Self::WrongLength { rows, values } => format!("{rows} rows come with {values} values"),
        }
    }
}

impl fmt::Display for Rejection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.describe(|v| v.to_string()))
    }
}

impl std::error::Error for Rejection {}
