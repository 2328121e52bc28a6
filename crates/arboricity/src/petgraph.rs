//! Forests of a petgraph graph, by its own edge indices. Needs the feature `petgraph`.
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

use crate::model::{Control, Error, Graph, MAX_VERTICES, Result, Witness};
use crate::questions::method::ForestMethod;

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

/// Splits the edges of a `&Graph`, `&StableGraph` or `&GraphMap` into few forests.
///
/// Every edge but a loop gets a forest. So two edges between the same nodes, in either direction,
/// are parallel edges, and a method that needs a simple graph refuses them.
pub fn forests<G>(graph: G, method: ForestMethod, control: &Control) -> Result<IndexedForests>
where
    G: IntoEdgeReferences + NodeIndexable + EdgeIndexable,
{
    let n = graph.node_bound();
    if n > MAX_VERTICES {
        return Err(Error::TooManyVertices(n));
    }
    let links = || {
        graph
            .edge_references()
            .filter(|edge| edge.source() != edge.target())
    };
    let vertex = |node| NodeIndexable::to_index(&graph, node) as u32;
    let ends = || links().map(|edge| [edge.source(), edge.target()].map(vertex));
    let mut converted = Graph::simple(n, ends().collect())?;
    if converted.duplicates_merged() > 0 {
        converted = Graph::multi(n, ends().collect())?;
    }
    let answer = crate::questions::forests::forests(&converted, method, control)?;
    let mut forest_of = vec![None; graph.edge_bound()];
    for (edge, &forest) in links().zip(answer.partition.forest_of()) {
        forest_of[EdgeIndexable::to_index(&graph, edge.id())] = Some(forest);
    }
    Ok(IndexedForests {
        forest_of,
        value: answer.value(),
        witness: answer.witness,
    })
}

#[cfg(test)]
mod tests {
    use ::petgraph::graphmap::UnGraphMap;
    use ::petgraph::stable_graph::{StableDiGraph, edge_index, node_index};

    use super::*;
    use crate::model::Epsilon;
    use crate::tests::graphs::{arboricity, clique};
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
            assert_eq!(verify::forests(&ours, &rows, &classes), Ok(fewest));
            let counted = verify::witness(&ours, answer.witness().vertices()).unwrap();
            assert_eq!((answer.value(), counted.forest_bound()), (fewest, fewest));
            assert!(answer.is_optimal());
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
