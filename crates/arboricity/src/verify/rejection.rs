//! Why the checker turned a claim down, in words.

use std::fmt;

/// The first fault that the checker found.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rejection {
    /// A sentence with an `@` in the place of each of the `vertices`.
    words: String,
    vertices: Vec<u32>,
}

/// The rejection that these `words` give, in which each `@` stands for the next of the `vertices`.
pub(super) fn reject<T>(
    vertices: impl Into<Vec<u32>>,
    words: impl Into<String>,
) -> Result<T, Rejection> {
    Err(Rejection {
        words: words.into(),
        vertices: vertices.into(),
    })
}

impl Rejection {
    /// One sentence, with each vertex under the name that `label` gives it.
    pub fn describe(&self, label: impl Fn(u32) -> String) -> String {
        let mut names = self.vertices.iter().map(|&vertex| label(vertex));
        let pieces = self.words.split('@');
        pieces
            .map(|piece| piece.to_owned() + &names.next().unwrap_or_default())
            .collect()
    }
}

impl fmt::Display for Rejection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.describe(|v| v.to_string()))
    }
}

impl std::error::Error for Rejection {}
