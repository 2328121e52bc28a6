//! The limits past which input is refused, besides those of the graph itself.

/// The longest line, in bytes. The METIS line of a vertex with 25 million neighbours fits.
pub(crate) const MAX_LINE: usize = 256 << 20;
/// The longest text of a format that is held in memory to be parsed.
pub(crate) const MAX_DOCUMENT: usize = 4000 << 20;
/// The deepest nesting of lists, elements or subgraphs.
pub(crate) const MAX_NESTING: usize = 100;
/// How many vertices a header may declare beyond two for each edge that the file really holds.
/// Solving takes memory per vertex, and a header's word alone must not be able to claim much.
pub(crate) const MAX_UNBACKED_VERTICES: usize = 1 << 24;
