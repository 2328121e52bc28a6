//! The structured formats, and pictures.

mod documents;
mod draw;
mod positions;
