//! Tables.

pub(crate) mod text;
