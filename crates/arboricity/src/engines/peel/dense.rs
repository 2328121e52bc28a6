//! Dense simple graphs, on which the passes that order the vertices find nothing.
//!
//! Every order of a dense core is local, so it keeps that of the input, and the edges then move in long runs. If the
//! degrees lie within a factor of two as well, the core is the whole graph, and it need not be peeled at all.

use super::tally::tally;
use super::{Peeling, Remainder};
use crate::model::Graph;
use crate::structures::GRAIN;

/// A graph is dense if at least one pair of vertices in this many is an edge.
const SPARSEST: usize = 8;

/// Whether so many `vertices` and `edges` of `graph` are dense.
pub(super) fn is_dense(graph: &Graph, vertices: usize, edges: usize) -> bool {
    graph.is_simple()
        && edges >= GRAIN
        && (vertices as u64).pow(2) / 2 <= SPARSEST as u64 * edges as u64
}

/// In place of [`peel`](super::peel), for a dense graph whose core is all of it for any k up to its arboricity: the
/// vertices as they are numbered. The greedy answer of that order is valid, but may exceed the degeneracy.
pub(crate) fn unpeeled(graph: &Graph) -> Option<(Peeling, Remainder<'_>)> {
    let (n, m) = (graph.vertex_count(), graph.edge_count());
    if !is_dense(graph, n, m) {
        return None;
    }
    // For each vertex its later neighbours, and its earlier ones.
    let enter = |counts: &mut [[u32; 2]], [u, v]: [u32; 2]| {
        counts[u.min(v) as usize][0] += 1;
        counts[u.max(v) as usize][1] += 1;
    };
    let counts = tally((n, graph.edges()), enter, |[a, b], [c, d]| [a + c, b + d]);
    let degrees = counts.iter().map(|[later, earlier]| later + earlier);
    // The arboricity of a simple graph is at most half its largest degree, plus one.
    (degrees.clone().min()? > degrees.max()? / 2 + 1).then(|| {
        let later = counts.iter().map(|&[later, _]| later).collect();
        (
            Peeling::new((0..n as u32).collect(), later),
            Remainder::unlisted(graph),
        )
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engines::peel::peeling;
    use crate::model::Control;
    use crate::questions::forests::forests;
    use crate::questions::method::ForestMethod;
    use crate::questions::pack::pack;

    #[test]
    fn dense_graphs_are_solved_and_a_stop_is_no_worse_than_greedy() {
        let (mut rng, mut skipped) = (fastrand::Rng::with_seed(1), 0);
        for round in 0..12 {
            // Blocks in turn or side by side, with one chance inside them and another between.
            let (n, blocks) = (rng.u32(900..1000), rng.u32(1..4));
            let block = |v: u32| {
                if round % 2 == 0 {
                    v % blocks
                } else {
                    v * blocks / n
                }
            };
            let [inside, between] = [[1.0, 0.0], [0.5, 0.001], [0.2, 0.9]][round % 3];
            let pairs = (0..n).flat_map(|u| (u + 1..n).map(move |v| [u, v]));
            let edges = pairs.filter(|&[u, v]| {
                rng.f64()
                    < if block(u) == block(v) {
                        inside
                    } else {
                        between
                    }
            });
            let graph = Graph::simple(n as usize, edges.collect()).unwrap();
            skipped += usize::from(unpeeled(&graph).is_some());

            let control = Control::new();
            let best = forests(&graph, ForestMethod::Exact, &control).unwrap();
            assert!(best.verify(&graph).unwrap().is_optimal());
            assert!(
                pack(&graph, None, &control)
                    .unwrap()
                    .verify(&graph)
                    .unwrap()
                    .is_optimal()
            );
            assert!(
                control.steps() < 40 * graph.edge_count(),
                "{round}: {}",
                control.steps()
            );
            let stopped = forests(
                &graph,
                ForestMethod::Exact,
                &Control::new().stopping_after(0),
            )
            .unwrap();
            assert!(
                stopped.verify(&graph).is_ok() && stopped.value() <= peeling(&graph).degeneracy()
            );
        }
        assert!(skipped >= 8, "{skipped}");
    }
}
