//! The density decomposition: the densest set is layer 0, and each later layer is the densest set of what is left,
//! where an edge to an earlier layer stays with its other end.
//!
//! A maximum flow at the mean load of a piece either gives every vertex that load, or cuts the piece in two.
//! The proof is the last flow of all pieces. In it each vertex holds exactly its density, and no edge gives
//! anything to its denser end. Those are the most even loads, which are unique (Fujishige).

use std::cmp::Reverse;

use rayon::prelude::*;

use super::shares;
use crate::engines::Holders;
use crate::engines::flow::{Level, Piece, RESOLUTION, Share, Weighted, divide, first_shares};
use crate::engines::jobs::Jobs;
use crate::engines::peel::{Core, peel_whole};
use crate::model::graph::{Adjacency, Subgraph};
use crate::model::{
    Answer, Bounds, Control, Counted, Density, Error, Fraction, Goal, Graph, Phase, Question,
    Result, Shape, Shares, Weights,
};
use crate::structures::NONE;
use crate::verify::{self, Claim, Rejection, Verdict};

/// The layer and the density of every vertex.
///
/// If the search was stopped, a layer may stand for several, or for parts of several, and has their mean density.
#[derive(Clone, Debug, PartialEq)]
pub struct Layers(pub(crate) Answer);

impl Layers {
    /// The layer of each vertex, from 0 for the densest.
    pub fn layer_of(&self) -> &[u32] {
        self.0.solution.numbers()
    }

    /// The density of each layer, in descending order.
    pub fn densities(&self) -> &[Density] {
        match &self.0.solution {
            Shape::Layers(_, densities) => densities,
            _ => &[],
        }
    }

    /// The density of layer 0, or 0 for a graph without vertices.
    pub fn value(&self) -> Density {
        self.0.bounds.value.density()
    }

    /// No set is denser than this.
    pub fn upper_bound(&self) -> Density {
        self.0
            .bounds
            .bound
            .map_or(self.value(), |most| most.density())
    }

    /// Whether the search came to its end.
    pub fn is_complete(&self) -> bool {
        !self.0.stopped
    }

    /// Whether the shares prove every density. With rounded weights they prove only its [`bounds`](Density::bounds).
    pub fn is_optimal(&self) -> bool {
        self.0.bounds.is_optimal()
    }

    /// Has the checker confirm this answer for `graph` and its `weights`, with its value and its bound.
    pub fn verify(&self, graph: &Graph, weights: Option<&Weights>) -> Result<Verdict, Rejection> {
        self.with_claim(graph, weights, |claim| verify::check(graph, claim))
    }

    /// Lends this answer for these `weights` as a [`Claim`], such as a picture takes.
    pub fn with_claim<T>(
        &self,
        _: &Graph,
        weights: Option<&Weights>,
        take: impl FnOnce(Claim) -> T,
    ) -> T {
        let mut answer = self.0.clone();
        answer.question.weights = weights.map(|weights| weights.given.clone());
        take(Claim::Answer(&answer))
    }
}

/// Finds the density of every vertex, in edges or by their `weights`. It is to the densest subgraph what core
/// numbers are to the degeneracy.
///
/// ```
/// use arboricity::{Control, Graph, Repeats, layers};
///
/// let edges = [(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3), (3, 4), (5, 6)];
/// let graph = Graph::from_pairs(edges, Repeats::Merge)?;
/// let answer = layers(&graph, None, &Control::new())?;
/// assert_eq!(answer.layer_of(), [0, 0, 0, 0, 1, 2, 2]);
/// assert!(answer.densities().iter().map(|density| density.to_f64()).eq([1.5, 1.0, 0.5]));
/// assert!(answer.verify(&graph, None)?.is_optimal());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn layers(graph: &Graph, weights: Option<&Weights>, control: &Control) -> Result<Layers> {
    graph.require_no_loops()?;
    if let Some(weights) = weights {
        Error::check_length("weights", graph.edge_count(), weights.units().len())?;
    }
    control.report(
        Phase::Peel,
        0,
        weights.map_or(graph.edge_count() as u32, Weights::ceiling),
    );
    let (peeling, remainder) = peel_whole(graph);
    let core = Core::new(&peeling, remainder, 0);
    control.report(
        Phase::Orient,
        0,
        weights.map_or(peeling.degeneracy(), Weights::ceiling),
    );
    Ok(match weights {
        None => of_core(
            graph,
            core,
            vec![0u32; graph.edge_count()],
            RESOLUTION.into(),
            Density::from,
            control,
        ),
        Some(weights) => {
            let shares = core
                .edges
                .iter()
                .map(|&edge| Weighted::new(weights.units()[edge as usize]))
                .collect();
            of_core(
                graph,
                core,
                shares,
                weights.finest(),
                |units| weights.density(units),
                control,
            )
        }
    })
}

/// The layers of `graph`, whose edges are all in the `core` and have the weights of these `shares`.
fn of_core<T: Share>(
    graph: &Graph,
    core: Core,
    shares: Vec<T>,
    finest: u64,
    density: impl Fn(Fraction) -> Density,
    control: &Control,
) -> Layers {
    let weight: i64 = shares.iter().map(|share| share.weight()).sum();
    let mean = Fraction::new(weight as u64, core.vertices.len() as u64);
    let level = Level::new(mean, graph.edge_count(), finest);
    let shares = first_shares(&core, shares, &Holders::default(), level, control);
    let (start, core) = ((shares, level.whole()), core.into_subgraph());
    decompose(
        graph,
        &core,
        start,
        Holders::default(),
        (finest, density),
        control,
    )
}

/// The layers of the members of a hypergraph. A stopped search has only one.
pub(crate) fn of_sets(graph: &Graph, question: &Question, control: &Control) -> Result<Answer> {
    if question.weights.is_some() || question.counted != Counted::Sets {
        return Err(Error::BadQuestion(
            "layers count edges, or sets without weights",
        ));
    }
    let is_set = graph.sets()?;
    let is_idle = Jobs::new(graph, &is_set, 1, &[]).idle();
    let (peeling, remainder) = peel_whole(graph);
    let core = Core::new(&peeling, remainder, 0).into_subgraph();
    let is_member = |v: u32| !is_set[core.vertices[v as usize] as usize];
    let size = Vec::from_iter((0..core.vertices.len() as u32).map(|v| is_member(v).into()));
    let mut base = Vec::from_iter(size.iter().map(|size| 1 - size));
    let share = |(&[earlier, later], &edge): (&[u32; 2], &u32)| {
        base[if is_member(earlier) { later } else { earlier } as usize] -= 1;
        u32::from(is_member(earlier) != is_idle[edge as usize])
    };
    let start = core.graph.edges().iter().zip(&core.edges).map(share);
    let (start, units) = ((start.collect(), 1), (RESOLUTION.into(), Density::from));
    let Layers(found) = decompose(graph, &core, start, Holders { base, size }, units, control);
    if !found.stopped {
        return Ok(found);
    }
    let shares = is_idle.into_iter().map(u32::from).collect();
    let layer_of = Vec::from_iter(is_set.iter().map(|&is_set| if is_set { NONE } else { 0 }));
    let accept = |densities| {
        let (solution, proof) = (
            Shape::Layers(layer_of.clone(), densities),
            Shape::Shares(Shares::Even(1, shares)),
        );
        verify::accept(graph, question.clone(), solution, Some(proof), true)
    };
    Ok(verify::densities(graph, question, &layer_of)
        .and_then(accept)
        .expect("one layer is valid"))
}

/// The layers of `graph`, whose edges are all in the `core`, from a flow that has this `start`. A vertex of size 0 is in none.
fn decompose<T: Share>(
    graph: &Graph,
    core: &Subgraph,
    start: (Vec<T>, i64),
    holders: Holders,
    (finest, density): (u64, impl Fn(Fraction) -> Density),
    control: &Control,
) -> Layers {
    // Vertices without edges stay in piece 0, and edges between pieces without shares.
    let (mut piece_of, mut means) = (vec![0; graph.vertex_count()], vec![Fraction::new(0, 1)]);
    let (mut inner, mut most, mut is_complete) = (vec![[0; 2]; graph.edge_count()], means[0], true);
    let finish = |piece: Piece<T>, is_even: bool| {
        let (mut has_size, are_single) = (false, piece.shares.is_empty());
        for (at, &v) in (0..).zip(&piece.part.vertices) {
            let is_member = piece.holders.size(at) > 0;
            piece_of[core.vertices[v as usize] as usize] =
                if is_member { means.len() as u32 } else { NONE };
            if is_member && are_single {
                means.push(Fraction::new(piece.holders.base(at) as u64, 1));
            }
            has_size |= is_member && !are_single;
        }
        for (&edge, &share) in piece.part.edges.iter().zip(&piece.shares) {
            inner[edge as usize] = shares::of_both_ends(share, piece.whole, true);
        }
        means.extend(has_size.then(|| piece.mean_load()));
        if !is_even {
            let largest = piece.loads().into_iter().max().unwrap_or(0);
            (most, is_complete) = (
                most.max(Fraction::new(largest as u64, piece.whole as u64)),
                false,
            );
        }
    };
    let examine =
        |piece: &mut Piece<T>, adjacency: &Adjacency| piece.at_mean(adjacency, finest, control);
    let earlier_holds = divide(core.graph.clone(), start, holders, examine, finish);

    let mut shares = vec![[0; 2]; graph.edge_count()];
    for (((&edge, &[earlier, _]), pair), holds) in core
        .edges
        .iter()
        .zip(core.graph.edges())
        .zip(inner)
        .zip(earlier_holds)
    {
        let [a, b] = if pair == [0; 2] {
            shares::of_one_end(1, holds)
        } else {
            pair
        };
        let is_first_earlier = graph.edges()[edge as usize][0] == core.vertices[earlier as usize];
        shares[edge as usize] = if is_first_earlier { [a, b] } else { [b, a] };
    }
    let mut loads = means[usize::from(core.vertices.len() == graph.vertex_count())..].to_vec();
    loads.par_sort_unstable_by_key(|&load| Reverse(load));
    loads.dedup();
    let rank = |mean: &Fraction| loads.partition_point(|load| load > mean) as u32;
    let ranks: Vec<u32> = means.iter().map(rank).collect();
    let layer_of = piece_of
        .into_iter()
        .map(|piece| ranks.get(piece as usize).map_or(NONE, |&rank| rank));
    let value = loads.first().copied().unwrap_or(most);
    let mut bounds = Bounds::new(density(value), Some(density(value.max(most))), None);
    bounds.is_optimal &= is_complete;
    let solution = Shape::Layers(layer_of.collect(), loads.into_iter().map(density).collect());
    let proof = Some(Shape::Shares(Shares::Own(shares)));
    Layers(Answer {
        stopped: !is_complete,
        ..Answer::new(Goal::Layers, solution, proof, bounds)
    })
}
