//! A cursor over a text, for the formats that are made of tokens.

use crate::error::{Fault, quote};
use crate::limits::MAX_NESTING;

/// Refuses a nesting `depth` past the limit.
pub(super) fn check_depth(depth: usize) -> Result<(), Fault> {
    if depth > MAX_NESTING {
        Err(Fault::new(format!(
            "nesting is deeper than the limit of {MAX_NESTING}"
        )))
    } else {
        Ok(())
    }
}

/// Shows `visit` each line of `text` that is neither blank nor opened by one of `comments`, trimmed and
/// with its offset, and blames it for any fault.
pub(super) fn each_line<'a>(
    text: &'a str,
    comments: &[&str],
    mut visit: impl FnMut(&'a str, usize) -> Result<(), Fault>,
) -> Result<(), Fault> {
    let mut scanner = Scanner::new(text);
    loop {
        scanner.skip_blanks(comments);
        let start = scanner.offset();
        match scanner.take_while(|c| c != '\n' && c != '\r') {
            "" => return Ok(()),
            line => {
                visit(line.trim_ascii_end(), start).map_err(|fault| scanner.blame(fault, start))?
            }
        }
    }
}

pub(super) struct Scanner<'a> {
    text: &'a str,
    /// What is still to be read.
    pub rest: &'a str,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, rest: text }
    }

    pub fn offset(&self) -> usize {
        self.text.len() - self.rest.len()
    }

    /// Blames the line of byte `offset`.
    pub fn blame(&self, fault: Fault, offset: usize) -> Fault {
        fault.at_offset(self.text, offset)
    }

    /// Says that `what` should stand here, and what does.
    pub fn expected(&self, what: &str) -> Fault {
        let found = self
            .rest
            .split_ascii_whitespace()
            .next()
            .map_or("the end of the file".to_owned(), quote);
        Fault::new(format!("expected {what}, found {found}"))
    }

    /// Passes `prefix`, if it comes next.
    pub fn eat(&mut self, prefix: &str) -> bool {
        self.rest
            .strip_prefix(prefix)
            .map(|rest| self.rest = rest)
            .is_some()
    }

    /// Passes and returns the next `length` bytes, which end on a character boundary.
    pub fn take(&mut self, length: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(length);
        taken
    }

    pub fn take_while(&mut self, keep: impl Fn(char) -> bool) -> &'a str {
        self.take(self.rest.find(|c| !keep(c)).unwrap_or(self.rest.len()))
    }

    /// Passes `end` and returns what came before it. Stays put where there is no `end`.
    pub fn take_through(&mut self, end: &str) -> Option<&'a str> {
        let taken;
        (taken, self.rest) = self.rest.split_once(end)?;
        Some(taken)
    }

    /// Passes white space, and lines from where one of `comments` opens them.
    pub fn skip_blanks(&mut self, comments: &[&str]) {
        loop {
            self.rest = self.rest.trim_ascii_start();
            if !comments
                .iter()
                .any(|comment| self.rest.starts_with(comment))
            {
                return;
            }
            self.take_while(|c| c != '\n' && c != '\r');
        }
    }
}
