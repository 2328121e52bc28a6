//! The arboricity or pseudoarboricity of a tiny graph, by Nash-Williams's formula over all vertex sets.
//!
//! A table holds e(S) − k·|S| for every set S. Each vertex doubles it by one run of additions, which
//! the processor does eight at a time. Up to [`MOST_VERTICES`] that takes less time than a search
//! takes to set up, which counts for those who go through all graphs of one order. O(2ⁿ) time for each k.

use crate::model::{Graph, Per};

const MOST_VERTICES: usize = 12;
/// Keeps the entries within 16 bits, and the values of k few.
const MOST_EDGES: usize = 200;

/// The most edges `per` vertex, or per vertex less one, of any set, rounded up. `None` unless `graph` is tiny.
pub(crate) fn densest_ceiling(graph: &Graph, per: Per) -> Option<u32> {
    let (n, m) = (graph.vertex_count(), graph.edge_count());
    if n > MOST_VERTICES || m > MOST_EDGES {
        return None;
    }
    let mut copies = [[0i16; MOST_VERTICES]; MOST_VERTICES];
    for &[u, v] in graph.edges() {
        copies[u.max(v) as usize][u.min(v) as usize] += 1;
    }
    let spared = per.discount();
    let mut surplus = vec![0i16; 1 << n];
    let whole = m.div_ceil(n.saturating_sub(spared).max(1)) as i16;
    let suffices = |&k: &i16| {
        for (v, copies) in copies[..n].iter().enumerate() {
            let (without, with) = surplus[..2 << v].split_at_mut(1 << v);
            with[0] = -k;
            for (u, &copies) in copies[..v].iter().enumerate() {
                let (fewer, more) = with[..2 << u].split_at_mut(1 << u);
                more.iter_mut()
                    .zip(fewer)
                    .for_each(|(sum, gain)| *sum = *gain + copies);
            }
            with.iter_mut()
                .zip(without)
                .for_each(|(sum, rest)| *sum += *rest);
        }
        surplus[1..]
            .iter()
            .fold(i16::MIN, |most, &own| most.max(own))
            <= -k * spared as i16
    };
    (whole..).find(suffices).map(|k| k as u32)
}
