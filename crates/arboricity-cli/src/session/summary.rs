//! What is printed for one graph: how it was read, the answer and the times, in words or as JSON.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::time::Duration;

use arboricity::words::{Naming, count, printable};
use arboricity::{Answer, Phase, Size};
use arboricity_io::answers::{self, Fields};
use arboricity_io::{Columns, Loaded, Membership, ReadOptions, Sides};
use serde_json::{Value, json};

use super::Job;
use crate::{Status, interrupt};

/// What a command says about one graph.
pub struct Report {
    /// One or more lines for a person.
    pub text: String,
    pub fields: Fields,
    pub status: Status,
}

impl Report {
    /// The report of a solver on its `answer`.
    pub fn of(job: &Job, answer: &Answer) -> Self {
        let Loaded {
            graph,
            labels,
            settled,
            ..
        } = job.input;
        let label = |vertex| labels.get(vertex).into_owned();
        let naming = Naming {
            label: &label,
            sides: settled.side_names(),
        };
        let (mut text, mut fields) = (String::new(), answers::fields(answer));
        if job.wants_text {
            text = answer.summary(graph, naming);
        } else {
            fields.extend(
                answer
                    .pieces(graph)
                    .filter(|&pieces| pieces > 1)
                    .map(|pieces| ("pieces", pieces.into())),
            );
        }
        if let Some(loads) = answer.histogram(graph) {
            fields.push(("least_load", loads.first().map_or(0, |own| own.0).into()));
            fields.push((
                "loads",
                loads
                    .iter()
                    .map(|(load, count)| json!({"load": load, "machines": count}))
                    .collect(),
            ));
        }
        if let Some(moved) = answer.moved(graph) {
            let noun = answer.question.placed();
            text += &format!("\nMoved: {} of the start.", count(moved, noun));
            fields.push(("moved", moved.into()));
        }
        if answer.stopped {
            let cause = if interrupt::happened() {
                "Ctrl-C"
            } else {
                "the time limit"
            };
            text += &format!("\nStopped by {cause}.");
        }
        let is_infeasible = answer.is_feasible() == Some(Some(false));
        Self {
            text,
            fields,
            status: if is_infeasible {
                Status::Refuted
            } else {
                Status::Answered
            },
        }
    }

    /// The report of the checker on an `answer`, or on why it is rejected.
    pub fn verdict(answer: Result<&Answer, String>) -> Self {
        let is_valid = answer.is_ok();
        let (text, fields, status) = match answer {
            Ok(answer) => {
                let valid = format!("Valid: {}.", answer.finding()[1]);
                (
                    [vec![valid], answer.reasons()].concat().join("\n"),
                    answers::fields(answer),
                    Status::Answered,
                )
            }
            Err(reason) => (
                format!("Rejected: {reason}."),
                vec![("reason", reason.into())],
                Status::Refuted,
            ),
        };
        Self {
            text,
            fields,
            status,
        }
        .with("valid", is_valid)
    }

    /// Adds a field to the JSON form.
    pub fn with(mut self, name: &'static str, value: impl Into<Value>) -> Self {
        self.fields.push((name, value.into()));
        self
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

/// A report, with the graph that it is about.
pub struct Summary<'a> {
    pub input: &'a Loaded,
    pub options: &'a ReadOptions,
    /// The graph's place in a file of several.
    pub number: Option<u32>,
    pub report: &'a Report,
    pub seconds: &'a Seconds,
}

impl Summary<'_> {
    pub fn text(&self) -> String {
        let graph = &self.input.graph;
        let mut text = self
            .number
            .map_or_else(|| "Graph".to_owned(), |number| format!("Graph {number}"));
        let (vertices, edges) = (graph.vertex_count(), graph.edge_count());
        let (jobs, [_, member]) = (
            self.input.labels.first_member() as usize,
            self.options.membership.map_or(["", ""], Membership::nouns),
        );
        let members = count(vertices - jobs, member);
        match self.options.membership {
            Some(Membership::Jobs) => {
                text = format!(
                    "Jobs: {jobs}, with {} among {members}",
                    count(edges, "choice")
                )
            }
            Some(Membership::Sets) => {
                text = format!("Hypergraph: {members}, {}", count(jobs, "set"))
            }
            None => _ = write!(text, ": {}", Size { vertices, edges }),
        }
        let repeat = if self.options.membership.is_some() {
            "repeated choice"
        } else {
            "repeated edge"
        };
        let changes = [
            (graph.loops_dropped() > 0).then(|| count(graph.loops_dropped(), "loop") + " dropped"),
            (graph.duplicates_merged() > 0)
                .then(|| count(graph.duplicates_merged(), repeat) + " merged"),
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
                    .options
                    .multiplicity
                    .as_ref()
                    .map_or("weights", |_| "multiplicities");
                let _ = write!(text, ", {values} in {}", column(weight));
            }
        }
        if let Some(Sides {
            names: Some(names),
            sizes,
            ..
        }) = &self.input.settled.sides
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
        format!("{text}\n{}\n", self.report.text)
    }

    /// For a part: its row in a table of all, and the header of that.
    pub fn row(&self) -> [String; 2] {
        const SHOWN: [&str; 14] = [
            "value",
            "weight",
            "rank",
            "freedom",
            "components",
            "layers",
            "lower_bound",
            "upper_bound",
            "weight_bound",
            "feasible",
            "optimal",
            "stopped",
            "valid",
            "reason",
        ];
        let (graph, jobs) = (&self.input.graph, self.input.labels.first_member() as usize);
        let sizes = match self.options.membership {
            Some(Membership::Jobs) => [("jobs", jobs), ("machines", graph.vertex_count() - jobs)],
            Some(Membership::Sets) => [("vertices", graph.vertex_count() - jobs), ("sets", jobs)],
            None => [
                ("vertices", graph.vertex_count()),
                ("edges", graph.edge_count()),
            ],
        };
        let [mut header, mut row] = self
            .input
            .key
            .as_ref()
            .map(|key| key.cell.each_ref().map(|own| printable(own)))
            .unwrap_or_default();
        let fields = self
            .report
            .fields
            .iter()
            .filter(|own| SHOWN.contains(&own.0));
        for (name, value) in sizes
            .map(|(name, count)| (name, count.into()))
            .iter()
            .chain(fields)
        {
            header.extend(["\t", name]);
            let _ = write!(row, "\t{value}");
        }
        [row + "\n", header + "\n"]
    }

    pub fn json(&self) -> String {
        let Loaded {
            graph,
            directed,
            format,
            columns,
            settled,
            notes,
            graph6,
            ..
        } = self.input;
        let mut text = Vec::with_capacity(512);
        macro_rules! field {
            ($name:expr, $value:expr $(,)?) => {{
                text.push(if text.is_empty() { b'{' } else { b',' });
                [b"\"", $name.as_bytes(), b"\":"]
                    .iter()
                    .for_each(|part| text.extend(*part));
                serde_json::to_writer(&mut text, &$value).expect("memory takes any value");
            }};
        }
        let of_line = graph6.as_ref().map(|_| self.options.graph.unwrap_or(0));
        if let Some(key) = &self.input.key {
            field!("by", key.cell[1]);
        } else if let Some(number) = self.number.or(of_line) {
            field!("graph", number);
        }
        if let Some(line) = graph6 {
            field!("graph6", line);
        }
        let (jobs, mut size) = (
            self.input.labels.first_member() as usize,
            [graph.vertex_count(), graph.edge_count()],
        );
        match self.options.membership {
            Some(Membership::Jobs) => [("jobs", jobs), ("machines", size[0] - jobs)]
                .into_iter()
                .for_each(|(name, count)| field!(name, count)),
            Some(Membership::Sets) => size = [size[0] - jobs, jobs],
            None => {}
        }
        field!("vertices", size[0]);
        field!("edges", size[1]);
        field!("loops_dropped", graph.loops_dropped());
        field!("duplicates_merged", graph.duplicates_merged());
        field!("format", format.name());
        field!("directed", directed);
        if let Some(Columns {
            ends: [source, target],
            weight,
            ..
        }) = columns
        {
            field!(
                "columns",
                json!({"source": source, "target": target, "weight": weight}),
            );
        }
        if let Some(Sides { names, sizes, .. }) = &settled.sides {
            let side = |at: usize| json!({"column": names.as_ref().map(|names| &names[at]), "vertices": sizes[at]});
            field!("sides", json!([side(0), side(1)]));
        }
        if !notes.is_empty() {
            field!("notes", notes);
        }
        for (name, value) in &self.report.fields {
            field!(name, value);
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
            field!("phases", named.collect::<Value>());
        }
        let [read, solve, write] = [read, solve, write].map(seconds);
        field!(
            "seconds",
            BTreeMap::from([("read", read), ("solve", solve), ("write", write)])
        );
        text.extend(b"}\n");
        String::from_utf8(text).expect("JSON is text")
    }
}

/// A column's position as it is, or its name in quotes.
fn column(title: &str) -> String {
    match title.parse::<u32>() {
        Ok(_) => title.to_owned(),
        Err(_) => format!("'{}'", printable(title)),
    }
}
