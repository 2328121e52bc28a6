//! How one edge is split between its ends.

/// The units of an edge that its smaller end holds. The edge has [`weight`](Self::weight) times as many
/// units as an edge of weight 1.
pub(crate) trait Share: Copy + Send + Sync {
    fn units(self) -> i64;

    /// The same edge, split otherwise.
    fn with(self, units: i64) -> Self;

    #[inline]
    fn weight(self) -> i64 {
        1
    }
}

impl Share for u8 {
    #[inline]
    fn units(self) -> i64 {
        self.into()
    }

    #[inline]
    fn with(self, units: i64) -> Self {
        units as u8
    }
}

impl Share for u32 {
    #[inline]
    fn units(self) -> i64 {
        self.into()
    }

    #[inline]
    fn with(self, units: i64) -> Self {
        units as u32
    }
}

/// The share of an edge with a weight. They lie together, as the flow never reads one without the other.
#[derive(Clone, Copy)]
pub(crate) struct Weighted {
    units: i64,
    weight: i64,
}

impl Weighted {
    pub fn new(weight: u64) -> Self {
        Self {
            units: 0,
            weight: weight as i64,
        }
    }
}

impl Share for Weighted {
    #[inline]
    fn units(self) -> i64 {
        self.units
    }

    #[inline]
    fn with(self, units: i64) -> Self {
        Self { units, ..self }
    }

    #[inline]
    fn weight(self) -> i64 {
        self.weight
    }
}
