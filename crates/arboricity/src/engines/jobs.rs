//! Jobs and their machines, or sets and their members, as a flow.
//!
//! A job is a vertex with an edge to each of its choices. The machines own the edges that are chosen, and the job has room
//! for just the others. So a path that hands on an edge moves a job, and the flow for orientations serves unchanged.

use super::Holders;
use super::flow::{Flow, Outcome, Piece, Until, divide};
use crate::model::graph::{Adjacency, Lists, Subgraph, marked, places};
use crate::model::{Control, Graph};
use crate::structures::NONE;

/// How often each job turns to its least loaded machines before the flow starts.
const PASSES: usize = 3;
/// The parts of a job in that first estimate of the loads.
const PARTS: u64 = 1 << 16;

pub(crate) struct Jobs {
    /// The machines come first, and then the jobs in the order of their first machine, which keeps neighbours close in
    /// memory. Each edge is `[machine, job]`, in the order of the jobs.
    pub part: Subgraph,
    machines: usize,
    copies: u32,
    /// That of each machine, or none.
    capacities: Vec<u32>,
}

impl Jobs {
    /// From a `graph` whose edges are `[job, machine]`. No job has fewer than `copies`.
    pub fn new(graph: &Graph, is_job: &[bool], copies: u32, capacities: &[u32]) -> Self {
        let n = graph.vertex_count();
        let mut vertices = Vec::from_iter((0..n as u32).filter(|&v| !is_job[v as usize]));
        let (machines, mut first) = (vertices.len(), vec![[NONE; 2]; n]);
        for &[job, machine] in graph.edges() {
            first[job as usize] = first[job as usize].min([machine, job]);
        }
        let by_first = Lists::collect(n, &first, |_, [machine, job]| {
            (job != NONE).then_some([(machine, job)])
        });
        drop(first);
        vertices.extend(by_first.items());
        let number = places(&vertices, n);
        let earlier = Lists::collect(n, graph.edges(), |edge, ends| {
            let [job, machine] = ends.map(|end| number[end as usize]);
            Some([(job, [machine, edge])])
        });
        let (ends, edges) = earlier.map_in_place(|job, [_, edge]| std::mem::replace(edge, job));
        let capacity = |&v: &u32| capacities.get(v as usize).copied();
        Self {
            capacities: vertices[..machines].iter().map_while(capacity).collect(),
            part: Subgraph {
                graph: Graph::trusted(n, ends, true),
                vertices,
                edges,
            },
            machines,
            copies,
        }
    }

    pub fn holders(&self) -> Holders {
        let n = self.part.vertices.len();
        let mut base = vec![0; n];
        for own in self.choices() {
            base[own[0][1] as usize] = i64::from(self.copies) - own.len() as i64;
        }
        let limits = (0..n)
            .map(|v| self.capacity(v))
            .take_while(|_| !self.capacities.is_empty());
        Holders {
            base,
            size: (0..n).map(|v| i64::from(v < self.machines)).collect(),
            limit: limits.collect(),
        }
    }

    /// For each edge whether it is chosen. From even fractions, each job in turn takes its least loaded machines.
    pub fn start(&self) -> Vec<u8> {
        let (mut loads, mut chosen) = (vec![0; self.machines], vec![0; self.part.edges.len()]);
        let fraction = |own: &[[u32; 2]]| PARTS * u64::from(self.copies) / own.len() as u64;
        for own in self.choices() {
            own.iter()
                .for_each(|&[machine, _]| loads[machine as usize] += fraction(own));
        }
        let mut order = Vec::new();
        for pass in 0..PASSES {
            let mut rest = &mut chosen[..];
            for own in self.choices() {
                let (flags, part) = (
                    rest.split_off_mut(..own.len()).unwrap_or_default(),
                    fraction(own),
                );
                order.clear();
                for (at, (&[machine, _], flag)) in own.iter().zip(&mut *flags).enumerate() {
                    let load = &mut loads[machine as usize];
                    *load -= if pass == 0 {
                        part
                    } else {
                        PARTS * u64::from(std::mem::take(flag))
                    };
                    let beyond =
                        (*load / PARTS + 1).saturating_sub(self.capacity(machine as usize) as u64);
                    order.push((beyond, *load, at));
                }
                order.select_nth_unstable(self.copies as usize - 1);
                for &(_, _, at) in &order[..self.copies as usize] {
                    flags[at] = 1;
                    loads[own[at][0] as usize] += PARTS;
                }
            }
        }
        chosen
    }

    /// Brings the `chosen` edges within the capacities, unless it is stopped. Where that cannot be done, it gives machines
    /// of the whole graph that have too many jobs.
    pub fn fit(&self, chosen: &mut Vec<u8>, control: &Control) -> Result<(), Vec<u32>> {
        let excess = self.excess(chosen, i64::MAX);
        if excess.iter().all(|&excess| excess <= 0) {
            return Ok(());
        }
        let adjacency = Adjacency::new(&self.part.graph);
        let mut flow = Flow::resume(&adjacency, 1, chosen.clone(), excess);
        match flow.run(Until::Drained, control) {
            Outcome::Feasible => *chosen = flow.shares,
            Outcome::Dense(_) => return Err(self.reached(&flow)),
            Outcome::Stopped => {}
        }
        Ok(())
    }

    /// The choice with the most even loads, from one that is within the capacities. `None` if it is stopped.
    pub fn even_out(self, chosen: Vec<u8>, control: &Control) -> Option<Vec<u8>> {
        let holders = self.holders();
        let graph = self.into_graph();
        let (mut inner, mut is_complete) = (vec![0; chosen.len()], true);
        let finish = |piece: Piece<u8>, is_even: bool| {
            for (&edge, &share) in piece.part.edges.iter().zip(&piece.shares) {
                inner[edge as usize] = share;
            }
            is_complete &= is_even;
        };
        let examine =
            |piece: &mut Piece<u8>, adjacency: &Adjacency| piece.near_mean(adjacency, control);
        let crossing = divide(graph, (chosen, 1), holders, examine, finish);
        let all = inner
            .into_iter()
            .zip(crossing)
            .map(|(inner, crossing)| inner | u8::from(crossing));
        is_complete.then(|| all.collect())
    }

    /// The machines of the whole graph to which the fullest could hand a job, with those.
    pub fn bottleneck(&self, chosen: &[u8]) -> Vec<u32> {
        let most = self.loads(chosen).into_iter().max().unwrap_or(0);
        let (excess, adjacency) = (
            self.excess(chosen, most - 1),
            Adjacency::new(&self.part.graph),
        );
        self.reached(&Flow::resume(&adjacency, 1, chosen.to_vec(), excess))
    }

    /// Frees all else, which a plain move of the field would keep to the end of the caller.
    fn into_graph(self) -> Graph {
        self.part.graph
    }

    fn choices(&self) -> impl Iterator<Item = &[[u32; 2]]> {
        self.part.graph.edges().chunk_by(|a, b| a[1] == b[1])
    }

    #[inline]
    fn capacity(&self, v: usize) -> i64 {
        self.capacities.get(v).copied().unwrap_or(u32::MAX).into()
    }

    fn loads(&self, chosen: &[u8]) -> Vec<i64> {
        let mut loads = vec![0; self.part.vertices.len()];
        for (&[machine, _], &flag) in self.part.graph.edges().iter().zip(chosen) {
            loads[machine as usize] += i64::from(flag);
        }
        loads
    }

    /// The loads above the `level`, or above the capacity where that is less.
    fn excess(&self, chosen: &[u8], level: i64) -> Vec<i64> {
        let mut loads = self.loads(chosen);
        (0..self.machines).for_each(|v| loads[v] -= self.capacity(v).min(level));
        loads
    }

    /// The machines of the whole graph that the excess of a `flow` can reach.
    fn reached(&self, flow: &Flow<u8>) -> Vec<u32> {
        let mut is_reached = Vec::from_iter(flow.excess.iter().map(|&excess| excess > 0));
        let (mut queue, mut head) = (marked(&is_reached), 0);
        while let Some(&v) = queue.get(head) {
            head += 1;
            for &step in &flow.adjacency[v] {
                if flow.held(v, step) > 0
                    && !std::mem::replace(&mut is_reached[step.neighbor as usize], true)
                {
                    queue.push(step.neighbor);
                }
            }
        }
        let machines = marked(&is_reached[..self.machines]).into_iter();
        machines.map(|v| self.part.vertices[v as usize]).collect()
    }
}
