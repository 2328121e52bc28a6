//! Completes earlier forests. An edge without one first tries each as it is, and then gets an augmenting path.

use foldhash::HashMap;

use crate::engines::matroid::extend;
use crate::engines::peel::{Core, peel_whole};
use crate::model::graph::{Lists, mask};
use crate::model::{Control, Error, Graph, Result};
use crate::structures::{NONE, UnionFind};

/// The search has a place for each forest and vertex. It leaves out vertices with few edges until those are at most so many for each edge.
const PLACES: usize = 16;

/// The trees of all forests.
#[derive(Default)]
struct Trees {
    places: HashMap<[u32; 2], u32>,
    sets: UnionFind,
}

impl Trees {
    /// Adds an edge with these `ends` to a `forest`, unless it closes a cycle there.
    fn link(&mut self, ends: [u32; 2], forest: u32) -> bool {
        let [u, v] = ends.map(|end| {
            *self
                .places
                .entry([end, forest])
                .or_insert_with(|| self.sets.push())
        });
        self.sets.union(u, v)
    }

    /// The forest among `k` that takes the edge, or `NONE`. The last ones have the most room.
    fn place(&mut self, ends: [u32; 2], k: u32) -> u32 {
        (0..k)
            .rev()
            .find(|&forest| self.link(ends, forest))
            .unwrap_or(NONE)
    }
}

/// The forest of each edge among `k`, which must be enough, as far as can be the `earlier` one. `None` if it is stopped.
pub(crate) fn forests(
    graph: &Graph,
    earlier: &[u32],
    k: u32,
    control: &Control,
) -> Result<Option<Vec<u32>>> {
    let (edges, mut trees) = (graph.edges(), Trees::default());
    let mut forest_of = Vec::from_iter(
        earlier
            .iter()
            .map(|&forest| if forest < k { forest } else { NONE }),
    );
    if edges
        .iter()
        .zip(&forest_of)
        .any(|(&ends, &forest)| forest != NONE && !trees.link(ends, forest))
    {
        return Err(Error::BadQuestion(
            "the start is no result: one of its forests has a cycle",
        ));
    }
    for (&ends, forest) in edges
        .iter()
        .zip(&mut forest_of)
        .filter(|own| *own.1 == NONE)
    {
        *forest = trees.place(ends, k);
    }
    if !forest_of.contains(&NONE) {
        return Ok(Some(forest_of));
    }

    let (peeling, remainder) = peel_whole(graph);
    let fits = |&degree: &u32| {
        (graph.vertex_count() - peeling.outside_core(degree)) * k as usize <= PLACES * edges.len()
    };
    let doubling = std::iter::successors(Some(0), |&degree| {
        (degree < k).then(|| k.min(2 * degree + 1))
    });
    let core = Core::new(
        &peeling,
        remainder,
        doubling.into_iter().find(fits).unwrap_or(k),
    );
    let members = Lists::collect(k as usize, core.graph.edges(), |edge, _| {
        let forest = forest_of[core.edges[edge as usize] as usize];
        (forest != NONE).then_some([(forest, edge)])
    });
    let Ok(inner) = extend(
        &core.graph,
        (0..k).map(|forest| &members[forest]),
        false,
        control,
    ) else {
        return Ok(None);
    };
    let (is_inner, mut trees) = (
        mask(core.edges.iter().copied(), edges.len()),
        Trees::default(),
    );
    forest_of = core.spread(&inner, forest_of);
    // The vertices that were left out come back one by one. Each has at most k edges then, so each of those finds a forest.
    let position = |edge: u32| {
        edges[edge as usize]
            .map(|end| peeling.position(end))
            .into_iter()
            .min()
    };
    let mut outer =
        Vec::from_iter((0..edges.len() as u32).filter(|&edge| !is_inner[edge as usize]));
    outer.sort_by_key(|&edge| std::cmp::Reverse(position(edge)));
    for &edge in core.edges.iter().take_while(|_| !outer.is_empty()) {
        trees.link(edges[edge as usize], forest_of[edge as usize]);
    }
    for own in outer.chunk_by(|&a, &b| position(a) == position(b)) {
        let stays = |&&edge: &&u32| {
            forest_of[edge as usize] != NONE
                && trees.link(edges[edge as usize], forest_of[edge as usize])
        };
        let (_, moving): (Vec<u32>, Vec<u32>) = own.iter().partition(stays);
        moving
            .into_iter()
            .for_each(|edge| forest_of[edge as usize] = trees.place(edges[edge as usize], k));
    }
    Ok(Some(forest_of))
}
