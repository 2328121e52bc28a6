//! NumPy's arrays: of numbers or strings in two dimensions, or of records in one.

use npyz::{DType, Endianness, NpyHeader, Order, TypeChar, TypeStr};

use super::columns::{self, Column};
use super::typed::Cell;
use super::{Origin, Reader, Row, SAMPLE_ROWS, Sample, Table};
use crate::error::Fault;
use crate::guard::{damaged, guarded};

/// The most cells of a block, and about the most of a sample.
const BLOCK: usize = 1 << 18;
/// NumPy's own limit is 10,000 bytes.
const MAX_HEADER: usize = 1 << 16;

/// A type of value, and where it lies within an item.
#[derive(Clone, Copy)]
struct Scalar {
    kind: TypeChar,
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
    is_by_columns: bool,
    /// One for a plain array, or one for each field of a record.
    scalars: Vec<Scalar>,
    /// The names of a record's fields.
    names: Vec<String>,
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
    fn field(&self, item: usize, field: usize) -> Cell<'_> {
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

    pub fn into_table(self) -> Result<ArrayTable, Fault> {
        let (size, steps) = match (&self.shape[..], self.names.len()) {
            (&[rows], fields @ 2..) => ([rows, fields], [1, 0]),
            (&[rows, columns], 0) if self.len() == 0 => ([0, 2], [rows, columns]),
            (&[rows, columns @ (2..)], 0) => (
                [rows, columns],
                if self.is_by_columns {
                    [1, rows]
                } else {
                    [columns, 1]
                },
            ),
            (shape, _) => {
                return Err(Fault::new(format!(
                    "an array of the shape {shape:?} is no graph; save m × 2 edges, a 2 × m index or an adjacency matrix"
                )));
            }
        };
        Ok(ArrayTable {
            array: self,
            size,
            steps,
            first: 0,
        })
    }
}

pub(crate) struct ArrayTable {
    array: Array,
    /// The numbers of rows and columns.
    size: [usize; 2],
    /// How many items lie between two rows, and between two columns.
    steps: [usize; 2],
    /// The first row that is not skipped.
    first: usize,
}

impl ArrayTable {
    #[inline]
    fn cell(&self, row: usize, column: usize) -> Cell<'_> {
        let field = if self.array.names.is_empty() {
            0
        } else {
            column
        };
        self.array
            .field(row * self.steps[0] + column * self.steps[1], field)
    }

    /// Reads `size[0]` rows of `size[1]` cells, each row being a `line` of the array.
    fn scan_cells<'s, R: Reader>(
        size: [usize; 2],
        line: &str,
        cell: impl Fn(usize, usize) -> Cell<'s> + Sync,
        reader: &R,
        absorb: impl FnMut(R::Block) -> Result<(), Fault> + Send,
    ) -> Result<(), Fault> {
        let mut wanted = reader.columns().unwrap_or_else(|| (0..size[1]).collect());
        wanted.retain(|&column| column < size[1]);
        let rows = (BLOCK / wanted.len().max(1)).max(16);
        let read = |at: usize| {
            let gather = |&column: &usize| {
                let mut cells = Column::default();
                (at * rows..size[0].min((at + 1) * rows))
                    .try_for_each(|row| cells.push(cell(row, column)))?;
                Ok((column, cells))
            };
            let mut block = R::Block::default();
            let fed = columns::feed(
                wanted.iter().map(gather).collect::<Result<_, Fault>>()?,
                reader,
                &mut block,
            );
            fed.map(|()| block)
                .map_err(|fault| fault.in_row(line, at * rows))
        };
        columns::read_in_order(size[0].div_ceil(rows), read, absorb)
    }
}

impl Table for ArrayTable {
    fn sample(&self) -> Result<Sample<'_>, Fault> {
        let Array { names, scalars, .. } = &self.array;
        // Only an edge index has a few rows that are too long for a sample, and their start tells that.
        let width = if self.size[0] <= 3 {
            self.size[1].min(BLOCK)
        } else {
            self.size[1]
        };
        let count = self.size[0].min(SAMPLE_ROWS).min((BLOCK / width).max(8));
        let header =
            (!names.is_empty()).then(|| names.iter().map(|name| name.as_bytes().into()).collect());
        let row = |row| {
            (0..width)
                .map(|column| self.cell(row, column).into_text())
                .collect()
        };
        let rows: Vec<Row> = header.into_iter().chain((0..count).map(row)).collect();
        Ok(Sample {
            lines: (1..=rows.len() as u64).collect(),
            rows,
            is_whole: count == self.size[0],
            origin: match scalars[0].kind {
                _ if !names.is_empty() => Origin::Schema,
                TypeChar::ByteStr | TypeChar::UnicodeStr => Origin::Cells,
                _ => Origin::Array,
            },
            dated: (0..names.len())
                .filter(|&field| scalars[field].kind == TypeChar::DateTime)
                .collect(),
            ..Sample::default()
        })
    }

    fn skip(&mut self, count: usize) {
        self.first = count.saturating_sub(usize::from(!self.array.names.is_empty()));
    }

    fn scan<R: Reader>(
        &mut self,
        reader: &R,
        absorb: impl FnMut(R::Block) -> Result<(), Fault> + Send,
    ) -> Result<(), Fault> {
        let size = [self.size[0] - self.first, self.size[1]];
        Self::scan_cells(
            size,
            "row",
            |row, column| self.cell(self.first + row, column),
            reader,
            absorb,
        )
    }

    fn scan_turned<R: Reader>(
        &mut self,
        first: usize,
        reader: &R,
        absorb: impl FnMut(R::Block) -> Result<(), Fault> + Send,
    ) -> Result<(), Fault> {
        let size = [self.size[1] - first, self.size[0] - self.first];
        Self::scan_cells(
            size,
            "column",
            |column, row| self.cell(self.first + row, first + column),
            reader,
            absorb,
        )
    }
}
