//! Trimming: a cheap first cut for graphs with skewed degrees, before any list is built.
//!
//! One pass over the edges counts, for every t at once, those among the vertices of degree at least
//! t. The densest of these sets is a lower bound on d*, and a vertex of smaller degree than that is
//! in no densest set and can be lifted. On social graphs few edges are left to be peeled.

use rayon::prelude::*;

use super::tally::tally;
use crate::model::graph::Subgraph;
use crate::model::{Graph, Witness};
use crate::structures::GRAIN;

/// One edge in this many is in the sample. A prime does not fall into step with the rows of a lattice.
const SAMPLE_STEP: usize = 61;
/// A graph with fewer edges is peeled sooner than trimmed.
const FEW_EDGES: usize = 128;

/// The vertices whose degree reaches the density of the witness, if they keep at most half the edges.
pub(super) fn trim(graph: &Graph) -> Option<(Subgraph, Witness)> {
    if graph.edge_count() < FEW_EDGES {
        return None;
    }
    let degrees = capped_degrees(graph);
    let levels = usize::from(*degrees.iter().max()?) + 1;
    // No set is denser than half the largest degree.
    if 2 * usize::from(*degrees.iter().min()?) >= levels {
        return None;
    }
    let lower_end = |&[u, v]: &[u32; 2]| degrees[u as usize].min(degrees[v as usize]);
    let vertices_from = at_least(&degrees, levels, |&degree| degree);
    // The densest level, its edges, and the least degree that is kept, if that keeps at most this `share`.
    let plan = |edges: &[[u32; 2]], weight: u64, share: f64| {
        let edges_from = at_least(edges, levels, lower_end);
        let densest = (0..levels).max_by(|&a, &b| {
            (edges_from[a] * vertices_from[b]).cmp(&(edges_from[b] * vertices_from[a]))
        })?;
        let least = (weight * edges_from[densest]).div_ceil(vertices_from[densest]) as usize;
        let least = least.min(levels - 1);
        let pays =
            edges_from[densest] > 0 && edges_from[least] as f64 <= share * edges.len() as f64;
        pays.then_some((densest, edges_from[densest], least))
    };
    // Where a sample shows that nearly all edges would stay, they need not be counted.
    if graph.edge_count() > 2 * GRAIN {
        let sample: Vec<_> = graph.edges().iter().step_by(SAMPLE_STEP).copied().collect();
        plan(&sample, SAMPLE_STEP as u64, 0.7)?;
    }
    let (densest, edge_count, least) = plan(graph.edges(), 1, 0.5)?;
    let from = |level: usize| -> Vec<u32> {
        (0..degrees.len() as u32)
            .filter(|&v| usize::from(degrees[v as usize]) >= level)
            .collect()
    };
    let witness = Witness::counted(from(densest), edge_count as usize);
    Some((Subgraph::induced(graph, from(least)), witness))
}

/// The degrees, in two bytes each so that they stay in the cache.
fn capped_degrees(graph: &Graph) -> Vec<u16> {
    let enter = |degrees: &mut [u16], ends: [u32; 2]| {
        for v in ends.map(|end| end as usize) {
            degrees[v] = degrees[v].saturating_add(1);
        }
    };
    tally(
        (graph.vertex_count(), graph.edges()),
        enter,
        u16::saturating_add,
    )
}

/// For each of the `levels`, how many items have at least that level.
fn at_least<T: Sync>(items: &[T], levels: usize, level: impl Fn(&T) -> u16 + Sync) -> Vec<u64> {
    let count = |items: &[T]| {
        let mut counts = vec![0u32; levels];
        for item in items {
            counts[usize::from(level(item))] += 1;
        }
        counts
    };
    let run = items.len().div_ceil(rayon::current_num_threads());
    let runs: Vec<Vec<u32>> = items.par_chunks(run.max(GRAIN)).map(count).collect();
    let (mut sums, mut sum) = (vec![0; levels], 0);
    for level in (0..levels).rev() {
        sum += runs.iter().map(|run| u64::from(run[level])).sum::<u64>();
        sums[level] = sum;
    }
    sums
}

#[cfg(test)]
mod tests {
    use crate::engines::peel::{Core, peel, peel_whole};
    use crate::model::{Graph, Per};
    use crate::tests::graphs::skewed_graph;
    use crate::verify;

    /// Checks that trimming changes no core that matters, and says whether there was any trimming.
    fn keeps_the_cores(graph: &Graph) -> bool {
        let (trimmed, remainder) = peel(graph);
        let (plain, everything) = peel_whole(graph);
        assert_eq!(trimmed.degeneracy(), plain.degeneracy());
        let witness = trimmed.densest_suffix(Per::Vertex);
        let counted = verify::span(graph, witness.vertices()).unwrap();
        assert_eq!(counted.edges, witness.edge_count());
        let k = witness.orientation_bound().saturating_sub(1);
        let was_trimmed = remainder.trimmed.is_some();
        let cores = [
            Core::new(&trimmed, remainder, k),
            Core::new(&plain, everything, k),
        ];
        let [short, long] = cores.map(|mut core| {
            core.edges.sort_unstable();
            core.edges
        });
        assert_eq!(short, long);
        was_trimmed
    }

    #[test]
    fn trimming_keeps_the_cores() {
        let mut rng = fastrand::Rng::with_seed(1);
        let trimmed = (0..600).filter(|round| {
            let (n, draws) = (rng.u32(2..400), rng.usize(..2000));
            keeps_the_cores(&skewed_graph(&mut rng, n, draws, round % 2 == 0))
        });
        assert!((100..550).contains(&trimmed.count()));
    }

    #[test]
    fn a_degree_beyond_the_cap_is_kept() {
        let mut edges = vec![[0, 1]; 200_000];
        edges.extend((1..300_000).map(|v| [v, v + 1]));
        assert!(keeps_the_cores(&Graph::multi(300_001, edges).unwrap()));
    }
}
