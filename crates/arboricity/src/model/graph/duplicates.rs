//! Finds repeated edges without hashing, in O(n + m) time.
//!
//! Edges are filed under their smaller end. Within one list, a bit per vertex tells whether the
//! larger end was met before. A sorted file, which cannot have repeats, is recognised first.

use rayon::prelude::*;

use super::Incidence;
use super::locate::by_smaller_end;
use crate::structures::GRAIN;

/// Overwrites every later copy of an edge with a loop, and counts them.
pub(super) fn turn_into_loops(vertex_count: usize, edges: &mut [[u32; 2]]) -> usize {
    if ascends(edges, |u, v| (u.min(v), u.max(v))) || ascends(edges, |u, v| (u.max(v), u.min(v))) {
        return 0;
    }
    let lists = by_smaller_end(vertex_count, edges);
    let share = vertex_count
        .div_ceil(8 * rayon::current_num_threads())
        .max(GRAIN / 8);
    let repeats: Vec<Vec<u32>> = (0..vertex_count.div_ceil(share))
        .into_par_iter()
        .map(|part| {
            let mut seen = vec![0u64; vertex_count.div_ceil(64)];
            let mut repeats = Vec::new();
            for u in (part * share) as u32..vertex_count.min((part + 1) * share) as u32 {
                for &Incidence { neighbor, edge } in &lists[u] {
                    let (word, bit) = (&mut seen[neighbor as usize / 64], 1 << (neighbor % 64));
                    if *word & bit != 0 && neighbor != u {
                        repeats.push(edge);
                    }
                    *word |= bit;
                }
                for incidence in &lists[u] {
                    seen[incidence.neighbor as usize / 64] = 0;
                }
            }
            repeats
        })
        .collect();
    for &edge in repeats.iter().flatten() {
        edges[edge as usize] = [0, 0];
    }
    repeats.iter().map(Vec::len).sum()
}

fn ascends(edges: &[[u32; 2]], key: impl Fn(u32, u32) -> (u32, u32) + Sync) -> bool {
    // Each run takes in the first edge of the next.
    (0..edges.len().div_ceil(GRAIN)).into_par_iter().all(|run| {
        let run = &edges[run * GRAIN..edges.len().min((run + 1) * GRAIN + 1)];
        run.is_sorted_by(|&[a, b], &[c, d]| key(a, b) < key(c, d))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_lone_repeat_in_sorted_edges_is_found_where_two_runs_meet() {
        for at in [1, GRAIN - 1, GRAIN, GRAIN + 1, 2 * GRAIN] {
            let mut edges: Vec<_> = (0..=2 * GRAIN as u32).map(|v| [v, v + 1]).collect();
            edges[at] = edges[at - 1];
            assert_eq!(turn_into_loops(2 * GRAIN + 2, &mut edges), 1);
            assert_eq!(edges[at], [0, 0]);
        }
    }
}
