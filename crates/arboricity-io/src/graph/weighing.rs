//! From the weights of rows to those of edges: rows without one, rows that give one edge, and edges that weigh too little.

use arboricity::{Graph, Repeats, decimal_sum};
use rayon::prelude::*;

use super::Listing;
use crate::error::Fault;
use crate::{MissingWeight, Purpose, ReadOptions, Rule};

pub(crate) const NO_WEIGHT: &str =
    "the weight is missing; pass --missing-weight skip, or a number in place of skip";

/// A row of an edge: whether it goes from the larger vertex to the smaller, and its weight.
type Listed = (bool, f64);

/// The graph of `listing`, and the weight of each edge. The rows that it leaves out become gaps.
pub(super) fn weigh(
    listing: &mut Listing,
    options: &ReadOptions,
) -> Result<(Graph, Vec<f64>), Fault> {
    fill(listing, options)?;
    let repeats = if options.multi {
        Repeats::Keep
    } else {
        Repeats::Merge
    };
    let build = |listing: &Listing| {
        let (vertices, edges) = (listing.vertex_count(), listing.edges.clone());
        match options.multi && options.loops {
            true => Ok((
                Graph::looped(vertices, edges)?,
                (0..listing.edges.len() as u32).collect(),
            )),
            false => Graph::traced(vertices, edges, repeats),
        }
    };
    let (mut graph, origins) = build(listing)?;
    let mut weights: Vec<f64> = origins
        .iter()
        .map(|&row| listing.values[row as usize])
        .collect();
    if graph.duplicates_merged() > 0 || options.min_weight.is_some() {
        let edge_of_row = edge_of_row(&graph, &listing.edges, origins)?;
        if graph.duplicates_merged() > 0 {
            let note;
            (weights, note) = merge(&listing.edges, &listing.values, &edge_of_row, options);
            listing.notes.push(note.to_owned());
        }
        if let Some(least) = options.min_weight {
            let before = weights.len();
            listing.retain(|row, _| {
                weights
                    .get(edge_of_row[row] as usize)
                    .is_none_or(|&weight| weight >= least)
            });
            weights.retain(|&weight| weight >= least);
            listing.notes.push(format!(
                "edges that weigh less than {least} were left out: {}",
                before - weights.len()
            ));
            graph = build(listing)?.0;
        }
    }
    let is_bad =
        |weight: &f64| !weight.is_finite() || *weight < 0.0 && options.purpose == Purpose::Sums;
    match weights
        .iter()
        .position(is_bad)
        .map(|edge| (graph.edges()[edge], weights[edge]))
    {
        Some((ends, weight)) => Err(listing.blame(
            ends,
            Fault::new(match weight.is_finite() {
                true => {
                    format!("the weight {weight} is negative; --min-weight 0 leaves such edges out")
                }
                false => "the weight is infinite".to_owned(),
            }),
        )),
        None => Ok((graph, weights)),
    }
}

/// The edge of each of the `rows`. Only those that are not the `origins` of the edges are looked up.
fn edge_of_row(graph: &Graph, rows: &[[u32; 2]], origins: Vec<u32>) -> Result<Vec<u32>, Fault> {
    let mut found = vec![Graph::NO_EDGE; rows.len()];
    (0..)
        .zip(origins)
        .for_each(|(edge, row)| found[row as usize] = edge);
    let others = found
        .iter_mut()
        .zip(rows)
        .filter(|(edge, _)| **edge == Graph::NO_EDGE);
    let (places, others): (Vec<&mut u32>, Vec<[u32; 2]>) = others.unzip();
    places
        .into_iter()
        .zip(graph.locate(&others)?)
        .for_each(|(place, edge)| *place = edge);
    Ok(found)
}

/// Gives each row of `listing` a weight, or skips it.
fn fill(listing: &mut Listing, options: &ReadOptions) -> Result<(), Fault> {
    if options.repeats == Some(Rule::Count) {
        listing.values = vec![1.0; listing.edges.len()];
    }
    listing.values.resize(listing.edges.len(), f64::NAN);
    let rows = listing.edges.iter().zip(&listing.values);
    let mut lacking = rows
        .filter(|([u, v], weight)| weight.is_nan() && (u != v || options.multi && options.loops))
        .map(|(&ends, _)| ends);
    let Some(first) = lacking.next() else {
        return Ok(());
    };
    let count = 1 + lacking.count();
    let done = match options.missing_weight {
        Some(MissingWeight::Number(weight)) => {
            listing
                .values
                .iter_mut()
                .filter(|own| own.is_nan())
                .for_each(|own| *own = weight);
            format!("given the weight {weight}")
        }
        _ if listing.values.iter().all(|weight| weight.is_nan()) => {
            return Err(Fault::unweighted(""));
        }
        Some(MissingWeight::Skip) => {
            let has_weight: Vec<bool> = listing
                .values
                .iter()
                .map(|weight| !weight.is_nan())
                .collect();
            listing.retain(|row, _| has_weight[row]);
            "skipped".to_owned()
        }
        None => return Err(listing.blame(first, Fault::new(NO_WEIGHT))),
    };
    listing
        .notes
        .push(format!("rows without a weight were {done}: {count}"));
    Ok(())
}

/// The rows of each edge, in their order.
struct Groups {
    rows: Vec<Listed>,
    /// Where those of each edge begin, and where the last end.
    starts: Vec<u32>,
}

impl Groups {
    fn new(ends: &[[u32; 2]], values: &[f64], edge_of_row: &[u32]) -> Self {
        let rows = || {
            edge_of_row
                .iter()
                .enumerate()
                .filter(|&(_, &edge)| edge != Graph::NO_EDGE)
        };
        let edges = rows()
            .map(|(_, &edge)| edge as usize + 1)
            .max()
            .unwrap_or(0);
        let mut starts = vec![0; edges + 1];
        rows().for_each(|(_, &edge)| starts[edge as usize] += 1);
        (0..edges).for_each(|edge| starts[edge + 1] += starts[edge]);
        let mut sorted = vec![Listed::default(); starts[edges] as usize];
        for (row, &edge) in rows().rev() {
            let [u, v] = ends[row];
            starts[edge as usize] -= 1;
            sorted[starts[edge as usize] as usize] = (u > v, values[row]);
        }
        Self {
            rows: sorted,
            starts,
        }
    }

    fn iter(&self) -> impl IndexedParallelIterator<Item = &[Listed]> {
        self.starts
            .par_windows(2)
            .map(|span| &self.rows[span[0] as usize..span[1] as usize])
    }

    /// Whether the rows are an undirected graph, listed from both ends. Either each row has a mirror image of its
    /// weight, or each pair that comes both ways has one weight although the weights vary. In a log, whose pairs
    /// repeat with several weights, it is chance if those that come both ways all have one that is common.
    fn are_mirrored(&self) -> bool {
        let is_paired = |rows: &[Listed]| match *rows {
            [(one, a), (other, b)] => one != other && a == b,
            _ => {
                let [up, down] = [false, true].map(|way| {
                    let mut weights: Vec<f64> = one_way(rows, way).collect();
                    weights.sort_unstable_by(f64::total_cmp);
                    weights
                });
                up == down
            }
        };
        let comes_both_ways = |rows: &&[Listed]| rows.iter().any(|row| row.0 != rows[0].0);
        let has_one_weight = |rows: &[Listed]| rows.iter().all(|row| row.1 == rows[0].1);
        let mutual = || self.iter().filter(comes_both_ways);
        let Some(first) = mutual().find_any(|_| true) else {
            return false;
        };
        let others = || self.iter().filter(|rows| !comes_both_ways(rows));
        let is_chance = || {
            mutual().all(|rows| rows[0].1 == first[0].1)
                && others().any(|rows| rows[0].1 == first[0].1)
                && !others().all(has_one_weight)
        };
        self.iter().all(is_paired)
            || mutual().all(has_one_weight)
                && (others().count() == 0 || !has_one_weight(&self.rows) && !is_chance())
    }
}

fn one_way(rows: &[Listed], way: bool) -> impl Iterator<Item = f64> + Clone {
    rows.iter().filter(move |row| row.0 == way).map(|row| row.1)
}

/// The weight of each edge, from the `ends`, the `values` and the edge of each row; and what was done in words.
pub fn merge(
    ends: &[[u32; 2]],
    values: &[f64],
    edge_of_row: &[u32],
    options: &ReadOptions,
) -> (Vec<f64>, &'static str) {
    let groups = Groups::new(ends, values, edge_of_row);
    let usual = if options.purpose == Purpose::Cheapest {
        Rule::Min
    } else {
        Rule::Sum
    };
    let rule = options.repeats.unwrap_or(usual);
    if options.repeats.is_none() && rule == Rule::Sum && groups.are_mirrored() {
        let once = |rows: &[Listed]| {
            decimal_sum(
                one_way(rows, 2 * one_way(rows, true).count() > rows.len()),
                1,
            )
        };
        let note =
            "an edge that is listed from both ends counts once; --repeats sum adds the two up";
        return (groups.iter().map(once).collect(), note);
    }
    let weight = |rows: &[Listed]| {
        let weights = rows.iter().map(|row| row.1);
        match rule {
            _ if rows.len() == 1 => rows[0].1,
            Rule::Sum | Rule::Count => decimal_sum(weights, 1),
            Rule::Mean => decimal_sum(weights, rows.len()),
            Rule::Min => weights.fold(f64::INFINITY, f64::min),
            Rule::Max => weights.fold(f64::NEG_INFINITY, f64::max),
            Rule::First => rows[0].1,
            Rule::Last => rows[rows.len() - 1].1,
        }
    };
    let note = match rule {
        Rule::Sum => "an edge weighs the sum of its rows; --repeats chooses another rule",
        Rule::Min => "an edge weighs the least of its rows; --repeats chooses another rule",
        Rule::Max => "an edge weighs the most of its rows",
        Rule::Mean => "an edge weighs the mean of its rows",
        Rule::First => "an edge weighs as its first row does",
        Rule::Last => "an edge weighs as its last row does",
        Rule::Count => "an edge weighs as much as it has rows",
    };
    (groups.iter().map(weight).collect(), note)
}
