//! Edges that a format lists from both ends.
//!
//! The usual file mirrors every edge, which a sum of hashes shows in one pass without memory: each
//! entry adds the hash of its pair or, if it points the other way, subtracts it. Only a file that
//! fails this test is sorted.

use std::hash::BuildHasher;

use rayon::prelude::*;

use super::Edges;

fn unordered([u, v]: [u32; 2]) -> u64 {
    u64::from(u.min(v)) << 32 | u64::from(u.max(v))
}

/// Whether every entry `u v` has a `v u` of its own. Wrong with a probability near 2⁻⁶⁴.
pub(crate) fn is_mirrored(ends: &[[u32; 2]]) -> bool {
    cancels(ends, &[])
}

/// Whether the `rows` of `graph` give some edge more than once, other than by listing every edge from both ends.
pub fn repeat_edges(graph: &arboricity::Graph, rows: &[[u32; 2]]) -> bool {
    let merged = graph.duplicates_merged();
    merged > 0 && !(merged == graph.edge_count() && is_mirrored(rows))
}

/// Like [`is_mirrored`], where a mirror image must have the same value too, if there are values.
pub(crate) fn is_symmetric(entries: &Edges) -> bool {
    cancels(&entries.ends, &entries.values)
}

fn cancels(ends: &[[u32; 2]], values: &[f64]) -> bool {
    let hasher = foldhash::quality::RandomState::default();
    let signed = |(at, &[u, v]): (usize, &[u32; 2])| {
        let value = values.get(at).map_or(0, |value| value.to_bits());
        hasher
            .hash_one((unordered([u, v]), value))
            .wrapping_mul(u.cmp(&v) as u64)
    };
    let terms = ends
        .par_iter()
        .enumerate()
        .with_min_len(1 << 16)
        .map(signed);
    terms.reduce(|| 0, u64::wrapping_add) == 0
}

/// Drops each entry that mirrors an earlier one, and returns the first entry that has no mirror.
pub(crate) fn merge_mirrors(edges: &mut Edges) -> Option<[u32; 2]> {
    let ends = &edges.ends;
    if edges.values.is_empty() && ends.is_sorted_by_key(|[u, _]| u) && is_mirrored(ends) {
        edges.ends.retain(|[u, v]| u <= v);
        return None;
    }
    let mut order: Vec<(u64, u32)> = (0..)
        .zip(ends)
        .filter(|(_, [u, v])| u != v)
        .map(|(e, &pair)| (unordered(pair), e))
        .collect();
    order.par_sort_unstable();
    let (mut keep, mut unmatched, mut one_sided) = (vec![true; ends.len()], Vec::new(), u32::MAX);
    for group in order.chunk_by(|a, b| a.0 == b.0) {
        for &(_, e) in group {
            keep[e as usize] = unmatched
                .pop_if(|&mut open| ends[open as usize] != ends[e as usize])
                .is_none();
            if keep[e as usize] {
                unmatched.push(e);
            }
        }
        one_sided = unmatched.drain(..).fold(one_sided, u32::min);
    }
    let one_sided = ends.get(one_sided as usize).copied();
    retain_marked(&mut edges.ends, &keep);
    retain_marked(&mut edges.values, &keep);
    one_sided
}

fn retain_marked<T>(items: &mut Vec<T>, keep: &[bool]) {
    let mut marks = keep.iter();
    items.retain(|_| marks.next() == Some(&true));
}
