//! Finds which edge each of some pairs is, without hashing, in O(n + m + pairs) time.
//!
//! Edges and pairs are both filed under their smaller end, and one table by larger end serves each
//! vertex in turn.

use super::{Graph, Incidence, Lists, MAX_EDGES};
use crate::model::{Error, Result};
use crate::structures::NONE;

impl Graph {
    /// What [`locate`](Self::locate) gives for a pair that is no edge.
    pub const NO_EDGE: u32 = NONE;

    /// The edge that each of `pairs` is, in either direction. Among parallel edges, the i-th copy of
    /// a pair is the i-th edge. For the pairs that the graph was built from, only loops have no edge.
    ///
    /// ```
    /// use arboricity::{Graph, Repeats};
    ///
    /// let rows = [[0, 1], [1, 1], [1, 2], [1, 0]];
    /// let graph = Graph::from_pairs(rows, Repeats::Merge)?;
    /// assert_eq!(graph.locate(&rows)?, [0, Graph::NO_EDGE, 1, 0]);
    /// # Ok::<(), arboricity::Error>(())
    /// ```
    pub fn locate(&self, pairs: &[[u32; 2]]) -> Result<Vec<u32>> {
        if pairs.len() > MAX_EDGES {
            return Err(Error::TooManyEdges(pairs.len()));
        }
        let n = self.vertex_count;
        let [own, asked] = [&self.edges[..], pairs].map(|list| by_smaller_end(n, list));
        let (mut first, mut next) = (vec![NONE; n], vec![NONE; self.edges.len()]);
        let mut found = vec![NONE; pairs.len()];
        for u in 0..n as u32 {
            for &Incidence { neighbor, edge } in own[u].iter().rev() {
                let later = std::mem::replace(&mut first[neighbor as usize], edge);
                if later != NONE {
                    next[edge as usize] = later;
                }
            }
            for pair in &asked[u] {
                let edge = &mut first[pair.neighbor as usize];
                found[pair.edge as usize] = *edge;
                if !self.simple && *edge != NONE {
                    *edge = next[*edge as usize];
                }
            }
            for incidence in &own[u] {
                first[incidence.neighbor as usize] = NONE;
            }
        }
        Ok(found)
    }
}

/// Those of `pairs` that lie among `vertex_count` vertices, each under its smaller end.
pub(super) fn by_smaller_end(vertex_count: usize, pairs: &[[u32; 2]]) -> Lists<Incidence> {
    Lists::collect(vertex_count, pairs, |edge, [u, v]| {
        let neighbor = u.max(v);
        ((neighbor as usize) < vertex_count).then_some([(u.min(v), Incidence { neighbor, edge })])
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Repeats;

    #[test]
    fn a_pair_is_found_where_a_scan_finds_it() {
        let mut rng = fastrand::Rng::with_seed(3);
        for repeats in [Repeats::Merge, Repeats::Keep].repeat(100) {
            let mut draw =
                |n| -> Vec<_> { (0..20).map(|_| [rng.u32(..n), rng.u32(..n)]).collect() };
            let (graph, pairs) = (Graph::from_pairs(draw(5), repeats).unwrap(), draw(6));
            let mut left = graph.edges().to_vec();
            let scan = |&[u, v]: &[u32; 2]| {
                let at = left
                    .iter()
                    .position(|&edge| edge == [u, v] || edge == [v, u]);
                if let (Some(at), Repeats::Keep) = (at, repeats) {
                    left[at] = [NONE; 2];
                }
                at.map_or(Graph::NO_EDGE, |at| at as u32)
            };
            let expected: Vec<u32> = pairs.iter().map(scan).collect();
            assert_eq!(graph.locate(&pairs).unwrap(), expected);
        }
    }
}
