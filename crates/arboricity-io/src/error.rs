//! What can go wrong with a file, and where.

use std::collections::TryReserveError;
use std::{fmt, io};

/// What to do about a graph that is too large for one process.
const WAY_OUT: &str = "arboricity-spark, of the Python package, takes larger edge lists";

/// The result of reading a file.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A file that could not be read. It displays as `file:line: cause`.
#[derive(Debug)]
#[non_exhaustive]
pub struct Error {
    /// The file's name as the caller gave it.
    pub file: String,
    /// The line, from 1, where one is to blame.
    pub line: Option<u64>,
    /// What is wrong.
    pub cause: Cause,
}

/// Why a file could not be read.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Cause {
    /// The operating system could not deliver the bytes.
    #[error(transparent)]
    Io(io::Error),
    /// The bytes are not a graph, or exceed a limit.
    #[error("{0}")]
    Invalid(String),
    /// Weights are asked of a file that has none.
    #[error("{0}")]
    Unweighted(String),
    /// The stop flag of the options was raised.
    #[error("reading was interrupted")]
    Stopped,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line {
            Some(line) => write!(f, "{}:{line}: {}", self.file, self.cause),
            None => write!(f, "{}: {}", self.file, self.cause),
        }
    }
}

impl std::error::Error for Error {}

/// An [`Error`] as a parser sees it, which does not know the file's name.
#[derive(Debug)]
pub(crate) struct Fault {
    pub line: Option<u64>,
    pub cause: Cause,
}

impl Fault {
    /// Invalid content, with no line yet.
    pub fn new(message: impl Into<String>) -> Self {
        Self {
            line: None,
            cause: Cause::Invalid(message.into()),
        }
    }

    /// There are no weights. The message ends in any `advice`.
    pub fn unweighted(advice: &str) -> Self {
        Cause::Unweighted(format!("the file gives no edge weights{advice}")).into()
    }

    pub fn out_of_memory() -> Self {
        Self::new(format!("the graph does not fit in memory; {WAY_OUT}"))
    }

    /// Blames `line`, unless a line is blamed already.
    pub fn on_line(mut self, line: u64) -> Self {
        self.line.get_or_insert(line);
        self
    }

    /// Blames the line that holds byte `offset` of `text`, unless a line is blamed already.
    pub fn at_offset(self, text: &str, offset: usize) -> Self {
        let before = &text.as_bytes()[..offset.min(text.len())];
        let ends_line =
            |&at: &usize| before[at] == b'\n' || text.as_bytes().get(at + 1) != Some(&b'\n');
        self.on_line(
            1 + memchr::memchr2_iter(b'\n', b'\r', before)
                .filter(ends_line)
                .count() as u64,
        )
    }

    /// Says in which `part` of the file the fault lies. Its line counts within that part.
    pub fn within(mut self, part: &str) -> Self {
        if let Cause::Invalid(message) | Cause::Unweighted(message) = &mut self.cause {
            *message = match self.line.take() {
                Some(line) => format!("{part}, line {line}: {message}"),
                None => format!("{part}: {message}"),
            };
        }
        self
    }

    pub fn in_file(self, file: &str) -> Error {
        Error {
            file: file.to_owned(),
            line: self.line,
            cause: self.cause,
        }
    }
}

impl From<arboricity::Error> for Fault {
    fn from(error: arboricity::Error) -> Self {
        use arboricity::Error::{TooManyEdges, TooManyVertices};
        match error {
            TooManyVertices(_) | TooManyEdges(_) => Self::new(format!("{error}; {WAY_OUT}")),
            _ => Self::new(error.to_string()),
        }
    }
}

impl From<Cause> for Fault {
    fn from(cause: Cause) -> Self {
        Self { line: None, cause }
    }
}

impl From<TryReserveError> for Fault {
    fn from(_: TryReserveError) -> Self {
        Self::out_of_memory()
    }
}

/// A piece of the input, quoted, shortened and made safe to print in a message.
pub(crate) fn quote(text: impl AsRef<[u8]>) -> String {
    const SHOWN: usize = 60;
    let text = text.as_ref();
    let shown = String::from_utf8_lossy(&text[..text.len().min(SHOWN)]);
    format!(
        "'{}{}'",
        shown.escape_debug(),
        if text.len() > SHOWN { "..." } else { "" }
    )
}

/// The first few of `names`, each [`quote`]d, with commas between them.
pub(crate) fn quote_all(names: impl IntoIterator<Item = impl AsRef<[u8]>>) -> String {
    const SHOWN: usize = 8;
    let mut names = names.into_iter();
    let mut shown: Vec<String> = names.by_ref().take(SHOWN).map(quote).collect();
    match names.count() {
        0 => {}
        more => shown.push(format!("and {more} more")),
    }
    shown.join(", ")
}

/// A library's `reason`, short and with no control characters.
pub(crate) fn brief(reason: impl ToString) -> String {
    let reason = reason.to_string();
    reason
        .chars()
        .filter(|c| !c.is_control())
        .take(160)
        .collect()
}
