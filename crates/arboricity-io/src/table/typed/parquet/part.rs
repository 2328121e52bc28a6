//! One Parquet file: its footer, and the record batches of its row groups.

use std::fs::File;
use std::iter::{Once, once};
use std::path::PathBuf;
use std::sync::Arc;

use arrow_array::RecordBatch;
use arrow_schema::{DataType, Field, Schema, TimeUnit};
use bytes::Bytes;
use parquet::arrow::arrow_reader::{ParquetRecordBatchReader, RowGroups};
use parquet::arrow::{
    ARROW_SCHEMA_META_KEY, ProjectionMask, parquet_to_arrow_field_levels, parquet_to_arrow_schema,
};
use parquet::basic::{Compression, Type};
use parquet::column::page::{PageIterator, PageReader};
use parquet::errors::{ParquetError, Result as Outcome};
use parquet::file::metadata::{ParquetMetaData, ParquetMetaDataReader, RowGroupMetaData};
use parquet::file::reader::{ChunkReader, SerializedPageReader};
use parquet::schema::types::SchemaDescriptor;

use super::pages::Checked;
use crate::Cause;
use crate::error::{Fault, quote};
use crate::guard::{damaged, guarded};

/// Where Spark keeps its own list of the columns.
pub(crate) const SPARK_SCHEMA: &str = "org.apache.spark.sql.parquet.row.metadata";

pub(crate) enum Store {
    File(PathBuf),
    Memory(Bytes),
}

pub(crate) struct Part {
    /// Its path within a folder.
    name: Option<String>,
    store: Store,
    pub(super) metadata: ParquetMetaData,
    pub schema: Schema,
    /// The name of each column that has one value in a row, as lists do not, and its place among the stored ones.
    pub(super) leaves: Vec<(String, usize)>,
    /// The names and values of the columns that its path gives it.
    pub constants: Vec<(String, String)>,
}

fn blame(name: &Option<String>, fault: Fault) -> Fault {
    match name {
        Some(name) => fault.within(&format!("in {}", quote(name))),
        None => fault,
    }
}

fn footer(store: &Store) -> Result<(ParquetMetaData, Schema), Fault> {
    let reader = ParquetMetaDataReader::new();
    let metadata = match store {
        Store::File(path) => {
            let file = File::open(path).map_err(Cause::Io)?;
            guarded("Parquet", || reader.parse_and_finish(&file))
        }
        Store::Memory(bytes) => guarded("Parquet", || reader.parse_and_finish(bytes)),
    }?;
    let (file, groups) = (metadata.file_metadata(), metadata.row_groups().iter());
    if groups.map(|group| row_count(group) as i128).sum::<i128>() != file.num_rows().into() {
        return Err(damaged("Parquet", "its row groups do not add up"));
    }
    let (columns, remarks) = (file.schema_descr(), file.key_value_metadata());
    let schema = |remarks| guarded("Parquet", || parquet_to_arrow_schema(columns, remarks));
    // Polars describes some columns in types of its own.
    let schema = schema(remarks).or_else(|_| schema(None))?;
    let has = |key| remarks.is_some_and(|all| all.iter().any(|pair| pair.key == key));
    // INT96 would be read in nanoseconds, which reach only from 1677 to 2262.
    let zone = has(SPARK_SCHEMA).then(|| "UTC".into());
    let times = DataType::Timestamp(TimeUnit::Microsecond, zone);
    let stored = columns.root_schema().get_fields();
    let fields = schema.fields().iter().zip(stored).map(|(field, stored)| {
        let is_int96 = stored.is_primitive() && stored.get_physical_type() == Type::INT96;
        match Field::clone(field) {
            field if is_int96 && !has(ARROW_SCHEMA_META_KEY) => field.with_data_type(times.clone()),
            field => field,
        }
    });
    let schema = Schema::new_with_metadata(fields.collect::<Vec<_>>(), schema.metadata().clone());
    Ok((metadata, schema))
}

impl Part {
    pub fn new(
        name: Option<String>,
        store: Store,
        constants: Vec<(String, String)>,
    ) -> Result<Self, Fault> {
        let (metadata, schema) = footer(&store).map_err(|fault| blame(&name, fault))?;
        let columns = metadata.file_metadata().schema_descr().columns().iter();
        let leaves = columns
            .zip(0..)
            .filter(|(leaf, _)| leaf.max_rep_level() == 0);
        Ok(Self {
            leaves: leaves
                .map(|(leaf, at)| (leaf.path().string(), at))
                .collect(),
            metadata,
            schema,
            name,
            store,
            constants,
        })
    }

    pub(super) fn blame(&self, fault: Fault) -> Fault {
        blame(&self.name, fault)
    }

    pub(super) fn columns(&self) -> &SchemaDescriptor {
        self.metadata.file_metadata().schema_descr()
    }

    /// The name of the first column that holds lists.
    pub(super) fn list(&self) -> Option<&str> {
        let mut columns = self.columns().columns().iter();
        let list = columns.find(|column| column.max_rep_level() > 0)?;
        list.path().parts().first().map(String::as_str)
    }

    /// One `leaf` of a row `group`, or all its columns, in batches of this `length`.
    pub(super) fn read(
        &self,
        group: usize,
        leaf: Option<usize>,
        length: usize,
    ) -> Result<impl Iterator<Item = Result<RecordBatch, Fault>>, Fault> {
        let (group, columns) = (self.metadata.row_group(group), self.columns());
        let mut chunks = group.columns().iter().zip(0..);
        // These two codecs are left out, for the time that they take to build.
        if let Some((chunk, _)) = chunks.find(|(chunk, at)| {
            leaf.is_none_or(|leaf| leaf == *at)
                && matches!(
                    chunk.compression(),
                    Compression::BROTLI(_) | Compression::LZO
                )
        }) {
            return Err(self.blame(Fault::new(format!(
                "the column {} is compressed with Brotli or LZO, which is not read; write it with snappy, zstd, gzip or lz4",
                quote(chunk.column_path().string())
            ))));
        }
        let mask = leaf.map_or_else(ProjectionMask::all, |at| {
            ProjectionMask::leaves(columns, [at])
        });
        let open = || {
            let levels = parquet_to_arrow_field_levels(columns, mask, Some(self.schema.fields()))?;
            let pages = Group { part: self, group };
            ParquetRecordBatchReader::try_new_with_row_groups(&levels, &pages, length, None)
        };
        let mut reader = guarded("Parquet", open).map_err(|fault| self.blame(fault))?;
        Ok(std::iter::from_fn(move || {
            let batch = guarded("Parquet", || reader.next().transpose());
            batch.map_err(|fault| self.blame(fault)).transpose()
        }))
    }
}

pub(super) fn row_count(group: &RowGroupMetaData) -> usize {
    usize::try_from(group.num_rows()).unwrap_or(0)
}

/// A row group, whose pages are [`Checked`] on their way to Arrow's reader.
struct Group<'a> {
    part: &'a Part,
    group: &'a RowGroupMetaData,
}

impl Group<'_> {
    fn pages(&self, store: impl ChunkReader + 'static, at: usize) -> Outcome<Box<dyn PageReader>> {
        let chunk = self.group.column(at);
        let (start, length) = chunk.byte_range();
        if start.saturating_add(length) > store.len() {
            return Err(ParquetError::General("a column lies beyond its end".into()));
        }
        Ok(Box::new(Checked {
            pages: SerializedPageReader::new(Arc::new(store), chunk, self.num_rows(), None)?,
            column: chunk.column_descr_ptr(),
        }))
    }
}

impl RowGroups for Group<'_> {
    fn num_rows(&self) -> usize {
        row_count(self.group)
    }

    fn column_chunks(&self, at: usize) -> Outcome<Box<dyn PageIterator>> {
        // Each column has a handle of its own, since a handle has one position.
        let pages = match &self.part.store {
            Store::File(path) => self.pages(File::open(path)?, at),
            Store::Memory(bytes) => self.pages(bytes.clone(), at),
        };
        Ok(Box::new(Chunk(once(pages))))
    }

    fn row_groups(&self) -> Box<dyn Iterator<Item = &RowGroupMetaData> + '_> {
        Box::new(once(self.group))
    }

    fn metadata(&self) -> &ParquetMetaData {
        &self.part.metadata
    }
}

struct Chunk(Once<Outcome<Box<dyn PageReader>>>);

impl Iterator for Chunk {
    type Item = Outcome<Box<dyn PageReader>>;

    fn next(&mut self) -> Option<Self::Item> {
        self.0.next()
    }
}

impl PageIterator for Chunk {}
