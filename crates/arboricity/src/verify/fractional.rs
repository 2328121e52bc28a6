//! The check of a fractional orientation, which bounds the maximum density from above.

use super::{Rejection, match_edges, same_length};
use crate::model::{Fraction, Graph};

/// Checks that `shares[i]` split the edge `rows[i]` between its two ends, each pair with the same
/// positive sum, and gives the largest load in edges. No vertex set is denser than that.
pub fn fractional_orientation(
    graph: &Graph,
    rows: &[[u32; 2]],
    shares: &[[u32; 2]],
) -> Result<Fraction, Rejection> {
    same_length(rows.len(), shares.len())?;
    match_edges(graph, rows, true)?;
    let sum = |&[a, b]: &[u32; 2]| u64::from(a) + u64::from(b);
    let whole = shares.first().map_or(1, sum);
    let mut loads = vec![0; graph.vertex_count()];
    for (&edge, pair) in rows.iter().zip(shares) {
        if whole == 0 || sum(pair) != whole {
            return Err(Rejection::UnevenShares { edge });
        }
        loads[edge[0] as usize] += u64::from(pair[0]);
        loads[edge[1] as usize] += u64::from(pair[1]);
    }
    Ok(Fraction::new(loads.into_iter().max().unwrap_or(0), whole))
}
