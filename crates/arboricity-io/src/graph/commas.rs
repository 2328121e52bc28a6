//! Commas in numbers. They are read as decimal commas, but a spreadsheet also writes 1200 as `1,200`.

use crate::Note;
use crate::error::quote;

/// What a file's numbers show about their commas.
#[derive(Debug, Default)]
pub(crate) struct Commas {
    /// The first number whose comma may group thousands.
    doubtful: Option<Vec<u8>>,
    /// Whether some comma cannot do so, as in `0,5`.
    are_decimal: bool,
}

impl Commas {
    /// Takes note of a text that was read as a number.
    #[inline]
    pub fn see(&mut self, number: &[u8]) {
        if self.are_decimal || !number.contains(&b',') {
            return;
        }
        let number = number.trim_ascii();
        match number.strip_prefix(b"+").unwrap_or(number) {
            [
                b'1'..=b'9',
                more @ ..,
                b',',
                b'0'..=b'9',
                b'0'..=b'9',
                b'0'..=b'9',
            ] if more.len() <= 2 => {
                self.doubtful.get_or_insert_with(|| number.to_vec());
            }
            _ => self.are_decimal = true,
        }
    }

    /// Adds what a later part of the file shows.
    pub fn absorb(&mut self, later: Self) {
        self.doubtful = self.doubtful.take().or(later.doubtful);
        self.are_decimal |= later.are_decimal;
    }

    /// A warning if every comma may group thousands.
    pub fn doubt(&self) -> Option<Note> {
        let number = self.doubtful.as_ref().filter(|_| !self.are_decimal)?;
        Some(Note::warning(format!(
            "{} was read with a decimal comma; if the comma groups thousands, write the numbers without it",
            quote(number)
        )))
    }
}
