//! Answers about a petgraph graph, by its own indices. Needs the feature `petgraph`.
//!
//! Directions and weights are ignored. The holes that removals leave in a `StableGraph` are kept,
//! so an index means the same on both sides. The conversion takes O(n + m) time.
//!
//! ```
//! use arboricity::{Control, ForestMethod};
//! use petgraph::graph::UnGraph;
//!
//! let triangle = UnGraph::<(), ()>::from_edges([(0, 1), (1, 2), (2, 0)]);
//! let answer = arboricity::petgraph::forests(&triangle, ForestMethod::Exact, &Control::new())?;
//! assert_eq!((answer.value(), answer.lower_bound()), (2, 2));
//! for edge in triangle.edge_indices() {
//!     assert!(matches!(answer.forest_of()[edge.index()], Some(0 | 1)));
//! }
//! # Ok::<(), arboricity::Error>(())
//! ```

use ::petgraph::visit::{EdgeIndexable, EdgeRef, IntoEdgeReferences, NodeIndexable};

use crate::model::{Control, Epsilon, Error, Fraction, Graph, MAX_VERTICES, Result, Witness};
use crate::questions;
use crate::questions::method::{ForestMethod, OrientMethod};

/// Forests by petgraph's edge indices, and a witness by its node indices.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct IndexedForests {
    forest_of: Vec<Option<u32>>,
    value: u32,
    witness: Witness,
}

impl IndexedForests {
    /// The forest at each edge index; `None` for a loop and for an index that is not in use.
    pub fn forest_of(&self) -> &[Option<u32>] {
        &self.forest_of
    }

    /// The number of forests.
    pub fn value(&self) -> u32 {
        self.value
    }

    /// The node indices that prove [`lower_bound`](Self::lower_bound).
    pub fn witness(&self) -> &Witness {
        &self.witness
    }

    /// No partition has fewer forests than this.
    pub fn lower_bound(&self) -> u32 {
        self.witness.forest_bound()
    }

    /// Whether the witness proves that [`value`](Self::value) is the arboricity.
    pub fn is_optimal(&self) -> bool {
        self.value == self.lower_bound()
    }
}

/// An orientation by petgraph's edge indices, and a witness by its node indices.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct IndexedOrientation {
    reversed: Vec<Option<bool>>,
    value: u32,
    witness: Witness,
}

impl IndexedOrientation {
    /// At each edge index, whether the edge points from its target to its source; `None` for a loop
    /// and for an index that is not in use.
    pub fn reversed(&self) -> &[Option<bool>] {
        &self.reversed
    }

    /// The maximum indegree.
    pub fn value(&self) -> u32 {
        self.value
    }

    /// The node indices that prove [`lower_bound`](Self::lower_bound).
    pub fn witness(&self) -> &Witness {
        &self.witness
    }

    /// No orientation has a smaller maximum indegree than this.
    pub fn lower_bound(&self) -> u32 {
        self.witness.orientation_bound()
    }

    /// Whether the witness proves that [`value`](Self::value) is the pseudoarboricity.
    pub fn is_optimal(&self) -> bool {
        self.value == self.lower_bound()
    }
}

/// A dense set by petgraph's node indices, and a fractional orientation by its edge indices.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct IndexedDensest {
    shares: Vec<Option<[u32; 2]>>,
    value: Fraction,
    upper_bound: Fraction,
    witness: Witness,
}

impl IndexedDensest {
    /// The node indices of the set.
    pub fn witness(&self) -> &Witness {
        &self.witness
    }

    /// The set's edges per node.
    pub fn value(&self) -> Fraction {
        self.value
    }

    /// At each edge index, the shares of the source and the target that prove
    /// [`upper_bound`](Self::upper_bound); `None` for a loop and for an index that is not in use.
    pub fn shares(&self) -> &[Option<[u32; 2]>] {
        &self.shares
    }

    /// No set has more edges per node than this.
    pub fn upper_bound(&self) -> Fraction {
        self.upper_bound
    }

    /// Whether the shares prove that no set is denser.
    pub fn is_optimal(&self) -> bool {
        self.value == self.upper_bound
    }
}

/// A petgraph graph as one of ours, and the way back to its edge indices.
struct Converted {
    graph: Graph,
    indices: Vec<usize>,
    edge_bound: usize,
}

impl Converted {
    fn new(theirs: impl IntoEdgeReferences + NodeIndexable + EdgeIndexable) -> Result<Self> {
        let n = theirs.node_bound();
        if n > MAX_VERTICES {
            return Err(Error::TooManyVertices(n));
        }
        let links = || {
            theirs
                .edge_references()
                .filter(|edge| edge.source() != edge.target())
        };
        let vertex = |node| NodeIndexable::to_index(&theirs, node) as u32;
        let ends = || links().map(|edge| [edge.source(), edge.target()].map(vertex));
        let mut graph = Graph::simple(n, ends().collect())?;
        if graph.duplicates_merged() > 0 {
            graph = Graph::multi(n, ends().collect())?;
        }
        let indices = links().map(|edge| EdgeIndexable::to_index(&theirs, edge.id()));
        Ok(Self {
            graph,
            indices: indices.collect(),
            edge_bound: theirs.edge_bound(),
        })
    }

    /// One of `values` for each of our edges, at its own index.
    fn indexed<T: Clone>(&self, values: impl Iterator<Item = T>) -> Vec<Option<T>> {
        let mut indexed = vec![None; self.edge_bound];
        for (&index, value) in self.indices.iter().zip(values) {
            indexed[index] = Some(value);
        }
        indexed
    }
}

/// Splits the edges of a `&Graph`, `&StableGraph` or `&GraphMap` into few forests.
///
/// Every edge but a loop gets a forest. So two edges between the same nodes, in either direction,
/// are parallel edges, and a method that needs a simple graph refuses them.
///
/// ```
/// use arboricity::{Control, ForestMethod};
///
/// let both_ways = petgraph::Graph::<(), ()>::from_edges([(0, 1), (1, 0)]);
/// let answer = arboricity::petgraph::forests(&both_ways, ForestMethod::Exact, &Control::new())?;
/// assert_eq!(answer.value(), 2);
/// # Ok::<(), arboricity::Error>(())
/// ```
pub fn forests<G>(graph: G, method: ForestMethod, control: &Control) -> Result<IndexedForests>
where
    G: IntoEdgeReferences + NodeIndexable + EdgeIndexable,
{
    let converted = Converted::new(graph)?;
    let answer = questions::forests::forests(&converted.graph, method, control)?;
    Ok(IndexedForests {
        forest_of: converted.indexed(answer.partition.forest_of().iter().copied()),
        value: answer.value(),
        witness: answer.witness,
    })
}

/// Orients the edges so that the maximum indegree is small. It takes the graphs that [`forests`] takes.
///
/// ```
/// use arboricity::{Control, OrientMethod};
///
/// let inward = petgraph::Graph::<(), ()>::from_edges([(1, 0), (2, 0), (3, 0)]);
/// let answer = arboricity::petgraph::orient(&inward, OrientMethod::Exact, &Control::new())?;
/// assert!(answer.value() == 1 && answer.reversed().contains(&Some(true)));
/// # Ok::<(), arboricity::Error>(())
/// ```
pub fn orient<G>(graph: G, method: OrientMethod, control: &Control) -> Result<IndexedOrientation>
where
    G: IntoEdgeReferences + NodeIndexable + EdgeIndexable,
{
    let converted = Converted::new(graph)?;
    let answer = questions::orient::orient(&converted.graph, method, control)?;
    Ok(IndexedOrientation {
        reversed: converted.indexed(answer.orientation.reversed().iter().copied()),
        value: answer.value(),
        witness: answer.witness,
    })
}

/// Finds the nodes with the most edges per node, or with `epsilon` within a factor of 1 + ε of that.
/// It takes the graphs that [`forests`] takes.
///
/// ```
/// let edges = [(0, 1), (1, 2), (2, 0), (3, 4)];
/// let graph = petgraph::graph::UnGraph::<(), ()>::from_edges(edges);
/// let answer = arboricity::petgraph::densest(&graph, None, &arboricity::Control::new())?;
/// assert_eq!(answer.witness().vertices(), [0, 1, 2]);
/// # Ok::<(), arboricity::Error>(())
/// ```
pub fn densest<G>(graph: G, epsilon: Option<Epsilon>, control: &Control) -> Result<IndexedDensest>
where
    G: IntoEdgeReferences + NodeIndexable + EdgeIndexable,
{
    let converted = Converted::new(graph)?;
    let answer = questions::density::densest(&converted.graph, epsilon, control)?;
    Ok(IndexedDensest {
        shares: converted.indexed(
            answer
                .certificate
                .iter()
                .map(|pair| pair.map(|share| share as u32)),
        ),
        value: answer.value(),
        upper_bound: answer.upper_bound(),
        witness: answer.witness,
    })
}

#[cfg(test)]
mod tests {
    use ::petgraph::graphmap::UnGraphMap;
    use ::petgraph::stable_graph::{StableDiGraph, edge_index, node_index};

    use super::*;

    use crate::model::{Goal, Shape, Shares};
    use crate::tests::graphs::{arboricity, clique, count_forests};
    use crate::verify;

    #[test]
    fn indices_survive_loops_parallel_edges_and_removals() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..300 {
            let pairs: Vec<_> = (0..30).map(|_| (rng.u32(..7), rng.u32(..7))).collect();
            let mut theirs = StableDiGraph::<(), ()>::from_edges(pairs);
            theirs.remove_edge(edge_index(rng.usize(..30)));
            theirs.remove_node(node_index(rng.usize(..7)));
            let answer = forests(&theirs, ForestMethod::Exact, &Control::new()).unwrap();

            let (mut rows, mut classes) = (Vec::new(), Vec::new());
            for (index, &forest) in answer.forest_of().iter().enumerate() {
                let ends = theirs.edge_endpoints(edge_index(index));
                let ends = ends.filter(|(u, v)| u != v);
                assert_eq!(ends.is_some(), forest.is_some());
                rows.extend(ends.map(|(u, v)| [u.index() as u32, v.index() as u32]));
                classes.extend(forest);
            }
            let ours = Graph::multi(7, rows.clone()).unwrap();
            let fewest = arboricity(&ours);
            assert_eq!(count_forests(&ours, &classes), Ok(fewest));
            let counted = Witness::new(&ours, answer.witness().vertices().iter().copied()).unwrap();
            assert_eq!((answer.value(), counted.forest_bound()), (fewest, fewest));
            assert!(answer.is_optimal());

            let oriented = orient(&theirs, OrientMethod::Exact, &Control::new()).unwrap();
            let flags = rows.iter().zip(oriented.reversed().iter().flatten());
            let arcs: Vec<_> = flags
                .map(|(&[u, v], &back)| if back { [v, u] } else { [u, v] })
                .collect();
            assert_eq!(
                verify::orientation(&ours, &arcs),
                Ok(oriented.lower_bound())
            );
            let dense = densest(&theirs, None, &Control::new()).unwrap();
            let shares = dense
                .shares()
                .iter()
                .flatten()
                .map(|pair| pair.map(u64::from));
            let proof = Shape::Shares(Shares::Own(shares.collect()));
            let parts = (&Shape::Set(dense.witness().vertices().into()), Some(&proof));
            let found = verify::measure(&ours, &Goal::Densest.into(), parts, false).unwrap();
            assert_eq!(found.bound, Some(dense.value().into()));
            assert!(oriented.is_optimal() && dense.is_optimal());
        }
    }

    #[test]
    fn only_parallel_edges_rule_out_the_scheme() {
        let (scheme, control) = (ForestMethod::Scheme(Epsilon::default()), Control::new());
        let edges = clique(5).into_iter().map(|[u, v]| (10 * v, 10 * u));
        let simple = UnGraphMap::<u32, ()>::from_edges(edges);
        let answer = forests(&simple, scheme, &control).unwrap();
        assert_eq!(answer.forest_of().iter().flatten().count(), 10);
        let both_ways = StableDiGraph::<(), ()>::from_edges([(0, 1), (1, 0)]);
        let refused = forests(&both_ways, scheme, &control);
        assert!(matches!(refused, Err(Error::NeedsSimpleGraph(_))));
    }
}
