//! The best edges that fit into k forests, decided in bulk.
//!
//! Without an order among the edges, one [`fill`](mod@fill) does it. With one, the graph is filled from its best
//! k(n − 1) edges. If all of those fit, they span and are the answer. Otherwise each clump is a [problem](Problem) of its own,
//! and another is the graph with the clumps contracted. Every edge goes to one problem, so each generation of
//! them costs about one fill of the graph. That follows Tarjan's hierarchical decomposition by strong components, but
//! cuts as Newton's method would, and only where that stalls at the median. So there are O(log m) generations.
//!
//! Small problems, and those of few forests, are first tried with the [`greedy`](mod@greedy) algorithm.

mod fill;
mod greedy;
mod nesting;

use rayon::prelude::*;

use super::Split;
use super::peel::{Core, peel_whole};
use super::trees::Quotient;
use crate::model::{Control, Graph};
use crate::structures::NONE;
use fill::fill;
use greedy::greedy;
pub(crate) use nesting::{Join, rows};

/// The greedy algorithm is tried with up to so many forests, or edges. Where it gives up, it
/// is tried again once the edges have fallen by this factor.
const FEW_FORESTS: u32 = 8;
const FEW_EDGES: usize = 8192;
const RETRY: usize = 4;
/// After so many generations that have not halved the undecided edges, every other one cuts at their median.
const STALLS: u32 = 6;

pub(crate) struct Choice {
    /// The forest of each edge, or `NONE`; unless it was stopped.
    pub forest_of: Option<Vec<u32>>,
    /// They make the clumps. Their times are places among the edges.
    pub joins: Vec<Join>,
}

/// The most edges of `graph`, which has this (k + 1)-`core`.
pub(crate) fn most(graph: &Graph, core: Core, k: u32, split: Split, control: &Control) -> Choice {
    let (n, filled) = (graph.vertex_count(), fill(graph, core, k, split, control));
    let mut firsts = vec![NONE; n];
    let join = |(v, &clump): (u32, &u32)| {
        let first = &mut firsts[clump as usize];
        *first = v.min(*first);
        Join {
            time: 0,
            ends: [*first, v],
        }
    };
    let clump_of = filled.iter().flat_map(|found| &found.clump_of);
    Choice {
        joins: (0..).zip(clump_of).map(join).collect(),
        forest_of: filled.map(|found| found.forest_of),
    }
}

/// Each edge of `graph` that fits with those before it.
pub(crate) fn best(graph: Graph, k: u32, split: Split, control: &Control) -> Choice {
    solve(Problem::whole(graph), k, split, control)
}

fn solve(whole: Problem, k: u32, split: Split, control: &Control) -> Choice {
    let (m, mut problems) = (whole.ranks.len(), vec![whole]);
    let (mut forest_of, mut joins, mut is_stopped) = (vec![NONE; m], Vec::new(), false);
    while !problems.is_empty() {
        // Problems differ so much in size that threads must be able to take them over one by one.
        let all = std::mem::take(&mut problems)
            .into_par_iter()
            .with_max_len(1);
        let steps: Vec<Step> = all.map(|own| own.step(k, split, control)).collect();
        for step in steps {
            match step {
                Step::Parts(parts) => problems.extend(parts),
                Step::Solved(ranks, forests, found) => {
                    for (rank, forest) in ranks.into_iter().zip(forests) {
                        forest_of[rank as usize] = forest;
                    }
                    joins.extend(found);
                }
                Step::Stopped(found) => {
                    joins.extend(found);
                    is_stopped = true;
                }
            }
        }
    }
    Choice {
        forest_of: (!is_stopped).then_some(forest_of),
        joins,
    }
}

/// A part of the graph, with clumps contracted, whose edges are decided without regard to any others.
struct Problem {
    /// Its edges are in their order.
    graph: Graph,
    /// For each vertex one of the whole graph that it stands for.
    vertices: Vec<u32>,
    /// The place of each edge in the whole order.
    ranks: Vec<u32>,
    /// So many of the first edges are known to be taken.
    taken: usize,
    /// The clumps that are contracted have formed by this time.
    floor: u32,
    /// Whether it is known to be a clump.
    spans: bool,
    /// The generations since the undecided edges were last halved, and how many they were then.
    stalls: (u32, usize),
    /// The edges with which the greedy algorithm last gave up.
    too_many: usize,
}

impl Default for Problem {
    fn default() -> Self {
        Self {
            graph: Graph::trusted(0, Vec::new(), true),
            vertices: Vec::new(),
            ranks: Vec::new(),
            taken: 0,
            floor: 0,
            spans: false,
            stalls: (0, usize::MAX),
            too_many: usize::MAX,
        }
    }
}

enum Step {
    /// The ranks of the edges, the forests of the first of those, and the clumps.
    Solved(Vec<u32>, Vec<u32>, Vec<Join>),
    Parts(Vec<Problem>),
    Stopped(Vec<Join>),
}

impl Problem {
    fn whole(graph: Graph) -> Self {
        Self {
            vertices: (0..graph.vertex_count() as u32).collect(),
            ranks: (0..graph.edge_count() as u32).collect(),
            graph,
            ..Self::default()
        }
    }

    fn step(mut self, k: u32, split: Split, control: &Control) -> Step {
        let (n, m) = (self.vertices.len(), self.ranks.len());
        let (full, mut joins) = (k as usize * n.saturating_sub(1), Vec::new());
        let is_few = k <= FEW_FORESTS || m.max(full) <= FEW_EDGES;
        if is_few && k > 0 && m <= self.too_many / RETRY {
            let join = |edge, ends| joins.push(self.join(edge, ends));
            if let Some(taken) = greedy(&self.graph, k, join, control) {
                let ends = taken.iter().map(|&edge| self.graph.edges()[edge as usize]);
                let chosen = Graph::trusted(n, ends.collect(), self.graph.is_simple());
                if taken.len() == full {
                    joins.extend(self.join_all(m));
                }
                let ranks = taken
                    .iter()
                    .map(|&edge| self.ranks[edge as usize])
                    .collect();
                return match split(&chosen, k, control) {
                    Some(forests) => Step::Solved(ranks, forests, joins),
                    None => Step::Stopped(joins),
                };
            }
            self.too_many = m;
        }

        let undecided = m - self.taken;
        self.stalls = match self.stalls {
            (count, before) if undecided > before / 2 => (count + 1, before),
            _ => (0, undecided),
        };
        let cut = match self.stalls.0 {
            count @ STALLS.. if count.is_multiple_of(2) => self.taken + undecided.div_ceil(2),
            _ => full.min(m),
        };
        let best = Graph::trusted(n, self.graph.edges()[..cut].into(), self.graph.is_simple());
        let (peeling, remainder) = peel_whole(&best);
        match fill(&best, Core::new(&peeling, remainder, k), k, split, control) {
            Some(Quotient { forest_of, .. })
                if (cut == full || cut == m) && !forest_of.contains(&NONE) =>
            {
                let joins = if cut == full {
                    self.join_all(cut)
                } else {
                    Vec::new()
                };
                Step::Solved(self.ranks, forest_of, joins)
            }
            Some(filled) => Step::Parts(self.divide(cut, &filled.clump_of)),
            None if self.spans => Step::Stopped(self.join_all(m)),
            None => Step::Stopped(joins),
        }
    }

    /// The vertices at these `ends` are in one clump once this `edge` has come.
    fn join(&self, edge: u32, ends: [u32; 2]) -> Join {
        Join {
            time: self
                .floor
                .max(self.ranks.get(edge as usize).copied().unwrap_or(0)),
            ends: ends.map(|end| self.vertices[end as usize]),
        }
    }

    /// All vertices are in one clump after so many `edges`.
    fn join_all(&self, edges: usize) -> Vec<Join> {
        let others = 1..self.vertices.len() as u32;
        others
            .map(|v| self.join(edges.saturating_sub(1) as u32, [0, v]))
            .collect()
    }

    /// The problems that are left, if the edges before the `cut` put the vertices into these clumps, numbered in order.
    fn divide(self, cut: usize, clump_of: &[u32]) -> Vec<Self> {
        let count = clump_of.iter().max().map_or(0, |&last| last as usize + 1);
        let mut sizes = vec![0u32; count];
        clump_of
            .iter()
            .for_each(|&clump| sizes[clump as usize] += 1);
        let part = |floor, spans| {
            (
                Vec::new(),
                Self {
                    floor,
                    spans,
                    stalls: self.stalls,
                    too_many: self.too_many,
                    ..Self::default()
                },
            )
        };
        let mut rest = part(self.floor.max(self.ranks[cut - 1]), self.spans);
        // For each clump of several vertices its part, and for each vertex its number there.
        let (mut parts, mut part_of, mut numbers) =
            (Vec::new(), vec![NONE; count], vec![0; clump_of.len()]);
        for ((&clump, &v), number) in clump_of.iter().zip(&self.vertices).zip(&mut numbers) {
            if clump as usize == rest.1.vertices.len() {
                rest.1.vertices.push(v);
                if sizes[clump as usize] > 1 {
                    part_of[clump as usize] = parts.len() as u32;
                    parts.push(part(self.floor, true));
                }
            }
            if let Some((_, own)) = parts.get_mut(part_of[clump as usize] as usize) {
                *number = own.vertices.len() as u32;
                own.vertices.push(v);
            }
        }
        for (at, (ends, &rank)) in self.graph.edges().iter().zip(&self.ranks).enumerate() {
            let clumps = ends.map(|end| clump_of[end as usize]);
            let ((edges, own), ends, taken) = match clumps {
                [u, v] if u != v => (&mut rest, clumps, cut),
                [u, _] if at < cut => {
                    let ends = ends.map(|end| numbers[end as usize]);
                    (&mut parts[part_of[u as usize] as usize], ends, self.taken)
                }
                _ => continue,
            };
            edges.push(ends);
            own.ranks.push(rank);
            own.taken += usize::from(at < taken);
        }
        let finish = |(edges, own): (Vec<[u32; 2]>, Self), is_simple| Self {
            graph: Graph::trusted(own.vertices.len(), edges, is_simple),
            ..own
        };
        let clumps = parts
            .into_iter()
            .map(|own| finish(own, self.graph.is_simple()));
        clumps.chain([finish(rest, false)]).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::questions::forests::within;
    use crate::tests::shapes::compose;

    /// A graph with its edges in random order, a k up to its density, and its recipe.
    fn shuffled(seed: u64) -> (Graph, u32, String) {
        let ((graph, recipe), mut rng) = (compose(seed, 1500), fastrand::Rng::with_seed(seed));
        let (n, mut edges) = (graph.vertex_count(), graph.edges().to_vec());
        rng.shuffle(&mut edges);
        let k = rng.usize(1..=1 + edges.len() / n) as u32;
        (Graph::trusted(n, edges, graph.is_simple()), k, recipe)
    }

    /// Small graphs would otherwise all go to the greedy algorithm.
    fn by_fills_alone(graph: &Graph, k: u32, control: &Control) -> Choice {
        let whole = Problem {
            too_many: 0,
            ..Problem::whole(graph.clone())
        };
        solve(whole, k, within, control)
    }

    #[test]
    fn fills_alone_take_the_edges_that_the_greedy_algorithm_takes() {
        let (control, mut left_out) = (Control::new(), 0);
        for (graph, k, recipe) in (0..150).map(shuffled) {
            let expected = greedy(&graph, k, |_, _| (), &control).unwrap();
            let forest_of = by_fills_alone(&graph, k, &control).forest_of.unwrap();
            let taken = (0..forest_of.len() as u32).filter(|&at| forest_of[at as usize] != NONE);
            assert_eq!(Vec::from_iter(taken), expected, "{recipe}");
            left_out += usize::from(expected.len() < forest_of.len());
        }
        assert!(left_out > 50, "{left_out}");
    }

    /// k forests are full between two vertices of a clump, so one more edge there is left out.
    #[test]
    fn stopped_fills_name_only_true_clumps() {
        let (all, mut tried) = (Control::new(), 0);
        for (graph, k, recipe) in (0..150).map(shuffled) {
            let before = all.steps();
            by_fills_alone(&graph, k, &all);
            let half = Control::new().stopping_after((all.steps() - before) / 2);
            let Choice { forest_of, joins } = by_fills_alone(&graph, k, &half);
            let some = joins.iter().step_by(joins.len() / 4 + 1);
            for &Join { time, ends } in some.filter(|_| forest_of.is_none()) {
                let edges = [&graph.edges()[..=time as usize], &[ends]].concat();
                let longer = Graph::trusted(graph.vertex_count(), edges, false);
                let taken = greedy(&longer, k, |_, _| (), &Control::new()).unwrap();
                assert_ne!(taken.last(), Some(&(time + 1)), "{recipe}");
                tried += 1;
            }
        }
        assert!(tried > 50, "{tried}");
    }
}
