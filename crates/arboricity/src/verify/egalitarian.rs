//! Checks that no vertex can hand an edge, along a path of owned edges, to a vertex that owns two fewer.

use std::cmp::Reverse;

use rayon::prelude::*;

use super::{Rejection, reject};
use crate::model::{Graph, Orientation};

/// Searches from the vertices in descending order of indegree, so that each is first reached from a fullest one.
/// Gives the vertices that those of the largest indegree reach, which prove that to be the least. `has_room` says whether a
/// vertex may take more, and is `None` for a job, which only passes edges on.
pub(super) fn no_improving_path(
    graph: &Graph,
    owners: &Orientation,
    loads: &[u32],
    has_room: impl Fn(usize) -> Option<bool>,
) -> Result<Vec<u32>, Rejection> {
    let mut by_owner = Vec::from_iter(owners.arcs(graph));
    by_owner.par_sort_unstable_by_key(|&[_, owner]| owner);
    let mut starts = vec![0; loads.len() + 1];
    for (v, &load) in loads.iter().enumerate() {
        starts[v + 1] = starts[v] + load as usize;
    }
    let mut sources: Vec<usize> = (0..loads.len())
        .filter(|&v| has_room(v).is_some())
        .collect();
    sources.sort_by_key(|&v| Reverse(loads[v]));
    let (mut is_reached, mut stack, mut fullest) =
        (vec![false; loads.len()], Vec::new(), Vec::new());
    for &source in &sources {
        stack.push(source);
        while let Some(v) = stack.pop() {
            if std::mem::replace(&mut is_reached[v], true) {
                continue;
            }
            if has_room(v) == Some(true) && loads[v] + 2 <= loads[source] {
                let (more, fewer) = (loads[source], loads[v]);
                let words = match sources.len() == loads.len() {
                    true => format!(
                        "vertex @ takes {more} edges, and reversing a path would hand one to vertex @, which takes {fewer}"
                    ),
                    false => format!(
                        "machine @ has {more} jobs, and a chain of moves would hand one to machine @, which has {fewer}"
                    ),
                };
                return reject([source as u32, v as u32], words);
            }
            fullest.extend(
                (loads[source] == loads[sources[0]] && has_room(v).is_some()).then_some(v as u32),
            );
            stack.extend(
                by_owner[starts[v]..starts[v + 1]]
                    .iter()
                    .map(|&[tail, _]| tail as usize),
            );
        }
    }
    Ok(fullest)
}
