//! Ways to room, which many searches share.
//!
//! Where every vertex is near every other and j of them have room, a search reads about n / j lists before it meets
//! one, and each doubling of j costs several passes over the graph. A *survey* goes back from the room instead, to
//! about √(nj) vertices, and leaves at each the edge by which it came. A search then reads about √(n / j) lists
//! before it meets such a *signpost*. A survey is made only when the searches have cost more than the last one.

use crate::engines::flow::{Flow, Share};
use crate::model::graph::Incidence;
use crate::structures::NONE;

/// The factor on √(nj). A root needs several ways, and a way soon wears out.
const REACH: usize = 6;
/// The searches may cost this many times the last survey before the next.
const CREDIT: usize = 2;
/// A search of so few steps needs no help, and is not counted.
const SHORT: usize = 64;
/// A pass over the excess of this many vertices counts as one visit to an edge.
const VERTICES_PER_STEP: usize = 16;

const NOWHERE: Incidence = Incidence {
    neighbor: NONE,
    edge: NONE,
};

/// The ways of the last survey. The flow has changed since, so each is checked as it is followed.
pub(super) struct Signposts {
    /// The next step from each vertex that has a signpost.
    next: Vec<Incidence>,
    /// One bit for each vertex: whether it has one.
    standing: Vec<u64>,
    /// The last way that was followed.
    way: Vec<Incidence>,
    /// What the searches may yet cost before the next survey.
    credit: usize,
}

impl Signposts {
    pub fn new(n: usize) -> Self {
        Self {
            next: vec![NOWHERE; n],
            standing: vec![0; n.div_ceil(64)],
            way: Vec::new(),
            credit: n / VERTICES_PER_STEP,
        }
    }

    /// Notes that a search has cost so many `steps`. If a survey is then due, it is made over the edges that can carry
    /// more than `narrow`. Returns the work done.
    pub fn charge<T: Share>(
        &mut self,
        steps: usize,
        flow: &Flow<T>,
        narrow: i64,
        is_deleted: &[bool],
    ) -> usize {
        self.credit = self.credit.saturating_sub(steps.saturating_sub(SHORT));
        if self.credit > 0 {
            return 0;
        }
        let work = self.survey(flow, narrow, is_deleted);
        self.credit = CREDIT * work;
        work
    }

    /// The steps from `start` to more room than `narrow`, if it has a signpost and the way is still that wide. The
    /// signposts along a spent way are taken down.
    #[inline]
    pub fn follow<T: Share>(
        &mut self,
        start: u32,
        flow: &Flow<T>,
        narrow: i64,
        work: &mut usize,
    ) -> Option<&[Incidence]> {
        if !self.stands_at(start) {
            return None;
        }
        self.way.clear();
        let mut v = start;
        while -flow.excess[v as usize] <= narrow {
            *work += 1;
            let step = self.next[v as usize];
            if step.edge == NONE || !self.stands_at(step.neighbor) || flow.held(v, step) <= narrow {
                self.toggle(start);
                (0..self.way.len()).for_each(|at| self.toggle(self.way[at].neighbor));
                return None;
            }
            self.way.push(step);
            v = step.neighbor;
        }
        Some(&self.way)
    }

    fn survey<T: Share>(&mut self, flow: &Flow<T>, narrow: i64, is_deleted: &[bool]) -> usize {
        let n = self.next.len();
        let mut reached =
            Vec::from_iter((0..n as u32).filter(|&v| -flow.excess[v as usize] > narrow));
        self.standing.fill(0);
        reached.iter().for_each(|&v| self.put_up(v, NOWHERE));
        let most = REACH * n.isqrt() * reached.len().isqrt();
        let (mut head, mut work) = (0, n / VERTICES_PER_STEP + 1);
        while head < reached.len() && reached.len() < most {
            let (v, steps) = (reached[head], flow.adjacency.front(&reached[head..]));
            for &step in steps {
                let (w, back) = (step.neighbor, step.back_to(v));
                if !self.stands_at(w) && flow.held(w, back) > narrow && !is_deleted[w as usize] {
                    self.put_up(w, back);
                    reached.push(w);
                }
            }
            (head, work) = (head + 1, work + steps.len());
        }
        work
    }

    fn put_up(&mut self, v: u32, next: Incidence) {
        self.next[v as usize] = next;
        self.toggle(v);
    }

    #[inline]
    fn stands_at(&self, v: u32) -> bool {
        self.standing[v as usize / 64] >> (v % 64) & 1 == 1
    }

    #[inline]
    fn toggle(&mut self, v: u32) {
        self.standing[v as usize / 64] ^= 1 << (v % 64);
    }
}
