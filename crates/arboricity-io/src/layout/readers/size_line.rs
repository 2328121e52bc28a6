//! Tells a first line `n m` or `rows columns entries` from an edge.
//!
//! That can only be judged at the end, against the rest of the file, so the line is held back.

use crate::Note;
use crate::graph::labels::Collector;

/// A first line of two or three whole numbers.
pub(crate) struct SizeLine {
    pub line: u64,
    pub numbers: Vec<u64>,
    /// The number of fields in the next row.
    pub width_below: Option<usize>,
    /// Whether a header in a comment says that edges follow.
    pub is_below_header: bool,
}

pub(super) enum Verdict {
    Edge,
    /// It describes the rest, but would be an ordinary edge too.
    Either,
    Size,
}

impl SizeLine {
    pub(super) fn judge(&self, rest: &Collector) -> Verdict {
        let ends = &rest.edges.ends;
        let (rows, (a, b), count) = (
            ends.len() as u64,
            (self.numbers[0], self.numbers[1]),
            self.numbers[self.numbers.len() - 1],
        );
        let is_pair = self.numbers.len() == 2;
        // `n m` may count once what is listed in both directions.
        if rows == 0 || rows != count && !(is_pair && Some(rows) == count.checked_mul(2)) {
            return Verdict::Edge;
        }
        if let Some(words) = rest.word_count() {
            return if words as u64 == a {
                Verdict::Size
            } else {
                Verdict::Edge
            };
        }
        let [left, right] = [0, 1].map(|side| {
            ends.iter()
                .map(|edge| u64::from(edge[side]))
                .max()
                .unwrap_or(0)
        });
        let top = left.max(right);
        let distinct = || {
            ends.as_flattened()
                .iter()
                .collect::<foldhash::HashSet<_>>()
                .len() as u64
        };
        let from_zero = ends.as_flattened().contains(&0);
        let describes = if is_pair {
            top < a || top == a && !from_zero || distinct() == a
        } else {
            left <= a && right <= b
        };
        let stands_out = self.width_below != Some(self.numbers.len())
            || a == b
            || is_pair && (b > top + 1 || a.min(b) > top);
        match (describes, stands_out) {
            (true, true) => Verdict::Size,
            (true, false) if !self.is_below_header => Verdict::Either,
            _ => Verdict::Edge,
        }
    }

    /// Whether it is the size of a matrix that is not square.
    pub fn is_rectangular(&self) -> bool {
        matches!(self.numbers[..], [rows, columns, _] if rows != columns)
    }

    pub(super) fn note(&self, verdict: &Verdict) -> Option<Note> {
        let line = format!(
            "line {}, '{}',",
            self.line,
            self.numbers
                .iter()
                .map(u64::to_string)
                .collect::<Vec<_>>()
                .join(" ")
        );
        match verdict {
            Verdict::Edge => None,
            Verdict::Either => Some(Note::warning(format!(
                "{line} was taken as an edge but may be the graph's size; --header skips it, --no-header keeps it"
            ))),
            Verdict::Size => Some(Note::info(format!(
                "{line} is the graph's size and was skipped; --no-header takes it as an edge"
            ))),
        }
    }
}
