//! The files of one run. They are checked before any work, and put in place together after all of it.

use std::io;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use arboricity_io::write::{Output, same_file};

use crate::interrupt;

/// The outputs of a run.
pub struct Files {
    /// Those that have been started. A pipe whose reader has all that it wants is `None`.
    started: Vec<(PathBuf, Option<Output>)>,
    /// How many may still be written to.
    open: usize,
}

impl Files {
    pub fn new(count: usize) -> Self {
        Self {
            started: Vec::new(),
            open: count,
        }
    }

    pub fn are_wanted(&self) -> bool {
        self.open > 0
    }

    /// Passes `write` the file at `path`, and whether it has only now been started. A closed pipe ends
    /// the run only if there is no other output.
    pub fn write(
        &mut self,
        path: &Path,
        write: impl FnOnce(&mut Output, bool) -> io::Result<()>,
    ) -> Result<()> {
        let known = self.started.iter().position(|(started, _)| started == path);
        let at = known.unwrap_or(self.started.len());
        if known.is_none() {
            self.started.push((path.to_owned(), Some(create(path)?)));
        }
        let output = &mut self.started[at].1;
        match output
            .as_mut()
            .map_or(Ok(()), |output| write(output, known.is_none()))
        {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe && self.open > 1 => {
                (*output, self.open) = (None, self.open - 1);
                Ok(())
            }
            written => written.with_context(|| cannot_write(path)),
        }
    }

    /// Writes out all that is held back.
    pub fn finish(&mut self) -> Result<()> {
        let paths: Vec<PathBuf> = self.started.iter().map(|(path, _)| path.clone()).collect();
        paths
            .iter()
            .try_for_each(|path| self.write(path, |output, _| output.finish()))
    }

    /// Puts the files in place, once all of them are known to be complete.
    pub fn commit(&mut self) -> Result<()> {
        self.finish()?;
        let commit = |(path, output): (PathBuf, Option<Output>)| {
            output
                .map_or(Ok(()), Output::commit)
                .with_context(|| cannot_write(&path))
        };
        self.started.drain(..).try_for_each(commit)
    }
}

/// Refuses outputs that would destroy an input or each other, or that cannot be made.
pub fn check(inputs: &[&Path], outputs: &[&Path]) -> Result<()> {
    let is_stdin = |path: &Path| path == Path::new("-");
    ensure!(
        inputs.iter().filter(|path| is_stdin(path)).count() < 2,
        "only one file can come from standard input"
    );
    ensure!(
        outputs
            .iter()
            .filter(|path| Output::is_stdout(path))
            .count()
            < 2,
        "only one file can go to standard output"
    );
    for (at, &output) in outputs
        .iter()
        .enumerate()
        .filter(|(_, path)| !Output::is_stdout(path))
    {
        let name = output.display();
        let mut inputs = inputs.iter().map(|&path| {
            if is_stdin(path) {
                Path::new("/dev/stdin")
            } else {
                path
            }
        });
        if inputs.any(|input| input.exists() && same_file(input, output)) {
            bail!(
                "{name} is an input and will not be overwritten; choose another name for the output"
            );
        }
        ensure!(
            !outputs[..at].iter().any(|other| same_file(other, output)),
            "{name} is named for two outputs"
        );
        // A trial finds a missing directory now. It would close a named pipe, which is left alone.
        if !output.exists() || output.is_file() || output.is_dir() {
            create(output)?;
        }
    }
    Ok(())
}

fn create(path: &Path) -> Result<Output> {
    interrupt::removed_on_exit(|| Output::create(path)).with_context(|| cannot_write(path))
}

fn cannot_write(path: &Path) -> String {
    format!("cannot write {}", path.display())
}
