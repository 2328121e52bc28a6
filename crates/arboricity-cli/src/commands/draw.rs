//! `arboricity draw`.

use std::io::Write;
use std::path::PathBuf;

use anyhow::{Result, bail};
use arboricity_io::draw;
use arboricity_io::write::Output;
use clap::Args;

use crate::Status;
use crate::flags::{Common, ForestChoice, TimeLimit};
use crate::session::Session;

/// Draw the forests as a picture or a one-file report
#[derive(Args)]
#[command(after_help = "Examples:
  arboricity draw graph.txt -o forests.svg
  arboricity draw graph.txt -o report.html")]
pub struct Draw {
    /// A picture (.svg; - is standard output) or a report for a graph of any size (.html)
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// The heading [default: the file's name]
    #[arg(long, value_name = "TEXT")]
    title: Option<String>,
    #[command(flatten)]
    choice: ForestChoice,
    #[command(flatten)]
    limit: TimeLimit,
    #[command(flatten)]
    common: Common,
}

impl Draw {
    pub fn run(&self) -> Result<Status> {
        let method = self.choice.method()?;
        let extension = self
            .output
            .extension()
            .unwrap_or_default()
            .to_ascii_lowercase();
        let is_report = extension == "html" || extension == "htm";
        if !is_report && extension != "svg" && !Output::is_stdout(&self.output) {
            bail!(
                "{}: the name of a drawing must end in .svg or .html",
                self.output.display()
            );
        }
        let name = self
            .common
            .basics
            .file
            .file_name()
            .filter(|&name| name != "-");
        let name = name.map_or("Standard input".into(), |name| name.to_string_lossy());
        let title = self.title.as_deref().unwrap_or(&name);
        Session::new(&self.common)
            .writing([&self.output])
            .time_limit(self.limit.duration)
            .run(|job| {
                job.require_one_graph("a drawing")?;
                let (graph, labels) = (job.graph, job.labels);
                let found = arboricity::forests(graph, method, &job.control)?;
                let label = |vertex| labels.caption(vertex).into_owned();
                job.write(&self.output, |out, _| {
                    let paint = if is_report { draw::html } else { draw::svg };
                    out.write_all(
                        paint(graph, label, &found, title)
                            .map_err(std::io::Error::other)?
                            .as_bytes(),
                    )
                })?;
                Ok(super::forests::answer(
                    method.name(),
                    found.value(),
                    &found.witness,
                ))
            })
    }
}
