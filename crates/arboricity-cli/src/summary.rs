//! What a command says about one graph, in words or as JSON.

use std::fmt::Write;
use std::time::Duration;

use arboricity::{Density, Fraction, Phase, Weights};
use arboricity_io::Columns;
use serde_json::{Value, json};

use crate::Status;
use crate::input::Input;
use crate::proofs::size;
use crate::words::{count, printable};

/// A command's findings.
pub struct Answer {
    /// One or more lines for a person.
    text: String,
    fields: Vec<(&'static str, Value)>,
    pub status: Status,
}

impl Answer {
    pub fn new(text: String) -> Self {
        Self {
            text,
            fields: Vec::new(),
            status: Status::Answered,
        }
    }

    /// A result that is turned down for `reason`.
    pub fn rejected(reason: String) -> Self {
        Self {
            status: Status::Refuted,
            ..Self::new(format!("Rejected: {reason}."))
        }
        .with("reason", reason)
    }

    /// Adds a line to the text.
    pub fn then(mut self, line: &str) -> Self {
        self.text = format!("{}\n{line}", self.text);
        self
    }

    /// Adds a field to the JSON form.
    pub fn with(mut self, name: &'static str, value: impl Into<Value>) -> Self {
        self.fields.push((name, value.into()));
        self
    }

    /// Adds the fields of a minimum that a witness bounds from below.
    pub fn with_bounds<T: Into<Value> + PartialOrd + Copy>(self, value: T, lower_bound: T) -> Self {
        self.with("value", value)
            .with("lower_bound", lower_bound)
            .with("optimal", value <= lower_bound)
    }

    pub fn with_witness(self, vertices: usize, edges: usize) -> Self {
        self.with("witness", json!({"vertices": vertices, "edges": edges}))
    }

    /// Adds the fields of a maximum density, and of a bound on it. Both hold for the weights as they were given.
    pub fn with_density(self, value: Density, upper: Option<Density>, is_optimal: bool) -> Self {
        let [lower, _] = value.bounds();
        let answer = self
            .with("value", lower.to_f64())
            .with("numerator", lower.to_fraction().map(Fraction::numerator))
            .with(
                "denominator",
                lower.to_fraction().map(Fraction::denominator),
            );
        let Some([_, upper]) = upper.map(Density::bounds) else {
            return answer;
        };
        answer
            .with("lower_bound", lower.to_f64())
            .with("upper_bound", upper.to_f64())
            .with(
                "upper_numerator",
                upper.to_fraction().map(Fraction::numerator),
            )
            .with(
                "upper_denominator",
                upper.to_fraction().map(Fraction::denominator),
            )
            .with("optimal", is_optimal)
    }

    /// Says whether the `weights`, if there are any, were rounded.
    pub fn with_rounding(self, weights: Option<&Weights>) -> Self {
        let Some(weights) = weights else { return self };
        let answer = self.with("rounded", weights.is_rounded());
        match weights.is_rounded() {
            true => answer.then(&format!(
                "The weights were rounded to multiples of 1e{}. The bounds hold for the weights as given.",
                weights.exponent()
            )),
            false => answer,
        }
    }

    /// Adds the two lower bounds on a weighted degree of `value`: the heaviest edge, and if there is a witness, the
    /// weight per vertex among so many vertices.
    pub fn with_weighted_bounds(
        self,
        value: f64,
        heaviest: f64,
        witness: Option<(f64, usize)>,
    ) -> Self {
        let (lower, reason) = match witness.filter(|&(mean, _)| mean >= heaviest) {
            Some((mean, vertices)) => (
                mean,
                format!("the weight per vertex among {}", count(vertices, "vertex")),
            ),
            None => (heaviest, "the weight of the heaviest edge".to_owned()),
        };
        let verdict = if value <= lower {
            "Optimal".to_owned()
        } else {
            format!("The optimum is at least {lower}")
        };
        let answer = self
            .then(&format!("{verdict}: that is {reason}."))
            .with("value", value);
        let answer = witness
            .into_iter()
            .fold(answer, |answer, (mean, _)| answer.with("lower_bound", mean));
        answer
            .with("heaviest_edge", heaviest)
            .with("optimal", value <= lower)
    }

    /// Says whether an orientation is known to be egalitarian.
    pub fn with_egalitarian(self, is_egalitarian: bool) -> Self {
        let line = match is_egalitarian {
            true => "Egalitarian: no path leads from a vertex to one that takes two fewer.",
            false => "Not yet egalitarian.",
        };
        self.then(line).with("egalitarian", is_egalitarian)
    }

    /// Says whether a stated limit can be met, if that is known.
    pub fn with_feasible(mut self, feasible: Option<bool>) -> Self {
        if feasible == Some(false) {
            self.status = Status::Refuted;
        }
        self.with("feasible", feasible)
    }

    /// The findings without the description of the graph.
    pub fn text(&self) -> &str {
        &self.text
    }
}

/// Where the time went.
#[derive(Default)]
pub struct Seconds {
    pub read: Duration,
    pub solve: Duration,
    pub write: Duration,
    /// The parts of `solve`, as far as the solver reports them.
    pub phases: Vec<(Phase, Duration)>,
}

/// An answer, with the graph that it is about.
pub struct Summary<'a> {
    pub input: &'a Input,
    /// The graph's place in a file of several.
    pub number: Option<u32>,
    /// Its place, where `--graph` has picked it.
    pub chosen: Option<u32>,
    pub answer: &'a Answer,
    pub seconds: &'a Seconds,
}

impl Summary<'_> {
    pub fn text(&self) -> String {
        let graph = &self.input.graph;
        let mut text = self
            .number
            .map_or_else(|| "Graph".to_owned(), |number| format!("Graph {number}"));
        let _ = write!(text, ": {}", size(graph.vertex_count(), graph.edge_count()));
        let changes = [
            (graph.loops_dropped() > 0).then(|| count(graph.loops_dropped(), "loop") + " dropped"),
            (graph.duplicates_merged() > 0)
                .then(|| count(graph.duplicates_merged(), "repeated edge") + " merged"),
            self.input
                .directed
                .then(|| "directed input taken as undirected".to_owned()),
        ];
        let changes: Vec<String> = changes.into_iter().flatten().collect();
        if !changes.is_empty() {
            let _ = write!(text, " ({})", changes.join(", "));
        }
        if let Some(Columns {
            ends: [source, target],
            weight,
            ..
        }) = &self.input.columns
        {
            let _ = write!(
                text,
                "\nColumns: ends in {} and {}",
                column(source),
                column(target)
            );
            if let Some(weight) = weight {
                let _ = write!(text, ", weights in {}", column(weight));
            }
        }
        for note in self.input.notes.iter().filter(|note| !note.is_warning) {
            let _ = write!(text, "\nNote: {note}");
        }
        format!("{text}\n{}\n", self.answer.text)
    }

    pub fn json(&self) -> String {
        let Input {
            graph,
            directed,
            format,
            columns,
            notes,
            graph6,
            ..
        } = self.input;
        let mut text = String::with_capacity(320);
        let mut field = |name: &str, value: &Value| {
            let before = if text.is_empty() { '{' } else { ',' };
            let _ = write!(text, "{before}\"{name}\":{value}");
        };
        let of_line = graph6.as_ref().map(|_| self.chosen.unwrap_or(0));
        if let Some(number) = self.number.or(of_line) {
            field("graph", &number.into());
        }
        if let Some(line) = graph6 {
            field("graph6", &line.as_str().into());
        }
        field("vertices", &graph.vertex_count().into());
        field("edges", &graph.edge_count().into());
        field("loops_dropped", &graph.loops_dropped().into());
        field("duplicates_merged", &graph.duplicates_merged().into());
        if let Some(format) = format {
            field("format", &format.name().into());
            field("directed", &(*directed).into());
        }
        if let Some(Columns {
            ends: [source, target],
            weight,
            ..
        }) = columns
        {
            field(
                "columns",
                &json!({"source": source, "target": target, "weight": weight}),
            );
        }
        if !notes.is_empty() {
            field(
                "notes",
                &notes.iter().map(|note| note.text.as_str()).collect(),
            );
        }
        if notes.iter().any(|note| note.is_warning) {
            let warnings = notes.iter().filter(|note| note.is_warning);
            field(
                "warnings",
                &warnings.map(|note| note.text.as_str()).collect(),
            );
        }
        for (name, value) in &self.answer.fields {
            field(name, value);
        }
        let Seconds {
            read,
            solve,
            write,
            phases,
        } = self.seconds;
        let seconds = |time: &Duration| time.as_micros() as f64 / 1e6;
        if !phases.is_empty() {
            let named = phases
                .iter()
                .map(|(phase, time)| (phase.to_string(), seconds(time)));
            field("phases", &named.collect());
        }
        let [read, solve, write] = [read, solve, write].map(seconds);
        field(
            "seconds",
            &json!({"read": read, "solve": solve, "write": write}),
        );
        text + "}\n"
    }
}

/// A column's position as it is, or its name in quotes.
fn column(title: &str) -> String {
    match title.parse::<u32>() {
        Ok(_) => title.to_owned(),
        Err(_) => format!("'{}'", printable(title)),
    }
}
