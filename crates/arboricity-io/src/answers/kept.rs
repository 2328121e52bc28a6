//! The input's own table, with the answer as a further column. It has the input's loops and repeats too, so it is read
//! back as the input was, and each edge's answer is taken once.

use std::ops::Range;

use arboricity::{Form, Goal, Graph, Group, Question, Shape, verify};

use super::{STOPPED, Saved, Table, migrate};
use crate::graph::labels::SIDES;
use crate::write::unguard;
use crate::{Format, Loaded, Purpose, ReadOptions};

/// The `name` of a column without the number that it has if the input had taken it.
fn stem(name: &str) -> &str {
    let numbered = name
        .rsplit_once('_')
        .filter(|(_, number)| number.parse::<u32>().is_ok());
    numbered.map_or(name, |(stem, _)| stem)
}

/// Whether a `header` ends in a column of layers, and one that says whether their search was stopped.
pub fn ends_in_stop(header: &[String]) -> bool {
    matches!(header, [_, _, .., answer, last] if answer_column(answer) == Some(Goal::Layers) && stem(last) == STOPPED)
}

/// The goal whose answer is in a column of this `name`.
pub fn answer_column(name: &str) -> Option<Goal> {
    use Goal::{
        Assignment, Densest, Forests, Groups, Layers, Orientation, Pseudoforests, Sparse, Trees,
    };
    let goals = [
        Forests,
        Pseudoforests,
        Trees,
        Orientation,
        Densest,
        Layers,
        Groups,
        Sparse,
        Assignment,
    ];
    goals.into_iter().find(|goal| goal.noun() == stem(name))
}

/// What a table shows for each edge of a `solution` that is about vertices: the first group that holds it, whether the set does, or the
/// last layer among its vertices, whose density counts it.
pub(super) fn of_edges(graph: &Graph, question: &Question, solution: &Shape) -> Vec<u32> {
    let holders = || Group::of_edges(&solution.sets(), graph, question.counted);
    match solution {
        Shape::Groups(_) => holders(),
        Shape::Set(_) => holders()
            .into_iter()
            .map(|group| u32::from(group == 0))
            .collect(),
        _ => {
            let (mut last, edges) = (solution.numbers().to_vec(), graph.edges().iter());
            let of_sets = Vec::from_iter(
                edges
                    .clone()
                    .filter(|ends| last[ends[0] as usize] == Shape::UNUSED),
            );
            of_sets.iter().for_each(|ends| last[ends[0] as usize] = 0);
            of_sets.iter().for_each(|&&[set, v]| {
                last[set as usize] = last[set as usize].max(last[v as usize])
            });
            edges
                .map(|&[u, v]| last[u as usize].max(last[v as usize]))
                .collect()
        }
    }
}

/// The inverse of [`of_edges`]. Each vertex of a layer has an edge that is counted there, unless it has none at all.
pub(super) fn of_vertices(
    form: Form,
    graph: &Graph,
    question: &Question,
    shown: &[u32],
    name: &dyn Fn(u32) -> String,
) -> Result<Shape, String> {
    let edges = || graph.edges().iter().zip(shown);
    let seeds = &question.grouping.seeds;
    let solution = if form == Form::Groups {
        let held = edges().filter(|&(_, &group)| group != Shape::UNUSED);
        let mut rows = Vec::from_iter(held.flat_map(|(ends, &group)| ends.map(|end| [end, group])));
        let count = rows
            .iter()
            .map(|row| row[1].saturating_add(1))
            .max()
            .unwrap_or(0)
            .min(rows.len() as u32);
        rows.extend((0..count).flat_map(|group| seeds.iter().map(move |&seed| [seed, group])));
        rows.sort_unstable();
        rows.dedup();
        super::table::groups(rows.into_iter())?
    } else if form == Form::Set {
        Shape::Set(
            edges()
                .filter(|&(_, &flag)| flag == 1)
                .flat_map(|(&ends, _)| ends)
                .chain(seeds.iter().copied())
                .collect(),
        )
    } else {
        let mut layer_of = vec![u32::MAX; graph.vertex_count()];
        for (ends, &layer) in edges() {
            ends.iter()
                .for_each(|&end| layer_of[end as usize] = layer_of[end as usize].min(layer));
        }
        // Vertices without edges have the density 0, and so share a last layer that has no weight.
        let has_weight =
            |&edge: &usize| question.weights.as_ref().is_none_or(|all| all[edge] > 0.0);
        let without = (0..shown.len())
            .filter(has_weight)
            .map(|edge| shown[edge].saturating_add(1))
            .max();
        for layer in layer_of.iter_mut().filter(|layer| **layer == u32::MAX) {
            *layer = without.unwrap_or(0);
        }
        let densities =
            verify::densities(graph, question, &layer_of).map_err(|why| why.describe(name))?;
        Shape::Layers(layer_of, densities)
    };
    match edges()
        .zip(of_edges(graph, question, &solution))
        .find(|((_, shown), found)| *shown != found)
    {
        Some(((&[u, v], _), found)) => Err(format!(
            "the other rows give the edge {} -- {} the value {found}",
            name(u),
            name(v)
        )),
        None => Ok(solution),
    }
}

impl Saved {
    /// What the `column` says, if the file has the rows of `input`, which was read with these `options`.
    pub fn kept(
        &self,
        input: &Loaded,
        options: &ReadOptions,
        question: &Question,
        column: usize,
    ) -> Option<Table> {
        let read = |column| self.kept_column(input, options, question, column);
        let (goal, header) = (question.goal, self.header().ok()?);
        let (first, further) = match goal.solution() {
            _ if goal == Goal::Assignment => {
                let machines =
                    (column + 1).checked_sub(question.k.unwrap_or(1) as usize)?..column + 1;
                let are_machines = |name: &String| stem(name) == goal.noun();
                return (header[machines.clone()].iter().all(are_machines))
                    .then(|| self.kept_jobs(input, machines).ok())?;
            }
            Form::Components => (column - 1, goal.noun()),
            Form::Layers if ends_in_stop(&header) => (column, STOPPED),
            _ => return read(column),
        };
        let (mut table, numbers) = (read(first)?, read(first + 1)?.classes?);
        let numbers = numbers.into_iter().map(u64::from).collect();
        table.columns.push((further, numbers));
        Some(table)
    }

    /// The job of each row, with each of its `machines`. Rows that say the same count once.
    fn kept_jobs(&self, input: &Loaded, machines: Range<usize>) -> crate::Result<Table> {
        let (labels, mut table, mut number) = (&input.labels, Table::default(), None);
        let mut rows = Vec::new();
        self.for_each_cells(machines.end, labels, |cells| {
            let Some(row) = number.replace(number.map_or(0, |row| row + 1)) else {
                return Ok(());
            };
            let job = match input.settled.job_column {
                Some(column) => table.cell(&cells, column, labels, true),
                None if row < labels.first_member() => row,
                None => table.unknown_vertex(labels, &row.to_string()),
            };
            let machine = |column| [job, table.cell(&cells, column, labels, false)];
            rows.push(Vec::from_iter(machines.clone().map(machine)));
            Ok(())
        })?;
        rows.sort_unstable();
        rows.dedup();
        table.rows = rows.concat();
        Ok(table)
    }

    fn kept_column(
        &self,
        input: &Loaded,
        options: &ReadOptions,
        question: &Question,
        column: usize,
    ) -> Option<Table> {
        let (columns, has_sides) = (input.columns.as_ref(), input.labels.second_side().is_some());
        let ends = columns
            .map(|columns| columns.ends.clone())
            .or(options.columns.clone());
        let marks = input
            .settled
            .missing
            .iter()
            .flat_map(|mark| [mark.clone(), format!("'{mark}")]);
        let tells_copies = !input.graph.is_simple() && question.weights.is_some();
        let options = ReadOptions {
            columns: ends.or(Some(["1", "2"].map(String::from))),
            weight: columns
                .and_then(|own| own.weight.clone())
                .filter(|_| options.multiplicity.is_none()),
            purpose: if tells_copies || options.filters() {
                options.purpose
            } else {
                Purpose::Filter
            },
            missing: Some(marks.collect())
                .filter(|_| !input.settled.missing.is_empty())
                .or(options.missing.clone()),
            bipartite: has_sides,
            one_mode: !has_sides,
            header: Some(true),
            keep_columns: true,
            format: None,
            encoding: None,
            member: None,
            sheet: None,
            graph: None,
            by: None,
            bytes_read: None,
            ..options.clone()
        };
        let own = self.graphs(&options).ok()?.only().ok()?;
        let size = |graph: &Graph| {
            (
                graph.edge_count(),
                graph.loops_dropped(),
                graph.duplicates_merged(),
            )
        };
        let rows = own
            .rows
            .filter(|_| size(&own.graph) == size(&input.graph))?;

        let written =
            Vec::from_iter((0..own.labels.len() as u32).map(|vertex| own.labels.get(vertex)));
        let prefix = if has_sides { SIDES[0].len() } else { 0 };
        let is_guarded = own.format == Format::Csv
            || own.format != Format::Parquet
                && migrate::are_guarded(written.iter().map(|label| &label[prefix..]));
        let bare = |cell: &str| String::from_utf8_lossy(unguard(cell.as_bytes())).into_owned();
        let mut table = Table::default();
        let vertex_of = Vec::from_iter(written.iter().map(|label| {
            let without = is_guarded.then(|| label[..prefix].to_owned() + &bare(&label[prefix..]));
            let known = without.and_then(|label| input.labels.find(&label));
            known.unwrap_or_else(|| table.vertex(&input.labels, label))
        }));
        let [is_arcs, has_all_rows] =
            [Form::Owners, Form::Components].map(|form| question.goal.solution() == form);
        let (mut first, mut classes, mut weights) =
            (vec![None; own.graph.edge_count()], Vec::new(), Vec::new());
        let take = |pair: [u32; 2], edge: u32, [source, target, cell]: [&str; 3]| {
            let Some(first) = first.get_mut(edge as usize) else {
                return Some(());
            };
            let [u, v] = pair.map(|end| vertex_of[end as usize]);
            let names = |side: &str, end| match cell.strip_prefix(side).filter(|_| has_sides) {
                Some(label) => label == end || label == bare(end),
                None => !has_sides && cell == end,
            };
            let (ends, class) = match is_arcs {
                true if names(SIDES[1], target) => (question.arc([u, v]), Some(v)),
                true if names(SIDES[0], source) => (question.arc([v, u]), Some(u)),
                true => return None,
                false if cell.is_empty() => ([u, v], has_all_rows.then_some(Shape::UNUSED)),
                false => ([u, v], Some(cell.parse().ok()?)),
            };
            let earlier = first.replace(class);
            if earlier.is_some_and(|earlier: Option<u32>| earlier.is_some() != class.is_some()) {
                return None;
            }
            // A repeat with another answer stays in, for the checker to reject.
            if let Some(class) = class.filter(|_| earlier != Some(class)) {
                table.rows.push(ends);
                classes.push(class);
                weights.extend(own.weights.as_ref().map(|all| all[edge as usize]));
            }
            Some(())
        };
        let [source, target] = rows.ends();
        let taken = rows.map([source, target, column], take).ok()?;
        (table.classes, table.weights) = (Some(classes), tells_copies.then_some(weights));
        taken.iter().all(Option::is_some).then_some(table)
    }
}
