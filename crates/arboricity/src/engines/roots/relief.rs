//! Moves the excess of one vertex to room nearby, by searches that cost what they visit.
//!
//! A search grows a breadth-first tree and sends down it all that it can carry, so that one search gathers many slivers
//! of room. As in capacity scaling it takes wide edges only, and narrower ones once those lead no further. Over
//! whatever edge came first, hundreds of searches would each bring a sliver.

use std::hint::select_unpredictable;
use std::iter::once;

use super::signposts::Signposts;
use crate::engines::Branch;
use crate::engines::flow::{Flow, Share};
use crate::model::graph::Incidence;
use crate::model::{Control, Pacer};
use crate::structures::prefetch;

/// An edge is wide if it can carry more than this part of a mean edge.
const WIDE: i64 = 3;
/// A sliver of excess may take edges that are narrower by up to this factor, and so finds room nearer by.
const SLIVER: i64 = 16;
/// A search is deep if its middle vertex is this many steps from its start.
const DEEP: usize = 64;
/// A search reads this many edges of a list before it asks whether it has room enough.
const STRIDE: usize = 16;
/// How many vertices ahead their edges are fetched into the cache.
const LOOKAHEAD: usize = 2;

pub(super) struct Relief<'a> {
    /// The current search, and the most that each vertex that it has scanned or queued can be sent.
    tree: Vec<(Branch, i64)>,
    /// The vertices that the search does not enter: its own, and the root.
    is_barred: Vec<bool>,
    signposts: Signposts,
    mean_weight: i64,
    pacer: Pacer<'a>,
    /// The edges that the searches have visited.
    pub work: usize,
    /// The middle vertex of the first deep search since this was last taken.
    pub midway: Option<u32>,
}

impl<'a> Relief<'a> {
    pub fn new<T: Share>(flow: &Flow<T>, control: &'a Control) -> Self {
        let weight: i64 = flow.shares.iter().map(|share| share.weight()).sum();
        Self {
            tree: Vec::new(),
            is_barred: vec![false; flow.excess.len()],
            signposts: Signposts::new(flow.excess.len()),
            mean_weight: weight / flow.shares.len().max(1) as i64,
            pacer: control.pacer(),
            work: 0,
            midway: None,
        }
    }

    /// Places the excess of the neighbours of `root`, by ways that avoid it. False if some has no way, the
    /// [`work`](Self::work) has reached the `limit`, or it is stopped.
    pub fn around<T: Share>(
        &mut self,
        root: u32,
        flow: &mut Flow<T>,
        is_deleted: &[bool],
        limit: usize,
    ) -> bool {
        self.is_barred[root as usize] = true;
        let steps = &flow.adjacency[root];
        let is_placed = steps
            .iter()
            .all(|step| self.relieve(step.neighbor, flow, is_deleted, limit));
        self.is_barred[root as usize] = false;
        is_placed
    }

    fn relieve<T: Share>(
        &mut self,
        v: u32,
        flow: &mut Flow<T>,
        is_deleted: &[bool],
        limit: usize,
    ) -> bool {
        let wide = self.mean_weight * flow.whole / WIDE;
        let mut narrow = wide;
        while flow.excess[v as usize] > 0 {
            let (excess, before) = (flow.excess[v as usize], self.work);
            narrow = narrow.min((excess / WIDE).max(wide / SLIVER));
            let passed_over = self.grow(v, flow, narrow, limit);
            if self.tree.len() > DEEP {
                self.midway = self.midway.or_else(|| self.middle_if_deep());
            }
            self.send(flow);
            let steps = self.work - before;
            let surveyed = self.signposts.charge(steps, flow, wide, is_deleted);
            if self.pacer.should_stop_after(steps + surveyed) || self.work >= limit {
                return false;
            }
            match passed_over {
                Some(0) if flow.excess[v as usize] == excess => return false,
                Some(widest) => narrow = widest / 2,
                None => {}
            }
        }
        true
    }

    /// Grows the tree from `start`, over the edges that carry more than `narrow`, until it has room for the excess
    /// there, a signpost has led to some, or the work has reached the `limit`. If it runs out of edges first, gives
    /// what the widest of the others carries.
    fn grow<T: Share>(
        &mut self,
        start: u32,
        flow: &Flow<T>,
        narrow: i64,
        limit: usize,
    ) -> Option<i64> {
        let excess = flow.excess[start as usize];
        self.tree.push((Branch::root(start), excess));
        self.is_barred[start as usize] = true;
        let (mut parent, mut room, mut widest) = (0, 0, 0);
        while let Some(&(branch, _)) = self.tree.get(parent) {
            self.prefetch(parent, flow);
            for steps in flow.adjacency[branch.vertex()].chunks(STRIDE) {
                if self.work >= limit {
                    return None;
                }
                let first = self.tree.len();
                widest = widest.max(self.branch_out(parent, steps, flow, narrow));
                for at in first..self.tree.len() {
                    let (branch, width) = self.tree[at];
                    flow.adjacency.prefetch_start(branch.vertex());
                    room += (-flow.excess[branch.vertex() as usize]).max(0).min(width);
                    if room >= excess || self.follows_signpost(at, flow, narrow) {
                        return None;
                    }
                }
            }
            parent += 1;
        }
        Some(widest)
    }

    /// Starts loading what the search will read soon after the vertex `at` this place of the tree.
    #[inline]
    fn prefetch<T: Share>(&self, at: usize, flow: &Flow<T>) {
        let ahead = |distance: usize| {
            self.tree[(at + distance).min(self.tree.len() - 1)]
                .0
                .vertex()
        };
        flow.adjacency.prefetch(ahead(2 * LOOKAHEAD));
        flow.prefetch_along(&flow.adjacency[ahead(LOOKAHEAD)], |w| {
            prefetch(&self.is_barred, w);
            prefetch(&flow.excess, w);
        });
    }

    /// Adds those `steps` of the vertex at the place `parent` that lead out of the tree and carry more than `narrow`. Gives
    /// what the widest of the others that lead out carries. It has no branch that could be mispredicted.
    #[inline]
    fn branch_out<T: Share>(
        &mut self,
        parent: usize,
        steps: &[Incidence],
        flow: &Flow<T>,
        narrow: i64,
    ) -> i64 {
        let ((from, width), mut end, mut widest) = (self.tree[parent], self.tree.len(), 0);
        self.tree.resize(end + steps.len(), (from, 0));
        let (tree, is_barred) = (&mut self.tree[..], &mut self.is_barred[..]);
        for &step in steps {
            let is_barred = &mut is_barred[step.neighbor as usize];
            let held = select_unpredictable(*is_barred, 0, flow.held(from.vertex(), step));
            let (enters, parent) = (held > narrow, parent as u32);
            widest = widest.max(select_unpredictable(enters, 0, held));
            *is_barred |= enters;
            tree[end] = (Branch { step, parent }, width.min(held));
            end += usize::from(enters);
        }
        self.tree.truncate(end);
        self.work += steps.len();
        widest
    }

    /// Adds the way from the vertex `at` this place to room, if it has a signpost and the way keeps out of the tree.
    #[inline]
    fn follows_signpost<T: Share>(&mut self, at: usize, flow: &Flow<T>, narrow: i64) -> bool {
        let start = self.tree[at].0.vertex();
        let Some(way @ [_, ..]) = self.signposts.follow(start, flow, narrow, &mut self.work) else {
            return false;
        };
        let keeps_out = (way.iter()).all(|step| !self.is_barred[step.neighbor as usize]);
        if keeps_out {
            let parents = once(at as u32).chain(self.tree.len() as u32..);
            let branch = |(parent, &step)| (Branch { step, parent }, 0);
            self.tree.extend(parents.zip(way).map(branch));
        }
        keeps_out
    }

    fn middle_if_deep(&self) -> Option<u32> {
        let up = |at: &Branch| self.tree.get(at.parent as usize).map(|&(branch, _)| branch);
        let middle = self.tree[self.tree.len() / 2].0;
        std::iter::successors(Some(middle), up)
            .nth(DEEP)
            .map(|_| middle.vertex())
    }

    /// Sends as much of the excess at the tree's start down it as it can carry, and clears it.
    fn send<T: Share>(&mut self, flow: &mut Flow<T>) {
        let tree = &mut self.tree;
        // From here on the second entry is what the vertex and those below it can take.
        for (branch, intake) in tree.iter_mut() {
            *intake = (-flow.excess[branch.vertex() as usize]).max(0);
            self.is_barred[branch.vertex() as usize] = false;
        }
        for at in (1..tree.len()).rev() {
            let (Branch { step, parent }, intake) = tree[at];
            if intake > 0 {
                tree[at].1 = intake.min(flow.held(tree[parent as usize].0.vertex(), step));
                tree[parent as usize].1 += tree[at].1;
            }
        }
        // And then what it has been sent and has yet to place.
        tree[0].1 = flow.excess[tree[0].0.vertex() as usize];
        for at in 1..tree.len() {
            let (Branch { step, parent }, intake) = tree[at];
            let (from, left) = &mut tree[parent as usize];
            let units = intake.min(*left);
            if units > 0 {
                *left -= units;
                let own = (-flow.excess[step.neighbor as usize]).clamp(0, units);
                flow.push(from.vertex(), step, units);
                tree[at].1 = units - own;
            } else {
                tree[at].1 = 0;
            }
        }
        tree.clear();
    }
}
