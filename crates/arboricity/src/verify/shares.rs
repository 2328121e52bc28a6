//! Adds up the loads of a fractional orientation whose rows each have a sum of their own, exactly.

use rayon::prelude::*;

use super::{Rejection, key, match_edges, same_length};
use crate::model::{Fraction, Graph};

/// The rows of a certificate, and the proportion in which each gives its edge to its two ends.
pub(super) type Certificate<'a> = (&'a [[u32; 2]], &'a [[u64; 2]]);

/// A sum of fractions, over their least common denominator.
#[derive(Clone, Copy)]
struct Load {
    numerator: u128,
    denominator: u128,
}

fn gcd(mut a: u128, mut b: u128) -> u128 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}

impl Load {
    /// With `share` in `sum` of a `weight` added, unless that overflows.
    fn plus(self, weight: u64, share: u64, sum: u128) -> Option<Self> {
        let (weight, share) = (u128::from(weight), u128::from(share));
        let (numerator, denominator) = match share {
            0 => return Some(self),
            _ if share == sum => (weight, 1),
            _ => {
                let common = gcd(sum, weight);
                (weight / common * share, sum / common)
            }
        };
        let common = if denominator == self.denominator {
            denominator
        } else {
            gcd(self.denominator, denominator)
        };
        let (own, other) = (denominator / common, self.denominator / common);
        Some(Self {
            numerator: self
                .numerator
                .checked_mul(own)?
                .checked_add(numerator.checked_mul(other)?)?,
            denominator: self.denominator.checked_mul(own)?,
        })
    }

    fn to_fraction(self) -> Option<Fraction> {
        let common = gcd(self.numerator, self.denominator);
        let [numerator, denominator] =
            [self.numerator, self.denominator].map(|term| u64::try_from(term / common).ok());
        Some(Fraction::new(numerator?, denominator?))
    }
}

/// The weight of each row, given the `units` of the graph's edges. Parallel edges go to the rows whose sums are in
/// proportion to their weights, if there are such, and else in their order. Any matching gives a sound proof.
fn row_weights(graph: &Graph, (rows, shares): Certificate, units: &[u64]) -> Vec<u64> {
    if graph.is_simple() && rows.iter().map(key).eq(graph.edges().iter().map(key)) {
        return units.to_vec();
    }
    let [by_row, by_edge] = [rows, graph.edges()].map(|edges| {
        let mut order: Vec<(u64, usize)> = edges.iter().map(key).zip(0..).collect();
        order.par_sort_unstable();
        order
    });
    let mut weights = vec![0; rows.len()];
    let is_parallel = |a: &(u64, usize), b: &(u64, usize)| a.0 == b.0;
    for (rows, edges) in by_row
        .chunk_by(is_parallel)
        .zip(by_edge.chunk_by(is_parallel))
    {
        let in_order = rows.iter().zip(edges);
        in_order.for_each(|(&(_, row), &(_, edge))| weights[row] = units[edge]);
        if rows.len() > 1 {
            match_by_sums(
                rows.iter().map(|&(_, row)| row).collect(),
                shares,
                &mut weights,
            );
        }
    }
    weights
}

/// Exchanges the `weights` of these `rows` so that they are in proportion to the rows' sums, if they can be.
fn match_by_sums(mut rows: Vec<usize>, shares: &[[u64; 2]], weights: &mut [u64]) {
    let sum = |row: usize| u128::from(shares[row][0].saturating_add(shares[row][1]));
    let mut own: Vec<u64> = rows.iter().map(|&row| weights[row]).collect();
    own.sort_unstable();
    rows.sort_by_key(|&row| sum(row));
    let (heaviest, largest) = (u128::from(own[own.len() - 1]), sum(rows[rows.len() - 1]));
    let pairs = || rows.iter().copied().zip(own.iter().copied());
    let fits = |(row, weight): (usize, u64)| match weight {
        0 => sum(row) * heaviest < largest,
        _ => sum(row) * heaviest == u128::from(weight) * largest,
    };
    if pairs().all(fits) {
        pairs().for_each(|(row, weight)| weights[row] = weight);
    }
}

/// Checks that the `certificate` splits every edge, and gives the load of each vertex. Without `units`, edges weigh 1.
pub(super) fn loads(
    graph: &Graph,
    certificate: Certificate,
    units: Option<&[u64]>,
) -> Result<Vec<Fraction>, Rejection> {
    let (rows, shares) = certificate;
    same_length(rows.len(), shares.len())?;
    match_edges(graph, rows, true)?;
    let weights = units.map(|units| row_weights(graph, certificate, units));
    let mut loads = vec![
        Load {
            numerator: 0,
            denominator: 1
        };
        graph.vertex_count()
    ];
    for (row, (&edge, &pair)) in rows.iter().zip(shares).enumerate() {
        let sum = u128::from(pair[0]) + u128::from(pair[1]);
        if sum == 0 {
            return Err(Rejection::UnevenShares { edge });
        }
        for (vertex, share) in edge.into_iter().zip(pair) {
            let load = &mut loads[vertex as usize];
            let weight = weights.as_ref().map_or(1, |weights| weights[row]);
            *load = load
                .plus(weight, share, sum)
                .ok_or(Rejection::TooFine { vertex })?;
        }
    }
    let exact =
        |(vertex, load): (u32, Load)| load.to_fraction().ok_or(Rejection::TooFine { vertex });
    (0..).zip(loads).map(exact).collect()
}
