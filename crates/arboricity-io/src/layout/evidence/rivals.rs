//! Looks, by values alone, for two columns that are likelier ends than the first two.
//!
//! The ends of most graphs draw on one set of values and seldom make a loop. Words are not shared by
//! accident, so among words that settles it. Numbers are: ids, ratings and counts all start near 1.
//! There the evidence is loops that fail to occur. Unrelated columns would have about
//! [`loops_by_chance`](Pairing::loops_by_chance) of them, and none with probability e to the minus that.

use super::profile::{Column, Kind, Pairing};
use crate::layout::Fit;
use crate::table::Origin;

/// How many of the eligible columns are tried.
const MAX_TRIED: usize = 8;
/// So many loops fail to occur once in a thousand tables.
const SIGNIFICANT: f64 = 7.0;
/// So many fail to occur once in twenty.
const SUGGESTIVE: f64 = 3.0;

/// The first three eligible columns, and the graph of the first two.
struct Front<'a> {
    first: &'a Column<'a>,
    second: &'a Column<'a>,
    third: &'a Column<'a>,
    plain: Pairing,
}

/// The best rival of the first two of the `eligible` columns.
pub(super) fn strongest(
    columns: &[Column],
    eligible: &[usize],
    origin: Origin,
) -> Option<([usize; 2], Fit)> {
    let &[a, b, c] = eligible.first_chunk()?;
    let pairing = |source: usize, target: usize| Pairing::new(&columns[source], &columns[target]);
    let front = Front {
        first: &columns[a],
        second: &columns[b],
        third: &columns[c],
        plain: pairing(a, b),
    };
    // Two labels of two words each: `Old Oak Red Elm`, `Node 1 Node 2`.
    let is_spaced = origin.splits_at_blanks()
        && front.first.is_words()
        && !front.plain.shares()
        && pairing(a, c).shares()
        && eligible.get(3).is_some_and(|&d| pairing(b, d).shares());
    if is_spaced {
        let rival = if front.second.distinct() > front.first.distinct() {
            [b, eligible[3]]
        } else {
            [a, c]
        };
        return Some((rival, Fit::Likely));
    }
    let tried = &eligible[..eligible.len().min(MAX_TRIED)];
    let others =
        (3..tried.len()).flat_map(|right| (0..right).map(move |left| [tried[left], tried[right]]));
    let further = others.filter_map(|[source, target]| {
        let is_half_plain = source == a || source == b;
        Some((
            [source, target],
            front.further(&columns[source], &pairing(source, target), is_half_plain)?,
        ))
    });
    let behind = front.behind_first(&pairing(b, c)).map(|fit| ([b, c], fit));
    let around = front.around_second(&pairing(a, c)).map(|fit| ([a, c], fit));
    behind
        .into_iter()
        .chain(around)
        .chain(further)
        .min_by_key(|&(_, fit)| std::cmp::Reverse(fit))
}

/// Whether two columns of numbers avoid loops more than `threshold` says they would by chance.
fn avoids_loops(rival: &Pairing, threshold: f64) -> bool {
    rival.shares() && rival.loops_by_chance >= threshold * (1 + 2 * rival.loops) as f64
}

impl Front<'_> {
    /// Judges columns 2 and 3, behind an index, an id, a time or a type.
    fn behind_first(&self, rival: &Pairing) -> Option<Fit> {
        let Self {
            first,
            second,
            third,
            plain,
        } = self;
        match (second.kind, third.kind) {
            (Kind::Words, Kind::Words) if !rival.is_one_mode() => self.two_mode_behind_index(rival),
            (Kind::Words, Kind::Words) if plain.shares() => {
                rival.is_alike().then_some(Fit::Possible)
            }
            (Kind::Words, Kind::Words) => Some(Fit::Sure),
            // A last column that counts up numbers the edges.
            (Kind::Whole, Kind::Whole) if third.counts_up() && !first.is_epoch() => None,
            (Kind::Whole, Kind::Whole) => self.numbers_behind_first(rival),
            _ => (first.is_epoch() && first.is_sorted()).then_some(Fit::Possible),
        }
    }

    /// `0,ann,pizza` is an index and an edge, or an edge of a star forest and a remark.
    fn two_mode_behind_index(&self, rival: &Pairing) -> Option<Fit> {
        let is_index = self.first.counts_up() && rival.rows > 3 && rival.repeats() == 0;
        (is_index || self.first.is_epoch() && self.first.is_sorted()).then_some(Fit::Possible)
    }

    fn numbers_behind_first(&self, rival: &Pairing) -> Option<Fit> {
        let Self {
            first,
            second,
            third,
            plain,
        } = self;
        let (is_alike, has_no_loop) = (rival.is_alike(), rival.loops == 0);
        let is_simple = || has_no_loop && rival.repeats() == 0;
        let has_one_range = rival.rows >= 20 && second.has_range_of(third);
        // What the first column is, if it is no end.
        let is_time = first.is_epoch() && !second.is_epoch()
            || (first.is_years() && !second.is_years()
                || first.has_steps() && !first.is_unique() && !plain.is_alike())
                && rival.shares()
                && has_no_loop;
        let is_index = first.counts_up() && rival.rows > 3 && is_simple();
        let is_type =
            first.is_words() && first.distinct() <= 2 && 3 * plain.repeats() >= plain.rows;
        let is_ordered = first.is_sorted() && first.distinct() > 1 || first.is_unique();
        // Each child is numbered after its parent, or each vertex leads to the next.
        let steps = || first.numbers.iter().zip(&second.numbers);
        let is_tree = steps().all(|(own, other)| other < own)
            || steps().filter(|(own, other)| **other != *own + 1.0).count() <= 1;
        // Many programs put the smaller end first, which a weight does not respect.
        let gaps = || {
            second
                .numbers
                .iter()
                .zip(&third.numbers)
                .map(|(u, v)| v - u)
        };
        let is_ascending = rival.rows >= 20
            && is_alike
            && gaps().all(|gap| gap > 0.0)
            && gaps().any(|gap| gap > 1.0);
        let is_significant = avoids_loops(rival, SIGNIFICANT);

        let sure = [
            is_time && is_alike && (has_no_loop || avoids_loops(rival, 1.0)),
            is_significant && !plain.shares(),
        ];
        let likely = [
            is_significant && is_alike,
            is_ascending && is_ordered,
            is_index && is_alike && (plain.loops > 0 || !is_tree && rival.rows >= 20),
            is_type && is_simple() && rival.shares(),
            is_time && first.is_sorted() && has_no_loop && has_one_range,
        ];
        let possible = [
            is_time,
            is_ordered && is_alike && avoids_loops(rival, SUGGESTIVE),
            is_ordered
                && is_alike
                && has_no_loop
                && !plain.shares()
                && rival.rows > 3
                && avoids_loops(rival, 0.5),
            is_index && (plain.loops > 0 || !is_tree && (is_alike || has_one_range)),
        ];
        Fit::best(&sure, &likely, &possible)
    }

    /// Judges columns 1 and 3, around a relation.
    fn around_second(&self, rival: &Pairing) -> Option<Fit> {
        let Self {
            first,
            second,
            third,
            plain,
        } = self;
        let is_relation = second.has_few_values() && second.distinct() < rival.vertices();
        let is_simpler =
            || second.distinct() < third.distinct() && rival.repeats() < plain.repeats();
        let is_one_word = second.distinct() == 1;
        let is_tiny = 20 * second.distinct() <= third.distinct();
        match (first.kind, second.kind, third.kind) {
            (Kind::Words, _, Kind::Words) if plain.shares() => {
                rival.is_alike().then_some(Fit::Possible)
            }
            (Kind::Words, _, Kind::Words) if rival.is_one_mode() => {
                Some(if is_relation { Fit::Sure } else { Fit::Likely })
            }
            (Kind::Whole, Kind::Words, Kind::Whole)
                if is_relation && rival.shares() && 50 * rival.loops <= rival.rows =>
            {
                let is_clear =
                    is_simpler() && rival.repeats() == 0 || avoids_loops(rival, SIGNIFICANT);
                let possible = [
                    is_one_word && rival.is_alike(),
                    avoids_loops(rival, SUGGESTIVE),
                ];
                Fit::best(
                    &[is_clear && (is_one_word || rival.rows >= 20)],
                    &[is_clear],
                    &possible,
                )
            }
            (Kind::Whole, _, Kind::Whole) if is_relation && rival.is_alike() => {
                let is_significant = avoids_loops(rival, SIGNIFICANT);
                Fit::best(
                    &[],
                    &[is_significant && is_tiny],
                    &[is_significant, is_tiny && avoids_loops(rival, SUGGESTIVE)],
                )
            }
            // Triples between two sets, or a label of two words and one of one.
            (_, Kind::Words, Kind::Words) if !plain.shares() => {
                let is_repetitive =
                    4 * plain.repeats() >= plain.rows && 4 * rival.repeats() < plain.repeats();
                let is_verb = (is_one_word || is_tiny) && !second.has_digits();
                let possible = [
                    is_repetitive && (is_relation || !third.is_unique()),
                    is_verb && rival.rows > 2 && !third.has_few_values(),
                ];
                Fit::best(&[], &[is_repetitive && is_simpler() && is_verb], &possible)
            }
            _ => None,
        }
    }

    /// Judges a pair with a column beyond the third. It `is_half_plain` if its `source` is one of the first two.
    fn further(&self, source: &Column, rival: &Pairing, is_half_plain: bool) -> Option<Fit> {
        let Self {
            first,
            second,
            plain,
            ..
        } = self;
        if !rival.is_one_mode() || plain.shares() && (first.is_words() || plain.is_alike()) {
            return None;
        }
        let has_time = [first, second]
            .iter()
            .any(|column| column.is_epoch() || column.is_years());
        if !source.is_words() {
            let possible = [
                has_time && !is_half_plain && rival.loops == 0,
                rival.is_alike() && avoids_loops(rival, SIGNIFICANT),
            ];
            return Fit::best(&[], &[], &possible);
        }
        // Two columns of colours share their values too, but make loops.
        let is_graph = rival.shared > 1 && (rival.loops == 0 || avoids_loops(rival, 1.0));
        let has_id = [first, second]
            .iter()
            .any(|column| column.is_unique() && (column.is_sorted() || rival.rows >= 20));
        let is_varied =
            second.has_few_values() && !plain.shares() && 2 * rival.repeats() < rival.rows;
        let is_one_thing =
            first.has_few_values() && first.determines(second) && second.determines(first);
        let likely = [
            is_half_plain,
            is_graph && (first.is_epoch() || (has_id || has_time || is_one_thing) && is_varied),
        ];
        Fit::best(
            &[],
            &likely,
            &[is_graph && (has_id || has_time || rival.vertices() > plain.sizes[1])],
        )
    }
}
