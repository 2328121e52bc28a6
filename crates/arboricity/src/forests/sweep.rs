//! Cycle-avoiding colouring: forests from an orientation, with augmenting paths for what is left.
//!
//! Giving the edges that a vertex owns different colours makes each colour a pseudoforest. To make
//! it a forest, the sweep takes the vertices from farthest to nearest to one with spare capacity,
//! so that each still has an edge into untouched ground, and matches its edges to colours in which
//! they close no cycle. The few edges left over are inserted by augmenting paths.

use super::augment::Augmenter;
use super::palette::{Palette, Surplus};
use crate::graph::{Adjacency, Incidence, Lists};
use crate::{Control, Graph, NONE, Orientation, Phase, Witness};

/// How many vertices pass between two looks at the clock.
const POLL: usize = 256;
/// How many vertices ahead the palette's rows are fetched into the cache.
const LOOKAHEAD: usize = 6;
/// How many scans a surplus edge may spend, round by round, on reaching its own free place.
const OWN_PLACE_BUDGETS: [usize; 4] = [1 << 8, 1 << 10, 1 << 12, 1 << 14];

/// Colours `graph` with `k` forests, or with as many more as the clumps that it meets demand.
///
/// `found` hears of each clump. Gives up, with `None`, when it is told to stop or when it would
/// need `enough` forests, a number that the caller can reach by other means.
pub(super) fn sweep(
    graph: &Graph,
    orientation: &Orientation,
    mut k: u32,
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
    let (owned, owners) = lists(graph, orientation, |_| true);
    let order = loop {
        match nearest_first(&owned, &owners, k) {
            (order, _) if order.len() == graph.vertex_count() => break order,
            // They own k edges each among themselves, too many for k forests.
            (_, cut_off) => k = raise(Witness::from_mask(graph, &cut_off))?,
        }
    };
    drop(owners);
    let (colors, surplus) = color(&owned, order, k, control)?;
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
    let (owned, owners) = lists(graph, orientation, kept);
    let (mut order, cut_off) = nearest_first(&owned, &owners, k);
    order.extend((0..cut_off.len() as u32).filter(|&v| cut_off[v as usize]));
    let (colors, surplus) = color(&owned, order, k, control)?;
    let mut forests = plant(graph, owned, colors, k);
    let mut left = place_nearby(&mut forests, surplus, control);
    left.extend((0..graph.edge_count() as u32).filter(|&edge| !kept(edge)));
    Some((forests, left))
}

/// Of the `kept` edges: those that each vertex owns, and the owners of its others.
fn lists(
    graph: &Graph,
    orientation: &Orientation,
    kept: impl Fn(u32) -> bool + Sync,
) -> (Adjacency, Lists<u32>) {
    let arc = |edge: u32, ends: [u32; 2]| {
        let head = usize::from(!orientation.reversed[edge as usize]);
        kept(edge).then_some((ends[head ^ 1], ends[head]))
    };
    let (n, edges) = (graph.vertex_count(), graph.edges());
    let owned = Lists::collect(n, edges, |edge, ends| {
        arc(edge, ends).map(|(neighbor, owner)| [(owner, Incidence { neighbor, edge })])
    });
    (
        owned,
        Lists::collect(n, edges, |edge, ends| Some([arc(edge, ends)?])),
    )
}

/// The vertices by their distance, along owned edges, to one that owns fewer than `k`; and a mask of
/// those that reach none.
fn nearest_first(owned: &Adjacency, owners: &Lists<u32>, k: u32) -> (Vec<u32>, Vec<bool>) {
    let n = owned.vertex_count();
    let mut cut_off: Vec<bool> = (0..n as u32).map(|v| owned.degree(v) >= k).collect();
    let mut order: Vec<u32> = (0..n as u32).filter(|&v| !cut_off[v as usize]).collect();
    let (mut head, mut queued) = (0, order.len());
    order.resize(n + 1, 0);
    while head < queued && queued < n {
        if head + LOOKAHEAD < queued {
            owners.prefetch(order[head + LOOKAHEAD]);
        }
        for &owner in &owners[order[head]] {
            order[queued] = owner;
            queued += usize::from(std::mem::take(&mut cut_off[owner as usize]));
        }
        head += 1;
    }
    order.truncate(queued);
    (order, cut_off)
}

/// Sweeps `order` from its end. Gives the colour of each owned entry, and the surplus.
fn color(
    owned: &Adjacency,
    order: Vec<u32>,
    k: u32,
    control: &Control,
) -> Option<(Vec<u32>, Vec<Surplus>)> {
    let mut palette = Palette::new(owned, k);
    for (left, &v) in order.iter().enumerate().rev() {
        if left % POLL == 0 && control.should_stop() {
            return None;
        }
        if left >= 2 * LOOKAHEAD {
            owned.prefetch(order[left - 2 * LOOKAHEAD]);
            palette.prefetch(order[left - LOOKAHEAD]);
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
