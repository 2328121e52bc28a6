//! The first fractional flow on a core, from passes over its edges that need no adjacency lists.
//!
//! - Where the edges weigh alike and nearly fill a whole number for each vertex, whole edges are balanced, which
//!   takes a fraction of the time.
//! - In a shallow graph every vertex is near every other, and loads even out if edges *lean* a few times.
//! - In a deep one the front's pass, for fractions, *sweeps* excess and room toward each other. On a long, thin
//!   graph that is nearly all the work.

use super::balance::Balance;
use super::level::Level;
use super::share::Share;
use super::state::Flow;
use crate::engines::Holders;
use crate::engines::peel::Core;
use crate::model::{Control, Graph};

/// How often the edges of a shallow core lean.
const LEANINGS: usize = 4;

impl<'a, T: Share> Flow<'a, T> {
    /// A flow on a `core` at this `level`. Only the weights of the `shares` count.
    pub fn start(
        core: &'a Core,
        shares: Vec<T>,
        holders: Holders,
        level: Level,
        control: &Control,
    ) -> Self {
        // Whole edges may need the lists, so they are not balanced beside the building of those.
        let owners = whole_edges(core, &shares, &holders, control);
        let (adjacency, start) = rayon::join(
            || core.adjacency(),
            || Start::new(core, shares, &holders, level, owners),
        );
        Self {
            holders,
            ..Self::resume(adjacency, start.whole, start.shares, start.excess)
        }
    }
}

/// The shares alone, for a caller that has no use for the core's adjacency lists.
pub(crate) fn first_shares<T: Share>(
    core: &Core,
    shares: Vec<T>,
    holders: &Holders,
    level: Level,
    control: &Control,
) -> Vec<T> {
    let owners = whole_edges(core, &shares, holders, control);
    Start::new(core, shares, holders, level, owners).shares
}

fn whole_edges<T: Share>(
    core: &Core,
    shares: &[T],
    holders: &Holders,
    control: &Control,
) -> Option<Vec<u8>> {
    let is_even = holders.is_plain()
        && shares
            .iter()
            .all(|share| share.weight() == shares[0].weight());
    let balance = is_even.then(|| Balance::if_full(core, &control.unobserved()));
    Some(balance??.earlier_owns)
}

struct Start<T> {
    whole: i64,
    shares: Vec<T>,
    excess: Vec<i64>,
}

impl<T: Share> Start<T> {
    /// `owners` says for each edge whether its earlier end holds it. Without them all start in halves.
    fn new(
        core: &Core,
        mut shares: Vec<T>,
        holders: &Holders,
        level: Level,
        owners: Option<Vec<u8>>,
    ) -> Self {
        let (graph, whole) = (&core.graph, level.whole());
        let halves = |edge: usize| {
            owners
                .as_ref()
                .map_or(1, |owners| 2 * i64::from(owners[edge]))
        };
        let mut excess = vec![0; graph.vertex_count()];
        level.share_out(graph, holders, &mut shares, &mut excess, |edge, share| {
            share.weight() * whole * halves(edge) / 2
        });
        let mut start = Self {
            whole,
            shares,
            excess,
        };
        match owners {
            Some(_) => {}
            None if core.is_shallow() => (0..LEANINGS).for_each(|_| start.lean(graph)),
            None => start.sweep(graph),
        }
        start
    }

    /// Each edge in turn leans toward its less loaded end, by half as much again as would level the two.
    fn lean(&mut self, graph: &Graph) {
        let mut edge = 0;
        for own in graph.edges().chunk_by(|a, b| a[1] == b[1]) {
            let mut later = self.excess[own[0][1] as usize];
            for &[u, _] in own {
                later -= self.give(u, edge, 3 * ((later >> 2) - (self.excess[u as usize] >> 2)));
                edge += 1;
            }
            self.excess[own[0][1] as usize] = later;
        }
    }

    /// From the last vertex to the first, each hands its excess or room to its earlier neighbours, so as to leave
    /// them level as far as the edges allow.
    fn sweep(&mut self, graph: &Graph) {
        let mut end = graph.edge_count();
        for own in graph.edges().chunk_by(|a, b| a[1] == b[1]).rev() {
            end -= own.len();
            let earlier = || own.iter().enumerate().map(|(at, &[u, _])| (end + at, u));
            let mut left = self.excess[own[0][1] as usize];
            if own.len() > 1 {
                let sum: f64 = earlier().map(|(_, u)| self.excess[u as usize] as f64).sum();
                let mean = ((sum + left as f64) / own.len() as f64) as i64;
                for (edge, u) in earlier() {
                    left -= self.give(u, edge, mean.saturating_sub(self.excess[u as usize]));
                }
                for ((edge, u), takers) in earlier().zip((1..=own.len() as u32).rev()) {
                    left -= self.give(u, edge, (left as f64 * f64::from(takers).recip()) as i64);
                }
            }
            for (edge, u) in earlier() {
                if left == 0 {
                    break;
                }
                left -= self.give(u, edge, left);
            }
            self.excess[own[0][1] as usize] = left;
        }
    }

    /// Gives `u`, the earlier end of an `edge`, as many of these `units` as the edge allows, and says how many.
    /// They may be negative.
    #[inline]
    fn give(&mut self, u: u32, edge: usize, units: i64) -> i64 {
        let share = &mut self.shares[edge];
        let units = units
            .max(-share.units())
            .min(self.whole * share.weight() - share.units());
        *share = share.with(share.units() + units);
        self.excess[u as usize] += units;
        units
    }
}
