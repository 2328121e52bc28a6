//! The checks of a densest set, and of the density of every vertex.

use super::{Rejection, mask, ratio, reject, same_length, sets, shares, span};
use crate::model::{Bounds, Counted, Density, Fraction, Graph, Question, Shape, Shares, Weights};

/// The question's weights, as densities count them.
pub(super) fn exact(graph: &Graph, question: &Question) -> Result<Option<Weights>, Rejection> {
    let Some(weights) = &question.weights else {
        return Ok(None);
    };
    super::weights(graph, question, 0.0)?;
    let exact = Weights::shared(graph, weights.clone());
    exact.map_or_else(|error| reject([], error.to_string()), |own| Ok(Some(own)))
}

fn shares_of(proof: Option<&Shape>) -> Option<&Shares> {
    match proof {
        Some(Shape::Shares(shares)) => Some(shares),
        _ => None,
    }
}

fn largest(loads: &[Fraction]) -> Fraction {
    loads.iter().copied().max().unwrap_or(Fraction::new(0, 1))
}

/// So many `units` per vertex, in those of the `weights`.
fn density(weights: Option<&Weights>, units: Fraction) -> Density {
    weights.map_or(units.into(), |weights| weights.density(units))
}

pub(super) fn densest(
    graph: &Graph,
    question: &Question,
    set: &[u32],
    proof: Option<&Shape>,
) -> Result<Bounds, Rejection> {
    let (size, shares) = (span(graph, set)?, shares_of(proof));
    let Some(weights) = exact(graph, question)? else {
        let most = shares.map(|shares| shares::largest_even(graph, shares));
        return Ok(Bounds::new(ratio(size, 0), most.transpose()?, Some(size)));
    };
    let inside = mask(graph, set)?;
    let edges = graph.edges().iter().zip(weights.units());
    let within = edges.filter(|(edge, _)| edge.iter().all(|&end| inside[end as usize]));
    let value = Fraction::new(within.map(|(_, units)| units).sum(), size.vertices as u64);
    let loads = shares.map(|shares| shares::loads(graph, shares, Some(weights.units())));
    let bound = loads.transpose()?.map(|own| weights.density(largest(&own)));
    Ok(Bounds::new(weights.density(value), bound, Some(size)))
}

/// The density of each layer, with its edges to earlier ones, if each is less dense than the one before.
pub fn densities(
    graph: &Graph,
    question: &Question,
    layer_of: &[u32],
) -> Result<Vec<Density>, Rejection> {
    let weights = exact(graph, question)?;
    let means = means(
        graph,
        question,
        layer_of,
        weights.as_ref().map(Weights::units),
    )?;
    let density = |mean| density(weights.as_ref(), mean);
    Ok(means.into_iter().map(density).collect())
}

/// The shares must give each vertex exactly its density, and nothing of an edge to the end in the earlier layer.
/// Those of a search that was `stopped` only bound the maximum.
pub(super) fn layers(
    graph: &Graph,
    question: &Question,
    (layer_of, stated): (&[u32], &[Density]),
    proof: Option<&Shape>,
    stopped: bool,
) -> Result<Bounds, Rejection> {
    let weights = exact(graph, question)?;
    let units = weights.as_ref().map(Weights::units);
    let density = |units| density(weights.as_ref(), units);
    let means = means(graph, question, layer_of, units)?;
    same_length(means.len(), stated.len())?;
    for (vertex, &layer) in (0..).zip(layer_of).filter(|own| *own.1 != Shape::UNUSED) {
        let (given, found) = (stated[layer as usize], density(means[layer as usize]));
        if given.parts() != found.parts() && given != found {
            let words =
                format!("the density of vertex @ is given as {given}, but its layer has {found}");
            return reject([vertex], words);
        }
    }
    let value = density(largest(&means));
    let Some(shares) = shares_of(proof) else {
        return Ok(Bounds::new(value, None, None));
    };
    let mut loads = shares::loads(graph, shares, units)?;
    // A set may keep all its edges but one.
    let mut degrees = vec![0; layer_of.len()];
    graph
        .edges()
        .iter()
        .for_each(|&[first, _]| degrees[first as usize] += 1);
    for set in (0..layer_of.len()).filter(|&v| layer_of[v] == Shape::UNUSED) {
        if std::mem::replace(&mut loads[set], Fraction::new(0, 1))
            > Fraction::new(degrees[set] - 1, 1)
        {
            return reject(
                [set as u32],
                "the members of the set @ do not take all of it",
            );
        }
    }
    let mut bounds = Bounds::new(value, Some(density(largest(&loads))), None);
    if stopped {
        bounds.is_optimal = false;
        return Ok(bounds);
    }
    let counted_in = layers_with_sets(graph, layer_of);
    for (&[u, v], [first, second]) in graph.edges().iter().zip(shares.iter()) {
        let [a, b] = [u, v].map(|end| counted_in[end as usize]);
        if (a < b && first > 0) || (b < a && second > 0) {
            let words = "the edge @ -- @ gives a share to @, which is in the denser layer";
            return reject(if a < b { [v, u, u] } else { [u, v, v] }, words);
        }
    }
    for (vertex, (&load, &layer)) in (0..).zip(loads.iter().zip(layer_of)) {
        if layer != Shape::UNUSED && load != means[layer as usize] {
            let [load, own] = [load, means[layer as usize]].map(density);
            let words =
                format!("the shares of vertex @ add up to {load}, and not to its density {own}");
            return reject([vertex], words);
        }
    }
    Ok(bounds)
}

/// The layer of each vertex, where that of a set is the last of its members'.
pub fn layers_with_sets(graph: &Graph, layer_of: &[u32]) -> Vec<u32> {
    let mut layers = Vec::from_iter(
        layer_of
            .iter()
            .map(|&layer| if layer == Shape::UNUSED { 0 } else { layer }),
    );
    for &[set, member] in graph
        .edges()
        .iter()
        .filter(|ends| layer_of[ends[0] as usize] == Shape::UNUSED)
    {
        layers[set as usize] = layers[set as usize].max(layer_of[member as usize]);
    }
    layers
}

/// The weight per vertex of each layer, if the layers are numbered from 0 and each has less than the one before.
fn means(
    graph: &Graph,
    question: &Question,
    layer_of: &[u32],
    units: Option<&[u64]>,
) -> Result<Vec<Fraction>, Rejection> {
    same_length(graph.vertex_count(), layer_of.len())?;
    let has_sets = question.counted == Counted::Sets;
    let is_set = if has_sets {
        sets(graph)?
    } else {
        vec![false; layer_of.len()]
    };
    if question.counted == Counted::Triangles || has_sets && units.is_some() {
        return reject([], "layers count edges, or sets without weights");
    } else if let Some(v) =
        (0..layer_of.len()).find(|&v| is_set[v] != (layer_of[v] == Shape::UNUSED))
    {
        return reject([v as u32], "vertex @ must have a layer, unless it is a set");
    }
    // Among n vertices a layer of n or more leaves an earlier one empty.
    let last = layer_of
        .iter()
        .filter(|&&layer| layer != Shape::UNUSED)
        .max();
    let count = last.map_or(0, |&last| layer_of.len().min(last as usize + 1));
    let (mut sizes, mut weights) = (vec![0; count], vec![0; count]);
    let counted = layer_of.iter().filter(|&&layer| (layer as usize) < count);
    counted.for_each(|&layer| sizes[layer as usize] += 1);
    if let Some(layer) = sizes.iter().position(|&size| size == 0) {
        return reject(
            [],
            format!("layer {layer} is empty, and a later one is not"),
        );
    }
    for (layer, _) in layers_with_sets(graph, layer_of)
        .into_iter()
        .zip(is_set)
        .filter(|own| own.1)
    {
        weights[layer as usize] += 1;
    }
    for (edge, &[u, v]) in graph.edges().iter().enumerate().take_while(|_| !has_sets) {
        weights[layer_of[u as usize].max(layer_of[v as usize]) as usize] +=
            units.map_or(1, |units| units[edge]);
    }
    let mean = |(weight, size)| Fraction::new(weight, size);
    let means: Vec<Fraction> = weights.into_iter().zip(sizes).map(mean).collect();
    match (1..count).find(|&layer| means[layer - 1] <= means[layer]) {
        Some(layer) => reject(
            [],
            format!("layer {layer} is no less dense than the one before it"),
        ),
        None => Ok(means),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Goal;
    use crate::verify::rows;

    /// A triangle with a tail, and an edge apart.
    const EDGES: [[u32; 2]; 5] = [[0, 1], [1, 2], [2, 0], [2, 3], [4, 5]];
    const WEIGHTS: [f64; 5] = [2.0, 2.0, 2.0, 1.5, 1.0];
    const ROWS: [[u64; 3]; 6] = [
        [0, 2, 1],
        [0, 2, 1],
        [0, 2, 1],
        [1, 3, 2],
        [2, 1, 2],
        [2, 1, 2],
    ];
    const SHARES: [[u64; 2]; 5] = [[1, 1], [3, 3], [2, 2], [0, 9], [1, 1]];

    fn checked(
        rows: &[[u64; 3]],
        shares: [[u64; 2]; 5],
        is_complete: bool,
    ) -> Result<bool, String> {
        let graph = Graph::simple(6, EDGES.to_vec()).unwrap();
        let question = Question {
            weights: Some(WEIGHTS.to_vec().into()),
            ..Goal::Layers.into()
        };
        let listed = (0..).zip(rows).map(|(v, row)| [v % 6, row[0] as u32]);
        let mut stated: Vec<_> = rows
            .iter()
            .map(|&[_, p, q]| Density::new(p, q, 0))
            .collect();
        stated.dedup();
        let proof = Shape::Shares(Shares::Own(shares.into()));
        let check = |layer_of: Vec<u32>| {
            let solution = (&layer_of[..], &stated[..]);
            layers(&graph, &question, solution, Some(&proof), !is_complete)
        };
        let verdict = rows::per_vertex(&graph, listed, "layer").and_then(check);
        verdict
            .map(|verdict| verdict.is_optimal())
            .map_err(|why| why.to_string())
    }

    #[test]
    fn each_fault_of_the_layers_is_named() {
        assert_eq!(checked(&ROWS, SHARES, true), Ok(true));
        assert_eq!(checked(&ROWS, SHARES, false), Ok(false));
        let with = |vertex: usize, row| {
            let mut rows = ROWS.to_vec();
            rows[vertex] = row;
            rows
        };
        let merged = [&ROWS[..3], &[[1, 5, 6]; 3]].concat();
        for (rows, words) in [
            (ROWS[..5].to_vec(), "vertex 5 is in no layer"),
            ([&ROWS[..], &ROWS[..1]].concat(), "two rows"),
            (with(3, [4_000_000_000, 3, 2]), "layer 1 is empty"),
            (with(3, [3, 3, 2]), "layer 1 is empty"),
            (with(3, [1, 4, 3]), "given as 4/3, but its layer has 3/2"),
            (with(5, [3, 1, 1]), "layer 3 is no less dense"),
            (merged, "vertex 3 add up to 3/2"),
        ] {
            let why = checked(&rows, SHARES, true).unwrap_err();
            assert!(why.contains(words), "{why}");
        }
    }

    #[test]
    fn each_fault_of_the_shares_is_named() {
        for (edge, pair, words) in [
            (0, [1, 2], "vertex 0 add up to 5/3"),
            (3, [1, 9], "gives a share to 2"),
            (4, [0, 0], "do not add up to one whole edge"),
            (4, [u64::MAX, u64::MAX - 1], "too fine"),
        ] {
            let mut shares = SHARES;
            shares[edge] = pair;
            let why = checked(&ROWS, shares, true).unwrap_err();
            assert!(why.contains(words), "{why}");
        }
    }

    #[test]
    fn a_set_that_is_not_the_densest_is_not_proved_so() {
        let graph = Graph::multi(3, vec![[0, 1], [1, 0], [1, 2]]).unwrap();
        let question = Question {
            weights: Some(vec![5.0, 1.0, 2.0].into()),
            ..Goal::Densest.into()
        };
        // In another order, the parallel rows are told apart by their sums.
        let (ends, shares) = ([[2, 1], [1, 0], [0, 1]], [[2, 0], [0, 1], [2, 3]]);
        let proof = rows::shares(&graph, &question, &ends, &shares).unwrap();
        let verdict = |set| densest(&graph, &question, set, Some(&proof)).unwrap();
        assert!(verdict(&[0, 1]).is_optimal() && !verdict(&[0, 1, 2]).is_optimal());
        assert_eq!(verdict(&[0, 1, 2]).value.to_string(), "8/3");
    }
}
