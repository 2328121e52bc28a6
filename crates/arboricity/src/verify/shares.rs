//! Adds up the loads of a fractional orientation, exactly.

use super::{Rejection, reject, same_length};
use crate::model::{Fraction, Graph, Shares};

const UNEVEN: &str = "the shares of the edge @ -- @ do not add up to one whole edge";
pub(super) const TOO_FINE: &str =
    "the shares of vertex @ are too fine to be added exactly in 64 bits";

/// A sum of fractions, over their least common denominator.
#[derive(Clone, Copy)]
pub(super) struct Load {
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
    pub const fn whole(units: u64) -> Self {
        Self {
            numerator: units as u128,
            denominator: 1,
        }
    }

    /// The sum of both, unless that overflows.
    pub fn and(self, other: Self) -> Option<Self> {
        let common = if other.denominator == self.denominator {
            self.denominator
        } else {
            gcd(self.denominator, other.denominator)
        };
        let (own, theirs) = (other.denominator / common, self.denominator / common);
        Some(Self {
            numerator: self
                .numerator
                .checked_mul(own)?
                .checked_add(other.numerator.checked_mul(theirs)?)?,
            denominator: self.denominator.checked_mul(own)?,
        })
    }

    /// Whether it is certain to be at most the `level` times a `size`.
    pub fn is_within(self, level: Fraction, size: u64) -> bool {
        let room =
            (u128::from(level.numerator()) * u128::from(size)).saturating_mul(self.denominator);
        self.numerator
            .checked_mul(level.denominator().into())
            .is_some_and(|load| load <= room)
    }

    pub fn ceil(self) -> u64 {
        self.numerator
            .div_ceil(self.denominator)
            .try_into()
            .unwrap_or(u64::MAX)
    }

    /// With `share` in `sum` of a `weight` added, unless that overflows.
    pub fn plus(self, weight: u64, share: u64, sum: u128) -> Option<Self> {
        let (weight, share) = (u128::from(weight), u128::from(share));
        let (numerator, denominator) = match share {
            0 => return Some(self),
            _ if share == sum => (weight, 1),
            _ => {
                let common = gcd(sum, weight);
                (weight / common * share, sum / common)
            }
        };
        self.and(Self {
            numerator,
            denominator,
        })
    }

    fn exact(self, vertex: u32) -> Result<Fraction, Rejection> {
        let common = gcd(self.numerator, self.denominator);
        match [self.numerator, self.denominator].map(|term| u64::try_from(term / common)) {
            [Ok(numerator), Ok(denominator)] => Ok(Fraction::new(numerator, denominator)),
            _ => reject([vertex], TOO_FINE),
        }
    }
}

fn sum([first, second]: [u64; 2]) -> u128 {
    u128::from(first) + u128::from(second)
}

/// The largest load, where the shares of every edge must have one sum.
pub(super) fn largest_even(graph: &Graph, shares: &Shares) -> Result<Fraction, Rejection> {
    same_length(graph.edge_count(), shares.iter().len())?;
    let denominator = shares.iter().next().map_or(1, sum);
    let mut loads = vec![0; graph.vertex_count()];
    for (&[u, v], pair) in graph.edges().iter().zip(shares.iter()) {
        if denominator == 0 || sum(pair) != denominator {
            return reject([u, v], UNEVEN);
        }
        loads[u as usize] += u128::from(pair[0]);
        loads[v as usize] += u128::from(pair[1]);
    }
    let (numerator, vertex) = loads.into_iter().zip(0..).max().unwrap_or_default();
    let largest = Load {
        numerator,
        denominator,
    };
    largest.exact(vertex)
}

/// The load of each vertex, where each edge has a sum of its own. Without `units`, edges weigh 1.
pub(super) fn loads(
    graph: &Graph,
    shares: &Shares,
    units: Option<&[u64]>,
) -> Result<Vec<Fraction>, Rejection> {
    same_length(graph.edge_count(), shares.iter().len())?;
    let mut loads = vec![Load::whole(0); graph.vertex_count()];
    for (edge, (&ends, pair)) in graph.edges().iter().zip(shares.iter()).enumerate() {
        if sum(pair) == 0 {
            return reject(ends, UNEVEN);
        }
        for (vertex, share) in ends.into_iter().zip(pair) {
            let (load, weight) = (
                &mut loads[vertex as usize],
                units.map_or(1, |all| all[edge]),
            );
            let added = load.plus(weight, share, sum(pair));
            *load = added.map_or_else(|| reject([vertex], TOO_FINE), Ok)?;
        }
    }
    (0..).zip(loads).map(|(v, load)| load.exact(v)).collect()
}
