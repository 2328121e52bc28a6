//! Tables in JSON: arrays of rows and arrays of records, as NumPy and pandas write them. What such a
//! table is, is decided as for any other.

use std::borrow::Cow;

use foldhash::HashMap;

use super::super::Builder;
use super::value::{Document, Object, Value, array, end_id, object, record};
use crate::error::Fault;
use crate::table::{Cells, Row, Table};
use crate::{Format, layout};

fn cell<'a>(document: Document<'a>, value: Value<'a>) -> Result<Cow<'a, [u8]>, Fault> {
    Ok(
        match end_id(value)
            .map(|value| document.text_of(value))
            .transpose()?
            .unwrap_or_default()
        {
            Cow::Borrowed(text) => text.as_bytes().into(),
            Cow::Owned(text) => text.into_bytes().into(),
        },
    )
}

fn cells<'a>(document: Document<'a>, row: Value<'a>) -> Result<Row<'a>, Fault> {
    document
        .array(row)?
        .into_iter()
        .map(|value| cell(document, value))
        .collect()
}

/// Reads `items`, which are all arrays, below the array of `names` if there is one, or else all objects.
pub(super) fn read<'a>(
    document: Document<'a>,
    names: Option<Value<'a>>,
    items: &[Value<'a>],
    builder: &mut Builder,
) -> Result<(), Fault> {
    let are_records = items
        .first()
        .is_some_and(|first| first.get().starts_with('{'));
    let (mut table, mut places, mut keys) = (Cells::default(), HashMap::default(), Row::new());
    let (mut line, mut counted) = (1, 0);
    for &item in items {
        let start = document.offset(item);
        line += memchr::memchr_iter(b'\n', &document.0.as_bytes()[counted..start]).count() as u64;
        counted = start;
        let mut row = Row::new();
        if are_records {
            for (key, value) in record(item).ok_or_else(|| document.expected("an object", item))? {
                let place = *places.entry(key).or_insert_with_key(|key: &String| {
                    keys.push(key.as_bytes().to_vec().into());
                    keys.len() - 1
                });
                row.resize(row.len().max(place + 1), Cow::default());
                row[place] = cell(document, value)?;
            }
        } else {
            row = cells(document, item)?;
        }
        table.push(line, row)?;
    }
    match names {
        Some(names) => table.name_columns(cells(document, names)?),
        None if are_records => table.name_columns(keys),
        None => {}
    }
    finish(table, builder)
}

/// The table of an object that has a column under each key, as an array or by row name, if the keys
/// name the ends of edges. That is how pandas writes a frame unless told otherwise.
pub(super) fn by_columns<'a>(
    document: Document<'a>,
    fields: &Object<'a>,
) -> Result<Option<Cells<'a>>, Fault> {
    let values = |column| {
        array(column).or_else(|| {
            Some(
                object(column)?
                    .into_iter()
                    .map(|(_, value)| value)
                    .collect(),
            )
        })
    };
    let mut table = Cells::default();
    table.name_columns(
        fields
            .iter()
            .map(|(key, _)| key.as_bytes().to_vec().into())
            .collect(),
    );
    if fields.is_empty() || !layout::names_its_ends(&table.sample()?) {
        return Ok(None);
    }
    let columns: Option<Vec<Vec<Value>>> =
        fields.iter().map(|(_, column)| values(column)).collect();
    let Some(columns) = columns.filter(|all| all.iter().all(|column| column.len() == all[0].len()))
    else {
        return Ok(None);
    };
    for row in 0..columns[0].len() {
        table.push(
            1,
            columns
                .iter()
                .map(|column| cell(document, column[row]))
                .collect::<Result<_, _>>()?,
        )?;
    }
    Ok(Some(table))
}

pub(super) fn finish(mut table: Cells, builder: &mut Builder) -> Result<(), Fault> {
    let request = builder.request;
    let mut listing = layout::read(
        &mut table,
        request.options.format.unwrap_or(Format::Json),
        request,
    )?;
    listing.format = None;
    builder.push(listing);
    Ok(())
}
