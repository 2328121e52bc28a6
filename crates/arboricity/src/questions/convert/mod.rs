//! Conversions of k pseudoforests into few forests.
//!
//! Removing one edge from each cycle of a pseudoforest P leaves a forest, and the removed edges are
//! a *P-matching*. The conversions differ in how few forests they find for those matchings. Each
//! takes the pseudoforests a few at a time, as a graph of their own, and the groups in parallel.
//!
//! ```
//! use arboricity::convert::{Conversion, convert};
//! use arboricity::{Control, Graph, OrientMethod, orient};
//!
//! // Four forests for a planar graph, with no embedding: here the octahedron.
//! let pairs = (0..6).flat_map(|v| (0..v).map(move |u| [u, v]));
//! let planar = Graph::simple(6, pairs.filter(|[u, v]| u + 3 != *v).collect())?;
//! let oriented = orient(&planar, OrientMethod::Planar, &Control::new())?;
//! let pseudoforests = oriented.orientation.to_pseudoforests(&planar);
//! let forests = convert(&planar, &pseudoforests, Conversion::FourThirds, &Control::new())?;
//! assert!(oriented.value() <= 3 && forests.count() <= 4);
//! # Ok::<(), arboricity::Error>(())
//! ```

mod gabow_westermann;
mod group;
mod linear_forests;
mod matchings;
mod paths;
mod pseudoforests;
mod split;
mod subgraphs;
mod surplus;
#[cfg(test)]
mod tests;
mod three_to_four;

use crate::model::{Control, Error, ForestPartition, Graph, Result};
pub(crate) use gabow_westermann::gabow_westermann_with_clump;
use group::Group;
pub use linear_forests::two_linear_forests;
pub use pseudoforests::PseudoforestPartition;
pub use surplus::EdgeFinder;

/// A way to turn k pseudoforests into forests. All but `Double` need a simple graph.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Conversion {
    /// k + 1 forests in O(mk log k + m log n) time. No tree of the last has more than k edges.
    #[default]
    Surplus,
    /// ⌈4k/3⌉ forests in linear time. Every fourth has maximum degree 3.
    FourThirds,
    /// ⌈3k/2⌉ forests in linear time. Every third is linear, and alternates between two pseudoforests.
    ThreeHalves,
    /// ⌈5k/3⌉ forests in linear time. Two of every five are linear.
    FiveThirds,
    /// 2k forests in linear time. Every second is a matching.
    Double,
    /// k forests where possible and otherwise k + 1, in O(nm log k) time.
    GabowWestermann,
}

impl Conversion {
    const ALL: [Self; 6] = [
        Self::Surplus,
        Self::FourThirds,
        Self::ThreeHalves,
        Self::FiveThirds,
        Self::Double,
        Self::GabowWestermann,
    ];

    /// Every name that [`from_name`](Self::from_name) takes.
    pub const NAMES: &'static [&'static str] = &[
        "surplus",
        "four-thirds",
        "three-halves",
        "five-thirds",
        "double",
        "gabow-westermann",
    ];

    /// The conversion called `name`.
    pub fn from_name(name: &str) -> Result<Self> {
        let known = Self::ALL
            .into_iter()
            .find(|conversion| conversion.name() == name);
        known.ok_or_else(|| Error::UnknownMethod {
            name: name.into(),
            known: Self::NAMES,
        })
    }

    /// The conversion's name.
    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }
}

/// Turns `pseudoforests` into forests. Forests that come out empty are left out of the numbering.
///
/// Only [`Conversion::GabowWestermann`] heeds `control`: stopped, it gives k + 1 forests at most.
///
/// ```
/// use arboricity::convert::{Conversion, convert};
/// use arboricity::{Control, Graph, PseudoforestPartition, Repeats};
///
/// let triangle = Graph::from_pairs([(0, 1), (1, 2), (2, 0)], Repeats::Merge)?;
/// let cycle = PseudoforestPartition::new(&triangle, vec![0, 0, 0])?;
/// let forests = convert(&triangle, &cycle, Conversion::Double, &Control::new())?;
/// assert_eq!(forests.sizes(), [2, 1]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn convert(
    graph: &Graph,
    pseudoforests: &PseudoforestPartition,
    conversion: Conversion,
    control: &Control,
) -> Result<ForestPartition> {
    pseudoforests.check_size(graph)?;
    if conversion != Conversion::Double {
        graph.require_simple(conversion.name())?;
    }
    let by = |size, extra, method: fn(&Group) -> Vec<u32>| {
        group::each(graph, pseudoforests, size, extra, method)
    };
    Ok(match conversion {
        Conversion::Surplus => surplus(graph, pseudoforests, EdgeFinder::default())?,
        Conversion::FourThirds => by(3, 1, three_to_four::three_to_four),
        Conversion::ThreeHalves => by(2, 1, matchings::two_to_three),
        Conversion::FiveThirds => by(3, 2, linear_forests::three_to_five),
        Conversion::Double => by(1, 1, matchings::one_to_two),
        Conversion::GabowWestermann => gabow_westermann_with_clump(graph, pseudoforests, control).0,
    })
}

/// [`Conversion::Surplus`], with a choice of how the exchange edge is found.
///
/// ```
/// use arboricity::convert::{EdgeFinder, surplus};
/// use arboricity::{Graph, PseudoforestPartition, Repeats};
///
/// let triangle = Graph::from_pairs([(0, 1), (1, 2), (2, 0)], Repeats::Merge)?;
/// let cycle = PseudoforestPartition::new(&triangle, vec![0, 0, 0])?;
/// assert_eq!(surplus(&triangle, &cycle, EdgeFinder::PerfectHashing)?.count(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn surplus(
    graph: &Graph,
    pseudoforests: &PseudoforestPartition,
    finder: EdgeFinder,
) -> Result<ForestPartition> {
    pseudoforests.check_size(graph)?;
    graph.require_simple(Conversion::Surplus.name())?;
    Ok(in_groups(graph, pseudoforests, usize::MAX, finder))
}

/// The second half of the main theorem: one more forest for every `size` pseudoforests.
pub(crate) fn in_groups(
    graph: &Graph,
    pseudoforests: &PseudoforestPartition,
    size: usize,
    finder: EdgeFinder,
) -> ForestPartition {
    group::each(graph, pseudoforests, size, 1, |group| {
        surplus::convert(group, finder).0
    })
}
