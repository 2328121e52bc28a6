//! What the sample shows of each column, and of two columns taken as the ends of edges.

use std::borrow::Cow;
use std::cell::OnceCell;
use std::hash::BuildHasher;

use foldhash::quality::FixedState;
use foldhash::{HashMap, HashMapExt, HashSet};

use crate::graph::labels::number;
use crate::graph::real;
use crate::table::text::brackets::is_dictionary;
use crate::table::{MISSING, Origin, Row};

/// Columns beyond these are found only by `--columns` and `--weight`.
pub(super) const MAX_COLUMNS: usize = 256;

/// What nearly all the cells of a column hold.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    Empty,
    Whole,
    /// Numbers, some with a fraction.
    Real,
    /// A date or a time of day.
    Date,
    /// NetworkX's attributes.
    Dictionary,
    /// A list in square brackets.
    List,
    Words,
}

pub(crate) struct Column<'a> {
    pub(super) kind: Kind,
    /// A cell for each row, without the `.0` of a whole number, and empty where it is missing.
    cells: Vec<&'a [u8]>,
    /// A hash of each cell, and 0 where it is missing. It stands for the cell wherever values are compared.
    keys: Vec<u64>,
    counts: HashMap<u64, usize>,
    /// The cells that are numbers.
    pub(super) numbers: Vec<f64>,
}

pub(crate) fn filled(row: &Row) -> usize {
    row.iter().filter(|field| !field.is_empty()).count()
}

/// The length of `row` without empty fields at its end.
pub(super) fn trimmed(row: &Row) -> usize {
    row.iter()
        .rposition(|field| !field.is_empty())
        .map_or(0, |last| last + 1)
}

pub(super) fn is_numeric(field: &[u8]) -> bool {
    real(field).is_some()
}

pub(crate) fn is_missing(field: &[u8]) -> bool {
    field.first().is_none_or(|first| !first.is_ascii_digit())
        && (field.is_empty() || MISSING.iter().any(|mark| mark.as_bytes() == field))
}

/// Whether `fields` are 0, 1, 2, ... or 1, 2, 3, ...
pub(crate) fn counts_up(fields: impl IntoIterator<Item = impl AsRef<[u8]>>) -> bool {
    let mut numbers = fields.into_iter().map(|field| number(field.as_ref()));
    let first = numbers.next().flatten().filter(|&first| first <= 1);
    first.is_some_and(|first| {
        numbers
            .zip(first + 1..)
            .all(|(found, next)| found == Some(next))
    })
}

pub(super) fn are_distinct<'a>(fields: impl IntoIterator<Item = &'a [u8]>) -> bool {
    let mut seen = HashSet::default();
    fields.into_iter().all(|field| seen.insert(field))
}

/// Whether the rows are pairs of numbers whose gap is made of any blanks, so that tabs mark no columns.
pub(crate) fn is_aligned(rows: &[Row], origin: Origin) -> bool {
    origin.separator() == b'\t' && rows.iter().all(|row| filled(row) <= 2)
}

/// Whether `field` begins like `2024-05-01`, `1/5/24`, `01.05.2024` or `09:30`.
fn is_date(field: &[u8]) -> bool {
    let first = field
        .split(|byte| b" T".contains(byte))
        .next()
        .unwrap_or_default();
    let lengths = |mark: u8| {
        let parts = first.split(|&byte| byte == mark).take(4);
        parts
            .map(|part| number(part).map(|_| part.len()))
            .collect::<Option<Vec<_>>>()
    };
    matches!(lengths(b'-').as_deref(), Some([4, 2, 2] | [2, 2, 4]))
        || matches!(
            lengths(b'/').as_deref(),
            Some([4, 1..=2, 1..=2] | [1..=2, 1..=2, 2 | 4])
        )
        || matches!(lengths(b'.').as_deref(), Some([2, 2, 4]))
        || matches!(lengths(b':').as_deref(), Some([1..=2, 2] | [1..=2, 2, 2]))
}

/// A profile of each column. Those in `dated` are known to hold times.
pub(crate) fn columns<'a>(rows: &'a [Row], dated: &[usize]) -> Vec<Column<'a>> {
    let width = rows
        .iter()
        .map(Vec::len)
        .max()
        .unwrap_or(0)
        .min(MAX_COLUMNS);
    let profile = |at| {
        let column = Column::of(rows, at);
        Column {
            kind: if dated.contains(&at) {
                Kind::Date
            } else {
                column.kind
            },
            ..column
        }
    };
    (0..width).map(profile).collect()
}

impl<'a> Column<'a> {
    pub(super) fn of(rows: &'a [Row], column: usize) -> Self {
        Self::new(
            rows.iter()
                .map(|row| row.get(column).map_or(&[][..], Cow::as_ref)),
        )
    }

    pub(super) fn new(fields: impl Iterator<Item = &'a [u8]>) -> Self {
        let plain = |field: &'a [u8]| match is_missing(field) {
            true => &[][..],
            false => field.strip_suffix(b".0").unwrap_or(field),
        };
        let cells: Vec<&[u8]> = fields.map(plain).collect();
        let present = || cells.iter().copied().filter(|cell| !cell.is_empty());
        let key = |cell: &&[u8]| {
            if cell.is_empty() {
                0
            } else {
                FixedState::default().hash_one(cell) | 1
            }
        };
        let keys: Vec<u64> = cells.iter().map(key).collect();
        let mut counts = HashMap::with_capacity(keys.len());
        keys.iter()
            .filter(|&&key| key != 0)
            .for_each(|&key| *counts.entry(key).or_default() += 1);
        let numbers: Vec<f64> = present().filter_map(real).collect();
        let total = present().count();
        let is_most = |count: usize| 10 * count >= 9 * total;
        let kind = match () {
            () if total == 0 => Kind::Empty,
            () if is_most(numbers.len()) && numbers.iter().all(|x| x.fract() == 0.0) => Kind::Whole,
            () if is_most(numbers.len()) => Kind::Real,
            () if is_most(present().filter(|cell| is_date(cell)).count()) => Kind::Date,
            () if is_most(present().filter(|cell| is_dictionary(cell)).count()) => Kind::Dictionary,
            () if is_most(
                present()
                    .filter(|cell| matches!(cell, [b'[', .., b']']))
                    .count(),
            ) =>
            {
                Kind::List
            }
            () => Kind::Words,
        };
        Self {
            kind,
            cells,
            keys,
            counts,
            numbers,
        }
    }

    pub fn is_whole(&self) -> bool {
        self.kind == Kind::Whole && self.numbers.len() == self.present()
    }

    pub(super) fn is_words(&self) -> bool {
        self.kind == Kind::Words
    }

    /// Whether its cells are of a kind that names vertices.
    pub(super) fn may_hold_labels(&self) -> bool {
        matches!(self.kind, Kind::Whole | Kind::Words)
    }

    /// Whether at least half of what it holds are numbers, so that a word among them is a fault.
    pub(super) fn is_mostly_numbers(&self) -> bool {
        !matches!(self.kind, Kind::Empty | Kind::Date) && 2 * self.numbers.len() >= self.present()
    }

    fn present(&self) -> usize {
        self.keys.iter().filter(|&&key| key != 0).count()
    }

    pub(super) fn distinct(&self) -> usize {
        self.counts.len()
    }

    pub(super) fn is_unique(&self) -> bool {
        self.distinct() == self.cells.len()
    }

    /// Whether each value comes up twice or more, on average.
    pub(super) fn has_few_values(&self) -> bool {
        self.distinct() <= (self.cells.len() / 2).max(1)
    }

    pub(super) fn has_digits(&self) -> bool {
        self.cells
            .iter()
            .any(|cell| cell.iter().any(u8::is_ascii_digit))
    }

    pub(super) fn counts_up(&self) -> bool {
        counts_up(&self.cells)
    }

    pub(super) fn is_sorted(&self) -> bool {
        self.kind == Kind::Whole && self.numbers.is_sorted()
    }

    pub(super) fn largest(&self) -> f64 {
        self.numbers.iter().copied().fold(0.0, f64::max)
    }

    /// Whether both reach about equally high.
    pub(super) fn has_range_of(&self, other: &Self) -> bool {
        let [a, b] = [self.largest(), other.largest()];
        a.min(b) >= 0.8 * a.max(b)
    }

    /// Whether it rises by multiples of one step, as the ticks of a clock do.
    pub(super) fn has_steps(&self) -> bool {
        let rises = || {
            self.numbers
                .windows(2)
                .map(|pair| pair[1] - pair[0])
                .filter(|&rise| rise != 0.0)
        };
        let step = rises().map(f64::abs).fold(f64::INFINITY, f64::min);
        self.is_sorted()
            && self.distinct() > 3
            && step >= 5.0
            && rises().all(|rise| rise % step == 0.0)
    }

    /// The sign that all cells end in, if there is one that labels seldom have.
    pub(super) fn trailing_sign(&self) -> Option<u8> {
        let mut lasts = self.cells.iter().filter_map(|cell| cell.last().copied());
        lasts
            .next()
            .filter(|first| b";,.:)]".contains(first) && lasts.all(|last| last == *first))
    }

    /// Whether it may hold Unix times between 1998 and 2039, in seconds or a finer unit.
    pub(super) fn is_epoch(&self) -> bool {
        [1.0, 1e3, 1e6, 1e9]
            .iter()
            .any(|&unit| self.is_within(9e8 * unit, 2.2e9 * unit))
    }

    pub(super) fn is_years(&self) -> bool {
        self.is_within(1800.0, 2100.0)
    }

    fn is_within(&self, low: f64, high: f64) -> bool {
        self.kind == Kind::Whole && self.numbers.iter().all(|x| (low..=high).contains(x))
    }

    /// Whether a value of this column nearly always comes with the same value of `other`.
    pub(super) fn determines(&self, other: &Self) -> bool {
        10 * Pairing::new(self, other).distinct_edges() <= 11 * self.distinct()
    }
}

/// The graph that two columns would give.
pub(super) struct Pairing {
    pub rows: usize,
    pub loops: usize,
    edges: Vec<[u64; 2]>,
    distinct_edges: OnceCell<usize>,
    /// How many values stand in both columns.
    pub shared: usize,
    /// The numbers of distinct values in the two columns, the smaller first.
    pub sizes: [usize; 2],
    /// How many loops there would be if the columns had nothing to do with each other.
    pub loops_by_chance: f64,
}

impl Pairing {
    pub fn new(source: &Column, target: &Column) -> Self {
        let all = source.keys.iter().zip(&target.keys).map(|(&u, &v)| [u, v]);
        let edges: Vec<_> = all.filter(|ends| !ends.contains(&0)).collect();
        let mut by_size = [source, target];
        by_size.sort_by_key(|column| column.distinct());
        let meetings = by_size[0]
            .counts
            .iter()
            .filter_map(|(key, count)| Some(count * by_size[1].counts.get(key)?));
        let (shared, meetings) =
            meetings.fold((0, 0), |(shared, sum), more| (shared + 1, sum + more));
        Self {
            rows: edges.len(),
            loops: edges.iter().filter(|[u, v]| u == v).count(),
            shared,
            sizes: by_size.map(Column::distinct),
            loops_by_chance: meetings as f64 / edges.len().max(1) as f64,
            edges,
            distinct_edges: OnceCell::new(),
        }
    }

    fn distinct_edges(&self) -> usize {
        *self
            .distinct_edges
            .get_or_init(|| self.edges.iter().collect::<HashSet<_>>().len())
    }

    pub fn repeats(&self) -> usize {
        self.rows - self.distinct_edges()
    }

    /// Whether the columns draw on one set of values. The sample of a large graph shows few twice.
    pub fn shares(&self) -> bool {
        self.shared > 0 && 100 * self.shared >= self.sizes[0]
    }

    /// Whether they have most of their values in common.
    pub fn is_alike(&self) -> bool {
        self.shared > 0 && 2 * self.shared >= self.sizes[1]
    }

    /// Whether they share their values without being copies of each other.
    pub fn is_one_mode(&self) -> bool {
        self.shares() && 5 * self.loops <= self.rows
    }

    pub fn vertices(&self) -> usize {
        self.sizes[0] + self.sizes[1] - self.shared
    }
}
