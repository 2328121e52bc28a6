//! The weights and the sizes of a search for groups, as whole numbers.
//!
//! Edges and vertices share one unit, by the rule of [`Weights`], in which the sum of the sizes stands for the number of
//! vertices. Sizes have a unit of their own, and are never rounded. Proofs are about these numbers, so this is part of their format.

use std::borrow::Cow;
use std::sync::Arc;

use super::density::shifted;
use super::weights::{in_units, measure};
use super::{Counted, Density, Error, Fraction, Graph, Question, Result, Weights};

/// Sizes may have so many decimal places, and add up to so many of their units.
const SIZE_PLACES: i32 = 6;
const MOST_SIZE: f64 = (1u64 << 46) as f64;

pub(crate) struct Scale<'a> {
    /// Those of the edges, or one for all that is counted; then those of any vertices.
    weights: Cow<'a, Weights>,
    is_uniform: bool,
    first_vertex: usize,
    /// Empty if all are 1.
    sizes: Vec<u64>,
    size_exponent: i32,
    least_size: u64,
}

impl<'a> Scale<'a> {
    /// For edges with these `weights`, and plain vertices.
    pub fn of_edges(weights: &'a Weights) -> Self {
        Self {
            weights: Cow::Borrowed(weights),
            is_uniform: false,
            first_vertex: weights.units().len(),
            sizes: Vec::new(),
            size_exponent: 0,
            least_size: 1,
        }
    }

    /// The numbers of a `question`, if it is a sound one for this `graph`.
    pub fn new(graph: &Graph, question: &Question) -> Result<Self> {
        let (n, grouping) = (graph.vertex_count(), &question.grouping);
        check(graph, question)?;
        let size_exponent = measure(&grouping.vertex_sizes, -SIZE_PLACES);
        let total = |exponent: &i32| shifted(grouping.vertex_sizes.iter().sum(), -exponent);
        let size_exponent = size_exponent.filter(|own| total(own) < MOST_SIZE).ok_or(Error::BadQuestion(
            "the sizes of vertices may have 6 decimal places, and 13 digits in their sum; round them",
        ))?;
        let sizes = Vec::from_iter(
            grouping
                .vertex_sizes
                .iter()
                .map(|&size| in_units(size, size_exponent)),
        );

        let is_uniform = question.weights.is_none() && !grouping.is_discounted;
        let mut given = question
            .weights
            .clone()
            .unwrap_or_else(|| Arc::new(vec![1.0]));
        if grouping.is_discounted {
            let mut degrees = vec![0u32; n];
            graph
                .edges()
                .iter()
                .for_each(|&[_, v]| degrees[v as usize] += 1);
            let discounted = |(edge, &[_, v]): (usize, &[u32; 2])| {
                question.weights().map_or(1.0, |all| all[edge])
                    / (5.0 + f64::from(degrees[v as usize])).ln()
            };
            given = Arc::new(graph.edges().iter().enumerate().map(discounted).collect());
        }
        let first_vertex = given.len();
        if !grouping.vertex_weights.is_empty() {
            Arc::make_mut(&mut given).extend(&grouping.vertex_weights);
        }
        let count = given.len();
        // No vertex has more triangles than the graph has edges.
        let at_vertex = |weight: &dyn Fn(usize) -> f64| match is_uniform {
            true => weight(0) * graph.edge_count() as f64,
            false => super::weights::heaviest_vertex(graph, weight),
        } + (first_vertex..count).map(weight).fold(0.0, f64::max);
        Ok(Self {
            weights: Cow::Owned(Weights::within_limits(
                given,
                total(&size_exponent).max(n as f64),
                at_vertex,
            )),
            is_uniform,
            first_vertex,
            least_size: sizes.iter().copied().min().unwrap_or(1),
            sizes,
            size_exponent,
        })
    }

    /// The weight of an edge, or with any number that of a set or a triangle.
    #[inline]
    pub fn item(&self, edge: u32) -> u64 {
        self.weights.units()[if self.is_uniform { 0 } else { edge as usize }]
    }

    /// The weight of each vertex, or none.
    pub fn bases(&self) -> &[u64] {
        &self.weights.units()[self.first_vertex..]
    }

    #[inline]
    pub fn size(&self, v: u32) -> u64 {
        self.sizes.get(v as usize).copied().unwrap_or(1)
    }

    pub fn has_sizes(&self) -> bool {
        !self.sizes.is_empty()
    }

    /// Whether all that is counted weighs one unit, and each vertex has the size 1.
    pub fn is_plain(&self) -> bool {
        self.is_uniform && self.item(0) == 1 && !self.has_sizes()
    }

    /// The most parts into which a unit of weight can be split.
    pub fn finest(&self) -> u64 {
        self.weights.finest()
    }

    /// So many `units` of weight, in the input's own.
    pub fn weight(&self, units: u64) -> Density {
        self.weights.density(Fraction::new(units, 1))
    }

    /// So many `units` of weight per unit of size, in the input's own.
    pub fn density(&self, units: Fraction) -> Density {
        let (exponent, error) = (self.weights.exponent(), self.weights.error());
        Density::rounded(
            units,
            exponent - self.size_exponent,
            error.div_ceil(self.least_size),
        )
    }
}

fn check(graph: &Graph, question: &Question) -> Result<()> {
    let (count, grouping) = (graph.vertex_count(), &question.grouping);
    let refuse = |is_wrong: bool, words| {
        if is_wrong {
            Err(Error::BadQuestion(words))
        } else {
            Ok(())
        }
    };
    let has_weights = question.weights.is_some() || grouping.is_discounted;
    refuse(
        has_weights && question.counted != Counted::Edges,
        "sets and triangles have no weights and no discount",
    )?;
    refuse(
        question.counted == Counted::Triangles && !graph.is_simple(),
        "triangles are counted without parallel edges",
    )?;
    refuse(
        question.k == Some(0),
        "the number of groups must be at least 1",
    )?;
    question
        .weights()
        .map_or(Ok(()), |all| Error::check_weights(graph, all))?;
    if grouping.is_discounted {
        graph.first_side()?;
    }
    for (what, list) in [
        ("vertex weights", &grouping.vertex_weights),
        ("vertex sizes", &grouping.vertex_sizes),
    ] {
        Error::check_length(what, if list.is_empty() { 0 } else { count }, list.len())?;
        refuse(
            !list.iter().sum::<f64>().is_finite(),
            "the weights and sizes of vertices must have a finite sum",
        )?;
    }
    refuse(
        grouping.vertex_weights.iter().any(|&weight| weight < 0.0),
        "the weight of a vertex must not be negative",
    )?;
    refuse(
        grouping.vertex_sizes.iter().any(|&size| size <= 0.0),
        "the size of a vertex must be above 0",
    )?;
    if let Some(&vertex) = grouping.seeds.iter().find(|&&seed| seed as usize >= count) {
        return Err(Error::VertexOutOfRange { vertex, count });
    }
    if question.counted == Counted::Sets {
        let is_set = graph.sets()?;
        refuse(
            grouping.seeds.iter().any(|&seed| is_set[seed as usize]),
            "a seed must be a member, and no set",
        )?;
    }
    Ok(())
}
