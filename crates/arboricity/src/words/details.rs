//! What can be said of an answer only beside its graph: the table of its groups, its pieces, and its loads.

use std::collections::BTreeMap;

use super::{count, listing, printable};
use crate::model::graph::mask;
use crate::model::{Answer, Counted, Goal, Graph, Group, Shape, Size};
use crate::structures::{UnionFind, gcd};

/// The members that are named of each side of a group.
const NAMED: usize = 3;
/// The most lines of a histogram, and the most marks in one.
const BARS: u32 = 10;
const BAR: usize = 30;

/// What the user calls the vertices of a graph.
#[derive(Clone, Copy)]
pub struct Naming<'a> {
    /// The label of a vertex.
    pub label: &'a dyn Fn(u32) -> String,
    /// The names of the first and the second ends, if the graph has two modes.
    pub sides: Option<[&'a str; 2]>,
}

/// A number with up to five digits, or with all of its whole part.
fn decimal(value: f64) -> String {
    let rounded = format!("{value:.4e}").parse().unwrap_or(value);
    (if value < 1e5 { rounded } else { value.round() }).to_string()
}

impl Answer {
    /// How many connected pieces a densest set of edges has.
    pub fn pieces(&self, graph: &Graph) -> Option<usize> {
        let is_dense = matches!(self.question.goal, Goal::Densest | Goal::DenseSet);
        let set = Some(self.solution.numbers())
            .filter(|_| is_dense && self.question.counted != Counted::Sets)?;
        // The pieces of a densest set are all as dense as it is, so its counts have a common factor if there are several.
        let is_plain = self.question.goal == Goal::Densest && !self.question.has_weights();
        let is_reduced = |size: Size| gcd(size.edges, size.vertices) == 1;
        if is_plain && self.bounds.is_optimal() && self.bounds.witness.is_some_and(is_reduced) {
            return Some(1);
        }
        let (inside, mut pieces) = (mask(set.iter().copied(), graph.vertex_count()), set.len());
        let mut components = UnionFind::new(graph.vertex_count());
        for &[u, v] in graph
            .edges()
            .iter()
            .filter(|&&[u, v]| inside[u as usize] & inside[v as usize])
        {
            pieces -= usize::from(components.union(u, v));
            if pieces == 1 {
                break;
            }
        }
        Some(pieces)
    }

    /// For an assignment, each load that a machine has, ascending, with how many have it.
    pub fn histogram(&self, graph: &Graph) -> Option<Vec<(u32, usize)>> {
        let (Goal::Assignment, Shape::Owners(owners)) = (self.question.goal, &self.solution) else {
            return None;
        };
        let mut counts = BTreeMap::new();
        for (load, _) in owners
            .indegrees(graph)
            .into_iter()
            .zip(graph.first_side().ok()?)
            .filter(|own| !own.1)
        {
            *counts.entry(load).or_default() += 1;
        }
        Some(counts.into_iter().collect())
    }

    /// The `names` of two modes. A graph that was discounted has two, whether they have names or not.
    pub fn sides<'a>(&self, names: Option<[&'a str; 2]>) -> Option<[&'a str; 2]> {
        let is_discounted = self.question.grouping.is_discounted;
        names.or(is_discounted.then_some(["left", "right"]))
    }

    /// A header, and a row for each group. The last cell has a few members.
    pub fn group_table(&self, graph: &Graph, naming: Naming) -> Vec<Vec<String>> {
        let Shape::Groups(groups) = &self.solution else {
            return Vec::new();
        };
        let (counted, has_weights) = (self.question.counted, self.question.has_weights());
        let sides = self
            .sides(naming.sides)
            .filter(|_| counted != Counted::Sets)
            .zip(graph.first_side().ok());
        let names = sides.as_ref().map_or(&["vertices"][..], |(names, _)| names);
        let plural = format!("{}s", counted.noun());
        let figures = [
            Some(&*plural),
            has_weights.then_some("weight"),
            Some("density"),
            Some("members"),
        ];
        let header = ["group"]
            .iter()
            .chain(names)
            .copied()
            .chain(figures.into_iter().flatten());
        let row = |(number, group): (usize, &Group)| {
            let is_first = |v: &u32| {
                sides
                    .as_ref()
                    .is_none_or(|(_, is_first)| is_first[*v as usize])
            };
            let parts: [Vec<u32>; 2] = group.vertices.iter().partition(|v| is_first(v)).into();
            let parts = &parts[..names.len()];
            let named = |part: &Vec<u32>| {
                let labels = part
                    .iter()
                    .take(NAMED)
                    .map(|&v| printable(&(naming.label)(v)));
                Vec::from_iter(labels.chain((part.len() > NAMED).then(|| "…".into()))).join(", ")
            };
            let counts = [number]
                .into_iter()
                .chain(parts.iter().map(Vec::len))
                .chain([group.counted]);
            let amounts = has_weights
                .then_some(group.weight)
                .into_iter()
                .chain([group.value]);
            let cells = counts
                .map(|own| own.to_string())
                .chain(amounts.map(|own| decimal(own.to_f64())));
            cells
                .chain([Vec::from_iter(parts.iter().map(named)).join("; ")])
                .collect()
        };
        [header.map(printable).collect()]
            .into_iter()
            .chain(groups.iter().enumerate().map(row))
            .collect()
    }

    /// The answer as it displays, with those details after its first line.
    pub fn summary(&self, graph: &Graph, naming: Naming) -> String {
        let text = self.to_string();
        let mut lines = Vec::from_iter(text.lines().map(String::from));
        let names = |set: &[u32]| listing(set.iter().map(|&v| printable(&(naming.label)(v))));
        if self.is_overfull() {
            lines[0] += &format!(": {}", names(self.solution.numbers()));
        }
        let table = self.group_table(graph, naming);
        let widths = Vec::from_iter(
            (0..table.first().map_or(0, Vec::len))
                .map(|at| table.iter().map(|row| row[at].chars().count()).max()),
        );
        let line = |row: &Vec<String>| {
            let figures = row[..row.len() - 1]
                .iter()
                .zip(&widths)
                .map(|(cell, width)| format!("{cell:>0$}  ", width.unwrap_or(0)));
            String::from_iter(figures) + &row[row.len() - 1]
        };
        let mut details = Vec::from_iter(table.iter().map(line).take_while(|_| table.len() > 1));
        if let Some(pieces @ 2..) = self.pieces(graph) {
            let advice = if self.question.grouping.seeds.is_empty() {
                "; --top lists them as groups"
            } else {
                ""
            };
            details.push(format!(
                "The set has {pieces} pieces with no edge between them{advice}."
            ));
        }
        if let Some([_, second]) = self.sides(naming.sides) {
            let (grouping, second) = (&self.question.grouping, printable(second));
            details.extend(grouping.is_discounted.then(|| {
                format!(
                    "Discount: the more edges a vertex in '{second}' has, the less each weighs."
                )
            }));
            let is_near = !grouping.seeds.is_empty() && grouping.hops == 1;
            let advice =
                "One step reaches only the other side; --hops 2 reaches a seed's own side too.";
            details.extend(is_near.then(|| advice.into()));
        }
        if let Some(histogram @ [(least, _), ..]) = self.histogram(graph).as_deref() {
            lines[0] += &format!(" (the smallest is {least})");
            details.extend(bars(histogram));
        }
        let edge = |at: usize| {
            graph.edges()[at]
                .map(|v| printable(&(naming.label)(v)))
                .join(" -- ")
        };
        details.extend(self.tight_sets(edge));
        lines.splice(1..1, details);
        lines.join("\n")
    }
}

/// A line for each range of loads that some machines have.
fn bars(histogram: &[(u32, usize)]) -> Vec<String> {
    let (least, most) = (histogram[0].0, histogram[histogram.len() - 1].0);
    let step = if histogram.len() <= BARS as usize {
        1
    } else {
        (most - least) / BARS + 1
    };
    let range = |own: &[(u32, usize)]| {
        let loads = match own {
            [first, .., last] => format!("{} to {}", first.0, last.0),
            _ => own[0].0.to_string(),
        };
        (loads, own.iter().map(|load| load.1).sum::<usize>())
    };
    let ranges = Vec::from_iter(
        histogram
            .chunk_by(|a, b| (a.0 - least) / step == (b.0 - least) / step)
            .map(range),
    );
    let width = ranges.iter().map(|own| own.0.len()).max().unwrap_or(0);
    let tallest = ranges.iter().map(|own| own.1).max().unwrap_or(1).max(BAR);
    let line = |(loads, machines): &(String, usize)| {
        format!(
            "  load {loads:>width$}  {} {}",
            "#".repeat((machines * BAR).div_ceil(tallest)),
            count(*machines, "machine")
        )
    };
    ranges.iter().map(line).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Control;
    use crate::questions::solve;
    use crate::tests::graphs::random_graph;

    #[test]
    fn pieces_are_what_a_search_counts() {
        let (mut rng, mut several) = (fastrand::Rng::with_seed(1), 0);
        for round in 0..600 {
            let graph = random_graph(&mut rng, 4 + round % 12, 9, round % 2 == 0);
            let answer = solve(&graph, Goal::Densest.into(), &Control::new()).unwrap();
            let (mut left, mut count) = (answer.solution.numbers().to_vec(), 0);
            while let Some(first) = left.pop() {
                let mut queue = vec![first];
                while let Some(u) = queue.pop() {
                    let meets = |v: &mut u32| {
                        let edges = graph.edges();
                        edges.contains(&[u, *v]) || edges.contains(&[*v, u])
                    };
                    queue.extend(left.extract_if(.., meets));
                }
                count += 1;
            }
            assert_eq!(answer.pieces(&graph), Some(count), "{:?}", graph.edges());
            several += usize::from(count > 1);
        }
        assert!(several > 10, "{several}");
    }
}
