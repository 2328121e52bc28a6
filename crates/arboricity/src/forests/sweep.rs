//! Cycle-avoiding colouring: forests from an orientation, with augmenting paths for what is left.
//!
//! Giving the edges that a vertex owns different colours makes each colour a pseudoforest. To make
//! it a forest, the sweep takes the vertices from farthest to nearest to one with spare capacity,
//! so that each still has an edge into untouched ground, and matches its edges to colours in which
//! they close no cycle. The few edges left over are inserted by augmenting paths.

use super::augment::Augmenter;
use super::palette::{Palette, Surplus};
use crate::graph::{Incidence, Lists};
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
    let ends = |edge: u32, [u, v]: [u32; 2]| {
        if orientation.reversed[edge as usize] {
            (v, u)
        } else {
            (u, v)
        }
    };
    let owned = Lists::collect(graph.vertex_count(), graph.edges(), |edge, pair| {
        let (neighbor, owner) = ends(edge, pair);
        Some([(owner, Incidence { neighbor, edge })])
    });
    let owners = Lists::collect(graph.vertex_count(), graph.edges(), |edge, pair| {
        Some([ends(edge, pair)])
    });
    let order = loop {
        match nearest_first(&owned, &owners, k) {
            Ok(order) => break order,
            Err(full) => k = raise(Witness::from_mask(graph, &full))?,
        }
    };
    drop(owners);

    let mut palette = Palette::new(&owned, k);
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
    let (colors, mut surplus) = palette.finish();
    if surplus.is_empty() {
        let mut forest_of = vec![0; colors.len()];
        for (entry, color) in owned.items().iter().zip(colors) {
            forest_of[entry.edge as usize] = color;
        }
        return Some(forest_of);
    }

    let mut forests = Augmenter::new(graph, k);
    for v in 0..graph.vertex_count() as u32 {
        for (entry, &color) in owned[v].iter().zip(&colors[owned.range(v)]) {
            if color != NONE {
                forests.hang(entry.edge, color, v, entry.neighbor);
            }
        }
    }
    drop((owned, order, colors));

    // Each surplus edge left its owner the root of a tree, a free place right beside it. Searches
    // that take just any place strand the last edges far from the last places, so they come last.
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
    for Surplus { edge, .. } in surplus {
        if control.should_stop() {
            return None;
        }
        while !forests.insert(edge) {
            forests.grow(raise(forests.clump())?);
        }
    }
    Some(forests.into_colors())
}

/// The vertices by their distance, along owned edges, to one that owns fewer than `k`.
///
/// Those that reach none own k edges each among themselves, too many for k forests; if there are
/// such vertices, they are returned as a mask.
fn nearest_first(
    owned: &Lists<Incidence>,
    owners: &Lists<u32>,
    k: u32,
) -> Result<Vec<u32>, Vec<bool>> {
    let n = owned.vertex_count();
    let mut full: Vec<bool> = (0..n as u32).map(|v| owned.degree(v) >= k).collect();
    let mut order: Vec<u32> = (0..n as u32).filter(|&v| !full[v as usize]).collect();
    let (mut head, mut queued) = (0, order.len());
    order.resize(n + 1, 0);
    while head < queued && queued < n {
        for &owner in &owners[order[head]] {
            order[queued] = owner;
            queued += usize::from(std::mem::take(&mut full[owner as usize]));
        }
        head += 1;
    }
    order.pop();
    if queued == n { Ok(order) } else { Err(full) }
}
