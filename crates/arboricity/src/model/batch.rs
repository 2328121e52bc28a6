//! Many graphs as one, between which there is no edge.

use rayon::prelude::*;

use super::graph::Lists;
use super::{Components, Error, Graph, Group, Grouping, Orientation, Question, Result, Shape};
use crate::structures::GRAIN;

/// The places of some `parts`, of which there are so many, filed under each.
fn filed(
    parts: impl DoubleEndedIterator<Item = u32> + ExactSizeIterator + Clone,
    count: usize,
) -> Lists<u32> {
    let length = parts.len();
    Lists::in_turn(count, length, parts.zip(0..length as u32))
}

/// The *parts* of a graph, each of which is to be answered by itself.
///
/// ```
/// use arboricity::{Batch, Graph, Repeats, arboricity};
///
/// let both = Graph::from_pairs([(0, 1), (1, 2), (2, 0), (3, 4)], Repeats::Merge)?;
/// let batch = Batch::new(&both, &[0, 0, 0, 1, 1], 2)?;
/// assert_eq!([0, 1].map(|part| arboricity(&batch.graph(&both, part))), [2, 1]);
/// # Ok::<(), arboricity::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Batch {
    vertices: Lists<u32>,
    edges: Lists<u32>,
    /// The number of each vertex within its part.
    places: Vec<u32>,
}

impl Batch {
    /// Gives each of `count` parts vertices of its own, where the `rows` of different parts share some. Returns for each
    /// new vertex the old one and its part. They are in the order of their parts, and then in their old one.
    pub fn separate(rows: &mut [[u32; 2]], part_of_row: &[u32], count: usize) -> [Vec<u32>; 2] {
        let filed = filed(part_of_row.iter().copied(), count);
        let vertices = |part| {
            let mut own = Vec::with_capacity(2 * filed[part as u32].len());
            filed[part as u32]
                .iter()
                .for_each(|&row| own.extend(rows[row as usize]));
            own.sort_unstable();
            own.dedup();
            own
        };
        let (lists, mut starts): (Vec<Vec<u32>>, _) =
            ((0..count).into_par_iter().map(vertices).collect(), vec![0]);
        lists
            .iter()
            .for_each(|own| starts.push(starts[starts.len() - 1] + own.len()));
        rows.par_iter_mut()
            .zip(part_of_row)
            .with_min_len(GRAIN)
            .for_each(|(ends, &part)| {
                let (own, first) = (&lists[part as usize], starts[part as usize]);
                *ends = ends.map(|end| (first + own.partition_point(|&v| v < end)) as u32);
            });
        let parts = (0..)
            .zip(&lists)
            .flat_map(|(part, own)| std::iter::repeat_n(part, own.len()));
        [lists.concat(), parts.collect()]
    }

    /// The `count` parts of `graph`, by the part of each vertex.
    pub fn new(graph: &Graph, part_of: &[u32], count: usize) -> Result<Self> {
        Error::check_length("parts of vertices", graph.vertex_count(), part_of.len())?;
        let of = |v: u32| part_of[v as usize];
        if part_of.iter().any(|&part| part as usize >= count) {
            return Err(Error::BadQuestion("a vertex is in none of the parts"));
        } else if let Some(&ends) = graph.edges().iter().find(|&&[u, v]| of(u) != of(v)) {
            return Err(Error::EdgeAcross(ends));
        }
        let (vertices, mut places) = (
            filed(part_of.iter().copied(), count),
            vec![0; part_of.len()],
        );
        for part in 0..count {
            (0..)
                .zip(&vertices[part as u32])
                .for_each(|(place, &v)| places[v as usize] = place);
        }
        Ok(Self {
            vertices,
            edges: filed(graph.edges().iter().map(|ends| of(ends[0])), count),
            places,
        })
    }

    /// How many parts there are.
    pub fn count(&self) -> usize {
        self.vertices.vertex_count()
    }

    /// The vertices of a `part`, ascending.
    pub fn vertices(&self, part: usize) -> &[u32] {
        &self.vertices[part as u32]
    }

    /// Its edges, ascending.
    pub fn edges(&self, part: usize) -> &[u32] {
        &self.edges[part as u32]
    }

    /// A `part` of the `whole` as a graph of its own.
    pub fn graph(&self, whole: &Graph, part: usize) -> Graph {
        let ends = |&edge: &u32| whole.edges()[edge as usize].map(|end| self.places[end as usize]);
        whole.part(
            self.vertices(part).len(),
            self.edges(part).iter().map(ends).collect(),
        )
    }

    /// What a question about the `whole` asks of a `part`. Its loops and its seeds must ascend.
    pub fn question(&self, whole: &Question, part: usize) -> Question {
        fn pick<T: Copy>(all: &[T], places: &[u32]) -> Vec<T> {
            places
                .iter()
                .map_while(|&at| all.get(at as usize).copied())
                .collect()
        }
        let (vertices, edges, all) = (self.vertices(part), self.edges(part), &whole.grouping);
        let among = |list: &[u32]| {
            let [first, last] =
                [vertices.first(), vertices.last()].map(|own| own.copied().unwrap_or(0));
            let near =
                &list[list.partition_point(|&v| v < first)..list.partition_point(|&v| v <= last)];
            Vec::from_iter(
                near.iter()
                    .filter_map(|v| Some(vertices.binary_search(v).ok()? as u32)),
            )
        };
        Question {
            method: whole.method.clone(),
            weights: whole.weights().map(|all| pick(all, edges).into()),
            capacities: pick(&whole.capacities, vertices),
            loops: among(&whole.loops),
            start: whole.start.as_ref().map(|all| pick(all, edges)),
            grouping: Grouping {
                vertex_weights: pick(&all.vertex_weights, vertices),
                vertex_sizes: pick(&all.vertex_sizes, vertices),
                seeds: among(&all.seeds),
                ..*all
            },
            ..*whole
        }
    }

    /// The `solutions` of all parts as one for the `whole`, in which each keeps its own numbers. `None` unless they have one form.
    pub fn merge(&self, whole: &Graph, solutions: &[&Shape]) -> Option<Shape> {
        let first = solutions
            .first()
            .filter(|first| solutions.iter().all(|own| own.form() == first.form()))?;
        fn spread<'s, T: Copy + Default + 's>(
            filed: &Lists<u32>,
            lists: impl Iterator<Item = &'s [T]>,
        ) -> Vec<T> {
            let mut all = vec![T::default(); filed.items().len()];
            filed
                .items()
                .iter()
                .zip(lists.flatten())
                .for_each(|(&at, &own)| all[at as usize] = own);
            all
        }
        let numbers = || solutions.iter().map(|own| own.numbers());
        let named = |part: usize, set: &[u32]| {
            Vec::from_iter(set.iter().map(|&v| self.vertices(part)[v as usize]))
        };
        let vertices = || {
            Vec::from_iter(
                numbers()
                    .enumerate()
                    .flat_map(|(part, own)| named(part, own)),
            )
        };
        let flags = solutions.iter().map(|own| match own {
            Shape::Owners(owners) => owners.reversed(),
            Shape::Components(own) => &own.independent,
            _ => &[],
        });
        let further = solutions.iter().map(|own| match own {
            Shape::Components(own) => &own.of_edge[..],
            Shape::Order(_, degrees) => degrees,
            _ => &[],
        });
        Some(match first {
            Shape::Classes(_) => Shape::Classes(spread(&self.edges, numbers())),
            Shape::Owners(_) => {
                Shape::Owners(Orientation::from_reversed(spread(&self.edges, flags)))
            }
            Shape::Components(_) => Shape::Components(Components::new(
                whole,
                spread(&self.edges, flags),
                spread(&self.edges, further),
            )),
            Shape::Layers(..) => Shape::Layers(spread(&self.vertices, numbers()), Vec::new()),
            Shape::Order(..) => Shape::Order(vertices(), further.flatten().copied().collect()),
            Shape::Groups(_) => {
                let mut all = Vec::<Vec<u32>>::new();
                for (part, sets) in solutions.iter().map(|own| own.sets()).enumerate() {
                    all.resize(all.len().max(sets.len()), Vec::new());
                    all.iter_mut()
                        .zip(sets)
                        .for_each(|(all, set)| all.extend(named(part, set)));
                }
                Shape::Groups(all.into_iter().map(Group::unmeasured).collect())
            }
            _ => Shape::Set(vertices()),
        })
    }
}
