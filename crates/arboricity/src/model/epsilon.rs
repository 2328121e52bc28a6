//! The approximation parameter ε, and exact arithmetic with it.
//!
//! In floating point 1.1 × 50 is above 55, so ⌈(1 + ε)x⌉ would come out as 56. All guarantees are
//! therefore computed with ε as a whole number of 10⁻¹⁵, never above the decimal that was written.

use crate::model::{Error, Result};

const DECIMALS: usize = 15;
const ONE: u128 = 10u128.pow(DECIMALS as u32);
/// Above this ε every guarantee exceeds the number of edges.
const LARGEST: f64 = 4e9;

/// A finite number above 0: how far an approximate answer may be from the optimum.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Epsilon {
    value: f64,
    units: u128,
}

impl Epsilon {
    /// Checks that `value` is finite and above 0.
    pub fn new(value: f64) -> Result<Self> {
        if value.is_finite() && value > 0.0 {
            Ok(Self::from_positive(value))
        } else {
            Err(Error::BadEpsilon(value))
        }
    }

    pub(crate) fn from_positive(value: f64) -> Self {
        let decimal = value.min(LARGEST).to_string();
        let (whole, fraction) = decimal.split_once('.').unwrap_or((&decimal, ""));
        let fraction = fraction
            .bytes()
            .chain(std::iter::repeat(b'0'))
            .take(DECIMALS);
        let digits = whole.bytes().chain(fraction);
        let units = digits.fold(0, |sum, digit| sum * 10 + u128::from(digit - b'0'));
        Self { value, units }
    }

    /// The number itself.
    pub fn get(self) -> f64 {
        self.value
    }

    /// ⌈(1 + ε) · `numerator` / `denominator`⌉, exactly. Both are below 2³².
    pub(crate) fn stretch(self, numerator: usize, denominator: usize) -> u32 {
        let stretched =
            ((ONE + self.units) * numerator as u128).div_ceil(ONE * denominator.max(1) as u128);
        u32::try_from(stretched).unwrap_or(u32::MAX)
    }

    /// ⌈1/ε⌉: the smallest k with (k + 1)/k ≤ 1 + ε.
    pub(crate) fn group_size(self) -> usize {
        ONE.div_ceil(self.units.max(1)).min(u32::MAX.into()) as usize
    }
}

impl Default for Epsilon {
    /// ε = 0.1.
    fn default() -> Self {
        Self::from_positive(0.1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn stretching_is_exact() {
        let tenth = Epsilon::default();
        assert_eq!(
            (
                tenth.stretch(50, 1),
                tenth.stretch(51, 1),
                tenth.group_size()
            ),
            (55, 57, 10)
        );
        assert_eq!(Epsilon::new(1e-300).unwrap().stretch(7, 2), 4);
        assert_eq!(Epsilon::new(1e300).unwrap().stretch(1 << 31, 1), u32::MAX);
        assert_eq!(Epsilon::new(1e300).unwrap().group_size(), 1);
    }

    #[test]
    fn only_finite_positive_numbers_pass() {
        for bad in [0.0, -1.0, f64::NAN, f64::INFINITY] {
            assert!(Epsilon::new(bad).is_err());
        }
    }
}
