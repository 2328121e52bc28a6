//! One test of Kowalik's scheme: Dinitz' algorithm on edge reversal, stopped early.
//!
//! A phase layers the graph breadth first from the vertices that own more than k edges, along owned
//! edges, and reverses a blocking set of paths to vertices that own fewer. While the layers hold no
//! such vertex, the first i of them own more than k edges each on average, all inside the first
//! i + 1. So either every layer grows the set by a factor of 1 + ε, and a path has at most
//! log₁₊ε n edges, or a prefix is denser than k / (1 + ε).
//!
//! The paper stops after 2 + log₁₊ε n phases. This stops at the first such prefix, which is never
//! later, and keeps it as a witness. O(m log n / ε) time.

use crate::engines::peel::Core;
use crate::model::graph::Incidence;
use crate::model::{Control, Epsilon, Orientation, Witness};
use crate::structures::NONE;

/// How a test of k ended.
pub(super) enum Test {
    /// No vertex owns more than k edges.
    Feasible,
    /// This set is denser than k / (1 + ε).
    Dense(Witness),
    Stopped,
}

/// An orientation of a core, and the state of the phases that improve it.
pub(super) struct Dinitz<'a> {
    core: &'a Core<'a>,
    pub orientation: Orientation,
    indegree: Vec<u32>,
    layer: Vec<u32>,
    /// The vertices that have a layer, nearest first.
    reached: Vec<u32>,
    /// For each of those, the first edge of its list that may still lead somewhere.
    cursor: Vec<u32>,
}

impl<'a> Dinitz<'a> {
    pub fn new(core: &'a Core, orientation: Orientation) -> Self {
        let (graph, n) = (&core.graph, core.graph.vertex_count());
        Self {
            core,
            indegree: orientation.indegrees(graph),
            orientation,
            layer: vec![NONE; n],
            reached: Vec::new(),
            cursor: vec![0; n],
        }
    }

    pub fn max_indegree(&self) -> u32 {
        self.indegree.iter().copied().max().unwrap_or(0)
    }

    /// Tries to bring every indegree down to `k`. The maximum never rises.
    pub fn test(&mut self, k: u32, epsilon: Epsilon, control: &Control) -> Test {
        let mut overloaded: Vec<u32> = (0..self.indegree.len() as u32).collect();
        loop {
            overloaded.retain(|&v| self.indegree[v as usize] > k);
            if overloaded.is_empty() {
                return Test::Feasible;
            }
            if control.should_stop() {
                return Test::Stopped;
            }
            if let Some(witness) = self.build_layers(&overloaded, k, epsilon) {
                return Test::Dense(witness);
            }
            self.block(&overloaded, k);
        }
    }

    /// Layers the graph until it has met room for twice the excess, or finds the dense prefix.
    fn build_layers(&mut self, overloaded: &[u32], k: u32, epsilon: Epsilon) -> Option<Witness> {
        for v in self.reached.drain(..) {
            (self.layer[v as usize], self.cursor[v as usize]) = (NONE, 0);
        }
        self.reached.extend(overloaded);
        let mut excess = 0;
        for &v in overloaded {
            self.layer[v as usize] = 0;
            excess += (self.indegree[v as usize] - k) as usize;
        }
        let adjacency = self.core.adjacency();
        let (mut head, mut owned, mut room) = (0, 0, 0);
        while head < self.reached.len() && room < 2 * excess {
            let layer_end = self.reached.len();
            for at in head..layer_end {
                let v = self.reached[at];
                owned += self.indegree[v as usize] as usize;
                for &incidence in &adjacency[v] {
                    let w = incidence.neighbor as usize;
                    if self.layer[w] == NONE && Core::owns(&self.orientation, v, incidence) {
                        self.layer[w] = self.layer[v as usize] + 1;
                        self.reached.push(w as u32);
                        room += k.saturating_sub(self.indegree[w]) as usize;
                    }
                }
            }
            head = layer_end;
            if room == 0 && epsilon.stretch(owned, self.reached.len()) > k {
                let inside: Vec<bool> = self.layer.iter().map(|&layer| layer != NONE).collect();
                return Some(Witness::from_mask(&self.core.graph, &inside));
            }
        }
        None
    }

    /// Reverses paths through the layers until none leads from an overloaded vertex to room.
    fn block(&mut self, overloaded: &[u32], k: u32) {
        let last_layer = self.reached.last().map_or(0, |&v| self.layer[v as usize]);
        let mut path: Vec<Incidence> = Vec::new();
        for &source in overloaded {
            while self.indegree[source as usize] > k {
                let v = path.last().map_or(source, |step| step.neighbor);
                if self.indegree[v as usize] < k {
                    self.indegree[v as usize] += 1;
                    self.indegree[source as usize] -= 1;
                    for step in path.drain(..) {
                        self.orientation.reversed[step.edge as usize] ^= true;
                    }
                } else if let Some(step) = self.advance(v, last_layer) {
                    path.push(step);
                } else {
                    self.layer[v as usize] = NONE;
                    if path.pop().is_none() {
                        break;
                    }
                }
            }
        }
    }

    /// The next edge that `v` owns and that leads one layer down.
    fn advance(&mut self, v: u32, last_layer: u32) -> Option<Incidence> {
        let next = self.layer[v as usize] + 1;
        if next > last_layer {
            return None;
        }
        let rest = &self.core.adjacency()[v][self.cursor[v as usize] as usize..];
        let leads_down = |step: &Incidence| {
            self.layer[step.neighbor as usize] == next && Core::owns(&self.orientation, v, *step)
        };
        let skipped = rest.iter().position(leads_down)?;
        self.cursor[v as usize] += skipped as u32;
        Some(rest[skipped])
    }
}
