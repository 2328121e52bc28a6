//! The flags that several commands share.

use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Context, ensure};
use arboricity::{Goal, Question};
use arboricity_io::{Format, Membership, MissingWeight, Purpose, ReadOptions, Rule};
use clap::{Args, ValueEnum, ValueHint};

/// The most threads that `--threads`, or `threads=` in Python, may ask for.
pub const MAX_THREADS: i64 = 1024;

/// What every command that reads a file takes.
#[derive(Args)]
pub struct Basics {
    /// The graph, in any known format and perhaps compressed or in an archive; - is standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub file: PathBuf,
    /// Print the summary as one JSON object a line
    #[arg(long, display_order = 100)]
    pub json: bool,
    /// Print no progress and, without --json, no summary
    #[arg(long, short, help_heading = "Running")]
    pub quiet: bool,
    /// Use N threads; 0 means one per core
    #[arg(long, value_name = "N", default_value_t = 0, help_heading = "Running", value_parser = clap::value_parser!(u16).range(..=MAX_THREADS))]
    pub threads: u16,
    /// Take repeated edges as parallel edges instead of merging them
    #[arg(long, help_heading = "Reading")]
    pub multi: bool,
}

/// What every command that reads a graph file takes.
#[derive(Args)]
pub struct Common {
    #[command(flatten)]
    pub basics: Basics,
    #[arg(long, value_name = "F", help_heading = "Reading", value_parser = format)]
    #[arg(help = format!("Read FILE as one of {}, instead of detecting its format", Format::NAMES.join(", ")))]
    format: Option<Format>,
    /// The columns that hold an edge's ends: header names, or positions from 1
    #[arg(long, value_name = "A,B", help_heading = "Reading", value_parser = columns)]
    columns: Option<[String; 2]>,
    /// Each row is a job or a set, and these columns hold its machines or members; empty cells are none
    #[arg(
        long,
        value_name = "A,B,C",
        help_heading = "Reading",
        value_delimiter = ','
    )]
    choices: Option<Vec<String>>,
    /// The column that names the job of such a row [default: the row's number from 0]
    #[arg(long, value_name = "COLUMN", help_heading = "Reading")]
    job: Option<String>,
    /// Take one graph for each value of this column, and answer each
    #[arg(long, value_name = "COLUMN", help_heading = "Reading")]
    by: Option<String>,
    /// The first row of an edge list is not an edge
    #[arg(
        long,
        help_heading = "Reading, where a file needs it",
        conflicts_with = "no_header"
    )]
    header: bool,
    /// The first row of an edge list is an edge
    #[arg(long, help_heading = "Reading, where a file needs it")]
    no_header: bool,
    /// The two columns name separate vertex sets, so that "1 1" is no loop
    #[arg(long, help_heading = "Reading")]
    bipartite: bool,
    /// The two columns name the same vertices, whatever their names and values suggest
    #[arg(long, help_heading = "Reading", conflicts_with = "bipartite")]
    one_mode: bool,
    /// The cells that mean "no value", separated by commas; '' for none [default: NA, NULL, - and the like]
    #[arg(
        long,
        value_name = "MARKS",
        help_heading = "Reading, where a file needs it",
        allow_hyphen_values = true
    )]
    missing: Option<String>,
    /// What a row without a weight does: skip, or the number that it weighs
    #[arg(
        long,
        value_name = "skip|NUMBER",
        help_heading = "Weights",
        allow_negative_numbers = true
    )]
    missing_weight: Option<MissingWeight>,
    /// Leave out the edges that weigh less than W, once their rows are merged
    #[arg(
        long,
        value_name = "W",
        help_heading = "Weights",
        allow_negative_numbers = true
    )]
    min_weight: Option<f64>,
    /// The decimal sign in weights such as 1,200 or 1.200
    #[arg(long, value_name = "SIGN", help_heading = "Weights", value_parser = ["point", "comma"])]
    decimal: Option<String>,
    /// The encoding of a text file, if it is neither UTF-8, UTF-16 nor Windows-1252
    #[arg(
        long,
        value_name = "NAME",
        help_heading = "Reading, where a file needs it"
    )]
    encoding: Option<String>,
    /// Take labels as they are written, although they look like spellings of one number or like rounded ones
    #[arg(
        long,
        help_heading = "Reading, where a file needs it",
        conflicts_with = "numeric_ids"
    )]
    text_ids: bool,
    /// Take spellings of one whole number, such as 2 and 2.0, as one vertex
    #[arg(long, help_heading = "Reading, where a file needs it")]
    numeric_ids: bool,
    /// The column or attribute that says for how many parallel edges a row stands; implies --multi
    #[arg(
        long,
        value_name = "COLUMN",
        help_heading = "Reading, where a file needs it"
    )]
    multiplicity: Option<String>,
    /// The file to read from an archive, where several could be meant
    #[arg(
        long,
        value_name = "NAME",
        help_heading = "Reading, where a file needs it"
    )]
    member: Option<String>,
    /// The sheet to read from a workbook, where several could be meant
    #[arg(
        long,
        value_name = "NAME",
        help_heading = "Reading, where a file needs it"
    )]
    sheet: Option<String>,
    /// Of several graphs in FILE take only number N, counted from 0
    #[arg(
        long,
        value_name = "N",
        help_heading = "Reading, where a file needs it"
    )]
    graph: Option<u32>,
}

impl Basics {
    /// Runs `work` on as many threads as were asked for.
    pub fn on_threads<T: Send>(
        &self,
        work: impl FnOnce() -> anyhow::Result<T> + Send,
    ) -> anyhow::Result<T> {
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(self.threads.into())
            .build();
        pool.context("cannot start the threads")?.install(work)
    }
}

impl Common {
    pub fn read_options(&self) -> ReadOptions {
        let mut options = ReadOptions::default();
        options.may_be_empty = true;
        (options.format, options.graph) = (self.format, self.graph);
        options.multi = self.basics.multi;
        options.header = (self.header || self.no_header).then_some(self.header);
        (options.columns, options.by) = (self.columns.clone(), self.by.clone());
        (options.choices, options.job) = (self.choices.clone(), self.job.clone());
        options.bipartite = self.bipartite;
        options.multiplicity = self.multiplicity.clone();
        options.member = self.member.clone();
        options.sheet = self.sheet.clone();
        options.numeric_ids = self.numeric_ids;
        options.text_ids = self.text_ids;
        options.one_mode = self.one_mode;
        let marks = |marks: &String| {
            marks
                .split(',')
                .map(|mark| mark.trim().to_owned())
                .collect()
        };
        options.missing = self.missing.as_ref().map(marks);
        options.missing_weight = self.missing_weight;
        options.min_weight = self.min_weight;
        options.decimal_comma = self.decimal.as_ref().map(|sign| sign == "comma");
        options.encoding = self.encoding.clone();
        options
    }
}

/// Whether the edges have weights, and where.
#[derive(Args)]
pub struct Weights {
    /// Count edges by their weights: 'weight', else 'value', else the only number that is no time or id
    #[arg(long, help_heading = "Weights")]
    weighted: bool,
    /// The column or attribute of the weights, by name or position; implies --weighted
    #[arg(long, value_name = "COLUMN", help_heading = "Weights")]
    weight: Option<String>,
    /// The weight of an edge that several rows give: sum, min, max, mean, first, last, or count, which needs no
    /// weights; implies --weighted [default: sum; for the cheapest trees, min]
    #[arg(long, value_name = "RULE", help_heading = "Weights", conflicts_with_all = ["multi", "multiplicity"])]
    repeats: Option<Rule>,
}

impl Weights {
    /// The group of these flags.
    pub const GROUP: &str = "Weights";

    pub fn are_wanted(&self) -> bool {
        self.weighted || self.weight.is_some() || self.repeats.is_some()
    }

    /// Has `options` read the weights for a `question`, and gives the goal that it has with them. One that takes no
    /// weights may name them to leave out edges, or if they `are_carried` into a graph file.
    pub fn apply(
        &self,
        question: &Question,
        [has_capacities, are_carried]: [bool; 2],
        options: &mut ReadOptions,
    ) -> anyhow::Result<Goal> {
        let goal = question
            .goal
            .with(question.k.is_some(), self.are_wanted(), has_capacities);
        (options.membership, options.loops) = (Membership::of(question), question.takes_loops());
        ensure!(
            options.membership.is_none() || !self.are_wanted(),
            "jobs and sets have no weights"
        );
        let is_weighted = self.are_wanted() && goal.takes_weights();
        ensure!(
            is_weighted || !self.are_wanted() || options.filters() || are_carried,
            "weights need -k K, the number of {}s, or --min-weight",
            goal.noun()
        );
        self.name(options);
        options.purpose = Purpose::of(goal, is_weighted);
        Ok(goal)
    }

    /// Tells `options` where the weights are.
    pub fn name(&self, options: &mut ReadOptions) {
        (options.weighted, options.weight, options.repeats) =
            (self.weighted, self.weight.clone(), self.repeats);
    }
}

#[derive(Args)]
pub struct TimeLimit {
    /// After S seconds of solving, finish with the best valid result and its bounds
    #[arg(long = "time-limit", value_name = "S", allow_negative_numbers = true, value_parser = seconds, help_heading = "Running")]
    pub duration: Option<Duration>,
}

/// Which end of an arc is charged for it.
#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum Degree {
    #[default]
    In,
    Out,
}

fn format(name: &str) -> Result<Format, String> {
    Format::from_name(name).ok_or_else(|| format!("choose one of {}", Format::NAMES.join(", ")))
}

fn columns(text: &str) -> Result<[String; 2], &'static str> {
    let names: Vec<String> = text.split(',').map(|name| name.trim().to_owned()).collect();
    names
        .try_into()
        .map_err(|_| "give two columns, such as 1,3 or from,to")
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse::<f64>().ok().filter(|&seconds| seconds >= 0.0);
    let seconds = seconds.ok_or("give a number of seconds, 0 or more")?;
    Ok(Duration::try_from_secs_f64(seconds.abs()).unwrap_or(Duration::MAX))
}
