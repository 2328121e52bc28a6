//! The flags that say what a saved result is, and where its proof is. `verify` and `draw` share them.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use arboricity::{Form, Goal, OrientMethod, Question};
use arboricity_io::answers::{ASSIGNED, GRAPH, INDEPENDENT, SIDED, Saved, VERTEX, answer_column};
use arboricity_io::{Labels, Purpose};
use clap::Args;

use super::kind::{CLASSES, Kind};
use crate::capacity::Capacity;
use crate::flags::{Degree, Weights};
use crate::grouping::Groups;

#[derive(Args)]
pub struct Checking {
    /// The vertex set, partition or list of clumps that is to prove the result optimal
    #[arg(long, value_name = "W")]
    pub(super) witness: Option<PathBuf>,
    /// The fractional orientation that is to prove a vertex set densest, or the layers right
    #[arg(long, value_name = "C", conflicts_with = "witness")]
    pub(super) certificate: Option<PathBuf>,
    /// What the result is, where its columns do not say
    #[arg(long, value_enum)]
    pub(super) kind: Option<Kind>,
    /// The column or attribute that holds each edge's forest, by name or position
    #[arg(long, value_name = "COLUMN", conflicts_with_all = ["certificate", "fractional_arboricity", "capacity", "default_capacity"])]
    pub(super) class: Option<String>,
    /// The most forests that may hold some of the edges, the number of cheapest trees, or the K of a sparse set
    #[arg(short, value_name = "K", conflicts_with_all = ["certificate", "fractional_arboricity", "egalitarian", "capacity", "default_capacity"])]
    pub(super) k: Option<u32>,
    /// The L of a (K, L)-sparse set
    #[arg(short, value_name = "L", requires = "k")]
    l: Option<u32>,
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
    pub weights: Weights,
    #[command(flatten)]
    pub capacity: Capacity,
    /// The number of machines that each job of an assignment has [default: 1]
    #[arg(long, value_name = "R", conflicts_with = "k")]
    copies: Option<u32>,
    #[command(flatten)]
    pub groups: Groups,
}

impl Checking {
    /// Whether any flag is given that only a saved result has a use for.
    pub fn needs_result(&self) -> bool {
        self.witness.is_some()
            || self.certificate.is_some()
            || self.kind.is_some()
            || self.class.is_some()
    }

    /// The question that the flags make of a `goal`, before weights and capacities have their say.
    pub fn question(&self, goal: Goal) -> Result<Question> {
        ensure!(
            self.copies.is_none() || goal == Goal::Assignment,
            "--copies belongs to an assignment"
        );
        let is_even = self.egalitarian || goal == Goal::Assignment;
        let is_fractional = self.fractional_arboricity && goal == Goal::Densest;
        self.groups.refine(Question {
            k: self.k.or(self.copies),
            l: self.l,
            method: is_even.then(|| OrientMethod::Egalitarian.name().into()),
            is_outward: self.minimize == Degree::Out,
            ..if is_fractional {
                Goal::FractionalArboricity
            } else {
                goal
            }
            .into()
        })
    }

    /// Refuses the flags that a question with this `goal` has no use for.
    pub fn refuse_idle(&self, goal: Goal) -> Result<()> {
        ensure!(
            matches!(goal, Goal::Capacities | Goal::Assignment) || !self.capacity.is_given(),
            "capacities belong to an orientation, or to a vertex set with --kind infeasible"
        );
        ensure!(
            self.k.is_none()
                || goal != Goal::Rigid
                    && matches!(goal.proof(), Some(Form::Clumps | Form::Partition)),
            "-k belongs to 'forests -k', 'pack -k' and 'sparse'"
        );
        ensure!(
            self.l.is_none() || goal == Goal::Sparse,
            "-l belongs to 'sparse'"
        );
        if goal.solution() == Form::Components {
            self.question(goal)?.sparsity()?;
        }
        ensure!(
            !self.egalitarian || matches!(goal, Goal::Orientation | Goal::Assignment),
            "--egalitarian belongs to an orientation"
        );
        ensure!(
            !self.fractional_arboricity || goal == Goal::FractionalArboricity,
            "--fractional-arboricity belongs to a dense vertex set"
        );
        Ok(())
    }

    /// Refuses the flags that ask another question than the `own` one of an archive.
    pub(super) fn refuse_other(&self, own: &Question, is_weighted: bool) -> Result<()> {
        let is_same = self.k.is_none_or(|k| own.k == Some(k))
            && self.l.is_none_or(|l| own.l == Some(l))
            && (self.minimize == Degree::In || own.is_outward)
            && (!self.egalitarian || own.is_egalitarian())
            && (!self.fractional_arboricity || own.goal == Goal::FractionalArboricity)
            && (!self.weights.are_wanted() || is_weighted);
        ensure!(
            is_same
                && self.copies.is_none()
                && !self.groups.are_given()
                && !self.needs_result()
                && !self.capacity.is_given(),
            "a zip file holds its own question and proof; give it no flags but those for reading"
        );
        Ok(())
    }

    /// Refuses the flags that do not belong to a result of this `kind`.
    pub(super) fn refuse_mismatches(&self, kind: Option<Kind>) -> Result<()> {
        let is_densest = matches!(kind, Some(Kind::Densest | Kind::Layers | Kind::Groups));
        ensure!(
            !is_densest || self.witness.is_none(),
            "a density is proved by --certificate, not by --witness"
        );
        ensure!(
            is_densest || self.certificate.is_none(),
            "--certificate belongs to a dense vertex set or to layers"
        );
        ensure!(
            kind != Some(Kind::Backbone) || self.k.is_some(),
            "--kind backbone needs -k K"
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
        let goal = self.question(kind.map_or(Goal::Forests, Kind::goal))?.goal;
        self.refuse_idle(goal.with(false, false, self.capacity.is_given()))
    }

    /// What the weights are for, which must be known before the graph is read. They may be named only for a filter.
    pub(super) fn purpose(&self, result: &Saved, header: &[String], has_filter: bool) -> Purpose {
        // The attributes of a document are in no header.
        let in_document = || {
            let read = || result.edges((&Labels::numbered(0, 0), &[]), &["forest", "tree"], None);
            let title = (has_filter || self.k.is_some()).then(read)?.ok()?.title?;
            answer_column(&title.to_lowercase())
        };
        let goal = || {
            self.kind
                .map(Kind::goal)
                .or(last_answer(header))
                .or_else(in_document)
        };
        match (self.weights.are_wanted().then(goal), self.k) {
            (None, _) => Purpose::Filter,
            (Some(Some(Goal::Forests | Goal::Trees)), None) if has_filter => Purpose::Filter,
            (Some(Some(Goal::Trees)), _) => Purpose::Cheapest,
            (Some(Some(Goal::Sparse | Goal::Rigid)), _) | (_, Some(_)) => Purpose::Heaviest,
            _ => Purpose::Sums,
        }
    }

    /// The kind of result, where the flags or the header of a result about vertices tell it.
    pub(super) fn stated_kind(&self, header: &[String], is_weighted: bool) -> Option<Kind> {
        let has = |name: &str| header.iter().any(|own| own.eq_ignore_ascii_case(name));
        let last = last_answer(header).filter(|_| self.class.is_none());
        let is_layers = has(VERTEX) && has("layer") || last == Some(Goal::Layers);
        let is_list = header.first().is_some_and(|first| first == VERTEX)
            && header[1..]
                .iter()
                .all(|name| name == GRAPH || SIDED.contains(&&**name));
        let is_set = self.fractional_arboricity
            || self.certificate.is_some()
            || is_list
            || last == Some(Goal::Densest);
        let is_orientation = self.egalitarian || is_weighted || self.capacity.is_given();
        let is_assignment = ASSIGNED.into_iter().all(has) && header.len() == 2
            || last == Some(Goal::Assignment) && !CLASSES.into_iter().any(has);
        let is_sparse = self.l.is_some()
            || has(INDEPENDENT)
                && (last == Some(Goal::Sparse) || last.is_none() && self.class.is_none());
        self.kind
            .or(is_sparse.then(|| self.k.map_or(Kind::Rigid, |_| Kind::Sparse)))
            .or(is_assignment.then_some(Kind::Assignment))
            .or((has(VERTEX) && has("group") || last == Some(Goal::Groups)).then_some(Kind::Groups))
            .or((is_weighted && last == Some(Goal::Trees)).then_some(Kind::Trees))
            .or(self.k.map(|_| Kind::Backbone))
            .or((is_layers && !self.fractional_arboricity).then_some(Kind::Layers))
            .or(is_set.then_some(Kind::Densest))
            .or(is_orientation.then_some(Kind::Orientation))
    }
}

/// The goal whose answer is in the last column of a table of edges with this `header`.
fn last_answer(header: &[String]) -> Option<Goal> {
    answer_column(
        &header
            .get(2..)?
            .iter()
            .rfind(|name| *name != GRAPH)?
            .to_lowercase(),
    )
}
