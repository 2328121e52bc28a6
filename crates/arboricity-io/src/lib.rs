//! Reads graph files as people save them, and takes [`answers`] to and from files.
//!
//! This crate is internal to the `arboricity` command and the Python package. Its items change freely.
//!
//! [`read`] undoes compression, archives and text encodings, tells the [`Format`] from the content, and
//! yields each graph of a file with its [`Labels`].
//!
//! The features `archives`, `numpy`, `parquet` and `xlsx` are on by default. Without one, a file of its
//! kind is refused by name.
//!
//! ```
//! use arboricity_io::{ReadOptions, read_from};
//!
//! let text = "Source,Target\nann,bob\nbob,ann\nbob,007\n";
//! let loaded = read_from("friends.csv", text.as_bytes(), &ReadOptions::default())?.only()?;
//! assert_eq!((loaded.graph.edge_count(), loaded.graph.duplicates_merged()), (2, 1));
//! assert_eq!(loaded.labels.get(2), "007");
//! # Ok::<(), arboricity_io::Error>(())
//! ```

pub mod answers;
mod bytes;
mod container;
mod error;
mod format;
#[cfg(feature = "arrow")]
pub mod frame;
mod graph;
mod guard;
mod in_order;
mod layout;
mod limits;
mod loaded;
mod names;
mod options;
mod read;
mod table;
pub mod write;

pub use error::{Cause, Error, Result};
pub use format::Format;
pub use graph::labels::{Integer, Labels};
pub use graph::parts::{Key, Parts};
pub use graph::repeat_edges;
pub use guard::silence_parser_panics;
pub use limits::afford;
pub use loaded::{Columns, Loaded, Settled, Sides};
pub use options::{Membership, MissingWeight, Purpose, ReadOptions, Rule};
pub use read::{Graphs, read, read_from};
pub use table::Rows;
