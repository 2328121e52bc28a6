//! A result and its proof in files of their own, which do not say what was asked. That is told from the flags and the columns.

use anyhow::{Context, Result, ensure};
use arboricity::words::{count, printable};
use arboricity::{Answer, Form, Goal, Question, Shape, verify};
use arboricity_io::answers::{
    GRAPH, INDEPENDENT, Saved, Split, Table, answer_column, ends_in_stop,
};
use arboricity_io::{Labels, Membership, Purpose, ReadOptions};

use super::Checking;
use super::kind::Kind;
use super::several::Several;
use crate::session::Job;

/// The labels and the edges of the graph that a file is read for.
type Known<'a> = (&'a Labels, &'a [[u32; 2]]);
/// What was checked, and the answer or else why it is rejected.
type Found = (Kind, Result<Answer, String>);

pub struct Plain<'a> {
    flags: &'a Checking,
    result: Saved,
    proof: Option<Saved>,
    /// The first row of the result.
    header: Vec<String>,
    /// The kind of result, where the flags or the header tell it.
    kind: Option<Kind>,
    /// The files for several graphs, which are read once.
    several: Option<(Kind, Several, Option<Several>)>,
    /// Those for the parts of a table.
    splits: Vec<Split>,
    is_document: bool,
}

impl<'a> Plain<'a> {
    /// Also tells the `options` what the weights are for.
    pub fn new(flags: &'a Checking, result: Saved, options: &mut ReadOptions) -> Result<Self> {
        let (mut header, is_document) = (result.header().unwrap_or_default(), result.is_document());
        if is_document {
            header = as_header(&result);
        }
        header.truncate(header.len() - usize::from(ends_in_stop(&header)));
        // A kept table has the column of the parts among the input's, and any other has it last.
        let by = options.by.as_ref().map(|name| {
            let at = header
                .iter()
                .position(|own| own.eq_ignore_ascii_case(name))
                .or(name.parse::<usize>().ok().map(|at| at.wrapping_sub(1)));
            let is_kept = header
                .last()
                .is_some_and(|last| answer_column(last).is_some() && !last.starts_with(name));
            at.filter(|_| is_kept)
        });
        header.pop_if(|_| by == Some(None));
        options.purpose = flags.purpose(&result, &header, options.filters());
        let kind = flags.stated_kind(&header, options.gives_weights());
        flags.refuse_mismatches(kind)?;
        let question = flags.question(kind.map_or(Goal::Forests, Kind::goal))?;
        (options.membership, options.loops) = (Membership::of(&question), question.takes_loops());
        let proof = flags
            .witness
            .as_ref()
            .or(flags.certificate.as_ref())
            .map(Saved::open)
            .transpose()?;
        let files = [
            (Some(&result), by.flatten(), true),
            (proof.as_ref(), None, flags.certificate.is_some()),
        ];
        let split = |(file, column, has_header): (Option<&Saved>, _, _)| {
            Some(by.and(file)?.split(column, has_header))
        };
        Ok(Self {
            splits: files
                .into_iter()
                .filter_map(split)
                .collect::<Result<_, _>>()?,
            is_document,
            flags,
            result,
            proof,
            header,
            kind,
            several: None,
        })
    }

    /// Checks the result as one with a row for each edge or vertex, or else as the input's table with a further column.
    pub fn check(&mut self, job: &mut Job) -> Result<Found> {
        if let Some(key) = &job.input.key {
            let files = [&mut self.result].into_iter().chain(&mut self.proof);
            files
                .zip(&mut self.splits)
                .for_each(|(file, all)| *file = all.take(&key.cell[1]));
            if let Some(value) = self
                .splits
                .iter()
                .take_while(|_| job.is_last)
                .find_map(Split::left_over)
            {
                let words = format!(
                    "the result has rows for '{}', and the table has none",
                    printable(value)
                );
                return Ok((self.kind.unwrap_or(Kind::Forests), Err(words)));
            }
        }
        let capacities = self.flags.capacity.read(job)?;
        let kept = self
            .kept_column()
            .filter(|_| job.counted().is_none() && self.flags.class.is_none() && !self.is_document);
        // A plain result has no such column, which would be passed over.
        let is_evident = kept.is_some_and(|(at, kind)| match kind.goal().solution() {
            _ if kind == Kind::Assignment => self.header[at].contains('_'),
            Form::Classes => self.header[at].contains('_'),
            Form::Components => self.header.len() > 4,
            _ => true,
        });
        if is_evident && let Some(found) = self.check_kept(job, kept, &capacities)? {
            return Ok(found);
        }
        let found = self.check_rows(job, &capacities);
        match found {
            Ok((_, Ok(_))) => found,
            _ if is_evident => found,
            _ => self.check_kept(job, kept, &capacities)?.map_or(found, Ok),
        }
    }

    /// The place and the kind of the answer among the last columns.
    fn kept_column(&self) -> Option<(usize, Kind)> {
        let last = (2..self.header.len()).rev().take(2);
        let mut last =
            last.map_while(|at| Some((at, Kind::of_goal(answer_column(&self.header[at])?))));
        last.find_map(|(at, kind)| match (self.kind, kind) {
            (Some(Kind::Backbone), Kind::Forests) => Some((at, Kind::Backbone)),
            (Some(Kind::Rigid), Kind::Sparse) => Some((at, Kind::Rigid)),
            (Some(Kind::Backbone), Kind::Trees) => Some((at, kind)),
            _ => self
                .kind
                .is_none_or(|stated| stated == kind)
                .then_some((at, kind)),
        })
    }

    fn check_kept(
        &self,
        job: &mut Job,
        column: Option<(usize, Kind)>,
        capacities: &[u32],
    ) -> Result<Option<Found>> {
        let Some((at, kind)) = column else {
            return Ok(None);
        };
        let (question, input, options) = (
            self.question(job, kind, capacities)?,
            job.input,
            job.options,
        );
        let Some(result) = job.timed_read(|| self.result.kept(input, options, &question, at))
        else {
            ensure!(
                !kind.is_set(),
                "{}: this table does not have the rows of the graph's file",
                self.result.name()
            );
            return Ok(None);
        };
        let proof =
            job.timed_read(|| self.proof(&question, (&input.labels, input.graph.edges()), false))?;
        Ok(Some((kind, accept(job, kind, question, result, proof))))
    }

    fn check_rows(&mut self, job: &mut Job, capacities: &[u32]) -> Result<Found> {
        let (labels, none) = (&job.input.labels, Labels::numbered(0, 0));
        let known = (labels, job.input.graph.edges());
        if job.counted().is_none() {
            let (kind, result) = self.read(job, known, false)?;
            if !result.is_numbered() {
                let question = self.question(job, kind, capacities)?;
                let proof = job.timed_read(|| self.proof(&question, known, false))?;
                return Ok((kind, accept(job, kind, question, result, proof)));
            }
        }
        let (kind, mut results, mut proofs) = match self.several.take() {
            Some(several) => several,
            None => {
                let (kind, result) = self.read(job, (&none, &[]), true)?;
                let proof =
                    self.proof(&self.question(job, kind, capacities)?, (&none, &[]), true)?;
                let proofs = self
                    .proof
                    .as_ref()
                    .zip(proof)
                    .map(|(file, table)| Several::new(file, table));
                (
                    kind,
                    Several::new(&self.result, result)?,
                    proofs.transpose()?,
                )
            }
        };
        let number = job.number.or(job.options.graph).unwrap_or(0);
        let (result, proof) = (
            results.take(number, labels),
            proofs.as_mut().map(|all| all.take(number, labels)),
        );
        let stray = results
            .left_over()
            .or(proofs.as_ref().and_then(Several::left_over));
        self.several = Some((kind, results, proofs));
        Ok((
            kind,
            match stray.filter(|_| job.is_last && job.options.graph.is_none()) {
                Some(stray) => {
                    let graphs = count(u64::from(number) + 1, "graph");
                    Err(format!(
                        "there is a row for graph {stray}, but the file has {graphs}, numbered from 0"
                    ))
                }
                None => {
                    let question = self.question(job, kind, capacities)?;
                    accept(job, kind, question, result, proof)
                }
            },
        ))
    }

    /// The result as a table, and its kind.
    fn read(&self, job: &mut Job, known: Known, is_numbered: bool) -> Result<(Kind, Table)> {
        let (file, class, input) = (&self.result, self.flags.class.as_deref(), job.input);
        let tells_copies = !input.graph.is_simple() && job.options.gives_weights();
        let weight = input
            .columns
            .as_ref()
            .and_then(|columns| columns.weight.as_deref());
        job.timed_read(|| {
            if let Some(kind) = self.kind.filter(|kind| kind.is_set()) {
                if self.is_document {
                    return Ok((kind, file.marked_edges(known.0, kind.goal().noun())?));
                }
                let form = if kind == Kind::Infeasible { Form::Set } else { kind.goal().solution() };
                return Ok((kind, file.table(form, known, kind != Kind::Infeasible, is_numbered)?));
            }
            if let Some(kind @ (Kind::Sparse | Kind::Rigid)) = self.kind {
                return Ok((kind, file.table(Form::Components, known, true, is_numbered)?));
            }
            if self.kind == Some(Kind::Assignment) {
                return Ok((Kind::Assignment, file.assigned(known.0)?));
            }
            let mut table = file.edges(known, Kind::columns(self.kind), class)?;
            let kind = Kind::of(&table, self.kind, class).with_context(|| file.name().to_owned())?;
            let other = |name: &str| table.others.iter().find(|own| own.eq_ignore_ascii_case(name));
            ensure!(
                kind != Kind::Orientation || other("forest").is_none() || self.flags.kind.is_some(),
                "{}: these are forests, and the flags are those of an orientation; for the heaviest forests pass -k K, and for arcs --kind orientation",
                file.name()
            );
            // The only further column is that of the classes, if there are any.
            let may_be_stated = tells_copies && (table.title.is_some() || kind == Kind::Orientation);
            let names = weight.into_iter().chain(["weight", "value"]).filter(|name| may_be_stated && *name != GRAPH);
            if let Some(name) = names.filter_map(other).next() {
                table.weights = file.numbers(known, name)?;
            }
            Ok((kind, table))
        })
    }

    fn proof(&self, question: &Question, known: Known, is_numbered: bool) -> Result<Option<Table>> {
        let read = |(file, form): (&Saved, Form)| file.table(form, known, false, is_numbered);
        Ok(self
            .proof
            .as_ref()
            .zip(question.goal.proof())
            .map(read)
            .transpose()?)
    }

    /// What the flags and a result of this `kind` ask together.
    fn question(&self, job: &mut Job, kind: Kind, capacities: &[u32]) -> Result<Question> {
        let mut question = job.complete(&self.flags.question(kind.goal())?, capacities.into());
        question.grouping = self.flags.groups.read(job)?;
        let is_weighted = question.weights.is_some();
        ensure!(
            kind != Kind::Trees || question.k.is_none() || self.flags.weights.are_wanted(),
            "-k goes with trees only if they are checked by weight"
        );
        let is_summed = job.options.purpose == Purpose::Heaviest && job.options.repeats.is_none();
        ensure!(
            kind != Kind::Trees || !is_summed || job.input.graph.duplicates_merged() == 0,
            "these are trees, for which the least of repeated rows counts; pass --kind trees"
        );
        question.goal = question.goal.with(
            kind == Kind::Trees,
            is_weighted,
            self.flags.capacity.is_given(),
        );
        Ok(question)
    }
}

/// The header of a table that has what the edges of a graph file have, if that is an answer about vertices or a sparse set.
fn as_header(document: &Saved) -> Vec<String> {
    let (none, names) = (
        Labels::numbered(0, 0),
        [INDEPENDENT, "densest", "layer", "group"],
    );
    let others = document
        .edges((&none, &[]), &[], None)
        .map(|table| table.others)
        .unwrap_or_default();
    let is_taken = others
        .iter()
        .any(|name| matches!(&**name, "forest" | "pseudoforest" | "tree"));
    let answers = others
        .into_iter()
        .filter(|name| names.contains(&&**name) && !is_taken);
    ["source", "target"]
        .map(String::from)
        .into_iter()
        .chain(answers)
        .collect()
}

/// The answer that the tables make, or else why they are rejected.
fn accept(
    job: &Job,
    kind: Kind,
    question: Question,
    result: Table,
    proof: Option<Table>,
) -> Result<Answer, String> {
    let (graph, labels, goal) = (&job.input.graph, &job.input.labels, question.goal);
    // One edge that is left out is more likely a slip.
    let is_partial =
        goal == Goal::Forests && !result.is_in_order && result.rows.len() + 1 < graph.edge_count();
    let (form, stopped) = (
        if kind == Kind::Infeasible {
            Form::Set
        } else {
            goal.solution()
        },
        result.was_stopped(),
    );
    let may_be_weighted = goal == Goal::Densest && question.weights.is_none();
    let may_be_jobs =
        goal == Goal::Orientation && result.unknown.iter().any(|own| own.starts_with("L:"));
    let hint = if may_be_jobs {
        "; for jobs and their machines, pass --kind assignment"
    } else {
        ""
    };
    let solution = result
        .shape(form, (graph, labels), &question)
        .map_err(|reason| reason + hint)?;
    let proof = proof
        .zip(goal.proof())
        .map(|(table, form)| table.shape(form, (graph, labels), &question));
    let proof = proof.transpose()?;
    // A sparse set without components may be one whose search was stopped.
    let is_bare = matches!(&solution, Shape::Components(own) if own.of_edge.iter().all(|&own| own == Shape::UNUSED));
    let complete = is_bare.then(|| {
        verify::accept(
            graph,
            question.clone(),
            solution.clone(),
            proof.clone(),
            false,
        )
    });
    if let Some(Ok(answer)) = complete {
        return Ok(answer);
    }
    verify::accept(graph, question, solution, proof, stopped || is_bare).map_err(|why| {
        let reason = why.describe(|vertex| printable(&labels.get(vertex)));
        match is_partial {
            true => reason + "; if that is meant, as after `forests -k`, pass -k",
            _ if goal == Goal::Rigid => {
                reason + "; for other counts than those of rigidity, pass -k and -l"
            }
            _ if may_be_weighted && reason.ends_with("whole edge") => {
                reason + "; for a certificate by weight, pass --weighted"
            }
            _ => reason,
        }
    })
}
