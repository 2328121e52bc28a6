//! `arboricity draw`.

use std::io::Write;
use std::path::PathBuf;

use anyhow::{Result, bail, ensure};
use arboricity::verify::{Claim, Verdict};
use arboricity::{ForestMethod, OrientMethod};
use arboricity_io::draw::Picture;
use arboricity_io::read_positions;
use arboricity_io::write::Output;
use clap::{Args, ValueEnum};

use super::verify::{Check, Checking, accepted};
use crate::Status;
use crate::answer::Answer;
use crate::flags::{Common, Degree, ForestChoice, TimeLimit};
use crate::session::{Job, Session};

/// Draw an answer, new or saved, as a picture or a one-file report
#[derive(Args)]
#[command(after_help = "Examples:
  arboricity draw graph.txt -o forests.svg
  arboricity draw graph.txt --answer layers --positions places.csv -o report.html
  arboricity draw graph.txt arcs.tsv --witness witness.txt -o arcs.svg")]
pub struct Draw {
    /// A picture (.svg; - is standard output) or a report for a graph of any size (.html)
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// The heading [default: the file's name]
    #[arg(long, value_name = "TEXT")]
    title: Option<String>,
    /// The command whose answer is found and drawn [default: forests]
    #[arg(long, value_enum, value_name = "COMMAND")]
    answer: Option<Question>,
    /// Place the vertices by a table of a label and two coordinates, with y upward
    #[arg(long, value_name = "FILE")]
    positions: Option<PathBuf>,
    /// Lay the graph out anew, even if its file has coordinates
    #[arg(long, conflicts_with = "positions")]
    no_positions: bool,
    #[command(flatten)]
    choice: ForestChoice,
    #[command(flatten)]
    limit: TimeLimit,
    #[command(flatten)]
    common: Common,
    /// A saved result to draw, if it passes as it would in verify
    #[arg(conflicts_with_all = ["answer", "method", "epsilon", "duration"])]
    result: Option<PathBuf>,
    #[command(flatten, next_help_heading = "With a saved result")]
    checking: Checking,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Question {
    Forests,
    Orient,
    Densest,
    Layers,
    Pack,
}

impl Draw {
    pub fn run(&self) -> Result<Status> {
        self.is_report()?;
        let session = Session::new(&self.common)
            .reading(&self.positions)
            .writing([&self.output]);
        if let Some(result) = &self.result {
            let sequel =
                |job: &mut Job, claim: Claim, _, answer| self.draw(job, claim).map(|_| answer);
            return Check {
                common: &self.common,
                flags: &self.checking,
                result,
                sequel: &sequel,
            }
            .run(session);
        }
        ensure!(
            !self.checking.needs_result(),
            "these flags describe a saved result; write one with its command, and pass it after the graph"
        );
        let (question, method) = (
            self.answer.unwrap_or(Question::Forests),
            self.choice.method()?,
        );
        ensure!(
            question == Question::Forests || method == ForestMethod::Exact,
            "--method and --epsilon belong to forests; for another answer, draw a saved result"
        );
        session.time_limit(self.limit.duration).run(|job| {
            job.require_one_graph("a drawing")?;
            self.solve(job, question, method)
        })
    }

    /// Finds the answer to a `question`, and draws it.
    fn solve(&self, job: &mut Job, question: Question, method: ForestMethod) -> Result<Answer> {
        let (graph, control) = (job.graph, job.control.clone());
        let show = |claim: Claim| {
            let verdict = self.draw(job, claim)?;
            Ok(accepted(claim, verdict, self.checking.minimize, 0))
        };
        match question {
            Question::Forests => {
                let found = arboricity::forests(graph, method, &control)?;
                found.with_claim(graph, show)?;
                Ok(super::forests::answer(
                    method.name(),
                    found.value(),
                    &found.witness,
                ))
            }
            Question::Orient => {
                arboricity::orient(graph, OrientMethod::Exact, &control)?.with_claim(graph, show)?
            }
            Question::Densest => {
                arboricity::densest(graph, None, &control)?.with_claim(graph, show)
            }
            Question::Layers => {
                arboricity::layers(graph, None, &control)?.with_claim(graph, None, show)
            }
            Question::Pack => arboricity::pack(graph, None, &control)?.with_claim(graph, show)?,
        }
    }

    fn draw(&self, job: &mut Job, claim: Claim) -> Result<Verdict> {
        job.require_one_graph("a drawing")?;
        let (input, labels) = (job.input, job.labels);
        let name = self
            .common
            .basics
            .file
            .file_name()
            .filter(|&name| name != "-");
        let name = name.map_or("Standard input".into(), |name| name.to_string_lossy());
        let given = self
            .positions
            .as_ref()
            .map(|path| job.timed_read(|| read_positions(path, labels)))
            .transpose()?;
        let mut picture = Picture::new(job.graph, claim)?
            .labelled(|vertex| labels.caption(vertex).into_owned())
            .titled(self.title.as_deref().unwrap_or(&name))
            .outward(self.checking.minimize == Degree::Out);
        if let Some(positions) = given
            .as_ref()
            .or(input.positions.as_ref())
            .filter(|_| !self.no_positions)
        {
            picture = picture.at(positions)?;
        }
        let is_report = self.is_report()?;
        job.write(&self.output, |out, _| {
            let text = if is_report {
                Ok(picture.html())
            } else {
                picture.svg()
            };
            out.write_all(text.map_err(std::io::Error::other)?.as_bytes())
        })?;
        Ok(picture.verdict())
    }

    fn is_report(&self) -> Result<bool> {
        let extension = self
            .output
            .extension()
            .unwrap_or_default()
            .to_ascii_lowercase();
        match extension.to_str() {
            Some("html" | "htm") => Ok(true),
            Some("svg") => Ok(false),
            _ if Output::is_stdout(&self.output) => Ok(false),
            _ => bail!(
                "{}: the name of a drawing must end in .svg or .html",
                self.output.display()
            ),
        }
    }
}
