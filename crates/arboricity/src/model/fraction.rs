//! Exact densities.

use std::cmp::Ordering;
use std::fmt;

use crate::structures::gcd;

/// A fraction that is not negative, in lowest terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Fraction {
    numerator: u64,
    denominator: u64,
}

impl Fraction {
    /// `numerator / denominator`, where a denominator of 0 counts as 1.
    pub(crate) fn new(numerator: u64, denominator: u64) -> Self {
        let denominator = denominator.max(1);
        let divisor = gcd(denominator, numerator);
        Self {
            numerator: numerator / divisor,
            denominator: denominator / divisor,
        }
    }

    pub(crate) fn floor(self) -> u64 {
        self.numerator / self.denominator
    }

    /// The numerator.
    pub fn numerator(self) -> u64 {
        self.numerator
    }

    /// The denominator, at least 1.
    pub fn denominator(self) -> u64 {
        self.denominator
    }

    /// The value, rounded to floating point.
    pub fn to_f64(self) -> f64 {
        self.numerator as f64 / self.denominator as f64
    }

    /// The smallest integer that is not below the value.
    pub fn ceil(self) -> u64 {
        self.numerator.div_ceil(self.denominator)
    }
}

impl Ord for Fraction {
    fn cmp(&self, other: &Self) -> Ordering {
        let cross = |a: &Self, b: &Self| u128::from(a.numerator) * u128::from(b.denominator);
        cross(self, other).cmp(&cross(other, self))
    }
}

impl PartialOrd for Fraction {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// A whole number, a decimal such as `1.5`, or a fraction such as `3/2`.
impl std::str::FromStr for Fraction {
    type Err = super::Error;

    fn from_str(text: &str) -> super::Result<Self> {
        let (top, bottom) = text.split_once('/').unwrap_or((text, "1"));
        let (whole, decimals) = top.split_once('.').unwrap_or((top, ""));
        let parse = || {
            let scale = 10u64.checked_pow(decimals.len() as u32)?;
            let denominator = bottom.parse::<u64>().ok()?.checked_mul(scale)?;
            let numerator = [whole, decimals].concat().parse().ok()?;
            (denominator > 0).then(|| Self::new(numerator, denominator))
        };
        parse().ok_or(super::Error::BadQuestion("this is no fraction"))
    }
}

impl From<u32> for Fraction {
    fn from(whole: u32) -> Self {
        Self::new(whole.into(), 1)
    }
}

impl fmt::Display for Fraction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.numerator, self.denominator)
    }
}
