//! A quick bound on the spanning trees of a graph with counts: a set of vertices of small degree, such as a chain.
//!
//! Each tree has an edge for every vertex of a set that is not all. The degrees alone often give a k at which the graph
//! is only just full, and there the searches for room are longest.

use crate::model::Graph;
use crate::model::graph::{Adjacency, Bundles, mask};
use crate::structures::UnionFind;

/// A mask of vertices that together touch fewer than `k` edges each, if one is found. The vertices arrive by rising
/// degree, and of the components that they form on the way it is the thinnest.
pub(super) fn thinnest(n: usize, bundles: &Bundles, k: u32) -> Option<Vec<bool>> {
    let adjacency = Adjacency::new(&Graph::trusted(n, bundles.ends.clone(), true));
    let count = |bundle: u32| u64::from(bundles.counts[bundle as usize]);
    // For each component its edges and its vertices.
    let single = |v| {
        [
            adjacency[v]
                .iter()
                .map(|incidence| count(incidence.edge))
                .sum(),
            1,
        ]
    };
    let mut sizes: Vec<[u64; 2]> = (0..n as u32).map(single).collect();
    let mut order: Vec<u32> = (0..n as u32).collect();
    order.sort_by_key(|&v| sizes[v as usize][0]);
    let (mut components, mut has_arrived) = (UnionFind::new(n), vec![false; n]);
    let (mut least, mut last) = (u64::from(k), None);
    for (at, &v) in order[..n - 1].iter().enumerate() {
        has_arrived[v as usize] = true;
        let mut own = sizes[v as usize];
        for incidence in adjacency[v]
            .iter()
            .filter(|incidence| has_arrived[incidence.neighbor as usize])
        {
            let other = sizes[components.find(incidence.neighbor) as usize];
            if components.union(v, incidence.neighbor) {
                own = [own[0] + other[0], own[1] + other[1]];
            }
            own[0] -= count(incidence.edge);
        }
        sizes[components.find(v) as usize] = own;
        if own[0] / own[1] < least {
            (least, last) = (own[0] / own[1], Some(at));
        }
    }
    let (mut is_open, mut is_inside) = (mask(order[..last?].iter().copied(), n), vec![false; n]);
    let mut stack = vec![order[last?]];
    while let Some(v) = stack.pop() {
        is_inside[v as usize] = true;
        let neighbors = adjacency[v].iter().map(|incidence| incidence.neighbor);
        stack.extend(neighbors.filter(|&w| std::mem::take(&mut is_open[w as usize])));
    }
    Some(is_inside)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::graphs::clique;

    #[test]
    fn the_longer_of_two_chains_is_found() {
        let chains = [[0, 6], [6, 7], [7, 1], [2, 8], [8, 9], [9, 10], [10, 3]];
        let graph = Graph::multi(11, [&clique(6), &chains[..]].concat().repeat(30)).unwrap();
        let bundles = Bundles::new(&graph, usize::MAX).unwrap();
        assert_eq!(thinnest(11, &bundles, 60), Some(mask(8..11, 11)));
        assert_eq!(thinnest(11, &bundles, 40), None);
    }
}
