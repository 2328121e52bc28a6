//! What a result is, and which of its columns says so. Where either is in doubt, the user is asked.

use anyhow::{Result, bail, ensure};
use arboricity::words::{listing, printable};
use arboricity::{Answer, Form, Goal};
use arboricity_io::answers::{GRAPH, Table};
use clap::ValueEnum;

/// The names that our own results have for their classes.
pub const CLASSES: [&str; 3] = ["forest", "pseudoforest", "tree"];
/// What other programs call the forest of an edge, as the only further column of a table.
const USUAL: [&str; 7] = [
    "class",
    "color",
    "colour",
    "part",
    "partition",
    "forest_id",
    "3",
];

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Kind {
    Forests,
    Pseudoforests,
    Orientation,
    /// Edge-disjoint spanning trees
    Trees,
    /// Some of the edges, in the number of forests that -k gives
    Backbone,
    /// A vertex set, to be measured
    Densest,
    /// The layer and the density of every vertex
    Layers,
    /// A vertex set with more edges than capacity
    Infeasible,
    /// Dense groups, with the flags that found them
    Groups,
    /// Jobs and their machines
    Assignment,
    /// A sparse set with its components, for -k and -l
    Sparse,
    /// Independent bars and rigid clusters
    Rigid,
}

impl Kind {
    pub fn name(self) -> String {
        self.to_possible_value()
            .map_or_else(String::new, |value| value.get_name().to_owned())
    }

    /// Whether the result has its rows for vertices.
    pub fn is_set(self) -> bool {
        matches!(
            self,
            Self::Densest | Self::Layers | Self::Infeasible | Self::Groups
        )
    }

    /// The goal of such a result, before weights and capacities have their say.
    pub fn goal(self) -> Goal {
        match self {
            Self::Backbone => Goal::HeaviestForests,
            Self::Infeasible => Goal::Capacities,
            _ => Goal::from_name(&self.name()).unwrap_or_default(),
        }
    }

    /// The kind of result for a `goal`.
    pub fn of_goal(goal: Goal) -> Self {
        match (goal, goal.solution()) {
            (Goal::HeaviestForests, _) => Self::Backbone,
            (Goal::CheapestTrees, _) => Self::Trees,
            (Goal::Assignment, _) => Self::Assignment,
            (_, Form::Owners) => Self::Orientation,
            (_, Form::Set) => Self::Densest,
            _ => Self::from_str(goal.name(), false).unwrap_or(Self::Forests),
        }
    }

    /// The kind of result that an `answer` has.
    pub fn of_answer(answer: &Answer) -> Self {
        if answer.is_overfull() {
            Self::Infeasible
        } else {
            Self::of_goal(answer.question.goal)
        }
    }

    /// The class columns to look for in a result of this `kind`.
    pub fn columns(kind: Option<Self>) -> &'static [&'static str] {
        match kind {
            Some(Self::Orientation) => &[],
            Some(Self::Trees) => &["tree"],
            Some(Self::Backbone) => &["forest", "tree"],
            Some(Self::Pseudoforests) => &["pseudoforest", "forest"],
            _ => &CLASSES,
        }
    }

    /// The kind of `table`, given what the user has `stated` about the kind and the `class` column.
    pub fn of(table: &Table, stated: Option<Self>, class: Option<&str>) -> Result<Self> {
        let others: Vec<&String> = table
            .others
            .iter()
            .filter(|name| *name != GRAPH && !(table.is_weighted && *name == "weight"))
            .collect();
        let shown = || listing(others.iter().map(|name| format!("'{}'", printable(name))));
        let is_among =
            |names: &[&str], name: &str| names.iter().any(|own| own.eq_ignore_ascii_case(name));
        let (column, is_empty) = (table.title.as_deref(), table.is_empty());
        // The only further column stands in for a class, unless it numbers the graphs.
        let only = others
            .first()
            .filter(|_| table.classes.is_some() && column.is_none());
        match (stated, column.or(class), only) {
            (Some(Self::Orientation), ..) if others == ["tree"] => {
                bail!("these are trees, and no orientation; pass -k K or --kind trees")
            }
            (Some(Self::Backbone), Some(name), _)
                if column.is_some() && name.eq_ignore_ascii_case("tree") =>
            {
                Ok(Self::Trees)
            }
            (Some(Self::Orientation), ..) => Ok(Self::Orientation),
            (_, Some(name), _) => {
                ensure!(
                    column.is_some() || is_empty,
                    "there is no column or attribute '{}' for --class",
                    printable(name)
                );
                let is_settled = stated.is_some()
                    || class.is_some()
                    || !others.iter().any(|name| is_among(&CLASSES, name));
                ensure!(
                    is_settled,
                    "there is '{name}' and also {}; say which holds the result with --class or --kind",
                    shown()
                );
                Ok(stated.unwrap_or(match name.to_ascii_lowercase().as_str() {
                    "pseudoforest" => Self::Pseudoforests,
                    "tree" => Self::Trees,
                    _ => Self::Forests,
                }))
            }
            (Some(kind), None, Some(_)) => Ok(kind),
            (None, None, Some(name)) if is_among(&USUAL, name) => Ok(Self::Forests),
            (Some(kind), ..) if is_empty => Ok(kind),
            (None, ..) if others.is_empty() => Ok(Self::Orientation),
            (Some(kind), ..) if others.is_empty() => bail!(
                "there is no column that assigns the edges to {}",
                kind.name()
            ),
            _ => bail!(
                "nothing is called forest, pseudoforest or tree, but there is {}; name the column or attribute with --class, or pass --kind orientation",
                shown()
            ),
        }
    }
}
