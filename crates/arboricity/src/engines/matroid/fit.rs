//! First fit: an edge goes into the first of k forests where it closes no cycle, in O(log k) time.

use crate::model::Graph;
use crate::structures::{NONE, UnionFind};

/// The vertex sets of the trees. Those of a forest lie within those of the one before.
pub(super) struct Fit {
    /// Where the places of each vertex begin, one for each forest that it can be in.
    starts: Vec<u32>,
    trees: UnionFind,
}

impl Fit {
    /// `k` empty forests for `graph`, with at most so many `places`. Edges beyond those find no forest.
    pub fn new(graph: &Graph, k: u32, places: usize) -> Self {
        // A vertex is in no more forests than it has edges.
        let mut starts = vec![0u32; graph.vertex_count() + 1];
        for &v in graph.edges().as_flattened() {
            starts[v as usize + 1] = k.min(starts[v as usize + 1] + 1);
        }
        (1..starts.len()).for_each(|v| starts[v] = (starts[v] + starts[v - 1]).min(places as u32));
        let trees = UnionFind::new(starts[graph.vertex_count()] as usize);
        Self { starts, trees }
    }

    /// Joins the trees of both `ends` in the first forest where they are two, and gives that.
    pub fn place(&mut self, ends: [u32; 2]) -> Option<u32> {
        let [u, v] = ends.map(|end| self.starts[end as usize]..self.starts[end as usize + 1]);
        let count = u.len().min(v.len()) as u32;
        let (mut low, mut high) = (0, count);
        while low < high {
            let middle = low.midpoint(high);
            (low, high) = if self.trees.same(u.start + middle, v.start + middle) {
                (middle + 1, high)
            } else {
                (low, middle)
            };
        }
        (low < count && self.trees.union(u.start + low, v.start + low)).then_some(low)
    }
}

/// The forest of each edge, or `NONE`, if they come in this `order`.
pub(crate) fn first_fit(graph: &Graph, k: u32, order: &[u32]) -> Vec<u32> {
    let (mut fit, mut forest_of) = (
        Fit::new(graph, k, UnionFind::MAX_LEN),
        vec![NONE; graph.edge_count()],
    );
    for &edge in order {
        forest_of[edge as usize] = fit.place(graph.edges()[edge as usize]).unwrap_or(NONE);
    }
    forest_of
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::graphs::clique;
    use crate::tests::graphs::count_forests;

    #[test]
    fn first_fit_gives_forests_where_places_run_out() {
        let graph = Graph::simple(9, clique(9)).unwrap();
        let sizes = [20, 27].map(|places| {
            let mut fit = Fit::new(&graph, 3, places);
            let rows = graph
                .edges()
                .iter()
                .filter_map(|&ends| Some((ends, fit.place(ends)?)));
            let (edges, forests): (Vec<_>, Vec<_>) = rows.unzip();
            let chosen = Graph::simple(9, edges).unwrap();
            count_forests(&chosen, &forests).unwrap();
            forests.len()
        });
        assert_eq!(sizes, [6 + 5 + 3, 8 + 7 + 6]);
    }
}
