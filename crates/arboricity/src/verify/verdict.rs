//! What the checker has found about a valid result.

use std::fmt;

use super::{Partition, Rejection, Subgraph};
use crate::model::{Density, Fraction};

/// How far apart two sums of weights may be, relatively, and still count as equal.
const ROUNDING: f64 = 1e-12;

/// The value of a result, or a bound on it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Amount {
    /// A number of forests, trees or edges.
    Count(u32),
    /// A density.
    Ratio(Fraction),
    /// A sum of weights.
    Weight(f64),
    /// A density that may be one of weights.
    Density(Density),
}

impl Amount {
    /// The ratio `numerator / denominator`.
    pub fn ratio(numerator: u64, denominator: u64) -> Self {
        Self::Ratio(Fraction::new(numerator, denominator))
    }

    /// The nearest floating-point number.
    pub fn to_f64(self) -> f64 {
        match self {
            Self::Count(count) => count.into(),
            Self::Ratio(ratio) => ratio.to_f64(),
            Self::Weight(weight) => weight,
            Self::Density(density) => density.to_f64(),
        }
    }

    /// The amount as a fraction, unless it is a sum of weights or beyond the range of one.
    pub fn to_fraction(self) -> Option<Fraction> {
        match self {
            Self::Count(count) => Some(Fraction::new(count.into(), 1)),
            Self::Ratio(ratio) => Some(ratio),
            Self::Weight(_) => None,
            Self::Density(density) => density.to_fraction(),
        }
    }

    /// Whether two amounts are equal: exactly, or where one is a weight, up to rounding.
    pub(crate) fn agrees_with(self, other: Self) -> bool {
        if let (Self::Density(own), Self::Density(other)) = (self, other) {
            return own == other;
        }
        let [a, b] = [self.to_f64(), other.to_f64()];
        match self.to_fraction().zip(other.to_fraction()) {
            Some((own, other)) => own == other,
            None => (a - b).abs() <= ROUNDING * a.abs().min(b.abs()),
        }
    }
}

impl fmt::Display for Amount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Count(count) => count.fmt(f),
            Self::Ratio(ratio) => ratio.fmt(f),
            Self::Weight(weight) => weight.fmt(f),
            Self::Density(density) => density.fmt(f),
        }
    }
}

/// A valid result, as the checker measured it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Verdict {
    /// What the result achieves. For a set that rules out capacities, the capacity that it has.
    pub value: Amount,
    /// What the proof shows that no result can beat, if there is a proof.
    pub bound: Option<Amount>,
    /// The size of the witness, or of the set that is the result.
    pub witness: Option<Subgraph>,
    /// The size of the partition that bounds a tree packing.
    pub partition: Option<Partition>,
    /// Whether the result is proved optimal, where its value and its bound do not tell.
    pub(super) optimal: Option<bool>,
}

impl Verdict {
    pub(super) fn of(value: Amount) -> Self {
        Self {
            value,
            bound: None,
            witness: None,
            partition: None,
            optimal: None,
        }
    }

    /// Whether the proof shows that no result is better.
    pub fn is_optimal(&self) -> bool {
        let is_rounded = matches!(self.value, Amount::Density(density) if density.is_rounded());
        self.optimal
            .unwrap_or(self.bound == Some(self.value) && !is_rounded)
    }

    /// Passes where the `value`, and any `bound`, that a result states for itself are those that were found.
    pub fn confirm(self, value: Amount, bound: Option<Amount>) -> Result<Self, Rejection> {
        let stated = [("value", value, self.value)].into_iter();
        let bound = bound
            .zip(self.bound)
            .map(|(given, found)| ("bound", given, found));
        match stated
            .chain(bound)
            .find(|(_, given, found)| !given.agrees_with(*found))
        {
            Some((what, given, found)) => Err(Rejection::Misstated {
                what,
                given: given.to_string(),
                found: found.to_string(),
            }),
            None => Ok(self),
        }
    }
}
