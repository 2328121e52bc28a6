//! Checks an order of removal. The vertices from the first of the largest degree on prove that degree
//! to be the degeneracy, if each of them has as many neighbours among them.

use super::{Rejection, mask, reject, same_length};
use crate::model::{Bounds, Graph};

pub(super) fn peeling(graph: &Graph, order: &[u32], degrees: &[u32]) -> Result<Bounds, Rejection> {
    if let Some(vertex) = mask(graph, order)?.iter().position(|&listed| !listed) {
        return reject([vertex as u32], "vertex @ is not in the order");
    }
    same_length(graph.vertex_count(), order.len())?;
    same_length(order.len(), degrees.len())?;
    let mut place = vec![0; order.len()];
    for (at, &vertex) in order.iter().enumerate() {
        place[vertex as usize] = at;
    }
    let most = degrees.iter().copied().max().unwrap_or(0);
    let start = degrees
        .iter()
        .position(|&degree| degree == most)
        .unwrap_or(0);
    let (mut later, mut inside) = (vec![0; order.len()], vec![0; order.len()]);
    for edge in graph.edges() {
        let [a, b] = edge.map(|end| place[end as usize]);
        later[a.min(b)] += 1;
        if a.min(b) >= start {
            inside[a] += 1;
            inside[b] += 1;
        }
    }
    for ((&vertex, &given), found) in order.iter().zip(degrees).zip(later) {
        if given != found {
            let words = format!(
                "the degree of vertex @ at its removal is given as {given}, but is {found}"
            );
            return reject([vertex], words);
        }
    }
    let least = inside[start..].iter().copied().min().unwrap_or(0);
    Ok(Bounds::new(most, Some(least), None))
}
