//! Adjacency labels: two labels alone tell whether their vertices are adjacent.
//!
//! Root each of the Γ forests. A vertex's label is its own number and its parent in each forest,
//! (Γ + 1)⌈log₂ n⌉ bits however high its degree. Every edge joins a child to its parent in one of them.
//!
//! Run it with `cargo run -p arboricity --example adjacency_labels`.

use std::collections::HashSet;

use arboricity::{Control, ForestMethod, Graph, Result, RootedForest, forests};

#[derive(Debug)]
struct Label {
    vertex: u32,
    /// One for each forest. A root stands in for its own parent.
    parents: Vec<u32>,
}

fn adjacent(a: &Label, b: &Label) -> bool {
    a.vertex != b.vertex && (a.parents.contains(&b.vertex) || b.parents.contains(&a.vertex))
}

fn labels(graph: &Graph) -> Result<Vec<Label>> {
    let partition = forests(graph, ForestMethod::Exact, &Control::new())?.partition;
    let rooted = (0..partition.count()).map(|forest| partition.rooted(graph, forest));
    let rooted = rooted.collect::<Result<Vec<_>>>()?;
    let label = |vertex: u32| {
        let parent = |forest: &RootedForest| match forest.parents()[vertex as usize] {
            RootedForest::ROOT => vertex,
            parent => parent,
        };
        let parents = rooted.iter().map(parent).collect();
        Label { vertex, parents }
    };
    Ok((0..graph.vertex_count() as u32).map(label).collect())
}

fn main() -> Result<()> {
    // A wheel: the hub, vertex 0, is adjacent to every vertex of the rim.
    let rim = 1000;
    let edges = (1..=rim).flat_map(|v| [[0, v], [v, v % rim + 1]]);
    let graph = Graph::simple(rim as usize + 1, edges.collect())?;
    let labels = labels(&graph)?;

    println!(
        "The hub has {rim} neighbours, and this label: {:?}",
        labels[0]
    );
    for (u, v) in [(0, 500), (499, 500), (498, 500)] {
        println!("{u} and {v} adjacent: {}", adjacent(&labels[u], &labels[v]));
    }

    let edges: HashSet<_> = graph
        .edges()
        .iter()
        .flat_map(|&[u, v]| [(u, v), (v, u)])
        .collect();
    for a in &labels {
        for b in &labels {
            assert_eq!(adjacent(a, b), edges.contains(&(a.vertex, b.vertex)));
        }
    }
    println!(
        "The labels answer all {} pairs correctly.",
        labels.len().pow(2)
    );
    Ok(())
}

#[test]
fn runs() -> Result<()> {
    main()
}
