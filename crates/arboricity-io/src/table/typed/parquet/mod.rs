//! Parquet: one file, or the parts of a folder, through Arrow's reader.

mod pages;
mod part;

use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use arrow_array::cast::AsArray;
use arrow_array::{Array, ArrayRef, LargeStringArray, RecordBatch, make_array};
use arrow_buffer::NullBuffer;
use parquet::basic::LogicalType;
use serde_json::Value;

use super::{Pieces, Source, Typed, casts, runs};
use crate::Integer;
use crate::error::{Fault, quote};
use crate::guard::damaged;
use crate::table::{Grid, Sample, Stored};
use part::row_count;
pub(crate) use part::{Part, SPARK_SCHEMA, Store};

/// How pandas begins the name of an index that has none.
const UNNAMED: &str = "__index_level_";

#[derive(Clone)]
pub(crate) struct Parquet {
    pub parts: Arc<[Part]>,
    names: Vec<String>,
    /// How many of the first columns are the index of a pandas frame. They come last in the file.
    index: usize,
    /// What the columns are the values of, if the frame is a cross table.
    across: Option<String>,
    /// The row groups that have rows.
    groups: Arc<[Group]>,
    bytes_read: Option<Arc<AtomicU64>>,
}

struct Group {
    rows: Range<usize>,
    part: usize,
    /// Its place in that part, and the first row of the part.
    place: usize,
    first: usize,
}

impl Parquet {
    /// The type of a `column`, if all parts have it as the same integer.
    pub fn integer(&self, column: usize) -> Option<Integer> {
        let name = self.names.get(column)?;
        let mut kinds = self
            .parts
            .iter()
            .map(|part| Some(part.schema.field_with_name(name).ok()?.data_type()));
        let first = kinds.next()??;
        (first.is_integer() && kinds.all(|own| own == Some(first))).then_some(Integer {
            is_signed: first.is_signed_integer(),
            bytes: first.primitive_width()?,
        })
    }

    /// The table of one or more `parts`. Its columns are those of the first.
    pub fn new(parts: Vec<Part>, bytes_read: Option<Arc<AtomicU64>>) -> Self {
        let mut names: Vec<String> = parts[0].leaves.iter().map(|leaf| leaf.0.clone()).collect();
        for (key, _) in &parts[0].constants {
            if !names.contains(key) {
                names.push(key.clone());
            }
        }
        let frame = parts[0].schema.metadata().get("pandas");
        let frame: Value = frame.and_then(|text| text.parse().ok()).unwrap_or_default();
        let levels = frame["index_columns"].as_array().map_or(&[][..], |all| all);
        let level = |name: &String| levels.iter().position(|level| level == name);
        names.sort_by_key(|name| level(name).unwrap_or(usize::MAX));
        let (mut groups, mut end) = (Vec::new(), 0usize);
        for (part, file) in parts.iter().enumerate() {
            let first = end;
            for (place, count) in file.metadata.row_groups().iter().map(row_count).enumerate() {
                let rows = end..end.saturating_add(count);
                end = rows.end;
                groups.extend((count > 0).then_some(Group {
                    rows,
                    part,
                    place,
                    first,
                }));
            }
        }
        Self {
            index: names.iter().filter_map(level).count(),
            across: frame["column_indexes"][0]["name"]
                .as_str()
                .map(str::to_owned),
            parts: parts.into(),
            names,
            groups: groups.into(),
            bytes_read,
        }
    }

    pub fn row_count(&self) -> usize {
        self.groups.last().map_or(0, |last| last.rows.end)
    }

    fn group(&self, row: usize) -> &Group {
        &self.groups[self.groups.partition_point(|group| group.rows.end <= row)]
    }

    /// The part that holds a `row`.
    pub fn part(&self, row: usize) -> &Part {
        &self.parts[self.group(row).part]
    }

    /// The cells of some `columns`, or of all, as people read them.
    pub fn shown(&self, columns: Option<Vec<usize>>) -> Result<Grid, Fault> {
        if let Some(name) = self.parts[0].list().filter(|_| columns.is_none()) {
            return Err(Fault::new(format!(
                "the column {} holds lists, which only Parquet can keep; write the result as .parquet",
                quote(name)
            )));
        }
        let mut table = Typed::new(self.clone());
        table.is_shown = true;
        Grid::of(&mut table, columns)
    }

    /// All that is stored for the group of these `rows`.
    pub fn batch(&self, rows: Range<usize>) -> Result<RecordBatch, Fault> {
        let place = self.group(rows.start).place;
        let batch = self.part(rows.start).read(place, None, rows.len())?.next();
        batch.unwrap_or_else(|| Err(damaged("Parquet", "a row group has no rows")))
    }
}

/// How an id of 16 bytes is written.
type Spelling = fn([u8; 16]) -> String;

fn uuid(id: [u8; 16]) -> String {
    [0..4, 4..6, 6..8, 8..10, 10..16]
        .map(|part| casts::hexadecimal(&id[part]))
        .join("-")
}

/// The only column of `batch`, out of the structures around it.
fn leaf(batch: &RecordBatch, spell: Option<Spelling>) -> Result<ArrayRef, Fault> {
    let mut array = batch.column(0).clone();
    while let Some(outer) = array.as_struct_opt() {
        let nulls = NullBuffer::union(outer.nulls(), outer.column(0).nulls());
        array = make_array(
            outer
                .column(0)
                .to_data()
                .into_builder()
                .nulls(nulls)
                .build()?,
        );
    }
    Ok(
        match array
            .as_fixed_size_binary_opt()
            .filter(|ids| ids.value_length() == 16)
            .zip(spell)
        {
            Some((ids, spell)) => Arc::new(LargeStringArray::from_iter(
                ids.iter().map(|id| id?.try_into().ok().map(spell)),
            )),
            None => array,
        },
    )
}

impl Source for Parquet {
    fn heading(&self) -> Sample<'_> {
        let shown = |name| {
            if str::starts_with(name, UNNAMED) {
                ""
            } else {
                name
            }
        };
        let names = self.names.iter().map(|name| shown(name).as_bytes().into());
        Sample {
            has_lists: self.parts[0].list().is_some(),
            index: self.index,
            across: self.across.clone(),
            ..Sample::under(names.collect())
        }
    }

    fn width(&self) -> usize {
        self.names.len()
    }

    fn groups(&self) -> Vec<Range<usize>> {
        self.groups.iter().map(|group| group.rows.clone()).collect()
    }

    fn column(&self, rows: Range<usize>, at: usize, length: usize) -> Result<Pieces<'_>, Fault> {
        let (part, place) = (self.part(rows.start), self.group(rows.start).place);
        let is_wanted = |name: &String| *name == self.names[at];
        if let Some(&(_, stored)) = part.leaves.iter().find(|(name, _)| is_wanted(name)) {
            let chunk = part.metadata.row_group(place).columns().get(stored);
            if let Some((count, chunk)) = self.bytes_read.as_ref().zip(chunk) {
                count.fetch_add(chunk.compressed_size().unsigned_abs(), Relaxed);
            }
            let kind = part.columns().column(stored);
            let writer = part.metadata.file_metadata().created_by().unwrap_or("");
            let spell: Option<Spelling> = match kind.logical_type_ref() {
                Some(LogicalType::Uuid) => Some(uuid),
                // Parquet has no type for the 128-bit integers of Polars.
                None if writer.starts_with("Polars") => {
                    Some(|id| i128::from_le_bytes(id).to_string())
                }
                _ => None,
            };
            let batches = part.read(place, Some(stored), length)?;
            return Ok(Box::new(batches.map(move |batch| leaf(&batch?, spell))));
        }
        let Some((_, value)) = part.constants.iter().find(|(key, _)| is_wanted(key)) else {
            return Err(part.blame(Fault::new(format!(
                "there is no column {}, which the first part has",
                quote(&self.names[at])
            ))));
        };
        Ok(Box::new(runs(rows, length).map(move |run| {
            Ok(Arc::new(LargeStringArray::from_iter_values(run.map(|_| value))) as ArrayRef)
        })))
    }

    fn blame(&self, row: usize, fault: Fault) -> Fault {
        let within = row - self.group(row).first;
        self.part(row)
            .blame(fault.within(&format!("row {}", within + 1)))
    }

    fn stored(&self) -> Option<Stored> {
        Some(Stored::Parquet(self.clone()))
    }
}
