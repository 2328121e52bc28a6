//! Three pseudoforests A, B, C into four forests, the last of maximum degree 3, in linear time.
//!
//! A and B give up the linear forest L. An edge of C's matching M then goes by its ends' degrees in L:
//!
//! - M⁰, an end of degree 0: into L, as a leaf.
//! - M¹, both of degree 1: into L, after an exchange on C's cycle where it would close a path.
//! - M², the rest: both ends touch L-edges of one class, so it joins two trees of that class.
//!
//! M²-edges can join trees in a ring. With L laid out from left to right, the ring's rightmost vertex
//! gives its L-edge to C and its M²-edge to L. Every vertex still has at most one edge to its left,
//! so L stays a forest.

use super::group::Group;
use super::matchings::{cycles, extend, two_to_three};
use super::paths::Paths;
use crate::structures::NONE;

const C: u32 = 2;
const L: u32 = 3;

/// How often the rare steps ran.
#[derive(Default)]
pub(super) struct Steps {
    pub exchanges: usize,
    /// Rings broken in A and in B.
    pub rings: [usize; 2],
}

pub(super) fn three_to_four(group: &Group) -> Vec<u32> {
    if group.k < 3 {
        two_to_three(group)
    } else {
        counted(group).0
    }
}

pub(super) fn counted(group: &Group) -> (Vec<u32>, Steps) {
    let (n, edges) = (group.graph.vertex_count(), group.graph.edges());
    let ends = |edge: u32| edges[edge as usize].map(|v| v as usize);
    let across = |edge: u32, v: usize| ends(edge)[0] ^ ends(edge)[1] ^ v;
    let class = |edge: u32| group.class_of[edge as usize];
    let (mut colors, mut steps) = (group.class_of.to_vec(), Steps::default());
    let (third, first_two): (Vec<_>, Vec<_>) = cycles(group)
        .into_iter()
        .partition(|cycle| class(cycle.edge) == C);

    // Each vertex's edge of L ∪ M¹ from A, from B and from C, and its M²-edge.
    let (mut linear, mut bridge) = (vec![[NONE; 3]; n], vec![NONE; n]);
    let mut paths = Paths::new(n);
    for cycle in first_two {
        let edge = extend(group, &mut paths, cycle);
        colors[edge as usize] = L;
        ends(edge)
            .into_iter()
            .for_each(|v| linear[v][class(edge) as usize] = edge);
    }
    for cycle in third {
        let degrees =
            |edge| ends(edge).map(|v| linear[v][..2].iter().filter(|&&e| e != NONE).count());
        let mut edge = cycle.edge;
        if degrees(edge) == [1, 1] && !paths.join(edges[edge as usize]) {
            steps.exchanges += 1;
            edge = cycle.neighbor;
            if degrees(edge) == [1, 1] {
                paths.join(edges[edge as usize]);
            }
        }
        let [u, v] = ends(edge);
        colors[edge as usize] = match degrees(edge) {
            [0, _] | [_, 0] => L,
            [1, 1] => {
                (linear[u][C as usize], linear[v][C as usize]) = (edge, edge);
                L
            }
            _ => {
                (bridge[u], bridge[v]) = (edge, edge);
                u32::from(linear[u][0] == NONE || linear[v][0] == NONE)
            }
        };
    }

    let (mut order, mut placed) = (Vec::with_capacity(n), vec![false; n]);
    for end in (0..n).filter(|&v| linear[v].iter().filter(|&&e| e != NONE).count() == 1) {
        let mut next = Some(end).filter(|&v| !placed[v]);
        while let Some(v) = next {
            placed[v] = true;
            order.push(v);
            next = linear[v]
                .iter()
                .filter(|&&e| e != NONE)
                .map(|&e| across(e, v))
                .find(|&w| !placed[w]);
        }
    }

    // From the right, so that a walk which comes back has started at its ring's rightmost vertex.
    let mut walked = vec![false; n];
    for &start in order.iter().rev() {
        if bridge[start] == NONE || walked[start] {
            continue;
        }
        let side = colors[bridge[start] as usize];
        let mut v = start;
        while bridge[v] != NONE && colors[bridge[v] as usize] == side && !walked[v] {
            let w = across(bridge[v], v);
            (walked[v], walked[w]) = (true, true);
            let shortcut = linear[w][side as usize];
            v = across(shortcut, w);
            if v == start {
                steps.rings[side as usize] += 1;
                (colors[shortcut as usize], colors[bridge[start] as usize]) = (C, L);
            }
        }
    }
    (colors, steps)
}
