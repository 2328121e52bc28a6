//! Brings the loads of an orientation between two limits for each vertex.
//!
//! A phase measures each vertex's distance to one that can take an edge, and turns paths that lead straight down from those that
//! have one to give, the nearest first. That is Dinitz' algorithm with all distances at once.

use crate::model::graph::{Adjacency, Incidence};
use crate::model::{Control, Graph, Orientation};
use crate::structures::NONE;

pub(crate) struct Owners<'a> {
    graph: &'a Graph,
    adjacency: Adjacency,
    /// The end that owns each edge, or `NONE`.
    owners: Vec<u32>,
    loads: Vec<i64>,
}

impl<'a> Owners<'a> {
    pub fn new(graph: &'a Graph, orientation: &Orientation) -> Self {
        Self {
            graph,
            adjacency: Adjacency::new(graph),
            owners: orientation.arcs(graph).map(|[_, owner]| owner).collect(),
            loads: orientation
                .indegrees(graph)
                .into_iter()
                .map(i64::from)
                .collect(),
        }
    }

    pub fn orientation(&self) -> Orientation {
        let ends = self.graph.edges().iter().zip(&self.owners);
        Orientation::from_reversed(ends.map(|(ends, &owner)| ends[0] == owner).collect())
    }

    pub fn load(&self, v: u32) -> u32 {
        self.loads[v as usize] as u32
    }

    /// For each vertex, the greatest load among the `sources` that could hand it an edge along a path, or that it is.
    pub fn levels(&self, mut sources: Vec<u32>) -> Vec<u32> {
        let (mut levels, mut stack) = (vec![NONE; self.loads.len()], Vec::new());
        sources.sort_unstable_by_key(|&v| !self.load(v));
        for source in sources {
            stack.push(source);
            while let Some(v) = stack.pop() {
                if levels[v as usize] == NONE {
                    levels[v as usize] = self.load(source);
                    let owned = self.adjacency[v]
                        .iter()
                        .filter(|own| self.owners[own.edge as usize] == v);
                    stack.extend(owned.map(|own| own.neighbor));
                }
            }
        }
        levels
    }

    /// Gives an `edge` to another `owner`, or to none.
    pub fn hand(&mut self, edge: usize, owner: u32) {
        for (v, gain) in [
            (std::mem::replace(&mut self.owners[edge], owner), -1),
            (owner, 1),
        ] {
            if let Some(load) = self.loads.get_mut(v as usize) {
                *load += gain;
            }
        }
    }

    /// Moves load from the vertices above their `limits` to those below, for as long as both are left, and never from one of the
    /// `levels` to another. Says whether it came to its end.
    pub fn shift(&mut self, limits: &[u32], levels: &[u32], control: &Control) -> bool {
        let n = limits.len() as u32;
        let surplus = |own: &Self, v: u32| own.loads[v as usize] - i64::from(limits[v as usize]);
        while !control.should_stop() {
            control.count(self.owners.len());
            let mut queue = Vec::from_iter((0..n).filter(|&v| surplus(self, v) < 0));
            let (mut distances, mut head) = (vec![NONE; n as usize], 0);
            queue.iter().for_each(|&v| distances[v as usize] = 0);
            while let Some(&v) = queue.get(head) {
                for &Incidence { neighbor, edge } in self.adjacency.front(&queue[head..]) {
                    let w = neighbor as usize;
                    if distances[w] == NONE
                        && self.owners[edge as usize] == neighbor
                        && levels[w] == levels[v as usize]
                    {
                        distances[w] = distances[v as usize] + 1;
                        queue.push(neighbor);
                    }
                }
                head += 1;
            }
            queue.retain(|&v| surplus(self, v) > 0);
            if queue.is_empty() {
                return true;
            }
            let (mut cursors, mut path) = (vec![0u32; n as usize], Vec::<Incidence>::new());
            for source in queue {
                while surplus(self, source) > 0 {
                    let v = path.last().map_or(source, |step| step.neighbor);
                    let leads_down = |step: &Incidence| {
                        let w = step.neighbor as usize;
                        self.owners[step.edge as usize] == v
                            && distances[w] < distances[v as usize]
                            && levels[w] == levels[v as usize]
                    };
                    let rest = &self.adjacency[v][cursors[v as usize] as usize..];
                    if surplus(self, v) < 0 {
                        path.drain(..)
                            .for_each(|step| self.hand(step.edge as usize, step.neighbor));
                    } else if let Some(skipped) = rest.iter().position(leads_down) {
                        cursors[v as usize] += skipped as u32;
                        path.push(rest[skipped]);
                    } else {
                        (distances[v as usize], cursors[v as usize]) =
                            (NONE, self.adjacency.degree(v));
                        if path.pop().is_none() {
                            break;
                        }
                    }
                }
            }
        }
        false
    }
}
