//! One list per vertex in one flat array, filled by a parallel counting sort in two levels.
//!
//! Writing each entry straight to its list would miss the cache every time. So each thread first
//! deals one run of the input into a few hundred *bins* of consecutive vertices, and then each bin
//! is sorted inside the cache. Every list keeps input order, whatever the number of threads.
//! Time O(n + m), and two more bytes an entry while it runs.
//!
//! One level is enough where there are few vertices, or where the input stays among a few at a time, as
//! the rows of a mesh do. Then each vertex is a bin, at up to eight more bytes an edge.

use std::mem::replace;
use std::ops::{Index, Range};

use rayon::prelude::*;

use super::Graph;
use crate::structures::{GRAIN, NONE, prefetch, prefetch_slice};

/// A list of `T` for each vertex; `lists[v]` is the list of `v`.
#[derive(Clone, Debug)]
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
    /// This edge at `v`, as its other end sees it.
    #[inline]
    pub fn back_to(self, v: u32) -> Self {
        Self {
            neighbor: v,
            ..self
        }
    }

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

/// The number of bins aimed at: few enough that the open end of each stays in the cache.
const BINS: usize = 256;
/// Up to this many vertices, each is a bin of its own and the second level is not needed.
const FEW_VERTICES: usize = 6144;
/// With fewer edges, to share out the work takes longer than the work.
const FEW_EDGES: usize = 512;
/// Locality is judged on up to this many stretches of so many edges.
const STRETCHES: usize = 32;
const STRETCH: usize = 1024;

/// How many queue entries ahead a list is fetched into the cache.
const LOOKAHEAD: usize = 16;

impl<T: Copy + Send + Sync> Lists<T> {
    /// Files under their vertices the `N` entries, if any, that `entries` makes of each edge and its index.
    ///
    /// `entries` is called twice for each edge and must give the same answer both times.
    pub fn collect<const N: usize>(
        vertex_count: usize,
        edges: &[[u32; 2]],
        entries: impl Fn(u32, [u32; 2]) -> Option<[(u32, T); N]> + Sync,
    ) -> Self {
        if edges.len() < FEW_EDGES {
            let all = (edges.iter().enumerate()).filter_map(|(e, &ends)| entries(e as u32, ends));
            return Self::in_turn(vertex_count, N * edges.len(), all.flatten());
        }
        // One thread lays out the places of every run and bin, which must cost little beside a run.
        let threads = rayon::current_num_threads().max(2);
        let has_long_lists = vertex_count <= 2 * edges.len() / threads.pow(2);
        if vertex_count <= FEW_VERTICES || (has_long_lists && is_local(edges, &entries)) {
            return Self::deal(vertex_count, edges, entries, |v| (v as usize, ())).0;
        }
        let shift = (vertex_count / BINS).ilog2().min(u16::BITS);
        let width = 1 << shift;
        let bin_and_offset = |v: u32| ((v >> shift) as usize, (v & ((1 << shift) - 1)) as u16);
        let (mut bins, offsets) =
            Self::deal(vertex_count.div_ceil(width), edges, entries, bin_and_offset);

        let mut starts = vec![bins.items.len() as u32; vertex_count + 1];
        let lengths = bins.starts.windows(2).map(|pair| pair[1] - pair[0]);
        let few = if offsets.len() < GRAIN { usize::MAX } else { 1 };
        split(&mut bins.items, lengths)
            .collect::<Vec<_>>()
            .into_par_iter()
            .zip(starts[..vertex_count].par_chunks_mut(width))
            .zip(&bins.starts)
            .with_min_len(few)
            .for_each_init(Vec::new, |scratch, ((items, starts), &first)| {
                let offsets = &offsets[first as usize..][..items.len()];
                sort_bin(items, offsets, starts, scratch);
                starts.iter_mut().for_each(|start| *start += first);
            });
        Self {
            starts,
            items: bins.items,
        }
    }

    /// Files `all` entries, of which there are so many at `most`, by a plain counting sort.
    pub fn in_turn(
        vertex_count: usize,
        most: usize,
        all: impl DoubleEndedIterator<Item = (u32, T)> + Clone,
    ) -> Self {
        let (mut starts, mut items) = (vec![0; vertex_count + 1], Vec::with_capacity(most));
        for (v, item) in all.clone() {
            starts[v as usize] += 1;
            items.push(item);
        }
        (0..vertex_count).for_each(|v| starts[v + 1] += starts[v]);
        all.rev().for_each(|(v, item)| {
            starts[v as usize] -= 1;
            items[starts[v as usize] as usize] = item;
        });
        Self { starts, items }
    }

    /// The first level: a list for each bin, and beside each entry the tag that `bin_of` gave it.
    fn deal<const N: usize, Tag: Send>(
        bins: usize,
        edges: &[[u32; 2]],
        entries: impl Fn(u32, [u32; 2]) -> Option<[(u32, T); N]> + Sync,
        bin_of: impl Fn(u32) -> (usize, Tag) + Sync,
    ) -> (Self, Vec<Tag>) {
        let run = edges
            .len()
            .div_ceil(rayon::current_num_threads())
            .max(GRAIN);
        let runs = || edges.par_chunks(run).enumerate();
        // For each run and bin, the next place to fill and the end of its places. At first the end is a count.
        let mut places: Vec<Vec<[u32; 2]>> = runs()
            .map(|(i, edges)| {
                let mut places = vec![[0, 0]; bins];
                for (e, &edge) in ((i * run) as u32..).zip(edges) {
                    if let Some(entries) = entries(e, edge) {
                        entries
                            .iter()
                            .for_each(|&(v, _)| places[bin_of(v).0][1] += 1);
                    }
                }
                places
            })
            .collect();
        let (mut starts, mut total) = (vec![0; bins + 1], 0u32);
        for bin in 0..bins {
            for run in &mut places {
                let end = total
                    .checked_add(run[bin][1])
                    .expect("at most two entries an edge");
                (run[bin], total) = ([total, end], end);
            }
            starts[bin + 1] = total;
        }

        let total = total as usize;
        let (mut items, mut tags) = (Vec::with_capacity(total), Vec::with_capacity(total));
        let target = Target(items.as_mut_ptr(), tags.as_mut_ptr());
        runs().zip(places).for_each(|((i, edges), mut places)| {
            for (e, &edge) in ((i * run) as u32..).zip(edges) {
                let Some(entries) = entries(e, edge) else {
                    continue;
                };
                for (v, item) in entries {
                    let (bin, tag) = bin_of(v);
                    let [next, end] = &mut places[bin];
                    assert!(next < end, "both passes see the same entries");
                    // SAFETY: the places of all runs and bins are disjoint, and end by `total`.
                    unsafe { target.write(*next as usize, item, tag) };
                    *next += 1;
                }
            }
            assert!(places.iter().all(|[next, end]| next == end));
        });
        // SAFETY: the first `total` places were shared out among the runs, and each run has just
        // asserted that it wrote all of its own.
        unsafe {
            items.set_len(total);
            tags.set_len(total);
        }
        (Self { starts, items }, tags)
    }
}

/// Where the runs write their items and tags.
struct Target<T, Tag>(*mut T, *mut Tag);

// SAFETY: values are only moved in, and each place is written by one thread.
unsafe impl<T: Send, Tag: Send> Sync for Target<T, Tag> {}

impl<T, Tag> Target<T, Tag> {
    /// # Safety
    ///
    /// Both buffers must have a place `at`, which no other thread uses.
    #[inline]
    unsafe fn write(&self, at: usize, item: T, tag: Tag) {
        // SAFETY: the caller's promise.
        unsafe {
            self.0.add(at).write(item);
            self.1.add(at).write(tag);
        }
    }
}

impl Graph {
    /// Whether its edges, in their order, stay among a few vertices at a time.
    pub(crate) fn is_local(&self) -> bool {
        is_local(self.edges(), |_, ends| Some(ends.map(|end| (end, ()))))
    }
}

/// Whether, in a sample of `edges`, three entries in four go to a vertex close to a recent one.
fn is_local<T, const N: usize>(
    edges: &[[u32; 2]],
    entries: impl Fn(u32, [u32; 2]) -> Option<[(u32, T); N]>,
) -> bool {
    // A model of a cache, whose lines hold eight vertices.
    let (mut recent, mut seen, mut missed) = ([NONE; STRETCH], 0, 0);
    for first in (0..edges.len()).step_by(edges.len().div_ceil(STRETCHES).max(GRAIN)) {
        let stretch = (first as u32..).zip(&edges[first..]).take(STRETCH);
        for (v, _) in stretch.filter_map(|(e, &edge)| entries(e, edge)).flatten() {
            let line = v / 8;
            missed += usize::from(replace(&mut recent[line as usize % STRETCH], line) != line);
            seen += 1;
        }
    }
    4 * missed < seen
}

/// Cuts consecutive parts of the given lengths from `items`.
fn split<T>(
    mut items: &mut [T],
    lengths: impl Iterator<Item = u32>,
) -> impl Iterator<Item = &mut [T]> {
    lengths.map_while(move |length| items.split_off_mut(..length as usize))
}

/// The second level: sorts `items` stably by their `offsets`, and sets where each offset starts.
fn sort_bin<T: Copy>(items: &mut [T], offsets: &[u16], starts: &mut [u32], scratch: &mut Vec<T>) {
    starts.fill(0);
    offsets.iter().for_each(|&v| starts[usize::from(v)] += 1);
    let mut end = 0;
    for start in starts.iter_mut() {
        end += *start;
        *start = end;
    }
    scratch.clear();
    scratch.extend_from_slice(items);
    for (&item, &v) in scratch.iter().zip(offsets).rev() {
        let start = &mut starts[usize::from(v)];
        *start -= 1;
        items[*start as usize] = item;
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
        prefetch_slice(&self[v]);
    }

    /// Starts loading where the list of `v` lies.
    #[inline]
    pub fn prefetch_start(&self, v: u32) {
        prefetch(&self.starts, v as usize);
    }

    /// The list of the first vertex of `queue`. Starts loading those that come soon: first where
    /// they lie, and a few calls later the lists themselves.
    #[inline]
    pub fn front(&self, queue: &[u32]) -> &[T] {
        if let Some(&later) = queue.get(2 * LOOKAHEAD) {
            self.prefetch_start(later);
        }
        if let Some(&soon) = queue.get(LOOKAHEAD) {
            self.prefetch(soon);
        }
        &self[queue[0]]
    }

    /// All lists end to end, after `change` has seen each item with its vertex, and what it returned.
    pub fn map_in_place<U: Clone + Default + Send>(
        mut self,
        change: impl Fn(u32, &mut T) -> U + Sync,
    ) -> (Vec<T>, Vec<U>)
    where
        T: Send,
    {
        let mut results = vec![U::default(); self.items.len()];
        let runs = self
            .items
            .par_chunks_mut(GRAIN)
            .zip(results.par_chunks_mut(GRAIN));
        runs.enumerate().for_each(|(run, (items, results))| {
            let first = (run * GRAIN) as u32;
            let mut v = self.starts.partition_point(|&start| start <= first) - 1;
            for ((at, item), result) in (first..).zip(items).zip(results) {
                while self.starts[v + 1] <= at {
                    v += 1;
                }
                *result = change(v as u32, item);
            }
        });
        (self.items, results)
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

#[cfg(test)]
mod tests {
    use super::*;

    /// Leaves out every fifth edge.
    fn entries(edge: u32, [u, v]: [u32; 2]) -> Option<[(u32, u32); 2]> {
        (!edge.is_multiple_of(5)).then_some([(u, edge), (v, edge)])
    }

    fn assert_input_order(n: usize, edges: &[[u32; 2]]) {
        let mut expected = vec![Vec::new(); n];
        let filed = (0..).zip(edges).filter_map(|(e, &ends)| entries(e, ends));
        for (v, edge) in filed.flatten() {
            expected[v as usize].push(edge);
        }
        for threads in 1..=3 {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads);
            let collect = || Lists::collect(n, edges, entries);
            let lists = pool.build().unwrap().install(collect);
            let found = (0..n as u32).map(|v| &lists[v]);
            assert!(found.eq(&expected), "{n} {} {threads}", edges.len());
        }
    }

    #[test]
    fn lists_keep_input_order_at_every_size() {
        let mut rng = fastrand::Rng::with_seed(1);
        for n in [1, 300, FEW_VERTICES, FEW_VERTICES + 1, 70_001] {
            for m in [0, 10, FEW_EDGES, 3 * GRAIN + 1] {
                let mut vertex = || rng.u32(..n as u32) >> rng.u32(..3);
                let edges: Vec<_> = (0..m).map(|_| [vertex(), vertex()]).collect();
                assert_input_order(n, &edges);
            }
        }
    }

    #[test]
    fn a_band_is_local_until_it_is_shuffled() {
        let band = (0..100_000).flat_map(|v| (1..=6).map(move |step| [v, v + step * step]));
        let mut edges: Vec<_> = band.collect();
        assert!(is_local(&edges, entries));
        assert_input_order(100_050, &edges);
        fastrand::Rng::with_seed(1).shuffle(&mut edges);
        assert!(!is_local(&edges, entries));
    }
}
