//! What an archive keeps of its graph, so as to say how another one differs. No verdict of "valid" rests on it.
//!
//! The sums do not depend on the order of the rows or on their direction, and are part of the format.

use arboricity::{Graph, Size, decimal_sum};
use rayon::prelude::*;
use serde_json::{Value, json};

use crate::Labels;

/// The finalizer of SplitMix64.
fn mix(mut bits: u64) -> u64 {
    bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ bits >> 31
}

fn sum(hashes: impl ParallelIterator<Item = u64>) -> String {
    format!("{:016x}", hashes.map(mix).reduce(|| 0, u64::wrapping_add))
}

pub(super) fn of(graph: &Graph, labels: &Labels, weights: Option<&[f64]>) -> Value {
    let hash = |vertex| {
        labels
            .get(vertex)
            .bytes()
            .fold(1, |bits, byte| mix(bits ^ u64::from(byte)))
    };
    let vertices: Vec<u64> = (0..labels.len() as u32).into_par_iter().map(hash).collect();
    let edge = |&[u, v]: &[u32; 2]| mix(vertices[u as usize].wrapping_add(vertices[v as usize]));
    let edges = || graph.edges().par_iter().map(edge);
    let weighed = |all: &[f64]| {
        sum(edges()
            .zip(all)
            .map(|(edge, weight)| edge ^ (weight + 0.0).to_bits()))
    };
    json!({
        "vertices": graph.vertex_count(),
        "edges": graph.edge_count(),
        "vertex_hash": sum(vertices.par_iter().copied()),
        "edge_hash": sum(edges()),
        "weight_hash": weights.map(weighed),
        "weight": weights.map(|all| decimal_sum(all.iter().copied(), 1)),
    })
}

/// How the graph `here` differs from the one `there`. Vertices without edges count only if that `has_all` of them.
pub(super) fn difference(there: &Value, here: &Value, has_all: bool) -> Option<String> {
    let differs = |key: &str| there[key] != here[key];
    let [its, own] = [there, here].map(|graph| {
        let [vertices, edges] =
            ["vertices", "edges"].map(|key| graph[key].as_u64().unwrap_or(0) as usize);
        Size { vertices, edges }
    });
    let how = match () {
        () if differs("edges") || differs("vertices") && has_all => {
            format!("has {its}, and this one {own}")
        }
        () if differs("vertex_hash") && has_all => format!("also has {own}, but other labels"),
        () if differs("edge_hash") => "has as many edges, but between other vertices".into(),
        () if differs("weight_hash") => format!(
            "has the same edges with other weights, which add up to {} there and to {} here",
            there["weight"], here["weight"]
        ),
        () => return None,
    };
    Some(format!("the answer is for another graph: that one {how}"))
}
