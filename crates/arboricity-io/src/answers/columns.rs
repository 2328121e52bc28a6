//! An answer as further columns of the input's table, or as the attributes of a graph file.

use std::io::{self, Write};

use arboricity::{Goal, Shape};

use super::{INDEPENDENT, STOPPED, Writer, kept};
use crate::write::{AnswerColumn, Edges, Kind, Layout};

impl Writer<'_> {
    /// The pseudoforest of each edge, where that is wanted.
    pub(super) fn pseudoforests(&self) -> Option<Vec<u32>> {
        match &self.answer.solution {
            Shape::Owners(owners) if self.pseudoforests => {
                Some(owners.to_pseudoforests(self.graph).class_of().into())
            }
            _ => None,
        }
    }

    /// What the answer says of each edge.
    pub fn columns(&self) -> Vec<AnswerColumn> {
        let (graph, question) = (self.graph, &self.answer.question);
        let (goal, noun) = (question.goal, question.goal.noun());
        match &self.answer.solution {
            Shape::Classes(classes) => vec![(noun, Kind::Number, classes.clone())],
            Shape::Owners(_) if goal == Goal::Assignment => {
                // For each copy, the machine of each edge's job.
                let (copies, mut rows) = (
                    question.k.unwrap_or(1) as usize,
                    Vec::from_iter(self.answer.assigned(graph)),
                );
                rows.sort_by_key(|&[job, _]| job);
                let machines = |copy: usize| {
                    graph
                        .edges()
                        .iter()
                        .map(|&[job, _]| rows[job as usize * copies + copy][1])
                        .collect()
                };
                let all = (0..copies).take_while(|_| !rows.is_empty());
                all.map(|copy| (noun, Kind::Label, machines(copy)))
                    .collect()
            }
            Shape::Owners(owners) => {
                let kind = if goal == Goal::Capacities && !graph.is_simple() {
                    Kind::EndOrLoop
                } else {
                    Kind::End
                };
                let classes = self
                    .pseudoforests()
                    .map(|all| (Goal::Pseudoforests.noun(), Kind::Number, all));
                let owners = owners.arcs(graph).map(|[_, owner]| owner).collect();
                [(noun, kind, owners)].into_iter().chain(classes).collect()
            }
            Shape::Components(own) => {
                let flags = own.independent.iter().map(|&flag| flag.into()).collect();
                vec![
                    (INDEPENDENT, Kind::Number, flags),
                    (noun, Kind::Number, own.of_edge.clone()),
                ]
            }
            other => {
                let is_stopped = goal == Goal::Layers && self.answer.stopped;
                let stop = is_stopped.then(|| (STOPPED, Kind::Number, vec![1; graph.edge_count()]));
                let own = (noun, Kind::Number, kept::of_edges(graph, question, other));
                [own].into_iter().chain(stop).collect()
            }
        }
    }

    /// A graph file with the answer on its vertices. Its edges have what a table's rows would; of an assignment it has those that are chosen.
    pub(super) fn on_vertices(
        &self,
        layout: Layout,
        out: &mut (dyn Write + Send),
    ) -> io::Result<()> {
        let (graph, answer, labels) = (self.graph, self.answer, self.labels.prefixed());
        let (noun, first) = (
            answer.question.goal.noun(),
            self.labels.first_member() as usize,
        );
        let (mut values, mut densities) = (vec![Shape::UNUSED; graph.vertex_count()], None);
        match &answer.solution {
            Shape::Owners(owners) => {
                values[first..].copy_from_slice(&owners.indegrees(graph)[first..]);
                let rows = Vec::from_iter(answer.assigned(graph));
                let table = Edges::new(&rows, &labels).directed(true);
                return table
                    .with_vertices(("load", &values), None)
                    .write(layout, true, out);
            }
            Shape::Layers(layer_of, all) => {
                let density =
                    |&layer: &u32| all.get(layer as usize).map_or(f64::NAN, |own| own.to_f64());
                (values, densities) = (
                    layer_of.clone(),
                    Some(Vec::from_iter(layer_of.iter().map(density))),
                );
            }
            Shape::Order(order, degrees) => order
                .iter()
                .zip(degrees)
                .for_each(|(&v, &degree)| values[v as usize] = degree),
            Shape::Set(set) => {
                values[first..].fill(0);
                set.iter().for_each(|&v| values[v as usize] = 1);
            }
            groups => {
                for (number, set) in groups.sets().into_iter().enumerate().rev() {
                    set.iter().for_each(|&v| values[v as usize] = number as u32);
                }
            }
        }
        let columns = match answer.question.goal {
            Goal::Peeling => Vec::new(),
            _ => self.columns(),
        };
        let table = Edges::new(graph.edges(), &labels)
            .multi(!graph.is_simple())
            .with_weights(self.weights);
        let table = columns
            .iter()
            .fold(table, |table, own| table.with_partial_column(own.0, &own.2));
        let reals = densities.as_deref().map(|all| ("density", all));
        table
            .with_vertices((noun, &values), reals)
            .write(layout, true, out)
    }
}
