//! Parquet, with Snappy. Row groups are encoded on all threads and written in order. The columns of a
//! table that came as Parquet are copied as they are stored, and so keep their types.

use std::fs::File;
use std::io::{self, Write};
use std::ops::Range;
use std::sync::Arc;

use bytes::Bytes;
use parquet::basic::{Compression, LogicalType, Repetition, Type as Physical};
use parquet::column::writer::{
    ColumnCloseResult, ColumnWriterImpl, get_column_writer, get_typed_column_writer,
};
use parquet::data_type::{ByteArray, ByteArrayType, DataType, DoubleType, Int64Type};
use parquet::errors::{ParquetError, Result};
use parquet::file::metadata::RowGroupMetaData;
use parquet::file::properties::{EnabledStatistics, WriterProperties};
use parquet::file::writer::{
    SerializedFileWriter, SerializedPageWriter, SerializedRowGroupWriter, TrackedWrite,
};
use parquet::schema::types::{ColumnDescPtr, Type};
use rayon::prelude::*;

use super::fields::{Cells, Field};
use crate::table::parquet::{Part, Store};

/// The rows of a row group.
const GROUP: usize = 1 << 18;
/// The rows that are encoded at a time.
const BATCH: usize = 1 << 12;
/// Arrow's description of the columns, which no longer fits once one is added.
const ARROW_SCHEMA: &str = "ARROW:schema";

struct Group<'a> {
    rows: Range<usize>,
    /// The columns that are copied.
    given: Option<(&'a Part, &'a RowGroupMetaData)>,
}

/// Writes `count` rows of `fields`.
pub(super) fn write(
    fields: &[Field],
    count: usize,
    out: &mut (dyn Write + Send),
) -> io::Result<()> {
    let group = |first| Group {
        rows: first..count.min(first + GROUP),
        given: None,
    };
    let groups: Vec<Group> = (0..count).step_by(GROUP).map(group).collect();
    write_groups(None, &groups, fields, out).map_err(unwrap_io)
}

/// Whether `parts` have the same columns in the same order, so that [`extend`] can copy them.
pub(super) fn are_alike(parts: &[Part]) -> bool {
    parts.iter().all(|part| columns(part) == columns(&parts[0]))
}

/// Writes the rows of `parts`, followed by `fields`.
pub(super) fn extend(
    parts: &[Part],
    fields: &[Field],
    out: &mut (dyn Write + Send),
) -> io::Result<()> {
    let (mut groups, mut first) = (Vec::new(), 0);
    for part in parts {
        for group in part
            .metadata
            .row_groups()
            .iter()
            .filter(|group| group.num_rows() > 0)
        {
            let rows = first..first + group.num_rows() as usize;
            first = rows.end;
            groups.push(Group {
                rows,
                given: Some((part, group)),
            });
        }
    }
    write_groups(parts.first(), &groups, fields, out).map_err(unwrap_io)
}

fn columns(part: &Part) -> &[Arc<Type>] {
    part.metadata.file_metadata().schema().get_fields()
}

/// Keeps the kind of an error of the output, by which a closed pipe is known.
fn unwrap_io(error: ParquetError) -> io::Error {
    match error {
        ParquetError::External(cause) => cause
            .downcast()
            .map_or_else(io::Error::other, |cause| *cause),
        error => io::Error::other(error),
    }
}

fn write_groups(
    model: Option<&Part>,
    groups: &[Group],
    fields: &[Field],
    out: &mut (dyn Write + Send),
) -> Result<()> {
    let mut types = model.map_or_else(Vec::new, |part| columns(part).to_vec());
    for Field { name, cells } in fields {
        let (physical, logical) = match cells {
            Cells::Whole(_) => (Physical::INT64, None),
            Cells::Real(_) => (Physical::DOUBLE, None),
            Cells::Text(_) => (Physical::BYTE_ARRAY, Some(LogicalType::String)),
        };
        let column = Type::primitive_type_builder(name, physical).with_logical_type(logical);
        types.push(column.with_repetition(Repetition::OPTIONAL).build()?.into());
    }
    let remarks = model.and_then(|part| part.metadata.file_metadata().key_value_metadata());
    let remarks = remarks.map(|all| {
        all.iter()
            .filter(|pair| pair.key != ARROW_SCHEMA)
            .cloned()
            .collect()
    });
    let settings = WriterProperties::builder()
        .set_compression(Compression::SNAPPY)
        .set_statistics_enabled(EnabledStatistics::Chunk)
        .set_offset_index_disabled(true)
        .set_key_value_metadata(remarks);
    let settings = Arc::new(settings.build());
    let schema = Type::group_type_builder("schema")
        .with_fields(types)
        .build()?;
    let mut file = SerializedFileWriter::new(out, schema.into(), settings.clone())?;
    let all = file.schema_descr().columns();
    let own = all[all.len() - fields.len()..].to_vec();
    for batch in groups.chunks(rayon::current_num_threads()) {
        let encode_group = |group: &Group| {
            let columns = fields.par_iter().zip(&own);
            columns
                .map(|(field, column)| encode(&field.cells, group.rows.clone(), column, &settings))
                .collect()
        };
        let encoded: Vec<Vec<_>> = batch.par_iter().map(encode_group).collect::<Result<_>>()?;
        for (group, chunks) in batch.iter().zip(encoded) {
            let mut writer = file.next_row_group()?;
            if let Some((part, given)) = group.given {
                copy(part, given, &mut writer)?;
            }
            for (bytes, chunk) in chunks {
                writer.append_column(&bytes, chunk)?;
            }
            writer.close()?;
        }
    }
    file.close().map(drop)
}

fn copy(
    part: &Part,
    group: &RowGroupMetaData,
    writer: &mut SerializedRowGroupWriter<impl Write + Send>,
) -> Result<()> {
    group.columns().iter().try_for_each(|column| {
        // Some writers give 0 for a dictionary that is not there.
        let dictionary = column.dictionary_page_offset().filter(|&offset| offset > 0);
        let chunk = ColumnCloseResult {
            bytes_written: column.compressed_size() as u64,
            rows_written: group.num_rows() as u64,
            metadata: column
                .clone()
                .into_builder()
                .set_dictionary_page_offset(dictionary)
                .build()?,
            bloom_filter: None,
            column_index: None,
            offset_index: None,
        };
        match &part.store {
            Store::File(path) => writer.append_column(&File::open(path)?, chunk),
            Store::Memory(bytes) => writer.append_column(bytes, chunk),
        }
    })
}

/// The pages of some `rows` of a column, and their description.
fn encode(
    cells: &Cells,
    rows: Range<usize>,
    column: &ColumnDescPtr,
    settings: &Arc<WriterProperties>,
) -> Result<(Bytes, ColumnCloseResult)> {
    let mut pages = TrackedWrite::new(Vec::new());
    let writer = get_column_writer(
        column.clone(),
        settings.clone(),
        Box::new(SerializedPageWriter::new(&mut pages)),
    );
    let chunk = match cells {
        Cells::Whole(cell) => fill::<Int64Type>(get_typed_column_writer(writer), rows, |rows| {
            rows.map(cell).collect()
        }),
        Cells::Real(cell) => fill::<DoubleType>(get_typed_column_writer(writer), rows, |rows| {
            rows.map(cell).collect()
        }),
        Cells::Text(cell) => fill::<ByteArrayType>(get_typed_column_writer(writer), rows, |rows| {
            let mut text = Vec::new();
            let spell = |row| {
                let start = text.len();
                cell(row, &mut text);
                start..text.len()
            };
            let spans: Vec<Range<usize>> = rows.map(spell).collect();
            let text = Bytes::from(text);
            let value =
                |span: Range<usize>| (!span.is_empty()).then(|| ByteArray::from(text.slice(span)));
            spans.into_iter().map(value).collect()
        }),
    }?;
    Ok((pages.into_inner()?.into(), chunk))
}

fn fill<T: DataType>(
    mut writer: ColumnWriterImpl<T>,
    rows: Range<usize>,
    cells: impl Fn(Range<usize>) -> Vec<Option<T::T>>,
) -> Result<ColumnCloseResult> {
    for first in rows.clone().step_by(BATCH) {
        let cells = cells(first..rows.end.min(first + BATCH));
        let levels: Vec<i16> = cells.iter().map(|cell| cell.is_some().into()).collect();
        let values: Vec<T::T> = cells.into_iter().flatten().collect();
        writer.write_batch(&values, Some(&levels), None)?;
    }
    writer.close()
}
