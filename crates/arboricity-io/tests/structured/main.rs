//! The structured formats, and pictures.

mod documents;
mod positions;
