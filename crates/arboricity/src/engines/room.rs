//! How nearly a core fills a whole number of forests. With little room, the order of the work matters.

/// With room for one more edge per this many vertices, excess finds it nearby.
const AMPLE: usize = 64;

/// How many edges a graph lacks to a whole number for each vertex.
pub(super) fn room(vertices: usize, edges: usize) -> usize {
    edges.next_multiple_of(vertices.max(1)) - edges
}

/// Whether excess has to go far for so much `room` among these `vertices`.
pub(super) fn is_scarce(room: usize, vertices: usize) -> bool {
    room <= vertices / AMPLE
}
