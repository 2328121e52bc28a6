//! The bound that nested vertex sets, the *clumps*, give on the worth of a (k, l)-sparse set of edges.
//!
//! The clumps form one after the other, and each has places for k|X| − l edges. The checker gives each clump a *price*: the worth of the
//! best edge that is left out and that only this clump or a later one holds. By linear-programming duality, no choice is better by more than
//! the price of the places that stay free, and the amounts by which edges are on the wrong side of their price.
//! All those terms are at least 0, so that the sum is 0 only if each is, whatever the rounding.

use rayon::prelude::*;

use super::{Rejection, entry, reject};
use crate::model::Graph;

/// Stands for no clump.
const NEVER: u32 = u32::MAX;

/// The clumps as a union-find over their rows, which remembers when each link was made.
pub(super) struct Nesting {
    /// For each row its parent, and the clump that linked them.
    links: Vec<(u32, u32)>,
    /// For each clump, in their order, how many places it adds.
    places: Vec<i64>,
    /// The rows of each vertex, ascending, and where those of each begin.
    rows: Vec<u32>,
    starts: Vec<u32>,
}

impl Nesting {
    /// Each of the `rows` has a vertex, and the number of the clump that joins it to the one before, or 0.
    pub fn new(graph: &Graph, rows: &[[u32; 2]], [k, l]: [u32; 2]) -> Result<Self, Rejection> {
        let (n, [k, l]) = (graph.vertex_count(), [k, l].map(i64::from));
        let mut nesting = Self {
            links: vec![(0, NEVER); rows.len()],
            places: Vec::new(),
            rows: vec![0; rows.len()],
            starts: vec![0; n + 1],
        };
        for &[vertex, _] in rows {
            *entry(&mut nesting.starts[..n], vertex)? += 1;
        }
        (0..n).for_each(|v| nesting.starts[v + 1] += nesting.starts[v]);
        for (row, &[vertex, _]) in rows.iter().enumerate().rev() {
            nesting.starts[vertex as usize] -= 1;
            nesting.rows[nesting.starts[vertex as usize] as usize] = row as u32;
        }

        let numbered = (1..rows.len()).map(|row| (rows[row][1], row));
        let mut joins = Vec::from_iter(numbered.filter(|&(number, _)| number > 0));
        joins.sort_unstable();
        // How many rows a root has, and whether they are of several vertices.
        let mut parts = vec![(1u32, false); rows.len()];
        for (clump, joins) in (0..).zip(joins.chunk_by(|a, b| a.0 == b.0)) {
            let mut places = 0;
            for &(_, row) in joins {
                let [a, b] = [row - 1, row].map(|row| nesting.root(row));
                let (small, large) = if parts[a] < parts[b] { (a, b) } else { (b, a) };
                places += l + (k - l) * (i64::from(parts[a].0 == 1) + i64::from(parts[b].0 == 1));
                let differ = parts[a].1 || parts[b].1 || rows[row - 1][0] != rows[row][0];
                parts[large] = (parts[a].0 + parts[b].0, differ);
                nesting.links[small] = (large as u32, clump);
            }
            nesting.places.push(places);
            if let Some(&(_, row)) = joins
                .iter()
                .find(|own| l > k && !parts[nesting.root(own.1)].1)
            {
                return reject([rows[row][0]], "a clump has only the vertex @");
            }
        }
        // A vertex counts once in a clump.
        for v in 0..n as u32 {
            for at in 1..nesting.rows_of(v).len() {
                let clump = nesting.first_with(nesting.rows_of(v)[at - 1], nesting.rows_of(v)[at]);
                if let Some(places) = nesting.places.get_mut(clump as usize) {
                    *places -= k;
                }
            }
        }
        Ok(nesting)
    }

    /// By how much another choice could be worth more than a sparse one, where a place `outside` all clumps has that price.
    pub fn gap(&self, graph: &Graph, (worths, outside): (&[f64], f64), is_chosen: &[bool]) -> f64 {
        let count = self.places.len();
        let first_clumps: Vec<usize> = graph
            .edges()
            .par_iter()
            .map(|&ends| count.min(self.first_around(ends) as usize))
            .collect();
        let (mut prices, mut filled) = (vec![outside; count + 1], vec![0; count + 1]);
        for ((&clump, &worth), &is_chosen) in first_clumps.iter().zip(worths).zip(is_chosen) {
            filled[clump] += i64::from(is_chosen);
            if !is_chosen && clump < count {
                prices[clump] = prices[clump].max(worth);
            }
        }
        (0..count)
            .rev()
            .for_each(|clump| prices[clump] = prices[clump].max(prices[clump + 1]));
        let (mut gap, mut free) = (0.0, 0);
        for clump in 0..count {
            free += self.places[clump] - filled[clump];
            gap += (prices[clump] - prices[clump + 1]) * free as f64;
        }
        for ((&clump, &worth), &is_chosen) in first_clumps.iter().zip(worths).zip(is_chosen) {
            gap += f64::max(
                0.0,
                if is_chosen {
                    prices[clump] - worth
                } else {
                    worth - prices[clump]
                },
            );
        }
        gap
    }

    fn rows_of(&self, v: u32) -> &[u32] {
        &self.rows[self.starts[v as usize] as usize..self.starts[v as usize + 1] as usize]
    }

    fn root(&self, mut row: usize) -> usize {
        while self.links[row].1 != NEVER {
            row = self.links[row].0 as usize;
        }
        row
    }

    /// The first clump that holds both `ends`, or `NEVER`. A clump is a run of rows, so only the nearest ones count.
    fn first_around(&self, ends: [u32; 2]) -> u32 {
        let mut lists = ends.map(|end| self.rows_of(end));
        lists.sort_by_key(|rows| rows.len());
        let [few, many] = lists;
        let nearest = |&row: &u32| {
            let at = many.partition_point(|&own| own < row);
            let others = match ends[0] == ends[1] {
                true => [
                    row.checked_sub(1),
                    Some(row + 1).filter(|&own| (own as usize) < self.links.len()),
                ],
                false => [at.wrapping_sub(1), at].map(|at| many.get(at).copied()),
            };
            others
                .into_iter()
                .flatten()
                .map(move |other| self.first_with(row, other))
        };
        few.iter().flat_map(nearest).min().unwrap_or(NEVER)
    }

    /// The first clump that holds two rows, or `NEVER`.
    fn first_with(&self, mut u: u32, mut v: u32) -> u32 {
        let mut clump = NEVER;
        while u != v {
            if self.links[u as usize].1 > self.links[v as usize].1 {
                (u, v) = (v, u);
            }
            (u, clump) = self.links[u as usize];
            if clump == NEVER {
                break;
            }
        }
        clump
    }
}
