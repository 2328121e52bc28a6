//! What a flow knows of the vertices: the load that each has apart from its edges, and how much room it offers.
//!
//! At the level λ a vertex may hold λ times its *size*, less its *base* load. Capacities are sizes at the level 1, and
//! the edges that a vertex has taken over from a denser layer are its base. The density of a set is the weight of its
//! edges and its bases, per size. A set or a triangle is a vertex of size 0, whose negative base is room for the edges that it does not use.

/// No vertex has more units than this, so room beyond it is never used.
const MOST_ROOM: i64 = 1 << 62;

#[derive(Clone, Default)]
pub(crate) struct Holders {
    /// In the weights of edges. Empty if it is 0 for all.
    pub base: Vec<i64>,
    /// Empty if it is 1 for all.
    pub size: Vec<i64>,
}

impl Holders {
    pub fn is_plain(&self) -> bool {
        self.base.is_empty() && self.size.is_empty()
    }

    #[inline]
    pub fn base(&self, v: u32) -> i64 {
        self.base.get(v as usize).copied().unwrap_or(0)
    }

    #[inline]
    pub fn size(&self, v: u32) -> i64 {
        self.size.get(v as usize).copied().unwrap_or(1)
    }

    /// The units that `v` may hold, where a size of 1 has this `capacity`.
    #[inline]
    pub fn room(&self, v: u32, capacity: i64) -> i64 {
        self.size(v).saturating_mul(capacity).min(MOST_ROOM)
    }

    /// Those of some `vertices`, in that order.
    pub fn of(&self, vertices: &[u32]) -> Self {
        let pick = |all: &[i64]| match all {
            [] => Vec::new(),
            _ => vertices.iter().map(|&v| all[v as usize]).collect(),
        };
        Self {
            base: pick(&self.base),
            size: pick(&self.size),
        }
    }

    /// Adds the vertex `v` of `others`.
    #[inline]
    pub fn push(&mut self, others: &Self, v: usize) {
        self.base.extend(others.base.get(v));
        self.size.extend(others.size.get(v));
    }

    /// Turns the `excess` of plain vertices into that of these, where a weight of 1 is `whole` units.
    pub fn correct(&self, excess: &mut [i64], whole: i64, capacity: i64) {
        if !self.is_plain() {
            for (v, excess) in (0..).zip(excess) {
                *excess += capacity + self.base(v) * whole - self.room(v, capacity);
            }
        }
    }
}
