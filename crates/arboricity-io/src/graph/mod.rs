//! The last stage: from listed edges and their labels to a graph.

mod attributes;
mod build;
mod commas;
mod copies;
mod echo;
pub(crate) mod labels;
mod listing;
mod mirror;
pub(crate) mod positions;
mod spellings;
mod values;

pub(crate) use attributes::{Attributes, MIXED_NAMES};
pub(crate) use build::build;
pub(crate) use commas::Commas;
pub(crate) use copies::check_multiplicity;
pub(crate) use echo::{Echo, Known};
pub(crate) use listing::{Classes, Edges, Listing, check_edge_count};
pub(crate) use mirror::{is_mirrored, is_symmetric, merge_mirrors};
pub(crate) use spellings::plain_spelling;
pub(crate) use values::{Wanted, check_weight, only_candidate, parse_value, parse_weight, real};
