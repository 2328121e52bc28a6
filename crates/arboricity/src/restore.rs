//! Stored forests as an answer again, once the checker has accepted them.

use crate::verify::{self, Rejection};
use crate::{ForestPartition, Forests, Graph, Witness};

impl Forests {
    /// The answer that puts edge `e` of `graph` into forest `forest_of[e]`, if those are forests.
    /// Gaps in their numbering are closed.
    pub fn from_parts(
        graph: &Graph,
        forest_of: &[u32],
        witness: Witness,
    ) -> Result<Self, Rejection> {
        verify::forests(graph, graph.edges(), forest_of)?;
        let mut used = forest_of.to_vec();
        used.sort_unstable();
        used.dedup();
        let rank = |forest: &u32| used.partition_point(|other| other < forest) as u32;
        let partition = ForestPartition::from_colors(forest_of.iter().map(rank).collect());
        Ok(Self { partition, witness })
    }
}
