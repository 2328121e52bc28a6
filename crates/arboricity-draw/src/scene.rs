//! What fits into a picture: the whole graph in detail or as an overview, and where that is not readable its marked set.

use std::collections::BTreeMap;

use super::layout::{Plan, Point};
use super::subject::{Subject, Terms};
use super::wording::grouped;

/// The most vertices, edges and classes in colours of their own.
#[derive(Clone, Copy)]
pub struct Limits {
    pub vertices: usize,
    pub edges: usize,
    pub classes: usize,
}

pub const DETAIL: Limits = Limits {
    vertices: 400,
    edges: 5000,
    classes: 72,
};
pub const OVERVIEW: Limits = Limits {
    vertices: 10_000,
    edges: 200_000,
    classes: 8,
};

impl Limits {
    fn admit(self, [vertices, edges]: [usize; 2]) -> bool {
        vertices <= self.vertices && edges <= self.edges
    }
}

#[derive(Clone, Copy)]
pub struct Edge {
    /// Places among the scene's vertices, as tail and head.
    pub ends: [usize; 2],
    /// 0 for a straight edge. Parallel edges fan out between −1 and 1.
    pub bend: f64,
    pub width: Option<u8>,
}

pub struct Scene<'a> {
    pub subject: &'a Subject,
    /// Those of the graph that are shown, in ascending order.
    pub vertices: Vec<u32>,
    pub plan: Plan,
    /// The edges shown in each colour.
    pub classes: Vec<Vec<Edge>>,
    /// Those that are shown in grey.
    pub others: Vec<Edge>,
    pub is_detailed: bool,
    /// Whether the colours are the subject's own classes. Otherwise the edges of the marked set have the only one.
    pub tells_classes: bool,
}

impl<'a> Scene<'a> {
    /// The scenes that can be drawn readably. `positions` has a point for each vertex of the graph.
    pub fn choose(subject: &'a Subject, positions: Option<&[Point]>) -> Vec<Self> {
        let n = subject.vertex_count;
        let inner = subject
            .edges
            .iter()
            .filter(|edge| subject.is_inner(edge.ends));
        let (whole, part) = (
            [n, subject.edges.len()],
            [subject.marked.len(), inner.count()],
        );
        let mut shown: Vec<(Vec<u32>, _)> = Vec::new();
        if OVERVIEW.admit(whole) {
            shown.push(((0..n as u32).collect(), whole));
        }
        let room = if shown.is_empty() { OVERVIEW } else { DETAIL };
        if !DETAIL.admit(whole) && part[1] > 0 && room.admit(part) {
            shown.push((subject.marked.clone(), part));
        }
        let scene = |(vertices, size)| Self::new(subject, vertices, DETAIL.admit(size), positions);
        shown.into_iter().map(scene).collect()
    }

    fn new(
        subject: &'a Subject,
        vertices: Vec<u32>,
        is_detailed: bool,
        positions: Option<&[Point]>,
    ) -> Self {
        let tells_classes = subject.numbers.len()
            <= if is_detailed { DETAIL } else { OVERVIEW }.classes
            && (is_detailed || subject.loads.is_none() || subject.has_choices)
            || subject.clusters.is_some();
        let mut copies: BTreeMap<[usize; 2], Vec<_>> = BTreeMap::new();
        for edge in &subject.edges {
            if let [Ok(u), Ok(v)] = edge.ends.map(|end| vertices.binary_search(&end)) {
                let is_inner = subject.is_inner(edge.ends);
                let is_shown = edge.class.is_some() && (is_inner || subject.marked.is_empty());
                let class = if tells_classes {
                    edge.class
                } else {
                    is_shown.then_some(0)
                };
                copies
                    .entry([u.min(v), u.max(v)])
                    .or_default()
                    .push(([u, v], class, edge.width));
            }
        }
        let count = if tells_classes {
            subject.numbers.len()
        } else {
            1
        };
        let (mut classes, mut others) = (vec![Vec::new(); count], Vec::new());
        for parallel in copies.values() {
            let middle = (parallel.len() - 1) as f64 / 2.0;
            for (copy, &(ends, class, width)) in parallel.iter().enumerate() {
                let side = if ends[0] < ends[1] { 1.0 } else { -1.0 };
                let bend = side * (copy as f64 - middle) / middle.max(2.0);
                class
                    .map_or(&mut others, |class| &mut classes[class as usize])
                    .push(Edge { ends, bend, width });
            }
        }
        classes
            .iter_mut()
            .chain([&mut others])
            .for_each(|edges| edges.sort_by_key(|edge| edge.width));
        // Where the answer is some of the edges, those alone decide the layout.
        copies.retain(|_, own| {
            subject.left_out.is_none()
                || subject.numbers.is_empty()
                || !tells_classes
                || own.iter().any(|own| own.1.is_some())
        });
        let plan = match positions {
            Some(all) => Plan::given(vertices.iter().map(|&v| all[v as usize]).collect()),
            None => Plan::new(vertices.len(), &Vec::from_iter(copies.into_keys())),
        };
        Self {
            subject,
            vertices,
            plan,
            classes,
            others,
            is_detailed,
            tells_classes,
        }
    }

    pub fn edges(&self) -> impl Iterator<Item = &Edge> {
        self.classes.iter().flatten().chain(&self.others)
    }

    /// Whether each class has a colour and a switch, and if there are several a panel.
    pub fn has_colors(&self) -> bool {
        self.tells_classes && self.subject.terms.class.is_some()
    }

    /// What a reader must be told of what is left out, where this comes after so many `earlier` scenes.
    pub fn notes(&self, earlier: usize) -> impl Iterator<Item = String> {
        let Terms { set, class, .. } = &self.subject.terms;
        let scope = (self.vertices.len() < self.subject.vertex_count).then(|| match earlier {
            0 => format!("The graph is too large to draw, so only the {set} and the edges within it are shown."),
            _ => format!("The {set} alone, with the edges within it."),
        });
        let count = grouped(self.subject.numbers.len());
        let lack = (!self.tells_classes).then(|| match class {
            Some(class) => format!(
                "{count} {}s are too many to colour in this picture.",
                class.to_lowercase()
            ),
            None => "This picture is too large for arrows.".to_owned(),
        });
        scope.into_iter().chain(lack)
    }
}
