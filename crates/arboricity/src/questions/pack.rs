//! The most edge-disjoint spanning trees, and the partition that rules out one more.
//!
//! By Tutte and Nash-Williams there are k such trees exactly when every partition of the vertices
//! into t parts is crossed by at least k(t − 1) edges. The sweep and the augmenting paths fill k
//! forests. An edge that cannot enter lies in a clump; if the forests do not come to span, the clumps
//! are a partition with too few crossing edges, and k falls to what that partition allows.

use crate::engines::flow::{Balance, Outcome};
use crate::engines::matroid::fill;
use crate::engines::peel::{Core, peel_whole};
use crate::model::{Control, Graph, Phase, Result};
use crate::structures::{NONE, UnionFind};
use crate::verify::{self, Amount, Claim, Rejection, Verdict};

/// Edge-disjoint spanning trees, and a vertex partition that bounds how many there could be.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Packing {
    tree_of: Vec<u32>,
    value: u32,
    partition: Partition,
}

impl Packing {
    /// What [`tree_of`](Self::tree_of) gives for an edge in no tree.
    pub const UNUSED: u32 = NONE;

    /// The number of trees.
    pub fn value(&self) -> u32 {
        self.value
    }

    /// The tree of each edge, in the graph's order, or [`UNUSED`](Self::UNUSED).
    pub fn tree_of(&self) -> &[u32] {
        &self.tree_of
    }

    /// The part of each vertex, numbered from 0.
    pub fn part_of(&self) -> &[u32] {
        &self.partition.part_of
    }

    /// The number of parts.
    pub fn part_count(&self) -> usize {
        self.partition.count
    }

    /// How many edges join different parts. It is 0 for a disconnected graph.
    pub fn crossing_edges(&self) -> usize {
        self.partition.crossing
    }

    /// ⌊crossing edges / (parts − 1)⌋: there are no more trees than this.
    pub fn upper_bound(&self) -> u32 {
        self.partition.bound()
    }

    /// Has the checker confirm this answer for `graph`, with its value and its bound.
    pub fn verify(&self, graph: &Graph) -> Result<Verdict, Rejection> {
        verify::same_length(graph.edge_count(), self.tree_of.len())?;
        let used = graph
            .edges()
            .iter()
            .zip(&self.tree_of)
            .filter(|&(_, &tree)| tree != Self::UNUSED);
        let (rows, tree): (Vec<[u32; 2]>, Vec<u32>) = used.unzip();
        let parts: Vec<[u32; 2]> = (0..)
            .zip(self.part_of())
            .map(|(vertex, &part)| [vertex, part])
            .collect();
        let claim = Claim::SpanningTrees {
            rows: &rows,
            tree: &tree,
            parts: Some(&parts),
        };
        verify::check(graph, claim)?.confirm(
            Amount::Count(self.value),
            Some(Amount::Count(self.upper_bound())),
        )
    }

    /// Whether the partition proves that there is no room for another tree.
    pub fn is_optimal(&self) -> bool {
        self.value == self.upper_bound()
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Partition {
    part_of: Vec<u32>,
    count: usize,
    crossing: usize,
}

impl Partition {
    /// Vertices share a part where `representative` gives them the same vertex.
    fn new(graph: &Graph, mut representative: impl FnMut(u32) -> u32) -> Self {
        let (mut numbers, mut count) = (vec![NONE; graph.vertex_count()], 0);
        let number = |v| {
            let number = &mut numbers[representative(v) as usize];
            if *number == NONE {
                *number = count as u32;
                count += 1;
            }
            *number
        };
        let part_of: Vec<u32> = (0..graph.vertex_count() as u32).map(number).collect();
        let crossing = graph
            .edges()
            .iter()
            .filter(|&&[u, v]| part_of[u as usize] != part_of[v as usize])
            .count();
        Self {
            part_of,
            count,
            crossing,
        }
    }

    fn bound(&self) -> u32 {
        (self.crossing / (self.count.max(2) - 1)) as u32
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
    let n = graph.vertex_count() as u32;
    let mut components = UnionFind::new(n as usize);
    let one_tree: Vec<u32> = graph
        .edges()
        .iter()
        .map(|&[u, v]| if components.union(u, v) { 0 } else { NONE })
        .collect();
    let none = |partition| Packing {
        tree_of: vec![NONE; graph.edge_count()],
        value: 0,
        partition,
    };
    let components = Partition::new(graph, |v| components.find(v));
    if n < 2 || components.count > 1 {
        return Ok(none(components));
    }
    let (peeling, remainder) = peel_whole(graph);
    let core = Core::new(&peeling, remainder, 0);
    let (loneliest, least_degree) = (peeling.order()[0], peeling.degrees()[0]);
    let mut partition = Partition::new(graph, |v| v);
    if least_degree < partition.bound() {
        partition = Partition::new(graph, |v| u32::from(v == loneliest));
    }
    loop {
        let k = partition.bound().min(wanted.unwrap_or(u32::MAX));
        control.report(Phase::Augment, k.min(1), k);
        let search = if k < 2 {
            Search::Stopped
        } else {
            spanning_trees(graph, &core, k, control)
        };
        let (tree_of, value) = match search {
            Search::Trees(tree_of) => (tree_of, k),
            Search::Sparser(sparser) => {
                partition = sparser;
                continue;
            }
            Search::Stopped if k == 0 => return Ok(none(partition)),
            Search::Stopped => (one_tree, 1),
        };
        return Ok(Packing {
            tree_of,
            value,
            partition,
        });
    }
}

/// What comes of looking for k spanning trees.
enum Search {
    /// The tree of each edge.
    Trees(Vec<u32>),
    /// A partition that allows fewer.
    Sparser(Partition),
    /// The search was stopped, or not worth starting.
    Stopped,
}

fn spanning_trees(whole: &Graph, core: &Core, k: u32, control: &Control) -> Search {
    // In k trees rooted at vertex 0, every other vertex owns k edges.
    let mut balance = Balance::new(core, k);
    if let Outcome::Stopped = balance.root(control) {
        return Search::Stopped;
    }
    let (graph, orientation) = (&core.graph, balance.orientation());
    drop(balance);
    let Some((mut forests, mut left)) = fill(graph, &orientation, k, control) else {
        return Search::Stopped;
    };
    let mut missing = k as usize * (graph.vertex_count() - 1) + left.len() - graph.edge_count();
    left.retain(|&edge| {
        let placed = missing > 0 && (0..k).any(|forest| forests.place(edge, forest));
        missing -= usize::from(placed);
        !placed
    });
    let mut clumps = UnionFind::new(graph.vertex_count());
    for edge in left {
        let [u, v] = graph.edges()[edge as usize];
        if missing == 0 || clumps.same(u, v) {
            continue;
        }
        if control.should_stop() {
            return Search::Stopped;
        }
        if forests.insert(edge) {
            missing -= 1;
            continue;
        }
        // With a vertex that has k forest edges into it, a clump is still a clump. Growing it so
        // spares a failed search for each such vertex.
        let mut grown: Vec<u32> = forests
            .clump_vertices()
            .filter(|&w| clumps.union(u, w))
            .collect();
        let adjacency = core.adjacency();
        while let Some(w) = grown.pop() {
            for step in &adjacency[w] {
                let x = step.neighbor;
                if clumps.is_alone(x)
                    && adjacency[x]
                        .iter()
                        .filter(|back| forests.holds(back.edge) && clumps.same(u, back.neighbor))
                        .take(k as usize)
                        .count()
                        == k as usize
                {
                    clumps.union(u, x);
                    grown.push(x);
                }
            }
        }
    }
    if missing == 0 {
        return Search::Trees(core.spread(&forests.into_colors(), vec![NONE; whole.edge_count()]));
    }
    let mut clump_of = vec![0; graph.vertex_count()];
    for (v, &original) in (0..).zip(&core.vertices) {
        clump_of[original as usize] = clumps.find(v);
    }
    Search::Sparser(Partition::new(whole, |v| clump_of[v as usize]))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::graphs::{clique, random_graph};

    fn checked(graph: &Graph) -> u32 {
        let packing = pack(graph, None, &Control::new()).unwrap();
        let used = graph
            .edges()
            .iter()
            .zip(packing.tree_of())
            .filter(|&(_, &tree)| tree != Packing::UNUSED);
        let (rows, trees): (Vec<[u32; 2]>, Vec<u32>) = used.unzip();
        assert_eq!(
            verify::spanning_trees(graph, &rows, &trees),
            Ok(packing.value())
        );
        assert_eq!(
            verify::partition(graph, packing.part_of())
                .unwrap()
                .tree_bound(),
            packing.value(),
            "{graph:?}"
        );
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
    fn known_values() {
        assert_eq!(
            checked(&Graph::simple(7, [clique(6), vec![[6, 0], [6, 1], [6, 2]]].concat()).unwrap()),
            3
        );
        assert_eq!(checked(&Graph::simple(40, clique(40)).unwrap()), 20);
        let torus = (0..2500).flat_map(|v| [[v, (v + 50) % 2500], [v, v / 50 * 50 + (v + 1) % 50]]);
        assert_eq!(checked(&Graph::simple(2500, torus.collect()).unwrap()), 2);
        assert!((0..3).all(|n| checked(&Graph::simple(n, vec![]).unwrap()) == 0));
    }
}
