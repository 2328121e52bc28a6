//! Parallel edges as one *bundle* with a count.

use foldhash::HashMap;

use super::Graph;
use crate::structures::NONE;

/// The bundles of a multigraph, in the order of their first edges.
pub(crate) struct Bundles {
    /// The ends of each, the lesser first.
    pub ends: Vec<[u32; 2]>,
    pub counts: Vec<u32>,
    /// The bundle of each edge.
    pub of_edge: Vec<u32>,
}

impl Bundles {
    /// Those of `graph`, unless it is simple or they are more than the `most`.
    pub fn new(graph: &Graph, most: usize) -> Option<Self> {
        if graph.is_simple() {
            return None;
        }
        let edges = graph.edges();
        if !edges.is_sorted_by_key(|&[u, v]| u.max(v)) {
            let mut ids = HashMap::default();
            return Self::numbered(edges, most, |pair, next| *ids.entry(pair).or_insert(next));
        }
        // So a core lists its edges. Only the latest bundle at the lesser end can then be the same.
        let mut latest = vec![[NONE; 2]; graph.vertex_count()];
        Self::numbered(edges, most, |[u, v], next| {
            let latest = &mut latest[u as usize];
            if latest[0] != v {
                *latest = [v, next];
            }
            latest[1]
        })
    }

    /// `id_of` gives the number of a pair, which for a new one is the next number, its second argument.
    fn numbered(
        edges: &[[u32; 2]],
        most: usize,
        mut id_of: impl FnMut([u32; 2], u32) -> u32,
    ) -> Option<Self> {
        let (mut ends, mut counts) = (Vec::new(), Vec::new());
        let mut of_edge = Vec::with_capacity(edges.len());
        for run in edges.chunk_by(|a, b| a == b) {
            let [u, v] = run[0];
            let pair = [u.min(v), u.max(v)];
            let id = id_of(pair, ends.len() as u32);
            if id as usize == ends.len() {
                ends.push(pair);
                counts.push(0);
            }
            if ends.len() > most {
                return None;
            }
            counts[id as usize] += run.len() as u32;
            of_edge.resize(of_edge.len() + run.len(), id);
        }
        Some(Self {
            ends,
            counts,
            of_edge,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_edge_is_in_the_one_bundle_of_its_ends_in_any_order() {
        let mut rng = fastrand::Rng::with_seed(1);
        for is_sorted in [false, true].repeat(50) {
            let mut edges = Vec::from_iter((0..60).map(|_| [rng.u32(..7), rng.u32(..7)]));
            edges.sort_by_key(|&[u, v]| is_sorted.then_some(u.max(v)));
            let graph = Graph::multi(7, edges).unwrap();
            let bundles = Bundles::new(&graph, usize::MAX).unwrap();
            let pairs = Vec::from_iter(graph.edges().iter().map(|&[u, v]| [u.min(v), u.max(v)]));
            for (pair, &id) in pairs.iter().zip(&bundles.of_edge) {
                let copies = pairs.iter().filter(|other| *other == pair).count();
                assert_eq!(
                    (
                        &bundles.ends[id as usize],
                        bundles.counts[id as usize] as usize
                    ),
                    (pair, copies)
                );
            }
            assert!(Bundles::new(&graph, bundles.ends.len() - 1).is_none());
        }
    }
}
