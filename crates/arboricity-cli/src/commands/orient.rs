//! `arboricity orient`.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use arboricity::{Capacitated, OrientMethod, Orientation, WeightedOrientation, Witness};
use arboricity_io::{Purpose, repeat_edges};
use clap::Args;
use clap::builder::PossibleValuesParser;

use crate::Status;
use crate::answer::Answer;
use crate::capacity::{self, Capacity, Room};
use crate::destination::{TableDestination, Target};
use crate::flags::{Common, Degree, TimeLimit, Weights};
use crate::input::OWNER;
use crate::proofs::orientation_proof;
use crate::session::{Job, Session};
use crate::words::{listing, printable};

/// Direct the edges so that the largest indegree is smallest (the pseudoarboricity)
#[derive(Args)]
#[command(after_help = "Examples:
  arboricity orient graph.txt -o arcs.tsv --witness witness.txt
  arboricity orient graph.txt --minimize out --pseudoforests -o arcs.dot
  arboricity orient flights.csv --weight seats -o arcs.csv

Weights are balanced to within a factor of 2, by the method asahiro.")]
pub struct Orient {
    #[command(flatten)]
    destination: TableDestination,
    /// Write the vertex set that proves the lower bound
    #[arg(long, value_name = "OUT")]
    witness: Option<PathBuf>,
    /// How to find the orientation [default: exact]
    #[arg(long, value_name = "M", value_parser = PossibleValuesParser::new(OrientMethod::NAMES))]
    method: Option<String>,
    /// The scheme's accuracy, above 0; implies --method scheme
    #[arg(long, value_name = "E", allow_hyphen_values = true, conflicts_with = Weights::GROUP)]
    epsilon: Option<f64>,
    /// The degree to keep small
    #[arg(long, value_name = "DEGREE", value_enum, default_value_t)]
    minimize: Degree,
    /// Add a column that splits the edges into as many pseudoforests as the largest degree
    #[arg(long)]
    pseudoforests: bool,
    #[command(flatten)]
    weights: Weights,
    #[command(flatten)]
    capacity: Capacity,
    #[command(flatten)]
    limit: TimeLimit,
    #[command(flatten)]
    common: Common,
}

/// Where the result and the witness go.
type Files<'a> = [Option<Target<'a>>; 2];

impl Orient {
    pub fn run(&self) -> Result<Status> {
        let method = OrientMethod::from_name(self.method.as_deref(), self.epsilon)?;
        ensure!(
            !self.weights.are_wanted() || self.method.is_none() || method == OrientMethod::Asahiro,
            "--weighted belongs to the method 'asahiro'"
        );
        ensure!(
            !self.capacity.is_given() || method == OrientMethod::Exact,
            "capacities belong to the method 'exact'"
        );
        let files = [self.destination.target()?, Target::witness(&self.witness)?];
        let session = Session::new(&self.common)
            .reading(&self.capacity.file)
            .weights(&self.weights, Purpose::Sums)
            .answering(&self.destination)
            .writing(&self.witness);
        session.time_limit(self.limit.duration).run(|job| {
            match (&job.input.weights, self.capacity.read(job)?) {
                (Some(weights), _) => self.balanced(job, weights, files),
                (None, Some(room)) => self.within(job, &room, files),
                (None, None) => self.smallest(job, method, files),
            }
        })
    }

    fn smallest(
        &self,
        job: &mut Job,
        method: OrientMethod,
        [result, proof]: Files,
    ) -> Result<Answer> {
        let found = arboricity::orient(job.graph, method, &job.control)?;
        self.write(job, result, &found.orientation)?;
        job.write_witness(proof, found.witness.vertices())?;
        let (value, lower) = (found.value(), found.lower_bound());
        let (vertices, edges) = (found.witness.vertices().len(), found.witness.edge_count());
        let remark = if found.is_optimal() {
            "the pseudoarboricity".to_owned()
        } else {
            format!("method {}", method.name())
        };
        let proof = orientation_proof(value, lower, vertices, edges);
        let answer = Answer::new(format!(
            "Maximum {}: {value} ({remark})\n{proof}",
            self.minimize.name()
        ))
        .with("method", method.name())
        .with_bounds(value, lower)
        .with_witness(vertices, edges);
        Ok(match method {
            OrientMethod::Egalitarian => answer.with_egalitarian(found.is_egalitarian()),
            _ => answer,
        })
    }

    fn balanced(&self, job: &mut Job, weights: &[f64], [result, proof]: Files) -> Result<Answer> {
        let WeightedOrientation {
            orientation,
            value,
            lower_bound,
            witness,
            heaviest_edge,
            ..
        } = arboricity::orient_weighted(job.graph, weights)?;
        self.write(job, result, &orientation)?;
        job.write_witness(proof, &witness)?;
        let (vertices, edges) = (
            witness.len(),
            Witness::new(job.graph, witness)?.edge_count(),
        );
        Ok(Answer::new(format!(
            "Maximum weighted {}: {value}",
            self.minimize.name()
        ))
        .with("method", OrientMethod::Asahiro.name())
        .with_weighted_bounds(value, heaviest_edge, Some((lower_bound, vertices)))
        .with_witness(vertices, edges))
    }

    fn within(&self, job: &mut Job, room: &Room, [result, proof]: Files) -> Result<Answer> {
        ensure!(
            !job.input
                .rows
                .as_ref()
                .is_some_and(|rows| repeat_edges(job.graph, rows.pairs())),
            "several rows give one edge, and its owner would have them all for one unit of capacity; pass --multi to count each row"
        );
        let infeasible = |reason: String, vertices, edges| {
            let answer = Answer::new(format!("Infeasible: {reason}")).with("method", "exact");
            Ok(answer
                .with_feasible(Some(false))
                .with_witness(vertices, edges))
        };
        if let Some(&vertex) = room.overfull.first() {
            job.write_witness(proof, &[vertex])?;
            let loops = job.input.loops.iter().filter(|&&own| own == vertex).count();
            return infeasible(capacity::shortage_at(vertex, job.labels) + ".", 1, loops);
        }
        let capacities = &room.left;
        let (orientation, feasible, text) =
            match arboricity::orient_within(job.graph, capacities, &job.control)? {
                Capacitated::Feasible(orientation) => (
                    orientation,
                    Some(true),
                    "Feasible: no vertex is above its capacity.",
                ),
                Capacitated::Undecided(orientation) => (
                    orientation,
                    None,
                    "Undecided: the search was stopped with vertices above their capacity.",
                ),
                Capacitated::Infeasible(set) => {
                    job.write_witness(proof, set.vertices())?;
                    let room = set
                        .vertices()
                        .iter()
                        .map(|&vertex| u64::from(capacities[vertex as usize]));
                    let reason =
                        capacity::shortage(set.vertices().len(), set.edge_count(), room.sum());
                    let names = listing(
                        set.vertices()
                            .iter()
                            .map(|&vertex| printable(&job.labels.get(vertex))),
                    );
                    return infeasible(
                        format!("{reason}: {names}"),
                        set.vertices().len(),
                        set.edge_count(),
                    );
                }
            };
        self.write(job, result, &orientation)?;
        job.write_witness(proof, &[])?;
        let answer = Answer::new(text.to_owned())
            .with("method", "exact")
            .with_feasible(feasible);
        Ok(answer.with("value", orientation.max_indegree(job.graph)))
    }

    fn write(
        &self,
        job: &mut Job,
        result: Option<Target>,
        orientation: &Orientation,
    ) -> Result<()> {
        let Some(target) = result else {
            return Ok(());
        };
        let partition = self
            .pseudoforests
            .then(|| orientation.to_pseudoforests(job.graph));
        let column = partition
            .as_ref()
            .map(|partition| ("pseudoforest", partition.class_of()));
        let arcs = orientation.arcs(job.graph);
        let Some(table) = job.kept() else {
            let arcs: Vec<[u32; 2]> = arcs.map(|arc| self.minimize.apply(arc)).collect();
            return job.write_edges(target, &arcs, true, column.as_slice());
        };
        let owners: Vec<u32> = arcs.map(|[_, owner]| owner).collect();
        let has_loops = self.capacity.is_given() && !job.graph.is_simple();
        let table = table.with_end(OWNER, &owners).with_loops(has_loops);
        let table = column.into_iter().fold(table, |table, (name, classes)| {
            table.with_column(name, classes)
        });
        job.write_kept(target, &table)
    }
}
