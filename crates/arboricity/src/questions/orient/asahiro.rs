//! The orientation of Asahiro, Miyano, Ono and Zenmyo, with the paper's faster implementation.
//!
//! With l the density of what is left, vertices of degree below ⌈2l⌉ are peeled off and own their
//! edges. That ends with nothing or with a regular graph, which Euler tours orient evenly. No
//! indegree exceeds ⌈2d*⌉ − 1 if d* > ½. Linear time.

use crate::engines::peel::{Core, OrientedCore, Peeling, Remainder};
use crate::model::graph::{Adjacency, trails};
use crate::model::{Graph, Orientation, Per};

/// The regular core at which the peeling stops, if any, oriented along Euler tours.
pub(super) fn asahiro<'a>(peeling: &'a Peeling, remainder: Remainder<'a>) -> OrientedCore<'a> {
    let mut rest = peeling.degrees();
    let mut edges: usize = rest.iter().map(|&degree| degree as usize).sum();
    let mut limit = peeling.degeneracy();
    while let Some(&smallest) = rest.first() {
        let threshold = (2 * edges).div_ceil(rest.len()) as u32;
        if smallest >= threshold {
            limit = smallest.saturating_sub(1);
            break;
        }
        let peeled = rest
            .iter()
            .take_while(|&&degree| degree < threshold)
            .count();
        edges -= rest[..peeled]
            .iter()
            .map(|&degree| degree as usize)
            .sum::<usize>();
        rest = &rest[peeled..];
    }
    let core = Core::new(peeling, remainder, limit);
    OrientedCore {
        orientation: along_trails(&core.graph),
        core,
        witness: peeling.densest_suffix(Per::Vertex),
    }
}

/// Each vertex owns half its edges, rounded up or down.
pub(super) fn along_trails(graph: &Graph) -> Orientation {
    let mut reversed = vec![false; graph.edge_count()];
    trails(&Adjacency::new(graph), |from, step, _| {
        reversed[step.edge as usize] = graph.edges()[step.edge as usize][1] == from;
    });
    Orientation::from_reversed(reversed)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Control;
    use crate::questions::method::OrientMethod;
    use crate::questions::orient::orient;
    use crate::tests::graphs::{clique, small_graph, subgraphs};

    #[test]
    fn indegrees_stay_below_twice_the_density() {
        let mut rng = fastrand::Rng::with_seed(1);
        let cliques = (2..9).map(|n| Graph::simple(n as usize, clique(n)).unwrap());
        for graph in cliques.chain((0..3000).map(|round| small_graph(&mut rng, round % 2 == 0))) {
            let twice = subgraphs(&graph)
                .map(|(n, m)| (2 * m).div_ceil(n) as u32)
                .max()
                .unwrap();
            let value = orient(&graph, OrientMethod::Asahiro, &Control::new())
                .unwrap()
                .value();
            assert!(value < twice.max(2), "{graph:?}");
        }
    }
}
