//! What a picture has to show of a claim: classes of edges, a marked set, arrows or shades.

use std::collections::BTreeSet;

use arboricity::verify::{Claim, Layered};
use arboricity::{Density, Graph};

pub struct Edge {
    /// The tail and the head, where edges have arrows.
    pub ends: [u32; 2],
    /// Its place among the classes. An edge that is no part of the answer has none.
    pub class: Option<u32>,
}

/// The words for one kind of answer.
#[derive(Clone, Copy)]
pub struct Terms {
    pub heading: &'static str,
    /// What a class of edges is, where the answer has several.
    pub class: Option<&'static str>,
    /// What the marked vertices are.
    pub set: &'static str,
}

impl Terms {
    const fn new(heading: &'static str, class: Option<&'static str>, set: &'static str) -> Self {
        Self {
            heading,
            class,
            set,
        }
    }
}

const FORESTS: Terms = Terms::new("The forests", Some("Forest"), "witness");
const PSEUDOFORESTS: Terms = Terms::new("The pseudoforests", Some("Pseudoforest"), "witness");
const TREES: Terms = Terms::new("The trees", Some("Tree"), "witness");
const ARCS: Terms = Terms::new("The orientation", None, "witness");
const SET: Terms = Terms::new("The graph", None, "set");
const LAYERS: Terms = Terms::new("The layers", None, "densest layer");

/// The vertices by their density.
pub struct Layers {
    pub of_vertex: Vec<u32>,
    /// For each layer, from the densest.
    pub densities: Vec<Density>,
    pub sizes: Vec<usize>,
}

/// With more parts than this, their shades could not be told apart.
const MOST_PARTS: usize = 8;

/// A partition of the vertices that bounds the number of trees.
pub struct Parts {
    pub of_vertex: Vec<u32>,
    pub count: usize,
}

pub struct Subject {
    pub terms: Terms,
    pub vertex_count: usize,
    pub edges: Vec<Edge>,
    /// The number that the claim has for each class.
    pub numbers: Vec<u32>,
    /// In ascending order.
    pub marked: Vec<u32>,
    /// How many edges each vertex owns, where edges have arrows.
    pub loads: Option<Vec<u32>>,
    pub layers: Option<Layers>,
    pub parts: Option<Parts>,
}

impl Subject {
    /// For a `claim` that the checker has accepted.
    pub fn new(graph: &Graph, claim: Claim) -> Self {
        let plain = |terms, marked: Option<&[u32]>| Self {
            terms,
            vertex_count: graph.vertex_count(),
            edges: Vec::new(),
            numbers: vec![0],
            marked: Vec::from_iter(BTreeSet::from_iter(
                marked.unwrap_or_default().iter().copied(),
            )),
            loads: None,
            layers: None,
            parts: None,
        };
        match claim {
            Claim::Forests {
                rows,
                forest,
                witness,
            } => plain(FORESTS, witness).with_classes(graph, rows, forest),
            Claim::Pseudoforests {
                rows,
                class,
                witness,
            } => plain(PSEUDOFORESTS, witness).with_classes(graph, rows, class),
            Claim::HeaviestForests { rows, forest, .. } => {
                plain(FORESTS, None).with_classes(graph, rows, forest)
            }
            Claim::SpanningTrees { rows, tree, parts } => plain(TREES, None)
                .with_classes(graph, rows, tree)
                .with_parts(parts.unwrap_or_default()),
            Claim::CheapestTrees { rows, tree, .. } => {
                plain(TREES, None).with_classes(graph, rows, tree)
            }
            Claim::Orientation { arcs, witness }
            | Claim::Egalitarian { arcs, witness }
            | Claim::WeightedOrientation { arcs, witness, .. } => {
                plain(ARCS, witness).with_arcs(arcs)
            }
            Claim::WithinCapacities { arcs, .. } => plain(ARCS, None).with_arcs(arcs),
            Claim::Densest { vertices, .. }
            | Claim::WeightedDensest { vertices, .. }
            | Claim::FractionalArboricity { vertices }
            | Claim::Infeasible { vertices, .. } => {
                plain(SET, Some(vertices)).with_inner_edges(graph)
            }
            Claim::Layers { vertices, .. } => plain(LAYERS, None)
                .with_inner_edges(graph)
                .with_layers(vertices),
            _ => plain(SET, None).with_inner_edges(graph),
        }
    }

    /// The `rows` in their `classes`, and the other edges of `graph` in none.
    fn with_classes(mut self, graph: &Graph, rows: &[[u32; 2]], classes: &[u32]) -> Self {
        self.numbers = Vec::from_iter(BTreeSet::from_iter(classes.iter().copied()));
        let place = |class: &u32| self.numbers.partition_point(|number| number < class) as u32;
        let classed = |(&ends, class)| Edge {
            ends,
            class: Some(place(class)),
        };
        self.edges = rows.iter().zip(classes).map(classed).collect();
        if rows.len() < graph.edge_count() {
            let [all, taken] = [graph.edges(), rows].map(|edges| {
                let mut pairs: Vec<_> = edges.iter().map(|&[u, v]| [u.min(v), u.max(v)]).collect();
                pairs.sort_unstable();
                pairs
            });
            let mut taken = taken.into_iter().peekable();
            let left = all
                .into_iter()
                .filter(|ends| taken.next_if_eq(ends).is_none());
            self.edges
                .extend(left.map(|ends| Edge { ends, class: None }));
        }
        self
    }

    fn with_arcs(mut self, arcs: &[[u32; 2]]) -> Self {
        let loads = self.loads.insert(vec![0; self.vertex_count]);
        arcs.iter().for_each(|&[_, head]| loads[head as usize] += 1);
        self.edges = arcs
            .iter()
            .map(|&ends| Edge {
                ends,
                class: Some(0),
            })
            .collect();
        self
    }

    /// The edges of `graph`, of which those among the marked vertices are the one class.
    fn with_inner_edges(mut self, graph: &Graph) -> Self {
        let edges = graph.edges().iter().map(|&ends| Edge {
            ends,
            class: self.is_inner(ends).then_some(0),
        });
        self.edges = edges.collect();
        self
    }

    /// The `rows` of a vertex and its part, if the parts are few and not just the single vertices.
    fn with_parts(mut self, rows: &[[u32; 2]]) -> Self {
        let numbers = Vec::from_iter(BTreeSet::from_iter(rows.iter().map(|&[_, part]| part)));
        let count = numbers.len();
        if (2..=MOST_PARTS).contains(&count) && count < self.vertex_count {
            let mut of_vertex = vec![0; self.vertex_count];
            for &[v, part] in rows {
                of_vertex[v as usize] = numbers.partition_point(|&number| number < part) as u32;
            }
            self.parts = Some(Parts { of_vertex, count });
        }
        self
    }

    fn with_layers(mut self, vertices: &[Layered]) -> Self {
        let mut rows = vertices.to_vec();
        rows.sort_unstable_by_key(|row| (row.layer, row.vertex));
        let groups = || rows.chunk_by(|a, b| a.layer == b.layer);
        let mut of_vertex = vec![0; self.vertex_count];
        for (layer, group) in (0..).zip(groups()) {
            group
                .iter()
                .for_each(|row| of_vertex[row.vertex as usize] = layer);
        }
        self.marked = groups().take(1).flatten().map(|row| row.vertex).collect();
        self.layers = Some(Layers {
            of_vertex,
            densities: groups().map(|group| group[0].density).collect(),
            sizes: groups().map(<[_]>::len).collect(),
        });
        self
    }

    pub fn is_marked(&self, v: u32) -> bool {
        self.marked.binary_search(&v).is_ok()
    }

    /// Whether both `ends` are marked.
    pub fn is_inner(&self, ends: [u32; 2]) -> bool {
        ends.iter().all(|&end| self.is_marked(end))
    }

    /// The number of edges in each class.
    pub fn sizes(&self) -> Vec<usize> {
        let mut sizes = vec![0; self.numbers.len()];
        let classes = self.edges.iter().filter_map(|edge| edge.class);
        classes.for_each(|class| sizes[class as usize] += 1);
        sizes
    }
}

impl Layers {
    /// Where the density of a `layer` lies between the least, at 0, and the greatest, at 1.
    pub fn shade(&self, layer: usize) -> f64 {
        let [own, most, least] =
            [layer, 0, self.densities.len() - 1].map(|at| self.densities[at].to_f64());
        if most > least {
            (own - least) / (most - least)
        } else {
            1.0
        }
    }
}
