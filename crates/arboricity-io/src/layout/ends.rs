//! Scores each two columns as the ends of an edge list, by their profiles alone.
//!
//! A pair has the points of its columns, of its names and of its values, less those of the columns before it that
//! could have been ends. So without evidence the first two win. Words are not shared by accident, so words that stand
//! in both columns count. Numbers are: ids, ratings and counts all start near 1. There the evidence is loops that
//! fail to occur, as unrelated columns would have about [`loops_by_chance`](Pairing::loops_by_chance) of them.

use super::header::Header;
use super::profile::{Column, Kind, Pairing};
use super::{MARGIN, points};
use crate::error::Fault;
use crate::graph::are_times;
use crate::names::{Kinship, Pair, Role, Strength};

/// How many columns are tried, besides those whose names pair up.
const MAX_TRIED: usize = 8;
/// At these points or below, a column is no end, and a pair none that can be taken unasked.
const UNFIT: f64 = -3.0;
/// What it costs to pass over a column that could be an end. One of eighty tables does that.
const PASSING: f64 = 4.4;
/// The most that values can show.
const MOST: f64 = 15.0;

struct Table<'a> {
    columns: &'a [Column<'a>],
    /// The points of each column.
    fitness: Vec<f64>,
    /// The pairs whose names say that they are the ends, with the points for that.
    named: Vec<([usize; 2], f64)>,
}

/// The ends among `columns`, of which the first `index` are the index of a data frame.
pub(super) fn choose(
    columns: &[Column],
    header: &Header,
    index: usize,
) -> Result<[usize; 2], Fault> {
    if columns.len() < 2 || index == 2 && !header.names_ends() {
        return Ok([0, 1]);
    }
    let table = Table::new(columns, &header.pairs);
    let mut tried: Vec<usize> = (0..columns.len()).collect();
    tried.sort_by_key(|&column| table.fitness[column] <= UNFIT);
    tried.truncate(MAX_TRIED);
    tried.sort_unstable();
    let unnamed = (1..tried.len()).flat_map(|right| (0..right).map(move |left| [left, right]));
    let unnamed = unnamed.map(|ends| ends.map(|end| tried[end]));
    let unnamed = unnamed.filter(|&[u, v]| table.naming([u, v]).or(table.naming([v, u])).is_none());
    let pairs = table.named.iter().map(|&(ends, _)| ends).chain(unnamed);
    let mut scored: Vec<([usize; 2], f64)> = pairs.map(|ends| (ends, table.score(ends))).collect();
    scored.sort_by(|a, b| b.1.total_cmp(&a.1));
    let (ends, best) = scored[0];
    let mut close = scored[1..]
        .iter()
        .take_while(|&&(_, score)| best - score < MARGIN);
    if best <= UNFIT && !columns[0].cells.is_empty() {
        return Err(Fault::new(format!(
            "no two columns look like the ends of edges, so this may be a table of vertices or of measurements; if {} are the ends, pass {}",
            header.shown(ends),
            header.flag(ends)
        )));
    }
    match close.find(|&&(other, _)| !table.says_the_same(ends, other)) {
        None => Ok(ends),
        Some(&(other, _)) => Err(Fault::new(format!(
            "the ends may be in {} or in {}; pass {} or {}",
            header.shown(ends),
            header.shown(other),
            header.flag(ends),
            header.flag(other)
        ))),
    }
}

impl<'a> Table<'a> {
    fn new(columns: &'a [Column<'a>], pairs: &[Pair]) -> Self {
        let mut table = Self {
            columns,
            fitness: Vec::new(),
            named: Vec::new(),
        };
        table.fitness = (0..columns.len())
            .map(|column| table.as_end(column))
            .collect();
        let named = pairs.iter().map(|pair| (pair.ends, table.by_names(pair)));
        table.named = named
            .chain(table.reference())
            .filter(|&(_, points)| points > 0.0)
            .collect();
        table
    }

    fn pairing(&self, [source, target]: [usize; 2]) -> Pairing {
        Pairing::new(&self.columns[source], &self.columns[target])
    }

    fn naming(&self, ends: [usize; 2]) -> Option<f64> {
        Some(self.named.iter().find(|(own, _)| *own == ends)?.1)
    }

    /// The points of one column.
    fn as_end(&self, at: usize) -> f64 {
        let column = &self.columns[at];
        let is_id = |other: &&Column| other.role == Role::Thing && !other.is_unique();
        let is_own_id = column.is_unique()
            && (column.name.is_event() && self.columns.len() > 2
                || at == 0 && column.name.is_id() && self.columns.iter().filter(is_id).count() > 1);
        let by_name = match column.role {
            Role::Index if at == 0 && self.columns.len() > 2 => -12.0,
            Role::Key | Role::Index if column.is_unique() => -5.0,
            Role::Unknown if column.name.joined() == "x" && column.counts_up() && at == 0 => -3.0,
            Role::Thing if is_own_id => -5.0,
            Role::Thing => 1.5,
            Role::Time | Role::Category => -5.0,
            Role::Measure | Role::Coordinate => -6.0,
            Role::Key | Role::Index | Role::Unknown => 0.0,
        };
        by_name + points([(self.is_alias(at), -5.0)]) + by_kind(column)
    }

    /// Whether a column is another name for what the one before it holds, as a gene's symbol is for its id.
    fn is_alias(&self, at: usize) -> bool {
        let (own, Some(other)) = (
            &self.columns[at],
            at.checked_sub(1).map(|at| &self.columns[at]),
        ) else {
            return false;
        };
        !own.name.is_empty()
            && self.columns.len() > 2
            && own.has_few_values()
            && own.distinct() > 2
            && own.determines(other)
            && other.determines(own)
            && !Pairing::new(own, other).shares()
    }

    /// The points for the names of a `pair`, as far as its values allow them.
    fn by_names(&self, pair: &Pair) -> f64 {
        let ([source, target], graph) = (
            pair.ends.map(|end| &self.columns[end]),
            self.pairing(pair.ends),
        );
        let is_rising = source
            .gaps(target)
            .is_some_and(|mut gaps| gaps.all(|gap| gap >= 0.0));
        let is_time = |column: &Column| column.kind == Kind::Date || are_times(&column.numbers);
        let is_span = pair.stem.is_empty()
            && (is_time(source) && is_time(target) && (is_rising || !graph.is_one_mode())
                || is_rising && target.name.joined() == "end");
        // A column `source` may say where a row comes from, and then has a few values of its own.
        let is_provenance = graph.rows > 2
            && !graph.shares()
            && source.has_few_values()
            && (pair.ends[1] < pair.ends[0] && source.kind == Kind::Words
                || 5 * graph.sizes[0] <= graph.rows && 2 * graph.repeats() > graph.rows);
        let (strength, stem) = pair.rank();
        match strength {
            _ if is_span => points([(!is_time(source) && 2 * graph.loops < graph.rows, 1.0)]),
            _ if is_provenance && pair.stem.is_empty() => {
                points([(pair.ends[1] != 1 || pair.ends[0] == 0, 1.0)])
            }
            Strength::Sure => 18.0 - 2.5 * f64::from(stem),
            Strength::Likely => 14.0 - 2.5 * f64::from(stem),
            Strength::Weak if pair.is_strong() => 10.0 - 2.5 * f64::from(stem),
            Strength::Weak => points([(graph.is_one_mode() || pair.ends == [0, 1], 3.0)]),
        }
    }

    /// A row's own id and its parent's.
    fn reference(&self) -> Option<([usize; 2], f64)> {
        let parent = self
            .columns
            .iter()
            .position(|column| column.name.is_reference() && column.may_hold_labels())?;
        let is_own = |&at: &usize| {
            let column = &self.columns[at];
            column.role != Role::Index
                && column.is_unique()
                && self.pairing([at, parent]).is_one_mode()
        };
        // In `id, employee, manager` the id is that of the row.
        let is_kin = |&at: &usize| {
            let (column, names) = (
                &self.columns[at],
                [at, parent].map(|at| self.columns[at].name.joined()),
            );
            column.role == Role::Thing
                && at + 1 == parent
                && self.pairing([at, parent]).is_one_mode()
                && self.columns[0].role == Role::Key
                && Kinship::of([&names[0], &names[1]]) == Kinship::Same
        };
        let own = (0..parent)
            .find(is_kin)
            .or_else(|| (0..parent).find(is_own))?;
        Some(([own, parent], 7.0 - self.fitness[own].min(0.0)))
    }

    fn score(&self, ends: [usize; 2]) -> f64 {
        let ([source, target], graph) = (ends.map(|end| &self.columns[end]), self.pairing(ends));
        // Labels such as 1.2 or 10:30 show in that they stand at both ends. Neo4j exports its nodes first, without ends.
        let are_labels = source.kind == target.kind
            && (graph.is_one_mode() && (graph.is_alike() || self.columns.len() == 2)
                || source.kind == Kind::Date && source.name.is_empty() && self.columns.len() == 2
                || source.kind == Kind::Empty && self.naming(ends).is_some());
        let own =
            ends.map(|end| self.fitness[end] - points([(are_labels, by_kind(&self.columns[end]))]));
        let passed = (0..ends[1]).filter(|&at| at != ends[0] && self.fitness[at] > UNFIT);
        let by_place = || -passed.map(|at| self.passing(at, ends, &graph)).sum::<f64>();
        // Names outweigh values, which then only break ties.
        let has_names = self.named.iter().any(|&(_, points)| points > PASSING);
        let by_values = by_values(source, target, &graph) * if has_names { 0.1 } else { 1.0 };
        own[0] + own[1] + by_values + self.naming(ends).unwrap_or_else(by_place)
    }

    /// What it costs to take `ends`, which make this `graph`, and not the column `at` before or between them.
    fn passing(&self, at: usize, ends: [usize; 2], graph: &Pairing) -> f64 {
        let (column, [source, target]) = (&self.columns[at], ends.map(|end| &self.columns[end]));
        let are_words = source.kind == Kind::Words && target.kind == Kind::Words;
        let plain = self.pairing([at, ends[0]]);
        let is_graph =
            source.kind == target.kind && graph.loops == 0 && graph.shares() && !target.counts_up();
        if at > ends[0] {
            // A relation between the ends of a triple.
            let is_verb = column.kind == Kind::Words
                && !plain.shares()
                && (column.distinct() == 1 || 20 * column.distinct() <= target.distinct())
                && !column.cells.concat().iter().any(u8::is_ascii_digit)
                && graph.rows > 2;
            return match () {
                () if is_verb
                    && (is_graph || are_words && 4 * graph.repeats() < plain.repeats()) =>
                {
                    -MARGIN
                }
                () if is_verb
                    && are_words
                    && (target.is_unique()
                        && column.distinct() == 1
                        && self.columns.len() == 3
                        || !target.has_few_values() && graph.rows > 9) =>
                {
                    1.0
                }
                () if are_words && is_graph && column.has_few_values() && !plain.shares() => 1.0,
                () => PASSING,
            };
        }
        // Each child is numbered after its parent, or each vertex leads to the next.
        let is_tree = column.gaps(source).is_some_and(|gaps| {
            gaps.clone().all(|gap| gap < 0.0) || gaps.filter(|&gap| gap != 1.0).count() <= 1
        });
        let is_counter = column.counts_up() && graph.rows > 3 && !is_tree;
        let is_clock = are_times(&column.numbers)
            && column.distinct() > 1
            && !are_times(&source.numbers)
            || column.has_steps() && !column.is_unique() && !plain.is_alike() && graph.rows >= 20;
        let is_type =
            column.kind == Kind::Words && source.kind == Kind::Whole && column.distinct() <= 2
                || column.distinct() == 1 && graph.is_alike();
        let is_clear = is_clock || are_words || plain.loops > 0 || graph.rows >= 20;
        match () {
            () if (is_counter || is_clock) && is_graph && graph.is_alike() && is_clear => -MARGIN,
            () if is_type
                && is_graph
                && graph.repeats() == 0
                && 3 * plain.repeats() >= plain.rows =>
            {
                -MARGIN
            }
            () if is_counter
                && (are_words || is_graph && (graph.is_alike() || source.has_range_of(target))) =>
            {
                1.0
            }
            () if is_clock && (is_graph || column.is_sorted() && are_times(&column.numbers)) => 1.0,
            () if are_words
                && is_graph
                && column.kind == Kind::Whole
                && (ends[0] == 1 || graph.vertices() > 3) =>
            {
                2.0
            }
            () => PASSING,
        }
    }

    /// Whether the `other` pair only describes the vertices of `ends`, as their names or their countries do.
    fn says_the_same(&self, ends: [usize; 2], other: [usize; 2]) -> bool {
        let describes = |end: usize| self.columns[ends[end]].determines(&self.columns[other[end]]);
        self.naming(ends).and(self.naming(other)).is_some() && describes(0) && describes(1)
    }
}

fn by_kind(column: &Column) -> f64 {
    match column.kind {
        Kind::Whole | Kind::Words => 0.0,
        Kind::Real => -7.0,
        Kind::Date | Kind::Dictionary | Kind::List | Kind::Empty => -9.0,
    }
}

/// The points for the values of two columns, which make this `graph`.
fn by_values(source: &Column, target: &Column, graph: &Pairing) -> f64 {
    if 2 * graph.loops > graph.rows {
        return -MOST.min(graph.loops as f64 - 1.0);
    } else if !graph.is_one_mode() {
        return 0.0;
    }
    let avoided = graph.loops_by_chance / (1 + 2 * graph.loops) as f64;
    // Many programs put the smaller end first, which a weight does not respect.
    let is_ascending = source.gaps(target).is_some_and(|mut gaps| {
        graph.rows >= 20
            && graph.is_alike()
            && gaps.clone().all(|gap| gap > 0.0)
            && gaps.any(|gap| gap > 1.0)
    });
    MOST.min(match source.kind {
        // Two columns of colours share their values too, but make loops.
        Kind::Words if graph.loops == 0 || avoided >= 1.0 || 20 * graph.loops <= graph.rows => {
            2.2 * graph.shared as f64
        }
        Kind::Words => 1.0,
        _ if graph.is_alike() => (avoided - 2.0).max(0.0) + points([(is_ascending, 7.0)]),
        _ => (avoided / 2.0 - 2.0).max(0.0),
    })
}
