//! What push-relabel needs to know of the load that it moves, and the one step that all its schedules share.
//!
//! Only the vertices that hold load have heights. An edge between two of them, or a job among several, is a *step* in the
//! list of each.

use foldhash::HashMap;

use crate::structures::NONE;

/// What travels: excess toward room, or room toward excess. It is the sign of the excess where it starts.
pub(crate) type Cargo = i64;
pub(crate) const EXCESS: Cargo = 1;
pub(crate) const ROOM: Cargo = -1;

/// The height of an open vertex that a survey has yet to reach. All that are not open have `NONE`.
pub(super) const UNSEEN: u32 = NONE - 1;
/// A vertex with more steps than this goes on where its last push was.
const HUB: usize = 64;

/// Load that vertices can hand to each other: [edges](super::Flow) or [jobs](crate::engines::jobs::Jobs).
pub(crate) trait Network {
    type Step: Copy + Send + Sync;

    /// The load of `v` less what it may hold, when the level is so much higher than the network's own.
    fn excess(&self, v: u32, level: u32) -> i64;

    /// Calls `visit` with other vertices of a `step` at `v`, and how much of the `cargo` `v` can send each. It leaves out none
    /// that can take some. Where one cargo can go, the other can come from.
    fn ways(&self, v: u32, step: Self::Step, cargo: Cargo, visit: impl FnMut(u32, i64));

    /// Hands `units` of load from `v` to `w`, or takes them if they are negative. The `step` has a way that wide.
    fn send(&mut self, v: u32, step: Self::Step, w: u32, units: i64);

    /// Starts loading what will be read of `v` and the first of its `steps`.
    fn prefetch(&self, v: u32, steps: &[Self::Step], heights: &[u32]);

    /// The first of some `steps`, for a caller that goes on to the others.
    #[inline]
    fn front(&self, steps: &[Self::Step]) -> Self::Step {
        steps[0]
    }
}

/// The heights down which cargo is pushed.
pub(super) struct Slope {
    /// At most the distance to a vertex that waits for the cargo; `NONE` where there is none in reach.
    pub heights: Vec<u32>,
    /// Where in its list the last push of each hub was.
    cursors: HashMap<u32, usize>,
}

impl Slope {
    pub fn new(vertex_count: usize) -> Self {
        Self {
            heights: vec![NONE; vertex_count],
            cursors: HashMap::default(),
        }
    }

    /// Sends the cargo of `v` along those of its `steps` that lead down, and calls `wake` with each vertex that had none
    /// before, and its height. Returns the work done and, if some is left, the height that `v` needs for it.
    #[inline]
    pub fn push_downhill<const CARGO: Cargo, N: Network>(
        &mut self,
        network: &mut N,
        (v, steps): (u32, &[N::Step]),
        level: u32,
        mut wake: impl FnMut(u32, u32),
    ) -> (usize, Option<u32>) {
        let cursor = (steps.len() > HUB).then(|| self.cursors.entry(v).or_default());
        let (start, heights) = (cursor.as_deref().copied().unwrap_or(0), &self.heights[..]);
        let (height, mut lowest) = (heights[v as usize], NONE);
        let mut left = CARGO * network.excess(v, level);
        for (mut rest, end) in [(&steps[start..], steps.len()), (&steps[..start], start)] {
            while !rest.is_empty() {
                let (step, mut down) = (network.front(rest), (NONE, v, 0));
                network.ways(v, step, CARGO, |w, width| {
                    let there = heights[w as usize] | u32::from(width == 0).wrapping_neg();
                    if there <= down.0 {
                        down = (there, w, width);
                    }
                });
                let (there, w, width) = down;
                if there >= height {
                    lowest = lowest.min(there);
                } else {
                    let (units, before) = (left.min(width), CARGO * network.excess(w, level));
                    network.send(v, step, w, CARGO * units);
                    if before <= 0 && before + units > 0 {
                        wake(w, there);
                    }
                    left -= units;
                    if left == 0 {
                        let at = end - rest.len();
                        cursor.into_iter().for_each(|cursor| *cursor = at);
                        return (
                            1 + at + if at < start { steps.len() } else { 0 } - start,
                            None,
                        );
                    }
                }
                rest = &rest[1..];
            }
        }
        (1 + steps.len(), Some(lowest.saturating_add(1)))
    }
}
