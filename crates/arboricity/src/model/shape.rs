//! The few shapes that all solutions and proofs have. Files, words and pictures go by these.

use super::{Components, Density, Group, Orientation, Sheet};

/// A solution or a proof. Lists for edges and for vertices are in the graph's order.
#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    /// The forest or tree of each edge, or [`UNUSED`](Self::UNUSED).
    Classes(Vec<u32>),
    /// The end that owns each edge.
    Owners(Orientation),
    /// Some vertices.
    Set(Vec<u32>),
    /// The layer of each vertex, from 0 for the densest, and the density of each layer. A set is in [none](Self::UNUSED).
    Layers(Vec<u32>, Vec<Density>),
    /// All vertices in an order, and how many edges lead from each of those to later ones.
    Order(Vec<u32>, Vec<u32>),
    /// The part of each vertex.
    Partition(Vec<u32>),
    /// Nested sets: vertices, each with the number of the first set that holds it and the one before it in this list,
    /// or with 0. A set holds those of smaller numbers that it touches in the list. A vertex that sets share comes once for each.
    Clumps(Vec<[u32; 2]>),
    /// Each edge split between its ends. No set is denser than the most that a vertex takes.
    Shares(Shares),
    /// Vertex sets, each the densest of what those before it have left.
    Groups(Vec<Group>),
    /// Shares that change from one group to the next. They may leave out the edges of a vertex that can take them all.
    Sheets(Vec<Sheet>),
    /// Some of the edges, and the tight set that holds each edge.
    Components(Components),
}

/// Which [`Shape`] something has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs)]
pub enum Form {
    Classes,
    Owners,
    Set,
    Layers,
    Order,
    Partition,
    Clumps,
    Shares,
    Groups,
    Sheets,
    Components,
}

impl Form {
    /// Whether it is a proof that splits edges between their ends.
    pub fn is_certificate(self) -> bool {
        matches!(self, Self::Shares | Self::Sheets)
    }
}

impl Shape {
    /// The class of an edge that is left out.
    pub const UNUSED: u32 = u32::MAX;

    /// Which shape it is.
    pub fn form(&self) -> Form {
        match self {
            Self::Classes(_) => Form::Classes,
            Self::Owners(_) => Form::Owners,
            Self::Set(_) => Form::Set,
            Self::Layers(..) => Form::Layers,
            Self::Order(..) => Form::Order,
            Self::Partition(_) => Form::Partition,
            Self::Clumps(_) => Form::Clumps,
            Self::Shares(_) => Form::Shares,
            Self::Groups(_) => Form::Groups,
            Self::Sheets(_) => Form::Sheets,
            Self::Components(_) => Form::Components,
        }
    }

    /// Its first plain list of whole numbers, if it has one.
    pub fn numbers(&self) -> &[u32] {
        match self {
            Self::Classes(list)
            | Self::Set(list)
            | Self::Layers(list, _)
            | Self::Order(list, _)
            | Self::Partition(list) => list,
            _ => &[],
        }
    }

    /// The vertices of a set, or those of each group.
    pub fn sets(&self) -> Vec<&[u32]> {
        match self {
            Self::Set(set) => vec![set],
            Self::Groups(groups) => groups.iter().map(|group| &group.vertices[..]).collect(),
            _ => Vec::new(),
        }
    }

    /// The classes, layers or parts that occur, ascending, each with how many edges or vertices it has.
    pub fn sizes(&self) -> Vec<(u32, usize)> {
        tally(self.numbers().iter().copied())
    }
}

/// Those of the `numbers` that are in use, ascending, each with how often it occurs.
pub(super) fn tally(numbers: impl Iterator<Item = u32>) -> Vec<(u32, usize)> {
    /// Those below this are counted without hashing.
    const SMALL: usize = 1 << 22;
    let (mut small, mut large) = (Vec::new(), foldhash::HashMap::default());
    for number in numbers {
        // The unused are counted in the first place, as a test for them would often be mispredicted.
        let at = number.wrapping_sub(Shape::UNUSED) as usize;
        if at < SMALL {
            small.resize(small.len().max(at + 1), 0);
            small[at] += 1;
        } else {
            *large.entry(number).or_default() += 1;
        }
    }
    let small = (0..).zip(small.into_iter().skip(1));
    let mut sizes = Vec::from_iter(small.filter(|own| own.1 > 0).chain(large));
    sizes.sort_unstable();
    sizes
}

/// The proportion in which each edge, or its weight, goes to its first and its second end.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Shares {
    /// The sum that all edges have, and the share of each first end.
    Even(u32, Vec<u32>),
    /// Both shares of each edge.
    Own(Vec<[u64; 2]>),
}

impl Shares {
    /// The two shares of each edge.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = [u64; 2]> + '_ {
        let count = match self {
            Self::Even(_, first) => first.len(),
            Self::Own(pairs) => pairs.len(),
        };
        (0..count).map(move |edge| match self {
            Self::Even(sum, first) => [first[edge], sum.wrapping_sub(first[edge])].map(u64::from),
            Self::Own(pairs) => pairs[edge],
        })
    }
}
