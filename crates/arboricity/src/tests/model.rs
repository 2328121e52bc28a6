//! The graph and the types of answers, against plain computations.

use fastrand::Rng;

use super::graphs::random_graph;
use crate::model::{Control, Graph, Repeats, RootedForest};
use crate::questions::forests::forests;
use crate::questions::method::ForestMethod;

#[test]
fn a_graph_keeps_first_copies_in_input_order() {
    let mut rng = Rng::with_seed(8);
    for draws in [0, 5, 200, 100_000] {
        let edges: Vec<_> = (0..draws)
            .map(|_| [rng.u32(..300), rng.u32(..300)])
            .collect();
        let mut seen = std::collections::HashSet::new();
        let kept: Vec<u32> = (0..)
            .zip(&edges)
            .filter(|&(_, &[u, v])| u != v && seen.insert([u.min(v), u.max(v)]))
            .map(|(at, _)| at)
            .collect();
        let (graph, origins) = Graph::traced(300, edges.clone(), Repeats::Merge).unwrap();
        assert_eq!(origins, kept);
        assert!(
            graph
                .edges()
                .iter()
                .eq(kept.iter().map(|&at| &edges[at as usize]))
        );
        assert_eq!(
            graph.loops_dropped(),
            edges.iter().filter(|[u, v]| u == v).count()
        );
        assert_eq!(
            graph.loops_dropped() + graph.duplicates_merged() + kept.len(),
            draws
        );
    }
}

#[test]
fn rooted_forests_list_children_first() {
    let graph = random_graph(&mut Rng::with_seed(9), 200, 500, true);
    let partition = forests(&graph, ForestMethod::Exact, &Control::new())
        .unwrap()
        .partition;
    for (forest, size) in (0..).zip(partition.sizes()) {
        let rooted = partition.rooted(&graph, forest).unwrap();
        let (mut done, mut edges) = ([false; 200], 0);
        for &v in rooted.leaves_first() {
            done[v as usize] = true;
            let (parent, edge) = (
                rooted.parents()[v as usize],
                rooted.parent_edges()[v as usize] as usize,
            );
            if parent != RootedForest::ROOT {
                assert!(!done[parent as usize] && partition.forest_of()[edge] == forest);
                assert!([[v, parent], [parent, v]].contains(&graph.edges()[edge]));
                edges += 1;
            }
        }
        assert_eq!((done, edges), ([true; 200], size));
    }
    assert!(partition.rooted(&graph, partition.count()).is_err());
}
