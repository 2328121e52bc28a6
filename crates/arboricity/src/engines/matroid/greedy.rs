//! The greedy algorithm on the union of k forests: each edge in turn is taken if it fits with those before it.
//!
//! The [pebble game](super::pebbles) says which edges fit, and the forests are filled once, at the end. The clumps
//! that it meets are nested by weight, and are the proof.

use super::pebbles::Game;
use crate::model::{Control, Graph};
use crate::structures::{NONE, UnionFind};

/// What the greedy algorithm has found.
pub(crate) struct Choice {
    /// For each edge whether it is taken. `None` after a stop.
    pub taken: Option<Vec<bool>>,
    /// The vertices of the clumps, each clump's together. With each is the number, from 1, of the first clump
    /// that holds it and the one before it, or 0.
    pub clumps: Vec<[u32; 2]>,
}

/// Offers the edges of `graph` in this `order`. Parallel edges that follow each other are offered together.
pub(crate) fn choose(graph: &Graph, k: u32, order: &[u32], control: &Control) -> Choice {
    let (n, mut pacer) = (graph.vertex_count(), control.pacer());
    let (mut game, mut nesting) = (Game::new(n, k), Nesting::new(n));
    // For each part, how many more edges fit for certain: a vertex with k at most is in no clump of more than itself.
    let (mut taken, mut credits) = (vec![false; graph.edge_count()], vec![k; n]);
    let ends = |edge: u32| graph.edges()[edge as usize];
    let mut offer = |run: &[u32]| {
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
                credits[nesting.contract(&mut game) as usize] = 0;
            }
        }
        !pacer.should_stop_after(run.len() + std::mem::take(&mut game.steps))
    };
    let is_done = !control.should_stop()
        && order
            .chunk_by(|&a, &b| !graph.is_simple() && ends(a) == ends(b))
            .all(&mut offer);
    Choice {
        taken: is_done.then_some(taken),
        clumps: nesting.rows(&mut game),
    }
}

/// The forest of each edge, or `NONE`, if each in this `order` goes into the first of `k` forests where it closes
/// no cycle. O(m log k) time.
pub(crate) fn first_fit(graph: &Graph, k: u32, order: &[u32]) -> Vec<u32> {
    first_fit_within(graph, k, order, UnionFind::MAX_LEN)
}

/// With at most so many `places` of a vertex in a forest. Edges beyond those are left out.
fn first_fit_within(graph: &Graph, k: u32, order: &[u32], places: usize) -> Vec<u32> {
    // A vertex is in no more forests than it has edges.
    let mut starts = vec![0u32; graph.vertex_count() + 1];
    for &v in graph.edges().as_flattened() {
        starts[v as usize + 1] = k.min(starts[v as usize + 1] + 1);
    }
    (1..starts.len()).for_each(|v| starts[v] = (starts[v] + starts[v - 1]).min(places as u32));
    let (mut trees, mut forest_of) = (
        UnionFind::new(starts[graph.vertex_count()] as usize),
        vec![NONE; graph.edge_count()],
    );
    for &edge in order {
        let [u, v] =
            graph.edges()[edge as usize].map(|end| starts[end as usize]..starts[end as usize + 1]);
        // The trees of a forest lie within those of the one before.
        let count = u.len().min(v.len()) as u32;
        let (mut low, mut high) = (0, count);
        while low < high {
            let middle = low.midpoint(high);
            (low, high) = if trees.same(u.start + middle, v.start + middle) {
                (middle + 1, high)
            } else {
                (low, middle)
            };
        }
        if low < count {
            trees.union(u.start + low, v.start + low);
            forest_of[edge as usize] = low;
        }
    }
    forest_of
}

/// The vertices of each part as a list.
struct Nesting {
    /// The first and the last of each list.
    lists: Vec<[u32; 2]>,
    /// After each vertex the next, with the number of the clump that has joined the two.
    next: Vec<[u32; 2]>,
    clump_count: u32,
}

impl Nesting {
    fn new(n: usize) -> Self {
        Self {
            lists: (0..n as u32).map(|v| [v, v]).collect(),
            next: vec![[NONE, 0]; n],
            clump_count: 0,
        }
    }

    /// Joins the lists of the clump that the `game` has found, and has it contracted.
    fn contract(&mut self, game: &mut Game) -> u32 {
        self.clump_count += 1;
        let lists = game.clump().map(|part| self.lists[part as usize]);
        let joined = lists.reduce(|[first, middle], [second, last]| {
            self.next[middle as usize] = [second, self.clump_count];
            [first, last]
        });
        let leader = game.contract();
        self.lists[leader as usize] = joined.expect("a clump has vertices");
        leader
    }

    fn rows(&self, game: &mut Game) -> Vec<[u32; 2]> {
        let after =
            |&[v, _]: &[u32; 2]| Some(self.next[v as usize]).filter(|&[next, _]| next != NONE);
        let lists = (0..).zip(&self.lists);
        let clumps = lists.filter(|&(v, &[first, last])| first != last && game.part(v) == v);
        clumps
            .flat_map(|(_, &[first, _])| std::iter::successors(Some([first, 0]), after))
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::verify;

    #[test]
    fn first_fit_gives_forests_where_places_run_out() {
        let pairs = (0..9).flat_map(|u| (0..u).map(move |v| [u, v]));
        let (graph, order) = (
            Graph::simple(9, pairs.collect()).unwrap(),
            Vec::from_iter(0..36),
        );
        let sizes = [20, 27].map(|places| {
            let forest_of = first_fit_within(&graph, 3, &order, places);
            let rows = graph.edges().iter().zip(forest_of);
            let (edges, forests): (Vec<_>, Vec<_>) =
                rows.filter(|&(_, forest)| forest != NONE).unzip();
            let chosen = Graph::simple(9, edges).unwrap();
            verify::forests(&chosen, chosen.edges(), &forests).unwrap();
            forests.len()
        });
        assert_eq!(sizes, [6 + 5 + 3, 8 + 7 + 6]);
    }
}
