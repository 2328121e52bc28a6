//! Push-relabel among machines, in which a push moves a job from one of its choices to another.
//!
//! Only machines have heights, so a survey reads a job once for each of its choices: O(m) time for each copy.

use std::collections::VecDeque;
use std::ops::Range;

use foldhash::HashMap;

use super::Jobs;
use crate::engines::flow::{Cargo, EXCESS, ROOM};
use crate::model::Control;
use crate::model::graph::Lists;
use crate::structures::{NONE, prefetch};

/// The height of an open machine that a survey has yet to reach. All that are not open have `NONE`.
const UNSEEN: u32 = NONE - 1;
/// How many machines ahead the records of the first jobs are fetched into the cache, and how many of those.
const LOOKAHEAD: usize = 6;
const FETCHED: usize = 24;
/// A machine with more offers than this goes on where its last push was.
const HUB: usize = 64;

pub(super) struct Moves<'a> {
    offers: Lists<u32>,
    /// At most the distance to a machine that waits for the cargo.
    heights: Vec<u32>,
    /// Where among its offers the last push of each hub was.
    cursors: HashMap<u32, usize>,
    /// Those that the last survey has reached, nearest first.
    queue: Vec<u32>,
    control: &'a Control,
}

impl Jobs<'_> {
    /// The first of some `offers`. Starts loading the record of one that comes soon.
    #[inline]
    fn front(&self, offers: &[u32]) -> u32 {
        if let Some(&soon) = offers.get(FETCHED) {
            prefetch(&self.records, soon as usize + 1);
        }
        offers[0]
    }

    /// The places in the record of a `job` from which the cargo can go, and those to which. `None` unless the `machine` is
    /// on that `side`.
    #[inline]
    fn sides<const CARGO: Cargo>(
        &self,
        job: u32,
        machine: u32,
        side: usize,
    ) -> Option<[Range<usize>; 2]> {
        let Range { start, end } = self.choices(job);
        let (holders, idle) = (start..start + self.copies, start + self.copies..end);
        let holds = self.records[holders.clone()].contains(&machine);
        (holds == ((CARGO == EXCESS) == (side == 0))).then_some(match CARGO {
            EXCESS => [holders, idle],
            _ => [idle, holders],
        })
    }
}

impl<'a> Moves<'a> {
    pub fn new(jobs: &Jobs, control: &'a Control) -> Self {
        let count = jobs.loads.len();
        Self {
            offers: jobs.offers(),
            heights: vec![NONE; count],
            cursors: HashMap::default(),
            queue: Vec::with_capacity(count),
            control,
        }
    }

    /// Moves jobs within a `piece` until none of the cargo at this `level` can arrive. Gives 0 if all has, and else puts
    /// machines from which none can to the front, with all that is left, and counts those. `None` if it is stopped.
    pub fn drain<const CARGO: Cargo>(
        &mut self,
        jobs: &mut Jobs,
        piece: &mut [u32],
        level: u32,
    ) -> Option<usize> {
        let (mut closed, mut is_stuck) = (0, false);
        loop {
            let has_cargo = |&v: &u32| CARGO * jobs.excess(v, level) > 0;
            let open = &mut piece[closed..];
            let loaded = open.iter().filter(|v| has_cargo(v)).count();
            if loaded == 0 {
                return Some(if is_stuck { closed } else { 0 });
            } else if self.control.should_stop() {
                return None;
            }
            let mut budget = self.survey::<CARGO>(jobs, open, level, loaded) as isize;
            let mut shut = 0;
            for at in 0..open.len() {
                if self.heights[open[at] as usize] == UNSEEN {
                    self.heights[open[at] as usize] = NONE;
                    is_stuck |= has_cargo(&open[at]);
                    open.swap(at, shut);
                    shut += 1;
                }
            }
            closed += shut;
            let mut active =
                VecDeque::from_iter(self.queue.iter().rev().copied().filter(has_cargo));
            // Heights drift from the true distances; after as much work as the survey took, a new one pays.
            self.control.count(2 * budget as usize);
            while budget > 0
                && let Some(v) = active.pop_front()
            {
                if let Some(&later) = active.get(2 * LOOKAHEAD) {
                    self.offers.prefetch(later);
                    self.prefetch(jobs, active[LOOKAHEAD]);
                }
                budget -= self.discharge::<CARGO>(jobs, v, level, &mut active) as isize;
            }
            (open[shut..].iter()).for_each(|&v| self.heights[v as usize] = NONE);
        }
    }

    /// For each of `all` machines, by its number, whether one above the `level` could hand it a job, or is it.
    pub fn reach(
        mut self,
        jobs: &Jobs,
        all: &[u32],
        level: u32,
    ) -> impl Iterator<Item = bool> + use<> {
        self.survey::<ROOM>(jobs, all, level, usize::MAX);
        self.heights.into_iter().map(|height| height != UNSEEN)
    }

    /// Sets the heights of the `open` machines to distances. It ends once it has met so many that are `loaded` with
    /// cargo, and the rest go one level above. Returns the work done.
    fn survey<const CARGO: Cargo>(
        &mut self,
        jobs: &Jobs,
        open: &[u32],
        level: u32,
        loaded: usize,
    ) -> usize {
        self.queue.clear();
        for &v in open {
            let waits = CARGO * jobs.excess(v, level) < 0;
            self.heights[v as usize] = if waits { 0 } else { UNSEEN };
            self.queue.extend(waits.then_some(v));
        }
        let offers = |moves: &Self, machines: &[u32]| -> usize {
            machines.iter().map(|&v| moves.offers[v].len()).sum()
        };
        let (mut head, mut met, mut work, mut unseen) = (0, 0, open.len(), offers(self, open));
        for above in 1.. {
            let last = &self.queue[head..];
            let (places, own) = (head..self.queue.len(), offers(self, last));
            met += last
                .iter()
                .filter(|&&v| CARGO * jobs.excess(v, level) > 0)
                .count();
            (head, unseen) = (places.end, unseen - own);
            if met == loaded {
                for &v in open {
                    self.heights[v as usize] = self.heights[v as usize].min(above);
                }
            }
            if met == loaded || places.is_empty() || head == open.len() {
                break;
            }
            // Where few are left, those look for a way down themselves.
            work += own.min(open.len() + unseen);
            if own < open.len() + unseen {
                places.for_each(|at| self.expand::<CARGO>(jobs, at, above));
                continue;
            }
            for &v in open {
                let offers = &self.offers[v];
                let leads_down = |at: usize| {
                    let job = jobs.front(&offers[at..]);
                    let to = jobs.sides::<CARGO>(job, v, 0).map_or(0..0, |[_, to]| to);
                    (jobs.records[to].iter()).any(|&w| self.heights[w as usize] < above)
                };
                if self.heights[v as usize] == UNSEEN && (0..offers.len()).any(leads_down) {
                    self.heights[v as usize] = above;
                    self.queue.push(v);
                }
            }
        }
        work
    }

    /// Puts the machines that can send cargo to the one `at` this place of the queue, and have no height, at that `above` it.
    #[inline]
    fn expand<const CARGO: Cargo>(&mut self, jobs: &Jobs, at: usize, above: u32) {
        if let Some(&soon) = self.queue.get(at + LOOKAHEAD) {
            self.prefetch(jobs, soon);
        }
        let (v, offers) = (self.queue[at], self.offers.front(&self.queue[at..]));
        for job in (0..offers.len()).map(|at| jobs.front(&offers[at..])) {
            let from = jobs
                .sides::<CARGO>(job, v, 1)
                .map_or(0..0, |[from, _]| from);
            for &w in &jobs.records[from] {
                if self.heights[w as usize] == UNSEEN {
                    self.heights[w as usize] = above;
                    self.queue.push(w);
                }
            }
        }
    }

    /// Pushes the cargo of `v` downhill, and if some is left lifts `v` and queues it again. Returns the work done.
    #[inline]
    fn discharge<const CARGO: Cargo>(
        &mut self,
        jobs: &mut Jobs,
        v: u32,
        level: u32,
        active: &mut VecDeque<u32>,
    ) -> usize {
        let offers = &self.offers[v];
        let mut last = (offers.len() > HUB).then(|| self.cursors.entry(v).or_default());
        let cursor = last.as_deref().copied().unwrap_or(0);
        let (height, mut lowest) = (self.heights[v as usize], NONE);
        for (work, at) in (1..).zip((cursor..offers.len()).chain(0..cursor)) {
            let Some([from, to]) = jobs.sides::<CARGO>(jobs.front(&offers[at..]), v, 0) else {
                continue;
            };
            let ways = to.map(|place| (self.heights[jobs.records[place] as usize], place));
            let (there, place) = ways.min().unwrap_or((NONE, 0));
            if there >= height {
                lowest = lowest.min(there);
                continue;
            }
            let w = std::mem::replace(&mut jobs.records[place], v);
            if let Some(own) = jobs.records[from].iter_mut().find(|own| **own == v) {
                *own = w;
            }
            for (machine, change) in [(v, -CARGO), (w, CARGO)] {
                let load = &mut jobs.loads[machine as usize];
                *load = load.wrapping_add_signed(change as i32);
            }
            active.extend((CARGO * jobs.excess(w, level) == 1).then_some(w));
            if jobs.excess(v, level) == 0 {
                last.iter_mut().for_each(|last| **last = at);
                return work;
            }
        }
        if (lowest as usize) < self.heights.len() {
            self.heights[v as usize] = lowest + 1;
            active.push_back(v);
        }
        offers.len() + 1
    }

    #[inline]
    fn prefetch(&self, jobs: &Jobs, machine: u32) {
        for &job in self.offers[machine].iter().take(FETCHED) {
            prefetch(&jobs.records, job as usize + 1);
        }
    }
}
