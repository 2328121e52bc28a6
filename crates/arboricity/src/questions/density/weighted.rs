//! The densest subgraph by weight: the same flow, in which an edge has units in proportion to its weight.

use rayon::prelude::*;

use super::shares;
use crate::engines::Holders;
use crate::engines::flow::{Level, Newton, Weighted};
use crate::engines::peel::{Core, Items, Region};
use crate::model::graph::{Subgraph, marked};
use crate::model::{
    Answer, Bounds, Control, Counted, Density, Error, Fraction, Goal, Graph, Per, Phase, Result,
    Scale, Shape, Shares, Weights, Witness,
};
use crate::structures::GRAIN;
use crate::verify::{self, Rejection, Verdict};

/// A vertex set with much weight per vertex, and a bound on how much more one could have.
#[derive(Clone, Debug, PartialEq)]
pub struct WeightedDensest {
    /// The set. A run that ends by itself gives the largest of maximum density.
    pub witness: Witness,
    value: Density,
    upper_bound: Density,
    shares: Vec<[u64; 2]>,
    weights: std::sync::Arc<Vec<f64>>,
}

impl WeightedDensest {
    /// The set's weight per vertex.
    pub fn value(&self) -> Density {
        self.value
    }

    /// No set has more weight per vertex than this.
    pub fn upper_bound(&self) -> Density {
        self.upper_bound
    }

    /// Has the checker confirm this answer for `graph` and its `weights`, with its value and its bound.
    pub fn verify(&self, graph: &Graph, weights: &Weights) -> Result<Verdict, Rejection> {
        let mut answer = Answer::from(self.clone());
        answer.question.weights = Some(weights.given.clone());
        verify::check(graph, &answer)
    }

    /// Whether the shares prove that no set is denser. With rounded weights they prove only the
    /// [`bounds`](Density::bounds).
    pub fn is_optimal(&self) -> bool {
        self.value == self.upper_bound && !self.value.is_rounded()
    }
}

impl From<WeightedDensest> for Answer {
    fn from(found: WeightedDensest) -> Self {
        let bounds = Bounds::new(
            found.value,
            Some(found.upper_bound),
            Some(found.witness.size()),
        );
        let proof = Some(Shape::Shares(Shares::Own(found.shares)));
        let mut answer = Self::new(Goal::Densest, found.witness.into(), proof, bounds);
        answer.question.weights = Some(found.weights);
        answer
    }
}

/// Finds the vertex set with the most weight per vertex. A graph without edges gives the empty set.
///
/// ```
/// use arboricity::{Control, Graph, Repeats, Weights, densest_weighted};
///
/// let triangle = Graph::from_pairs([(0, 1), (1, 2), (2, 0)], Repeats::Merge)?;
/// let weights = Weights::new(&triangle, &[0.9, 0.1, 0.2])?;
/// let answer = densest_weighted(&triangle, &weights, &Control::new())?;
/// assert_eq!((answer.witness.vertices(), answer.value().to_string()), (&[0, 1][..], "9/20".into()));
/// assert!(answer.verify(&triangle, &weights)?.is_optimal());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn densest_weighted(
    graph: &Graph,
    weights: &Weights,
    control: &Control,
) -> Result<WeightedDensest> {
    graph.require_no_loops()?;
    let units = weights.units();
    Error::check_length("weights", graph.edge_count(), units.len())?;
    control.report(Phase::Peel, 0, weights.ceiling());
    // Outside the rest, an edge goes to an end that has outlasted the fewest rounds.
    let (scale, mut rounds) = (Scale::of_edges(weights), vec![0u16; graph.vertex_count()]);
    let mut outlast = |left: &Region| left.vertices.iter().for_each(|&v| rounds[v as usize] += 1);
    let mut items = Items::new(graph, &scale, Counted::Edges, &[]);
    let mut all = items.all();
    items.weigh(&mut all);
    let mut guess = items.guess(&all, &mut outlast);
    let safe = guess.safe.take().unwrap_or(all);
    let rest = items.core(&safe, guess.density, |left, density| {
        outlast(left);
        guess.offer(left, density)
    })?;
    let (density, mut set) = (guess.density, guess.set);
    drop(safe);
    let rest = Subgraph::new(graph, rest.vertices, rest.items);
    let core = Core::alone(rest.graph, 0);
    let vertex = |v: u32| rest.vertices[core.vertices[v as usize] as usize];
    let edges: Vec<u32> = core
        .edges
        .iter()
        .map(|&edge| rest.edges[edge as usize])
        .collect();

    let report = |best| {
        control.report(
            Phase::Orient,
            weights.density(best).to_f64() as u32,
            weights.ceiling(),
        )
    };
    report(density);
    let level = Level::new(density, edges.len(), weights.finest());
    let shares = edges
        .iter()
        .map(|&edge| Weighted::new(units[edge as usize]));
    let mut newton = Newton::new(level, Per::Vertex, &report, control);
    let (mut flow, is_done) = newton.run(&core, shares.collect(), Holders::default());
    if let Some(inner) = if is_done {
        Some(marked(&flow.saturated()))
    } else {
        newton.denser
    } {
        set = inner.into_iter().map(vertex).collect();
    }
    if density.numerator() == 0 {
        set = Vec::from_iter((0..graph.vertex_count() as u32).take_while(|_| !units.is_empty()));
    }
    // The vertices that were pruned hold less than the level.
    let most =
        flow.excess.iter().fold(0, |most, &excess| excess.max(most)) + newton.level.capacity();

    let pruned = |(&[u, v], &units): (&[u32; 2], &u64)| {
        shares::of_one_end(
            (units * flow.whole as u64).max(1),
            rounds[u as usize] <= rounds[v as usize],
        )
    };
    let mut shares: Vec<[u64; 2]> = graph
        .edges()
        .par_iter()
        .zip(units)
        .with_min_len(GRAIN)
        .map(pruned)
        .collect();
    for ((&edge, &[earlier, _]), &share) in edges.iter().zip(core.graph.edges()).zip(&flow.shares) {
        let is_first_earlier = graph.edges()[edge as usize][0] == vertex(earlier);
        shares[edge as usize] = shares::of_both_ends(share, flow.whole, is_first_earlier);
    }
    Ok(WeightedDensest {
        witness: Witness::new(graph, set)?,
        value: weights.density(newton.level.load),
        upper_bound: weights.density(Fraction::new(most as u64, flow.whole as u64)),
        shares,
        weights: weights.given.clone(),
    })
}
