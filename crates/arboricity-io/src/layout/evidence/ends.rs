//! Chooses the columns of an edge list's ends: by their names if they have any, and else the first
//! two that can be ends, unless the values speak for a rival pair.

use super::names::{Pair, Strength};
use super::profile::{Column, Kind, Pairing};
use super::{Header, rivals, spaces};
use crate::Note;
use crate::error::quote;
use crate::layout::Fit;
use crate::table::Sample;

struct Table<'a> {
    columns: &'a [Column<'a>],
    header: &'a Header,
}

/// The ends, and a warning if they are in doubt.
pub(crate) fn choose(
    columns: &[Column],
    header: &Header,
    sample: &Sample,
    is_result: bool,
) -> ([usize; 2], Option<Note>) {
    let table = Table { columns, header };
    let first = usize::from(header.has_index());
    let plain = [first, first + 1];
    if is_result || columns.len() < first + 2 {
        return (header.pairs.first().map_or(plain, |pair| pair.ends), None);
    }
    let eligible = table.eligible();
    let (ends, rival) = match (table.by_names(&eligible), eligible.first_chunk()) {
        (Some(named), _) => named,
        (None, Some(&first)) => table.by_values(first, &eligible, sample),
        (None, None) => return (plain, table.misfit(plain, sample.is_whole)),
    };
    (ends, rival.map(|other| table.both_fit(ends, other, sample)))
}

/// The ends, and another pair that fits too.
type Choice = ([usize; 2], Option<[usize; 2]>);

impl Table<'_> {
    fn pairing(&self, [source, target]: [usize; 2]) -> Pairing {
        Pairing::new(&self.columns[source], &self.columns[target])
    }

    /// Whether `column` numbers the rows or names the edges, by its header.
    fn is_row_name(&self, column: usize) -> bool {
        let (Some(name), values) = (self.header.word(column), &self.columns[column]) else {
            return false;
        };
        match name.joined().as_str() {
            _ if name.is_index() => column == 0 || values.is_unique(),
            "x" => values.counts_up() && self.header.position("y").is_none(),
            _ if name.is_row_name() => values.is_unique(),
            other => {
                column == 0
                    && other.ends_with("id")
                    && values.counts_up()
                    && values.distinct() >= 20
            }
        }
    }

    /// Whether `column` is another name for what the column before it holds, as a gene's symbol is for its id.
    fn is_alias(&self, column: usize) -> bool {
        let (Some(before), own) = (column.checked_sub(1), &self.columns[column]) else {
            return false;
        };
        let other = &self.columns[before];
        !self.header.names.is_empty()
            && own.has_few_values()
            && own.distinct() > 2
            && own.determines(other)
            && other.determines(own)
            && !self.pairing([before, column]).shares()
    }

    /// The columns that may be ends, by their names and their kind.
    fn eligible(&self) -> Vec<usize> {
        let count = self.columns.len();
        // Labels such as 1.2 or 10:30 show in that they stand at both ends.
        let is_label = |column: usize| {
            self.columns[column].may_hold_labels()
                || column < 2
                    && self.pairing([0, 1]).is_one_mode()
                    && self.pairing([0, 1]).is_alike()
        };
        let is_detail = |column| {
            self.header
                .word(column)
                .is_some_and(|name| name.is_detail() || name.joined() == "t")
        };
        (0..count)
            .filter(|&column| {
                is_label(column)
                    && !is_detail(column)
                    && !self.is_row_name(column)
                    && !self.is_alias(column)
            })
            .collect()
    }

    /// Whether the values allow a named pair to be the ends: `start` and `end` are often times.
    fn allows(&self, pair: &Pair, eligible: &[usize]) -> bool {
        let has_others = eligible
            .iter()
            .filter(|column| !pair.ends.contains(column))
            .count()
            > 1;
        let is_end = |column: &Column| match column.kind {
            Kind::Date | Kind::Dictionary => !has_others,
            Kind::Real => pair.strength == Strength::Sure || !has_others,
            // Neo4j exports the nodes first, with these columns empty.
            Kind::Empty => pair.strength < Strength::Weak,
            _ => !has_others || pair.stem.is_vertex() || !column.is_years() && !column.is_epoch(),
        };
        pair.ends
            .iter()
            .all(|&end| self.columns.get(end).is_some_and(is_end))
    }

    fn by_names(&self, eligible: &[usize]) -> Option<Choice> {
        let pairs: Vec<&Pair> = self
            .header
            .pairs
            .iter()
            .filter(|pair| self.allows(pair, eligible))
            .collect();
        let Some((best, others)) = pairs.split_first() else {
            return self.by_reference(eligible).map(|ends| (ends, None));
        };
        let named = self.pairing(best.ends);
        // A column `source` may say where a row comes from, and then has a few values of its own.
        let is_provenance =
            !named.shares() && 5 * named.sizes[0] <= named.rows && 2 * named.repeats() > named.rows;
        if is_provenance
            && let Some(other) = others
                .iter()
                .find(|other| self.pairing(other.ends).is_one_mode())
        {
            return Some((other.ends, Some(best.ends)));
        }
        let first = eligible.first_chunk::<2>().copied();
        let front = first.filter(|first| {
            pairs.iter().all(|pair| !pair.ends.contains(&first[0]))
                && first[0] < best.ends[0].min(best.ends[1])
        });
        if let Some(front) = front {
            let plain = self.pairing(front);
            let is_weak = best.strength == Strength::Weak && !best.stem.is_vertex();
            let are_words = best.strength == Strength::Likely && self.columns[front[0]].is_words();
            // `drug,target,source` and `person,place,start,end`
            let is_remark = best.ends[1] < best.ends[0]
                && !named.shares()
                && self.columns[best.ends[0]].has_few_values()
                && front[1] == best.ends[1];
            let is_span = are_words
                && best.stem.is_empty()
                && self.columns[front[1]].is_words()
                && self.columns[best.ends[0]].is_whole();
            if is_remark
                || is_span
                || is_weak
                    && (plain.shares() || !named.is_one_mode())
                    && !front.iter().any(|column| best.ends.contains(column))
            {
                return Some((front, Some(best.ends)));
            } else if is_provenance && 2 * plain.repeats() < named.repeats()
                || are_words && plain.is_one_mode()
            {
                return Some((best.ends, Some(front)));
            }
        }
        // A second pair that only describes the vertices of the first is no rival.
        let describes = |other: &Pair| {
            (0..2)
                .all(|end| self.columns[best.ends[end]].determines(&self.columns[other.ends[end]]))
        };
        let rival = others
            .iter()
            .find(|other| other.rank() == best.rank() && !describes(other));
        Some((best.ends, rival.map(|pair| pair.ends)))
    }

    /// A row's own id and its parent's.
    fn by_reference(&self, eligible: &[usize]) -> Option<[usize; 2]> {
        let parent = *eligible.iter().find(|&&column| {
            self.header
                .word(column)
                .is_some_and(|name| name.is_reference())
        })?;
        let is_index = |column| self.header.word(column).is_some_and(|name| name.is_index());
        let own = (0..parent).find(|&column| {
            !is_index(column)
                && self.columns[column].is_unique()
                && self.pairing([column, parent]).is_one_mode()
        })?;
        Some([own, parent])
    }

    fn by_values(&self, first: [usize; 2], eligible: &[usize], sample: &Sample) -> Choice {
        match rivals::strongest(self.columns, eligible, sample.origin) {
            Some((rival, Fit::Sure)) => (rival, None),
            Some((rival, Fit::Likely)) => (rival, Some(first)),
            Some((rival, Fit::Possible)) => (first, Some(rival)),
            None => (first, self.passed_over(first)),
        }
    }

    /// The first two columns, where they were left out on thin evidence and `ends` share no values.
    fn passed_over(&self, ends: [usize; 2]) -> Option<[usize; 2]> {
        let is_id = self.header.word(0).is_some_and(|name| {
            name.joined() == "id" || !name.is_row_name() && self.is_row_name(0)
        });
        let is_doubtful = is_id && ends[0] == 1 && self.pairing([0, 1]).shares()
            || self.header.names.is_empty()
                && self.columns[..2]
                    .iter()
                    .any(|column| column.kind == Kind::Real)
            || is_id
                && ends[0] > 0
                && self
                    .header
                    .word(1)
                    .is_some_and(|name| matches!(name.joined().as_str(), "label" | "name"));
        let pairing = self.pairing(ends);
        (is_doubtful && (!pairing.shares() || pairing.loops > 0)).then_some([0, 1])
    }

    fn shown(&self, ends: [usize; 2]) -> String {
        let [source, target] = ends.map(|end| match self.header.title(end) {
            title if title == self.header.name(end) => quote(title),
            place => place,
        });
        format!("columns {source} and {target}")
    }

    fn both_fit(&self, ends: [usize; 2], other: [usize; 2], sample: &Sample) -> Note {
        let has_words = self
            .columns
            .iter()
            .take(3)
            .filter(|column| column.is_words())
            .count()
            > 1;
        let blanks = if sample.origin.splits_at_blanks() && has_words {
            format!(", and {}", spaces::ADVICE)
        } else {
            String::new()
        };
        Note::warning(format!(
            "the ends were taken from {}, but may be in {}; {} or {} settles this{blanks}",
            self.shown(ends),
            self.shown(other),
            self.header.flag(ends),
            self.header.flag(other)
        ))
    }

    /// A warning where no two columns look like ends, unless `ends` draw on one set of values.
    fn misfit(&self, ends: [usize; 2], is_whole: bool) -> Option<Note> {
        let [source, target] = ends.map(|end| self.columns[end].kind);
        let is_plausible = self.pairing(ends).shares()
            || source == target && !is_whole && self.header.names.is_empty();
        (!is_plausible).then(|| Note::warning(format!(
            "no two columns look like the ends of edges, so this may be a table of vertices or of measurements; {} were taken, and {} confirms that",
            self.shown(ends), self.header.flag(ends)
        )))
    }
}
