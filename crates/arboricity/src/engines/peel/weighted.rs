//! Peeling by weight, in rounds: a first dense set, and the vertices that a denser one may have.
//!
//! Keeping only the vertices of more than the mean degree, again and again, closes in on a dense set (Bahmani,
//! Kumar and Vassilvitskii). A vertex of smaller degree than that set's density is in no densest set, and can
//! hold all its edges. Both loops end when a round removes little, so they take O(n + m) time.

use crate::engines::Holders;
use crate::engines::components::densest_component;
use crate::model::graph::{Subgraph, edges_among};
use crate::model::{Fraction, Graph, Per};

/// A round must remove one edge in this many for another to follow.
const WORTHWHILE: usize = 8;
/// Components are looked at once there is at most one edge in this many left.
const FEW: usize = 8;

/// What peeling by weight leaves.
pub(crate) struct Pruned {
    /// The densest set that was met, and its density.
    pub set: Vec<u32>,
    pub density: Fraction,
    /// It holds every densest set.
    pub rest: Subgraph,
    /// How many rounds each vertex outlasted. Outside the rest, an edge goes to an end that outlasted fewest.
    pub rounds: Vec<u8>,
}

/// Peels `graph`, whose edges weigh so many `units`.
pub(crate) fn prune(graph: &Graph, units: &[u64]) -> Pruned {
    let (n, m) = (graph.vertex_count(), graph.edge_count());
    let mut degrees = vec![0; n];
    for (&[u, v], weight) in graph.edges().iter().zip(units) {
        degrees[u as usize] += weight;
        degrees[v as usize] += weight;
    }
    let vertices: Vec<u32> = (0..n as u32).filter(|&v| degrees[v as usize] > 0).collect();
    let all = Remains {
        degrees: vertices.iter().map(|&v| degrees[v as usize]).collect(),
        vertices,
        edges: None,
        least: 0,
    };
    let mut peeler = Peeler {
        graph,
        units,
        degrees,
        stages: vec![all],
    };

    let (mut density, mut set) = (peeler.last().density(), peeler.last().vertices.clone());
    loop {
        let mean = peeler.last().density();
        let removed = peeler.remove_below(2 * mean.numerator() / mean.denominator() + 1);
        let Remains {
            vertices,
            edges: Some(edges),
            ..
        } = peeler.last()
        else {
            break;
        };
        let best = if edges.len() <= m / FEW {
            let edges = edges
                .iter()
                .map(|&edge| (graph.edges()[edge as usize], units[edge as usize]));
            densest_component(
                n,
                vertices,
                edges,
                &Holders::default(),
                Per::Vertex,
                density,
            )
        } else {
            Some(peeler.last().density())
                .filter(|&mean| mean > density)
                .map(|mean| (mean, vertices.clone()))
        };
        (density, set) = best.unwrap_or((density, set));
        if removed <= edges.len() / WORTHWHILE || edges.is_empty() {
            break;
        }
    }

    // The first rounds may have removed only what has to go anyway.
    let least = density.ceil().max(1);
    let sound = peeler
        .stages
        .iter()
        .take_while(|stage| stage.least <= least)
        .count();
    peeler.stages.truncate(sound);
    let mut visits = 0;
    while peeler.stages.len() < usize::from(u8::MAX) {
        visits += peeler.edge_count();
        let removed = peeler.remove_below(density.ceil().max(1));
        if peeler.last().density() > density {
            (density, set) = (peeler.last().density(), peeler.last().vertices.clone());
        }
        // A collapse starts slowly, so rounds that remove little go on for one more pass over the graph.
        if removed == 0 || (visits > m && removed <= peeler.edge_count() / WORTHWHILE) {
            break;
        }
    }
    let mut rounds = vec![0; n];
    for (round, stage) in (1..=u8::MAX).zip(&peeler.stages) {
        stage
            .vertices
            .iter()
            .for_each(|&v| rounds[v as usize] = round);
    }
    Pruned {
        set,
        density,
        rounds,
        rest: peeler.into_rest(),
    }
}

/// What is left after a round.
struct Remains {
    vertices: Vec<u32>,
    /// The weight at each of those.
    degrees: Vec<u64>,
    /// `None` before the first round.
    edges: Option<Vec<u32>>,
    /// The round removed the vertices of smaller degree.
    least: u64,
}

impl Remains {
    fn density(&self) -> Fraction {
        Fraction::new(
            self.degrees.iter().sum::<u64>() / 2,
            self.vertices.len() as u64,
        )
    }
}

struct Peeler<'a> {
    graph: &'a Graph,
    units: &'a [u64],
    /// Room for a sum at each vertex.
    degrees: Vec<u64>,
    stages: Vec<Remains>,
}

impl Peeler<'_> {
    fn last(&self) -> &Remains {
        &self.stages[self.stages.len() - 1]
    }

    fn edge_count(&self) -> usize {
        self.last()
            .edges
            .as_ref()
            .map_or(self.units.len(), Vec::len)
    }

    /// One round. Returns how many edges it has removed.
    fn remove_below(&mut self, least: u64) -> usize {
        let (last, ends, before) = (self.last(), self.graph.edges(), self.edge_count());
        let kept = last
            .vertices
            .iter()
            .zip(&last.degrees)
            .filter(|&(_, &degree)| degree >= least);
        let vertices: Vec<u32> = kept.map(|(&v, _)| v).collect();
        let edges = match &last.edges {
            None => edges_among(self.graph, &vertices, before, |at| at as u32),
            Some(edges) => edges_among(self.graph, &vertices, before, |at| edges[at]),
        };
        vertices.iter().for_each(|&v| self.degrees[v as usize] = 0);
        for &edge in &edges {
            for v in ends[edge as usize] {
                self.degrees[v as usize] += self.units[edge as usize];
            }
        }
        let degrees = vertices.iter().map(|&v| self.degrees[v as usize]).collect();
        self.stages.push(Remains {
            vertices,
            degrees,
            edges: Some(edges),
            least,
        });
        before - self.edge_count()
    }

    fn into_rest(mut self) -> Subgraph {
        let Remains {
            vertices, edges, ..
        } = self.stages.swap_remove(self.stages.len() - 1);
        Subgraph::new(self.graph, vertices, edges.unwrap_or_default())
    }
}
