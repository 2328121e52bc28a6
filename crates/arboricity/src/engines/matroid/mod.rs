//! Fills k forests: the edges of an orientation are dealt out, and augmenting paths place what is left.
//!
//! ```text
//! deal → sweep and mend each band, on all threads → mend all forests together → absorb
//! ```
//!
//! [`deal`] makes k pseudoforests, and the [`sweep`] takes out nearly all their cycles. An edge that still
//! closes one *waits* at the root of a tree. To [`mend`] a forest is to spend each such edge on joining
//! its own tree to another, by a [`search`] that never leaves that tree. That is in the manner of
//! Gabow's round robin for packing arborescences, but begins from full pseudoforests and not from an
//! empty forest. Where not every edge has to be placed, [`absorb`] then tries those that were not dealt.
//! Where edges come in an order, or in thick bundles, the [pebble game](super::sparsity::Game) chooses those that are to be placed.
//! A thick multigraph on which [`split`] gets dear
//! goes to the engine for [counts](super::counts).

mod absorb;
mod ancestry;
mod border;
mod deal;
mod fit;
mod mend;
mod search;
mod shelf;
mod stock;
mod sweep;
mod table;
mod trees;
mod visits;

use rayon::prelude::*;

use super::counts::{finish, is_worthwhile};
use super::room::is_scarce;
use crate::model::{Control, Graph, Orientation, RootedForest, Witness};
use crate::structures::{GRAIN, NONE};
pub(crate) use fit::first_fit;
use mend::{End, Mender, OnClump, Place};
use shelf::Shelf;
use stock::Stock;
use table::{Node, Table};

/// The steps per place that a band may spend on itself.
const BAND_PATIENCE: usize = 6;
/// After a step for so many of its edges, a multigraph is offered to the engine for [counts](super::counts).
const THICK_EDGES_PER_STEP: usize = 2;

/// Why there are no forests.
pub(crate) enum Halt {
    /// This set has too many edges for k forests.
    Clump(Witness),
    /// The forest of each edge among the fewest, which this set shows to be more than k.
    More(Vec<u32>, Witness),
    Stopped,
}

/// What comes of looking for k spanning trees.
pub(crate) enum Spanning {
    /// The tree of each edge, or `NONE`.
    Trees(Vec<u32>),
    /// For each vertex one that stands for its clump, and forests that are trees on each clump. Either too
    /// few edges join different clumps, or the allowance is spent.
    Clumps {
        leaders: Vec<u32>,
        colors: Vec<u32>,
    },
    Stopped,
}

/// Whether a band of `k` forests for this `core` has so little room that it matters where.
pub(crate) fn is_tight(core: &Graph, k: u32) -> bool {
    let (n, k) = (core.vertex_count(), k as usize);
    let room = (n * k).saturating_sub(core.edge_count() + k);
    is_scarce(room / k.div_ceil(table::LANES).max(1), n)
}

/// The forest of each edge of a core, in which no vertex owns more than `k`. `loads` are the indegrees.
pub(crate) fn split(
    graph: &Graph,
    orientation: &Orientation,
    loads: &[u32],
    k: u32,
    control: &Control,
) -> Result<Vec<u32>, Halt> {
    let mut shelf = deal::deal(graph, orientation, loads, k);
    let mut waiting = settle_bands(graph, &mut shelf, control);
    let mut table = shelf.table();
    let mut mender = Mender::new(graph, OnClump::Halt, control);
    let mut allowance =
        (!graph.is_simple()).then(|| graph.edge_count().div_ceil(THICK_EDGES_PER_STEP));
    loop {
        mender.allowance = allowance.unwrap_or(usize::MAX);
        let before = waiting.len();
        let Err(end) = mender.settle(&mut table, &mut waiting, 0) else {
            break;
        };
        let placed = before.saturating_sub(waiting.len()).max(1);
        if let Some(steps) = allowance
            && !matches!(end, End::Stopped)
            && is_worthwhile(graph, waiting.len(), steps / placed)
        {
            let link = |forest, v| {
                let Node { parent, edge } = table.node(forest, v);
                (parent != NONE).then_some([parent, edge])
            };
            match finish(graph, k, link, control) {
                Some((colors, witness)) if witness.forest_bound() > k => {
                    return Err(Halt::More(colors, witness));
                }
                Some((colors, _)) => return Ok(colors),
                None => allowance = None,
            }
        }
        match end {
            End::Tired => allowance = allowance.map(|steps| steps.saturating_mul(2)),
            end => return Err(mender.explain(end)),
        }
    }
    drop(mender);
    Ok(table.colors(graph.edge_count()))
}

/// `k` spanning trees of a core, or else as many edges as `k` forests hold, starting from the first `k` edges that each vertex but the root owns.
///
/// `loads` are the indegrees, and 0 for the root. Once it has found a clump and taken `allowance` steps, it
/// ends with what it has.
pub(crate) fn span(
    graph: &Graph,
    orientation: &Orientation,
    loads: &[u32],
    k: u32,
    allowance: usize,
    control: &Control,
) -> Spanning {
    let (n, m) = (graph.vertex_count(), graph.edge_count());
    let mut shelf = deal::deal(graph, orientation, loads, k);
    let mut waiting = settle_bands(graph, &mut shelf, control);
    let mut table = shelf.table();
    let mut mender = Mender::new(graph, OnClump::Contract, control);
    mender.allowance = allowance;
    // Where edges are to spare, those that are hard to place join them: any edge at a tree may serve it.
    let surplus = m - loads
        .iter()
        .map(|&load| load.min(k) as usize)
        .sum::<usize>();
    let is_full = m - surplus == k as usize * (n - 1);
    let spans = mender
        .settle(&mut table, &mut waiting, surplus)
        .and_then(|()| {
            // Only a clump loses an edge that was dealt.
            if waiting.is_empty() && !table.has_clumps() && (is_full || surplus == 0) {
                return Ok(is_full);
            }
            for place in waiting {
                let root = table.leader(place.root);
                table.take_waiting(place.forest, root);
            }
            let stock = Stock::new(graph, table.colors(m));
            // Where the flow has shown that they cannot span, a tree without stock mostly has to stay alone.
            mender.absorb(&mut table, stock, is_full)
        });
    match spans {
        Ok(true) => Spanning::Trees(table.colors(m)),
        Err(End::Stopped) => Spanning::Stopped,
        Ok(false) | Err(End::Clump | End::Tired) => Spanning::Clumps {
            leaders: (0..n as u32).map(|v| table.leader(v)).collect(),
            colors: table.colors(m),
        },
    }
}

/// The forest of each edge, after those that are in none of the given `forests` have been added to them. Unless it
/// `may_borrow`, which is quicker, edges move only along augmenting paths.
pub(crate) fn extend<'e>(
    graph: &Graph,
    forests: impl ExactSizeIterator<Item = &'e [u32]>,
    may_borrow: bool,
    control: &Control,
) -> Result<Vec<u32>, Halt> {
    let mut shelf = Shelf::new(graph.vertex_count(), forests.len() as u32);
    let mut table = shelf.table();
    for (forest, edges) in (0..).zip(forests) {
        let rooted = RootedForest::new(graph, edges.iter().copied());
        for (v, (&parent, &edge)) in (0..).zip(rooted.parents().iter().zip(rooted.parent_edges())) {
            table.set(forest, v, Node { parent, edge });
        }
    }
    let stock = Stock::new(graph, table.colors(graph.edge_count()));
    let mut mender = Mender::new(graph, OnClump::Halt, control);
    mender
        .absorb(&mut table, stock, may_borrow)
        .map_err(|end| mender.explain(end))?;
    let colors = table.colors(graph.edge_count());
    if colors.contains(&NONE) {
        // An edge is left only if all forests span.
        return Err(Halt::Clump(Witness::from_mask(
            graph,
            &vec![true; graph.vertex_count()],
        )));
    }
    Ok(colors)
}

/// Sweeps each band and mends it by itself, which keeps the searches in the cache. Returns where edges still wait. A band
/// is left after one round, or once it gets dear, since other bands may have room. Its clumps prove nothing: where many
/// small sets are nearly full, chance overfills some of them in every band.
fn settle_bands(graph: &Graph, shelf: &mut Shelf, control: &Control) -> Vec<Place> {
    let count = shelf.band_count() as u32;
    control.count(graph.edge_count());
    let scratch = || (Vec::new(), Mender::new(graph, OnClump::Skip, control));
    let settle = |(ancestors, mender): &mut (Vec<u32>, Mender),
                  (band, mut table): (usize, Table)| {
        let mut waiting = sweep::sweep(&mut table, ancestors);
        if count > 1 {
            mender.allowance = BAND_PATIENCE * table.len();
            let all = waiting.len();
            let _ = mender.settle(&mut table, &mut waiting, all);
        }
        for place in &mut waiting {
            place.forest = place.forest * count + band as u32;
        }
        waiting
    };
    let few = GRAIN.div_ceil(table::LANES * graph.vertex_count().max(1));
    let bands = shelf.bands().enumerate().with_min_len(few);
    bands.map_init(scratch, settle).flatten_iter().collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engines::flow::{Balance, Until};
    use crate::engines::peel::{Core, peel_whole};
    use crate::tests::shapes::compose;

    #[test]
    fn bands_are_mended_past_their_clumps() {
        // A small world of overfull cliques, sixty times over, and its arboricity.
        let ((graph, _), k, control) = (compose(92, 400_000), 604, Control::new());
        let (peeling, remainder) = peel_whole(&graph);
        let core = Core::new(&peeling, remainder, 0);
        let mut balance = Balance::new(&core, k);
        balance.root(Until::Drained, &control);
        let mut shelf = deal::deal(&core.graph, &balance.orientation(), &balance.loads(), k);
        let waiting = settle_bands(&core.graph, &mut shelf, &control).len();
        assert!((1..1800).contains(&waiting), "{waiting}");
    }
}
