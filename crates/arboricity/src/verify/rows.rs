//! Gives a [`Shape`] to a result that comes as rows, in any order and either direction. O(n + m) time.
//!
//! Rows between the same two vertices take the parallel edges there in their order, unless weights tell those apart.

use rayon::prelude::*;

use super::{Rejection, entry, reject, same_length};
use crate::model::{
    Components, Form, Goal, Graph, Orientation, Question, Shape, Shares, close_gaps,
};

type Rows<'a> = &'a [[u32; 2]];

/// What is wrong with a row that is no edge, and with one that is too many.
const STRAY: [&str; 2] = [
    "the edge @ -- @ is not in the graph",
    "the edge @ -- @ is in the result more often than in the graph",
];
/// Stands for no row.
const ABSENT: u32 = u32::MAX;

/// `rows[i]` in `classes[i]`, and the other edges in none. Each row is the parallel edge of the weight that is `stated`
/// for it, and else the one that serves the question best.
pub fn classes(
    graph: &Graph,
    question: &Question,
    rows: Rows,
    mut classes: Vec<u32>,
    stated: Option<&[f64]>,
) -> Result<Shape, Rejection> {
    same_length(rows.len(), classes.len())?;
    if classes.contains(&Shape::UNUSED) {
        close_gaps(&mut classes);
    }
    if stated.is_none() && is_in_order(graph, rows) {
        return Ok(Shape::Classes(classes));
    }
    let row_of = row_of(graph, question, rows, stated)?;
    let class = |&row: &u32| *classes.get(row as usize).unwrap_or(&Shape::UNUSED);
    Ok(Shape::Classes(row_of.iter().map(class).collect()))
}

/// Whether each of the `rows` is `independent`, and its `component`. Weights may be `stated` as for [`classes`].
pub fn components(
    graph: &Graph,
    question: &Question,
    rows: Rows,
    [independent, component]: [&[u32]; 2],
    stated: Option<&[f64]>,
) -> Result<Shape, Rejection> {
    same_length(rows.len(), independent.len())?;
    same_length(rows.len(), component.len())?;
    if let Some(row) = independent.iter().position(|&flag| flag > 1) {
        return reject(
            rows[row],
            "whether the edge @ -- @ is independent must be 1 or 0",
        );
    }
    let mut row_of = row_of(graph, question, rows, stated)?;
    require_all(graph, &row_of)?;
    if stated.is_none() && !graph.is_simple() && question.weights.is_some() {
        let weights = super::weights(graph, question, f64::MIN)?;
        among_copies(graph, &mut row_of, |copies, own| {
            copies.sort_by(|&a, &b| weights[b as usize].total_cmp(&weights[a as usize]));
            own.sort_by_key(|&row| !independent[row as usize]);
            Ok(())
        })?;
    }
    let of_edges = |cells: &[u32]| Vec::from_iter(row_of.iter().map(|&row| cells[row as usize]));
    let flags = of_edges(independent)
        .into_iter()
        .map(|flag| flag == 1)
        .collect();
    Ok(Shape::Components(Components::new(
        graph,
        flags,
        of_edges(component),
    )))
}

/// The owners of these `arcs`, which point as the question has them shown. Weights may be `stated` as for [`classes`].
pub fn owners(
    graph: &Graph,
    question: &Question,
    arcs: Rows,
    stated: Option<&[f64]>,
) -> Result<Shape, Rejection> {
    let row_of = row_of(graph, question, arcs, stated)?;
    require_all(graph, &row_of)?;
    let is_reversed = |(&ends, row)| ends != question.arc(arcs[row as usize]);
    let reversed = graph.edges().iter().zip(row_of).map(is_reversed);
    Ok(Shape::Owners(Orientation::from_reversed(
        reversed.collect(),
    )))
}

/// The assignment that has chosen these `rows`, each `[job, machine]`.
pub fn chosen(graph: &Graph, rows: Rows) -> Result<Shape, Rejection> {
    let faults = [
        "job @ cannot go to machine @",
        "job @ is on machine @ twice",
    ];
    let is_idle = in_their_order(graph, rows, faults)?
        .into_iter()
        .map(|row| row == ABSENT);
    Ok(Shape::Owners(Orientation::from_reversed(is_idle.collect())))
}

/// The `shares` of the two ends of each of the `rows`. Parallel edges go to the rows whose sums are in proportion to
/// their weights, if there are such. Any matching gives a sound proof.
pub fn shares(
    graph: &Graph,
    question: &Question,
    rows: Rows,
    shares: &[[u64; 2]],
) -> Result<Shape, Rejection> {
    same_length(rows.len(), shares.len())?;
    let mut row_of = row_of(graph, &Question::default(), rows, None)?;
    require_all(graph, &row_of)?;
    if let Some(weights) = super::density::exact(graph, question)?.filter(|_| !graph.is_simple()) {
        let units = |edge: u32| u128::from(weights.units()[edge as usize]);
        let sum = |row: u32| {
            let [first, second] = shares[row as usize];
            u128::from(first.saturating_add(second))
        };
        among_copies(graph, &mut row_of, |copies, rows| {
            let (mut by_weight, mut by_sum) = (copies.to_vec(), rows.to_vec());
            by_weight.sort_by_key(|&edge| units(edge));
            by_sum.sort_by_key(|&row| sum(row));
            let last = rows.len() - 1;
            let (heaviest, largest) = (units(by_weight[last]), sum(by_sum[last]));
            let fits = |(&edge, &row)| match units(edge) {
                0 => sum(row) * heaviest < largest,
                own => sum(row) * heaviest == own * largest,
            };
            if by_weight.iter().zip(&by_sum).all(fits) {
                (*copies, *rows) = (by_weight, by_sum);
            }
            Ok(())
        })?;
    }
    let pair = |(&ends, row): (&[u32; 2], u32)| match shares[row as usize] {
        pair if ends == rows[row as usize] => pair,
        [first, second] => [second, first],
    };
    let pairs = graph.edges().iter().zip(row_of).map(pair);
    Ok(Shape::Shares(Shares::Own(pairs.collect())))
}

/// The number of each vertex, if each has just one of the `rows`. The numbers are those of a `noun`.
pub fn per_vertex(
    graph: &Graph,
    rows: impl IntoIterator<Item = [u32; 2]>,
    noun: &str,
) -> Result<Vec<u32>, Rejection> {
    let mut numbers = vec![None; graph.vertex_count()];
    for [vertex, number] in rows {
        if entry(&mut numbers, vertex)?.replace(number).is_some() {
            return reject([vertex], "vertex @ has two rows");
        }
    }
    let number = |(vertex, number): (u32, Option<u32>)| {
        number.map_or_else(|| reject([vertex], format!("vertex @ is in no {noun}")), Ok)
    };
    (0..).zip(numbers).map(number).collect()
}

/// Passes when each edge has a class, or a row.
pub(super) fn require_all(graph: &Graph, numbers: &[u32]) -> Result<(), Rejection> {
    match numbers.iter().position(|&number| number == ABSENT) {
        Some(edge) => reject(
            key(&graph.edges()[edge]),
            "the edge @ -- @ is missing from the result",
        ),
        None => Ok(()),
    }
}

/// An edge, the same in either direction.
fn key(&[u, v]: &[u32; 2]) -> [u32; 2] {
    [u.min(v), u.max(v)]
}

fn is_in_order(graph: &Graph, rows: Rows) -> bool {
    let edges = graph.edges();
    std::ptr::eq(rows, edges) || rows.iter().map(key).eq(edges.iter().map(key))
}

/// The row of each edge that has one, if each row is an edge of its own.
fn row_of(
    graph: &Graph,
    question: &Question,
    rows: Rows,
    stated: Option<&[f64]>,
) -> Result<Vec<u32>, Rejection> {
    let mut row_of = in_their_order(graph, rows, STRAY)?;
    if graph.is_simple() || question.weights.is_none() || !question.goal.takes_weights() {
        return Ok(row_of);
    }
    let weights = super::weights(graph, question, f64::MIN)?;
    // Adding 0 makes -0 the same as 0.
    let ascending = |list: &mut Vec<u32>, values: &[f64], sign: f64| {
        let value = |at: &u32| sign * values[*at as usize] + 0.0;
        list.sort_by(|a, b| value(a).total_cmp(&value(b)));
    };
    if let Some(stated) = stated {
        same_length(rows.len(), stated.len())?;
        among_copies(graph, &mut row_of, |copies, own| {
            ascending(copies, &weights, 1.0);
            ascending(own, stated, 1.0);
            let mut left = std::mem::take(copies).into_iter();
            for &row in &*own {
                let weight = stated[row as usize];
                let Some(copy) = left.find(|&copy| weights[copy as usize] == weight) else {
                    let words = format!("the graph has no such edge @ -- @ of weight {weight}");
                    return reject(rows[row as usize], words);
                };
                copies.push(copy);
            }
            Ok(())
        })?;
    } else if question.goal.proof() == Some(Form::Clumps) {
        let is_cheapest = question.goal == Goal::CheapestTrees;
        among_copies(graph, &mut row_of, |copies, own| {
            ascending(copies, &weights, if is_cheapest { 1.0 } else { -1.0 });
            copies.truncate(own.len());
            copies.sort_unstable();
            Ok(())
        })?;
    }
    Ok(row_of)
}

/// [`row_of`], where the i-th row between two vertices is their i-th edge.
fn in_their_order(graph: &Graph, rows: Rows, faults: [&str; 2]) -> Result<Vec<u32>, Rejection> {
    if is_in_order(graph, rows) {
        return Ok((0..rows.len() as u32).collect());
    }
    let Ok(places) = graph.locate(rows) else {
        return reject([], "the result has more rows than any graph has edges");
    };
    let (edges, mut row_of) = (graph.edges(), vec![ABSENT; graph.edge_count()]);
    for ((row, ends), place) in (0..).zip(rows.iter().map(key)).zip(places) {
        if edges.get(place as usize).map(key) != Some(ends) || row_of[place as usize] != ABSENT {
            let is_there = edges.iter().any(|edge| key(edge) == ends);
            return reject(rows[row as usize], faults[usize::from(is_there)]);
        }
        row_of[place as usize] = row;
    }
    Ok(row_of)
}

/// Shows `arrange` the parallel edges and the rows of each pair of vertices that has some. It leaves them so that the
/// i-th row is the i-th edge.
fn among_copies(
    graph: &Graph,
    row_of: &mut [u32],
    mut arrange: impl FnMut(&mut Vec<u32>, &mut Vec<u32>) -> Result<(), Rejection>,
) -> Result<(), Rejection> {
    let mut edges: Vec<([u32; 2], u32)> = graph.edges().iter().map(key).zip(0..).collect();
    edges.par_sort_unstable();
    let (mut copies, mut rows) = (Vec::new(), Vec::new());
    for parallel in edges.chunk_by(|a, b| a.0 == b.0) {
        copies.splice(.., parallel.iter().map(|&(_, edge)| edge));
        let take = |&edge: &u32| std::mem::replace(&mut row_of[edge as usize], ABSENT);
        rows.splice(.., copies.iter().map(take).filter(|&row| row != ABSENT));
        if !rows.is_empty() {
            arrange(&mut copies, &mut rows)?;
        }
        for (&edge, &row) in copies.iter().zip(&rows) {
            row_of[edge as usize] = row;
        }
    }
    Ok(())
}
