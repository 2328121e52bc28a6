//! Takes the cycles out of a band of pseudoforests, by changing which edge of a vertex is in which.
//!
//! The sweep goes from the last vertex to the first, toward the root of the breadth-first order. Until
//! it is swept, a vertex v counts as a root in every forest. So an edge from v to w can close a cycle
//! only if w comes later, and most edges need no look. Where one does, the edges of v are matched anew
//! to forests in which they close none. One that is left over waits at v.
//!
//! A band is narrow, so a matching takes constant time, its rows lie close in memory, and the bands are
//! swept on all threads.

use super::mend::Place;
use super::table::{LANES, Node, Table};
use crate::structures::{NONE, prefetch};

/// How many vertices ahead the rows of the parents are fetched into the cache.
const LOOKAHEAD: usize = 12;

/// Sweeps a `band`, and returns where edges wait. `ancestors` is scratch space.
pub(super) fn sweep(band: &mut Table, ancestors: &mut Vec<u32>) -> Vec<Place> {
    let (lanes, (rows, stride)) = (band.k() as usize, band.rows());
    ancestors.resize(rows.len(), NONE);
    let (mut trees, mut waiting) = (Swept { ancestors, stride }, Vec::new());
    for v in (0..rows.len() / stride).rev() {
        for (lane, soon) in rows[v.saturating_sub(LOOKAHEAD) * stride..][..lanes]
            .iter()
            .enumerate()
        {
            prefetch(
                trees.ancestors,
                (soon.parent as usize).max(v) * stride + lane,
            );
        }
        let (row, v) = (&mut rows[v * stride..][..lanes], v as u32);
        if !trees.hang(v, row) {
            rematch(row, |w, lane| trees.root(v, w, lane) != v);
            trees.hang(v, row);
            let left = (0..)
                .zip(row)
                .filter(|(_, node)| node.parent == NONE && node.edge != NONE);
            waiting.extend(left.map(|(forest, _)| Place { forest, root: v }));
        }
    }
    waiting
}

/// The forests among the vertices that have been swept.
struct Swept<'a> {
    /// For each swept vertex and lane an ancestor, or `NONE` at a root.
    ancestors: &'a mut [u32],
    stride: usize,
}

impl Swept<'_> {
    /// Hangs `v` below the parents in its `row`, and says whether that closed no cycle.
    #[inline]
    fn hang(&mut self, v: u32, row: &[Node]) -> bool {
        let (first, mut later) = (v as usize * self.stride, 0u32);
        for (lane, (node, ancestor)) in row.iter().zip(&mut self.ancestors[first..]).enumerate() {
            *ancestor = node.parent;
            later |= u32::from(is_swept(v, node.parent)) << lane;
        }
        let mut fits = true;
        for lane in bits(later) {
            let root = self.root(v, row[lane].parent, lane);
            self.ancestors[first + lane] = root;
            fits &= root != v;
        }
        fits
    }

    /// The first ancestor of `w` that is not later than `v`, or `NONE`. Halves the path that it climbs.
    #[inline]
    fn root(&mut self, v: u32, mut w: u32, lane: usize) -> u32 {
        while is_swept(v, w) {
            let slot = w as usize * self.stride + lane;
            w = self.ancestors[slot];
            if is_swept(v, w) {
                w = self.ancestors[w as usize * self.stride + lane];
                self.ancestors[slot] = w;
            }
        }
        w
    }
}

/// Whether `w` is a vertex later than `v`. As a signed number, `NONE` is below all.
#[inline]
fn is_swept(v: u32, w: u32) -> bool {
    w as i32 > v as i32
}

/// The places of the set bits.
#[inline]
fn bits(mut set: u32) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (set != 0).then(|| set.trailing_zeros() as usize);
        set &= set.wrapping_sub(1);
        lowest
    })
}

/// Moves the edges of `row` so that as many as possible are in a lane that `fits` their parent, and
/// has the others wait.
fn rematch(row: &mut [Node], mut fits: impl FnMut(u32, usize) -> bool) {
    let mut dealt = [Node::ROOT; LANES];
    dealt[..row.len()].copy_from_slice(row);
    let (mut holder, mut homeless) = ([None; LANES], 0);
    for (lane, node) in row.iter().enumerate().filter(|(_, node)| node.edge != NONE) {
        if fits(node.parent, lane) {
            holder[lane] = Some(lane);
        } else {
            homeless |= 1 << lane;
        }
    }
    let holder = &mut holder[..row.len()];
    let mut fits = |edge: usize, lane| fits(dealt[edge].parent, lane);
    for edge in bits(homeless) {
        homeless ^= u32::from(seat(edge, holder, &mut 0, &mut fits)) << edge;
    }
    let mut waiting = bits(homeless).map(|edge| Node {
        parent: NONE,
        ..dealt[edge]
    });
    for (node, holder) in row.iter_mut().zip(holder) {
        *node = holder
            .map(|edge| dealt[edge])
            .or_else(|| waiting.next())
            .unwrap_or(Node::ROOT);
    }
}

/// Finds `edge` a lane, a free one if it can and else along an augmenting path.
fn seat(
    edge: usize,
    holder: &mut [Option<usize>],
    tried: &mut u32,
    fits: &mut impl FnMut(usize, usize) -> bool,
) -> bool {
    let count = holder.len();
    let lanes = (1..=count).map(|step| (edge + step) % count);
    let free = lanes
        .clone()
        .find(|&lane| holder[lane].is_none() && fits(edge, lane));
    let found = free.or_else(|| {
        lanes.into_iter().find(|&lane| {
            holder[lane].is_some_and(|other| {
                *tried >> lane & 1 == 0 && fits(edge, lane) && {
                    *tried |= 1 << lane;
                    seat(other, holder, tried, fits)
                }
            })
        })
    });
    found.inspect(|&lane| holder[lane] = Some(edge)).is_some()
}
