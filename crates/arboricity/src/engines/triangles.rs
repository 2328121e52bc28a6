//! Counts and lists triangles, each from its corner of least degree, in O(m√m) time and O(n + m) space.

use rayon::prelude::*;

use crate::model::graph::Lists;
use crate::structures::GRAIN;

/// Each vertex's neighbours of greater degree.
pub(crate) struct Forward(Lists<u32>);

impl Forward {
    /// For these `edges` among `n` vertices.
    pub fn new(n: usize, edges: &[[u32; 2]]) -> Self {
        let mut degrees = vec![0u32; n];
        edges
            .as_flattened()
            .iter()
            .for_each(|&v| degrees[v as usize] += 1);
        let rank = |v: u32| (degrees[v as usize], v);
        Self(Lists::collect(n, edges, |_, [u, v]| {
            Some([if rank(u) < rank(v) { (u, v) } else { (v, u) }])
        }))
    }

    /// How many triangles each vertex has.
    pub fn counts(&self) -> Vec<u64> {
        let n = self.0.vertex_count();
        let threads = rayon::current_num_threads().min(self.0.items().len() / (GRAIN / 8) + 1);
        let count = |thread: usize| {
            // While a corner is looked at, each of its neighbours has 1 more than its triangles with that.
            let (mut counts, mut found) = (vec![0; n], vec![0u32; n]);
            for u in (thread..n).step_by(threads) {
                let (later, mut own) = (&self.0[u as u32], 0);
                later.iter().for_each(|&v| found[v as usize] = 1);
                for &v in later {
                    let mut common = 0;
                    for &w in &self.0[v] {
                        let is_corner = u32::from(found[w as usize] > 0);
                        found[w as usize] += is_corner;
                        common += is_corner;
                    }
                    found[v as usize] += common;
                    own += u64::from(common);
                }
                counts[u] += own;
                later.iter().for_each(|&v| {
                    counts[v as usize] += u64::from(std::mem::take(&mut found[v as usize]) - 1)
                });
            }
            counts
        };
        let add = |sums: Vec<u64>, more: Vec<u64>| {
            sums.into_iter().zip(more).map(|(a, b)| a + b).collect()
        };
        (0..threads)
            .into_par_iter()
            .map(count)
            .reduce_with(add)
            .unwrap_or_default()
    }

    /// All triangles, of which there are so many.
    pub fn list(&self, count: usize) -> Vec<[u32; 3]> {
        let n = self.0.vertex_count();
        let (mut all, mut is_neighbor) = (Vec::with_capacity(count), vec![false; n]);
        for u in 0..n as u32 {
            self.0[u]
                .iter()
                .for_each(|&v| is_neighbor[v as usize] = true);
            for &v in &self.0[u] {
                all.extend(
                    self.0[v]
                        .iter()
                        .filter(|&&w| is_neighbor[w as usize])
                        .map(|&w| [u, v, w]),
                );
            }
            self.0[u]
                .iter()
                .for_each(|&v| is_neighbor[v as usize] = false);
        }
        all
    }
}
