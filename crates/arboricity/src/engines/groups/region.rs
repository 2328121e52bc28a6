//! The parts of a graph in which a search goes on, and how they are narrowed by degrees alone.

use std::collections::VecDeque;

use rayon::prelude::*;

use super::triangles::Forward;
use crate::model::graph::{Lists, mask};
use crate::model::{Counted, Error, Fraction, Graph, MAX_EDGES, Result, Scale};
use crate::structures::GRAIN;

/// A round of peeling must remove one item in this many for another to follow.
const WORTHWHILE: usize = 8;
/// About what a triangle takes in a flow and its proof.
const BYTES_PER_TRIANGLE: usize = 256;

/// What is counted, and the weights of that and of the vertices.
pub(super) struct Items<'a> {
    pub graph: &'a Graph,
    pub scale: &'a Scale,
    pub counted: Counted,
    /// Those of each set.
    pub members: Option<Lists<u32>>,
    /// Those that were last listed.
    pub triangles: Vec<[u32; 3]>,
    /// The weight that each vertex still has, or none.
    pub bases: Vec<u64>,
    pub is_seed: Vec<bool>,
}

/// Some vertices, and what is left among them.
#[derive(Clone, Default)]
pub(super) struct Region {
    pub vertices: Vec<u32>,
    /// Edges, sets by their vertices, or listed triangles.
    pub items: Vec<u32>,
    /// Whether the items are triangles. Until those are listed, their edges stand for them.
    pub is_listed: bool,
    /// The weight of each of the vertices, with all of its items; and that of the items alone.
    pub degrees: Vec<u64>,
    pub weight: u64,
}

/// Whether `weight` per `size` is at least the `level`.
pub(super) fn reaches(weight: u64, size: u64, level: Fraction) -> bool {
    u128::from(weight) * u128::from(level.denominator())
        >= u128::from(level.numerator()) * u128::from(size)
}

/// The `items` that pass a `test`. Its results are kept as bits, so that nothing branches on them and the list is made once.
fn select(items: &[u32], test: impl Fn(u32) -> bool + Sync) -> Vec<u32> {
    let word =
        |own: &[u32]| (own.iter().rev()).fold(0, |bits, &item| bits << 1 | u64::from(test(item)));
    let words = Vec::from_par_iter(items.par_chunks(64).with_min_len(GRAIN / 64).map(word));
    let mut kept = Vec::with_capacity(words.iter().map(|bits| bits.count_ones() as usize).sum());
    for (own, mut bits) in items.chunks(64).zip(words) {
        while bits != 0 {
            kept.push(own[bits.trailing_zeros() as usize]);
            bits &= bits - 1;
        }
    }
    kept
}

impl Items<'_> {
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
        if self.members.is_some() || region.is_listed {
            return select(&region.items, |item| test(self.members(region, item)));
        }
        let edges = self.graph.edges();
        select(&region.items, |edge| test(&edges[edge as usize]))
    }

    /// The part of a `region` on some of its `vertices`, weighed.
    pub fn within(&self, region: &Region, vertices: Vec<u32>) -> Region {
        let inside = mask(vertices.iter().copied(), self.graph.vertex_count());
        let items = self.filter(region, |members| {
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
            let (mut sums, edges) = (vec![0; n], self.graph.edges());
            for &edge in &region.items {
                let ([u, v], weight) = (edges[edge as usize], self.scale.item(edge));
                sums[u as usize] += weight;
                sums[v as usize] += weight;
            }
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

    /// A dense part of a weighed `region`, with its density. Keeping the vertices of more than the mean degree, again and again,
    /// closes in on one (Bahmani, Kumar and Vassilvitskii). The steps whose means are within that density lose no denser set, so
    /// the last of those is given too.
    pub fn guess(&self, region: &Region) -> (Fraction, Vec<u32>, Option<Region>) {
        let mut best = (self.density(region), region.vertices.clone());
        let (mut safe, mut steps) = (None, VecDeque::<(Fraction, Region)>::new());
        let has_seeds = region.vertices.iter().any(|&v| self.is_seed[v as usize]);
        for &v in region
            .vertices
            .iter()
            .filter(|&&v| self.base(v) > 0 && !has_seeds)
        {
            let alone = Fraction::new(self.base(v), self.scale.size(v));
            if alone > best.0 {
                best = (alone, vec![v]);
            }
        }
        loop {
            let last = steps.back().map(|step| &step.1);
            let last = last.or(safe.as_ref()).unwrap_or(region);
            let mean = Fraction::new(
                last.degrees.iter().sum::<u64>() + 1,
                self.size(&last.vertices),
            );
            let next = self.within(last, self.at_least(last, mean));
            if self.density(&next) > best.0 {
                best = (self.density(&next), next.vertices.clone());
            }
            let is_last = next.items.is_empty()
                || last.items.len() - next.items.len() <= last.items.len() / WORTHWHILE;
            steps.push_back((mean, next));
            while steps.front().is_some_and(|step| step.0 <= best.0) {
                safe = steps.pop_front().map(|step| step.1);
            }
            if is_last {
                return (best.0, best.1, safe);
            }
        }
    }

    /// The part of a weighed `region` that is left once vertices which can take all their items below the `level` have gone,
    /// with any triangles listed. It holds every set that is as dense as that.
    pub fn core(&mut self, region: &Region, level: Fraction) -> Result<Region> {
        let (mut core, mut before) = (
            self.within(region, self.at_least(region, level)),
            region.items.len(),
        );
        while before - core.items.len() > before / WORTHWHILE {
            before = core.items.len();
            core = self.within(&core, self.at_least(&core, level));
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
