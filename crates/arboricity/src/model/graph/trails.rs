//! Euler tours, as trails: the edges split into walks that end only where they must. Linear time.

use super::{Adjacency, Incidence};

/// Walks every edge once, calling `visit` with the vertex left, the step, and the trail's previous
/// edge. Each vertex of odd degree ends exactly one trail, and the other trails are closed. These
/// are the Euler tours of the graph with one more vertex joined to all those of odd degree.
pub(crate) fn trails(adjacency: &Adjacency, mut visit: impl FnMut(u32, Incidence, Option<u32>)) {
    let n = adjacency.vertex_count() as u32;
    let mut used = vec![false; adjacency.items().len() / 2];
    let mut unread: Vec<_> = (0..n).map(|v| adjacency[v].iter()).collect();
    let mut odd: Vec<bool> = (0..n).map(|v| adjacency.degree(v) % 2 == 1).collect();
    for open in [true, false] {
        for start in 0..n {
            if odd[start as usize] != open {
                continue;
            }
            let (mut v, mut previous) = (start, None);
            while let Some(&step) = unread[v as usize].find(|step| !used[step.edge as usize]) {
                used[step.edge as usize] = true;
                visit(v, step, previous);
                (v, previous) = (step.neighbor, Some(step.edge));
            }
            (odd[start as usize], odd[v as usize]) = (false, false);
        }
    }
}
