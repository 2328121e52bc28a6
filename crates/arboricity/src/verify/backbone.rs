//! The checks of the heaviest k forests and of the cheapest k spanning trees.
//!
//! The proof is a nested family of vertex sets, the *clumps*, which form one after the other. k forests have at most k
//! edges for each merger so far. The checker gives each clump a *price*: the worth of the best edge that is left out
//! and that only this clump or a later one holds. By linear-programming duality, no choice is better by more than
//! the price of the places that stay free, and the amounts by which edges are on the wrong side of their price.
//! All those terms are at least 0, so that the sum is 0 only if each is, whatever the rounding.

use rayon::prelude::*;

use super::{Rejection, classes, entry, reject, trees};
use crate::model::{Amount, Bounds, Goal, Graph, Question, Shape, decimal_sum};

/// Stands for no clump.
const NEVER: u32 = u32::MAX;

/// The weight of the edges that have a `class`, and the bound that the clumps give.
pub(super) fn backbone(
    graph: &Graph,
    question: &Question,
    class: &[u32],
    proof: Option<&Shape>,
) -> Result<Bounds, Rejection> {
    let is_cheapest = question.goal == Goal::CheapestTrees;
    let count = match is_cheapest {
        true => trees::spanning(graph, class)?,
        false => classes(graph, class, false)?,
    };
    let k = question.k.unwrap_or(count);
    if count > k || is_cheapest && count < k {
        let (noun, at_most) = (
            question.goal.noun(),
            if is_cheapest { "" } else { "at most " },
        );
        return reject(
            [],
            format!("the number of {noun}s is given as {at_most}{k}, but is {count}"),
        );
    }
    let weights = super::weights(graph, question, f64::MIN)?;
    let is_chosen = Vec::from_iter(class.iter().map(|&class| class != Shape::UNUSED));
    let chosen = weights
        .iter()
        .zip(&is_chosen)
        .filter(|(_, chosen)| **chosen);
    let weight = decimal_sum(chosen.map(|(&weight, _)| weight), 1);
    let mut bounds = Bounds::new(Amount::Weight(weight), None, None);
    if let Some(Shape::Clumps(clumps)) = proof {
        let sign = if is_cheapest { -1.0 } else { 1.0 };
        let worths: Vec<f64> = weights.iter().map(|weight| sign * weight).collect();
        // Outside all clumps a place is free. Spanning trees have equally many edges, so there it may cost the least worth.
        let outside = worths
            .iter()
            .copied()
            .filter(|_| is_cheapest)
            .fold(0.0, f64::min);
        let nesting = Nesting::new(graph, clumps)?;
        let gap = gap(graph, k, (&worths, outside), &is_chosen, &nesting);
        let least = decimal_sum(weights.iter().map(|weight| weight.min(0.0)), 1);
        let bound = if gap == 0.0 {
            weight
        } else {
            (weight + sign * gap).max(least)
        };
        (bounds.bound, bounds.is_optimal) = (Some(Amount::Weight(bound)), gap == 0.0);
    }
    Ok(bounds)
}

/// By how much another choice could be worth more, where a place `outside` all clumps has that price.
fn gap(
    graph: &Graph,
    k: u32,
    (worths, outside): (&[f64], f64),
    is_chosen: &[bool],
    nesting: &Nesting,
) -> f64 {
    let count = nesting.mergers.len();
    let first_clumps: Vec<usize> = graph
        .edges()
        .par_iter()
        .map(|&ends| count.min(nesting.first_with(ends) as usize))
        .collect();
    let (mut prices, mut filled) = (vec![outside; count + 1], vec![0; count + 1]);
    for ((&clump, &worth), &is_chosen) in first_clumps.iter().zip(worths).zip(is_chosen) {
        filled[clump] += u64::from(is_chosen);
        if !is_chosen && clump < count {
            prices[clump] = prices[clump].max(worth);
        }
    }
    (0..count)
        .rev()
        .for_each(|clump| prices[clump] = prices[clump].max(prices[clump + 1]));
    let (mut gap, mut free) = (0.0, 0);
    for clump in 0..count {
        free = free + u64::from(k) * nesting.mergers[clump] - filled[clump];
        gap += (prices[clump] - prices[clump + 1]) * free as f64;
    }
    for ((&clump, &worth), &is_chosen) in first_clumps.iter().zip(worths).zip(is_chosen) {
        gap += f64::max(
            0.0,
            if is_chosen {
                prices[clump] - worth
            } else {
                worth - prices[clump]
            },
        );
    }
    gap
}

/// The clumps as a union-find that remembers when each link was made.
struct Nesting {
    /// For each vertex its parent, and the clump that linked them.
    links: Vec<(u32, u32)>,
    /// For each clump, in their order, by how many it has lessened the parts.
    mergers: Vec<u64>,
}

impl Nesting {
    /// Each of the `rows` has a vertex, and the number of the clump that joins it to the one before, or 0.
    fn new(graph: &Graph, rows: &[[u32; 2]]) -> Result<Self, Rejection> {
        let n = graph.vertex_count();
        let mut sizes = vec![0u32; n];
        for &[vertex, _] in rows {
            if std::mem::replace(entry(&mut sizes, vertex)?, 1) == 1 {
                return reject([vertex], "vertex @ has two rows");
            }
        }
        let neighbors = rows
            .windows(2)
            .map(|pair| (pair[1][1], [pair[0][0], pair[1][0]]));
        let mut joins: Vec<(u32, [u32; 2])> = neighbors.filter(|&(number, _)| number > 0).collect();
        joins.sort_unstable();
        let mut nesting = Self {
            links: vec![(0, NEVER); n],
            mergers: Vec::new(),
        };
        for (clump, joins) in (0..).zip(joins.chunk_by(|a, b| a.0 == b.0)) {
            nesting.mergers.push(joins.len() as u64);
            for (_, ends) in joins {
                let [a, b] = ends.map(|end| nesting.root(end) as usize);
                let (small, large) = if sizes[a] < sizes[b] { (a, b) } else { (b, a) };
                sizes[large] += sizes[small];
                nesting.links[small] = (large as u32, clump);
            }
        }
        Ok(nesting)
    }

    fn root(&self, mut v: u32) -> u32 {
        while self.links[v as usize].1 != NEVER {
            v = self.links[v as usize].0;
        }
        v
    }

    /// The first clump that holds both ends, or `NEVER`.
    fn first_with(&self, [mut u, mut v]: [u32; 2]) -> u32 {
        let mut clump = NEVER;
        while u != v {
            if self.links[u as usize].1 > self.links[v as usize].1 {
                (u, v) = (v, u);
            }
            (u, clump) = self.links[u as usize];
            if clump == NEVER {
                break;
            }
        }
        clump
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::graphs::random_graph;

    /// Whatever forest and whatever clumps are given, the bound holds, and only the best is called optimal.
    #[test]
    fn no_clumps_prove_a_false_bound() {
        let (mut rng, mut proved) = (fastrand::Rng::with_seed(1), 0);
        for _ in 0..300 {
            let graph = random_graph(&mut rng, 4, 7, true);
            let weights: Vec<f64> = graph.edges().iter().map(|_| rng.i8(-2..4).into()).collect();
            let (mut heavy, mut cheap) = (Vec::new(), Vec::new());
            for set in 0..1 << weights.len() {
                let class = |edge| {
                    if set >> edge & 1 == 1 {
                        0
                    } else {
                        Shape::UNUSED
                    }
                };
                let class: Vec<u32> = (0..weights.len()).map(class).collect();
                let mut clumps: Vec<[u32; 2]> = (0..4).map(|v| [v, rng.u32(..4)]).collect();
                rng.shuffle(&mut clumps);
                let check = |goal: Goal| {
                    let (k, weights) = (Some(1), Some(weights.clone().into()));
                    let question = Question {
                        k,
                        weights,
                        ..goal.into()
                    };
                    backbone(
                        &graph,
                        &question,
                        &class,
                        Some(&Shape::Clumps(clumps.clone())),
                    )
                };
                heavy.extend(check(Goal::HeaviestForests));
                cheap.extend(check(Goal::CheapestTrees));
            }
            for (verdicts, sign) in [(heavy, 1.0), (cheap, -1.0)] {
                let best = verdicts
                    .iter()
                    .map(|verdict| sign * verdict.value.to_f64())
                    .fold(f64::MIN, f64::max);
                for verdict in verdicts {
                    assert!(sign * verdict.bound.unwrap().to_f64() >= best);
                    assert!(!verdict.is_optimal() || sign * verdict.value.to_f64() == best);
                    proved += usize::from(verdict.is_optimal());
                }
            }
        }
        assert!(proved > 50, "{proved}");
    }
}
