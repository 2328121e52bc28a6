//! The entries of a would-be matrix, and how much they look like those of one.

use foldhash::HashSet;

use super::Frame;
use crate::bytes::decode;
use crate::layout::Fit;
use crate::layout::evidence::profile::is_numeric;
use crate::layout::readers::matrix::{entry, is_respelled};
use crate::table::Row;

/// How many rows and columns of entries are looked at.
const CORNER: usize = 200;

/// What the upper left corner of the entries is like.
pub(super) struct Body {
    rows: usize,
    /// Whether it is square, or may turn out so.
    pub is_square: bool,
    pub is_binary: bool,
    pub is_symmetric: bool,
    pub has_empty_diagonal: bool,
    has_even_diagonal: bool,
    /// The share of the entries that are zero.
    pub zeros: f64,
    /// The share of the rows that would be loops in an edge list.
    loops: f64,
    /// Whether each of the first three columns has fractions, as measurements do and labels do not.
    is_real: bool,
}

impl Body {
    /// `None` unless nearly every cell is an entry. The reader refuses a stray word, with its line.
    pub fn of(rows: &[Row], frame: Frame, is_whole: bool) -> Option<Self> {
        let columns = frame.width.min(CORNER);
        let entries = |row: &Row| {
            row[usize::from(frame.has_row_names)..][..columns]
                .iter()
                .map(|cell| entry(cell))
                .collect()
        };
        let parsed: Vec<Vec<Option<f64>>> = rows.iter().take(CORNER).map(entries).collect();
        let strays = parsed
            .iter()
            .flatten()
            .filter(|cell| cell.is_none())
            .count();
        if 12 * strays > parsed.len() * columns || strays >= parsed.len().min(columns) {
            return None;
        }
        let cells: Vec<Vec<f64>> = parsed
            .iter()
            .map(|row| row.iter().map(|cell| cell.unwrap_or(1.0)).collect())
            .collect();
        let all = || cells.iter().flatten();
        let side = cells.len().min(columns);
        let is_square = if is_whole {
            rows.len() == frame.width
        } else {
            rows.len() <= frame.width
        };
        let share = |count: usize, total: usize| count as f64 / total as f64;
        (columns > 1).then(|| Self {
            rows: rows.len(),
            is_square,
            is_binary: all().all(|&x| x == 0.0 || x == 1.0),
            is_symmetric: is_square
                && (0..side).all(|i| (0..i).all(|j| cells[i][j] == cells[j][i])),
            has_empty_diagonal: is_square && (0..side).all(|i| cells[i][i] == 0.0),
            has_even_diagonal: is_square && (0..side).all(|i| cells[i][i] == cells[0][0]),
            zeros: share(all().filter(|&&x| x == 0.0).count(), cells.len() * columns),
            loops: share(
                cells.iter().filter(|row| row[0] == row[1]).count(),
                cells.len(),
            ),
            is_real: (0..columns.min(3)).all(|j| cells.iter().any(|row| row[j].fract() != 0.0)),
        })
    }

    /// Judges entries that have no names on both sides.
    pub fn bare(&self, width: usize) -> Option<Fit> {
        let is_sparse = self.zeros >= 0.3 && self.loops >= 0.1;
        if width < 3 || self.rows < 2 {
            return None;
        }
        Some(match width {
            _ if self.is_symmetric && self.has_empty_diagonal => Fit::Sure,
            _ if self.is_binary && self.is_square && (self.loops > 0.0 || width > 3) => Fit::Sure,
            _ if self.is_real && (self.is_symmetric || self.has_empty_diagonal) => Fit::Sure,
            5.. if self.is_symmetric || self.has_empty_diagonal || self.is_binary || is_sparse => {
                Fit::Sure
            }
            4 if self.is_symmetric && self.has_even_diagonal
                || self.is_binary && self.loops > 0.0 =>
            {
                Fit::Sure
            }
            _ if self.has_empty_diagonal && self.loops > 0.0 && self.zeros >= 0.5 => Fit::Sure,
            _ if self.is_real => Fit::Likely,
            3 if self.is_binary && self.loops > 0.0 && self.rows > 2 => Fit::Likely,
            4 if self.has_empty_diagonal || is_sparse && self.is_square => Fit::Likely,
            8.. if self.is_square => Fit::Likely,
            _ if self.has_empty_diagonal
                || self.is_symmetric && (self.has_even_diagonal || width == 4) =>
            {
                Fit::Possible
            }
            _ if is_sparse && self.zeros >= 0.5 || self.is_binary && self.loops > 0.0 => {
                Fit::Possible
            }
            20.. if self.rows > 3 && self.zeros >= 0.1 => Fit::Possible,
            _ => return None,
        })
    }

    /// Judges by whether the names `above` are also those on the `left`.
    pub fn by_names(&self, above: &[&[u8]], left: &[&[u8]], is_whole: bool) -> Option<Fit> {
        let columns: HashSet<&[u8]> = above.iter().copied().collect();
        let is_common = |at: usize| {
            columns.contains(left[at])
                || above
                    .get(at)
                    .is_some_and(|name| is_respelled(&decode(left[at]), &decode(name)))
        };
        let common = (0..left.len()).filter(|&at| is_common(at)).count();
        let are_same = common == left.len() && (left.len() == above.len() || !is_whole);
        if !left.iter().any(|name| is_numeric(name)) {
            return (common > 1 && 2 * common >= left.len().min(above.len())).then_some(Fit::Sure);
        }
        // pandas numbers the rows and the columns of an edge list too.
        let is_matrix = above.len() >= 8
            || self.is_binary
            || self.has_empty_diagonal
            || self.is_symmetric && above.len() > 2
            || self.zeros >= 0.4;
        (are_same && (above.len() > 2 || self.has_empty_diagonal)).then_some(if is_matrix {
            Fit::Sure
        } else {
            Fit::Possible
        })
    }

    /// Judges entries between two sets of names.
    pub fn two_mode(
        &self,
        width: usize,
        has_empty_corner: bool,
        has_word_rows: bool,
    ) -> Option<Fit> {
        let is_sparse = self.zeros >= 0.25 && self.loops > 0.0;
        Some(match (has_empty_corner, has_word_rows, width) {
            (true, true, _) if self.is_binary => Fit::Sure,
            (true, true, 3..) if self.zeros >= 0.25 || self.is_real || width > 7 => Fit::Sure,
            (true, true, 3..) => Fit::Likely,
            (true, true, _) => Fit::Possible,
            (true, false, _)
                if self.is_binary && (self.loops > 0.0 || self.rows > 2 && width > 2) =>
            {
                Fit::Sure
            }
            (true, false, 5..) | (false, true, 3..) | (false, false, 5..)
                if self.is_binary || is_sparse =>
            {
                Fit::Sure
            }
            (true, false, 3..) if is_sparse && self.zeros >= 0.4 || self.is_real => Fit::Likely,
            (false, true, 4..) => Fit::Possible,
            (_, false, 3..) if is_sparse => Fit::Possible,
            (_, false, 8..) if has_empty_corner => Fit::Possible,
            _ => return None,
        })
    }
}
