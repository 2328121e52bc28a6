//! The greedy algorithm: each edge in turn is taken if it fits with those before it.
//!
//! For one forest that is Kruskal's. For more, the [pebble game](Greedy) decides. It needs up to k searches for each edge, and
//! as the forests fill those go ever further, so it suits only a small k or a small graph.

use crate::engines::sparsity::{Fate, Greedy, Search};
use crate::model::{Control, Graph};
use crate::structures::UnionFind;

/// Each edge earns the searches so many steps. They may save up so many for each vertex and forest, which pays for the
/// largest clump.
const EARNED: usize = 128;
const SAVED: usize = 4;
/// They may save so many more on any graph. That takes milliseconds, and on a small mesh halves the time.
const SPARE: usize = 1 << 20;

/// The edges that are taken. Calls `join` with each edge that makes a clump, and pairs of vertices that connect that.
/// `None` if it is stopped, or the searches get dear.
pub(super) fn greedy(
    graph: &Graph,
    k: u32,
    mut join: impl FnMut(u32, [u32; 2]),
    control: &Control,
) -> Option<Vec<u32>> {
    let (n, edges) = (graph.vertex_count(), (0..).zip(graph.edges()));
    if k == 1 {
        let mut trees = UnionFind::new(n);
        let taken = edges.filter(|&(_, &[u, v])| trees.union(u, v));
        return Some(
            taken
                .inspect(|&(edge, &ends)| join(edge, ends))
                .map(|(edge, _)| edge)
                .collect(),
        );
    }
    let mut greedy = Greedy::new(n, [k, k], graph.is_simple());
    let (mut pacer, mut taken) = (control.pacer(), Vec::new());
    let most = SAVED * k as usize * n + SPARE;
    let mut saved = most;
    for (edge, &ends) in edges {
        match greedy.offer(ends, Search::Lasting) {
            Fate::Taken => taken.push(edge),
            Fate::Spanned => continue,
            Fate::Closing => {
                greedy.game.clump().for_each(|v| join(edge, [ends[0], v]));
                greedy.contract();
            }
        }
        let steps = std::mem::take(&mut greedy.game.steps);
        saved = most.min(saved + EARNED).checked_sub(steps)?;
        if pacer.should_stop_after(1 + steps) {
            return None;
        }
    }
    Some(taken)
}
