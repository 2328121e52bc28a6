//! The cases that other engines solve in bulk: (k, k) is k forests, and (k, 0) an orientation.

use super::choose::Chosen;
use super::{Clumps, Game, oriented};
use crate::engines::Split;
use crate::engines::backbone::{best, most};
use crate::engines::peel::{Core, peel_whole};
use crate::model::graph::Lists;
use crate::model::{Control, Graph, RootedForest};
use crate::structures::NONE;

/// `None` for any other case, and if the forests are stopped. The edges of `graph` come in the order of their weights if it `is_ordered`.
pub(super) fn choose(
    graph: &Graph,
    [k, l]: [u32; 2],
    is_ordered: bool,
    split: Split,
    control: &Control,
) -> Option<Chosen> {
    if l != k && (l != 0 || is_ordered || graph.has_loops()) || graph.edge_count() == 0 {
        return None;
    }
    let (n, edges) = (graph.vertex_count(), graph.edges());
    let (mut game, mut clumps) = (Game::new(n, k, l), Clumps::default());
    if l == 0 {
        let take = |(&[u, v], first_owns): (&[u32; 2], bool)| {
            let [owner, other] = if first_owns { [u, v] } else { [v, u] };
            let fits = game.room(owner) > 0;
            if fits {
                game.give(owner, other, 1);
            }
            fits
        };
        let is_taken = edges
            .iter()
            .zip(oriented(graph, k, control))
            .map(take)
            .collect();
        return Some((is_taken, game, clumps));
    }
    let found = if is_ordered {
        best(graph.clone(), k, split, control)
    } else {
        let (peeling, remainder) = peel_whole(graph);
        most(graph, Core::new(&peeling, remainder, k), k, split, control)
    };
    let forest_of = found.forest_of?;
    let forests = Lists::collect(k as usize, edges, |edge, _| {
        let forest = forest_of[edge as usize];
        (forest != NONE).then_some([(forest, edge)])
    });
    for forest in 0..k {
        let rooted = RootedForest::new(graph, forests[forest].iter().copied());
        for (v, &parent) in (0..).zip(rooted.parents()).filter(|own| *own.1 != NONE) {
            game.give(v, parent, 1);
        }
    }
    (clumps.pins, clumps.joins) = ((0..n as u32).collect(), found.joins);
    let is_taken = forest_of.iter().map(|&forest| forest != NONE);
    Some((is_taken.collect(), game, clumps))
}
