//! One run of the checker on a saved answer, graph by graph. `verify` and `draw` share it.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use arboricity::words::printable;
use arboricity::{Answer, Question};
use arboricity_io::ReadOptions;
use arboricity_io::answers::{Archive, Saved};
use serde_json::{Map, Value};

use super::Checking;
use super::kind::Kind;
use super::plain::Plain;
use crate::flags::Common;
use crate::session::{Job, Report, Session};
use crate::{Status, files};

/// What is done with an answer that the checker has accepted. It may add to the report.
pub type Sequel<'a> = &'a (dyn Fn(&mut Job, &Answer, &mut Report) -> Result<()> + Sync);

/// How a saved answer is to be checked.
pub struct Check<'a> {
    pub common: &'a Common,
    pub flags: &'a Checking,
    pub sequel: Sequel<'a>,
}

impl Check<'_> {
    /// Checks the `result`, in a run that has a `further` input and these `outputs`.
    pub fn run(
        &self,
        result: &PathBuf,
        further: &Option<PathBuf>,
        outputs: Vec<&Path>,
    ) -> Result<Status> {
        let (flags, basics, mut options) =
            (self.flags, &self.common.basics, self.common.read_options());
        let proofs = [
            &flags.witness,
            &flags.certificate,
            &flags.capacity.file,
            further,
        ];
        let inputs = Vec::from_iter(
            proofs
                .into_iter()
                .flatten()
                .chain(flags.groups.files())
                .chain([result]),
        );
        files::check(
            &Vec::from_iter(
                inputs
                    .iter()
                    .chain([&&basics.file])
                    .map(|path| path.as_path()),
            ),
            &[],
        )?;
        let session = |options| {
            Session::new(basics, options)
                .reading(inputs)
                .writing(outputs)
                .judging()
        };
        let saved = Saved::open(result)?;
        flags.weights.name(&mut options);
        if let Some(archive) = Archive::open(&saved)? {
            let options = self.merged(&archive, &options)?;
            return session(options).run(|job| self.of_archive(job, &archive));
        }
        let (mut plain, mut has_graph) = (Plain::new(flags, saved.clone(), &mut options)?, false);
        let status = session(options).run(|job| {
            has_graph = true;
            let (kind, answer) = plain.check(job)?;
            let place = job
                .counted()
                .or(job.options.graph)
                .map(|number| format!("in graph {number}, "));
            self.report(
                job,
                kind,
                answer.map_err(|reason| place.unwrap_or_default() + &reason),
            )
        })?;
        ensure!(
            has_graph || saved.header()?.is_empty(),
            "{}: there are rows, but the file has no graphs",
            result.display()
        );
        Ok(status)
    }

    /// The reading options of the `archive`, and over them those that are `given`.
    fn merged(&self, archive: &Archive, given: &ReadOptions) -> Result<ReadOptions> {
        let mut options = archive.reading.clone();
        self.flags.refuse_other(
            archive.question(),
            options.gives_weights() || options.filters() && given.weight.is_some(),
        )?;
        options.bipartite &= !given.one_mode;
        options.one_mode &= !given.bipartite;
        options.numeric_ids &= !given.text_ids;
        options.text_ids &= !given.numeric_ids;
        for (key, value) in given.keywords() {
            options.set(&key, &value).map_err(anyhow::Error::msg)?;
        }
        Ok(options)
    }

    fn of_archive(&self, job: &mut Job, archive: &Archive) -> Result<Report> {
        job.require_one_graph("a zip file")?;
        let given = job.complete(&Question::default(), Vec::new());
        let answer = archive.answer((&job.input.graph, &job.input.labels), given)?;
        let (goal, reading) = (archive.question().goal, job.options.keywords());
        let mut report = self.report(
            job,
            answer.as_ref().map_or(Kind::of_goal(goal), Kind::of_answer),
            answer,
        )?;
        let mut asked = archive.asked().as_object().cloned().unwrap_or_default();
        asked.remove("goal");
        let details = pairs(&asked, |key, value| format!(", {key}: {value}"));
        let flags = pairs(&reading, |key, value| match (key, &*value) {
            ("header", "false") => " --no-header".into(),
            (_, "true") => format!(" --{}", key.replace('_', "-")),
            _ => format!(" --{} {value}", key.replace('_', "-")),
        });
        let flags = if flags.is_empty() {
            " no flags"
        } else {
            &flags
        };
        report.text = format!(
            "Question: {}{details}\nRead with:{flags}\n{}",
            goal.name().replace('-', " "),
            report.text
        );
        Ok(report
            .with("question", archive.asked().clone())
            .with("reading", reading))
    }

    fn report(&self, job: &mut Job, kind: Kind, answer: Result<Answer, String>) -> Result<Report> {
        let mut report =
            Report::verdict(answer.as_ref().map_err(Clone::clone)).with("kind", kind.name());
        if let Ok(answer) = &answer {
            (self.sequel)(job, answer, &mut report)?;
        }
        Ok(report)
    }
}

/// What `show` makes of each key of a `map` with the text of its value.
fn pairs(map: &Map<String, Value>, show: impl Fn(&str, String) -> String) -> String {
    fn text(value: &Value) -> String {
        match value {
            Value::String(own) => printable(own),
            Value::Array(all) => Vec::from_iter(all.iter().map(text)).join(","),
            _ => value.to_string(),
        }
    }
    map.iter()
        .map(|(key, value)| show(key, text(value)))
        .collect()
}
