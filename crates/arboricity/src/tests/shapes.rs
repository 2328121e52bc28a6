//! Seeded graphs that are full, or nearly so, at every scale: the kind on which a solver goes quadratic.
//!
//! A graph is a *backbone* whose vertices are replaced by copies of a *block*, which may be composed in
//! the same way. Both are made to fill about k forests. Edges are then repeated, added or dropped. Every eighth
//! graph is a thick *network* instead, which is full only in a part that chance decides.

use std::ops::RangeInclusive;

use fastrand::Rng;

use super::graphs::clique;
use crate::model::{Graph, Repeats};

/// Edges on `0..n`, and how they were made.
struct Shape {
    n: u32,
    edges: Vec<[u32; 2]>,
    recipe: String,
}

/// A graph of about `size` edges with its vertices in random order, and its recipe.
pub fn compose(seed: u64, size: usize) -> (Graph, String) {
    let rng = &mut Rng::with_seed(seed);
    let (mut shape, is_thick) = if seed % 8 == 7 {
        (network(rng, size), true)
    } else {
        nest(rng, size)
    };
    disturb(&mut shape, rng);

    let mut names: Vec<u32> = (0..shape.n).collect();
    rng.shuffle(&mut names);
    rng.shuffle(&mut shape.edges);
    let repeats = if is_thick || rng.bool() {
        Repeats::Keep
    } else {
        Repeats::Merge
    };
    let edges = shape
        .edges
        .iter()
        .map(|ends| ends.map(|v| names[v as usize]));
    (
        Graph::from_pairs(edges, repeats).unwrap(),
        format!("{}, {repeats:?}", shape.recipe),
    )
}

/// Blocks on a backbone, and whether their edges are repeated.
fn nest(rng: &mut Rng, size: usize) -> (Shape, bool) {
    let k = pick(rng, &[2, 2, 3, 3, 4, 5, 9, 20]);
    let mut block = block(rng, k);
    let most = size / (3 * (block.edges.len() + k as usize));
    let copies = pick(rng, &[1, 1, 1, 1, 2, 7, 60, 2000])
        .min(most as u32)
        .max(1);
    let units = size / copies as usize;
    for _ in 0..pick(rng, &[0, 0, 0, 1, 2]) {
        let count = rng.u32(2..12);
        if block.edges.len() * count as usize * 4 < units {
            block = substitute(backbone(rng, count, k), &block, rng);
        }
    }
    let count = (units / (block.edges.len() + k as usize)).max(2) as u32;
    let mut shape = substitute(backbone(rng, count, k), &block, rng);
    repeat(&mut shape, copies, rng);
    shape.recipe = format!("k = {k}, {}", shape.recipe);
    (shape, copies > 1)
}

/// A path and a few times as many random pairs, all with about the same count.
fn network(rng: &mut Rng, size: usize) -> Shape {
    let (degree, copies) = (rng.usize(3..=10), (size.isqrt() >> rng.u32(1..7)).max(2));
    let (pairs, spread) = (size / copies, copies * pick(rng, &[2, 10, 10, 50]) / 100);
    let n = (2 * pairs / degree).max(2) as u32;
    Shape {
        n,
        edges: bundled(rng, n, pairs as u32, copies - spread..=copies + spread),
        recipe: format!("a network of degree {degree}, {copies} ± {spread} times"),
    }
}

/// So many `pairs` of `n` vertices, each with one of the `counts`: a path, and then random ones.
pub fn bundled(rng: &mut Rng, n: u32, pairs: u32, counts: RangeInclusive<usize>) -> Vec<[u32; 2]> {
    let bundle = |v| {
        let ends = if v < n {
            [v - 1, v]
        } else {
            [rng.u32(..n), rng.u32(..n)]
        };
        vec![ends; rng.usize(counts.clone())]
    };
    (1..=pairs).flat_map(bundle).collect()
}

fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

fn block(rng: &mut Rng, k: u32) -> Shape {
    let (n, edges, name) = match rng.u32(..8) {
        0..3 => (1, Vec::new(), "vertices"),
        3 | 4 => (2 * k, clique(2 * k), "full cliques"),
        5 => (2 * k + 2, clique(2 * k + 2), "overfull cliques"),
        6 => (2, vec![[0, 1]; k as usize], "thick edges"),
        _ => (2 * k - 1, clique(2 * k - 1), "roomy cliques"),
    };
    Shape {
        n,
        edges,
        recipe: name.to_owned(),
    }
}

/// About `k` spanning trees on `n` vertices.
fn backbone(rng: &mut Rng, n: u32, k: u32) -> Shape {
    // Vertex v is joined to an earlier one in each of k trees.
    let trees = |earlier: &mut dyn FnMut(&mut Rng, u32, u32) -> u32, rng: &mut Rng| {
        let places = (1..n).flat_map(|v| (0..k).map(move |tree| (v, tree)));
        places
            .map(|(v, tree)| [earlier(rng, v, tree), v])
            .collect::<Vec<_>>()
    };
    let (edges, name) = match rng.u32(..8) {
        0 | 1 => (paths(rng, n, k, n as usize), "random paths"),
        2 => (paths(rng, n, k, 6), "a rope"),
        3 => (
            trees(&mut |_, v, tree| v.saturating_sub(tree + 1), rng),
            "a band",
        ),
        4 => {
            let mut edges = trees(&mut |_, v, tree| (v + n - (tree + 1) % n) % n, rng);
            let step = pick(rng, &[20, 1000]);
            edges
                .iter_mut()
                .step_by(step)
                .for_each(|[u, _]| *u = rng.u32(..n));
            (edges, "a small world")
        }
        5 => (mesh(rng, n, k), "a mesh"),
        6 => {
            let hubs = rng.u32(1..=k);
            let hub_or_ring = &mut |_: &mut Rng, v: u32, tree: u32| {
                if tree < hubs {
                    tree.min(v - 1)
                } else {
                    v.saturating_sub(tree - hubs + 1)
                }
            };
            (trees(hub_or_ring, rng), "a wheel")
        }
        _ => (
            trees(&mut |rng, v, _| rng.u32(..v) / rng.u32(1..4), rng),
            "random trees",
        ),
    };
    Shape {
        n,
        edges,
        recipe: name.to_owned(),
    }
}

/// `k` paths through all vertices, each shuffled within stretches of about `stretch`.
fn paths(rng: &mut Rng, n: u32, k: u32, stretch: usize) -> Vec<[u32; 2]> {
    let mut edges = Vec::new();
    for path in 0..k as usize {
        let mut order: Vec<u32> = (0..n).collect();
        order
            .chunks_mut(stretch + path)
            .for_each(|part| rng.shuffle(part));
        edges.extend(order.windows(2).map(|pair| [pair[0], pair[1]]));
    }
    edges
}

/// `k` random spanning forests of a square grid whose vertices reach two steps in each direction.
fn mesh(rng: &mut Rng, n: u32, k: u32) -> Vec<[u32; 2]> {
    let side = n.isqrt();
    let steps = [1, 2, side, 2 * side, side + 1, side.max(2) - 1];
    let mut host: Vec<[u32; 2]> = (0..n)
        .flat_map(|v| steps.map(|step| [v, v + step]))
        .collect();
    host.retain(|&[u, v]| v < n && (u % side).abs_diff(v % side) <= 2);
    let mut edges = Vec::new();
    for _ in 0..k {
        let mut trees = crate::structures::UnionFind::new(n as usize);
        rng.shuffle(&mut host);
        edges.extend(host.iter().filter(|&&[u, v]| trees.union(u, v)));
    }
    edges
}

/// A copy of `block` for each vertex of `backbone`, whose edges end anywhere in those copies.
fn substitute(backbone: Shape, block: &Shape, rng: &mut Rng) -> Shape {
    let copy = |first: u32| {
        block
            .edges
            .iter()
            .map(move |ends| ends.map(|v| first * block.n + v))
    };
    let mut edges: Vec<_> = (0..backbone.n).flat_map(copy).collect();
    edges.extend(
        backbone
            .edges
            .iter()
            .map(|ends| ends.map(|v| v * block.n + rng.u32(..block.n))),
    );
    Shape {
        n: backbone.n * block.n,
        edges,
        recipe: format!("{} of {}", backbone.recipe, block.recipe),
    }
}

/// Gives the edges about this many `copies` each: exactly, roughly, or with a heavy tail.
fn repeat(shape: &mut Shape, copies: u32, rng: &mut Rng) {
    if copies == 1 {
        return;
    }
    let name = pick(rng, &["exactly", "about", "skewed"]);
    let mut count = || match name {
        "exactly" => copies,
        "about" => rng.u32(copies - copies / 2..=copies + copies / 2),
        _ => (f64::from(copies) / 4.0 / (rng.f64() + 0.02)).ceil() as u32,
    };
    let repeated = shape
        .edges
        .iter()
        .flat_map(|&ends| vec![ends; count() as usize]);
    shape.edges = repeated.collect();
    shape.recipe += &format!(", {name} {copies} times");
}

fn disturb(shape: &mut Shape, rng: &mut Rng) {
    let amounts = [0, 0, 0, 1, 10, shape.edges.len() / 200];
    let (dropped, added) = (
        pick(rng, &amounts).min(shape.edges.len() / 2),
        pick(rng, &amounts),
    );
    for _ in 0..dropped {
        shape.edges.swap_remove(rng.usize(..shape.edges.len()));
    }
    shape
        .edges
        .extend((0..added).map(|_| [rng.u32(..shape.n), rng.u32(..shape.n)]));
    shape.recipe += &format!(", -{dropped} +{added}");
}
