//! Reads what a result and its witness claim about one graph.
//!
//! The result for a file of several graphs has a column that numbers them. It is read once, under
//! its own labels, and each graph's share is then renamed to that graph's vertices.

use std::collections::HashMap;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use arboricity_io::{Labels, Table, read_table, read_vertex_numbers};
use clap::ValueEnum;

use super::sets;
use crate::input::GRAPH_COLUMN;
use crate::words::printable;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Kind {
    Forests,
    Pseudoforests,
    Orientation,
    /// Edge-disjoint spanning trees
    Trees,
    /// A vertex set, to be measured
    Densest,
    /// A vertex set with more edges than capacity
    Infeasible,
}

impl Kind {
    pub fn name(self) -> String {
        self.to_possible_value()
            .map_or_else(String::new, |value| value.get_name().to_owned())
    }

    /// The class columns to look for, the one that a headerless file has coming first.
    fn columns(kind: Option<Self>) -> &'static [&'static str] {
        match kind {
            Some(Self::Trees) => &["tree"],
            Some(Self::Pseudoforests) => &["pseudoforest", "forest"],
            _ => &["forest", "pseudoforest", "tree"],
        }
    }

    fn of(table: &Table) -> Self {
        match table.column {
            Some(("forest", _)) => Self::Forests,
            Some(("tree", _)) => Self::Trees,
            Some(_) => Self::Pseudoforests,
            None => Self::Orientation,
        }
    }
}

/// A result and its witness, in the graph's vertices.
pub struct Claim {
    pub kind: Kind,
    pub rows: Vec<[u32; 2]>,
    /// The class of each row; empty for an orientation.
    pub classes: Vec<u32>,
    /// The witness, or the result itself where that is a vertex set. A partition is not read here.
    pub witness: Option<Vec<u32>>,
    /// Labels that the graph lacks, numbered on from its last vertex.
    pub unknown: Vec<String>,
}

impl Claim {
    fn empty(kind: Kind) -> Self {
        Self {
            kind,
            rows: Vec::new(),
            classes: Vec::new(),
            witness: None,
            unknown: Vec::new(),
        }
    }

    /// A vertex's label, made safe to print.
    pub fn label(&self, labels: &Labels, vertex: u32) -> String {
        match (vertex as usize).checked_sub(labels.len()) {
            Some(at) => printable(&self.unknown[at]),
            None => printable(&labels.get(vertex)),
        }
    }

    fn add_unknown(&mut self, labels: &Labels, label: String) -> u32 {
        self.unknown.push(label);
        (labels.len() + self.unknown.len() - 1) as u32
    }
}

/// The files to check.
pub struct Claims<'a> {
    result: &'a Path,
    witness: Option<&'a Path>,
    kind: Option<Kind>,
    several: Option<Several>,
}

/// The claims about several graphs, under the labels of the result itself.
struct Several {
    whole: Claim,
    /// For each graph, the positions of its rows and the vertices of its witness.
    shares: HashMap<u32, (Vec<usize>, Vec<u32>)>,
}

impl<'a> Claims<'a> {
    pub fn new(result: &'a Path, witness: Option<&'a Path>, kind: Option<Kind>) -> Self {
        Self {
            result,
            witness,
            kind,
            several: None,
        }
    }

    /// The claim about the graph with these labels, which is `number` in a file of several.
    pub fn about(&mut self, labels: &Labels, number: Option<u32>) -> Result<Claim> {
        let set_kind = self
            .kind
            .filter(|kind| matches!(kind, Kind::Densest | Kind::Infeasible));
        if let Some(number) = number {
            ensure!(
                set_kind.is_none(),
                "a vertex set belongs to one graph, and the file has several; pick one with --graph N"
            );
            let several = self
                .several
                .take()
                .map_or_else(|| self.read_several(), Ok)?;
            return Ok(self.several.insert(several).share(labels, number));
        }
        let (mut claim, set) = match set_kind {
            Some(kind) => (Claim::empty(kind), Some(self.result)),
            None => (self.read_rows(labels)?, self.witness),
        };
        if let Some(path) = set.filter(|_| claim.kind != Kind::Trees) {
            claim.witness = Some(
                sets::read(path, labels)?
                    .unwrap_or_else(|label| vec![claim.add_unknown(labels, label)]),
            );
        }
        Ok(claim)
    }

    fn read_rows(&self, labels: &Labels) -> Result<Claim> {
        let table = read_table(self.result, labels, Kind::columns(self.kind))?;
        let kind = self.kind.unwrap_or_else(|| Kind::of(&table));
        let has_classes = table.column.is_some() || table.rows.is_empty();
        ensure!(
            has_classes || kind == Kind::Orientation,
            "{}: there is no column that assigns the edges to {}",
            self.result.display(),
            kind.name()
        );
        let classes = table.column.map_or_else(Vec::new, |(_, classes)| classes);
        Ok(Claim {
            kind,
            rows: table.rows,
            classes,
            witness: None,
            unknown: table.unknown,
        })
    }

    fn read_several(&self) -> Result<Several> {
        let name = self.result.display();
        ensure!(
            self.result.is_file(),
            "{name}: the result for several graphs must be a regular file"
        );
        let none = Labels::numbered(0, 0);
        let mut whole = self.read_rows(&none)?;
        let numbers = read_table(self.result, &none, &[GRAPH_COLUMN])?.column;
        let (_, numbers) = numbers.with_context(|| format!("{name}: there is no column '{GRAPH_COLUMN}', and the file has several graphs; pick one with --graph N"))?;
        let mut shares: HashMap<u32, (Vec<usize>, Vec<u32>)> = HashMap::new();
        for (row, number) in numbers.into_iter().enumerate() {
            shares.entry(number).or_default().0.push(row);
        }
        if let Some(path) = self.witness {
            let labels = Labels::from_names(&whole.unknown)
                .with_context(|| format!("{name}: there are too many labels"))?;
            for (vertex, number) in read_vertex_numbers(path, &labels)? {
                shares.entry(number).or_default().1.push(vertex);
            }
            whole.witness = Some(Vec::new());
        }
        Ok(Several { whole, shares })
    }
}

impl Several {
    fn share(&mut self, labels: &Labels, number: u32) -> Claim {
        let whole = &self.whole;
        let (rows, witness) = self.shares.remove(&number).unwrap_or_default();
        let classes = rows
            .iter()
            .filter_map(|&row| whole.classes.get(row).copied())
            .collect();
        let mut claim = Claim {
            classes,
            ..Claim::empty(whole.kind)
        };
        let mut rename = |vertex: u32| {
            let label = &whole.unknown[vertex as usize];
            labels
                .find(label)
                .unwrap_or_else(|| claim.add_unknown(labels, label.clone()))
        };
        let rows = rows
            .iter()
            .map(|&row| whole.rows[row].map(&mut rename))
            .collect();
        let witness = whole
            .witness
            .is_some()
            .then(|| witness.into_iter().map(rename).collect());
        Claim {
            rows,
            witness,
            ..claim
        }
    }
}
