//! Cycle-avoiding colouring: forests from an orientation, with augmenting paths for what is left.
//!
//! Giving the edges that a vertex owns different colours makes each colour a pseudoforest. To make
//! it a forest, the sweep takes the vertices of a core from last to first, toward the spare capacity
//! that the orientation left at its root, and matches the edges of each to colours in which they
//! close no cycle. The few edges left over are inserted by augmenting paths.

use rayon::prelude::*;

use super::augment::Augmenter;
use super::palette::{Palette, Surplus};
use crate::model::graph::{Adjacency, Incidence};
use crate::model::{Control, Graph, Orientation, Phase, Witness};
use crate::structures::{NONE, scatter};

/// How many vertices pass between two looks at the clock.
const POLL: u32 = 256;
/// How many scans a surplus edge may spend, round by round, on reaching its own free place.
const OWN_PLACE_BUDGETS: [usize; 4] = [1 << 8, 1 << 10, 1 << 12, 1 << 14];

/// Colours `graph` with `k` forests, or with as many more as the clumps that it meets demand.
///
/// `found` hears of each clump. Gives up, with `None`, when it is told to stop or when it would
/// need `enough` forests, a number that the caller can reach by other means.
pub(crate) fn sweep(
    graph: &Graph,
    orientation: &Orientation,
    k: u32,
    enough: u32,
    control: &Control,
    mut found: impl FnMut(Witness),
) -> Option<Vec<u32>> {
    let mut raise = |witness: Witness| {
        let k = witness.forest_bound();
        found(witness);
        control.report(Phase::Augment, k, enough);
        (k < enough).then_some(k)
    };
    let (colors, surplus) = color(graph, orientation, |_| true, k, control)?;
    if surplus.is_empty() {
        return Some(colors);
    }
    let mut forests = Augmenter::planted(graph, k, orientation, colors);
    for edge in place_nearby(&mut forests, surplus, control) {
        if control.should_stop() {
            return None;
        }
        while !forests.insert(edge) {
            forests.grow(raise(forests.clump())?);
        }
    }
    Some(forests.into_colors())
}

/// A start for `k` forests that need not hold every edge: the sweep over the first `k` edges that
/// each vertex owns, and the edges that it left out. `None` when stopped.
pub(crate) fn fill<'a>(
    graph: &'a Graph,
    orientation: &Orientation,
    k: u32,
    control: &Control,
) -> Option<(Augmenter<'a>, Vec<u32>)> {
    let classes = orientation.to_pseudoforests(graph);
    let kept = |edge: u32| classes.class_of()[edge as usize] < k;
    let (colors, surplus) = color(graph, orientation, kept, k, control)?;
    let mut forests = Augmenter::planted(graph, k, orientation, colors);
    let mut left = place_nearby(&mut forests, surplus, control);
    left.extend((0..graph.edge_count() as u32).filter(|&edge| !kept(edge)));
    Some((forests, left))
}

/// Sweeps the `kept` edges. Gives the colour of every edge, or `NONE`, and the surplus.
fn color(
    graph: &Graph,
    orientation: &Orientation,
    kept: impl Fn(u32) -> bool + Sync,
    k: u32,
    control: &Control,
) -> Option<(Vec<u32>, Vec<Surplus>)> {
    let owned = Adjacency::collect(graph.vertex_count(), graph.edges(), |edge, ends| {
        let head = usize::from(!orientation.reversed[edge as usize]);
        let neighbor = ends[head ^ 1];
        kept(edge).then_some([(ends[head], Incidence { neighbor, edge })])
    });
    let mut palette = Palette::new(&owned, k);
    for v in (0..owned.vertex_count() as u32).rev() {
        if v % POLL == 0 && control.should_stop() {
            return None;
        }
        palette.color(v);
    }
    let (colors, surplus) = palette.finish();
    let edges = owned.items().par_iter().map(|item| item.edge);
    let uncolored = vec![NONE; graph.edge_count()];
    Some((scatter(uncolored, edges.zip(colors)), surplus))
}

/// Each surplus edge left its owner the root of a tree, a free place right beside it. This tries
/// for those places first and returns the edges that missed them, because searches that take just
/// any place strand the last edges far from the last places.
fn place_nearby(forests: &mut Augmenter, mut surplus: Vec<Surplus>, control: &Control) -> Vec<u32> {
    for (round, budget) in (0..).zip(OWN_PLACE_BUDGETS) {
        let before = surplus.len();
        surplus.retain(|left| {
            control.should_stop()
                || !forests.insert_at(left.edge, left.forest, left.owner, round, budget)
        });
        // Where few get there, the graph has room elsewhere and more rounds are wasted.
        if 8 * (before - surplus.len()) + 1 < before {
            break;
        }
    }
    surplus.iter().map(|surplus| surplus.edge).collect()
}
