//! `arboricity verify`. The checks share nothing with the solvers.

mod claim;
mod files;
mod kept;
mod kind;
mod several;
mod stated;
mod wording;

use std::path::PathBuf;

use anyhow::{Result, ensure};
use arboricity::verify::{self, Rejection};
use clap::Args;

use crate::Status;
use crate::capacity::Capacity;
use crate::flags::{Common, Degree, Weights};
use crate::input::GRAPH_COLUMN;
use crate::session::{Job, Session};
use crate::summary::Answer;
use crate::words::count;
use files::{Files, SetHeader};
use kind::Kind;
use several::Several;
use stated::{Counts, Stated};

/// Check a result, ours or anyone's, and whether a witness proves it optimal
#[derive(Args)]
#[command(after_help = "Examples:
  arboricity verify graph.txt forests.tsv --witness witness.txt
  arboricity verify graph.txt set.tsv --certificate shares.tsv
  arboricity verify graph.txt arcs.tsv --egalitarian")]
pub struct Verify {
    #[command(flatten)]
    common: Common,
    /// The result, as a command writes it; rows may come in any order
    result: PathBuf,
    /// The vertex set, partition or list of clumps that is to prove the result optimal
    #[arg(long, value_name = "W")]
    witness: Option<PathBuf>,
    /// The fractional orientation that is to prove a vertex set densest, or the layers right
    #[arg(long, value_name = "C", conflicts_with = "witness")]
    certificate: Option<PathBuf>,
    /// What the result is, where its columns do not say
    #[arg(long, value_enum)]
    kind: Option<Kind>,
    /// The column or attribute that holds each edge's forest, by name or position
    #[arg(long, value_name = "COLUMN", conflicts_with_all = ["certificate", "fractional_arboricity", "capacity", "default_capacity"])]
    class: Option<String>,
    /// The most forests that may hold some of the edges, or the number of cheapest trees
    #[arg(short, value_name = "K", conflicts_with_all = ["certificate", "fractional_arboricity", "egalitarian", "capacity", "default_capacity"])]
    k: Option<u32>,
    /// Exit with status 1 unless the witness or the certificate proves the result optimal
    #[arg(long, conflicts_with_all = ["capacity", "default_capacity"])]
    require_optimal: bool,
    /// Count a vertex set's edges per vertex less one
    #[arg(long, conflicts_with_all = ["certificate", "kind", Weights::GROUP])]
    fractional_arboricity: bool,
    /// Require of an orientation that no path leads from a vertex to one that takes two fewer
    #[arg(long, conflicts_with_all = ["certificate", "class", "fractional_arboricity", "capacity", "default_capacity", Weights::GROUP])]
    egalitarian: bool,
    /// The degree that an orientation keeps small
    #[arg(long, value_name = "DEGREE", value_enum, default_value_t)]
    minimize: Degree,
    #[command(flatten)]
    weights: Weights,
    #[command(flatten)]
    capacity: Capacity,
}

impl Verify {
    pub fn run(&self) -> Result<Status> {
        let header = files::header(&self.result);
        let files = Files {
            result: &self.result,
            witness: self.witness.as_deref(),
            certificate: self.certificate.as_deref(),
            kind: self.stated_kind(&header),
            header,
            class: self.class.as_deref(),
        };
        self.refuse_mismatches(files.kind)?;
        let inputs = [&self.witness, &self.certificate, &self.capacity.file];
        let session = Session::new(&self.common)
            .reading([&self.result])
            .reading(inputs.into_iter().flatten());
        let mut several: Option<Several> = None;
        session.weights(&self.weights).run(|job| {
            let capacities = self.capacity.read(job)?;
            let capacities = capacities.as_deref();
            if job.number.is_none()
                && kept::is_evident(&files)
                && let Some(answer) = self.check_kept(job, &files, capacities)?
            {
                return Ok(answer);
            }
            let answer = self.check_plain(job, &files, &mut several, capacities);
            match &answer {
                Ok(Answer {
                    status: Status::Answered,
                    ..
                }) => answer,
                _ if job.number.is_some() => answer,
                _ => self.check_kept(job, &files, capacities)?.map_or(answer, Ok),
            }
        })
    }

    /// Refuses the flags that do not belong to a result of this `kind`.
    fn refuse_mismatches(&self, kind: Option<Kind>) -> Result<()> {
        let is_densest = matches!(kind, Some(Kind::Densest | Kind::Layers));
        ensure!(
            !is_densest || self.witness.is_none(),
            "a density is proved by --certificate, not by --witness"
        );
        ensure!(
            is_densest || self.certificate.is_none(),
            "--certificate belongs to a dense vertex set or to layers"
        );
        ensure!(
            kind != Some(Kind::Orientation)
                || !(self.common.basics.multi && self.weights.are_wanted()),
            "--multi cannot be used with weights here: arcs do not say which parallel edge they are"
        );
        ensure!(
            kind != Some(Kind::Layers) || !self.capacity.is_given(),
            "capacities do not belong to layers"
        );
        ensure!(
            kind != Some(Kind::Backbone) || self.k.is_some(),
            "--kind backbone needs -k K"
        );
        ensure!(
            self.k.is_none() || kind == Some(Kind::Backbone) || kind == Some(Kind::Trees),
            "-k belongs to the results of 'forests -k' and 'pack -k --weighted'"
        );
        ensure!(
            !self.egalitarian || kind == Some(Kind::Orientation),
            "--egalitarian belongs to an orientation"
        );
        ensure!(
            kind != Some(Kind::Infeasible) || self.capacity.is_given(),
            "--kind infeasible needs --capacity"
        );
        ensure!(
            self.class.is_none()
                || kind.is_none_or(|kind| !kind.is_set() && kind != Kind::Orientation),
            "--class belongs to forests, pseudoforests or trees"
        );
        Ok(())
    }

    /// Checks a result that has a row for each edge. That for `several` graphs is read once.
    fn check_plain(
        &self,
        job: &mut Job,
        files: &Files,
        several: &mut Option<Several>,
        capacities: Option<&[u32]>,
    ) -> Result<Answer> {
        let (graph, labels, place, chosen) = (job.graph, job.labels, job.number, self.common.graph);
        let stated = job.timed_read(|| {
            if place.is_none()
                && let Some(stated) = files.of_one_graph(labels, graph.edges())?
            {
                return Ok(stated);
            }
            let read = several.take().map_or_else(|| Several::read(files), Ok)?;
            anyhow::Ok(
                several
                    .insert(read)
                    .take(place.or(chosen).unwrap_or(0), labels),
            )
        })?;
        let kind = stated.kind;
        let stray = several
            .as_ref()
            .and_then(Several::left_over)
            .filter(|_| job.is_last && chosen.is_none());
        let answer = match stray {
            Some(stray) => {
                let graphs = count(place.map_or(1, |last| u64::from(last) + 1), "graph");
                let reason = format!(
                    "there is a row for graph {stray}, but the file has {graphs}, numbered from 0"
                );
                Answer::rejected(reason).with("valid", false)
            }
            None => self.check(job, stated, capacities)?,
        };
        Ok(answer.with("kind", kind.name()))
    }

    /// Checks the result as the input's table with a further column, if it is that.
    fn check_kept(
        &self,
        job: &mut Job,
        files: &Files,
        capacities: Option<&[u32]>,
    ) -> Result<Option<Answer>> {
        let (input, options) = (job.input, self.common.read_options());
        let Some(mut stated) = job.timed_read(|| kept::read(files, input, options, self.minimize))
        else {
            return Ok(None);
        };
        files::read_set(&mut stated, files.witness, job.labels)?;
        let kind = stated.kind.name();
        Ok(Some(
            self.check(job, stated, capacities)?.with("kind", kind),
        ))
    }

    /// The kind of result, where the flags or the header of a vertex set tell it.
    fn stated_kind(&self, names: &[String]) -> Option<Kind> {
        let header = SetHeader::of(names);
        let is_layers = header == Some(SetHeader::Layers) && !self.fractional_arboricity;
        let is_set = self.fractional_arboricity || self.certificate.is_some() || header.is_some();
        let is_orientation =
            self.egalitarian || self.weights.are_wanted() || self.capacity.is_given();
        let last = names.iter().rfind(|name| *name != GRAPH_COLUMN);
        let has_trees = self.weights.are_wanted()
            && last.and_then(|name| kept::kind_of(name)) == Some(Kind::Trees);
        self.kind
            .or(has_trees.then_some(Kind::Trees))
            .or(self.k.map(|_| Kind::Backbone))
            .or(is_layers.then_some(Kind::Layers))
            .or(is_set.then_some(Kind::Densest))
            .or(is_orientation.then_some(Kind::Orientation))
    }

    fn check(&self, job: &Job, mut stated: Stated, capacities: Option<&[u32]>) -> Result<Answer> {
        if stated.kind == Kind::Orientation {
            if std::mem::take(&mut stated.is_in_order) {
                stated.rows = job.graph.edges().to_vec();
            }
            stated
                .rows
                .iter_mut()
                .for_each(|arc| *arc = self.minimize.apply(*arc));
        }
        ensure!(
            stated.kind != Kind::Trees || self.k.is_none() || self.weights.are_wanted(),
            "-k goes with trees only if they are checked by weight"
        );
        let counts = Counts::new(job, &stated)?;
        let claim = self.claim(job, &stated, &counts, capacities);
        Ok(match verify::check(job.graph, claim) {
            Ok(verdict) => {
                let mut answer = wording::accepted(claim, verdict, self.minimize, counts.classes);
                if self.require_optimal && !verdict.is_optimal() {
                    let of_graph = job
                        .number
                        .map(|number| format!(" for graph {number}"))
                        .unwrap_or_default();
                    answer = answer.then(&format!(
                        "Not proved optimal{of_graph}, which --require-optimal asks for."
                    ));
                    answer.status = Status::Refuted;
                }
                answer.with("valid", true)
            }
            Err(rejection) => {
                let label = |vertex| stated.label(job.labels, vertex);
                let reason = match rejection {
                    Rejection::Overloaded {
                        vertex,
                        load,
                        capacity,
                    } if self.minimize == Degree::Out => {
                        format!(
                            "vertex {} has outdegree {load} and capacity {capacity}",
                            label(vertex)
                        )
                    }
                    rejection => rejection.describe(label),
                };
                let place = job
                    .number
                    .or(self.common.graph)
                    .map(|number| format!("in graph {number}, "));
                Answer::rejected(place.unwrap_or_default() + &reason).with("valid", false)
            }
        })
    }
}
