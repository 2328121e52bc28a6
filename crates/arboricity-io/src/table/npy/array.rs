//! An array in NumPy's file format, with its items decoded on demand.

use npyz::{DType, Endianness, NpyHeader, Order, TypeChar, TypeStr};

use crate::error::Fault;
use crate::guard::{damaged, guarded};
use crate::table::typed::Cell;

/// NumPy's own limit is 10,000 bytes.
const MAX_HEADER: usize = 1 << 16;

/// A type of value, and where it lies within an item.
#[derive(Clone, Copy)]
pub(super) struct Scalar {
    pub kind: TypeChar,
    size: usize,
    is_big_endian: bool,
    offset: usize,
}

impl Scalar {
    fn new(dtype: &DType, offset: usize) -> Result<Self, Fault> {
        use TypeChar::*;
        let plain: Option<&TypeStr> = match dtype {
            DType::Plain(plain) => Some(plain),
            _ => None,
        };
        match plain.map(|plain| (plain.type_char(), plain.num_bytes(), plain.endianness())) {
            Some((Object, ..)) => Err(Fault::new(
                "this array holds pickled Python objects, which are not read; save it after astype(str)",
            )),
            Some(
                (kind @ (Bool | Int | Uint | DateTime | TimeDelta), Some(size @ 1..=8), order)
                | (kind @ Float, Some(size @ (4 | 8)), order)
                | (kind @ Complex, Some(size @ (8 | 16)), order)
                | (kind @ (ByteStr | UnicodeStr), Some(size @ 1..), order),
            ) => Ok(Self {
                kind,
                size,
                is_big_endian: order == Endianness::Big,
                offset,
            }),
            _ => Err(Fault::new(format!(
                "an array of the type {} is not read; save it as int64 or float64",
                crate::error::quote(dtype.descr())
            ))),
        }
    }

    #[inline]
    fn bits(self, bytes: &[u8]) -> u64 {
        let push = |bits: u64, &byte: &u8| bits << 8 | u64::from(byte);
        match (self.is_big_endian, <[u8; 8]>::try_from(bytes)) {
            (false, Ok(bytes)) => u64::from_le_bytes(bytes),
            (false, _) => bytes.iter().rev().fold(0, push),
            (true, _) => bytes.iter().fold(0, push),
        }
    }

    fn real(self, bytes: &[u8]) -> f64 {
        match bytes.len() {
            4 => f32::from_bits(self.bits(bytes) as u32).into(),
            _ => f64::from_bits(self.bits(bytes)),
        }
    }

    #[inline]
    fn cell(self, item: &[u8]) -> Cell<'_> {
        let bytes = &item[self.offset..self.offset + self.size];
        match self.kind {
            TypeChar::Bool | TypeChar::Uint => Cell::Whole(self.bits(bytes).into()),
            TypeChar::Float => Cell::Real(self.real(bytes)),
            TypeChar::Complex => Cell::Real(
                self.real(&bytes[..self.size / 2])
                    .hypot(self.real(&bytes[self.size / 2..])),
            ),
            TypeChar::ByteStr => Cell::Text(
                bytes
                    .split(|&byte| byte == 0)
                    .next()
                    .unwrap_or_default()
                    .into(),
            ),
            TypeChar::UnicodeStr => {
                let codes = bytes
                    .chunks(4)
                    .map(|code| self.bits(code) as u32)
                    .take_while(|&code| code != 0);
                let text: String = codes
                    .map(|code| char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER))
                    .collect();
                Cell::Text(text.into_bytes().into())
            }
            _ => {
                let unused = 64 - 8 * self.size;
                Cell::Whole(((self.bits(bytes) << unused) as i64 >> unused).into())
            }
        }
    }
}

pub(crate) struct Array {
    bytes: Vec<u8>,
    /// Where the items begin.
    start: usize,
    item_size: usize,
    pub shape: Vec<usize>,
    pub(super) is_by_columns: bool,
    /// One for a plain array, or one for each field of a record.
    pub(super) scalars: Vec<Scalar>,
    /// The names of a record's fields.
    pub(super) names: Vec<String>,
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
        let nesting = bytes
            .iter()
            .take(MAX_HEADER)
            .take_while(|&&byte| byte != b'\n')
            .scan(0, |depth, byte| {
                *depth += i32::from(b"([{".contains(byte)) - i32::from(b")]}".contains(byte));
                Some(*depth)
            });
        // Its parser takes time exponential in the nesting.
        if !is_short || nesting.skip(10).any(|depth| depth > 6) {
            return Err(damaged("NumPy", "its header is too long or too deep"));
        }
        let mut rest = &bytes[..];
        let header = guarded("NumPy", || NpyHeader::from_reader(&mut rest))?;
        let (mut scalars, mut names, mut item_size) = (Vec::new(), Vec::new(), 0usize);
        let fields = match header.dtype() {
            DType::Record(fields) => fields
                .into_iter()
                .map(|field| (Some(field.name), field.dtype))
                .collect(),
            plain => vec![(None, plain)],
        };
        for (name, dtype) in fields {
            let scalar = Scalar::new(&dtype, item_size)?;
            item_size = item_size.saturating_add(scalar.size);
            scalars.push(scalar);
            names.extend(name);
        }
        let shape: Vec<usize> = header
            .shape()
            .iter()
            .map(|&length| usize::try_from(length).unwrap_or(usize::MAX))
            .collect();
        if item_size == 0
            || shape
                .iter()
                .try_fold(item_size, |size, &length| size.checked_mul(length))
                != Some(rest.len())
        {
            return Err(damaged("NumPy", "its length is not what its header says"));
        }
        Ok(Self {
            start: bytes.len() - rest.len(),
            bytes,
            item_size,
            shape,
            is_by_columns: header.order() == Order::Fortran,
            scalars,
            names,
        })
    }

    /// The number of items.
    pub fn len(&self) -> usize {
        (self.bytes.len() - self.start) / self.item_size
    }

    #[inline]
    pub(super) fn field(&self, item: usize, field: usize) -> Cell<'_> {
        self.scalars[field].cell(&self.bytes[self.start + item * self.item_size..])
    }

    /// The item at a place below [`len`](Self::len), where the last index counts fastest.
    #[inline]
    pub fn get(&self, place: usize) -> Cell<'_> {
        if !self.is_by_columns {
            return self.field(place, 0);
        }
        let mut rest = place;
        let stored = self.shape.iter().rev().fold(0, |stored, &length| {
            let index = rest % length;
            rest /= length;
            stored * length + index
        });
        self.field(stored, 0)
    }
}
