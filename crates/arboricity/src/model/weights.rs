//! Edge weights as whole multiples of one power of ten, so that densities are exact.
//!
//! A flow splits a weight into up to n parts. So a weight times n must stay below 2⁵³, which keeps the shares of a
//! certificate exact in any program that reads them as floating point, and the weight at a vertex times n below
//! 2⁶¹. The unit is the largest of 1, 0.1, 0.01, ... that measures all weights within those limits. If there is none,
//! they are rounded to the smallest power of ten that the limits allow, or a little coarser for tiny weights.
//!
//! Certificates are about the rounded weights, so this rule is part of their format.

use std::sync::Arc;

use rayon::prelude::*;

use super::density::{FLOAT_ERROR, shifted};
use super::{Density, Error, Fraction, Graph, Result};
use crate::structures::GRAIN;

const MOST_PER_EDGE: f64 = (1u64 << 53) as f64;
const MOST_PER_VERTEX: f64 = (1u64 << 61) as f64;
/// Rounding is coarser where that makes densities fit a [`Fraction`], and leaves the heaviest weight so many digits.
const FEWEST_DIGITS: i32 = 6;

/// The weights of a graph's edges, for the questions that count exactly.
///
/// ```
/// use arboricity::{Graph, Repeats, Weights};
///
/// let path = Graph::from_pairs([(0, 1), (1, 2)], Repeats::Merge)?;
/// assert!(!Weights::new(&path, &[0.1, 2.75])?.is_rounded());
/// assert!(Weights::new(&path, &[1e-30, 2.75])?.is_rounded());
/// # Ok::<(), arboricity::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Weights {
    pub(crate) given: Arc<Vec<f64>>,
    units: Vec<u64>,
    exponent: i32,
    /// The most units by which rounding has changed the weights at one vertex. No density moves by more.
    error: u64,
    /// The most parts into which a unit can be split.
    finest: u64,
    /// No density is above this.
    ceiling: u32,
}

impl Weights {
    /// The `weights` of the edges of `graph`. Each stands for the shortest decimal that reads as it.
    pub fn new(graph: &Graph, weights: &[f64]) -> Result<Self> {
        Self::shared(graph, weights.to_vec().into())
    }

    pub(crate) fn shared(graph: &Graph, given: Arc<Vec<f64>>) -> Result<Self> {
        Error::check_weights(graph, &given)?;
        let n = graph.vertex_count().min(2 * given.len()) as f64;
        Ok(Self::within_limits(given, n, |weight| {
            heaviest_vertex(graph, weight)
        }))
    }

    /// For a flow on `n` vertices. Of a number for each weight, `most_at_vertex` gives the largest sum at one of those.
    pub(super) fn within_limits(
        given: Arc<Vec<f64>>,
        n: f64,
        most_at_vertex: impl Fn(&dyn Fn(usize) -> f64) -> f64,
    ) -> Self {
        let weights = &given[..];
        let heaviest = weights
            .par_iter()
            .with_min_len(GRAIN)
            .copied()
            .reduce(|| 0.0, f64::max);
        let at_vertex = most_at_vertex(&|at| weights[at]);
        // The parts of a unit that the limits allow. Rounding adds at most half a unit to each edge.
        let parts = |exponent: i32| {
            let per_edge = MOST_PER_EDGE / (shifted(heaviest, -exponent) + 1.0);
            per_edge.min(MOST_PER_VERTEX / (2.0 * shifted(at_vertex, -exponent) + 1.0))
        };
        let magnitude = (-330..310)
            .rfind(|&power| shifted(1.0, power) <= heaviest && heaviest > 0.0)
            .unwrap_or(0);
        let least = (magnitude - 16..)
            .find(|&exponent| parts(exponent) >= n)
            .unwrap_or(magnitude);
        // Beyond 2⁵³ a weight may have been rounded when it was read.
        let exact = measure(weights, least).filter(|_| heaviest < MOST_PER_EDGE);
        let exponent = exact.unwrap_or_else(|| {
            let fitting = (-18..).find(|&exponent| shifted(n, -exponent) < 4.0 * MOST_PER_VERTEX);
            let fitting = fitting.filter(|&exponent| exponent <= magnitude + 1 - FEWEST_DIGITS);
            least.max(fitting.unwrap_or(least))
        });
        let units: Vec<u64> = weights
            .par_iter()
            .with_min_len(GRAIN)
            .map(|&weight| in_units(weight, exponent))
            .collect();
        let change = |at: usize| {
            let (weight, units) = (weights[at], units[at]);
            // A float is a little off the decimal that it stands for, and the least ones by a fixed amount.
            let off = (FLOAT_ERROR * units as f64).max(shifted(f64::from_bits(4), -exponent));
            (shifted(weight, -exponent) - units as f64).abs() + off
        };
        let error = match exact {
            Some(_) => 0,
            None => most_at_vertex(&change) as u64 + 2,
        };
        Self {
            units,
            exponent,
            error,
            finest: parts(exponent) as u64,
            ceiling: (at_vertex / 2.0).ceil() as u32,
            given,
        }
    }

    /// Whether some weight is no whole number of units.
    pub fn is_rounded(&self) -> bool {
        self.error > 0
    }

    /// The unit is ten to this power.
    pub fn exponent(&self) -> i32 {
        self.exponent
    }

    pub(crate) fn units(&self) -> &[u64] {
        &self.units
    }

    pub(super) fn error(&self) -> u64 {
        self.error
    }

    pub(crate) fn finest(&self) -> u64 {
        self.finest
    }

    /// An upper bound on all densities, for a report of progress.
    pub(crate) fn ceiling(&self) -> u32 {
        self.ceiling
    }

    /// So many `units` per vertex, in the input's own units.
    pub(crate) fn density(&self, units: Fraction) -> Density {
        Density::rounded(units, self.exponent, self.error)
    }
}

pub(super) fn in_units(weight: f64, exponent: i32) -> u64 {
    (shifted(weight, -exponent) + 0.5) as i64 as u64
}

/// The exponent of the largest unit, from 1 down to the `least`, that measures all `weights`.
pub(super) fn measure(weights: &[f64], least: i32) -> Option<i32> {
    let of_run = |weights: &[f64]| {
        let mut exponent = least.max(0);
        for &weight in weights {
            while shifted(in_units(weight, exponent) as i64 as f64, exponent) != weight {
                exponent = Some(exponent - 1).filter(|&finer| finer >= least.max(-22))?;
            }
        }
        Some(exponent)
    };
    weights
        .par_chunks(GRAIN)
        .map(of_run)
        .try_reduce(|| least.max(0), |a, b| Some(a.min(b)))
}

/// The largest sum at one vertex of the `weight` of each edge.
pub(super) fn heaviest_vertex(graph: &Graph, weight: &dyn Fn(usize) -> f64) -> f64 {
    let mut sums = vec![0.0; graph.vertex_count()];
    for (&[u, v], weight) in graph.edges().iter().zip((0..).map(weight)) {
        sums[u as usize] += weight;
        sums[v as usize] += weight;
    }
    sums.into_iter().fold(0.0, f64::max)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn star(weights: &[f64]) -> Weights {
        let n = weights.len() as u32;
        let graph = Graph::simple(n as usize + 1, (0..n).map(|v| [v, n]).collect()).unwrap();
        Weights::new(&graph, weights).unwrap()
    }

    #[test]
    fn decimals_are_exact() {
        for (given, units, exponent) in [
            (&[3.0, 0.0, 20.0][..], &[3, 0, 20][..], 0),
            (&[0.1, 0.07, 12345.678], &[100, 70, 12_345_678], -3),
            (&[1e-20, 3e-19], &[1, 30], -20),
            (&[8e15, 1e3], &[8e14 as u64, 100], 1),
            (&[0.0], &[0], 0),
        ] {
            let weights = star(given);
            assert_eq!(
                (weights.units(), weights.exponent(), weights.is_rounded()),
                (units, exponent, false)
            );
        }
    }

    #[test]
    fn other_weights_keep_their_leading_digits_within_the_limits() {
        for scale in [1e-320, 1e-300, 1e-9, 1.0, 1e18, 1e300] {
            let given: Vec<f64> = (1..3000).map(|at| scale * f64::from(at).sqrt()).collect();
            let weights = star(&given);
            let (most, sum) = (weights.units()[2998], weights.units().iter().sum::<u64>());
            assert!(
                weights.is_rounded() && weights.finest() >= 3000 && most >= 100_000,
                "{scale}"
            );
            assert!(most * weights.finest() <= 1 << 53 && sum * weights.finest() <= 1 << 61);
            let [low, high] = weights
                .density(Fraction::new(sum, 1))
                .bounds()
                .map(Density::to_f64);
            assert!((low..=high).contains(&given.iter().sum()), "{scale}");
        }
    }
}
