//! Scores a table as an adjacency matrix: bare or with names, square or two-mode.
//!
//! Names may stand above the entries, to their left, both or neither, so there are four [`Frame`]s to
//! try. Within each the marks of a matrix are: the same names on both sides; only zeros and ones;
//! many zeros; symmetry; an empty diagonal. Against these stands how ordinary an edge list the
//! first two columns would be, which in a matrix are full of loops.

use std::borrow::Cow;

use foldhash::HashSet;

use super::profile::{are_distinct, filled, is_numeric, share, trimmed};
use super::readers::matrix::{Matrix, entry, is_respelled};
use super::{CLEAR, MAX_TITLE_ROWS, OPEN, points};
use crate::bytes::decode;
use crate::error::Fault;
use crate::graph::Notation;
use crate::names::{Kinship, Name, Role, counts_up};
use crate::options::Request;
use crate::table::{Origin, Row, Sample};

/// How many rows and columns of entries are looked at.
const CORNER: usize = 200;

/// Where a matrix lies in a table.
#[derive(Clone, Copy, Default)]
pub(super) struct Frame {
    /// How many rows stand above the matrix and its column names.
    pub title: usize,
    has_column_names: bool,
    has_row_names: bool,
    /// The number of entries in a row.
    width: usize,
}

/// The profile of the upper left corner of the entries.
struct Body {
    rows: usize,
    width: usize,
    /// Whether it is square, or may turn out so.
    is_square: bool,
    is_binary: bool,
    is_symmetric: bool,
    has_empty_diagonal: bool,
    has_even_diagonal: bool,
    /// The share of the entries that are zero.
    zeros: f64,
    /// The share of the rows that would be loops in an edge list.
    loops: f64,
    /// Whether each of the first three columns has fractions, as measurements do and labels do not.
    is_real: bool,
    /// Whether the rows have the same cells in another order, as the lists of a complete graph do.
    is_shuffled: bool,
}

impl Body {
    /// `None` unless nearly every cell is an entry. The reader refuses a stray word, with its line.
    fn of(rows: &[Row], frame: Frame, is_whole: bool) -> Option<Self> {
        let columns = frame.width.min(CORNER);
        let entries = |row: &Row| {
            Vec::from_iter(
                frame
                    .entries(row)
                    .iter()
                    .take(columns)
                    .map(|cell| entry(cell)),
            )
        };
        let cells: Vec<Vec<Option<f64>>> = rows.iter().take(CORNER).map(entries).collect();
        let (all, side) = (|| cells.iter().flatten(), cells.len().min(columns));
        let strays = all().filter(|cell| cell.is_none()).count();
        let is_square = rows.len() == frame.width || !is_whole && rows.len() < frame.width;
        let is_fraction = |cell: Option<f64>| cell.is_some_and(|x| x.fract() != 0.0);
        (columns > 1 && 12 * strays <= cells.len() * columns && strays < side).then(|| Self {
            rows: rows.len(),
            width: frame.width,
            is_square,
            is_binary: all().flatten().all(|&x| x == 0.0 || x == 1.0),
            is_symmetric: is_square
                && (0..side).all(|i| (0..i).all(|j| cells[i][j] == cells[j][i])),
            has_empty_diagonal: is_square && (0..side).all(|i| cells[i][i] == Some(0.0)),
            has_even_diagonal: is_square && (0..side).all(|i| cells[i][i] == cells[0][0]),
            zeros: share(all(), |&x| x == Some(0.0)),
            loops: share(&cells, |row| row[0] == row[1]),
            is_real: (0..columns.min(3)).all(|j| cells.iter().any(|row| is_fraction(row[j]))),
            is_shuffled: rows.iter().take(CORNER).all(|row| {
                row.contains(&rows[0][0])
                    && rows[0].contains(&row[0])
                    && are_distinct(row.iter().map(Cow::as_ref))
            }) && !rows
                .iter()
                .zip(0..side)
                .all(|(row, at)| row[at] == rows[0][0]),
        })
    }

    /// The points for the entries themselves.
    fn score(&self) -> f64 {
        let (side, width) = (self.rows.min(self.width) as f64, self.width as f64);
        let is_sparse = self.zeros >= 0.3 && self.loops >= 0.1;
        points([
            (
                self.is_square,
                if self.width < 8 { width / 4.0 } else { 7.0 },
            ),
            (self.is_symmetric, 0.45 * side * (side - 1.0)),
            (self.is_symmetric && self.has_even_diagonal, 1.5),
            (self.has_empty_diagonal, 1.3 * side),
            (
                self.is_binary && (self.loops > 0.0 || self.width > 3),
                4.0 + points([(self.rows > 2 || self.width > 3, 3.0)]),
            ),
            (
                is_sparse,
                (2.0 * width - 3.0).min(7.0) * self.zeros.min(0.5) * 2.0,
            ),
            (is_sparse && self.width > 4, 3.0),
            (self.is_real, 5.5),
            (self.is_shuffled && self.is_square, -12.0),
            (self.width >= 20 && self.rows > 3 && self.zeros >= 0.1, 4.5),
        ]) - 4.0
    }
}

impl Frame {
    /// The frames that are possible below `title` rows, those with more names first.
    fn all(
        sample: &Sample,
        title: usize,
        header: Option<bool>,
    ) -> impl Iterator<Item = (Self, Body)> {
        let header = match sample.origin {
            Origin::Schema => Some(true),
            Origin::Array => header.or(Some(false)),
            _ => header,
        };
        let sides = [[true, true], [true, false], [false, true], [false, false]].into_iter();
        let allowed = sides.filter(move |[above, _]| header.is_none_or(|header| header == *above));
        allowed.filter_map(move |[has_column_names, has_row_names]| {
            let rows = sample.rows.get(title..)?;
            let length = rows.iter().map(trimmed).max()?;
            let width = length.checked_sub(usize::from(has_row_names))?;
            let frame = Self {
                title,
                has_column_names,
                has_row_names,
                width,
            };
            let data = &sample.rows[frame.first_row()..];
            let is_named = |names: Vec<&[u8]>| {
                names.iter().all(|name| !name.is_empty()) && are_distinct(names)
            };
            let fits = !data.is_empty()
                && data.iter().all(|row| row.len() >= length)
                && (!has_column_names || (width..=length).contains(&trimmed(&rows[0])))
                && is_named(frame.above(&sample.rows))
                && is_named(frame.left(&sample.rows));
            Some((
                frame,
                fits.then(|| Body::of(data, frame, sample.is_whole))??,
            ))
        })
    }

    pub fn first_row(&self) -> usize {
        self.title + usize::from(self.has_column_names)
    }

    fn entries<'r, 'c>(&self, row: &'r Row<'c>) -> &'r [Cow<'c, [u8]>] {
        &row[usize::from(self.has_row_names)..]
    }

    /// The column names. R writes no field above the row names, and pandas an empty one.
    fn above<'r>(&self, rows: &'r [Row]) -> Vec<&'r [u8]> {
        let header = rows[self.title..self.first_row()].iter();
        let names =
            header.flat_map(|row| &row[trimmed(row).saturating_sub(self.width)..trimmed(row)]);
        names.map(Cow::as_ref).collect()
    }

    fn left<'r>(&self, rows: &'r [Row]) -> Vec<&'r [u8]> {
        let data = rows[self.first_row()..].iter();
        data.filter(|_| self.has_row_names)
            .map(|row| &*row[0])
            .collect()
    }

    /// What stands above the row names, if that is a name.
    fn corner<'r>(&self, rows: &'r [Row]) -> Option<&'r [u8]> {
        let header = rows
            .get(self.title)
            .filter(|row| self.has_column_names && trimmed(row) > self.width)?;
        Some(&*header[0]).filter(|corner| !matches!(*corner, b"" | b"Unnamed: 0"))
    }

    pub fn reader(&self, sample: &Sample, request: Request) -> Matrix {
        let names = self
            .above(&sample.rows)
            .into_iter()
            .map(|name| decode(name).into_owned());
        let cells = sample.rows[self.first_row()..]
            .iter()
            .flat_map(|row| self.entries(row));
        let axes = self
            .corner(&sample.rows)
            .map(decode)
            .zip(sample.across.as_ref());
        let options = request.options;
        Matrix {
            column_names: self.has_column_names.then(|| names.collect()),
            has_row_names: self.has_row_names,
            has_hashtags: self.has_row_names && !sample.origin.splits_at_blanks(),
            width: self.width,
            notation: request
                .wants_values()
                .then(|| Notation::new(options).shown_by(cells, sample.origin.separator())),
            kinship: match axes {
                _ if options.bipartite => Kinship::Stated,
                _ if options.one_mode => Kinship::Same,
                Some((rows, columns)) => Kinship::of([&rows, columns]),
                None => Kinship::Open,
            },
        }
    }

    fn score(&self, body: &Body, sample: &Sample, names_ends: bool) -> Option<f64> {
        let (above, left) = (self.above(&sample.rows), self.left(&sample.rows));
        let are_words = |names: &[&[u8]]| !names.iter().any(|name| is_numeric(name));
        if self.has_column_names && self.has_row_names {
            let corner = self.corner(&sample.rows);
            // The first row and column of a bare matrix that is symmetric are alike too.
            if corner.is_some_and(is_numeric) {
                let is_header = self.width > 3 && body.is_binary && body.zeros < 1.0;
                return by_names(body, &above, &left, sample.is_whole).filter(|_| is_header);
            }
            let is_detail = |name: &&[u8]| {
                !matches!(Name::new(&decode(name)).role(), Role::Unknown | Role::Thing)
            };
            let between_two_sets = body.score().max(-4.0)
                + points([
                    (corner.is_none(), 1.5),
                    (corner.is_none() && are_words(&left), 3.0),
                    (are_words(&left) && self.width > 3, 3.0),
                    (
                        are_words(&left) && (body.is_binary || body.zeros >= 0.25),
                        3.0,
                    ),
                    (corner.is_none() && self.width > 7, 3.0),
                    (!are_words(&left) && self.width == 2, -2.0),
                    (share(&above, is_detail) >= 0.3, -6.0),
                ]);
            let same_names = by_names(body, &above, &left, sample.is_whole);
            return same_names
                .into_iter()
                .chain((!names_ends).then_some(between_two_sets))
                .reduce(f64::max);
        }
        let fits = match (self.has_column_names, self.has_row_names) {
            // Numbers that could be entries are names only where that makes the matrix square.
            (true, _) => {
                are_words(&above)
                    || counts_up(&above)
                    || body.is_square && (body.is_binary || body.is_symmetric)
            }
            (_, true) if are_words(&left) => body.is_square || self.width > 3,
            (_, true) => {
                body.score() >= CLEAR && body.is_square && (counts_up(&left) || body.is_symmetric)
            }
            _ => true,
        };
        let is_array = sample.origin == Origin::Array && body.is_square && self.width > 3;
        (fits && !names_ends && self.width > 2 && body.rows > 1)
            .then(|| body.score() + points([(is_array, 7.0)]))
    }
}

/// The points for the names `above` being also those on the `left`, if they are.
fn by_names(body: &Body, above: &[&[u8]], left: &[&[u8]], is_whole: bool) -> Option<f64> {
    let columns: HashSet<&[u8]> = above.iter().copied().collect();
    let is_spelled = |at: usize| {
        above
            .get(at)
            .is_some_and(|name| is_respelled(&decode(left[at]), &decode(name)))
    };
    let common = (0..left.len())
        .filter(|&at| columns.contains(left[at]) || is_spelled(at))
        .count();
    if !left.iter().any(|name| is_numeric(name)) {
        return (common > 1 && 2 * common >= left.len().min(above.len())).then_some(CLEAR);
    }
    // pandas numbers the rows and the columns of an edge list too.
    let are_same = common == left.len() && (left.len() == above.len() || !is_whole);
    let is_matrix = body.score() >= OPEN
        || body.is_binary
        || body.is_symmetric
        || body.has_empty_diagonal
        || body.zeros >= 0.4;
    (are_same && (above.len() > 2 || body.has_empty_diagonal)).then_some(if is_matrix {
        CLEAR
    } else {
        OPEN
    })
}

/// How many rows at the top may be a title or a size: none, and then each that is unlike the last row.
fn titles(sample: &Sample) -> impl Iterator<Item = usize> {
    let last = sample.rows.last().map_or(0, Vec::len);
    let is_title = move |row: &&Row| {
        let is_short = filled(row) <= 2 && trimmed(row) < last.saturating_sub(1);
        sample.origin != Origin::Schema
            && (is_short || row.len() != last && !row.iter().all(|field| is_numeric(field)))
    };
    0..=sample
        .rows
        .iter()
        .take(MAX_TITLE_ROWS)
        .take_while(is_title)
        .count()
}

/// The frame that fits best. `header` is what the user says about column names, and `names_ends`
/// whether the first row has the names of an edge's ends.
pub(super) fn judge(
    sample: &Sample,
    header: Option<bool>,
    names_ends: bool,
) -> Result<Option<(Frame, f64)>, Fault> {
    if sample.rows.iter().all(|row| row.len() < 3) {
        return Ok(None);
    }
    refuse_triangle(&sample.rows)?;
    let frames = titles(sample).flat_map(|title| Frame::all(sample, title, header));
    let judged = frames.filter_map(|(frame, body)| {
        let is_marked = frame.has_column_names && frame.has_row_names
            || body.is_symmetric
            || body.has_empty_diagonal;
        Some((
            frame,
            frame.score(&body, sample, names_ends)?.min(CLEAR),
            is_marked,
        ))
    });
    // Of the frames that are clear, the first with names on both sides or the marks of a graph wins.
    let best = judged.min_by(|a, b| b.1.total_cmp(&a.1).then(b.2.cmp(&a.2)));
    Ok(best.map(|(frame, score, _)| (frame, score)))
}

/// The frame of a table that the user, or pandas, calls a matrix.
pub(super) fn stated(sample: &Sample, header: Option<bool>) -> Result<Frame, Fault> {
    let judged =
        judge(sample, header, false)?.filter(|&(_, score)| score >= OPEN && sample.index == 0);
    let first = sample.rows.first();
    let has_corner = sample.index > 0
        || first.is_some_and(|row| row[0].is_empty() && filled(row) + 1 == row.len());
    let possible = titles(sample).find_map(|title| {
        let mut frames = Frame::all(sample, title, header).map(|(frame, _)| frame);
        if has_corner {
            frames.next()
        } else {
            frames.last()
        }
    });
    // The reader then names the first cell or row that is wrong.
    let bare = Frame {
        width: first.map_or(0, Vec::len),
        ..Frame::default()
    };
    Ok(judged.map(|(frame, _)| frame).or(possible).unwrap_or(bare))
}

/// Refuses half a matrix, since it does not say whether it includes the diagonal.
fn refuse_triangle(rows: &[Row]) -> Result<(), Fault> {
    let steps = |step| {
        rows.windows(2)
            .all(|pair| pair[0].len().checked_add_signed(step) == Some(pair[1].len()))
    };
    let are_entries = || {
        rows.iter()
            .all(|row| row.iter().skip(1).all(|cell| is_numeric(cell)))
    };
    let is_no_list = |row: &Row| {
        let is_fraction = |cell: &Cow<[u8]>| entry(cell).is_some_and(|x| x.fract() != 0.0);
        !are_distinct(row.iter().map(Cow::as_ref)) || row.iter().any(is_fraction)
    };
    if rows.len() > 3 && (steps(1) || steps(-1)) && are_entries() && share(rows, is_no_list) >= 0.5
    {
        return Err(Fault::new(
            "this looks like one triangle of an adjacency matrix; save the full matrix",
        ));
    }
    Ok(())
}
