//! The rows of a saved solution or proof, and the shape that they give.

use std::borrow::Cow;

use arboricity::verify::{self, Rejection, rows};
use arboricity::words::printable;
use arboricity::{Density, Form, Goal, Graph, Group, Question, Shape};

use super::{GRAPH, STOPPED, columns};
use crate::{Format, Labels};

/// Rows, with their direction, order and repeats.
#[derive(Clone, Debug, Default)]
pub struct Table {
    /// The source and the target of each row, or its vertex twice.
    pub rows: Vec<[u32; 2]>,
    /// Whether the rows are the graph's edges in their order, and left out of `rows`.
    pub is_in_order: bool,
    /// Labels that the graph does not have. In `rows`, entry `i` is the vertex `labels.len() + i`.
    pub unknown: Vec<String>,
    /// The class of each row for an edge, if the file has any.
    pub classes: Option<Vec<u32>>,
    /// What the file calls them. It is `None` for a column that was taken for being the only further one.
    pub title: Option<String>,
    /// The further columns or attributes, by name or else by their position from 1.
    pub others: Vec<String>,
    /// The weight that each row states for its edge.
    pub weights: Option<Vec<f64>>,
    /// Whether it is a graph file whose edges have the attribute `weight`.
    pub is_weighted: bool,
    pub(super) format: Option<Format>,
    pub(super) columns: Vec<(&'static str, Vec<u64>)>,
}

impl Table {
    /// Whether there is no row.
    pub fn is_empty(&self) -> bool {
        self.rows.is_empty() && !self.is_in_order
    }

    /// Whether it is about several graphs.
    pub fn is_numbered(&self) -> bool {
        self.others.iter().any(|name| name == GRAPH)
            || self.columns.iter().any(|own| own.0 == GRAPH)
    }

    /// Whether it says that its search was stopped.
    pub fn was_stopped(&self) -> bool {
        self.column(STOPPED).iter().any(|&flag| flag != 0)
    }

    /// The column of this `name`, if it was read.
    pub fn column(&self, name: &str) -> &[u64] {
        let found = self.columns.iter().find(|own| own.0 == name);
        found.map_or(&[], |(_, values)| values)
    }

    /// The vertex with this label, or a new number beyond the graph.
    pub(super) fn vertex(&mut self, labels: &Labels, label: &str) -> u32 {
        labels
            .find(label)
            .unwrap_or_else(|| self.unknown_vertex(labels, label))
    }

    pub(super) fn unknown_vertex(&mut self, labels: &Labels, label: &str) -> u32 {
        self.unknown.push(label.to_owned());
        (labels.len() + self.unknown.len() - 1) as u32
    }

    pub(super) fn label<'a>(&'a self, labels: &'a Labels, vertex: u32) -> Cow<'a, str> {
        match (vertex as usize).checked_sub(labels.len()) {
            Some(at) => self.unknown[at].as_str().into(),
            None => labels.get(vertex),
        }
    }

    /// The rows at these `places` of a table that was read without a graph, for the one with these `labels`.
    pub fn part(&self, places: &[usize], labels: &Labels) -> Self {
        fn pick<T: Copy>(all: &[T], places: &[usize]) -> Vec<T> {
            places.iter().map(|&row| all[row]).collect()
        }
        let mut part = Self {
            classes: self.classes.as_ref().map(|all| pick(all, places)),
            weights: self.weights.as_ref().map(|all| pick(all, places)),
            columns: self
                .columns
                .iter()
                .map(|(name, all)| (*name, pick(all, places)))
                .collect(),
            ..Self::default()
        };
        for &row in places {
            let ends = self.rows[row].map(|end| part.vertex(labels, &self.unknown[end as usize]));
            part.rows.push(ends);
        }
        part
    }

    /// The solution or the proof of this `form` that the rows give, or else why they give none.
    pub fn shape(
        mut self,
        form: Form,
        (graph, labels): (&Graph, &Labels),
        question: &Question,
    ) -> Result<Shape, String> {
        let classes = self.classes.take();
        let name = |vertex| printable(&self.label(labels, vertex));
        let said = |why: Rejection| why.describe(name);
        let rows = if self.is_in_order {
            graph.edges()
        } else {
            &self.rows
        };
        let (weights, names) = (self.weights.as_deref(), columns(form));
        let vertices = || rows.iter().map(|&[vertex, _]| vertex);
        let narrow = |&number: &u64| u32::try_from(number).unwrap_or(u32::MAX);
        let numbers = || self.column(names[0]).iter().map(narrow);
        let numbered = || vertices().zip(numbers()).map(<[u32; 2]>::from);
        let is_list = classes.is_none()
            && matches!(
                form,
                Form::Set | Form::Clumps | Form::Order | Form::Groups | Form::Sheets
            );
        if let Some(label) = self.unknown.first().filter(|_| is_list) {
            return Err(format!(
                "the vertex {} is not in the graph",
                printable(label)
            ));
        }
        Ok(match (form, classes) {
            (Form::Owners, _) if question.goal == Goal::Assignment => {
                rows::chosen(graph, rows).map_err(said)?
            }
            (Form::Sheets, _) => Shape::Sheets(self.sheets()),
            (Form::Owners, _) => rows::owners(graph, question, rows, weights).map_err(said)?,
            (Form::Classes, classes) => {
                rows::classes(graph, question, rows, classes.unwrap_or_default(), weights)
                    .map_err(said)?
            }
            (Form::Components, flags) => {
                let numbers = Vec::from_iter(self.column(names[1]).iter().map(narrow));
                rows::components(
                    graph,
                    question,
                    rows,
                    [&flags.unwrap_or_default(), &numbers],
                    weights,
                )
                .map_err(said)?
            }
            (Form::Shares, _) => {
                let pairs = self.column(names[0]).iter().zip(self.column(names[1]));
                let pairs = Vec::from_iter(pairs.map(|(&first, &second)| [first, second]));
                rows::shares(graph, question, rows, &pairs).map_err(said)?
            }
            (_, Some(classes)) => {
                let of_edges = rows::classes(graph, &Question::default(), rows, classes, None)
                    .map_err(said)?;
                super::kept::of_vertices(form, graph, question, of_edges.numbers(), &name)?
            }
            (Form::Set, _) => Shape::Set(vertices().collect()),
            (Form::Groups, _) => groups(numbered())?,
            (Form::Order, _) => Shape::Order(vertices().collect(), numbers().collect()),
            (Form::Clumps, _) => Shape::Clumps(numbered().collect()),
            (Form::Partition, _) => Shape::Partition(
                rows::per_vertex(graph, numbered(), "part of the witness").map_err(said)?,
            ),
            (Form::Layers, _) => {
                let sets = (0..labels.first_member()).map(|set| [set, Shape::UNUSED]);
                let layer_of =
                    rows::per_vertex(graph, sets.chain(numbered()), "layer").map_err(said)?;
                let densities = verify::densities(graph, question, &layer_of).map_err(said)?;
                let stated = self.column(names[1]).iter().zip(self.column(names[2]));
                for ([vertex, layer], (&numerator, &denominator)) in numbered().zip(stated) {
                    let found = densities[layer as usize];
                    if denominator == 0 || Density::new(numerator, denominator, 0) != found {
                        let (vertex, given) = (name(vertex), format!("{numerator}/{denominator}"));
                        return Err(format!(
                            "the density of vertex {vertex} is given as {given}, but its layer has {found}"
                        ));
                    }
                }
                Shape::Layers(layer_of, densities)
            }
        })
    }
}

/// The groups of these `rows`, each of which is a vertex and the number of a group.
pub(super) fn groups(rows: impl Iterator<Item = [u32; 2]>) -> Result<Shape, String> {
    let mut rows = Vec::from_iter(rows);
    rows.sort_unstable_by_key(|&[_, number]| number);
    let group = |(number, own): (u32, &[[u32; 2]])| match own[0][1] == number {
        true => Ok(Group::unmeasured(
            own.iter().map(|&[vertex, _]| vertex).collect(),
        )),
        false => Err(format!("group {number} is empty, and a later one is not")),
    };
    let all = (0..).zip(rows.chunk_by(|a, b| a[1] == b[1])).map(group);
    all.collect::<Result<_, _>>().map(Shape::Groups)
}
