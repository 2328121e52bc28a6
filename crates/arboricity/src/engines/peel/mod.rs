//! Smallest-degree-first peeling: the greedy answer, a first witness, and the cores.
//!
//! Removing a vertex of smallest degree again and again, and letting it own the edges that go with
//! it, gives an acyclic orientation whose maximum indegree is the degeneracy. The densest suffix of
//! that order has at least half the maximum density. O(n + m) time, 8 bytes an edge while it runs.
//!
//! Vertices are removed a level at a time: at level d every vertex of degree at most d goes, in
//! queue order. That yields the same cores as a strict minimum-degree order, and touches one
//! counter per edge where a bucket queue moves three entries.

mod core;
mod dense;
mod numbering;
mod remainder;
mod rounds;
mod tally;
mod trim;

pub(crate) use self::core::{Core, OrientedCore};
use crate::model::graph::{Lists, places};
use crate::model::{Graph, Per, Witness};
use crate::structures::prefetch;
pub(crate) use dense::unpeeled;
pub(crate) use remainder::Remainder;
pub(crate) use rounds::{Items, Region, reaches};

/// How many queue entries ahead the degrees of the neighbours are fetched into the cache.
const LOOKAHEAD: usize = 3;

/// The order in which peeling removes the vertices.
#[derive(Clone, Debug)]
pub struct Peeling {
    order: Vec<u32>,
    degrees: Vec<u32>,
    /// The inverse of `order`.
    position: Vec<u32>,
    degeneracy: u32,
    /// The set that is denser than the degree of every trimmed vertex. Empty if none was trimmed.
    trimmed_by: Witness,
}

/// Peels `graph`, in linear time.
///
/// ```
/// use arboricity::{Graph, Repeats, peeling};
///
/// let lollipop = Graph::from_pairs([(0, 1), (1, 2), (2, 0), (2, 3)], Repeats::Merge)?;
/// let order = peeling(&lollipop);
/// assert_eq!((order.degeneracy(), order.order()[0]), (2, 3));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn peeling(graph: &Graph) -> Peeling {
    assert!(!graph.has_loops(), "the graph has loops");
    peel_whole(graph).0
}

/// [`peeling`], and what a [`Core`] is cut from.
pub(crate) fn peel_whole(graph: &Graph) -> (Peeling, Remainder<'_>) {
    let remainder = Remainder::new(graph, None);
    (by_levels(&remainder.neighbors), remainder)
}

/// Like [`peel_whole`], but where it pays the order opens with the [trimmed](trim) vertices, unsorted
/// and with a degree of 0 on record. Their true degree is below the density of the densest suffix,
/// so the degeneracy is right, and so is the core for any k from that density less one upward.
pub(crate) fn peel(graph: &Graph) -> (Peeling, Remainder<'_>) {
    let trimmed = trim::trim(graph);
    let Some((kept, trimmed_by)) = trimmed else {
        return peel_whole(graph);
    };
    let originals = kept.vertices.clone();
    let remainder = Remainder::new(graph, Some(kept));
    let inner = by_levels(&remainder.neighbors);
    let mut ahead = originals.iter().peekable();
    let mut order: Vec<u32> = (0..graph.vertex_count() as u32)
        .filter(|v| ahead.next_if_eq(&v).is_none())
        .collect();
    let mut degrees = vec![0; order.len()];
    order.extend(inner.order.iter().map(|&v| originals[v as usize]));
    degrees.extend(inner.degrees);
    let peeling = Peeling {
        trimmed_by,
        ..Peeling::new(order, degrees)
    };
    (peeling, remainder)
}

fn by_levels(neighbors: &Lists<u32>) -> Peeling {
    let n = neighbors.vertex_count();
    let mut degree: Vec<u32> = (0..n as u32).map(|v| neighbors.degree(v)).collect();
    let mut waiting: Vec<u32> = (0..n as u32).collect();
    // One spare place lets the inner loop write before it knows whether it will keep the entry.
    let mut order = vec![0; n + 1];
    let mut degrees = Vec::with_capacity(n);
    let mut queued = 0;
    let mut level = degree.iter().copied().min().unwrap_or(0);
    while queued < n {
        // A vertex is scanned twice per level up to its degree: O(n + m) in all.
        for &v in &waiting {
            order[queued] = v;
            queued += usize::from(degree[v as usize] == level);
        }
        while degrees.len() < queued {
            let head = degrees.len();
            if let Some(&soon) = order[..queued].get(head + LOOKAHEAD) {
                prefetch(&degree, soon as usize);
                neighbors[soon]
                    .iter()
                    .for_each(|&w| prefetch(&degree, w as usize));
            }
            let v = order[head];
            degrees.push(degree[v as usize]);
            // Every edge is subtracted from both ends when its first end goes, so a removed vertex
            // counts down to 0 and never meets the level again.
            for &w in neighbors.front(&order[head..queued]) {
                let left = degree[w as usize] - 1;
                degree[w as usize] = left;
                order[queued] = w;
                queued += usize::from(left == level);
            }
        }
        level = drop_removed(&mut waiting, &degree, level);
    }
    order.truncate(n);
    Peeling::new(order, degrees)
}

/// Keeps the vertices whose degree is above `level`, and returns the smallest of those degrees.
fn drop_removed(waiting: &mut Vec<u32>, degree: &[u32], level: u32) -> u32 {
    let (mut kept, mut smallest) = (0, u32::MAX);
    for at in 0..waiting.len() {
        let (v, left) = (waiting[at], degree[waiting[at] as usize]);
        waiting[kept] = v;
        kept += usize::from(left > level);
        smallest = smallest.min(if left > level { left } else { u32::MAX });
    }
    waiting.truncate(kept);
    smallest
}

impl Peeling {
    fn new(order: Vec<u32>, degrees: Vec<u32>) -> Self {
        let position = places(&order, order.len());
        Self {
            degeneracy: degrees.iter().copied().max().unwrap_or(0),
            order,
            degrees,
            position,
            trimmed_by: Witness::default(),
        }
    }

    /// The vertices, first removed first.
    pub fn order(&self) -> &[u32] {
        &self.order
    }

    /// For each position of the order, how many edges went with that vertex.
    pub fn degrees(&self) -> &[u32] {
        &self.degrees
    }

    /// The largest d for which some subgraph has minimum degree d.
    pub fn degeneracy(&self) -> u32 {
        self.degeneracy
    }

    /// Where `v` stands in the order.
    #[inline]
    pub(crate) fn position(&self, v: u32) -> u32 {
        self.position[v as usize]
    }

    /// The suffix of the order with the most edges `per` vertex, or vertex less one; the longest of those.
    /// The set that justified a trimming competes too.
    pub(crate) fn densest_suffix(&self, per: Per) -> Witness {
        let discount = per.discount();
        let (mut best_edges, mut best_len, mut edges) = (0, discount + 1, 0);
        for (len, &degree) in (1..).zip(self.degrees.iter().rev()) {
            edges += degree as usize;
            if len > discount && edges * (best_len - discount) >= best_edges * (len - discount) {
                (best_edges, best_len) = (edges, len);
            }
        }
        let (rival, rival_len) = (&self.trimmed_by, self.trimmed_by.vertices().len());
        if best_edges == 0
            || rival.edge_count() * (best_len - discount)
                > best_edges * rival_len.saturating_sub(discount)
        {
            return rival.clone();
        }
        let first = (self.order.len() - best_len) as u32;
        let suffix = (0..self.order.len() as u32).filter(|&v| self.position(v) >= first);
        Witness::counted(suffix.collect(), best_edges)
    }

    /// How many vertices go before the first that takes more than `k` edges with it. The others
    /// are the (k + 1)-core, since a level opens with a vertex of exactly that degree.
    pub(crate) fn outside_core(&self, k: u32) -> usize {
        self.degrees
            .iter()
            .position(|&degree| degree > k)
            .unwrap_or(self.degrees.len())
    }
}
