//! Densities, as exact fractions: the densest subgraph, by edges or by weight, the fractional arboricity, and the
//! density of every vertex.
//!
//! All rest on the flow engine. At the level p/q each edge is q units and each vertex may hold p. Either all
//! units fit, which proves that no set is denser, or the vertices that are stuck are.

mod densest;
mod elimination;
mod fractional_arboricity;
mod layers;
mod relief;
mod shares;
mod signposts;
#[cfg(test)]
mod tests;
mod weighted;

pub use densest::{Densest, densest};
pub use fractional_arboricity::{FractionalArboricity, fractional_arboricity};
pub use layers::{Layers, layers};
pub use weighted::{WeightedDensest, densest_weighted};

/// The most units of an edge without weight, unless the level needs more. With p and q below 2³¹, every load
/// fits 62 bits.
const RESOLUTION: u32 = 1 << 30;
