//! The greedy algorithm on the union of k forests: each edge in turn is taken if it fits with those before it.
//!
//! The edges go into the forests as Roskind and Tarjan put them: by [first fit](super::fit), or else along an augmenting
//! path of the engine's [search](super::search). A search that fails has found a clump, which is contracted.
//!
//! A search labels at most kn edges, and there is one for each edge that is taken or finds a clump: O(k²n²) time at
//! worst, and about 16 bytes for each vertex and forest. It follows whole cycles, and in a random graph the trees are deep.

use super::fit::Fit;
use super::search::{Displaced, Found, Search};
use super::shelf::Shelf;
use super::trees::Trees;
use crate::model::{Control, Graph};
use crate::structures::UnionFind;

/// The forest of each edge, or `NONE`. Calls `join` with each edge that finds a clump, and pairs of vertices that
/// connect it. `None` if it is stopped, or has not ended after so many `steps`.
pub(crate) fn greedy(
    graph: &Graph,
    k: u32,
    mut steps: usize,
    mut join: impl FnMut(u32, [u32; 2]),
    control: &Control,
) -> Option<Vec<u32>> {
    let (n, last, mut pacer) = (graph.vertex_count(), k - 1, control.pacer());
    if n * k as usize > UnionFind::MAX_LEN {
        return None;
    }
    let (mut shelf, mut fit) = (Shelf::new(n, k), Fit::new(graph, k, UnionFind::MAX_LEN));
    let (mut table, mut search, mut trees) = (shelf.table(), Search::default(), Trees::default());
    search.prepare(&table);
    // Ends that share a tree of the last forest share one in all. So a path changes the vertices of no tree, and pushes
    // out an edge between two trees of the last forest.
    trees.turn_to(&table, last);
    trees.survey(&mut table);
    for (edge, ends) in (0..).zip(graph.edges()) {
        let ends = ends.map(|end| table.leader(end));
        let loose = if ends[0] == ends[1] {
            None
        } else if trees.of(&mut table, ends[0]) != trees.of(&mut table, ends[1]) {
            Some((edge, ends))
        } else if let Found::Path(Displaced { vertex, node }) =
            search.augment(&mut table, &mut trees, edge, ends, usize::MAX)
        {
            Some((node.edge, [vertex, node.parent]))
        } else {
            search.clump().for_each(|v| join(edge, [ends[0], v]));
            search.contract(&mut table);
            None
        };
        if let Some((edge, ends)) = loose {
            let forest = fit.place(ends).expect("the last forest has room");
            if forest == last {
                let joined = ends.map(|end| trees.of(&mut table, end));
                trees.merge(joined);
            }
            table.link(forest, edge, ends);
        }
        let spent = std::mem::take(&mut table.steps);
        steps = steps.checked_sub(spent)?;
        if pacer.should_stop_after(1 + spent) {
            return None;
        }
    }
    Some(table.colors(graph.edge_count()))
}
