//! The memory of k rooted forests: 8 bytes per vertex and forest.
//!
//! The forests are dealt round into *bands* of a few each, and a band has a row for each vertex. For a
//! small k all that is known of a vertex thus lies together, and for a large k a band fits into the cache.

use rayon::prelude::*;

use super::table::{LANES, Node, Table};
use crate::structures::GRAIN;

/// Where the lanes of one band begin.
const LANE_FIRSTS: [usize; LANES] = [0, 1, 2, 3, 4, 5, 6, 7];

pub(super) struct Shelf {
    nodes: Vec<Node>,
    /// For each forest, the place of the node of vertex 0.
    firsts: Vec<usize>,
    /// The length of a row. Some bands leave its last lane unused.
    stride: usize,
    vertex_count: usize,
}

impl Shelf {
    /// `k` empty forests. Forest i is lane i / b of band i % b, for b bands.
    pub fn new(vertex_count: usize, k: u32) -> Self {
        let (k, mut nodes) = (k as usize, Vec::new());
        let bands = k.div_ceil(LANES).max(1);
        let stride = k.div_ceil(bands);
        let roots = rayon::iter::repeat_n(Node::ROOT, bands * vertex_count * stride);
        roots.with_min_len(GRAIN).collect_into_vec(&mut nodes);
        let first = |forest| forest % bands * vertex_count * stride + forest / bands;
        Self {
            nodes,
            firsts: (0..k).map(first).collect(),
            stride,
            vertex_count,
        }
    }

    pub fn band_count(&self) -> usize {
        self.firsts.len().div_ceil(LANES)
    }

    /// All forests.
    pub fn table(&mut self) -> Table<'_> {
        Table::new(
            &mut self.nodes,
            &self.firsts,
            self.stride,
            self.vertex_count,
        )
    }

    /// Each band as a table of its own, whose forests are its lanes.
    pub fn bands(&mut self) -> impl IndexedParallelIterator<Item = Table<'_>> {
        let (k, count, stride, n) = (
            self.firsts.len(),
            self.band_count(),
            self.stride,
            self.vertex_count,
        );
        let bands = self.nodes.par_chunks_mut((n * stride).max(1)).enumerate();
        bands.map(move |(band, rows)| {
            Table::new(rows, &LANE_FIRSTS[..(k - band).div_ceil(count)], stride, n)
        })
    }
}
