//! The flags for dense groups: how many, what counts, and where they are sought.

use std::path::PathBuf;
use std::sync::OnceLock;

use anyhow::{Error, Result, ensure};
use arboricity::{Counted, Goal, Grouping, Question};
use arboricity_io::answers::Saved;
use clap::Args;

use crate::session::Job;

#[derive(Args, Default)]
#[command(next_help_heading = "Groups")]
pub struct Groups {
    /// Find up to K connected groups: the densest, then the densest of what is left, and so on
    #[arg(long, value_name = "K", value_parser = clap::value_parser!(u32).range(1..))]
    top: Option<u32>,
    /// What is taken out with a group; with edges, groups may share vertices [default: vertices]
    #[arg(long, value_name = "WHAT", requires = "top", value_parser = ["vertices", "edges"])]
    remove: Option<String>,
    /// In a two-mode graph, weigh an edge by 1 / ln(5 + the degree of its second end)
    #[arg(long, value_name = "RULE", value_parser = ["log"])]
    discount: Option<String>,
    /// Add a weight for each vertex of a group; a line of the file holds a label and a number
    #[arg(long, value_name = "FILE")]
    vertex_weight: Option<PathBuf>,
    /// Count each vertex for its number in this file, and not for 1
    #[arg(long, value_name = "FILE")]
    vertex_size: Option<PathBuf>,
    /// Find the densest set that holds these vertices
    #[arg(long, value_name = "A,B", allow_hyphen_values = true)]
    around: Vec<String>,
    /// The most steps from those to any other vertex of the set [default: 1]
    #[arg(long, value_name = "N", requires = "around")]
    hops: Option<u32>,
    /// Count triangles, and not edges
    #[arg(long, conflicts_with = "sets")]
    triangles: bool,
    /// FILE is a hypergraph, read as for assign: count the sets that lie wholly inside
    #[arg(long)]
    sets: bool,
    #[arg(skip)]
    caches: [OnceLock<Vec<f64>>; 2],
}

impl Groups {
    /// The group of these flags.
    pub const GROUP: &str = "Groups";

    pub fn are_given(&self) -> bool {
        self.has_grouping() || self.sets
    }

    fn has_grouping(&self) -> bool {
        self.top.is_some()
            || self.discount.is_some()
            || self.files().next().is_some()
            || !self.around.is_empty()
            || self.triangles
    }

    pub fn files(&self) -> impl Iterator<Item = &PathBuf> {
        self.vertex_weight.iter().chain(&self.vertex_size)
    }

    /// What the flags make of a `question`, as far as that is known without the graph.
    pub fn refine(&self, mut question: Question) -> Result<Question> {
        if self.sets || self.triangles {
            question.counted = if self.sets {
                Counted::Sets
            } else {
                Counted::Triangles
            };
        }
        if matches!(question.goal, Goal::Densest | Goal::Groups) && self.are_given() {
            (question.goal, question.k) =
                (self.top.map_or(Goal::DenseSet, |_| Goal::Groups), self.top);
            return Ok(question);
        }
        ensure!(
            question.goal != Goal::Groups,
            "groups need --top K, and the other flags with which they were found"
        );
        let is_idle = self.has_grouping()
            || self.sets && !matches!(question.goal, Goal::Layers | Goal::Assignment);
        ensure!(!is_idle, "these flags belong to 'densest'");
        Ok(question)
    }

    /// The rest of the question.
    pub fn read(&self, job: &mut Job) -> Result<Grouping> {
        let labels = &job.input.labels;
        let mut amounts = |path: &Option<PathBuf>, flag: &str, cache, default| -> Result<_> {
            let Some(path) = path else {
                return Ok(Vec::new());
            };
            let noun = flag.trim_start_matches("--vertex-");
            job.per_vertex(flag, cache, |labels| {
                Saved::open(path)?.amounts(labels, noun, default)
            })
        };
        let mut seeds = Vec::new();
        for given in &self.around {
            // A label may have a comma in it.
            let names = if labels.meant(given).is_ok() {
                vec![&given[..]]
            } else {
                given.split(',').map(str::trim).collect()
            };
            for name in names {
                seeds.push(
                    labels
                        .meant(name)
                        .map_err(|words| Error::msg(words).context("--around"))?,
                );
            }
        }
        Ok(Grouping {
            removes_edges: self.remove.as_deref() == Some("edges"),
            is_discounted: self.discount.is_some(),
            vertex_weights: amounts(&self.vertex_weight, "--vertex-weight", &self.caches[0], 0.0)?,
            vertex_sizes: amounts(&self.vertex_size, "--vertex-size", &self.caches[1], 1.0)?,
            seeds,
            hops: self.hops.unwrap_or(1),
        })
    }
}
