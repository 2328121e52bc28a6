//! The check of a (k, l)-sparse set and its components.
//!
//! A plain pebble game starts with all the set's edges in place. It asks the solvers' flow which end should own each, and takes that
//! as a hint that can only cause a rejection.
//!
//! Vertex by vertex in a seeded random order, each edge is taken out and is
//! shown to fit again. Once i vertices have gone, a search meets the pebbles that they left after n/i steps on average, as the
//! searches change nothing. That makes O(n log n) for any fixed k. In the same way each component is shown to be tight and maximal.
//! The components prove the rank: no sparse set has more edges in one than this set has.

mod game;

use super::clumps::Nesting;
use super::{Rejection, reject, same_length};
use crate::engines::sparsity::oriented;
use crate::model::graph::{Adjacency, Incidence, Lists};
use crate::model::{
    Amount, Bounds, Components, Control, Graph, Question, Shape, close_gaps, decimal_sum,
};
use game::Game;

const UNUSED: u32 = Shape::UNUSED;

pub(super) fn check(
    graph: &Graph,
    question: &Question,
    own: &Components,
    proof: Option<&Shape>,
    stopped: bool,
) -> Result<Bounds, Rejection> {
    let counts = question
        .sparsity()
        .or_else(|error| reject([], error.to_string()))?;
    same_length(graph.edge_count(), own.independent.len())?;
    same_length(graph.edge_count(), own.of_edge.len())?;
    same_length(graph.vertex_count(), own.vertex_count)?;
    let edges = graph
        .edges()
        .iter()
        .zip(&own.independent)
        .filter(|own| *own.1);
    let taken = graph.part(graph.vertex_count(), edges.map(|own| *own.0).collect());
    let first_owns = oriented(&taken, counts[0], &Control::new());
    let adjacency = Adjacency::new(graph);
    // A sample comes first, and the others in their order, which suits the cache.
    let mut rng = fastrand::Rng::with_seed(2);
    let (mut order, others): (Vec<u32>, Vec<u32>) =
        (0..graph.vertex_count() as u32).partition(|_| rng.u8(..8) == 0);
    rng.shuffle(&mut order);
    order.extend(others);
    let checking = Checking {
        graph,
        adjacency: &adjacency,
        order: &order,
        own,
        counts,
    };
    let mut game = Game::new(&adjacency, counts);
    for (&[u, v], first_owns) in taken.edges().iter().zip(first_owns) {
        let [owner, other] = if first_owns { [u, v] } else { [v, u] };
        if !game.insert(owner, other) {
            let words = format!(
                "the independent edges are not sparse: around @ they are more than {} for each vertex",
                counts[0]
            );
            return reject([owner], words);
        }
    }
    let copy = (!stopped).then(|| game.clone());
    let (sparsity, components) = rayon::join(
        || checking.sparsity(game),
        || copy.map(|game| checking.components(game)),
    );
    sparsity?;
    if let Some(verdict) = components {
        verdict?;
    } else if own.of_edge.iter().any(|&component| component != UNUSED) {
        return reject([], "a search that was stopped has no components");
    }
    bounds(graph, question, own, proof, stopped)
}

#[derive(Clone, Copy)]
struct Checking<'a> {
    graph: &'a Graph,
    adjacency: &'a Adjacency,
    order: &'a [u32],
    own: &'a Components,
    counts: [u32; 2],
}

impl Checking<'_> {
    /// Passes when the independent edges are sparse.
    fn sparsity(self, mut game: Game) -> Result<(), Rejection> {
        let (mut is_left, [k, l]) = (self.own.independent.clone(), self.counts);
        for &v in self.order {
            let mut left = self.adjacency[v]
                .iter()
                .filter(|own| is_left[own.edge as usize])
                .count();
            for &Incidence { neighbor, edge } in &self.adjacency[v] {
                if !std::mem::take(&mut is_left[edge as usize]) {
                    continue;
                }
                game.remove([v, neighbor]);
                // In a simple graph, a vertex with up to k edges is in no least set that has too many.
                if (left > k as usize || !self.graph.is_simple()) && !game.gather([v, neighbor]) {
                    let size = game.reached();
                    let words = format!(
                        "the independent edges are not sparse: with @ -- @, {size} vertices have more than {k}·{size} - {l} of them"
                    );
                    return reject([v, neighbor], words);
                }
                game.put_back();
                left -= 1;
            }
        }
        Ok(())
    }

    /// Passes when the components are the maximal tight sets of the independent edges, if those are sparse.
    fn components(self, mut game: Game) -> Result<(), Rejection> {
        let Self {
            graph,
            adjacency,
            order,
            own,
            counts: [k, l],
        } = self;
        let (edges, mut of_edge) = (graph.edges(), own.of_edge.clone());
        let mut names = close_gaps(&mut of_edge);
        let none = names
            .pop_if(|name| *name == UNUSED)
            .map_or(UNUSED, |_| names.len() as u32);
        if let ([first, second, ..], 0) = (&names[..], l) {
            return reject(
                [],
                format!("the components {first} and {second} are one, as l is 0"),
            );
        }
        let members = Lists::collect(names.len() + 1, edges, |edge, _| {
            Some([(of_edge[edge as usize], edge)])
        });
        let (mut is_done, mut latest, mut vertices) = (
            vec![false; edges.len()],
            vec![UNUSED; order.len()],
            Vec::new(),
        );
        let incidences = order.iter().flat_map(|&v| &adjacency[v]);
        for edge in incidences.map(|own| own.edge as usize) {
            let (ends, component) = (edges[edge], of_edge[edge]);
            if is_done[edge] || !own.independent[edge] {
                continue;
            }
            let is_free = game.gather(ends);
            if component == none && !is_free {
                return reject(
                    ends,
                    "the edge @ -- @ lies in a tight set, but in no component",
                );
            } else if component == none {
                game.put_back();
                game.remove(ends);
                is_done[edge] = true;
                continue;
            }

            let (name, mut count) = (names[component as usize], 0);
            vertices.clear();
            for &edge in members[component]
                .iter()
                .filter(|&&edge| own.independent[edge as usize])
            {
                count += 1;
                let is_new =
                    |&v: &u32| std::mem::replace(&mut latest[v as usize], component) != component;
                vertices.extend(edges[edge as usize].into_iter().filter(is_new));
            }
            let size = vertices.len() as u64;
            if count + u64::from(l) != u64::from(k) * size {
                let words = format!(
                    "component {name} is not tight: {size} vertices have {count} independent edges"
                );
                return reject([], words);
            }
            for &edge in &members[component] {
                is_done[edge as usize] = true;
                if edges[edge as usize]
                    .iter()
                    .any(|&v| latest[v as usize] != component)
                {
                    return reject(
                        edges[edge as usize],
                        format!("the edge @ -- @ does not lie in component {name}"),
                    );
                }
            }
            // For l > k a larger tight set would not hang on one vertex, so the one with the most edges is passed over.
            let hub = vertices
                .iter()
                .copied()
                .max_by_key(|&v| adjacency.degree(v))
                .filter(|_| l > k);
            game.close(&vertices);
            for &v in vertices.iter().filter(|&&v| Some(v) != hub) {
                for &Incidence { neighbor, edge } in &adjacency[v] {
                    if !is_done[edge as usize] && !game.reaches_pebble(neighbor) {
                        let words = format!(
                            "the edge @ -- @ belongs to component {name}, but is not given so"
                        );
                        return reject([v, neighbor], words);
                    }
                }
            }
            game.put_back();
            let inner = members[component]
                .iter()
                .filter(|&&edge| own.independent[edge as usize]);
            inner.for_each(|&edge| game.remove(edges[edge as usize]));
        }
        match (0..edges.len()).find(|&edge| !is_done[edge] && of_edge[edge] != none) {
            Some(edge) => reject(
                edges[edge],
                "the component of the edge @ -- @ has no independent edge",
            ),
            None => Ok(()),
        }
    }
}

/// What a sparse set with true components achieves, and what those and any clumps show.
pub(crate) fn bounds(
    graph: &Graph,
    question: &Question,
    own: &Components,
    proof: Option<&Shape>,
    stopped: bool,
) -> Result<Bounds, Rejection> {
    let counts = question
        .sparsity()
        .or_else(|error| reject([], error.to_string()))?;
    let (rank, is_in) = (own.rank(), &own.independent);
    let is_open =
        |&(&component, &is_in): &(&u32, &bool)| !is_in && (stopped || component == UNUSED);
    let mut open = own.of_edge.iter().zip(is_in).filter(is_open).count();
    open = open.min(usize::try_from(own.freedom(counts)).unwrap_or(open));
    let nesting = match proof {
        Some(Shape::Clumps(rows)) if !rows.is_empty() || question.weights.is_some() => {
            Some(Nesting::new(graph, rows, counts)?)
        }
        _ => None,
    };
    if question.weights.is_none() {
        let gap = nesting.map(|all| all.gap(graph, (&vec![1.0; is_in.len()], 0.0), is_in) as usize);
        let most = rank + open.min(gap.unwrap_or(open));
        return Ok(Bounds::new(rank as u32, Some(most as u32), None));
    }
    let weights = super::weights(graph, question, f64::MIN)?;
    let chosen = weights.iter().zip(is_in).filter(|own| *own.1);
    let weight = decimal_sum(chosen.map(|own| *own.0), 1);
    let mut bounds = Bounds::new(Amount::Weight(weight), None, None);
    if let Some(nesting) = nesting {
        // Only the largest sets compete, so a place outside all clumps may cost less than any edge is worth.
        let least = weights.iter().copied().fold(f64::INFINITY, f64::min);
        let outside = if least > 0.0 {
            0.0
        } else {
            f64::MIN.max(2.0 * least - 1.0)
        };
        let gap = nesting.gap(graph, (&weights, outside), is_in);
        let all = decimal_sum(weights.iter().map(|weight| weight.max(0.0)), 1);
        let bound = if gap == 0.0 {
            weight
        } else {
            all.min(weight + gap)
        };
        (bounds.bound, bounds.is_optimal) = (Some(Amount::Weight(bound)), gap == 0.0);
    }
    Ok(bounds)
}
