//! What `forests -k` and `pack -k --weighted` share: the files and the words for some edges in k forests.

use anyhow::Result;
use arboricity::Backbone;

use crate::answer::Answer;
use crate::destination::Target;
use crate::session::Job;
use crate::words::count;

const PROOF: &str = "Optimal: each edge that is left out lies in a set that the";

/// What is sought.
#[derive(Clone, Copy, PartialEq)]
pub enum Sought {
    MostEdges,
    MostWeight,
    CheapestTrees,
}

impl Sought {
    pub fn forests(is_weighted: bool) -> Self {
        if is_weighted {
            Self::MostWeight
        } else {
            Self::MostEdges
        }
    }

    /// "2 forests with 9 edges of weight 4.5".
    pub fn describe(self, forests: u32, edges: usize, weight: f64) -> String {
        let (forests, edges) = match self {
            Self::CheapestTrees => (
                count(forests, "edge-disjoint spanning tree"),
                count(edges, "edge"),
            ),
            _ => (count(forests, "forest"), count(edges, "edge")),
        };
        match self {
            Self::MostEdges => format!("{forests} with {edges}"),
            _ => format!("{forests} with {edges} of weight {}", shown(weight)),
        }
    }

    /// Adds the fields, and what a `bound` shows.
    pub fn measured(
        self,
        answer: Answer,
        forests: u32,
        edges: usize,
        weight: f64,
        bound: Option<(f64, bool)>,
    ) -> Answer {
        let answer = answer
            .with("value", forests)
            .with("covered_edges", edges)
            .with("weight", weight);
        let Some((bound, is_optimal)) = bound else {
            return answer;
        };
        let proof = match (self, is_optimal) {
            (Self::MostEdges, true) => format!("{PROOF} forests fill."),
            (Self::MostWeight, true) => format!("{PROOF} forests fill with none lighter."),
            (Self::CheapestTrees, true) => format!("{PROOF} trees fill with none dearer."),
            (Self::CheapestTrees, false) => format!("The optimum is at least {}.", shown(bound)),
            (_, false) => format!("The optimum is at most {}.", shown(bound)),
        };
        answer
            .then(&proof)
            .with("weight_bound", bound)
            .with("optimal", is_optimal)
    }

    /// Writes the `result` and its `proof`, and gives the answer.
    pub fn report(
        self,
        job: &mut Job,
        found: &Backbone,
        result: Option<Target>,
        proof: Option<Target>,
    ) -> Result<Answer> {
        let (column, title) = match self {
            Self::MostEdges => ("forest", "Most edges"),
            Self::MostWeight => ("forest", "Most weight"),
            Self::CheapestTrees => ("tree", "Least weight"),
        };
        job.write_classes(result, column, found.forest_of())?;
        if let Some(proof) = proof {
            let (vertices, numbers): (Vec<u32>, Vec<u64>) = found
                .clumps()
                .iter()
                .map(|&[vertex, number]| (vertex, u64::from(number)))
                .unzip();
            job.write_vertices(proof, &vertices, false, &[("clump", &numbers)])?;
        }
        let (forests, edges, weight) = (found.count(), found.covered_edges(), found.weight());
        let title = if found.is_optimal() { title } else { "Found" };
        let answer = Answer::new(format!(
            "{title}: {}",
            self.describe(forests, edges, weight)
        ))
        .with("method", "exact");
        Ok(self.measured(
            answer,
            forests,
            edges,
            weight,
            Some((found.bound(), found.is_optimal())),
        ))
    }
}

/// A sum of weights without the last digits, in which decimals show their rounding.
fn shown(sum: f64) -> f64 {
    let rounded = format!("{sum:.14e}").parse().ok();
    rounded.filter(|_| sum.fract() != 0.0).unwrap_or(sum)
}
