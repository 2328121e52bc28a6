//! The checks of a tree packing: the trees, and the partition that bounds their number.

use super::{Rejection, classes, reject, same_length};
use crate::model::{Bounds, Graph, Shape, Size};

/// Checks that the classes are spanning trees, and counts them.
pub(super) fn spanning(graph: &Graph, tree: &[u32]) -> Result<u32, Rejection> {
    let count = classes(graph, tree, false)?;
    let mut sorted: Vec<u32> = tree.to_vec();
    sorted.retain(|&own| own != Shape::UNUSED);
    sorted.sort_unstable();
    for members in sorted.chunk_by(|a, b| a == b) {
        if let (tree, missing @ 1..) = (members[0], graph.vertex_count() - 1 - members.len()) {
            let words =
                format!("tree {tree} does not span the graph: it is short of edges by {missing}");
            return reject([], words);
        }
    }
    Ok(count)
}

/// A single part bounds nothing, except that a graph of fewer than two vertices has no trees.
pub(super) fn packing(
    graph: &Graph,
    tree: &[u32],
    part_of: Option<&[u32]>,
) -> Result<Bounds, Rejection> {
    let value = spanning(graph, tree)?;
    let Some(part_of) = part_of else {
        return Ok(Bounds::new(value, None, None));
    };
    same_length(graph.vertex_count(), part_of.len())?;
    let mut parts = part_of.to_vec();
    parts.sort_unstable();
    parts.dedup();
    let is_crossing = |&&[u, v]: &&[u32; 2]| part_of[u as usize] != part_of[v as usize];
    let (vertices, edges) = (
        parts.len(),
        graph.edges().iter().filter(is_crossing).count(),
    );
    let bound = match (part_of.len(), vertices) {
        (0 | 1, _) => 0,
        (_, 1) => u32::MAX,
        _ => (edges / (vertices - 1)) as u32,
    };
    Ok(Bounds::new(
        value,
        Some(bound),
        Some(Size { vertices, edges }),
    ))
}
