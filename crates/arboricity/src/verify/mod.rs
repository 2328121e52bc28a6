//! The checker. It takes anyone's result and shares no code with the solvers.
//!
//! [`check`] takes a whole result with its proof. The other functions each check one half.
//!
//! A claim is a list of rows, one per edge, in any order and either direction. The rows must be
//! exactly the graph's edges, parallel copies counted; for trees and backbones, some of them. Time O(m log m).

mod backbone;
mod claim;
mod classes;
mod density;
mod egalitarian;
mod fractional;
mod loads;
mod order;
mod rejection;
mod shares;
mod trees;
mod verdict;

use rayon::prelude::*;

use crate::model::{Fraction, Graph};
pub use claim::{Claim, check};
use classes::classes;
pub use density::Layered;
pub use fractional::fractional_orientation;
pub use rejection::Rejection;
pub use trees::{Partition, partition, spanning_trees};
pub use verdict::{Amount, Verdict};

/// Fewer rows than this are not worth handing to other threads.
const MANY_ROWS: usize = 1 << 15;

/// Checks that `rows[i]` in forest `forest[i]` splits `graph` into forests, and counts them.
pub fn forests(graph: &Graph, rows: &[[u32; 2]], forest: &[u32]) -> Result<u32, Rejection> {
    match_edges(graph, rows, true)?;
    classes(graph, rows, forest, false)
}

/// Checks that `rows[i]` in class `class[i]` splits `graph` into pseudoforests, and counts them.
pub fn pseudoforests(graph: &Graph, rows: &[[u32; 2]], class: &[u32]) -> Result<u32, Rejection> {
    match_edges(graph, rows, true)?;
    classes(graph, rows, class, true)
}

/// Checks that `arcs`, each `[tail, head]`, orient `graph`, and gives the maximum indegree.
pub fn orientation(graph: &Graph, arcs: &[[u32; 2]]) -> Result<u32, Rejection> {
    match_edges(graph, arcs, true)?;
    Ok(indegrees(graph, arcs).into_iter().max().unwrap_or(0))
}

fn indegrees(graph: &Graph, arcs: &[[u32; 2]]) -> Vec<u32> {
    let mut indegrees = vec![0; graph.vertex_count()];
    for &[_, head] in arcs {
        indegrees[head as usize] += 1;
    }
    indegrees
}

/// The size of an induced subgraph, as the checker counted it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Subgraph {
    /// The number of distinct vertices.
    pub vertices: usize,
    /// The number of edges with both ends among them.
    pub edges: usize,
}

impl Subgraph {
    /// Edges per vertex: a lower bound on d*.
    pub fn density(self) -> Fraction {
        Fraction::new(self.edges as u64, self.vertices as u64)
    }

    /// Edges per vertex less one: a lower bound on the fractional arboricity.
    pub fn forest_density(self) -> Fraction {
        Fraction::new(self.edges as u64, self.vertices.saturating_sub(1) as u64)
    }

    /// The fewest forests that could hold these edges.
    pub fn forest_bound(self) -> u32 {
        if self.edges == 0 {
            0
        } else {
            self.edges.div_ceil(self.vertices - 1) as u32
        }
    }

    /// The smallest maximum indegree that these edges allow.
    pub fn orientation_bound(self) -> u32 {
        if self.edges == 0 {
            0
        } else {
            self.edges.div_ceil(self.vertices) as u32
        }
    }
}

/// Counts the subgraph that `vertices` induce.
pub fn witness(graph: &Graph, vertices: &[u32]) -> Result<Subgraph, Rejection> {
    let inside = mask(graph, vertices)?;
    let edges = graph
        .edges()
        .par_iter()
        .with_min_len(MANY_ROWS)
        .filter(|&&[u, v]| inside[u as usize] & inside[v as usize]);
    Ok(Subgraph {
        vertices: inside.iter().filter(|&&inside| inside).count(),
        edges: edges.count(),
    })
}

/// Whether each vertex is among `vertices`.
fn mask(graph: &Graph, vertices: &[u32]) -> Result<Vec<bool>, Rejection> {
    let mut inside = vec![false; graph.vertex_count()];
    for &vertex in vertices {
        *inside
            .get_mut(vertex as usize)
            .ok_or(Rejection::ForeignVertex { vertex })? = true;
    }
    Ok(inside)
}

/// An edge as one number, the same in either direction.
fn key(&[u, v]: &[u32; 2]) -> u64 {
    u64::from(u.min(v)) << 32 | u64::from(u.max(v))
}

/// Passes when `rows` are edges of the graph, as multisets, and if `all` is set, all of them.
fn match_edges(graph: &Graph, rows: &[[u32; 2]], all: bool) -> Result<(), Rejection> {
    if rows.iter().map(key).eq(graph.edges().iter().map(key)) {
        return Ok(());
    }
    let [wanted, claimed] = [graph.edges(), rows].map(|edges| {
        let mut keys: Vec<u64> = edges.iter().map(key).collect();
        keys.par_sort_unstable();
        keys
    });
    let ends = |key: u64| [(key >> 32) as u32, key as u32];
    let (mut unmatched, mut missing) = (wanted.iter().peekable(), None);
    for row in claimed {
        while let Some(skipped) = unmatched.next_if(|&&edge| edge < row) {
            missing = missing.or(Some(skipped));
        }
        if unmatched.next() != Some(&row) {
            return Err(match wanted.binary_search(&row) {
                Ok(_) => Rejection::RepeatedEdge { edge: ends(row) },
                Err(_) => Rejection::ForeignEdge { edge: ends(row) },
            });
        }
    }
    match missing.or(unmatched.next()) {
        Some(&edge) if all => Err(Rejection::MissingEdge { edge: ends(edge) }),
        _ => Ok(()),
    }
}

/// Passes when there is a value for each row.
pub(crate) fn same_length(rows: usize, values: usize) -> Result<(), Rejection> {
    if rows == values {
        Ok(())
    } else {
        Err(Rejection::WrongLength { rows, values })
    }
}

/// The number of each vertex, if each has just one of the `rows`. For a vertex with none the fault is `unlisted`.
fn per_vertex(
    graph: &Graph,
    rows: impl Iterator<Item = [u32; 2]>,
    unlisted: fn(u32) -> Rejection,
) -> Result<Vec<u32>, Rejection> {
    let mut numbers = vec![None; graph.vertex_count()];
    for [vertex, number] in rows {
        let own = numbers
            .get_mut(vertex as usize)
            .ok_or(Rejection::ForeignVertex { vertex })?;
        if own.replace(number).is_some() {
            return Err(Rejection::RepeatedVertex { vertex });
        }
    }
    (0..)
        .zip(numbers)
        .map(|(vertex, number)| number.ok_or_else(|| unlisted(vertex)))
        .collect()
}
