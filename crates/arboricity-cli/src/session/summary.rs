//! What is printed for one graph: how it was read, the answer and the times, in words or as JSON.

use std::fmt::Write;
use std::time::Duration;

use arboricity::Phase;
use arboricity_io::{Columns, Sides};
use serde_json::{Value, json};

use crate::answer::Answer;
use crate::input::Input;
use crate::proofs::size;
use crate::words::{count, printable};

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
                let values = self
                    .input
                    .weights
                    .as_ref()
                    .map_or("multiplicities", |_| "weights");
                let _ = write!(text, ", {values} in {}", column(weight));
            }
        }
        if let Some(Sides {
            names: Some(names),
            sizes,
            ..
        }) = &self.input.sides
        {
            let [first, second] = names.each_ref().map(|name| column(name));
            let _ = write!(
                text,
                "\nTwo modes: {} in {first} and {} in {second}",
                count(sizes[0], "vertex"),
                sizes[1]
            );
        }
        for note in &self.input.notes {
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
            sides,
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
        if let Some(Sides { names, sizes, .. }) = sides {
            let side = |at: usize| json!({"column": names.as_ref().map(|names| &names[at]), "vertices": sizes[at]});
            field("sides", &json!([side(0), side(1)]));
        }
        if !notes.is_empty() {
            field("notes", &notes.as_slice().into());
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
