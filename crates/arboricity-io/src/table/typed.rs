//! The cells of binary tables, which have a type, and their text.

use std::borrow::Cow;

pub(crate) enum Cell<'a> {
    Whole(i128),
    /// NaN is how NumPy and pandas leave a cell empty.
    Real(f64),
    Text(Cow<'a, [u8]>),
}

impl<'a> Cell<'a> {
    #[cfg(any(feature = "parquet", feature = "xlsx"))]
    pub const EMPTY: Self = Self::Text(Cow::Borrowed(&[]));

    /// The same cell, as a whole number if it is one. An id that is stored as 2.0 is the id 2.
    pub fn plain(self) -> Self {
        match self {
            Self::Real(real) if real.fract() == 0.0 && real.abs() < 1e20 => {
                Self::Whole(real as i128)
            }
            cell => cell,
        }
    }

    pub fn into_text(self) -> Cow<'a, [u8]> {
        match self.plain() {
            Self::Whole(whole) => itoa::Buffer::new().format(whole).as_bytes().to_vec().into(),
            Self::Real(real) if real.is_nan() => Cow::default(),
            Self::Real(real) => format!("{real:?}").into_bytes().into(),
            Self::Text(text) => text,
        }
    }
}
