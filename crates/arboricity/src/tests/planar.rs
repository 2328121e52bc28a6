//! The methods for planar graphs: their bounds, their linear growth, and what they say of other graphs.

use fastrand::Rng;

use super::graphs::{clique, random_graph, triangulation};
use crate::model::{Control, Error, Graph, Repeats};
use crate::questions::forests::forests;
use crate::questions::method::{ForestMethod, OrientMethod};
use crate::questions::orient::orient;

fn graph_of(mut edges: Vec<[u32; 2]>, rng: &mut Rng) -> Graph {
    let mut names: Vec<u32> = (0..=*edges.as_flattened().iter().max().unwrap()).collect();
    rng.shuffle(&mut names);
    rng.shuffle(&mut edges);
    Graph::from_pairs(
        edges
            .into_iter()
            .map(|ends| ends.map(|v| names[v as usize])),
        Repeats::Merge,
    )
    .unwrap()
}

/// `count` cycles of `around` vertices, each joined to the next by triangles, with a pole at each end. With one
/// cycle that is a bipyramid.
fn tube(around: u32, count: u32, rng: &mut Rng) -> Vec<[u32; 2]> {
    let (n, mut edges) = (around * count, Vec::new());
    for v in 0..n {
        let beside = v - v % around + (v + 1) % around;
        edges.push([v, beside]);
        edges.push([v, (v + around).min(n)]);
        edges.extend((v < around).then_some([v, n + 1]));
        edges.extend((v + around < n).then(|| {
            if rng.bool() {
                [v, beside + around]
            } else {
                [beside, v + around]
            }
        }));
    }
    edges
}

/// Octahedra set into each other's faces. No vertex has fewer than four edges, and many triangles separate.
fn stacked_octahedra(count: usize, rng: &mut Rng) -> Vec<[u32; 2]> {
    let (mut faces, mut edges) = (vec![[0, 1, 2]], vec![[0, 1], [1, 2], [2, 0]]);
    for first in (3..).step_by(3).take(count) {
        let [a, b, c] = faces.swap_remove(rng.usize(..faces.len()));
        let [x, y, z] = [first, first + 1, first + 2];
        edges.extend([
            [x, y],
            [y, z],
            [z, x],
            [x, b],
            [x, c],
            [y, a],
            [y, c],
            [z, a],
            [z, b],
        ]);
        faces.extend([
            [x, y, z],
            [a, b, z],
            [b, c, x],
            [c, a, y],
            [a, y, z],
            [b, x, z],
            [c, x, y],
        ]);
    }
    edges
}

fn families(n: u32, rng: &mut Rng) -> [Vec<[u32; 2]>; 5] {
    [
        triangulation(rng, n),
        tube(n, 1, rng),
        tube(6, n / 6, rng),
        tube(n.isqrt(), n.isqrt(), rng),
        stacked_octahedra(n as usize / 3, rng),
    ]
}

/// Checks both methods, and gives the steps of the orientation for each edge.
fn checked(graph: &Graph) -> f64 {
    let control = Control::new();
    let oriented = orient(graph, OrientMethod::Planar, &control).unwrap();
    assert!(oriented.verify(graph).is_ok() && oriented.value() <= 3);
    let split = forests(graph, ForestMethod::Planar, &Control::new()).unwrap();
    assert!(split.verify(graph).is_ok() && split.value() <= 4);
    control.steps() as f64 / graph.edge_count() as f64
}

#[test]
fn planar_graphs_get_indegree_3_and_4_forests() {
    let rng = &mut Rng::with_seed(1);
    for round in 0..400 {
        for mut edges in families(12 + round / 2, rng) {
            edges.retain(|_| round % 2 == 0 || rng.u32(..20) > 0);
            checked(&graph_of(edges, rng));
        }
    }
}

#[test]
fn the_steps_for_each_edge_are_bounded_at_every_size() {
    let rng = &mut Rng::with_seed(2);
    for n in [600, 6000, 60_000] {
        let steps = families(n, rng).map(|edges| checked(&graph_of(edges, rng)));
        // Peeling settles most of a random triangulation, and none of the others.
        assert!(
            steps[0] < 8.0 && steps[1..].iter().all(|steps| (2.0..8.0).contains(steps)),
            "{n}: {steps:?}"
        );
    }
}

#[test]
fn other_graphs_are_within_the_bound_or_called_not_planar() {
    let (mut rng, control, mut refused) = (Rng::with_seed(3), Control::new(), 0);
    for round in 0..1000 {
        let graph = random_graph(&mut rng, 30, 50 + round / 8, false);
        match orient(&graph, OrientMethod::Planar, &control) {
            Ok(found) => assert!(found.verify(&graph).is_ok() && found.value() <= 3),
            Err(error) => {
                assert_eq!(error, Error::NotPlanar);
                refused += 1;
            }
        }
        match forests(&graph, ForestMethod::Planar, &control) {
            Ok(found) => assert!(found.verify(&graph).is_ok() && found.value() <= 4),
            Err(error) => assert_eq!(error, Error::NotPlanar),
        }
    }
    assert!((100..950).contains(&refused), "{refused}");
    let dense = Graph::simple(10, clique(10)).unwrap();
    assert_eq!(
        forests(&dense, ForestMethod::Planar, &control),
        Err(Error::NotPlanar)
    );
    let doubled = Graph::multi(2, vec![[0, 1]; 2]).unwrap();
    assert_eq!(
        orient(&doubled, OrientMethod::Planar, &control),
        Err(Error::NeedsSimpleGraph("planar"))
    );
}
