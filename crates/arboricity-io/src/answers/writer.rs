//! The tables of an answer.

use std::io::{self, Write};
use std::path::Path;

use arboricity::{Answer, Form, Fraction, Goal, Graph, Orientation, Shape};

use super::{ASSIGNED, GRAPH, SIDED, STOPPED, columns, sheets};
use crate::graph::labels::SIDES;
use crate::write::{Annotated, Edges, Labelled, Layout, refusal};
use crate::{Labels, ReadOptions, Rows};

/// A file of an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    /// The solution, or in a zip file the whole answer.
    Result,
    /// A list of vertices with no header: the proof, or else the solution.
    Witness,
    /// The shares.
    Certificate,
}

impl Part {
    /// The layout of this part of an answer to `goal` at `path`: the `stated` one, or that of the name.
    pub fn layout(self, goal: Goal, path: &Path, stated: Option<Layout>) -> io::Result<Layout> {
        match (self, Layout::choose(path, stated)) {
            (_, Ok(layout @ (Layout::Tsv | Layout::Csv))) => Ok(layout),
            (Self::Witness, _) => Err(refusal("a witness is written as .txt, .tsv or .csv")),
            (Self::Certificate, _) if goal.proof() == Some(Form::Sheets) => {
                Err(refusal("this certificate is written as .tsv or .csv"))
            }
            (Self::Certificate, Ok(Layout::Zip)) => Err(refusal(
                "a zip file holds the whole answer; name it as the result",
            )),
            (_, layout) => layout,
        }
    }
}

/// Whether a table gets a header, has one already, or is a list without one.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Heading {
    New,
    Later,
    None,
}

/// An answer, and what its files need beside it.
#[derive(Clone, Copy)]
pub struct Writer<'a> {
    /// The answer.
    pub answer: &'a Answer,
    /// Its graph.
    pub graph: &'a Graph,
    /// The labels of that.
    pub labels: &'a Labels,
    /// The names of its two modes, if it has those.
    pub sides: Option<[&'a str; 2]>,
    /// How the graph was read.
    pub reading: &'a ReadOptions,
    /// The input's table, if the result is to be that with a further column.
    pub rows: Option<&'a Rows>,
    /// The graph's place in a file of several, and whether a search in that file may be stopped.
    pub place: Option<(u32, bool)>,
    /// Where that is read by a column: its name, and its value for this graph. It stands in place of the number.
    pub key: Option<[&'a str; 2]>,
    /// The weights that the edges of a graph file get.
    pub weights: Option<&'a [f64]>,
    /// Whether an orientation also gets a column that splits it into pseudoforests.
    pub pseudoforests: bool,
}

impl Writer<'_> {
    /// Writes one `part`. Rows are added to a file that is not `is_new`.
    pub fn write(
        &self,
        part: Part,
        layout: Layout,
        is_new: bool,
        out: &mut (dyn Write + Send),
    ) -> io::Result<()> {
        let Answer {
            solution, proof, ..
        } = self.answer;
        let is_of_edges = matches!(
            solution.form(),
            Form::Classes | Form::Owners | Form::Components
        ) && self.answer.question.goal != Goal::Assignment;
        let heading = if is_new { Heading::New } else { Heading::Later };
        match (part, self.rows, proof) {
            (Part::Result, ..) if layout == Layout::Zip => self.archive(out),
            (Part::Result, Some(rows), _) => {
                Annotated::new(rows, self.labels, &self.columns()).write(layout, out)
            }
            (Part::Result, ..) if !is_of_edges && !layout.is_table() => {
                self.on_vertices(layout, out)
            }
            (Part::Result, ..) => self.shape(solution, layout, heading, out),
            (Part::Certificate, _, Some(proof)) => self.shape(proof, layout, heading, out),
            (_, _, Some(proof)) if !proof.form().is_certificate() && !self.answer.is_overfull() => {
                self.shape(proof, layout, Heading::None, out)
            }
            _ if solution.form() == Form::Set => self.shape(solution, layout, Heading::None, out),
            _ => Ok(()),
        }
    }

    /// The header that the result would have if the capacities could be met.
    pub fn header(&self, layout: Layout, out: &mut (dyn Write + Send)) -> io::Result<()> {
        let (graph, none) = (
            Graph::multi(0, Vec::new()).map_err(io::Error::other)?,
            Orientation::from_reversed(Vec::new()),
        );
        let answer = Answer {
            solution: Shape::Owners(none),
            ..self.answer.clone()
        };
        let empty = Writer {
            answer: &answer,
            graph: &graph,
            ..*self
        };
        empty.shape(&answer.solution, layout, Heading::New, out)
    }

    pub(super) fn shape(
        &self,
        shape: &Shape,
        layout: Layout,
        heading: Heading,
        out: &mut (dyn Write + Send),
    ) -> io::Result<()> {
        let (graph, question, names) = (self.graph, &self.answer.question, columns(shape.form()));
        let (has_header, number) = (
            heading == Heading::New,
            self.place.filter(|_| self.key.is_none()),
        );
        let numbers = |rows: usize| number.map(|(number, _)| vec![number; rows]);
        let mut edges = |table: Edges, rows| {
            let numbers = numbers(rows);
            let table = numbers
                .iter()
                .fold(table, |table, numbers| table.with_column(GRAPH, numbers));
            table
                .with_key(self.key)
                .multi(!graph.is_simple())
                .write(layout, has_header, out)
        };
        let of = |ends| Edges::new(ends, self.labels).with_weights(self.weights);
        let (all, wide) = (
            self.labels.first_member()..graph.vertex_count() as u32,
            |list: &[u32]| Vec::from_iter(list.iter().map(|&own| u64::from(own))),
        );
        let (vertices, values): (Vec<u32>, Vec<Vec<u64>>) = match shape {
            Shape::Classes(classes) if classes.contains(&Shape::UNUSED) => {
                let used = graph
                    .edges()
                    .iter()
                    .zip(classes)
                    .filter(|&(_, &class)| class != Shape::UNUSED);
                let weights = self.weights.map(|all| {
                    let used = all
                        .iter()
                        .zip(classes)
                        .filter(|own| *own.1 != Shape::UNUSED);
                    Vec::from_iter(used.map(|own| *own.0))
                });
                let (ends, classes): (Vec<[u32; 2]>, Vec<u32>) = used.unzip();
                return edges(
                    of(&ends)
                        .with_weights(weights.as_deref())
                        .with_column(question.goal.noun(), &classes),
                    ends.len(),
                );
            }
            Shape::Classes(classes) => {
                return edges(
                    of(graph.edges()).with_column(question.goal.noun(), classes),
                    classes.len(),
                );
            }
            Shape::Owners(_) if question.goal == Goal::Assignment => {
                let rows = Vec::from_iter(self.answer.assigned(graph));
                return Labelled::new(ASSIGNED, &rows, self.labels)
                    .with_key(self.key)
                    .write(layout, has_header, out);
            }
            Shape::Sheets(all) => {
                return sheets::write(
                    all,
                    question.counted,
                    self.labels,
                    (layout, has_header, self.key),
                    out,
                );
            }
            Shape::Groups(groups) => {
                let rows = (0..).zip(groups).flat_map(|(number, own)| {
                    own.vertices.iter().map(move |&vertex| (vertex, number))
                });
                let (vertices, numbers) = rows.unzip();
                (vertices, vec![numbers])
            }
            Shape::Owners(owners) => {
                let (arcs, classes) = (
                    Vec::from_iter(owners.arcs(graph).map(|arc| question.arc(arc))),
                    self.pseudoforests(),
                );
                let add =
                    |table, classes| Edges::with_column(table, Goal::Pseudoforests.noun(), classes);
                return edges(
                    classes
                        .as_deref()
                        .into_iter()
                        .fold(of(&arcs).directed(true), add),
                    arcs.len(),
                );
            }
            Shape::Components(own) => {
                let independent =
                    Vec::from_iter(own.independent.iter().map(|&flag| u32::from(flag)));
                let table = of(graph.edges()).with_column(names[0], &independent);
                return edges(
                    table.with_partial_column(names[1], &own.of_edge),
                    independent.len(),
                );
            }
            Shape::Shares(shares) => {
                let (first, second): (Vec<u64>, Vec<u64>) =
                    shares.iter().map(<(u64, u64)>::from).unzip();
                let table = of(graph.edges()).with_wide_column(names[0], &first);
                return edges(table.with_wide_column(names[1], &second), first.len());
            }
            Shape::Set(set) => (set.clone(), Vec::new()),
            Shape::Order(order, degrees) => (order.clone(), vec![wide(degrees)]),
            Shape::Partition(part_of) => (all.collect(), vec![wide(part_of)]),
            Shape::Clumps(rows) => {
                let (vertices, numbers) = rows
                    .iter()
                    .map(|&[vertex, number]| (vertex, u64::from(number)))
                    .unzip();
                (vertices, vec![numbers])
            }
            Shape::Layers(layer_of, densities) => {
                let layer_of = &layer_of[all.start as usize..];
                let fractions: Option<Vec<Fraction>> =
                    densities.iter().map(|own| own.to_fraction()).collect();
                let words = "the densities do not fit fractions of 63 bits; scale the weights to be nearer to 1";
                let fractions = fractions.ok_or_else(|| refusal(words))?;
                let term = |of: fn(Fraction) -> u64| {
                    layer_of
                        .iter()
                        .map(|&layer| of(fractions[layer as usize]))
                        .collect()
                };
                let mut values = vec![
                    wide(layer_of),
                    term(Fraction::numerator),
                    term(Fraction::denominator),
                ];
                // Several graphs share one header, which is written before it is known whether one will be stopped.
                if self
                    .place
                    .map_or(self.answer.stopped, |(_, may_stop)| may_stop)
                {
                    values.push(vec![self.answer.stopped.into(); layer_of.len()]);
                }
                (all.collect(), values)
            }
        };
        let (named, numbers) = (
            names.iter().chain([&STOPPED]).zip(&values),
            numbers(vertices.len()),
        );
        let list = named.fold(
            Labelled::vertices(&vertices, self.labels),
            |list, (name, values)| list.with_wide_column(name, values),
        );
        let list = match self
            .sides
            .and_then(|names| Some((names, graph.first_side().ok()?)))
            .filter(|_| heading != Heading::None && number.is_none())
        {
            Some((names, is_first)) => {
                let written = |vertex| self.labels.get(vertex);
                let has_prefix = (0..graph.vertex_count() as u32)
                    .all(|v| SIDES.iter().any(|side| written(v).starts_with(side)));
                let is_second = |v: u32| {
                    if has_prefix {
                        written(v).starts_with(SIDES[1])
                    } else {
                        !is_first[v as usize]
                    }
                };
                let id =
                    |vertex| written(vertex)[SIDES[0].len() * usize::from(has_prefix)..].to_owned();
                list.with_text(SIDED[0], |vertex| {
                    names[usize::from(is_second(vertex))].into()
                })
                .with_text(SIDED[1], id)
            }
            None => list,
        };
        let list = numbers
            .iter()
            .fold(list, |list, numbers| list.with_column(GRAPH, numbers));
        list.with_key(self.key).write(layout, has_header, out)
    }
}
