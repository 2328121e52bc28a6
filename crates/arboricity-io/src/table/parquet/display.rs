//! The text for values that are stored as something else: days, times and decimals.

use chrono::DateTime;
use parquet::basic::{ConvertedType, LogicalType, TimeUnit, Type};
use parquet::schema::types::ColumnDescriptor;

const SECOND: i128 = 1_000_000_000;

/// What a stored integer counts.
#[derive(Clone, Copy)]
pub(super) enum Counted {
    Days,
    /// Steps of so many nanoseconds since midnight.
    Clock(i128),
    /// Steps of so many nanoseconds since 1970.
    Instant {
        step: i128,
        is_utc: bool,
    },
    /// Units in this place after the point.
    Digits(usize),
}

impl Counted {
    pub fn of(column: &ColumnDescriptor) -> Option<Self> {
        let step = |unit: &TimeUnit| match unit {
            TimeUnit::MILLIS => 1_000_000,
            TimeUnit::MICROS => 1_000,
            TimeUnit::NANOS => 1,
        };
        let instant = |step, is_utc| Self::Instant { step, is_utc };
        Some(match (column.logical_type_ref(), column.converted_type()) {
            (Some(LogicalType::Time(time)), _) => Self::Clock(step(&time.unit)),
            (Some(LogicalType::Timestamp(time)), _) => {
                instant(step(&time.unit), time.is_adjusted_to_u_t_c)
            }
            (_, ConvertedType::DATE) => Self::Days,
            (_, ConvertedType::TIME_MILLIS) => Self::Clock(1_000_000),
            (_, ConvertedType::TIME_MICROS) => Self::Clock(1_000),
            (_, ConvertedType::TIMESTAMP_MILLIS) => instant(1_000_000, true),
            (_, ConvertedType::TIMESTAMP_MICROS) => instant(1_000, true),
            (_, ConvertedType::DECIMAL) => {
                Self::Digits(u8::try_from(column.type_scale()).ok()?.into())
            }
            _ if column.physical_type() == Type::INT96 => instant(1, false),
            _ => return None,
        })
    }

    /// `None` for a time beyond the calendar.
    pub fn text(self, count: i128) -> Option<String> {
        let after_1970 = |step: i128| {
            let nanoseconds = count.checked_mul(step)?;
            let seconds = nanoseconds.div_euclid(SECOND).try_into().ok()?;
            DateTime::from_timestamp(seconds, nanoseconds.rem_euclid(SECOND) as u32)
                .map(|time| time.naive_utc())
        };
        Some(match self {
            Self::Days => after_1970(86_400 * SECOND)?.date().to_string(),
            Self::Clock(step) => after_1970(step)?.time().to_string(),
            Self::Instant { step, is_utc } => format!(
                "{}{}",
                after_1970(step)?,
                if is_utc { "+00:00" } else { "" }
            ),
            Self::Digits(0) => count.to_string(),
            Self::Digits(places) => {
                let digits = format!("{:01$}", count.unsigned_abs(), places + 1);
                let (whole, fraction) = digits.split_at(digits.len() - places);
                format!("{}{whole}.{fraction}", if count < 0 { "-" } else { "" })
            }
        })
    }
}
