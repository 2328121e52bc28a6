//! An orientation within an indegree limit for each vertex, or the set that rules one out (Hakimi).

use crate::engines::Holders;
use crate::engines::flow::{Flow, Level, Outcome, Until};
use crate::model::graph::Adjacency;
use crate::model::{
    Answer, Control, Error, Goal, Graph, Orientation, Question, Result, Shape, Witness,
};
use crate::verify::{self, Rejection, Verdict};

/// Whether the edges fit the capacities.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Capacitated {
    /// No vertex owns more edges than its capacity.
    Feasible(Orientation),
    /// These vertices have more edges among them than capacity.
    Infeasible(Witness),
    /// The search was stopped with some vertices still above their capacity.
    Undecided(Orientation),
}

impl Capacitated {
    /// Has the checker confirm this answer for `graph` and its `capacities`. An undecided one claims
    /// no more than to be an orientation.
    pub fn verify(&self, graph: &Graph, capacities: &[u32]) -> Result<Verdict, Rejection> {
        let question = Question {
            capacities: capacities.into(),
            ..Goal::Capacities.into()
        };
        Ok(self.clone().accept(graph, question)?.bounds)
    }

    fn accept(self, graph: &Graph, question: Question) -> Result<Answer, Rejection> {
        let (solution, stopped) = match self {
            Self::Feasible(owners) => (Shape::Owners(owners), false),
            Self::Undecided(owners) => (Shape::Owners(owners), true),
            Self::Infeasible(set) => (set.into(), false),
        };
        verify::accept(graph, question, solution, None, stopped)
    }
}

/// [`orient_within`] the capacities of a `question`, less what its loops take.
pub(crate) fn within(graph: &Graph, question: &Question, control: &Control) -> Result<Answer> {
    Error::check_length(
        "capacities",
        graph.vertex_count(),
        question.capacities.len(),
    )?;
    let (mut room, mut overfull) = (question.capacities.clone(), None);
    for &vertex in &question.loops {
        let count = room.len();
        match room
            .get_mut(vertex as usize)
            .ok_or(Error::VertexOutOfRange { vertex, count })?
        {
            0 => overfull = overfull.or(Some(vertex)),
            left => *left -= 1,
        }
    }
    let found = match overfull {
        Some(vertex) => Capacitated::Infeasible(Witness::new(graph, [vertex])?),
        None => orient_within(graph, &room, control)?,
    };
    Ok(found
        .accept(graph, question.clone())
        .expect("the flow keeps within the room"))
}

/// Orients `graph` so that each vertex `v` owns at most `capacities[v]` edges, if that can be done.
///
/// ```
/// use arboricity::{Capacitated, Control, Graph, Repeats, orient_within};
///
/// let triangle = Graph::from_pairs([(0, 1), (1, 2), (2, 0)], Repeats::Merge)?;
/// let fits = |capacities| orient_within(&triangle, capacities, &Control::new());
/// assert!(matches!(fits(&[2, 1, 0])?, Capacitated::Feasible(_)));
/// assert!(matches!(fits(&[3, 0, 0])?, Capacitated::Infeasible(set) if set.vertices() == [1, 2]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn orient_within(graph: &Graph, capacities: &[u32], control: &Control) -> Result<Capacitated> {
    graph.require_no_loops()?;
    Error::check_length("capacities", graph.vertex_count(), capacities.len())?;
    let mut has_edge = vec![false; capacities.len()];
    graph
        .edges()
        .as_flattened()
        .iter()
        .for_each(|&end| has_edge[end as usize] = true);
    let usable = capacities
        .iter()
        .zip(&has_edge)
        .filter(|(_, has_edge)| **has_edge);
    if usable
        .map(|(&capacity, _)| u64::from(capacity))
        .sum::<u64>()
        < graph.edge_count() as u64
    {
        return Ok(Capacitated::Infeasible(Witness::from_mask(
            graph, &has_edge,
        )));
    }
    let adjacency = Adjacency::new(graph);
    let size = capacities.iter().map(|&capacity| capacity.into()).collect();
    let holders = Holders {
        size,
        ..Holders::default()
    };
    let mut flow = Flow::new(graph, &adjacency, Level::in_units(1, 1), holders);
    Ok(match flow.run(Until::Drained, control) {
        Outcome::Feasible => Capacitated::Feasible(flow.orientation(graph)),
        Outcome::Dense(stuck) => Capacitated::Infeasible(Witness::from_mask(graph, &stuck)),
        Outcome::Stopped => Capacitated::Undecided(flow.orientation(graph)),
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::graphs::{small_graph, subgraphs};

    #[test]
    fn too_little_capacity_in_all_needs_no_search() {
        let graph = Graph::simple(5, crate::tests::graphs::clique(4)).unwrap();
        let stopped = Control::new().with_time_limit(std::time::Duration::ZERO);
        let answer = orient_within(&graph, &[1, 1, 1, 2, 9], &stopped).unwrap();
        assert_eq!(
            answer,
            Capacitated::Infeasible(Witness::new(&graph, 0..4).unwrap())
        );
        assert!(!stopped.has_stopped_work());
    }

    #[test]
    fn agrees_with_brute_force() {
        let (mut rng, mut feasible) = (fastrand::Rng::with_seed(1), 0);
        for round in 0..2000 {
            let graph = small_graph(&mut rng, round % 2 == 0);
            let n = graph.vertex_count();
            let capacities: Vec<u32> = (0..n)
                .map(|_| rng.u32(..=(2 * graph.edge_count() / n + 1) as u32))
                .collect();
            let room = |inside: &dyn Fn(usize) -> bool| {
                (0..n)
                    .filter(|&v| inside(v))
                    .map(|v| capacities[v] as usize)
                    .sum::<usize>()
            };
            let fits = subgraphs(&graph)
                .zip(1..)
                .all(|((_, edges), set)| edges <= room(&|v| set >> v & 1 == 1));
            match orient_within(&graph, &capacities, &Control::new()).unwrap() {
                Capacitated::Feasible(orientation) => {
                    assert!(
                        fits && orientation
                            .indegrees(&graph)
                            .iter()
                            .zip(&capacities)
                            .all(|(owned, limit)| owned <= limit)
                    );
                    feasible += 1;
                }
                Capacitated::Infeasible(set) => assert!(
                    !fits && set.edge_count() > room(&|v| set.vertices().contains(&(v as u32)))
                ),
                Capacitated::Undecided(_) => panic!("nothing stopped the search"),
            }
        }
        assert!((300..1700).contains(&feasible));
    }
}
