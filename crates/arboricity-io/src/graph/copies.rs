//! Turns each listed edge into as many parallel edges as its multiplicity.

use super::{Listing, check_edge_count};
use crate::Note;
use crate::error::{Fault, quote};

/// Refuses a multiplicity that is missing or is no whole number from 0.
pub(crate) fn check_multiplicity(count: f64) -> Result<f64, Fault> {
    match count {
        count if count.is_nan() => Err(Fault::new("the edge has no multiplicity")),
        count if count >= 0.0 && count.fract() == 0.0 => Ok(count),
        count => Err(Fault::new(format!(
            "the multiplicity {count} is not a whole number from 0"
        ))),
    }
}

/// Spends the values of `listing` as multiplicities. The copies of an edge stay together.
pub(super) fn multiply(listing: &mut Listing) -> Result<(), Fault> {
    let mut counts = std::mem::take(&mut listing.values);
    counts.resize(listing.edges.len(), f64::NAN);
    match counts.iter().filter(|count| count.is_nan()).count() {
        0 => {}
        missing if missing == counts.len() => {
            return Err(Fault::new("the file gives no multiplicities"));
        }
        missing => listing.notes.push(Note::warning(format!(
            "edges without a multiplicity were taken once: {missing}"
        ))),
    }
    let mut total = 0usize;
    for (count, ends) in counts.iter_mut().zip(&listing.edges) {
        let in_edge = |fault: Fault| {
            let [u, v] = ends.map(|end| quote(&*listing.labels.get(end)));
            fault.within(&format!("edge {u} {v}"))
        };
        *count = if count.is_nan() {
            1.0
        } else {
            check_multiplicity(*count).map_err(in_edge)?
        };
        total = total.saturating_add(*count as usize);
    }
    check_edge_count(total)?;
    let mut copies = Vec::new();
    copies.try_reserve_exact(total)?;
    for (&ends, count) in listing.edges.iter().zip(counts) {
        copies.resize(copies.len() + count as usize, ends);
    }
    (listing.edges, listing.gaps, listing.rows) = (copies, Vec::new(), None);
    Ok(())
}
