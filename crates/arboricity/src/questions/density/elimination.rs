//! The search for a set with more edges per vertex less one than the level.
//!
//! No such set holds a vertex r exactly when all units fit with r holding none. So from one feasible flow each
//! vertex in turn, the *root*, hands all it holds to its neighbours, and these look for room. Then it is deleted with
//! its edges. That leaves room beside the next root, so that most searches end after a few edges. A vertex left
//! with no more edges than the level is in no smallest better set, and is deleted without a search. A search that
//! finds no room has found a better set, and what was deleted stays so at the higher level.
//!
//! Two draws, both seeded, keep nearly full graphs from costing a pass for each root:
//!
//! - Where room lies far away, waves over the whole graph fetch it. They then serve some *companions* of the root too,
//!   drawn from all over the graph. Each that ends up holding nothing is deleted, and leaves room there.
//! - After a better set, the next root is drawn from it. In their order the roots of a thin graph would each find a
//!   set that is only a little better.

use fastrand::Rng;

use crate::engines::Branch;
use crate::engines::flow::{Flow, Level};
use crate::model::graph::{Incidence, marked};
use crate::model::{Control, Fraction, Graph};

/// Once the searches for one root have cost this many visits to each edge, waves over the whole graph take over.
const LOCAL: usize = 1;
/// They count as about this many.
const DRAIN: usize = 4;
/// The first search from a vertex passes over the edges that carry less than this part of its excess.
const NARROW: i64 = 4;
/// That search looks at this many edges at most.
const NEARBY: usize = 1 << 12;

/// A search is first called slow after this many visits to each edge.
const PATIENCE: usize = 32;

/// How a search ended.
pub(super) enum Finding {
    Nothing,
    Better(Vec<u32>),
    /// The work has doubled since the search last said so.
    Slow,
    Stopped,
}

/// A feasible flow from which vertices are deleted one by one. An edge goes to the end that is deleted first, so no
/// search comes to a deleted vertex.
pub(super) struct Elimination<'a> {
    graph: &'a Graph,
    flow: Flow<'a, u32>,
    level: Level,
    control: &'a Control,
    /// The edges to vertices that are left.
    degree: Vec<u32>,
    is_deleted: Vec<bool>,
    /// The current search, and the most that each of its vertices can be sent.
    tree: Vec<(Branch, i64)>,
    in_tree: Vec<bool>,
    /// The edges that were visited, and how many make the search slow.
    work: usize,
    patience: usize,
    /// How many edges the searches for one root may visit.
    budget: usize,
    /// How many companions the next waves serve: about twice as many as the last ones emptied.
    company: usize,
    /// A root to take before the others.
    first: Option<u32>,
    rng: Rng,
}

impl<'a> Elimination<'a> {
    pub fn new(graph: &'a Graph, flow: Flow<'a, u32>, level: Level, control: &'a Control) -> Self {
        let n = graph.vertex_count();
        Self {
            degree: (0..n as u32).map(|v| flow.adjacency.degree(v)).collect(),
            is_deleted: vec![false; n],
            tree: Vec::new(),
            in_tree: vec![false; n],
            work: 0,
            patience: PATIENCE * graph.edge_count(),
            budget: LOCAL * graph.edge_count() + NEARBY,
            company: 0,
            first: None,
            rng: Rng::with_seed(1),
            graph,
            flow,
            level,
            control,
        }
    }

    /// The vertices that are left. They hold a better set if there is one.
    pub fn left(&self) -> Vec<u32> {
        (0..self.degree.len() as u32)
            .filter(|&v| !self.is_deleted[v as usize])
            .collect()
    }

    /// Looks for a set that beats `best`, which is no less than at the last call.
    pub fn search_above(&mut self, best: Fraction) -> Finding {
        if best > self.level.load {
            self.level = self.level.at(best);
            self.flow.set_level(self.graph, self.level);
            for v in marked(&self.is_deleted) {
                self.flow.excess[v as usize] = 0;
            }
            if !self.flow.drain(self.graph, None, self.control) {
                return Finding::Stopped;
            }
            debug_assert!(self.is_feasible());
        }
        let (floor, mut pacer) = (best.floor() as u32, self.control.pacer());
        let all = 0..self.degree.len() as u32;
        for root in self.first.take().into_iter().chain(all) {
            if self.is_deleted[root as usize] {
                continue;
            }
            let mut work = self.flow.adjacency.degree(root) as usize;
            if self.degree[root as usize] > floor
                && !self.empty(root, &mut work)
                && let Some(finding) = self.finish_by_waves(root, floor)
            {
                return finding;
            }
            self.delete(root, floor);
            if pacer.should_stop_after(work) {
                return Finding::Stopped;
            }
            self.work += work;
            if self.work > self.patience {
                self.patience = 2 * self.work;
                return Finding::Slow;
            }
        }
        Finding::Nothing
    }

    /// Takes the capacity of `root` away, and moves what it holds by local searches. False if they do not suffice.
    fn empty(&mut self, root: u32, work: &mut usize) -> bool {
        let steps = &self.flow.adjacency[root];
        self.flow.excess[root as usize] += self.level.capacity();
        for &step in steps {
            self.flow.push(root, step, self.flow.held(root, step));
        }
        let budget = self.budget;
        self.in_tree[root as usize] = true;
        let is_placed = steps.iter().all(|&Incidence { neighbor: v, .. }| {
            while self.flow.excess[v as usize] > 0 {
                let narrow = self.flow.excess[v as usize].min(self.flow.whole) / NARROW;
                if !self.relieve(v, narrow, *work + NEARBY, work)
                    && !self.relieve(v, 0, budget, work)
                    || *work > budget
                {
                    return false;
                }
            }
            true
        });
        self.in_tree[root as usize] = false;
        is_placed
    }

    /// Places what [`empty`](Self::empty) has left of the load of `root`, and deletes the companions that this empties.
    /// Returns what ends the search, if anything does.
    fn finish_by_waves(&mut self, root: u32, floor: u32) -> Option<Finding> {
        let capacity = self.level.capacity();
        let others = self.left().into_iter().filter(|&v| v != root);
        let mut companions = self.rng.choose_multiple(others, self.company);
        for &v in &companions {
            self.flow.excess[v as usize] += capacity;
        }
        // Together they may ask too much. Then half of them get their capacity back, and then the others.
        for restored in companions.chunks(companions.len().div_ceil(2).max(1)) {
            if !self.drain() {
                return Some(Finding::Stopped);
            }
            for &v in restored {
                self.flow.excess[v as usize] -= capacity;
            }
        }
        if !self.drain() {
            return Some(Finding::Stopped);
        }
        if !self.is_feasible() {
            let mut stuck = marked(&self.flow.saturated());
            stuck.retain(|&v| !self.is_deleted[v as usize]);
            self.first = self.rng.choice(&stuck).copied();
            self.company /= 2;
            return Some(Finding::Better(stuck));
        }
        companions.retain(|&v| self.flow.excess[v as usize] == -capacity);
        self.company = 2 * companions.len() + 1;
        for v in companions {
            self.delete(v, floor);
        }
        None
    }

    /// Sends waves if there is any excess. False if they were stopped.
    fn drain(&mut self) -> bool {
        self.is_feasible() || {
            self.work += DRAIN * self.graph.edge_count();
            self.flow.drain(self.graph, None, self.control)
        }
    }

    fn is_feasible(&self) -> bool {
        self.flow.excess.iter().all(|&excess| excess <= 0)
    }

    /// Grows a breadth-first tree from `start`, over the edges that carry more than `narrow`, until it has room for
    /// the excess there or the `work` has reached the `limit`. Sends down it all that it can carry, if anything.
    fn relieve(&mut self, start: u32, narrow: i64, limit: usize, work: &mut usize) -> bool {
        let (flow, tree) = (&mut self.flow, &mut self.tree);
        let excess = flow.excess[start as usize];
        tree.push((Branch::root(start), excess));
        self.in_tree[start as usize] = true;
        let (mut head, mut room) = (0, 0);
        while room < excess && head < tree.len() && *work < limit {
            let (v, width) = (tree[head].0.vertex(), tree[head].1);
            for &step in &flow.adjacency[v] {
                *work += 1;
                let (w, held) = (step.neighbor as usize, flow.held(v, step));
                if (held > narrow) & !self.in_tree[w] {
                    self.in_tree[w] = true;
                    tree.push((
                        Branch {
                            step,
                            parent: head as u32,
                        },
                        width.min(held),
                    ));
                    room += (-flow.excess[w]).clamp(0, width.min(held));
                    if room >= excess {
                        break;
                    }
                }
            }
            head += 1;
        }
        // From here on the second entry is what the vertex and those below it can take.
        for (branch, intake) in tree.iter_mut() {
            *intake = (-flow.excess[branch.vertex() as usize]).max(0);
            self.in_tree[branch.vertex() as usize] = false;
        }
        for at in (1..tree.len()).rev() {
            let (Branch { step, parent }, intake) = tree[at];
            if intake > 0 {
                tree[at].1 = intake.min(flow.held(tree[parent as usize].0.vertex(), step));
                tree[parent as usize].1 += tree[at].1;
            }
        }
        // And then what it has been sent and has yet to place.
        tree[0].1 = excess;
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
        room > 0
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
                    self.flow
                        .push(v, step, self.flow.held(v, step) - self.flow.whole);
                    self.degree[w] -= 1;
                    doomed.extend((self.degree[w] == floor).then_some(step.neighbor));
                }
            }
            self.flow.excess[v as usize] = 0;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::densest::exactly;
    use super::*;
    use crate::engines::peel::{Core, peel};
    use crate::model::Per;
    use crate::questions::forests::forests;
    use crate::questions::method::ForestMethod;
    use crate::tests::shapes::compose;

    /// No set beats p/q exactly when q copies of the graph fit into p forests.
    #[test]
    fn waves_alone_miss_no_better_set() {
        let (control, per) = (Control::new(), Per::VertexLessOne);
        let (mut rises, mut most_company) = (0, 0);
        for seed in 0..400 {
            let (graph, recipe) = compose(seed, 300);
            let (peeling, remainder) = peel(&graph);
            let mut best = peeling.densest_suffix(per);
            let core = Core::new(&peeling, remainder, best.density(per).floor() as u32);
            if core.graph.edge_count() == 0 {
                continue;
            }
            let (flow, level, _) = exactly(&core, &mut best, per, &|_| (), &control);
            let mut elimination = Elimination::new(&core.graph, flow, level, &control);
            elimination.budget = 0;
            loop {
                match elimination.search_above(best.density(per)) {
                    Finding::Nothing => break,
                    Finding::Better(set) => (best, rises) = (core.witness_of(&set), rises + 1),
                    _ => most_company = most_company.max(elimination.company),
                }
            }
            let value = best.density(per);
            let thick = graph.edges().repeat(value.denominator() as usize);
            let thick = Graph::multi(graph.vertex_count(), thick).unwrap();
            let cover = forests(&thick, ForestMethod::Exact, &control).unwrap();
            assert_eq!(u64::from(cover.value()), value.numerator(), "{recipe}");
        }
        assert!(rises > 20 && most_company > 8, "{rises}, {most_company}");
    }
}
