//! The formats that are parsed from memory, as a whole. Each feeds a [`Builder`].

mod builder;
pub(super) mod dl;
pub(super) mod dot;
pub(super) mod gdf;
pub(super) mod gexf;
pub(super) mod gml;
pub(super) mod graphml;
pub(super) mod json;
mod naming;
pub(super) mod pajek;
mod scanner;
pub(super) mod tgf;
pub(super) mod xgmml;
pub(super) mod xml;

pub(super) use builder::Builder;
