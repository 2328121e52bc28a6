//! The schedule of push-relabel for fractions of edges: waves.
//!
//! Near the maximum density every vertex has a sliver of excess or room, and the slivers must cross the
//! graph. Pushed one by one they take quadratic time. A *survey* sets the heights to distances, and a *wave*
//! visits the vertices from the highest down, so that slivers merge on their way and most vertices push once.
//!
//! - Whichever of excess and room lies at more vertices travels, and the other waits. Filling many small
//!   places from one large heap would lift the vertices one at a time.
//! - The distances avoid nearly spent edges, as in capacity scaling. What lies only behind those is the
//!   *fringe*. It is small and holds the minimum cut, so it is surveyed and drained again and again on its own.
//! - A blocked vertex may rise some levels to find a way round. Then it waits for the next wave.
//!
//! A survey and a wave take O(n + m log n) time. They deliver something unless nothing can be delivered, but no
//! polynomial bound on their number is known. Pseudoflow and Boykov and Kolmogorov's search trees are slower here.

use std::hint::select_unpredictable;
use std::ops::Range;

use super::behind::Behind;
use super::network::{Cargo, EXCESS, ROOM, Slope, UNSEEN};
use super::share::Share;
use super::state::Flow;
use crate::model::Control;
use crate::model::graph::Incidence;
use crate::structures::{NONE, prefetch};

/// The height, during a survey, of an open vertex that it has reached only by a nearly spent edge.
const GLIMPSED: u32 = NONE - 2;
/// An edge is nearly spent if it has less than this part of a mean edge left, however small the slivers are: they merge.
const NARROW: f64 = 1.0 / 16.0;
/// Excess travels only if it lies at this many times as many vertices as room. A survey for room does
/// more: it finds the vertices that no excess reaches.
const ROOM_FIRST: usize = 4;
/// Excess or room is scarce if there is so many times as much of the other.
const SCARCE: f64 = 1.4;
/// A blocked vertex may rise by one in so many of the survey's levels, within these limits.
const LEVELS_PER_RISE: u32 = 16;
const RISES: (u32, u32) = (6, Behind::MOST_RISE);
/// The ways round may cost this many visits to each edge of a wave.
const DETOURS: usize = 2;
/// How many vertices ahead their edges are fetched into the cache.
const LOOKAHEAD: usize = 8;

/// The excess and the room among the open vertices.
#[derive(Clone, Copy)]
pub(super) struct Tally {
    pub overloaded: usize,
    pub roomy: usize,
    /// The sums of both.
    excess: f64,
    room: f64,
}

impl Tally {
    /// The most that can still arrive.
    pub fn deliverable(self) -> f64 {
        self.room.min(self.excess)
    }

    /// That of which there is clearly less. Most of the other can never arrive, and would only choke the edges.
    pub fn scarcer(self) -> Option<Cargo> {
        let is_clear = self.room.max(self.excess) > SCARCE * self.deliverable();
        is_clear.then_some(if self.room < self.excess {
            ROOM
        } else {
            EXCESS
        })
    }

    /// What should travel.
    pub fn cargo(self) -> Cargo {
        if self.overloaded < ROOM_FIRST * self.roomy {
            ROOM
        } else {
            EXCESS
        }
    }
}

/// A vertex, and the edge by which a survey came to it. A sliver goes that way, and so no list is read for it.
#[derive(Clone, Copy)]
struct Reached {
    vertex: u32,
    down: Incidence,
}

impl Reached {
    fn without_edge(vertex: u32) -> Self {
        Self {
            vertex,
            down: Incidence {
                neighbor: vertex,
                edge: NONE,
            },
        }
    }
}

/// What the waves over one flow share.
pub(super) struct Waves<'a> {
    /// The vertices that take part.
    pub open: Vec<bool>,
    /// Those that the last survey reached, nearest first. One spare place lets it write an entry before it knows
    /// whether it will keep it.
    tree: Vec<Reached>,
    /// Where each height begins in the `tree`, and where the last one ends.
    levels: Vec<u32>,
    pub slope: Slope,
    mean_weight: f64,
    mean_degree: usize,
    control: &'a Control,
}

impl<'a> Waves<'a> {
    pub fn new<T: Share>(flow: &Flow<T>, control: &'a Control) -> Self {
        let (n, m) = (flow.excess.len(), flow.shares.len());
        let weight: i64 = flow.shares.iter().map(|share| share.weight()).sum();
        Self {
            open: vec![true; n],
            tree: vec![Reached::without_edge(0); n + 1],
            levels: Vec::new(),
            slope: Slope::new(n),
            mean_weight: weight as f64 / m.max(1) as f64,
            mean_degree: (2 * m).div_ceil(n.max(1)),
            control,
        }
    }

    pub fn tally<T>(&self, flow: &Flow<T>) -> Tally {
        let (mut overloaded, mut roomy, mut sum, mut room) = (0, 0, 0, 0);
        for (&excess, &open) in flow.excess.iter().zip(&self.open) {
            let excess = excess * i64::from(open);
            overloaded += usize::from(excess > 0);
            roomy += usize::from(excess < 0);
            room -= i128::from(excess.min(0));
            sum += i128::from(excess.max(0));
        }
        Tally {
            overloaded,
            roomy,
            excess: sum as f64,
            room: room as f64,
        }
    }

    /// How many vertices the last survey reached.
    pub fn reached(&self) -> usize {
        self.levels.last().map_or(0, |&end| end as usize)
    }

    /// Closes the vertices that the last survey did not reach.
    pub fn close_the_rest(&mut self) {
        for (open, &height) in self.open.iter_mut().zip(&self.slope.heights) {
            *open = height != NONE;
        }
    }

    /// Gives a height to each open vertex from which the `cargo` can arrive, and `NONE` to the others.
    pub fn survey<T: Share>(&mut self, flow: &mut Flow<T>, cargo: Cargo) {
        let narrow = (NARROW * self.mean_weight * flow.whole as f64) as i64;
        match cargo {
            ROOM => self.survey_for::<ROOM, T>(flow, narrow),
            _ => self.survey_for::<EXCESS, T>(flow, narrow),
        }
    }

    /// Moves the `cargo` down the heights of the last survey.
    pub fn wave<T: Share>(&mut self, flow: &mut Flow<T>, cargo: Cargo) {
        match cargo {
            ROOM => self.wave_down_to::<ROOM, T>(flow, 0),
            _ => self.wave_down_to::<EXCESS, T>(flow, 0),
        }
    }

    fn survey_for<const CARGO: Cargo, T: Share>(&mut self, flow: &mut Flow<T>, narrow: i64) {
        let mut queued = 0;
        let vertices = flow
            .excess
            .iter()
            .zip(&mut self.slope.heights)
            .zip(&self.open);
        for (v, ((&excess, height), &open)) in (0..).zip(vertices) {
            let waits = open & (CARGO * excess < 0);
            *height = if waits { 0 } else { NONE - u32::from(open) };
            self.tree[queued] = Reached::without_edge(v);
            queued += usize::from(waits);
        }
        self.levels.clear();
        self.levels.push(0);
        self.spread::<CARGO, T>(flow, queued, narrow);
        let (fringe, mut queued) = (self.levels.len() as u32 - 1, self.reached());
        for (v, height) in (0..).zip(&mut self.slope.heights) {
            if *height == GLIMPSED {
                (*height, self.tree[queued]) = (fringe, Reached::without_edge(v));
                queued += 1;
            }
        }
        self.spread::<CARGO, T>(flow, queued, 0);
        self.drain_fringe::<CARGO, T>(flow, fringe);
        for height in &mut self.slope.heights {
            *height += u32::from(*height == UNSEEN);
        }
        self.control.count(self.open.len());
    }

    /// Searches breadth first from the level that ends at `queued`, over the edges that can bring more than `narrow`.
    fn spread<const CARGO: Cargo, T: Share>(
        &mut self,
        flow: &mut Flow<T>,
        mut queued: usize,
        narrow: i64,
    ) {
        let (first, adjacency) = (self.reached(), flow.adjacency);
        let (tree, heights) = (&mut self.tree[..], &mut self.slope.heights[..]);
        let mut head = first;
        while head < queued {
            let (level, above) = (head..queued, self.levels.len() as u32);
            self.levels.push(queued as u32);
            head = queued;
            for at in level {
                if queued == heights.len() {
                    break;
                }
                let ahead = |distance: usize| tree[(at + distance).min(queued - 1)].vertex;
                adjacency.prefetch_start(ahead(3 * LOOKAHEAD));
                adjacency.prefetch(ahead(2 * LOOKAHEAD));
                flow.prefetch_along(&adjacency[ahead(LOOKAHEAD)], |w| prefetch(heights, w));
                let v = tree[at].vertex;
                for &step in &adjacency[v] {
                    let (intake, height) = (
                        flow.passage(v, step, -CARGO),
                        &mut heights[step.neighbor as usize],
                    );
                    let is_new = (height.wrapping_sub(GLIMPSED) < 2) & (intake > 0);
                    let enters = is_new & (intake > narrow);
                    *height = select_unpredictable(
                        is_new,
                        select_unpredictable(enters, above, GLIMPSED),
                        *height,
                    );
                    tree[queued] = Reached {
                        vertex: step.neighbor,
                        down: step.back_to(v),
                    };
                    queued += usize::from(enters);
                }
            }
        }
        self.control.count((queued - first) * self.mean_degree);
    }

    /// Sends waves over the vertices from the height `fringe` up, and surveys them again, until they have no
    /// cargo that can leave or that has cost about half a survey.
    fn drain_fringe<const CARGO: Cargo, T: Share>(&mut self, flow: &mut Flow<T>, fringe: u32) {
        let (first, mut visits) = (self.levels[fringe as usize] as usize, 0);
        loop {
            let places = first..self.reached();
            visits += places.len();
            let has_cargo = |at: &Reached| CARGO * flow.excess[at.vertex as usize] > 0;
            if 2 * visits > self.open.len() || !self.tree[places.clone()].iter().any(has_cargo) {
                return;
            }
            self.wave_down_to::<CARGO, T>(flow, fringe);
            let mut queued = first;
            for at in places {
                let v = self.tree[at].vertex;
                let leaves = |&step: &Incidence| {
                    self.slope.heights[step.neighbor as usize] < fringe
                        && flow.passage(v, step, CARGO) > 0
                };
                let is_first = flow.adjacency[v].iter().any(leaves);
                self.slope.heights[v as usize] = if is_first { fringe } else { UNSEEN };
                self.tree[queued] = Reached::without_edge(v);
                queued += usize::from(is_first);
            }
            self.levels.truncate(fringe as usize + 1);
            self.spread::<CARGO, T>(flow, queued, 0);
        }
    }

    /// A wave over the vertices from the height `lowest` up.
    fn wave_down_to<const CARGO: Cargo, T: Share>(&mut self, flow: &mut Flow<T>, lowest: u32) {
        let heights = self.levels.len() as u32 - 1;
        let rise = (heights / LEVELS_PER_RISE).clamp(RISES.0, RISES.1);
        let mut work = self.reached() - self.levels[lowest as usize] as usize;
        let (budget, mut detours) = (DETOURS * self.mean_degree * work, 0);
        let mut behind = Behind::default();
        for level in (lowest..heights).rev() {
            let places =
                self.levels[level as usize] as usize..self.levels[level as usize + 1] as usize;
            behind.heights = level..=level + rise;
            work += self.pass_level::<CARGO, T>(flow, places, &mut behind);
            while let Some((height, v)) = behind.pop() {
                if height == self.slope.heights[v as usize] || detours < budget {
                    self.slope.heights[v as usize] = height;
                    detours += self.pass_on::<CARGO, T>(flow, v, &mut behind);
                }
            }
        }
        self.control.count(work + detours);
    }

    /// Passes on the cargo of the vertices of one level, which have these `places` in the tree.
    fn pass_level<const CARGO: Cargo, T: Share>(
        &mut self,
        flow: &mut Flow<T>,
        places: Range<usize>,
        behind: &mut Behind,
    ) -> usize {
        let (sliver, mut work) = (
            (NARROW * NARROW * self.mean_weight * flow.whole as f64) as i64,
            0,
        );
        for at in places.rev() {
            let ahead = |distance| self.tree[at.saturating_sub(distance)];
            let (later, soon, Reached { vertex, down }) =
                (ahead(3 * LOOKAHEAD), ahead(LOOKAHEAD), ahead(0));
            prefetch(&flow.excess, later.vertex as usize);
            if CARGO * flow.excess[soon.vertex as usize] > 0 {
                prefetch(&flow.shares, soon.down.edge as usize);
                prefetch(&flow.excess, soon.down.neighbor as usize);
                flow.adjacency.prefetch_start(soon.vertex);
            }
            let next = ahead(LOOKAHEAD / 2).vertex;
            if CARGO * flow.excess[next as usize] > sliver {
                flow.adjacency.prefetch(next);
            }
            let cargo = CARGO * flow.excess[vertex as usize];
            if cargo <= 0 {
                continue;
            }
            if cargo <= sliver && down.edge != NONE && cargo <= flow.passage(vertex, down, CARGO) {
                flow.push(vertex, down, CARGO * cargo);
            } else {
                work += self.pass_on::<CARGO, T>(flow, vertex, behind);
            }
        }
        work
    }

    /// Pushes the cargo of `v` downhill. If some is left, `v` falls `behind` with the height that it needs, as
    /// do the vertices that get some although the wave has passed them. Returns the work done.
    #[inline]
    fn pass_on<const CARGO: Cargo, T: Share>(
        &mut self,
        flow: &mut Flow<T>,
        v: u32,
        behind: &mut Behind,
    ) -> usize {
        let adjacency = flow.adjacency;
        let wake = |w, height| {
            behind.push(height, w);
            adjacency.prefetch(w);
        };
        let (work, needed) =
            (self.slope).push_downhill::<CARGO, _>(flow, (v, &adjacency[v]), 0, wake);
        needed.inspect(|&height| behind.push(height, v));
        work
    }
}
