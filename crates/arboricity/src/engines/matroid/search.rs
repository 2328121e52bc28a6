//! One augmenting path, by the cyclic scanning of Gabow and Westermann, inside one tree.
//!
//! An edge that closes a cycle in a forest can replace any edge of that cycle, which then needs a
//! place of its own. The search labels such edges breadth first, and scans each generation against
//! one forest, the next in a cyclic order. It has a *home*: the tree, in the forest that is being mended,
//! that holds both ends of the new edge. It ends at the first cycle that leaves the home, since an edge
//! out of the home joins it to another tree, or at an edge that closes no cycle. If there is neither,
//! the labelled edges are k spanning trees of one vertex set, a clump, which with the new edge has too
//! many edges for k forests.
//!
//! Invariant: the labelled edges of each forest form one subtree around the search's first vertex.
//! A scan climbs from that subtree's top and from the edge's far end in turn, so it costs only what
//! it labels, and a search labels at most k edges for each vertex of its home.

use fastrand::Rng;

use super::table::{Node, Table};
use super::trees::Trees;
use super::visits::Visits;
use crate::structures::{NONE, gcd};

/// How many labels ahead a node is fetched into the cache.
const LOOKAHEAD: usize = 8;

/// An edge that the search has reached.
#[derive(Clone, Copy)]
struct Label {
    edge: u32,
    /// The forest that it is in.
    forest: u32,
    /// The end that is in the next forest's labelled subtree by the time this edge is scanned.
    near: u32,
    far: u32,
    /// The place in the queue of the edge that would replace this one.
    replacement: u32,
}

/// The highest vertex of a forest's labelled subtree.
#[derive(Clone, Copy)]
struct Top {
    forest: u32,
    vertex: u32,
}

/// What an augmenting path has pushed out of the forests: `vertex`, which is at home, hung on `node`.
/// That is an edge out of the home, or at a root the edge that waited there.
pub(super) struct Displaced {
    pub vertex: u32,
    pub node: Node,
}

/// How a search ended. Only a path has moved anything.
pub(super) enum Found {
    Path(Displaced),
    /// No arrangement has room.
    Clump,
    /// The budget is spent.
    NothingYet,
}

/// Scratch space for searches: a bit per vertex and forest, and 20 bytes per label.
#[derive(Default)]
pub(super) struct Search {
    queue: Vec<Label>,
    /// In the order of scanning, as far as that has come.
    tops: Vec<Top>,
    labelled: Vec<u64>,
    /// From the far end, and from the top.
    trails: [Vec<u32>; 2],
    visits: Visits,
    /// Counts the searches, and seeds the order of each.
    seed: u64,
}

impl Search {
    /// Makes room for `table`, and the searches that follow independent of those before.
    pub fn prepare(&mut self, table: &Table) {
        self.seed = 0;
        self.labelled.resize(table.len().div_ceil(64), 0);
        self.visits.make_room(table.vertex_count());
    }

    /// Puts `edge`, whose ends are in one of the `trees`, into the forests and moves others as needed.
    /// Gives up once it has `budget` labels.
    pub fn augment(
        &mut self,
        table: &mut Table,
        trees: &mut Trees,
        edge: u32,
        [near, far]: [u32; 2],
        budget: usize,
    ) -> Found {
        self.queue.clear();
        self.tops.clear();
        self.queue.push(Label {
            edge,
            forest: NONE,
            near,
            far,
            replacement: NONE,
        });
        let found = self.scan(table, trees, budget);
        table.steps += self.queue.len();
        for label in &self.queue[1..] {
            self.labelled[table.slot(label.forest, label.far) / 64] = 0;
        }
        for top in &self.tops {
            self.labelled[table.slot(top.forest, near) / 64] = 0;
        }
        found
    }

    /// How many edges the last search has labelled.
    pub fn labels(&self) -> usize {
        self.queue.len()
    }

    /// After a search has failed: the vertices of the clump.
    pub fn clump(&self) -> impl Iterator<Item = u32> + '_ {
        let (first, labels) = (self.tops[0].forest, &self.queue);
        let spanning = labels.iter().filter(move |label| label.forest == first);
        spanning.map(|label| label.far).chain([labels[0].near])
    }

    /// After a search has failed: contracts the clump.
    pub fn contract(&self, table: &mut Table) {
        let tops = self.tops.iter().map(|top| (top.forest, top.vertex));
        table.contract(self.clump(), tops);
    }

    /// Labels edges until the ends of one are not joined at home in the next forest.
    fn scan(&mut self, table: &mut Table, trees: &mut Trees, budget: usize) -> Found {
        let (k, first) = (table.k(), self.queue[0].near);
        let (home, mended) = (trees.of(table, first), trees.forest);
        self.seed += 1;
        let mut rng = Rng::with_seed(self.seed);
        let (mut forest, mut stride) = (rng.u32(..k), 0);
        let mut generation = 0..1;
        for turn in (0..k as usize).cycle() {
            if turn == self.tops.len() {
                self.tops.push(Top {
                    forest,
                    vertex: first,
                });
                self.mark(table.slot(forest, first));
            }
            for place in generation.clone() {
                if let Some(soon) = self.queue.get(place + LOOKAHEAD) {
                    table.prefetch(forest, soon.far);
                }
                let far = self.queue[place].far;
                if self.is_marked(table.slot(forest, far)) {
                    continue;
                }
                if self.queue.len() > budget {
                    return Found::NothingYet;
                }
                // Most paths are one edge, which needs no trails.
                let Node { parent: near, edge } = table.node(forest, far);
                if near != NONE && self.is_marked(table.slot(forest, near)) {
                    self.label(
                        table,
                        Label {
                            edge,
                            forest,
                            near,
                            far,
                            replacement: place as u32,
                        },
                    );
                    continue;
                }
                let is_home = |table: &mut Table, v| forest == mended || trees.of(table, v) == home;
                match self.climb(table, self.tops[turn], far, is_home) {
                    Some(meeting) => self.label_path(table, turn, meeting, place as u32),
                    None => return Found::Path(self.shift(table, place, forest)),
                }
            }
            generation = generation.end..self.queue.len();
            if generation.is_empty() {
                break;
            }
            // With one order for all searches, the forests with room would be used up in runs, and
            // later searches would have to pass those runs.
            if turn == 0 {
                while gcd(stride, k) != 1 {
                    stride = rng.u32(..k);
                }
            }
            forest += stride;
            forest -= if forest >= k { k } else { 0 };
        }
        Found::Clump
    }

    /// Climbs from `far` and from the `top` until they meet, or until both would have to leave home.
    #[inline]
    fn climb(
        &mut self,
        table: &mut Table,
        top: Top,
        far: u32,
        mut is_home: impl FnMut(&mut Table, u32) -> bool,
    ) -> Option<u32> {
        self.visits.forget();
        self.visits.first(far);
        let mut tips = [far, top.vertex];
        for (trail, tip) in self.trails.iter_mut().zip(tips) {
            trail.clear();
            trail.push(tip);
        }
        while tips != [NONE; 2] {
            for (side, tip) in tips.iter_mut().enumerate().filter(|(_, tip)| **tip != NONE) {
                *tip = table.node(top.forest, *tip).parent;
                if *tip == NONE {
                    continue;
                }
                if self.is_marked(table.slot(top.forest, *tip)) {
                    return Some(*tip);
                }
                table.prefetch(top.forest, *tip);
                if !is_home(table, *tip) {
                    *tip = NONE;
                } else if self.visits.first(*tip) {
                    self.trails[side].push(*tip);
                } else {
                    return Some(*tip);
                }
            }
        }
        None
    }

    /// Labels the path from the subtree of `tops[turn]` over `meeting` to the far end of `queue[place]`.
    #[inline]
    fn label_path(&mut self, table: &mut Table, turn: usize, meeting: u32, place: u32) {
        let forest = self.tops[turn].forest;
        let below_meeting = |trail: &Vec<u32>| {
            trail
                .iter()
                .position(|&v| v == meeting)
                .unwrap_or(trail.len())
        };
        let [from_far, mut from_top] = self.trails.each_ref().map(below_meeting);
        if self.is_marked(table.slot(forest, meeting)) {
            from_top = 0;
        } else {
            self.tops[turn].vertex = meeting;
        }
        let upward = (0..from_top).map(|at| (1, at));
        for (side, at) in upward.chain((0..from_far).rev().map(|at| (0, at))) {
            let child = self.trails[side][at];
            let Node { parent, edge } = table.node(forest, child);
            let (near, far) = if side == 1 {
                (child, parent)
            } else {
                (parent, child)
            };
            self.label(
                table,
                Label {
                    edge,
                    forest,
                    near,
                    far,
                    replacement: place,
                },
            );
        }
    }

    /// Moves the label at `last` into `forest`, where the climbs from its ends have just failed to meet,
    /// and each edge before it into the place left behind. Going backwards, no exchange touches the cycle
    /// that a later exchange relies on.
    fn shift(&mut self, table: &mut Table, last: usize, forest: u32) -> Displaced {
        let mut leaving = self.queue[last];
        let tops = self.trails.each_ref().map(|trail| trail[trail.len() - 1]);
        table.steps += self.trails[0].len() + self.trails[1].len();
        let side = self.side_to_move(table, forest, tops);
        let ends = [leaving.far, leaving.near];
        let onto = Node {
            parent: ends[side ^ 1],
            edge: leaving.edge,
        };
        let node = table.rehang(forest, ends[side], tops[side], onto);
        while leaving.replacement != NONE {
            let entering = self.queue[leaving.replacement as usize];
            let ends = [entering.near, entering.far];
            table.exchange(leaving.forest, leaving.edge, entering.edge, ends);
            leaving = entering;
        }
        Displaced {
            vertex: tops[side],
            node,
        }
    }

    /// Which of two `tops` gives up its place: one that is not above the other, and of two roots one at
    /// which no edge waits.
    fn side_to_move(&mut self, table: &mut Table, forest: u32, tops: [u32; 2]) -> usize {
        let [first, second] = tops.map(|top| table.node(forest, top));
        match (first.parent, second.parent) {
            (NONE, NONE) => usize::from(second.edge == NONE),
            (NONE, _) => 1,
            (_, NONE) => 0,
            _ => table.lower(forest, tops, &mut self.visits),
        }
    }

    #[inline]
    fn label(&mut self, table: &Table, label: Label) {
        self.mark(table.slot(label.forest, label.far));
        self.queue.push(label);
    }

    #[inline]
    fn mark(&mut self, slot: usize) {
        self.labelled[slot / 64] |= 1 << (slot % 64);
    }

    #[inline]
    fn is_marked(&self, slot: usize) -> bool {
        self.labelled[slot / 64] >> (slot % 64) & 1 == 1
    }
}
