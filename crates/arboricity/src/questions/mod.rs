//! What a caller can ask. Each question reads like its outline, and leaves the work to the engines.

pub(crate) mod backbone;
pub mod convert;
pub(crate) mod density;
pub(crate) mod forests;
pub(crate) mod method;
pub(crate) mod orient;
pub(crate) mod pack;
