//! Finds the column of an edge list's weights, or of a result's classes.

use super::header::Header;
use super::profile::{Column, Kind};
use crate::error::{Fault, quote};
use crate::graph::{Attributes, Candidate, Classes, Wanted, choose_weight};
use crate::options::Request;
use crate::table::text::brackets::entries;

/// Where a row has its number.
pub(super) enum Value {
    Column(usize),
    /// In the dictionary of this column, under this key.
    Attribute(usize, String),
}

impl Value {
    pub fn column(&self) -> usize {
        match *self {
            Self::Column(column) | Self::Attribute(column, _) => column,
        }
    }

    pub fn title(&self, header: &Header) -> String {
        match self {
            Self::Column(column) => header.title(*column),
            Self::Attribute(_, key) => key.clone(),
        }
    }
}

/// The column that has the best of the `wanted` names, and that name's place among them.
fn by_name(header: &Header, ends: [usize; 2], wanted: Wanted) -> Option<(usize, usize)> {
    let find = |name| {
        header
            .position(name)
            .filter(|column| !ends.contains(column))
    };
    let mut names = wanted.names().iter().enumerate();
    names.find_map(|(rank, name)| Some((find(name)?, rank)))
}

/// The place of a result's class: the column of a `wanted` name or position, or else the only one left.
pub(super) fn class(
    columns: &[Column],
    header: &Header,
    ends: [usize; 2],
    wanted: Wanted,
) -> (Option<Value>, Classes) {
    let is_blank = |at: usize| {
        let is_empty = columns
            .get(at)
            .is_none_or(|values| values.kind == Kind::Empty);
        header.name(at).is_empty() && is_empty || at == 0 && header.has_index()
    };
    let all = 0..columns.len().max(header.names.len());
    let mut others: Vec<usize> = all
        .filter(|&at| !ends.contains(&at) && !is_blank(at))
        .collect();
    let by_place = || {
        header
            .chosen(wanted.names().first()?)
            .ok()
            .filter(|column| others.contains(column))
    };
    let (named, found) = by_name(header, ends, wanted)
        .or_else(|| Some((by_place()?, 0)))
        .unzip();
    others.retain(|&column| Some(column) != named);
    let is_number = |&at: &usize| {
        columns
            .get(at)
            .is_none_or(|own| own.cells.is_empty() || own.is_mostly_numbers())
    };
    let only = others
        .first()
        .copied()
        .filter(|only| others.len() == 1 && !wanted.names().is_empty() && is_number(only));
    let others = others
        .into_iter()
        .map(|column| header.title(column))
        .collect();
    let title = named.map(|column| header.title(column));
    (
        named.or(only).map(Value::Column),
        Classes {
            found,
            title,
            others,
        },
    )
}

/// The place of the wanted weight. KONECT defines it as the third column.
pub(super) fn weight(
    columns: &[Column],
    header: &Header,
    ends: [usize; 2],
    is_konect: bool,
    request: Request,
) -> Result<Option<Value>, Fault> {
    let Wanted::Weight(asked) = request.wanted else {
        return Ok(None);
    };
    let mut others = (0..).filter(|column| !ends.contains(column));
    let dictionary = columns
        .iter()
        .position(|column| column.kind == Kind::Dictionary);
    let column = match (asked, by_name(header, ends, request.wanted), dictionary) {
        (_, Some((column, _)), _) => column,
        (_, None, Some(column)) => {
            let mut attributes = Attributes::new(request);
            for (edge, cell) in columns[column].cells.iter().enumerate() {
                // A bad weight is reported by the reader, with its line.
                let _ = attributes.set(edge, &entries(cell));
            }
            return Ok(Some(Value::Attribute(column, attributes.weight_name()?)));
        }
        (Some(name), ..) => Some(header.chosen(name)?)
            .filter(|column| !ends.contains(column))
            .ok_or_else(|| {
                Fault::new(format!(
                    "column {} holds an end of each edge, and cannot hold its number too",
                    quote(name)
                ))
            })?,
        _ if is_konect || columns.first().is_none_or(|first| first.cells.is_empty()) => {
            others.next().unwrap_or_default()
        }
        _ => {
            let numeric = others
                .take_while(|&at| at < columns.len())
                .filter(|&at| columns[at].is_mostly_numbers());
            // Before the ends, what counts up or never falls is a row's number or its time.
            let is_ordinal = |at: usize| {
                at < ends[0].min(ends[1]) && (columns[at].counts_up() || columns[at].has_steps())
            };
            let candidate = |at: usize| Candidate {
                title: header.title(at),
                role: columns[at].role,
                numbers: &columns[at].numbers,
                is_ordinal: is_ordinal(at),
            };
            let (places, candidates): (Vec<usize>, Vec<Candidate>) =
                numeric.map(|at| (at, candidate(at))).unzip();
            places[choose_weight(&candidates)?]
        }
    };
    Ok(Some(Value::Column(column)))
}
