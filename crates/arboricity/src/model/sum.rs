//! Sums of weights that people have written down.

use rayon::prelude::*;

/// Floats are exact below this.
const EXACT: f64 = (1u64 << 53) as f64;
/// The largest power of ten that a float holds exactly.
const MAX_PLACES: u32 = 22;

/// The digits of the shortest decimal that reads as `weight`, and how many of them follow the point.
fn as_decimal(weight: f64) -> Option<(i128, u32)> {
    let powers = std::iter::successors(Some(1.0), |power| Some(power * 10.0));
    let scaled = powers
        .map(|power| ((weight * power).round(), power))
        .zip(0..=MAX_PLACES);
    let mut small = scaled.take_while(|((digits, _), _)| digits.abs() < EXACT);
    small
        .find(|((digits, power), _)| digits / power == weight)
        .map(|((digits, _), places)| ((digits as i64).into(), places))
}

/// The sum of `weights`, divided by `count`. They add as the decimals that they were written as, where 15 digits hold each.
///
/// ```
/// assert_eq!(arboricity::decimal_sum([0.1, 0.2].into_iter(), 1), 0.3);
/// ```
pub fn decimal_sum(weights: impl Iterator<Item = f64> + Clone, count: usize) -> f64 {
    let add = |(sum, places): (i128, u32), weight| {
        let (digits, own) = as_decimal(weight)?;
        if own == places {
            return Some((sum.checked_add(digits)?, places));
        }
        let widened =
            |digits: i128, from: u32| digits.checked_mul(10i128.pow(places.max(own) - from));
        Some((
            widened(sum, places)?.checked_add(widened(digits, own)?)?,
            places.max(own),
        ))
    };
    match weights.clone().try_fold((0, 0), add) {
        Some((sum, places)) => sum as f64 / (10i128.pow(places) as f64 * count as f64),
        None => {
            // In ascending order the rounding does not depend on that of the rows.
            let mut sorted = Vec::from_iter(weights);
            sorted.par_sort_unstable_by(f64::total_cmp);
            sorted.into_iter().sum::<f64>() / count as f64
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sum_of_long_fractions_is_the_same_in_any_order() {
        let weights = [1.0 / 7.0, 7.0 / 9.0, 2.0 / 3.0];
        assert_ne!(weights.iter().sum::<f64>(), weights.iter().rev().sum());
        assert_eq!(
            decimal_sum(weights.into_iter(), 1),
            decimal_sum(weights.into_iter().rev(), 1)
        );
    }
}
