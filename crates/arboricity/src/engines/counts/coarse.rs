//! Multigraphs that are a thinner one several times over, as when each edge is given the same count.
//!
//! If a graph with each count divided by g, and rounded up, fits k / g forests, then g copies of each of those hold the
//! whole. Searches in the whole would pass g times as many forests, each of them as full. A try costs a pass over the
//! bundles for each divisor of k, and one exact run on at most half the edges.

use crate::engines::Split;
use crate::model::graph::Bundles;
use crate::model::{Control, Graph};

/// The least g that is tried.
const LEAST_FACTOR: u32 = 4;

/// The forest of each edge among `k`, if the coarsest graph that has few enough edges gives one before a stop.
pub(crate) fn split(graph: &Graph, k: u32, within: Split, control: &Control) -> Option<Vec<u32>> {
    let n = graph.vertex_count();
    if k < LEAST_FACTOR || control.should_stop() {
        return None;
    }
    let Bundles {
        ends,
        counts,
        mut of_edge,
    } = Bundles::new(graph, graph.edge_count() / LEAST_FACTOR as usize)?;
    let size = |factor| {
        counts
            .iter()
            .map(|count| count.div_ceil(factor) as usize)
            .sum::<usize>()
    };
    let fits =
        |&factor: &u32| k.is_multiple_of(factor) && size(factor) <= (k / factor) as usize * (n - 1);
    let factor = (LEAST_FACTOR..=*counts.iter().max()?).rev().find(fits)?;
    // For each bundle its next edge, where each edge of the coarse graph counts as `factor` of them.
    let (mut edges, mut next) = (Vec::new(), Vec::new());
    for (&pair, count) in ends.iter().zip(&counts) {
        next.push(edges.len() * factor as usize);
        edges.extend(std::iter::repeat_n(pair, count.div_ceil(factor) as usize));
    }
    let is_simple = edges.len() == ends.len();
    let coarse = within(&Graph::trusted(n, edges, is_simple), k / factor, control)?;
    for entry in &mut of_edge {
        let place = &mut next[*entry as usize];
        *entry = coarse[*place / factor as usize] * factor + (*place % factor as usize) as u32;
        *place += 1;
    }
    Some(of_edge)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::questions::forests::{arboricity, within};
    use crate::tests::graphs::count_forests;
    use crate::tests::shapes::compose;

    #[test]
    fn copies_with_a_few_left_out_fit_as_many_times_the_forests() {
        let mut found = 0;
        for seed in 0..200 {
            let ((thin, recipe), mut rng) = (compose(seed, 400), fastrand::Rng::with_seed(seed));
            let copies = rng.u32(5..30);
            let mut edges = thin.edges().repeat(copies as usize);
            rng.shuffle(&mut edges);
            let graph = Graph::multi(thin.vertex_count(), edges.split_off(rng.usize(..4))).unwrap();
            // One forest too few must never be found.
            assert_eq!(
                split(&graph, arboricity(&graph) - 1, within, &Control::new()),
                None,
                "{recipe}"
            );
            let k = copies * arboricity(&thin);
            if let Some(colors) = split(&graph, k, within, &Control::new()) {
                assert!(count_forests(&graph, &colors).unwrap() <= k, "{recipe}");
                found += 1;
            }
        }
        assert!(found > 100, "{found}");
    }
}
