//! Cycle-avoiding colouring: forests from an orientation, with augmenting paths for what is left.
//!
//! Giving the edges that a vertex owns different colours makes each colour a pseudoforest. To make
//! it a forest, the sweep takes the vertices of a core from last to first, toward the spare capacity
//! that the orientation left at its root, and matches the edges of each to colours in which they
//! close no cycle. The few edges left over are inserted by augmenting paths.

use super::augment::Augmenter;
use super::palette::{Palette, Surplus};
use crate::graph::{Adjacency, Incidence};
use crate::{Control, Graph, NONE, Orientation, Phase, Witness};

/// How many vertices pass between two looks at the clock.
const POLL: u32 = 256;
/// How many scans a surplus edge may spend, round by round, on reaching its own free place.
const OWN_PLACE_BUDGETS: [usize; 4] = [1 << 8, 1 << 10, 1 << 12, 1 << 14];

/// Colours `graph` with `k` forests, or with as many more as the clumps that it meets demand.
///
/// `found` hears of each clump. Gives up, with `None`, when it is told to stop or when it would
/// need `enough` forests, a number that the caller can reach by other means.
pub(super) fn sweep(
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
    let owned = owned_lists(graph, orientation, |_| true);
    let (colors, surplus) = color(&owned, k, control)?;
    if surplus.is_empty() {
        let mut forest_of = vec![0; colors.len()];
        for (entry, color) in owned.items().iter().zip(colors) {
            forest_of[entry.edge as usize] = color;
        }
        return Some(forest_of);
    }
    let mut forests = plant(graph, owned, colors, k);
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
    let owned = owned_lists(graph, orientation, kept);
    let (colors, surplus) = color(&owned, k, control)?;
    let mut forests = plant(graph, owned, colors, k);
    let mut left = place_nearby(&mut forests, surplus, control);
    left.extend((0..graph.edge_count() as u32).filter(|&edge| !kept(edge)));
    Some((forests, left))
}

/// The `kept` edges that each vertex owns.
fn owned_lists(
    graph: &Graph,
    orientation: &Orientation,
    kept: impl Fn(u32) -> bool + Sync,
) -> Adjacency {
    Adjacency::collect(graph.vertex_count(), graph.edges(), |edge, ends| {
        let head = usize::from(!orientation.reversed[edge as usize]);
        let neighbor = ends[head ^ 1];
        kept(edge).then_some([(ends[head], Incidence { neighbor, edge })])
    })
}

/// Sweeps all vertices. Gives the colour of each owned entry, and the surplus.
fn color(owned: &Adjacency, k: u32, control: &Control) -> Option<(Vec<u32>, Vec<Surplus>)> {
    let mut palette = Palette::new(owned, k);
    for v in (0..owned.vertex_count() as u32).rev() {
        if v % POLL == 0 && control.should_stop() {
            return None;
        }
        palette.color(v);
    }
    Some(palette.finish())
}

/// The coloured entries of `owned` as rooted forests.
fn plant(graph: &Graph, owned: Adjacency, colors: Vec<u32>, k: u32) -> Augmenter<'_> {
    let mut forests = Augmenter::new(graph, k);
    for v in 0..graph.vertex_count() as u32 {
        for (entry, &color) in owned[v].iter().zip(&colors[owned.range(v)]) {
            if color != NONE {
                forests.hang(entry.edge, color, v, entry.neighbor);
            }
        }
    }
    forests
}

/// Each surplus edge left its owner the root of a tree, a free place right beside it. This tries
/// for those places first and returns the edges that missed them, because searches that take just
/// any place strand the last edges far from the last places.
fn place_nearby(forests: &mut Augmenter, mut surplus: Vec<Surplus>, control: &Control) -> Vec<u32> {
    for budget in OWN_PLACE_BUDGETS {
        surplus.retain(
            |&Surplus {
                 edge,
                 owner,
                 forest,
             }| {
                control.should_stop() || !forests.insert_at(edge, forest, owner, budget)
            },
        );
    }
    surplus.iter().map(|surplus| surplus.edge).collect()
}
