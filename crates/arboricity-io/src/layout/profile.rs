//! The profile of each column of a sample, and of two columns taken as the ends of edges.

use std::borrow::Cow;
use std::cell::OnceCell;
use std::hash::BuildHasher;

use foldhash::quality::FixedState;
use foldhash::{HashMap, HashSet};

use crate::graph::labels::number;
use crate::graph::{is_amount, is_mark, real};
use crate::names::{self, Name, Role};
use crate::table::Row;
use crate::table::text::brackets::is_dictionary;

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

pub(super) struct Column<'a> {
    pub name: Name,
    /// What the name says. Without a header that is unknown.
    pub role: Role,
    pub kind: Kind,
    /// A cell for each row, without the `.0` of a whole number, and empty where it is missing.
    pub cells: Vec<&'a [u8]>,
    /// The cells that are numbers.
    pub numbers: Vec<f64>,
    /// A hash of each cell, and 0 where it is missing. It stands for the cell wherever values are compared.
    keys: Vec<u64>,
    counts: HashMap<u64, usize>,
}

pub(super) fn filled(row: &Row) -> usize {
    row.iter().filter(|field| !field.is_empty()).count()
}

/// The length of `row` without empty fields at its end.
pub(super) fn trimmed(row: &Row) -> usize {
    row.len()
        - row
            .iter()
            .rev()
            .take_while(|field| field.is_empty())
            .count()
}

pub(super) fn is_numeric(field: &[u8]) -> bool {
    real(field).is_some()
}

pub(super) fn are_distinct<'a>(fields: impl IntoIterator<Item = &'a [u8]>) -> bool {
    let mut seen = HashSet::default();
    fields.into_iter().all(|field| seen.insert(field))
}

/// The share of `items` that pass the `test`.
pub(super) fn share<T>(items: impl IntoIterator<Item = T>, test: impl Fn(T) -> bool) -> f64 {
    let count = |(passed, all), item| (passed + u32::from(test(item)), all + 1);
    let (passed, all): (u32, u32) = items.into_iter().fold((0, 0), count);
    f64::from(passed) / f64::from(all.max(1))
}

/// Whether `field` begins like `2024-05-01`, `1/5/24`, `01.05.2024`, `1-May-24` or `09:30`.
fn is_date(field: &[u8]) -> bool {
    const MONTHS: &str = "jan feb mar apr may jun jul aug sep oct nov dec";
    let is_month = |part: &[u8]| {
        let start = part
            .get(..3)
            .filter(|_| part.len() <= 9)
            .unwrap_or_default();
        MONTHS
            .split(' ')
            .any(|month| month.as_bytes().eq_ignore_ascii_case(start))
    };
    // The number of digits in each part, and 0 for the name of a month.
    let lengths = |text: &[u8], marks: &[u8]| {
        let parts = text
            .split(|byte| marks.contains(byte))
            .filter(|part| !part.is_empty());
        let length = |part: &[u8]| {
            number(part)
                .map(|_| part.len())
                .or(is_month(part).then_some(0))
        };
        parts
            .take(3)
            .map(length)
            .collect::<Option<Vec<_>>>()
            .unwrap_or_default()
    };
    let first = field
        .split(|byte| b" T".contains(byte))
        .next()
        .unwrap_or_default();
    matches!(lengths(first, b"-")[..], [4, 2, 2] | [2, 2, 4])
        || matches!(
            lengths(first, b"/")[..],
            [4, 1..=2, 1..=2] | [1..=2, 1..=2, 2 | 4]
        )
        || matches!(lengths(first, b".")[..], [1..=2, 1..=2, 4] | [4, 2, 2])
        || matches!(lengths(first, b":")[..], [1..=2, 2] | [1..=2, 2, 2])
        || matches!(
            lengths(field, b" -,")[..],
            [1..=2, 0, 2 | 4] | [0, 1..=2, 4]
        )
}

/// A profile of each column of `rows`, under these `names`. Those in `dated` are known to hold times.
pub(super) fn columns<'a>(rows: &'a [Row], names: &[Name], dated: &[usize]) -> Vec<Column<'a>> {
    let width = rows.iter().map(Vec::len).chain([names.len()]).max();
    let profile = |at| {
        let mut column = Column::of(rows, at);
        if let Some(name) = names.get(at) {
            (column.name, column.role) = (name.clone(), name.role());
        }
        if dated.contains(&at) {
            column.kind = Kind::Date;
        }
        column
    };
    (0..width.unwrap_or(0).min(MAX_COLUMNS))
        .map(profile)
        .collect()
}

impl<'a> Column<'a> {
    pub fn of(rows: &'a [Row], column: usize) -> Self {
        Self::new(
            rows.iter()
                .map(|row| row.get(column).map_or(&[][..], Cow::as_ref)),
        )
    }

    pub fn new(fields: impl Iterator<Item = &'a [u8]>) -> Self {
        let plain = |field: &'a [u8]| match is_mark(field) {
            true => &[][..],
            false => field.strip_suffix(b".0").unwrap_or(field),
        };
        let cells: Vec<&[u8]> = fields.map(plain).collect();
        let present = || cells.iter().copied().filter(|cell| !cell.is_empty());
        let key =
            |cell: &&[u8]| (FixedState::default().hash_one(cell) | 1) * u64::from(!cell.is_empty());
        let keys: Vec<u64> = cells.iter().map(key).collect();
        let mut counts = HashMap::default();
        for &key in keys.iter().filter(|&&key| key != 0) {
            *counts.entry(key).or_default() += 1;
        }
        let (numbers, total) = (
            Vec::from_iter(present().filter_map(real)),
            present().count(),
        );
        let is_most = |test: fn(&[u8]) -> bool| {
            let mut others = present().filter(|cell| !test(cell));
            others.nth(total / 10).is_none()
        };
        let kind = match 10 * numbers.len() >= 9 * total {
            _ if total == 0 => Kind::Empty,
            true if numbers.iter().all(|x| x.fract() == 0.0) => Kind::Whole,
            true => Kind::Real,
            false if is_most(is_date) => Kind::Date,
            false if is_most(is_dictionary) => Kind::Dictionary,
            false if is_most(|cell| matches!(cell, [b'[', .., b']'])) => Kind::List,
            false => Kind::Words,
        };
        let (name, role) = (Name::default(), Role::Unknown);
        Self {
            name,
            role,
            kind,
            cells,
            numbers,
            keys,
            counts,
        }
    }

    fn present(&self) -> impl Iterator<Item = &'a [u8]> {
        self.cells.iter().copied().filter(|cell| !cell.is_empty())
    }

    pub fn is_whole(&self) -> bool {
        self.kind == Kind::Whole && self.numbers.len() == self.present().count()
    }

    /// Whether its cells are of a kind that names vertices.
    pub fn may_hold_labels(&self) -> bool {
        matches!(self.kind, Kind::Whole | Kind::Words)
    }

    /// Whether at least half of what it holds are numbers, so that a word among them is a fault.
    pub fn is_mostly_numbers(&self) -> bool {
        self.kind != Kind::Date && share(self.present(), is_amount) >= 0.5
    }

    pub fn distinct(&self) -> usize {
        self.counts.len()
    }

    pub fn is_unique(&self) -> bool {
        self.distinct() == self.cells.len()
    }

    /// Whether each value comes up twice or more, on average.
    pub fn has_few_values(&self) -> bool {
        self.distinct() <= (self.cells.len() / 2).max(1)
    }

    pub fn counts_up(&self) -> bool {
        names::counts_up(&self.cells)
    }

    pub fn is_sorted(&self) -> bool {
        self.kind == Kind::Whole && self.numbers.is_sorted()
    }

    pub fn largest(&self) -> f64 {
        self.numbers.iter().copied().fold(0.0, f64::max)
    }

    /// Whether both reach about equally high.
    pub fn has_range_of(&self, other: &Self) -> bool {
        let [a, b] = [self.largest(), other.largest()];
        a.min(b) >= 0.8 * a.max(b)
    }

    /// Whether it rises by multiples of one step, as the ticks of a clock do.
    pub fn has_steps(&self) -> bool {
        let rises = || self.numbers.windows(2).map(|pair| pair[1] - pair[0]);
        let step = rises()
            .filter(|&rise| rise > 0.0)
            .fold(f64::INFINITY, f64::min);
        let is_even = step >= 5.0 && rises().all(|rise| rise % step == 0.0);
        self.is_sorted() && self.distinct() > 3 && is_even
    }

    /// What `other` is above this column in each row, if both are whole numbers throughout.
    pub fn gaps(&self, other: &Self) -> Option<impl Iterator<Item = f64> + Clone> {
        let is_full = |own: &Self| own.kind == Kind::Whole && own.numbers.len() == own.cells.len();
        let both = self.numbers.iter().zip(&other.numbers);
        (is_full(self) && is_full(other)).then(|| both.map(|(own, other)| other - own))
    }

    /// Whether a value of this column nearly always comes with the same value of `other`.
    pub fn determines(&self, other: &Self) -> bool {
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
        let [small, large] = by_size.map(|column| &column.counts);
        let meetings = small
            .iter()
            .filter_map(|(key, count)| Some(count * large.get(key)?));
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
        let count = || self.edges.iter().collect::<HashSet<_>>().len();
        *self.distinct_edges.get_or_init(count)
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
