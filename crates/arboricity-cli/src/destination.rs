//! Where a result goes, and in which format. Both are settled before any work.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use arboricity_io::write::{Layout, Output};
use clap::Args;

/// The flags for a command's result.
#[derive(Args)]
pub struct Destination {
    /// Write the result, as TSV or in the format and compression of the extension; - is standard output
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
    #[arg(long, value_name = "F", requires = "output", value_parser = layout)]
    #[arg(help = format!("The result's format where OUT does not say it: {}", Layout::NAMES.join(", ")))]
    output_format: Option<Layout>,
}

/// The same, for a command that reads a graph file.
#[derive(Args)]
pub struct TableDestination {
    #[command(flatten)]
    pub plain: Destination,
    /// Write every row of the input table, with the answer as a last column
    #[arg(long, requires = "output", conflicts_with = "multiplicity")]
    pub keep_columns: bool,
}

/// A file to write.
#[derive(Clone, Copy)]
pub struct Target<'a> {
    pub path: &'a Path,
    pub layout: Layout,
}

impl Destination {
    pub fn target(&self) -> Result<Option<Target<'_>>> {
        Target::new(&self.output, self.output_format)
    }
}

impl TableDestination {
    pub fn target(&self) -> Result<Option<Target<'_>>> {
        let target = self.plain.target()?;
        if let (Some(target), true) = (target, self.keep_columns) {
            target.require_table("--keep-columns")?;
        }
        Ok(target)
    }
}

impl<'a> Target<'a> {
    /// The file at `path`, if one is named, in the `stated` layout or that of its name.
    pub fn new(path: &'a Option<PathBuf>, stated: Option<Layout>) -> Result<Option<Self>> {
        let Some(path) = path else { return Ok(None) };
        let layout = Layout::choose(path, stated).with_context(|| path.display().to_string())?;
        ensure!(
            layout != Layout::Parquet || !Output::is_stdout(path) || !io::stdout().is_terminal(),
            "Parquet is not written to a terminal; name a file, or add a pipe"
        );
        Ok(Some(Self { path, layout }))
    }

    /// The file for a witness, which is a list in plain text.
    pub fn witness(path: &'a Option<PathBuf>) -> Result<Option<Self>> {
        let Some(path) = path else { return Ok(None) };
        let layout = Layout::choose(path, None).ok();
        let layout = layout.filter(|layout| matches!(layout, Layout::Tsv | Layout::Csv));
        let layout = layout.with_context(|| {
            format!(
                "{}: a witness is written as .txt, .tsv or .csv",
                path.display()
            )
        })?;
        Ok(Some(Self { path, layout }))
    }

    /// Refuses a format for graphs, on behalf of `what`.
    pub fn require_table(self, what: &str) -> Result<()> {
        ensure!(
            self.layout.is_table(),
            "{}: {what} needs a table: .tsv, .csv or .parquet",
            self.path.display()
        );
        Ok(())
    }
}

fn layout(name: &str) -> Result<Layout, String> {
    Layout::from_name(name).ok_or_else(|| format!("choose one of {}", Layout::NAMES.join(", ")))
}
