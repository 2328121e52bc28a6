//! The search for a set with more edges per vertex less one than the level.
//!
//! No such set holds a vertex r exactly when all units fit with r holding none. So from one feasible flow each
//! vertex in turn, the *root*, hands all it holds to its neighbours, and these look for room. Then it is deleted with
//! its edges. That leaves room beside the next root, so that most searches end after a few edges. A vertex left
//! with no more edges than the level is in no smallest better set, and is deleted without a search. A search that
//! finds no room has found a better set, and what was deleted stays so at the higher level.
//!
//! On a nearly full graph the room is scarce at first, and lies far away:
//!
//! - A few vertices of the greatest degree are the first roots, since they leave the most room.
//! - The [searches](relief) share [signposts](signposts). Where they still cost too much, waves over the
//!   whole graph fetch the room.
//! - After a deep search, the vertex in its middle is the next root, unless others wait. That halves the later ways.
//! - After a better set, the next root is drawn from it, with a fixed seed. In their order the roots of a thin graph
//!   would each find a set that is only a little better.

mod relief;
mod signposts;

use std::cmp::Reverse;
use std::mem::take;

use fastrand::Rng;

use crate::engines::flow::{Flow, Level, Share};
use crate::model::graph::marked;
use crate::model::{Control, Fraction, Graph};
use relief::Relief;

/// Waves over the whole graph cost about this many visits to each edge. They take over once the searches for one root have cost as much.
const DRAIN: usize = 4;
/// How many roots are chosen by their degree.
const HUBS: usize = 8;
/// A search is first called slow after this many visits to each edge.
const PATIENCE: usize = 32;

/// How a search ended.
pub(crate) enum Finding {
    Nothing,
    Better(Vec<u32>),
    /// The work has doubled since the search last said so.
    Slow,
    Stopped,
}

/// A feasible flow from which vertices are deleted one by one. An edge goes to the end that is deleted first, so no
/// search comes to a deleted vertex.
pub(crate) struct Elimination<'a, T> {
    graph: &'a Graph,
    flow: Flow<'a, T>,
    level: Level,
    control: &'a Control,
    /// The weight of the edges to vertices that are left.
    degree: Vec<u32>,
    is_deleted: Vec<bool>,
    relief: Relief<'a>,
    /// The edges that were visited, and how many make the search slow.
    work: usize,
    patience: usize,
    /// How many edges the searches for one root may visit.
    budget: usize,
    /// The roots to take before the others, the last one first.
    first: Vec<u32>,
    rng: Rng,
}

impl<'a, T: Share> Elimination<'a, T> {
    pub fn new(graph: &'a Graph, flow: Flow<'a, T>, level: Level, control: &'a Control) -> Self {
        let n = graph.vertex_count();
        let mut degree = vec![0; n];
        for (ends, share) in graph.edges().iter().zip(&flow.shares) {
            ends.iter()
                .for_each(|&v| degree[v as usize] += share.weight() as u32);
        }
        let mut first = Vec::from_iter(0..n as u32);
        if n > HUBS {
            first.select_nth_unstable_by_key(HUBS, |&v| (Reverse(degree[v as usize]), v));
            first = first[..HUBS].to_vec();
        }
        first.sort_by_key(|&v| (degree[v as usize], v));
        Self {
            degree,
            is_deleted: vec![false; n],
            relief: Relief::new(&flow, control),
            work: 0,
            patience: PATIENCE * graph.edge_count(),
            budget: DRAIN * graph.edge_count(),
            first,
            rng: Rng::with_seed(1),
            graph,
            flow,
            level,
            control,
        }
    }

    /// The vertices that are left once those with too few edges are deleted. They hold a set that beats `best` if there is one.
    pub fn left(&mut self, best: Fraction) -> Vec<u32> {
        let (all, floor) = (0..self.degree.len() as u32, best.floor() as u32);
        for v in all.clone() {
            if !self.is_deleted[v as usize] && self.degree[v as usize] <= floor {
                self.delete(v, floor);
            }
        }
        all.filter(|&v| !self.is_deleted[v as usize]).collect()
    }

    /// Looks for a set that beats `best`, which is no less than at the last call.
    pub fn search_above(&mut self, best: Fraction) -> Finding {
        if best > self.level.load {
            self.level = self.level.at(best);
            self.flow.set_level(self.graph, self.level);
            for v in marked(&self.is_deleted) {
                self.flow.excess[v as usize] = 0;
            }
            if !self.flow.drain(self.graph, self.control) {
                return Finding::Stopped;
            }
            debug_assert!(self.flow.is_feasible());
        }
        let (floor, mut pacer) = (best.floor() as u32, self.control.pacer());
        let mut all = 0..self.degree.len() as u32;
        while let Some(root) = self.first.pop().or_else(|| all.next()) {
            if self.is_deleted[root as usize] {
                continue;
            }
            if self.degree[root as usize] > floor
                && !self.empty(root)
                && let Some(finding) = self.finish_by_waves()
            {
                return finding;
            }
            self.delete(root, floor);
            let midway = self.relief.midway.take();
            if self.first.is_empty() {
                self.first.extend(midway);
            }
            let edges = self.flow.adjacency.degree(root) as usize;
            if pacer.should_stop_after(edges) {
                return Finding::Stopped;
            }
            self.work += edges + take(&mut self.relief.work);
            if self.work > self.patience {
                self.patience = 2 * self.work;
                return Finding::Slow;
            }
        }
        Finding::Nothing
    }

    /// Takes the capacity of `root` away, and moves what it holds by local searches. False if they do not suffice.
    fn empty(&mut self, root: u32) -> bool {
        self.flow.excess[root as usize] += self.level.capacity();
        for &step in &self.flow.adjacency[root] {
            self.flow.push(root, step, self.flow.held(root, step));
        }
        let limit = self.relief.work + self.budget;
        self.relief
            .around(root, &mut self.flow, &self.is_deleted, limit)
    }

    /// Places what [`empty`](Self::empty) has left of the load of a root. Returns what ends the search, if anything does.
    fn finish_by_waves(&mut self) -> Option<Finding> {
        self.work += DRAIN * self.graph.edge_count();
        if !self.flow.drain(self.graph, self.control) {
            return Some(Finding::Stopped);
        }
        if self.flow.is_feasible() {
            return None;
        }
        let mut stuck = marked(&self.flow.saturated());
        stuck.retain(|&v| !self.is_deleted[v as usize]);
        self.first.extend(self.rng.choice(&stuck));
        Some(Finding::Better(stuck))
    }

    /// Deletes `v` with its edges, unless it is gone, and every vertex whose degree that brings down to the `floor`.
    fn delete(&mut self, v: u32, floor: u32) {
        let mut doomed = vec![v];
        while let Some(v) = doomed.pop() {
            if std::mem::replace(&mut self.is_deleted[v as usize], true) {
                continue;
            }
            for &step in &self.flow.adjacency[v] {
                let w = step.neighbor as usize;
                if !self.is_deleted[w] {
                    let weight = self.flow.shares[step.edge as usize].weight();
                    self.flow
                        .push(v, step, self.flow.held(v, step) - weight * self.flow.whole);
                    let was_above = self.degree[w] > floor;
                    self.degree[w] -= weight as u32;
                    doomed.extend((was_above && self.degree[w] <= floor).then_some(step.neighbor));
                }
            }
            self.flow.excess[v as usize] = 0;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engines::flow::exactly;
    use crate::engines::peel::{Core, peel};
    use crate::model::Per;
    use crate::questions::density::fractional_arboricity;
    use crate::questions::forests::arboricity;
    use crate::tests::shapes::compose;

    /// The value without searches or bundles, and how often the level rose on the way.
    fn by_waves_alone(graph: &Graph) -> (Fraction, usize) {
        let (control, per) = (Control::new(), Per::VertexLessOne);
        let (peeling, remainder) = peel(graph);
        let (mut best, mut rises) = (peeling.densest_suffix(per), 0);
        let core = Core::new(&peeling, remainder, best.density(per).floor() as u32);
        if core.graph.edge_count() == 0 {
            return (best.density(per), 0);
        }
        let (flow, level, _) = exactly(&core, &mut best, per, &|_| (), &control);
        let mut elimination = Elimination::new(&core.graph, flow, level, &control);
        elimination.budget = 0;
        loop {
            match elimination.search_above(best.density(per)) {
                Finding::Nothing => return (best.density(per), rises),
                Finding::Better(set) => (best, rises) = (core.witness_of(&set), rises + 1),
                _ => {}
            }
        }
    }

    /// No set beats p/q exactly when q copies of the graph fit into p forests.
    #[test]
    fn waves_alone_miss_no_better_set() {
        let mut all_rises = 0;
        for seed in 0..400 {
            let (graph, recipe) = compose(seed, 300);
            let (value, rises) = by_waves_alone(&graph);
            let thick = graph.edges().repeat(value.denominator() as usize);
            let thick = Graph::multi(graph.vertex_count(), thick).unwrap();
            assert_eq!(u64::from(arboricity(&thick)), value.numerator(), "{recipe}");
            all_rises += rises;
        }
        assert!(all_rises > 20, "{all_rises}");
    }

    #[test]
    fn what_is_left_is_the_core_above_the_best() {
        let (control, per) = (Control::new(), Per::VertexLessOne);
        for seed in 0..50 {
            let (graph, recipe) = compose(seed, 300);
            let (peeling, remainder) = peel(&graph);
            let (mut best, core) = (
                peeling.densest_suffix(per),
                Core::new(&peeling, remainder, 0),
            );
            let (flow, level, _) = exactly(&core, &mut best, per, &|_| (), &control);
            let mut elimination = Elimination::new(&core.graph, flow, level, &control);
            let best = best.density(per);
            let expected = Core::alone(graph.clone(), best.floor() as u32).vertices;
            assert_eq!(elimination.left(best).len(), expected.len(), "{recipe}");
        }
    }

    /// Smaller graphs would have only short searches.
    #[test]
    fn searches_find_what_waves_find() {
        for seed in 0..150 {
            let (graph, recipe) = compose(seed, 3000);
            let found = fractional_arboricity(&graph, &Control::new()).unwrap();
            assert_eq!(found.value(), by_waves_alone(&graph).0, "{recipe}");
        }
    }
}
