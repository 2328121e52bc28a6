//! Maximum flow as load balancing: push-relabel with global relabelling, for edges and jobs alike, and no network built.
//!
//! Invariant: a vertex is at most one higher than any to which it can send the cargo, and those that wait for it have
//! height 0. Vertices whose excess can reach no room hold all that they could hand on, so they are too dense.
//!
//! A *survey* sets the heights to distances. It starts small, and grows only while the cargo does not halve: in a random
//! graph, cargo soon strays into the labelled part.

use std::cmp::Reverse;
use std::collections::VecDeque;

use super::network::{Cargo, Network, Slope, UNSEEN};
use crate::model::Control;
use crate::model::graph::Lists;
use crate::structures::NONE;

/// How many queue entries ahead the steps of a vertex are fetched into the cache.
const LOOKAHEAD: usize = 6;

/// The first survey covers one in this many vertices.
const FIRST_REACH: usize = 64;
/// The unseen vertices look for the last level themselves if they have fewer steps, and less than this many times its number.
const FAR_MORE: usize = 8;

/// When a run that cannot drain all cargo ends.
#[derive(Clone, Copy)]
pub(crate) enum Until {
    /// When nothing more can be drained.
    Drained,
    /// The same, where a cut is likely. Only a whole survey can show one, so none starts small.
    Cut,
    /// At the first set that is known to hold too much.
    Stuck,
    /// At a set of the highest vertices that the next level enlarges by less than this factor, and
    /// whose density is thus above capacity / factor.
    Thin(f64),
}

pub(crate) struct PushRelabel<'a, N: Network> {
    pub network: &'a mut N,
    steps: &'a Lists<N::Step>,
    slope: Slope,
    /// Those that the last survey reached, nearest first. One spare place lets it write an entry before it knows whether
    /// it will keep it.
    queue: Vec<u32>,
    queued: usize,
}

impl<'a, N: Network> PushRelabel<'a, N> {
    pub fn new(network: &'a mut N, steps: &'a Lists<N::Step>) -> Self {
        Self {
            network,
            steps,
            slope: Slope::new(steps.vertex_count()),
            queue: vec![0; steps.vertex_count() + 1],
            queued: 0,
        }
    }

    /// All vertices, as one piece.
    pub fn all(&self) -> Vec<u32> {
        (0..self.steps.vertex_count() as u32).collect()
    }

    /// Moves the cargo at this `level` within a `piece`. Gives 0 if all has arrived. Else it puts the vertices at which it
    /// ends `until` to the back, and counts them. `None` if it is stopped.
    pub fn drain<const CARGO: Cargo>(
        &mut self,
        piece: &mut [u32],
        level: u32,
        until: Until,
        control: &Control,
    ) -> Option<usize> {
        // Most cargo arrives after a survey of a small part. The part grows while it does not.
        let mut reach = match until {
            Until::Thin(_) => None,
            Until::Cut => Some(piece.len()),
            _ => Some(piece.len() / FIRST_REACH + 1),
        };
        let (size, mut volume) = (piece.len(), self.volume(piece));
        let (mut open, mut before, mut is_stuck) = (piece, usize::MAX, false);
        let cut = loop {
            let mut loaded = self.begin::<CARGO>(open, level);
            if loaded.is_empty() {
                break Some(if is_stuck { size - open.len() } else { 0 });
            } else if control.should_stop() {
                break None;
            } else if loaded.len() > before / 2 {
                reach = reach.map(|reach| size.min(4 * reach));
            }
            before = loaded.len();
            let (work, lowest_unseen) = self.survey::<CARGO>(open, volume, level, reach, before);
            match lowest_unseen {
                Some(lowest) => open.iter().for_each(|&v| {
                    let height = &mut self.slope.heights[v as usize];
                    *height = lowest.min(*height);
                }),
                None if self.queued < open.len() => {
                    let shut;
                    (open, shut) = self.close(open, UNSEEN);
                    volume -= self.volume(shut);
                    loaded.retain(|&v| self.height(v) != NONE);
                    is_stuck |= loaded.len() < before;
                }
                None => {}
            }
            loaded.sort_by_key(|&v| Reverse(self.height(v)));
            match until {
                _ if loaded.is_empty() => break Some(size - open.len()),
                Until::Stuck if is_stuck => break Some(size - open.len()),
                Until::Thin(growth) => {
                    if let Some(height) = self.thin_level(size, loaded[0], growth) {
                        open = self.close(open, height).0;
                        break Some(size - open.len());
                    }
                }
                _ => {}
            }
            // Heights drift from the true distances; after this much work a new survey pays.
            let visits = reach.unwrap_or(size).max(4 * before).min(open.len());
            let mut budget = (visits * (1 + volume / 2 / open.len())) as isize;
            control.count(work + budget as usize);
            let mut active = VecDeque::from(loaded);
            while budget > 0
                && let Some(v) = active.pop_front()
            {
                budget -= self.discharge::<CARGO>(v, level, &mut active) as isize;
            }
        };
        (open.iter()).for_each(|&v| self.slope.heights[v as usize] = NONE);
        cut
    }

    /// Marks the vertices from which the cargo at this `level` could arrive somewhere.
    pub fn drainable<const CARGO: Cargo>(mut self, level: u32) -> Vec<bool> {
        let all = self.all();
        self.begin::<CARGO>(&all, level);
        self.survey::<CARGO>(&all, self.volume(&all), level, None, usize::MAX);
        Vec::from_iter(self.slope.heights.iter().map(|&height| height != UNSEEN))
    }

    #[inline]
    fn height(&self, v: u32) -> u32 {
        self.slope.heights[v as usize]
    }

    /// The number of steps at some `vertices`.
    fn volume(&self, vertices: &[u32]) -> usize {
        vertices
            .iter()
            .map(|&v| self.steps.degree(v) as usize)
            .sum()
    }

    /// Queues those of the `open` vertices that wait for the cargo, and returns those that have some.
    fn begin<const CARGO: Cargo>(&mut self, open: &[u32], level: u32) -> Vec<u32> {
        let (mut loaded, mut queued) = (Vec::new(), 0);
        for &v in open {
            let cargo = CARGO * self.network.excess(v, level);
            self.slope.heights[v as usize] = if cargo < 0 { 0 } else { UNSEEN };
            self.queue[queued] = v;
            queued += usize::from(cargo < 0);
            if cargo > 0 {
                loaded.push(v);
            }
        }
        self.queued = queued;
        loaded
    }

    /// Searches back from the queue through the `open` vertices, which have this `volume`. With a `reach` it ends after that
    /// many, or once it has met all that are `loaded`. Returns the work done and, if it ended so, the least distance of the rest.
    fn survey<const CARGO: Cargo>(
        &mut self,
        open: &[u32],
        mut volume: usize,
        level: u32,
        reach: Option<usize>,
        mut loaded: usize,
    ) -> (usize, Option<u32>) {
        let (mut head, mut work, mut above) = (0, open.len(), 0);
        while head < self.queued && self.queued < open.len() {
            let last = &self.queue[head..self.queued];
            above += 1;
            if let Some(reach) = reach.filter(|&reach| reach < self.queued) {
                work += (head..reach)
                    .map(|at| self.expand::<CARGO>(at, above))
                    .sum::<usize>();
                return (work, Some(above));
            }
            let has_cargo = |&&v: &&u32| head > 0 && CARGO * self.network.excess(v, level) > 0;
            loaded -= last.iter().filter(has_cargo).count();
            if loaded == 0 && reach.is_some() {
                return (work, Some(above));
            }
            let is_large = FAR_MORE * last.len() > open.len() - self.queued;
            let (end, mut own) = (self.queued, if is_large { self.volume(last) } else { 0 });
            if 2 * own < open.len() + volume {
                own = (head..end).map(|at| self.expand::<CARGO>(at, above)).sum();
                work += own;
            } else {
                open.iter().for_each(|&v| self.descend::<CARGO>(v, above));
                work += open.len() + volume - own;
            }
            (head, volume) = (end, volume - own);
        }
        (work, None)
    }

    /// Puts the vertices that can send cargo to the one `at` this place of the queue, and have no height, at that `above` it.
    /// Returns the work done.
    #[inline]
    fn expand<const CARGO: Cargo>(&mut self, at: usize, above: u32) -> usize {
        let (heights, queue, mut queued) = (
            &mut self.slope.heights[..],
            &mut self.queue[..],
            self.queued,
        );
        if at + LOOKAHEAD < queued {
            let soon = queue[at + LOOKAHEAD];
            self.network.prefetch(soon, &self.steps[soon], heights);
        }
        let (v, steps) = (queue[at], self.steps.front(&queue[at..queued]));
        for at in 0..steps.len() {
            let step = self.network.front(&steps[at..]);
            self.network.ways(v, step, -CARGO, |w, width| {
                let height = &mut heights[w as usize];
                let enters = (*height == UNSEEN) & (width > 0);
                (*height, queue[queued]) = (if enters { above } else { *height }, w);
                queued += usize::from(enters);
            });
        }
        self.queued = queued;
        steps.len()
    }

    /// The other way round, for a level that has few vertices left: puts `v` there if it has no height, and a way down.
    #[inline]
    fn descend<const CARGO: Cargo>(&mut self, v: u32, above: u32) {
        if self.height(v) != UNSEEN {
            return;
        }
        let (steps, mut leads_down) = (&self.steps[v], false);
        for at in 0..steps.len() {
            let step = self.network.front(&steps[at..]);
            self.network.ways(v, step, CARGO, |w, width| {
                leads_down |= (width > 0) & (self.height(w) < above);
            });
            if leads_down {
                (self.slope.heights[v as usize], self.queue[self.queued]) = (above, v);
                self.queued += 1;
                return;
            }
        }
    }

    /// Divides the `open` vertices into those below a `height`, and the rest, which it closes. Both keep their order.
    fn close<'p>(&mut self, open: &'p mut [u32], height: u32) -> (&'p mut [u32], &'p mut [u32]) {
        let (mut kept, mut shut) = (0, Vec::new());
        for at in 0..open.len() {
            let v = open[at];
            if self.height(v) < height {
                (open[kept], kept) = (v, kept + 1);
            } else {
                self.slope.heights[v as usize] = NONE;
                shut.push(v);
            }
        }
        open[kept..].copy_from_slice(&shut);
        open.split_at_mut(kept)
    }

    /// Pushes the cargo of `v` downhill, and if some is left lifts `v` and queues it again. Returns the work done.
    #[inline]
    fn discharge<const CARGO: Cargo>(
        &mut self,
        v: u32,
        level: u32,
        active: &mut VecDeque<u32>,
    ) -> usize {
        if let Some(&later) = active.get(3 * LOOKAHEAD) {
            let soon = active[LOOKAHEAD];
            self.steps.prefetch_start(later);
            self.steps.prefetch(active[2 * LOOKAHEAD]);
            (self.network).prefetch(soon, &self.steps[soon], &self.slope.heights);
        }
        let (own, wake) = ((v, &self.steps[v]), |w, _| active.push_back(w));
        let (work, needed) = (self.slope).push_downhill::<CARGO, N>(self.network, own, level, wake);
        match needed {
            Some(height) if height as usize <= self.steps.vertex_count() => {
                self.slope.heights[v as usize] = height;
                active.push_back(v);
            }
            Some(_) => self.slope.heights[v as usize] = NONE,
            None => {}
        }
        work
    }

    /// The highest level below that of `top` that adds less than a factor of `growth` to those above, in a piece of this `size`.
    fn thin_level(&self, size: usize, top: u32, growth: f64) -> Option<u32> {
        let reached = &self.queue[..self.queued];
        let from =
            |level: u32| (size - reached.partition_point(|&v| self.height(v) < level)) as f64;
        (0..self.height(top))
            .rev()
            .find(|&level| from(level) < growth * from(level + 1))
    }
}
