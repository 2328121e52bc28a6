//! One densest set after another, each in what the earlier ones have left.
//!
//! A round guesses a level, peels what lies below it, and runs Newton's method on the rest. Where the group is a small part of
//! that, one more flow at a lower level finds a *focus*: the vertices that stay above it. No other vertex matters until the groups
//! have come down to that level, so the next rounds look only there, and may focus further. With seeds a flow at a fixed level gives
//! a better set, until that stays the same (Dinkelbach).

mod sharing;

use std::cmp::Reverse;

use super::peel::{Items, Region};
use crate::model::graph::marked;
use crate::model::{Control, Counted, Fraction, Graph, Group, Question, Result, Scale, Sheet};
use crate::structures::{NONE, UnionFind};
use sharing::{Aim, Shared};

/// A focus is sought where the groups of a round have less than one in so many of the items that it has looked at.
const SMALL: usize = 16;
/// Its level is so many sixteenths below theirs.
const MARGIN: u64 = 2;

pub(crate) struct Found {
    /// Each has its own value for a bound.
    pub groups: Vec<Group>,
    pub sheets: Vec<Sheet>,
    /// After a stop: how many of the groups are proved.
    pub proved: Option<usize>,
}

/// The groups that a `question` asks for. Without a `k` it is one, which may have several pieces.
pub(crate) fn search(
    graph: &Graph,
    question: &Question,
    scale: &Scale,
    control: &Control,
) -> Result<Found> {
    let items = Items::new(graph, scale, question.counted, &question.grouping.seeds);
    let mut search = Search {
        whole: whole(&items, question),
        items,
        foci: Vec::new(),
        found: Found {
            groups: Vec::new(),
            sheets: Vec::new(),
            proved: None,
        },
        question,
        control,
    };
    while search.wanted() > 0 && search.found.proved.is_none() && search.round()? {}
    Ok(search.found)
}

/// All that a group may hold, weighed.
fn whole(items: &Items, question: &Question) -> Region {
    let (mut all, grouping) = (items.all(), &question.grouping);
    if grouping.seeds.is_empty() {
        items.weigh(&mut all);
        return all;
    }
    let mut is_near = items.is_seed.clone();
    for _ in 0..grouping.hops {
        let is_border = |members: &[u32]| {
            members
                .iter()
                .any(|&v| is_near[v as usize] != is_near[members[0] as usize])
        };
        let border = items.filter(&all, is_border);
        if border.is_empty() {
            break;
        }
        let members = border
            .into_iter()
            .flat_map(|item| items.members(&all, item));
        members.for_each(|&v| is_near[v as usize] = true);
    }
    items.within(&all, marked(&is_near))
}

struct Search<'a> {
    items: Items<'a>,
    /// What is left. It is weighed only while there is no focus.
    whole: Region,
    /// Each lies within the one before, and holds every set that reaches its level.
    foci: Vec<(Region, Fraction)>,
    found: Found,
    question: &'a Question,
    control: &'a Control,
}

impl Search<'_> {
    fn wanted(&self) -> usize {
        self.question.k.unwrap_or(1) as usize - self.found.groups.len()
    }

    /// Finds the next densest set, or leaves a focus that has none. False if nothing is left.
    fn round(&mut self) -> Result<bool> {
        let (is_first, has_seeds) = (
            self.found.groups.is_empty(),
            !self.question.grouping.seeds.is_empty(),
        );
        let has_focus = !self.foci.is_empty();
        let region = self
            .foci
            .last_mut()
            .map_or(&mut self.whole, |focus| &mut focus.0);
        if !is_first {
            self.items.weigh(region);
        }
        let mut guess = self.items.guess(region, |_| ());
        let mut level = guess.density;
        let is_empty = region.weight == 0 && (!is_first || level.numerator() == 0 && !has_seeds);
        if is_empty && !has_focus {
            return Ok(false);
        }
        let looked_at = region.items.len();
        let (mut set, shared) = match self.foci.last() {
            _ if has_seeds => self.around_seeds(level, guess.set)?,
            Some((focus, floor)) => {
                let shared = self
                    .items
                    .share(focus, level.max(*floor), Aim::Densest, self.control);
                if shared.is_done && shared.upper.is_empty() {
                    self.foci.pop();
                    return Ok(true);
                }
                (guess.set, shared)
            }
            None => {
                let core =
                    self.core(guess.safe.take(), level, |left, own| guess.offer(left, own))?;
                let shared = self
                    .items
                    .share(&core, guess.density, Aim::Densest, self.control);
                (guess.set, shared)
            }
        };
        self.found.proved = (!shared.is_done).then_some(self.found.groups.len());
        if !shared.upper.is_empty() && !has_seeds {
            set = shared.upper;
        }
        self.keep(shared.sheet);

        let region = self.foci.last().map_or(&self.whole, |focus| &focus.0);
        let densest = self.items.within(region, set);
        level = self.items.density(&densest);
        let is_spent = densest.weight == 0
            && densest
                .vertices
                .iter()
                .all(|&v| self.items.is_seed[v as usize]);
        let is_small = densest.items.len() < looked_at / SMALL;
        self.take(densest);
        self.items.is_thorough = false;
        if is_small && !has_seeds && self.wanted() > 1 && self.found.proved.is_none() {
            self.focus(level)?;
        }
        Ok(!is_spent)
    }

    /// What stays above a `level` of the whole, or of a `safe` part. The flow that follows needs the memory of their degrees.
    fn core(
        &mut self,
        safe: Option<Region>,
        level: Fraction,
        next: impl FnMut(&Region, Fraction) -> Fraction,
    ) -> Result<Region> {
        let region = safe.as_ref().unwrap_or(&self.whole);
        let mut core = self.items.core(region, level, next)?;
        (core.degrees, self.whole.degrees) = Default::default();
        Ok(core)
    }

    /// The densest set that holds the seeds, from a `set` at this `level`, and the flow that proves it.
    fn around_seeds(
        &mut self,
        mut level: Fraction,
        mut set: Vec<u32>,
    ) -> Result<(Vec<u32>, Shared)> {
        loop {
            let core = self.items.core(&self.whole, level, |_, _| level)?;
            let shared = self.items.share(&core, level, Aim::Cut, self.control);
            if !shared.is_done {
                return Ok((set, shared));
            }
            let better = self.items.within(&core, shared.upper.clone());
            let before = std::mem::replace(&mut level, self.items.density(&better));
            set = better.vertices;
            if level == before {
                return Ok((set, shared));
            }
        }
    }

    /// Narrows the next rounds to what stays above a level a little below the `last`, if that is much less.
    fn focus(&mut self, last: Fraction) -> Result<()> {
        let denominator = last
            .denominator()
            .max(self.items.scale.finest().min(1 << 10));
        let numerator =
            u128::from(last.numerator()) * u128::from(denominator) / u128::from(last.denominator());
        let level = Fraction::new(
            (numerator * u128::from(16 - MARGIN) / 16) as u64,
            denominator,
        );
        let core;
        let region = match self.foci.last_mut() {
            _ if level.numerator() == 0 => return Ok(()),
            Some((_, floor)) if *floor >= level => return Ok(()),
            Some((focus, _)) => focus,
            None => {
                self.items.weigh(&mut self.whole);
                core = self.core(None, level, |_, _| level)?;
                &core
            }
        };
        let shared = self.items.share(region, level, Aim::Cut, self.control);
        if shared.is_done && !shared.upper.is_empty() {
            let focus = self.items.within(region, shared.upper);
            self.foci.push((focus, level));
            self.keep(shared.sheet);
        }
        Ok(())
    }

    fn keep(&mut self, sheet: Sheet) {
        let group = self.found.groups.len() as u32;
        self.found.sheets.push(Sheet { group, ..sheet });
    }

    /// Makes groups of the `densest` set, and takes them out.
    fn take(&mut self, densest: Region) {
        let (items, grouping) = (&self.items, &self.question.grouping);
        let pieces = self.pieces(&densest);
        let mut piece_of = vec![NONE; items.graph.vertex_count()];
        for (number, (vertices, _)) in (0..).zip(&pieces) {
            vertices.iter().for_each(|&v| piece_of[v as usize] = number);
        }
        let inside = |members: &[u32]| {
            let piece = piece_of[members[0] as usize];
            piece != NONE && members.iter().all(|&v| piece_of[v as usize] == piece)
        };
        let mut edges = vec![0; pieces.len()];
        let around = if densest.is_listed {
            &self.whole
        } else {
            &densest
        };
        for item in items.filter(around, inside) {
            edges[piece_of[items.members(around, item)[0] as usize] as usize] += 1;
        }
        let mut unweighted = Vec::new();
        for ((vertices, weight), edges) in pieces.into_iter().zip(edges) {
            let (scale, total) = (
                items.scale,
                weight + vertices.iter().map(|&v| items.base(v)).sum::<u64>(),
            );
            let value = scale.density(Fraction::new(total, items.size(&vertices)));
            unweighted.extend(
                vertices
                    .iter()
                    .filter(|&&v| weight == 0 && !items.is_seed[v as usize]),
            );
            self.found.groups.push(Group {
                counted: if items.counted == Counted::Triangles {
                    (weight / scale.item(0).max(1)) as usize
                } else {
                    edges
                },
                vertices,
                edges,
                weight: scale.weight(total),
                value,
                bound: Some(value),
            });
        }
        if self.wanted() == 0 {
            return;
        }
        let is_gone = |v: u32| {
            piece_of[v as usize] != NONE && !grouping.removes_edges && !items.is_seed[v as usize]
        };
        let is_choosy = grouping.removes_edges || !grouping.seeds.is_empty();
        let is_taken = Vec::from_iter(piece_of.iter().map(|&piece| piece != NONE));
        for region in self
            .foci
            .iter_mut()
            .map(|focus| &mut focus.0)
            .chain([&mut self.whole])
        {
            let loses_edge = |own: &[u32]| {
                region.is_listed && (0..3).any(|at| inside(&[own[at], own[(at + 1) % 3]]))
            };
            let is_hit =
                |own: &[u32]| own.iter().any(|&v| is_gone(v)) || inside(own) || loses_edge(own);
            region.items = items.filter(region, |own| {
                let is_touched = own.iter().fold(false, |any, &v| any | is_taken[v as usize]);
                !is_touched || is_choosy && !is_hit(own)
            });
            region.vertices.retain(|&v| !is_gone(v));
        }
        unweighted
            .into_iter()
            .for_each(|v: u32| self.items.bases[v as usize] = 0);
    }

    /// The groups that are wanted of the `densest` set, the largest first, each with the weight of its items. After a stop
    /// it is only the densest.
    fn pieces(&self, densest: &Region) -> Vec<(Vec<u32>, u64)> {
        let items = &self.items;
        if self.question.k.is_none() || !self.question.grouping.seeds.is_empty() {
            return vec![(densest.vertices.clone(), densest.weight)];
        }
        let mut components = UnionFind::new(items.graph.vertex_count());
        let (mut listed, mut own) = (Vec::new(), &densest.items[..]);
        if items.counted == Counted::Triangles && !densest.is_listed {
            (listed, own) = (items.triangles_of(densest), &[]);
        }
        let weighed = own
            .iter()
            .map(|&item| (items.members(densest, item), items.scale.item(item)));
        let all = weighed.chain(listed.iter().map(|own| (&own[..], items.scale.item(0))));
        let mut weights = vec![0; items.graph.vertex_count()];
        for (members, weight) in all.filter(|own| own.1 > 0) {
            members
                .iter()
                .for_each(|&v| _ = components.union(members[0], v));
            weights[members[0] as usize] += weight;
        }
        let mut vertices =
            Vec::from_iter(densest.vertices.iter().map(|&v| (components.find(v), v)));
        vertices.sort_unstable();
        let piece = |own: &[(u32, u32)]| {
            let vertices = Vec::from_iter(own.iter().map(|own| own.1));
            let weight = vertices.iter().map(|&v| weights[v as usize]).sum::<u64>();
            (vertices, weight)
        };
        let mut pieces = Vec::from_iter(vertices.chunk_by(|a, b| a.0 == b.0).map(piece));
        pieces.sort_by_cached_key(|(vertices, weight)| {
            let total = weight + vertices.iter().map(|&v| items.base(v)).sum::<u64>();
            (
                Reverse((Fraction::new(total, items.size(vertices)), vertices.len())),
                vertices[0],
            )
        });
        pieces.truncate(self.found.proved.map_or(self.wanted(), |_| 1));
        pieces
    }
}
