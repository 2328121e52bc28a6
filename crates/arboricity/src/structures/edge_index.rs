//! Two ways to find an edge by its ends, among a changing subset of a simple graph's edges.

use std::collections::BTreeMap;

use ph::fmph;

use crate::structures::NONE;

/// A set of edges that answers adjacency queries. The order of the ends does not matter.
pub(crate) trait EdgeIndex {
    fn get(&self, ends: [u32; 2]) -> Option<u32>;
    /// Adds an edge, if it is absent.
    fn insert(&mut self, ends: [u32; 2], edge: u32);
    fn remove(&mut self, ends: [u32; 2]) -> Option<u32>;
}

/// Brodal and Fagerberg's structure for arboricity k: each edge is stored at one end, in a search
/// tree of at most 4k entries. A vertex that overflows hands all its edges to their other ends.
pub(crate) struct BrodalFagerberg {
    stored: Vec<BTreeMap<u32, u32>>,
    limit: usize,
}

impl BrodalFagerberg {
    pub fn new(vertex_count: usize, arboricity: u32) -> Self {
        Self {
            stored: vec![BTreeMap::new(); vertex_count],
            limit: 4 * arboricity as usize,
        }
    }
}

impl EdgeIndex for BrodalFagerberg {
    fn get(&self, [u, v]: [u32; 2]) -> Option<u32> {
        self.stored[u as usize]
            .get(&v)
            .or_else(|| self.stored[v as usize].get(&u))
            .copied()
    }

    fn insert(&mut self, [u, v]: [u32; 2], edge: u32) {
        if self.get([u, v]).is_some() {
            return;
        }
        self.stored[u as usize].insert(v, edge);
        if self.stored[u as usize].len() <= self.limit {
            return;
        }
        let mut overflowing = vec![u];
        while let Some(from) = overflowing.pop() {
            for (to, edge) in std::mem::take(&mut self.stored[from as usize]) {
                self.stored[to as usize].insert(from, edge);
                if self.stored[to as usize].len() == self.limit + 1 {
                    overflowing.push(to);
                }
            }
        }
    }

    fn remove(&mut self, [u, v]: [u32; 2]) -> Option<u32> {
        self.stored[u as usize]
            .remove(&v)
            .or_else(|| self.stored[v as usize].remove(&u))
    }
}

/// A minimal perfect hash function of all edges, with a slot for each.
pub(crate) struct PerfectHash {
    function: fmph::Function,
    /// The key of the slot's edge, and its index or, while it is absent, `NONE`.
    slots: Vec<(u64, u32)>,
}

fn key([u, v]: [u32; 2]) -> u64 {
    u64::from(u.min(v)) << 32 | u64::from(u.max(v))
}

impl PerfectHash {
    /// An empty set that can hold any of the distinct `edges`.
    pub fn new(edges: &[[u32; 2]]) -> Self {
        let keys: Vec<u64> = edges.iter().map(|&ends| key(ends)).collect();
        Self {
            function: fmph::Function::from(keys),
            slots: vec![(0, NONE); edges.len()],
        }
    }

    fn slot(&self, ends: [u32; 2]) -> Option<usize> {
        self.function.get(&key(ends)).map(|slot| slot as usize)
    }
}

impl EdgeIndex for PerfectHash {
    fn get(&self, ends: [u32; 2]) -> Option<u32> {
        let (stored, edge) = self.slots[self.slot(ends)?];
        (stored == key(ends) && edge != NONE).then_some(edge)
    }

    fn insert(&mut self, ends: [u32; 2], edge: u32) {
        if let Some(slot) = self.slot(ends) {
            self.slots[slot] = (key(ends), edge);
        }
    }

    fn remove(&mut self, ends: [u32; 2]) -> Option<u32> {
        let edge = self.get(ends)?;
        self.insert(ends, NONE);
        Some(edge)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_indexes_follow_a_wheel() {
        let spokes = (1..200).map(|v| [0, v]);
        let edges: Vec<[u32; 2]> = spokes.chain((1..199).map(|v| [v, v + 1])).collect();
        let indexes: [Box<dyn EdgeIndex>; 2] = [
            Box::new(BrodalFagerberg::new(200, 2)),
            Box::new(PerfectHash::new(&edges)),
        ];
        for mut index in indexes {
            (0..)
                .zip(&edges)
                .for_each(|(edge, &ends)| index.insert(ends, edge));
            for (edge, &[u, v]) in (0..).zip(&edges) {
                assert_eq!(
                    (index.get([v, u]), index.get([v, v + 2 - 5 * (v / 198)])),
                    (Some(edge), None)
                );
                assert_eq!(
                    (index.remove([u, v]), index.get([u, v])),
                    (Some(edge), None)
                );
            }
        }
    }
}
