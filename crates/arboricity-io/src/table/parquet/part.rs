//! One Parquet file: its footer, and the columns of its row groups.

use std::fs::File;
use std::path::PathBuf;
use std::sync::Arc;

use bytes::Bytes;
use parquet::file::metadata::{ParquetMetaData, ParquetMetaDataReader, RowGroupMetaData};
use parquet::file::reader::{ChunkReader, SerializedPageReader};

use super::pages::Checked;
use super::values::{self, Values};
use crate::Cause;
use crate::error::{Fault, quote};
use crate::guard::{damaged, guarded};
use crate::table::typed::Cell;

pub(crate) enum Store {
    File(PathBuf),
    Memory(Bytes),
}

pub(crate) struct Part {
    /// Its path within a folder.
    pub(super) name: Option<String>,
    pub store: Store,
    pub metadata: ParquetMetaData,
    /// The names and values of the columns that its path gives it.
    pub constants: Vec<(String, String)>,
}

/// Where the cells of a column come from, within a row group.
pub(super) enum Cells<'a> {
    Stored(Box<Values>),
    Constant(&'a str),
}

impl Cells<'_> {
    pub(super) fn read(
        &mut self,
        count: usize,
        mut visit: impl FnMut(Cell) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        match self {
            Self::Stored(values) => values.read(count, &mut visit),
            Self::Constant(text) => {
                (0..count).try_for_each(|_| visit(Cell::Text(text.as_bytes().into())))
            }
        }
    }
}

pub(super) fn blame(name: &Option<String>, fault: Fault) -> Fault {
    match name {
        Some(name) => fault.within(&format!("in {}", quote(name))),
        None => fault,
    }
}

impl Part {
    pub fn new(
        name: Option<String>,
        store: Store,
        constants: Vec<(String, String)>,
    ) -> Result<Self, Fault> {
        let reader = ParquetMetaDataReader::new();
        let metadata = match &store {
            Store::File(path) => {
                let file = File::open(path).map_err(Cause::Io)?;
                guarded("Parquet", || reader.parse_and_finish(&file))
            }
            Store::Memory(bytes) => guarded("Parquet", || reader.parse_and_finish(bytes)),
        };
        let checked = metadata.and_then(|metadata| {
            let rows: i128 = metadata
                .row_groups()
                .iter()
                .map(|group| row_count(group) as i128)
                .sum();
            let is_whole = rows == metadata.file_metadata().num_rows().into();
            is_whole
                .then_some(metadata)
                .ok_or_else(|| damaged("Parquet", "its row groups do not add up"))
        });
        Ok(Self {
            metadata: checked.map_err(|fault| blame(&name, fault))?,
            name,
            store,
            constants,
        })
    }

    pub fn row_count(&self) -> usize {
        self.metadata.file_metadata().num_rows() as usize
    }

    /// The name of the first column that holds lists.
    pub(super) fn list(&self) -> Option<&str> {
        let columns = self.metadata.file_metadata().schema_descr().columns();
        let list = columns.iter().find(|column| column.max_rep_level() > 0)?;
        list.path().parts().first().map(String::as_str)
    }

    /// The name of each column that has one value in a row, as lists do not, and its place in a row group.
    pub(super) fn stored(&self) -> impl Iterator<Item = (String, usize)> {
        let all = self
            .metadata
            .file_metadata()
            .schema_descr()
            .columns()
            .iter()
            .zip(0..);
        all.filter(|(column, _)| column.max_rep_level() == 0)
            .map(|(column, at)| (column.path().string(), at))
    }

    /// Opens the columns of these `names`, each with an outcome of its own.
    pub(super) fn open<'a>(
        &'a self,
        group: &RowGroupMetaData,
        names: &[&str],
    ) -> Result<Vec<Result<Cells<'a>, Fault>>, Fault> {
        // Each row group has a handle of its own, since a handle has one position.
        Ok(match &self.store {
            Store::File(path) => {
                self.open_in(Arc::new(File::open(path).map_err(Cause::Io)?), group, names)
            }
            Store::Memory(bytes) => self.open_in(Arc::new(bytes.clone()), group, names),
        })
    }

    fn open_in<'a>(
        &'a self,
        store: Arc<impl ChunkReader + 'static>,
        group: &RowGroupMetaData,
        names: &[&str],
    ) -> Vec<Result<Cells<'a>, Fault>> {
        let stored: foldhash::HashMap<String, usize> = self.stored().collect();
        let open = |&name: &&str| {
            let Some(chunk) = stored.get(name).and_then(|&at| group.columns().get(at)) else {
                let constant = self.constants.iter().find(|(key, _)| key == name);
                return constant
                    .map(|(_, value)| Cells::Constant(value))
                    .ok_or_else(|| {
                        Fault::new(format!(
                            "there is no column {}, which the first part has",
                            quote(name)
                        ))
                    });
            };
            values::check_codec(chunk)?;
            let (start, length) = guarded("Parquet", || Ok::<_, String>(chunk.byte_range()))?;
            if start.saturating_add(length) > store.len() {
                return Err(damaged("Parquet", "a column lies beyond its end"));
            }
            let pages = guarded("Parquet", || {
                SerializedPageReader::new(store.clone(), chunk, row_count(group), None)
            })?;
            let column = chunk.column_descr_ptr();
            let pages = Box::new(Checked {
                pages,
                column: column.clone(),
            });
            Ok(Cells::Stored(Box::new(Values::new(column, pages))))
        };
        names.iter().map(open).collect()
    }
}

pub(super) fn row_count(group: &RowGroupMetaData) -> usize {
    usize::try_from(group.num_rows()).unwrap_or(0)
}
