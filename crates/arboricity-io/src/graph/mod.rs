//! The last stage: from listed edges and their labels to the graph that they mean.

mod amounts;
mod attributes;
mod build;
mod copies;
mod echo;
pub(crate) mod labels;
mod listing;
mod marks;
pub(crate) mod members;
mod mirror;
mod modes;
pub(crate) mod parts;
pub(crate) mod positions;
mod spellings;
mod values;
pub(crate) mod weighing;

pub(crate) use amounts::{Notation, amount, is_amount};
pub(crate) use attributes::Attributes;
pub(crate) use build::build;
#[cfg(feature = "arrow")]
pub(crate) use build::settle;
pub(crate) use copies::check_multiplicity;
pub(crate) use echo::{Echo, Known};
pub(crate) use listing::{Classes, Edges, Ends, GAP, Listing, check_edge_count};
pub(crate) use marks::{begins_with_mark, is_mark};
pub use mirror::repeat_edges;
pub(crate) use mirror::{is_mirrored, is_symmetric, merge_mirrors};
pub(crate) use modes::MODE_FLAGS;
pub(crate) use spellings::plain_spelling;
pub(crate) use values::{Candidate, Wanted, are_times, choose_weight, parse_value, real};
pub(crate) use weighing::NO_WEIGHT;
