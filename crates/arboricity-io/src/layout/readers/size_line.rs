//! Tells a first line `n m` or `rows columns entries` from an edge.
//!
//! That can only be judged at the end, against the rest of the file, so the line is held back.

use crate::error::Fault;
use crate::graph::labels::Collector;
use crate::names::Kinship;

/// A first line of two or three whole numbers.
pub(in crate::layout) struct SizeLine {
    pub line: u64,
    pub numbers: Vec<u64>,
    /// The number of fields in the next row.
    pub width_below: Option<usize>,
    /// Whether a header in a comment says that edges follow.
    pub is_below_header: bool,
}

impl SizeLine {
    /// Whether it is the size of the `rest`. One that describes it, but would be an ordinary edge too, is a fault.
    pub(super) fn is_size(&self, rest: &Collector) -> Result<bool, Fault> {
        let (ends, is_pair) = (&rest.edges.ends, self.numbers.len() == 2);
        let (rows, [a, b]) = (ends.len() as u64, [self.numbers[0], self.numbers[1]]);
        let count = self.numbers[self.numbers.len() - 1];
        // `n m` may count once what is listed in both directions.
        if rows == 0 || rows != count && !(is_pair && Some(rows) == count.checked_mul(2)) {
            return Ok(false);
        } else if let Some(words) = rest.word_count() {
            return Ok(words as u64 == a);
        }
        let [left, right] = [0, 1].map(|side| {
            ends.iter()
                .fold(0, |top, edge| top.max(u64::from(edge[side])))
        });
        let (top, ids) = (left.max(right), ends.as_flattened());
        let distinct = || foldhash::HashSet::from_iter(ids).len() as u64;
        let describes = match is_pair {
            true => top < a || top == a && !ids.contains(&0) || distinct() == a,
            false => left <= a && right <= b,
        };
        let stands_out = self.width_below != Some(self.numbers.len())
            || a == b
            || is_pair && (b > top + 1 || a.min(b) > top);
        if describes && !stands_out && !self.is_below_header {
            let doubt = format!(
                "{} may be the graph's size or an edge; --header skips it, and --no-header keeps it",
                self.shown()
            );
            return Err(Fault::new(doubt).on_line(self.line));
        }
        Ok(describes && stands_out)
    }

    /// The size of a matrix that is not square states two sides, and any other one.
    pub(super) fn kinship(&self) -> Kinship {
        match self.numbers[..] {
            [rows, columns, _] if rows != columns => Kinship::Stated,
            _ => Kinship::Same,
        }
    }

    fn shown(&self) -> String {
        format!(
            "'{}'",
            Vec::from_iter(self.numbers.iter().map(u64::to_string)).join(" ")
        )
    }

    pub(super) fn note(&self) -> String {
        format!(
            "line {}, {}, is the graph's size and was skipped; --no-header takes it as an edge",
            self.line,
            self.shown()
        )
    }
}
