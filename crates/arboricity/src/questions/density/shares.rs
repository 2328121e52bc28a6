//! From the shares of a flow on a core to those of a certificate, which has a sum of its own for each edge.

use crate::engines::flow::Share;

/// The shares of an edge's first and second end, if `is_first_earlier`, from that of its earlier end among `whole`
/// units to a weight of 1. An edge without weight goes to its earlier end, as a sum must be positive.
pub(super) fn of_both_ends(share: impl Share, whole: i64, is_first_earlier: bool) -> [u64; 2] {
    let all = share.weight() * whole;
    let [earlier, later] =
        [share.units() + i64::from(all == 0), all - share.units()].map(|units| units as u64);
    if is_first_earlier {
        [earlier, later]
    } else {
        [later, earlier]
    }
}

/// The shares of an edge of `all` units that one end holds alone.
pub(super) fn of_one_end(all: u64, first_holds: bool) -> [u64; 2] {
    [all * u64::from(first_holds), all * u64::from(!first_holds)]
}
