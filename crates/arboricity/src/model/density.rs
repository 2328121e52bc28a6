//! Weight per vertex, in the input's own units.

use std::fmt;

use super::Fraction;

/// A density: a fraction times a power of ten. It is exact for the [`Weights`](super::Weights) that it was
/// counted in, and knows how far their rounding may have moved it.
#[derive(Clone, Copy, Debug)]
pub struct Density {
    fraction: Fraction,
    exponent: i32,
    /// In the same units as the fraction.
    error: u64,
}

/// More than the relative error of [`Density::to_f64`].
pub(super) const FLOAT_ERROR: f64 = 16.0 * f64::EPSILON;

/// `value` × 10 to the `exponent`. That is one correctly rounded step for exponents up to 22, and cannot overflow
/// on the way for others.
#[inline]
pub(super) fn shifted(mut value: f64, mut exponent: i32) -> f64 {
    const POWERS: [f64; 23] = [
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
        1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
    ];
    while exponent != 0 {
        let step = exponent.clamp(-22, 22);
        let power = POWERS[step.unsigned_abs() as usize];
        value = if step < 0 {
            value / power
        } else {
            value * power
        };
        exponent -= step;
    }
    value
}

impl Density {
    /// `numerator / denominator` × 10 to the `exponent`, exactly. A denominator of 0 counts as 1.
    pub fn new(numerator: u64, denominator: u64, exponent: i32) -> Self {
        Self::rounded(Fraction::new(numerator, denominator), exponent, 0)
    }

    pub(super) fn rounded(fraction: Fraction, exponent: i32, error: u64) -> Self {
        Self {
            fraction,
            exponent,
            error,
        }
    }

    /// The fraction, and the power of ten that it is multiplied by.
    pub fn parts(self) -> (Fraction, i32) {
        (self.fraction, self.exponent)
    }

    /// The density as one fraction, if both its terms are below 2⁶³.
    pub fn to_fraction(self) -> Option<Fraction> {
        let ([mut numerator, mut denominator], powers) = self.factors();
        for (prime, power) in [2u64, 5].into_iter().zip(powers) {
            let term = if power < 0 {
                &mut denominator
            } else {
                &mut numerator
            };
            *term = term.checked_mul(prime.checked_pow(power.unsigned_abs().try_into().ok()?)?)?;
        }
        (numerator.max(denominator) < 1 << 63).then(|| Fraction::new(numerator, denominator))
    }

    /// The value, rounded to floating point.
    pub fn to_f64(self) -> f64 {
        let fraction = self.to_fraction();
        fraction.map_or_else(
            || shifted(self.fraction.to_f64(), self.exponent),
            Fraction::to_f64,
        )
    }

    /// Whether the weights were rounded.
    pub fn is_rounded(self) -> bool {
        self.error > 0
    }

    /// The least and the most that the density can be for the weights as they were given.
    pub fn bounds(self) -> [Self; 2] {
        if !self.is_rounded() {
            return [self; 2];
        }
        let floor = self.fraction.floor();
        [
            floor.saturating_sub(self.error),
            self.fraction.ceil() + self.error,
        ]
        .map(|units| Self::new(units, 1, self.exponent))
    }

    /// The terms without their factors 2 and 5, and the powers of those.
    fn factors(self) -> ([u64; 2], [i64; 2]) {
        let mut terms = [self.fraction.numerator(), self.fraction.denominator()];
        if terms[0] == 0 {
            return ([0, 1], [0, 0]);
        }
        let powers = [2, 5].map(|prime| {
            let mut power = i64::from(self.exponent);
            for (term, sign) in terms.iter_mut().zip([1, -1]) {
                while *term % prime == 0 {
                    (*term, power) = (*term / prime, power + sign);
                }
            }
            power
        });
        (terms, powers)
    }
}

impl From<Fraction> for Density {
    fn from(fraction: Fraction) -> Self {
        Self::rounded(fraction, 0, 0)
    }
}

/// Equal values are equal, whatever their exponents and their rounding.
impl PartialEq for Density {
    fn eq(&self, other: &Self) -> bool {
        self.factors() == other.factors()
    }
}

impl Eq for Density {}

impl fmt::Display for Density {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.to_fraction() {
            Some(fraction) => fraction.fmt(f),
            None => write!(f, "{:e}", self.to_f64()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_exponent_goes_into_the_terms_where_they_can_hold_it() {
        assert_eq!(
            Density::new(250, 3, -2).to_fraction(),
            Some(Fraction::new(5, 6))
        );
        assert_eq!(Density::new(250, 3, -2), Density::new(1, 12, 1));
        assert_ne!(Density::new(250, 3, -2), Density::new(250, 3, -1));
        assert_eq!(Density::new(0, 7, 300).to_string(), "0/1");
        let huge = Density::new(3, 2, 300);
        assert!(
            huge.to_fraction().is_none() && (huge.to_f64() / 1.5e300 - 1.0).abs() < FLOAT_ERROR
        );
    }
}
