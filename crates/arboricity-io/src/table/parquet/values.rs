//! Decodes one column of one row group into cells.

use parquet::basic::{Compression, ConvertedType, LogicalType};
use parquet::column::page::PageReader;
use parquet::column::reader::{ColumnReader, ColumnReaderImpl, get_column_reader};
use parquet::data_type::DataType;
use parquet::file::metadata::ColumnChunkMetaData;
use parquet::schema::types::{ColumnDescPtr, ColumnDescriptor};

use super::display::Counted;
use crate::error::{Fault, quote};
use crate::guard::{damaged, guarded};
use crate::table::typed::Cell;

/// Refuses the two codecs that are left out, for the time that they take to build.
pub(super) fn check_codec(chunk: &ColumnChunkMetaData) -> Result<(), Fault> {
    match chunk.compression() {
        Compression::BROTLI(_) | Compression::LZO => Err(Fault::new(format!(
            "the column {} is compressed with Brotli or LZO, which is not read; write it with snappy, zstd, gzip or lz4",
            quote(chunk.column_path().string())
        ))),
        _ => Ok(()),
    }
}

pub(super) struct Values {
    column: ColumnDescPtr,
    reader: ColumnReader,
    /// Whether the cells are for people to read, and not ids or weights.
    pub is_shown: bool,
}

/// What the stored integers and bytes of a column stand for.
#[derive(Clone, Copy)]
enum Meaning {
    Plain,
    Unsigned,
    /// With this many digits after the point.
    Decimal(i32),
    Uuid,
    Half,
    Shown(Counted),
}

impl Meaning {
    fn of(column: &ColumnDescriptor) -> Self {
        match (column.converted_type(), column.logical_type_ref()) {
            (ConvertedType::UINT_32 | ConvertedType::UINT_64, _) => Self::Unsigned,
            (ConvertedType::DECIMAL, _) => Self::Decimal(column.type_scale()),
            (_, Some(LogicalType::Uuid)) => Self::Uuid,
            (_, Some(LogicalType::Float16)) => Self::Half,
            _ => Self::Plain,
        }
    }

    #[inline]
    fn integer(self, signed: i128, unsigned: u64) -> Cell<'static> {
        match self {
            Self::Unsigned => Cell::Whole(unsigned.into()),
            Self::Decimal(scale) => match 10i128.checked_pow(scale.unsigned_abs()) {
                Some(unit) if signed % unit == 0 => Cell::Whole(signed / unit),
                _ => Cell::Real(signed as f64 / 10f64.powi(scale)),
            },
            Self::Shown(counted) => counted.text(signed).map_or(Cell::Whole(signed), owned),
            _ => Cell::Whole(signed),
        }
    }

    #[inline]
    fn bytes(self, bytes: &[u8]) -> Cell<'_> {
        let hex = |bytes: &[u8]| {
            bytes
                .iter()
                .map(|byte| format!("{byte:02x}"))
                .collect::<String>()
        };
        match (self, bytes) {
            (Self::Decimal(_) | Self::Shown(_), [first, ..]) => {
                let sign = i128::from(*first as i8 >> 7);
                self.integer(
                    bytes
                        .iter()
                        .fold(sign, |value, &byte| value << 8 | i128::from(byte)),
                    0,
                )
            }
            (Self::Uuid, _) if bytes.len() == 16 => owned(
                [0..4, 4..6, 6..8, 8..10, 10..16]
                    .map(|part| hex(&bytes[part]))
                    .join("-"),
            ),
            (Self::Half, &[low, high]) => {
                let (exponent, fraction) = (
                    i32::from(high >> 2 & 31),
                    f64::from(u16::from_le_bytes([low, high & 3])),
                );
                let size = match exponent {
                    0 => fraction * 2f64.powi(-24),
                    31 => f64::NAN,
                    _ => (1024.0 + fraction) * 2f64.powi(exponent - 25),
                };
                Cell::Real(if high > 127 { -size } else { size })
            }
            _ if bytes.contains(&0) || str::from_utf8(bytes).is_err() => owned(hex(bytes)),
            _ => Cell::Text(bytes.into()),
        }
    }
}

fn owned(text: impl ToString) -> Cell<'static> {
    Cell::Text(text.to_string().into_bytes().into())
}

impl Values {
    pub fn new(column: ColumnDescPtr, pages: Box<dyn PageReader>) -> Self {
        Self {
            reader: get_column_reader(column.clone(), pages),
            column,
            is_shown: false,
        }
    }

    pub fn is_time(&self) -> bool {
        Counted::of(&self.column).is_some_and(|counted| !matches!(counted, Counted::Digits(_)))
    }

    /// Shows `visit` the next `count` cells.
    pub fn read(
        &mut self,
        count: usize,
        visit: &mut impl FnMut(Cell) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        use ColumnReader::*;
        let counted = Counted::of(&self.column).filter(|_| self.is_shown);
        let (meaning, mut run) = (
            counted.map_or(Meaning::of(&self.column), Meaning::Shown),
            Run {
                count,
                present: self.column.max_def_level(),
                visit,
            },
        );
        match &mut self.reader {
            BoolColumnReader(reader) if self.is_shown => run.decode(reader, |&truth| owned(truth)),
            FloatColumnReader(reader) if self.is_shown => run.decode(reader, |real| {
                // By way of its own shortest digits, 0.1 does not become 0.10000000149.
                Cell::Real(real.to_string().parse().unwrap_or(f64::NAN))
            }),
            BoolColumnReader(reader) => run.decode(reader, |&truth| Cell::Whole(truth.into())),
            Int32ColumnReader(reader) => run.decode(reader, |&value| {
                meaning.integer(value.into(), (value as u32).into())
            }),
            Int64ColumnReader(reader) => {
                run.decode(reader, |&value| meaning.integer(value.into(), value as u64))
            }
            Int96ColumnReader(reader) => {
                run.decode(reader, |time| meaning.integer(time.to_nanos().into(), 0))
            }
            FloatColumnReader(reader) => run.decode(reader, |&real| Cell::Real(real.into())),
            DoubleColumnReader(reader) => run.decode(reader, |&real| Cell::Real(real)),
            ByteArrayColumnReader(reader) => {
                run.decode(reader, |bytes| meaning.bytes(bytes.data()))
            }
            FixedLenByteArrayColumnReader(reader) => {
                run.decode(reader, |bytes| meaning.bytes(bytes.data()))
            }
        }
    }
}

/// A number of cells to decode.
struct Run<'a, V> {
    count: usize,
    /// The definition level of a cell that is not null.
    present: i16,
    visit: &'a mut V,
}

impl<V: FnMut(Cell) -> Result<(), Fault>> Run<'_, V> {
    fn decode<T: DataType>(
        &mut self,
        reader: &mut ColumnReaderImpl<T>,
        cell: impl Fn(&T::T) -> Cell<'_>,
    ) -> Result<(), Fault> {
        let (mut levels, mut values) = (Vec::new(), Vec::new());
        let (rows, ..) = guarded("Parquet", || {
            reader.read_records(self.count, Some(&mut levels), None, &mut values)
        })?;
        if rows != self.count {
            return Err(damaged(
                "Parquet",
                "a column has fewer values than the table has rows",
            ));
        }
        let mut values = values.iter();
        (0..rows).try_for_each(|row| {
            let value = levels
                .get(row)
                .is_none_or(|&level| level == self.present)
                .then(|| values.next());
            (self.visit)(value.flatten().map_or(Cell::EMPTY, &cell))
        })
    }
}
