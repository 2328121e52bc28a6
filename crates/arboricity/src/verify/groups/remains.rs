//! What is left of a graph as groups are taken out, seen as the *items* at each vertex: edges, sets or triangles.

use crate::model::graph::{Adjacency, Lists};
use crate::model::{Counted, Graph, Question, Scale};

/// An edge, a set or a triangle.
#[derive(Clone, Copy)]
pub(super) struct Item<'a> {
    /// The edge, or the vertex of the set.
    pub id: u32,
    /// They come in one order from each of them.
    pub members: &'a [u32],
    pub weight: u64,
}

/// Which vertices and sets are there.
pub(super) type Present = Vec<bool>;

pub(super) struct Remains<'a> {
    graph: &'a Graph,
    scale: &'a Scale<'a>,
    pub counted: Counted,
    adjacency: Adjacency,
    /// The members of each set, or each vertex's edges to those of greater degree.
    onward: Lists<u32>,
    pub is_edge_gone: Vec<bool>,
    /// False between calls.
    is_neighbor: Vec<bool>,
}

impl<'a> Remains<'a> {
    pub fn new(graph: &'a Graph, scale: &'a Scale, counted: Counted) -> Self {
        let (n, adjacency) = (graph.vertex_count(), Adjacency::new(graph));
        let rank = |v: u32| (adjacency.degree(v), v);
        let onward = Lists::collect(n, graph.edges(), |edge, [u, v]| match counted {
            Counted::Edges => None,
            Counted::Sets => Some([(u, v)]),
            Counted::Triangles => Some([(if rank(u) < rank(v) { u } else { v }, edge)]),
        });
        Self {
            graph,
            scale,
            counted,
            adjacency,
            onward,
            is_edge_gone: vec![false; graph.edge_count()],
            is_neighbor: vec![false; n],
        }
    }

    pub fn is_set(&self, v: u32) -> bool {
        self.counted == Counted::Sets && self.onward.degree(v) > 0
    }

    /// The vertices that a group may hold, and the sets among those.
    pub fn allowed(&self, question: &Question) -> Present {
        let (seeds, n) = (&question.grouping.seeds, self.graph.vertex_count());
        let (mut is_near, mut front) = (vec![seeds.is_empty(); n], seeds.clone());
        seeds.iter().for_each(|&seed| is_near[seed as usize] = true);
        // A step through a set takes two edges.
        let mut steps =
            u64::from(question.grouping.hops) << u8::from(self.counted == Counted::Sets);
        while steps > 0 && !front.is_empty() {
            let next = front
                .iter()
                .flat_map(|&v| &self.adjacency[v])
                .map(|step| step.neighbor);
            front = next
                .filter(|&v| !std::mem::replace(&mut is_near[v as usize], true))
                .collect();
            steps -= 1;
        }
        for set in (0..n as u32).filter(|&v| self.is_set(v)) {
            is_near[set as usize] = self.onward[set].iter().all(|&v| is_near[v as usize]);
        }
        is_near
    }

    /// Takes `v` out, with its sets.
    pub fn remove(&self, v: u32, present: &mut Present) {
        present[v as usize] = false;
        for step in self.adjacency[v]
            .iter()
            .take_while(|_| self.counted == Counted::Sets)
        {
            present[step.neighbor as usize] = false;
        }
    }

    /// The edges at `v` that are left, with their other ends.
    pub fn edges_at(&self, v: u32, present: &Present) -> impl Iterator<Item = (u32, u32)> {
        let steps = self.adjacency[v]
            .iter()
            .map(|step| (step.edge, step.neighbor));
        steps.filter(|&(edge, other)| !self.is_edge_gone[edge as usize] && present[other as usize])
    }

    /// Shows each item at `v` whose members are all there.
    pub fn items_at(&mut self, v: u32, present: &Present, mut visit: impl FnMut(Item)) {
        let (ends, weight) = (self.graph.edges(), |edge| self.scale.item(edge));
        let mut is_neighbor = std::mem::take(&mut self.is_neighbor);
        let has_triangles = self.counted == Counted::Triangles;
        self.edges_at(v, present)
            .take_while(|_| has_triangles)
            .for_each(|(_, u)| is_neighbor[u as usize] = true);
        for (edge, other) in self.edges_at(v, present) {
            match self.counted {
                Counted::Edges => visit(Item {
                    id: edge,
                    members: &ends[edge as usize],
                    weight: weight(edge),
                }),
                Counted::Sets => visit(Item {
                    id: other,
                    members: &self.onward[other],
                    weight: weight(0),
                }),
                Counted::Triangles => {
                    for &base in &self.onward[other] {
                        let [a, b] = ends[base as usize];
                        if is_neighbor[(a ^ b ^ other) as usize]
                            && !self.is_edge_gone[base as usize]
                        {
                            let mut corners = [v, a, b];
                            corners.sort_unstable();
                            visit(Item {
                                id: base,
                                members: &corners,
                                weight: weight(0),
                            });
                        }
                    }
                }
            }
        }
        self.edges_at(v, present)
            .take_while(|_| has_triangles)
            .for_each(|(_, u)| is_neighbor[u as usize] = false);
        self.is_neighbor = is_neighbor;
    }
}
