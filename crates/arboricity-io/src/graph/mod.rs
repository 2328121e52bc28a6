//! The last stage: from listed edges and their labels to a graph.

pub(crate) mod labels;
mod listing;
mod mirror;
mod values;

pub(crate) use listing::{Edges, Listing, check_edge_count};
pub(crate) use mirror::{is_mirrored, merge_mirrors};
pub(crate) use values::{Wanted, parse_value, parse_weight};
