//! Maximum flow as load balancing: push-relabel with global relabelling, and no network built.
//!
//! Invariant: a vertex that holds units of an edge is at most one higher than the other end, and
//! vertices with room have height 0. Vertices that can reach no room hold all units of the edges
//! among them, so if they have excess they are too dense.
//!
//! A global relabelling starts small, and grows only while the excess does not halve: in a random graph, excess soon
//! strays into the labelled part.

use std::cmp::Reverse;
use std::collections::VecDeque;

use super::share::Share;
use super::state::{EXCESS, Flow, Pushed};
use crate::model::Control;
use crate::model::graph::marked;
use crate::structures::{NONE, prefetch};

/// How many queue entries ahead a list is fetched into the cache.
const LOOKAHEAD: usize = 8;

/// The first search for room covers one in this many vertices.
const FIRST_REACH: usize = 64;

/// When a run that cannot drain all excess ends.
#[derive(Clone, Copy)]
pub(crate) enum Until {
    /// When nothing more can be drained.
    Drained,
    /// At the first set that is known to hold too much.
    Stuck,
    /// At a set of the highest vertices that the next level enlarges by less than this factor, and
    /// whose density is thus above capacity / factor.
    Thin(f64),
}

/// How a run ended.
pub(crate) enum Outcome {
    /// No vertex is above its capacity.
    Feasible,
    /// The marked vertices hold too much.
    Dense(Vec<bool>),
    Stopped,
}

impl<T: Share> Flow<'_, T> {
    /// Drains the excess. Capacities may change between runs.
    pub fn run(&mut self, until: Until, control: &Control) -> Outcome {
        let n = self.excess.len();
        // Most excess finds room after a search of a small part. The part grows while it does not.
        let mut reach = match until {
            Until::Thin(_) => None,
            _ => Some(n / FIRST_REACH + 1),
        };
        let mut before = usize::MAX;
        loop {
            let overloaded = self.excess.iter().filter(|&&excess| excess > 0).count();
            if overloaded == 0 {
                return Outcome::Feasible;
            }
            if control.should_stop() {
                return Outcome::Stopped;
            }
            if overloaded > before / 2 {
                reach = reach.map(|reach| n.min(4 * reach));
            }
            before = overloaded;
            let order = self.relabel_globally(reach);
            let movable = |&v: &u32| self.excess[v as usize] > 0 && self.height[v as usize] != NONE;
            let mut sources: Vec<u32> = (0..n as u32).filter(movable).collect();
            sources.sort_by_key(|&v| Reverse(self.height[v as usize]));
            let mut active = VecDeque::from(sources);
            if active.is_empty() || (matches!(until, Until::Stuck) && active.len() < overloaded) {
                return Outcome::Dense(self.at_least(NONE));
            }
            if let Until::Thin(growth) = until
                && let Some(level) = self.thin_level(&order, active[0], growth)
            {
                return Outcome::Dense(self.at_least(level));
            }
            // Heights drift from the true distances; after this much work a new search pays.
            let visits = reach.unwrap_or(n).max(4 * overloaded).min(n);
            let mut budget = (visits * (1 + self.shares.len() / n)) as isize;
            control.count(n + budget as usize + order.len() * (2 * self.shares.len() / n));
            while budget > 0
                && let Some(v) = active.pop_front()
            {
                if let Some(&soon) = active.get(LOOKAHEAD) {
                    self.adjacency.prefetch(soon);
                }
                budget -= self.discharge(v, &mut active) as isize;
            }
        }
    }

    /// Marks the vertices that can reach no room.
    pub fn saturated(&mut self) -> Vec<bool> {
        let mut inside: Vec<bool> = self.excess.iter().map(|&excess| excess >= 0).collect();
        let full = marked(&inside);
        if full.len() == inside.len() {
            return inside;
        }
        if 2 * full.len() > inside.len() {
            self.relabel_globally(None);
            return self.at_least(NONE);
        }
        // Where most vertices have room, only the lists of the others are read.
        let leaves = |&v: &u32| {
            self.adjacency[v]
                .iter()
                .any(|&step| !inside[step.neighbor as usize] && self.held(v, step) > 0)
        };
        let mut stack: Vec<u32> = full.into_iter().filter(leaves).collect();
        stack.iter().for_each(|&v| inside[v as usize] = false);
        while let Some(v) = stack.pop() {
            for &step in &self.adjacency[v] {
                if inside[step.neighbor as usize] && self.intake::<EXCESS>(v, step) > 0 {
                    inside[step.neighbor as usize] = false;
                    stack.push(step.neighbor);
                }
            }
        }
        inside
    }

    fn at_least(&self, level: u32) -> Vec<bool> {
        self.height.iter().map(|&height| height >= level).collect()
    }

    /// Pushes the excess of `v` downhill, and if some is left lifts `v` and queues it again.
    /// Returns the work done.
    #[inline]
    fn discharge(&mut self, v: u32, active: &mut VecDeque<u32>) -> usize {
        let steps = &self.adjacency[v];
        match self.push_downhill::<EXCESS>(v, steps, |w, _| active.push_back(w)) {
            Pushed::All(at) => return at + 1,
            Pushed::Blocked(lowest) if (lowest as usize) < self.height.len() => {
                self.height[v as usize] = lowest + 1;
                active.push_back(v);
            }
            Pushed::Blocked(_) => self.height[v as usize] = NONE,
        }
        steps.len() + 1
    }

    /// Sets heights to distances, by a search back from the room, and returns what it reached in
    /// order. With a `reach` it ends after that many vertices or once it has met all excess, and the
    /// rest go one level above.
    fn relabel_globally(&mut self, reach: Option<usize>) -> Vec<u32> {
        let n = self.excess.len();
        let mut order = vec![0; n + 1];
        let (mut queued, mut unreached_excess) = (0, 0);
        for (v, (&excess, height)) in (0..).zip(self.excess.iter().zip(&mut self.height)) {
            *height = if excess < 0 { 0 } else { NONE };
            order[queued] = v;
            queued += usize::from(excess < 0);
            unreached_excess += usize::from(excess > 0);
        }
        let mut head = 0;
        while head < queued && queued < n {
            if head + 2 * LOOKAHEAD < queued {
                prefetch(&self.excess, order[head + LOOKAHEAD] as usize);
                for step in self.adjacency[order[head + LOOKAHEAD / 2]].iter().take(16) {
                    prefetch(&self.height, step.neighbor as usize);
                    prefetch(&self.shares, step.edge as usize);
                }
            }
            let v = order[head];
            let above = self.height[v as usize] + 1;
            unreached_excess -= usize::from(self.excess[v as usize] > 0);
            if reach.is_some_and(|reach| head >= reach || unreached_excess == 0) {
                self.height
                    .iter_mut()
                    .for_each(|height| *height = above.min(*height));
                break;
            }
            let steps = self.adjacency.front(&order[head..queued]);
            head += 1;
            for &step in steps {
                let height = self.height[step.neighbor as usize];
                let enters = (height == NONE) & (self.intake::<EXCESS>(v, step) > 0);
                self.height[step.neighbor as usize] = if enters { above } else { height };
                order[queued] = step.neighbor;
                queued += usize::from(enters);
            }
        }
        order.truncate(queued);
        order
    }

    /// The highest level below that of `top` that adds less than a factor of `growth` to those above.
    fn thin_level(&self, order: &[u32], top: u32, growth: f64) -> Option<u32> {
        let from = |level: u32| {
            (self.height.len() - order.partition_point(|&v| self.height[v as usize] < level)) as f64
        };
        (0..self.height[top as usize])
            .rev()
            .find(|&level| from(level) < growth * from(level + 1))
    }
}
