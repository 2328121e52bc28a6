//! The files of one run. They are checked before any work, and put in place together after all of it.

use std::io;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use arboricity_io::write::{Output, same_file};

use crate::interrupt;

/// The files that have been started.
#[derive(Default)]
pub struct Files(Vec<(PathBuf, Output)>);

impl Files {
    /// Passes `write` the file at `path`, and whether it has only now been started.
    pub fn write(
        &mut self,
        path: &Path,
        write: impl FnOnce(&mut Output, bool) -> io::Result<()>,
    ) -> Result<()> {
        let known = self.0.iter().position(|(open, _)| open == path);
        let at = known.unwrap_or(self.0.len());
        if known.is_none() {
            self.0.push((path.to_owned(), create(path)?));
        }
        write(&mut self.0[at].1, known.is_none()).with_context(|| cannot_write(path))
    }

    /// Puts the files in place, once all of them are known to be complete.
    pub fn commit(&mut self) -> Result<()> {
        for (path, output) in &mut self.0 {
            io::Write::flush(output).with_context(|| cannot_write(path))?;
        }
        self.0
            .drain(..)
            .try_for_each(|(path, output)| output.commit().with_context(|| cannot_write(&path)))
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
        if let Some(extension) = output.extension().filter(|&found| {
            ["gz", "xz", "zst", "bz2"]
                .iter()
                .any(|&known| found == known)
        }) {
            bail!(
                "{name}: results are not compressed; leave out .{}, or pipe '-o -' through a compressor",
                extension.display()
            );
        }
        // A trial finds a missing directory now. It would close a named pipe, which is left alone.
        if !output.exists() || output.is_file() || output.is_dir() {
            create(output)?;
        }
    }
    Ok(())
}

fn create(path: &Path) -> Result<Output> {
    let output = Output::create(path).with_context(|| cannot_write(path))?;
    if let Some(temporary) = output.temporary_path() {
        interrupt::remove_on_exit(temporary);
    }
    Ok(output)
}

fn cannot_write(path: &Path) -> String {
    format!("cannot write {}", path.display())
}
