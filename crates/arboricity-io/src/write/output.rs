//! A destination that holds either its old content or all of the new.
//!
//! A regular file is written beside its place and renamed over it. Standard output, pipes and
//! devices cannot be replaced, and are written directly.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

use super::compression::{self, Sink};

/// How many symbolic links are followed, as in Linux.
const MAX_LINKS: usize = 40;

/// A file being written. Dropping it without [`commit`](Self::commit) leaves the old file.
pub struct Output {
    sink: BufWriter<Box<dyn Sink>>,
    is_finished: bool,
    pending: Option<Pending>,
}

/// A temporary file, and the place that it will take.
struct Pending {
    temporary: TempPath,
    place: PathBuf,
    /// The temporary file once more, if it replaces an old one.
    replacement: Option<File>,
}

impl Output {
    /// Starts writing to `path`, or to standard output for `-`. A name that ends in `.gz`, `.zst`, `.xz`
    /// or `.bz2` gets that compression.
    pub fn create(path: impl AsRef<Path>) -> io::Result<Self> {
        let path = path.as_ref();
        let new = |sink, pending| {
            Ok(Self {
                sink: BufWriter::with_capacity(1 << 16, compression::sink(path, sink)?),
                is_finished: false,
                pending,
            })
        };
        if Self::is_stdout(path) {
            return new(Box::new(io::stdout()), None);
        }
        let old = fs::metadata(path).ok();
        let is_descriptor = path.starts_with("/dev/fd") || path == Path::new("/dev/stderr");
        if is_descriptor || old.as_ref().is_some_and(|old| !old.is_file()) {
            return new(Box::new(File::options().append(true).open(path)?), None);
        }
        if old.is_some() {
            // Renaming would replace a file that its owner has protected against writing.
            File::options().write(true).open(path)?;
        }
        let place = follow_links(path)?;
        let create = |path: &Path| File::create_new(path);
        let temporary = tempfile::Builder::new()
            .prefix(".arboricity-")
            .make_in(directory(&place), create)?;
        let (file, temporary) = temporary.into_parts();
        let replacement = old
            .map(|old| inherit(&file, &old).and_then(|()| file.try_clone()))
            .transpose()?;
        new(
            Box::new(file),
            Some(Pending {
                temporary,
                place,
                replacement,
            }),
        )
    }

    /// Whether `path` is a name for standard output.
    pub fn is_stdout(path: &Path) -> bool {
        ["-", "/dev/stdout", "/dev/fd/1", "/proc/self/fd/1"]
            .iter()
            .any(|name| path == Path::new(name))
    }

    /// The temporary file, for a caller that must remove it when the process ends abruptly.
    pub fn temporary_path(&self) -> Option<&Path> {
        self.pending.as_ref().map(|pending| &*pending.temporary)
    }

    /// Writes out all that is held back, after which only [`commit`](Self::commit) may follow. Of several
    /// files, none should be committed before all are finished.
    pub fn finish(&mut self) -> io::Result<()> {
        if !self.is_finished {
            self.sink.flush()?;
            self.sink.get_mut().finish()?;
            // Otherwise a crash could leave the rename on disk without the data, and so neither file.
            let replacement = self
                .pending
                .as_ref()
                .and_then(|own| own.replacement.as_ref());
            replacement.map_or(Ok(()), File::sync_all)?;
            self.is_finished = true;
        }
        Ok(())
    }

    /// Puts the file in its place.
    pub fn commit(mut self) -> io::Result<()> {
        self.finish()?;
        drop(self.sink);
        self.pending
            .map_or(Ok(()), |own| Ok(own.temporary.persist(own.place)?))
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.sink.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.sink.flush()
    }
}

/// Gives `file` the permissions of the `old` one, and its owner and group as far as that is allowed.
fn inherit(file: &File, old: &fs::Metadata) -> io::Result<()> {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        let _ = fchown(file, Some(old.uid()), Some(old.gid()))
            .or_else(|_| fchown(file, None, Some(old.gid())));
    }
    file.set_permissions(old.permissions())
}

/// Whether `a` and `b` are one regular file, or would be once written. Links are seen through.
pub fn same_file(a: &Path, b: &Path) -> bool {
    match (fs::metadata(a), fs::metadata(b)) {
        (Ok(one), Ok(other)) => {
            one.is_file() && other.is_file() && same_file::is_same_file(a, b).unwrap_or(false)
        }
        (Err(_), Err(_)) => {
            let place = |path| {
                let path = follow_links(path).ok()?;
                Some(
                    directory(&path)
                        .canonicalize()
                        .ok()?
                        .join(path.file_name()?),
                )
            };
            place(a).is_some_and(|a| Some(a) == place(b))
        }
        _ => false,
    }
}

/// Where a chain of symbolic links ends, whether or not a file is there.
fn follow_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..MAX_LINKS {
        match fs::read_link(&path) {
            Ok(target) => path = directory(&path).join(target),
            Err(_) => return Ok(path),
        }
    }
    Err(io::Error::other("too many levels of symbolic links"))
}

fn directory(path: &Path) -> &Path {
    path.parent()
        .filter(|parent| !parent.as_os_str().is_empty())
        .unwrap_or(Path::new("."))
}
