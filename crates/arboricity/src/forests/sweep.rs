//! Cycle-avoiding colouring: forests from an orientation, with augmenting paths for what is left.
//!
//! Giving the edges that a vertex owns different colours makes each colour a pseudoforest. To make
//! it a forest, the sweep takes the vertices from farthest to nearest to one with spare capacity,
//! so that each still has an edge into untouched ground, and matches its edges to colours in which
//! they close no cycle. The few edges left over are inserted by augmenting paths.
//!
//! Each vertex tries the colours in a fresh order, from a fixed seed. With one order for all, the
//! forests come out alike, and an edge that closes a cycle in one closes it in all of them.

use fastrand::Rng;

use super::augment::Augmenter;
use crate::graph::{Incidence, Lists};
use crate::{Control, Graph, Orientation, Phase, Witness};

/// How many vertices pass between two looks at the clock.
const POLL: usize = 256;
/// How many vertices ahead the table's rows are fetched into the cache.
const LOOKAHEAD: usize = 6;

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

    let mut forests = Augmenter::new(graph, k);
    let mut palette = Palette::new();
    for (left, &v) in order.iter().enumerate().rev() {
        if left % POLL == 0 && control.should_stop() {
            return None;
        }
        if left >= 2 * LOOKAHEAD {
            owned.prefetch(order[left - 2 * LOOKAHEAD]);
            let soon = order[left - LOOKAHEAD];
            forests.table.prefetch(soon);
            owned[soon]
                .iter()
                .for_each(|edge| forests.table.prefetch(edge.neighbor));
        }
        palette.color(&mut forests, v, &owned[v]);
    }
    drop((owned, order));

    // In sweep order each search would take the free place next to the following edge, and push
    // the gap between edges and places ever wider.
    palette.rng.shuffle(&mut palette.surplus);
    for edge in palette.surplus {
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

/// Scratch space for matching the edges of one vertex to colours.
struct Palette {
    rng: Rng,
    free: Vec<u32>,
    matched: Vec<(Incidence, u32)>,
    surplus: Vec<u32>,
}

impl Palette {
    fn new() -> Self {
        Self {
            rng: Rng::with_seed(0),
            free: Vec::new(),
            matched: Vec::new(),
            surplus: Vec::new(),
        }
    }

    /// Links the `edges` of `v`, a root in every forest so far, each in another forest. Those that
    /// find none join the surplus.
    fn color(&mut self, forests: &mut Augmenter, v: u32, edges: &[Incidence]) {
        let table = &mut forests.table;
        self.free.clear();
        self.free.extend(0..table.k());
        self.rng.shuffle(&mut self.free);
        self.matched.clear();
        'edges: for &edge in edges {
            let mut fits =
                |edge: Incidence, forest: u32| !table.connected(forest, v, edge.neighbor);
            if let Some(at) = self.free.iter().rposition(|&forest| fits(edge, forest)) {
                self.matched.push((edge, self.free.swap_remove(at)));
                continue;
            }
            // Trade: a sibling takes a free colour and leaves its own to this edge.
            for (sibling, taken) in &mut self.matched {
                if fits(edge, *taken)
                    && let Some(at) = self.free.iter().rposition(|&forest| fits(*sibling, forest))
                {
                    let forest = std::mem::replace(taken, self.free.swap_remove(at));
                    self.matched.push((edge, forest));
                    continue 'edges;
                }
            }
            self.surplus.push(edge.edge);
        }
        for &(Incidence { neighbor, edge }, forest) in &self.matched {
            forests.link(edge, forest, v, neighbor);
        }
    }
}
