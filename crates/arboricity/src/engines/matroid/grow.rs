//! Grows k forests by edges that come in a given order, as Roskind and Tarjan do.

use super::search::{Displaced, Found, Search};
use super::shelf::Shelf;
use super::trees::Trees;
use crate::model::{Control, Graph};
use crate::structures::{NONE, UnionFind};

pub(super) fn grow(graph: &Graph, k: u32, order: &[u32], control: &Control) -> Vec<u32> {
    let n = graph.vertex_count();
    let mut shelf = Shelf::new(n, k);
    let mut table = shelf.table();
    let (mut search, mut trees) = (Search::default(), Trees::default());
    search.prepare(&table);
    trees.turn_to(&table, k - 1);
    trees.survey(&mut table);
    let mut sets = UnionFind::new(n * k as usize);
    let mut pacer = control.pacer();
    for &edge in order {
        let mut edge = edge;
        let mut ends = graph.edges()[edge as usize].map(|v| table.leader(v));
        if ends[0] == ends[1] { continue; }
        if trees.of(&mut table, ends[0]) == trees.of(&mut table, ends[1]) {
            match search.augment(&mut table, &mut trees, edge, ends, usize::MAX) {
                Found::Path(Displaced { vertex, node }) => { assert!(node.parent != NONE); edge = node.edge; ends = [vertex, node.parent]; }
                _ => { search.contract(&mut table); continue; }
            }
        }
        let (mut low, mut high) = (0, k - 1);
        while low < high {
            let middle = low.midpoint(high);
            (low, high) = if sets.same(ends[0] * k + middle, ends[1] * k + middle) { (middle + 1, high) } else { (low, middle) };
        }
        if low == k - 1 { let t = ends.map(|v| trees.of(&mut table, v)); trees.merge(t); } else { sets.union(ends[0] * k + low, ends[1] * k + low); }
        table.link(low, edge, ends);
        if pacer.should_stop_after(1 + std::mem::take(&mut table.steps)) { break; }
    }
    table.colors(graph.edge_count())
}
