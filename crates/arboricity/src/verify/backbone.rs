//! The checks of the heaviest k forests and of the cheapest k spanning trees.
//!
//! The proof is a nested family of vertex sets, the *clumps*, which form one after the other. k forests have at most k
//! edges for each merger so far. The checker gives each clump a *price*: the worth of the best edge that is left out
//! and that only this clump or a later one holds. By linear-programming duality, no choice is better by more than
//! the price of the places that stay free, and the amounts by which edges are on the wrong side of their price.
//! All those terms are at least 0, so that the sum is 0 only if each is, whatever the rounding.

use rayon::prelude::*;

use super::{Amount, Rejection, Verdict, classes, key, match_edges, same_length, spanning_trees};
use crate::model::{Graph, decimal_sum};

type Rows<'a> = &'a [[u32; 2]];
/// Some edges, and perhaps the place of each among the graph's.
type Chosen<'a> = (Rows<'a>, Option<&'a [u32]>);

/// Stands for no clump.
const NEVER: u32 = u32::MAX;

pub(super) fn heaviest(
    graph: &Graph,
    (rows, places): Chosen,
    forest: &[u32],
    k: u32,
    weights: Option<&[f64]>,
    clumps: Option<Rows>,
) -> Result<Verdict, Rejection> {
    match_edges(graph, rows, false)?;
    let count = classes(graph, rows, forest, false)?;
    if count > k {
        return Err(Rejection::Misstated {
            what: "number of forests",
            given: format!("at most {k}"),
            found: count.to_string(),
        });
    }
    let worths = weights.map_or_else(|| vec![1.0; graph.edge_count()], <[f64]>::to_vec);
    weigh(graph, (rows, places), k, &worths, 1.0, clumps)
}

pub(super) fn cheapest(
    graph: &Graph,
    (rows, places): Chosen,
    tree: &[u32],
    k: u32,
    weights: &[f64],
    clumps: Option<Rows>,
) -> Result<Verdict, Rejection> {
    let count = spanning_trees(graph, rows, tree)?;
    if count != k {
        return Err(Rejection::Misstated {
            what: "number of trees",
            given: k.to_string(),
            found: count.to_string(),
        });
    }
    weigh(graph, (rows, places), k, weights, -1.0, clumps)
}

/// The weight of the `rows`, and the bound that the `clumps` give. An edge is worth its weight times the `sign`.
fn weigh(
    graph: &Graph,
    (rows, places): Chosen,
    k: u32,
    weights: &[f64],
    sign: f64,
    clumps: Option<Rows>,
) -> Result<Verdict, Rejection> {
    super::loads::check_weights(graph.edges(), weights, f64::MIN)?;
    let worths: Vec<f64> = weights.iter().map(|weight| sign * weight).collect();
    let is_chosen = match places {
        Some(places) => at_places(graph, rows, places)?,
        None => best_copies(graph, rows, &worths),
    };
    let weight = decimal_sum(
        weights
            .iter()
            .zip(&is_chosen)
            .map(|(weight, &chosen)| weight * f64::from(chosen)),
        1,
    );
    let verdict = Verdict::of(Amount::Weight(weight));
    let Some(clumps) = clumps else {
        return Ok(verdict);
    };
    // Outside all clumps a place is free. Spanning trees have equally many edges, so there it may cost the least worth.
    let outside = worths
        .iter()
        .copied()
        .filter(|_| sign < 0.0)
        .fold(0.0, f64::min);
    let gap = gap(
        graph,
        k,
        (&worths, outside),
        &is_chosen,
        &Nesting::new(graph, clumps)?,
    );
    let least = decimal_sum(weights.iter().map(|weight| weight.min(0.0)), 1);
    Ok(Verdict {
        bound: Some(Amount::Weight((weight + sign * gap).max(least))),
        optimal: Some(gap == 0.0),
        ..verdict
    })
}

/// Marks the edges at these `places`, if they are the `rows`.
fn at_places(graph: &Graph, rows: Rows, places: &[u32]) -> Result<Vec<bool>, Rejection> {
    same_length(rows.len(), places.len())?;
    let mut is_chosen = vec![false; graph.edge_count()];
    for (&edge, &place) in rows.iter().zip(places) {
        if graph.edges().get(place as usize).map(key) != Some(key(&edge)) {
            return Err(Rejection::ForeignEdge { edge });
        }
        if std::mem::replace(&mut is_chosen[place as usize], true) {
            return Err(Rejection::RepeatedEdge { edge });
        }
    }
    Ok(is_chosen)
}

/// Which edges the `rows` are. Of parallel edges they are those of the most worth.
fn best_copies(graph: &Graph, rows: Rows, worths: &[f64]) -> Vec<bool> {
    let mut edges: Vec<(u64, usize)> = graph.edges().iter().map(key).zip(0..).collect();
    edges.par_sort_unstable_by(|a, b| {
        a.0.cmp(&b.0)
            .then_with(|| worths[b.1].total_cmp(&worths[a.1]))
            .then(a.1.cmp(&b.1))
    });
    let mut rows: Vec<u64> = rows.iter().map(key).collect();
    rows.par_sort_unstable();
    let (mut is_chosen, mut rows) = (vec![false; edges.len()], rows.into_iter().peekable());
    for (key, edge) in edges {
        is_chosen[edge] = rows.next_if_eq(&key).is_some();
    }
    is_chosen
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
    fn new(graph: &Graph, rows: Rows) -> Result<Self, Rejection> {
        let n = graph.vertex_count();
        let mut sizes = vec![0u32; n];
        for &[vertex, _] in rows {
            let size = sizes
                .get_mut(vertex as usize)
                .ok_or(Rejection::ForeignVertex { vertex })?;
            if std::mem::replace(size, 1) == 1 {
                return Err(Rejection::RepeatedVertex { vertex });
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
                let rows: Vec<_> = (0..)
                    .zip(graph.edges())
                    .filter(|(edge, _)| set >> edge & 1 == 1)
                    .map(|(_, &ends)| ends)
                    .collect();
                let mut clumps: Vec<[u32; 2]> = (0..4).map(|v| [v, rng.u32(..4)]).collect();
                rng.shuffle(&mut clumps);
                heavy.extend(heaviest(
                    &graph,
                    (&rows, None),
                    &vec![0; rows.len()],
                    1,
                    Some(&weights),
                    Some(&clumps),
                ));
                cheap.extend(cheapest(
                    &graph,
                    (&rows, None),
                    &vec![0; rows.len()],
                    1,
                    &weights,
                    Some(&clumps),
                ));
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
