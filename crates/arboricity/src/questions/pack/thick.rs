//! The clumps of a thick multigraph, found on counts and not on single edges.
//!
//! With thousands of forests, a search finds a clump only after it has filled the last free place in it, and
//! the last places are dear. Here a bundle of parallel edges is one number. Each vertex has room for k edges, and
//! the vertices arrive in the core's order. Edges fit into k forests exactly if the other vertices can own
//! them all, whichever vertex owns none; so the newcomer owns none, and a bundle at it is taken as far as
//! augmenting paths find room. Where they find no more, the vertices reached are a clump, and are contracted.
//! This is the pebble game of Lee and Streinu, with capacities.
//!
//! The edges taken between the parts of one clump are exactly k spanning trees of those parts. Glued at one
//! vertex, all these pieces are a graph that only has to be split. The paths have no good bound, so the game
//! is given up after a number of steps in proportion to the edges.

use crate::engines::flow::{Balance, Outcome, Until};
use crate::engines::matroid::{Spanning, split};
use crate::engines::peel::{Core, peel_whole};
use crate::model::{Control, Graph};
use crate::structures::{NONE, UnionFind};

/// Fewer trees, or fewer edges in the mean bundle, are left to the searches on single edges.
const FEWEST_TREES: u32 = 16;
const THINNEST: usize = 3;
/// The game may take this many steps per edge for each edge of the mean bundle, up to a limit.
const PATIENCE: usize = 3;
const MOST_PATIENCE: usize = 64;

/// The parallel edges between two vertices.
struct Bundle {
    ends: [u32; 2],
    count: u32,
    /// How many of them each end owns. The others are not taken.
    owned: [u32; 2],
    /// Its ends in the glued graph, once it lies in a clump.
    glued: Option<[u32; 2]>,
}

/// How a search has reached a part: over a bundle that it owns at `side`, from the part at place `parent`.
#[derive(Clone, Copy)]
struct Visit {
    part: u32,
    parent: u32,
    bundle: u32,
    side: usize,
}

/// A *part* is a vertex or a contracted clump, under the number of its leader.
struct Game {
    k: u32,
    bundles: Vec<Bundle>,
    parts: UnionFind,
    /// For each part, how many more edges it may own, and the bundles at it that have been offered.
    room: Vec<u32>,
    lists: Vec<Vec<u32>>,
    visits: Vec<Visit>,
    /// For each part in `visits` its place there, or `NONE`.
    places: Vec<u32>,
    glued_vertices: u32,
    steps: usize,
}

/// `k` spanning trees of a connected core with edges enough for them, or else its clumps with their trees.
/// `None` if the core is not thick, or the game too long.
pub(super) fn span(core: &Graph, k: u32, control: &Control) -> Option<Spanning> {
    if core.is_simple() || k < FEWEST_TREES {
        return None;
    }
    let (bundles, bundle_of) = bundles(core)?;
    let (n, m) = (core.vertex_count(), core.edge_count());
    let allowance = m * (PATIENCE * m / bundles.len()).min(MOST_PATIENCE);
    let mut game = Game::new(n, bundles, k);
    let (mut pacer, mut taken, mut spent) = (control.pacer(), 0, 0);
    for bundle in 0..game.bundles.len() as u32 {
        game.offer(bundle);
        taken += game.bundles[bundle as usize].taken() as usize;
        spent += game.steps;
        if pacer.should_stop_after(std::mem::take(&mut game.steps)) {
            return Some(Spanning::Stopped);
        }
        if spent > allowance {
            return None;
        }
    }
    let spans = taken == k as usize * (n - 1);
    if spans {
        game.contract_all();
    }
    Some(match game.split_pieces(&bundle_of, control) {
        None => Spanning::Stopped,
        Some(colors) if spans => Spanning::Trees(colors),
        Some(colors) => Spanning::Clumps {
            leaders: (0..n as u32).map(|v| game.parts.find(v)).collect(),
            colors,
        },
    })
}

/// The bundles of a core by their later end, and the bundle of each edge, unless there are too many.
fn bundles(core: &Graph) -> Option<(Vec<Bundle>, Vec<u32>)> {
    let (mut bundles, mut latest) = (Vec::<Bundle>::new(), vec![NONE; core.vertex_count()]);
    let mut bundle_of = Vec::with_capacity(core.edge_count());
    for &ends in core.edges() {
        let id = &mut latest[ends[0] as usize];
        match bundles.get_mut(*id as usize) {
            Some(bundle) if bundle.ends == ends => bundle.count += 1,
            _ => {
                *id = bundles.len() as u32;
                bundles.push(Bundle {
                    ends,
                    count: 1,
                    owned: [0; 2],
                    glued: None,
                });
                if THINNEST * bundles.len() > core.edge_count() {
                    return None;
                }
            }
        }
        bundle_of.push(*id);
    }
    Some((bundles, bundle_of))
}

impl Bundle {
    fn taken(&self) -> u32 {
        self.owned[0] + self.owned[1]
    }
}

impl Game {
    fn new(n: usize, bundles: Vec<Bundle>, k: u32) -> Self {
        Self {
            k,
            bundles,
            parts: UnionFind::new(n),
            room: vec![k; n],
            lists: vec![Vec::new(); n],
            visits: Vec::new(),
            places: vec![NONE; n],
            glued_vertices: 1,
            steps: 0,
        }
    }

    fn ends(&mut self, bundle: u32) -> [u32; 2] {
        self.bundles[bundle as usize]
            .ends
            .map(|end| self.parts.find(end))
    }

    /// Takes as much of a bundle at the newest vertex as fits.
    fn offer(&mut self, id: u32) {
        let [earlier, newest] = self.ends(id);
        if earlier == newest {
            return;
        }
        self.lists[earlier as usize].push(id);
        self.lists[newest as usize].push(id);
        loop {
            let (bundle, room) = (
                &mut self.bundles[id as usize],
                &mut self.room[earlier as usize],
            );
            let units = (bundle.count - bundle.taken()).min(*room);
            bundle.owned[0] += units;
            *room -= units;
            let wanted = bundle.count - bundle.taken();
            if wanted == 0 {
                return;
            }
            if self.search(earlier, newest) {
                self.make_room(wanted);
            } else {
                return self.contract();
            }
        }
    }

    /// Begins a new list of visits with the part that owns nothing.
    fn restart(&mut self, root: u32) {
        for visit in self.visits.drain(..) {
            self.places[visit.part as usize] = NONE;
        }
        self.visit(Visit::start(root));
    }

    fn visit(&mut self, visit: Visit) {
        self.places[visit.part as usize] = self.visits.len() as u32;
        self.visits.push(visit);
    }

    /// Follows owned edges from `start`, and says whether it has come to a part with room, other than `root`.
    fn search(&mut self, start: u32, root: u32) -> bool {
        self.restart(root);
        self.visit(Visit::start(start));
        let mut parent = 1;
        while let Some(&Visit { part: from, .. }) = self.visits.get(parent as usize) {
            // The newest bundles lead to the most room.
            for at in (0..self.lists[from as usize].len()).rev() {
                let bundle = self.lists[from as usize][at];
                let ends = self.ends(bundle);
                let side = usize::from(ends[1] == from);
                let part = ends[1 - side];
                self.steps += 1;
                if self.bundles[bundle as usize].owned[side] > 0
                    && self.places[part as usize] == NONE
                {
                    self.visit(Visit {
                        part,
                        parent,
                        bundle,
                        side,
                    });
                    if self.room[part as usize] > 0 {
                        return true;
                    }
                }
            }
            parent += 1;
        }
        false
    }

    /// Hands on up to `wanted` edges along the path that the search has found.
    fn make_room(&mut self, wanted: u32) {
        let (first, last) = (self.visits[1], self.visits[self.visits.len() - 1]);
        let back = |visit: &Visit| self.visits.get(visit.parent as usize).copied();
        let path = std::iter::successors(Some(last), back).filter(|visit| visit.parent != NONE);
        let widths = path
            .clone()
            .map(|visit| self.bundles[visit.bundle as usize].owned[visit.side]);
        let units = widths.fold(wanted.min(self.room[last.part as usize]), u32::min);
        for Visit { bundle, side, .. } in path {
            let owned = &mut self.bundles[bundle as usize].owned;
            owned[side] -= units;
            owned[1 - side] += units;
        }
        self.room[last.part as usize] -= units;
        self.room[first.part as usize] += units;
    }

    /// Makes one part of those that have been visited, and a piece of the bundles between them.
    fn contract(&mut self) {
        let members: Vec<u32> = self.visits.iter().map(|visit| visit.part).collect();
        let mut outward = std::mem::take(&mut self.lists[members[0] as usize]);
        for &member in &members[1..] {
            for bundle in std::mem::take(&mut self.lists[member as usize]) {
                match self.ends(bundle).map(|end| self.places[end as usize]) {
                    [NONE, _] | [_, NONE] => outward.push(bundle),
                    [u, v] if u == v => {}
                    places => {
                        let number = |place| {
                            if place == 0 {
                                0
                            } else {
                                self.glued_vertices + place - 1
                            }
                        };
                        self.bundles[bundle as usize].glued = Some(places.map(number));
                    }
                }
            }
        }
        self.glued_vertices += members.len() as u32 - 1;
        for &member in &members[1..] {
            self.parts.union(members[0], member);
        }
        let leader = self.parts.find(members[0]) as usize;
        (self.room[leader], self.lists[leader]) = (self.k, outward);
    }

    fn contract_all(&mut self) {
        let root = self.parts.find(0);
        self.restart(root);
        for v in 0..self.room.len() as u32 {
            if v != root && self.parts.find(v) == v {
                self.visit(Visit::start(v));
            }
        }
        self.contract();
    }

    /// The tree of each edge that is taken in a clump, and `NONE` for the others; unless it is stopped.
    fn split_pieces(&mut self, bundle_of: &[u32], control: &Control) -> Option<Vec<u32>> {
        let mut left: Vec<u32> = self.bundles.iter().map(Bundle::taken).collect();
        let take = |(edge, &bundle): (u32, &u32)| {
            let (ends, left) = (
                self.bundles[bundle as usize].glued?,
                &mut left[bundle as usize],
            );
            *left = left.checked_sub(1)?;
            Some((ends, edge))
        };
        let (edges, originals): (_, Vec<u32>) = (0..).zip(bundle_of).filter_map(take).unzip();
        let glued = Graph::trusted(self.glued_vertices as usize, edges, false);
        debug_assert_eq!(
            glued.edge_count(),
            self.k as usize * (glued.vertex_count() - 1)
        );

        let (peeling, remainder) = peel_whole(&glued);
        let core = Core::new(&peeling, remainder, 0);
        let mut balance = Balance::new(&core, self.k);
        let Outcome::Feasible = balance.root(Until::Drained, control) else {
            return None;
        };
        let (orientation, mut loads) = (balance.orientation(), balance.loads());
        loads[0] = 0;
        let trees = split(&core.graph, &orientation, &loads, self.k, control).ok()?;
        let mut colors = vec![NONE; bundle_of.len()];
        for (&edge, tree) in core.edges.iter().zip(trees) {
            colors[originals[edge as usize] as usize] = tree;
        }
        Some(colors)
    }
}

impl Visit {
    fn start(part: u32) -> Self {
        Self {
            part,
            parent: NONE,
            bundle: NONE,
            side: 0,
        }
    }
}
