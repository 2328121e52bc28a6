//! A breadth-first search as a list, in which every vertex comes after its parent.

use crate::model::graph::Incidence;
use crate::structures::NONE;

/// A vertex of a search tree.
#[derive(Clone, Copy)]
pub(crate) struct Branch {
    /// The step from the parent. Its neighbour is this vertex.
    pub step: Incidence,
    /// The parent's place in the list, or `NONE` for the root.
    pub parent: u32,
}

impl Branch {
    pub fn root(vertex: u32) -> Self {
        Self {
            step: Incidence {
                neighbor: vertex,
                edge: NONE,
            },
            parent: NONE,
        }
    }

    pub fn vertex(self) -> u32 {
        self.step.neighbor
    }
}
