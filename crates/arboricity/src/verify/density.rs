//! The checks of a densest set by weight, and of the density of every vertex.

use super::shares::{Certificate, loads};
use super::{Amount, Rejection, Verdict, mask, per_vertex, same_length, witness};
use crate::model::{Density, Fraction, Graph, Weights};

/// What a density decomposition says about one vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layered {
    /// The vertex.
    pub vertex: u32,
    /// Its layer, from 0 for the densest.
    pub layer: u32,
    /// The density of that layer.
    pub density: Density,
}

fn largest(loads: &[Fraction]) -> Fraction {
    loads.iter().copied().max().unwrap_or(Fraction::new(0, 1))
}

pub(super) fn weighted_densest(
    graph: &Graph,
    set: &[u32],
    weights: &Weights,
    certificate: Option<Certificate>,
) -> Result<Verdict, Rejection> {
    same_length(graph.edge_count(), weights.units().len())?;
    let (found, inside) = (witness(graph, set)?, mask(graph, set)?);
    let edges = graph.edges().iter().zip(weights.units());
    let within = edges.filter(|(edge, _)| edge.iter().all(|&end| inside[end as usize]));
    let weight = within.map(|(_, units)| units).sum();
    let loads = certificate
        .map(|shares| loads(graph, shares, Some(weights.units())))
        .transpose()?;
    Ok(Verdict {
        bound: loads.map(|loads| Amount::Density(weights.density(largest(&loads)))),
        witness: Some(found),
        ..Verdict::of(Amount::Density(
            weights.density(Fraction::new(weight, found.vertices as u64)),
        ))
    })
}

/// Counts each layer, with its edges to earlier ones. A certificate of complete layers must give each vertex exactly
/// its density, and nothing of an edge to the end in the earlier layer.
pub(super) fn layers(
    graph: &Graph,
    vertices: &[Layered],
    weights: Option<&Weights>,
    certificate: Option<Certificate>,
    is_complete: bool,
) -> Result<Verdict, Rejection> {
    let units = weights.map(Weights::units);
    same_length(
        graph.edge_count(),
        units.map_or(graph.edge_count(), <[u64]>::len),
    )?;
    let density = |units: Fraction| weights.map_or(units.into(), |weights| weights.density(units));
    let layer_of = layer_of(graph, vertices)?;
    let means = means(graph, &layer_of, units)?;
    let counted: Vec<Density> = means.iter().copied().map(density).collect();
    if let Some(row) = vertices
        .iter()
        .find(|row| row.density != counted[row.layer as usize])
    {
        return Err(Rejection::WrongDensity {
            vertex: row.vertex,
            given: row.density,
            found: counted[row.layer as usize],
        });
    }
    let value = Verdict::of(Amount::Density(density(largest(&means))));
    let Some((rows, shares)) = certificate else {
        return Ok(value);
    };
    let loads = loads(graph, (rows, shares), units)?;
    let bound = Some(Amount::Density(density(largest(&loads))));
    if !is_complete {
        return Ok(Verdict {
            bound,
            optimal: Some(false),
            ..value
        });
    }
    for (&[u, v], &[first, second]) in rows.iter().zip(shares) {
        let [a, b] = [u, v].map(|end| layer_of[end as usize]);
        if (a < b && first > 0) || (b < a && second > 0) {
            return Err(Rejection::SharedUpward {
                edge: if a < b { [v, u] } else { [u, v] },
            });
        }
    }
    match (0..)
        .zip(loads.iter().zip(&layer_of))
        .find(|&(_, (&load, &layer))| load != means[layer as usize])
    {
        Some((vertex, (&load, &layer))) => Err(Rejection::WrongLoad {
            vertex,
            load: density(load),
            density: counted[layer as usize],
        }),
        None => Ok(Verdict { bound, ..value }),
    }
}

/// The layer of each vertex, if each has one row.
fn layer_of(graph: &Graph, vertices: &[Layered]) -> Result<Vec<u32>, Rejection> {
    let rows = vertices.iter().map(|row| [row.vertex, row.layer]);
    per_vertex(graph, rows, |vertex| Rejection::NoLayer { vertex })
}

/// The weight per vertex of each layer, if the layers are numbered from 0 and each has less than the one before.
fn means(
    graph: &Graph,
    layer_of: &[u32],
    units: Option<&[u64]>,
) -> Result<Vec<Fraction>, Rejection> {
    // Among n vertices a layer of n or more leaves an earlier one empty.
    let count = layer_of
        .iter()
        .max()
        .map_or(0, |&last| layer_of.len().min(last as usize + 1));
    let (mut sizes, mut weights) = (vec![0; count], vec![0; count]);
    layer_of
        .iter()
        .filter(|&&layer| (layer as usize) < count)
        .for_each(|&layer| sizes[layer as usize] += 1);
    if let Some(layer) = sizes.iter().position(|&size| size == 0) {
        return Err(Rejection::EmptyLayer {
            layer: layer as u32,
        });
    }
    for (edge, &[u, v]) in graph.edges().iter().enumerate() {
        weights[layer_of[u as usize].max(layer_of[v as usize]) as usize] +=
            units.map_or(1, |units| units[edge]);
    }
    let means: Vec<Fraction> = weights
        .into_iter()
        .zip(sizes)
        .map(|(weight, size)| Fraction::new(weight, size))
        .collect();
    match means.windows(2).position(|pair| pair[0] <= pair[1]) {
        Some(layer) => Err(Rejection::NotThinner {
            layer: layer as u32 + 1,
        }),
        None => Ok(means),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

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
        let row = |(vertex, &[layer, p, q]): (u32, &[u64; 3])| Layered {
            vertex: vertex % 6,
            layer: layer as u32,
            density: Density::new(p, q, 0),
        };
        let rows: Vec<Layered> = (0..).zip(rows).map(row).collect();
        let weights = Weights::new(&graph, &WEIGHTS).unwrap();
        let verdict = layers(
            &graph,
            &rows,
            Some(&weights),
            Some((&EDGES, &shares)),
            is_complete,
        );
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
        let weights = Weights::new(&graph, &[5.0, 1.0, 2.0]).unwrap();
        // In another order, the parallel rows are told apart by their sums.
        let certificate = (&[[2, 1], [1, 0], [0, 1]][..], &[[2, 0], [0, 1], [2, 3]][..]);
        let verdict = |set| weighted_densest(&graph, set, &weights, Some(certificate)).unwrap();
        assert!(verdict(&[0, 1]).is_optimal() && !verdict(&[0, 1, 2]).is_optimal());
        assert_eq!(verdict(&[0, 1, 2]).value.to_string(), "8/3");
    }
}
