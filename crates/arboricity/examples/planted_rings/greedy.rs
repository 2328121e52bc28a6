//! Greedy peeling, to compare with: it finds at least half the best density (Charikar).

use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Up to `top` sets of the `n` vertices, each with its density. The weights of the `edges` are whole numbers.
pub fn groups(n: usize, mut edges: Vec<([u32; 2], u64)>, top: usize) -> Vec<(Vec<u32>, f64)> {
    let (mut found, mut is_taken) = (Vec::new(), vec![false; n]);
    while found.len() < top && !edges.is_empty() {
        let (set, density) = densest(n, &edges);
        set.iter().for_each(|&v| is_taken[v as usize] = true);
        edges.retain(|(ends, _)| ends.iter().all(|&v| !is_taken[v as usize]));
        found.push((set, density));
    }
    found
}

/// Removes the lightest vertex again and again, and gives the densest of the sets that were left.
fn densest(n: usize, edges: &[([u32; 2], u64)]) -> (Vec<u32>, f64) {
    let (mut neighbors, mut degrees, mut total) = (vec![Vec::new(); n], vec![0; n], 0);
    for &([u, v], weight) in edges {
        for (own, other) in [(u, v), (v, u)] {
            neighbors[own as usize].push((other as usize, weight));
            degrees[own as usize] += weight;
        }
        total += weight;
    }
    let mut heap = BinaryHeap::from_iter((0..n).map(|v| Reverse((degrees[v], v))));
    let (mut order, mut is_gone, mut best) = (Vec::new(), vec![false; n], (0, 0.0));
    while let Some(Reverse((degree, v))) = heap.pop() {
        if std::mem::replace(&mut is_gone[v], true) {
            continue;
        }
        let density = total as f64 / (n - order.len()) as f64;
        if density > best.1 {
            best = (order.len(), density);
        }
        order.push(v as u32);
        total -= degree;
        for &(other, weight) in neighbors[v].iter().filter(|own| !is_gone[own.0]) {
            degrees[other] -= weight;
            heap.push(Reverse((degrees[other], other)));
        }
    }
    (order.split_off(best.0), best.1)
}
