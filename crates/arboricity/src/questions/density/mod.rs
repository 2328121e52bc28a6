//! Densities, as exact fractions: the densest subgraph, by edges or by weight, the fractional arboricity, and the
//! density of every vertex.
//!
//! All rest on the flow engine. At the level p/q each edge is q units and each vertex may hold p. Either all
//! units fit, which proves that no set is denser, or the vertices that are stuck are.

mod densest;
mod fractional_arboricity;
pub(super) mod groups;
mod layers;
mod shares;
#[cfg(test)]
mod tests;
mod weighted;

pub use densest::{Densest, densest};
pub use fractional_arboricity::{FractionalArboricity, fractional_arboricity};
pub use groups::groups;
pub(super) use layers::of_sets;
pub use layers::{Layers, layers};
pub use weighted::{WeightedDensest, densest_weighted};
