//! The flow on a region. A set or a triangle is a vertex of its own in it, with room for all its edges but one.

use crate::engines::Holders;
use crate::engines::flow::{Flow, Level, Newton, RESOLUTION, Share, Weighted};
use crate::engines::peel::{Core, Items, Region, reaches};
use crate::model::graph::places;
use crate::model::{Control, Counted, Fraction, Graph, Per, Shares, Sheet};

/// Whether the level of a flow rises to the greatest density.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Aim {
    Densest,
    Cut,
}

pub(super) struct Shared {
    /// The largest set that gains most at the last level. After a stop it is the best one so far, or empty.
    pub upper: Vec<u32>,
    pub sheet: Sheet,
    pub is_done: bool,
}

impl Items<'_> {
    /// Shares out the items of a weighed `region` so that its vertices stay within the `level`, as far as they can.
    pub(super) fn share(
        &self,
        region: &Region,
        level: Fraction,
        aim: Aim,
        control: &Control,
    ) -> Shared {
        if self.scale.is_plain() {
            let blank = |_| 0u32;
            let shares = |all: Vec<u32>, whole| Shares::Even(whole as u32, all);
            let finest = self.scale.finest().min(RESOLUTION.into());
            self.flow(region, (level, finest), aim, (blank, shares), control)
        } else {
            let shares = |all: Vec<Weighted>, whole: i64| {
                let both = |share: Weighted| {
                    [share.units(), share.weight() * whole - share.units()].map(|own| own as u64)
                };
                Shares::Own(all.into_iter().map(both).collect())
            };
            self.flow(
                region,
                (level, self.scale.finest()),
                aim,
                (Weighted::new, shares),
                control,
            )
        }
    }

    /// The flow with shares that are made `blank` from a weight, and at the end `written` with their units.
    fn flow<T: Share>(
        &self,
        region: &Region,
        (level, finest): (Fraction, u64),
        aim: Aim,
        (blank, written): (impl Fn(u64) -> T, impl Fn(Vec<T>, i64) -> Shares),
        control: &Control,
    ) -> Shared {
        // A vertex that can take all its edges below the level needs no flow, and none of the sheet.
        let is_even = self.is_plain() && self.scale.is_plain() && !self.is_seed.contains(&true);
        let spared =
            (level.ceil() as u32).saturating_sub(1) * u32::from(is_even && region.is_peeled);
        let (core, count) = (
            Core::alone(self.network(region), spared),
            region.vertices.len(),
        );
        let item = |node: u32| region.items[node as usize - count];
        let weight = |&edge: &u32| {
            let at = if self.counted == Counted::Edges {
                edge as usize
            } else {
                0
            };
            blank(self.scale.item(region.items[at]))
        };
        // With a load and no room, a seed passes on all that it can, and stays on the upper side.
        let holder = |&node: &u32| match region.vertices.get(node as usize) {
            Some(&v) if self.is_seed[v as usize] => (1, 0),
            Some(&v) => (self.base(v) as i64, self.scale.size(v) as i64),
            None => (
                (1 - self.members(region, item(node)).len() as i64) * self.scale.item(0) as i64,
                0,
            ),
        };
        let mut holders = Holders::default();
        if core.vertices.iter().any(|node| holder(node) != (0, 1)) {
            (holders.base, holders.size) = core.vertices.iter().map(holder).unzip();
        }
        let (shares, level) = (
            core.edges.iter().map(weight).collect(),
            Level::new(level, core.edges.len(), finest),
        );
        let mut newton = Newton::new(level, Per::Vertex, &|_| (), control);
        let (mut flow, is_done) = match aim {
            Aim::Densest => newton.run(&core, shares, holders),
            Aim::Cut => {
                let mut flow = Flow::start(&core, shares, holders, level, control);
                let is_done = flow.drain(&core.graph, control);
                (flow, is_done)
            }
        };

        // A vertex without items is in no flow.
        let is_heavy = |&v: &u32| {
            self.is_seed[v as usize]
                || self.base(v) > 0 && reaches(self.base(v), self.scale.size(v), newton.level.load)
        };
        let mut is_upper = Vec::from_iter(region.vertices.iter().map(|v| is_done && is_heavy(v)));
        let inner = if is_done {
            crate::model::graph::marked(&flow.saturated())
        } else {
            newton.denser.unwrap_or_default()
        };
        for node in inner
            .into_iter()
            .map(|v| core.vertices[v as usize] as usize)
            .filter(|&node| node < count)
        {
            is_upper[node] = true;
        }
        let ((mut shares, whole), core) = (flow.into_shares(), core.into_subgraph());
        let (mut links, mut thirds) = (Vec::with_capacity(shares.len()), Vec::new());
        for (ends, share) in core.graph.edges().iter().zip(&mut shares) {
            let [first, second] = ends.map(|end| core.vertices[end as usize]);
            if self.counted == Counted::Edges {
                links.push([first, second].map(|node| region.vertices[node as usize]));
                continue;
            } else if first < second {
                *share = share.with(share.weight() * whole - share.units());
            }
            let (item, member) = (
                item(first.max(second)),
                region.vertices[first.min(second) as usize],
            );
            let mut others = self
                .members(region, item)
                .iter()
                .filter(|&&v| v != member && region.is_listed);
            links.push([others.next().map_or(item, |&v| v), member]);
            thirds.extend(others);
        }
        Shared {
            upper: region
                .vertices
                .iter()
                .zip(is_upper)
                .filter(|own| own.1)
                .map(|own| *own.0)
                .collect(),
            sheet: Sheet {
                group: 0,
                links,
                thirds,
                shares: written(shares, whole),
            },
            is_done,
        }
    }

    /// The vertices of a `region` in their order, and after them any of its sets or triangles.
    fn network(&self, region: &Region) -> Graph {
        let (number, count) = (
            places(&region.vertices, self.graph.vertex_count()),
            region.vertices.len(),
        );
        if self.counted == Counted::Edges {
            let ends =
                |&edge: &u32| self.graph.edges()[edge as usize].map(|end| number[end as usize]);
            return Graph::trusted(
                count,
                region.items.iter().map(ends).collect(),
                self.graph.is_simple(),
            );
        }
        let mut links = Vec::new();
        for (node, &item) in (count as u32..).zip(&region.items) {
            links.extend(
                self.members(region, item)
                    .iter()
                    .map(|&v| [node, number[v as usize]]),
            );
        }
        Graph::trusted(count + region.items.len(), links, true)
    }
}
