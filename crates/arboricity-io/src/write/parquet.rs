//! Parquet with Snappy, through Arrow's writer. Row groups are encoded on all threads and written in order.

use std::io::{self, Write};
use std::ops::Range;
use std::sync::Arc;

use arrow_array::builder::StringBuilder;
use arrow_array::{Array, ArrayRef, Float64Array, Int64Array, StringArray};
use arrow_schema::{DataType, Field, Schema};
use parquet::arrow::ArrowWriter;
use parquet::arrow::arrow_writer::{ArrowColumnChunk, compute_leaves};
use parquet::basic::Compression;
use parquet::errors::ParquetError;
use parquet::file::metadata::KeyValue;
use parquet::file::properties::{EnabledStatistics, WriterProperties};
use rayon::prelude::*;

use super::Labelled;
use crate::Integer;

/// The rows of a row group.
const GROUP: usize = 1 << 18;

/// Gives the cells of a column in some rows, and for no rows an array that shows its type.
pub(super) type Cells<'a> = Box<dyn Fn(Range<usize>) -> ArrayRef + Sync + 'a>;

pub(super) fn wholes<'a>(cell: impl Fn(usize) -> Option<i64> + Sync + 'a) -> Cells<'a> {
    Box::new(move |rows| Arc::new(Int64Array::from_iter(rows.map(&cell))))
}

/// `spell` appends the text of a row, and says whether it has any.
pub(super) fn texts<'a>(spell: impl Fn(usize, &mut Vec<u8>) -> bool + Sync + 'a) -> Cells<'a> {
    Box::new(move |rows| {
        let (mut cells, mut text) = (StringBuilder::new(), Vec::new());
        for row in rows {
            text.clear();
            let is_present = spell(row, &mut text);
            cells.append_option(str::from_utf8(&text).ok().filter(|_| is_present));
        }
        Arc::new(cells.finish())
    })
}

/// The `cells` of ids in the `kind` of integer that those came in, if any.
pub(super) fn as_integers(cells: Cells, kind: Option<Integer>) -> Cells {
    use DataType::{Int8, Int16, Int32, Int64, UInt8, UInt16, UInt32, UInt64};
    let Some(Integer { is_signed, bytes }) = kind else {
        return cells;
    };
    let kinds = if is_signed {
        [Int8, Int16, Int32, Int64]
    } else {
        [UInt8, UInt16, UInt32, UInt64]
    };
    Box::new(move |rows| {
        arrow_cast::cast(&cells(rows), &kinds[bytes.ilog2() as usize])
            .expect("text casts to integers")
    })
}

/// Text as it is, where an empty one is missing.
pub(super) fn verbatim<'a>(cell: impl Fn(usize) -> &'a str + Sync + 'a) -> Cells<'a> {
    texts(move |row, text| {
        text.extend_from_slice(cell(row).as_bytes());
        !text.is_empty()
    })
}

/// Numbers, if the text of all `rows` is empty or a number that loses nothing by that: `007` is text.
pub(super) fn inferred<'a>(rows: usize, cell: impl Fn(usize) -> &'a str + Sync + 'a) -> Cells<'a> {
    let all = |test: fn(&str) -> bool| {
        let texts = (0..rows).into_par_iter().map(&cell);
        texts.all(|text| text.is_empty() || test(text))
    };
    if all(|_| false) || !all(|text| is_whole(text) || is_real(text)) {
        verbatim(cell)
    } else if all(is_whole) {
        wholes(move |row| cell(row).parse().ok())
    } else if all(is_real) {
        let real = move |row| cell(row).parse::<f64>().ok();
        Box::new(move |rows| Arc::new(Float64Array::from_iter(rows.map(&real))))
    } else {
        verbatim(cell)
    }
}

fn is_whole(text: &str) -> bool {
    text.parse::<i64>()
        .is_ok_and(|whole| itoa::Buffer::new().format(whole) == text)
}

/// Whether `text` is a decimal number with no more digits than a double has.
fn is_real(text: &str) -> bool {
    let digits = text.strip_prefix('-').unwrap_or(text);
    let whole = digits.bytes().take_while(u8::is_ascii_digit).count();
    let mantissa = digits.split(['e', 'E']).next().unwrap_or_default();
    (1..=15).contains(&whole)
        && (whole == 1 || !digits.starts_with('0'))
        && mantissa.trim_matches(['0', '.']).len() <= 18
        && text.parse().is_ok_and(f64::is_finite)
}

pub(super) fn labelled<const N: usize>(
    table: &Labelled<N>,
    out: &mut (dyn Write + Send),
) -> io::Result<()> {
    let Labelled {
        names,
        rows: vertices,
        labels,
        columns,
        texts: words,
        ..
    } = table;
    let label = |end: usize| {
        let cells = texts(move |row, text| {
            labels.write(vertices[row][end], text);
            true
        });
        // A table without rows has its members last.
        let any = vertices
            .first()
            .map_or(if end + 1 == N { u32::MAX } else { 0 }, |row| row[end]);
        as_integers(cells, labels.type_of(any))
    };
    let numbers = columns
        .iter()
        .map(|&(name, values)| (name, wholes(move |row| Some(values.get(row)? as i64))));
    let all = names
        .iter()
        .copied()
        .zip((0..N).map(label))
        .chain(numbers)
        .chain(
            words
                .iter()
                .map(|(name, cells)| (*name, verbatim(move |row| &cells[row]))),
        );
    write_columns(&all.collect::<Vec<_>>(), vertices.len(), out)
}

/// Writes named columns of text, some of them as a kind of integer.
pub(crate) fn write_texts(
    columns: &[(&str, StringArray, Option<Integer>)],
    out: &mut (dyn Write + Send),
) -> io::Result<()> {
    let typed = columns.iter().map(|(name, texts, kind)| {
        let cells: Cells = Box::new(|rows| Arc::new(texts.slice(rows.start, rows.len())));
        (*name, as_integers(cells, *kind))
    });
    let count = columns.first().map_or(0, |own| own.1.len());
    write_columns(&Vec::from_iter(typed), count, out)
}

/// The description of a column of this `name`.
pub(super) fn field(name: &str, cells: &Cells) -> Field {
    Field::new(name, cells(0..0).data_type().clone(), true)
}

/// Writes `count` rows of named `columns`.
pub(super) fn write_columns(
    columns: &[(&str, Cells)],
    count: usize,
    out: &mut (dyn Write + Send),
) -> io::Result<()> {
    let fields: Vec<Field> = columns
        .iter()
        .map(|(name, cells)| field(name, cells))
        .collect();
    let groups = (0..count)
        .step_by(GROUP)
        .map(|first| first..count.min(first + GROUP));
    let batch = |rows: Range<usize>| {
        Ok(columns
            .iter()
            .map(|(_, cells)| cells(rows.clone()))
            .collect())
    };
    write(Schema::new(fields), &groups.collect::<Vec<_>>(), batch, out)
}

/// Writes a row group for each of `groups`, whose columns `batch` gives.
pub(super) fn write(
    schema: Schema,
    groups: &[Range<usize>],
    batch: impl Fn(Range<usize>) -> io::Result<Vec<ArrayRef>> + Sync,
    out: &mut (dyn Write + Send),
) -> io::Result<()> {
    let mut remarks: Vec<_> = schema.metadata().clone().into_iter().collect();
    remarks.sort();
    let remarks = remarks
        .into_iter()
        .map(|(key, value)| KeyValue::new(key, value));
    let settings = WriterProperties::builder()
        .set_compression(Compression::SNAPPY)
        .set_statistics_enabled(EnabledStatistics::Chunk)
        .set_offset_index_disabled(true)
        .set_key_value_metadata(Some(remarks.collect()));
    let schema = Arc::new(schema);
    let write = || {
        let writer = ArrowWriter::try_new(out, schema.clone(), Some(settings.build()))?;
        let (mut file, factory) = writer.into_serialized_writer()?;
        let encode = |at: usize| -> Result<Vec<ArrowColumnChunk>, ParquetError> {
            let mut leaves = Vec::new();
            for (field, array) in schema.fields().iter().zip(batch(groups[at].clone())?) {
                leaves.extend(compute_leaves(field, &array)?);
            }
            let writers = factory
                .create_column_writers(at)?
                .into_par_iter()
                .zip(leaves);
            writers
                .map(|(mut writer, leaf)| writer.write(&leaf).and_then(|()| writer.close()))
                .collect()
        };
        crate::in_order::in_order(
            groups.len(),
            rayon::current_num_threads(),
            encode,
            |chunks| {
                let mut group = file.next_row_group()?;
                for chunk in chunks? {
                    chunk.append_to_row_group(&mut group)?;
                }
                group.close().map(drop)
            },
        )?;
        file.close().map(drop)
    };
    // A closed pipe is known by the kind of its error.
    write().map_err(|error| match error {
        ParquetError::External(cause) => cause.downcast().map_or_else(io::Error::other, |io| *io),
        error => io::Error::other(error),
    })
}
