//! Adjacency lists, against edge lists whose rows differ in length.
//!
//! In an adjacency list no vertex heads two rows, no row names a vertex twice, and what follows the
//! second field is vertices again. An optional weight or a remark has none of these marks.

use foldhash::HashSet;

use super::profile::{Column, are_distinct, filled, is_numeric, share};
use super::readers::lists::{Lists, Split};
use super::{CLEAR, OPEN, SPACES};
use crate::Cause;
use crate::error::Fault;
use crate::graph::labels::number;
use crate::table::text::brackets::is_dictionary;
use crate::table::{Origin, Row, Sample};

/// How many items of a row are looked at.
const MAX_ITEMS: usize = 1000;

/// The rows of the sample, split in one way.
struct Items<'a> {
    lists: Lists,
    rows: Vec<Vec<&'a [u8]>>,
    heads: HashSet<&'a [u8]>,
}

/// Whether the fields are words between blanks, which may be the pieces of longer labels.
fn may_be_spaced(sample: &Sample) -> bool {
    sample.origin.splits_at_blanks() && sample.rows.iter().any(|row| !is_numeric(&row[0]))
}

/// A doubt about lists, with the way out for labels that may have spaces.
pub(super) fn advised(doubt: Fault, sample: &Sample) -> Fault {
    match &doubt.cause {
        Cause::Invalid(message) if may_be_spaced(sample) => {
            Fault::new(format!("{message}, and {SPACES}"))
        }
        _ => doubt,
    }
}

impl<'a> Items<'a> {
    fn new(rows: &'a [Row], split: Split, origin: Origin) -> Self {
        let lists = Lists::new(split, origin);
        let rows = rows
            .iter()
            .map(|row| lists.items(row).take(MAX_ITEMS).collect::<Vec<_>>());
        let rows: Vec<_> = rows.filter(|items| !items.is_empty()).collect();
        Self {
            lists,
            heads: rows.iter().map(|items| items[0]).collect(),
            rows,
        }
    }

    /// The way of splitting under which more of the neighbours head a row of their own.
    fn best(rows: &'a [Row], origin: Origin) -> Self {
        let [fields, everywhere] =
            [Split::Fields, Split::Everywhere].map(|split| Self::new(rows, split, origin));
        let has_words_with_spaces = fields
            .from(1)
            .any(|item| item.contains(&b' ') && item.iter().any(u8::is_ascii_alphabetic));
        let [kept, split] = [&fields, &everywhere].map(Self::known);
        let is_split = fields.rows != everywhere.rows
            && everywhere.heads.len() >= fields.heads.len()
            && (split > kept || split == kept && !has_words_with_spaces);
        if is_split { everywhere } else { fields }
    }

    /// The items from place `first` on, of all rows.
    fn from(&self, first: usize) -> impl Iterator<Item = &'a [u8]> {
        self.rows
            .iter()
            .flat_map(move |items| items.iter().skip(first).copied())
    }

    /// The share of the neighbours that head a row.
    fn known(&self) -> f64 {
        share(self.from(1), |item| self.heads.contains(item))
    }

    fn is_mirrored(&self) -> bool {
        let arcs: HashSet<_> = self
            .rows
            .iter()
            .flat_map(|items| items[1..].iter().map(|&to| (items[0], to)))
            .collect();
        arcs.iter()
            .all(|&(from, to)| from != to && arcs.contains(&(to, from)))
    }

    /// Whether the second items are a few words that are no vertices, with vertices after them, as in SIF.
    fn has_relations(&self) -> bool {
        let relations: HashSet<_> = self
            .rows
            .iter()
            .filter_map(|items| items.get(1).copied())
            .collect();
        let vertices: HashSet<_> = self
            .rows
            .iter()
            .flat_map(|items| items.get(2).copied())
            .chain(self.heads.iter().copied())
            .collect();
        let is_like_heads = |item| is_numeric(item) == is_numeric(self.rows[0][0]);
        self.rows.iter().all(|items| items.len() != 2)
            && relations.len() <= (self.rows.len() / 2).max(1)
            && relations
                .iter()
                .all(|relation| !vertices.contains(relation) && !is_numeric(relation))
            && self.from(2).any(|item| self.heads.contains(item))
            && self.from(2).all(is_like_heads)
            && (self.from(3).next().is_none() || self.from(3).any(|item| vertices.contains(item)))
    }

    fn score(&self, sample: &Sample) -> Option<f64> {
        let widths: HashSet<usize> = self.rows.iter().map(Vec::len).collect();
        let widest = widths.iter().copied().max()?;
        let lone = self.rows.iter().filter(|items| items.len() == 1).count();
        let has_unique_heads = self.heads.len() == self.rows.len();
        if widest < 3 {
            let is_from_networkx = is_from_networkx(sample);
            return (lone > 0
                && has_unique_heads
                && (is_from_networkx || lone > 1 && self.known() == 1.0))
                .then_some(CLEAR);
        }
        let ends: HashSet<_> = self
            .rows
            .iter()
            .flat_map(|items| items.iter().take(2).copied())
            .collect();
        let are_numbers = self.from(0).all(|item| number(item).is_some());
        let are_vertices = share(self.from(2), |item| ends.contains(item));
        let are_like_heads = are_numbers || share(self.from(2), is_numeric) < 0.5;
        let has_no_repeats = share(self.rows.iter(), |items| {
            are_distinct(items[1..].iter().copied())
        }) >= 0.9;
        let is_list = has_unique_heads && are_like_heads && has_no_repeats;
        // One cut-off line, or a title, makes no adjacency list of an edge list.
        if widths.len() == 1 || widths.len() == 2 && lone == 1 {
            let is_large = self.rows.len() > 4 || widest > 3;
            let is_closed = is_list && lone == 0 && self.known() == 1.0;
            return match () {
                () if is_closed && is_large && self.is_mirrored() => Some(CLEAR),
                () if is_closed && self.rows.len() > 3 && self.is_mirrored() => Some(OPEN),
                () => (widest > 3
                    && self.rows.len() > 5
                    && (is_closed || is_list && !sample.is_whole && has_one_range(&sample.rows)))
                .then_some(OPEN),
            };
        }
        let may_be_spaced = may_be_spaced(sample);
        let (is_varied, are_known_words) = (widths.len() > 2, !are_numbers && are_vertices >= 0.5);
        let is_clear = is_list
            && (self.is_mirrored()
                || lone > 0 && (is_varied || self.known() > 0.5)
                || are_known_words && (is_varied || !may_be_spaced)
                || is_varied && widest > 5);
        let is_open = match are_numbers {
            true => is_varied || is_list && are_vertices >= 0.5,
            false => {
                are_like_heads && (are_vertices >= 0.3 || may_be_spaced && self.known() == 0.0)
                    || has_unique_heads && widths.len() > 3 && !may_be_spaced
            }
        };
        // Rows of one length have only some empty cells.
        let is_table = !has_unique_heads
            && sample
                .rows
                .iter()
                .all(|row| row.len() == sample.rows[0].len());
        is_clear
            .then_some(CLEAR)
            .or((is_open && !is_table).then_some(OPEN))
    }
}

/// Whether the columns after the first are numbers that reach equally high, as nearest neighbours do.
fn has_one_range(rows: &[Row]) -> bool {
    let second = Column::of(rows, 1);
    second.is_whole()
        && (2..rows[0].len().min(8)).all(|column| Column::of(rows, column).has_range_of(&second))
}

/// Refuses two kinds of list for which no reading would give the graph.
fn refuse_unread(sample: &Sample) -> Result<(), Fault> {
    let rows = &sample.rows;
    if rows.len() < 4
        || rows.iter().all(|row| filled(row) == rows[0].len())
        || rows.iter().map(filled).collect::<HashSet<_>>().len() < 3
    {
        return Ok(());
    }
    let is_pair = |field: &[u8]| {
        let at = field.iter().position(|byte| b",:".contains(byte));
        at.is_some_and(|at| number(&field[..at]).is_some() && is_numeric(&field[at + 1..]))
    };
    if rows.iter().all(|row| {
        number(&row[0]).is_some()
            && row[1..]
                .iter()
                .all(|field| field.is_empty() || is_pair(field))
    }) {
        return Err(Fault::new(
            "these look like adjacency lists with a weight beside each neighbour, which are not read; write an edge and its weight on each line",
        ));
    }
    let arcs = |first: u64| {
        (first..)
            .zip(rows)
            .flat_map(|(own, row)| row.iter().map(move |field| (Some(own), number(field))))
    };
    let is_mirrored = |first: &u64| {
        let all: HashSet<_> = arcs(*first).collect();
        all.iter().all(|&(from, to)| all.contains(&(to, from)))
    };
    match [0, 1]
        .into_iter()
        .find(|first| sample.is_whole && is_mirrored(first))
    {
        Some(first) => Err(Fault::new(format!(
            "each row seems to list the neighbours of its own number, from {first}; put that number at its start, and pass --format adjlist"
        ))),
        None => Ok(()),
    }
}

/// How a table that the user or the extension calls adjacency lists, or SIF, is split.
pub(super) fn stated(sample: &Sample, has_relations: bool) -> Lists {
    match has_relations {
        true => Lists {
            has_relations,
            ..Lists::new(Split::Fields, sample.origin)
        },
        false => Items::best(&sample.rows, sample.origin).lists,
    }
}

/// Scores the rows from `first` on.
pub(super) fn judge(sample: &Sample, first: usize) -> Result<Option<(Lists, f64)>, Fault> {
    refuse_unread(sample).map(|()| best_split(sample, first))
}

fn best_split(sample: &Sample, first: usize) -> Option<(Lists, f64)> {
    let mut rows = &sample.rows[first..];
    // A line `n n m` is longer than the edges below it.
    if let Some(count) = rows
        .first()
        .filter(|row| row.len() == 3)
        .and_then(|row| number(&row[2]))
        && (!sample.is_whole || count == rows.len() as u64 - 1)
    {
        rows = &rows[1..];
    }
    if rows
        .iter()
        .any(|row| row.last().is_some_and(|last| is_dictionary(last)))
    {
        return None;
    }
    // The usual large file: numbers in two or three columns, which only as a whole can be lists.
    let is_plain = |row: &Row| {
        row.len() == rows[0].len()
            && row.len() <= 3
            && row.iter().take(2).all(|field| number(field).is_some())
    };
    if !sample.is_whole && rows.iter().all(is_plain) {
        return None;
    }
    let (best, fields) = (
        Items::best(rows, sample.origin),
        Items::new(rows, Split::Fields, sample.origin),
    );
    if rows.len() > 1 && share(rows.iter(), Lists::has_colon) > 0.5 {
        let are_vertices = share(best.from(2), |item| {
            number(item).is_none() && is_numeric(item)
        }) == 0.0;
        return Some((best.lists, if are_vertices { CLEAR } else { OPEN }));
    }
    // Splitting further matters only where it changes an end.
    let changes_ends = best
        .rows
        .iter()
        .zip(&fields.rows)
        .any(|(best, fields)| best.iter().take(2).ne(fields.iter().take(2)));
    if changes_ends
        && best.heads.len() == best.rows.len()
        && fields.rows.iter().all(|items| items.len() <= 2)
    {
        let are_numbers = best.from(0).all(|item| number(item).is_some());
        if best.known() > fields.known().max(0.5) || are_numbers && best.from(3).next().is_some() {
            return Some((best.lists, CLEAR));
        }
    }
    let is_ragged = fields
        .rows
        .iter()
        .any(|items| items.len() != fields.rows[0].len());
    if is_ragged && fields.has_relations() {
        return Some((
            Lists {
                has_relations: true,
                ..fields.lists
            },
            CLEAR,
        ));
    }
    Some((fields.lists, fields.score(sample)?))
}

/// Whether nothing speaks against adjacency lists: there is no count on top, no vertex heads two rows,
/// and each lone field is some row's neighbour.
pub(super) fn may_be_lists(sample: &Sample) -> bool {
    if sample.rows.iter().all(|row| row.len() > 1) {
        return false;
    }
    let items = Items::new(&sample.rows, Split::Fields, sample.origin);
    let neighbors: HashSet<_> = items.from(1).collect();
    let mut lone = items.rows.iter().filter(|row| row.len() == 1);
    items.heads.len() == items.rows.len()
        && items.rows.first().is_some_and(|first| first.len() > 1)
        && lone.all(|row| neighbors.contains(row[0]))
}

/// Whether NetworkX wrote the table as adjacency lists, in which each vertex heads exactly one row.
pub(super) fn is_from_networkx(sample: &Sample) -> bool {
    sample
        .remarks
        .iter()
        .any(|remark| remark.starts_with(b"# GMT "))
}

/// Whether `lists` of words between blanks lack the marks that they would have if no label had a space.
pub(super) fn have_fallen_apart(lists: Lists, sample: &Sample) -> bool {
    let items = Items::new(&sample.rows, lists.split, sample.origin);
    let has_strangers = is_from_networkx(sample)
        && sample.is_whole
        && items.from(1).any(|item| !items.heads.contains(item));
    !lists.has_relations
        && may_be_spaced(sample)
        && (has_strangers || items.heads.len() < items.rows.len() && items.known() < 0.9)
}
