//! A direction for every edge.

use crate::model::Graph;

/// A direction for every edge of a graph. The head of an edge owns it.
///
/// Methods that take a graph expect the one that the orientation was made for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Orientation {
    pub(crate) reversed: Vec<bool>,
}

impl Orientation {
    /// Edge `[u, v]` points from `u` to `v`, or from `v` to `u` where its flag is set.
    pub fn from_reversed(reversed: Vec<bool>) -> Self {
        Self { reversed }
    }

    /// For each edge, whether it points from its second end to its first.
    pub fn reversed(&self) -> &[bool] {
        &self.reversed
    }

    /// Each edge as `[tail, head]`, in the graph's order.
    pub fn arcs<'a>(&'a self, graph: &'a Graph) -> impl ExactSizeIterator<Item = [u32; 2]> + 'a {
        let arc =
            |(ends, &back): (&[u32; 2], &bool)| [ends[usize::from(back)], ends[usize::from(!back)]];
        graph.edges().iter().zip(&self.reversed).map(arc)
    }

    /// How many edges each vertex owns.
    pub fn indegrees(&self, graph: &Graph) -> Vec<u32> {
        let mut indegrees = vec![0; graph.vertex_count()];
        for [_, head] in self.arcs(graph) {
            indegrees[head as usize] += 1;
        }
        indegrees
    }

    /// The most edges that one vertex owns.
    pub fn max_indegree(&self, graph: &Graph) -> u32 {
        self.indegrees(graph).into_iter().max().unwrap_or(0)
    }
}
