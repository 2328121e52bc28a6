//! Tables in JSON: arrays of rows and arrays of records, as NumPy and pandas write them. What such a
//! table is, is decided as for any other.

use std::borrow::Cow;

use foldhash::HashMap;

use super::super::Builder;
use super::value::{Document, Value, end_id, record};
use crate::error::Fault;
use crate::table::{Cells, Row};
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
