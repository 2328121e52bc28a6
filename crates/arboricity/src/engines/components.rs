//! The densest of a subgraph's components, which may be denser than they are together.

use super::Holders;
use crate::model::{Fraction, Per};
use crate::structures::UnionFind;

/// The component with the most weight `per` vertex, if that is `above` this, of the graph with these `vertices`
/// below `n` and these weighted `edges`.
pub(crate) fn densest_component(
    n: usize,
    vertices: &[u32],
    edges: impl Iterator<Item = ([u32; 2], u64)>,
    holders: &Holders,
    per: Per,
    above: Fraction,
) -> Option<(Fraction, Vec<u32>)> {
    let (mut components, mut weights, mut sizes) =
        (UnionFind::new(n), vec![0i64; n], vec![0u64; n]);
    edges.for_each(|([u, v], weight)| {
        components.union(u, v);
        weights[v as usize] += weight as i64;
    });
    for &v in vertices {
        let (root, weight) = (
            components.find(v) as usize,
            std::mem::take(&mut weights[v as usize]),
        );
        weights[root] += weight + holders.base(v);
        sizes[root] += holders.size(v) as u64;
    }
    let (mut best, mut root) = (above, None);
    for &v in vertices {
        let (weight, size) = (
            weights[v as usize].max(0) as u64,
            sizes[v as usize].saturating_sub(per.discount() as u64),
        );
        if u128::from(weight) * u128::from(best.denominator())
            > u128::from(best.numerator()) * u128::from(size)
        {
            (best, root) = (Fraction::new(weight, size), Some(v));
        }
    }
    let root = root?;
    Some((
        best,
        vertices
            .iter()
            .copied()
            .filter(|&v| components.find(v) == root)
            .collect(),
    ))
}
