//! P-matchings, and the two conversions that need nothing else: one into two, and two into three.
//!
//! Two matchings form paths and cycles. An edge that would close a cycle is exchanged for its
//! neighbour on its pseudoforest's cycle, which leads to the end of another path. Linear time.

use super::group::Group;
use super::paths::Paths;

/// Two consecutive edges on a cycle of a pseudoforest. Either may stand for it in the P-matching.
#[derive(Clone, Copy)]
pub(super) struct Cycle {
    pub edge: u32,
    pub neighbor: u32,
}

/// Every cycle of every class of `group`.
pub(super) fn cycles(group: &Group) -> Vec<Cycle> {
    let mut cycles = Vec::new();
    for class in group.classes() {
        cycles.extend(class.cycles.iter().map(|&node| Cycle {
            edge: class.owned[node as usize],
            neighbor: class.owned[class.parents[node as usize] as usize],
        }));
    }
    cycles
}

/// The classes of `group`, with the edges of `last` moved to a new class.
pub(super) fn with_last(group: &Group, last: impl IntoIterator<Item = u32>) -> Vec<u32> {
    let mut colors = group.class_of.to_vec();
    last.into_iter()
        .for_each(|edge| colors[edge as usize] = group.k);
    colors
}

/// A pseudoforest as a forest and a P-matching.
pub(super) fn one_to_two(group: &Group) -> Vec<u32> {
    with_last(group, cycles(group).iter().map(|cycle| cycle.edge))
}

/// Two pseudoforests as two forests and a linear forest whose edges alternate between them.
pub(super) fn two_to_three(group: &Group) -> Vec<u32> {
    let mut paths = Paths::new(group.graph.vertex_count());
    with_last(
        group,
        cycles(group)
            .into_iter()
            .map(|cycle| extend(group, &mut paths, cycle)),
    )
}

/// Adds an edge of `cycle` to `paths`, which hold at most one other P-matching, and returns it.
pub(super) fn extend(group: &Group, paths: &mut Paths, cycle: Cycle) -> u32 {
    if paths.join(group.graph.edges()[cycle.edge as usize]) {
        return cycle.edge;
    }
    let joined = paths.join(group.graph.edges()[cycle.neighbor as usize]);
    debug_assert!(joined);
    cycle.neighbor
}
