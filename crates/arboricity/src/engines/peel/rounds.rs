//! Peeling by weight, in rounds: a first dense set, and the vertices that a denser one may have.
//!
//! Keeping only the vertices of more than the mean degree, again and again, closes in on a dense set (Bahmani,
//! Kumar and Vassilvitskii). A vertex of smaller degree than that set's density is in no densest set, and can
//! hold all its *items*: edges, sets or triangles. Both loops end when a round removes little, so they take linear time.

use std::collections::VecDeque;

use super::tally::tally;
use crate::engines::Holders;
use crate::engines::components::densest_component;
use crate::engines::triangles::Forward;
use crate::model::graph::{Lists, mask};
use crate::model::{Counted, Error, Fraction, Graph, MAX_EDGES, Per, Result, Scale};
use crate::structures::select;

/// A round of peeling must remove one item in this many for another to follow.
const WORTHWHILE: usize = 8;
/// Components are looked at once there is at most one edge in this many left.
const FEW: usize = 8;
/// About what a triangle takes in a flow and its proof.
const BYTES_PER_TRIANGLE: usize = 256;

/// What is counted, and the weights of that and of the vertices.
pub(crate) struct Items<'a> {
    pub graph: &'a Graph,
    pub scale: &'a Scale<'a>,
    pub counted: Counted,
    /// Those of each set.
    pub members: Option<Lists<u32>>,
    /// Those that were last listed.
    pub triangles: Vec<[u32; 3]>,
    /// The weight that each vertex still has, or none.
    pub bases: Vec<u64>,
    pub is_seed: Vec<bool>,
    /// Whether to look at components, and wait for a collapse. That pays once, but not for each of many groups.
    pub is_thorough: bool,
}

/// Some vertices, and what is left among them.
#[derive(Clone, Default)]
pub(crate) struct Region {
    pub vertices: Vec<u32>,
    /// Edges, sets by their vertices, or listed triangles.
    pub items: Vec<u32>,
    /// Whether the items are triangles. Until those are listed, their edges stand for them.
    pub is_listed: bool,
    /// Whether all else has been peeled off, so that peeling may go on without regard to it.
    pub is_peeled: bool,
    /// The weight of each of the vertices, with all of its items; and that of the items alone.
    pub degrees: Vec<u64>,
    pub weight: u64,
}

/// A dense part of a region.
pub(crate) struct Guess {
    pub density: Fraction,
    pub set: Vec<u32>,
    /// A smaller region that still holds every denser set, if one was met.
    pub safe: Option<Region>,
}

impl Guess {
    /// Takes a `region` of this `density` if that is better, and gives the best so far.
    pub fn offer(&mut self, region: &Region, density: Fraction) -> Fraction {
        if density > self.density {
            (self.density, self.set) = (density, region.vertices.clone());
        }
        self.density
    }
}

/// Whether `weight` per `size` is at least the `level`.
pub(crate) fn reaches(weight: u64, size: u64, level: Fraction) -> bool {
    u128::from(weight) * u128::from(level.denominator())
        >= u128::from(level.numerator()) * u128::from(size)
}

impl<'a> Items<'a> {
    pub fn new(graph: &'a Graph, scale: &'a Scale, counted: Counted, seeds: &[u32]) -> Self {
        Self {
            graph,
            scale,
            counted,
            members: (counted == Counted::Sets).then(|| graph.members()),
            triangles: Vec::new(),
            is_thorough: counted == Counted::Edges,
            bases: scale.bases().to_vec(),
            is_seed: mask(seeds.iter().copied(), graph.vertex_count()),
        }
    }

    /// Everything, not yet weighed.
    pub fn all(&self) -> Region {
        let (vertices, edges) = (self.graph.vertex_count(), self.graph.edge_count());
        let (items, vertices) = match &self.members {
            Some(members) => (0..vertices as u32).partition(|&v| members.degree(v) > 0),
            None => ((0..edges as u32).collect(), (0..vertices as u32).collect()),
        };
        Region {
            vertices,
            items,
            ..Region::default()
        }
    }

    #[inline]
    pub fn members(&self, region: &Region, item: u32) -> &[u32] {
        match &self.members {
            Some(members) => &members[item],
            None if region.is_listed => &self.triangles[item as usize],
            None => &self.graph.edges()[item as usize],
        }
    }

    #[inline]
    pub fn base(&self, v: u32) -> u64 {
        self.bases.get(v as usize).copied().unwrap_or(0)
    }

    /// The weight of a weighed `region`, per size.
    pub fn density(&self, region: &Region) -> Fraction {
        let bases: u64 = region.vertices.iter().map(|&v| self.base(v)).sum();
        Fraction::new(region.weight + bases, self.size(&region.vertices))
    }

    pub fn size(&self, vertices: &[u32]) -> u64 {
        vertices.iter().map(|&v| self.scale.size(v)).sum()
    }

    /// The items of a `region` whose members pass a `test`.
    pub fn filter(&self, region: &Region, test: impl Fn(&[u32]) -> bool + Sync) -> Vec<u32> {
        let (items, item) = (&region.items, |at: usize| region.items[at]);
        if self.members.is_some() || region.is_listed {
            return select(items, |&item| test(self.members(region, item)), item);
        }
        let edges = self.graph.edges();
        select(items, move |&edge| test(&edges[edge as usize]), item)
    }

    /// The part of a `region` on some of its `vertices`, weighed.
    pub fn within(&self, region: &Region, vertices: Vec<u32>) -> Region {
        let inside = mask(vertices.iter().copied(), self.graph.vertex_count());
        let inside = &inside[..];
        let items = self.filter(region, move |members| {
            members
                .iter()
                .fold(true, |all, &v| all & inside[v as usize])
        });
        let mut part = Region {
            vertices,
            items,
            is_listed: region.is_listed,
            ..Region::default()
        };
        self.weigh(&mut part);
        part
    }

    pub fn weigh(&self, region: &mut Region) {
        let n = self.graph.vertex_count();
        let sums = if self.counted == Counted::Triangles && !region.is_listed {
            let mut counts = self.forward(region).counts();
            counts
                .iter_mut()
                .for_each(|count| *count *= self.scale.item(0));
            region.weight = counts.iter().sum::<u64>() / 3;
            counts
        } else if self.counted == Counted::Edges {
            let edges = self.graph.edges();
            let enter = |sums: &mut [u64], edge: u32| {
                let ([u, v], weight) = (edges[edge as usize], self.scale.item(edge));
                sums[u as usize] += weight;
                sums[v as usize] += weight;
            };
            let sums = tally((n, &region.items), enter, |a, b| a + b);
            region.weight = region
                .vertices
                .iter()
                .map(|&v| sums[v as usize])
                .sum::<u64>()
                / 2;
            sums
        } else {
            let (mut sums, mut total) = (vec![0; n], 0);
            for &item in &region.items {
                let weight = self.scale.item(item);
                self.members(region, item)
                    .iter()
                    .for_each(|&v| sums[v as usize] += weight);
                total += weight;
            }
            region.weight = total;
            sums
        };
        region.degrees = region
            .vertices
            .iter()
            .map(|&v| sums[v as usize] + self.base(v))
            .collect();
    }

    /// Closes in on a dense part of a weighed `region`. Shows `pass` each region on the way to the [safe](Guess::safe) one.
    pub fn guess(&self, region: &Region, mut pass: impl FnMut(&Region)) -> Guess {
        let mut best = Guess {
            density: self.density(region),
            set: region.vertices.clone(),
            safe: None,
        };
        let mut steps = VecDeque::<(Fraction, Region)>::new();
        let has_seeds = region.vertices.iter().any(|&v| self.is_seed[v as usize]);
        for &v in region
            .vertices
            .iter()
            .filter(|&&v| self.base(v) > 0 && !has_seeds)
        {
            let alone = Fraction::new(self.base(v), self.scale.size(v));
            if alone > best.density {
                (best.density, best.set) = (alone, vec![v]);
            }
        }
        loop {
            let last = steps.back().map(|step| &step.1);
            let last = last.or(best.safe.as_ref()).unwrap_or(region);
            let mean = Fraction::new(
                last.degrees.iter().sum::<u64>() + 1,
                self.size(&last.vertices),
            );
            let next = self.within(last, self.at_least(last, mean));
            let is_last = next.items.is_empty()
                || last.items.len() - next.items.len() <= last.items.len() / WORTHWHILE;
            best.offer(&next, self.density(&next));
            let is_few = self.is_thorough && next.items.len() <= region.items.len() / FEW;
            if is_few
                && self.is_plain()
                && !has_seeds
                && let Some(found) = self.densest_component(&next, best.density)
            {
                (best.density, best.set) = found;
            }
            steps.push_back((mean, next));
            while steps.front().is_some_and(|step| step.0 <= best.density) {
                best.safe = steps.pop_front().map(|step| step.1);
                best.safe.iter().for_each(&mut pass);
            }
            if is_last {
                return best;
            }
        }
    }

    /// Whether edges are counted, and the vertices have no weights or sizes of their own.
    pub fn is_plain(&self) -> bool {
        self.counted == Counted::Edges && self.bases.is_empty() && !self.scale.has_sizes()
    }

    fn densest_component(&self, region: &Region, above: Fraction) -> Option<(Fraction, Vec<u32>)> {
        let (n, plain) = (self.graph.vertex_count(), Holders::default());
        let weighed = |&edge: &u32| (self.graph.edges()[edge as usize], self.scale.item(edge));
        let edges = region.items.iter().map(weighed);
        densest_component(n, &region.vertices, edges, &plain, Per::Vertex, above)
    }

    /// The part of a weighed `region` that is left once vertices which can take all their items below the `level` have gone,
    /// with any triangles listed. It holds every set that is as dense as that. `next` is shown what each round leaves, with
    /// its density, and gives the level from then on.
    pub fn core(
        &mut self,
        region: &Region,
        level: Fraction,
        mut next: impl FnMut(&Region, Fraction) -> Fraction,
    ) -> Result<Region> {
        let mut core = self.within(region, self.at_least(region, level));
        let (mut before, mut visits) = (region.items.len(), 0);
        loop {
            let level = next(&core, self.density(&core));
            visits += before;
            // A collapse starts slowly, so rounds that remove few edges go on for one more pass over the graph.
            let is_early = self.is_thorough && visits <= self.graph.edge_count();
            if before - core.items.len() <= if is_early { 0 } else { before / WORTHWHILE } {
                break;
            }
            let left = self.at_least(&core, level);
            if left.len() == core.vertices.len() {
                break;
            }
            (before, core) = (core.items.len(), self.within(&core, left));
        }
        if self.counted == Counted::Triangles {
            let count = (core.weight / self.scale.item(0).max(1)) as usize;
            if count > MAX_EDGES / 4
                || Vec::<u8>::new()
                    .try_reserve_exact(count * BYTES_PER_TRIANGLE)
                    .is_err()
            {
                return Err(Error::TooManyTriangles(count as u64));
            }
            self.triangles = self.triangles_of(&core);
            (core.items, core.is_listed) = ((0..self.triangles.len() as u32).collect(), true);
        }
        core.is_peeled = true;
        Ok(core)
    }

    /// The triangles of a weighed `region` in which they are not listed.
    pub fn triangles_of(&self, region: &Region) -> Vec<[u32; 3]> {
        self.forward(region)
            .list((region.weight / self.scale.item(0).max(1)) as usize)
    }

    /// The seeds, and the vertices whose degree per size reaches the `level`.
    fn at_least(&self, region: &Region, level: Fraction) -> Vec<u32> {
        let stays = |&(&v, &degree): &(&u32, &u64)| {
            self.is_seed[v as usize] || degree > 0 && reaches(degree, self.scale.size(v), level)
        };
        region
            .vertices
            .iter()
            .zip(&region.degrees)
            .filter(stays)
            .map(|(&v, _)| v)
            .collect()
    }

    fn forward(&self, region: &Region) -> Forward {
        let edges = region
            .items
            .iter()
            .map(|&edge| self.graph.edges()[edge as usize]);
        Forward::new(self.graph.vertex_count(), &Vec::from_iter(edges))
    }
}
