//! The start of an exact orientation: one pass that leaves almost nothing for the flow.
//!
//! The pass takes the vertices of a core from last to first, so a front moves toward the root of
//! the breadth-first order. Each vertex fills up to exactly k edges, and takes them from the earlier
//! neighbours that are under most pressure. What a vertex cannot settle, too many edges or too few,
//! a short search carries to the front. There excess and room meet and cancel. Left where they
//! arise, on a full mesh they would have to cross the graph to find each other. O(n + m) time.

use super::greatest::{CEILING, mark_others};
use crate::engines::Branch;
use crate::engines::room::is_scarce;
use crate::model::Graph;
use crate::model::graph::Adjacency;
use crate::structures::{GRAIN, NONE, prefetch};

/// A search ends once it has looked at this many edges.
const LONGEST_SEARCH: usize = 1 << 16;
/// The searches may look at one edge for each that is swept, per so many levels of the breadth-first order.
/// The flow needs only a few rounds in a shallow graph, and there the searches would miss the cache.
const LEVELS_PER_CREDIT: f64 = 64.0;
const CREDIT_RANGE: (f64, f64) = (0.25, 4.0);
/// How many edges ahead a vertex's pressure is fetched into the cache.
const LOOKAHEAD: usize = 48;

/// For each edge of a core whether its earlier end owns it, and for each vertex how many more than
/// `k` it owns. `adjacency` is called only if something has to be carried.
pub(super) fn advance<'a>(
    core: &Graph,
    k: u32,
    depth: u32,
    adjacency: impl Fn() -> &'a Adjacency,
) -> (Vec<u8>, Vec<i64>) {
    let (n, edges) = (core.vertex_count(), core.edges());
    let mut front = Front {
        earlier_owns: vec![0; edges.len()],
        pressure: degrees(core),
        ..Front::default()
    };
    let carry = is_scarce((n * k as usize).saturating_sub(edges.len()), n);
    let rate = (f64::from(depth) / LEVELS_PER_CREDIT).clamp(CREDIT_RANGE.0, CREDIT_RANGE.1);
    let (mut end, mut searched) = (edges.len(), 0);
    for v in (0..n as u32).rev() {
        let mut start = end;
        while start > 0 && edges[start - 1][1] == v {
            start -= 1;
            let [soon, _] = edges[start.saturating_sub(LOOKAHEAD)];
            prefetch(&front.pressure, soon as usize);
        }
        front.fill(v, k, &edges[..end], start);
        end = start;
        while carry && front.excess(v, k) != 0 {
            // The searches together stay linear, and each leaves most of the credit to the next.
            let earned = LONGEST_SEARCH + (rate * (edges.len() - end) as f64) as usize;
            let budget = (earned.saturating_sub(searched) / 4).min(LONGEST_SEARCH);
            let (carried, work) = front.carry(v, k, adjacency(), budget);
            searched += work;
            if !carried {
                break;
            }
        }
    }
    let excess = (0..n as u32).map(|v| front.excess(v, k) / 2).collect();
    (front.earlier_owns, excess)
}

/// The degrees in a core. Its later ends come in runs, which would make each count wait for the last.
fn degrees(core: &Graph) -> Vec<u32> {
    let (n, edges) = (core.vertex_count(), core.edges());
    let as_earlier = || {
        let mut degrees = vec![0; n];
        edges.iter().for_each(|&[u, _]| degrees[u as usize] += 1);
        degrees
    };
    let run_ends = || {
        let mut ends = vec![0; n];
        (1..)
            .zip(edges)
            .for_each(|(end, &[_, v])| ends[v as usize] = end);
        ends
    };
    let (mut degrees, ends): (Vec<u32>, Vec<u32>) = if edges.len() < GRAIN {
        (as_earlier(), run_ends())
    } else {
        rayon::join(as_earlier, run_ends)
    };
    let mut start = 0;
    for (degree, end) in degrees.iter_mut().zip(ends) {
        *degree += end.saturating_sub(start);
        start = start.max(end);
    }
    degrees
}

#[derive(Default)]
struct Front {
    earlier_owns: Vec<u8>,
    /// Two for each owned edge, and one for each that is not yet directed.
    pressure: Vec<u32>,
    keys: Vec<u32>,
    /// The current search.
    tree: Vec<Branch>,
    in_tree: Vec<bool>,
}

impl Front {
    /// In half edges; negative for room.
    #[inline]
    fn excess(&self, v: u32, k: u32) -> i64 {
        i64::from(self.pressure[v as usize]) - 2 * i64::from(k)
    }

    /// Directs `edges[start..]`, which join `v` to earlier vertices.
    #[inline]
    fn fill(&mut self, v: u32, k: u32, edges: &[[u32; 2]], start: usize) {
        let (owns, edges) = (&mut self.earlier_owns[start..edges.len()], &edges[start..]);
        let owned = (self.pressure[v as usize] - edges.len() as u32) / 2;
        let taken = edges.len().min(k.saturating_sub(owned) as usize);
        self.pressure[v as usize] = 2 * (owned + taken as u32);
        let pressure = &mut self.pressure;
        if 0 < taken && taken < edges.len() {
            self.keys.clear();
            self.keys.extend(
                edges
                    .iter()
                    .map(|&[u, _]| pressure[u as usize].min(CEILING - 1)),
            );
            // The root is always relieved first: in the forests it will own nothing.
            if edges.iter().fold(false, |any, &[u, _]| any | (u == 0)) {
                let most = self.keys.iter().fold(0, |most, &key| most.max(key)) + 1;
                let relieved = self
                    .keys
                    .iter_mut()
                    .zip(edges)
                    .filter(|(_, [u, _])| *u == 0);
                relieved.for_each(|(key, _)| *key = most);
            }
            mark_others(&self.keys, taken, owns);
        } else {
            owns.fill(u8::from(taken == 0));
        }
        for (&[u, _], &left) in edges.iter().zip(&*owns) {
            let pressure = &mut pressure[u as usize];
            *pressure = *pressure - 1 + 2 * u32::from(left);
        }
    }

    /// Moves one edge of the excess or room of `v` to an earlier vertex, or to one where it cancels.
    /// Says whether it did, and how many edges lie at the vertices that it expanded.
    fn carry(&mut self, v: u32, k: u32, adjacency: &Adjacency, budget: usize) -> (bool, usize) {
        let sign = self.excess(v, k).signum();
        self.in_tree.resize(self.pressure.len(), false);
        self.in_tree[v as usize] = true;
        self.tree.push(Branch::root(v));
        let (mut head, mut work, mut found) = (0, 0, false);
        while !found && head < self.tree.len() && work < budget {
            let u = self.tree[head].vertex();
            work += adjacency[u].len();
            for &step in &adjacency[u] {
                let w = step.neighbor;
                let owns = (self.earlier_owns[step.edge as usize] == 1) == (u < w);
                if owns == (sign > 0) && !std::mem::replace(&mut self.in_tree[w as usize], true) {
                    self.tree.push(Branch {
                        step,
                        parent: head as u32,
                    });
                    found = w < v || self.excess(w, k) * sign < 0;
                    if found {
                        break;
                    }
                    adjacency.prefetch(w);
                }
            }
            head += 1;
        }
        if found {
            let mut last = self.tree[self.tree.len() - 1];
            for (end, change) in [(v, -2 * sign), (last.vertex(), 2 * sign)] {
                let pressure = &mut self.pressure[end as usize];
                *pressure = pressure.wrapping_add_signed(change as i32);
            }
            while last.parent != NONE {
                self.earlier_owns[last.step.edge as usize] ^= 1;
                last = self.tree[last.parent as usize];
            }
        }
        for branch in self.tree.drain(..) {
            self.in_tree[branch.vertex() as usize] = false;
        }
        (found, work)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engines::peel::{Core, peel};
    use crate::model::Orientation;
    use crate::tests::graphs::{torus, triangulation};

    /// How many edges too many the pass leaves, by a count of its own.
    fn left_over(graph: &Graph, k: u32) -> i64 {
        let (peeling, remainder) = peel(graph);
        let core = Core::new(&peeling, remainder, k).graph;
        assert!(core.edge_count() > graph.edge_count() / 2);
        let adjacency = Adjacency::new(&core);
        let (earlier_owns, excess) = advance(&core, k, 0, || &adjacency);
        let reversed = earlier_owns.iter().map(|&owns| owns == 1).collect();
        let owned = Orientation::from_reversed(reversed).indegrees(&core);
        let counted = owned.iter().map(|&owned| i64::from(owned) - i64::from(k));
        assert!(counted.clone().eq(excess));
        counted.filter(|&excess| excess > 0).sum()
    }

    #[test]
    fn searches_from_hubs_are_charged_by_the_edge() {
        // Each of the ten hubs ends with a thousand edges too many, and a search from it scans them all.
        let edges = (0..10).flat_map(|hub| (10..10_010).map(move |v| [hub, v]));
        let graph = Graph::simple(10_010, edges.collect()).unwrap();
        let (peeling, remainder) = peel(&graph);
        let core = Core::new(&peeling, remainder, 0).graph;
        let (adjacency, searches) = (Adjacency::new(&core), std::cell::Cell::new(0));
        advance(&core, 9, 0, || {
            searches.set(searches.get() + 1);
            &adjacency
        });
        assert!((1..50).contains(&searches.get()), "{searches:?}");
    }

    #[test]
    fn little_is_left_on_full_meshes() {
        assert!(left_over(&Graph::simple(10_000, torus(100)).unwrap(), 2) <= 1);
        let planar = triangulation(&mut fastrand::Rng::with_seed(1), 10_000);
        assert!(left_over(&Graph::simple(10_000, planar).unwrap(), 3) <= 10);
    }
}
