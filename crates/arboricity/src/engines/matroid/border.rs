//! The vertices near the borders between the trees of a forest.
//!
//! A search ends where it leaves its tree. From the middle of a tree that is a long stretch of the graph, it labels
//! most of that stretch first. The borders are where the edges of a few other forests cross, and the neighbourhood is what
//! climbs in all forests reach from there. O(n) time.

use super::table::Table;
use super::trees::Trees;
use crate::structures::NONE;

/// How many other forests show the borders.
const WITNESSES: usize = 2;

/// For each leader of a clump its place among the nearest, or `NONE`. All `trees` must be known.
pub(super) fn ranks(table: &mut Table, trees: &mut Trees) -> Vec<u32> {
    let (n, k, mended) = (table.vertex_count(), table.k(), trees.forest);
    let (mut ranks, mut queue) = (vec![NONE; n], Vec::new());
    let mut reach = |v: u32, queue: &mut Vec<u32>| {
        if let Some(rank @ &mut NONE) = ranks.get_mut(v as usize) {
            *rank = queue.len() as u32;
            queue.push(v);
        }
    };
    for forest in (mended + 1..k).chain(0..mended).take(WITNESSES) {
        for v in 0..n as u32 {
            let parent = table.node(forest, v).parent;
            if parent != NONE
                && table.leader(v) == v
                && trees.of(table, v) != trees.of(table, parent)
            {
                reach(v, &mut queue);
                reach(parent, &mut queue);
            }
        }
        table.steps += n;
    }
    for head in 0..n / k as usize {
        let Some(&v) = queue.get(head) else {
            break;
        };
        (0..k).for_each(|forest| reach(table.node(forest, v).parent, &mut queue));
        table.steps += k as usize;
    }
    ranks
}
