//! Adjacency matrices: bare or with names, square or two-mode.
//!
//! Names may stand above the entries, to their left, both or neither, so there are four [`Frame`]s to
//! try. Within each the marks of a matrix are: the same names on both sides; only zeros and ones;
//! many zeros; symmetry; an empty diagonal. Against these stands how ordinary an edge list the
//! first two columns would be, which in a matrix are full of loops.

mod body;

use std::borrow::Cow;

use super::MAX_TITLE_ROWS;
use super::profile::{are_distinct, counts_up, filled, is_numeric, trimmed};
use crate::bytes::decode;
use crate::error::Fault;
use crate::layout::Fit;
use crate::layout::readers::matrix::entry;
use crate::table::{Origin, Row, Sample};
use body::Body;

/// Where a matrix lies in a table.
#[derive(Clone, Copy)]
pub(crate) struct Frame {
    /// How many rows stand above the matrix and its column names.
    pub title: usize,
    has_column_names: bool,
    pub has_row_names: bool,
    /// The number of entries in a row.
    pub width: usize,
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
        let sides = [[true, true], [true, false], [false, true], [false, false]];
        let allowed = sides
            .into_iter()
            .filter(move |[above, _]| header.is_none_or(|header| header == *above));
        allowed.filter_map(move |[has_column_names, has_row_names]| {
            let rows = sample.rows.get(title..)?;
            let length = rows.iter().map(trimmed).max()?;
            let frame = Self {
                title,
                has_column_names,
                has_row_names,
                width: length.checked_sub(usize::from(has_row_names))?,
            };
            let data = &sample.rows[frame.first_row()..];
            let is_even = !data.is_empty() && data.iter().all(|row| row.len() >= length);
            let names_fit =
                !has_column_names || (frame.width..=length).contains(&trimmed(&rows[0]));
            let is_named = |names: Vec<&[u8]>| {
                names.iter().all(|name| !name.is_empty()) && are_distinct(names)
            };
            (is_even
                && names_fit
                && is_named(frame.above(&sample.rows))
                && is_named(frame.left(&sample.rows)))
            .then_some(())?;
            Some((frame, Body::of(data, frame, sample.is_whole)?))
        })
    }

    pub fn first_row(&self) -> usize {
        self.title + usize::from(self.has_column_names)
    }

    /// The column names. R writes no field above the row names, and pandas an empty one.
    fn above<'r>(&self, rows: &'r [Row]) -> Vec<&'r [u8]> {
        if !self.has_column_names {
            return Vec::new();
        }
        let (header, end) = (&rows[self.title], trimmed(&rows[self.title]));
        header[end.saturating_sub(self.width)..end]
            .iter()
            .map(Cow::as_ref)
            .collect()
    }

    fn left<'r>(&self, rows: &'r [Row]) -> Vec<&'r [u8]> {
        rows[self.first_row()..]
            .iter()
            .filter(|_| self.has_row_names)
            .map(|row| &*row[0])
            .collect()
    }

    pub fn column_names(&self, rows: &[Row]) -> Option<Vec<String>> {
        let names = self
            .above(rows)
            .into_iter()
            .map(|name| decode(name).into_owned());
        self.has_column_names.then(|| names.collect())
    }

    fn fit(&self, body: &Body, sample: &Sample, names_ends: bool) -> Option<Fit> {
        let (above, left) = (self.above(&sample.rows), self.left(&sample.rows));
        let are_words = |names: &[&[u8]]| !names.iter().any(|name| is_numeric(name));
        let are_names = |names: &[&[u8]]| are_words(names) || counts_up(names);
        match (self.has_column_names, self.has_row_names) {
            (true, true) => {
                let header = &sample.rows[self.title];
                let corner = (trimmed(header) > self.width)
                    .then(|| &*header[0])
                    .filter(|corner| !matches!(*corner, b"" | b"Unnamed: 0"));
                // The first row and column of a bare matrix that is symmetric are alike too.
                let is_header = corner.is_none_or(|corner| {
                    !is_numeric(corner) || self.width > 3 && body.is_binary && body.zeros < 1.0
                });
                is_header.then_some(())?;
                let by_names = body.by_names(&above, &left, sample.is_whole);
                let is_open = !names_ends && corner.is_none_or(|corner| !is_numeric(corner));
                by_names.max(
                    body.two_mode(self.width, corner.is_none(), are_words(&left))
                        .filter(|_| is_open),
                )
            }
            _ if names_ends => None,
            // Numbers that could be entries are names only where that makes the matrix square.
            (true, false) => body.bare(self.width).filter(|_| {
                are_names(&above) || body.is_square && (body.is_binary || body.is_symmetric)
            }),
            (false, true) if are_words(&left) => body
                .bare(self.width)
                .filter(|_| body.is_square || self.width > 3),
            (false, true) => body.bare(self.width).filter(|&fit| {
                fit == Fit::Sure && body.is_square && (counts_up(&left) || body.is_symmetric)
            }),
            (false, false)
                if sample.origin == Origin::Array && body.is_square && self.width > 3 =>
            {
                Some(Fit::Sure)
            }
            (false, false) => body.bare(self.width),
        }
    }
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
pub(crate) fn judge(
    sample: &Sample,
    header: Option<bool>,
    names_ends: bool,
) -> Result<Option<(Frame, Fit)>, Fault> {
    if sample.rows.iter().all(|row| row.len() < 3) {
        return Ok(None);
    }
    refuse_triangle(&sample.rows)?;
    let frames = titles(sample).flat_map(|title| Frame::all(sample, title, header));
    let judged = frames.filter_map(|(frame, body)| {
        let fit = frame.fit(&body, sample, names_ends)?;
        let has_both = frame.has_column_names && frame.has_row_names;
        Some((
            frame,
            fit,
            has_both || body.is_symmetric || body.has_empty_diagonal,
        ))
    });
    let best = judged.min_by_key(|&(_, fit, is_clear)| std::cmp::Reverse((fit, is_clear)));
    Ok(best.map(|(frame, fit, _)| (frame, fit)))
}

/// The frame of a table that the user calls a matrix.
pub(crate) fn stated(sample: &Sample, header: Option<bool>) -> Result<Frame, Fault> {
    if let Some((frame, _)) = judge(sample, header, false)? {
        return Ok(frame);
    }
    let has_corner = sample
        .rows
        .first()
        .is_some_and(|row| row[0].is_empty() && filled(row) + 1 == row.len());
    let frames = titles(sample).find_map(|title| {
        let mut frames = Frame::all(sample, title, header);
        if has_corner {
            frames.next()
        } else {
            frames.last()
        }
    });
    // The reader then names the first cell or row that is wrong.
    let bare = || Frame {
        title: 0,
        has_column_names: false,
        has_row_names: false,
        width: sample.rows.first().map_or(0, Vec::len),
    };
    Ok(frames.map_or_else(bare, |(frame, _)| frame))
}

/// Refuses half a matrix, since it does not say whether it includes the diagonal.
fn refuse_triangle(rows: &[Row]) -> Result<(), Fault> {
    let steps = |step: isize| {
        rows.windows(2)
            .all(|pair| pair[0].len().checked_add_signed(step) == Some(pair[1].len()))
    };
    let are_entries = || {
        rows.iter()
            .all(|row| row.iter().skip(1).all(|cell| is_numeric(cell)))
    };
    let is_no_list = |row: &&Row| {
        !are_distinct(row.iter().map(Cow::as_ref))
            || row
                .iter()
                .any(|cell| entry(cell).is_some_and(|x| x.fract() != 0.0))
    };
    if rows.len() > 3
        && (steps(1) || steps(-1))
        && are_entries()
        && 2 * rows.iter().filter(is_no_list).count() >= rows.len()
    {
        return Err(Fault::new(
            "this looks like one triangle of an adjacency matrix; save the full matrix",
        ));
    }
    Ok(())
}
