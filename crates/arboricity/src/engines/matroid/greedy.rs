//! The greedy algorithm on the union of k forests: each edge in turn is taken if it fits with those before it.
//!
//! The edges go into the forests as Roskind and Tarjan put them: by [first fit](super::fit), or else along an augmenting
//! path of the engine's [search](super::search). A search that fails has found a clump, which is contracted. The clumps
//! are nested by weight, and are the proof.
//!
//! A search labels at most kn edges, and there is one for each edge that is taken or finds a clump: O(k²n²) time at
//! worst, and about 16 bytes for each vertex and forest. It follows whole cycles, and in a random graph the trees are
//! deep. Where that gets dear, the [pebble game](super::pebbles) starts over. It takes the same edges and keeps no
//! forests, but needs up to k searches for each, so it suits only a small k or few distinct pairs.

use super::fit::Fit;
use super::nesting::Nesting;
use super::pebbles::Game;
use super::search::{Displaced, Found, Search};
use super::shelf::Shelf;
use super::trees::Trees;
use crate::model::graph::Bundles;
use crate::model::{Control, Graph};
use crate::structures::UnionFind;

/// The game is for a k up to this, or for a multigraph with at most so many pairs for each vertex.
const MOST_SLOTS: u32 = 32;
/// Each edge earns the searches so many steps for each forest, up to that many. They may save up so many for each vertex
/// and forest, which pays for the largest clump.
const EARNED: usize = 8;
const SAVED: usize = 3;
/// An offer goes *far* if it takes more than so many steps. The game is prepared for the edges to come once such offers
/// have taken so many steps per edge, and again whenever their steps have grown by this factor.
const FAR: usize = 1000;
const FORECAST: usize = 4;

/// What the greedy algorithm has found.
pub(crate) struct Choice {
    /// `None` after a stop.
    pub taken: Option<Taken>,
    /// As [`Nesting::rows`] has them.
    pub clumps: Vec<[u32; 2]>,
}

pub(crate) enum Taken {
    /// The forest of each edge, or `NONE`.
    Placed(Vec<u32>),
    /// For each edge whether it is taken. Those fit, and are yet to be split.
    Marked(Vec<bool>),
}

/// Offers the edges of a (k + 1)-core in this `order`.
pub(crate) fn choose(core: &Graph, k: u32, order: &[u32], control: &Control) -> Choice {
    let n = core.vertex_count();
    let may_play = || k <= MOST_SLOTS || Bundles::new(core, n * MOST_SLOTS as usize).is_some();
    if control.should_stop() {
        return Choice {
            taken: None,
            clumps: Vec::new(),
        };
    }
    let has_places = (1..=UnionFind::MAX_LEN).contains(&(n * k as usize));
    let grown = has_places.then(|| grow(core, k, order, may_play, control));
    grown
        .flatten()
        .unwrap_or_else(|| play(core, k, order, control))
}

/// `None` if the searches get dear, and it then `may_leave` the work undone.
fn grow(
    graph: &Graph,
    k: u32,
    order: &[u32],
    may_leave: impl FnOnce() -> bool,
    control: &Control,
) -> Option<Choice> {
    let (n, last, mut pacer) = (graph.vertex_count(), k - 1, control.pacer());
    let (mut shelf, mut fit) = (Shelf::new(n, k), Fit::new(graph, k, UnionFind::MAX_LEN));
    let (mut table, mut nesting) = (shelf.table(), Nesting::new(n));
    let (mut search, mut trees) = (Search::default(), Trees::default());
    search.prepare(&table);
    // Ends that share a tree of the last forest share one in all. So a path changes the vertices of no tree, and pushes
    // out an edge between two trees of the last forest.
    trees.turn_to(&table, last);
    trees.survey(&mut table);
    let (earned, most) = (EARNED * k.min(MOST_SLOTS) as usize, SAVED * table.len());
    let (mut saved, mut may_leave) = (most, Some(may_leave));
    for &edge in order {
        let ends = graph.edges()[edge as usize].map(|end| table.leader(end));
        let loose = if ends[0] == ends[1] {
            None
        } else if trees.of(&mut table, ends[0]) != trees.of(&mut table, ends[1]) {
            Some((edge, ends))
        } else if let Found::Path(Displaced { vertex, node }) =
            search.augment(&mut table, &mut trees, edge, ends, usize::MAX)
        {
            Some((node.edge, [vertex, node.parent]))
        } else {
            let list = nesting.join(search.clump());
            search.contract(&mut table);
            nesting.give(table.leader(ends[0]), list);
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
        let steps = 1 + std::mem::take(&mut table.steps);
        if pacer.should_stop_after(steps) {
            return Some(Choice {
                taken: None,
                clumps: nesting.rows(),
            });
        }
        saved = most.min(saved + earned).saturating_sub(steps);
        if saved == 0 && may_leave.take().is_some_and(|ask| ask()) {
            return None;
        }
    }
    Some(Choice {
        taken: Some(Taken::Placed(table.colors(graph.edge_count()))),
        clumps: nesting.rows(),
    })
}

/// Parallel edges that follow each other are offered together.
fn play(graph: &Graph, k: u32, order: &[u32], control: &Control) -> Choice {
    let (n, mut pacer) = (graph.vertex_count(), control.pacer());
    let (mut game, mut nesting) = (Game::new(n, k), Nesting::new(n));
    // For each part, how many more edges fit for certain: a vertex with k at most is in no clump of more than itself.
    let (mut taken, mut credits) = (vec![false; graph.edge_count()], vec![k; n]);
    let ends = |edge: u32| graph.edges()[edge as usize];
    let (mut upcoming, mut far, mut due) = (order, 0, FORECAST * order.len());
    let mut offer = |run: &[u32]| {
        if far > due {
            due = due.saturating_mul(FORECAST);
            game.prepare(upcoming.iter().map(|&edge| ends(edge)), control);
        }
        upcoming = &upcoming[run.len()..];
        let ([u, v], count) = (ends(run[0]).map(|end| game.part(end)), run.len() as u32);
        if u != v {
            let [owner, other] = if game.owned(u) <= game.owned(v) {
                [u, v]
            } else {
                [v, u]
            };
            let is_certain = credits[u as usize].max(credits[v as usize]) >= count;
            let fitting = if is_certain {
                game.give(owner, other, count);
                count
            } else {
                game.offer(owner, other, count)
            };
            run[..fitting as usize]
                .iter()
                .for_each(|&edge| taken[edge as usize] = true);
            for part in [u, v] {
                credits[part as usize] = credits[part as usize].saturating_sub(fitting);
            }
            if fitting < count {
                let (list, leader) = (nesting.join(game.clump()), game.contract());
                nesting.give(leader, list);
                credits[leader as usize] = 0;
            }
        }
        let steps = std::mem::take(&mut game.steps);
        far += if steps > FAR { steps } else { 0 };
        !pacer.should_stop_after(run.len() + steps)
    };
    let is_done = order
        .chunk_by(|&a, &b| !graph.is_simple() && ends(a) == ends(b))
        .all(&mut offer);
    Choice {
        taken: is_done.then_some(Taken::Marked(taken)),
        clumps: nesting.rows(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Repeats;
    use crate::structures::NONE;
    use crate::tests::graphs::clique;
    use crate::tests::graphs::count_forests;
    use crate::tests::shapes::compose;

    #[test]
    fn a_random_graph_goes_to_the_game_and_a_clique_does_not() {
        let mut rng = fastrand::Rng::with_seed(1);
        let random = Vec::from_iter((0..200_000).map(|_| [rng.u32(..20_000), rng.u32(..20_000)]));
        let is_placed = [(random, 3), (clique(300), 100)].map(|(mut edges, k)| {
            rng.shuffle(&mut edges);
            let (graph, control) = (
                Graph::from_pairs(edges, Repeats::Keep).unwrap(),
                Control::new(),
            );
            let taken = choose(
                &graph,
                k,
                &Vec::from_iter(0..graph.edge_count() as u32),
                &control,
            )
            .taken;
            let steps = control.steps() / graph.edge_count();
            assert!(steps < 100, "{steps} for k = {k}");
            matches!(taken.unwrap(), Taken::Placed(_))
        });
        assert_eq!(is_placed, [false, true]);
    }

    #[test]
    fn the_search_and_the_game_take_the_same_edges() {
        for seed in 0..200 {
            let ((graph, recipe), mut rng) = (compose(seed, 3000), fastrand::Rng::with_seed(seed));
            let mut order = Vec::from_iter(0..graph.edge_count() as u32);
            rng.shuffle(&mut order);
            let k = rng.u32(1..=(graph.edge_count() / graph.vertex_count()) as u32 + 1);
            let control = Control::new();
            let grown = grow(&graph, k, &order, || false, &control).unwrap().taken;
            let (Some(Taken::Placed(forest_of)), Some(Taken::Marked(is_taken))) =
                (grown, play(&graph, k, &order, &control).taken)
            else {
                panic!("{recipe}")
            };
            assert!(
                forest_of.iter().map(|&forest| forest < k).eq(is_taken),
                "{recipe}"
            );
            let rows = graph
                .edges()
                .iter()
                .zip(forest_of)
                .filter(|&(_, forest)| forest != NONE);
            let (edges, forests): (Vec<_>, Vec<_>) = rows.unzip();
            let chosen = Graph::multi(graph.vertex_count(), edges).unwrap();
            count_forests(&chosen, &forests).unwrap();
        }
    }
}
