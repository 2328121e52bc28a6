//! What a picture has to show of an answer: classes of edges, a marked set, arrows or shades.

use std::collections::BTreeSet;

use arboricity::{Answer, Counted, Density, Goal, Graph, Group, Shape};

use super::clusters::Clusters;

pub struct Edge {
    /// The tail and the head, where edges have arrows.
    pub ends: [u32; 2],
    /// Its place among the classes. An edge that is no part of the answer has none.
    pub class: Option<u32>,
    /// Its width, from 0 for the lightest edge to [`WIDEST`]; `None` where the weights are all alike.
    pub width: Option<u8>,
}

pub const WIDEST: u8 = 8;
/// The edges that are left out of forests or trees are not drawn if they are more than so many, and so many for each that is kept.
const MOST_LEFT_OUT: [usize; 2] = [200, 2];

/// The two vertex sets of a two-mode graph.
pub struct Sides {
    pub names: [String; 2],
    pub is_first: Vec<bool>,
}

/// The words for one kind of answer.
pub struct Terms {
    pub heading: String,
    /// What a class of edges is, where the answer has several.
    pub class: Option<String>,
    /// What the marked vertices are.
    pub set: &'static str,
}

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
    /// The number that the answer has for each class.
    pub numbers: Vec<u32>,
    /// In ascending order.
    pub marked: Vec<u32>,
    /// How many edges each vertex owns, or each machine, where edges have arrows.
    pub loads: Option<Vec<u32>>,
    /// Whether the edges are choices, of which those with a class are taken.
    pub has_choices: bool,
    pub layers: Option<Layers>,
    pub parts: Option<Parts>,
    pub clusters: Option<Clusters>,
    pub sides: Option<Sides>,
    /// The least and the greatest weight, where widths show those.
    pub weights: Option<[f64; 2]>,
    /// Where the answer is some of the edges: how many it leaves out, and whether those are drawn.
    pub left_out: Option<(usize, bool)>,
}

impl Subject {
    /// For an `answer` that the checker has accepted.
    pub fn new(graph: &Graph, answer: &Answer, sides: Option<[&str; 2]>) -> Self {
        let sides = match answer.question.counted {
            _ if answer.question.goal == Goal::Assignment => Some(["jobs", "machines"]),
            Counted::Sets => Some(["sets", "members"]),
            _ => answer.sides(sides),
        };
        let mut subject = Self {
            terms: Terms {
                heading: "The graph".into(),
                class: None,
                set: "set",
            },
            vertex_count: graph.vertex_count(),
            edges: graph
                .edges()
                .iter()
                .map(|&ends| Edge {
                    ends,
                    class: None,
                    width: None,
                })
                .collect(),
            numbers: vec![0],
            marked: Vec::new(),
            loads: None,
            has_choices: answer.question.goal == Goal::Assignment,
            layers: None,
            parts: None,
            clusters: None,
            sides: sides
                .zip(graph.first_side().ok())
                .map(|(names, is_first)| Sides {
                    names: names.map(String::from),
                    is_first,
                }),
            weights: None,
            left_out: None,
        };
        subject.show(graph, answer, &answer.solution, true);
        if let Some(proof) = &answer.proof {
            subject.show(graph, answer, proof, false);
        }
        if let Shape::Classes(classes) = &answer.solution {
            let kept = classes
                .iter()
                .filter(|&&class| class != Shape::UNUSED)
                .count();
            let others = classes.len() - kept;
            let are_drawn = kept == 0 || others <= MOST_LEFT_OUT[0].max(MOST_LEFT_OUT[1] * kept);
            subject.left_out = (others > 0).then_some((others, are_drawn));
        }
        if let Some(weights) = &answer.question.weights {
            subject.weigh(weights);
        }
        let is_hiding = matches!(subject.left_out, Some((_, false)));
        subject
            .edges
            .retain(|edge| edge.ends[0] != edge.ends[1] && (edge.class.is_some() || !is_hiding));
        subject
    }

    /// Gives the edges of the answer widths. They go by square roots, since a few weights are often far above the rest.
    fn weigh(&mut self, weights: &[f64]) {
        let is_partial = self.left_out.is_some();
        let mut shown = Vec::from_iter(
            self.edges
                .iter_mut()
                .zip(weights)
                .filter(|own| own.0.class.is_some() || !is_partial),
        );
        let range =
            |[least, most]: [f64; 2], own: &(_, &f64)| [least.min(*own.1), most.max(*own.1)];
        let [least, most] = shown.iter().fold([f64::INFINITY, f64::NEG_INFINITY], range);
        self.weights = (least < most).then_some([least, most]);
        for (edge, weight) in shown.iter_mut().filter(|_| least < most) {
            edge.width = Some(
                (((**weight - least) / (most - least)).sqrt() * f64::from(WIDEST)).round() as u8,
            );
        }
    }

    /// Whether `v` is on the second side of a two-mode graph.
    pub fn is_second(&self, v: u32) -> bool {
        self.sides
            .as_ref()
            .is_some_and(|sides| !sides.is_first[v as usize])
    }

    /// Adds a solution or a proof.
    fn show(&mut self, graph: &Graph, answer: &Answer, shape: &Shape, is_solution: bool) {
        let (noun, sizes) = (answer.question.goal.noun(), shape.sizes());
        let place = |number: &u32| {
            sizes
                .binary_search_by_key(number, |own| own.0)
                .ok()
                .map(|at| at as u32)
        };
        match shape {
            Shape::Classes(classes) => {
                self.terms.heading = format!("The {noun}s");
                self.terms.class = Some(noun[..1].to_uppercase() + &noun[1..]);
                self.numbers = sizes.iter().map(|own| own.0).collect();
                self.edges
                    .iter_mut()
                    .zip(classes)
                    .for_each(|(edge, class)| edge.class = place(class));
            }
            Shape::Owners(owners) if answer.question.goal == Goal::Assignment => {
                self.terms.heading = "The assignment".into();
                for (edge, &is_idle) in self.edges.iter_mut().zip(owners.reversed()) {
                    edge.class = (!is_idle).then_some(0);
                }
                let is_job = graph.first_side().unwrap_or_default();
                let machines = owners
                    .indegrees(graph)
                    .into_iter()
                    .zip(is_job)
                    .filter(|own| !own.1);
                self.loads = Some(machines.map(|own| own.0).collect());
            }
            Shape::Groups(_) | Shape::Set(_)
                if is_solution && answer.question.goal != Goal::Assignment =>
            {
                let sets = shape.sets();
                let mut marked = BTreeSet::from_iter(sets.concat());
                for (edge, group) in self.edges.iter_mut().zip(Group::of_edges(
                    &sets,
                    graph,
                    answer.question.counted,
                )) {
                    edge.class = (group != Shape::UNUSED).then_some(group);
                    marked.extend(edge.class.map(|_| edge.ends[0]));
                }
                self.marked = marked.into_iter().collect();
                if let Shape::Groups(groups) = shape {
                    self.numbers = (0..groups.len() as u32).collect();
                    self.terms = Terms {
                        heading: "The groups".into(),
                        class: Some("Group".into()),
                        set: "groups",
                    };
                }
            }
            Shape::Owners(owners) => {
                let arc = |arc| Edge {
                    ends: answer.question.arc(arc),
                    class: Some(0),
                    width: None,
                };
                self.terms.heading = "The orientation".into();
                (self.edges, self.loads) = (
                    owners.arcs(graph).map(arc).collect(),
                    Some(owners.indegrees(graph)),
                );
            }
            Shape::Set(set) => {
                self.terms.set = if answer.question.goal == Goal::Assignment {
                    "bottleneck"
                } else {
                    "witness"
                };
                self.marked = Vec::from_iter(BTreeSet::from_iter(set.clone()));
            }
            Shape::Layers(layer_of, densities) => {
                (self.terms.heading, self.terms.set) = ("The layers".into(), "densest layer");
                self.marked = (0..)
                    .zip(layer_of)
                    .filter(|own| *own.1 == 0)
                    .map(|own| own.0)
                    .collect();
                self.layers = Some(Layers {
                    of_vertex: arboricity::verify::layers_with_sets(graph, layer_of),
                    densities: densities.clone(),
                    sizes: sizes.iter().map(|own| own.1).collect(),
                });
            }
            Shape::Partition(part_of)
                if (2..=MOST_PARTS.min(part_of.len().max(1) - 1)).contains(&sizes.len()) =>
            {
                let of_vertex = part_of
                    .iter()
                    .map(|part| place(part).unwrap_or(0))
                    .collect();
                self.parts = Some(Parts {
                    of_vertex,
                    count: sizes.len(),
                });
            }
            Shape::Components(own) => self.show_components(graph, own, answer.question.goal),
            Shape::Partition(_)
            | Shape::Order(..)
            | Shape::Clumps(_)
            | Shape::Shares(_)
            | Shape::Groups(_)
            | Shape::Sheets(_) => {}
        }
    }

    pub fn is_marked(&self, v: u32) -> bool {
        self.marked.binary_search(&v).is_ok()
    }

    /// Whether a vertex is drawn dark.
    pub fn is_stressed(&self, v: u32) -> bool {
        let stressed = self
            .clusters
            .as_ref()
            .map_or(&self.marked, |own| &own.hinges);
        stressed.binary_search(&v).is_ok()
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
