//! One list per vertex in one flat array, filled by a parallel counting sort.
//!
//! Each thread counts and then scatters one contiguous run of the input, so every list keeps input
//! order whatever the number of threads. Time O(n + m); one counter per vertex and thread.

use std::ops::{Index, Range};

use rayon::prelude::*;

use super::{GRAIN, Graph};
use crate::structures::{prefetch, prefetch_address};

/// A list of `T` for each vertex; `lists[v]` is the list of `v`.
pub(crate) struct Lists<T> {
    starts: Vec<u32>,
    items: Vec<T>,
}

/// An edge as one of its ends sees it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Incidence {
    pub neighbor: u32,
    pub edge: u32,
}

impl Incidence {
    /// The edge between `u` and `v`, as an entry for the list of each.
    #[inline]
    pub fn pair(edge: u32, u: u32, v: u32) -> [(u32, Self); 2] {
        [
            (u, Self { neighbor: v, edge }),
            (v, Self { neighbor: u, edge }),
        ]
    }
}

/// The edges at each vertex, in input order.
pub(crate) type Adjacency = Lists<Incidence>;

impl Adjacency {
    pub fn new(graph: &Graph) -> Self {
        Self::collect(graph.vertex_count(), graph.edges(), |edge, [u, v]| {
            Some(Incidence::pair(edge, u, v))
        })
    }
}

/// An array into which several threads write at disjoint places.
struct Scatter<T>(*mut T);

// SAFETY: `Lists::collect` gives each place to exactly one thread.
unsafe impl<T: Send> Sync for Scatter<T> {}

impl<T> Scatter<T> {
    fn place(&self, index: u32) -> *mut T {
        self.0.wrapping_add(index as usize)
    }
}

/// How many edges are scattered together.
const BATCH: usize = 128;

impl<T: Copy + Send + Sync> Lists<T> {
    /// Files under their vertices the `N` entries, if any, that `entries` makes of each edge and its index.
    ///
    /// `entries` is called twice for each edge and must give the same answer both times.
    pub fn collect<const N: usize>(
        vertex_count: usize,
        edges: &[[u32; 2]],
        entries: impl Fn(u32, [u32; 2]) -> Option<[(u32, T); N]> + Sync,
    ) -> Self {
        let worthwhile = (edges.len() / GRAIN).min(2 + edges.len() / vertex_count.max(1));
        let run = edges
            .len()
            .div_ceil(worthwhile.clamp(1, rayon::current_num_threads()))
            .max(1);
        let runs = || edges.par_chunks(run).enumerate();

        let mut cursors: Vec<Vec<u32>> = runs()
            .map(|(i, edges)| {
                let mut counts = vec![0; vertex_count];
                for (e, &edge) in ((i * run) as u32..).zip(edges) {
                    if let Some(entries) = entries(e, edge) {
                        entries.iter().for_each(|&(v, _)| counts[v as usize] += 1);
                    }
                }
                counts
            })
            .collect();
        let mut starts = Vec::with_capacity(vertex_count + 1);
        let mut total = 0;
        for v in 0..vertex_count {
            starts.push(total);
            for cursors in &mut cursors {
                total += std::mem::replace(&mut cursors[v], total);
            }
        }
        starts.push(total);

        let mut items: Vec<T> = Vec::with_capacity(total as usize);
        let out = Scatter(items.as_mut_ptr());
        runs().zip(&mut cursors).for_each(|((i, edges), cursors)| {
            // Stores that miss the cache complete one by one, but prefetches overlap. So a batch
            // first claims and prefetches its places, and then fills them.
            let mut batch = Vec::with_capacity(BATCH * N);
            for (first, edges) in (i * run..).step_by(BATCH).zip(edges.chunks(BATCH)) {
                for (e, &edge) in (first as u32..).zip(edges) {
                    let Some(entries) = entries(e, edge) else {
                        continue;
                    };
                    for (v, item) in entries {
                        let place = out.place(cursors[v as usize]);
                        cursors[v as usize] += 1;
                        prefetch_address(place);
                        batch.push((place, item));
                    }
                }
                for (place, item) in batch.drain(..) {
                    // SAFETY: the counting pass reserved this place for this run and vertex.
                    // Safe alternatives cost a second pass over the entries, or atomics.
                    unsafe { place.write(item) };
                }
            }
        });
        // SAFETY: the runs have written each of the `total` places.
        unsafe { items.set_len(total as usize) };
        Self { starts, items }
    }
}

impl<T> Lists<T> {
    /// The number of lists.
    pub fn vertex_count(&self) -> usize {
        self.starts.len() - 1
    }

    /// Where the list of `v` lies in [`items`](Self::items).
    #[inline]
    pub fn range(&self, v: u32) -> Range<usize> {
        self.starts[v as usize] as usize..self.starts[v as usize + 1] as usize
    }

    /// The length of the list of `v`.
    #[inline]
    pub fn degree(&self, v: u32) -> u32 {
        self.starts[v as usize + 1] - self.starts[v as usize]
    }

    /// Starts loading the list of `v`.
    #[inline]
    pub fn prefetch(&self, v: u32) {
        prefetch(&self.items, self.starts[v as usize] as usize);
    }

    /// All lists, end to end.
    pub fn items(&self) -> &[T] {
        &self.items
    }
}

impl<T> Index<u32> for Lists<T> {
    type Output = [T];

    #[inline]
    fn index(&self, v: u32) -> &[T] {
        &self.items[self.range(v)]
    }
}
