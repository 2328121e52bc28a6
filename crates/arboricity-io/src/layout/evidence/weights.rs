//! Finds the column of an edge list's weights, or of a result's classes.

use super::Header;
use super::profile::{Column, Kind};
use crate::error::{Fault, quote};
use crate::graph::{Attributes, Classes, Wanted, only_candidate};
use crate::table::Row;
use crate::table::text::brackets::entries;

/// Where a row has its number.
pub(crate) enum Value {
    Column(usize),
    /// In the dictionary of this column, under the first of these keys that it has.
    Attribute(usize, Vec<String>),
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
            Self::Attribute(_, keys) => keys[0].clone(),
        }
    }
}

/// The column that has the best of the `wanted` names, and that name's place among them.
fn by_name(header: &Header, ends: [usize; 2], wanted: Wanted) -> Option<(usize, usize)> {
    let mut names = wanted.names().iter().enumerate();
    names.find_map(|(rank, name)| {
        Some((
            header
                .position(name)
                .filter(|column| !ends.contains(column))?,
            rank,
        ))
    })
}

/// The place of a result's class: the column of a `wanted` name or position, or else the only one left.
pub(crate) fn class(
    columns: &[Column],
    header: &Header,
    ends: [usize; 2],
    wanted: Wanted,
) -> (Option<Value>, Classes) {
    let is_index = |column| column == 0 && header.has_index();
    let is_empty = |column: usize| {
        header.name(column).is_empty()
            && columns
                .get(column)
                .is_none_or(|values| values.kind == Kind::Empty)
    };
    let width = columns.len().max(header.names.len());
    let mut others: Vec<usize> = (0..width)
        .filter(|&column| !ends.contains(&column) && !is_index(column) && !is_empty(column))
        .collect();
    let by_place = || {
        Some((
            header
                .chosen(wanted.names().first()?)
                .ok()
                .filter(|column| others.contains(column))?,
            0,
        ))
    };
    let (named, found) = by_name(header, ends, wanted).or_else(by_place).unzip();
    others.retain(|&column| Some(column) != named);
    let is_number = |&column: &usize| columns.get(column).is_none_or(Column::is_mostly_numbers);
    let only = others
        .first()
        .copied()
        .filter(|only| others.len() == 1 && !wanted.names().is_empty() && is_number(only));
    let others = others
        .into_iter()
        .map(|column| header.title(column))
        .collect();
    (
        named.or(only).map(Value::Column),
        Classes {
            found,
            title: named.map(|column| header.title(column)),
            others,
        },
    )
}

/// The place of the `wanted` weight.
pub(crate) fn weight(
    rows: &[Row],
    columns: &[Column],
    header: &Header,
    ends: [usize; 2],
    is_konect: bool,
    wanted: Wanted,
) -> Result<Option<Value>, Fault> {
    let others = || (0..).filter(|column| !ends.contains(column));
    let dictionary = columns
        .iter()
        .position(|column| column.kind == Kind::Dictionary);
    Ok(match (wanted, by_name(header, ends, wanted)) {
        (Wanted::Nothing | Wanted::Class(_), _) => None,
        (Wanted::Weight(None), Some((column, _))) => Some(Value::Column(column)),
        (Wanted::Weight(_), None) if dictionary.is_some() => {
            among_attributes(rows, dictionary.unwrap_or_default(), wanted)?
        }
        (Wanted::Weight(Some(name)), _) => {
            let column = header.chosen(name)?;
            if ends.contains(&column) {
                return Err(Fault::new(format!(
                    "column {} holds an end of each edge, and cannot hold its number too",
                    quote(name)
                )));
            }
            Some(Value::Column(column))
        }
        (Wanted::Weight(None), None) if is_konect || rows.is_empty() => {
            others().next().map(Value::Column)
        }
        (Wanted::Weight(None), None) => {
            let is_row_name = |column: usize| {
                header.word(column).is_some_and(|name| {
                    name.is_row_name() && name.joined() != "n" && name.joined() != "x"
                }) || column < ends[0].min(ends[1]) && columns[column].counts_up()
            };
            let left = others().take_while(|&column| column < columns.len());
            let numeric =
                left.filter(|&column| columns[column].is_mostly_numbers() && !is_row_name(column));
            let only = only_candidate(
                numeric
                    .map(|column| (header.title(column), column))
                    .collect(),
            )?;
            let none = || {
                Fault::new(
                    "the file gives no edge weights: no column beside the ends holds numbers",
                )
            };
            Some(Value::Column(only.ok_or_else(none)?.1))
        }
    })
}

/// The place of the weight in the dictionaries that end the `rows`, which the reader finds in `column`.
pub(crate) fn among_attributes(
    rows: &[Row],
    column: usize,
    wanted: Wanted,
) -> Result<Option<Value>, Fault> {
    let mut attributes = Attributes::new(wanted);
    let mut seen = Vec::new();
    for (edge, last) in rows.iter().filter_map(|row| row.last()).enumerate() {
        let entries = entries(last);
        seen.extend(entries.iter().filter_map(|(key, _)| wanted.rank(key)));
        // A bad weight is reported by the reader, with its line.
        let _ = attributes.set(edge, &entries);
    }
    let names = &wanted.names()[seen.iter().copied().min().unwrap_or(0)..];
    let only = if seen.is_empty() {
        attributes.only_numeric()?
    } else {
        None
    };
    let keys = only.map_or_else(
        || names.iter().map(|&name| name.to_owned()).collect(),
        |name| vec![name],
    );
    Ok((!keys.is_empty()).then_some(Value::Attribute(column, keys)))
}
