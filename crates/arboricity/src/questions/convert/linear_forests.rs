//! Maximum degree 3 into two linear forests (Duncan, Eppstein and Kobourov), and with it three
//! pseudoforests into five forests. Linear time.
//!
//! The paper cites the lemma without its proof, and the construction here is our own. Colours that
//! alternate along trails leave no vertex with three edges of one colour. On a cycle of one colour
//! every vertex then ends a path of the other, and of two consecutive edges at most one would close
//! such a path: the other changes colour.

use super::group::Group;
use super::matchings::{cycles, one_to_two};
use super::paths::Paths;
use super::subgraphs::Renumbering;
use crate::model::graph::{Adjacency, trails};
use crate::model::{Error, ForestPartition, Graph, Result};
use crate::structures::NONE;

/// Splits a simple graph of maximum degree 3 into at most two forests whose trees are paths.
///
/// ```
/// use arboricity::convert::two_linear_forests;
/// use arboricity::{Graph, Repeats};
///
/// let k4 = Graph::from_pairs([(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)], Repeats::Merge)?;
/// assert_eq!(two_linear_forests(&k4)?.sizes(), [3, 3]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn two_linear_forests(graph: &Graph) -> Result<ForestPartition> {
    graph.require_no_loops()?;
    graph.require_simple("two-linear-forests")?;
    let adjacency = Adjacency::new(graph);
    match (0..graph.vertex_count() as u32).find(|&v| adjacency.degree(v) > 3) {
        Some(vertex) => Err(Error::DegreeAboveThree { vertex }),
        None => Ok(ForestPartition::from_colors(two_colors(graph, &adjacency))),
    }
}

fn two_colors(graph: &Graph, adjacency: &Adjacency) -> Vec<u32> {
    let mut colors = vec![NONE; graph.edge_count()];
    trails(adjacency, |from, step, previous| {
        // A closed trail may end in the colour that it began with, so it begins unlike its start.
        let beside = previous.or_else(|| {
            adjacency[from]
                .iter()
                .map(|i| i.edge)
                .find(|&e| colors[e as usize] != NONE)
        });
        colors[step.edge as usize] = beside.map_or(0, |edge| colors[edge as usize] ^ 1);
    });
    let mut paths = [0, 1].map(|_| Paths::new(graph.vertex_count()));
    let closing: Vec<usize> = (0..colors.len())
        .filter(|&e| !paths[colors[e] as usize].join(graph.edges()[e]))
        .collect();
    for edge in closing {
        let (color, [v, _]) = (colors[edge], graph.edges()[edge]);
        let mut on_cycle = adjacency[v]
            .iter()
            .map(|i| i.edge as usize)
            .filter(|&e| colors[e] == color);
        if let Some(moved) = on_cycle.find(|&e| paths[color as usize ^ 1].join(graph.edges()[e])) {
            colors[moved] ^= 1;
        }
    }
    colors
}

/// Three pseudoforests as three forests, and their matchings as two linear forests.
pub(super) fn three_to_five(group: &Group) -> Vec<u32> {
    if group.k == 1 {
        return one_to_two(group);
    }
    let matched: Vec<u32> = cycles(group).iter().map(|cycle| cycle.edge).collect();
    let union = Renumbering::new(group.graph)
        .subgraph(group.graph, &matched)
        .0;
    let mut colors = group.class_of.to_vec();
    for (edge, color) in matched
        .into_iter()
        .zip(two_colors(&union, &Adjacency::new(&union)))
    {
        colors[edge as usize] = group.k + color;
    }
    colors
}
