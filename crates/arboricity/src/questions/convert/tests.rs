//! Each conversion's count and structure, on pseudoforests rich in short cycles.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::*;
use crate::questions::method::OrientMethod;
use crate::questions::orient::orient;
use crate::structures::UnionFind;
use crate::tests::graphs::count_forests;
use crate::tests::graphs::{arboricity, random_graph};

/// Up to `k` edge-disjoint pseudoforests on `n` vertices: mostly triangles, some with tails.
fn short_cycles(rng: &mut Rng, n: u32, k: u32) -> (Graph, PseudoforestPartition) {
    let (mut used, mut edges, mut classes) = (BTreeSet::new(), Vec::new(), Vec::new());
    for class in 0..k {
        let mut left: Vec<u32> = (0..n).collect();
        for _ in 0..3 * n {
            rng.shuffle(&mut left);
            let (cycle, tail) = ([3, 3, 3, 3, 4, 5][rng.usize(..6)], rng.usize(..8) / 7);
            let Some(piece) = left.get(..cycle + tail) else {
                continue;
            };
            let ring = (0..cycle + tail).map(|at| [piece[at], piece[(at + 1) % cycle]]);
            if ring.clone().all(|[u, v]| !used.contains(&[u, v])) {
                used.extend(ring.clone().flat_map(|[u, v]| [[u, v], [v, u]]));
                edges.extend(ring);
                classes.resize(edges.len(), class);
                left.drain(..cycle + tail);
            }
        }
    }
    let mut rows: Vec<_> = edges.into_iter().zip(classes).collect();
    rng.shuffle(&mut rows);
    let (edges, classes) = rows.into_iter().unzip();
    let graph = Graph::simple(n as usize, edges).unwrap();
    let pseudoforests = PseudoforestPartition::new(&graph, classes).unwrap();
    (graph, pseudoforests)
}

fn group((graph, pseudoforests): &(Graph, PseudoforestPartition), k: u32) -> Group<'_> {
    Group {
        graph,
        class_of: pseudoforests.class_of(),
        k,
    }
}

/// Checks that `colors` are forests, and gives the maximum degree of `forest` among the `counted` edges.
fn max_degree(graph: &Graph, colors: &[u32], forest: u32, counted: impl Fn(usize) -> bool) -> u32 {
    count_forests(graph, colors).unwrap();
    let mut degree = vec![0; graph.vertex_count()];
    for edge in (0..colors.len()).filter(|&edge| colors[edge] == forest && counted(edge)) {
        graph.edges()[edge]
            .iter()
            .for_each(|&v| degree[v as usize] += 1);
    }
    degree.into_iter().max().unwrap_or(0)
}

#[test]
fn every_conversion_keeps_its_count() {
    let mut rng = Rng::with_seed(1);
    for round in 0..1500 {
        let (graph, pseudoforests) = short_cycles(&mut rng, 3 + round % 29, round % 9);
        let k = pseudoforests.count();
        assert!(pseudoforests.to_orientation(&graph).max_indegree(&graph) <= k);
        let bounds = [
            k + 1,
            (4 * k).div_ceil(3),
            (3 * k).div_ceil(2),
            (5 * k).div_ceil(3),
            2 * k,
            k + 1,
        ];
        for (name, bound) in Conversion::NAMES.iter().zip(bounds) {
            let conversion = Conversion::from_name(name).unwrap();
            let forests = convert(&graph, &pseudoforests, conversion, &Control::new()).unwrap();
            assert!(
                count_forests(&graph, forests.forest_of()).unwrap() <= bound,
                "{name}"
            );
            if conversion == Conversion::GabowWestermann && graph.vertex_count() <= 10 {
                assert!(forests.count() <= k.max(arboricity(&graph)));
            }
        }
    }
}

#[test]
fn the_surplus_conversion_reaches_every_exchange() {
    for finder in [EdgeFinder::BrodalFagerberg, EdgeFinder::PerfectHashing] {
        let (mut rng, mut reached) = (Rng::with_seed(2), [0; 5]);
        for round in 0..3000 {
            let k = 1 + round % 10;
            let sparse = short_cycles(&mut rng, 5 + round / 10 % 19, k);
            // Dense graphs with long cycles keep their surplus edges until the cycle exchange.
            let graph = random_graph(&mut rng, 5 + round % 12, 400, false);
            let oriented = orient(&graph, OrientMethod::Exact, &Control::new()).unwrap();
            let pseudoforests = oriented.orientation.to_pseudoforests(&graph);
            let dense = (graph, pseudoforests);
            for group in [group(&sparse, k), group(&dense, oriented.value())] {
                let (colors, steps) = surplus::convert(&group, finder);
                assert!(count_forests(group.graph, &colors).unwrap() <= group.k + 1);
                let mut trees = UnionFind::new(group.graph.vertex_count());
                for (&[u, v], _) in group
                    .graph
                    .edges()
                    .iter()
                    .zip(colors)
                    .filter(|&(_, color)| color == group.k)
                {
                    trees.union(u, v);
                    assert!(
                        (0..group.graph.vertex_count() as u32)
                            .filter(|&w| trees.same(u, w))
                            .count() as u32
                            <= group.k + 1
                    );
                }
                let counts = steps.exchanges.into_iter().chain([steps.cycle_exchanges]);
                reached
                    .iter_mut()
                    .zip(counts)
                    .for_each(|(sum, count)| *sum += count);
            }
        }
        assert!(reached.iter().all(|&count| count > 0), "{reached:?}");
    }
}

#[test]
fn the_linear_conversions_keep_their_structure() {
    let (mut rng, mut reached) = (Rng::with_seed(3), [0; 3]);
    for round in 0..6000 {
        let one = short_cycles(&mut rng, 3 + round % 17, 1);
        let one = group(&one, 1);
        assert!(max_degree(one.graph, &matchings::one_to_two(&one), 1, |_| true) <= 1);

        let two = short_cycles(&mut rng, 6 + round % 10, 2);
        let two = group(&two, 2);
        let colors = matchings::two_to_three(&two);
        assert!((0..2).all(
            |class| max_degree(two.graph, &colors, 2, |edge| two.class_of[edge] == class) <= 1
        ));

        let three = short_cycles(&mut rng, 9 + round % 13, 3);
        let three = group(&three, 3);
        let colors = linear_forests::three_to_five(&three);
        assert!((3..5).all(|forest| max_degree(three.graph, &colors, forest, |_| true) <= 2));
        let (colors, steps) = three_to_four::counted(&three);
        assert!(
            colors.iter().all(|&color| color < 4)
                && max_degree(three.graph, &colors, 3, |_| true) <= 3
        );
        reached
            .iter_mut()
            .zip([steps.exchanges, steps.rings[0], steps.rings[1]])
            .for_each(|(sum, count)| *sum += count);
    }
    assert!(reached.iter().all(|&count| count > 0), "{reached:?}");
}

#[test]
fn degree_three_gives_two_linear_forests() {
    let mut rng = Rng::with_seed(4);
    for round in 0..5000 {
        let n = 2 + round % 20;
        let mut stubs: Vec<u32> = (0..3 * n).map(|stub| stub / 3).collect();
        rng.shuffle(&mut stubs);
        let graph = Graph::simple(
            n as usize,
            stubs
                .chunks_exact(2)
                .map(|pair| [pair[0], pair[1]])
                .collect(),
        )
        .unwrap();
        let forests = two_linear_forests(&graph).unwrap();
        assert!(
            forests.count() <= 2
                && (0..2)
                    .all(|forest| max_degree(&graph, forests.forest_of(), forest, |_| true) <= 2)
        );
    }
    let star = Graph::simple(5, (1..5).map(|v| [0, v]).collect()).unwrap();
    assert_eq!(
        two_linear_forests(&star),
        Err(Error::DegreeAboveThree { vertex: 0 })
    );
}

#[test]
fn a_class_with_two_cycles_is_named_with_its_component() {
    let edges = vec![[0, 1], [1, 2], [2, 0], [2, 3], [3, 0], [4, 5], [1, 3]];
    let graph = Graph::simple(6, edges.clone()).unwrap();
    let error = PseudoforestPartition::new(&graph, vec![7, 7, 7, 7, 7, 7, 2]);
    assert_eq!(
        error,
        Err(Error::NotPseudoforest {
            class: 7,
            edges: edges[..5].to_vec()
        })
    );
}
