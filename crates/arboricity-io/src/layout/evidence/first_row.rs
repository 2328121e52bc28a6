//! Judges whether a row is a header, by its own words and by the rows below it.

use super::names::{self, Name, Pair, Strength};
use super::profile::{Column, MAX_COLUMNS, are_distinct, counts_up, filled, is_numeric, trimmed};
use crate::bytes::decode;
use crate::format::lines::tokens;
use crate::layout::Fit;
use crate::table::{Origin, Row};

/// The rows of a sample.
pub(super) struct Rows<'a>(pub &'a [Row<'a>]);

fn name(field: &[u8]) -> Name {
    Name::new(&decode(field))
}

impl Rows<'_> {
    fn below(&self, row: usize) -> &[Row<'_>] {
        &self.0[row + 1..]
    }

    fn any_below(&self, row: usize, test: impl Fn(&[u8]) -> bool) -> bool {
        self.below(row)
            .iter()
            .flat_map(|row| row.iter().take(MAX_COLUMNS))
            .any(|field| test(field))
    }

    /// Whether `column` holds numbers in the row after `row` and in nearly all that follow.
    fn numbers_below(&self, row: usize, column: usize) -> bool {
        let below = self.below(row);
        let has_number = |row: &&Row| row.get(column).is_some_and(|field| is_numeric(field));
        below.first().is_some_and(|next| has_number(&next))
            && 4 * below.iter().filter(has_number).count() >= 3 * below.len()
    }

    pub fn comes_up_again(&self, row: usize, columns: [usize; 2]) -> bool {
        let names = columns.map(|column| self.0[row].get(column).filter(|name| !name.is_empty()));
        self.any_below(row, |field| {
            names.iter().flatten().any(|name| ***name == *field)
        })
    }

    /// Whether the rows above `row` can be a title, and not data.
    pub fn only_title_above(&self, row: usize) -> bool {
        let width = self.0.get(row + 1).map_or(filled(&self.0[row]), filled);
        let unlike_data = |title: &Row| {
            filled(title) != width
                || title.iter().take(2).all(|field| field.is_empty())
                || self.numbers_below(row, 0)
        };
        self.0[..row]
            .iter()
            .all(|title| !title.iter().take(2).all(|field| is_numeric(field)) && unlike_data(title))
    }

    /// How well `row` does as a header.
    pub fn judge(&self, row: usize, origin: Origin) -> Option<Fit> {
        let fields = &self.0[row][..self.0[row].len().min(MAX_COLUMNS)];
        let is_number =
            |field: &[u8]| tokens(field).next().is_some() && tokens(field).all(is_numeric);
        if fields
            .iter()
            .all(|field| field.is_empty() || is_number(field))
        {
            return self.by_numbers(row, origin).filter(|_| row == 0);
        }
        let names: Vec<Name> = fields.iter().map(|field| name(field)).collect();
        let pair = names::pairs(&names).into_iter().next();
        if pair
            .as_ref()
            .is_some_and(|pair| pair.rank() == (Strength::Sure, 0))
        {
            return Some(Fit::Sure);
        }
        let by_pair = pair.and_then(|pair| self.by_pair(row, &pair));
        let has_numbers = fields.iter().any(|field| is_number(field));
        // Several rows of words with the width of the data are edges, whatever follows them.
        let is_below_title = self.below(row).first().is_some_and(|next| {
            self.0[..row]
                .iter()
                .all(|title| filled(title) != filled(next))
        });
        let by_words = (is_below_title && !has_numbers).then(|| self.by_words(row, &names, origin));
        let over_index = (row == 0 && self.is_over_index(row)).then_some(Fit::Sure);
        by_pair
            .filter(|&fit| !has_numbers || fit == Fit::Sure)
            .max(by_words.flatten())
            .max(over_index)
    }

    fn by_pair(&self, row: usize, pair: &Pair) -> Option<Fit> {
        if self.below(row).is_empty() {
            // An export without rows, or else a single edge.
            let fit = if self.0[row].len() > 2 {
                Fit::Likely
            } else {
                Fit::Possible
            };
            return (pair.strength != Strength::Weak).then_some(fit);
        }
        if self.comes_up_again(row, pair.ends) {
            return None;
        }
        let stem = pair.stem.joined();
        let is_like_labels = || self.any_below(row, |field| name(field).joined().contains(&stem));
        let heads_numbers =
            self.below(row).len() > 1 && pair.ends.iter().all(|&end| self.numbers_below(row, end));
        match pair.strength {
            Strength::Sure => Some(Fit::Sure),
            Strength::Likely => (stem.is_empty() || !is_like_labels()).then_some(Fit::Sure),
            Strength::Weak if stem.is_empty() && heads_numbers => Some(Fit::Sure),
            Strength::Weak if stem.is_empty() && self.0[row][pair.ends[0]].len() > 3 => {
                Some(if self.0[row].len() > 2 {
                    Fit::Sure
                } else {
                    Fit::Likely
                })
            }
            Strength::Weak if stem.is_empty() => {
                let has_letters = self.any_below(
                    row,
                    |field| matches!(field, [letter] if letter.is_ascii_alphabetic()),
                );
                let is_usual = matches!(
                    name(&self.0[row][pair.ends[0]]).joined().as_str(),
                    "i" | "u"
                );
                (!has_letters && row == 0).then_some(if is_usual {
                    Fit::Likely
                } else {
                    Fit::Possible
                })
            }
            Strength::Weak
                if stem.len() < 2 || stem.contains(char::is_numeric) || is_like_labels() =>
            {
                None
            }
            Strength::Weak if heads_numbers || pair.stem.is_vertex() => Some(Fit::Sure),
            Strength::Weak => Some(Fit::Likely),
        }
    }

    /// Judges a row without numbers and without a pair of names.
    fn by_words(&self, row: usize, names: &[Name], origin: Origin) -> Option<Fit> {
        if self.comes_up_again(row, [0, 1]) {
            return None;
        }
        let (fields, below) = (&self.0[row], self.below(row));
        let heads_numbers = |column| self.numbers_below(row, column);
        let has_words_above_numbers = heads_numbers(0) && heads_numbers(1)
            || (if below.len() > 1 { 0 } else { 2 }..names.len())
                .any(|column| !fields[column].is_empty() && heads_numbers(column));
        let is_known = |names: &[Name]| {
            names.len() > 1
                && 3 * names.iter().filter(|name| name.is_known()).count() >= 2 * names.len()
        };
        let next: Vec<Name> = below[0]
            .iter()
            .take(MAX_COLUMNS)
            .map(|field| name(field))
            .collect();
        let has_known_words = is_known(names) && !is_known(&next) && fields.len() == below[0].len();
        let own: Vec<_> = fields
            .iter()
            .take(MAX_COLUMNS)
            .map(|field| decode(field))
            .collect();
        let is_unnamed = names::unnamed_stem(&own).is_some_and(|stem| {
            !self.any_below(row, |field| name(field).joined().starts_with(&stem))
        });
        let has_digit = |field: &[u8]| field.iter().any(u8::is_ascii_digit);
        let stands_out = !fields.iter().any(|field| has_digit(field))
            && below
                .iter()
                .all(|row| row.iter().take(2).all(|field| has_digit(field)));
        let expects_header = matches!(origin, Origin::Text { is_csv: true, .. } | Origin::Cells);
        match (has_words_above_numbers, has_known_words || is_unnamed) {
            (true, true) => Some(Fit::Sure),
            (false, true) if !origin.splits_at_blanks() && names.iter().all(Name::is_known) => {
                Some(Fit::Sure)
            }
            (true, false) | (false, true) => Some(Fit::Likely),
            _ => (row == 0 && below.len() > 1 && (expects_header || stands_out))
                .then_some(Fit::Possible),
        }
    }

    /// Whether the first field is the empty name of a column that tells the rows apart.
    fn is_over_index(&self, row: usize) -> bool {
        let (fields, below) = (&self.0[row][..trimmed(&self.0[row])], self.below(row));
        fields.len() > 2
            && matches!(&*fields[0], b"" | b"Unnamed: 0" | b"...1")
            && fields[1..].iter().all(|field| !field.is_empty())
            && below.iter().all(|row| !row[0].is_empty())
            && (are_distinct(below.iter().map(|row| &*row[0]))
                || below.iter().all(|row| is_numeric(&row[0])))
    }

    /// Judges a row of numbers, which is a header only as the 0, 1, ... of pandas.
    fn by_numbers(&self, row: usize, origin: Origin) -> Option<Fit> {
        let (fields, below) = (&self.0[row][..trimmed(&self.0[row])], self.below(row));
        if self.is_over_index(row) && counts_up(&fields[1..]) {
            return Some(Fit::Sure);
        }
        if fields.len() < 2 || *fields[0] != *b"0" || !counts_up(fields) || below.len() < 2 {
            return None;
        }
        let [first, second] = [0, 1].map(|column| Column::of(below, column));
        let is_short = below.iter().all(|row| row.len() == fields.len() + 1)
            && first.counts_up()
            && *below[0][0] == *b"0";
        let has_no_numbers = |column: usize| {
            below
                .iter()
                .all(|row| row.get(column).is_some_and(|field| !is_numeric(field)))
        };
        let has_points = |column: usize| {
            below
                .iter()
                .all(|row| row.get(column).is_some_and(|field| field.contains(&b'.')))
        };
        let is_csv = matches!(origin, Origin::Text { is_csv: true, .. } | Origin::Cells);
        // An edge 0, 1 comes first where the edges are sorted, or the vertices numbered as they come up.
        let is_out_of_place = !first.is_sorted()
            && !second.is_sorted()
            && Column::of(&below[..1], 0)
                .largest()
                .max(Column::of(&below[..1], 1).largest())
                > 3.0;
        // Where ids count from 1, vertex 0 would have this edge alone.
        let is_from_one = below[..2].iter().all(|row| *row[0] == *b"1")
            && !self.any_below(row, |field| field == b"0");
        match () {
            () if is_short
                && matches!(
                    origin,
                    Origin::Text {
                        is_set_off: true,
                        ..
                    }
                ) =>
            {
                Some(Fit::Sure)
            }
            () if is_short && below.len() > 2 => Some(Fit::Likely),
            () if (0..fields.len().min(MAX_COLUMNS)).any(has_no_numbers) => {
                Some(if is_csv { Fit::Sure } else { Fit::Likely })
            }
            () if is_csv && (0..fields.len().min(MAX_COLUMNS)).any(has_points) => Some(Fit::Likely),
            () => (is_csv && (fields.len() > 2 || is_out_of_place || is_from_one))
                .then_some(Fit::Possible),
        }
    }
}
