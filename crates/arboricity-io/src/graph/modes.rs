//! Tells whether the two ends of an edge list are one set of vertices or two, from their names and all their values.
//!
//! It matters only where a label stands at both ends, as when users and films are each counted from 1. Columns that
//! count apart have nothing to do with each other. So they make loops, mirrored pairs and descending pairs just as often
//! as chance has it, where a graph on one set avoids or favours some of those. And they differ in their range.

use rayon::prelude::*;

use super::Listing;
use crate::error::{Fault, quote};
use crate::names::Kinship;
use crate::{Labels, ReadOptions, Sides};

pub(crate) const MODE_FLAGS: &str =
    "pass --bipartite if they are two sets of vertices, or --one-mode if they are one";
/// How many rows the first look takes, which clears most plain edge lists.
const GLANCE: usize = 4096;
/// What is expected so many times fails to occur once in a hundred tables.
const EXPECTED: f64 = 4.6;
/// So many rows must lie beyond the range of the other column. Chance puts them all on one side once in a million.
const BEYOND: usize = 20;

/// How often something occurs, and how often it would in unrelated columns.
#[derive(Clone, Copy, Default)]
struct Count {
    found: f64,
    by_chance: f64,
}

impl Count {
    fn is_avoided(self) -> bool {
        self.by_chance >= EXPECTED * (1.0 + self.found)
    }

    fn is_favoured(self) -> bool {
        self.found > 2.0 * self.by_chance + 2.0 * EXPECTED
    }
}

/// The profile of the two columns. Where the labels are numbers, the vertices are in their order.
struct Columns<'a> {
    edges: &'a [[u32; 2]],
    /// In how many rows each vertex is the source, and the target.
    degrees: Vec<[u32; 2]>,
    /// The number of vertices in each column, and in both.
    sizes: [usize; 2],
    shared: usize,
}

impl<'a> Columns<'a> {
    fn new(listing: &'a Listing) -> Self {
        let mut degrees = vec![[0; 2]; listing.labels.len()];
        for &[u, v] in &listing.edges {
            degrees[u as usize][0] += 1;
            degrees[v as usize][1] += 1;
        }
        let sizes = [0, 1].map(|side| degrees.iter().filter(|own| own[side] > 0).count());
        let shared = degrees.iter().filter(|own| !own.contains(&0)).count();
        Self {
            edges: &listing.edges,
            degrees,
            sizes,
            shared,
        }
    }

    fn count(&self, test: impl Fn(u32, u32) -> bool + Sync, pairs: f64) -> Count {
        let found = self.edges.par_iter().filter(|&&[u, v]| test(u, v)).count() as f64;
        Count {
            found,
            by_chance: pairs / self.edges.len() as f64,
        }
    }

    fn loops(&self) -> Count {
        let pairs = self
            .degrees
            .iter()
            .map(|&[out, into]| f64::from(out) * f64::from(into));
        self.count(|u, v| u == v, pairs.sum())
    }

    /// The rows that ascend or those that descend, whichever are fewer.
    fn turns(&self) -> Count {
        let [up, down] = [0, 1].map(|side| {
            let pairs = self.degrees.iter().scan(0.0, |below, own| {
                Some(
                    f64::from(own[1 - side])
                        * std::mem::replace(below, *below + f64::from(own[side])),
                )
            });
            self.count(|u, v| [u < v, v < u][side], pairs.sum())
        });
        if up.found < down.found { up } else { down }
    }

    /// The distinct pairs whose mirror image is there too.
    fn mirrors(&self) -> Count {
        let chance = |[u, v]: [u32; 2]| {
            let rows =
                f64::from(self.degrees[v as usize][0]) * f64::from(self.degrees[u as usize][1]);
            (rows / self.edges.len() as f64).min(1.0)
        };
        let mut pairs: Vec<[u32; 2]> = self
            .edges
            .iter()
            .copied()
            .filter(|&[u, v]| u != v && chance([u, v]) > 0.0)
            .collect();
        pairs.par_sort_unstable();
        pairs.dedup();
        let found = pairs
            .par_iter()
            .filter(|&&[u, v]| pairs.binary_search(&[v, u]).is_ok())
            .count();
        Count {
            found: found as f64,
            by_chance: pairs.into_iter().map(chance).sum(),
        }
    }

    /// Whether a vertex that is often a source is often a target too.
    fn have_like_degrees(&self) -> bool {
        let shared = self.degrees.iter().filter(|own| !own.contains(&0));
        let logs: Vec<[f64; 2]> = shared
            .map(|own| own.map(|rows| f64::from(rows).ln()))
            .collect();
        let means =
            [0, 1].map(|side| logs.iter().map(|own| own[side]).sum::<f64>() / logs.len() as f64);
        let moment = |a: usize, b: usize| {
            logs.iter()
                .map(|own| (own[a] - means[a]) * (own[b] - means[b]))
                .sum::<f64>()
        };
        moment(0, 1) > 0.5 * (moment(0, 0) * moment(1, 1)).sqrt() && logs.len() >= BEYOND
    }
}

/// Whether one column of `edges` reaches clearly further than the other, in at least so many `rows`.
fn differ_in_range(edges: &[[u32; 2]], rows: usize) -> bool {
    let tops = [0, 1].map(|side| edges.iter().fold(0, |top, ends| ends[side].max(top)));
    let (low, high) = (tops[0].min(tops[1]), tops[0].max(tops[1]));
    f64::from(low) < 0.9 * f64::from(high)
        && edges.iter().filter(|&&[u, v]| u.max(v) > low).count() >= rows
}

/// Whether some rows from all over `edges` show two columns that are alike in range and in their number of values.
fn look_alike(edges: &[[u32; 2]]) -> bool {
    let some: Vec<[u32; 2]> = edges
        .iter()
        .copied()
        .step_by(edges.len() / GLANCE + 1)
        .collect();
    let [a, b] =
        [0, 1].map(|side| foldhash::HashSet::from_iter(some.iter().map(|ends| ends[side])).len());
    some.len() < BEYOND || !differ_in_range(&some, BEYOND) && 5 * a.min(b) > 4 * a.max(b)
}

/// Whether `columns` that share some labels, which may be numbers, are two sets. `None` leaves it open.
fn are_apart(columns: &Columns, kinship: Kinship, are_numbers: bool) -> Option<bool> {
    let [few, many] = [
        columns.sizes[0].min(columns.sizes[1]),
        columns.sizes[0].max(columns.sizes[1]),
    ];
    if !are_numbers {
        // Words are not shared by accident, except that a film may be called as an actor is.
        return match kinship {
            Kinship::Different => {
                (columns.shared == 1 || 10 * columns.shared < few).then_some(true)
            }
            _ => Some(false),
        };
    }
    let (loops, turns) = (columns.loops(), columns.turns());
    if kinship == Kinship::Different {
        return (!loops.is_avoided() || !columns.mirrors().is_favoured()).then_some(true);
    } else if loops.is_avoided()
        || loops.is_favoured()
        || turns.is_avoided()
        || loops.found + turns.found == 0.0 && kinship != Kinship::Apart
        || columns.mirrors().is_favoured()
    {
        return Some(false);
    }
    let has_ranges = differ_in_range(
        columns.edges,
        if kinship == Kinship::Open {
            BEYOND
        } else {
            BEYOND / 4
        },
    );
    let has_loops = loops.found >= EXPECTED.max(loops.by_chance / 2.0);
    let is_lopsided = has_ranges || 2 * few < many && columns.edges.len() >= 10 * BEYOND;
    match kinship {
        _ if is_lopsided && has_loops => {
            (kinship != Kinship::Open || !columns.have_like_degrees()).then_some(true)
        }
        Kinship::Apart => (has_ranges && turns.found > 0.0 || loops.found > 1.0).then_some(true),
        Kinship::Unlike => (!has_ranges && loops.found < 2.0).then_some(false),
        _ => (!has_ranges || 2 * columns.shared < few && loops.found == 0.0).then_some(false),
    }
}

/// Gives the two ends of `listing` vertices of their own if they are two sets, and then describes those.
pub(super) fn settle(listing: &mut Listing, options: &ReadOptions) -> Result<Option<Sides>, Fault> {
    let (names, kinship) = listing
        .ends
        .take()
        .map_or((None, Kinship::Same), |ends| (ends.names, ends.kinship));
    let are_numbers = listing.labels.is_numeric();
    let must_split = match kinship {
        _ if listing.labels.second_side().is_some() && options.one_mode => {
            return Err(Fault::new(
                "--one-mode does not fit a file whose two sides are numbered apart",
            ));
        }
        _ if listing.labels.second_side().is_some() || options.one_mode => false,
        _ if options.bipartite => true,
        Kinship::Stated => true,
        Kinship::Same => false,
        Kinship::Open | Kinship::Unlike if !are_numbers => false,
        Kinship::Open if look_alike(&listing.edges) => false,
        _ => match Columns::new(listing) {
            Columns {
                shared: 0, sizes, ..
            } => {
                let is_known =
                    matches!(kinship, Kinship::Different | Kinship::Apart) && sizes[0] > 0;
                return Ok(is_known.then_some(Sides { names, sizes }));
            }
            columns => are_apart(&columns, kinship, are_numbers)
                .ok_or_else(|| doubt(listing, &columns, &names))?,
        },
    };
    if must_split {
        listing.labels = Labels::new(listing.names_in(0..1)?, Some(listing.names_in(1..2)?));
        listing.offset_right_side();
    }
    let first = listing.labels.second_side().map(|first| first as usize);
    Ok(first.map(|first| Sides {
        names,
        sizes: [first, listing.labels.len() - first],
    }))
}

fn doubt(listing: &Listing, columns: &Columns, names: &Option<[String; 2]>) -> Fault {
    let shared = columns.degrees.iter().position(|own| !own.contains(&0));
    let label = quote(&*listing.labels.get(shared.unwrap_or(0) as u32));
    let [source, target] = names.as_ref().map_or(
        ["the first column", "the second"].map(String::from),
        |names| names.each_ref().map(quote),
    );
    Fault::new(format!(
        "{label} in {source} and {label} in {target} may be different things; {MODE_FLAGS}"
    ))
}
