//! `arboricity draw`.

use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use arboricity::{Answer, Goal, Question};
use arboricity_draw::{Medium, Picture};
use arboricity_io::answers::read_positions;
use arboricity_io::write::Output;
use clap::{Args, ValueEnum};

use super::verify::{Check, Checking};
use crate::flags::{Common, TimeLimit};
use crate::session::{Job, Report, Session};
use crate::{Status, ask};

/// Draw an answer, new or saved, as a picture or a one-file report
#[derive(Args)]
#[command(after_help = "Examples:
  arboricity draw graph.txt -o forests.svg
  arboricity draw graph.txt --answer layers --positions places.csv -o report.html
  arboricity draw trade.csv -k 2 --weight volume -o backbone.png
  arboricity draw graph.txt answer.zip -o answer.svg
  arboricity draw graph.txt arcs.tsv --witness witness.txt -o arcs.svg")]
pub struct Draw {
    /// A picture (.svg, .png or .pdf; - is SVG on standard output) or a report for a graph of any size (.html)
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// The heading [default: the file's name]
    #[arg(long, value_name = "TEXT")]
    title: Option<String>,
    /// The command whose answer is found and drawn [default: forests]
    #[arg(long, value_enum, value_name = "COMMAND")]
    answer: Option<Command>,
    /// Place the vertices by a table of a label and two coordinates, with y upward
    #[arg(long, value_name = "FILE")]
    positions: Option<PathBuf>,
    /// Lay the graph out anew, even if its file has coordinates
    #[arg(long, conflicts_with = "positions")]
    no_positions: bool,
    /// With --answer orient: show the pseudoforests, and not the arcs
    #[arg(long, requires = "answer")]
    pseudoforests: bool,
    /// The method, as for that command [default: exact]
    #[arg(long, value_name = "M")]
    method: Option<String>,
    /// The accuracy, as for that command
    #[arg(long, value_name = "E", allow_hyphen_values = true)]
    epsilon: Option<f64>,
    #[command(flatten)]
    limit: TimeLimit,
    #[command(flatten)]
    common: Common,
    /// A saved result to draw, if it passes as it would in verify
    #[arg(conflicts_with_all = ["answer", "method", "epsilon", "duration"])]
    result: Option<PathBuf>,
    #[command(flatten, next_help_heading = "The question, and a saved result")]
    checking: Checking,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Command {
    Forests,
    Orient,
    Assign,
    Densest,
    Layers,
    Pack,
    Sparse,
    Rigid,
}

impl Draw {
    pub fn run(&self) -> Result<Status> {
        self.medium()?;
        let outputs = vec![self.output.as_path()];
        if let Some(result) = &self.result {
            let sequel = |job: &mut Job, answer: &Answer, _: &mut Report| self.draw(job, answer);
            let check = Check {
                common: &self.common,
                flags: &self.checking,
                sequel: &sequel,
            };
            return check.run(result, &self.positions, outputs);
        }
        ensure!(
            !self.checking.needs_result(),
            "these flags describe a saved result; write one with its command, and pass it after the graph"
        );
        let question = self
            .checking
            .question(match self.answer.unwrap_or(Command::Forests) {
                Command::Forests => Goal::Forests,
                Command::Orient if self.pseudoforests => Goal::Pseudoforests,
                Command::Orient => Goal::Orientation,
                Command::Assign => Goal::Assignment,
                Command::Densest => Goal::Densest,
                Command::Layers => Goal::Layers,
                Command::Pack => Goal::Trees,
                Command::Sparse => Goal::Sparse,
                Command::Rigid => Goal::Rigid,
            })?;
        let method = self.method.clone().or(question.method);
        let mut question = Question {
            method,
            epsilon: self.epsilon,
            ..question
        };
        let (capacity, mut options) = (&self.checking.capacity, self.common.read_options());
        question.goal =
            self.checking
                .weights
                .apply(&question, [capacity.is_given(), false], &mut options)?;
        self.checking.refuse_idle(question.goal)?;
        question.method_name()?;
        let session = Session::new(&self.common.basics, options)
            .reading(&self.positions)
            .reading(&capacity.file)
            .reading(self.checking.groups.files());
        session
            .writing(outputs)
            .time_limit(self.limit.duration)
            .run(|job| {
                job.require_one_graph("a drawing")?;
                let answer = ask::solve(job, question.clone(), capacity, &self.checking.groups)?;
                self.draw(job, &answer)?;
                Ok(Report::of(job, &answer))
            })
    }

    fn draw(&self, job: &mut Job, answer: &Answer) -> Result<()> {
        job.require_one_graph("a drawing")?;
        let (input, labels) = (job.input, &job.input.labels);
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
        let mut picture = Picture::new(&input.graph, answer)?
            .labelled(|vertex| labels.caption(vertex).into_owned())
            .sided(input.settled.side_names())
            .titled(self.title.as_deref().unwrap_or(&name));
        if let Some(positions) = given
            .as_ref()
            .or(input.positions.as_ref())
            .filter(|_| !self.no_positions)
        {
            picture = picture.at(positions)?;
        }
        let bytes = picture.file(self.medium()?)?;
        job.write(&self.output, |out, _| out.write_all(&bytes))
    }

    fn medium(&self) -> Result<Medium> {
        let named = self
            .output
            .extension()
            .and_then(|own| Medium::from_extension(own.to_str()?));
        let refusal = || {
            format!(
                "{}: the name of a drawing must end in .svg, .png, .pdf or .html",
                self.output.display()
            )
        };
        named
            .or(Output::is_stdout(&self.output).then_some(Medium::Svg))
            .with_context(refusal)
    }
}
