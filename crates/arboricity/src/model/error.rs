//! What a caller can get wrong.

use crate::model::{Graph, MAX_EDGES, MAX_VERTICES};

/// The result of a call that checks its input.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Input that the library refuses.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// More than [`MAX_VERTICES`] vertices.
    #[error("{0} vertices are more than the limit of {MAX_VERTICES}")]
    TooManyVertices(usize),
    /// More than [`MAX_EDGES`] edges.
    #[error("{0} edges are more than the limit of {MAX_EDGES}")]
    TooManyEdges(usize),
    /// A vertex that the graph does not have.
    #[error("vertex {vertex} is out of range: the graph has {count} vertices, numbered from 0")]
    VertexOutOfRange {
        /// The offending index.
        vertex: u32,
        /// How many vertices the graph has.
        count: usize,
    },
    /// A forest that the partition does not have.
    #[error("forest {forest} is out of range: there are {count} forests, numbered from 0")]
    ForestOutOfRange {
        /// The offending index.
        forest: u32,
        /// How many forests there are.
        count: u32,
    },
    /// A per-edge or per-vertex list that does not fit the graph.
    #[error("expected {expected} {what}, found {found}")]
    WrongLength {
        /// What the list holds.
        what: &'static str,
        /// The length that the graph asks for.
        expected: usize,
        /// The length given.
        found: usize,
    },
    /// An ε that is not a finite number above 0.
    #[error("epsilon must be a finite number above 0, not {0}")]
    BadEpsilon(f64),
    /// An ε given to a method that has no use for it.
    #[error("epsilon belongs to the method 'scheme', not to '{0}'")]
    UnusedEpsilon(&'static str),
    /// A question that lacks a parameter, or has one that its goal has no use for.
    #[error("{0}")]
    BadQuestion(&'static str),
    /// A method name that does not exist.
    #[error("unknown method '{name}'; choose one of {}", known.join(", "))]
    UnknownMethod {
        /// The name given.
        name: String,
        /// The names that exist.
        known: &'static [&'static str],
    },
    /// A class of a would-be pseudoforest partition with two cycles in one component.
    #[error("class {class} is not a pseudoforest: a component with {} edges has more than one cycle", edges.len())]
    NotPseudoforest {
        /// The class, under the number that it was given.
        class: u32,
        /// The edges of the component.
        edges: Vec<[u32; 2]>,
    },
    /// A vertex of degree 4 or more where at most 3 is allowed.
    #[error("vertex {vertex} has more than 3 edges")]
    DegreeAboveThree {
        /// The offending vertex.
        vertex: u32,
    },
    /// A weight that is negative in a density or a load, not finite, or too large to be added to those before it.
    #[error(
        "edge {edge} has the weight {weight}; the sum of the weights must be finite, and only forests and trees take negative ones"
    )]
    BadWeight {
        /// The edge's index.
        edge: usize,
        /// Its weight.
        weight: f64,
    },
    /// A vertex that is a first and a second end, where the ends must be two sets.
    #[error(
        "the question needs a two-mode graph, in which no vertex is both a first and a second end; vertex {vertex} is"
    )]
    NotTwoMode {
        /// The offending vertex.
        vertex: u32,
    },
    /// An edge between two parts of a [`Batch`](crate::Batch).
    #[error("the edge {} -- {} joins two graphs of the batch", .0[0], .0[1])]
    EdgeAcross([u32; 2]),
    /// A job with fewer choices than copies.
    #[error("job {job} has {choices} of the {copies} different machines that it needs")]
    TooFewChoices {
        /// The job's vertex.
        job: u32,
        /// How many machines may take it.
        choices: u32,
        /// How many must.
        copies: u32,
    },
    /// More triangles than memory holds, after pruning.
    #[error("the densest part of the graph has {0} triangles, which do not fit in memory")]
    TooManyTriangles(u64),
    /// A graph on which the method for planar graphs has failed, which shows that it is not planar.
    #[error(
        "the graph is not planar, and the method 'planar' has found no answer within its bound"
    )]
    NotPlanar,
    /// A multigraph given to a method whose guarantee rests on a simple graph.
    #[error("the method '{0}' needs a simple graph, and does not take parallel edges")]
    NeedsSimpleGraph(&'static str),
}

impl Error {
    /// Its message, with any vertex under the name that `label` gives it.
    pub fn describe(&self, label: impl Fn(u32) -> String) -> String {
        match *self {
            Self::NotTwoMode { vertex } | Self::TooFewChoices { job: vertex, .. } => self
                .to_string()
                .replacen(&vertex.to_string(), &label(vertex), 1),
            _ => self.to_string(),
        }
    }

    /// Passes when `weights` has a weight for each edge of `graph`, none negative and with a finite sum.
    pub(crate) fn check_weights(graph: &Graph, weights: &[f64]) -> Result<()> {
        Self::check_weights_from(0.0, graph, weights)
    }

    /// The same for weights that are no less than the `least`.
    pub(crate) fn check_weights_from(least: f64, graph: &Graph, weights: &[f64]) -> Result<()> {
        Self::check_length("weights", graph.edge_count(), weights.len())?;
        let mut total = 0.0;
        for (edge, &weight) in weights.iter().enumerate() {
            total += weight.abs();
            if weight < least || !total.is_finite() {
                return Err(Self::BadWeight { edge, weight });
            }
        }
        Ok(())
    }

    /// Passes when a list of `what` has the `expected` length.
    pub(crate) fn check_length(what: &'static str, expected: usize, found: usize) -> Result<()> {
        if expected == found {
            Ok(())
        } else {
            Err(Self::WrongLength {
                what,
                expected,
                found,
            })
        }
    }
}
