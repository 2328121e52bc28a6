//! The cycle exchange: an edge on a cycle of H enters its forest, and an edge that leaves H's
//! component takes its place.
//!
//! A colourful component with a cycle has as many colours as vertices, so for a vertex v some colour
//! i has no forest edge from v into the component. That colour moves to a cycle edge (u, v). The
//! first edge on the path from v to u in forest i then leaves the component, and link-cut trees find
//! it. Each exchange takes O(k log k + log n) time and lowers the number of edges on cycles.

use super::graph::SurplusGraph;
use crate::structures::{BrodalFagerberg, EdgeIndex, LinkCutTrees, PerfectHash};

/// How the cycle exchange asks whether two vertices are adjacent in the forests.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum EdgeFinder {
    /// The structure of Brodal and Fagerberg: O(log k) a query, deterministic.
    #[default]
    BrodalFagerberg,
    /// A perfect hash function of all edges: O(1) a query, after O(m) expected time.
    PerfectHashing,
}

/// The forests as link-cut trees, and their edges by their ends.
pub(super) struct CycleExchange {
    trees: LinkCutTrees,
    vertices: Vec<u32>,
    index: Box<dyn EdgeIndex>,
}

impl CycleExchange {
    pub fn new(surplus: &mut SurplusGraph, finder: EdgeFinder) -> Self {
        let graph = surplus.group.graph;
        let mut index: Box<dyn EdgeIndex> = match finder {
            EdgeFinder::BrodalFagerberg => Box::new(BrodalFagerberg::new(
                graph.vertex_count(),
                surplus.group.k + 1,
            )),
            EdgeFinder::PerfectHashing => Box::new(PerfectHash::new(graph.edges())),
        };
        for (edge, &ends) in (0..)
            .zip(graph.edges())
            .filter(|&(edge, _)| !surplus.in_surplus[edge as usize])
        {
            index.insert(ends, edge);
        }
        Self {
            trees: LinkCutTrees::new(&surplus.nodes().first_parents),
            vertices: surplus.nodes().vertices(),
            index,
        }
    }

    /// Takes an edge out of H, or breaks the cycle through `edge` in the component just explored.
    pub fn exchange_on_cycle(&mut self, surplus: &mut SurplusGraph, edge: u32) {
        self.catch_up(surplus);
        let [u, v] = surplus.ends(edge);
        surplus.unsettled.push(v);
        let free = self.edge_with_free_color(surplus, v);
        if !surplus.move_color(free, edge) {
            return;
        }
        surplus.steps.cycle_exchanges += 1;
        let [node_u, node_v] = surplus.end_nodes(edge);
        self.trees.evert(node_u);
        let w = self.vertices[self.trees.cut(node_v) as usize];
        self.trees.link(node_u, node_v);
        let leaving = self
            .index
            .remove([v, w])
            .expect("the link-cut trees hold forest edges only");
        self.index.insert([u, v], edge);
        surplus.remove(edge);
        surplus.add(leaving);
    }

    /// Links the edges that the exchange lemma has put into the forests.
    fn catch_up(&mut self, surplus: &mut SurplusGraph) {
        while let Some(edge) = surplus.inserted.pop() {
            let ([a, b], ends) = (surplus.end_nodes(edge), surplus.ends(edge));
            (self.vertices[a as usize], self.vertices[b as usize]) = (ends[0], ends[1]);
            self.trees.evert(a);
            self.trees.link(a, b);
            self.index.insert(ends, edge);
        }
    }

    /// An edge of the explored component in whose forest `v` has no neighbour in the component.
    fn edge_with_free_color(&self, surplus: &mut SurplusGraph, v: u32) -> u32 {
        for edge in surplus
            .explored
            .iter()
            .filter_map(|&u| self.index.get([u, v]))
        {
            surplus.by_color[surplus.colors[edge as usize] as usize].0 = 0;
        }
        let free = surplus
            .by_color
            .iter()
            .find(|&&(search, _)| search == surplus.search);
        free.expect("a cyclic colourful component has more colours than v has neighbours in it")
            .1
    }
}
