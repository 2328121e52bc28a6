//! A whole answer as one zip file.
//!
//! `answer.json` has the format's version, the question, the reading options, a fingerprint of the graph and the summary.
//! The tables beside it are those that are also written alone. Nothing in the summary is trusted: it is worked out again
//! from the graph and the tables, and compared.

use std::fs::File;
use std::io::{self, BufReader, Cursor, Write};

use arboricity::convert::Conversion;
use arboricity::verify::{self, rows};
use arboricity::words::printable;
use arboricity::{Answer, Bounds, Counted, Density, Form, Goal, Graph, Question};
use serde_json::{Map, Value, json};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

use super::saved::Data;
use super::writer::Heading;
use super::{Part, Saved, Writer, fields, fingerprint};
use crate::bytes::{self, Bytes};
use crate::container::Seekable;
use crate::error::{Fault, quote};
use crate::guard::{damaged, guarded};
use crate::write::{Labelled, Layout, weights_table};
use crate::{Cause, Labels, Membership, Purpose, ReadOptions, Result};

/// The version of the files that this release writes.
pub const FORMAT_VERSION: u64 = 3;

const INDEX: &str = "answer.json";
const RESULT: &str = "result.tsv";
const CAPACITIES: &str = "capacities.tsv";
/// For weights that were given apart from the graph.
const WEIGHTS: &str = "weights.tsv";
/// The key, the file, the column and the default of the weights and of the sizes of vertices.
const AMOUNTS: [(&str, &str, &str, f64); 2] = [
    ("vertex_weight", "vertex-weights.tsv", "weight", 0.0),
    ("vertex_size", "vertex-sizes.tsv", "size", 1.0),
];

fn proof_file(form: Form) -> (&'static str, Part) {
    match form {
        _ if form.is_certificate() => ("certificate.tsv", Part::Certificate),
        _ => ("witness.txt", Part::Witness),
    }
}

fn summary(graph: &Graph, answer: &Answer) -> Map<String, Value> {
    let size = [
        ("vertices", graph.vertex_count().into()),
        ("edges", graph.edge_count().into()),
    ];
    size.into_iter()
        .chain(fields(answer))
        .map(|(name, value)| (name.into(), value))
        .collect()
}

impl Writer<'_> {
    pub(super) fn archive(&self, out: &mut (dyn Write + Send)) -> io::Result<()> {
        let (graph, labels, question) = (self.graph, self.labels, &self.answer.question);
        let weights = question.weights.as_deref().map(Vec::as_slice);
        let held = weights.filter(|_| !self.reading.gives_weights());
        let (grouping, has_seeds) = (&question.grouping, !question.grouping.seeds.is_empty());
        let mut asked = json!({
            "goal": question.goal.name(),
            "k": question.k,
            "l": question.l,
            "method": question.method,
            "epsilon": question.epsilon,
            "minimize": question.is_outward.then_some("out"),
            "weights": held.map(|_| WEIGHTS).or(weights.map(|_| "graph")),
            "counted": (question.counted != Counted::Edges && question.goal != Goal::Assignment).then(|| question.counted.noun()),
            "remove": grouping.removes_edges.then_some("edges"),
            "discount": grouping.is_discounted.then_some("log"),
            "around": has_seeds.then(|| Vec::from_iter(grouping.seeds.iter().map(|&seed| labels.get(seed)))),
            "hops": has_seeds.then_some(grouping.hops),
            "capacities": (question.goal == Goal::Assignment && question.has_capacities()).then_some(CAPACITIES),
        });
        let amounts = AMOUNTS
            .into_iter()
            .zip([&grouping.vertex_weights, &grouping.vertex_sizes])
            .filter(|own| !own.1.is_empty());
        amounts
            .clone()
            .for_each(|((key, file, ..), _)| asked[key] = file.into());
        asked
            .as_object_mut()
            .into_iter()
            .for_each(|all| all.retain(|_, value| !value.is_null()));
        let index = json!({
            "format_version": FORMAT_VERSION,
            "question": asked,
            "reading": self.reading.keywords(),
            "graph": fingerprint::of(graph, labels, weights),
            "summary": summary(graph, self.answer),
        });
        // A row has under 4 KiB, or else the graph few rows.
        let options = SimpleFileOptions::default().compression_method(CompressionMethod::Deflated);
        let options = options
            .compression_level(Some(1))
            .large_file(graph.edge_count() + labels.len() > 1 << 18);
        let mut zip = ZipWriter::new_stream(out);
        zip.start_file(INDEX, options)?;
        writeln!(zip, "{index:#}")?;
        zip.start_file(RESULT, options)?;
        self.shape(&self.answer.solution, Layout::Tsv, Heading::New, &mut zip)?;
        if let Some((name, part)) = question.goal.proof().map(proof_file) {
            zip.start_file(name, options)?;
            self.write(part, Layout::Tsv, true, &mut zip)?;
        }
        let members = labels.first_member()..labels.len() as u32;
        if question.has_capacities() {
            zip.start_file(CAPACITIES, options)?;
            let (all, capacities) = (
                Vec::from_iter(members.clone()),
                &question.capacities[members.start as usize..],
            );
            Labelled::vertices(&all, labels)
                .with_column("capacity", capacities)
                .write(Layout::Tsv, true, &mut zip)?;
        }
        for ((_, file, column, default), values) in amounts {
            zip.start_file(file, options)?;
            let listed = Vec::from_iter(members.clone().filter(|&v| values[v as usize] != default));
            let list = Labelled::vertices(&listed, labels)
                .with_text(column, |v| format!("{:?}", values[v as usize]));
            list.write(Layout::Tsv, true, &mut zip)?;
        }
        if let Some(weights) = held {
            zip.start_file(WEIGHTS, options)?;
            weights_table(graph.edges(), labels, weights, &mut zip)?;
        }
        Ok(zip.finish().map(drop)?)
    }
}

/// Shows `take` the file of this `name` in the zip file that `data` is.
pub(super) fn with_member<T>(
    data: &Data,
    name: &str,
    take: impl FnOnce(Bytes) -> Result<T, Fault>,
) -> Result<T, Fault> {
    let bytes: Box<dyn Seekable> = match data {
        Data::Path(path) => Box::new(BufReader::new(File::open(path).map_err(Cause::Io)?)),
        Data::Memory(all) => Box::new(Cursor::new(all.clone())),
    };
    let mut archive = guarded("zip", || ZipArchive::new(bytes))?;
    let index = archive.index_for_name(name).ok_or_else(|| match name {
        INDEX => Fault::new(format!("this zip file is no answer, as it has no {INDEX}")),
        _ => damaged("answer", format!("it has no {name}")),
    })?;
    let member = archive
        .by_index(index)
        .map_err(|error| damaged("zip", error))?;
    take(Box::new(member)).map_err(|fault| fault.within(&format!("in {name}")))
}

/// An answer in a zip file, of which the question has been read.
#[derive(Clone, Debug)]
pub struct Archive {
    saved: Saved,
    index: Value,
    question: Question,
    /// How its graph is to be read.
    pub reading: ReadOptions,
}

impl Archive {
    /// The archive that a `saved` file is, if that is a zip file.
    pub fn open(saved: &Saved) -> Result<Option<Self>> {
        let open = |bytes: Bytes, _: Option<&_>| {
            let index = serde_json::from_slice(&bytes::take_all(bytes)?);
            Self::new(
                saved.clone(),
                index.map_err(|error| damaged("answer", error))?,
            )
        };
        saved
            .is_zip
            .then(|| member(saved, INDEX).with_bytes(open))
            .transpose()
    }

    fn new(saved: Saved, index: Value) -> Result<Self, Fault> {
        let bad = |key: &str| {
            damaged(
                "answer",
                format!("its {} is missing or unknown", quote(key)),
            )
        };
        match index["format_version"].as_u64() {
            Some(FORMAT_VERSION) => {}
            Some(later) if later > FORMAT_VERSION => {
                return Err(Fault::new(format!(
                    "the answer has format version {later}, and this release reads up to version {FORMAT_VERSION}; upgrade arboricity"
                )));
            }
            _ => return Err(bad("format_version")),
        }
        let object = |key: &str| index[key].as_object().ok_or_else(|| bad(key));
        let goal = index["question"]["goal"].as_str().and_then(Goal::from_name);
        let mut question = Question::from(goal.ok_or_else(|| bad("goal"))?);
        for (key, value) in object("question")? {
            match (
                key.as_str(),
                value.as_str(),
                value.as_u64().map(u32::try_from),
            ) {
                ("goal", ..) | ("weights", Some("graph" | WEIGHTS), _) => {}
                ("k", _, Some(Ok(k))) => question.k = Some(k),
                ("l", _, Some(Ok(l))) => question.l = Some(l),
                ("method", Some(name), _) => question.method = Some(printable(name)),
                ("epsilon", None, _) => question.epsilon = value.as_f64(),
                ("counted", Some(noun), _) => {
                    question.counted = Counted::from_noun(noun).ok_or_else(|| bad(key))?
                }
                ("remove", Some("edges"), _) => question.grouping.removes_edges = true,
                ("discount", Some("log"), _) => question.grouping.is_discounted = true,
                ("hops", _, Some(Ok(hops))) => question.grouping.hops = hops,
                ("around", None, _) if value.is_array() => {}
                ("capacities" | "vertex_weight" | "vertex_size", Some(_), _) => {}
                ("minimize", Some("out"), _) => question.is_outward = true,
                _ => return Err(bad(key)),
            }
        }
        let needs_k = question.goal.proof() == Some(Form::Clumps) || question.goal == Goal::Groups;
        let has_counts = match question.goal {
            Goal::Sparse | Goal::Rigid => question.sparsity().is_ok(),
            Goal::Trees | Goal::Assignment => true,
            _ => question.k.is_some() == needs_k,
        };
        if !has_counts {
            return Err(bad("k"));
        }
        let mut reading = ReadOptions::default();
        for (key, value) in object("reading")? {
            reading.set(key, value).map_err(|_| bad(key))?;
        }
        object("graph").and(object("summary"))?;
        let is_weighted = index["question"]["weights"] == "graph";
        reading.weighted |= is_weighted && !reading.gives_weights();
        reading.purpose = Purpose::of(question.goal, is_weighted);
        (reading.membership, reading.loops) = (Membership::of(&question), question.takes_loops());
        Ok(Self {
            saved,
            index,
            question,
            reading,
        })
    }

    /// The question, without its weights and capacities.
    pub fn question(&self) -> &Question {
        &self.question
    }

    /// The question as the file states it.
    pub fn asked(&self) -> &Value {
        &self.index["question"]
    }

    /// Its table for the result.
    pub fn result(&self) -> Saved {
        member(&self.saved, RESULT)
    }

    /// The `bounds` that the checker has found, with the stated bound of a goal that has no proof for it.
    pub fn stated(&self, bounds: Bounds) -> Bounds {
        let [numerator, denominator] =
            ["upper_numerator", "upper_denominator"].map(|key| self.index["summary"][key].as_u64());
        let upper = numerator
            .zip(denominator)
            .map(|(p, q)| Density::new(p, q, 0));
        match upper
            .filter(|upper| bounds.bound.is_none() && upper.to_f64() >= bounds.value.to_f64())
        {
            Some(upper) => Bounds::new(bounds.value, Some(upper.into()), bounds.witness),
            None => bounds,
        }
    }

    /// The answer, with the bounds that the checker finds for this graph, or else why it is rejected. Of the `given`
    /// question only the graph's weights and loops count.
    pub fn answer(
        &self,
        (graph, labels): (&Graph, &Labels),
        given: Question,
    ) -> Result<Result<Answer, String>> {
        let weights = given.weights.filter(|_| self.asked()["weights"] == "graph");
        let mut question = Question {
            weights,
            loops: given.loops,
            ..self.question.clone()
        };
        let known = (labels, graph.edges());
        if self.asked()["weights"] == WEIGHTS {
            let file = member(&self.saved, WEIGHTS);
            let (table, weights) = (
                file.edges(known, &[], None)?,
                file.numbers(known, "weight")?.unwrap_or_default(),
            );
            let ends = if table.is_in_order {
                graph.edges()
            } else {
                &table.rows
            };
            let row_of = rows::classes(
                graph,
                &Question::default(),
                ends,
                (0..weights.len() as u32).collect(),
                None,
            );
            let weight = |&row: &u32| weights.get(row as usize).copied().unwrap_or(f64::NAN);
            question.weights = Some(
                row_of
                    .map_or(Vec::new(), |own| own.numbers().iter().map(weight).collect())
                    .into(),
            );
        }
        // A conversion knows only the vertices that its arcs have.
        let has_all = question
            .method
            .as_deref()
            .is_none_or(|name| Conversion::from_name(name).is_err());
        let own = fingerprint::of(
            graph,
            labels,
            question.weights.as_deref().map(Vec::as_slice),
        );
        let Some(difference) = fingerprint::difference(&self.index["graph"], &own, has_all) else {
            let found = self.checked((graph, labels), question)?;
            return Ok(found.and_then(|answer| self.confirmed(graph, answer)));
        };
        Ok(Err(match self.checked((graph, labels), question) {
            Ok(Err(fault)) if fault.starts_with("the edge") || fault.starts_with("the vertex") => {
                format!("{difference}; {fault}")
            }
            _ => difference,
        }))
    }

    fn checked(
        &self,
        (graph, labels): (&Graph, &Labels),
        mut question: Question,
    ) -> Result<Result<Answer, String>> {
        let (known, stated, goal) = (
            (labels, graph.edges()),
            &self.index["summary"],
            question.goal,
        );
        let mut form = goal.solution();
        for seed in self.asked()["around"].as_array().into_iter().flatten() {
            match seed.as_str().and_then(|label| labels.find(label)) {
                Some(vertex) => question.grouping.seeds.push(vertex),
                None => return Ok(Err(format!("the vertex {seed} is not in the graph"))),
            }
        }
        let lists = [
            &mut question.grouping.vertex_weights,
            &mut question.grouping.vertex_sizes,
        ];
        for ((_, file, noun, default), list) in AMOUNTS
            .into_iter()
            .zip(lists)
            .filter(|own| self.asked()[own.0.0].is_string())
        {
            *list = member(&self.saved, file).amounts(labels, noun, default)?;
        }
        if goal == Goal::Capacities || self.asked()["capacities"].is_string() {
            question.capacities = member(&self.saved, CAPACITIES).capacities(labels, None)?;
            form = if stated["feasible"] == false {
                Form::Set
            } else {
                form
            };
        }
        let extra = Goal::Pseudoforests;
        let result = match form {
            Form::Classes => self.result().edges(known, &[], Some(goal.noun()))?,
            Form::Owners if goal == Goal::Assignment => self.result().assigned(labels)?,
            Form::Owners => self.result().edges(known, &[], Some(extra.noun()))?,
            _ => self.result().table(form, known, true, false)?,
        };
        let read = |form| {
            Ok((
                form,
                member(&self.saved, proof_file(form).0).table(form, known, false, false)?,
            ))
        };
        let proof = goal.proof().map(read).transpose()?;
        let accept = || {
            let accept = |question, solution, proof| {
                let answer =
                    verify::accept(graph, question, solution, proof, stated["stopped"] == true);
                answer.map_err(|why| why.describe(|vertex| printable(&labels.get(vertex))))
            };
            if form == Form::Owners && result.classes.is_some() {
                accept(
                    extra.into(),
                    result
                        .clone()
                        .shape(Form::Classes, (graph, labels), &extra.into())?,
                    None,
                )?;
            }
            let solution = result.shape(form, (graph, labels), &question)?;
            let proof = proof
                .map(|(form, table)| table.shape(form, (graph, labels), &question))
                .transpose()?;
            accept(question, solution, proof)
        };
        Ok(accept())
    }

    /// The `answer`, if the summary says of it what the checker has found.
    fn confirmed(&self, graph: &Graph, mut answer: Answer) -> Result<Answer, String> {
        let bounds = answer.bounds;
        answer.bounds = self.stated(bounds);
        let (found, stated) = (Value::from(summary(graph, &answer)), &self.index["summary"]);
        answer.bounds = bounds;
        // Weights that are no short decimals add up a little differently in another order of the rows.
        let is_near = |given: f64, found: f64| {
            found.fract() != 0.0 && (given - found).abs() <= 1e-12 * found.abs()
        };
        let is_same = |key: &&String| match (stated[key].as_f64(), found[key].as_f64()) {
            _ if *key == "vertices" => stated[key] == self.index["graph"][key],
            (Some(given), Some(found)) => given == found || is_near(given, found),
            _ => stated[key] == found[key],
        };
        let keys = [&found, stated]
            .into_iter()
            .filter_map(Value::as_object)
            .flat_map(Map::keys);
        match keys.rev().find(|key| !is_same(key)) {
            Some(key) => Err(format!(
                "the summary gives {} as {}, but it is {}",
                quote(key),
                stated[key],
                found[key]
            )),
            None => Ok(answer),
        }
    }
}

fn member(saved: &Saved, name: &'static str) -> Saved {
    Saved {
        member: Some(name),
        is_zip: false,
        ..saved.clone()
    }
}
