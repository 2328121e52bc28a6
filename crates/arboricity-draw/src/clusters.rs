//! The components of a sparse set, which for bars are the rigid clusters, as colours that neighbours do not share.

use arboricity::{Components, Goal, Graph, Shape};

use super::subject::{Edge, Subject, Terms};

/// So many colours are used. Classes from this number on have them again, for the edges that are left out.
pub const COLORS: u32 = 6;

pub struct Clusters {
    /// The vertices that a coloured component shares with another, in ascending order.
    pub hinges: Vec<u32>,
    /// The vertices of each component, the largest first.
    pub sizes: Vec<usize>,
    /// What a component, one of its vertices, an edge that is left out and a grey edge are called.
    pub nouns: [&'static str; 4],
}

impl Subject {
    /// A component of a single edge stays grey. The largest one is marked, and has its colour to itself.
    pub fn show_components(&mut self, graph: &Graph, own: &Components, goal: Goal) {
        let rows = own.members(graph);
        let mut components = Vec::from_iter(rows.chunk_by(|a, b| a[0] == b[0]));
        components.sort_by_key(|rows| !rows.len());
        let mut edge_counts = std::collections::BTreeMap::<u32, usize>::new();
        own.of_edge
            .iter()
            .for_each(|&number| *edge_counts.entry(number).or_default() += 1);
        // For each vertex the colours that it has, as bits, and how many components.
        let (mut at_vertex, mut colors) = (
            vec![(0u32, 0u32); graph.vertex_count()],
            std::collections::BTreeMap::new(),
        );
        for (turn, rows) in (0..).zip(&components) {
            let taken = rows
                .iter()
                .fold(0, |all, row| all | at_vertex[row[1] as usize].0);
            let choices = (0..COLORS - 1).map(|step| 1 + (turn + step + COLORS - 2) % (COLORS - 1));
            let color = if turn == 0 {
                0
            } else {
                choices.min_by_key(|color| taken >> color & 1).unwrap_or(0)
            };
            let is_colored = edge_counts[&rows[0][0]] > 1;
            colors.extend(is_colored.then_some((rows[0][0], color)));
            for row in *rows {
                let (bits, count) = &mut at_vertex[row[1] as usize];
                (*bits, *count) = (*bits | u32::from(is_colored) << color, *count + 1);
            }
        }
        let edge = |((&ends, number), &is_in): ((&[u32; 2], &u32), &bool)| {
            let color = colors
                .get(number)
                .copied()
                .filter(|_| *number != Shape::UNUSED);
            let class = if is_in {
                color
            } else {
                Some(COLORS + color.unwrap_or(0))
            };
            Edge {
                ends,
                class,
                width: None,
            }
        };
        self.edges = graph
            .edges()
            .iter()
            .zip(&own.of_edge)
            .zip(&own.independent)
            .map(edge)
            .collect();
        self.numbers = (0..2 * COLORS).collect();
        self.marked = components
            .first()
            .map_or(Vec::new(), |rows| rows.iter().map(|row| row[1]).collect());
        let (heading, set, nouns) = match goal {
            Goal::Rigid => (
                "The rigid clusters",
                "largest cluster",
                ["Cluster", "Joints", "Redundant", "Single bars"],
            ),
            _ => (
                "The components",
                "largest component",
                [
                    "Component",
                    "Vertices",
                    "Left out",
                    "In no larger component",
                ],
            ),
        };
        self.terms = Terms {
            heading: heading.into(),
            class: None,
            set,
        };
        let hinges = (0..)
            .zip(at_vertex)
            .filter(|&(_, (bits, count))| bits != 0 && count > 1);
        self.clusters = Some(Clusters {
            hinges: hinges.map(|own| own.0).collect(),
            sizes: components.iter().map(|rows| rows.len()).collect(),
            nouns,
        });
    }
}
