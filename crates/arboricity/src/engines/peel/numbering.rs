//! The order of a core's vertices: breadth first, but along strands before across them.
//!
//! Strands only matter in a core that is nearly full, and any other is numbered plainly breadth first. In a
//! full one, a vertex is numbered as soon as two of its neighbours have been scanned. One that only a single
//! edge has reached waits until no such vertex is left. On a mesh that is much like breadth-first order. A
//! rigid strand, such as a stretch of a ring lattice, is thus numbered from one end to the other. Entered from
//! both ends, it would close its cycles in the middle, and each search for room would label all of it.
//!
//! Where few vertices are reached twice, as in a random graph, many waiting ones are taken at once, so that
//! their lists can be fetched ahead. Hubs come first and are not scanned, since that would scatter their
//! neighbours. O(n + m) time.

use crate::engines::room::{is_scarce, room};
use crate::model::graph::Lists;

/// A hub has more than this many times the mean degree.
const HUB_FACTOR: usize = 64;
/// Strands are followed while at most one vertex in this many, beyond an allowance, has had to wait.
const STRAND_LENGTH: usize = 8;
const ALLOWANCE: usize = 256;
/// Otherwise the queue is kept this long.
const WIDE: usize = 64;
/// A queue shorter than this gives no time to fetch a list, so that starts when an edge first reaches it.
const NARROW: usize = 8;

/// Vertices in the order of their arrival.
struct Queue {
    /// One spare place lets [`offer`](Self::offer) write before it knows whether it will keep the entry.
    entries: Vec<u32>,
    head: usize,
    end: usize,
}

impl Queue {
    fn new(capacity: usize) -> Self {
        Self {
            entries: vec![0; capacity + 1],
            head: 0,
            end: 0,
        }
    }

    #[inline]
    fn offer(&mut self, v: u32, keep: bool) {
        self.entries[self.end] = v;
        self.end += usize::from(keep);
    }

    #[inline]
    fn pending(&self) -> &[u32] {
        &self.entries[self.head..self.end]
    }

    #[inline]
    fn pop(&mut self) -> Option<u32> {
        let first = self.pending().first().copied();
        self.head += usize::from(first.is_some());
        first
    }
}

/// `kept`, which span so many `edges`, in that order, each component from its last vertex.
pub(super) fn order(neighbors: &Lists<u32>, kept: &[u32], edges: usize) -> Vec<u32> {
    if is_scarce(room(kept.len(), edges), kept.len()) {
        search::<2>(neighbors, kept)
    } else {
        search::<1>(neighbors, kept)
    }
}

/// The order in which a vertex is numbered at once when `REACHED` edges have reached it.
fn search<const REACHED: u8>(neighbors: &Lists<u32>, kept: &[u32]) -> Vec<u32> {
    let degree = |v: u32| neighbors.degree(v) as usize;
    let hub = HUB_FACTOR * kept.iter().map(|&v| degree(v)).sum::<usize>() / kept.len().max(1);
    // How many more edges must reach each vertex.
    let mut lacks = vec![0u8; neighbors.vertex_count()];
    let (mut order, mut waiting) = (Queue::new(kept.len()), Queue::new(kept.len()));
    for &v in kept.iter().rev() {
        lacks[v as usize] = REACHED * u8::from(degree(v) <= hub);
        order.offer(v, degree(v) > hub);
    }
    order.head = order.end;
    let (mut starts, mut waited) = (kept.iter().rev().copied(), 0);
    while order.end < kept.len() {
        let has_strands = waited <= ALLOWANCE + order.end / STRAND_LENGTH;
        while order.pending().len() < if has_strands { 1 } else { WIDE } {
            let is_idle = order.pending().is_empty();
            let Some(v) = waiting.pop().or_else(|| is_idle.then(|| starts.next())?) else {
                break;
            };
            let is_new = std::mem::take(&mut lacks[v as usize]) > 0;
            order.offer(v, is_new);
            waited += usize::from(is_new);
        }
        let list = neighbors.front(order.pending());
        if order.pending().len() < NARROW {
            list.iter().for_each(|&w| neighbors.prefetch(w));
        }
        for &w in list {
            let left = lacks[w as usize];
            order.offer(w, left == 1);
            if REACHED == 1 {
                lacks[w as usize] = 0;
            } else {
                lacks[w as usize] = left.saturating_sub(1);
                waiting.offer(w, left == REACHED);
            }
        }
        order.head += 1;
    }
    order.entries.pop();
    order.entries
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_band_with_shortcuts_is_numbered_along_its_length() {
        let band = (0..997).flat_map(|v| (1..=3).map(move |step| [v, v + step]));
        let edges: Vec<[u32; 2]> = band.chain([[990, 100], [700, 300]]).collect();
        let neighbors = Lists::collect(1000, &edges, |_, [u, v]| Some([(u, v), (v, u)]));
        let all: Vec<u32> = (0..1000).collect();
        let mut found = order(&neighbors, &all, edges.len());
        assert!(
            found
                .iter()
                .rev()
                .zip(0..)
                .all(|(v, place)| v.abs_diff(place) <= 12)
        );
        found.sort_unstable();
        assert_eq!(found, all);
    }
}
