//! The most edge-disjoint spanning trees, and the partition that rules out one more.
//!
//! By Tutte and Nash-Williams there are k such trees exactly when every partition of the vertices
//! into t parts is crossed by at least k(t − 1) edges. The search starts from the least bound that the degrees
//! give, and fills k forests. An edge that cannot enter lies in a clump; if the forests do not come to
//! span, the clumps are a partition with too few crossing edges, and k falls to what that allows.

use super::forests;
use crate::engines::trees::{Partition, Search, first_tree};
use crate::model::{Amount, Answer, Bounds, Control, Goal, Graph, Result, Shape, Size};
use crate::structures::NONE;
use crate::verify::{self, Claim, Rejection, Verdict};

/// Edge-disjoint spanning trees, and a vertex partition that bounds how many there could be.
#[derive(Clone, Debug, PartialEq)]
pub struct Packing(pub(super) Answer);

impl Packing {
    /// What [`tree_of`](Self::tree_of) gives for an edge in no tree.
    pub const UNUSED: u32 = Shape::UNUSED;

    fn new(tree_of: Vec<u32>, value: u32, partition: Partition) -> Self {
        let (vertices, edges) = (partition.count, partition.crossing);
        let bounds = Bounds::new(
            value,
            Some(partition.bound()),
            Some(Size { vertices, edges }),
        );
        let proof = Some(Shape::Partition(partition.part_of));
        Self(Answer::new(
            Goal::Trees,
            Shape::Classes(tree_of),
            proof,
            bounds,
        ))
    }

    /// The number of trees.
    pub fn value(&self) -> u32 {
        self.0.bounds.value.count()
    }

    /// The tree of each edge, in the graph's order, or [`UNUSED`](Self::UNUSED).
    pub fn tree_of(&self) -> &[u32] {
        self.0.solution.numbers()
    }

    /// The part of each vertex, numbered from 0.
    pub fn part_of(&self) -> &[u32] {
        self.0.proof.as_ref().map_or(&[], Shape::numbers)
    }

    /// ⌊edges between parts / (parts − 1)⌋: there are no more trees than this.
    pub fn upper_bound(&self) -> u32 {
        self.0.bounds.bound.map_or(0, Amount::count)
    }

    /// Has the checker confirm this answer for `graph`, with its value and its bound.
    pub fn verify(&self, graph: &Graph) -> Result<Verdict, Rejection> {
        verify::check(graph, &self.0)
    }

    /// Lends this answer as a [`Claim`], such as a picture takes.
    pub fn with_claim<T>(&self, _: &Graph, take: impl FnOnce(Claim) -> T) -> Result<T, Rejection> {
        Ok(take(Claim::Answer(&self.0)))
    }

    /// Whether the partition proves that there is no room for another tree.
    pub fn is_optimal(&self) -> bool {
        self.0.bounds.is_optimal()
    }
}

/// Packs as many edge-disjoint spanning trees as there are, or at most `wanted`.
///
/// A graph that is disconnected or has fewer than two vertices has none. A stopped search gives one
/// tree, and the best partition so far.
///
/// ```
/// use arboricity::{Control, Graph, Repeats, pack};
///
/// let k4 = Graph::from_pairs([(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)], Repeats::Merge)?;
/// let answer = pack(&k4, None, &Control::new())?;
/// assert!(answer.value() == 2 && answer.is_optimal());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn pack(graph: &Graph, wanted: Option<u32>, control: &Control) -> Result<Packing> {
    graph.require_no_loops()?;
    let mut search = Search::new(graph, wanted.unwrap_or(u32::MAX), forests::within, control);
    if let Some(tree_of) = search.run() {
        return Ok(Packing::new(tree_of, search.goal(), search.partition));
    }
    let (tree_of, components) = first_tree(graph);
    if graph.vertex_count() < 2 || components.count > 1 {
        search.partition = components;
    }
    let value = search.goal().min(1);
    let tree_of = if value == 0 {
        vec![NONE; tree_of.len()]
    } else {
        tree_of
    };
    Ok(Packing::new(tree_of, value, search.partition))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::graphs::{clique, random_graph, torus};

    fn checked(graph: &Graph) -> u32 {
        let packing = pack(graph, None, &Control::new()).unwrap();
        assert!(packing.verify(graph).unwrap().is_optimal(), "{graph:?}");
        assert_eq!(
            pack(graph, Some(2), &Control::new()).unwrap().value(),
            packing.value().min(2)
        );
        packing.value()
    }

    #[test]
    fn agrees_with_brute_force_over_partitions() {
        let mut rng = fastrand::Rng::with_seed(1);
        for round in 0..1500 {
            let (n, draws) = (rng.u32(2..=5), rng.usize(..30));
            let graph = random_graph(&mut rng, n, draws, round % 2 == 0);
            let bound = |code: u32| {
                let part = |v: u32| code / n.pow(v) % n;
                let parts = (0..n).filter(|&p| (0..n).any(|v| part(v) == p)).count();
                graph
                    .edges()
                    .iter()
                    .filter(|&&[u, v]| part(u) != part(v))
                    .count()
                    .checked_div(parts - 1)
            };
            assert_eq!(
                Some(checked(&graph) as usize),
                (0..n.pow(n - 1)).filter_map(bound).min()
            );
        }
    }

    #[test]
    fn clusters_with_few_edges_between_them_are_proved() {
        let mut rng = fastrand::Rng::with_seed(2);
        for _ in 0..3000 {
            let (clusters, size) = (rng.u32(1..6), rng.u32(2..9));
            let n = clusters * size;
            let mut edges: Vec<_> = (0..rng.u32(..8 * clusters))
                .map(|_| [rng.u32(..n), rng.u32(..n)])
                .collect();
            for v in (0..rng.u32(2..7) * n).map(|draw| draw % n) {
                edges.push([v, v / size * size + rng.u32(..size)]);
            }
            checked(&Graph::multi(n as usize, edges).unwrap());
        }
    }

    #[test]
    fn thick_bundles_are_proved() {
        let mut rng = fastrand::Rng::with_seed(3);
        let mut thick = 0;
        for _ in 0..1000 {
            let (n, most) = (rng.u32(2..12), rng.usize(10..80));
            let bundle = |_| vec![[rng.u32(..n), rng.u32(..n)]; rng.usize(1..most)];
            let edges = (0..3 * n).flat_map(bundle).collect();
            thick += usize::from(checked(&Graph::multi(n as usize, edges).unwrap()) >= 16);
        }
        assert!(thick > 500, "{thick}");
    }

    #[test]
    fn known_values() {
        assert_eq!(
            checked(&Graph::simple(7, [clique(6), vec![[6, 0], [6, 1], [6, 2]]].concat()).unwrap()),
            3
        );
        assert_eq!(checked(&Graph::simple(40, clique(40)).unwrap()), 20);
        assert_eq!(checked(&Graph::simple(2500, torus(50)).unwrap()), 2);
        assert!((0..3).all(|n| checked(&Graph::simple(n, vec![]).unwrap()) == 0));
    }
}
