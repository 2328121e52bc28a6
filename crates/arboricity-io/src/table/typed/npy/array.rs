//! An array in NumPy's file format, as Arrow's arrays. Numbers stay in the bytes that they came in.

use std::sync::Arc;

use arrow_array::cast::AsArray;
use arrow_array::types::{ArrowPrimitiveType, Float64Type, Int64Type};
use arrow_array::{ArrayRef, Float64Array, LargeStringArray, UInt64Array, make_array};
use arrow_buffer::{Buffer, ScalarBuffer};
use arrow_cast::cast;
use arrow_data::ArrayData;
use arrow_schema::{DataType, TimeUnit};
use arrow_select::take::take;
use npyz::{DType, Endianness, NpyHeader, Order, TimeUnits, TypeChar, TypeStr};

use crate::bytes::decode;
use crate::error::{Fault, quote};
use crate::guard::{damaged, guarded};

/// NumPy's own limit is 10,000 bytes.
const MAX_HEADER: usize = 1 << 16;

pub(crate) struct Array {
    pub shape: Vec<usize>,
    pub(super) is_by_columns: bool,
    /// The items as they are stored: one array without a name, or one for each field of a record.
    pub(super) fields: Vec<(String, ArrayRef)>,
}

impl Array {
    pub fn new(bytes: Vec<u8>) -> Result<Self, Fault> {
        // npyz allocates what the header claims for itself.
        let is_short = match bytes[..] {
            [_, _, _, _, _, _, (2..), _, a, b, c, d, ..] => {
                u32::from_le_bytes([a, b, c, d]) as usize <= MAX_HEADER
            }
            _ => true,
        };
        let line = bytes
            .iter()
            .take(MAX_HEADER)
            .take_while(|&&byte| byte != b'\n');
        let nesting = line.scan(0, |depth, byte| {
            *depth += i32::from(b"([{".contains(byte)) - i32::from(b")]}".contains(byte));
            Some(*depth)
        });
        // Its parser takes time exponential in the nesting.
        if !is_short || nesting.skip(10).any(|depth| depth > 6) {
            return Err(damaged("NumPy", "its header is too long or too deep"));
        }
        let mut rest = &bytes[..];
        let header = guarded("NumPy", || NpyHeader::from_reader(&mut rest))?;
        let types = match header.dtype() {
            DType::Record(fields) => fields.into_iter().map(|f| (f.name, f.dtype)).collect(),
            plain => vec![(String::new(), plain)],
        };
        let scalars = types.iter().map(|(_, dtype)| scalar(dtype));
        let scalars: Vec<(&TypeStr, usize)> = scalars.collect::<Result<_, _>>()?;
        let item = scalars
            .iter()
            .fold(0, |sum, (_, size)| size.saturating_add(sum));
        let length = |&length: &u64| usize::try_from(length).unwrap_or(usize::MAX);
        let shape: Vec<usize> = header.shape().iter().map(length).collect();
        let size = shape.iter().try_fold(item, |size, &n| size.checked_mul(n));
        if item == 0 || size != Some(rest.len()) {
            return Err(damaged("NumPy", "its length is not what its header says"));
        }
        let start = bytes.len() - rest.len();
        let (items, mut offset) = (Buffer::from_vec(bytes).slice(start), 0);
        let mut fields = Vec::new();
        for ((name, _), &(scalar, size)) in types.iter().zip(&scalars) {
            let cells = items.chunks(item).flat_map(|item| &item[offset..][..size]);
            let own = match size == item {
                true => items.clone(),
                false => Buffer::from_vec(cells.copied().collect::<Vec<u8>>()),
            };
            fields.push((name.clone(), values(scalar, size, own)?));
            offset += size;
        }
        Ok(Self {
            shape,
            is_by_columns: header.order() == Order::Fortran,
            fields,
        })
    }

    /// The items, with the last index counting fastest.
    pub fn items(&self) -> Result<ArrayRef, Fault> {
        let stored = &self.fields[0].1;
        if !self.is_by_columns {
            return Ok(stored.clone());
        }
        let place = |item: usize| {
            let step = |(place, rest), &length| (place * length + rest % length, rest / length);
            self.shape.iter().rev().fold((0, item), step).0 as u64
        };
        let places = UInt64Array::from_iter_values((0..stored.len()).map(place));
        Ok(take(stored, &places, None)?)
    }

    /// The [`items`](Self::items) as numbers of one type.
    pub fn numbers<T: ArrowPrimitiveType>(&self) -> Result<ScalarBuffer<T::Native>, Fault> {
        let numbers = cast(&self.items()?, &T::DATA_TYPE)?;
        match numbers.null_count() {
            0 => Ok(numbers.as_primitive::<T>().values().clone()),
            _ => Err(damaged("NumPy", "an array does not hold numbers")),
        }
    }
}

fn unread(dtype: &str) -> Fault {
    Fault::new(format!(
        "an array of the type {} is not read; save it as int64 or float64",
        quote(dtype)
    ))
}

/// The type of a value, and its size.
fn scalar(dtype: &DType) -> Result<(&TypeStr, usize), Fault> {
    match dtype {
        DType::Plain(plain) if plain.type_char() == TypeChar::Object => Err(Fault::new(
            "this array holds pickled Python objects, which are not read; save it after astype(str)",
        )),
        DType::Plain(plain) if plain.num_bytes() > Some(0) => {
            Ok((plain, plain.num_bytes().unwrap_or(1)))
        }
        _ => Err(unread(&dtype.descr())),
    }
}

/// The values of this `size` that lie end to end in `bytes`.
fn values(scalar: &TypeStr, size: usize, mut bytes: Buffer) -> Result<ArrayRef, Fault> {
    use DataType::*;
    // Strings and complex numbers consist of several words.
    let (kind, word) = match (scalar.type_char(), size) {
        (TypeChar::ByteStr, _) | (TypeChar::Bool | TypeChar::Uint, 1) => (UInt8, 1),
        (TypeChar::UnicodeStr, _) | (TypeChar::Uint, 4) => (UInt32, 4),
        (TypeChar::Uint, 2) => (UInt16, 2),
        (TypeChar::Uint, 8) => (UInt64, 8),
        (TypeChar::Int, 1) => (Int8, 1),
        (TypeChar::Int, 2) => (Int16, 2),
        (TypeChar::Int, 4) => (Int32, 4),
        (TypeChar::Int | TypeChar::DateTime | TypeChar::TimeDelta, 8) => (Int64, 8),
        (TypeChar::Float, 2) => (Float16, 2),
        (TypeChar::Float, 4) | (TypeChar::Complex, 8) => (Float32, 4),
        (TypeChar::Float, 8) | (TypeChar::Complex, 16) => (Float64, 8),
        _ => return Err(unread(&scalar.to_string())),
    };
    if scalar.endianness() == Endianness::Big {
        let swapped = bytes.chunks(word).flat_map(|word| word.iter().rev());
        bytes = Buffer::from_vec(swapped.copied().collect::<Vec<u8>>());
    }
    let data = ArrayData::builder(kind).len(bytes.len() / word);
    let words = make_array(data.add_buffer(bytes.clone()).align_buffers(true).build()?);
    let texts = |spell: fn(&[u8]) -> String| {
        Arc::new(LargeStringArray::from_iter_values(
            bytes.chunks(size).map(spell),
        ))
    };
    Ok(match scalar.type_char() {
        TypeChar::ByteStr => texts(|cell| decode(cell).trim_end_matches('\0').to_owned()),
        TypeChar::UnicodeStr => texts(|cell| {
            let codes = cell
                .as_chunks()
                .0
                .iter()
                .map(|&code| u32::from_le_bytes(code));
            let letter = |code| char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER);
            codes.take_while(|&code| code != 0).map(letter).collect()
        }),
        TypeChar::Complex => {
            let parts = cast(&words, &Float64)?;
            let parts = parts.as_primitive::<Float64Type>().values().chunks(2);
            Arc::new(Float64Array::from_iter_values(
                parts.map(|z| z[0].hypot(z[1])),
            ))
        }
        TypeChar::DateTime => times(&words, scalar.time_units())?,
        _ => words,
    })
}

/// The times that are these `counts` of `units` after 1970. The least count stands for none.
fn times(counts: &ArrayRef, units: Option<TimeUnits>) -> Result<ArrayRef, Fault> {
    let instants = |unit| DataType::Timestamp(unit, None);
    let (factor, kind) = match units {
        Some(TimeUnits::Week) => (7, DataType::Date32),
        Some(TimeUnits::Day) => (1, DataType::Date32),
        Some(TimeUnits::Hour) => (3600, instants(TimeUnit::Second)),
        Some(TimeUnits::Minute) => (60, instants(TimeUnit::Second)),
        Some(TimeUnits::Second) => (1, instants(TimeUnit::Second)),
        Some(TimeUnits::Millisecond) => (1, instants(TimeUnit::Millisecond)),
        Some(TimeUnits::Microsecond) => (1, instants(TimeUnit::Microsecond)),
        Some(TimeUnits::Nanosecond) => (1, instants(TimeUnit::Nanosecond)),
        _ => {
            return Err(Fault::new(
                "dates of this unit are not read; save them after astype(str)",
            ));
        }
    };
    let scaled = |count: i64| count.checked_mul(factor).filter(|_| count != i64::MIN);
    let counts = counts
        .as_primitive::<Int64Type>()
        .unary_opt::<_, Int64Type>(scaled);
    Ok(cast(&counts, &kind)?)
}
