//! An orientation within an indegree limit for each vertex, or the set that rules one out (Hakimi).

use crate::engines::flow::{Flow, Outcome, Until};
use crate::model::graph::Adjacency;
use crate::model::{Control, Error, Graph, Orientation, Result, Witness};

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

/// Orients `graph` so that each vertex `v` owns at most `capacities[v]` edges, if that can be done.
pub fn orient_within(graph: &Graph, capacities: &[u32], control: &Control) -> Result<Capacitated> {
    Error::check_length("capacities", graph.vertex_count(), capacities.len())?;
    let adjacency = Adjacency::new(graph);
    let mut flow = Flow::new(graph, &adjacency, 1, |v| capacities[v as usize].into());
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
