//! Looks for a cycle in each would-be forest, and for a second one in each would-be pseudoforest.

use rayon::prelude::*;

use super::{MANY_EDGES, Rejection, reject, same_length};
use crate::model::{Graph, Shape};

/// The classes are checked in this many groups, by their remainders, so that threads can share them and
/// only a few groups' rows are copied at a time.
const GROUPS: u32 = 8;
/// How many vertices of a cycle a message spells out.
const SHOWN: usize = 12;

/// Checks each class, and counts them. Of several faults, that of the lowest group is reported.
pub(super) fn classes(graph: &Graph, class: &[u32], one_cycle: bool) -> Result<u32, Rejection> {
    let rows = graph.edges();
    same_length(rows.len(), class.len())?;
    let groups = if rows.len() < MANY_EDGES { 1 } else { GROUPS };
    let check = |group| {
        let is_member = |class: u32| (class & (groups - 1) == group) & (class != Shape::UNUSED);
        let count = class.iter().filter(|&&class| is_member(class)).count();
        // Writing first and deciding after saves a branch that cannot be predicted.
        let (mut members, mut kept) = (vec![(0, [0; 2]); count + 1], 0);
        for (&class, &ends) in class.iter().zip(rows).take_while(|_| count > 0) {
            members[kept] = (class, ends);
            kept += usize::from(is_member(class));
        }
        members.pop();
        members.sort_unstable_by_key(|&(class, _)| class);
        sorted_classes(graph.vertex_count(), &members, one_cycle)
    };
    let counts: Vec<_> = (0..groups)
        .into_par_iter()
        .with_max_len(1)
        .map(check)
        .collect();
    counts.into_iter().sum()
}

/// Adds the rows of each class to a union-find, which is reset for the next class.
fn sorted_classes(
    vertex_count: usize,
    sorted: &[(u32, [u32; 2])],
    one_cycle: bool,
) -> Result<u32, Rejection> {
    if sorted.is_empty() {
        return Ok(0);
    }
    let mut parent: Vec<u32> = (0..vertex_count as u32).collect();
    let mut cyclic = vec![false; if one_cycle { vertex_count } else { 0 }];
    let (mut count, mut before) = (0, &sorted[..0]);
    for members in sorted.chunk_by(|a, b| a.0 == b.0) {
        for &v in before.iter().flat_map(|(_, ends)| ends) {
            parent[v as usize] = v;
            if one_cycle {
                cyclic[v as usize] = false;
            }
        }
        for (at, &(class, [u, v])) in members.iter().enumerate() {
            let (a, b) = (root(&mut parent, u), root(&mut parent, v));
            if one_cycle {
                if cyclic[a] && cyclic[b] {
                    let words = format!(
                        "pseudoforest {class} has two cycles in the component of the edge @ -- @"
                    );
                    return reject([u, v], words);
                }
                cyclic[a.min(b)] = a == b || cyclic[a] || cyclic[b];
            } else if a == b {
                return cycle(class, path(&members[..at], u, v));
            }
            parent[a.max(b)] = a.min(b) as u32;
        }
        (count, before) = (count + 1, members);
    }
    Ok(count)
}

fn cycle<T>(forest: u32, mut vertices: Vec<u32>) -> Result<T, Rejection> {
    let mut steps = "@ -- ".repeat(vertices.len().min(SHOWN));
    if vertices.len() > SHOWN {
        steps += &format!("({} more) -- ", vertices.len() - SHOWN);
    }
    vertices.splice(vertices.len().min(SHOWN).., [vertices[0]]);
    reject(vertices, format!("forest {forest} has a cycle: {steps}@"))
}

pub(super) fn root(parent: &mut [u32], v: u32) -> usize {
    let mut v = v as usize;
    while parent[v] as usize != v {
        parent[v] = parent[parent[v] as usize];
        v = parent[v] as usize;
    }
    v
}

/// The vertices on the path from `from` to `to`, which are in one tree of `forest`.
fn path(forest: &[(u32, [u32; 2])], from: u32, to: u32) -> Vec<u32> {
    let mut arcs: Vec<[u32; 2]> = forest
        .iter()
        .flat_map(|&(_, [u, v])| [[u, v], [v, u]])
        .collect();
    arcs.sort_unstable();
    let mut path = Vec::new();
    let mut stack = vec![(from, 0)];
    while let Some((v, depth)) = stack.pop() {
        path.truncate(depth);
        let previous = path.last().copied();
        path.push(v);
        if v == to {
            break;
        }
        let onward = arcs[arcs.partition_point(|arc| arc[0] < v)..]
            .iter()
            .take_while(|arc| arc[0] == v);
        stack.extend(
            onward
                .filter(|arc| Some(arc[1]) != previous)
                .map(|arc| (arc[1], depth + 1)),
        );
    }
    path
}
