//! Turns each listed edge into as many parallel edges as its multiplicity.

use super::{Listing, check_edge_count};
use crate::error::Fault;
use crate::{MissingWeight, ReadOptions};

/// Refuses a multiplicity that is no whole number from 0. One that is missing is what the user has said of such.
pub(crate) fn check_multiplicity(count: f64, missing: Option<MissingWeight>) -> Result<f64, Fault> {
    match (count, missing) {
        (count, _) if count >= 0.0 && count.fract() == 0.0 => Ok(count),
        (count, _) if !count.is_nan() => Err(Fault::new(format!(
            "the multiplicity {count} is not a whole number from 0"
        ))),
        (_, Some(MissingWeight::Number(count))) => check_multiplicity(count, None),
        (_, Some(MissingWeight::Skip)) => Ok(0.0),
        (_, None) => Err(Fault::new(
            "the edge has no multiplicity; --missing-weight 1 takes it once",
        )),
    }
}

/// Spends the values of `listing` as multiplicities. The copies of an edge stay together.
pub(super) fn multiply(listing: &mut Listing, options: &ReadOptions) -> Result<(), Fault> {
    let mut counts = std::mem::take(&mut listing.values);
    if !listing.edges.is_empty() && counts.iter().all(|count| count.is_nan()) {
        return Err(Fault::new("the file gives no multiplicities"));
    }
    counts.resize(listing.edges.len(), f64::NAN);
    let mut total = 0usize;
    for (count, &ends) in counts.iter_mut().zip(&listing.edges) {
        *count = check_multiplicity(*count, options.missing_weight)
            .map_err(|fault| listing.blame(ends, fault))?;
        total = total.saturating_add(*count as usize);
    }
    check_edge_count(total)?;
    if let Some(keys) = &mut listing.keys {
        let repeated = |(&part, &count): (&u32, &f64)| std::iter::repeat_n(part, count as usize);
        keys.of_edge = keys
            .of_edge
            .iter()
            .zip(&counts)
            .flat_map(repeated)
            .collect();
    }
    let mut copies = Vec::new();
    copies.try_reserve_exact(total)?;
    for (&ends, count) in listing.edges.iter().zip(counts) {
        copies.resize(copies.len() + count as usize, ends);
    }
    (listing.edges, listing.gaps, listing.rows) = (copies, Vec::new(), None);
    Ok(())
}
