//! An [`Answer`](arboricity::Answer) to and from files. All goes by the forms of its solution and its
//! proof, except that a limit which cannot be met has a set in place of its solution.
//!
//! [`Writer`] makes a table of each, and [`fields`] the JSON. A [`Saved`] file is read as a [`Table`], which gives the
//! shape back. An [`Archive`] is all of those in one zip file, with the question.

mod archive;
mod columns;
mod fingerprint;
mod joined;
mod json;
mod kept;
mod lists;
pub(crate) mod migrate;
mod positions;
mod rows;
mod saved;
mod sheets;
mod split;
mod start;
mod table;
mod writer;

use arboricity::Form;

pub use archive::{Archive, FORMAT_VERSION};
pub use joined::write_joined;
pub use json::{Fields, fields};
pub use kept::{answer_column, ends_in_stop};
pub use positions::read_positions;
pub use saved::Saved;
pub use split::Split;
pub use table::Table;
pub use writer::{Part, Writer};

/// The column that tells the graphs apart in the result for a file of several.
pub const GRAPH: &str = "graph";
/// The column of labels in a list of vertices.
pub const VERTEX: &str = "vertex";
/// The columns of an assignment.
pub const ASSIGNED: [&str; 2] = ["job", "machine"];
/// What a list of the vertices of a two-mode graph adds: the name of their column, and their label there.
pub const SIDED: [&str; 2] = ["side", "id"];
/// The column that says whether an edge is in a sparse set.
pub const INDEPENDENT: &str = "independent";
/// The column that says, where it is there, whether a search for layers was stopped.
const STOPPED: &str = "stopped";

/// The columns of whole numbers that the table of a `form` has after its labels. Classes go by the noun of their goal.
fn columns(form: Form) -> &'static [&'static str] {
    match form {
        Form::Classes | Form::Owners | Form::Set => &[],
        Form::Layers => &["layer", "numerator", "denominator"],
        Form::Order => &["degree"],
        Form::Partition => &["part"],
        Form::Clumps => &["clump"],
        Form::Shares => &["source_share", "target_share"],
        Form::Components => &[INDEPENDENT, "component"],
        Form::Groups => &["group"],
        Form::Sheets => &["source_share", "target_share", "sheet", "group"],
    }
}
