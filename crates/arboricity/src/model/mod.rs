//! What every other layer speaks of: graphs, questions and answers, numbers, control and errors.

mod answer;
mod control;
mod density;
mod epsilon;
mod error;
mod fraction;
pub(crate) mod graph;
mod grouping;
mod orientation;
mod partition;
mod question;
mod scale;
mod shape;
mod sum;
mod weights;
mod witness;

pub use answer::{Amount, Answer, Bounds, Size};
pub(crate) use control::Pacer;
pub use control::{Control, Phase, Progress};
pub use density::Density;
pub use epsilon::Epsilon;
pub use error::{Error, Result};
pub use fraction::Fraction;
pub use graph::{Graph, MAX_EDGES, MAX_VERTICES, Repeats};
pub use grouping::{Counted, Group, Grouping, Sheet};
pub use orientation::Orientation;
pub(crate) use partition::close_gaps;
pub use partition::{ForestPartition, RootedForest};
pub use question::{Goal, Question};
pub(crate) use scale::Scale;
pub use shape::{Form, Shape, Shares};
pub use sum::decimal_sum;
pub use weights::Weights;
pub(crate) use witness::Per;
pub use witness::Witness;
