//! Distinct forests with their numbers of repeats, and Edmonds' augmenting path through them.
//!
//! The search grows a set of vertices from the ends of the new edge. An edge that has brought in a vertex goes into
//! any forest where it closes no cycle. Failing that it may replace an edge of its cycle in some forest, and those
//! edges bring in further vertices. None of them lies on a cycle that was followed earlier, so the exchanges of a path
//! can be made from the last to the first. If the set stops growing, every forest spans it.
//!
//! Near a full set nearly all forests span it and have nothing to add. So the [index](super::index) counts the edges
//! that each has in the set, and the search turns to the one with the fewest.

use super::forest::{Forest, Step, Subtree};
use super::index::Index;
use crate::model::Graph;
use crate::model::graph::Adjacency;
use crate::structures::NONE;

/// Joining two trees passes over all vertices, which lie side by side. So many count as one step.
const VERTICES_PER_STEP: usize = 8;

/// How the search has brought in a vertex: by a `step` in a `forest`.
#[derive(Clone, Copy)]
struct Label {
    step: Step,
    forest: usize,
    /// The place of the label that would replace this one.
    replacement: usize,
}

pub(super) struct Pile {
    adjacency: Adjacency,
    forests: Vec<Forest>,
    index: Index,
    vertex_count: usize,
    /// The work since the caller last took it.
    pub steps: usize,
}

impl Pile {
    pub const MOST_VERTICES: usize = 1 << u16::BITS;

    /// No forests yet, for the bundles that are the edges of `pairs`.
    pub fn new(pairs: &Graph) -> Self {
        Self {
            adjacency: Adjacency::new(pairs),
            forests: Vec::new(),
            index: Index::new(pairs.vertex_count(), pairs.edge_count()),
            vertex_count: pairs.vertex_count(),
            steps: 0,
        }
    }

    /// The bundles of each distinct forest, and its repeats.
    pub fn forests(&self) -> impl Iterator<Item = (impl Iterator<Item = u32>, u32)> {
        self.forests
            .iter()
            .map(|forest| (forest.bundles(), forest.repeats))
    }

    pub fn double(&mut self) {
        self.forests
            .iter_mut()
            .for_each(|forest| forest.repeats *= 2);
    }

    /// Makes the repeats add up to `k`, which may be one less than they do just after doubling. Returns the edges that
    /// lose their place.
    pub fn resize(&mut self, k: u32) -> Vec<u32> {
        let count: u32 = self.forests().map(|(_, repeats)| repeats).sum();
        if k > count {
            self.add(Forest::empty(self.vertex_count, k - count));
        } else if k < count
            && let Some(smallest) = self
                .forests
                .iter_mut()
                .min_by_key(|forest| forest.bundles().count())
        {
            debug_assert!(k + 1 == count && smallest.repeats > 1);
            smallest.repeats -= 1;
            return smallest.bundles().collect();
        }
        Vec::new()
    }

    /// Adds an edge of a `bundle`, or gives a vertex set that has no room for it.
    pub fn insert(&mut self, bundle: u32, [near, far]: [u32; 2]) -> Result<(), Vec<u32>> {
        let step = Step { bundle, near, far };
        let mut labels = vec![Label {
            step,
            forest: 0,
            replacement: 0,
        }];
        let forest = self.room(step).or_else(|| self.search(&mut labels));
        let reached = || {
            labels
                .iter()
                .map(|label| label.step.far)
                .chain([near])
                .collect()
        };
        self.shift(&labels, forest.ok_or_else::<Vec<_>, _>(reached)?);
        Ok(())
    }

    /// A forest in which `step` closes no cycle.
    fn room(&mut self, step: Step) -> Option<usize> {
        self.steps += 1;
        self.index
            .parting(&self.forests, [step.near, step.far], &mut self.steps)
    }

    /// Adds `labels` until the last has room, and says where.
    fn search(&mut self, labels: &mut Vec<Label>) -> Option<usize> {
        let (mut is_reached, mut subtree) = (vec![false; self.vertex_count], Subtree::default());
        let (first, mut tally) = (labels[0].step.near, vec![0; self.forests.len()]);
        is_reached[first as usize] = true;
        let (mut counted, mut inner) = (0, Vec::new());
        loop {
            inner.clear();
            for label in &labels[counted..] {
                self.reach(label.step.far, &mut is_reached, &mut inner);
            }
            counted = labels.len();
            self.steps += self.index.count(&inner, &mut tally);
            let fewest = tally
                .iter()
                .copied()
                .min()
                .filter(|&fewest| usize::from(fewest) < counted)?;
            let forest = tally.iter().rposition(|&count| count == fewest)?;
            self.steps += counted + subtree.start(&self.forests[forest], first);
            for replacement in 0..counted {
                let end = labels[replacement].step.far;
                for &step in subtree.join(&self.forests[forest], end, &is_reached) {
                    labels.push(Label {
                        step,
                        forest,
                        replacement,
                    });
                    if let Some(found) = self.room(step) {
                        return Some(found);
                    }
                }
            }
        }
    }

    /// Adds `v` to a set, and its bundles into the set to the `inner` ones.
    fn reach(&mut self, v: u32, is_reached: &mut [bool], inner: &mut Vec<u32>) {
        is_reached[v as usize] = true;
        let incidences = &self.adjacency[v];
        self.steps += incidences.len();
        let within = incidences
            .iter()
            .filter(|incidence| is_reached[incidence.neighbor as usize]);
        inner.extend(within.map(|incidence| incidence.edge));
    }

    /// Moves the last of the `labels` into `forest`, and each replacement into the place that is left behind.
    fn shift(&mut self, labels: &[Label], forest: usize) {
        let (mut at, mut copies) = (labels.len() - 1, Vec::new());
        let (step, joined) = (labels[at].step, self.single(forest, &mut copies));
        self.exchange(joined, NONE, step);
        self.forests[joined].unite([step.near, step.far], |v, trees| {
            trees
                .into_iter()
                .for_each(|tree| self.index.flip_tree(joined, v, tree));
        });
        self.steps += self.vertex_count / VERTICES_PER_STEP;
        while at > 0 {
            let Label {
                step,
                forest,
                replacement,
            } = labels[at];
            let changed = self.single(forest, &mut copies);
            self.exchange(changed, step.bundle, labels[replacement].step);
            at = replacement;
        }
    }

    fn exchange(&mut self, forest: usize, leaving: u32, entering: Step) {
        self.steps += self.forests[forest].exchange(leaving, entering);
        self.index.flip_bundle(forest, entering.bundle);
        if leaving != NONE {
            self.index.flip_bundle(forest, leaving);
        }
    }

    /// The place of one repeat of `forest`, set apart to be changed. `copies` has those set apart for this path.
    fn single(&mut self, forest: usize, copies: &mut Vec<[usize; 2]>) -> usize {
        if let Some(&[_, copy]) = copies.iter().find(|&&[original, _]| original == forest) {
            return copy;
        }
        if self.forests[forest].repeats == 1 {
            return forest;
        }
        self.forests[forest].repeats -= 1;
        let mut copy = self.forests[forest].clone();
        copy.repeats = 1;
        let place = self.add(copy);
        copies.push([forest, place]);
        place
    }

    /// Takes in a further `forest`, and gives its place.
    pub fn add(&mut self, forest: Forest) -> usize {
        let place = self.forests.len();
        self.index.add(place, &forest);
        self.forests.push(forest);
        self.steps += self.vertex_count;
        place
    }
}
