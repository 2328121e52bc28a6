//! Splits a graph's edges into the fewest forests, and proves the answer.
//!
//! Every answer is a certificate in two halves. The forests show that the arboricity is at most
//! their number k. A [`Witness`], a vertex set S with more than (k − 1)(|S| − 1) edges, shows that
//! k − 1 forests cannot do. The [`verify`] module checks both and shares no code with the solvers.
//!
//! ```
//! use arboricity::{Control, ForestMethod, Graph, Repeats, arboricity, forests};
//!
//! let k4 = Graph::from_pairs([(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)], Repeats::Merge)?;
//! assert_eq!(arboricity(&k4), 2);
//!
//! let answer = forests(&k4, ForestMethod::Exact, &Control::new())?;
//! assert_eq!(answer.partition.edges(&k4, 0)?.count(), 3);
//! assert!(answer.verify(&k4)?.is_optimal());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`solve`] takes any [`Question`] and gives an [`Answer`], which [`check`] confirms. The command, the files, the
//! pictures and Python all go that way.
//!
//! Vertices and edges are `u32` indices. Parallel work runs in the current rayon pool, and no
//! result depends on its size. "The paper" is Blumenstock and Fischer, "A Constructive Arboricity
//! Approximation Scheme", and the notation is theirs: Γ arboricity, p pseudoarboricity, d* maximum
//! density. A vertex *owns* the edges directed into it.

mod engines;
mod model;
#[cfg(feature = "petgraph")]
pub mod petgraph;
mod questions;
mod structures;
#[cfg(test)]
mod tests;
pub mod verify;
pub mod words;

pub use engines::peel::{Peeling, peeling};
pub use model::{
    Amount, Answer, Batch, Bounds, Components, Control, Counted, Density, Epsilon, Error,
    ForestPartition, Form, Fraction, Goal, Graph, Group, Grouping, MAX_EDGES, MAX_VERTICES,
    Orientation, Phase, Progress, Question, Repeats, Result, RootedForest, Shape, Shares, Sheet,
    Size, Weights, Witness, decimal_sum,
};
pub use questions::assign::assign;
pub use questions::backbone::{Backbone, Cheapest, cheapest_trees, heaviest_forests};
pub use questions::convert::{self, PseudoforestPartition};
pub use questions::density::{
    Densest, FractionalArboricity, Layers, WeightedDensest, densest, densest_weighted,
    fractional_arboricity, groups, layers,
};
pub use questions::forests::{Forests, arboricity, forests};
pub use questions::method::{ForestMethod, OrientMethod};
pub use questions::orient::{
    Capacitated, Oriented, WeightedOrientation, orient, orient_weighted, orient_within,
    pseudoarboricity,
};
pub use questions::pack::{Packing, pack};
pub use questions::solve;
pub use questions::sparse::{Sparse, is_sparse, rigid, sparse};
pub use questions::start::start;
pub use verify::check;
