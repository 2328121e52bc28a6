//! The surplus graph, the exchange lemma, and moving a colour along a path.

use super::Steps;
use super::nodes::Nodes;
use crate::questions::convert::group::Group;
use crate::questions::convert::split::Class;
use crate::structures::NONE;

/// What a search of at most k + 1 edges found in a component of H.
pub(super) enum Component {
    RepeatsColor(u32, u32),
    /// Colourful, with this edge on a cycle.
    Cyclic(u32),
    Tree,
}

/// How the latest search reached a vertex.
#[derive(Clone, Copy, Default)]
struct Visit {
    search: usize,
    by_edge: u32,
    depth: u32,
}

/// A valid partition into forests and the surplus graph H.
pub(super) struct SurplusGraph<'a> {
    pub group: &'a Group<'a>,
    pub colors: Vec<u32>,
    pub in_surplus: Vec<bool>,
    /// The edges of H at each vertex.
    incident: Vec<Vec<u32>>,
    /// The pseudoforests, until the first exchange turns them into `nodes`. Often none is needed.
    classes: Vec<Class>,
    nodes: Option<Nodes>,
    /// The edges that have gone from H into a forest since this was last emptied.
    pub inserted: Vec<u32>,
    /// Vertices whose component must be looked at again.
    pub unsettled: Vec<u32>,
    /// The vertices of the latest search, and the edge of each colour that it met.
    pub explored: Vec<u32>,
    pub by_color: Vec<(usize, u32)>,
    visits: Vec<Visit>,
    pub search: usize,
    pub steps: Steps,
}

impl<'a> SurplusGraph<'a> {
    pub fn new(group: &'a Group) -> Self {
        let (n, m) = (group.graph.vertex_count(), group.graph.edge_count());
        let classes = group.classes();
        let matching: Vec<u32> = classes
            .iter()
            .flat_map(|class| class.cycles.iter().map(|&node| class.owned[node as usize]))
            .collect();
        let mut surplus = Self {
            group,
            colors: group.class_of.to_vec(),
            in_surplus: vec![false; m],
            incident: vec![Vec::new(); n],
            classes,
            nodes: None,
            inserted: Vec::new(),
            unsettled: Vec::new(),
            explored: Vec::new(),
            by_color: vec![(0, NONE); group.k as usize],
            visits: vec![Visit::default(); n],
            search: 0,
            steps: Steps::default(),
        };
        matching.into_iter().for_each(|edge| surplus.add(edge));
        surplus
    }

    /// The colours, with H as forest k.
    pub fn finish(mut self) -> (Vec<u32>, Steps) {
        self.incident
            .iter()
            .flatten()
            .for_each(|&edge| self.colors[edge as usize] = self.group.k);
        (self.colors, self.steps)
    }

    pub fn ends(&self, edge: u32) -> [u32; 2] {
        self.group.graph.edges()[edge as usize]
    }

    /// The nodes of the ends of `edge` in the forest of its colour.
    pub fn end_nodes(&mut self, edge: u32) -> [u32; 2] {
        let color = self.colors[edge as usize];
        self.ends(edge).map(|v| self.nodes().of(v, color))
    }

    pub fn nodes(&mut self) -> &mut Nodes {
        let n = self.group.graph.vertex_count();
        self.nodes
            .get_or_insert_with(|| Nodes::new(n, std::mem::take(&mut self.classes)))
    }

    /// Puts `edge` into H.
    pub fn add(&mut self, edge: u32) {
        self.in_surplus[edge as usize] = true;
        self.ends(edge)
            .into_iter()
            .for_each(|v| self.incident[v as usize].push(edge));
        self.unsettled.push(self.ends(edge)[0]);
    }

    /// Takes `edge` out of H.
    pub fn remove(&mut self, edge: u32) {
        self.in_surplus[edge as usize] = false;
        for v in self.ends(edge) {
            self.incident[v as usize].retain(|&other| other != edge);
            self.unsettled.push(v);
        }
    }

    /// Searches the component of `start` breadth first, until a colour repeats. O(k) time.
    pub fn explore(&mut self, start: u32) -> Component {
        self.search += 1;
        let search = self.search;
        self.visits[start as usize] = Visit {
            search,
            by_edge: NONE,
            depth: 0,
        };
        self.explored.clear();
        self.explored.push(start);
        let (mut component, mut head) = (Component::Tree, 0);
        while let Some(&v) = self.explored.get(head) {
            head += 1;
            for &edge in &self.incident[v as usize] {
                let met = std::mem::replace(
                    &mut self.by_color[self.colors[edge as usize] as usize],
                    (search, edge),
                );
                if met == (search, edge) {
                    continue;
                }
                let [a, b] = self.ends(edge);
                let (w, depth) = (a ^ b ^ v, self.visits[v as usize].depth + 1);
                if self.visits[w as usize].search == search {
                    component = Component::Cyclic(edge);
                } else {
                    self.visits[w as usize] = Visit {
                        search,
                        by_edge: edge,
                        depth,
                    };
                    self.explored.push(w);
                }
                if met.0 == search {
                    return Component::RepeatsColor(met.1, edge);
                }
            }
        }
        component
    }

    /// Moves the colour of `from` to the edge `to`, along the latest search's tree. False if an
    /// exchange on the way took an edge out of H, as it must when `to` has that colour too.
    pub fn move_color(&mut self, from: u32, to: u32) -> bool {
        let mut halves = [vec![from], vec![to]];
        let mut tips = [from, to].map(|edge| self.ends(edge)[0]);
        while tips[0] != tips[1] {
            let [a, b] = tips.map(|v| self.visits[v as usize].depth);
            let side = usize::from(b > a);
            let edge = self.visits[tips[side] as usize].by_edge;
            halves[side].push(edge);
            tips[side] ^= self.ends(edge)[0] ^ self.ends(edge)[1];
        }
        let mut path: Vec<u32> = halves[0]
            .iter()
            .chain(halves[1].iter().rev())
            .copied()
            .collect();
        path.dedup();
        path.windows(2)
            .all(|pair| self.exchange([pair[0], pair[1]]))
    }

    /// The exchange lemma. Swaps the colours of two incident edges of H, and each that then joins
    /// two trees of its new forest goes there. True if both stay in H.
    fn exchange(&mut self, pair: [u32; 2]) -> bool {
        self.colors.swap(pair[0] as usize, pair[1] as usize);
        let [first_left, second_left] = pair.map(|edge| {
            let [a, b] = self.end_nodes(edge);
            let joins = self.nodes().trees.union(a, b);
            if joins {
                self.remove(edge);
                self.inserted.push(edge);
            }
            joins
        });
        self.steps.exchanges[2 * usize::from(first_left) + usize::from(second_left)] += 1;
        !(first_left || second_left)
    }
}
