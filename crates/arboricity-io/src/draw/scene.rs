//! What a picture shows: the whole graph where that is readable, or else its witness.

use std::collections::BTreeMap;

use arboricity::{Forests, Graph};

use super::layout::{Point, layout};

pub const MAX_VERTICES: usize = 400;
pub const MAX_EDGES: usize = 5000;
pub const MAX_FORESTS: usize = 72;

pub struct Vertex {
    pub label: String,
    pub in_witness: bool,
    pub at: Point,
}

pub struct Edge {
    /// Indices into the scene's vertices, the smaller first.
    pub ends: [usize; 2],
    /// 0 for a straight edge. Parallel edges fan out between −1 and 1.
    pub bend: f64,
}

pub struct Scene {
    pub vertices: Vec<Vertex>,
    /// The edges shown of each forest.
    pub forests: Vec<Vec<Edge>>,
    pub only_witness: bool,
}

impl Scene {
    /// The most that can be drawn readably, if anything.
    pub fn choose(graph: &Graph, label: &dyn Fn(u32) -> String, answer: &Forests) -> Option<Self> {
        let witness = answer.witness.vertices();
        let only_witness = graph.vertex_count() > MAX_VERTICES || graph.edge_count() > MAX_EDGES;
        let witness_fits =
            (1..=MAX_VERTICES).contains(&witness.len()) && answer.witness.edge_count() <= MAX_EDGES;
        if answer.value() as usize > MAX_FORESTS || (only_witness && !witness_fits) {
            return None;
        }
        let shown: Vec<u32> = if only_witness {
            witness.to_vec()
        } else {
            (0..graph.vertex_count() as u32).collect()
        };

        let mut copies: BTreeMap<[usize; 2], Vec<u32>> = BTreeMap::new();
        for (&[u, v], &forest) in graph.edges().iter().zip(answer.partition.forest_of()) {
            if let (Ok(u), Ok(v)) = (shown.binary_search(&u), shown.binary_search(&v)) {
                copies.entry([u.min(v), u.max(v)]).or_default().push(forest);
            }
        }
        let mut forests: Vec<Vec<Edge>> = (0..answer.value()).map(|_| Vec::new()).collect();
        for (&ends, parallel) in &copies {
            let middle = (parallel.len() - 1) as f64 / 2.0;
            for (copy, &forest) in parallel.iter().enumerate() {
                forests[forest as usize].push(Edge {
                    ends,
                    bend: (copy as f64 - middle) / middle.max(2.0),
                });
            }
        }

        let points = layout(shown.len(), &copies.into_keys().collect::<Vec<_>>());
        let vertex = |(&v, at)| Vertex {
            label: label(v),
            in_witness: witness.binary_search(&v).is_ok(),
            at,
        };
        Some(Self {
            vertices: shown.iter().zip(points).map(vertex).collect(),
            forests,
            only_witness,
        })
    }

    pub fn edge_count(&self) -> usize {
        self.forests.iter().map(Vec::len).sum()
    }
}
