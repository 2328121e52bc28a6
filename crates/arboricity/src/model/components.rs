//! A sparse set of edges, and the tight sets that it has.

use super::{Graph, Shape};

/// A (k, l)-sparse set of edges, and its components: the maximal vertex sets X among which it has k|X| − l edges, and at least one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Components {
    /// Whether each edge is in the set.
    pub independent: Vec<bool>,
    /// The component that holds each edge, from 0 for the largest, or [`Shape::UNUSED`]. A search that was stopped has none.
    pub of_edge: Vec<u32>,
    pub(crate) vertex_count: usize,
}

impl Components {
    /// What someone says of the edges of `graph`.
    pub fn new(graph: &Graph, independent: Vec<bool>, of_edge: Vec<u32>) -> Self {
        Self {
            independent,
            of_edge,
            vertex_count: graph.vertex_count(),
        }
    }

    /// How many edges the set has.
    pub fn rank(&self) -> usize {
        self.independent.iter().filter(|&&is_in| is_in).count()
    }

    /// How many edges it leaves out.
    pub fn redundant(&self) -> usize {
        self.independent.len() - self.rank()
    }

    /// How many more edges a (k, l)-tight graph on these vertices has.
    pub fn freedom(&self, [k, l]: [u32; 2]) -> u64 {
        (u64::from(k) * self.vertex_count as u64).saturating_sub(u64::from(l) + self.rank() as u64)
    }

    /// Each component with each of its vertices, in ascending order.
    pub fn members(&self, graph: &Graph) -> Vec<[u32; 2]> {
        use rayon::slice::ParallelSliceMut;
        let held = graph
            .edges()
            .iter()
            .zip(&self.of_edge)
            .zip(&self.independent);
        let held = held.filter(|&((_, &own), &is_in)| is_in && own != Shape::UNUSED);
        let mut rows =
            Vec::from_iter(held.flat_map(|((ends, &own), _)| ends.map(|end| [own, end])));
        rows.par_sort_unstable();
        rows.dedup();
        rows
    }

    /// The components that occur, in ascending order, each with how many vertices it has by these `counts`.
    pub fn sizes(&self, [k, l]: [u32; 2]) -> Vec<(u32, usize)> {
        let held = self.of_edge.iter().zip(&self.independent);
        let sizes = super::shape::tally(held.filter_map(|(&own, &is_in)| is_in.then_some(own)));
        let vertices = |(own, edges): (u32, usize)| (own, (edges + l as usize) / k as usize);
        sizes.into_iter().map(vertices).collect()
    }
}
