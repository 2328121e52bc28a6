//! The bound that sheets of shares give on what is left.
//!
//! At a level λ, a vertex that can take all its items within λ times its size does so, and goes. The items that then remain are split
//! as they were last listed, and whatever a listing leaves over is charged to every member. If no load is above λ times the size, no set is
//! denser than λ. With seeds it is enough that they have room for all that the others have too much.

use foldhash::HashMap;

use super::super::shares::{Load, TOO_FINE};
use super::super::{Rejection, reject, same_length};
use super::remains::{Item, Present, Remains};
use crate::model::{Counted, Fraction, Scale, Sheet};

#[derive(Default)]
pub(super) struct Proof {
    /// For an edge its larger end, and for a set or a triangle each member: its share, the whole, and the sheet that says so.
    listed: HashMap<[u32; 3], (u64, u64, usize)>,
    sheets: usize,
}

/// Where the share of a `member` is kept, which has one or two `others` in its item.
fn key(member: u32, [a, b]: [u32; 2]) -> [u32; 3] {
    [member, a.min(b), a.max(b)]
}

impl Proof {
    /// Takes the rows of a `sheet` in place of earlier ones. Within it, those for parallel edges add up.
    pub fn enter(&mut self, sheet: &Sheet, counted: Counted) -> Result<(), Rejection> {
        same_length(sheet.links.len(), sheet.shares.iter().len())?;
        same_length(
            sheet.links.len() * usize::from(counted == Counted::Triangles),
            sheet.thirds.len(),
        )?;
        self.sheets += 1;
        for (row, (&[u, v], [first, second])) in
            sheet.links.iter().zip(sheet.shares.iter()).enumerate()
        {
            let (place, share) = match counted {
                Counted::Edges if u > v => (key(u, [v; 2]), first),
                _ => (
                    key(v, [u, sheet.thirds.get(row).map_or(u, |&third| third)]),
                    second,
                ),
            };
            let entry = self.listed.entry(place).or_default();
            let (before, whole) = if entry.2 == self.sheets {
                (entry.0, entry.1)
            } else {
                (0, 0)
            };
            let Some(whole) = whole
                .checked_add(first)
                .and_then(|sum| sum.checked_add(second))
            else {
                return reject([v], TOO_FINE);
            };
            *entry = (before + share, whole, self.sheets);
        }
        Ok(())
    }

    /// Puts the share of each member of an `item` into `shares`, and gives the whole.
    fn split(&self, item: Item, counted: Counted, shares: &mut Vec<u64>) -> u64 {
        let find = |member, others| {
            self.listed
                .get(&key(member, others))
                .map_or((0, 0), |own| (own.0, own.1))
        };
        let of = |at: usize| match (counted, item.members) {
            (Counted::Edges, &[u, v]) => {
                let (share, whole) = find(u.max(v), [u.min(v); 2]);
                (
                    if item.members[at] == u.max(v) {
                        share
                    } else {
                        whole - share
                    },
                    whole,
                )
            }
            (Counted::Triangles, own) => find(own[at], [own[(at + 1) % 3], own[(at + 2) % 3]]),
            (_, own) => find(own[at], [item.id; 2]),
        };
        let whole = of(0).1;
        shares.splice(
            ..,
            (0..item.members.len())
                .map(of)
                .map(|(share, own)| if own == whole { share } else { 0 }),
        );
        whole.max(1)
    }

    /// No set of what is `present` that holds the seeds is denser than this, which is at least the `level`.
    pub fn bound(
        &self,
        remains: &mut Remains,
        mut present: Present,
        (scale, bases, is_seed): (&Scale, &[u64], &[bool]),
        level: Fraction,
    ) -> Result<Fraction, Rejection> {
        let (n, counted) = (present.len(), remains.counted);
        let mut vertices =
            Vec::from_iter((0..n as u32).filter(|&v| present[v as usize] && !remains.is_set(v)));
        let mut degrees = bases.to_vec();
        for &v in &vertices {
            remains.items_at(v, &present, |item| degrees[v as usize] += item.weight);
        }
        let fits = |v: u32, degree| {
            !is_seed[v as usize] && Load::whole(degree).is_within(level, scale.size(v))
        };
        let mut leaving = Vec::from_iter(
            vertices
                .iter()
                .copied()
                .filter(|&v| fits(v, degrees[v as usize])),
        );
        while let Some(v) = leaving.pop() {
            remains.items_at(v, &present, |item| {
                for &member in item.members {
                    let degree = &mut degrees[member as usize];
                    leaving.extend(
                        (!fits(member, *degree) && fits(member, *degree - item.weight))
                            .then_some(member),
                    );
                    *degree -= item.weight;
                }
            });
            remains.remove(v, &mut present);
        }
        vertices.retain(|&v| present[v as usize]);

        // For each vertex what it takes, and what is left over of its items; and all that is left over. `None` after an overflow.
        let mut loads = Vec::from_iter(
            bases
                .iter()
                .map(|&base| [base, 0].map(|own| Some(Load::whole(own)))),
        );
        let (mut loose, mut shares) = (Some(Load::whole(0)), Vec::new());
        let mut charge = |item: Item| {
            let whole = self.split(item, counted, &mut shares);
            let add = |load: &mut Option<Load>, share| {
                *load = load.and_then(|own| own.plus(item.weight, share, whole.into()))
            };
            let rest = shares
                .iter()
                .fold(whole, |rest, &share| rest.saturating_sub(share));
            add(&mut loose, rest);
            for (&member, &share) in item.members.iter().zip(&shares) {
                let [taken, left_over] = &mut loads[member as usize];
                add(taken, share);
                add(left_over, rest);
            }
        };
        let mut edges = Vec::new();
        for &v in &vertices {
            if counted != Counted::Edges {
                remains.items_at(v, &present, |item| {
                    if item.members[0] == v {
                        charge(item)
                    }
                });
                continue;
            }
            // Parallel edges are split as one.
            edges.splice(
                ..,
                remains
                    .edges_at(v, &present)
                    .filter(|&(_, other)| other > v),
            );
            edges.sort_unstable_by_key(|&(_, other)| other);
            for copies in edges.chunk_by(|a, b| a.1 == b.1) {
                let weight = copies.iter().map(|&(edge, _)| scale.item(edge)).sum();
                charge(Item {
                    id: copies[0].0,
                    members: &[v, copies[0].1],
                    weight,
                });
            }
        }
        let (mut most, mut above, mut size) = (level, loose, 0);
        for &v in &vertices {
            let [taken, left_over] = loads[v as usize];
            let Some((taken, load)) = taken.and_then(|taken| Some((taken, taken.and(left_over?)?)))
            else {
                return reject([v], TOO_FINE);
            };
            if !load.is_within(level, scale.size(v)) {
                most = most.max(Fraction::new(load.ceil(), scale.size(v)));
            }
            if is_seed[v as usize] || !taken.is_within(level, scale.size(v)) {
                (above, size) = (above.and_then(|sum| sum.and(taken)), size + scale.size(v));
            }
        }
        let is_met = is_seed.contains(&true) && above.is_some_and(|sum| sum.is_within(level, size));
        Ok(if is_met { level } else { most })
    }
}
