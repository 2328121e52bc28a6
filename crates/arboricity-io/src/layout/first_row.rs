//! Scores a row as the header, by its own words and by the rows below it.

use super::profile::{Column, MAX_COLUMNS, are_distinct, filled, is_numeric, share, trimmed};
use super::{CLEAR, OPEN, points};
use crate::bytes::decode;
use crate::format::lines::tokens;
use crate::names::{self, Name, Pair, Role, Strength, counts_up};
use crate::table::{Origin, Row};

/// A row of a sample, and those after it.
pub(super) struct Candidate<'a> {
    row: &'a Row<'a>,
    below: &'a [Row<'a>],
    above: &'a [Row<'a>],
}

fn name(field: &[u8]) -> Name {
    Name::new(&decode(field))
}

/// The looks of a label: whether it is one sign, begins with a capital, and has digits, small letters and spaces.
fn looks(field: &[u8]) -> [bool; 5] {
    let has = |test: fn(&u8) -> bool| field.iter().any(test);
    let is_capital = field.first().is_some_and(u8::is_ascii_uppercase);
    [
        field.len() == 1,
        is_capital,
        has(u8::is_ascii_digit),
        has(u8::is_ascii_lowercase),
        field.contains(&b' '),
    ]
}

impl<'a> Candidate<'a> {
    pub fn new(rows: &'a [Row<'a>], at: usize) -> Self {
        Self {
            row: &rows[at],
            below: &rows[at + 1..],
            above: &rows[..at],
        }
    }

    fn cells(&self, column: usize) -> impl Iterator<Item = &'a [u8]> {
        self.below
            .iter()
            .filter_map(move |row| Some(&**row.get(column)?))
    }

    /// The rows below, without the copies of this one, before which a byte-order mark may stand.
    fn others(&self) -> impl Iterator<Item = &'a Row<'a>> {
        self.below
            .iter()
            .filter(|row| row.get(1..) != self.row.get(1..) || !row[0].ends_with(&self.row[0]))
    }

    /// Whether `column` has a word here, and numbers in the next row and in nearly all that follow.
    fn heads_numbers(&self, column: usize) -> bool {
        let is_next = self
            .below
            .first()
            .and_then(|row| row.get(column))
            .is_some_and(|next| is_numeric(next));
        let is_number = |row: &Row| row.get(column).is_some_and(|cell| is_numeric(cell));
        is_next && share(self.others(), is_number) >= 0.75
    }

    /// Whether a field of these `columns` stands in another row too, other than in a copy of this one.
    pub fn comes_up_again(&self, columns: [usize; 2]) -> bool {
        let own = columns.map(|column| self.row.get(column).filter(|name| !name.is_empty()));
        // Beside a word over numbers, a name that is also some row's remark or category means nothing.
        let is_typed = (0..self.row.len().min(MAX_COLUMNS))
            .any(|at| !is_numeric(&self.row[at]) && self.heads_numbers(at));
        let places = (0..MAX_COLUMNS).filter(|at| !is_typed || columns.contains(at));
        self.others().any(|row| {
            places
                .clone()
                .take_while(|&at| at < row.len())
                .any(|at| own.contains(&row.get(at)))
        })
    }

    /// Whether the rows above can be a title, and not data.
    pub fn has_only_title_above(&self) -> bool {
        let width = filled(self.below.first().unwrap_or(self.row));
        self.above.iter().all(|title| {
            let is_blank = title.iter().take(2).all(|field| field.is_empty());
            let is_unlike = filled(title) != width || is_blank || self.heads_numbers(0);
            is_unlike && !title.iter().take(2).all(|field| is_numeric(field))
        })
    }

    /// The points for the row being a header.
    pub fn score(&self, origin: Origin) -> f64 {
        let fields = &self.row[..self.row.len().min(MAX_COLUMNS)];
        let is_number =
            |field: &[u8]| tokens(field).next().is_some() && tokens(field).all(is_numeric);
        if self.above.is_empty() && self.is_over_index() {
            return f64::INFINITY;
        } else if fields
            .iter()
            .all(|field| field.is_empty() || is_number(field))
        {
            return self
                .as_numbers(origin)
                .filter(|_| self.above.is_empty())
                .unwrap_or(-CLEAR);
        }
        let names: Vec<Name> = fields.iter().map(|field| name(field)).collect();
        let pair = names::pairs(&names).into_iter().next();
        let by_pair = pair.as_ref().map_or(0.0, |pair| self.by_pair(pair));
        // Several rows of words with the width of the data are edges, whatever follows them.
        let width = self.below.first().map(filled);
        let is_alone = !self.above.iter().any(|title| Some(filled(title)) == width);
        if pair
            .as_ref()
            .is_some_and(|pair| pair.rank() == (Strength::Sure, 0))
        {
            return f64::INFINITY;
        } else if self.comes_up_again(pair.map_or([0, 1], |pair| pair.ends))
            || by_pair < 2.0 * CLEAR && (!is_alone || fields.iter().any(|field| is_number(field)))
        {
            return -CLEAR;
        }
        let usual = match origin {
            Origin::Text { is_csv: true, .. } | Origin::Cells => 0.5,
            _ if origin.splits_at_blanks() => -3.0,
            _ => -1.5,
        };
        let is_copied = self.below.iter().any(|row| row == self.row);
        usual + by_pair + self.by_words(&names) + self.by_looks()
            - points([(is_copied, 3.0), (!self.above.is_empty(), 1.0)])
    }

    fn by_pair(&self, pair: &Pair) -> f64 {
        let (stem, first) = (pair.stem.joined(), &self.row[pair.ends[0]]);
        let mut labels = self
            .others()
            .take(100)
            .flat_map(|row| pair.ends.iter().filter_map(|&end| Some(&**row.get(end)?)));
        let is_like_labels = match &*stem {
            "" => {
                first.len() == 1
                    && labels.any(|cell| cell.len() == 1 && looks(cell) == looks(first))
            }
            stem => {
                let is_numbered = first.last().is_some_and(u8::is_ascii_digit);
                let goes_on = |rest: &str| !is_numbered || rest.starts_with(char::is_numeric);
                // R calls its columns `V1` and `V2`.
                stem.len() < 2 && **first != *b"V1"
                    || stem.contains(char::is_numeric)
                    || labels
                        .any(|cell| name(cell).joined().strip_prefix(stem).is_some_and(goes_on))
            }
        };
        match pair.strength {
            Strength::Sure => 12.0,
            _ if is_like_labels => points([(
                !(2..self.row.len().min(MAX_COLUMNS)).any(|at| self.heads_numbers(at)),
                -6.0,
            )]),
            // A lone `a b` is an edge.
            Strength::Weak if self.below.is_empty() => -6.0,
            _ if pair.is_strong() || stem.is_empty() && first.len() > 3 => 9.0,
            _ => 2.0,
        }
    }

    /// The points for words that stand over numbers, or that columns are called by.
    fn by_words(&self, names: &[Name]) -> f64 {
        let is_over = |column: usize| !self.row[column].is_empty() && self.heads_numbers(column);
        let first = if self.below.len() > 1 { 0 } else { 2 };
        let has_numbers =
            names.len() > 1 && (is_over(0) && is_over(1) || (first..names.len()).any(is_over));
        let known = |names: &[Name]| {
            names
                .iter()
                .filter(|name| name.is_known() && name.role() != Role::Index)
                .count()
        };
        let next = self
            .below
            .first()
            .map_or(&[][..], |row| &row[..row.len().min(MAX_COLUMNS)]);
        let known_below = known(&Vec::from_iter(next.iter().map(|field| name(field))));
        let is_known = 2 * known(names) >= names.len() && next.len() == names.len();
        let own: Vec<_> = self
            .row
            .iter()
            .take(MAX_COLUMNS)
            .map(|field| decode(field))
            .collect();
        let is_unnamed = names::unnamed_stem(&own).is_some_and(|stem| {
            !self.below.is_empty()
                && !(0..2)
                    .flat_map(|at| self.cells(at))
                    .any(|cell| name(cell).joined().starts_with(&stem))
        });
        let more_known = known(names).saturating_sub(2 * known_below).min(3) as f64;
        // An export without rows.
        let heads_nothing = self.below.is_empty()
            && matches!(&own[..], [a, b, ..] if names::Kinship::of([a, b]) == names::Kinship::Different);
        points([
            (has_numbers || heads_nothing, 9.0),
            (is_unnamed, 12.0),
            (
                is_known,
                2.0 * more_known + points([(more_known > 1.0, 2.0)]),
            ),
        ])
    }

    /// The points for the first two fields as an edge that touches no other, and for their looks.
    fn by_looks(&self) -> f64 {
        if self.row.len() < 2 || self.below.len() < 2 {
            return -1.0;
        }
        let is_usual = |column: usize| {
            self.cells(column)
                .any(|cell| looks(cell) == looks(&self.row[column]))
        };
        let unusual = (0..2).filter(|&column| !is_usual(column)).count();
        let mut counts = foldhash::HashMap::<&[u8], u32>::default();
        (0..2)
            .flat_map(|column| self.cells(column))
            .for_each(|cell| *counts.entry(cell).or_default() += 1);
        let is_lone = |row: &&Row| row.iter().take(2).all(|cell| counts[&**cell] == 1);
        // The rows of one vertex often stand together, so it is the vertices that could have been lone.
        let chances = (0..2)
            .map(|column| Column::of(self.below, column).distinct())
            .min()
            .unwrap_or(0);
        let surprise =
            ((chances + 1) as f64 / (self.below.iter().filter(is_lone).count() + 1) as f64).ln();
        let is_in_order =
            self.below.len() > 5 && [&*self.row[0]].into_iter().chain(self.cells(0)).is_sorted();
        surprise.clamp(0.0, 3.4) + [-2.0, -1.0, 2.5][unusual] - points([(is_in_order, 2.0)])
    }

    /// Whether the first field is the empty name of a column that tells the rows apart.
    fn is_over_index(&self) -> bool {
        let fields = &self.row[..trimmed(self.row)];
        fields.len() > 2
            && matches!(&*fields[0], b"" | b"Unnamed: 0" | b"...1")
            && fields[1..].iter().all(|field| !field.is_empty())
            && (counts_up(&fields[1..]) || !fields[1..].iter().all(|field| is_numeric(field)))
            && self.cells(0).all(|cell| !cell.is_empty())
            && (are_distinct(self.cells(0)) || self.cells(0).all(is_numeric))
    }

    /// The points for a row of numbers, which is a header only as the 0, 1, ... of pandas.
    fn as_numbers(&self, origin: Origin) -> Option<f64> {
        let (fields, below) = (&self.row[..trimmed(self.row)], self.below);
        if fields.len() < 2 || *fields[0] != *b"0" || !counts_up(fields) || below.len() < 2 {
            return None;
        }
        let [first, second] = [0, 1].map(|column| Column::of(below, column));
        let is_short = below.iter().all(|row| row.len() == fields.len() + 1)
            && first.counts_up()
            && *below[0][0] == *b"0";
        let is_set_off = matches!(
            origin,
            Origin::Text {
                is_set_off: true,
                ..
            }
        );
        let any_column = |test: fn(&[u8]) -> bool| {
            (0..fields.len().min(MAX_COLUMNS)).any(|at| {
                below
                    .iter()
                    .all(|row| row.get(at).is_some_and(|cell| test(cell)))
            })
        };
        let is_csv = matches!(origin, Origin::Text { is_csv: true, .. } | Origin::Cells);
        let ids = || first.numbers.iter().chain(&second.numbers);
        // An edge 0, 1 comes first where the edges are sorted, or the vertices numbered as they come up.
        let is_out_of_place = Column::new(below[0].iter().take(2).map(|cell| &**cell)).largest()
            > 3.0
            && (!first.is_sorted() && !second.is_sorted() || ids().all(|&id| id > 3.0));
        // Where ids count from 1, vertex 0 would have this edge alone.
        let is_from_one =
            below[..2].iter().all(|row| *row[0] == *b"1") && ids().all(|&id| id > 0.0);
        let is_repeated = below
            .iter()
            .any(|row| matches!(&row[..], [u, v] if [&**u, &**v] == [b"0", b"1"]));
        match () {
            () if is_short && (is_set_off || below.len() > 2) => Some(CLEAR),
            () if any_column(|cell| !is_numeric(cell)) => Some(CLEAR),
            () if is_csv && any_column(|cell| cell.contains(&b'.')) => {
                Some(if is_out_of_place || is_from_one {
                    CLEAR
                } else {
                    OPEN
                })
            }
            () => (is_csv && !is_repeated && (fields.len() > 3 || is_out_of_place || is_from_one))
                .then_some(OPEN),
        }
    }
}
