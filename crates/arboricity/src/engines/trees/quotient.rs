//! A graph as its clumps are contracted, and the forests that have been found on the way.
//!
//! Forests of the quotient, together with spanning trees of each clump, are forests of the whole graph.

use rayon::prelude::*;

use super::partition::Partition;
use crate::model::Graph;
use crate::structures::GRAIN;

pub(crate) struct Quotient {
    /// The vertex of the quotient for each one of the whole graph.
    pub clump_of: Vec<u32>,
    /// For each edge of the whole graph.
    pub forest_of: Vec<u32>,
    /// The original of each edge of the quotient, or `None` while that is the whole graph.
    originals: Option<Vec<u32>>,
}

impl Quotient {
    pub fn new(whole: &Graph) -> Self {
        Self {
            clump_of: (0..whole.vertex_count() as u32).collect(),
            forest_of: Vec::new(),
            originals: None,
        }
    }

    /// Whether nothing has been contracted yet.
    pub fn is_whole(&self) -> bool {
        self.originals.is_none()
    }

    /// Notes the forest of each edge of the quotient. Those between clumps may be overwritten later.
    pub fn keep(&mut self, forests: Vec<u32>) {
        match &self.originals {
            None => self.forest_of = forests,
            Some(originals) => {
                for (&edge, forest) in originals.iter().zip(forests) {
                    self.forest_of[edge as usize] = forest;
                }
            }
        }
    }

    /// The present quotient, `graph`, with one vertex for all that have the same leader.
    pub fn contract(&mut self, graph: &Graph, leaders: &[u32]) -> Graph {
        let Partition { part_of, count, .. } =
            Partition::numbered(leaders.len(), |v| leaders[v as usize]);
        self.clump_of
            .iter_mut()
            .for_each(|clump| *clump = part_of[*clump as usize]);
        let original = |edge: usize| self.originals.as_ref().map_or(edge as u32, |all| all[edge]);
        let crossing = |(edge, ends): (usize, &[u32; 2])| {
            let [u, v] = ends.map(|end| part_of[end as usize]);
            (u != v).then(|| ([u, v], original(edge)))
        };
        let edges = graph.edges().par_iter().enumerate().with_min_len(GRAIN);
        let (edges, originals) = edges.filter_map(crossing).unzip();
        self.originals = Some(originals);
        Graph::trusted(count, edges, false)
    }
}
