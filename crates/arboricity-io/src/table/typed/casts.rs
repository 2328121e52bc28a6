//! Arrow's arrays as ids and as text, by its cast kernels.

use std::fmt::Write;

use arrow_array::cast::AsArray;
use arrow_array::types::UInt32Type;
use arrow_array::{Array, ArrayRef, LargeStringArray, StringViewArray};
use arrow_buffer::ScalarBuffer;
use arrow_cast::display::FormatOptions;
use arrow_cast::{CastOptions, cast, cast_with_options};
use arrow_schema::{ArrowError, DataType};

use crate::error::{Fault, brief};

/// Times as SQL and pandas write them.
const FORMATS: FormatOptions = FormatOptions::new()
    .with_timestamp_format(Some("%Y-%m-%d %H:%M:%S%.f"))
    .with_timestamp_tz_format(Some("%Y-%m-%d %H:%M:%S%.f%:z"));

impl From<ArrowError> for Fault {
    fn from(error: ArrowError) -> Self {
        Self::new(format!("a column cannot be read ({})", brief(error)))
    }
}

/// Whether `array` holds dates or times. A duration is a number.
pub(super) fn is_time(array: &ArrayRef) -> bool {
    array.data_type().is_temporal() && !matches!(array.data_type(), DataType::Duration(_))
}

/// The cells of `array`, if all are whole numbers of 32 bits, as vertex ids mostly are.
pub(super) fn ids(array: &ArrayRef) -> Option<ScalarBuffer<u32>> {
    let kind = Some(array.data_type()).filter(|kind| kind.is_integer() || kind.is_floating())?;
    let ids = cast(array, &DataType::UInt32).ok()?;
    let is_exact = kind.is_integer() || cast(&ids, kind).is_ok_and(|back| *back == **array);
    (ids.null_count() == 0 && is_exact).then(|| ids.as_primitive::<UInt32Type>().values().clone())
}

/// The cells of an array as text.
pub(crate) struct Texts {
    cells: Cells,
    /// Whether they are numbers that may end in a fraction of zeros, which an id does not have.
    has_fractions: bool,
}

/// Strings stay in either layout, as a cast would copy them.
enum Cells {
    Joined(LargeStringArray),
    Viewed(StringViewArray),
}

impl Texts {
    /// Cells that are `shown` to people keep what is only looks: `true` for 1, and a decimal's last zeros.
    pub fn of(array: &ArrayRef, is_shown: bool) -> Result<Self, Fault> {
        use DataType::*;
        let (kind, utc) = (array.data_type(), Some("+00:00".into()));
        let array = match kind {
            Dictionary(_, values) => return Self::of(&cast(array, values)?, is_shown),
            Boolean if !is_shown => cast(array, &UInt8)?,
            Duration(_) => cast(array, &Int64)?,
            Timestamp(unit, Some(_)) => cast(array, &Timestamp(*unit, utc))?,
            Binary | LargeBinary | BinaryView | FixedSizeBinary(_) => {
                let bytes = cast(array, &LargeBinary)?;
                let texts = bytes
                    .as_binary::<i64>()
                    .iter()
                    .map(|cell| cell.map(spelled));
                std::sync::Arc::new(LargeStringArray::from_iter(texts))
            }
            _ => array.clone(),
        };
        let options = CastOptions {
            safe: true,
            format_options: FORMATS,
        };
        let cells = match array.as_string_view_opt() {
            Some(views) => Cells::Viewed(views.clone()),
            None => Cells::Joined(
                cast_with_options(&array, &LargeUtf8, &options)?
                    .as_string()
                    .clone(),
            ),
        };
        Ok(Self {
            cells,
            has_fractions: kind.is_floating()
                || kind.is_numeric() && !kind.is_integer() && !is_shown,
        })
    }

    /// A cell. It is empty if it is null or NaN, by which NumPy and pandas mean that.
    #[inline]
    pub fn get(&self, row: usize) -> &[u8] {
        let cell = match &self.cells {
            Cells::Joined(cells) if cells.is_valid(row) => cells.value(row),
            Cells::Viewed(cells) if cells.is_valid(row) => cells.value(row),
            _ => "",
        };
        match cell {
            cell if !self.has_fractions => cell,
            "NaN" => "",
            cell => cell.trim_end_matches('0').strip_suffix('.').unwrap_or(cell),
        }
        .as_bytes()
    }
}

/// Bytes as the text that they are, or else in hexadecimal.
fn spelled(bytes: &[u8]) -> String {
    match str::from_utf8(bytes) {
        Ok(text) if !text.contains(char::is_control) => text.to_owned(),
        _ => hexadecimal(bytes),
    }
}

pub(super) fn hexadecimal(bytes: &[u8]) -> String {
    bytes.iter().fold(String::new(), |mut text, byte| {
        let _ = write!(text, "{byte:02x}");
        text
    })
}
