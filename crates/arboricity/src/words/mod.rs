//! An answer in words: what was found goes by its goal, and why nothing is better by the form of its proof.

mod details;
mod sparsity;

use std::fmt;

use crate::model::{Amount, Answer, Bounds, Counted, Density, Form, Goal, Question, Shape, Size};

pub use details::Naming;

/// The overview of layers lists so many of the densest.
const LISTED: usize = 5;

/// "1 forest", "2 forests".
pub fn count(number: impl TryInto<u8> + Copy + fmt::Display, noun: &str) -> String {
    match (number.try_into(), noun) {
        (Ok(1), _) => format!("1 {noun}"),
        (_, "vertex") => format!("{number} vertices"),
        (_, "copy") => format!("{number} copies"),
        _ => format!("{number} {noun}s"),
    }
}

/// A label that is safe to print within a line.
pub fn printable(label: &str) -> String {
    match label.contains(char::is_control) {
        true => label.escape_debug().to_string(),
        false => label.to_owned(),
    }
}

/// The first few of `items`, with commas between them.
pub fn listing(items: impl ExactSizeIterator<Item = String>) -> String {
    const SHOWN: usize = 12;
    let rest = (items.len() > SHOWN).then(|| format!("and {} more", items.len() - SHOWN));
    items.take(SHOWN).chain(rest).collect::<Vec<_>>().join(", ")
}

/// "21/8 = 2.625", "22/7 ≈ 3.1429", "3", or for rounded weights a number with "about".
fn density(value: Density) -> String {
    let (exact, decimal) = match value.to_fraction() {
        _ if value.is_rounded() => return format!("about {:?}", value.to_f64()),
        Some(exact) => (exact, exact.to_f64()),
        None => return value.to_string(),
    };
    match exact.denominator() {
        1 => exact.numerator().to_string(),
        denominator if 10_000 % denominator == 0 => format!("{exact} = {decimal}"),
        _ if decimal < 0.01 => format!("{exact} ≈ {decimal:.4e}"),
        _ => format!("{exact} ≈ {decimal:.4}"),
    }
}

/// A sum of weights without the last digits, in which decimals show their rounding.
fn shown(sum: Amount) -> f64 {
    let (sum, rounded) = (sum.to_f64(), format!("{:.14e}", sum.to_f64()).parse().ok());
    rounded.filter(|_| sum.fract() != 0.0).unwrap_or(sum)
}

impl Size {
    /// "4 vertices span 6 edges".
    fn span(self) -> String {
        let [vertices, edges] = [count(self.vertices, "vertex"), count(self.edges, "edge")];
        format!("{vertices} span {edges}")
    }

    /// A clause that sets the edges of a set against its capacity.
    pub(crate) fn with_room(self, room: u64) -> String {
        match self.vertices {
            1 => format!(
                "1 vertex has {} and room for {room}",
                count(self.edges, "loop")
            ),
            _ => format!("{} and have room for {room}", self.span()),
        }
    }
}

/// "4 vertices, 6 edges".
impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{}, {}",
            count(self.vertices, "vertex"),
            count(self.edges, "edge")
        )
    }
}

impl Answer {
    /// What was found, as a heading such as "Arboricity: 3", and as a phrase such as "3 forests".
    pub fn finding(&self) -> [String; 2] {
        let (
            question,
            Bounds {
                value,
                bound,
                witness,
                is_optimal,
            },
        ) = (&self.question, self.bounds);
        let (goal, degree, size) = (
            question.goal,
            question.degree(),
            witness.unwrap_or_default(),
        );
        let (is_weighted, noun) = (question.has_weights(), question.counted.noun());
        let method = question
            .method
            .as_ref()
            .map(|name| format!(" (method {name})"));
        let method = method.unwrap_or_default();
        let trees = |number| count(number, "edge-disjoint spanning tree");
        let dense_set = |name: &str, unit: &str| {
            let at_least = if bound == Some(value) {
                ""
            } else {
                "at least "
            };
            let (value, size) = (
                density(value.density()),
                [count(size.vertices, "vertex"), count(size.edges, noun)].join(", "),
            );
            [
                format!("{name}: {at_least}{value} ({size})"),
                format!("a set with {value} {unit} ({size})"),
            ]
        };
        match goal {
            Goal::Forests | Goal::Pseudoforests => {
                let heading = match (goal, is_optimal) {
                    (Goal::Forests, true) => format!("Arboricity: {value}"),
                    (Goal::Forests, false) => format!("Forests: {value}{method}"),
                    (_, true) => format!("Pseudoarboricity: {value}"),
                    (_, false) => format!("Pseudoforests: {value}{method}"),
                };
                [heading, count(value.count(), goal.noun())]
            }
            Goal::Orientation | Goal::WeightedOrientation => {
                let (degree, remark) = match goal {
                    Goal::WeightedOrientation => (format!("weighted {degree}"), ""),
                    _ if is_optimal => (degree.into(), " (the pseudoarboricity)"),
                    _ => (degree.into(), &*method),
                };
                [
                    format!("Maximum {degree}: {value}{remark}"),
                    format!("an orientation with maximum {degree} {value}"),
                ]
            }
            Goal::Capacities => match self.is_feasible().flatten() {
                Some(false) => {
                    let reason = size.with_room(value.count().into());
                    [
                        format!("Infeasible: {reason}"),
                        format!("no orientation fits, since {reason}"),
                    ]
                }
                Some(true) => [
                    "Feasible: no vertex is above its capacity.",
                    "an orientation within the capacities",
                ]
                .map(String::from),
                None => [
                    "Undecided: the search was stopped with vertices above their capacity.",
                    "an orientation, which may exceed the capacities",
                ]
                .map(String::from),
            },
            Goal::Trees => [
                format!("Edge-disjoint spanning trees: {value}"),
                trees(value.count() as usize),
            ],
            Goal::HeaviestForests | Goal::CheapestTrees => {
                let sizes = self.solution.sizes();
                let edges = count(sizes.iter().map(|class| class.1).sum::<usize>(), "edge");
                let (title, classes) = match goal {
                    Goal::CheapestTrees => ("Least weight", trees(sizes.len())),
                    _ if is_weighted => ("Most weight", count(sizes.len(), "forest")),
                    _ => ("Most edges", count(sizes.len(), "forest")),
                };
                let weight = is_weighted.then(|| format!(" of weight {}", shown(value)));
                let phrase = format!("{classes} with {edges}{}", weight.unwrap_or_default());
                [
                    format!("{}: {phrase}", if is_optimal { title } else { "Found" }),
                    phrase,
                ]
            }
            Goal::Groups => {
                let groups = self.solution.sets().len();
                [format!("Groups: {groups}"), count(groups, "group")]
            }
            Goal::Assignment if self.is_overfull() => {
                let [machines, jobs] = [
                    count(size.vertices, "machine"),
                    count(size.edges, self.question.placed()),
                ];
                let (reason, lack) = (
                    format!("{jobs} can go only to {machines}, with room for {value}"),
                    size.edges - value.count() as usize,
                );
                [
                    format!(
                        "Infeasible: {reason}. Add room for {lack} there, or give those jobs another choice"
                    ),
                    format!("no assignment fits, since {reason}"),
                ]
            }
            Goal::Assignment => [
                format!("Largest load: {value}"),
                format!("an assignment with the largest load {value}"),
            ],
            Goal::DenseSet if question.counted == Counted::Triangles && !is_weighted => {
                dense_set("Maximum triangle density", "triangles per vertex")
            }
            Goal::Densest | Goal::DenseSet if is_weighted => {
                dense_set("Maximum weighted density", "of weight per vertex")
            }
            Goal::Densest | Goal::DenseSet => {
                dense_set("Maximum density", &format!("{noun}s per vertex"))
            }
            Goal::FractionalArboricity => {
                dense_set("Fractional arboricity", "edges per vertex less one")
            }
            Goal::Layers => {
                let (layers, first) = (self.solution.sizes().len(), density(value.density()));
                [
                    format!("Layers: {layers}"),
                    format!("{}, the first of density {first}", count(layers, "layer")),
                ]
            }
            Goal::Sparse | Goal::Rigid => {
                let words = |(own, counts)| self.of_sparsity(own, counts);
                self.components().map(words).unwrap_or_default()
            }
            Goal::Peeling => [
                format!("Degeneracy: {value}"),
                format!("an order in which no vertex has more than {value} later neighbours"),
            ],
        }
    }

    /// What the proof shows, a sentence each. There is none where nothing is proved.
    pub fn reasons(&self) -> Vec<String> {
        let (value, is_searched) = (
            self.bounds.value.density(),
            self.question.goal == Goal::FractionalArboricity,
        );
        let proof = match (self.question.goal.proof(), self.bounds.bound) {
            _ if self.question.goal == Goal::WeightedOrientation => Some(self.by_weight()),
            (Some(Form::Set), Some(bound)) if self.question.goal == Goal::Assignment => Some(self.by_machines(bound.count())),
            (Some(Form::Sheets), Some(bound)) => Some(self.by_sheets(bound.density())),
            (Some(Form::Set), Some(bound)) => Some(self.by_set(bound.count())),
            (Some(Form::Partition), Some(bound)) => Some(self.by_partition(bound.count())),
            (_, Some(bound)) if self.components().is_some() => Some(self.by_components(bound)),
            (Some(Form::Clumps), Some(bound)) => Some(self.by_clumps(bound)),
            (Some(Form::Shares), Some(bound)) => Some(self.by_shares(value, bound.density())),
            (_, None) if self.solution.form() == Form::Layers => {
                Some("Each has the density that is stated. That none splits further needs a certificate.".into())
            }
            (None, Some(_)) if self.bounds.is_optimal && is_searched => Some("Optimal: the search has ruled out every denser set.".into()),
            (None, Some(bound)) if is_searched => Some(format!("The optimum is at most {}.", density(bound.density()))),
            _ => None,
        };
        let limit = match (self.question.k, self.is_feasible()) {
            (Some(k), Some(Some(false))) if !self.is_overfull() => Some(format!(
                "Infeasible: there is no room for {}.",
                count(k, "tree")
            )),
            (_, Some(None)) if self.question.goal == Goal::Assignment => {
                Some("Undecided: a load may be above its capacity.".into())
            }
            (Some(_), Some(None)) => Some("Undecided: the search was stopped.".into()),
            _ => None,
        };
        let evenness = (self.question.is_egalitarian() && !self.is_overfull()).then_some(
            match (self.question.goal, self.stopped) {
                (Goal::Assignment, true) => "The loads may not yet be even.",
                (Goal::Assignment, false) => {
                    "Even: no chain of moves takes a job from a machine to one that has two fewer."
                }
                (_, true) => "Not yet egalitarian.",
                (_, false) => {
                    "Egalitarian: no path leads from a vertex to one that takes two fewer."
                }
            },
        );
        let rounding = value.is_rounded().then(|| {
            let unit = value.parts().1;
            format!("The weights were rounded to multiples of 1e{unit}. The bounds hold for the weights as given.")
        });
        [proof, limit, evenness.map(String::from), rounding]
            .into_iter()
            .flatten()
            .collect()
    }

    fn by_set(&self, lower: u32) -> String {
        let (value, size) = (
            self.bounds.value.count(),
            self.bounds.witness.unwrap_or_default(),
        );
        let reason = match (self.question.goal, size.vertices.saturating_sub(1)) {
            (Goal::Forests, most) => {
                format!("{}, and a forest holds at most {most} of them", size.span())
            }
            _ => format!("{}, so one of them must take {lower}", size.span()),
        };
        match value.saturating_sub(lower) {
            _ if value == 0 => "Optimal: there are no edges.".to_owned(),
            _ if lower == 0 => "Not proved optimal: the witness spans no edge.".to_owned(),
            0 => format!("Optimal: {reason}."),
            gap => format!("At most {gap} above the optimum, which is at least {lower}: {reason}."),
        }
    }

    fn by_machines(&self, lower: u32) -> String {
        let size = self.bounds.witness.unwrap_or_default();
        let [machines, jobs] = [
            count(size.vertices, "machine"),
            count(size.edges, self.question.placed()),
        ];
        let within = if self.question.has_capacities() {
            " within their capacities"
        } else {
            ""
        };
        let verdict = if self.bounds.is_optimal {
            "Optimal"
        } else {
            "A lower bound"
        };
        match size.edges {
            0 if self.bounds.is_optimal => "Optimal: there are no jobs.".into(),
            _ => format!(
                "{verdict}: {jobs} can go only to {machines}, so{within} one must take {lower}."
            ),
        }
    }

    fn by_sheets(&self, upper: Density) -> String {
        let (value, noun) = (self.bounds.value.density(), self.question.counted.noun());
        let scope = if self.question.grouping.seeds.is_empty() {
            ""
        } else {
            " around the seeds"
        };
        let groups = match &self.solution {
            Shape::Groups(groups) => &groups[..],
            _ if value.is_rounded() => return self.by_shares(value, upper),
            _ if self.bounds.is_optimal => {
                return format!(
                    "Optimal: the {noun}s can be shared among their vertices in a way that rules out a denser set{scope}."
                );
            }
            _ => return format!("No set{scope} is denser than {}.", density(upper)),
        };
        let open = groups
            .iter()
            .enumerate()
            .find_map(|(number, own)| Some((number, own.bound.filter(|&most| most != own.value)?)));
        match open {
            Some((number, most)) => format!(
                "Not proved optimal: when group {number} was taken, no set{scope} was denser than {}.",
                most.bounds()[1].to_f64()
            ),
            None if value.is_rounded() => {
                let [least, most] = value.bounds().map(Density::to_f64);
                format!(
                    "The greatest density is between {least:?} and {most:?}. Each group is the densest of what was left, up to rounding."
                )
            }
            None if self.bounds.is_optimal => {
                format!("Optimal: each group is the densest of what was left{scope}.")
            }
            None => {
                format!("Each group is the densest of what was left{scope}, but there are more.")
            }
        }
    }

    fn by_weight(&self) -> String {
        let (heaviest, bounds) = (self.heaviest_edge(), self.bounds);
        let (lower, reason) = match bounds.bound.map(Amount::to_f64).zip(bounds.witness) {
            Some((mean, size)) if mean >= heaviest => (
                mean,
                format!(
                    "the weight per vertex among {}",
                    count(size.vertices, "vertex")
                ),
            ),
            _ => (heaviest, "the weight of the heaviest edge".to_owned()),
        };
        match bounds.is_optimal {
            true => format!("Optimal: that is {reason}."),
            false => format!("The optimum is at least {lower}: that is {reason}."),
        }
    }

    fn by_partition(&self, upper: u32) -> String {
        let (is_optimal, size) = (
            self.bounds.is_optimal,
            self.bounds.witness.unwrap_or_default(),
        );
        match (size.vertices, size.edges) {
            (..2, _) if is_optimal => "Optimal: the graph has fewer than two vertices.".to_owned(),
            (..2, _) => "Not proved optimal: the partition has one part.".to_owned(),
            (parts, 0) => {
                format!("Optimal: the graph is disconnected, with no edge between {parts} parts.")
            }
            (parts, edges) => {
                let verdict = if is_optimal {
                    "Optimal".into()
                } else {
                    format!("There are at most {upper}")
                };
                let (edges, needed) = (count(edges, "edge"), parts - 1);
                format!(
                    "{verdict}: {parts} parts are joined by {edges}, and each tree needs {needed} of them."
                )
            }
        }
    }

    fn by_clumps(&self, bound: Amount) -> String {
        let (side, swap) = match self.question.goal {
            Goal::CheapestTrees => ("least", "can replace a dearer one"),
            _ if self.question.weights.is_some() => {
                ("most", "fits in, or can replace a lighter one")
            }
            _ => ("most", "fits in"),
        };
        match self.bounds.is_optimal {
            true => format!("Optimal: no edge that is left out {swap}."),
            false => format!("The optimum is at {side} {}.", shown(bound)),
        }
    }

    fn by_shares(&self, value: Density, upper: Density) -> String {
        let ([least, above], most) = (value.bounds().map(Density::to_f64), upper.bounds()[1]);
        match (self.solution.form() == Form::Layers, value.is_rounded()) {
            (true, _) if self.stopped => {
                format!(
                    "Not final: a layer may split further. No set is denser than {}.",
                    density(most)
                )
            }
            // The factor keeps the figure from being rounded down.
            (true, true) => format!(
                "Each density is within {:.1e} of the true one.",
                1.1 * (above - value.to_f64())
            ),
            (true, false) => {
                "Exact: the edges can be shared so that each vertex takes just its density, \
                and none takes from a less dense one."
                    .to_owned()
            }
            (false, true) => format!(
                "The maximum density is between {least:?} and {:?}.",
                most.to_f64()
            ),
            (false, false) => {
                let (verdict, most) = (
                    if value == upper {
                        "Optimal"
                    } else {
                        "An upper bound"
                    },
                    density(most),
                );
                format!(
                    "{verdict}: the edges can be shared between their ends so that no vertex takes more than {most}."
                )
            }
        }
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.finding()[0])?;
        if let Shape::Layers(_, densities) = &self.solution {
            for (&own, (layer, size)) in densities.iter().zip(self.solution.sizes()).take(LISTED) {
                write!(
                    f,
                    "\nLayer {layer}: {} of density {}",
                    count(size, "vertex"),
                    density(own)
                )?;
            }
            if let Some(rest @ [.., last]) = densities.get(LISTED..) {
                write!(f, "\nAnd {} more, down to {}", rest.len(), density(*last))?;
            }
        }
        self.reasons()
            .iter()
            .try_for_each(|line| write!(f, "\n{line}"))
    }
}

impl Question {
    /// What an answer places: an "edge", a "job", or a "copy" where a job has several.
    pub fn placed(&self) -> &'static str {
        match (self.goal, self.k) {
            (Goal::Assignment, Some(2..)) => "copy",
            (Goal::Assignment, _) => "job",
            _ => "edge",
        }
    }
}
