//! Turns the ids of an edge list into vertices 0, 1, ... in ascending order of id.
//!
//! Ids that are at all dense are marked in a bit set and replaced by their rank in it. That takes
//! two bits for each possible id, so it stays in the cache. Only very sparse ids are hashed.

use std::ops::Range;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use foldhash::{HashMap, HashSet};
use rayon::prelude::*;

use super::Names;

const GRAIN: usize = 1 << 16;
/// The bit set is used while there are at most this many possible ids for each edge.
const DENSE: usize = 32;

/// Renumbers the given `columns` of `edges` as one vertex set, and returns its labels.
pub(crate) fn renumber(edges: &mut [[u32; 2]], columns: Range<usize>) -> Names {
    let both = [columns.start, columns.end - 1];
    let largest = |chunk: &[[u32; 2]]| {
        chunk
            .iter()
            .map(|edge| edge[both[0]].max(edge[both[1]]))
            .max()
    };
    let top = edges
        .par_chunks(GRAIN)
        .filter_map(largest)
        .max()
        .unwrap_or(0) as usize;
    if top / DENSE > edges.len() {
        let distinct = |run: &[[u32; 2]]| {
            let mut seen = HashSet::default();
            run.iter()
                .flat_map(|edge| both.map(|column| edge[column]))
                .for_each(|id| _ = seen.insert(id));
            seen
        };
        let run = edges
            .len()
            .div_ceil(rayon::current_num_threads())
            .max(GRAIN);
        let mut ids: Vec<u32> = edges.par_chunks(run).flat_map_iter(distinct).collect();
        ids.par_sort_unstable();
        ids.dedup();
        let rank: HashMap<u32, u32> = ids.iter().copied().zip(0..).collect();
        replace(edges, both, |id| rank[&id]);
        return Names::Numbers(ids);
    }

    let marks: Vec<AtomicU32> = (0..=top / 32).map(|_| AtomicU32::new(0)).collect();
    edges.par_chunks(GRAIN).for_each(|chunk| {
        for edge in chunk {
            for id in both.map(|column| edge[column]) {
                // Looking first spares the locked write for all but an id's first visit.
                let (word, bit) = (&marks[id as usize / 32], 1 << (id % 32));
                if word.load(Relaxed) & bit == 0 {
                    word.fetch_or(bit, Relaxed);
                }
            }
        }
    });
    let (mut ids, mut words) = (Vec::new(), Vec::with_capacity(marks.len()));
    for (word, base) in marks
        .into_iter()
        .map(AtomicU32::into_inner)
        .zip((0..=u32::MAX).step_by(32))
    {
        words.push((word, ids.len() as u32));
        let mut rest = word;
        while rest != 0 {
            ids.push(base + rest.trailing_zeros());
            rest &= rest - 1;
        }
    }
    let first = ids.first().copied().unwrap_or(0);
    if ids.len() > top - first as usize {
        if first > 0 {
            replace(edges, both, |id| id - first);
        }
        return Names::Range {
            first,
            count: ids.len(),
        };
    }
    replace(edges, both, |id| {
        let (word, before) = words[id as usize / 32];
        before + (word & ((1 << (id % 32)) - 1)).count_ones()
    });
    Names::Numbers(ids)
}

fn replace(edges: &mut [[u32; 2]], [a, b]: [usize; 2], vertex: impl Fn(u32) -> u32 + Sync) {
    edges.par_chunks_mut(GRAIN).for_each(|chunk| {
        for edge in chunk {
            (edge[a], edge[b]) = (vertex(edge[a]), vertex(edge[b]));
        }
    });
}
