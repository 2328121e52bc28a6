//! The proof of a backbone: its clumps, each within the later ones.

use crate::structures::{NONE, UnionFind};

/// Two vertices that lie in one clump from this `time` on. The edges that the clump has taken come no later in the
/// order, and those that it leaves out no earlier.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Join {
    pub time: u32,
    pub ends: [u32; 2],
}

/// Those of `n` vertices that lie in clumps, each clump's together. With each is the number, from 1, of the first clump
/// that holds it and the one before it, or 0. Clumps of the same time share their number.
pub(crate) fn rows(n: usize, mut joins: Vec<Join>) -> Vec<[u32; 2]> {
    joins.sort_by_key(|join| join.time);
    // The first and the last vertex of each part, and after each vertex the next with its number.
    let mut lists = Vec::from_iter((0..n as u32).map(|v| [v, v]));
    let (mut parts, mut next) = (UnionFind::new(n), vec![[NONE, 0]; n]);
    for (number, joins) in (1..).zip(joins.chunk_by(|a, b| a.time == b.time)) {
        for join in joins {
            let [a, b] = join.ends.map(|end| parts.find(end));
            if parts.union(a, b) {
                let [[first, middle], [second, last]] =
                    [a, b].map(|part| std::mem::replace(&mut lists[part as usize], [part; 2]));
                next[middle as usize] = [second, number];
                lists[parts.find(a) as usize] = [first, last];
            }
        }
    }
    let after = |&[v, _]: &[u32; 2]| Some(next[v as usize]).filter(|&[next, _]| next != NONE);
    let clumps = lists.iter().filter(|[first, last]| first != last);
    clumps
        .flat_map(|&[first, _]| std::iter::successors(Some([first, 0]), after))
        .collect()
}
