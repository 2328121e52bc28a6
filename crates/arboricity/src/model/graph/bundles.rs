//! Parallel edges as one *bundle* with a count.

use foldhash::HashMap;

use super::Graph;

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
        let (mut ends, mut counts, mut ids) = (Vec::new(), Vec::new(), HashMap::default());
        let mut of_edge = Vec::with_capacity(graph.edge_count());
        for run in graph.edges().chunk_by(|a, b| a == b) {
            let [u, v] = run[0];
            let id = *ids.entry([u.min(v), u.max(v)]).or_insert_with_key(|&pair| {
                ends.push(pair);
                counts.push(0);
                ends.len() as u32 - 1
            });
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
