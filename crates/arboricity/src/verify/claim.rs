//! A whole result with its proof, checked by one call.

use super::verdict::{Amount, Verdict};
use super::{Layered, Rejection, Subgraph, backbone, density, egalitarian, loads, order, trees};
use crate::model::{Graph, Weights};

/// The ends of some edges, in any order.
type Rows<'a> = &'a [[u32; 2]];

/// What someone says about a graph. A `witness` or other proof of a bound may be left out.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Claim<'a> {
    /// `rows[i]` lies in forest `forest[i]`.
    Forests {
        /// All edges.
        rows: Rows<'a>,
        /// The forest of each row.
        forest: &'a [u32],
        /// A set with too many edges for fewer forests.
        witness: Option<&'a [u32]>,
    },
    /// `rows[i]` lies in pseudoforest `class[i]`.
    Pseudoforests {
        /// All edges.
        rows: Rows<'a>,
        /// The pseudoforest of each row.
        class: &'a [u32],
        /// A set with too many edges for fewer pseudoforests.
        witness: Option<&'a [u32]>,
    },
    /// An orientation, measured by its largest indegree.
    Orientation {
        /// All edges, each as `[tail, head]`.
        arcs: Rows<'a>,
        /// A set with too many edges for a smaller one.
        witness: Option<&'a [u32]>,
    },
    /// An orientation in which no path of owned edges leads from a vertex to one that owns two fewer.
    Egalitarian {
        /// All edges, each as `[tail, head]`.
        arcs: Rows<'a>,
        /// A set with too many edges for a smaller maximum. Without it, the checker takes one from the arcs.
        witness: Option<&'a [u32]>,
    },
    /// An orientation, measured by the most weight that a vertex owns. Of parallel edges, the i-th
    /// among the `arcs` is the i-th among the `edges`.
    WeightedOrientation {
        /// All edges, each as `[tail, head]`.
        arcs: Rows<'a>,
        /// All edges once more, in the order of their `weights`.
        edges: Rows<'a>,
        /// The weight of each of the `edges`.
        weights: &'a [f64],
        /// A set with too much weight for a smaller load.
        witness: Option<&'a [u32]>,
    },
    /// No vertex owns more edges than its capacity.
    WithinCapacities {
        /// All edges, each as `[tail, head]`.
        arcs: Rows<'a>,
        /// The capacity of each vertex.
        capacities: &'a [u32],
    },
    /// A set has more edges than capacity, so that no orientation fits.
    Infeasible {
        /// The set.
        vertices: &'a [u32],
        /// The capacity of each vertex.
        capacities: &'a [u32],
    },
    /// `rows[i]` lies in spanning tree `tree[i]`.
    SpanningTrees {
        /// The edges that are in a tree.
        rows: Rows<'a>,
        /// The tree of each row.
        tree: &'a [u32],
        /// Each vertex with its part, in a partition that allows no more trees.
        parts: Option<&'a [[u32; 2]]>,
    },
    /// `rows[i]` lies in forest `forest[i]`, one of at most `k`, measured by their weight. Of parallel edges the
    /// rows are the heaviest, unless they have `places`.
    HeaviestForests {
        /// The edges that are in a forest.
        rows: Rows<'a>,
        /// Which of the graph's edges each row is, where the result says so.
        places: Option<&'a [u32]>,
        /// The forest of each row.
        forest: &'a [u32],
        /// The most forests that are allowed.
        k: u32,
        /// The weights of the graph's edges, unless all weigh 1.
        weights: Option<&'a [f64]>,
        /// Vertices, each with the number of the first clump that holds it and the one before it, or with 0.
        clumps: Option<&'a [[u32; 2]]>,
    },
    /// `rows[i]` lies in spanning tree `tree[i]`, one of exactly `k`, measured by their weight. Of parallel edges the
    /// rows are the cheapest, unless they have `places`.
    CheapestTrees {
        /// The edges that are in a tree.
        rows: Rows<'a>,
        /// Which of the graph's edges each row is, where the result says so.
        places: Option<&'a [u32]>,
        /// The tree of each row.
        tree: &'a [u32],
        /// The number of trees.
        k: u32,
        /// The weights of the graph's edges.
        weights: &'a [f64],
        /// As for [`HeaviestForests`](Self::HeaviestForests).
        clumps: Option<&'a [[u32; 2]]>,
    },
    /// A set, measured by its edges per vertex.
    Densest {
        /// The set.
        vertices: &'a [u32],
        /// All edges, and the shares of their two ends in a fractional orientation.
        certificate: Option<(Rows<'a>, &'a [[u32; 2]])>,
    },
    /// A set, measured by its weight per vertex.
    WeightedDensest {
        /// The set.
        vertices: &'a [u32],
        /// The weights of the graph's edges.
        weights: &'a Weights,
        /// All edges, and the proportion in which each gives its weight to its two ends.
        certificate: Option<(Rows<'a>, &'a [[u64; 2]])>,
    },
    /// The density decomposition, measured by its layer 0.
    Layers {
        /// All vertices.
        vertices: &'a [Layered],
        /// The weights of the graph's edges, unless all weigh 1.
        weights: Option<&'a Weights>,
        /// All edges, and the proportion in which each gives its weight to its two ends.
        certificate: Option<(Rows<'a>, &'a [[u64; 2]])>,
        /// Whether no layer is said to split further. If one may, the certificate only bounds the maximum density.
        is_complete: bool,
    },
    /// A set, measured by its edges per vertex less one. That no set is denser has no certificate.
    FractionalArboricity {
        /// The set.
        vertices: &'a [u32],
    },
    /// An order of removal, measured by the most edges that go with one vertex.
    Peeling {
        /// All vertices.
        order: &'a [u32],
        /// How many edges lead from each of those to later ones.
        degrees: &'a [u32],
    },
}

/// Checks a result, and the bound that its proof gives.
///
/// ```
/// use arboricity::verify::{Amount, Claim, check};
/// use arboricity::{Graph, Repeats};
///
/// let triangle = Graph::from_pairs([(0, 1), (1, 2), (2, 0)], Repeats::Merge)?;
/// let claim = |forest| Claim::Forests { rows: triangle.edges(), forest, witness: Some(&[0, 1, 2]) };
/// let verdict = check(&triangle, claim(&[0, 0, 1]))?;
/// assert!(verdict.value == Amount::Count(2) && verdict.is_optimal());
/// assert!(check(&triangle, claim(&[0, 0, 0])).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn check(graph: &Graph, claim: Claim) -> Result<Verdict, Rejection> {
    let at_least = |value, witness: Option<&[u32]>, bound: fn(Subgraph) -> u32| {
        let found = witness
            .map(|vertices| super::witness(graph, vertices))
            .transpose()?;
        Ok(Verdict {
            bound: found.map(|found| Amount::Count(bound(found))),
            witness: found,
            ..Verdict::of(Amount::Count(value))
        })
    };
    match claim {
        Claim::Forests {
            rows,
            forest,
            witness,
        } => at_least(
            super::forests(graph, rows, forest)?,
            witness,
            Subgraph::forest_bound,
        ),
        Claim::Pseudoforests {
            rows,
            class,
            witness,
        } => at_least(
            super::pseudoforests(graph, rows, class)?,
            witness,
            Subgraph::orientation_bound,
        ),
        Claim::Orientation { arcs, witness } => at_least(
            super::orientation(graph, arcs)?,
            witness,
            Subgraph::orientation_bound,
        ),
        Claim::Egalitarian { arcs, witness } => {
            let value = super::orientation(graph, arcs)?;
            let fullest = egalitarian::no_improving_path(graph, arcs)?;
            at_least(
                value,
                witness.or(Some(&fullest)),
                Subgraph::orientation_bound,
            )
        }
        Claim::WeightedDensest {
            vertices,
            weights,
            certificate,
        } => density::weighted_densest(graph, vertices, weights, certificate),
        Claim::Layers {
            vertices,
            weights,
            certificate,
            is_complete,
        } => density::layers(graph, vertices, weights, certificate, is_complete),
        Claim::WeightedOrientation {
            arcs,
            edges,
            weights,
            witness,
        } => loads::weighted(graph, arcs, edges, weights, witness),
        Claim::WithinCapacities { arcs, capacities } => loads::within(graph, arcs, capacities),
        Claim::Infeasible {
            vertices,
            capacities,
        } => loads::infeasible(graph, vertices, capacities),
        Claim::SpanningTrees { rows, tree, parts } => {
            let value = Amount::Count(trees::spanning_trees(graph, rows, tree)?);
            let partition = parts
                .map(|parts| trees::listed_partition(graph, parts))
                .transpose()?;
            Ok(Verdict {
                bound: partition.map(|found| Amount::Count(found.tree_bound())),
                partition,
                ..Verdict::of(value)
            })
        }
        Claim::Densest {
            vertices,
            certificate,
        } => {
            let found = super::witness(graph, vertices)?;
            let load = certificate
                .map(|(rows, shares)| super::fractional_orientation(graph, rows, shares))
                .transpose()?;
            Ok(Verdict {
                bound: load.map(Amount::Ratio),
                witness: Some(found),
                ..Verdict::of(Amount::Ratio(found.density()))
            })
        }
        Claim::HeaviestForests {
            rows,
            places,
            forest,
            k,
            weights,
            clumps,
        } => backbone::heaviest(graph, (rows, places), forest, k, weights, clumps),
        Claim::CheapestTrees {
            rows,
            places,
            tree,
            k,
            weights,
            clumps,
        } => backbone::cheapest(graph, (rows, places), tree, k, weights, clumps),
        Claim::Peeling { order, degrees } => order::peeling(graph, order, degrees),
        Claim::FractionalArboricity { vertices } => {
            let found = super::witness(graph, vertices)?;
            Ok(Verdict {
                witness: Some(found),
                ..Verdict::of(Amount::Ratio(found.forest_density()))
            })
        }
    }
}
