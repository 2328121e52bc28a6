//! k forests that take one more edge whenever any rearrangement would: matroid augmenting paths
//! by the cyclic scanning of Gabow and Westermann.
//!
//! An edge that closes a cycle in a forest can replace any edge of that cycle, which then needs a
//! place of its own. The search labels such edges breadth first, and scans an edge of forest i only
//! against forest i + 1 (mod k). It ends at an edge that joins two trees of some forest. If there
//! is none, the labelled edges are k spanning trees of one vertex set, a *clump*, which with the
//! new edge has too many edges for k forests.
//!
//! Invariant: the labelled edges of each forest form one subtree around the search's first vertex.
//! A scan climbs from that subtree's top and from the edge's far end in turn, so it costs only what
//! it labels, and a search costs O(m) at worst. Exchanges keep each forest's components, so the
//! union-finds only ever merge. Memory: 16 bytes per vertex and forest, 4 per edge, 16 per label.

use super::table::Table;
use crate::model::{Graph, Orientation, Witness};
use crate::structures::NONE;

/// A labelled edge is tested against every open forest while that has cost fewer finds than this
/// per forest and per label. Later only the cyclic scan tests it, which keeps a search linear.
const EAGER_TESTS_PER_FOREST: usize = 256;
const EAGER_TESTS_PER_LABEL: usize = 4;
/// How many labels ahead a node is fetched into the cache.
const LOOKAHEAD: usize = 8;

/// An edge that the search has reached.
#[derive(Clone, Copy)]
struct Label {
    edge: u32,
    /// The end that is in the next forest's labelled subtree by the time this edge is scanned.
    near: u32,
    far: u32,
    /// The place in the queue of the edge that would replace this one.
    replacement: u32,
}

/// Edge-disjoint forests over some of a graph's edges.
pub(crate) struct Augmenter<'a> {
    graph: &'a Graph,
    table: Table,
    forest_of: Vec<u32>,
    /// The forests that were not yet spanning trees when last looked at.
    open: Vec<u32>,
    queue: Vec<Label>,
    /// The highest vertex of each forest's labelled subtree, or `NONE` while it is empty.
    tops: Vec<u32>,
    trails: [Vec<u32>; 2],
    /// Every search and every scan marks vertices with a new tick.
    clock: u32,
}

impl<'a> Augmenter<'a> {
    /// `k` empty forests.
    pub fn new(graph: &'a Graph, k: u32) -> Self {
        let table = Table::new(graph.vertex_count(), k);
        Self::around(graph, table, vec![NONE; graph.edge_count()])
    }

    /// `k` forests in which no vertex owns two edges; an edge in none has `NONE` in `forest_of`.
    pub fn planted(
        graph: &'a Graph,
        k: u32,
        orientation: &Orientation,
        forest_of: Vec<u32>,
    ) -> Self {
        let mut table = Table::new(graph.vertex_count(), k);
        for ((edge, [parent, owner]), &forest) in (0..).zip(orientation.arcs(graph)).zip(&forest_of)
        {
            let soon = edge as usize + 4 * LOOKAHEAD;
            if let Some(&forest) = forest_of.get(soon) {
                table.prefetch(
                    forest,
                    graph.edges()[soon][usize::from(!orientation.reversed[soon])],
                );
            }
            if forest != NONE {
                table.hang(forest, edge, owner, parent);
            }
        }
        Self::around(graph, table, forest_of)
    }

    fn around(graph: &'a Graph, table: Table, forest_of: Vec<u32>) -> Self {
        Self {
            graph,
            open: (0..table.k()).collect(),
            table,
            forest_of,
            queue: Vec::new(),
            tops: Vec::new(),
            trails: Default::default(),
            clock: 0,
        }
    }

    /// The number of forests.
    pub fn k(&self) -> u32 {
        self.table.k()
    }

    /// Adds empty forests until there are `k`, in O(nk) time.
    pub fn grow(&mut self, k: u32) {
        self.open.extend(self.k()..k);
        self.table.grow(k);
    }

    /// The forest of each edge, or `NONE` for an edge that is in none.
    pub fn into_colors(self) -> Vec<u32> {
        self.forest_of
    }

    /// Whether `edge` is in one of the forests.
    pub fn holds(&self, edge: u32) -> bool {
        self.forest_of[edge as usize] != NONE
    }

    /// Puts `edge` into `forest` if it joins two of its trees.
    pub fn place(&mut self, edge: u32, forest: u32) -> bool {
        let [u, v] = self.graph.edges()[edge as usize];
        let joins = !self.table.connected(forest, u, v);
        if joins {
            self.link(edge, forest, u, v);
        }
        joins
    }

    /// Puts `edge`, which joins the trees of `u` and `v`, into `forest`.
    #[inline]
    fn link(&mut self, edge: u32, forest: u32, u: u32, v: u32) {
        self.table.link(forest, edge, u, v);
        self.forest_of[edge as usize] = forest;
    }

    /// Adds `edge`, moving others as needed. False, with nothing moved, if no arrangement has room.
    pub fn insert(&mut self, edge: u32) -> bool {
        self.open.retain(|&forest| !self.table.spans(forest));
        let mut tests = EAGER_TESTS_PER_FOREST * self.k() as usize + self.open.len();
        let open = std::mem::take(&mut self.open);
        let inserted = self.try_insert(edge, edge % self.k().max(1), None, |table, u, v| {
            tests += EAGER_TESTS_PER_LABEL;
            tests = tests.checked_sub(open.len())?;
            open.iter()
                .copied()
                .find(|&forest| !table.connected(forest, u, v))
        });
        self.open = open;
        inserted
    }

    /// Like [`insert`](Self::insert), but uses up no free place other than the one given: the tree
    /// of `v` in `forest` must join another. Gives up after `budget` scans, and proves nothing then.
    ///
    /// The first scan is `shift` forests on from `forest`. A search ends at once if `edge` closes no
    /// cycle there, so it pays to try again with another.
    pub(super) fn insert_at(
        &mut self,
        edge: u32,
        forest: u32,
        v: u32,
        shift: u32,
        budget: usize,
    ) -> bool {
        let tree = self.table.find(forest, v);
        let start = (forest + shift) % self.k();
        self.try_insert(edge, start, Some(budget), |table, a, b| {
            ((table.find(forest, a) == tree) != (table.find(forest, b) == tree)).then_some(forest)
        })
    }

    /// Searches from `edge`, first in the forest `start`, and augments on success. `home` is asked
    /// about the ends of each new label, and names a forest in which they join two trees. With a
    /// `budget` only that counts.
    fn try_insert(
        &mut self,
        edge: u32,
        start: u32,
        budget: Option<usize>,
        home: impl FnMut(&mut Table, u32, u32) -> Option<u32>,
    ) -> bool {
        let [near, far] = self.graph.edges()[edge as usize];
        self.queue.clear();
        self.queue.push(Label {
            edge,
            near,
            far,
            replacement: NONE,
        });
        let found = self.search(start, budget, home);
        if let Some((last, forest)) = found {
            self.augment(last, forest);
        }
        found.is_some()
    }

    /// After an [`insert`](Self::insert) has failed: the vertices of the clump, some repeated.
    pub fn clump_vertices(&self) -> impl Iterator<Item = u32> + '_ {
        self.queue
            .iter()
            .map(|label| label.far)
            .chain([self.queue[0].near])
    }

    /// After an [`insert`](Self::insert) has failed: a witness that k forests are too few.
    pub fn clump(&self) -> Witness {
        let mut inside = vec![false; self.graph.vertex_count()];
        for v in self.clump_vertices() {
            inside[v as usize] = true;
        }
        Witness::from_mask(self.graph, &inside)
    }

    /// Finds a label, by its place in the queue, and a forest in which it joins two trees.
    fn search(
        &mut self,
        start: u32,
        budget: Option<usize>,
        mut home: impl FnMut(&mut Table, u32, u32) -> Option<u32>,
    ) -> Option<(usize, u32)> {
        let (k, Label { near, far, .. }) = (self.k(), self.queue[0]);
        if let Some(forest) = home(&mut self.table, near, far) {
            return Some((0, forest));
        }
        if k == 0 {
            return None;
        }
        // A search scans each edge once at most, so half the clock's range is enough for it.
        if self.clock > u32::MAX / 2 {
            self.table.clear_marks();
            self.clock = 0;
        }
        self.clock += 1;
        let labelled = self.clock;
        self.tops.clear();
        self.tops.resize(k as usize, NONE);

        let (mut forest, mut generation_end) = (start, 1);
        for head in 0..budget.unwrap_or(usize::MAX) {
            let Label { near, far, .. } = *self.queue.get(head)?;
            if head == generation_end {
                (forest, generation_end) = ((forest + 1) % k, self.queue.len());
            }
            if let Some(soon) = self.queue.get(head + LOOKAHEAD) {
                self.table.prefetch(forest, soon.far);
            }
            // Passing over a free place cuts the labels behind it off from the subtree.
            let first = self.tops[forest as usize] == NONE;
            let cut_off =
                budget.is_some() && !first && self.table.node(forest, near).mark != labelled;
            if cut_off || self.table.node(forest, far).mark == labelled {
                continue;
            }
            if !self.table.connected(forest, near, far) {
                match budget {
                    None => return Some((head, forest)),
                    Some(_) => continue,
                }
            }
            if first {
                self.tops[forest as usize] = near;
                self.table.node_mut(forest, near).mark = labelled;
            }
            let first_new = self.queue.len();
            self.label_path(forest, head, labelled);
            for (new, label) in self.queue.iter().enumerate().skip(first_new) {
                if let Some(forest) = home(&mut self.table, label.near, label.far) {
                    return Some((new, forest));
                }
            }
        }
        None
    }

    /// Labels the path in `forest` from its labelled subtree out to the far end of `queue[place]`.
    fn label_path(&mut self, forest: u32, place: usize, labelled: u32) {
        self.clock += 1;
        let (table, on_trail) = (&mut self.table, self.clock);
        let top = &mut self.tops[forest as usize];
        let mut tips = [self.queue[place].far, *top];
        table.node_mut(forest, tips[0]).mark = on_trail;
        for (trail, tip) in self.trails.iter_mut().zip(tips) {
            trail.clear();
            trail.push(tip);
        }
        let (meeting, mark) = 'climb: loop {
            for (trail, tip) in self.trails.iter_mut().zip(&mut tips) {
                let parent = table.node(forest, *tip).parent;
                if parent != NONE {
                    let mark = &mut table.node_mut(forest, parent).mark;
                    if *mark == labelled || *mark == on_trail {
                        break 'climb (parent, *mark);
                    }
                    (*mark, *tip) = (on_trail, parent);
                    trail.push(parent);
                }
            }
        };

        let [from_far, from_top] = &self.trails;
        let below_meeting = |trail: &[u32]| {
            trail
                .iter()
                .position(|&v| v == meeting)
                .unwrap_or(trail.len())
        };
        let mut label = |child: u32, upward: bool| {
            let node = *table.node(forest, child);
            let (near, far) = if upward {
                (child, node.parent)
            } else {
                (node.parent, child)
            };
            table.node_mut(forest, far).mark = labelled;
            self.queue.push(Label {
                edge: node.edge,
                near,
                far,
                replacement: place as u32,
            });
        };
        if mark == on_trail {
            from_top[..below_meeting(from_top)]
                .iter()
                .for_each(|&child| label(child, true));
            *top = meeting;
        }
        from_far[..below_meeting(from_far)]
            .iter()
            .rev()
            .for_each(|&child| label(child, false));
    }

    /// Moves the label at `last` into `forest`, and each edge before it into the place left behind.
    /// Going backwards, no exchange touches the cycle that a later exchange relies on.
    fn augment(&mut self, last: usize, forest: u32) {
        let mut leaving = self.queue[last];
        let mut vacated = self.forest_of[leaving.edge as usize];
        self.link(leaving.edge, forest, leaving.near, leaving.far);
        while leaving.replacement != NONE {
            let entering = self.queue[leaving.replacement as usize];
            self.table.exchange(
                vacated,
                leaving.edge,
                entering.edge,
                [entering.near, entering.far],
            );
            vacated = std::mem::replace(&mut self.forest_of[entering.edge as usize], vacated);
            leaving = entering;
        }
    }
}
