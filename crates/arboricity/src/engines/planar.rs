//! An orientation of a planar graph with indegrees of at most 3, in linear time and with no embedding.
//!
//! After Chrobak and Eppstein, "Planar orientations with low out-degree and compaction of adjacency matrices".
//! A planar graph has a vertex v with at most five neighbours. With at most three, v owns its edges and goes.
//! Otherwise some neighbour x shares at most two neighbours with v, since the neighbours of a vertex induce an
//! outerplanar graph. Contracting v into x keeps the graph planar: the edges to x and to the shared neighbours go,
//! and the others *move* to x.
//!
//! When that is undone, v owns the edges that went, and the moved ones that x owned. If there is one of those, x
//! takes the edge to v in its place. If v still owns four, x has room for one more, and some shared neighbour c
//! owns its edge to x. Then x takes that edge, and c the one to v.
//!
//! Where they ask for neighbours of small degree, so as to scan their lists, a hash table says here which vertices
//! are adjacent. So the time is O(n) in expectation. The result does not depend on the hashing.

use foldhash::{HashMap, HashMapExt};

use crate::engines::peel::{Core, Peeling, Remainder};
use crate::model::{Control, Graph, Orientation, Witness};
use crate::structures::NONE;

/// The most edges that a vertex owns.
pub(crate) const INDEGREE: u32 = 3;
/// A planar graph has a vertex with at most so many edges.
const FEW: usize = 5;

/// The core that peeling leaves, and its orientation. `None` shows that the graph is not planar, as may the
/// `witness` of the peeling.
pub(crate) fn orient<'a>(
    peeling: &'a Peeling,
    remainder: Remainder<'a>,
    witness: &Witness,
    control: &Control,
) -> Option<(Core<'a>, Orientation)> {
    if witness.orientation_bound() > INDEGREE {
        return None;
    }
    let core = Core::new(peeling, remainder, INDEGREE);
    let mut minor = Minor::new(&core.graph);
    let is_empty = minor.reduce();
    control.count(minor.steps);
    is_empty.then(|| (core, minor.expand()))
}

/// One end of an edge: twice the edge, plus 0 for its first end or 1 for its second.
type End = u32;

/// What is needed to undo a contraction. Each end is one of v, or `NONE`.
struct Contraction {
    to_x: End,
    /// With each, the end at the shared neighbour of its edge to x.
    shared: [(End, End); 2],
    moved: [End; FEW - 1],
}

/// The graph as it shrinks.
struct Minor {
    /// The vertex at each end, or `NONE` once the edge has gone.
    vertex: Vec<u32>,
    /// The ends at each vertex, as a linked list that may hold edges which have gone.
    first: Vec<End>,
    next: Vec<End>,
    degree: Vec<u32>,
    /// For two adjacent vertices in ascending order, the end of their edge at the first.
    between: HashMap<[u32; 2], End>,
    /// The end that owns each edge that has gone.
    owner: Vec<End>,
    contractions: Vec<Contraction>,
    steps: usize,
}

impl Minor {
    fn new(graph: &Graph) -> Self {
        let (n, m) = (graph.vertex_count(), graph.edge_count());
        let mut minor = Self {
            vertex: graph.edges().as_flattened().to_vec(),
            first: vec![NONE; n],
            next: vec![NONE; 2 * m],
            degree: vec![0; n],
            between: HashMap::with_capacity(m),
            owner: vec![NONE; m],
            contractions: Vec::new(),
            steps: 0,
        };
        for edge in 0..m as u32 {
            minor.attach(2 * edge);
            minor.attach(2 * edge + 1);
            minor.enter(2 * edge);
        }
        minor
    }

    /// Removes or contracts vertices while it can. True if no edge is left.
    fn reduce(&mut self) -> bool {
        let (mut waiting, mut ends): (Vec<u32>, Vec<End>) =
            ((0..self.first.len() as u32).collect(), Vec::new());
        while let Some(v) = waiting.pop() {
            self.steps += 1;
            if self.degree[v as usize] as usize > FEW {
                continue;
            }
            self.take_ends(v, &mut ends);
            waiting.extend(ends.iter().map(|&end| self.across(end)));
            if ends.len() <= INDEGREE as usize {
                ends.iter().for_each(|&end| self.remove(end));
            } else if !self.contract(&ends) {
                return false;
            }
        }
        self.between.is_empty()
    }

    /// Contracts the vertex with these `ends` into a neighbour. False if all share too many neighbours with it.
    fn contract(&mut self, ends: &[End]) -> bool {
        for &to_x in ends {
            self.steps += ends.len();
            let x = self.across(to_x);
            let others = || ends.iter().copied().filter(|&end| end != to_x);
            let mut shared =
                others().filter_map(|end| Some((end, self.end_at(self.across(end), x)?)));
            let two = [(); 2].map(|()| shared.next().unwrap_or((NONE, NONE)));
            if shared.next().is_some() {
                continue;
            }
            let mut unshared = others().filter(|&end| two.iter().all(|&(own, _)| own != end));
            let moved = [(); FEW - 1].map(|()| unshared.next().unwrap_or(NONE));
            for &end in ends {
                if moved.contains(&end) {
                    self.move_end(end, x);
                } else {
                    self.remove(end);
                }
            }
            self.contractions.push(Contraction {
                to_x,
                shared: two,
                moved,
            });
            return true;
        }
        false
    }

    /// Undoes the contractions, the last first.
    fn expand(mut self) -> Orientation {
        for Contraction {
            to_x,
            shared,
            moved,
        } in self.contractions.into_iter().rev()
        {
            let owns = |end: End| end != NONE && self.owner[end as usize / 2] == end;
            let inherited = moved.into_iter().filter(|&end| owns(end)).count();
            let count = inherited + shared.iter().filter(|&&(end, _)| end != NONE).count();
            let turned = shared
                .into_iter()
                .find(|&(_, to_x)| count > INDEGREE as usize && owns(to_x));
            let given_up = turned
                .into_iter()
                .flat_map(<[End; 2]>::from)
                .chain((inherited > 0).then_some(to_x));
            given_up.for_each(|end| self.owner[end as usize / 2] = end ^ 1);
        }
        Orientation::from_reversed(self.owner.into_iter().map(|end| end % 2 == 0).collect())
    }

    /// The vertex at the other end.
    fn across(&self, end: End) -> u32 {
        self.vertex[end as usize ^ 1]
    }

    /// The end at `u` of the edge between `u` and `v`, if there is one.
    fn end_at(&self, u: u32, v: u32) -> Option<End> {
        let end = self.between.get(&[u.min(v), u.max(v)])?;
        Some(end ^ u32::from(v < u))
    }

    /// The vertices of the edge of `end`, in ascending order.
    fn pair(&self, end: End) -> [u32; 2] {
        let (u, v) = (self.vertex[end as usize], self.across(end));
        [u.min(v), u.max(v)]
    }

    fn enter(&mut self, end: End) {
        self.between.insert(
            self.pair(end),
            end ^ u32::from(self.across(end) < self.vertex[end as usize]),
        );
    }

    fn attach(&mut self, end: End) {
        let v = self.vertex[end as usize] as usize;
        self.next[end as usize] = std::mem::replace(&mut self.first[v], end);
        self.degree[v] += 1;
    }

    /// Empties the list of `v` into `ends`.
    fn take_ends(&mut self, v: u32, ends: &mut Vec<End>) {
        ends.clear();
        let mut end = std::mem::replace(&mut self.first[v as usize], NONE);
        while end != NONE {
            self.steps += 1;
            ends.extend((self.vertex[end as usize] != NONE).then_some(end));
            end = self.next[end as usize];
        }
    }

    /// The edge goes, and this `end` owns it.
    fn remove(&mut self, end: End) {
        let neighbor = self.across(end);
        self.between.remove(&self.pair(end));
        self.degree[neighbor as usize] -= 1;
        (self.vertex[end as usize], self.vertex[end as usize ^ 1]) = (NONE, NONE);
        self.owner[end as usize / 2] = end;
    }

    fn move_end(&mut self, end: End, x: u32) {
        self.between.remove(&self.pair(end));
        self.vertex[end as usize] = x;
        self.attach(end);
        self.enter(end);
    }
}
