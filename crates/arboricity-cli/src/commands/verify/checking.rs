//! The flags that say what a saved result is, and where its proof is. `verify` and `draw` share them.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use arboricity_io::{Labels, Purpose, read_table};
use clap::Args;

use super::files::SetHeader;
use super::kept;
use super::kind::Kind;
use crate::capacity::Capacity;
use crate::flags::{Degree, Weights};
use crate::input::GRAPH_COLUMN;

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
    /// The most forests that may hold some of the edges, or the number of cheapest trees
    #[arg(short, value_name = "K", conflicts_with_all = ["certificate", "fractional_arboricity", "egalitarian", "capacity", "default_capacity"])]
    pub(super) k: Option<u32>,
    /// Count a vertex set's edges per vertex less one
    #[arg(long, conflicts_with_all = ["certificate", "kind", Weights::GROUP])]
    pub(super) fractional_arboricity: bool,
    /// Require of an orientation that no path leads from a vertex to one that takes two fewer
    #[arg(long, conflicts_with_all = ["certificate", "class", "fractional_arboricity", "capacity", "default_capacity", Weights::GROUP])]
    pub(super) egalitarian: bool,
    /// The degree that an orientation keeps small
    #[arg(long, value_name = "DEGREE", value_enum, default_value_t)]
    pub minimize: Degree,
    #[command(flatten)]
    pub(super) weights: Weights,
    #[command(flatten)]
    pub(super) capacity: Capacity,
}

impl Checking {
    /// Whether any flag is given that only a saved result has a use for.
    pub fn needs_result(&self) -> bool {
        let files = [&self.witness, &self.certificate];
        files.iter().any(|file| file.is_some())
            || self.kind.is_some()
            || self.class.is_some()
            || self.k.is_some()
            || self.fractional_arboricity
            || self.egalitarian
            || self.weights.are_wanted()
            || self.capacity.is_given()
    }

    /// Refuses the flags that do not belong to a result of this `kind`.
    pub(super) fn refuse_mismatches(&self, kind: Option<Kind>, multi: bool) -> Result<()> {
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
            kind != Some(Kind::Orientation) || !(multi && self.weights.are_wanted()),
            "--multi cannot be used with weights here: arcs do not say which parallel edge they are"
        );
        ensure!(
            matches!(kind, Some(Kind::Orientation | Kind::Infeasible)) || !self.capacity.is_given(),
            "capacities belong to an orientation, or to a vertex set with --kind infeasible"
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

    /// What the weights are for, which must be known before the graph is read. They may be named only for a filter.
    pub(super) fn purpose(&self, result: &Path, header: &[String], has_filter: bool) -> Purpose {
        if !self.weights.are_wanted() {
            return Purpose::Filter;
        }
        let last = header.iter().rfind(|name| *name != GRAPH_COLUMN);
        // The attributes of a document are in no header.
        let in_document = || {
            let is_needed = (has_filter || self.k.is_some()) && result.is_file();
            let table = is_needed
                .then(|| read_table(result, &Labels::numbered(0, 0), &["forest", "tree"]))?;
            table.ok()?.title
        };
        let of_class = |name: &String| kept::kind_of(&name.to_lowercase());
        let kind = self
            .kind
            .or(last.and_then(of_class))
            .or_else(|| of_class(&in_document()?));
        match (kind, self.k) {
            (Some(Kind::Forests | Kind::Trees), None) if has_filter => Purpose::Filter,
            (Some(Kind::Trees), _) => Purpose::Cheapest,
            (_, Some(_)) => Purpose::Heaviest,
            _ => Purpose::Sums,
        }
    }

    /// The kind of result, where the flags or the header of a vertex set tell it.
    pub(super) fn stated_kind(&self, names: &[String], is_weighted: bool) -> Option<Kind> {
        let header = SetHeader::of(names);
        let is_layers = header == Some(SetHeader::Layers) && !self.fractional_arboricity;
        let is_set = self.fractional_arboricity || self.certificate.is_some() || header.is_some();
        let is_orientation = self.egalitarian || is_weighted || self.capacity.is_given();
        let last = names.iter().rfind(|name| *name != GRAPH_COLUMN);
        let has_trees =
            is_weighted && last.and_then(|name| kept::kind_of(name)) == Some(Kind::Trees);
        self.kind
            .or(has_trees.then_some(Kind::Trees))
            .or(self.k.map(|_| Kind::Backbone))
            .or(is_layers.then_some(Kind::Layers))
            .or(is_set.then_some(Kind::Densest))
            .or(is_orientation.then_some(Kind::Orientation))
    }
}
