//! The divide-and-conquer conversion of Gabow and Westermann, in O(nm log k) time.
//!
//! Each half of the k pseudoforests becomes one forest more than it had classes. Of the k + 2, the
//! smallest is inserted into the others by cyclic scanning, which always succeeds as Γ ≤ p + 1. At
//! the top the same is tried once more, and a failure yields a clump.

use super::group::Group;
use super::matchings::one_to_two;
use super::subgraphs::{Renumbering, edges_by};
use super::{EdgeFinder, PseudoforestPartition, in_groups};
use crate::engines::matroid::{Halt, extend};
use crate::model::graph::Lists;
use crate::model::{Control, ForestPartition, Graph, Witness};

/// k forests; or k + 1, with the clump that rules out k unless the search was stopped.
pub(crate) fn gabow_westermann_with_clump(
    graph: &Graph,
    pseudoforests: &PseudoforestPartition,
    control: &Control,
) -> (ForestPartition, Option<Witness>) {
    let k = pseudoforests.count();
    let classes = edges_by(graph, k as usize, |edge| pseudoforests.class_of()[edge]);
    let mut division = Division {
        graph,
        classes: &classes,
        renumbering: Renumbering::new(graph),
        control,
    };
    let Some(divided) = (k > 0).then(|| division.divide(0, k)).flatten() else {
        return (
            in_groups(graph, pseudoforests, usize::MAX, EdgeFinder::default()),
            None,
        );
    };
    let mut colors = vec![0; graph.edge_count()];
    for (&edge, color) in classes.items().iter().zip(divided) {
        colors[edge as usize] = color;
    }
    match dissolve_smallest(graph, &colors, k, control) {
        Ok(fewer) => (ForestPartition::from_colors(fewer), None),
        Err(Halt::Clump(clump)) => (ForestPartition::from_colors(colors), Some(clump)),
        Err(_) => (ForestPartition::from_colors(colors), None),
    }
}

struct Division<'a> {
    graph: &'a Graph,
    classes: &'a Lists<u32>,
    renumbering: Renumbering,
    control: &'a Control,
}

impl Division<'_> {
    /// Colours `0..=k` for the edges of the `k` classes from `first` on; `None` when stopped.
    fn divide(&mut self, first: u32, k: u32) -> Option<Vec<u32>> {
        let edges = &self.classes.items()
            [self.classes.range(first).start..self.classes.range(first + k - 1).end];
        let graph = self.renumbering.subgraph(self.graph, edges).0;
        if k == 1 {
            return Some(one_to_two(&Group {
                graph: &graph,
                class_of: &vec![0; edges.len()],
                k,
            }));
        }
        let half = k / 2;
        let mut colors = self.divide(first, half)?;
        colors.extend(
            self.divide(first + half, k - half)?
                .iter()
                .map(|color| color + half + 1),
        );
        dissolve_smallest(&graph, &colors, k + 1, self.control).ok()
    }
}

/// Inserts the smallest of the forests `0..=k` into the others.
fn dissolve_smallest(
    graph: &Graph,
    colors: &[u32],
    k: u32,
    control: &Control,
) -> Result<Vec<u32>, Halt> {
    if control.should_stop() {
        return Err(Halt::Stopped);
    }
    let members = edges_by(graph, k as usize + 1, |edge| colors[edge]);
    let smallest = (0..=k)
        .min_by_key(|&forest| members.degree(forest))
        .unwrap_or(k);
    let others = (0..k).map(|forest| forest + u32::from(forest >= smallest));
    extend(graph, others.map(|color| &members[color]), true, control)
}
