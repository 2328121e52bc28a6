//! What a caller can say about a file that the file cannot say itself.

use std::str::FromStr;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64};

use arboricity::{Counted, Goal, Question};
use serde_json::{Map, Value, json};

use crate::error::{Fault, quote};
use crate::graph::{Known, Wanted, real};
use crate::names::Name;
use crate::{Cause, Format};

/// How to read a file. The default detects everything; set the fields that should differ.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The format, instead of detecting it.
    pub format: Option<Format>,
    /// The encoding of a text without a byte-order mark, if it is neither UTF-8 nor Windows-1252.
    pub encoding: Option<String>,
    /// The file to read from an archive: its path there, or the end of that path.
    pub member: Option<String>,
    /// The sheet to read from a workbook.
    pub sheet: Option<String>,
    /// The only graph to take from a file of several, counted from 0.
    pub graph: Option<u32>,
    /// Whether the first row of an edge list is a header, instead of detecting it.
    pub header: Option<bool>,
    /// The columns of an edge list that hold the ends: header names, or positions from 1.
    pub columns: Option<[String; 2]>,
    /// What the file lists, if that is no graph. Each job or set is then the first end of an edge to each of its members.
    pub membership: Option<Membership>,
    /// The columns that hold the members, where each row is a job or a set.
    pub choices: Option<Vec<String>>,
    /// The column that then names it.
    pub job: Option<String>,
    /// The two columns of an edge list, or a matrix's rows and columns, are separate vertex sets.
    pub bipartite: bool,
    /// They are one vertex set.
    pub one_mode: bool,
    /// Spellings of one whole number, such as `2`, `2.0` and `2e+00`, name one vertex.
    pub numeric_ids: bool,
    /// Labels are taken as they are written, although they look like spellings of one number, or like rounded ones.
    pub text_ids: bool,
    /// The cells that stand for a missing end or weight, instead of the usual ones.
    pub missing: Option<Vec<String>>,
    /// The column that has the same value in the rows of one graph, where a table holds several.
    pub by: Option<String>,
    /// Keep repeated edges as parallel edges.
    pub multi: bool,
    /// Keep the loops of a multigraph as edges, for a question that [takes those](Question::takes_loops).
    pub loops: bool,
    /// The column or attribute that says for how many parallel edges each listed one stands: a name, or a
    /// position from 1. It implies `multi`, and rules out weights.
    pub multiplicity: Option<String>,
    /// Give a weight for each edge, from the column or attribute that plainly holds them.
    pub weighted: bool,
    /// The column or attribute of the weights: a name, or a position from 1. It implies `weighted`.
    pub weight: Option<String>,
    /// What the weights are for.
    pub purpose: Purpose,
    /// The weight of an edge that several rows give, instead of what the `purpose` has. It implies `weighted`.
    pub repeats: Option<Rule>,
    /// What a row without a weight does, instead of being an error.
    pub missing_weight: Option<MissingWeight>,
    /// Leave out the edges that weigh less, once their rows are merged.
    pub min_weight: Option<f64>,
    /// Whether the comma is the decimal sign, and not the point, in numbers that could have either.
    pub decimal_comma: Option<bool>,
    /// Keep the edges as the file lists them, in [`Loaded::pairs`](crate::Loaded::pairs).
    pub keep_pairs: bool,
    /// Keep the whole table, in [`Loaded::rows`](crate::Loaded::rows). A file that is no edge list is then an error.
    pub keep_columns: bool,
    /// A graph6 file without a line has no graphs, instead of being an error.
    pub may_be_empty: bool,
    /// Reading ends with [`Cause::Stopped`](crate::Cause::Stopped) soon after this becomes true.
    pub stop: Option<Arc<AtomicBool>>,
    /// Counts the bytes taken from the file, before decompression, for a progress display.
    pub bytes_read: Option<Arc<AtomicU64>>,
}

/// What has members.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Membership {
    /// Jobs, with the machines that may take them.
    Jobs,
    /// The sets of a hypergraph.
    Sets,
}

impl Membership {
    /// What a `question` is about, if that is no graph.
    pub fn of(question: &Question) -> Option<Self> {
        let kind = if question.goal == Goal::Assignment {
            Self::Jobs
        } else {
            Self::Sets
        };
        (question.counted == Counted::Sets).then_some(kind)
    }

    /// The word for one of them, and that for a member.
    pub fn nouns(self) -> [&'static str; 2] {
        match self {
            Self::Jobs => ["job", "machine"],
            Self::Sets => ["set", "vertex"],
        }
    }
}

/// What weights are for. That decides how rows are merged, and whether a weight may be negative.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Purpose {
    /// Loads and densities. Rows add up, and no edge may weigh less than 0.
    #[default]
    Sums,
    /// The heaviest forests or sparse set. Rows add up.
    Heaviest,
    /// The cheapest trees. Of several rows the least counts.
    Cheapest,
    /// Only to leave out light edges. Rows add up, and no weights are given.
    Filter,
}

impl Purpose {
    /// What the weights are for in a question with this `goal`, which `is_weighted` or not.
    pub fn of(goal: Goal, is_weighted: bool) -> Self {
        match goal {
            _ if !is_weighted => Self::Filter,
            Goal::HeaviestForests | Goal::Sparse | Goal::Rigid => Self::Heaviest,
            Goal::CheapestTrees | Goal::Trees => Self::Cheapest,
            _ => Self::Sums,
        }
    }
}

/// The weight of an edge that several rows give.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs)]
pub enum Rule {
    Sum,
    Min,
    Max,
    Mean,
    First,
    Last,
    /// The number of the rows, which need no weights.
    Count,
}

impl FromStr for Rule {
    type Err = &'static str;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        Ok(match name {
            "sum" => Self::Sum,
            "min" => Self::Min,
            "max" => Self::Max,
            "mean" => Self::Mean,
            "first" => Self::First,
            "last" => Self::Last,
            "count" => Self::Count,
            _ => return Err("choose one of sum, min, max, mean, first, last, count"),
        })
    }
}

/// What a row without a weight does.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum MissingWeight {
    /// It is left out.
    Skip,
    /// It has this weight.
    Number(f64),
}

impl FromStr for MissingWeight {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let number = real(text.as_bytes()).map(Self::Number);
        number
            .or((text == "skip").then_some(Self::Skip))
            .ok_or("give skip, or a number")
    }
}

impl ReadOptions {
    fn switches(&mut self) -> [(&'static str, &mut bool); 6] {
        [
            ("bipartite", &mut self.bipartite),
            ("one_mode", &mut self.one_mode),
            ("numeric_ids", &mut self.numeric_ids),
            ("text_ids", &mut self.text_ids),
            ("multi", &mut self.multi),
            ("weighted", &mut self.weighted),
        ]
    }

    fn names(&mut self) -> [(&'static str, &mut Option<String>); 7] {
        [
            ("encoding", &mut self.encoding),
            ("member", &mut self.member),
            ("sheet", &mut self.sheet),
            ("multiplicity", &mut self.multiplicity),
            ("weight", &mut self.weight),
            ("job", &mut self.job),
            ("by", &mut self.by),
        ]
    }

    /// The options that a user has given, under the names of Python's keywords.
    pub fn keywords(&self) -> Map<String, Value> {
        // JSON has no infinity.
        let number = |own: f64| {
            if own.is_finite() {
                json!(own)
            } else {
                json!(own.to_string())
            }
        };
        let mut own = self.clone();
        let switches = own
            .switches()
            .map(|(key, is_on)| (key, json!(is_on.then_some(true))));
        let names = own.names().map(|(key, name)| (key, json!(name)));
        let others = [
            ("format", json!(self.format.map(Format::name))),
            ("graph", json!(self.graph)),
            ("header", json!(self.header)),
            ("columns", json!(self.columns)),
            ("missing", json!(self.missing)),
            ("choices", json!(self.choices)),
            (
                "repeats",
                json!(self.repeats.map(|rule| format!("{rule:?}").to_lowercase())),
            ),
            ("min_weight", json!(self.min_weight.map(number))),
            (
                "decimal",
                json!(
                    self.decimal_comma
                        .map(|comma| if comma { "comma" } else { "point" })
                ),
            ),
            (
                "missing_weight",
                json!(self.missing_weight.map(|rule| match rule {
                    MissingWeight::Skip => json!("skip"),
                    MissingWeight::Number(weight) => number(weight),
                })),
            ),
        ];
        let all = switches.into_iter().chain(names).chain(others);
        all.filter(|(_, value)| !value.is_null())
            .map(|(key, value)| (key.into(), value))
            .collect()
    }

    /// Sets one of the [`keywords`](Self::keywords), or says what it takes.
    pub fn set(&mut self, key: &str, value: &Value) -> Result<(), String> {
        let text = value.as_str().map_or_else(|| value.to_string(), Into::into);
        let is_on = !matches!(&*text, "false" | "False" | "0");
        let list = || {
            serde_json::from_value::<Vec<String>>(value.clone()).map_err(|_| "give a list of names")
        };
        if let Some((_, switch)) = self.switches().into_iter().find(|own| own.0 == key) {
            *switch = is_on;
            return Ok(());
        } else if let Some((_, name)) = self.names().into_iter().find(|own| own.0 == key) {
            *name = Some(text);
            return Ok(());
        }
        match key {
            "format" => {
                let unknown =
                    || format!("unknown format; choose one of {}", Format::NAMES.join(", "));
                self.format = Some(Format::from_name(&text).ok_or_else(unknown)?);
            }
            "graph" => self.graph = Some(text.parse().map_err(|_| "give a whole number")?),
            "header" => self.header = Some(is_on),
            "loops" => self.loops = is_on,
            "columns" => self.columns = Some(list()?.try_into().map_err(|_| "give two columns")?),
            "choices" => self.choices = Some(list()?),
            "missing" => self.missing = Some(list()?),
            "repeats" => self.repeats = Some(text.parse()?),
            "missing_weight" => self.missing_weight = Some(text.parse()?),
            "min_weight" => self.min_weight = Some(text.parse().map_err(|_| "give a number")?),
            "decimal" if matches!(&*text, "comma" | ",") => self.decimal_comma = Some(true),
            "decimal" if matches!(&*text, "point" | ".") => self.decimal_comma = Some(false),
            "decimal" => return Err("give 'point' or 'comma'".into()),
            _ => return Err("there is no such option".into()),
        }
        Ok(())
    }

    /// Whether the edges are to have weights.
    pub fn gives_weights(&self) -> bool {
        (self.weighted || self.weight.is_some() || self.repeats.is_some())
            && self.purpose != Purpose::Filter
    }

    /// Whether weights decide which edges there are.
    pub fn filters(&self) -> bool {
        self.min_weight.is_some() || self.missing_weight == Some(MissingWeight::Skip)
    }

    pub(crate) fn reads_weights(&self) -> bool {
        self.gives_weights() || self.filters() && self.multiplicity.is_none()
    }

    /// Refuses options that contradict each other.
    pub fn check(&self) -> Result<(), Cause> {
        let conflicts = [
            (
                self.membership.is_none()
                    && (self.choices.is_some()
                        || matches!(self.format, Some(Format::Sets | Format::Hmetis))),
                "--choices and the formats sets and hmetis are for jobs and hypergraphs: 'assign', and --sets",
            ),
            (
                self.job.is_some() && self.choices.is_none(),
                "--job goes with --choices; for a job and a machine on each row, pass --columns",
            ),
            (
                self.columns.is_some() && self.choices.is_some(),
                "--columns and --choices rule each other out",
            ),
            (
                self.membership.is_some()
                    && (self.multi
                        || self.one_mode
                        || self.multiplicity.is_some()
                        || self.reads_weights()),
                "jobs and sets have each member once, and no weights",
            ),
            (
                self.multiplicity.is_some() && (self.gives_weights() || self.min_weight.is_some()),
                "--multiplicity cannot be combined with weights; give each copy a row of its own, and pass --multi",
            ),
            (
                self.multi && self.repeats.is_some(),
                "--repeats merges the rows of an edge, and --multi keeps them apart",
            ),
            (
                self.by.is_some() && self.graph.is_some(),
                "--by and --graph rule each other out",
            ),
            (
                self.bipartite && self.one_mode,
                "--bipartite and --one-mode rule each other out",
            ),
            (
                self.numeric_ids && self.text_ids,
                "--numeric-ids and --text-ids rule each other out",
            ),
            (
                self.min_weight.is_some_and(f64::is_nan),
                "--min-weight needs a number",
            ),
        ];
        let conflict = conflicts.into_iter().find(|&(is_there, _)| is_there);
        conflict.map_or(Ok(()), |(_, message)| Err(Fault::new(message).cause))
    }
}

/// What the caller wants from a file.
#[derive(Clone, Copy)]
pub(crate) struct Request<'a> {
    pub options: &'a ReadOptions,
    pub wanted: Wanted<'a>,
    /// The graph, where the file is a result for it.
    pub known: Option<Known<'a>>,
}

impl<'a> Request<'a> {
    pub fn graph(options: &'a ReadOptions) -> Self {
        let wanted = match &options.multiplicity {
            Some(name) => Wanted::Weight(Some(name)),
            None if !options.reads_weights() || options.repeats == Some(Rule::Count) => {
                Wanted::Nothing
            }
            None => Wanted::Weight(options.weight.as_deref()),
        };
        Self {
            options,
            wanted,
            known: None,
        }
    }

    pub fn is_multi(&self) -> bool {
        self.options.multi || self.options.multiplicity.is_some()
    }

    /// Whether every listed edge counts, so that a format which lists each from both ends must drop one.
    pub fn counts_repeats(&self) -> bool {
        self.is_multi() || self.options.repeats.is_some()
    }

    pub fn wants_values(&self) -> bool {
        !matches!(self.wanted, Wanted::Nothing | Wanted::Class([]))
    }

    /// Whether the file is a result: it is a list of edges without a size line, and its labels are
    /// escaped as the writers do it.
    pub fn is_result(&self) -> bool {
        matches!(self.wanted, Wanted::Class(_))
    }

    /// Refuses `--columns` and `--bipartite` for a file of `format`, unless it `takes` them.
    pub fn refuse_table_flags(&self, format: Format, takes: [bool; 2]) -> Result<(), Fault> {
        if self.options.columns.is_some() && !takes[0] || self.options.bipartite && !takes[1] {
            return Err(Fault::new(format!(
                "--bipartite and --columns are for edge lists, but the file's format is {}",
                format.name()
            )));
        }
        Ok(())
    }

    /// The request to a file that has one place for a weight, and no columns to choose from.
    pub fn without_choice(self) -> Result<Self, Fault> {
        let Wanted::Weight(Some(name)) = self.wanted else {
            return Ok(self);
        };
        if name != "3" && Name::new(name).weight_rank() > 1 {
            let flag = match self.options.multiplicity {
                Some(_) => "--multiplicity value",
                None => "--weighted",
            };
            return Err(Fault::new(format!(
                "there is no column {}, as this file has at most one number for an edge; pass {flag} instead",
                quote(name)
            )));
        }
        Ok(Self {
            wanted: Wanted::Weight(None),
            ..self
        })
    }
}
