//! Where the parts of an answer go, and in which format. Both are settled before any work.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use arboricity::{Answer, Form, Goal};
use arboricity_io::answers::{Part, Writer};
use arboricity_io::write::{Layout, Output};
use clap::Args;

use crate::session::Job;

/// The flags for a command's result.
#[derive(Args)]
pub struct Destination {
    /// Write the result, as TSV or in the format and compression of the extension; NAME.zip holds the whole answer; - is standard output
    #[arg(short, long, value_name = "OUT", display_order = 0)]
    output: Option<PathBuf>,
    #[arg(long, value_name = "F", requires = "output", value_parser = layout, help_heading = "Files")]
    #[arg(help = format!("The result's format where OUT does not say it: {}", Layout::NAMES.join(", ")))]
    output_format: Option<Layout>,
}

/// The files that are to be written.
pub struct Targets<'a> {
    files: Vec<(Part, &'a Path, Layout)>,
    /// Whether an orientation also gets a column of pseudoforests.
    pub pseudoforests: bool,
}

impl Destination {
    /// Whether the result is a graph file, which takes the input's weights along.
    pub fn is_document(&self) -> bool {
        let layout = self
            .output
            .as_ref()
            .and_then(|path| Layout::choose(path, self.output_format).ok());
        layout.is_some_and(|layout| !layout.is_table() && layout != Layout::Zip)
    }

    /// The files for the result and for the `proofs` of an answer to `goal`.
    pub fn targets<'a>(
        &'a self,
        goal: Goal,
        proofs: &[(Part, &'a Option<PathBuf>)],
    ) -> Result<Targets<'a>> {
        let mut files = Vec::new();
        for &(part, path) in [(Part::Result, &self.output)].iter().chain(proofs) {
            let Some(path) = path else { continue };
            let stated = self.output_format.filter(|_| part == Part::Result);
            let layout = part
                .layout(goal, path, stated)
                .with_context(|| path.display().to_string())?;
            ensure!(
                !matches!(layout, Layout::Parquet | Layout::Zip)
                    || !Output::is_stdout(path)
                    || !io::stdout().is_terminal(),
                "Parquet and zip are not written to a terminal; name a file, or add a pipe"
            );
            files.push((part, path.as_path(), layout));
        }
        Ok(Targets {
            files,
            pseudoforests: false,
        })
    }
}

impl<'a> Targets<'a> {
    pub fn paths(&self) -> Vec<&'a Path> {
        self.files.iter().map(|&(_, path, _)| path).collect()
    }

    /// The file of the result.
    pub fn table(&self) -> Option<(&'a Path, Layout)> {
        self.files.first().map(|&(_, path, layout)| (path, layout))
    }

    /// Refuses a result that cannot be the input's table.
    pub fn require_table(&self) -> Result<()> {
        let (_, path, layout) = self.files[0];
        ensure!(
            layout.is_table(),
            "{}: --keep-columns needs a table: .tsv, .csv or .parquet",
            path.display()
        );
        Ok(())
    }

    pub fn write(&self, job: &mut Job, answer: &Answer) -> Result<()> {
        let weights = (answer.question.weights.as_deref()).or(job.input.weights.as_ref());
        let writer = Writer {
            answer,
            graph: &job.input.graph,
            labels: &job.input.labels,
            sides: job.input.settled.side_names(),
            reading: job.options,
            rows: job.input.rows.as_ref(),
            place: job.number.map(|number| (number, job.has_time_limit)),
            key: job
                .input
                .key
                .as_ref()
                .map(|key| key.cell.each_ref().map(String::as_str)),
            weights: weights.map(Vec::as_slice),
            pseudoforests: self.pseudoforests,
        };
        // Where the capacities cannot be met there are no arcs.
        let has_result = !answer.is_overfull();
        for &(part, path, layout) in &self.files {
            if part == Part::Result && job.input.key.is_some() && job.options.keep_columns {
                job.columns
                    .extend(has_result.then(|| writer.columns()).into_iter().flatten());
                continue;
            } else if part == Part::Certificate
                && answer.question.goal.proof() == Some(Form::Sheets)
                && job.input.key.is_none()
            {
                job.require_one_graph("this certificate")?;
            }
            let is_joined = layout == Layout::Parquet && job.input.key.is_some();
            let layout = if is_joined { Layout::Csv } else { layout };
            if is_joined {
                job.joined.push(path.into());
            } else if !matches!(layout, Layout::Tsv | Layout::Csv) {
                job.require_one_graph("a result in this format")?;
            }
            // The first of several parts has the header.
            let is_first = job.input.key.is_some() && job.number == Some(0);
            if !has_result && part == Part::Result && is_first {
                job.write(path, |out, _| writer.header(layout, out))?;
            } else if has_result || part != Part::Result || layout == Layout::Zip {
                job.write(path, |out, is_new| writer.write(part, layout, is_new, out))?;
            }
        }
        Ok(())
    }
}

fn layout(name: &str) -> Result<Layout, String> {
    Layout::from_name(name).ok_or_else(|| format!("choose one of {}", Layout::NAMES.join(", ")))
}
